import { runInSlices, type Work } from '../../base/slices.js';
import { PauseCounter } from '../../engine/rows/descendants.js';
import { isBlank } from '../../variant/order.js';
import { hasChoices, isLoaded, type RangeContext, valueOf } from './context.js';

const MOST_SUMMARISED_CELLS = 1_000_000;

/** Figures about the selected cells, as in the status bar of a spreadsheet. */
export interface RangeSummary {
  /** How many cells are selected. */
  readonly cells: number;
  /** How many of them are not blank. */
  readonly count: number;
  /** Of the numbers among them. */
  readonly sum: number;
  /** `null` if there are no numbers. */
  readonly mean: number | null;
  /** Whether cells were left unread: those past the first million, in rows that are not loaded, or that moved meanwhile. */
  readonly isPartial: boolean;
}

export function* summarise<Item>({ host, ranges }: RangeContext<Item>): Work<RangeSummary> {
  const { columns, rowsByColumn, cellCount: cells } = ranges;
  const { version } = host.tree;
  const pauses = new PauseCounter();
  let [visited, read, count, numbers, total, lost] = [0, 0, 0, 0, 0, 0];
  for (const [index, column] of columns.entries()) {
    const { notation } = column.renderer;
    const isQuantity = notation.kind !== 'date' && !hasChoices(column);
    for (const row of rowsByColumn[index] ?? []) {
      if (pauses.isDue()) yield visited / cells;
      if (visited++ >= MOST_SUMMARISED_CELLS || host.tree.version !== version) break;
      if (!isLoaded(host, row)) continue;
      read++;
      const value = valueOf(host, row, column);
      if (value === undefined || isBlank(value)) continue;
      count++;
      const number = typeof value === 'number' ? value : notation.toNumber(value);
      if (!isQuantity || number === undefined) continue;
      numbers++;
      // Neumaier's sum keeps what each addition rounds away.
      const next = total + number;
      lost += Math.abs(total) >= Math.abs(number) ? total - next + number : number - next + total;
      total = next;
    }
  }
  const exact = total + (lost || 0);
  const sum = Number.isInteger(exact) ? exact : Number(exact.toPrecision(15));
  return { cells, count, sum, mean: numbers > 0 ? sum / numbers : null, isPartial: read < cells };
}

/** Works the summary out again, in slices, whenever the selected cells or the model have changed. */
export class SummaryWatcher<Item> {
  readonly #context: RangeContext<Item>;
  readonly #listener: () => ((summary: RangeSummary) => void) | undefined;
  #running: AbortController | undefined;
  #cells: unknown;
  #state = '';
  #reported = '';

  constructor(context: RangeContext<Item>, listener: () => ((summary: RangeSummary) => void) | undefined) {
    this.#context = context;
    this.#listener = listener;
  }

  check(): void {
    const { host, ranges } = this.#context;
    const state = `${host.tree.version} ${host.tree.model.revision}`;
    // Changing values let a count finish, or a live model would never get one.
    const isDue = ranges.rowsByColumn !== this.#cells || (state !== this.#state && !this.#running);
    if (!isDue || !this.#listener()) return;
    this.stop();
    [this.#cells, this.#state] = [ranges.rowsByColumn, state];
    host.messages.warnIfRejected(this.#report((this.#running = new AbortController())));
  }

  stop(): void {
    this.#running?.abort();
    this.#running = this.#cells = undefined;
  }

  async #report({ signal }: AbortController): Promise<void> {
    const summary = await runInSlices(summarise(this.#context), { signal }).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    if (!summary || signal.aborted) return;
    this.#running = undefined;
    const hasChanged = JSON.stringify(summary) !== this.#reported;
    this.#reported = JSON.stringify(summary);
    if (hasChanged) this.#listener()?.(summary);
    this.check();
  }
}
