import { RangeSet } from '../../base/range-set.js';
import type { Parts } from '../../engine/parts.js';
import type { Branch } from '../../engine/rows/branch.js';
import type { DeepSelection, SelectedSets } from '../../engine/selection/selection.js';
import type { DataViewModelNotifier } from '../../model/notifier.js';
import { TickedItems } from './ticked-items.js';

type TreeParts<Item> = Parts<Item, 'tree' | 'cells' | 'query' | 'selection' | 'cursor'>;

/** Keeps the selected rows of a tree and its ticks the same. Add it to the model as a notifier. */
export class TreeSelection<Item> implements DeepSelection<Item>, DataViewModelNotifier<Item> {
  readonly #parts: TreeParts<Item>;
  readonly #onTooMany: () => void;
  readonly ticks: TickedItems<Item>;
  /** Goes up whenever a tick may be different. */
  revision = 0;
  /** What the ticks were last brought in line with. */
  #root: Branch<Item>;
  #filter: unknown;
  #version = -1;
  #isOutdated = false;
  /** What the change under way has done apart from the rows. */
  #wasCleared = false;
  #hasChanged = false;

  constructor(parts: TreeParts<Item>, onTooMany: () => void) {
    this.#parts = parts;
    this.#onTooMany = onTooMany;
    this.#root = parts.tree.root;
    this.ticks = new TickedItems(parts);
  }

  get count(): number {
    return this.ticks.items.size;
  }

  items(): Item[] {
    return this.ticks.list();
  }

  has(item: Item): boolean {
    return this.ticks.items.has(item);
  }

  delete(item: Item): void {
    if (!this.ticks.get(item)) return;
    const { model } = this.#parts.tree;
    this.ticks.untick(item);
    for (let at = model.getParent(item); at !== null; at = model.getParent(at)) this.ticks.set(at, false);
    this.ticks.recount();
    this.#hasChanged = true;
  }

  clear(): void {
    this.#hasChanged ||= this.count > 0;
    this.#wasCleared = true;
    this.ticks.clear();
  }

  adopt(before: SelectedSets<Item>, isUsersRange: boolean): boolean {
    const { tree, selection, cursor } = this.#parts;
    const changes = new Map<Branch<Item>, RangeSet>();
    for (const branch of new Set([...before.keys(), ...selection.snapshot().keys()])) {
      const [old, now] = [(!this.#wasCleared && before.get(branch)) || RangeSet.EMPTY, selection.in(branch)];
      if (!old.equals(now)) changes.set(branch, old.difference(now).union(now.difference(old)));
    }
    const touched = new Set<Branch<Item>>();
    for (const [branch, positions] of changes) {
      for (let at = branch; at.parent; at = at.parent) touched.add(at);
      for (const position of positions) {
        const item = branch.itemAt(position);
        const own = tree.branchOf(item);
        // An open parent that a range only passes over is left to follow its children.
        const isPassed = own?.isOpen && own.count > 0 && (changes.has(own) || (isUsersRange && item !== cursor.item));
        if (isPassed) touched.add(own);
        else if (selection.has({ branch, position })) this.#guard(() => this.ticks.tick(item, branch.insideMatch));
        else this.ticks.untick(item);
      }
    }
    for (const branch of [...touched].sort((a, b) => b.depth - a.depth)) {
      this.ticks.set(branch.item as Item, this.ticks.ofRows(branch));
    }
    const hasChanged = this.#hasChanged;
    if (hasChanged || changes.size > 0) this.#selectRows();
    this.#wasCleared = this.#hasChanged = false;
    return hasChanged || !selection.equals(before);
  }

  follow(): void {
    const { tree, selection } = this.#parts;
    const { ticks } = this;
    const isReset = tree.root !== this.#root;
    const isOutdated = isReset || this.#isOutdated || ticks.filter !== this.#filter;
    if (!isOutdated && tree.version === this.#version) return;
    selection.hasLostRows = isReset && this.count > 0;
    if (isReset) ticks.clear();
    else if (isOutdated || ticks.hasHeirs) this.#guard(() => (selection.hasLostRows = ticks.recount()));
    [this.#root, this.#filter, this.#version, this.#isOutdated] = [tree.root, ticks.filter, tree.version, false];
    this.#selectRows();
  }

  itemsAdded = (): void => void (this.#isOutdated = true);
  itemsDeleted = this.itemsAdded;
  childrenChanged = this.itemsAdded;
  resort = this.itemsAdded;
  valueChanged = (): void => void (this.#isOutdated ||= !!this.ticks.filter);
  itemsChanged = this.valueChanged;

  itemsReplaced(successors: ReadonlyMap<Item, Item>): void {
    this.ticks.replace(successors);
    // A new parent may have other children.
    this.#isOutdated ||=
      !!this.ticks.filter || [...successors.values()].some((item) => this.#parts.tree.canExpand(item));
  }

  /** Costs the open branches, and the rows of those that are ticked in part. */
  #selectRows(): void {
    const { tree, selection } = this.#parts;
    const branches = [tree.root];
    for (const branch of branches) {
      const tick = branch.parent ? this.ticks.get(branch.item as Item) : this.count > 0 && 'mixed';
      const positions: number[] = [];
      for (let position = 0; tick === 'mixed' && position < branch.count; position++) {
        if (this.ticks.get(branch.itemAt(position)) === true) positions.push(position);
      }
      selection.set(branch, tick === true ? RangeSet.of(0, branch.count) : RangeSet.from(positions));
      for (const child of branch.openChildren) branches.push(child);
    }
    this.revision++;
  }

  #guard(action: () => unknown): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.#onTooMany();
    }
  }
}
