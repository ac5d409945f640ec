import { valuesEqual } from '../variant/equality.js';
import { ArrayModel, type ArrayModelOptions, type RowChange } from './array-model.js';
import type { FieldList } from './fields.js';
import { type CellChange, INTERNALS } from './model-internals.js';
import { RowProposals } from './row-proposals.js';

/** Keeps an `ArrayModel` on the rows that a component renders. Like a controlled input, it drops a change that the component ignores. */
export class ControlledRows<Row extends object> {
  readonly model: ArrayModel<Row>;
  readonly #requestRender: () => void;
  readonly #proposals = new RowProposals<Row>();
  #rendered: readonly Row[];
  #hasNewValues = false;
  /** How many promises of `onRowsChange` have not settled. */
  #unsettled = 0;

  constructor(
    rows: readonly Row[],
    fields: FieldList<Row>,
    options: ArrayModelOptions<Row>,
    requestRender: () => void,
  ) {
    this.model = new ArrayModel(rows, fields, this.#intercept(options));
    this.#rendered = rows;
    this.#requestRender = requestRender;
  }

  /** Takes the closures of a render. It notifies nobody. */
  redefine(fields: FieldList<Row>, options: ArrayModelOptions<Row>): void {
    this.#hasNewValues = this.model.redefine(fields, this.#intercept(options));
  }

  /** Takes the rows of a render. */
  follow(rows: readonly Row[]): void {
    const { model } = this;
    const isWaiting = this.#unsettled > 0 && rows === this.#rendered;
    this.#rendered = rows;
    if (!isWaiting && model.givenRows !== rows) model.setRows(rows);
    if (this.#hasNewValues) model.resort();
    if (!isWaiting) for (const batch of this.#proposals.settle(rows)) this.#storeAgain(batch);
  }

  #intercept(options: ArrayModelOptions<Row>): ArrayModelOptions<Row> {
    const { onRowsChange } = options;
    if (!onRowsChange) return options;
    const propose = (rows: Row[], changes: RowChange<Row>[]): unknown => {
      this.#proposals.add(rows, changes);
      this.#requestRender();
      const result = onRowsChange(rows, changes);
      if (!(result instanceof Promise)) return result;
      this.#unsettled++;
      return result.finally(() => {
        this.#unsettled--;
        this.#requestRender();
      });
    };
    return { ...options, onRowsChange: propose };
  }

  /** A cell that has had another value since keeps it. */
  #storeAgain(batch: readonly CellChange<Row>[]): void {
    const { model } = this;
    const lost = model
      .withCurrentRows(batch)
      .filter(({ item, column, oldValue }) => valuesEqual(model.getValue(item, column), oldValue));
    model[INTERNALS].storeBatch?.(lost);
  }
}
