import type { Editor } from '../session/editor.js';
import { Action, Dialog } from './dialog.js';

interface Question {
  readonly title: string;
  readonly points?: readonly string[];
  readonly text: string;
  /** The label of the answer that loses something. It never has the focus at first. */
  readonly risky?: string;
  readonly safe?: string;
}

/** Resolves to `undefined` if the user cancels. */
export function askChoice({ overlays }: Editor, question: Question): Promise<'risky' | 'safe' | undefined> {
  const { title, points, text, risky, safe } = question;
  return overlays.ask<'risky' | 'safe'>((close) => (
    <Dialog
      title={title}
      onCancel={close}
      actions={
        <>
          {risky && <Action label={risky} kind="risky" onClick={() => close('risky')} />}
          {safe && <Action label={safe} isInitial onClick={() => close('safe')} />}
        </>
      }
    >
      {points && (
        <ul>
          {points.map((point) => (
            <li key={point}>{point}</li>
          ))}
        </ul>
      )}
      <p>{text}</p>
    </Dialog>
  ));
}
