import type { RangeSet } from '../../base/range-set.js';
import type { Work } from '../../base/slices.js';
import type { Column } from '../../engine/columns/column.js';
import type { NewDraft, NewValue, Refusal } from '../../engine/editing/writer.js';
import { reasonOf } from '../../engine/status/strings.js';
import type { FillOrigin } from '../../model/model-internals.js';
import type { CellValue } from '../../variant/value.js';
import { isLoaded, itemAt, type RangeContext } from './context.js';

/** A batch is stored in one step, which holds the page, and the undo history has to keep it. */
export const MOST_WRITTEN_CELLS = 200_000;

/** A value, or text that is still to be read in the column's notation. */
export type Content = { readonly value: CellValue } | { readonly draft: string };

/** A cell of a batch. */
export interface Target<Item> extends FillOrigin<Item> {
  readonly item: Item;
  readonly column: Column<Item>;
  /** Asked when the cell's turn comes, with the value that it has then. It may throw a reason to refuse the batch. */
  content(previous: CellValue): Content;
}

export interface Batch<Item> {
  readonly cause: 'paste' | 'fill' | 'clear';
  /** Of the progress bar. */
  readonly label: string;
  readonly count: number;
  /** Lazy, but it names items as they were when the batch began. `null` is a step of other work, to pause after. */
  readonly targets: Iterable<Target<Item> | null>;
  /** Called once the batch is stored. Returns more for the user to know. */
  readonly finish?: () => readonly string[];
}

/** Returns whether that many cells may be written, and tells the user if not. */
export function isWithinLimit<Item>({ host, strings }: RangeContext<Item>, cells: number): boolean {
  if (cells > MOST_WRITTEN_CELLS) host.messages.warn(strings().tooManyCells(MOST_WRITTEN_CELLS));
  return cells <= MOST_WRITTEN_CELLS;
}

/** The items of rows, without groups. If one is not loaded, it tells the user and gives `null`. */
export function itemsOf<Item>({ host, strings }: RangeContext<Item>, rows: RangeSet): Item[] | null {
  const items: Item[] = [];
  const { root, isFlat } = host.tree;
  if (isFlat && root.items) {
    // This cannot pause, and such a list has neither groups nor rows to wait for.
    for (const [start, end] of rows.ranges()) {
      for (let row = start; row < Math.min(end, root.count); row++) items.push(root.itemAt(row));
    }
    return items;
  }
  for (const row of rows) {
    if (!isLoaded(host, row)) {
      host.messages.warn(strings().notLoaded(row + 1));
      return null;
    }
    const item = itemAt(host, row);
    if (item !== null) items.push(item);
  }
  return items;
}

/** Stores all the cells or none, in slices, and tells the user what came of it. */
export function writeBatch<Item>(context: RangeContext<Item>, batch: Batch<Item>): void {
  const { jobs, messages } = context.host;
  messages.warnIfRejected(jobs.run(batch.label, write(context, batch)));
}

/** Writes every selected cell as one batch. */
export function writeRanges<Item>(
  context: RangeContext<Item>,
  cause: Batch<Item>['cause'],
  label: string,
  contentOf: (column: Column<Item>, previous: CellValue) => Content,
): void {
  const { columns, rowsByColumn, cellCount: count } = context.ranges;
  if (count === 0 || !isWithinLimit(context, count)) return;
  const itemsByColumn = rowsByColumn.map((rows) => itemsOf(context, rows));
  if (itemsByColumn.includes(null)) return;
  function* targets(): Generator<Target<Item>> {
    for (const [index, column] of columns.entries()) {
      const content = (previous: CellValue): Content => contentOf(column, previous);
      for (const item of itemsByColumn[index]!) yield { item, column, content };
    }
  }
  writeBatch(context, { cause, label, count, targets: targets() });
}

function* write<Item>(context: RangeContext<Item>, { cause, count, targets, finish }: Batch<Item>): Work<void> {
  const { host, strings } = context;
  const { tree, cells, writer, messages } = host;
  const current = tree.history.follow();
  const [firstColumn] = context.ranges.columns;
  let otherSteps = 0;
  let cellInHand: Omit<Refusal<Item>, 'reason'> | undefined;

  function* inputs(): Generator<NewValue<Item> | NewDraft<Item>> {
    for (const target of targets) {
      if (!target) {
        // The writer pauses by the inputs that it has seen, and skips one that has no item.
        otherSteps++;
        yield { item: null as Item, column: firstColumn!, value: null };
        continue;
      }
      const { column } = target;
      const item = current(target.item);
      cellInHand = item !== null && writer.accepts(item, column) ? { item, column } : undefined;
      // The writer skips and counts a cell that takes no input, whatever is offered for it.
      const content = cellInHand ? target.content(cells.value(cellInHand.item, column) ?? null) : { value: null };
      cellInHand = undefined;
      yield { item: target.item, column, origin: target.origin, ...content };
    }
  }

  try {
    const { stored, skipped, refusal } = yield* writer.write(inputs(), { cause, count });
    if (refusal) {
      showRefusal(context, refusal);
      return;
    }
    const notes = [
      ...(finish ? writer.followUp(finish) : []),
      ...(skipped > otherSteps ? [strings().cellsSkipped(skipped - otherSteps)] : []),
    ];
    messages.warn(notes.join(' ') || null);
    messages.announce(strings().cellsChanged(stored));
  } catch (error) {
    if (!cellInHand) throw error;
    showRefusal(context, { ...cellInHand, reason: reasonOf(error) });
  }
}

function showRefusal<Item>({ host, strings }: RangeContext<Item>, { item, column, reason }: Refusal<Item>): void {
  const { tree, messages, viewport } = host;
  const address = tree.contains(item) ? tree.locate(item) : null;
  messages.warn(address ? strings().refused(tree.rowOf(address) + 1, column.spec.title, reason) : reason);
  viewport.reveal(address);
  viewport.revealColumn(column.id);
}
