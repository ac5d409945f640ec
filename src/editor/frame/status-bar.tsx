import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { MOST_KEYS } from '../../documents/wexpr/record-keys.js';
import type { Feedback } from '../session/feedback.js';
import type { Session } from '../session/session.js';
import type { AllStrings } from '../strings.js';

interface Props {
  session: Session;
  feedback: Feedback;
  strings: AllStrings;
  /** Shown after the counts. */
  children: ReactNode;
}

export function StatusBar({ session, feedback, strings, children }: Props): ReactNode {
  const { status, task } = useStore(feedback.store);
  const { selectedCount, view, table } = useStore(session.store);
  const { nodes } = session.document;
  const container = session.topContainer;
  const cancel = (): void => {
    task?.controller.abort();
    session.pane.control.focus();
    feedback.showStatus(strings.cancelled);
  };
  return (
    <div className="wxe-bar wxe-status">
      <span role="status">{task ? task.label : status && <span key={status.serial}>{status.text}</span>}</span>
      {task && <progress aria-label={task.label} value={task.fraction} />}
      {task?.isCancellable && (
        <button type="button" className="wxe-button" onClick={cancel}>
          <span>{strings.cancel}</span>
        </button>
      )}
      <div className="wxe-counts">
        {view === 'report' && table?.keys.length === MOST_KEYS && <span>{strings.columnLimit(MOST_KEYS)}</span>}
        {selectedCount > 1 && <span>{strings.selectedCount(selectedCount)}</span>}
        {nodes.isContainer(container) && <span>{strings.entryCount(nodes.childCount(container))}</span>}
        {children}
      </div>
    </div>
  );
}
