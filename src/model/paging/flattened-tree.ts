import type { FlattenedTree, LoadState } from '../model-internals.js';
import type { ChildList } from './child-list.js';
import type { PagedRows } from './paged-rows.js';

/** The groups or the tree of a paged model, as a view asks about them. */
export function createFlattenedTree<Row>(rows: PagedRows<Row>): FlattenedTree {
  const loadOf = (list: ChildList): LoadState => {
    const failure = rows.failures.find((other) => other.list === list);
    if (failure) return { error: failure.error };
    return list.counting === 'unasked' ? 'loading' : 'loaded';
  };
  return {
    placeOf(row) {
      const place = rows.root.locate(row);
      const { list, position } = place;
      const [child, entry] = [list.openAt(position), rows.entryAt(place)];
      const closed = entry && rows.canOpen(entry) ? false : null;
      return {
        depth: list.path.length,
        position,
        siblings: list.isEndKnown ? list.count : -1,
        expanded: child ? true : closed,
        load: child ? loadOf(child) : 'unasked',
      };
    },
    parentOf: (row) => rows.root.locate(row).list.rowOf(0) - 1,
    setExpanded: (row, expanded) => rows.setExpanded(rows.root.locate(row), expanded),
  };
}
