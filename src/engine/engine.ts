import { createStore, type StoreApi } from 'zustand/vanilla';
import type { RowsInUse } from '../model/virtual-list-model.js';
import { ColumnSet } from './columns/column-set.js';
import type { Context, EngineOptions } from './context.js';
import { Editing } from './editing/editing.js';
import { ask, type EngineEvents, type EventDetails } from './events.js';
import { DrawnRows } from './frame/drawn-rows.js';
import type { Frame } from './frame/frame.js';
import { FrameBuilder } from './frame/frame-builder.js';
import type { Size } from './geometry/layout.js';
import { Viewport } from './geometry/viewport.js';
import { Query } from './query.js';
import { reuse } from './reuse.js';
import { Arranger } from './rows/arranger.js';
import { Expansion } from './rows/expansion.js';
import { ModelSync } from './rows/model-sync.js';
import { RowTree } from './rows/row-tree.js';
import { Search } from './search.js';
import { Cursor } from './selection/cursor.js';
import { noteMovedItems } from './selection/moved-items.js';
import { Selection } from './selection/selection.js';
import { Status } from './status.js';
import { Transfer } from './transfer/transfer.js';

/** Calls `publish` later: when the running code ends, or if `lazily`, by the next paint. */
export type Scheduler = (lazily: boolean) => void;

/**
 * One view of one model. It only wires the parts together and runs their cycle: announcements and commands change
 * the parts, `settle` brings them into agreement, and `publish` puts a picture of them in the store.
 */
export class Engine<Item> implements Context<Item> {
  options: EngineOptions<Item>;
  readonly store: StoreApi<Frame<Item>>;
  readonly status = new Status(this);
  readonly tree = new RowTree(this);
  readonly columns = new ColumnSet(this);
  readonly selection = new Selection(this.tree);
  readonly cursor = new Cursor(this, this.tree, this.selection);
  readonly arranger = new Arranger(this.tree, this.status, () => this.query.revert());
  readonly expansion = new Expansion(this, this, (branch) => this.#sync.childrenChanged(branch.item));
  readonly query: Query<Item> = new Query(this, this);
  readonly viewport: Viewport<Item>;
  readonly editing: Editing<Item> = new Editing(this, this);
  readonly search: Search<Item> = new Search(this, this);
  readonly transfer: Transfer<Item> = new Transfer(this, this);
  readonly frames: FrameBuilder<Item>;
  readonly #drawn = new DrawnRows<Item>();
  readonly #sync: ModelSync<Item> = new ModelSync(this, this.tree, this.arranger, this.#drawn);
  #schedule: Scheduler | null = null;
  /** The model's revision when this view last heard from it, and when it last read the column types. */
  #heardRevision: number;
  #typedRevision = -1;
  #hinted: RowsInUse | null = null;
  /** While a frame is on its way, there is no need to ask for one. */
  #isPublishing = false;

  /** Reads the model but neither subscribes nor starts work, so that it is safe while React renders. */
  constructor(options: EngineOptions<Item>, size: Size) {
    this.options = options;
    this.viewport = new Viewport(this, this.tree, this.columns, size);
    this.frames = new FrameBuilder(this, this, this.#drawn);
    this.tree.observer = this.selection;
    this.#heardRevision = options.model.revision;
    this.#sync.cleared();
    this.#sync.flush();
    this.columns.refresh();
    if (options.filter) this.query.preset(options.filter);
    this.arranger.arrangeSoon(this.tree.root);
    this.store = createStore(() => this.frames.build());
  }

  /** Starts following the model. Returns a function that stops it and all work under way. */
  connect(schedule: Scheduler): () => void {
    this.#schedule = schedule;
    this.#subscribe();
    if (this.options.model.revision !== this.#heardRevision) this.#sync.resort();
    this.query.tellModel();
    this.arranger.request(this.tree.root);
    for (const branch of this.tree.root.family())
      if (branch.expanded && branch.load === 'unasked') this.expansion.load(branch);
    return () => {
      this.#schedule = null;
      this.#unsubscribe();
    };
  }

  configure(options: EngineOptions<Item>): void {
    const previous = this.options;
    const isNewSource = options.model !== previous.model || options.root !== previous.root;
    const { namedSort } = this.query;
    if (isNewSource) this.#unsubscribe();
    const [layout, strings] = [reuse(previous.layout, options.layout), reuse(previous.strings, options.strings)];
    this.options = { ...options, layout, strings };
    this.columns.refresh();
    // A render may have brought new closures that values come from.
    this.redraw();
    if (isNewSource) {
      if (this.#schedule) this.#subscribe();
      this.#sync.cleared();
      this.query.reapply();
    }
    // The arranger shows a failure by itself.
    this.query.sortByNamed(namedSort).catch(() => undefined);
    this.settle();
    if (layout.kind !== previous.layout.kind) this.cursor.setColumn(null, 'row');
    if (options.filter !== previous.filter) this.query.followOption(options.filter ?? null);
    if (previous.multiple && !options.multiple && this.selection.count > 1) this.cursor.unselectAll('user');
  }

  invalidate(): void {
    if (!this.#isPublishing) this.#schedule?.(false);
  }

  invalidateLazily(): void {
    if (!this.#isPublishing) this.#schedule?.(true);
  }

  emit<Name extends keyof EngineEvents<Item>>(name: Name, details: EventDetails<Item, Name>): boolean {
    const handler = this.options.events[name] as ((event: unknown) => void) | undefined;
    if (!handler) return true;
    const isAllowed = ask(handler, details);
    this.settle();
    return isAllowed;
  }

  settle(): void {
    if (this.#sync.isPending) {
      const followMovedItems = noteMovedItems(this, this.#sync.moved);
      if (this.#sync.flush() && this.#schedule) this.#loadAfresh();
      followMovedItems();
    }
    if (!this.#schedule) return;
    this.query.followColumns();
    this.arranger.start();
    this.editing.dropIfOrphaned();
    this.cursor.report();
  }

  publish(): void {
    this.#isPublishing = true;
    try {
      this.settle();
      const { revision } = this.options.model;
      // A model may know a column's type only once it has data.
      if (revision !== this.#typedRevision) this.columns.refresh();
      this.#typedRevision = revision;
      this.#hintRows();
    } finally {
      this.#isPublishing = false;
    }
    this.store.setState(this.frames.build(), true);
  }

  /** Runs a user's command on up-to-date rows, and shows its effect at once. */
  run<Result>(command: () => Result): Result {
    this.#isPublishing = true;
    try {
      this.settle();
      return command();
    } finally {
      this.publish();
    }
  }

  /** Has the rows on screen read again, for what changes without an announcement. */
  redraw(): void {
    this.#drawn.doubtAll();
    this.invalidate();
  }

  #subscribe(): void {
    this.options.model.addNotifier(this.#sync);
  }

  #unsubscribe(): void {
    this.options.model.removeNotifier(this.#sync);
    this.#heardRevision = this.options.model.revision;
    this.arranger.stop();
    this.status.stopAll();
    this.expansion.abortLoads();
    this.tree.virtualModel?.prepareRows(null);
    this.#hinted = null;
  }

  #loadAfresh(): void {
    this.#hinted = null;
    this.expansion.abortLoads();
    this.expansion.load(this.tree.root);
  }

  #hintRows(): void {
    const previous = this.#hinted;
    const rows = reuse(previous, this.frames.rowsInUse);
    if (rows === previous || !this.#schedule) return;
    this.#hinted = rows;
    this.tree.virtualModel?.prepareRows(rows);
    const { from, to } = rows;
    if (to >= from && (from !== previous?.from || to !== previous.to)) this.emit('onCacheHint', { from, to });
  }
}
