import { RangeSet } from '../../base/range-set.js';
import type { FilterValue } from '../filters/column-filter.js';
import type { ViewOfRows } from '../model-internals.js';
import type { ChildList, Place } from './child-list.js';
import type { Entry, Page } from './page.js';
import type { PagedRows } from './paged-rows.js';
import type { RecordKey } from './requests.js';

/** How many selected rows that have never been loaded are fetched to learn their keys. */
const MOST_FETCHED = 100_000;

/** A record or group that is selected, or in a selection of all, that is not. */
interface Picked<Row> {
  readonly entry: Entry<Row>;
  /** The list that it was first seen in, which for a group stays the same. */
  readonly list: ChildList;
  /** `undefined` once a refresh has taken it to a page that is not in memory. */
  place: Place | undefined;
}

/**
 * The selection of a paged model by identity: some records, or all except some. A view knows only row numbers, so this
 * reads the view's selection before the rows change, and writes it back afterwards.
 */
export class KeyedSelection<Row> {
  readonly #rows: PagedRows<Row>;
  readonly #picked = new Map<unknown, Picked<Row>>();
  #isAll = false;
  /** The view's selection as it was last read or written. Any gesture or call that selects makes a new object. */
  #seen = RangeSet.EMPTY;

  constructor(rows: PagedRows<Row>) {
    this.#rows = rows;
  }

  get isAll(): boolean {
    return this.#isAll;
  }

  reset(): void {
    this.#picked.clear();
    this.#isAll = false;
    this.#seen = RangeSet.EMPTY;
  }

  /** Takes in what the user has selected since the last call. Returns whether they have done anything. */
  read({ selection }: ViewOfRows): boolean {
    if (selection === this.#seen) return false;
    const isAll = this.#meansAll(selection);
    if (isAll !== this.#isAll) this.#picked.clear();
    this.#isAll = isAll;
    const rows = this.#toPicks(selection);
    const keepsAbsent = isAll ? rows.size > 0 : isAmendment(this.#seen, selection);
    for (const [id, { place }] of this.#picked) {
      if (place ? !rows.has(rowOf(place)) : !keepsAbsent) this.#picked.delete(id);
    }
    this.#identify(rows);
    this.#seen = selection;
    return true;
  }

  /**
   * Call after `read`. Leaves in the view only the picked rows whose identity is not known, for the change to carry
   * along by position. The result puts the whole selection back.
   */
  lift(view: ViewOfRows, isUsersChange: boolean): () => void {
    const { size } = this.#seen;
    view.setSelection(this.#unidentified(), false);
    return () => {
      const unidentified = view.selection;
      const isComplete = this.#picked.size > 0 && this.#rows.hasEveryRecord();
      for (const [id, picked] of this.#picked) {
        // As in any tree, closing a row deselects what is beneath it.
        const isHidden = isUsersChange && !this.#isAll && picked.place?.list.isShown === false;
        picked.place = this.#rows.find(id) ?? this.#unlessTaken(picked.place);
        if (isHidden || (isComplete && !picked.place)) this.#picked.delete(id);
      }
      this.#identify(unidentified);
      const selection = this.#toPicks(unidentified.union(this.#pickedRows()));
      view.setSelection(selection, selection.size !== size);
      this.#seen = view.selection;
    };
  }

  /**
   * Call after `read`. The keys of the selected records, or in a selection of all, of the others. A closed group stands
   * for its records. An open one does not, since they show for themselves whether they are selected.
   */
  async fetchKeys(): Promise<RecordKey[]> {
    const rows = this.#rows;
    const { root, pageSize } = rows;
    const checkUnchanged = (): void => {
      if (rows.root !== root) throw new Error('The sort or filter changed while the selection was being read.');
    };
    const unidentified = this.#unidentified();
    checkFetchable(unidentified.size);
    const isClosedGroup = (entry: Entry<Row>): boolean => entry.group !== undefined && !rows.isOpen(entry);
    const found = [...this.#picked.values()].filter(({ entry }) => !entry.group || isClosedGroup(entry));
    let page: Page<Row> | undefined;
    for (const place of Array.from(unidentified, (row) => root.locate(row))) {
      const address = rows.addressOf(place);
      if (page?.list !== address.list || page.index !== address.index) page = await rows.fetchAside(address, page);
      checkUnchanged();
      const entry = page.entries[place.position % pageSize];
      if (entry && !(entry.group && place.list.openAt(place.position))) found.push({ entry, list: place.list, place });
    }

    checkFetchable(found.reduce((sum, { entry }) => sum + (entry.group?.count ?? 0), 0));
    const keys = new Set<FilterValue>();
    for (const { entry, list } of found) {
      if (!entry.group) keys.add(entry.key);
      else {
        for await (const { key } of rows.fetchGroup(list, entry)) {
          checkUnchanged();
          keys.add(key);
        }
      }
    }
    checkUnchanged();
    return [...keys] as RecordKey[];
  }

  /** Most rows are selected, and every other is a known record; and there are records that have not been seen. */
  #meansAll(selection: RangeSet): boolean {
    const rows = this.#rows;
    const { rowCount } = rows.root;
    if (selection.size * 2 <= rowCount) return false;
    const exceptions = this.#isAll ? this.#pickedRows() : RangeSet.EMPTY;
    for (const row of RangeSet.of(0, rowCount).difference(selection)) {
      if (!exceptions.has(row) && !rows.entryAt(rows.root.locate(row))?.record) return false;
    }
    if (this.#isAll) return true;
    const entries = [...rows.pages()].flatMap((page) => page.entries);
    if (entries.length < rowCount) return selection.size > 1;
    return selection.size === rowCount && entries.some(({ group }) => group) && !rows.hasEveryRecord();
  }

  /** Turns selected rows into picked ones, or the other way round. */
  #toPicks(rows: RangeSet): RangeSet {
    return this.#isAll ? RangeSet.of(0, this.#rows.root.rowCount).difference(rows) : rows;
  }

  #pickedRows(): RangeSet {
    return RangeSet.from([...this.#picked.values()].flatMap(({ place }) => (place ? rowOf(place) : [])));
  }

  #unidentified(): RangeSet {
    const rows = this.#toPicks(this.#seen).difference(this.#pickedRows());
    // An outdated page can have a second copy of a picked record.
    const loaded: number[] = [];
    this.#visitLoaded(rows, (_, place) => loaded.push(rowOf(place)));
    return rows.difference(RangeSet.from(loaded));
  }

  #identify(rows: RangeSet): void {
    this.#visitLoaded(rows, (entry, place) => {
      // Without its record, so that a selection does not keep pages in memory.
      const { id, key, group } = entry;
      if (!this.#picked.get(id)?.place) this.#picked.set(id, { entry: { id, key, group }, list: place.list, place });
    });
  }

  /** Costs the rows in memory, however many the set has. */
  #visitLoaded(rows: RangeSet, visit: (entry: Entry<Row>, place: Place) => void): void {
    if (rows.size === 0) return;
    for (const { list, index, entries } of this.#rows.pages()) {
      for (const [offset, entry] of entries.entries()) {
        const place = { list, position: index * this.#rows.pageSize + offset };
        if (place.position < list.count && rows.has(rowOf(place))) visit(entry, place);
      }
    }
  }

  /** A record keeps its place while its page is out of memory, until something else is found there. */
  #unlessTaken(place: Place | undefined): Place | undefined {
    return place?.list.isShown && place.position < place.list.count && !this.#rows.entryAt(place) ? place : undefined;
  }
}

/**
 * Whether rows were added to a selection, or one was taken out. Any other change may have replaced it, and records
 * that are out of sight must then not stay selected.
 */
function isAmendment(before: RangeSet, after: RangeSet): boolean {
  const [added, removed] = [after.difference(before).size, before.difference(after).size];
  return before.size > 0 && (removed === 0 ? added > 0 : removed === 1 && added === 0 && after.size > 1);
}

function rowOf({ list, position }: Place): number {
  return list.rowOf(position);
}

function checkFetchable(count: number): void {
  if (count <= MOST_FETCHED) return;
  throw new RangeError(`${count} of the selected rows have not been loaded. Select at most ${MOST_FETCHED}, or all.`);
}
