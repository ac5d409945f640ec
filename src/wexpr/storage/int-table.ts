const PAGE_BITS = 13;
const PAGE_SIZE = 1 << PAGE_BITS;
const SLOT_MASK = PAGE_SIZE - 1;
const NO_PAGE = new Int32Array(0);

/**
 * An endless array of 32-bit integers, all 0 at first. Memory is taken a page at a time where something is written,
 * so it suits sparse data as well as dense, and growing never copies more than a page.
 */
export class IntTable {
  readonly #pages: Int32Array[] = [];

  get(index: number): number {
    const pageIndex = index >>> PAGE_BITS;
    if (pageIndex >= this.#pages.length) return 0;
    const page = this.#pages[pageIndex]!;
    return (index & SLOT_MASK) < page.length ? page[index & SLOT_MASK]! : 0;
  }

  set(index: number, value: number): void {
    const pageIndex = index >>> PAGE_BITS;
    const slot = index & SLOT_MASK;
    const page = pageIndex < this.#pages.length ? this.#pages[pageIndex]! : NO_PAGE;
    (slot < page.length ? page : this.#grow(pageIndex, slot))[slot] = value;
  }

  /** The first index from `start` on whose value is not 0, or else `end`. Pages never written to cost one step. */
  findSet(start: number, end: number): number {
    for (let index = start; index < end; index++) {
      const page = this.#pages[index >>> PAGE_BITS] ?? NO_PAGE;
      if ((index & SLOT_MASK) >= page.length) index |= SLOT_MASK;
      else if (page[index & SLOT_MASK] !== 0) return index;
    }
    return end;
  }

  #grow(pageIndex: number, slot: number): Int32Array {
    while (this.#pages.length <= pageIndex) this.#pages.push(NO_PAGE);
    // The first page starts small, so that a small document stays small.
    const page = new Int32Array(pageIndex === 0 ? Math.min(PAGE_SIZE, Math.max(16, slot * 4)) : PAGE_SIZE);
    page.set(this.#pages[pageIndex]!);
    return (this.#pages[pageIndex] = page);
  }
}
