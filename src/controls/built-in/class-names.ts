import type { DataViewColumn } from '../columns.js';
import { defineFeature, type Feature } from '../feature/feature.js';

interface ClassNameProps<Item> {
  readonly rowClassName?: (item: Item) => string | undefined;
  readonly columns?: readonly Pick<DataViewColumn<Item>, 'cellClassName'>[];
}

/** The application's class names for rows and cells. None, if it gives none, so that they then cost nothing. */
export function classNames<Item>(props: ClassNameProps<Item>): Feature<Item>[] {
  if (!props.rowClassName && !props.columns?.some((column) => column.cellClassName)) return [];
  return [
    defineFeature<Item, ClassNameProps<Item>, null>(classNames, props, ({ cells, tree }, options) => {
      const ask = (classify: ClassNameProps<Item>['rowClassName'], item: Item, row: number): string | undefined => {
        try {
          return cells.isGroup(item) ? undefined : classify?.(tree.publicItem(item, row));
        } catch {
          // A damaged row shows that in its cells.
          return undefined;
        }
      };
      return {
        api: null,
        rowClassName: (item, row) => ask(options().rowClassName, item, row),
        decorateCell(item, row, { spec }) {
          const className = ask((spec as DataViewColumn<Item>).cellClassName, item, row);
          return className ? { className: `wxv-own-class ${className}` } : undefined;
        },
      };
    }),
  ];
}
