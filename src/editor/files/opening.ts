import { WexprDocument, WexprError } from '../../wexpr/index.js';
import { askEncoding } from '../dialogs/encoding-dialog.js';
import { askChoice } from '../dialogs/question.js';
import type { Editor } from '../session/editor.js';
import { type ChosenFile, pickFileToOpen } from './disk.js';
import { fileNameOf } from './file-name.js';
import { nameInFormat } from './formats.js';
import { readFile, type ReadFile } from './read-file.js';
import { save } from './saving.js';

/**
 * Reads a file and hands it to the application. The open document is given up only once the new one is known to be
 * good. Resolves to the new document, or to `null` if the user backed out or was shown why it failed.
 */
export async function openFile(editor: Editor, { file, handle }: ChosenFile): Promise<WexprDocument | null> {
  const { feedback, origins, strings } = editor;
  const read = await readOrExplain(editor, file);
  if (!read) return null;
  const { document, wasJson } = read;
  // Saving in place would turn a JSON file into Wexpr.
  if (handle && !wasJson) origins.set(document, { handle, lastModified: file.lastModified });
  if (!(await replaceDocument(editor, document, wasJson ? nameInFormat(file.name, 'pretty') : file.name))) return null;
  feedback.say((wasJson ? strings.imported : strings.opened)(file.name));
  return document;
}

export async function pickAndOpen(editor: Editor): Promise<void> {
  const choice = await pickFileToOpen();
  if (choice === 'unsupported') editor.element('input[type=file]')?.click();
  else if (choice !== 'cancelled') await openFile(editor, choice);
}

export async function openText(editor: Editor, text: string): Promise<void> {
  await openFile(editor, { file: new File([text], nameInFormat(editor.strings.untitled, 'pretty')) });
}

export async function openNew(editor: Editor): Promise<void> {
  await replaceDocument(editor, WexprDocument.open('@(\n)\n'), nameInFormat(editor.strings.untitled, 'pretty'));
}

async function readOrExplain(editor: Editor, file: File, encoding?: string): Promise<ReadFile | undefined> {
  const { feedback, strings } = editor;
  try {
    return await feedback.track(strings.opening, (options) => readFile(file, { ...options, encoding }));
  } catch (error) {
    if (encoding === undefined && mayBeCodePage(error)) return offerEncodings(editor, file, error);
    feedback.complain(strings.openFailed(file.name), error);
    return undefined;
  }
}

/** Damaged UTF-16 has the same code, but no other encoding would mend it. */
function mayBeCodePage(error: unknown): error is WexprError {
  return error instanceof WexprError && error.code === 'InvalidUTF8' && error.message.includes('not valid UTF-8');
}

async function offerEncodings(editor: Editor, file: File, error: WexprError): Promise<ReadFile | undefined> {
  const { feedback, strings } = editor;
  const encoding = await askEncoding(editor, file, error.offset);
  if (encoding !== undefined) return readOrExplain(editor, file, encoding);
  // The reader's own message gives advice that is meant for programmers.
  const reason = new WexprError(error.code, strings.notUtf8(error.line, error.column), error);
  feedback.complain(strings.openFailed(file.name), reason);
  return undefined;
}

async function replaceDocument(editor: Editor, document: WexprDocument, fileName: string): Promise<boolean> {
  // The application may have passed another document while the picker was open.
  if (!(await mayLetGo(editor.latest()))) return false;
  editor.feedback.dismissProblem();
  editor.feedback.hush();
  editor.host().onOpen?.({ document, fileName });
  return true;
}

async function mayLetGo(editor: Editor): Promise<boolean> {
  const { document, session, strings } = editor;
  // A loop, because the user can go on editing while a slow save is under way.
  while (session.pane.control.commitEdit()) {
    if (!document.modified) return true;
    const answer = await askChoice(editor, {
      title: strings.unsavedTitle(fileNameOf(editor)),
      text: strings.unsavedText,
      risky: strings.discard,
      safe: strings.save,
    });
    if (answer !== 'safe') return answer === 'risky';
    if (!(await save(editor)) || editor.latest().document !== document) return false;
  }
  return false;
}
