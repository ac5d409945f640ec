import { IntTable } from '../storage/int-table.js';

const PAGE_BITS = 14;
const PAGE_SIZE = 1 << PAGE_BITS;
const SLOT_MASK = PAGE_SIZE - 1;
const NO_PAGE = new Uint16Array(0);
const BLOCK_BITS = 4;
const BLOCK_SIZE = 1 << BLOCK_BITS;

// The low bits of a code say where its token starts, counting the first one in its block as 1.
const OFFSET_BITS = 9;
const MOST_OFFSET = (1 << OFFSET_BITS) - 1;
const FAR_START = 0;

// The high bits stand for its link.
const FAR_LINK = 0;
const NEXT_TOKEN = 1;
/** Plus the number of records since the first one in the block. */
const NEAR_RECORD = 2;
/** Plus the number of tokens back. */
const NEAR_PARENT = NEAR_RECORD + BLOCK_SIZE;
const LINK_CODES = 1 << (16 - OFFSET_BITS);

/**
 * Two integers for each token, 0 until set: its start, and a link to a token or, complemented, to a record.
 *
 * Filling fresh memory is most of the cost of opening a file, so both are packed into 16 bits, relative to the token and
 * to its block of 16. What does not fit goes to a plain table. Any numbers can be stored, in any order, once per token.
 */
export class TokenTable {
  readonly #pages: Uint16Array[] = [];
  /** By block, and complemented so that 0 is none: the first start, and the first record. */
  readonly #startBases = new IntTable();
  readonly #recordBases = new IntTable();
  readonly #farStarts = new IntTable();
  readonly #farLinks = new IntTable();
  // Where the last token was added.
  #block = -1;
  #page: Uint16Array = NO_PAGE;
  #startBase = 0;

  add(token: number, start: number, link: number): void {
    if (token >>> BLOCK_BITS !== this.#block) this.#enterBlock(token, start);
    const offset = start - this.#startBase + 1;
    const isNear = offset > 0 && offset <= MOST_OFFSET;
    if (!isNear) this.#farStarts.set(token, start);
    this.#page[token & SLOT_MASK] = (this.#packLink(token, link) << OFFSET_BITS) | (isNear ? offset : FAR_START);
  }

  /** Adds the keys and values that follow a map which has just been added. Each key links to its value. */
  addEntries(map: number, starts: readonly number[], count: number): void {
    let page = this.#page;
    let base = this.#startBase - 1;
    for (let at = 0; at < count; at++) {
      const token = map + 1 + at;
      const start = starts[at]!;
      const link = (at & 1) === 0 ? NEXT_TOKEN : NEAR_PARENT + 1 + at;
      if ((token & (BLOCK_SIZE - 1)) !== 0 && start - base <= MOST_OFFSET && link < LINK_CODES) {
        page[token & SLOT_MASK] = (link << OFFSET_BITS) | (start - base);
      } else {
        this.add(token, start, (at & 1) === 0 ? token + 1 : map);
        page = this.#page;
        base = this.#startBase - 1;
      }
    }
  }

  start(token: number): number {
    const offset = this.#code(token) & MOST_OFFSET;
    return offset === FAR_START ? this.#farStarts.get(token) : ~this.#startBases.get(token >>> BLOCK_BITS) + offset - 1;
  }

  link(token: number): number {
    const code = this.#code(token) >>> OFFSET_BITS;
    if (code >= NEAR_PARENT) return token - (code - NEAR_PARENT);
    if (code >= NEAR_RECORD) return this.#recordBases.get(token >>> BLOCK_BITS) - (code - NEAR_RECORD);
    return code === NEXT_TOKEN ? token + 1 : this.#farLinks.get(token);
  }

  #code(token: number): number {
    const pageIndex = token >>> PAGE_BITS;
    const page = pageIndex < this.#pages.length ? this.#pages[pageIndex]! : NO_PAGE;
    return (token & SLOT_MASK) < page.length ? page[token & SLOT_MASK]! : 0;
  }

  #packLink(token: number, link: number): number {
    if (link === token + 1) return NEXT_TOKEN;
    if (link < 0) return this.#packRecord(token, link);
    const code = NEAR_PARENT + token - link;
    return code >= NEAR_PARENT && code < LINK_CODES ? code : this.#storeFar(token, link);
  }

  #packRecord(token: number, link: number): number {
    if (this.#recordBases.get(this.#block) === 0) this.#recordBases.set(this.#block, link);
    const code = NEAR_RECORD + this.#recordBases.get(this.#block) - link;
    return code >= NEAR_RECORD && code < NEAR_PARENT ? code : this.#storeFar(token, link);
  }

  #storeFar(token: number, link: number): number {
    if (link !== 0) this.#farLinks.set(token, link);
    return FAR_LINK;
  }

  #enterBlock(token: number, start: number): void {
    const pageIndex = token >>> PAGE_BITS;
    while (this.#pages.length <= pageIndex) this.#pages.push(NO_PAGE);
    this.#block = token >>> BLOCK_BITS;
    this.#page = this.#pages[pageIndex]!;
    if ((token & SLOT_MASK) >= this.#page.length) {
      // The first page starts small, so that a small document stays small.
      const page = new Uint16Array(Math.min(PAGE_SIZE, 2 * BLOCK_SIZE * (this.#block + 1)));
      page.set(this.#page);
      this.#page = this.#pages[pageIndex] = page;
    }
    if (this.#startBases.get(this.#block) === 0) this.#startBases.set(this.#block, ~start);
    this.#startBase = ~this.#startBases.get(this.#block);
  }
}
