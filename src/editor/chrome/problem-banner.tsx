import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Excerpt } from '../../base/position.js';
import { useEditor } from '../session/editor.js';
import { Icon } from './icon.js';

/** Few enough that the caret is in sight in a narrow window. */
const CHARACTERS_BEFORE_CARET = 36;

export function ProblemBanner(): ReactNode {
  const { feedback, session, strings } = useEditor();
  const problem = useStore(feedback.store, (state) => state.problem);
  if (!problem) return null;
  const dismiss = (): void => {
    feedback.dismissProblem();
    session.pane.control.focus();
  };
  return (
    <div className="wxe-problem">
      <Icon name="warning" />
      <div role="alert">
        <strong>{problem.title}.</strong> {problem.reason}
        {problem.excerpt && <OffendingLine {...problem.excerpt} />}
      </div>
      <button type="button" className="wxe-button" aria-label={strings.dismiss} onClick={dismiss}>
        <Icon name="close" />
      </button>
    </div>
  );
}

function OffendingLine({ text, caret }: Excerpt): ReactNode {
  const characters = Array.from(text.slice(0, caret).trimStart().replaceAll('\t', ' '));
  const before =
    (characters.length > CHARACTERS_BEFORE_CARET ? '…' : '') + characters.slice(-CHARACTERS_BEFORE_CARET).join('');
  return (
    <pre className="wxe-sample" dir="ltr">
      {before + text.slice(caret)}
      {/* The same text, unseen, puts the caret right whatever the widths of its characters. */}
      <span className="wxe-caret" aria-hidden>
        <span>{before}</span>^
      </span>
    </pre>
  );
}
