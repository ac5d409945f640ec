import type { ViewOfRows } from '../model-internals.js';
import { isSamePlace, type Place } from './child-list.js';
import type { PagedRows } from './paged-rows.js';
import type { RecordEdits } from './record-edits.js';

interface Marked {
  readonly place: Place;
  /** `undefined` for a row that has never been loaded. */
  readonly id: unknown;
}

/** Keeps a view's cursor, anchors and open editor on their records while pages arrive. */
export class KeyedMarks<Row extends object> {
  readonly #rows: PagedRows<Row>;
  readonly #edits: RecordEdits<Row>;
  /** A mark whose record is in no page waits in its place, and goes to the record when a later page has it. */
  #marked: readonly Marked[] = [];

  constructor(rows: PagedRows<Row>, edits: RecordEdits<Row>) {
    this.#rows = rows;
    this.#edits = edits;
  }

  /** The user has chosen rows, and so means the records that are in them now. */
  reset(): void {
    this.#marked = [];
  }

  /** Call before a page is stored, and the result afterwards. */
  lift(view: ViewOfRows): () => void {
    const { rows, putBack } = view.liftMarks();
    const before = new Map(rows.map((row) => [row, this.#markAt(this.#rows.root.locate(row))]));
    return () => {
      const after = new Map([...before].map(([row, marked]) => [row, this.#follow(marked)]));
      this.#marked = [...after.values()].filter((marked) => marked !== undefined);
      const { edited } = this.#edits;
      const [editedRow] = [...before].find(([, { place }]) => isSamePlace(place, edited?.place)) ?? [];
      if (edited && editedRow !== undefined) {
        const place = after.get(editedRow)?.place;
        this.#edits.edited = place && { ...edited, place };
      }
      putBack((row) => {
        const place = after.get(row)?.place;
        return place ? place.list.rowOf(place.position) : -1;
      });
    };
  }

  #markAt(place: Place): Marked {
    const waiting = this.#marked.find((marked) => isSamePlace(marked.place, place));
    return { place, id: this.#edits.entryHeldAt(place)?.id ?? waiting?.id ?? this.#rows.entryAt(place)?.id };
  }

  /** `undefined` if its record is not to be found, and its list has gone too. */
  #follow({ place: { list, position }, id }: Marked): Marked | undefined {
    const found = this.#rows.find(id);
    if (found) return { place: found, id };
    if (!list.isShown || list.count === 0) return undefined;
    return { place: { list, position: Math.min(position, list.count - 1) }, id };
  }
}
