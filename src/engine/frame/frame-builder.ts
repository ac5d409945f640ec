import { INTERNALS, type ModelProblem } from '../../model/model-internals.js';
import type { RowsInUse } from '../../model/virtual-list-model.js';
import type { PlacedColumn } from '../columns/column.js';
import { windowColumns } from '../columns/column-layout.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Context } from '../context.js';
import type { Editing } from '../editing/editing.js';
import { intersects, type Layout, type Rect } from '../geometry/layout.js';
import type { Viewport } from '../geometry/viewport.js';
import type { Query } from '../query.js';
import { reuse } from '../reuse.js';
import { isSameSpot, itemOf } from '../rows/branch.js';
import type { Expansion } from '../rows/expansion.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from '../selection/cursor.js';
import { RangeSet } from '../selection/range-set.js';
import type { Selection } from '../selection/selection.js';
import type { Status } from '../status.js';
import { cellsOf, type DrawnRows, readCells } from './drawn-rows.js';
import type { Frame, Gesture, RowFrame, ScrollFrame, ShapeFrame, StatusFrame } from './frame.js';

/** Rows drawn beyond the viewport. It never shows a gap, because it moves only when they do, so few are needed. */
const OVERSCAN_PIXELS = 40;
const ORIGIN_STEP = 65_536;
/** Where the cursor's and the editor's rows wait while they are scrolled away. */
const PARKED = -10_000;

interface Parts<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly query: Query<Item>;
  readonly expansion: Expansion<Item>;
  readonly selection: Selection<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly editing: Editing<Item>;
  readonly status: Status<Item>;
}

/** What the rows of one frame share. */
interface Stage<Item> {
  readonly layout: Layout;
  readonly area: Rect;
  readonly scroll: ScrollFrame;
  readonly columns: readonly PlacedColumn<Item>[];
}

/** Takes pictures of the engine. One costs the rows in sight, and shares all that is unchanged with the last. */
export class FrameBuilder<Item> {
  readonly #context: Context<Item>;
  readonly #parts: Parts<Item>;
  readonly #drawn: DrawnRows<Item>;
  #last: Frame<Item> | undefined;
  #gesture: Gesture = {};

  constructor(context: Context<Item>, parts: Parts<Item>, drawn: DrawnRows<Item>) {
    this.#context = context;
    this.#parts = parts;
    this.#drawn = drawn;
  }

  showGesture(gesture: Gesture): void {
    this.#gesture = gesture;
    this.#context.invalidate();
  }

  /** The rows that the next frame will read. With none, `to` is below `from`. */
  get rowsInUse(): RowsInUse {
    const { viewport, editing, tree } = this.#parts;
    const ranges = [...viewport.layout.rowsIn(this.#drawnArea).ranges()];
    const edited = tree.rowOf(editing.spot);
    return { from: ranges[0]?.[0] ?? 0, to: (ranges.at(-1)?.[1] ?? 0) - 1, edited };
  }

  build(): Frame<Item> {
    const { viewport, cursor, editing, query, tree } = this.#parts;
    const last = this.#last;
    const scroll = reuse(last?.scroll, this.#scroll());
    const columns = reuse(last?.columns, this.#columns(scroll));
    if (columns !== last?.columns) this.#drawn.forgetWhere(() => true);

    const stage = { layout: viewport.layout, area: this.#drawnArea, scroll, columns };
    const kept = [cursor.row, tree.rowOf(editing.spot)].filter((row) => row >= 0);
    this.#drawn.begin();
    const rows = Array.from(stage.layout.rowsIn(stage.area).union(RangeSet.from(kept)), (row) => this.#row(row, stage));

    const column = cursor.zone === 'row' ? null : (columns.find(({ id }) => id === cursor.columnId)?.id ?? null);
    const isInHeader = cursor.zone === 'header' && column !== null && scroll.headerHeight > 0;
    const { band } = this.#gesture;
    return (this.#last = reuse(last, {
      rows: reuse(last?.rows, rows),
      columns,
      scroll,
      header: reuse(last?.header, {
        sort: this.#context.options.sortIndicator ?? query.sort,
        currentColumn: isInHeader ? column : null,
      }),
      shape: reuse(last?.shape, this.#shape()),
      status: reuse(last?.status, this.#status()),
      active: reuse<Frame<Item>['active']>(last?.active, {
        key: isInHeader ? 'header' : (rows.find((row) => row.current)?.key ?? null),
        column,
      }),
      band: band ? { ...band, x: band.x - scroll.originX, y: band.y - scroll.originY } : null,
    }));
  }

  get #drawnArea(): Rect {
    const { area, layout } = this.#parts.viewport;
    return layout.axis === 'y'
      ? { ...area, y: area.y - OVERSCAN_PIXELS, height: area.height + 2 * OVERSCAN_PIXELS }
      : { ...area, x: area.x - OVERSCAN_PIXELS, width: area.width + 2 * OVERSCAN_PIXELS };
  }

  #scroll(): ScrollFrame {
    const { area, range, headerHeight, commands, layout } = this.#parts.viewport;
    const originOf = (offset: number): number => Math.floor(offset / ORIGIN_STEP) * ORIGIN_STEP;
    const [originX, originY] = [layout.axis === 'x' ? originOf(area.x) : 0, originOf(area.y)];
    return { ...area, originX, originY, rangeX: range.x, rangeY: range.y, headerHeight, commands };
  }

  #columns({ x, width }: ScrollFrame): readonly PlacedColumn<Item>[] {
    const { viewport, cursor, editing } = this.#parts;
    return windowColumns(viewport.columns, x, width, [cursor.columnId, editing.edit?.columnId]);
  }

  #row(row: number, { layout, area, scroll, columns }: Stage<Item>): RowFrame<Item> {
    const { tree, selection, cursor, editing } = this.#parts;
    const spot = tree.spotAt(row)!;
    const item = itemOf(spot);
    const drawn = this.#drawn.take(item);
    const own = tree.branchOf(item);
    const rect = layout.rect(row);
    const isParked = rect.width > 0 && !intersects(rect, area);
    const current = isSameSpot(spot, cursor.spot);
    const isPlaceholder = tree.virtualModel?.isRowLoaded(row) === false;
    const { drop } = this.#gesture;
    // Decorations may depend on the row number.
    if (this.#context.options.decorate && drawn.frame?.row !== row) drawn.isDoubted = true;
    return (drawn.frame = reuse(drawn.frame, {
      key: drawn.key,
      item,
      publicItem: this.#context.options.itemsAreRows ? (row as Item) : item,
      row,
      x: isParked ? 0 : rect.x - scroll.originX,
      y: isParked ? PARKED : rect.y - scroll.originY,
      width: rect.width,
      height: rect.height,
      depth: spot.branch.depth,
      position: spot.position,
      siblings: spot.branch.count,
      expanded: tree.canExpand(item) ? (own?.expanded ?? false) : null,
      load: own?.expanded ? own.load : 'unasked',
      isPlaceholder,
      selected: selection.has(spot),
      current,
      focused: current && cursor.hasFocus && cursor.zone !== 'header',
      currentColumn: current && cursor.zone !== 'header' ? cursor.columnId : null,
      edit: isSameSpot(spot, editing.spot) ? editing.edit : null,
      drop: drop?.row === row ? drop.position : null,
      cells: cellsOf(drawn, () => readCells(this.#context.options, item, row, columns)),
    }));
  }

  #shape(): ShapeFrame {
    const { tree, columns } = this.#parts;
    const { multiple, layout, strings } = this.#context.options;
    return {
      rowCount: tree.rowCount,
      columnCount: columns.shown.length,
      isTree: !tree.isFlat,
      multiple,
      expanderColumn: columns.expander?.id,
      heights: layout.kind === 'rows' && layout.heightOf === 'measured' ? 'measured' : 'fixed',
      isFlow: layout.kind === 'flow',
      strings,
    };
  }

  #status(): StatusFrame {
    const { tree, query, status } = this.#parts;
    const problem = this.#problem();
    const isLoading = tree.root.load === 'loading' || tree.model[INTERNALS].isLoading?.();
    const emptiness = isLoading ? 'loading' : query.filter === null ? 'empty' : 'noMatches';
    return {
      progress: status.progress,
      warning: status.warning,
      announcement: status.announcement,
      problem,
      emptiness: tree.rowCount > 0 || problem ? null : emptiness,
    };
  }

  #problem(): ModelProblem | null {
    const { tree, expansion } = this.#parts;
    const { root } = tree;
    if (typeof root.load === 'string') return tree.model[INTERNALS].getProblem?.() ?? null;
    return { action: 'load', error: root.load.error, resolve: () => expansion.load(root) };
  }
}
