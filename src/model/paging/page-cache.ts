/** Waiting this long before asking means that pages which are flung past are never asked for. */
const SETTLE_MILLISECONDS = 80;

export interface PageSource<Page> {
  fetch(page: number, signal: AbortSignal): Promise<Page>;
  /** Called after a page has arrived or failed. */
  settled(page: number): void;
}

/** Holds the pages that are wanted and a bounded number of recent ones, and fetches those that are missing. */
export class PageCache<Page> {
  readonly #source: PageSource<Page>;
  readonly #capacity: number;
  /** In order of last use. */
  readonly #pages = new Map<number, Page>();
  /** Still shown, but to be fetched again. */
  readonly #outdated = new Set<number>();
  readonly #requests = new Map<number, AbortController>();
  readonly #failures = new Map<number, unknown>();
  #wanted: readonly number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: PageSource<Page>, capacity: number) {
    this.#source = source;
    this.#capacity = capacity;
  }

  get(page: number): Page | undefined {
    return this.#pages.get(page);
  }

  values(): Iterable<Page> {
    return this.#pages.values();
  }

  /** Why a wanted page is missing, if one failed. */
  get failure(): { error: unknown } | null {
    for (const error of this.#failures.values()) return { error };
    return null;
  }

  /** Names the pages on screen. */
  want(pages: readonly number[]): void {
    if (pages.join() === this.#wanted.join()) return;
    const isFirstWish = this.#wanted.length === 0;
    this.#wanted = pages;
    for (const page of this.#failures.keys()) if (!pages.includes(page)) this.#failures.delete(page);
    for (const page of this.#requests.keys()) if (!pages.includes(page)) this.#abort(page);
    for (const page of pages) this.#touch(page, this.#pages.get(page));
    this.#fetchAfter(isFirstWish ? 0 : SETTLE_MILLISECONDS);
  }

  retry(): void {
    this.#failures.clear();
    this.#fetchAfter(0);
  }

  /** Fetches everything anew. What is held stays until its replacement arrives, and earlier replies are dropped. */
  refresh(): void {
    for (const page of this.#requests.keys()) this.#abort(page);
    for (const page of this.#pages.keys()) this.#outdated.add(page);
    this.retry();
  }

  clear(): void {
    this.#pages.clear();
    this.#outdated.clear();
    this.#wanted = [];
    this.refresh();
  }

  #fetchAfter(delay: number): void {
    clearTimeout(this.#timer);
    if (this.#wanted.length === 0) return;
    this.#timer = setTimeout(() => {
      for (const page of this.#wanted) {
        const isHeld = this.#pages.has(page) && !this.#outdated.has(page);
        if (!isHeld && !this.#requests.has(page) && !this.#failures.has(page)) void this.#fetch(page);
      }
    }, delay);
  }

  async #fetch(page: number): Promise<void> {
    const request = new AbortController();
    this.#requests.set(page, request);
    try {
      const content = await this.#source.fetch(page, request.signal);
      if (request.signal.aborted) return;
      this.#outdated.delete(page);
      this.#touch(page, content);
      this.#evict();
    } catch (error) {
      if (request.signal.aborted) return;
      this.#failures.set(page, error);
    }
    this.#requests.delete(page);
    this.#source.settled(page);
  }

  #abort(page: number): void {
    this.#requests.get(page)?.abort();
    this.#requests.delete(page);
  }

  #touch(page: number, content: Page | undefined): void {
    this.#pages.delete(page);
    if (content !== undefined) this.#pages.set(page, content);
  }

  #evict(): void {
    for (const page of this.#pages.keys()) {
      if (this.#pages.size <= this.#capacity) return;
      if (this.#wanted.includes(page)) continue;
      this.#pages.delete(page);
      this.#outdated.delete(page);
    }
  }
}
