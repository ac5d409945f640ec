import { type ChildrenDiff, copyChildren, diffChildren } from '../../base/children-diff.js';
import { ItemIndex } from '../../base/item-index.js';
import { pauseForTask, stage, type Work } from '../../base/slices.js';
import type { CellValue } from '../../variant/value.js';
import { Bucket } from './bucket.js';
import { BucketEdits } from './bucket-edits.js';
import type { Plan } from './plan.js';

/** So many changed rows are placed in one step. */
export const MOST_PLACED_AT_ONCE = 3000;
/** When more than this share of the rows are waiting, grouping afresh is quicker. */
const MOST_WAITING = 1 / 8;
const ROWS_BETWEEN_PAUSES = 1024;
/** Up to this many rows, the last slice, the aggregates and the first frame fit in one task. */
const MOST_SHOWN_AT_ONCE = 100_000;
const FEWEST_PREPARED = 100;
/** Scanning a bucket of this size is about as quick as a look-up in a map of all rows, which need then never be built. */
const LARGEST_SCANNED = 16_384;

/** Gives the numbers up to `count` in the order of their values. */
export type SortByValue = (count: number, read: (id: number) => CellValue, ascending: boolean) => Work<Uint32Array>;

/** The rows of a list in buckets, by one plan. It gathers changes, also while it is built, and applies them in `catchUp`. */
export class GroupIndex<Item> {
  readonly root: Bucket<Item>;
  /** May be swapped for an equivalent one. */
  plan: Plan<Item>;
  /** Set when it has given up following changed values, and must be replaced. It still follows deletions. */
  isOutdated = false;
  items: Item[];
  readonly #list: () => ArrayLike<Item>;
  #itemIndex: ItemIndex<Item>;
  #bucketsByIndex: (Bucket<Item> | undefined)[] | undefined;
  readonly #changed = new Set<Item>();
  /** The items said to have come or gone, if the list must be read again. */
  #addedOrDeleted: Set<Item> | undefined;

  constructor(list: () => ArrayLike<Item>, plan: Plan<Item>) {
    this.#list = list;
    this.plan = plan;
    this.items = copyChildren(list());
    this.#itemIndex = new ItemIndex(this.items);
    this.root = new Bucket<Item>(this, null, null, null);
  }

  get isBehind(): boolean {
    return this.#changed.size > 0 || !!this.#addedOrDeleted;
  }

  /** Linear. It throws what the filter throws. */
  *build(sortByValue: SortByValue): Work<void> {
    const { length } = this.items;
    const parents = this.root.byKey ? [this.root] : [];
    for (let from = 0; from < length; from += ROWS_BETWEEN_PAUSES) {
      if (from > 0) yield (0.9 * from) / length;
      this.#fill(from, Math.min(length, from + ROWS_BETWEEN_PAUSES));
    }
    let steps = 0;
    for (const parent of parents) {
      const children = [...parent.byKey!.values()];
      const order = yield* stage(
        sortByValue(children.length, (at) => children[at]!.key, true),
        0.9,
        0.9,
      );
      parent.children = Array.from(order, (at) => children[at]!);
      for (const child of children) if (child.byKey) parents.push(child);
      if (++steps % 64 === 0) yield 0.9;
    }
    if (length > MOST_SHOWN_AT_ONCE) yield* this.#prepareForShowing();
  }

  /** Where a row was last placed. */
  bucketOf(item: Item): Bucket<Item> | undefined {
    const own = this.#ownBucket(item);
    return own?.items.includes(item) ? own : this.#buckets[this.#itemIndex.indexOf(item)];
  }

  noteChanged(item: Item): void {
    if (this.isOutdated) return;
    this.#changed.add(item);
    if (this.#changed.size <= Math.max(MOST_PLACED_AT_ONCE, MOST_WAITING * this.items.length)) return;
    this.isOutdated = true;
    this.#changed.clear();
  }

  noteAddedOrDeleted(items: ArrayLike<Item>): void {
    this.#addedOrDeleted ??= new Set();
    for (let at = 0; at < items.length; at++) this.#addedOrDeleted.add(items[at]!);
  }

  /** Each successor takes the place of its predecessor at once, and counts as changed. */
  replace(successors: ReadonlyMap<Item, Item>): void {
    for (const index of this.#indicesOf(successors)) {
      const successor = successors.get(this.items[index]!)!;
      const bucket = this.#buckets[index];
      if (bucket) bucket.items[bucket.positionOf(index)] = successor;
      this.#itemIndex.replace(index, successor);
      this.items[index] = successor;
    }
    for (const old of successors.keys()) this.#changed.delete(old);
    for (const successor of successors.values()) this.noteChanged(successor);
  }

  /** A changed value costs its own buckets. Rows that came or went cost a pass over all, which reads no values. */
  catchUp(): BucketEdits<Item> {
    const edits = new BucketEdits(this.plan.measures);
    const notified = this.#addedOrDeleted;
    this.#addedOrDeleted = undefined;
    const added = notified ? this.#renumber(diffChildren(this.items, this.#list(), notified), edits) : [];
    // A row that was deleted and added again may have other values.
    for (const item of notified ?? []) this.#changed.add(item);
    for (const index of added) this.#changed.delete(this.items[index]!);
    for (const index of added.splice(MOST_PLACED_AT_ONCE)) this.noteChanged(this.items[index]!);

    const changed = new Set<Item>();
    for (const item of this.#changed) {
      if (changed.size === MOST_PLACED_AT_ONCE) break;
      changed.add(item);
      this.#changed.delete(item);
    }
    for (const index of [...added, ...this.#indicesOf(changed)]) this.#place(index, edits);
    edits.apply(this.items);
    return edits;
  }

  /** By index. A row that the filter hides has none. It is made on first use, since a row's keys mostly lead to its bucket. */
  get #buckets(): (Bucket<Item> | undefined)[] {
    if (this.#bucketsByIndex) return this.#bucketsByIndex;
    const byIndex = new Array<Bucket<Item> | undefined>(this.items.length);
    const buckets = [this.root];
    for (const bucket of buckets) {
      const { byKey, indices } = bucket;
      for (const child of byKey?.values() ?? []) buckets.push(child);
      for (let at = 0; at < indices.length; at++) byIndex[indices[at]!] = bucket;
    }
    return (this.#bucketsByIndex = byIndex);
  }

  /** Works out the aggregates of large buckets, and leaves the first frame a task of its own. */
  *#prepareForShowing(): Work<void> {
    for (const bucket of this.root.subtree()) {
      if (bucket.indices.length < FEWEST_PREPARED) continue;
      this.plan.measures.forEach(
        (measure, at) => typeof measure.aggregate === 'string' && bucket.aggregate(measure, at),
      );
      yield 0.95;
    }
    yield* pauseForTask(1);
  }

  #fill(from: number, to: number): void {
    const { items } = this;
    const { matches, measures } = this.plan;
    const buckets = this.#bucketsByIndex;
    for (let index = from; index < to; index++) {
      const item = items[index]!;
      // A model need not know anything about an item that it has deleted.
      if (this.#addedOrDeleted?.has(item) || (matches && !matches(item))) continue;
      const bucket = this.#bucketFor(item);
      if (buckets) buckets[index] = bucket;
      bucket.indices.push(index);
      for (let at = 0; at < measures.length; at++) {
        const { read, termOf } = measures[at]!;
        bucket.terms[at]!.push(termOf(read(item)));
      }
    }
  }

  /** The bucket that a row's values call for, made if need be. */
  #bucketFor(item: Item, edits?: BucketEdits<Item>): Bucket<Item> {
    const { levels } = this.plan;
    let bucket = this.root;
    for (let level = 0; level < levels.length; level++) {
      const { read, keyOf } = levels[level]!;
      const value = read(item);
      const key = keyOf(value);
      let child = bucket.byKey!.get(key);
      if (!child) {
        bucket.byKey!.set(key, (child = new Bucket(this, bucket, key, value)));
        edits?.addBucket(child);
      }
      bucket = child;
    }
    return bucket;
  }

  #place(index: number, edits: BucketEdits<Item>): void {
    const item = this.items[index]!;
    let to: Bucket<Item> | undefined;
    try {
      if (this.plan.matches?.(item) ?? true) to = this.#bucketFor(item, edits);
    } catch {
      // Grouping afresh reports the filter's error.
      this.isOutdated = true;
    }
    const position = to?.positionOf(index) ?? -1;
    if (to?.indices[position] === index) {
      edits.refresh(to, position, item);
      return;
    }
    const from = this.#buckets[index];
    this.#buckets[index] = to;
    if (from) edits.remove(from, from.positionOf(index));
    if (to) edits.add(to, index, item);
  }

  /** Takes the list as it is now. Returns the indices of the rows that are in no bucket yet. */
  #renumber({ items, newIndices, added }: ChildrenDiff<Item>, edits: BucketEdits<Item>): number[] {
    if (!newIndices) return [];
    const [before, buckets] = [this.#buckets, new Array<Bucket<Item> | undefined>(items.length)];
    for (let old = 0; old < newIndices.length; old++) {
      if (newIndices[old]! >= 0) buckets[newIndices[old]!] = before[old];
    }
    for (const bucket of this.root.subtree()) edits.renumber(bucket, newIndices, items);
    this.items = items;
    this.#itemIndex = new ItemIndex(items);
    this.#bucketsByIndex = buckets;
    return added.filter((index) => !buckets[index]);
  }

  #indicesOf(wanted: ReadonlySet<Item> | ReadonlyMap<Item, Item>): number[] {
    if (wanted.size > MOST_PLACED_AT_ONCE) return this.#itemIndex.indicesOf(wanted);
    const [indices, elsewhere] = [[] as number[], new Set<Item>()];
    for (const item of wanted.keys()) {
      const own = this.#ownBucket(item);
      const index = own?.indices[own.items.indexOf(item)];
      if (index === undefined) elsewhere.add(item);
      else indices.push(index);
    }
    return indices.concat(this.#itemIndex.indicesOf(elsewhere));
  }

  /** Most changes leave a row's keys as they were, so these lead to its bucket. `undefined` if that is too large to scan. */
  #ownBucket(item: Item): Bucket<Item> | undefined {
    let bucket: Bucket<Item> | undefined = this.root;
    for (const { read, keyOf } of this.plan.levels) bucket = bucket?.byKey!.get(keyOf(read(item)));
    return bucket && bucket.indices.length <= LARGEST_SCANNED ? bucket : undefined;
  }
}
