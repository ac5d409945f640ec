import type { ReactNode } from 'react';
import type { Aggregate } from '../model/grouping/plan.js';
import type { IntlOptions } from '../variant/notation/notation.js';

/** Declared as a method, so that a function for numbers alone fits a column whose values are not known to be numbers. */
type Callback<Parts extends unknown[], Result> = { call(...parts: Parts): Result }['call'];

/** How a column shows and reads its values, whatever its renderer. */
export interface ValueOptions<Item, Value> {
  /** `Intl` options for numbers or dates, which then hold for editing too; or a function, which is not asked about `null`. */
  format?: IntlOptions | Callback<[value: NonNullable<Value>], string>;
  /** Reads typed and pasted text, in place of the column's type. Return `undefined`, or throw a reason, to refuse it. */
  parse?: (text: string) => Value | undefined;
  /** Judges every new value. `true` or nothing accepts, `false` or a reason refuses, and `{ value }` corrects. */
  validate?: Callback<[value: Value, item: Item], boolean | string | { value: Value } | undefined>;
  /** What `grouping()` and `totals()` show for the column: `'sum'`, `'mean'`, `'min'`, `'max'`, `'count'` or a function. */
  aggregate?: Aggregate<Item, Value>;
  /** The content of a cell. It may call hooks. Editing, searching and copying still go by the value. */
  render?: Callback<[value: Value, item: Item], ReactNode>;
}
