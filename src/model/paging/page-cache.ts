import type { ChildList } from './child-list.js';
import type { Page, PageAddress } from './page.js';

/** Waiting this long before asking means that pages which are flung past are never asked for. */
const SETTLE_MILLISECONDS = 80;

export interface PageSource<Row> {
  fetch(address: PageAddress, signal: AbortSignal): Promise<Page<Row>>;
  /** Whether a page waits for the others of its list, whose replies may spare the server a count or a search. */
  isSequential(): boolean;
  /** False if the list has grown past the end of a short page. */
  isComplete(page: Page<Row>): boolean;
  /** Must call `store`, which puts the page in place of its older copy. */
  arrived(page: Page<Row>, store: () => void): void;
  failed(address: PageAddress): void;
  dropped(page: Page<Row>): void;
}

export interface PageFailure extends PageAddress {
  readonly error: unknown;
}

/** Holds the pages that are wanted and a bounded number of recent ones, and fetches those that are missing. */
export class PageCache<Row> {
  readonly #source: PageSource<Row>;
  readonly #capacity: number;
  /** In order of last use. */
  readonly #pages = new Map<string, Page<Row>>();
  /** Still shown, but to be fetched again. */
  readonly #outdated = new WeakSet<Page<Row>>();
  readonly #requests = new Map<string, { list: ChildList; controller: AbortController }>();
  readonly #failures = new Map<string, PageFailure>();
  #wanted = new Map<string, PageAddress>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #waiters: (() => void)[] = [];

  constructor(source: PageSource<Row>, capacity: number) {
    this.#source = source;
    this.#capacity = capacity;
  }

  get(address: PageAddress): Page<Row> | undefined {
    return this.#pages.get(nameOf(address));
  }

  /** The page, unless it was fetched before the last refresh. */
  getCurrent(address: PageAddress): Page<Row> | undefined {
    const page = this.get(address);
    return page && !this.#outdated.has(page) && this.#source.isComplete(page) ? page : undefined;
  }

  values(): Iterable<Page<Row>> {
    return this.#pages.values();
  }

  /** Why wanted pages are missing, for those that failed. */
  get failures(): readonly PageFailure[] {
    return [...this.#failures.values()];
  }

  /** Names the pages on screen. Those that scrolling has brought there are asked for after a pause. */
  want(addresses: readonly PageAddress[], isScrolling: boolean): void {
    const wanted = new Map(addresses.map((address) => [nameOf(address), address]));
    if (wanted.size > 0 && [...wanted.keys()].join() === [...this.#wanted.keys()].join()) return;
    const isFirstWish = this.#wanted.size === 0;
    this.#wanted = wanted;
    for (const name of this.#failures.keys()) if (!wanted.has(name)) this.#failures.delete(name);
    for (const name of this.#requests.keys()) if (!wanted.has(name)) this.#abort(name);
    for (const name of wanted.keys()) this.#touch(name, this.#pages.get(name));
    this.#fetchAfter(isScrolling && !isFirstWish ? SETTLE_MILLISECONDS : 0);
  }

  /** Resolves once every wanted page has come or failed. */
  settled(): Promise<void> {
    return this.#missing().length === 0 ? Promise.resolve() : new Promise((resolve) => this.#waiters.push(resolve));
  }

  /** Asks again for the failed pages of one list, or of all. */
  retry(list?: ChildList): void {
    for (const [name, failure] of this.#failures) if (!list || failure.list === list) this.#failures.delete(name);
    this.#fetchAfter(0);
  }

  /** Asks anew for what is being waited for, since the server may have read it before a change. */
  restartRequests(): void {
    if (this.#requests.size === 0) return;
    for (const name of this.#requests.keys()) this.#abort(name);
    this.#fetchAfter(0);
  }

  /** Fetches everything anew. What is held stays until its replacement arrives, and earlier replies are dropped. */
  refresh(): void {
    for (const page of this.#pages.values()) this.#outdated.add(page);
    this.restartRequests();
    this.retry();
  }

  /** Forgets every page and wish. Whoever waits for `settled` goes on waiting, for the pages that are wanted next. */
  clear(): void {
    this.dropWhere(() => true);
    for (const name of this.#requests.keys()) this.#abort(name);
    this.#failures.clear();
    this.#wanted = new Map();
  }

  dropWhere(test: (page: Page<Row>) => boolean): void {
    for (const [name, page] of this.#pages) if (test(page)) this.#drop(name, page);
  }

  #missing(): [string, PageAddress][] {
    return [...this.#wanted].filter(([name, address]) => !this.getCurrent(address) && !this.#failures.has(name));
  }

  #fetchAfter(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#missing().length === 0) {
      for (const resolve of this.#waiters.splice(0)) resolve();
      return;
    }
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      for (const [name, address] of this.#missing()) {
        if (!this.#requests.has(name) && !this.#mustWait(address)) void this.#fetch(name, address);
      }
    }, delay);
  }

  #mustWait({ list }: PageAddress): boolean {
    return this.#source.isSequential() && [...this.#requests.values()].some((request) => request.list === list);
  }

  async #fetch(name: string, address: PageAddress): Promise<void> {
    const controller = new AbortController();
    this.#requests.set(name, { list: address.list, controller });
    let page: Page<Row> | undefined;
    try {
      page = await this.#source.fetch(address, controller.signal);
    } catch (error) {
      if (!controller.signal.aborted) this.#failures.set(name, { ...address, error });
    }
    if (controller.signal.aborted) return;
    this.#requests.delete(name);
    try {
      if (page) this.#source.arrived(page, () => this.#store(name, page));
      else this.#source.failed(address);
    } finally {
      if (this.#timer === undefined || this.#missing().length === 0) this.#fetchAfter(0);
    }
  }

  #store(name: string, page: Page<Row>): void {
    const older = this.#pages.get(name);
    if (older) this.#drop(name, older);
    this.#pages.set(name, page);
    for (const [other, held] of this.#pages) {
      if (this.#pages.size <= this.#capacity) return;
      if (!this.#wanted.has(other)) this.#drop(other, held);
    }
  }

  #drop(name: string, page: Page<Row>): void {
    this.#pages.delete(name);
    this.#source.dropped(page);
  }

  #abort(name: string): void {
    this.#requests.get(name)?.controller.abort();
    this.#requests.delete(name);
  }

  #touch(name: string, page: Page<Row> | undefined): void {
    this.#pages.delete(name);
    if (page) this.#pages.set(name, page);
  }
}

function nameOf({ list, index }: PageAddress): string {
  return `${list.serial}:${index}`;
}
