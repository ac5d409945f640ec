import { runInSlices } from '../../base/slices.js';
import type { ViewAggregates } from '../../controls/aggregates/view-aggregates.js';
import type { FeatureHost } from '../../controls/feature/feature.js';
import { sortByValue } from '../../engine/sort/value-sort.js';
import { reasonOf } from '../../engine/status/strings.js';
import { DataViewModel } from '../../model/data-view-model.js';
import { LiveIndex } from '../../model/grouping/live-index.js';
import type { Plan } from '../../model/grouping/plan.js';

/**
 * The totals of a model that is in memory and not grouped: an index with no levels. Of a tree it has only the items
 * without children, since the value of a parent is usually their subtotal.
 */
export class OwnTotals<Item> {
  readonly model: DataViewModel<Item>;
  readonly root: Item | null;
  readonly rows: LiveIndex<Item>;
  readonly #host: FeatureHost<Item>;
  readonly #isTree: boolean;
  #treePlan: { of: Plan<Item>; plan: Plan<Item> } | undefined;

  /** `onProgress` is called when work in slices has got further. It must call `catchUp`. */
  constructor(host: FeatureHost<Item>, aggregates: ViewAggregates<Item>, onProgress: () => void) {
    const { tree } = (this.#host = host);
    const model = (this.model = host.sourceModel());
    const root = (this.root = tree.rootItem);
    this.#isTree = !tree.isFlat;
    // A model does not notify of children that a view has loaded, so any change of the rows may have brought some.
    const loadsLater = model.loadChildren !== DataViewModel.prototype.loadChildren;
    const loaded = (): string => (loadsLater ? String(tree.version) : '');
    const plan = aggregates.planner(loaded, () => ({ levels: [], signature: loaded() }));
    this.rows = new LiveIndex(model, () => (this.#isTree ? this.#leaves() : model.getChildren(root)), {
      plan: () => (this.#isTree ? this.#forTree(plan()) : plan()),
      sortByValue,
      // It has no progress bar, because nobody waits for it.
      run: (work, signal) => runInSlices(work, { signal }).catch(() => undefined),
      wake: onProgress,
      fail: (error) => {
        this.rows.index = undefined;
        host.messages.warn(reasonOf(error));
      },
    });
  }

  connect(): void {
    // Whether a parent matches decides for all beneath it.
    const changed = (item: Item): void => {
      if (this.#isTree && this.#host.query.predicate && this.model.isContainer(item)) this.rows.restart();
    };
    const moved = (_parent: Item | null, items: ArrayLike<Item>): void => Array.from(items).forEach(changed);
    const restructured = (): void => {
      if (this.#isTree) this.rows.restart();
    };
    this.rows.connect({
      itemChanged: changed,
      valueChanged: changed,
      itemsAdded: moved,
      itemsReplaced: (successors) => {
        if (this.#isTree && [...successors.values()].some((item) => this.model.isContainer(item))) restructured();
      },
    });
  }

  #leaves(): Item[] {
    const { model } = this;
    const leaves: Item[] = [];
    const waiting = Array.from(model.getChildren(this.root)).reverse();
    while (waiting.length > 0) {
      const item = waiting.pop()!;
      const children = model.isContainer(item) ? model.getChildren(item) : [];
      if (children.length === 0) leaves.push(item);
      for (let at = children.length - 1; at >= 0; at--) waiting.push(children[at]!);
    }
    return leaves;
  }

  /** A filter keeps what is beneath a match. */
  #forTree(plan: Plan<Item>): Plan<Item> {
    const { matches } = plan;
    if (!matches) return plan;
    const known = this.#treePlan;
    if (known?.of === plan) return known.plan;
    const isShown = (item: Item): boolean => {
      for (let at: Item | null = item; at !== null && at !== this.root; at = this.model.getParent(at)) {
        if (matches(at)) return true;
      }
      return false;
    };
    const kept = known?.of.matches === matches ? known.plan.matches : isShown;
    return (this.#treePlan = { of: plan, plan: { ...plan, matches: kept } }).plan;
  }
}
