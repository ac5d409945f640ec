import type { FilterValue } from '../filters/column-filter.js';
import type { RowsInUse } from '../virtual-list-model.js';
import { ChildList, type OpenList, type Place, type Splice } from './child-list.js';
import { Expansion } from './expansion.js';
import type { AnyPagedOptions } from './options.js';
import type { Entry, Page, PageAddress } from './page.js';
import { PageCache, type PageFailure } from './page-cache.js';
import { PageFetcher } from './page-fetcher.js';
import type { Summary } from './server-link.js';
import type { ServerQuery } from './server-query.js';

export interface RowsListener<Row> {
  /** Must call `change`, which adds or removes rows, and stores the page if one has arrived. */
  aroundChange(change: () => void, page?: Page<Row>): void;
  spliced(splice: Splice): void;
  /** Rows `from` to `to`, inclusive, have new content. */
  changed(from: number, to: number): void;
}

/** The lists of a paged model as one run of rows. It keeps those in sight loaded, and follows what the replies say. */
export class PagedRows<Row> {
  readonly #query: ServerQuery<Row>;
  readonly #listener: RowsListener<Row>;
  readonly #fetcher: PageFetcher<Row>;
  readonly #cache: PageCache<Row>;
  readonly #expansion: Expansion<Row>;
  /** By identity. While an outdated page has a second copy of a row, this has the newer. */
  readonly #loaded = new Map<unknown, Place & { readonly page: Page<Row> }>();
  #root = new ChildList(0);
  #inSight: Pick<RowsInUse, 'from' | 'to'> | null = null;
  totals: Summary | undefined;

  constructor(options: AnyPagedOptions<Row>, query: ServerQuery<Row>, listener: RowsListener<Row>) {
    this.#query = query;
    this.#listener = listener;
    this.#fetcher = new PageFetcher(options, query);
    this.#expansion = new Expansion(options.hasChildren);
    this.#cache = new PageCache(
      {
        fetch: (address, signal) =>
          this.#fetcher.fetch(address, signal, (index) => this.#cache.getCurrent({ ...address, index })),
        isSequential: () => this.#fetcher.isExtended,
        isComplete: ({ list, index, entries }) =>
          entries.length >= Math.min(this.pageSize, list.count - index * this.pageSize),
        arrived: (page, store) => this.#takePage(page, store),
        failed: (address) => this.#notifyOfPage(address),
        dropped: (page) => this.#unindex(page),
      },
      options.maxPages ?? 50,
    );
  }

  get root(): ChildList {
    return this.#root;
  }

  get pageSize(): number {
    return this.#fetcher.pageSize;
  }

  /** By field, a value in the form that the server has. */
  get examples(): ReadonlyMap<string | undefined, FilterValue> {
    return this.#fetcher.examples;
  }

  get failures(): readonly PageFailure[] {
    return this.#cache.failures;
  }

  get firstRowInSight(): number {
    return this.#inSight?.from ?? 0;
  }

  pages(): Iterable<Page<Row>> {
    return this.#cache.values();
  }

  *records(): Generator<Row> {
    for (const page of this.pages()) for (const { record } of page.entries) if (record) yield record;
  }

  addressOf({ list, position }: Place): PageAddress {
    return { list, index: Math.floor(position / this.pageSize) };
  }

  entryAt(place: Place): Entry<Row> | undefined {
    return this.#cache.get(this.addressOf(place))?.entries[place.position % this.pageSize];
  }

  /** Where a record or group is, if a page in memory has it. */
  find(id: unknown): Place | undefined {
    const place = this.#loaded.get(id);
    return place && place.position < place.list.count ? place : undefined;
  }

  canOpen(entry: Entry<Row>): boolean {
    return this.#expansion.canOpen(entry);
  }

  /** Whether its rows are shown, or will be once it is in sight. */
  isOpen(entry: Entry<Row>): boolean {
    return this.#expansion.isOpen(entry);
  }

  /** Whether the pages in memory hold every record that passes the filters, as of the last refresh. */
  hasEveryRecord(): boolean {
    for (const list of this.#root.family()) {
      if (!list.isEndKnown) return false;
      for (let index = 0; index * this.pageSize < list.count; index++) {
        const isWhole = this.#cache
          .getCurrent({ list, index })
          ?.entries.every((entry, offset) => !this.canOpen(entry) || list.openAt(index * this.pageSize + offset));
        if (!isWhole) return false;
      }
    }
    return true;
  }

  /** Asks the server for a page, without keeping it. `last` is the page that was asked for before in this way. */
  fetchAside(address: PageAddress, last: Page<Row> | undefined): Promise<Page<Row>> {
    return this.#fetcher.fetch(address, new AbortController().signal, (index) =>
      last?.list === address.list && last.index === index ? last : this.#cache.getCurrent({ ...address, index }),
    );
  }

  /** Asks the server for every record of a group in a list, at any depth, without keeping them. */
  async *fetchGroup(parent: ChildList, { id, key }: Entry<Row>): AsyncGenerator<Entry<Row>> {
    const list = new ChildList(0, { parent, owner: id, key });
    list.counting = 'done';
    let page: Page<Row> | undefined;
    do {
      page = await this.fetchAside({ list, index: page ? page.index + 1 : 0 }, page);
      for (const entry of page.entries) yield* entry.group ? this.fetchGroup(list, entry) : [entry];
    } while (page.entries.length === this.pageSize && page.nextCursor !== null);
  }

  setInSight(rows: RowsInUse | null): void {
    this.#inSight = rows;
    this.#cache.want(this.#pagesInSight(), true);
  }

  /** Resolves once the rows in sight have come or failed. */
  settled(): Promise<void> {
    // Before its first frame, and after a restart, the view has yet to say which rows it shows.
    if (this.#root.counting === 'unasked') {
      this.#cache.want(this.#inSight ? this.#pagesInSight() : [{ list: this.#root, index: 0 }], false);
    }
    return this.#cache.settled();
  }

  /** Forgets every row. Returns how many placeholders to show until the first reply, given how many rows there were. */
  restart(rowCount: number): number {
    const isReachable = this.#root.hasTotal || !this.#fetcher.isExtended;
    this.#root = new ChildList(isReachable ? rowCount : Math.min(rowCount, this.pageSize));
    this.#inSight &&= { from: 0, to: 0 };
    this.totals = undefined;
    this.#cache.clear();
    return this.#root.count;
  }

  refresh(): void {
    for (const list of this.#root.family()) if (list.counting === 'done') list.counting = 'outdated';
    this.#cache.refresh();
  }

  restartRequests(): void {
    this.#cache.restartRequests();
  }

  retry(list?: ChildList): void {
    this.#cache.retry(list);
    this.#listener.changed(0, this.#root.rowCount - 1);
  }

  setExpanded(place: Place, isOpen: boolean): void {
    const child = place.list.openAt(place.position);
    const page = this.#cache.get(this.addressOf(place));
    const id = child?.owner ?? this.entryAt(place)?.id;
    if (id === undefined) return;
    this.#expansion.choose(id, isOpen);
    if (child && isOpen) this.retry(child);
    else if (child) this.#change(() => this.#closeLists(place.list));
    else if (page && isOpen) this.#change(() => this.#arrangePage(page, place.list.count));
    const row = place.list.rowOf(place.position);
    this.#listener.changed(row, row);
  }

  /** Opens the groups of the first levels and closes the rest, now for the pages in memory and later for others. */
  expandGroups(levels: number): void {
    this.#expansion.openLevels(levels);
    this.#change(() => {
      for (const list of this.#root.family()) this.#closeLists(list);
      for (const page of [...this.pages()]) if (page.list.isShown) this.#arrangePage(page, page.list.count);
    });
    this.#listener.changed(0, this.#root.rowCount - 1);
  }

  /** For a new grouping, whose rows are about to be started afresh. */
  forgetExpansion(): void {
    this.#expansion.openLevels(0);
  }

  #takePage(page: Page<Row>, store: () => void): void {
    const { list, index, entries } = page;
    this.#change(() => {
      store();
      for (const [offset, { id }] of entries.entries()) {
        this.#loaded.set(id, { page, list, position: index * this.pageSize + offset });
      }
      if (list === this.#root && (page.totals ?? list.counting !== 'done')) this.totals = page.totals;
      this.#arrangePage(page, this.#fetcher.measure(page));
    }, page);
    this.#notifyOfPage(page);
  }

  #change(change: () => void, page?: Page<Row>): void {
    this.#listener.aroundChange(() => {
      change();
      this.#cache.dropWhere(({ list, index }) => !list.isShown || (index > 0 && index * this.pageSize >= list.count));
    }, page);
    this.#cache.want(this.#pagesInSight(), false);
  }

  #arrangePage(page: Page<Row>, count: number): void {
    const { list, index, entries } = page;
    this.#rearrange(list, count, this.#expansion.openListsAfter(page, this.pageSize));
    if (list.path.length !== this.#query.groups.length - 1) return;
    // A group of records comes with its length, so its own requests need not count.
    for (const [offset, { group }] of entries.entries()) {
      const child = list.openAt(index * this.pageSize + offset);
      if (!child || child.counting === 'done') continue;
      Object.assign(child, { extent: group!.count, isEndKnown: true, hasTotal: true, counting: 'done' });
      this.#rearrange(child, group!.count, []);
    }
  }

  #closeLists(list: ChildList): void {
    this.#rearrange(list, list.count, this.#expansion.stillOpen(list));
  }

  #rearrange(list: ChildList, count: number, open: readonly OpenList[]): void {
    for (const splice of list.rearrange(count, open)) this.#listener.spliced(splice);
  }

  /** With those of the rows that they lie beneath, so that a refresh reaches their groups and the totals. */
  #pagesInSight(): PageAddress[] {
    if (!this.#inSight) return [];
    const { from, to } = this.#inSight;
    const last = this.#root.counting === 'unasked' ? to : Math.min(to, this.#root.rowCount - 1);
    const first = Math.max(Math.min(from, last), 0);
    const places: Place[] = [];
    for (let above = this.#root.locate(first).list.ownerPlace; above; above = above.list.ownerPlace) {
      places.unshift(above);
    }
    for (let row = first; row <= Math.max(first, last); row++) places.push(this.#root.locate(row));
    return places.map((place) => this.addressOf(place));
  }

  #notifyOfPage({ list, index }: PageAddress): void {
    if (!list.isShown) return;
    this.#listener.changed(list.rowOf(index * this.pageSize), list.rowOf((index + 1) * this.pageSize) - 1);
    const owner = list.rowOf(0) - 1;
    if (owner >= 0) this.#listener.changed(owner, owner);
  }

  #unindex(page: Page<Row>): void {
    for (const { id } of page.entries) if (this.#loaded.get(id)?.page === page) this.#loaded.delete(id);
  }
}
