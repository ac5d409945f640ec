import type { GroupCell } from '../../engine/columns/cell-reader.js';
import type { Column } from '../../engine/columns/column.js';
import { reasonOf } from '../../engine/status/strings.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import type { Aggregate, Measure } from '../../model/grouping/plan.js';
import { valueReader } from '../../model/value-reader.js';
import { parseNumber } from '../../variant/number-text.js';
import { isBlank } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';

export function measureOf<Item>(
  model: DataViewModel<Item>,
  { id, modelColumn: column, renderer: { notation } }: Column<Item>,
  aggregate: Aggregate<Item>,
): Measure<Item> {
  let termOf: Measure<Item>['termOf'] = asNumber;
  if (aggregate !== 'sum' && aggregate !== 'mean') {
    if (aggregate !== 'min' && aggregate !== 'max') termOf = (value) => (isBlank(value) ? NaN : 1);
    else if (notation.kind === 'date') termOf = (value) => notation.toNumber(value) ?? NaN;
    else if (notation.kind !== 'number') termOf = (value) => value;
  }
  return { id, column, aggregate, read: valueReader(model, column), termOf };
}

function asNumber(value: CellValue): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value !== 'string') return typeof value === 'boolean' ? Number(value) : NaN;
  const text = value.trim();
  return /^-?\d{16,}$/.test(text) ? BigInt(text) : (parseNumber(text) ?? NaN);
}

/** An aggregate in its column's format. If working it out throws, the cell gives the reason. */
export function aggregateCell<Item>(
  { renderer }: Column<Item>,
  aggregate: Aggregate<Item>,
  compute: () => CellValue | undefined,
  locale: string | undefined,
): GroupCell | undefined {
  try {
    const value = compute() ?? null;
    if (value === null) return undefined;
    const { kind, options } = renderer.notation;
    const isOwnValue = aggregate === 'min' || aggregate === 'max';
    if (typeof value === 'number' && (aggregate === 'count' || (kind !== 'number' && !isOwnValue))) {
      return { value, text: value.toLocaleString(locale), isCount: true };
    }
    const needsRounding = aggregate === 'mean' && !options.format && typeof value === 'number';
    const shown = needsRounding ? Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)) : value;
    return { value, text: renderer.getText(shown) };
  } catch (error) {
    return { value: null, text: `⚠ ${reasonOf(error)}` };
  }
}
