import { RangeSet } from '../../base/range-set.js';
import { runInSlices } from '../../base/slices.js';
import {
  defineFeature,
  type Feature,
  type FeatureHost,
  type FeatureInstance,
  type FeatureMenuItem,
  type MenuTarget,
} from '../../controls/feature/feature.js';
import { checkIndex } from '../../model/check-index.js';
import { type Block, firstCell } from './block.js';
import { clearRanges } from './clear.js';
import type { RangeContext } from './context.js';
import { copyRanges } from './copy.js';
import { Decorations } from './decorations.js';
import { copyAlong } from './fill.js';
import { FillHandle } from './fill-handle.js';
import { RangeKeys } from './keys.js';
import { type PastedRow, pasteIntoRanges } from './paste.js';
import { pressCell } from './pointer.js';
import { Ranges } from './ranges.js';
import { selectColumn, selectWhole } from './select-whole.js';
import { type CellRangesStrings, ENGLISH } from './strings.js';
import { type RangeSummary, summarise, SummaryWatcher } from './summary.js';
import { moveOnFromEditor } from './typing.js';

/** The cells of some columns in a run of rows, counted as they are shown from 0. Row `end` is not one of them. */
export interface CellRange {
  readonly start: number;
  readonly end: number;
  /** Column ids. */
  readonly columns: readonly string[];
}

export interface CellRangesOptions {
  /** Default `true`. The keys fill without it, too. */
  fillHandle?: boolean;
  /** Other cells are selected, for whatever reason. */
  onRangesChanged?: (ranges: CellRange[]) => void;
  /** The figures of the selected cells have changed. They are worked out in slices, and only while this is given. */
  onSummaryChanged?: (summary: RangeSummary) => void;
  /**
   * A paste went past the last row. The rest of it is stored, and these rows are converted and validated: each has the
   * values of its editable, non-blank cells by column id. Add them to the model, or return `false` to decline them.
   */
  onAppendRows?: (rows: PastedRow[]) => unknown;
  strings?: Partial<CellRangesStrings>;
  /** @internal The first column stands for its rows: a range that reaches it has them whole. */
  hasRowHeaders?: boolean;
}

export interface CellRangesCalls {
  getRanges(): CellRange[];
  /** Puts the cursor on the first cell of the last range. Throws for a row or column that is not shown. */
  setRanges(ranges: readonly CellRange[]): void;
  /** Reads up to a million of the selected cells, in slices. */
  getSummary(): Promise<RangeSummary>;
}

/** Selecting, copying, pasting, filling and typing over cells, as in a spreadsheet. */
export function cellRanges<Item>(options: CellRangesOptions = {}): Feature<Item, CellRangesCalls> {
  return defineFeature(cellRanges, options, create<Item>);
}

function create<Item>(
  host: FeatureHost<Item>,
  options: () => CellRangesOptions,
): FeatureInstance<Item, CellRangesCalls> {
  const ranges = new Ranges(host, () => options().hasRowHeaders ?? false);
  const context = { host, ranges, strings: () => ({ ...ENGLISH, ...options().strings }) };
  const handle = new FillHandle(context);
  const keys = new RangeKeys(context, handle);
  const decorations = new Decorations(context, handle);
  const summaries = new SummaryWatcher(context, () => options().onSummaryChanged);
  let reported = '[]';
  let reportedCells: unknown;

  /** Whether there are cells to select, as there are not among icons. If so, the ranges are up to date afterwards. */
  const isActive = (): boolean => {
    if (host.viewport.hasCells) ranges.sync();
    return host.viewport.hasCells;
  };
  const report = (): void => {
    const { onRangesChanged } = options();
    if (!onRangesChanged || ranges.rowsByColumn === reportedCells) return;
    const [before, list] = [reported, listRanges(ranges)];
    [reportedCells, reported] = [ranges.rowsByColumn, JSON.stringify(list)];
    if (reported !== before) onRangesChanged(list);
  };

  return {
    api: {
      getRanges: () => host.call(() => (isActive() ? listRanges(ranges) : [])),
      setRanges: (list) => host.call(() => setRanges(context, list)),
      getSummary: () =>
        host.call(() => {
          isActive();
          return runInSlices(summarise(context));
        }),
    },
    selectsCells: true,
    connect() {
      const disconnect = ranges.connect();
      return () => {
        disconnect();
        summaries.stop();
      };
    },
    beforeFrame() {
      if (!isActive()) return;
      decorations.update(options().fillHandle ?? true);
      report();
      summaries.check();
    },
    decorateCell: (item, row, column) => (host.viewport.hasCells ? decorations.of(item, row, column) : undefined),
    rowClassName: (item) => (host.viewport.hasCells && !host.cells.isGroup(item) ? 'wxv-by-cells' : undefined),
    menuItems: (target) => (isActive() ? menuItemsFor(context, target) : []),
    onKey: (press) => isActive() && keys.press(press),
    onEditorKey: (key, step) => isActive() && moveOnFromEditor(context, key, step),
    onPress: (target, event) => isActive() && pressCell(context, target, event),
    onHeaderClick: (column, event) =>
      (event.ctrlKey || event.metaKey) && isActive() && selectColumn(context, column.id, event.shiftKey),
    copy: (isCut) => (isActive() && ranges.cellCount > 0 ? copyRanges(context, isCut) : undefined),
    paste(text) {
      const isTaken = isActive() && (ranges.cellCount > 0 || host.tree.rowCount === 0);
      if (isTaken && text !== '') pasteIntoRanges(context, text, options().onAppendRows);
      return isTaken;
    },
  };
}

function listRanges<Item>({ blocks, columns: all }: Ranges<Item>): CellRange[] {
  return blocks.flatMap((block) => {
    const columns = Array.from(block.columns, (index) => all[index]!.id);
    return Array.from(block.rows.ranges(), ([start, end]) => ({ start, end, columns }));
  });
}

function setRanges<Item>({ host, ranges }: RangeContext<Item>, list: readonly CellRange[]): void {
  const blocks = list.map(({ start, end, columns }): Block => {
    for (const row of [start, end - 1]) checkIndex(row, host.tree.rowCount, 'row');
    const missing = columns.find((id) => ranges.indexOf(id) < 0);
    if (missing !== undefined) throw new RangeError(`No shown column with values has the id "${missing}".`);
    return { rows: RangeSet.of(start, end), columns: RangeSet.from(columns.map((id) => ranges.indexOf(id))) };
  });
  const first = blocks.map(firstCell).at(-1);
  const column = first && ranges.columns[first.column];
  if (column) ranges.moveTo(first.row, column.id, [], 'code');
  ranges.select(blocks, 'code');
}

function menuItemsFor<Item>(context: RangeContext<Item>, { zone, column, item }: MenuTarget<Item>): FeatureMenuItem[] {
  const { host, ranges } = context;
  const strings = context.strings();
  const entry = (label: string, shortcut: string, command: () => unknown): FeatureMenuItem => ({
    label,
    shortcut,
    onSelect: () =>
      host.run(() => {
        ranges.sync();
        command();
      }),
  });
  if (!column || ranges.indexOf(column.id) < 0) return [];
  if (zone === 'header')
    return [entry(strings.selectColumn, 'Mod+Shift+Space', () => selectColumn(context, column.id))];
  if (item === null) return [];
  const edits = [
    entry(strings.clear, 'Delete', () => clearRanges(context)),
    entry(strings.fillDown, 'Mod+D', () => copyAlong(context, 'rows')),
  ];
  const isEditable = ranges.columns.some(
    ({ renderer }, at) => renderer.mode !== 'inert' && ranges.rowsByColumn[at]?.size,
  );
  return [...(isEditable ? edits : []), entry(strings.selectRow, 'Shift+Space', () => selectWhole(context, 'rows'))];
}
