const PAGE_BITS = 14;
const PAGE_WORDS = 1 << (PAGE_BITS - 5);
const NO_PAGES = new Int32Array(0);

/**
 * A set of integers from 0 up, at a bit each, so that the tokens of a million records fit in the processor's cache.
 * Memory is taken a page at a time. The pages share one array, which makes scattered access several times as quick.
 */
export class BitSet {
  /** For each page, where it ends in `#words`; 0 if it has not been written to. */
  #ends = NO_PAGES;
  #words = NO_PAGES;
  #used = 0;

  has(member: number): boolean {
    const end = this.#endOfPage(member);
    return end !== 0 && (this.#words[wordIndex(end, member)]! & (1 << member)) !== 0;
  }

  set(member: number, isIn: boolean): void {
    const at = wordIndex(this.#endOfPage(member) || this.#addPage(member >>> PAGE_BITS), member);
    if (isIn) this.#words[at]! |= 1 << member;
    else this.#words[at]! &= ~(1 << member);
  }

  static of(members: Iterable<number>): BitSet {
    const set = new BitSet();
    for (const member of members) set.set(member, true);
    return set;
  }

  /** Adds or deletes the members of another set, 32 at a time. */
  setAll(other: BitSet, areIn: boolean): void {
    other.#ends.forEach((otherEnd, page) => {
      if (otherEnd === 0) return;
      const end = this.#endOfPage(page << PAGE_BITS) || this.#addPage(page);
      const [words, others] = [this.#words, other.#words];
      for (let back = PAGE_WORDS; back > 0; back--) {
        if (areIn) words[end - back]! |= others[otherEnd - back]!;
        else words[end - back]! &= ~others[otherEnd - back]!;
      }
    });
  }

  /** How many of these it has. */
  countOf(candidates: Int32Array): number {
    let count = 0;
    for (let at = 0; at < candidates.length; at++) if (this.has(candidates[at]!)) count++;
    return count;
  }

  #endOfPage(member: number): number {
    return member >>> PAGE_BITS < this.#ends.length ? this.#ends[member >>> PAGE_BITS]! : 0;
  }

  #addPage(page: number): number {
    this.#used += PAGE_WORDS;
    this.#words = withRoom(this.#words, this.#used);
    this.#ends = withRoom(this.#ends, page + 1);
    return (this.#ends[page] = this.#used);
  }
}

function wordIndex(endOfPage: number, member: number): number {
  return endOfPage - PAGE_WORDS + ((member >>> 5) & (PAGE_WORDS - 1));
}

function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
