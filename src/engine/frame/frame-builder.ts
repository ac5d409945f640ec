import { RangeSet } from '../../base/range-set.js';
import { reuse } from '../../base/reuse.js';
import { INTERNALS, type ModelProblem } from '../../model/model-internals.js';
import type { SortKey } from '../../model/sort-key.js';
import type { RowsInUse } from '../../model/virtual-list-model.js';
import type { CellReader } from '../columns/cell-reader.js';
import { type Column, holdsValues, type PlacedColumn } from '../columns/column.js';
import { windowColumns } from '../columns/column-layout.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Editing } from '../editing/editing.js';
import { intersects, type Layout, type LayoutSpec, type Rect } from '../geometry/layout.js';
import type { Viewport } from '../geometry/viewport.js';
import type { Query } from '../query/query.js';
import { isSameAddress, itemOf, type RowAddress } from '../rows/branch.js';
import type { Expansion } from '../rows/expansion.js';
import type { RowSorter } from '../rows/row-sorter.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from '../selection/cursor.js';
import type { Selection } from '../selection/selection.js';
import type { Jobs } from '../status/jobs.js';
import type { Messages } from '../status/messages.js';
import type { AllStrings } from '../status/strings.js';
import { drawnArea } from './drawn-area.js';
import type { CellFrame, Frame, Gesture, RowFrame, ScrollFrame, ShapeFrame, StatusFrame } from './frame.js';
import { cellsOf, type RowCache } from './row-cache.js';

const ORIGIN_STEP = 65_536;
/** Where the cursor's and the editor's rows wait while they are scrolled away. */
const OFF_SCREEN = -10_000;

export interface FrameOptions<Item> {
  readonly multiple: boolean;
  readonly layout: LayoutSpec<Item>;
  readonly strings: AllStrings;
  /** The application is waiting for data. */
  readonly loading?: boolean;
  /** Drawn in the header in place of the real sort. */
  readonly sortIndicator?: readonly SortKey[];
  /** What is added to a cell beside the model's value, and to a row. Both are read when the values are. */
  readonly decorate?: (item: Item, row: number, column: Column<Item>) => object | undefined;
  readonly rowClassName?: (item: Item, row: number) => string | undefined;
}

/** A frame is a picture of nearly every part, and only reads them. */
interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cells: CellReader<Item>;
  readonly query: Pick<Query<Item>, 'sort' | 'predicate'>;
  readonly sorter: Pick<RowSorter<Item>, 'isRunning'>;
  readonly expansion: Pick<Expansion<Item>, 'load'>;
  readonly selection: Pick<Selection<Item>, 'has'>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly editing: Pick<Editing<Item>, 'edit' | 'address'>;
  readonly jobs: Pick<Jobs, 'progress'>;
  readonly messages: Messages;
  readonly cache: RowCache<Item>;
  options(): FrameOptions<Item>;
  invalidate(): void;
}

/** What the rows of one frame share. */
interface FrameGeometry<Item> {
  readonly layout: Layout;
  readonly area: Rect;
  readonly scroll: ScrollFrame;
  readonly columns: readonly PlacedColumn<Item>[];
}

/** Builds frames. One costs the rows in sight, and shares all that is unchanged with the last. */
export class FrameBuilder<Item> {
  readonly #deps: Dependencies<Item>;
  #last: Frame<Item> | undefined;
  /** The version of the rows that the last frame shows. */
  #version = -1;
  #area: Rect | undefined;
  #layout: Layout | undefined;
  #gesture: Gesture = {};

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
  }

  showGesture(gesture: Gesture): void {
    this.#gesture = gesture;
    this.#deps.invalidate();
  }

  /** The rows that the next frame will read. With none, `to` is below `from`. */
  get rowsInUse(): RowsInUse {
    const { viewport, editing, tree } = this.#deps;
    const ranges = [...viewport.layout.rowsIn(drawnArea(viewport.area, this.#area)).ranges()];
    const edited = tree.rowOf(editing.address);
    return { from: ranges[0]?.[0] ?? 0, to: (ranges.at(-1)?.[1] ?? 0) - 1, edited };
  }

  /** The rows of the last frame. */
  get drawnRows(): readonly RowFrame<Item>[] {
    return this.#last?.rows ?? [];
  }

  decorationOf(item: Item, row: number, column: Column<Item>): object | undefined {
    return this.#deps.options().decorate?.(item, row, column);
  }

  /** Where the row that was drawn with a key is now, after changes that are not painted yet. */
  addressOfKey(key: number): RowAddress<Item> | null {
    const { tree, cache } = this.#deps;
    if (tree.version === this.#version) return tree.addressAt(this.drawnRows.find((row) => row.key === key)?.row ?? -1);
    const drawn = cache.byKey(key);
    return drawn ? tree.locateIn(drawn[1].branch, drawn[0]) : null;
  }

  build(isOnlyScrolled = false): Frame<Item> {
    const { viewport, cursor, editing, query, tree, cache } = this.#deps;
    const last = this.#last;
    const scroll = reuse(last?.scroll, this.#scroll());
    const area = reuse(this.#area, drawnArea(scroll, this.#area));
    const hasSameOrigin = scroll.originX === last?.scroll.originX && scroll.originY === last.scroll.originY;
    const isSlide = isOnlyScrolled && hasSameOrigin && area === this.#area && viewport.layout === this.#layout;
    if (isSlide) return (this.#last = { ...last, scroll });
    this.#area = area;
    this.#layout = viewport.layout;
    const kept = [cursor.columnId, editing.edit?.columnId];
    const columns = reuse(last?.columns, windowColumns(viewport.columns, area.x, area.width, kept));

    const geometry = { layout: viewport.layout, area, scroll, columns };
    const keptRows = RangeSet.from([cursor.row, tree.rowOf(editing.address)].filter((row) => row >= 0));
    cache.begin();
    const rows = Array.from(geometry.layout.rowsIn(geometry.area).union(keptRows), (row) => this.#row(row, geometry));
    this.#version = tree.version;

    const column = cursor.zone === 'row' ? undefined : columns.find(({ id }) => id === cursor.columnId);
    const isInHeader = cursor.zone === 'header' && !!column && scroll.headerHeight > 0;
    const { band } = this.#gesture;
    return (this.#last = reuse(last, {
      rows: reuse(last?.rows, rows),
      columns,
      scroll,
      header: reuse(last?.header, {
        sort: this.#deps.options().sortIndicator ?? query.sort,
        currentColumn: isInHeader ? column.id : null,
      }),
      shape: reuse(last?.shape, this.#shape()),
      status: reuse(last?.status, this.#status()),
      active: reuse<Frame<Item>['active']>(last?.active, {
        key: isInHeader ? 'header' : (rows.find((row) => row.current)?.key ?? null),
        column: column?.position ?? null,
      }),
      band: band ? { ...band, x: band.x - scroll.originX, y: band.y - scroll.originY } : null,
    }));
  }

  #scroll(): ScrollFrame {
    const { area, range, headerHeight, commands, layout } = this.#deps.viewport;
    const originOf = (offset: number): number => Math.floor(offset / ORIGIN_STEP) * ORIGIN_STEP;
    const [originX, originY] = [layout.axis === 'x' ? originOf(area.x) : 0, originOf(area.y)];
    return { ...area, originX, originY, rangeX: range.x, rangeY: range.y, headerHeight, commands };
  }

  #row(row: number, { layout, area, scroll, columns }: FrameGeometry<Item>): RowFrame<Item> {
    const { tree, cells, selection, cursor, editing, cache } = this.#deps;
    const { decorate, rowClassName } = this.#deps.options();
    const address = tree.addressAt(row)!;
    const item = itemOf(address);
    const cached = cache.take(item);
    const rect = layout.rect(row);
    const isOffScreen = rect.width > 0 && !intersects(rect, area);
    const current = isSameAddress(address, cursor.address);
    const place = tree.placeOf(address);
    const isGroup = cells.isGroup(item);
    const { drop } = this.#gesture;
    cached.branch = address.branch;
    // Decorations may depend on the row number.
    if ((decorate ?? rowClassName) && cached.frame?.row !== row) cached.isStale = true;
    if (cached.isStale || !cached.cells) cached.className = rowClassName?.(item, row);
    return (cached.frame = reuse(cached.frame, {
      key: cached.key,
      item,
      publicItem: tree.publicItem(item, row),
      row,
      x: isOffScreen ? 0 : rect.x - scroll.originX,
      y: isOffScreen ? OFF_SCREEN : rect.y - scroll.originY,
      width: rect.width,
      height: rect.height,
      ...place,
      isPlaceholder: tree.virtualModel?.isRowLoaded(row) === false,
      isGroup,
      className: cached.className,
      // On a server a selected group stands for its records only while it is closed.
      selected: selection.has(address) && !(isGroup && place.expanded && tree.flattenedTree),
      current,
      focused: current && cursor.hasFocus && cursor.zone !== 'header',
      currentColumn: current && cursor.zone !== 'header' ? cursor.columnId : null,
      edit: isSameAddress(address, editing.address) ? editing.edit : null,
      drop: drop?.row === row ? drop.position : null,
      dropDepth: drop?.row === row ? drop.depth : 0,
      cells: cellsOf(cached, columns, (column) => this.#cell(item, row, column)),
    }));
  }

  /** A model that throws spoils only the cell that it was asked for. A group's cell holds its text. */
  #cell(item: Item, row: number, column: Column<Item>): CellFrame {
    const { tree, cells } = this.#deps;
    try {
      const decoration = this.decorationOf(item, row, column);
      if (cells.isGroup(item)) return { value: cells.text(item, column), attr: null, enabled: true, decoration };
      if (!holdsValues(column)) return { value: null, attr: null, enabled: true, decoration };
      return {
        value: cells.value(item, column),
        attr: tree.model.getAttr(item, column.modelColumn),
        enabled: tree.model.isEnabled(item, column.modelColumn),
        decoration,
      };
    } catch (error) {
      return { value: undefined, attr: null, enabled: false, decoration: undefined, failure: { error } };
    }
  }

  #shape(): ShapeFrame {
    const { tree, columns } = this.#deps;
    const { multiple, layout, strings } = this.#deps.options();
    return {
      rowCount: tree.rowCount,
      columnCount: columns.shown.length,
      isTree: tree.isTree,
      multiple,
      expanderColumn: columns.expander?.id,
      heights: layout.kind === 'rows' && layout.heightOf === 'measured' ? 'measured' : 'fixed',
      isFlow: layout.kind === 'flow',
      strings,
    };
  }

  #status(): StatusFrame {
    const { tree, query, sorter, jobs, messages } = this.#deps;
    const { loading = false } = this.#deps.options();
    const problem = this.#problem();
    const isLoading = loading || tree.root.load === 'loading' || !!tree.model[INTERNALS].isLoading?.();
    const emptiness = isLoading ? 'loading' : query.predicate ? 'noMatches' : 'empty';
    return {
      progress: jobs.progress,
      warning: messages.warning,
      announcement: messages.announcement,
      problem,
      emptiness: tree.rowCount > 0 || problem ? null : emptiness,
      isReloading: loading && tree.rowCount > 0,
      isBusy: isLoading || sorter.isRunning || !!jobs.progress,
    };
  }

  #problem(): ModelProblem | null {
    const { tree, expansion } = this.#deps;
    const { root } = tree;
    if (typeof root.load === 'string') return tree.model[INTERNALS].getProblem?.() ?? null;
    return { action: 'load', error: root.load.error, resolve: () => expansion.load(root) };
  }
}
