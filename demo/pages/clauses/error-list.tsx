import type { ReactNode } from 'react';
import type { ExprError } from 'wexview/prologio';
import { counted } from '../../kit/wording.js';

const MOST_LISTED = 200;

/** Each message ends in its line and column. Under it is that line, with a caret at the place. */
export function ErrorList({ errors }: { errors: readonly ExprError[] }): ReactNode {
  if (errors.length === 0) return null;
  return (
    <section className="panel clause-errors" aria-label="Errors" tabIndex={0}>
      <ol>
        {errors.slice(0, MOST_LISTED).map(({ message, excerpt }, index) => (
          <li key={index}>
            <span>{message}</span>
            {excerpt && (
              <pre>{`${excerpt.text}\n${excerpt.text.slice(0, excerpt.caret).replace(/[^\t]/gu, ' ')}^`}</pre>
            )}
          </li>
        ))}
      </ol>
      {errors.length > MOST_LISTED && <p>And {counted(errors.length - MOST_LISTED, 'more error')}.</p>}
    </section>
  );
}
