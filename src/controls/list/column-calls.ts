import { checkIndex } from '../../model/check-index.js';
import type { SortKey } from '../../model/sort-key.js';
import type { Column } from '../../engine/columns/column.js';
import { spliceColumn } from './item-extras.js';
import type { List } from './list.js';
import type { ListColumn } from './list-props.js';

/** Columns, by their index whatever the display order. Those that change the columns throw if there is a `columns` prop. */
export interface ColumnCalls<Item> {
  getColumnCount(): number;
  /** With the width that the user or a call has given it since. */
  getColumn(index: number): ListColumn<Item>;
  /** An index past the end appends. Stored items get a blank there. Returns where the column went. */
  insertColumn(index: number, column: string | ListColumn<Item>): number;
  appendColumn(column: string | ListColumn<Item>): number;
  setColumn(index: number, changes: Partial<ListColumn<Item>>): void;
  /** Stored items lose their texts in it. */
  deleteColumn(index: number): void;
  deleteAllColumns(): void;
  /** Draws the arrow of a sort that the application does itself, or with `null`, removes it. */
  showSortIndicator(column: number | null, ascending?: boolean): void;
  getSortIndicator(): SortKey | null;
}

export function createColumnCalls(list: List): ColumnCalls<unknown> {
  const { source, parts } = list;
  let made = 0;

  function checkOwn(): void {
    if (source.props.columns)
      throw new TypeError('This ListCtrl has a columns prop: change that, or leave it out to use these calls.');
  }

  function columnAt(index: number): Column<unknown> {
    return parts.columns.given.filter(({ spec }) => !spec.isUtility)[index]!;
  }

  function setColumns(columns: readonly ListColumn<unknown>[]): void {
    source.ownColumns = columns;
    list.configure();
  }

  /** Inserts a column, or with none, deletes one, and keeps what is stored by column number with its column. */
  function splice(index: number, added: ListColumn<unknown>[]): void {
    const removed = added.length === 0;
    const columns = source.ownColumns.toSpliced(index, Number(removed), ...added);
    // The labels of a list without columns are those of its first.
    if (source.kind !== 'stored' || columns.length === 0 || source.ownColumns.length === 0) {
      setColumns(columns);
      return;
    }
    for (const texts of source.stored.items) spliceColumn(texts, index, removed, '');
    source.extras.shiftImages(index, removed);
    list.sortIndicator &&= list.sortIndicator
      .filter(({ column }) => !(removed && column === index))
      .map((key) => (key.column < index ? key : { ...key, column: key.column + (removed ? -1 : 1) }));
    setColumns(columns);
  }

  function insertColumn(index: number, given: string | ListColumn<unknown>): number {
    checkOwn();
    const place = Math.min(index, source.ownColumns.length);
    checkIndex(place, source.ownColumns.length + 1, 'column');
    const column = { id: `column-${++made}`, ...(typeof given === 'string' ? { title: given } : given) };
    splice(place, [column]);
    return place;
  }

  return {
    getColumnCount: () => source.columns.length,
    getColumn(index) {
      checkIndex(index, source.columns.length, 'column');
      const { id } = columnAt(index);
      const { width } = parts.columns.choicesOf(id);
      return width === undefined ? source.columns[index]! : { ...source.columns[index]!, width: columnAt(index).width };
    },
    insertColumn,
    appendColumn: (column) => insertColumn(Infinity, column),
    setColumn(index, changes) {
      checkOwn();
      checkIndex(index, source.ownColumns.length, 'column');
      setColumns(source.ownColumns.with(index, { ...source.ownColumns[index]!, ...changes }));
      // The column may have had these values before the user changed them, so they are no change to its options.
      const overridden = (['width', 'hidden', 'pinned'] as const).filter((option) => option in changes);
      parts.columns.choose(columnAt(index).id, Object.fromEntries(overridden.map((option) => [option, undefined])));
    },
    deleteColumn(index) {
      checkOwn();
      checkIndex(index, source.ownColumns.length, 'column');
      splice(index, []);
    },
    deleteAllColumns() {
      checkOwn();
      while (source.ownColumns.length > 0) splice(source.ownColumns.length - 1, []);
    },
    showSortIndicator(column, ascending = true) {
      if (column !== null) checkIndex(column, source.model.getColumnCount(), 'column');
      list.sortIndicator = column === null ? undefined : [{ column, ascending }];
      list.configure();
    },
    getSortIndicator: () => (list.sortIndicator ?? parts.query.sort)[0] ?? null,
  };
}
