import { createStore, type StoreApi } from 'zustand/vanilla';
import { reuse } from '../base/reuse.js';
import { INTERNALS } from '../model/model-internals.js';
import type { RowsInUse } from '../model/virtual-list-model.js';
import { CellReader, type CellReaderOptions } from './columns/cell-reader.js';
import { ColumnSet, type ColumnSetOptions } from './columns/column-set.js';
import { Editing } from './editing/editing.js';
import { Writer } from './editing/writer.js';
import { Emitter } from './events/emitter.js';
import type { EngineEvents } from './events/events.js';
import type { Frame } from './frame/frame.js';
import { FrameBuilder, type FrameOptions } from './frame/frame-builder.js';
import { RowCache } from './frame/row-cache.js';
import type { LayoutSpec, Size } from './geometry/layout.js';
import { Viewport } from './geometry/viewport.js';
import type { EngineParts } from './parts.js';
import { Query } from './query/query.js';
import { Search } from './query/search.js';
import type { Matcher } from './query/text-match.js';
import { Expansion } from './rows/expansion.js';
import { ModelSync } from './rows/model-sync.js';
import { RowSorter } from './rows/row-sorter.js';
import { RowTree, type RowTreeOptions } from './rows/row-tree.js';
import { Cursor } from './selection/cursor.js';
import { noteMovedItems } from './selection/moved-items.js';
import { Selection } from './selection/selection.js';
import { Jobs } from './status/jobs.js';
import { Messages } from './status/messages.js';
import { type Scheduler, UpdateCycle } from './update-cycle.js';

/** Each part declares the options that it reads. */
export interface EngineOptions<Item>
  extends RowTreeOptions<Item>, ColumnSetOptions<Item>, CellReaderOptions<Item>, FrameOptions<Item> {
  readonly layout: LayoutSpec<Item>;
  readonly filter?: Matcher<Item>;
  readonly events: EngineEvents<Item>;
}

/** One view of one model. It builds the parts, gives each what it needs, and says what the steps of an update are. */
export class Engine<Item> {
  readonly parts: EngineParts<Item>;
  readonly #cycle: UpdateCycle;
  readonly #sync: ModelSync<Item>;
  readonly #cache = new RowCache<Item>();
  #options: EngineOptions<Item>;
  #store: StoreApi<Frame<Item>> | undefined;
  /** The model's revision when this view last heard from it, and when it last read the column types. */
  #heardRevision: number;
  #typedRevision = -1;
  #hinted: RowsInUse | null = null;

  /** Reads the model but neither subscribes nor starts work, so that it is safe while React renders. */
  constructor(initial: EngineOptions<Item>, size: Size) {
    this.#options = initial;
    const options = (): EngineOptions<Item> => this.#options;
    const strings = (): EngineOptions<Item>['strings'] => this.#options.strings;
    const catchUp = (): void => this.#catchUp();
    const cache = this.#cache;
    const { invalidate, invalidateLazily, call, run, runScroll } = (this.#cycle = new UpdateCycle({
      catchUp,
      report: (): boolean => editing.dropIfOrphaned() || cursor.report(),
      beforeFrame: (isOnlyScrolled) => this.#beforeFrame(isOnlyScrolled),
      drawFrame: (isOnlyScrolled): void => this.store.setState(frames.build(isOnlyScrolled), true),
    }));

    const messages = new Messages(invalidate);
    const jobs = new Jobs(catchUp, invalidateLazily);
    const columns = new ColumnSet(options, strings, invalidate);
    const cells = new CellReader(options);
    const events = new Emitter<Item>({
      handlers: () => this.#options.events,
      isGroup: (item) => cells.isGroup(item),
      columnIdOf: (modelColumn) => columns.find(modelColumn)?.id,
      catchUp,
    });
    const tree = new RowTree(options, invalidateLazily);
    const sorter = new RowSorter({ tree, jobs, messages, strings, invalidate });
    const sync = (this.#sync = new ModelSync({ tree, sorter, cache, events, invalidateLazily }));
    const selection = new Selection(tree);
    const cursor = new Cursor({ tree, selection, events, options, invalidate });
    const expansion = new Expansion({
      ...{ tree, sorter, jobs, messages, events, strings, invalidate },
      onLoaded: (branch) => sync.childrenChanged(branch.item),
      onRowsHidden: () => cursor.report(),
    });
    const viewport = new Viewport({ tree, columns, options, invalidate }, size);
    const query = new Query({ tree, sorter, columns, cells, cursor, viewport, messages, events, strings });
    const search = new Search({
      ...{ tree, sorter, expansion, columns, cells, cursor, viewport },
      ...{ jobs, messages, events, strings },
    });
    const writer = new Writer({ tree, cells, events, strings, catchUp });
    const editing = new Editing({ tree, columns, cursor, viewport, writer, messages, events, strings, invalidate });
    const frames = new FrameBuilder({
      ...{ tree, columns, cells, query, sorter, expansion, selection, cursor, viewport, editing },
      ...{ jobs, messages, cache, options, invalidate },
    });
    const redraw = (): void => {
      cache.markAllStale();
      invalidate();
    };
    this.parts = {
      ...{ tree, columns, cells, query, sorter, expansion, selection, cursor, viewport, editing, writer, search },
      ...{ frames, jobs, messages, events, strings, call, run, runScroll, invalidate, redraw },
    };

    this.#heardRevision = initial.model.revision;
    sync.cleared();
    sync.flush();
    columns.refresh();
    if (initial.filter) query.reapply(initial.filter);
    sorter.sortSoon(tree.root);
  }

  /** Holds the latest frame. The first is built when this is first read. */
  get store(): StoreApi<Frame<Item>> {
    return (this.#store ??= createStore(() => this.parts.frames.build()));
  }

  /** Starts following the model. Returns a function that stops it and all work under way. */
  connect(schedule: Scheduler): () => void {
    const { tree, query, sorter, expansion } = this.parts;
    this.#cycle.setScheduler(schedule);
    this.#subscribe();
    if (this.#options.model.revision !== this.#heardRevision) this.#sync.resort();
    query.tellModel();
    sorter.request(tree.root);
    for (const branch of tree.root.subtree()) if (branch.expanded && branch.load === 'unasked') expansion.load(branch);
    return () => {
      this.#cycle.setScheduler(null);
      this.#unsubscribe();
    };
  }

  configure(options: EngineOptions<Item>): void {
    const { columns, query, cursor, selection } = this.parts;
    const previous = this.#options;
    const isNewSource = options.model !== previous.model || options.root !== previous.root;
    const { isConnected } = this.#cycle;
    const { namedSort } = query;
    if (isNewSource && isConnected) this.#unsubscribe();
    const [layout, strings] = [reuse(previous.layout, options.layout), reuse(previous.strings, options.strings)];
    this.#options = { ...options, layout, strings };
    columns.refresh();
    // A render may have brought new closures that values come from.
    this.parts.redraw();
    if (isNewSource) {
      this.#heardRevision = options.model.revision;
      if (isConnected) this.#subscribe();
      this.#sync.cleared();
      query.reapply();
      if (isConnected) query.tellModel();
    }
    this.#catchUp();
    // The sorter shows a failure by itself.
    query.sortByNamed(namedSort).catch(() => undefined);
    if (layout.kind !== previous.layout.kind) cursor.setColumn(null, 'row');
    if (options.filter !== previous.filter) query.followOption(options.filter ?? null);
    if (previous.multiple && !options.multiple && selection.count > 1) cursor.unselectAll('user');
  }

  publish(): void {
    this.#cycle.run(() => undefined);
  }

  #catchUp(): void {
    const { tree, query, sorter } = this.parts;
    const internals = tree.model[INTERNALS];
    if (internals.catchUp) internals.catchUp(() => this.#flush());
    else this.#flush();
    query.followColumns();
    sorter.start();
  }

  #flush(): void {
    if (!this.#sync.isPending) return;
    const { tree, selection, cursor, expansion } = this.parts;
    const followMovedItems = noteMovedItems({ tree, selection, cursor, expansion }, this.#sync.moved);
    if (this.#sync.flush() && this.#cycle.isConnected) {
      this.#hinted = null;
      expansion.abortLoads();
      expansion.load(tree.root);
    }
    followMovedItems();
  }

  #beforeFrame(isOnlyScrolled: boolean): void {
    const { columns, tree, frames, events } = this.parts;
    const { revision } = tree.model;
    // A model may know a column's type only once it has data.
    if (revision !== this.#typedRevision) columns.refresh();
    this.#typedRevision = revision;
    if (!this.#cycle.isConnected) return;

    events.emit('onBeforeFrame', { isOnlyScrolled });
    const previous = this.#hinted;
    const rows = (this.#hinted = reuse(previous, frames.rowsInUse));
    if (rows === previous) return;
    tree.virtualModel?.prepareRows(rows);
    const { from, to } = rows;
    if (to >= from && (from !== previous?.from || to !== previous.to)) events.emit('onCacheHint', { from, to });
  }

  #subscribe(): void {
    this.#options.model.addNotifier(this.#sync);
    this.parts.sorter.isEnabled = true;
  }

  #unsubscribe(): void {
    const { tree, sorter, jobs, expansion } = this.parts;
    tree.model.removeNotifier(this.#sync);
    this.#heardRevision = tree.model.revision;
    sorter.isEnabled = false;
    sorter.stop();
    jobs.stopAll();
    expansion.abortLoads();
    tree.virtualModel?.prepareRows(null);
    this.#hinted = null;
  }
}
