import type { RowQuery } from '../virtual-list-model.js';
import { fieldNames, type AnyPagedOptions } from './options.js';
import type { PageRequest, RequestAggregate, RequestField, RequestFilter, RequestGroup } from './requests.js';
import type { Ability, AggregateChoice, FilterChoice, GroupChoice } from './server-link.js';

/** What a view and its features ask of the server. Each setter returns whether it changed anything. */
export class ServerQuery<Row> {
  readonly #options: AnyPagedOptions<Row>;
  readonly #names: readonly (string | null)[];
  #view: RowQuery = { sort: [], filter: '' };
  #filters: readonly RequestFilter[] = [];
  #groups: readonly RequestGroup[] = [];
  #aggregates: readonly RequestAggregate[] = [];
  /** Whether the options show a server that knows the optional members of a request. Another may refuse them. */
  readonly isExtended: boolean;

  constructor(options: AnyPagedOptions<Row>) {
    this.#options = options;
    this.#names = fieldNames(options);
    this.isExtended = Boolean(options.supports ?? options.hasChildren ?? options.fetchValues ?? options.writeRows);
  }

  get filter(): string {
    return this.#view.filter;
  }

  get filters(): readonly RequestFilter[] {
    return this.#filters;
  }

  get groups(): readonly RequestGroup[] {
    return this.#groups;
  }

  get aggregates(): readonly RequestAggregate[] {
    return this.#aggregates;
  }

  supports(ability: Ability, column?: number): boolean {
    if (column === undefined) return this.#names.some((_, other) => this.supports(ability, other));
    const { supports, fetchValues, hasChildren } = this.#options;
    if (ability === 'values') return fetchValues !== undefined && this.supports('filters', column);
    const [name, offered = false] = [this.#names[column], supports?.[ability]];
    if (typeof name !== 'string' || (ability === 'groups' && hasChildren)) return false;
    return typeof offered === 'boolean' ? offered : offered.includes(name);
  }

  /** Throws unless the server supports this for the column. */
  fieldFor(ability: Ability, column: number): RequestField {
    const field = this.#names[column];
    if (field && this.supports(ability, column)) return { column, field };
    throw new TypeError(`The options of the PagedModel do not offer ${ability} for column ${field ?? column}.`);
  }

  setView(view: RowQuery): boolean {
    if (isSame(view, this.#view)) return false;
    this.#view = view;
    return true;
  }

  setFilters(choices: readonly FilterChoice[]): boolean {
    const before = this.#filters;
    this.#filters = choices.map(({ column, filter, timeZone = localTimeZone() }) => ({
      ...this.fieldFor('filters', column),
      filter,
      timeZone,
    }));
    return !isSame(before, this.#filters);
  }

  setGroups(choices: readonly GroupChoice[]): boolean {
    const before = this.#groups;
    this.#groups = choices.map(({ column, period, timeZone = localTimeZone() }) => ({
      ...this.fieldFor('groups', column),
      ...(period && { period }),
      timeZone,
    }));
    return !isSame(before, this.#groups);
  }

  setAggregates(choices: readonly AggregateChoice[]): boolean {
    const before = this.#aggregates;
    this.#aggregates = choices.map(({ column, aggregate }) => ({ ...this.fieldFor('aggregates', column), aggregate }));
    return !isSame(before, this.#aggregates);
  }

  /** Whether a change in a column can move a record, hide it, or alter an aggregate. */
  dependsOn(column: number): boolean {
    if (this.filter !== '' || this.#options.hasChildren) return true;
    const parts = [...this.#view.sort, ...this.#filters, ...this.#groups, ...this.#aggregates];
    return parts.some((part) => part.column === column);
  }

  /** The members that all its requests share. */
  toRequest(): Omit<PageRequest, 'start' | 'end' | 'signal'> {
    if (!this.isExtended) return this.#view;
    return {
      sort: this.#view.sort.map((key) => ({ ...key, field: this.#names[key.column] ?? null })),
      filter: this.filter,
      ...(this.#filters.length > 0 && { filters: this.#filters }),
      ...(this.#groups.length > 0 && { groups: this.#groups }),
      ...(this.#aggregates.length > 0 && { aggregates: this.#aggregates }),
    };
  }
}

export function localTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
