import { type Bytes, toUtf8 } from '../../../base/bytes.js';
import { WexprDocument, WexprError } from '../../../wexpr/index.js';
import { looksLikeJson } from '../../../wexpr/internal.js';
import { insertClip } from '../../edits/inserting.js';
import type { ChosenFile } from '../../platform/disk.js';
import type { Feedback } from '../../session/feedback.js';
import { askChoice, type DialogHost } from '../../session/overlays.js';
import type { RepairOffer } from '../../session/repair-offer.js';
import type { Session } from '../../session/session.js';
import { askEncoding } from './encoding-dialog.js';
import { readFile, type ReadFile } from './read-file.js';
import { type DiskFiles, NEVER_SAVED, type Saver } from './saving.js';
import { nameInFormat } from './write-file.js';

const EMPTY_DOCUMENT = '@(\n)\n';
/** Trying a text as entries is done in one go. */
const LONGEST_LOOSE_TEXT = 1_000_000;

export interface OpenEvent {
  readonly document: WexprDocument;
  readonly fileName: string;
}

interface OpenerOptions extends DialogHost {
  readonly diskFiles: DiskFiles;
  readonly feedback: Feedback;
  /** As of the latest render: the application may pass another document while a picker or a question is open. */
  readonly latest: () => {
    readonly session: Session;
    readonly saver: Saver;
    readonly offerRepair: RepairOffer | undefined;
    readonly onOpen: ((event: OpenEvent) => void) | undefined;
  };
}

/** Reads files and hands them to the application. The open document is given up only once the new one has been read. */
export class Opener {
  readonly #options: OpenerOptions;

  constructor(options: OpenerOptions) {
    this.#options = options;
  }

  /** Resolves to the new document, or to `null` if the user backed out or was shown why it failed. */
  async openFile(chosen: ChosenFile): Promise<WexprDocument | null> {
    const read = await this.#read(chosen);
    return read ? this.#take(chosen, read) : null;
  }

  async openText(text: string): Promise<void> {
    await this.openFile({ file: new File([asDocument(text)], this.#untitledName) });
  }

  async openNew(): Promise<void> {
    await this.#replaceDocument(WexprDocument.open(EMPTY_DOCUMENT), this.#untitledName);
  }

  get #untitledName(): string {
    return nameInFormat(this.#options.strings.untitled, 'pretty');
  }

  async #take({ file, handle }: ChosenFile, { document, wasJson }: ReadFile): Promise<WexprDocument | null> {
    const { diskFiles, feedback, strings } = this.#options;
    // Saving in place would turn a JSON file into Wexpr.
    if (handle && !wasJson) diskFiles.set(document, { handle, lastModified: file.lastModified });
    if (!(await this.#replaceDocument(document, wasJson ? nameInFormat(file.name, 'pretty') : file.name))) return null;
    feedback.showStatus((wasJson ? strings.imported : strings.opened)(file.name));
    return document;
  }

  async #read(chosen: ChosenFile, encoding?: string): Promise<ReadFile | undefined> {
    const { feedback, strings, latest } = this.#options;
    const { file } = chosen;
    try {
      return await feedback.runTask(strings.opening, (options) => readFile(file, { ...options, encoding }));
    } catch (error) {
      if (encoding === undefined && mayBeCodePage(error)) return this.#offerEncodings(chosen, error);
      const check = (corrected: File): Promise<ReadFile> => readFile(corrected, {});
      const open = async (corrected: File): Promise<WexprDocument | null> => {
        const read = await check(corrected);
        read.document.markSaved(NEVER_SAVED);
        return this.#take(chosen, read);
      };
      const remedy = latest().offerRepair?.({ file, encoding, check, open }, error);
      feedback.showError(strings.openFailed(file.name), error, { remedy });
      return undefined;
    }
  }

  async #offerEncodings(chosen: ChosenFile, error: WexprError): Promise<ReadFile | undefined> {
    const { feedback, strings } = this.#options;
    const { file } = chosen;
    const encoding = await askEncoding(this.#options, file, error.offset);
    if (encoding !== undefined) return this.#read(chosen, encoding);
    // The reader's own message gives advice that is meant for programmers.
    const reason = new WexprError(error.code, strings.notUtf8(error.line, error.column), error);
    feedback.showError(strings.openFailed(file.name), reason);
    return undefined;
  }

  async #replaceDocument(document: WexprDocument, fileName: string): Promise<boolean> {
    const { feedback, latest } = this.#options;
    if (!(await this.#settleUnsavedWork())) return false;
    feedback.dismissError();
    feedback.clearStatus();
    latest().onOpen?.({ document, fileName });
    return true;
  }

  /** Resolves to whether the open document is saved, or the user chose to discard its changes. */
  async #settleUnsavedWork(): Promise<boolean> {
    const { strings, latest } = this.#options;
    const { session, saver } = latest();
    // A loop, because the user can go on editing while a slow save is under way.
    while (session.commitEdit()) {
      if (!session.document.modified) return true;
      const answer = await askChoice(this.#options, {
        title: strings.unsavedTitle(saver.fileName),
        text: strings.unsavedText,
        risky: strings.discard,
        safe: strings.save,
      });
      if (answer !== 'safe') return answer === 'risky';
      if (!(await saver.save()) || latest().session !== session) return false;
    }
    return false;
  }
}

/** Entries without their brackets, as a copy puts them on the clipboard, get a map or an array round them. */
function asDocument(text: string): string | Bytes {
  if (text.length > LONGEST_LOOSE_TEXT || looksLikeJson(toUtf8(text)) || !hasSeveralExpressions(text)) return text;
  const map = WexprDocument.open(EMPTY_DOCUMENT);
  const clip = map.clipboard.read(text, { parent: map.nodes.root });
  const keys = new Set(clip.clippings.map(({ key }) => key));
  if (keys.has(undefined) && clip.clippings.length < 2) return text;
  const document = keys.has(undefined) ? WexprDocument.open('#(\n)\n') : map;
  insertClip(document, { parent: document.nodes.root, index: 0 }, clip);
  return document.save();
}

function hasSeveralExpressions(text: string): boolean {
  try {
    WexprDocument.open(text);
    return false;
  } catch (error) {
    return error instanceof WexprError && error.code === 'ExtraDataAfterParsingRoot';
  }
}

/** Damaged UTF-16 has the same code, but no other encoding would mend it. */
function mayBeCodePage(error: unknown): error is WexprError {
  return error instanceof WexprError && error.code === 'InvalidUTF8' && error.message.includes('not valid UTF-8');
}
