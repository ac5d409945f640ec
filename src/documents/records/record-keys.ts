import type { CellValue } from '../../variant/value.js';

export interface RecordColumn {
  /** Its key in each map. Any text will do; a name that is taken gets ` (2)`, ` (3)` and so on. */
  name: string;
  /** The `Variant` type that loading converts to. By default text stays text. */
  type?: string;
  /** Loads a type of your own from its text. Return `undefined` to refuse the text. */
  read?: (text: string) => CellValue | undefined;
}

/** Give the same to `modelToWexpr` and `modelFromWexpr`. */
export interface RecordOptions {
  /** One for each model column, in order. Text stands for `{ name }`. */
  columns?: readonly (string | RecordColumn)[];
  /** The key under which a container keeps its children. Default `'children'`. */
  childrenKey?: string;
}

export const DEFAULT_CHILDREN_KEY = 'children';

/** The columns, renamed where need be so that each has a key to itself. A name that is used once is never changed. */
export function withDistinctNames(columns: readonly (string | RecordColumn)[], childrenKey: string): RecordColumn[] {
  const given = columns.map((column) => (typeof column === 'string' ? { name: column } : column));
  const wanted = new Set(given.map(({ name }) => name));
  const taken = new Set([childrenKey]);
  return given.map((column) => {
    let { name } = column;
    for (let copy = 2; taken.has(name) || (name !== column.name && wanted.has(name)); copy++) {
      name = `${column.name} (${copy})`;
    }
    taken.add(name);
    return { ...column, name };
  });
}
