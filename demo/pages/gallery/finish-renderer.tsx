import { CustomRenderer } from 'wexview';
import { BEST_FINISH, type Entry } from './jobs.js';

const LEVELS = Array.from({ length: BEST_FINISH }, (_, index) => index + 1);

/** Dots, edited with a slider. The control handles Enter, Escape and Tab around the editor. */
export const finishRenderer = new CustomRenderer<Entry>({
  render: ({ value }) => (
    <span className="finish" role="img" aria-label={`${Number(value)} of ${BEST_FINISH}`}>
      {LEVELS.map((level) => (
        <span key={level} data-reached={level <= Number(value)} />
      ))}
    </span>
  ),
  renderEditor: ({ draft, setDraft, inputProps }) => (
    <input
      {...inputProps}
      className="finish-slider"
      type="range"
      min={1}
      max={BEST_FINISH}
      value={Number(draft)}
      onChange={({ target }) => setDraft(target.valueAsNumber)}
    />
  ),
  // Pasted text does not pass through the slider.
  validate: (value) => LEVELS.includes(Number(value)) || `Enter a whole number from 1 to ${BEST_FINISH}.`,
});
