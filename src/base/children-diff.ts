/** How one list of children became another. */
export interface ChildrenDiff<Item> {
  readonly items: Item[];
  /** New indices by old, -1 for the deleted. `null` if the lists are the same. */
  readonly newIndices: Int32Array | null;
  /** The new indices, ascending, of items that were added or may have changed places. The rest kept their relative order. */
  readonly added: readonly number[];
  readonly removed: readonly Item[];
}

/** The diff of a list with itself. */
export function noDiff<Item>(items: Item[]): ChildrenDiff<Item> {
  return { items, newIndices: null, added: [], removed: [] };
}

/**
 * Compares two lists in one pass. `notified` holds items said to have come or gone; only differences that it does
 * not explain cost a map.
 */
export function diffChildren<Item>(
  before: Item[],
  after: ArrayLike<Item>,
  notified: ReadonlySet<Item>,
): ChildrenDiff<Item> {
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  if (start === before.length && start === after.length) return noDiff(before);

  const newIndices = new Int32Array(before.length);
  for (let index = 0; index < start; index++) newIndices[index] = index;
  let [oldEnd, newEnd] = [before.length, after.length];
  while (oldEnd > start && newEnd > start && before[oldEnd - 1] === after[newEnd - 1]) newIndices[--oldEnd] = --newEnd;

  const setAside: number[] = [];
  const added: number[] = [];
  for (let old = start, next = start; old < oldEnd || next < newEnd;) {
    if (old === oldEnd) added.push(next++);
    else if (next === newEnd) setAside.push(old++);
    else if (before[old] === after[next]) newIndices[old++] = next++;
    else if (notified.has(before[old]!)) setAside.push(old++);
    else if (notified.has(after[next]!)) added.push(next++);
    else {
      // Unless one item took another's place, the longer rest gives way, as is right when a filter has changed.
      const surplus = before[old + 1] === after[next + 1] ? 0 : oldEnd - old - (newEnd - next);
      if (surplus >= 0) setAside.push(old++);
      if (surplus <= 0) added.push(next++);
    }
  }

  for (const old of setAside) newIndices[old] = -1;
  const oldIndices = new Map<Item, number>();
  for (const old of added.length > 0 ? setAside : []) oldIndices.set(before[old]!, old);
  for (const index of oldIndices.size > 0 ? added : []) {
    const old = oldIndices.get(after[index]!);
    if (old !== undefined && newIndices[old]! < 0) newIndices[old] = index;
  }
  const removed = setAside.filter((old) => newIndices[old]! < 0).map((old) => before[old]!);
  return { items: copyChildren(after), newIndices, added, removed };
}

/** A private copy of what a model returned, which may be its own live array. */
export function copyChildren<Item>(children: ArrayLike<Item>): Item[] {
  if (Array.isArray(children)) return children.slice() as Item[];
  const copy = new Array<Item>(children.length);
  for (let index = 0; index < copy.length; index++) copy[index] = children[index]!;
  return copy;
}
