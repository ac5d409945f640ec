import { parseTabSeparated } from '../../../base/delimited-text.js';
import { joinRecords } from '../../../controls/built-in/clipboard.js';
import { NODE_COLUMNS } from '../../../documents/wexpr/node-columns.js';
import { type CellBlock, type CopiedCell, readCell, typedCell, writeCells } from '../../edits/cells.js';
import type { Session } from '../../session/session.js';
import { MOST_TARGETS } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';
import { type Content, ownContent } from './content.js';

/** Tab-separated text for other programs, with the exact values for a paste on this page. */
export function contentOfCells(session: Session, blocks: readonly CellBlock[], strings: AllStrings): Content {
  const table = session.state.table!;
  const block = join(session, blocks);
  if (!block) throw new RangeError(strings.cellsNotAligned);
  const cells = block.rows.map((row) => block.columns.map((column) => readCell(table, row, column)));
  const clippings = cells.flatMap((line) =>
    line.flatMap(({ source }, across) =>
      source === undefined ? [] : [{ key: table.keys[block.columns[across]! - NODE_COLUMNS], text: source }],
    ),
  );
  return { text: joinRecords(cells.map((line) => line.map(({ text }) => text))), clippings, links: [], cells };
}

/**
 * Pastes one value into every selected cell, or a block from the first, repeated where it fits a whole number of
 * times. An array gets new records for the rows past its end. Returns what to tell the user.
 */
export function pasteCells(session: Session, blocks: readonly CellBlock[], text: string, strings: AllStrings): string {
  const { document, pane } = session;
  const table = session.state.table!;
  const cells = ownContent(text)?.cells ?? parseTabSeparated(text, MOST_TARGETS + 1).map((line) => line.map(typedCell));
  const [height, width] = [cells.length, cells.reduce((most, line) => Math.max(most, line.length), 0)];
  const cellAt = (down: number, across: number): CopiedCell | undefined => cells[down % height]![across % width];
  if (height * width === 1) return strings.pastedCells(writeCells(table, blocks, cellAt));

  const selected = join(session, blocks) ?? blocks.at(-1)!;
  const order = pane.control.getColumnsOrder();
  const columns =
    selected.columns.length % width === 0
      ? selected.columns
      : order.slice(order.indexOf(selected.columns[0]!)).slice(0, width);
  const firstRow = pane.rowOf(selected.rows[0]!);
  const rows =
    selected.rows.length % height === 0
      ? [...selected.rows]
      : Array.from({ length: Math.min(height, pane.rowCount() - firstRow) }, (_, at) => pane.nodeAtRow(firstRow + at));
  const size = Math.max(height, rows.length) * Math.max(width, columns.length);
  if (size > MOST_TARGETS) throw new RangeError(strings.tooManyCells(MOST_TARGETS));

  const stored = document.transact(() => {
    const canGrow = document.nodes.type(table.container) === 'array';
    while (canGrow && rows.length < height) rows.push(document.edits.insert({ parent: table.container }, {}));
    return writeCells(table, [{ rows, columns }], cellAt);
  });
  const repeats = Math.max(1, rows.length / height) * Math.max(1, columns.length / width);
  const leftOut = repeats * cells.flat().length - stored;
  return leftOut > 0 ? `${strings.pastedCells(stored)}. ${strings.cellsLeftOut(leftOut)}` : strings.pastedCells(stored);
}

/** The blocks as one, in display order, if they leave none of its cells out. */
function join({ pane }: Session, blocks: readonly CellBlock[]): CellBlock | undefined {
  if (blocks.length === 1) return blocks[0];
  const columns = pane.control.getColumnsOrder().filter((each) => blocks.some((block) => block.columns.includes(each)));
  const columnsByRow = new Map<number, Set<number>>();
  for (const block of blocks)
    for (const row of block.rows) columnsByRow.set(row, new Set([...(columnsByRow.get(row) ?? []), ...block.columns]));
  if ([...columnsByRow.values()].some(({ size }) => size < columns.length)) return undefined;
  return { rows: [...columnsByRow.keys()].sort((a, b) => pane.rowOf(a) - pane.rowOf(b)), columns };
}
