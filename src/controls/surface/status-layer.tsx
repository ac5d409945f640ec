import type { Frame } from '../../engine/frame/frame.js';
import type { Parts } from '../../engine/parts.js';
import type { ReactNode } from 'react';
import { type StoreApi, useStore } from 'zustand';
import { reasonOf } from '../../engine/status/strings.js';

interface Props<Item> {
  store: StoreApi<Frame<Item>>;
  parts: Parts<Item, 'messages' | 'jobs' | 'run'>;
  emptyState: ReactNode;
  /** Takes the focus back from a button that is about to go. */
  refocus: () => void;
}

/** What lies over the rows: why there are none, progress, warnings, and words for screen readers. */
export function StatusLayer<Item>({ store, parts, emptyState, refocus }: Props<Item>): ReactNode {
  const { progress, warning, announcement, problem, emptiness, isReloading } = useStore(store, (frame) => frame.status);
  const strings = useStore(store, (frame) => frame.shape.strings);
  const top = useStore(store, (frame) => frame.scroll.headerHeight);
  const button = (label: string, command: () => unknown): ReactNode => {
    const onClick = (): void => {
      refocus();
      parts.run(command);
    };
    return (
      <button type="button" className="wxv-button" onClick={onClick}>
        {label}
      </button>
    );
  };
  const isLoadProblem = problem?.action === 'load';
  return (
    <>
      {emptiness && (
        <div className="wxv-empty" style={{ top }}>
          {(emptiness === 'loading' ? null : emptyState) ?? strings[emptiness]}
        </div>
      )}
      <div className="wxv-notes">
        {problem && (
          <div className="wxv-note wxv-problem">
            <span role="alert">
              {(isLoadProblem ? strings.loadFailed : strings.writeFailed)(reasonOf(problem.error))}
            </span>
            {button(isLoadProblem ? strings.retry : strings.dismiss, problem.resolve)}
          </div>
        )}
        {warning && (
          <div key={warning.serial} className="wxv-note">
            <span role="alert">{warning.text}</span>
            {button(strings.dismiss, () => parts.messages.warn(null))}
          </div>
        )}
        {isReloading && !progress && (
          <div className="wxv-note wxv-progress" role="status">
            <span className="wxv-spinner" />
            {strings.loading}
          </div>
        )}
        {progress && (
          <div className="wxv-note wxv-progress">
            <span>{progress.label}</span>
            <progress aria-label={progress.label} value={progress.fraction} />
            {button(strings.cancel, () => parts.jobs.cancel())}
          </div>
        )}
      </div>
      <div className="wxv-unseen" aria-live="polite">
        {announcement && <span key={announcement.serial}>{announcement.text}</span>}
      </div>
    </>
  );
}
