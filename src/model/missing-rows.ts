/** Stands for a row that is `null` or `undefined`, since to a view `null` is the root. Its cells show an error. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- an instance is only an identity
export class MissingRow {}

/** Puts a `MissingRow` in each gap of a list. The same gaps get the same objects each time. */
export class MissingRows<Row extends object> {
  readonly #standIns = new WeakMap<readonly Row[], Row[]>();
  #checked: readonly Row[] | undefined;

  /** The list itself if it has no gap. Linear, except when asked about the same top level again. */
  fill(rows: readonly Row[], isTopLevel: boolean): readonly Row[] {
    if (rows === this.#checked) return rows;
    const loose: readonly unknown[] = rows;
    if (!loose.includes(null) && !loose.includes(undefined)) {
      if (isTopLevel) this.#checked = rows;
      return rows;
    }
    const standIns = this.#standIns.get(rows) ?? [];
    this.#standIns.set(rows, standIns);
    let gaps = 0;
    return Array.from(rows, (row: Row | null | undefined) => row ?? (standIns[gaps++] ??= new MissingRow() as Row));
  }

  /** The top level may have been changed in place. */
  recheck(): void {
    this.#checked = undefined;
  }
}
