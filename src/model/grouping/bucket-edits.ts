import type { Bucket } from './bucket.js';
import type { Measure } from './plan.js';

interface Edit<Item> {
  /** The positions that are given up. */
  readonly leaving: Set<number>;
  /** The model indices that come in. */
  readonly arriving: number[];
  readonly removed: Item[];
  readonly added: Item[];
}

/** One batch of changes to buckets. It rewrites each of them once, and is afterwards the record of what happened. */
export class BucketEdits<Item> {
  /** The buckets whose rows came or went. */
  readonly edited = new Map<Bucket<Item>, Edit<Item>>();
  /** Those whose rows or child buckets are to be read again. */
  readonly rearranged = new Set<Bucket<Item>>();
  /** Those whose count or aggregates may be different. */
  readonly touched = new Set<Bucket<Item>>();
  readonly #measures: readonly Measure<Item>[];

  constructor(measures: readonly Measure<Item>[]) {
    this.#measures = measures;
  }

  addBucket(bucket: Bucket<Item>): void {
    bucket.parent!.insertChild(bucket);
    this.rearranged.add(bucket.parent!);
  }

  add(bucket: Bucket<Item>, index: number, item: Item): void {
    const { arriving, added } = this.#editOf(bucket);
    arriving.push(index);
    added.push(item);
  }

  remove(bucket: Bucket<Item>, position: number): void {
    const { leaving, removed } = this.#editOf(bucket);
    leaving.add(position);
    removed.push(bucket.items[position]!);
  }

  /** Reads the terms of a row that stays where it is. */
  refresh(bucket: Bucket<Item>, position: number, item: Item): void {
    this.#measures.forEach(({ read, termOf }, at) => (bucket.terms[at]![position] = termOf(read(item))));
    this.#touch(bucket);
  }

  /** Gives the rows of a bucket their new model indices, at once. Those deleted go, and those reordered move. */
  renumber(bucket: Bucket<Item>, newIndices: Int32Array, items: readonly Item[]): void {
    // The rows are looked up while the old indices still lead to them.
    const { indices, items: rows } = bucket;
    for (let position = 0, last = -1; position < rows.length; position++) {
      const index = (indices[position] = newIndices[indices[position]!]!);
      if (index > last) last = index;
      else if (index < 0) this.remove(bucket, position);
      else {
        this.#editOf(bucket).leaving.add(position);
        this.#editOf(bucket).arriving.push(index);
        this.rearranged.add(bucket);
      }
    }
    const edit = this.edited.get(bucket);
    if (edit) this.#rewrite(bucket, edit, items);
  }

  /** `items` is the model's list. A bucket that is left empty goes. */
  apply(items: readonly Item[]): void {
    for (const [bucket, edit] of this.edited) this.#rewrite(bucket, edit, items);
    for (const bucket of this.touched) bucket.forgetResults();
    const shrunk = new Set<Bucket<Item>>();
    for (const { parent, count, key } of this.touched)
      if (count === 0 && parent?.byKey!.delete(key)) shrunk.add(parent);
    for (const parent of shrunk) {
      parent.children = parent.children.filter(({ count }) => count > 0);
      this.rearranged.add(parent);
    }
  }

  /** Linear in the rows from the first that is affected. */
  #rewrite(bucket: Bucket<Item>, { leaving, arriving }: Edit<Item>, items: readonly Item[]): void {
    arriving.sort((a, b) => b - a);
    const rows = bucket.items;
    let start = rows.length;
    for (const position of leaving) start = Math.min(start, position);
    while (start > 0 && bucket.indices[start - 1]! > (arriving.at(-1) ?? Infinity)) start--;

    const indices = bucket.indices.splice(start);
    const terms = bucket.terms.map((list) => list.splice(start));
    rows.length = start;
    for (let old = 0; old < indices.length || arriving.length > 0;) {
      if (leaving.has(start + old)) {
        old++;
        continue;
      }
      const isNew = (arriving.at(-1) ?? Infinity) < (indices[old] ?? Infinity);
      const index = isNew ? arriving.pop()! : indices[old++]!;
      bucket.indices.push(index);
      rows.push(items[index]!);
      for (let at = 0; at < terms.length; at++) {
        const { read, termOf } = this.#measures[at]!;
        bucket.terms[at]!.push(isNew ? termOf(read(items[index]!)) : terms[at]![old - 1]!);
      }
    }
    leaving.clear();
  }

  #editOf(bucket: Bucket<Item>): Edit<Item> {
    let edit = this.edited.get(bucket);
    if (!edit) this.edited.set(bucket, (edit = { leaving: new Set(), arriving: [], removed: [], added: [] }));
    this.#touch(bucket);
    return edit;
  }

  #touch(bucket: Bucket<Item>): void {
    for (let at: Bucket<Item> | null = bucket; at && !this.touched.has(at); at = at.parent) this.touched.add(at);
  }
}
