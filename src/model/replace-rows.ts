import { replaceItems } from '../base/replace-items.js';
import { copyOf } from './field-path.js';

/** What it takes to rebuild a nested array. */
export interface RowNesting<Row> {
  /** Undefined for a flat array. */
  readonly getParent: ((row: Row) => Row | null) | undefined;
  /** The application's own array. */
  readonly childrenOf: (parent: Row | null) => readonly Row[];
  readonly withChildren: ((row: Row, children: Row[]) => Row) | undefined;
}

/**
 * A new version of a nested array, with `copies` in place of their rows. It shares every other row, except for the
 * ancestors of those, whose copies it adds to the map. Throws if a row is not there.
 */
export function replaceRows<Row extends object>(nesting: RowNesting<Row>, copies: Map<Row, Row>): Row[] {
  const { getParent, childrenOf } = nesting;
  const changedChildren = new Map<Row | null, Set<Row>>();
  for (const row of getParent ? copies.keys() : []) {
    for (let child: Row | null = row; child;) {
      const parent: Row | null = getParent!(child);
      const siblings = changedChildren.get(parent);
      changedChildren.set(parent, (siblings ?? new Set<Row>()).add(child));
      child = siblings ? null : parent;
    }
  }

  const rebuild = (parent: Row | null): Row[] => {
    const changed = changedChildren.get(parent);
    for (const row of changed ?? []) {
      if (changedChildren.has(row)) copies.set(row, withChildren(nesting, row, copies.get(row) ?? row, rebuild(row)));
    }
    const { items, replaced } = replaceItems(childrenOf(parent), copies);
    if (new Set(replaced).size < (changed ?? copies).size) throw new RangeError('This row is no longer in the data.');
    return items;
  };
  return rebuild(null);
}

function withChildren<Row extends object>(nesting: RowNesting<Row>, original: Row, row: Row, children: Row[]): Row {
  if (nesting.withChildren) return nesting.withChildren(row, children);
  const old = nesting.childrenOf(original);
  const name = Object.keys(row).find((key) => row[key as keyof Row] === old);
  if (name !== undefined) return Object.assign(copyOf(row), { [name]: children });
  throw new TypeError('getChildren does not give a property of the row, so onRowsChange needs withChildren.');
}
