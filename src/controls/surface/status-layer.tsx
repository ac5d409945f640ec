import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Engine } from '../../engine/engine.js';
import { reasonOf } from '../../engine/strings.js';

interface Props<Item> {
  engine: Engine<Item>;
  emptyState: ReactNode;
  /** Takes the focus back from a button that is about to go. */
  refocus: () => void;
}

/** What lies over the rows: why there are none, progress, warnings, and words for screen readers. */
export function StatusLayer<Item>({ engine, emptyState, refocus }: Props<Item>): ReactNode {
  const { progress, warning, announcement, problem, emptiness } = useStore(engine.store, (frame) => frame.status);
  const strings = useStore(engine.store, (frame) => frame.shape.strings);
  const top = useStore(engine.store, (frame) => frame.scroll.headerHeight);
  const button = (label: string, command: () => unknown): ReactNode => {
    const onClick = (): void => {
      refocus();
      engine.run(command);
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
            {button(strings.dismiss, () => engine.status.warn(null))}
          </div>
        )}
        {progress && (
          <div className="wxv-note wxv-progress">
            <span>{strings[progress.kind]}</span>
            <progress aria-label={strings[progress.kind]} value={progress.fraction} />
            {button(strings.cancel, () => engine.status.cancel())}
          </div>
        )}
      </div>
      <div className="wxv-unseen" aria-live="polite">
        {announcement && <span key={announcement.serial}>{announcement.text}</span>}
      </div>
    </>
  );
}
