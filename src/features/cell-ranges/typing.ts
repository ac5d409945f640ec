import { itemOf } from '../../engine/rows/branch.js';
import { hasChoices, type RangeContext, reveal } from './context.js';

/** Opens the editor of the cursor's cell with text in place of its value. Returns whether the cell has one. */
export function startTyping<Item>({ host, ranges }: RangeContext<Item>, text: string): boolean {
  const { cursor, editing, cells } = host;
  const { address } = cursor;
  const column = ranges.columns[ranges.cursorCell?.column ?? -1];
  if (!address || !column || !editing.canEdit(itemOf(address), column)) return false;
  // A list or a slider has no use for text as its draft, and gets the key itself.
  const draft = column.renderer.toDraft(cells.value(itemOf(address), column) ?? null);
  editing.start(address, column, typeof draft === 'string' && !hasChoices(column) ? text : undefined);
  return true;
}

/** Commits the edit. Enter then goes down or up a row, and Tab to the next or previous editable cell. */
export function moveOnFromEditor<Item>({ host, ranges }: RangeContext<Item>, key: 'Enter' | 'Tab', step: 1 | -1): true {
  const { tree, editing, cursor } = host;
  // Chosen first, because the commit may sort the row away from its neighbours.
  const next = key === 'Tab' ? editing.nextEditable(step) : null;
  const below = key === 'Enter' ? tree.addressAt(tree.rowOf(editing.address) + step) : null;
  const columnId = next?.column.id ?? editing.edit!.columnId;
  const mark = tree.marks.create('exact', next?.address ?? below);
  const { branch } = editing.address!;
  const isClosed = editing.commit() && !editing.edit;
  tree.marks.release(mark);
  // A row that has gone to another group keeps the cursor, or the user would lose sight of it.
  const target = key === 'Enter' && cursor.address?.branch !== branch ? cursor.address : mark.address;
  if (isClosed && target) {
    const row = tree.rowOf(target);
    reveal(host, row, columnId);
    ranges.moveTo(row, columnId);
  }
  return true;
}
