import type { NamedLevels } from '../../controls/aggregates/view-aggregates.js';
import type { FeatureHost } from '../../controls/feature/feature.js';
import { type Column, holdsValues } from '../../engine/columns/column.js';
import { filterValueReader } from '../../model/filters/filter-value.js';
import type { GroupKey, Level } from '../../model/grouping/plan.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { valueReader } from '../../model/value-reader.js';
import { VirtualListModel } from '../../model/virtual-list-model.js';
import { attempt } from '../../variant/notation/notation.js';
import { isBlank } from '../../variant/order.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';

export const PERIODS = ['day', 'month', 'year'] as const;
export type Period = (typeof PERIODS)[number];

/** A level as plain JSON: the id of a column or of a computed key, or a date column with a period. */
export type GroupName = string | { readonly column: string; readonly period: Period };

interface ComputedKey<Item> {
  /** Names it in the view state and in `setGroups`. */
  readonly id: string;
  get(item: Item): CellValue | undefined;
  /** The label of a group. It is not asked about blanks. */
  format?(key: NonNullable<CellValue>): string;
}

/** One level of grouping: a column's id, a date column by day, month or year, or a function of the row. */
export type GroupBy<Item> = GroupName | ComputedKey<Item> | ((item: Item) => CellValue | undefined);

/** A level, with what it stands for in the view as it is now. */
export type Resolved<Item> = { readonly name: GroupName } & (
  | { readonly column: Column<Item>; readonly period: Period | undefined; readonly computed?: undefined }
  | { readonly computed: ComputedKey<Item>; readonly column?: undefined }
);

type Host<Item> = Pick<FeatureHost<Item>, 'columns' | 'tree' | 'sourceModel'>;

/** Turns levels into names, which can be saved and compared, and back. */
export class GroupNames<Item> {
  readonly #host: Host<Item>;
  readonly #computed = new Map<string, ComputedKey<Item>>();

  constructor(host: Host<Item>) {
    this.#host = host;
  }

  /** It remembers the functions, each by its id or else by its place. */
  namesOf(by: readonly GroupBy<Item>[]): GroupName[] {
    const given: unknown = by;
    if (!Array.isArray(given)) throw new TypeError("Give the groups as an array, such as ['genre'].");
    return by.map((given, at) => {
      const level = typeof given === 'function' ? { id: `function ${at + 1}`, get: given } : given;
      if (isGroupName(level)) return typeof level === 'string' ? level : { column: level.column, period: level.period };
      if (typeof (level as Partial<typeof level> | null)?.get !== 'function' || typeof level.id !== 'string') {
        throw new TypeError(`Group ${at} must be a column's id, { column, period }, { id, get } or a function.`);
      }
      this.#computed.set(level.id, level);
      return level.id;
    });
  }

  /** Those that still name something. */
  resolve(names: readonly GroupName[]): Resolved<Item>[] {
    return names.flatMap((name): Resolved<Item>[] => {
      const computed = typeof name === 'string' && this.#computed.get(name);
      if (computed) return [{ name, computed }];
      const column = this.#host.columns.all.find(({ id }) => id === columnIdOf(name));
      return column ? [{ name, column, period: typeof name === 'string' ? undefined : name.period }] : [];
    });
  }

  /** Throws if a name stands for nothing. */
  checkKnown(names: readonly GroupName[]): void {
    for (const name of names) if (this.resolve([name]).length === 0) this.#host.columns.named(columnIdOf(name));
  }

  /** Whether the rows are in memory, in a list that the view can nest. */
  get canGroupHere(): boolean {
    const model = this.#host.sourceModel();
    return this.#host.tree.canNest && model.isListModel() && !(model instanceof VirtualListModel);
  }

  /** Why the view cannot group by a level, if it cannot. */
  obstacleTo({ column }: Resolved<Item>): string | undefined {
    const link = this.#host.tree.canNest ? serverLinkOf(this.#host.sourceModel()) : undefined;
    if (column && !holdsValues(column)) return `The column "${column.id}" has no values to group by.`;
    if (link) {
      if (!column) return 'A server cannot group by a function. Name a column.';
      return link.supports('groups', column.modelColumn) ? undefined : `The server cannot group by "${column.id}".`;
    }
    if (this.canGroupHere) return undefined;
    return 'Only a flat model in a DataViewCtrl can be grouped: not a tree, a virtual list or a ListCtrl.';
  }

  levelsOf(names: readonly GroupName[]): NamedLevels<Item> {
    const resolved = this.resolve(names).filter((level) => !this.obstacleTo(level));
    const described = resolved.map(({ name, column }) => {
      const notation = column?.renderer.notation;
      return [name, column?.modelColumn, notation?.kind, notation?.timeZone];
    });
    return { levels: resolved.map((level) => this.#levelOf(level)), signature: JSON.stringify(described) };
  }

  #levelOf(level: Resolved<Item>): Level<Item> {
    const id = JSON.stringify(level.name);
    if (level.computed) {
      return { id, column: -1, read: (item) => attempt(() => level.computed.get(item)) ?? null, keyOf: computedKeyOf };
    }
    const { column, period } = level;
    const { kind, timeZone } = column.renderer.notation;
    const keyOf = filterValueReader({ kind: period ? 'date' : kind, timeZone });
    const read = valueReader(this.#host.sourceModel(), column.modelColumn);
    return {
      id,
      column: column.modelColumn,
      read,
      keyOf: period && period !== 'day' ? byPeriod(keyOf, period) : keyOf,
    };
  }
}

export function isGroupName(name: unknown): name is GroupName {
  const { column, period } = (name ?? {}) as { column?: unknown; period?: Period };
  return typeof name === 'string' || (typeof column === 'string' && PERIODS.includes(period!));
}

export function columnIdOf(name: GroupName): string {
  return typeof name === 'string' ? name : name.column;
}

/** A month or year has its first day as its key, as on a server. */
function byPeriod(dayOf: (value: CellValue) => GroupKey, period: Period): (value: CellValue) => GroupKey {
  const keys = new Map<GroupKey, GroupKey>();
  const replacement = period === 'month' ? '$1-$2-01' : '$1-01-01';
  return (value) => {
    const day = dayOf(value);
    if (typeof day === 'string' && !keys.has(day)) keys.set(day, day.replace(/^(\d{4})-(\d\d)-\d\d$/, replacement));
    return keys.get(day) ?? day;
  };
}

function computedKeyOf(value: CellValue): GroupKey {
  if (isBlank(value)) return null;
  if (value instanceof Date) return value.getTime();
  return typeof value === 'object' ? editText(value) : value;
}
