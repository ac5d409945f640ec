import { isApple } from '../../base/keys.js';
import { exportCsv } from '../../controls/built-in/csv.js';
import type { ClipboardContent, FeatureHost } from '../../controls/feature/feature.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import type { MenuItem } from '../../ui/menu.js';
import type { ColumnMenuStrings } from './strings.js';

/** An entry of the Export submenu. */
export interface MenuExport {
  readonly label: string;
  /** Of the file, such as `xlsx`. */
  readonly extension: string;
  /** Makes the file, which the browser then saves. A rejection is shown to the user, unless it is an `AbortError`. */
  readonly create: () => Promise<Blob> | null | undefined;
}

/** Long enough for any browser to have started the download. */
const URL_LIFE_MILLISECONDS = 60_000;

const keysFor = (letter: string): string => (isApple() ? '⌘' : 'Ctrl+') + letter;

export function clipboardItems<Item>(host: FeatureHost<Item>, strings: ColumnMenuStrings): MenuItem[] {
  const { cursor, messages, columns, tree } = host;
  const copy = (): void => {
    const content = host.copy();
    if (content) writeClipboard(content).catch(() => messages.warn(strings.copyRefused(keysFor('C'))));
  };
  // The browser may first ask the user, and the page goes on meanwhile.
  const paste = async (): Promise<void> => {
    const [follow, item, columnId] = [tree.history.follow(), cursor.item, cursor.columnId];
    let text: string;
    try {
      text = await navigator.clipboard.readText();
    } catch {
      messages.warn(strings.pasteRefused(keysFor('V')));
      return;
    }
    host.run(() => {
      if (item !== null && cursor.item === follow(item) && cursor.columnId === columnId) host.paste(text);
      else messages.warn(strings.pasteMoved);
    });
  };
  const disabled = !cursor.address;
  const items = [
    { label: strings.copy, shortcut: 'Mod+C', disabled, onSelect: copy },
    { label: strings.paste, shortcut: 'Mod+V', disabled, onSelect: () => messages.warnIfRejected(paste()) },
  ];
  return columns.shown.some(({ renderer }) => renderer.mode !== 'inert') ? items : items.slice(0, 1);
}

async function writeClipboard({ text, html }: ClipboardContent): Promise<void> {
  if (!html) return navigator.clipboard.writeText(text);
  return navigator.clipboard.write([new ClipboardItem({ 'text/plain': text, 'text/html': html })]);
}

/** Rows on a server are not all here, so they get only the application's exports. */
export function exportItems<Item>(
  host: FeatureHost<Item>,
  strings: ColumnMenuStrings,
  { exports = [], fileName = 'export' }: { exports?: readonly MenuExport[]; fileName?: string },
): MenuItem[] {
  const csv: MenuExport = {
    label: strings.csv,
    extension: 'csv',
    // Without the byte order mark, Excel does not read it as UTF-8.
    create: async () => new Blob(['\ufeff', await exportCsv(host)], { type: 'text/csv' }),
  };
  const save = async ({ create, extension }: MenuExport): Promise<void> => {
    try {
      const file = await create();
      if (file) download(file, `${fileName}.${extension}`);
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'AbortError')) throw error;
    }
  };
  const entries = [...(serverLinkOf(host.sourceModel()) ? [] : [csv]), ...exports].map((one) => ({
    label: one.label,
    onSelect: () => host.messages.warnIfRejected(save(one)),
  }));
  return entries.length > 0 ? [{ label: strings.export, entries }] : [];
}

function download(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MILLISECONDS);
}
