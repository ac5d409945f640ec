import { stage, type Work } from '../../base/slices.js';
import type { Context } from '../context.js';
import type { Status } from '../status.js';
import { reasonOf } from '../strings.js';
import type { Arranger } from './arranger.js';
import { type Branch, itemOf, type Spot } from './branch.js';
import { Pacer } from './descendants.js';
import type { RowTree } from './row-tree.js';

/** Opens and closes branches, with their events, and fetches children that load asynchronously. */
export class Expansion<Item> {
  readonly #context: Context<Item>;
  readonly #tree: RowTree<Item>;
  readonly #arranger: Arranger<Item>;
  readonly #status: Status<Item>;
  readonly #onLoaded: (branch: Branch<Item>) => void;
  readonly #loads = new Map<Branch<Item>, Promise<void>>();
  #loading = new AbortController();

  constructor(
    context: Context<Item>,
    parts: { tree: RowTree<Item>; arranger: Arranger<Item>; status: Status<Item> },
    onLoaded: (branch: Branch<Item>) => void,
  ) {
    this.#context = context;
    this.#tree = parts.tree;
    this.#arranger = parts.arranger;
    this.#status = parts.status;
    this.#onLoaded = onLoaded;
  }

  isExpanded(item: Item): boolean {
    const branch = this.#tree.branchOf(item);
    return !!branch && this.#tree.isShown(branch);
  }

  /** Returns the branch if it ends up open. `quietly` skips the events. */
  expand(spot: Spot<Item>, quietly = false): Branch<Item> | null {
    const item = itemOf(spot);
    if (!this.#tree.canExpand(item)) return null;
    let branch = this.#tree.branchOf(item);
    if (branch?.expanded) return branch;

    const { version } = this.#tree;
    const mark = this.#context.options.events.onItemExpanding && this.#tree.marks.create('exact', spot);
    const isAllowed = quietly || this.#context.emit('onItemExpanding', { item });
    if (mark) this.#tree.marks.release(mark);
    const place = mark && version !== this.#tree.version ? mark.spot : spot;
    if (!isAllowed || !place) return null;

    const loading = branch?.load === 'loading' || branch?.load === 'loaded' ? undefined : this.#askModel(item);
    branch = this.#tree.readBranch(place, !!loading);
    if (branch.load !== 'loading') this.#follow(branch, loading);
    this.#tree.setExpanded(branch, true);
    this.#arranger.arrangeSoon(branch);
    this.#context.invalidate();
    if (!quietly) this.#context.emit('onItemExpanded', { item });
    return branch.removed || !branch.expanded ? null : branch;
  }

  collapse(item: Item): void {
    const isOpen = (): boolean => item !== this.#tree.root.item && !!this.#tree.branchOf(item)?.expanded;
    if (!isOpen() || !this.#context.emit('onItemCollapsing', { item }) || !isOpen()) return;
    this.#tree.setExpanded(this.#tree.branchOf(item)!, false);
    this.#context.invalidate();
    this.#context.settle();
    this.#context.emit('onItemCollapsed', { item });
  }

  /** Opens an item's ancestors and returns its spot, or `null` if it is unknown, filtered out or behind a veto. */
  reveal(item: Item): Spot<Item> | null {
    const tree = this.#tree;
    const closed: Item[] = [];
    for (let at = tree.isFlat ? null : tree.model.getParent(item); at !== null; at = tree.model.getParent(at)) {
      if (this.isExpanded(at)) break;
      closed.push(at);
    }
    for (const ancestor of closed.reverse()) {
      const spot = tree.locate(ancestor);
      if (!spot || !this.expand(spot)) return null;
      this.#context.settle();
    }
    return tree.locate(item);
  }

  /** Opens everything beneath a branch, in slices, waiting for children that load asynchronously. */
  async expandBeneath(top: Branch<Item>): Promise<void> {
    for (let branches = [top]; branches.length > 0;) {
      const unloaded = await this.#status.run('expanding', this.#expandAll(branches));
      await Promise.all(unloaded?.map((branch) => this.loaded(branch)) ?? []);
      this.#context.settle();
      branches = unloaded?.filter((branch) => branch.load === 'loaded') ?? [];
    }
    await this.#arranger.finished();
  }

  /** Closes a branch and everything beneath it. The top level stays open. */
  collapseBeneath(top: Branch<Item>): void {
    for (const branch of [...top.family()]) if (!branch.removed) this.collapse(branch.item as Item);
  }

  /** Asks for a branch's children, unless that is under way or done. */
  load(branch: Branch<Item>): void {
    if (branch.load === 'loading' || branch.load === 'loaded') return;
    const wasFailed = branch.load !== 'unasked';
    if (wasFailed) this.#status.warn(null);
    this.#follow(branch, this.#askModel(branch.item));
    if (wasFailed && !this.#loads.has(branch)) this.#onLoaded(branch);
    this.#context.invalidate();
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
      this.#context.invalidate();
      if (branch.removed) return;
      if (state === 'loaded') this.#onLoaded(branch);
      // A column may be too narrow to show why.
      else if (branch.parent) this.#status.warn(this.#context.options.strings.loadFailed(reasonOf(state.error)));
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
    const pacer = new Pacer();
    const queue = [...tops];
    const unloaded: Branch<Item>[] = [];
    for (const [done, branch] of queue.entries()) {
      if (branch.load === 'loading') unloaded.push(branch);
      yield* stage(this.#arranger.arrange(branch), done / queue.length, done / queue.length);
      // By index, which a sort cannot disturb; and again if the children themselves changed meanwhile.
      for (let numbering = -1; numbering !== branch.numbering;) {
        ({ numbering } = branch);
        for (let index = 0; index < branch.items!.length && branch.expanded && !branch.removed; index++) {
          const isContainer = this.#tree.canExpand(branch.items![index]!);
          const position = isContainer ? branch.positionOf(index) : -1;
          const child = position < 0 ? null : this.expand({ branch, position });
          if (child) queue.push(child);
          if (pacer.isDue(child ? 1 + child.count / 64 : 1 / 8)) yield done / queue.length;
        }
      }
    }
    return unloaded;
  }
}
