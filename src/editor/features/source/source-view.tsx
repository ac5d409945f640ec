import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { runInSlices, type Work } from '../../../base/slices.js';
import { nodesFromRoot } from '../../../documents/wexpr/ancestry.js';
import { Button } from '../../../ui/form.js';
import { useLatest } from '../../../ui/use-latest.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import type { NodeId } from '../../../wexpr/internal.js';
import { Icon } from '../../commands/icon.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';
import { CodeEditorHost } from './code-editor-host.js';
import { markOfError, type TextMark } from './code-editor.js';
import type { SourcePane } from './source-pane.js';

/** Something to underline. Its node may be gone. */
export interface MarkedProblem {
  readonly node: NodeId;
  readonly isInKey: boolean;
  readonly message: string;
}

interface Props {
  pane: SourcePane;
  session: Session;
  strings: AllStrings;
  readOnly: boolean;
  problems: readonly MarkedProblem[] | undefined;
  onUnparsedText: (text: string | null) => void;
}

export function SourceView({ pane, session, strings, readOnly, problems, onUnparsedText }: Props): ReactNode {
  const { editor, text, refusal } = useStore(pane.store);
  const query = useStore(session.store, (state) => state.query);
  const { document } = session;

  useEffect(() => editor?.setQuery(query), [editor, query]);
  useEffect(() => {
    editor?.setReadOnly(readOnly);
    if (readOnly) pane.settle();
  }, [editor, pane, readOnly]);

  useEffect(() => {
    if (refusal) editor?.setMarks(refusal === 'conflict' ? [] : [markOfError(text, refusal)]);
    if (refusal || !editor) return;
    const stop = new AbortController();
    // The marks that are there already move with any newer typing.
    const show = (marks: TextMark[] | undefined): unknown => marks && pane.text === text && editor.setMarks(marks);
    runInSlices(whileUnchanged(document, placeProblems(document, problems ?? [])), stop).then(
      show,
      (error: unknown) => {
        if (!stop.signal.aborted) throw error;
      },
    );
    return () => stop.abort();
  }, [editor, pane, document, text, refusal, problems]);

  const report = useLatest(onUnparsedText);
  const unparsed = refusal ? text : null;
  useEffect(() => report()(unparsed), [report, unparsed]);

  return (
    <div className="wxe-source" onBlur={pane.settle}>
      <CodeEditorHost mount={pane.mount} />
      <div role="status">
        {refusal && (
          <div className="wxe-problem">
            <Icon name="error" />
            <div>{refusal === 'conflict' ? strings.textConflict : refusal.message}</div>
            <span className="wxu-actions">
              {refusal !== 'conflict' && <Button onClick={() => pane.showError()}>{strings.showError}</Button>}
              {refusal === 'conflict' && !readOnly && (
                <Button onClick={() => pane.keepTyping()}>{strings.keepText}</Button>
              )}
              <Button onClick={() => pane.discardTyping()}>{strings.discardTyping}</Button>
            </span>
          </div>
        )}
      </div>
    </div>
  );
}

/** A container is marked up to its opening bracket, or everything inside it would look wrong. */
function* placeProblems({ nodes, source }: WexprDocument, problems: readonly MarkedProblem[]): Work<TextMark[]> {
  const marks: TextMark[] = [];
  for (const { node, isInKey, message } of problems.filter(({ node }) => nodes.exists(node))) {
    const { from, valueFrom, to } = source.rangeOf(node);
    const isBracket = source.text[valueFrom + 1] === '(' && nodes.isContainer(node);
    // The range of a node inside a reference is that reference's, whose key is not the one at fault.
    const isInReference = nodesFromRoot(nodes, node).some((at) => at !== node && nodes.referenceName(at) !== undefined);
    if (isInKey && !isInReference && from < valueFrom)
      marks.push({ from, to: from + source.text.slice(from, valueFrom).trimEnd().length, message });
    else marks.push(isBracket ? { from, to: valueFrom + 2, message } : { from: valueFrom, to, message });
    yield marks.length / problems.length;
  }
  return marks;
}
