import { runToEnd, type Work } from '../../base/slices.js';
import type { FeatureHost } from '../../controls/feature/feature.js';
import { sortByValue } from '../../engine/sort/value-sort.js';
import { reasonOf } from '../../engine/status/strings.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { GroupedModel } from '../../model/grouping/grouped-model.js';
import type { Plan } from '../../model/grouping/plan.js';
import { OpenGroups } from './open-groups.js';

interface Dependencies<Item> {
  readonly host: FeatureHost<Item>;
  readonly plan: () => Plan<Item>;
  readonly label: () => string;
  /** The user cancelled the grouping. `shown` is the plan of the rows on screen, if there are any. */
  readonly onCancel: (shown: Plan<Item> | undefined) => void;
}

/** The groups of one model in memory, joined to the view: it runs their long work, and opens them. */
export class LocalGroups<Item> {
  readonly model: GroupedModel<Item>;
  readonly #deps: Dependencies<Item>;
  readonly #open: OpenGroups<Item>;
  #isConnected = false;
  #revertFilter: (() => void) | undefined;
  #opening: Promise<unknown> | undefined;
  /** The view's `expansionVersion` when groups were last opened, or -1 if there are new ones. */
  #openedVersion = -1;
  #levelIds = '';

  constructor(source: DataViewModel<Item>, openLevels: number, deps: Dependencies<Item>) {
    const { host, plan, label } = (this.#deps = deps);
    this.#open = new OpenGroups(host);
    this.#open.reset(openLevels);
    this.model = new GroupedModel(source, {
      plan,
      sortByValue,
      run: (work, signal) => host.jobs.run(label(), work, { signal, onCancel: () => this.#cancel() }),
      wake: () => host.call(() => undefined),
      fail: (error) => host.messages.warn(reasonOf(error)),
      currentItem: () => (host.cursor.item !== null && !host.cells.isGroup(host.cursor.item) ? host.cursor.item : null),
      onFilter: (revert) => (this.#revertFilter = revert),
      afterFlush: (hasNewGroups) => this.#afterFlush(hasNewGroups),
      settled: () => {
        const outcome = this.settled();
        // The failure is shown, whether or not anyone waits.
        outcome.catch(() => undefined);
        return outcome;
      },
    });
  }

  setConnected(isConnected: boolean): void {
    const { observers } = this.#deps.host.tree;
    if (isConnected === this.#isConnected) return;
    this.#isConnected = isConnected;
    this.#openedVersion = -1;
    if (isConnected) {
      observers.add(this.#open);
      this.model.connect();
    } else {
      observers.delete(this.#open);
      this.model.rows.disconnect();
    }
  }

  /** Resolves when the rows are grouped, and the groups that should be are open. */
  async settled(): Promise<void> {
    await this.model.rows.settled();
    while (this.#opening) await this.#opening;
  }

  /** Opens the groups of so many levels, those still to come too. With 0 it closes all. */
  async openLevels(levels: number): Promise<void> {
    const { host } = this.#deps;
    if (levels === 0) host.expansion.collapseBeneath(host.tree.root);
    this.#open.reset(levels);
    await host.jobs.wait(this.settled());
    if (levels > 0 && this.#open.levels === levels) this.#startOpening(true);
    await this.settled();
  }

  #afterFlush(hasNewGroups: boolean): void {
    if (hasNewGroups) {
      const previous = this.#levelIds;
      this.#levelIds = this.model.rows.index?.plan.levels.map(({ id }) => id).join() ?? previous;
      if (this.#levelIds !== previous) this.#open.reset(this.#open.levels);
      this.#openedVersion = -1;
    }
    const isDue = this.#openedVersion !== this.#deps.host.tree.expansionVersion && this.#open.opensAny;
    if (isDue && !this.#opening) this.#startOpening(false);
  }

  #startOpening(closedToo: boolean): void {
    const { jobs, tree, strings } = this.#deps.host;
    // The first slice runs at once, and has the view catch up, which must not start a second.
    this.#opening = Promise.resolve();
    const work = this.#openAll(closedToo);
    if (!this.#isConnected) {
      runToEnd(work);
      return;
    }
    const onCancel = (): void => {
      this.#open.reset(0);
      this.#openedVersion = tree.expansionVersion;
    };
    const outcome = jobs.run(strings().expanding, work, { onCancel });
    this.#opening &&= outcome;
  }

  *#openAll(closedToo: boolean): Work<void> {
    const { tree } = this.#deps.host;
    try {
      do {
        this.#openedVersion = 0;
        yield* this.#open.open(closedToo);
      } while (this.#openedVersion < 0);
      this.#openedVersion = tree.expansionVersion;
    } finally {
      this.#opening = undefined;
    }
  }

  /** Takes back whichever change the work was for. */
  #cancel(): void {
    const [shown, wanted] = [this.model.rows.index?.plan, this.#deps.plan()];
    const isForFilter = shown?.signature[0] === wanted.signature[0] && shown?.matches !== wanted.matches;
    this.model.rows.restart();
    if (isForFilter) this.#revertFilter?.();
    else this.#deps.onCancel(shown);
  }
}
