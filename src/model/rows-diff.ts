/** What a diff needs to know of rows. */
export interface RowShape<Row> {
  childrenOf(row: Row): readonly Row[];
  /** The same for a row and its copies. */
  identityOf(row: Row): unknown;
}

interface Placed<Row> {
  readonly row: Row;
  readonly parent: Row | null;
}

/**
 * How one nested array of rows became another. It costs one comparison for each row of a list that changed, and looks
 * at keys and children only where the objects differ.
 */
export class RowsDiff<Row extends object> {
  /** Old rows to their copies. */
  readonly successors = new Map<Row, Row>();
  /** Rows that went to another parent. All are named as they are now. */
  readonly moves: { row: Row; from: Row | null; to: Row | null }[] = [];
  /** Whether top-level rows were added, removed or reordered. */
  readonly isReshaped: boolean;
  readonly #shape: RowShape<Row>;
  #gone: Placed<Row>[] = [];
  #come: Placed<Row>[] = [];
  /** Pairs whose children are still to be compared. */
  readonly #waiting: [old: Row, next: Row][] = [];
  readonly #isTree: boolean;

  constructor(before: readonly Row[], after: readonly Row[], shape: RowShape<Row>, isTree: boolean) {
    this.#shape = shape;
    this.#isTree = isTree;
    this.isReshaped = this.#compareLists(before, after, null, null);
    this.#descend();
    while (isTree && this.#matchMoves()) this.#descend();
    for (const move of this.moves) move.from = move.from && (this.successors.get(move.from) ?? move.from);
  }

  /** Rows that stand for no old one. */
  get added(): Row[] {
    return this.#come.map(({ row }) => row);
  }

  #descend(): void {
    for (let pair; (pair = this.#waiting.pop());) {
      const [before, after] = [this.#shape.childrenOf(pair[0]), this.#shape.childrenOf(pair[1])];
      if (before !== after) this.#compareLists(before, after, ...pair);
    }
  }

  /** Returns whether anything happened but rows being replaced where they stood. */
  #compareLists(before: readonly Row[], after: readonly Row[], oldParent: Row | null, parent: Row | null): boolean {
    const sharedEnd = countSharedEnd(before, after);
    const [oldEnd, end] = [before.length - sharedEnd, after.length - sharedEnd];
    const [gone, come] = [new Set<Row>(), [] as Row[]];
    for (let old = 0, next = 0; old < oldEnd || next < end;) {
      if (old === oldEnd) come.push(after[next++]!);
      else if (next === end) gone.add(before[old++]!);
      else if (before[old] === after[next]) {
        const shared = countShared(before, old, after, next, Math.min(oldEnd - old, end - next));
        old += shared;
        next += shared;
      } else if (before[old + 1] === after[next]) gone.add(before[old++]!);
      else if (before[old] === after[next + 1]) come.push(after[next++]!);
      else if (this.#areCopies(before[old]!, after[next]!)) this.#pair(before[old++]!, after[next++]!);
      else {
        gone.add(before[old++]!);
        come.push(after[next++]!);
      }
    }
    if (gone.size + come.length === 0) return false;

    const arrived = come.filter((row) => !gone.delete(row) && isRow(row));
    const byIdentity = new Map<unknown, Row>();
    if (arrived.length > 0) for (const row of gone) if (isRow(row)) byIdentity.set(this.#shape.identityOf(row), row);
    for (const row of arrived) {
      const old = byIdentity.get(this.#shape.identityOf(row));
      if (old && gone.delete(old)) this.#pair(old, row);
      else this.#come.push({ row, parent });
    }
    if (this.#isTree) for (const row of gone) if (isRow(row)) this.#gone.push({ row, parent: oldParent });
    return true;
  }

  /** Keys need be unique only among siblings, so a row counts as moved only if no other that went has its key. */
  #matchMoves(): boolean {
    if (this.#gone.length === 0 || this.#come.length === 0) return false;
    const candidates = [...this.#gone];
    const byIdentity = new Map<unknown, Placed<Row> | null>();
    for (const placed of candidates) {
      const identity = this.#shape.identityOf(placed.row);
      byIdentity.set(identity, byIdentity.has(identity) ? null : placed);
      // A row may have been taken out of one that was removed.
      for (const row of this.#shape.childrenOf(placed.row))
        if (isRow(row)) candidates.push({ row, parent: placed.row });
    }
    const matched = new Set<Row>();
    this.#come = this.#come.filter(({ row, parent }) => {
      const old = byIdentity.get(this.#shape.identityOf(row));
      if (!old || matched.has(old.row) || this.successors.has(old.row)) return true;
      matched.add(old.row);
      this.moves.push({ row, from: old.parent, to: parent });
      if (old.row !== row) this.#pair(old.row, row);
      return false;
    });
    this.#gone = this.#gone.filter(({ row }) => !matched.has(row));
    return matched.size > 0;
  }

  #areCopies(old: Row, next: Row): boolean {
    return isRow(old) && isRow(next) && this.#shape.identityOf(old) === this.#shape.identityOf(next);
  }

  #pair(old: Row, next: Row): void {
    this.successors.set(old, next);
    if (this.#isTree) this.#waiting.push([old, next]);
  }
}

// These two loops are all that most rows cost. As small functions they are optimised from the first call.

function countSharedEnd(a: readonly unknown[], b: readonly unknown[]): number {
  const most = Math.min(a.length, b.length);
  let count = 0;
  while (count < most && a[a.length - 1 - count] === b[b.length - 1 - count]) count++;
  return count;
}

function countShared(a: readonly unknown[], fromA: number, b: readonly unknown[], fromB: number, most: number): number {
  let count = 0;
  while (count < most && a[fromA + count] === b[fromB + count]) count++;
  return count;
}

/** Data may have gaps, whatever its type says. */
function isRow(row: unknown): boolean {
  return row != null;
}
