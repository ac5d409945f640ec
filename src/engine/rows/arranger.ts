import { runToEnd, stage, type Work } from '../../base/slices.js';
import type { SortKey } from '../../model/sort-key.js';
import { sequence } from '../sort/blocks.js';
import { indexComparator, sortItems } from '../sort/item-sort.js';
import type { Status } from '../status.js';
import type { Branch } from './branch.js';
import { type ChildrenDiff, diffChildren } from './children-diff.js';
import { Pacer } from './descendants.js';
import { appendUnsorted, carryOrder, insertSorted } from './placement.js';
import type { RowTree } from './row-tree.js';
import type { Sieve } from './sieve.js';

/** Up to this many changed items are placed one by one, at once; more start a fresh sort, in slices. */
const MOST_PLACED_AT_ONCE = 3000;
const DEFAULT_COMPARE: readonly SortKey[] = [{ column: -1, ascending: true }];

/** Keeps every open branch sorted and filtered: from scratch in slices, and after small changes item by item. */
export class Arranger<Item> {
  readonly #tree: RowTree<Item>;
  readonly #status: Status<Item>;
  readonly #onCancel: () => void;
  #sort: readonly SortKey[] = [];
  #sieve: Sieve<Item> | null = null;
  /** A branch with another stamp is not in order yet. */
  #stamp = 1;
  #waiting: Branch<Item>[] = [];
  /** Whether the next run, and not the present one, is to start from the top. */
  #isRootDue = false;
  #run: AbortController | null = null;
  #outcome: Promise<true | undefined> = Promise.resolve(true);
  /** For each branch being arranged, the items that changed, came or went since its snapshot was taken. */
  readonly #disturbed = new Map<Set<Item>, Branch<Item>>();

  constructor(tree: RowTree<Item>, status: Status<Item>, onCancel: () => void) {
    this.#tree = tree;
    this.#status = status;
    this.#onCancel = onCancel;
  }

  /** Whether rows can be anywhere but in the model's order. */
  get isActive(): boolean {
    return !this.#tree.virtualModel && (this.#keys.length > 0 || this.#sieve !== null);
  }

  get isFiltering(): boolean {
    return this.#sieve !== null;
  }

  get #keys(): readonly SortKey[] {
    return this.#sort.length === 0 && this.#tree.model.hasDefaultCompare() ? DEFAULT_COMPARE : this.#sort;
  }

  /** Supersedes whatever was under way. Rows keep their old order until their new one is complete. */
  setQuery(sort: readonly SortKey[], sieve: Sieve<Item> | null): void {
    this.stop();
    this.#sort = sort;
    this.#sieve = sieve;
    this.outdateAll();
  }

  /** Marks every branch as out of order. Work under way finishes first, so a stream of these cannot starve it. */
  outdateAll(): void {
    this.#stamp++;
    this.#isRootDue = true;
  }

  /** Queues a branch and its open descendants. `start` sets the work going. */
  request(branch: Branch<Item>): void {
    if (this.#waiting.at(-1) !== branch) this.#waiting.push(branch);
  }

  start(): void {
    if (this.#run) return;
    if (this.#isRootDue) this.request(this.#tree.root);
    this.#isRootDue = false;
    if (this.#waiting.length === 0) return;
    const run = (this.#run = new AbortController());
    const options = { signal: run.signal, onCancel: this.#onCancel };
    this.#outcome = this.#status.run(this.#sieve ? 'filtering' : 'sorting', this.#arrangeWaiting(run), options);
    this.#status.watch(this.#outcome);
  }

  stop(): void {
    this.#run?.abort();
    this.#run = null;
    this.#waiting = [];
  }

  /** Resolves when the present run has ended, or the one that superseded it. Rejects with what the model threw. */
  async finished(): Promise<void> {
    for (let awaited; awaited !== this.#outcome;) if (await (awaited = this.#outcome)) return;
  }

  /** Puts a branch in order on the spot if that is quick, and otherwise queues it. */
  arrangeSoon(branch: Branch<Item>): void {
    const isBounded = !this.#sieve || this.#tree.isFlat;
    if (!this.isActive || (isBounded && branch.count <= MOST_PLACED_AT_ONCE)) runToEnd(this.arrange(branch));
    if (branch.stamp !== this.#stamp || branch.children.length > 0) this.request(branch);
  }

  /** Puts one branch in order, unless it is already. */
  *arrange(branch: Branch<Item>): Work<void> {
    const stamp = this.#stamp;
    const { items } = branch;
    if (branch.stamp === stamp || !items) return;
    if (!this.isActive) {
      branch.stamp = stamp;
      if (branch.order) this.#tree.rearrange(branch, { items, order: null, newIndices: null });
      return;
    }
    const [sort, sieve] = [this.#sort, this.#sieve];
    const disturbed = new Set<Item>();
    this.#disturbed.set(disturbed, branch);
    try {
      const work = this.#orderOf(branch, items, disturbed);
      let step = work.next();
      for (; !step.done; step = work.next()) {
        yield step.value;
        if (branch.removed || branch.stamp === this.#stamp || sort !== this.#sort || sieve !== this.#sieve) return;
      }
      branch.stamp = stamp;
      this.#tree.rearrange(branch, { items: branch.items!, order: step.value, newIndices: null });
    } finally {
      this.#disturbed.delete(disturbed);
    }
  }

  /** Tells work under way on a branch not to rely on these items. */
  disturb(branch: Branch<Item>, items: Iterable<Item>): void {
    for (const [disturbed, arranging] of this.#disturbed) {
      if (arranging === branch) for (const item of items) disturbed.add(item);
    }
  }

  /** Applies a change of a branch's children and of their values. Linear copies, and comparisons only for those. */
  reconcile(branch: Branch<Item>, diff: ChildrenDiff<Item>, changed: ReadonlySet<Item>): void {
    const { items, newIndices, arrivals } = diff;
    const changedIndices = branch.itemIndex
      .indicesOf(changed)
      .map((index) => (newIndices ? newIndices[index]! : index));
    const loose = new Set([...arrivals, ...changedIndices.filter((index) => index >= 0)]);
    if (loose.size === 0 && !newIndices) return;
    if (this.#disturbed.size > 0) {
      this.disturb(branch, [...diff.departures, ...Array.from(loose, (index) => items[index]!)]);
    }

    if (!newIndices && this.#areInPlace(branch, loose)) return;
    if (this.isActive && loose.size > MOST_PLACED_AT_ONCE) this.outdate(branch);
    let order: Uint32Array | null = null;
    if (this.isActive && branch.stamp === this.#stamp) {
      order = this.#place(branch, items, carryOrder(branch.order!, newIndices, [...loose], items.length), [...loose]);
    } else if (branch.order) {
      order = appendUnsorted(carryOrder(branch.order, newIndices, arrivals, items.length), arrivals);
    }
    this.#tree.rearrange(branch, { items, order, newIndices, singledOut: loose });

    for (const index of this.#sieve ? loose : []) {
      const child = this.#tree.branchOf(items[index]!);
      if (child?.parent === branch && child.insideMatch !== this.#sieve?.isInsideMatch(child, this.#stamp))
        this.outdate(child);
    }
  }

  /** Has a branch arranged from scratch; under a filter, all beneath it too. */
  outdate(branch: Branch<Item>): void {
    for (const member of this.#sieve ? branch.family() : [branch]) member.stamp = 0;
    this.request(branch);
  }

  /** Whether changed items still sort between their neighbours, as after a change to any other column. */
  #areInPlace(branch: Branch<Item>, indices: ReadonlySet<number>): boolean {
    const { order } = branch;
    if (!order || this.#sieve || branch.stamp !== this.#stamp || indices.size > MOST_PLACED_AT_ONCE) return false;
    const compare = indexComparator(this.#tree.model, this.#keys, branch.items!);
    const isInOrderAt = (at: number): boolean =>
      at === 0 || at === order.length || compare(order[at - 1]!, order[at]!) < 0;
    return [...indices].every((index) => {
      const position = branch.positionOf(index);
      return isInOrderAt(position) && isInOrderAt(position + 1);
    });
  }

  *#arrangeWaiting(run: AbortController): Work<true> {
    const pacer = new Pacer();
    try {
      for (let visited = 0, branch = this.#waiting.pop(); branch; visited++, branch = this.#waiting.pop()) {
        if (branch.removed || !branch.expanded) continue;
        const [done, total] = [visited, visited + this.#waiting.length + 1];
        const wasInOrder = branch.stamp === this.#stamp;
        yield* stage(this.arrange(branch), done / total, (done + 1) / total);
        if (!wasInOrder) this.#sieve?.openTowardsMatches(branch);
        for (const child of branch.children.toReversed()) if (child.expanded) this.#waiting.push(child);
        if (pacer.isDue(1 + branch.count) && this.#waiting.length > 0) yield done / total;
      }
      return true;
    } finally {
      if (this.#run === run) this.#run = null;
    }
  }

  *#orderOf(branch: Branch<Item>, snapshot: Item[], disturbed: Set<Item>): Work<Uint32Array> {
    const [keys, sieve] = [this.#keys, this.#sieve];
    const split = !sieve ? 0 : keys.length > 0 ? 0.6 : 1;
    branch.insideMatch = sieve?.isInsideMatch(branch, this.#stamp) ?? false;
    let order = sieve ? yield* stage(sieve.sift(branch, snapshot, disturbed), 0, split) : sequence(snapshot.length);
    if (keys.length > 0) order = yield* stage(sortItems(this.#tree.model, keys, snapshot, order, disturbed), split, 1);

    // Catch up with what changed meanwhile, a slice's worth at a time.
    for (let items = snapshot; disturbed.size > 0;) {
      const diff = diffChildren(items, branch.items!, disturbed);
      items = branch.items!;
      const loose = [...new Set([...diff.arrivals, ...branch.itemIndex.indicesOf(disturbed)])];
      order = carryOrder(order, diff.newIndices, loose, items.length);
      order = this.#place(branch, items, order, loose.splice(0, MOST_PLACED_AT_ONCE));
      disturbed.clear();
      for (const index of loose) disturbed.add(items[index]!);
      if (disturbed.size > 0) yield 1;
    }
    return order;
  }

  #place(branch: Branch<Item>, items: readonly Item[], order: Uint32Array, loose: number[]): Uint32Array {
    const kept = loose.filter((index) => this.#sieve?.keeps(branch, items[index]!, this.#stamp) ?? true);
    return insertSorted(order, kept, indexComparator(this.#tree.model, this.#keys, items));
  }
}
