import { PairMap } from '../storage/pair-map.js';
import type { Span } from './syntax.js';

type Token = number;

/** What a set needs of the index that holds its keys. */
interface KeyTexts {
  valueSpan(key: Token): Span;
  text(key: Token): string;
}

/** Up to this many keys, comparing hashes one by one beats a table. */
const FEW_KEYS = 24;
const MANY_KEYS = 4096;

/** Random, so that no file can be written to make its keys collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** Finds repeated keys in one map while it is scanned, without making a string of each. */
export class KeySet {
  readonly #index: KeyTexts;
  readonly #hashes: number[] = [];
  readonly #keys: Token[] = [];
  #size = 0;
  /** One bit per hash, which spares most keys the comparisons. */
  #filter = 0;
  /** The first table takes keys until it is large; later keys are spread over the others. */
  #overflow: PairMap[] | undefined;

  constructor(index: KeyTexts) {
    this.#index = index;
  }

  clear(): void {
    this.#size = this.#filter = 0;
    this.#overflow = undefined;
  }

  /** Adds a value token. False if the same text was there already. */
  addToken(key: Token): boolean {
    const { bytes, start, end } = this.#index.valueSpan(key);
    return this.add(key, bytes, start, end);
  }

  /** The same, for a token whose text is known to be the given span. */
  add(key: Token, bytes: Uint8Array, start: number, end: number): boolean {
    let hash = SEED;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes[at]!, 0x2c1b3c6d);
    // Small enough for the engine to store unboxed.
    hash >>= 2;
    const bit = 1 << (hash >>> 24);
    if ((this.#filter & bit) !== 0) {
      for (let slot = 0; slot < this.#size; slot++) {
        if (this.#hashes[slot] === hash && this.#same(this.#keys[slot]!, key)) return false;
      }
    }
    if (this.#size === FEW_KEYS) return this.#addToOverflow(key, hash);
    this.#filter |= bit;
    this.#hashes[this.#size] = hash;
    this.#keys[this.#size++] = key;
    return true;
  }

  #addToOverflow(key: Token, hash: number): boolean {
    const tables = (this.#overflow ??= [new PairMap()]);
    let table = tables[0]!;
    let collisions = this.#countCollisions(table, key, hash);
    if (collisions >= 0 && table.size >= MANY_KEYS) {
      // Shares of unequal size double at different times, so that no slice of a load has to grow them all.
      table = tables[1 + Math.floor(Math.sqrt(hash & 0xff))] ??= new PairMap();
      collisions = this.#countCollisions(table, key, hash);
    }
    if (collisions >= 0) table.set(collisions, hash, key);
    return collisions >= 0;
  }

  /** How many other keys in the table have this hash; -1 if the key itself is there. */
  #countCollisions(table: PairMap, key: Token, hash: number): number {
    let collisions = 0;
    for (let other; (other = table.get(collisions, hash)) !== 0; collisions++) if (this.#same(other, key)) return -1;
    return collisions;
  }

  #same(first: Token, second: Token): boolean {
    return first === second || this.#index.text(first) === this.#index.text(second);
  }
}
