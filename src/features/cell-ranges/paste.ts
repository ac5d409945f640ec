import { parseTabSeparated } from '../../base/delimited-text.js';
import { RangeSet } from '../../base/range-set.js';
import type { Column } from '../../engine/columns/column.js';
import { reasonOf } from '../../engine/status/strings.js';
import { INTERNALS } from '../../model/model-internals.js';
import type { CellValue } from '../../variant/value.js';
import {
  type Content,
  isWithinLimit,
  itemsOf,
  MOST_WRITTEN_CELLS,
  type Target,
  writeBatch,
  writeRanges,
} from './batch.js';
import { type Block, firstCell, sizeOf } from './block.js';
import { blankOf } from './clear.js';
import { itemAt, type RangeContext } from './context.js';

/** The values of a pasted row that has no row to go to, by column id. */
export type PastedRow = Record<string, CellValue>;

/** Returns `false` to decline the rows. */
export type AppendRows = (rows: PastedRow[]) => unknown;

/** Pastes tab-separated text: one value into every selected cell, or a block from the first, tiled where it fits. */
export function pasteIntoRanges<Item>(context: RangeContext<Item>, text: string, append: AppendRows | undefined): void {
  const { host, ranges, strings } = context;
  const label = host.strings().pasting;
  const records = parseTabSeparated(text, MOST_WRITTEN_CELLS + 1);
  const width = records.reduce((most, fields) => Math.max(most, fields.length), 0);
  if (records.length * width === 1 && ranges.cellCount > 0) {
    writeRanges(context, 'paste', label, (column, previous) => contentOf(context, records[0]![0]!, column, previous));
    return;
  }
  if (!isWithinLimit(context, records.length * width)) return;

  const { block, height } = destinationOf(context, records.length, width);
  const items = isWithinLimit(context, sizeOf(block)) ? itemsOf(context, block.rows) : null;
  if (!items) return;
  const columns = ranges.columns.filter((_, index) => block.columns.has(index));
  const fieldAt = (down: number, across: number): string | undefined => records[down % records.length]![across % width];
  const surplus = records.length - height;
  const newRows: PastedRow[] = [];

  function* targets(rows: readonly Item[]): Generator<Target<Item> | null> {
    for (const [down, item] of rows.entries()) {
      for (const [across, column] of columns.entries()) {
        const field = fieldAt(down, across);
        if (field !== undefined) yield { item, column, content: (old) => contentOf(context, field, column, old) };
      }
    }
    for (let down = height; append && down < records.length; down++) {
      const fields = columns.map((column, across) => [column, fieldAt(down, across)] as const);
      newRows.push(readNewRow(context, fields, rows.at(-1), newRows.length));
      yield null;
    }
  }
  const finish = (): string[] => {
    const isTaken = newRows.length > 0 && append?.(newRows) !== false;
    return [
      ...(surplus > 0 && !isTaken ? [strings().rowsLeftOut(surplus)] : []),
      ...(width > columns.length ? [strings().columnsLeftOut(width - columns.length)] : []),
    ];
  };
  ranges.select([block]);
  writeBatch(context, { cause: 'paste', label, count: sizeOf(block), targets: targets(items), finish });
}

/** Where the records go, and how many of them have a row. */
function destinationOf<Item>(
  { host, ranges }: RangeContext<Item>,
  height: number,
  width: number,
): { block: Block; height: number } {
  const selected = ranges.aligned ?? ranges.blocks.at(-1);
  const start = selected ? firstCell(selected) : { row: 0, column: 0 };
  const columns =
    selected && selected.columns.size % width === 0
      ? selected.columns
      : RangeSet.of(start.column, Math.min(start.column + width, ranges.columns.length));
  if (selected) {
    // Rows of groups do not count. A range too large to look through is too large to paste over, too.
    const countsAll = !host.tree.model[INTERNALS].isGroup || selected.rows.size > MOST_WRITTEN_CELLS;
    const count = countsAll
      ? selected.rows.size
      : [...selected.rows].filter((row) => itemAt(host, row) !== null).length;
    if (count > 0 && count % height === 0) return { block: { rows: selected.rows, columns }, height };
  }
  let [end, placed] = [start.row, 0];
  for (; placed < height && end < host.tree.rowCount; end++) if (itemAt(host, end) !== null) placed++;
  return { block: { rows: RangeSet.of(start.row, end), columns }, height: placed };
}

function contentOf<Item>(
  context: RangeContext<Item>,
  text: string,
  column: Column<Item>,
  previous: CellValue,
): Content {
  // Text is only a spelling of the value, so a cell that is pasted over itself keeps what it has.
  if (text === column.renderer.getCopyText(previous)) return { value: previous };
  return text === '' ? { value: blankOf(context, column, previous) } : { draft: text };
}

/**
 * Converts and validates a row that is `distance` past the last, or throws what is wrong with it. It has no item yet,
 * so `validate` is given a stand-in.
 */
function readNewRow<Item>(
  { host, strings }: RangeContext<Item>,
  fields: readonly (readonly [Column<Item>, string | undefined])[],
  standIn: Item | undefined,
  distance: number,
): PastedRow {
  const read = ({ renderer, type, spec }: Column<Item>, text: string): CellValue => {
    try {
      const value = renderer.fromDraft(text, null, type);
      if (value === undefined) throw new RangeError(host.strings().cannotConvert(text, type));
      const verdict = standIn === undefined || (renderer.validate(value, host.tree.publicItem(standIn)) ?? true);
      if (typeof verdict === 'object') return verdict.value;
      if (verdict !== true) throw new RangeError(verdict || host.strings().invalidValue);
      return value;
    } catch (cause) {
      throw new RangeError(strings().refused(host.tree.rowCount + distance + 1, spec.title, reasonOf(cause)), {
        cause,
      });
    }
  };
  const filled = fields.filter(([{ renderer }, text]) => text && renderer.mode !== 'inert');
  return Object.fromEntries(filled.map(([column, text]) => [column.id, read(column, text!)]));
}
