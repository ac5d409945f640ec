import type { Emitter } from '../events/emitter.js';
import type { Jobs } from '../status/jobs.js';
import type { Messages } from '../status/messages.js';
import { stage, type Work } from '../../base/slices.js';
import { type AllStrings, reasonOf } from '../status/strings.js';
import type { RowSorter } from './row-sorter.js';
import { type Branch, itemOf, type RowAddress } from './branch.js';
import { PauseCounter } from './descendants.js';
import type { RowTree } from './row-tree.js';

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly sorter: RowSorter<Item>;
  readonly jobs: Jobs;
  readonly messages: Messages;
  readonly events: Emitter<Item>;
  strings(): AllStrings;
  invalidate(): void;
  /** The children of a branch can be read now. */
  onLoaded(branch: Branch<Item>): void;
  /** Called between closing a branch and the event for it, so that a lost selection is reported first. */
  onRowsHidden(): void;
}

/** Opens and closes branches, with their events, and fetches children that load asynchronously. */
export class Expansion<Item> {
  readonly #deps: Dependencies<Item>;
  readonly #tree: RowTree<Item>;
  readonly #loads = new Map<Branch<Item>, Promise<void>>();
  #loading = new AbortController();

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
    this.#tree = deps.tree;
  }

  /** Opens or closes a row of any kind of tree. Opening one that failed to load tries again. */
  setExpanded(address: RowAddress<Item>, expanded: boolean): void {
    const { flattenedTree } = this.#tree;
    const { events } = this.#deps;
    const item = itemOf(address);
    const own = this.#tree.branchOf(item);
    if (flattenedTree) {
      if (!events.emit(expanded ? 'onItemExpanding' : 'onItemCollapsing', { item })) return;
      flattenedTree.setExpanded(address.position, expanded);
      this.#tree.expansionVersion++;
      events.emit(expanded ? 'onItemExpanded' : 'onItemCollapsed', { item });
    } else if (!expanded) this.collapse(item);
    else if (own?.expanded) this.load(own);
    else this.expand(address);
  }

  isExpanded(item: Item): boolean {
    const branch = this.#tree.branchOf(item);
    return !!branch && this.#tree.isShown(branch);
  }

  /** Returns the branch if it ends up open. `quietly` skips the events. */
  expand(address: RowAddress<Item>, quietly = false): Branch<Item> | null {
    let item = itemOf(address);
    if (!this.#tree.canExpand(item)) return null;
    let branch = this.#tree.branchOf(item);
    if (branch?.expanded) return branch;

    const mark = this.#deps.events.has('onItemExpanding') && this.#tree.marks.create('exact', address);
    const isAllowed = quietly || this.#deps.events.emit('onItemExpanding', { item });
    if (mark) this.#tree.marks.release(mark);
    const place = mark ? mark.address : address;
    if (!isAllowed || !place) return null;
    item = itemOf(place);

    const loading = branch?.load === 'loading' || branch?.load === 'loaded' ? undefined : this.#askModel(item);
    branch = this.#tree.readBranch(place, !!loading);
    if (branch.load !== 'loading') this.#follow(branch, loading);
    this.#tree.setExpanded(branch, true);
    this.#deps.sorter.sortSoon(branch);
    this.#deps.invalidate();
    if (!quietly) this.#deps.events.emit('onItemExpanded', { item });
    return branch.removed || !branch.expanded ? null : branch;
  }

  collapse(item: Item): void {
    const { events } = this.#deps;
    const branch = this.#tree.branchOf(item);
    const isOpen = (): boolean => !!branch?.parent && branch.expanded && !branch.removed;
    if (!isOpen() || !events.emit('onItemCollapsing', { item }) || !isOpen()) return;
    this.#tree.setExpanded(branch!, false);
    this.#deps.invalidate();
    this.#deps.onRowsHidden();
    events.emit('onItemCollapsed', { item: branch!.item as Item });
  }

  /** Opens an item's ancestors and returns its address, or `null` if it is unknown, filtered out or behind a veto. */
  reveal(item: Item): RowAddress<Item> | null {
    const tree = this.#tree;
    const closed: Item[] = [];
    for (let at = tree.isFlat ? null : tree.model.getParent(item); at !== null; at = tree.model.getParent(at)) {
      if (this.isExpanded(at)) break;
      closed.push(at);
    }
    for (const ancestor of closed.reverse()) {
      const address = tree.locate(ancestor);
      if (!address || !this.expand(address)) return null;
    }
    return tree.locate(item);
  }

  /** Opens everything beneath a branch, in slices, waiting for children that load asynchronously. */
  async expandBeneath(top: Branch<Item>): Promise<void> {
    const { jobs } = this.#deps;
    for (let branches = [top]; branches.length > 0;) {
      const unloaded = await jobs.run(this.#deps.strings().expanding, this.#expandAll(branches));
      await jobs.wait(Promise.all(unloaded?.map((branch) => this.loaded(branch)) ?? []));
      branches = unloaded?.filter((branch) => branch.load === 'loaded') ?? [];
    }
    await this.#deps.sorter.finished();
  }

  /** Closes a branch and everything beneath it. The top level stays open. */
  collapseBeneath(top: Branch<Item>): void {
    for (const branch of [...top.subtree()]) if (!branch.removed) this.collapse(branch.item as Item);
  }

  /** Asks for a branch's children, unless that is under way or done. */
  load(branch: Branch<Item>): void {
    if (branch.load === 'loading' || branch.load === 'loaded') return;
    const wasFailed = branch.load !== 'unasked';
    if (wasFailed) this.#deps.messages.warn(null);
    this.#follow(branch, this.#askModel(branch.item));
    if (wasFailed && !this.#loads.has(branch)) this.#deps.onLoaded(branch);
    this.#deps.invalidate();
  }

  loaded(branch: Branch<Item>): Promise<void> {
    return this.#loads.get(branch) ?? Promise.resolve();
  }

  /** Gives up all loads under way. */
  abortLoads(): void {
    this.#loading.abort();
    this.#loading = new AbortController();
    for (const branch of this.#loads.keys()) branch.load = 'unasked';
    this.#loads.clear();
  }

  #askModel(item: Item | null): Promise<unknown> | undefined {
    try {
      return this.#tree.model.loadChildren(item, this.#loading.signal);
    } catch (error) {
      return Promise.reject(error instanceof Error ? error : new Error(String(error)));
    }
  }

  #follow(branch: Branch<Item>, loading: Promise<unknown> | undefined): void {
    branch.load = loading ? 'loading' : 'loaded';
    if (!loading) return;
    const { signal } = this.#loading;
    const finish = (state: 'loaded' | { error: unknown }): void => {
      if (signal.aborted) return;
      this.#loads.delete(branch);
      branch.load = state;
      this.#deps.invalidate();
      if (branch.removed) return;
      if (state === 'loaded') this.#deps.onLoaded(branch);
      // A column may be too narrow to show why.
      else if (branch.parent) this.#deps.messages.warn(this.#deps.strings().loadFailed(reasonOf(state.error)));
    };
    this.#loads.set(
      branch,
      loading.then(
        () => finish('loaded'),
        (error: unknown) => finish({ error }),
      ),
    );
  }

  /** Returns the branches whose children are still on their way. */
  *#expandAll(tops: readonly Branch<Item>[]): Work<Branch<Item>[]> {
    const pauses = new PauseCounter();
    const queue = [...tops];
    const unloaded: Branch<Item>[] = [];
    for (const [done, branch] of queue.entries()) {
      if (branch.load === 'loading') unloaded.push(branch);
      yield* stage(this.#deps.sorter.sortBranch(branch), done / queue.length, done / queue.length);
      // By index, which a sort does not change; and again if the children themselves changed meanwhile.
      for (let numbering = -1; numbering !== branch.numbering;) {
        ({ numbering } = branch);
        for (let index = 0; index < branch.items!.length && branch.expanded && !branch.removed; index++) {
          const isContainer = this.#tree.canExpand(branch.items![index]!);
          const position = isContainer ? branch.positionOf(index) : -1;
          const child = position < 0 ? null : this.expand({ branch, position });
          if (child) queue.push(child);
          if (pauses.isDue(child ? 1 + child.count / 64 : 1 / 8)) yield done / queue.length;
        }
      }
    }
    return unloaded;
  }
}
