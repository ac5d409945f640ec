import { useEffect } from 'react';
import type { Session } from '../session/session.js';

/** Has the browser ask before it leaves a page with unsaved work, a half-typed cell included. */
export function useUnloadGuard(session: Session, isOn: boolean): void {
  useEffect(() => {
    if (!isOn) return;
    const guard = (event: BeforeUnloadEvent): void => {
      if (!session.pane.control.commitEdit() || session.document.modified) event.preventDefault();
    };
    addEventListener('beforeunload', guard);
    return () => removeEventListener('beforeunload', guard);
  }, [session, isOn]);
}
