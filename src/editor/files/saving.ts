import { askChoice } from '../dialogs/question.js';
import type { Editor } from '../session/editor.js';
import { download, overwrite, pickFileToSave } from './disk.js';
import { fileNameOf } from './file-name.js';
import { type CopyFormat, lossesOf, nameInFormat } from './formats.js';
import { writeFile } from './write-file.js';

/** The save that each document is waiting on, so that an older one never lands on top of a newer. */
const pendingSaves = /* @__PURE__ */ new WeakMap<object, Promise<boolean>>();

/** Saves to the application, in place, or as a download. Resolves to whether it did; a failure is shown. */
export function save(editor: Editor): Promise<boolean> {
  return inTurn(editor, async () => {
    const { onSave } = editor.host();
    const origin = editor.origins.get(editor.document);
    if (onSave) return store(editor, fileNameOf(editor), onSave);
    if (!origin) return storeAsDownload(editor);
    const onDisk = await origin.handle.getFile();
    const mayWrite = onDisk.lastModified === origin.lastModified || (await confirmOverwrite(editor));
    return mayWrite && storeInPlace(editor, origin.handle);
  });
}

/** Saves to a file of the user's choice, which later saves then go to. */
export function saveAs(editor: Editor): Promise<boolean> {
  return inTurn(editor, async () => {
    const handle = await pickFileToSave(fileNameOf(editor));
    if (handle === 'cancelled') return false;
    return handle === 'unsupported' ? storeAsDownload(editor) : storeInPlace(editor, handle);
  });
}

/** Downloads a converted copy. The document stays modified, because its own file still lacks the edits. */
export async function saveCopy(editor: Editor, format: CopyFormat): Promise<void> {
  const { document, feedback, strings } = editor;
  if (!(await confirmLosses(editor))) return;
  const name = nameInFormat(fileNameOf(editor), format);
  try {
    const written = await feedback.track(strings.saving(name), (options) =>
      writeFile(document, name, { ...options, format }),
    );
    if (!written) return;
    download(written.file);
    feedback.say(strings.downloaded(name));
  } catch (error) {
    feedback.complain(strings.saveFailed(name), error);
  }
}

function inTurn(editor: Editor, attempt: () => Promise<boolean>): Promise<boolean> {
  const turn = (pendingSaves.get(editor.document) ?? Promise.resolve()).then(attempt).catch((error: unknown) => {
    editor.feedback.complain(editor.strings.saveFailed(fileNameOf(editor)), error);
    return false;
  });
  pendingSaves.set(editor.document, turn);
  return turn;
}

function storeAsDownload(editor: Editor): Promise<boolean> {
  return store(editor, fileNameOf(editor), download, editor.strings.downloaded);
}

function storeInPlace(editor: Editor, handle: FileSystemFileHandle): Promise<boolean> {
  return store(editor, handle.name, async (file) => {
    await overwrite(handle, file);
    editor.origins.set(editor.document, { handle, lastModified: (await handle.getFile()).lastModified });
  });
}

async function store(
  { document, feedback, strings }: Editor,
  name: string,
  write: (file: File) => void | Promise<void>,
  describeOutcome = strings.saved,
): Promise<boolean> {
  const written = await feedback.track(strings.saving(name), (options) => writeFile(document, name, options));
  if (!written) return false;
  feedback.say(strings.saving(name));
  await write(written.file);
  document.markSaved(written.revision);
  feedback.dismissProblem();
  feedback.say(describeOutcome(name));
  return true;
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
