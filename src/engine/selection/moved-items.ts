import { INTERNALS } from '../../model/model-internals.js';
import type { Expansion } from '../rows/expansion.js';
import { itemOf } from '../rows/branch.js';
import type { Move } from '../rows/model-sync.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from './cursor.js';
import type { Selection } from './selection.js';

/** Each costs a search among its siblings, so a larger move is taken for a replacement. */
const MOST_FOLLOWED = 2000;

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly selection: Selection<Item>;
  readonly cursor: Cursor<Item>;
  readonly expansion: Expansion<Item>;
}

/**
 * A model notifies of a move to another parent as a deletion and an addition. Call this before the rows catch up; the
 * result then gives the moved items that are shown their selection, cursor and expansion back.
 */
export function noteMovedItems<Item>(deps: Dependencies<Item>, moved: ReadonlyMap<Item, Move<Item>>): () => void {
  const { tree, selection, cursor, expansion } = deps;
  const { count, hasLostRows } = selection;
  const states = (moved.size > MOST_FOLLOWED ? [] : [...moved]).map(([item, { from, to }]) => {
    const branch = tree.branchOf(from);
    return {
      item,
      to,
      selected: !!branch && selection.has({ branch, position: branch.positionOfItem(item) }),
      current: !!cursor.address && itemOf(cursor.address) === item,
      expanded: !!tree.branchOf(item)?.expanded,
    };
  });
  return () => {
    // The user did not choose the group that an edited row goes to, so the cursor opens it.
    const followed = states.find(({ current, to }) => current && to !== null && tree.model[INTERNALS].isGroup?.(to));
    if (followed) expansion.reveal(followed.item);
    for (const { item, to, selected, current, expanded } of states) {
      const address = selected || current || expanded ? tree.locateIn(tree.branchOf(to), item) : null;
      if (!address) continue;
      if (selected) selection.setRow(address, true);
      if (current) cursor.follow(address);
      if (expanded) expansion.expand(address, true);
    }
    if (states.length > 0 && selection.count === count) selection.hasLostRows = hasLostRows;
  };
}
