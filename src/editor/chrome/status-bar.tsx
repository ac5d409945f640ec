import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { SHOW_WARNINGS } from '../commands/view-commands.js';
import { MOST_KEYS } from '../../documents/wexpr/record-keys.js';
import { useEditor, useSessionState } from '../session/editor.js';
import { CommandButton } from './command-button.js';

export function StatusBar(): ReactNode {
  const { feedback, session, strings } = useEditor();
  const { status, task } = useStore(feedback.store);
  const cancel = (): void => {
    task?.running.abort();
    session.pane.control.focus();
    feedback.say(strings.cancelled);
  };
  return (
    <div className="wxe-bar wxe-status">
      <span role="status">{task ? task.label : status && <span key={status.serial}>{status.text}</span>}</span>
      {task && (
        <>
          <progress aria-label={task.label} value={task.fraction} />
          <button type="button" className="wxe-button" onClick={cancel}>
            <span>{strings.cancel}</span>
          </button>
        </>
      )}
      <Counts />
    </div>
  );
}

function Counts(): ReactNode {
  const { document, session, strings } = useEditor();
  const { selectedCount, view, table } = useSessionState();
  const { warnings, nodes } = document;
  return (
    <div className="wxe-counts">
      {view === 'report' && table?.keys.length === MOST_KEYS && <span>{strings.columnLimit(MOST_KEYS)}</span>}
      {selectedCount > 1 && <span>{strings.selectedCount(selectedCount)}</span>}
      {nodes.isContainer(session.top) && <span>{strings.entryCount(nodes.childCount(session.top))}</span>}
      {warnings.length > 0 && (
        <CommandButton command={SHOW_WARNINGS} icon="warning" text={strings.warningCount(warnings.length)} />
      )}
    </div>
  );
}
