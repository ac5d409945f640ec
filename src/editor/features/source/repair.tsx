import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { fromUtf8, toUtf8 } from '../../../base/bytes.js';
import { decodeText, encodeText } from '../../../base/decoding.js';
import { runToEnd } from '../../../base/slices.js';
import { Dialog } from '../../../ui/dialog.js';
import { Button } from '../../../ui/form.js';
import { type WexprDocument, WexprError } from '../../../wexpr/index.js';
import type { DialogHost } from '../../session/overlays.js';
import type { FailedFile } from '../../session/repair-offer.js';
import type { AllStrings } from '../../strings.js';
import { CodeEditorHost, loadCodeEditor } from './code-editor-host.js';
import { type CodeEditor, type CreateCodeEditor, markOfError } from './code-editor.js';

const CHECK_DELAY_MILLISECONDS = 250;

/** What the files of repaired documents hold, until those are saved. */
export const textsBeforeRepair = /* @__PURE__ */ new WeakMap<WexprDocument, string>();

/** Has the user correct a file's text, and opens the result. The open document stays until then. */
export async function repairFile({ overlays, strings }: DialogHost, failed: FailedFile): Promise<void> {
  const { file, encoding } = failed;
  const [createEditor, buffer] = await Promise.all([loadCodeEditor(), file.arrayBuffer()]);
  const { bytes, form } = runToEnd(decodeText(new Uint8Array(buffer), { encoding }));
  const original = fromUtf8(bytes);
  const toFile = (text: string): File => new File([encodeText(toUtf8(text), form)], file.name);
  const check = (text: string): Promise<unknown> => failed.check(toFile(text));
  const props = { name: file.name, original, strings, createEditor, check };

  // A loop, so that the corrections are still there if the user declines to give up the open document.
  for (let text = original; ;) {
    const corrected = await overlays.show<string>((close) => <RepairDialog {...props} start={text} close={close} />);
    if (corrected === undefined) return;
    const document = await failed.open(toFile((text = corrected)));
    // JSON has become another text altogether.
    if (document?.source.text === text) textsBeforeRepair.set(document, original);
    if (document) return;
  }
}

interface Props {
  name: string;
  original: string;
  start: string;
  strings: AllStrings;
  createEditor: CreateCodeEditor;
  /** Rejects with what is wrong with a text. */
  check: (text: string) => Promise<unknown>;
  close: (corrected?: string) => void;
}

function RepairDialog({ name, original, start, strings, createEditor, check, close }: Props): ReactNode {
  const [editor, setEditor] = useState<CodeEditor>();
  const [text, setText] = useState(start);
  const [verdict, setVerdict] = useState<{ text: string; error: string | undefined }>();
  const [isLeaving, setLeaving] = useState(false);
  const isEdited = text !== original;

  const mount = useCallback(
    (host: HTMLElement) => {
      const onChange = (typed: string): void => {
        setText(typed);
        setLeaving(false);
      };
      const made = createEditor(host, { text: start, label: strings.sourceText, strings, purpose: 'repair', onChange });
      setEditor(made);
      return () => made.destroy();
    },
    [createEditor, start, strings],
  );

  useEffect(() => {
    let isCurrent = true;
    const show = (error: Error | undefined): void => {
      if (!isCurrent) return;
      const marks = error instanceof WexprError ? [markOfError(text, error)] : [];
      editor?.setMarks(marks);
      if (marks[0] && text === start) editor?.select({ from: marks[0].from, to: marks[0].from });
      setVerdict({ text, error: error?.message });
    };
    const run = (): void => void check(text).then(() => show(undefined), show);
    const timer = setTimeout(run, text === start ? 0 : CHECK_DELAY_MILLISECONDS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [editor, check, start, text]);

  useEffect(() => {
    if (!isEdited) return;
    const askBeforeLeaving = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', askBeforeLeaving);
    return () => removeEventListener('beforeunload', askBeforeLeaving);
  }, [isEdited]);

  const canOpen = verdict?.text === text && verdict.error === undefined;
  return (
    <Dialog
      title={strings.repairTitle(name)}
      wide
      cancelLabel={isLeaving ? strings.keepRepairing : strings.cancel}
      onCancel={() => (isEdited ? setLeaving(!isLeaving) : close())}
      actions={
        isLeaving ? (
          <Button kind="danger" onClick={() => close()}>
            {strings.discard}
          </Button>
        ) : (
          <Button kind="primary" disabled={!canOpen} onClick={() => close(text)}>
            {strings.openRepaired}
          </Button>
        )
      }
    >
      <CodeEditorHost mount={mount} />
      <p role="status" className={isLeaving || verdict?.error ? 'wxe-verdict wxu-error' : 'wxe-verdict'}>
        {isLeaving ? strings.discardRepairs : verdict && (verdict.error ?? strings.repaired)}
      </p>
    </Dialog>
  );
}
