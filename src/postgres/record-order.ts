import type { SortedColumn } from './check-request.js';
import { join, type Sql, sql } from './sql.js';
import type { Table } from './table.js';

/** A stretch of the order that one scan of an index can give. */
export interface Stretch {
  readonly conditions: readonly Sql[];
  readonly orderBy: Sql;
}

/**
 * The total order of a list of records, forwards or backwards.
 *
 * Blanks come last in both directions, which no single index gives. So the order is walked in stretches, each with
 * only blanks or only values in its leading column. An index on (column, key) then serves both directions.
 */
export class RecordOrder {
  /** The last is the table's key, which is never blank. */
  readonly keys: readonly SortedColumn[];
  readonly #isForward: boolean;

  constructor({ key }: Table, sort: readonly SortedColumn[], isForward: boolean) {
    const keys = [...sort, { column: key, ascending: sort.at(-1)?.ascending ?? true }];
    this.keys = keys.slice(0, keys.findIndex(({ column }) => column === key) + 1);
    this.#isForward = isForward;
  }

  /** The whole order as one clause, for a few rows. */
  get orderBy(): Sql {
    return this.#orderFrom(0, false);
  }

  fromStart(): Stretch[] {
    if (this.keys.length === 1) return [{ conditions: [], orderBy: this.orderBy }];
    const stretches = [this.#filled(0, []), this.#blank(0, [])];
    return this.#isForward ? stretches : stretches.reverse();
  }

  /** What follows a record, given its text for each of `keys`, with `null` for a blank. */
  after(texts: readonly (string | null)[]): Stretch[] {
    const values = this.keys.map(({ column }, at) => (texts[at] === null ? null : column.cast(texts[at]!)));
    const same = this.keys.map(({ column }, at) =>
      values[at] ? sql`${column.value} = ${values[at]}` : column.isBlank,
    );
    const beyond = (from: number, to: number): Sql => {
      const columns = join(this.keys.slice(from, to).map(({ column }) => column.value));
      return sql`(${columns}) ${this.#rises(from) ? sql`>` : sql`<`} (${join(values.slice(from, to) as Sql[])})`;
    };
    const last = this.keys.length - 1;
    // The last column and the key are passed in one comparison where they run the same way.
    const isPair = last > 0 && values[last - 1] !== null && this.#rises(last - 1) === this.#rises(last);
    const stretches: Stretch[] = [];
    if (!isPair) {
      stretches.push({ conditions: [...same.slice(0, last), beyond(last, last + 1)], orderBy: this.#orderFrom(last) });
    }
    for (let at = last - 1; at >= 0; at--) {
      const before = same.slice(0, at);
      if (values[at])
        stretches.push(this.#filled(at, [...before, beyond(at, isPair && at === last - 1 ? at + 2 : at + 1)]));
      if (values[at] && this.#isForward) stretches.push(this.#blank(at, before));
      if (!values[at] && !this.#isForward) stretches.push(this.#filled(at, before));
    }
    return stretches;
  }

  #filled(at: number, conditions: readonly Sql[]): Stretch {
    return { conditions: [...conditions, this.keys[at]!.column.isFilled], orderBy: this.#orderFrom(at) };
  }

  #blank(at: number, conditions: readonly Sql[]): Stretch {
    return { conditions: [...conditions, this.keys[at]!.column.isBlank], orderBy: this.#orderFrom(at + 1, false) };
  }

  #rises(at: number): boolean {
    return this.keys[at]!.ascending === this.#isForward;
  }

  #orderFrom(first: number, isFirstFilled = true): Sql {
    const terms = this.keys.map(({ column }, at) => {
      const direction = this.#rises(at) ? sql`ASC` : sql`DESC`;
      if (at === this.keys.length - 1 || (at === first && isFirstFilled)) return sql`${column.value} ${direction}`;
      return sql`${column.valueOrNull} ${direction} NULLS ${this.#isForward ? sql`LAST` : sql`FIRST`}`;
    });
    return join(terms.slice(first));
  }
}
