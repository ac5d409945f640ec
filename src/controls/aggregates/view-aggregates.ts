import { reuse } from '../../base/reuse.js';
import { type Column, holdsValues } from '../../engine/columns/column.js';
import type { LiveIndex } from '../../model/grouping/live-index.js';
import type { Aggregate, Level, Plan } from '../../model/grouping/plan.js';
import { type AggregateName, serverLinkOf } from '../../model/paging/server-link.js';
import type { DataViewColumn } from '../columns.js';
import type { FeatureHost, FeatureMenuItem } from '../feature/feature.js';
import { measureOf } from './measures.js';
import type { AggregateStrings } from './strings.js';

const NAMES: readonly AggregateName[] = ['sum', 'mean', 'min', 'max', 'count'];

/** The user's choices by column id. `null` is for no aggregate. */
type SavedChoices = Record<string, AggregateName | null>;

export interface AggregateCalls {
  /** Overrides a column's `aggregate` option, with `null` for none. `undefined` goes back to the option. */
  setAggregate(columnId: string, aggregate: AggregateName | null | undefined): Promise<void>;
}

/** Levels, with a text that differs whenever they may group differently for any reason but a new function. */
export interface NamedLevels<Item> {
  readonly levels: readonly Level<Item>[];
  readonly signature: string;
}

const shared = new WeakMap<object, unknown>();

/** Which column of a view has which aggregate. `grouping()` and `totals()` share one, so that they always agree. */
export class ViewAggregates<Item> {
  /** The groups, while there are any. The totals are then those of their root. */
  groups: LiveIndex<Item> | undefined;
  /** Whether `totals()` is on, and so offers the menu. */
  hasTotals = false;
  readonly #host: FeatureHost<Item>;
  #choices: ReadonlyMap<string, AggregateName | null> = new Map();
  #sent: unknown[] | undefined;
  #refused = '';

  private constructor(host: FeatureHost<Item>) {
    this.#host = host;
  }

  static of<Item>(host: FeatureHost<Item>): ViewAggregates<Item> {
    if (!shared.has(host)) shared.set(host, new ViewAggregates(host));
    return shared.get(host) as ViewAggregates<Item>;
  }

  /** It throws for an option that is none. */
  of(column: Column<Item>): Aggregate<Item> | undefined {
    const chosen = this.#choices.get(column.id);
    const aggregate = chosen === undefined ? ownAggregateOf(column) : chosen;
    return holdsValues(column) && aggregate ? checked(aggregate) : undefined;
  }

  choose(id: string, aggregate: AggregateName | null | undefined): void {
    const column = this.#host.columns.named(id);
    if (aggregate && !this.#isPossible(column, checked(aggregate))) {
      throw new TypeError(
        `The column "${id}" cannot be aggregated: it has no values, or its server does not offer that.`,
      );
    }
    const choices = new Map(this.#choices);
    if (aggregate === undefined) choices.delete(id);
    else choices.set(id, aggregate);
    this.#setChoices(choices);
  }

  save(): SavedChoices {
    return Object.fromEntries(this.#choices);
  }

  restore(saved: SavedChoices): void {
    this.#setChoices(new Map(Object.entries(saved)));
  }

  /** Makes a function that gives the view's plan: the same object until `cause` or something in the view changes. */
  planner(cause: () => unknown, levelsOf: () => NamedLevels<Item>): () => Plan<Item> {
    const { columns, query, sourceModel } = this.#host;
    let inputs: unknown[] | undefined;
    let plan: Plan<Item>;
    return () => {
      const previous = inputs;
      inputs = reuse(inputs, [columns.all, this.#choices, query.predicate, cause()]);
      if (inputs === previous) return plan;
      const { levels, signature } = levelsOf();
      const aggregated = this.#aggregated();
      const described = aggregated.map(([{ id, modelColumn, renderer }, aggregate]) => {
        const { kind, timeZone } = renderer.notation;
        return [id, modelColumn, kind, timeZone, aggregate];
      });
      const filter = typeof query.filter === 'function' || query.filter;
      return (plan = {
        levels,
        measures: aggregated.map(([column, aggregate]) => measureOf(sourceModel(), column, aggregate)),
        matches: query.predicate,
        signature: [signature, JSON.stringify(described), filter, query.rowFilters],
      });
    };
  }

  /** Tells a server what to work out, and the user what it cannot. Cheap when nothing has changed. */
  tellServer(strings: () => AggregateStrings): void {
    const { columns, messages, sourceModel } = this.#host;
    const link = serverLinkOf(sourceModel());
    const previous = this.#sent;
    this.#sent = reuse(previous, [link, columns.all, this.#choices]);
    if (!link || this.#sent === previous) return;
    const possible = new Map<number, AggregateName>();
    let refused = '';
    for (const [column, aggregate] of this.#aggregated()) {
      const isFree = (possible.get(column.modelColumn) ?? aggregate) === aggregate;
      if (isFree && this.#isPossible(column, aggregate)) possible.set(column.modelColumn, aggregate as AggregateName);
      else refused = strings().cannotAggregate(column.spec.title);
    }
    link.setAggregates(Array.from(possible, ([column, aggregate]) => ({ column, aggregate })));
    if (refused && refused !== this.#refused) messages.warn(refused);
    this.#refused = refused;
  }

  /** What the server was asked to work out for a column. */
  onServer(column: Column<Item>): Aggregate<Item> | undefined {
    const aggregate = this.of(column);
    const [, first] = this.#aggregated().find(([other]) => other.modelColumn === column.modelColumn) ?? [];
    return aggregate === first && typeof aggregate === 'string' ? aggregate : undefined;
  }

  menuItems(column: Column<Item>, strings: AggregateStrings): FeatureMenuItem[] {
    if (!this.#isPossible(column, 'count')) return [];
    const [current, own] = [this.of(column), ownAggregateOf(column)];
    const { kind } = column.renderer.notation;
    const suitable = NAMES.slice({ number: 0, date: 2, text: 4, boolean: 4 }[kind]);
    const item = (label: string, aggregate: Aggregate<Item> | undefined): FeatureMenuItem => ({
      label,
      checked: aggregate === current,
      onSelect: () =>
        this.#host.run(() => this.choose(column.id, aggregate === own ? undefined : ((aggregate ?? null) as never))),
    });
    const names = NAMES.filter((name) => suitable.includes(name) || name === own || name === current);
    const items = [item(strings.none, undefined), ...names.map((name) => item(strings[name], name))];
    if (typeof own === 'function' && this.#isPossible(column, own)) items.push(item(strings.custom, own));
    return [{ label: strings.aggregate, items }];
  }

  /** Hidden columns too, so that showing one costs nothing. */
  #aggregated(): [Column<Item>, Aggregate<Item>][] {
    return this.#host.columns.given.flatMap((column) => {
      const aggregate = this.of(column);
      return aggregate ? [[column, aggregate]] : [];
    });
  }

  #isPossible(column: Column<Item>, aggregate: Aggregate<Item>): boolean {
    const link = serverLinkOf(this.#host.sourceModel());
    if (!holdsValues(column)) return false;
    return link ? typeof aggregate === 'string' && link.supports('aggregates', column.modelColumn) : true;
  }

  #setChoices(choices: ReadonlyMap<string, AggregateName | null>): void {
    this.#choices = choices;
    this.#host.redraw();
  }
}

export function areSavedChoices(saved: unknown): saved is SavedChoices {
  if (typeof saved !== 'object' || saved === null || Array.isArray(saved)) return false;
  return Object.values(saved).every((name) => name === null || NAMES.includes(name as AggregateName));
}

function ownAggregateOf<Item>(column: Column<Item>): Aggregate<Item> | undefined {
  return (column.spec as DataViewColumn<Item>).aggregate;
}

function checked<Item>(aggregate: Aggregate<Item>): Aggregate<Item> {
  if (typeof aggregate === 'function' || NAMES.includes(aggregate)) return aggregate;
  throw new TypeError(`"${aggregate}" is not an aggregate. Use ${NAMES.join(', ')} or a function.`);
}
