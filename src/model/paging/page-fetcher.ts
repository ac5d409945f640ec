import type { FilterValue } from '../filters/column-filter.js';
import type { AnyPagedOptions } from './options.js';
import { type Page, type PageAddress, readPage } from './page.js';
import type { PageRequest, RecordKey } from './requests.js';
import type { ServerQuery } from './server-query.js';

/** Words the request for a page, and learns from the reply how long its list is. */
export class PageFetcher<Row> {
  readonly #options: AnyPagedOptions<Row>;
  readonly #query: ServerQuery<Row>;
  readonly pageSize: number;
  /** By field, all that replies have given. */
  readonly examples = new Map<string | undefined, FilterValue>();
  #hasSeenExtendedReply = false;

  constructor(options: AnyPagedOptions<Row>, query: ServerQuery<Row>) {
    this.#options = options;
    this.#query = query;
    this.pageSize = options.pageSize ?? 100;
  }

  /** Whether the server knows cursors, and that it may leave out the total. */
  get isExtended(): boolean {
    return this.#query.isExtended || this.#hasSeenExtendedReply;
  }

  /** `currentPage` gives a page of the same list, if it has been fetched since the last refresh. */
  async fetch(
    address: PageAddress,
    signal: AbortSignal,
    currentPage: (index: number) => Page<Row> | undefined,
  ): Promise<Page<Row>> {
    const { list, index } = address;
    const start = index * this.pageSize;
    // The first page is always asked for plainly, or rows that have been added before it would never be seen.
    const cursor =
      index === 0
        ? undefined
        : (currentPage(index - 1)?.nextCursor ?? currentPage(index + 1)?.previousCursor ?? list.cursors.get(index));
    const isCounted = this.isExtended && list.counting === 'done';
    const request: PageRequest = {
      ...this.#query.toRequest(),
      ...(this.#query.groups.length > 0 && { path: list.path }),
      ...(this.#options.hasChildren && { parent: (list.path.at(-1) ?? null) as RecordKey | null }),
      ...(cursor !== undefined && { cursor }),
      ...(isCounted && { needsTotal: false }),
      ...(isCounted && list.hasTotal && { knownTotal: list.extent }),
      start,
      end: start + this.pageSize,
      signal,
    };
    const reply = await this.#options.fetchRows(request);
    const page = readPage(address, request, reply, this.#options.getKey);
    for (const [field, example] of Object.entries(reply.examples ?? {})) this.examples.set(field, example);
    return page;
  }

  /** Notes in a page's list what the page tells of its length, and returns how many rows the list should show. */
  measure({ list, index, entries, total, nextCursor }: Page<Row>): number {
    const reached = index * this.pageSize + entries.length;
    const hasNext = typeof nextCursor === 'string';
    if (total === undefined || hasNext) this.#hasSeenExtendedReply = true;
    if (list.counting !== 'done' || total !== undefined) list.hasTotal = total !== undefined;
    list.counting = 'done';
    const before = list.extent;
    if (total !== undefined) {
      [list.extent, list.isEndKnown] = [total, true];
    } else if (entries.length < this.pageSize || nextCursor === null) {
      [list.extent, list.isEndKnown] = [reached, true];
    } else if (reached > list.extent || (reached === list.extent && (hasNext || !list.hasTotal))) {
      [list.extent, list.isEndKnown] = [reached, false];
    }
    // Rows have come or gone since they were counted.
    if (total === undefined && list.hasTotal && (list.extent !== before || !list.isEndKnown))
      list.counting = 'outdated';
    if (hasNext && !list.hasTotal) list.cursors.set(index + 1, nextCursor);
    return list.extent + Number(!list.isEndKnown);
  }
}
