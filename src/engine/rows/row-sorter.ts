import type { Jobs } from '../status/jobs.js';
import type { Messages } from '../status/messages.js';
import type { AllStrings } from '../status/strings.js';
import { partitionPoint } from '../../base/partition-point.js';
import { pauseForTask, runToEnd, stage, type Work } from '../../base/slices.js';
import { DataViewModel } from '../../model/data-view-model.js';
import type { SortKey } from '../../model/sort-key.js';
import { sequence } from '../sort/blocks.js';
import { indexComparator, sortItems } from '../sort/item-sort.js';
import type { Branch } from './branch.js';
import { type ChildrenDiff, diffChildren } from '../../base/children-diff.js';
import { PauseCounter } from './descendants.js';
import { appendUnsorted, renumberOrder, insertSorted, shiftOrder } from './placement.js';
import type { RowTree } from './row-tree.js';
import type { TreeFilter } from './tree-filter.js';

/** Up to this many changed items are placed one by one, at once; more start a fresh sort, in slices. */
const MOST_PLACED_AT_ONCE = 3000;
const MOST_SORTED_AFTER_REPLACING = 100_000;
const DEFAULT_COMPARE: readonly SortKey[] = [{ column: -1, ascending: true }];

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly jobs: Jobs;
  readonly messages: Messages;
  strings(): AllStrings;
  invalidate(): void;
}

interface SorterQuery<Item> {
  readonly sort: readonly SortKey[];
  readonly filter: TreeFilter<Item> | null;
  /** Whether the rows that pass are among those of the last query, in the same order. */
  readonly isNarrowing: boolean;
  /** Called if the user cancels the work. */
  readonly onCancel: () => void;
}

/** Keeps every open branch sorted and filtered: from scratch in slices, and after small changes item by item. */
export class RowSorter<Item> {
  readonly #tree: RowTree<Item>;
  readonly #deps: Dependencies<Item>;
  #onCancel: (() => void) | undefined;
  /** No work starts while the view is not mounted. */
  isEnabled = false;
  #sort: readonly SortKey[] = [];
  #filter: TreeFilter<Item> | null = null;
  /** A branch with another version is not in order yet. */
  #orderVersion = 1;
  /** A flat list whose order has this version or a later one holds every row that passes, already sorted. */
  #supersetVersion = Infinity;
  #waiting: Branch<Item>[] = [];
  /** The branches in which changes may have brought in a match. */
  readonly #refiltered = new Set<Branch<Item>>();
  /** Whether the next run, and not the present one, is to start from the top. */
  #isRootDue = false;
  /** Whether the next run is to leave its first slice to a later task. */
  #startsLater = false;
  #run: AbortController | null = null;
  #outcome: Promise<true | undefined> = Promise.resolve(true);
  /** For each branch being sorted, the items that changed, came or went since its snapshot was taken. */
  readonly #changedMeanwhile = new Map<Set<Item>, Branch<Item>>();

  constructor(deps: Dependencies<Item>) {
    this.#tree = deps.tree;
    this.#deps = deps;
  }

  get isRunning(): boolean {
    return this.#run !== null;
  }

  /** Whether rows can be anywhere but in the model's order. */
  get isActive(): boolean {
    return !this.#tree.virtualModel && (this.#keys.length > 0 || this.#filter !== null);
  }

  get isFiltering(): boolean {
    return this.#filter !== null;
  }

  /** Whether `reconcile` must hear of every change, for the sake of a filter or of work under way. */
  get needsDiffs(): boolean {
    return this.isFiltering || this.#changedMeanwhile.size > 0;
  }

  /** Whether the values of a model column can have a say in which rows are shown, or in their order. */
  dependsOn(column: number): boolean {
    const hasOwnCompare = this.#tree.model.compare !== DataViewModel.prototype.compare;
    return this.isFiltering || this.#keys.some((key) => hasOwnCompare || key.column === column);
  }

  get #keys(): readonly SortKey[] {
    return this.#sort.length === 0 && this.#tree.model.hasDefaultCompare() ? DEFAULT_COMPARE : this.#sort;
  }

  /** Supersedes whatever was under way. Rows keep their old order until their new one is complete. */
  setQuery({ sort, filter, isNarrowing, onCancel }: SorterQuery<Item>): void {
    const superset = isNarrowing && this.#tree.isFlat ? Math.min(this.#supersetVersion, this.#orderVersion) : Infinity;
    this.stop();
    this.#onCancel = onCancel;
    this.#sort = sort;
    this.#filter = filter;
    this.outdateAll();
    this.#supersetVersion = superset;
    this.#deps.invalidate();
  }

  /** Marks every branch as out of order. Work under way finishes first, so a stream of these cannot starve it. */
  outdateAll(): void {
    this.#orderVersion++;
    this.#supersetVersion = Infinity;
    this.#isRootDue = true;
  }

  /** Queues a branch and its open descendants. `start` sets the work going. */
  request(branch: Branch<Item>): void {
    if (this.#waiting.at(-1) !== branch) this.#waiting.push(branch);
  }

  start(): void {
    for (const branch of this.#refiltered) {
      if (branch.orderVersion !== this.#orderVersion || !this.#tree.isShown(branch)) continue;
      for (const child of this.#filter?.openTowardsMatches(branch) ?? []) this.request(child);
    }
    this.#refiltered.clear();
    if (this.#run || !this.isEnabled) return;
    if (this.#isRootDue) this.request(this.#tree.root);
    this.#isRootDue = false;
    if (this.#waiting.length === 0) return;
    const run = (this.#run = new AbortController());
    const options = { signal: run.signal, onCancel: this.#onCancel };
    const { jobs, messages } = this.#deps;
    const label = this.#deps.strings()[this.#filter ? 'filtering' : 'sorting'];
    this.#outcome = jobs.run(label, this.#sortWaiting(run), options);
    messages.warnIfRejected(this.#outcome);
  }

  stop(): void {
    this.#run?.abort();
    this.#run = null;
    this.#waiting = [];
  }

  /** Starts what is queued, and resolves when that run or its successor has ended. Rejects with what the model threw. */
  async finished(): Promise<void> {
    this.start();
    for (let awaited; awaited !== this.#outcome;) if (await (awaited = this.#outcome)) return;
  }

  /** Puts a branch in order at once if that is quick, and otherwise queues it. */
  sortSoon(branch: Branch<Item>): void {
    const isBounded = !this.#filter || this.#tree.isFlat;
    if (!this.isActive || (isBounded && branch.count <= MOST_PLACED_AT_ONCE)) runToEnd(this.sortBranch(branch));
    if (branch.orderVersion !== this.#orderVersion || branch.children.length > 0 || !isBounded) this.request(branch);
  }

  /** Puts one branch in order, unless it is already. */
  *sortBranch(branch: Branch<Item>): Work<void> {
    const orderVersion = this.#orderVersion;
    const { items } = branch;
    if (branch.orderVersion === orderVersion || !items) return;
    if (!this.isActive) {
      branch.orderVersion = orderVersion;
      if (branch.order) this.#tree.setContent(branch, { items, order: null, newIndices: null });
      return;
    }
    const [sort, filter] = [this.#sort, this.#filter];
    const changedMeanwhile = new Set<Item>();
    this.#changedMeanwhile.set(changedMeanwhile, branch);
    try {
      const work = this.#orderOf(branch, items, changedMeanwhile);
      let step = work.next();
      for (; !step.done; step = work.next()) {
        yield step.value;
        if (
          branch.removed ||
          branch.orderVersion === this.#orderVersion ||
          sort !== this.#sort ||
          filter !== this.#filter
        )
          return;
      }
      branch.orderVersion = orderVersion;
      this.#tree.setContent(branch, { items: branch.items!, order: step.value, newIndices: null });
    } finally {
      this.#changedMeanwhile.delete(changedMeanwhile);
    }
  }

  /** Tells work under way on a branch not to rely on these items. */
  noteChanged(branch: Branch<Item>, items: Iterable<Item>): void {
    for (const [changedMeanwhile, sorting] of this.#changedMeanwhile) {
      if (sorting === branch) for (const item of items) changedMeanwhile.add(item);
    }
  }

  /** Applies a change of a branch's children and of their values. Linear copies, and comparisons only for those. */
  reconcile(branch: Branch<Item>, diff: ChildrenDiff<Item>, changed: ReadonlySet<Item>): void {
    const { items, newIndices, added } = diff;
    if (newIndices && !this.isActive && !branch.order) {
      // A set of a million added rows would take longer to make than all the rest.
      const has = (index: number): boolean => added[partitionPoint(added.length, (at) => added[at]! < index)] === index;
      this.#tree.setContent(branch, { items, order: null, newIndices, repositioned: { has } });
      return;
    }
    const changedIndices = branch.itemIndex
      .indicesOf(changed)
      .map((index) => (newIndices ? newIndices[index]! : index));
    const unplaced = new Set([...added, ...changedIndices.filter((index) => index >= 0)]);
    if (unplaced.size === 0 && !newIndices) return;
    this.#supersetVersion = Infinity;
    if (this.#changedMeanwhile.size > 0) {
      this.noteChanged(branch, [...diff.removed, ...Array.from(unplaced, (index) => items[index]!)]);
    }

    if (!newIndices && this.#areInPlace(branch, unplaced)) return;
    if (this.isActive && unplaced.size > MOST_PLACED_AT_ONCE) this.outdate(branch);
    let order: Uint32Array | null = null;
    if (this.isActive && branch.orderVersion === this.#orderVersion) {
      order = this.#place(branch, items, renumberOrder(branch.order!, newIndices, [...unplaced], items.length), [
        ...unplaced,
      ]);
    } else if (branch.order) {
      order = appendUnsorted(renumberOrder(branch.order, newIndices, added, items.length), added);
    }
    this.#tree.setContent(branch, { items, order, newIndices, repositioned: unplaced });

    if (this.#filter && !this.#tree.isFlat) this.#refiltered.add(branch);
    for (const index of this.#filter ? unplaced : []) {
      const child = this.#tree.branchOf(items[index]!);
      if (child?.parent === branch && child.insideMatch !== this.#filter?.isInsideMatch(child, this.#orderVersion))
        this.outdate(child);
    }
  }

  /** Whether a branch is fully sorted and shows all its children, so that `spliceOrder` can keep it so. */
  isSettled(branch: Branch<Item>): boolean {
    return !this.needsDiffs && !!branch.order && branch.orderVersion === this.#orderVersion;
  }

  /** Follows the one item that has just been spliced into or out of such a branch, and returns its position. */
  spliceOrder(branch: Branch<Item>, index: number, hasCome: boolean): number {
    const before = branch.order!;
    const shifted = shiftOrder(before, index, hasCome);
    const order = hasCome ? this.#place(branch, branch.items!, shifted, [index]) : shifted;
    branch.setSplicedOrder(order);
    return (hasCome ? order : before).indexOf(index);
  }

  /** Has a branch sorted from scratch; under a filter, all beneath it too. */
  outdate(branch: Branch<Item>): void {
    for (const member of this.#filter ? branch.subtree() : [branch]) member.orderVersion = 0;
    this.request(branch);
  }

  /** `outdate` for a branch whose children have just been replaced. Many take long enough for one task. */
  outdateReplaced(branch: Branch<Item>): void {
    this.outdate(branch);
    this.#startsLater ||= branch.count > MOST_SORTED_AFTER_REPLACING;
  }

  /** Whether changed items still sort between their neighbours, as after a change to any other column. */
  #areInPlace(branch: Branch<Item>, indices: ReadonlySet<number>): boolean {
    const { order } = branch;
    if (!order || this.#filter || branch.orderVersion !== this.#orderVersion || indices.size > MOST_PLACED_AT_ONCE)
      return false;
    const compare = indexComparator(this.#tree.model, this.#keys, branch.items!);
    const isInOrderAt = (at: number): boolean =>
      at === 0 || at === order.length || compare(order[at - 1]!, order[at]!) < 0;
    return [...indices].every((index) => {
      const position = branch.positionOf(index);
      return isInOrderAt(position) && isInOrderAt(position + 1);
    });
  }

  *#sortWaiting(run: AbortController): Work<true> {
    const pauses = new PauseCounter();
    const startsLater = this.#startsLater;
    this.#startsLater = false;
    try {
      if (startsLater) yield* pauseForTask(0);
      for (let visited = 0, branch = this.#waiting.pop(); branch; visited++, branch = this.#waiting.pop()) {
        if (branch.removed || !branch.expanded) continue;
        const [done, total] = [visited, visited + this.#waiting.length + 1];
        yield* stage(this.sortBranch(branch), done / total, (done + 1) / total);
        this.#filter?.openTowardsMatches(branch);
        for (const child of branch.children.toReversed()) if (child.expanded) this.#waiting.push(child);
        if (pauses.isDue(1 + branch.count) && this.#waiting.length > 0) yield done / total;
      }
      return true;
    } finally {
      if (this.#run === run) this.#run = null;
    }
  }

  *#orderOf(branch: Branch<Item>, snapshot: Item[], changedMeanwhile: Set<Item>): Work<Uint32Array> {
    const [keys, filter] = [this.#keys, this.#filter];
    branch.insideMatch = filter?.isInsideMatch(branch, this.#orderVersion) ?? false;
    const superset = filter && branch.orderVersion >= this.#supersetVersion ? branch.order : null;
    const sorts = keys.length > 0 && !superset;
    const split = !filter ? 0 : sorts ? 0.6 : 1;
    let order = filter
      ? yield* stage(filter.apply(branch, snapshot, superset, changedMeanwhile), 0, split)
      : sequence(snapshot.length);
    if (sorts) order = yield* stage(sortItems(this.#tree.model, keys, snapshot, order, changedMeanwhile), split, 1);

    // Catch up with what changed meanwhile, a slice's worth at a time.
    for (let items = snapshot; changedMeanwhile.size > 0;) {
      const diff = diffChildren(items, branch.items!, changedMeanwhile);
      items = branch.items!;
      const unplaced = [...new Set([...diff.added, ...branch.itemIndex.indicesOf(changedMeanwhile)])];
      order = renumberOrder(order, diff.newIndices, unplaced, items.length);
      order = this.#place(branch, items, order, unplaced.splice(0, MOST_PLACED_AT_ONCE));
      changedMeanwhile.clear();
      for (const index of unplaced) changedMeanwhile.add(items[index]!);
      if (changedMeanwhile.size > 0) yield 1;
    }
    return order;
  }

  #place(branch: Branch<Item>, items: readonly Item[], order: Uint32Array, unplaced: number[]): Uint32Array {
    const kept = unplaced.filter((index) => this.#filter?.keeps(branch, items[index]!, this.#orderVersion) ?? true);
    return insertSorted(order, kept, indexComparator(this.#tree.model, this.#keys, items));
  }
}
