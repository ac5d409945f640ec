import { valuesEqual } from '../variant/equality.js';
import type { CellValue } from '../variant/value.js';
import { copyOf, readPath, writePath } from './field-path.js';
import type { FieldAccess } from './fields.js';
import type { BatchRefusal, CellChange } from './model-internals.js';

/** Takes a change back, and returns `false` if it cannot. */
type Undo = () => unknown;

const NOTHING_TO_UNDO: Undo = () => true;

/** Puts values into row objects, or into copies of them. */
export class RowWriter<Row extends object> {
  readonly #fields: FieldAccess<Row>;
  readonly #watch: (result: unknown, row: Row) => void;

  /** `watch` gets whatever a `set` returns, since that may be a promise. */
  constructor(fields: FieldAccess<Row>, watch: (result: unknown, row: Row) => void) {
    this.#fields = fields;
    this.#watch = watch;
  }

  /** Returns `false` if the value was refused. With `copies`, objects inside the row are copied and not changed. */
  write(row: Row, column: number, value: CellValue, copies = false): Undo | false {
    const { set, field } = this.#fields.fieldAt(column);
    if (set) {
      const old = this.#fields.readOrBlank(row, column);
      const result = set(row, value);
      this.#watch(result, row);
      return result !== false && (() => this.write(row, column, old));
    }
    if (field === undefined) return false;
    const path = this.#fields.pathIn(row, column);
    if (copies && path.length === 1 && Object.hasOwn(row, field)) {
      // A property of a fresh copy takes any value, and this is several times as quick as `Reflect.set`.
      (row as Record<string, unknown>)[field] = value;
      return NOTHING_TO_UNDO;
    }
    // A missing property reads as null, and stays missing.
    if (value === null && readPath(row, path) === undefined) return NOTHING_TO_UNDO;
    return writePath(row, path, value, copies);
  }

  /** Changes the rows themselves, and takes all back if one change is refused. Returns those that were made. */
  writeInPlace(changes: readonly CellChange<Row>[]): CellChange<Row>[] | BatchRefusal {
    const undos: Undo[] = [];
    const outcome = this.#writeEach(changes, (change) => {
      if (this.#changesNothing(change.item, change)) return 'unchanged';
      const undo = this.write(change.item, change.column, change.newValue);
      if (undo) undos.push(undo);
      return undo ? 'written' : 'refused';
    });
    if (Array.isArray(outcome)) return outcome;
    const notRestored = undos.reverse().filter((undo) => !succeeds(undo)).length;
    return notRestored > 0 ? { ...outcome, notRestored } : outcome;
  }

  /** Changes copies of the rows, which it leaves in `copies`. Returns the changes that made a difference. */
  writeToCopies(changes: readonly CellChange<Row>[], copies: Map<Row, Row>): CellChange<Row>[] | BatchRefusal {
    return this.#writeEach(changes, (change) => {
      const { item, column, newValue } = change;
      const latest = copies.get(item) ?? item;
      if (this.#changesNothing(latest, change)) return 'unchanged';
      const { set } = this.#fields.fieldAt(column);
      const copy = latest === item || set ? copyOf(latest) : latest;
      if (!this.write(copy, column, newValue, true)) return 'refused';
      // A `set` may keep the value somewhere else, and a new array would then overwrite what it stored.
      if (set && hasSameValues(copy, latest)) return 'unchanged';
      if (copy !== latest) copies.set(item, copy);
      return 'written';
    });
  }

  /** An application's own `set` hears of a value even if it is the old one. */
  #changesNothing(row: Row, { column, newValue }: CellChange<Row>): boolean {
    return !this.#fields.fieldAt(column).set && valuesEqual(this.#fields.readOrBlank(row, column), newValue);
  }

  #writeEach(
    changes: readonly CellChange<Row>[],
    write: (change: CellChange<Row>) => 'written' | 'unchanged' | 'refused',
  ): CellChange<Row>[] | BatchRefusal {
    const written: CellChange<Row>[] = [];
    let index = 0;
    try {
      for (; index < changes.length; index++) {
        const outcome = write(changes[index]!);
        if (outcome === 'refused') return { index };
        if (outcome === 'written') written.push(changes[index]!);
      }
    } catch (error) {
      return refusalBy(error, index);
    }
    return written;
  }
}

export function refusalBy(error: unknown, index: number): BatchRefusal {
  return { index, reason: error instanceof Error ? error.message : String(error) };
}

function succeeds(undo: Undo): boolean {
  try {
    return undo() !== false;
  } catch {
    return false;
  }
}

function hasSameValues(a: object, b: object): boolean {
  const keys = Object.keys({ ...a, ...b });
  return keys.every((key) =>
    valuesEqual((Reflect.get(a, key) ?? null) as CellValue, (Reflect.get(b, key) ?? null) as CellValue),
  );
}
