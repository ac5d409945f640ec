/** Up to this many items, a search for each beats one pass that looks every item up. */
const MOST_SEARCHED = 16;

/** Where each map's items were last found. A view's list is a copy of its model's, and so need not be searched again. */
const lastFound = new WeakMap<object, { readonly length: number; readonly indices: readonly number[] }>();

/** A copy of a list with successors in place of their items, and the items that it had. Linear in the list. */
export function replaceItems<Item>(
  list: readonly Item[],
  successors: ReadonlyMap<Item, Item>,
): { items: Item[]; replaced: Item[] } {
  const known = lastFound.get(successors);
  const isSameList =
    known?.length === list.length &&
    known.indices.length >= successors.size &&
    known.indices.every((index) => successors.has(list[index]!));
  const indices = isSameList ? known.indices : indicesOf(list, successors);
  lastFound.set(successors, { length: list.length, indices });
  const items = list.slice();
  const replaced = indices.map((index) => list[index]!);
  for (const index of indices) items[index] = successors.get(list[index]!)!;
  return { items, replaced };
}

function indicesOf<Item>(list: readonly Item[], wanted: ReadonlyMap<Item, unknown>): number[] {
  const indices: number[] = [];
  if (wanted.size > MOST_SEARCHED) {
    for (let index = 0; index < list.length; index++) if (wanted.has(list[index]!)) indices.push(index);
    return indices;
  }
  for (const item of wanted.keys()) {
    for (let index = list.indexOf(item); index >= 0; index = list.indexOf(item, index + 1)) indices.push(index);
  }
  return indices;
}
