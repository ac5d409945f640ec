import { type ReactNode, useRef } from 'react';

const CALENDAR = 'M4 1h1.5v1.5h5V1H12v1.5h2.5v12h-13v-12H4zM3 6.5V13h10V6.5zM4.5 8h3v3h-3z';

interface Props {
  label: string;
  /** Such as `2030-12-31`, or empty. */
  day: string;
  onPick: (day: string) => void;
}

/**
 * A button that opens the browser's calendar. The day is typed in a text field beside it, because a date input follows
 * the browser's locale and not the column's.
 */
export function DayPicker({ label, day, onPick }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  if (!canShowPicker()) return null;
  return (
    <>
      <input
        ref={input}
        type="date"
        tabIndex={-1}
        aria-hidden
        value={day}
        onChange={(event) => onPick(event.target.value)}
      />
      <button
        type="button"
        className="wxv-filter-link"
        aria-label={label}
        title={label}
        onClick={() => input.current?.showPicker()}
      >
        <svg viewBox="0 0 16 16" aria-hidden>
          <path d={CALENDAR} />
        </svg>
      </button>
    </>
  );
}

/** A browser refuses it in a frame of another origin, which is also where reading the top page's address throws. */
function canShowPicker(): boolean {
  try {
    return 'showPicker' in HTMLInputElement.prototype && window.top?.location.origin === location.origin;
  } catch {
    return false;
  }
}
