import { askChoice } from '../dialogs/question.js';
import type { Editor } from '../session/editor.js';
import { askToWrite, download, overwrite, pickFileToSave } from './disk.js';
import { fileNameOf } from './file-name.js';
import { type CopyFormat, lossesOf, nameInFormat } from './formats.js';
import { writeFile } from './write-file.js';

interface Destination {
  readonly name: string;
  readonly put: (file: File) => void | Promise<void>;
  readonly format?: CopyFormat;
  /** A copy leaves the document modified, because its own file still lacks the edits. */
  readonly isCopy?: boolean;
}

/** The save that each document is waiting on, so that an older one never lands on top of a newer. */
const pendingSaves = /* @__PURE__ */ new WeakMap<object, Promise<boolean>>();

/** Saves to the application, in place, or as a download. Resolves to whether it did; a failure is shown. */
export function save(editor: Editor): Promise<boolean> {
  const hostWhenAsked = editor.host();
  return inTurn(editor, async () => {
    // An `onSave` that is meant for the next document would store this one in its place.
    const { onSave } = editor.host().document === editor.document ? editor.host() : hostWhenAsked;
    const origin = editor.origins.get(editor.document);
    if (onSave || !origin) return store(editor, { name: fileNameOf(editor), put: onSave ?? download });
    await askToWrite(origin.handle);
    const onDisk = await origin.handle.getFile();
    const mayWrite = onDisk.lastModified === origin.lastModified || (await confirmOverwrite(editor));
    return mayWrite && storeAsOrigin(editor, origin.handle);
  });
}

/** Saves to a file of the user's choice, which later saves then go to. If those go to the application, it is a copy. */
export function saveAs(editor: Editor): Promise<boolean> {
  const isCopy = editor.host().onSave !== undefined;
  return inTurn(editor, async () => {
    const name = fileNameOf(editor);
    const handle = await pickFileToSave(name);
    if (handle === 'cancelled') return false;
    if (handle === 'unsupported') return store(editor, { name, put: download, isCopy });
    if (!isCopy) return storeAsOrigin(editor, handle);
    return store(editor, { name: handle.name, put: (file) => overwrite(handle, file), isCopy });
  });
}

/** Downloads a converted copy. */
export async function saveCopy(editor: Editor, format: CopyFormat): Promise<void> {
  const name = nameInFormat(fileNameOf(editor), format);
  if (await confirmLosses(editor)) await store(editor, { name, put: download, format, isCopy: true });
}

function inTurn(editor: Editor, attempt: () => Promise<boolean>): Promise<boolean> {
  const turn = (pendingSaves.get(editor.document) ?? Promise.resolve())
    .then(attempt)
    .catch((error: unknown) => fail(editor, fileNameOf(editor), error));
  pendingSaves.set(editor.document, turn);
  return turn;
}

function storeAsOrigin(editor: Editor, handle: FileSystemFileHandle): Promise<boolean> {
  const put = async (file: File): Promise<void> => {
    await overwrite(handle, file);
    editor.origins.set(editor.document, { handle, lastModified: (await handle.getFile()).lastModified });
  };
  return store(editor, { name: handle.name, put });
}

async function store(editor: Editor, { name, put, format, isCopy }: Destination): Promise<boolean> {
  const { document, feedback, strings } = editor;
  const label = strings.saving(name);
  try {
    const written = await feedback.trackToEnd(label, (options) => writeFile(document, name, { ...options, format }));
    if (!written) return false;
    feedback.say(label);
    await put(written.file);
    if (!isCopy) document.markSaved(written.revision);
  } catch (error) {
    return fail(editor, name, error);
  }
  if (!isCopy) feedback.dismissProblem();
  feedback.say((put === download ? strings.downloaded : strings.saved)(name));
  return true;
}

function fail({ feedback, strings }: Editor, name: string, error: unknown): false {
  feedback.complain(strings.saveFailed(name), error);
  return false;
}

async function confirmOverwrite(editor: Editor): Promise<boolean> {
  const { strings } = editor;
  const answer = await askChoice(editor, {
    title: strings.changedOnDiskTitle(fileNameOf(editor)),
    text: strings.changedOnDiskText,
    risky: strings.overwrite,
  });
  return answer === 'risky';
}

async function confirmLosses(editor: Editor): Promise<boolean> {
  const { document, strings } = editor;
  const points = lossesOf(document).map((loss) => strings[loss]);
  const question = { title: strings.lossTitle, points, text: strings.lossText, safe: strings.saveCopy };
  return points.length === 0 || (await askChoice(editor, question)) === 'safe';
}
