import type { ViewOfRows } from '../model-internals.js';
import { KeyedMarks } from './keyed-marks.js';
import { KeyedSelection } from './keyed-selection.js';
import type { PagedRows } from './paged-rows.js';
import type { RecordEdits } from './record-edits.js';
import type { RecordSelection } from './requests.js';
import type { ServerQuery } from './server-query.js';

/** For a model with keys: has what the view holds by row number follow its records. */
export class ViewFollower<Row extends object> {
  readonly #selection: KeyedSelection<Row>;
  readonly #marks: KeyedMarks<Row>;
  readonly #notify: () => void;
  #offered: ViewOfRows | undefined;

  /** `notify` sends an empty notification, which a view answers by calling `offer`. */
  constructor(rows: PagedRows<Row>, edits: RecordEdits<Row>, notify: () => void) {
    this.#selection = new KeyedSelection(rows);
    this.#marks = new KeyedMarks(rows, edits);
    this.#notify = notify;
  }

  offer(view: ViewOfRows): void {
    this.#offered = view;
  }

  reset(): void {
    this.#selection.reset();
    this.#marks.reset();
  }

  /** Runs a change of the rows: the arrival of a page, or else the user's opening or closing of a list. */
  around(change: () => void, isArrival: boolean): void {
    const view = this.#readView();
    const lifted = view ? [this.#selection.lift(view, !isArrival), isArrival && this.#marks.lift(view)] : [];
    try {
      change();
    } finally {
      for (const putBack of lifted) if (putBack) putBack();
    }
  }

  async fetchSelection({ filter, filters }: ServerQuery<Row>): Promise<RecordSelection> {
    // Clearing a selection that has no row leaves no trace in the view, so its records may no longer be meant.
    if (!this.#readView()?.selection.size) return { keys: [] };
    const { isAll } = this.#selection;
    const keys = await this.#selection.fetchKeys();
    return isAll ? { except: keys, filter, filters } : { keys };
  }

  /** A view that has gone away, or has yet to catch up with a reset, does not answer. */
  #readView(): ViewOfRows | undefined {
    this.#takeOffer();
    this.#notify();
    const view = this.#takeOffer();
    if (view && this.#selection.read(view)) this.#marks.reset();
    return view;
  }

  #takeOffer(): ViewOfRows | undefined {
    const view = this.#offered;
    this.#offered = undefined;
    return view;
  }
}
