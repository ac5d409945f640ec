/** What an item has become: the same, its successor, or `null` if nothing stands for it any more. */
export type ItemMapping<Item> = (item: Item) => Item | null;

interface Link<Item> {
  change?: { readonly map: ItemMapping<Item>; readonly next: Link<Item> };
}

/**
 * Lets a gesture or a job hold items while the model replaces or renumbers them. The changes form a linked list of
 * which only followers hold the start, so nothing is kept while there are none.
 */
export class ItemHistory<Item> {
  #last: Link<Item> = {};

  record(map: ItemMapping<Item>): void {
    const next = {};
    this.#last.change = { map, next };
    this.#last = next;
  }

  /** Returns a function from the items of this moment to the present ones. A look-up costs the changes in between. */
  follow(): ItemMapping<Item> {
    const first = this.#last;
    return (item) => {
      let current: Item | null = item;
      for (let { change } = first; change && current !== null; { change } = change.next) current = change.map(current);
      return current;
    };
  }
}
