import type { Expr } from './expr.js';

interface Entry {
  readonly clause: Expr;
  /** Rises with the clause's position in the database. */
  rank: number;
  key: string | undefined;
}

/** Finds the earliest clause that has a functor and a value of one attribute, in constant time. */
export class HashIndex {
  readonly #attribute: string;
  readonly #entries = new Map<Expr, Entry>();
  /** The entries that share a key, by rank. */
  readonly #buckets = new Map<string, Entry[]>();
  /** These are indexed again at the next look-up, not at each change, since finding a clause's key is linear in its arguments. */
  readonly #changed = new Set<Expr>();
  #nextRank = 0;

  constructor(attribute: string) {
    this.#attribute = attribute;
  }

  find(functor: string, value: number | bigint | string): Expr | null {
    for (const clause of this.#changed) {
      this.#changed.delete(clause);
      this.#update(clause);
    }
    return this.#buckets.get(keyFor(functor, value))?.[0]?.clause ?? null;
  }

  /** Adds the clause that is at `index` of `clauses`. Linear in the clauses after it. */
  add(clauses: readonly Expr[], index: number): void {
    const clause = clauses[index]!;
    this.#entries.set(clause, { clause, rank: 0, key: undefined });
    for (let at = index; at < clauses.length; at++) this.#entries.get(clauses[at]!)!.rank = this.#nextRank++;
    this.#update(clause);
  }

  markChanged(clause: Expr): void {
    this.#changed.add(clause);
  }

  remove(clause: Expr): void {
    this.#setKey(this.#entries.get(clause)!, undefined);
    this.#entries.delete(clause);
    this.#changed.delete(clause);
  }

  clear(): void {
    this.#entries.clear();
    this.#buckets.clear();
    this.#changed.clear();
  }

  #update(clause: Expr): void {
    this.#setKey(this.#entries.get(clause)!, this.#keyOf(clause));
  }

  #keyOf(clause: Expr): string | undefined {
    const attribute = clause.attributeValue(this.#attribute);
    const value = attribute?.type() === 'real' ? null : (attribute?.value() ?? null);
    return value === null ? undefined : keyFor(clause.functor(), value);
  }

  #setKey(entry: Entry, key: string | undefined): void {
    if (key === entry.key) return;
    if (entry.key !== undefined) {
      const old = this.#buckets.get(entry.key)!;
      old.splice(old.indexOf(entry), 1);
      if (old.length === 0) this.#buckets.delete(entry.key);
    }
    entry.key = key;
    if (key === undefined) return;
    const bucket = this.#buckets.get(key);
    if (bucket === undefined) this.#buckets.set(key, [entry]);
    else bucket.splice(bucket.findLastIndex((other) => other.rank < entry.rank) + 1, 0, entry);
  }
}

/** The functor's length comes first, so that no two pairs of functor and value run together into one key. */
function keyFor(functor: string, value: number | bigint | string): string {
  return `${functor.length}:${functor}${typeof value === 'string' ? '"' : '#'}${String(value)}`;
}
