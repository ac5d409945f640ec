import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Excerpt } from '../../base/position.js';
import { Button } from '../../ui/form.js';
import { Icon } from '../commands/icon.js';
import type { Feedback } from '../session/feedback.js';

/** Few enough that the caret is in sight in a narrow window. */
const CHARACTERS_BEFORE_CARET = 36;

interface Props {
  feedback: Feedback;
  dismissLabel: string;
  onDismissed: () => void;
}

export function ErrorBanner({ feedback, dismissLabel, onDismissed }: Props): ReactNode {
  const error = useStore(feedback.store, (state) => state.error);
  if (!error) return null;
  const dismiss = (): void => {
    feedback.dismissError();
    onDismissed();
  };
  return (
    <div className="wxe-problem">
      <Icon name="warning" />
      <div role="alert">
        <strong>{error.title}.</strong> {error.reason}
        {error.excerpt && <OffendingLine {...error.excerpt} />}
      </div>
      {error.remedy && <Button onClick={error.remedy.run}>{error.remedy.label}</Button>}
      <button type="button" className="wxe-button" aria-label={dismissLabel} onClick={dismiss}>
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
