/** Scanning beats building a map until a list has been scanned about this often. */
const SCANS_BEFORE_MAP = 24;
/** One pass with a set look-up per item costs about this many scans. */
const SCANS_PER_PASS = 10;

/** A list of up to this length is scanned in about the time of a look-up in a map that is not in the cache. */
const ALWAYS_SCANNED = 2048;

/** Finds items in a list that only grows at its end. It builds a map only once look-ups have shown that one pays. */
export class ItemIndex<Item> {
  readonly #items: readonly Item[];
  #map: Map<Item, number> | undefined;
  #mapped = 0;
  #scans = 0;
  #lastFound = -1;

  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  /** -1 if absent. */
  indexOf(item: Item): number {
    const items = this.#items;
    const first = items[0];
    // Consecutive ids, and the newest item, need no search.
    const guess = typeof item === 'number' && typeof first === 'number' ? item - first : items.length - 1;
    if (items[guess] === item) return guess;
    if (items.length <= ALWAYS_SCANNED) return items.indexOf(item);
    // Nor does a run of neighbours.
    if (this.#lastFound >= 0 && items[this.#lastFound + 1] === item) return ++this.#lastFound;
    if (++this.#scans <= SCANS_BEFORE_MAP) return (this.#lastFound = items.indexOf(item));
    this.#map ??= new Map();
    for (; this.#mapped < items.length; this.#mapped++) this.#map.set(items[this.#mapped]!, this.#mapped);
    return this.#map.get(item) ?? -1;
  }

  /** Call before another item is put at an index. */
  replace(index: number, successor: Item): void {
    if (index >= this.#mapped) return;
    const old = this.#items[index]!;
    if (this.#map!.get(old) === index) this.#map!.delete(old);
    this.#map!.set(successor, index);
  }

  /** The indices of those that are present, in no particular order. */
  indicesOf(wanted: ReadonlySet<Item> | ReadonlyMap<Item, unknown>): number[] {
    const isOnePassCheapest = wanted.size > SCANS_PER_PASS && this.#scans < SCANS_BEFORE_MAP;
    if (!isOnePassCheapest)
      return Array.from(wanted.keys(), (item) => this.indexOf(item)).filter((index) => index >= 0);
    this.#scans += SCANS_PER_PASS;
    const indices: number[] = [];
    for (let index = 0; index < this.#items.length; index++) if (wanted.has(this.#items[index]!)) indices.push(index);
    return indices;
  }
}
