/** How one list of children became another. */
export interface ChildrenDiff<Item> {
  readonly items: Item[];
  /** New indices by old, -1 for the deleted. `null` if the lists are the same. */
  readonly newIndices: Int32Array | null;
  /** The new indices, ascending, of items that were added or may have changed places. The rest kept their relative order. */
  readonly added: readonly number[];
  readonly removed: readonly Item[];
}

/** The first half of a diff, which has not yet told the items that changed places from those that were deleted. */
export interface Alignment<Item> extends Pick<ChildrenDiff<Item>, 'items' | 'added'> {
  /** New indices by old for the items that kept their relative order, and -1 for the rest. */
  readonly newIndices: Int32Array;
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
  return completeDiff(before, alignChildren(before, after, notified));
}

/** `null` if the lists are the same. */
export function alignChildren<Item>(
  before: readonly Item[],
  after: ArrayLike<Item>,
  notified: ReadonlySet<Item>,
): Alignment<Item> | null {
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  if (start === before.length && start === after.length) return null;

  const newIndices = new Int32Array(before.length);
  for (let index = 0; index < start; index++) newIndices[index] = index;
  let [oldEnd, newEnd] = [before.length, after.length];
  while (oldEnd > start && newEnd > start && before[oldEnd - 1] === after[newEnd - 1]) newIndices[--oldEnd] = --newEnd;
  newIndices.fill(-1, start, oldEnd);

  // Growing a list to a million costs several times as much as cutting one short.
  const added = new Array<number>(newEnd - start);
  const hasNotified = notified.size > 0;
  let count = 0;
  for (let old = start, next = start; next < newEnd;) {
    if (old === oldEnd) added[count++] = next++;
    else if (before[old] === after[next]) newIndices[old++] = next++;
    else if (hasNotified && notified.has(before[old]!)) old++;
    else if (hasNotified && notified.has(after[next]!)) added[count++] = next++;
    else {
      // Unless one item took another's place, the longer rest gives way, as is right when a filter has changed.
      const surplus = before[old + 1] === after[next + 1] ? 0 : oldEnd - old - (newEnd - next);
      if (surplus >= 0) old++;
      if (surplus <= 0) added[count++] = next++;
    }
  }
  added.length = count;

  return { items: copyChildren(after), newIndices, added };
}

/** Uses up the alignment. */
export function completeDiff<Item>(before: Item[], alignment: Alignment<Item> | null): ChildrenDiff<Item> {
  if (!alignment) return noDiff(before);
  const { items, newIndices, added } = alignment;
  const setAside: number[] = [];
  const count = before.length - (items.length - added.length);
  for (let old = 0; setAside.length < count; old++) if (newIndices[old]! < 0) setAside.push(old);
  const oldIndices = new Map<Item, number>();
  for (const old of added.length > 0 ? setAside : []) oldIndices.set(before[old]!, old);
  for (const index of oldIndices.size > 0 ? added : []) {
    const old = oldIndices.get(items[index]!);
    if (old !== undefined && newIndices[old]! < 0) newIndices[old] = index;
  }
  const removed = setAside.filter((old) => newIndices[old]! < 0).map((old) => before[old]!);
  return { items, newIndices, added, removed };
}

/** A private copy of what a model returned, which may be its own live array. */
export function copyChildren<Item>(children: ArrayLike<Item>): Item[] {
  if (Array.isArray(children)) return children.slice() as Item[];
  const copy = new Array<Item>(children.length);
  for (let index = 0; index < copy.length; index++) copy[index] = children[index]!;
  return copy;
}
