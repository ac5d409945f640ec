/** Older copies than these are forgotten, and then count as new rows if they ever come back. */
const MOST_ROWS = 250_000;
const MOST_BATCHES = 100;

/** Tells which row a copy descends from, for rows without keys. The work is put off until somebody asks. */
export class RowOrigins<Row extends object> {
  readonly #origins = new WeakMap<Row, Row>();
  #unread: ReadonlyMap<Row, Row>[] = [];

  record(copies: ReadonlyMap<Row, Row>): void {
    let rows = copies.size;
    const tooOld = this.#unread.findLastIndex(({ size }) => (rows += size) > MOST_ROWS);
    this.#unread = [...this.#unread.slice(tooOld + 1).slice(-MOST_BATCHES), copies];
  }

  /** The row itself if it is no copy. */
  originOf(row: Row): Row {
    while (this.#unread.length > 0) {
      this.#unread.shift()!.forEach((copy, old) => this.#origins.set(copy, this.#origins.get(old) ?? old));
    }
    return this.#origins.get(row) ?? row;
  }
}
