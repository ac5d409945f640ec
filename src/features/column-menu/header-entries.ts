import type { FeatureHost } from '../../controls/feature/feature.js';
import { beginResize, endResize } from '../../controls/input/header-commands.js';
import { type Column, columnFields, holdsValues, type Pin } from '../../engine/columns/column.js';
import type { Parts } from '../../engine/parts.js';
import type { MenuItem } from '../../ui/menu.js';
import type { ColumnMenuStrings } from './strings.js';

type SortParts<Item> = Parts<Item, 'query' | 'messages' | 'events'>;

export function sortItems<Item>(parts: SortParts<Item>, column: Column<Item>, strings: ColumnMenuStrings): MenuItem[] {
  if (!column.spec.sortable || !holdsValues(column)) return [];
  const { query, messages, events } = parts;
  const current = query.sort.find((key) => key.column === column.modelColumn);
  const sortBy = (keys: typeof query.sort): void => {
    messages.warnIfRejected(query.sortBy(keys));
    events.emit('onColumnSorted', { ...columnFields(column), sort: query.sort });
  };
  const direction = (label: string, ascending: boolean): MenuItem => ({
    label,
    radio: true,
    checked: current?.ascending === ascending,
    onSelect: () => sortBy([{ column: column.modelColumn, ascending }]),
  });
  const clear = { label: strings.clearSort, onSelect: () => sortBy(query.sort.filter((key) => key !== current)) };
  return [
    direction(strings.sortAscending, true),
    direction(strings.sortDescending, false),
    ...(current ? [clear] : []),
  ];
}

export function layoutItems<Item>(
  host: FeatureHost<Item>,
  column: Column<Item>,
  strings: ColumnMenuStrings,
): MenuItem[] {
  const { columns } = host;
  const pin = (label: string, pinned: Pin): MenuItem => ({
    label,
    radio: true,
    checked: column.pinned === pinned,
    onSelect: () => columns.choose(column.id, { pinned }),
  });
  const fit = (one: Column<Item>): void => {
    if (one.spec.isUtility || !beginResize(host, one)) return;
    host.fitColumn(one);
    endResize(host, one);
  };
  return [
    {
      label: strings.pin,
      entries: [pin(strings.pinStart, 'start'), pin(strings.pinEnd, 'end'), pin(strings.unpinned, null)],
    },
    { label: strings.fit, disabled: column.spec.resizable === false, onSelect: () => fit(column) },
    { label: strings.fitAll, onSelect: () => columns.shown.forEach(fit) },
  ];
}

/** The last column stays, since its header is the way back to the others. */
export function canHide<Item>({ columns }: Parts<Item, 'columns'>): boolean {
  return columns.shown.filter(({ spec }) => !spec.isUtility).length > 1;
}

/** The cursor goes to a neighbour. */
export function hide<Item>({ columns, cursor }: Parts<Item, 'columns' | 'cursor'>, id: string): void {
  const position = columns.shown.findIndex((column) => column.id === id);
  columns.choose(id, { hidden: true });
  if (cursor.columnId === id) cursor.setColumn((columns.shown[position] ?? columns.shown.at(-1))!.id, cursor.zone);
}
