import type { Column } from '../../engine/columns/column.js';
import { attempt } from '../../variant/notation/notation.js';
import { isBlank } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';
import { writeRanges } from './batch.js';
import type { RangeContext } from './context.js';

/**
 * What a cleared cell holds: what an emptied editor would store, which is `null` or empty text. Failing that, a
 * checkbox is unticked, and a column that names no renderer, and so cannot say `nullable`, gets `null`. Otherwise it throws.
 */
export function blankOf<Item>({ strings }: RangeContext<Item>, column: Column<Item>, previous: CellValue): CellValue {
  const { renderer, type, spec } = column;
  if (isBlank(previous)) return previous;
  const emptied = attempt(() => renderer.fromDraft('', previous, type));
  // A column's own `parse` may well read empty text as 0.
  if (emptied !== undefined && renderer.getExportText(emptied) === '') return emptied;
  if (renderer.notation.kind === 'boolean' && renderer.mode === 'activatable') return false;
  if (spec.renderer) throw new RangeError(strings().notBlank);
  return null;
}

export function clearRanges<Item>(context: RangeContext<Item>): void {
  const label = context.strings().clearing;
  writeRanges(context, 'clear', label, (column, previous) => ({ value: blankOf(context, column, previous) }));
}
