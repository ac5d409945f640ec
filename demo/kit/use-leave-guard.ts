import { useEffect } from 'react';

/** Has the browser ask before the page is left or closed, whenever `wouldLoseWork` says so at that moment. */
export function useLeaveGuard(wouldLoseWork: () => boolean): void {
  useEffect(() => {
    const ask = (event: BeforeUnloadEvent): void => {
      if (wouldLoseWork()) event.preventDefault();
    };
    window.addEventListener('beforeunload', ask);
    return () => window.removeEventListener('beforeunload', ask);
  }, [wouldLoseWork]);
}
