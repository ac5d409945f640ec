import { COMMENT, matchKind, NODE_COLUMNS, VALUE } from '../../documents/wexpr/node-columns.js';
import type { WexprTableModel } from '../../documents/wexpr/table-model.js';
import { stringify, WexprDocument } from '../../wexpr/index.js';
import type { NodeId } from '../../wexpr/internal.js';

/** The cells where some rows of a table cross some of its model columns, each in display order. */
export interface CellBlock {
  readonly rows: readonly NodeId[];
  readonly columns: readonly number[];
}

export interface CopiedCell {
  /** For other programs: text as the cell shows it, and any other value as Wexpr. */
  readonly text: string;
  /** The value as Wexpr; `undefined` for a blank. */
  readonly source: string | undefined;
  /** It has no type of its own, and is stored as its `text` would be if it were typed. */
  readonly isTyped?: boolean;
}

export function readCell(table: WexprTableModel, row: NodeId, column: number): CopiedCell {
  const { nodes } = table.document;
  if (column === COMMENT) return typedCell(nodes.comment(row) ?? '');
  const node = takesValue(table, row, column) ? table.nodeAt(row, column) : undefined;
  if (node === undefined) return typedCell('');
  const source = nodes.sourceText(node);
  return { text: nodes.text(node) ?? source, source };
}

/** A cell that holds what was typed. */
export function typedCell(text: string): CopiedCell {
  return { text, source: text === '' ? undefined : stringify(text), isTyped: true };
}

/**
 * Gives cells their values in one undo step, and returns how many took one. A blank removes a record's key. A cell
 * for which `cellAt` has nothing is left alone.
 */
export function writeCells(
  table: WexprTableModel,
  blocks: readonly CellBlock[],
  cellAt: (down: number, across: number) => CopiedCell | undefined,
): number {
  const { document } = table;
  const cleared = new Set<NodeId>();
  let count = 0;
  const write = (row: NodeId, column: number, { text, source, isTyped }: CopiedCell): void => {
    const node = table.nodeAt(row, column);
    if (node === undefined) {
      const place = { parent: row, key: table.keys[column - NODE_COLUMNS] };
      if (source === undefined) return;
      if (isTyped) document.edits.insert(place, text);
      else document.edits.insertText(place, source);
    } else if (source === undefined && column !== VALUE) {
      cleared.add(node);
    } else if (isTyped) {
      document.edits.set(node, source === undefined ? null : text);
    } else if (source !== document.nodes.sourceText(node)) {
      const { nodes } = WexprDocument.open(source!);
      document.edits.set(node, nodes.value(nodes.root));
      matchKind(document, node, nodes.valueKind(nodes.root));
    }
  };
  document.transact(() => {
    for (const { rows, columns } of blocks) {
      for (const [down, row] of rows.entries()) {
        for (const [across, column] of columns.entries()) {
          const cell = cellAt(down, across);
          if (!cell || !takesValue(table, row, column)) continue;
          write(row, column, cell);
          count++;
        }
      }
    }
    if (cleared.size > 0) document.edits.remove([...cleared]);
  });
  return count;
}

/** A record has its values in the columns of its keys, and any other row in the value column. */
function takesValue({ document }: WexprTableModel, row: NodeId, column: number): boolean {
  return document.nodes.type(row) === 'map' ? column >= NODE_COLUMNS : column === VALUE;
}
