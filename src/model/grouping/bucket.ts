import { partitionPoint } from '../../base/partition-point.js';
import { compareValues } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';
import { applyAggregate, type GroupKey, type Measure, type Plan } from './plan.js';
import { indexOfExtreme, Sum } from './tally.js';

/** A group as a view knows it. It outlives its bucket, which is made anew whenever the rows are grouped afresh. */
export class Group<Item> {
  bucket: Bucket<Item>;

  constructor(bucket: Bucket<Item>) {
    this.bucket = bucket;
  }
}

/** What the buckets of one index share. */
interface GroupedList<Item> {
  readonly items: readonly Item[];
  readonly plan: Plan<Item>;
}

interface Extreme<Item> {
  readonly term: CellValue;
  readonly item: Item | undefined;
}

/** Of an application's function. */
type Outcome = { readonly value: CellValue } | { readonly error: unknown };

/**
 * The rows that share some keys. A bucket of the last level holds them, and any other holds buckets. Aggregates are
 * worked out from the terms when they are asked for, and never adjusted, so they cannot drift.
 */
export class Bucket<Item> {
  readonly parent: Bucket<Item> | null;
  /** -1 for the bucket of all rows. */
  readonly level: number;
  readonly key: GroupKey;
  /** The value that the key was made from. */
  readonly value: CellValue;
  group: Group<Item> = new Group(this);

  /** Absent at the last level. */
  readonly byKey: Map<GroupKey, Bucket<Item>> | undefined;
  /** In the order of their keys. */
  children: Bucket<Item>[] = [];

  /** The places of its rows in the model, ascending. `terms` holds a list as long for each measure. */
  readonly indices: number[] = [];
  readonly terms: CellValue[][];

  readonly #list: GroupedList<Item>;
  readonly #items: Item[] = [];
  #count: number | undefined;
  #results: (Sum | Extreme<Item> | Outcome | undefined)[] | undefined;

  constructor(list: GroupedList<Item>, parent: Bucket<Item> | null, key: GroupKey, value: CellValue) {
    const { levels, measures } = list.plan;
    this.#list = list;
    this.parent = parent;
    this.level = parent ? parent.level + 1 : -1;
    this.key = key;
    this.value = value;
    this.byKey = this.level + 1 < levels.length ? new Map() : undefined;
    this.terms = this.byKey ? [] : measures.map(() => []);
  }

  /** Its own rows, in the model's order. They are looked up when first asked for, since most groups are never opened. */
  get items(): Item[] {
    const { indices } = this;
    for (let at = this.#items.length; at < indices.length; at++) this.#items.push(this.#list.items[indices[at]!]!);
    return this.#items;
  }

  /** How many rows it has, at any depth. */
  get count(): number {
    return (this.#count ??= this.children.reduce((count, child) => count + child.count, this.indices.length));
  }

  get firstItem(): Item | undefined {
    return this.byKey ? this.children[0]?.firstItem : this.#itemAt(0);
  }

  /** Where a model index is, or belongs, among `indices`. */
  positionOf(index: number): number {
    return partitionPoint(this.indices.length, (at) => this.indices[at]! < index);
  }

  insertChild(child: Bucket<Item>): void {
    const { children } = this;
    const place = partitionPoint(children.length, (at) => compareValues(children[at]!.key, child.key) <= 0);
    children.splice(place, 0, child);
  }

  *subtree(): Generator<Bucket<Item>> {
    yield this;
    for (const child of this.children) yield* child.subtree();
  }

  /** Call when a row in it has changed. */
  forgetResults(): void {
    this.#count = this.#results = undefined;
  }

  /** `at` is the measure's index in the plan. It costs the rows or the child buckets once, and throws what the application's function throws. */
  aggregate(measure: Measure<Item>, at: number): CellValue {
    const { aggregate } = measure;
    if (typeof aggregate !== 'string') {
      const outcome = this.#cached(at, (): Outcome => {
        try {
          return { value: applyAggregate(measure, this.#allItems()) };
        } catch (error) {
          return { error };
        }
      });
      if ('error' in outcome) throw outcome.error;
      return outcome.value;
    }
    if (aggregate === 'min' || aggregate === 'max') {
      const { item } = this.#extreme(at, aggregate === 'min' ? 1 : -1);
      return item === undefined ? null : measure.read(item);
    }
    const { count, total } = this.#sum(at);
    if (aggregate === 'count') return count;
    return aggregate === 'sum' || total === null ? total : Number(total) / count;
  }

  #sum(at: number): Sum {
    return this.#cached(at, () => {
      const sum = new Sum();
      if (!this.byKey) sum.addAll(this.terms[at]!);
      for (const child of this.children) sum.merge(child.#sum(at));
      return sum;
    });
  }

  #extreme(at: number, sign: 1 | -1): Extreme<Item> {
    return this.#cached(at, () => {
      const extremes = this.children.map((child) => child.#extreme(at, sign));
      const terms = this.terms[at] ?? extremes.map(({ term }) => term);
      const found = indexOfExtreme(terms, sign);
      return extremes[found] ?? { term: terms[found] ?? null, item: this.#itemAt(found) };
    });
  }

  #itemAt(position: number): Item | undefined {
    return this.#list.items[this.indices[position] ?? -1];
  }

  #allItems(): readonly Item[] {
    if (!this.byKey) return this.items;
    const indices = Uint32Array.from([...this.subtree()].flatMap((bucket) => bucket.indices));
    return Array.from(indices.sort(), (index) => this.#list.items[index]!);
  }

  #cached<Result extends Sum | Extreme<Item> | Outcome>(at: number, compute: () => Result): Result {
    return ((this.#results ??= [])[at] ??= compute()) as Result;
  }
}
