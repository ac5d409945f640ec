import { copyOf } from './field-path.js';

/** What a draft needs to know of a nested array. */
export interface RowNesting<Row> {
  getParent(row: Row): Row | null;
  /** The application's own array. */
  childrenOf(parent: Row | null): readonly Row[];
  withChildren?: (row: Row, children: Row[]) => Row;
}

interface Place<Row> {
  readonly row: Row;
  readonly parent: Place<Row> | null;
  readonly depth: number;
  index: number;
  copy: Row | undefined;
  children: Row[] | undefined;
}

/** Up to this many rows, a search for each beats one pass that looks every row up. */
const MOST_SEARCHED = 16;

/** A new version of a nested array in the making. It shares every row that is not replaced or above one that is. */
export class RowsDraft<Row extends object> {
  readonly #nesting: RowNesting<Row>;
  readonly #places = new Map<Row, Place<Row>>();

  /** Finds the rows that may be replaced, in one pass over their siblings. */
  constructor(nesting: RowNesting<Row>, rows: Iterable<Row>) {
    this.#nesting = nesting;
    for (const row of rows) this.#placeOf(row);
    const parents = new Set<Row | null>();
    for (const place of this.#places.values()) {
      const parent = place.parent?.row ?? null;
      if (this.#places.size > MOST_SEARCHED) parents.add(parent);
      else place.index = nesting.childrenOf(parent).indexOf(place.row);
    }
    for (const parent of parents) {
      const siblings = nesting.childrenOf(parent);
      for (let index = 0; index < siblings.length; index++) {
        const place = this.#places.get(siblings[index]!);
        if (place) place.index = index;
      }
    }
  }

  has(row: Row): boolean {
    return this.#places.get(row)!.index >= 0;
  }

  /** The row's replacement, or so far, itself. */
  latest(row: Row): Row {
    return this.#places.get(row)!.copy ?? row;
  }

  replace(row: Row, copy: Row): void {
    this.#places.get(row)!.copy = copy;
  }

  /** The new top level, and each replaced row with its copy. */
  finish(): { rows: Row[]; successors: Map<Row, Row> } {
    const rows = this.#nesting.childrenOf(null).slice();
    const successors = new Map<Row, Row>();
    for (const place of [...this.#places.values()].sort((a, b) => b.depth - a.depth)) {
      const { row, parent, index, children } = place;
      if (children) place.copy = this.#withChildren(row, place.copy ?? row, children);
      if (!place.copy) continue;
      successors.set(row, place.copy);
      (parent ? (parent.children ??= this.#nesting.childrenOf(parent.row).slice()) : rows)[index] = place.copy;
    }
    return { rows, successors };
  }

  #placeOf(row: Row): Place<Row> {
    let place = this.#places.get(row);
    if (!place) {
      const parentRow = this.#nesting.getParent(row);
      const parent = parentRow && this.#placeOf(parentRow);
      place = { row, parent, depth: parent ? parent.depth + 1 : 0, index: -1, copy: undefined, children: undefined };
      this.#places.set(row, place);
    }
    return place;
  }

  #withChildren(original: Row, row: Row, children: Row[]): Row {
    if (this.#nesting.withChildren) return this.#nesting.withChildren(row, children);
    const old = this.#nesting.childrenOf(original);
    const name = Object.keys(row).find((key) => row[key as keyof Row] === old);
    if (name !== undefined) return Object.assign(copyOf(row), { [name]: children });
    throw new TypeError('getChildren does not give a property of the row, so onRowsChange needs withChildren.');
  }
}
