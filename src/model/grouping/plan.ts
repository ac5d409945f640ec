import { valuesEqual } from '../../variant/equality.js';
import { isBlank } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';
import type { AggregateName } from '../paging/server-link.js';

/** Declared as a method, so that a function for numbers alone fits a column whose values are not known to be numbers. */
type AggregateFunction<Item, Value> = {
  aggregate(values: NonNullable<Value>[], items: Item[]): CellValue | undefined;
}['aggregate'];

/** A function gets the values that are not blank, at least one, and their rows, in the model's order. */
export type Aggregate<Item, Value = CellValue> = AggregateName | AggregateFunction<Item, Value>;

/** What the rows of a group have in common. Two rows are in one group if their keys are `===`. */
export type GroupKey = string | number | bigint | boolean | null;

/** One level of grouping. Its functions do not throw. */
export interface Level<Item> {
  readonly id: string;
  /** The model column, or -1 for a computed value. */
  readonly column: number;
  readonly read: (item: Item) => CellValue;
  readonly keyOf: (value: CellValue) => GroupKey;
}

/** One aggregated column. Its `read` and `termOf` do not throw. */
export interface Measure<Item> {
  readonly id: string;
  readonly column: number;
  readonly aggregate: Aggregate<Item>;
  readonly read: (item: Item) => CellValue;
  /** What is added or compared for a value. `NaN` to pass it over, which unlike `null` keeps an array of numbers unboxed. */
  readonly termOf: (value: CellValue) => CellValue;
}

/** How rows are to be filtered, grouped and aggregated. */
export interface Plan<Item> {
  readonly levels: readonly Level<Item>[];
  readonly measures: readonly Measure<Item>[];
  readonly matches: ((item: Item) => boolean) | null;
  /** Everything else that it was made from, except functions, which a component makes anew on each render. */
  readonly signature: readonly unknown[];
}

/** How many rows are tried to tell whether a new function gives other results. */
const SAMPLE_SIZE = 500;

/** Calls an application's aggregate. */
export function applyAggregate<Item>({ aggregate, read }: Measure<Item>, rows: readonly Item[]): CellValue {
  const items = rows.filter((item) => !isBlank(read(item)));
  if (items.length === 0 || typeof aggregate === 'string') return null;
  return aggregate(items.map(read) as NonNullable<CellValue>[], items) ?? null;
}

/** Whether two plans, their `matches` apart, give the same groups and aggregates, as far as a sample shows. */
export function areEquivalent<Item>(a: Plan<Item>, b: Plan<Item>, items: readonly Item[]): boolean {
  if (a.signature.some((part, at) => part !== b.signature[at])) return false;
  const stride = Math.ceil(items.length / SAMPLE_SIZE);
  const sample = Array.from({ length: Math.ceil(items.length / (stride || 1)) }, (_, at) => items[at * stride]!);
  const outcomeOf = ({ levels, measures }: Plan<Item>): CellValue => [
    levels.map(({ column, read, keyOf }) => (column < 0 ? sample.map((item) => keyOf(read(item))) : null)),
    measures.map((measure) => {
      try {
        return typeof measure.aggregate === 'string' ? null : applyAggregate(measure, sample);
      } catch {
        return null;
      }
    }),
  ];
  return valuesEqual(outcomeOf(a), outcomeOf(b));
}
