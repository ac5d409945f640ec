import { aggregateCell } from '../../controls/aggregates/measures.js';
import type { ViewAggregates } from '../../controls/aggregates/view-aggregates.js';
import type { Decoration, FeatureHost, FeatureInstance } from '../../controls/feature/feature.js';
import type { GroupCell } from '../../engine/columns/cell-reader.js';
import type { Column } from '../../engine/columns/column.js';
import { parseDay } from '../../model/filters/days.js';
import { bucketOf } from '../../model/grouping/grouped-model.js';
import type { GroupKey } from '../../model/grouping/plan.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { GroupName, GroupNames, Period, Resolved } from './group-by.js';
import type { GroupingStrings } from './strings.js';

/** About how wide a character of the count is drawn, and the room around it. */
const DIGIT_WIDTH = 7;
const COUNT_PADDING = 24;

const PERIOD_FORMATS: Record<Period, Intl.DateTimeFormatOptions> = {
  day: { dateStyle: 'medium' },
  month: { year: 'numeric', month: 'long' },
  year: { year: 'numeric' },
};

/** A group, whether it was made here or on a server. */
interface Heading<Item> {
  readonly level: Resolved<Item> | undefined;
  readonly key: GroupKey;
  readonly value: CellValue;
  readonly count: number;
  aggregateIn(column: Column<Item>): GroupCell | undefined;
}

interface Dependencies<Item> {
  readonly host: FeatureHost<Item>;
  readonly aggregates: ViewAggregates<Item>;
  readonly names: GroupNames<Item>;
  readonly serverLevels: () => readonly Resolved<Item>[];
  readonly strings: () => GroupingStrings;
}

/** What the row of a group shows: its label and count beside the expander, and aggregates under their columns. */
export function groupCells<Item>(deps: Dependencies<Item>): Pick<FeatureInstance<Item>, 'groupCell' | 'decorateCell'> {
  const { host, aggregates, names, serverLevels, strings } = deps;
  const { columns, cells } = host;

  function headingOf(item: Item): Heading<Item> | undefined {
    const bucket = bucketOf(item);
    const plan = aggregates.groups?.index?.plan;
    if (bucket && plan) {
      const { key, value, count } = bucket;
      const [level] = names.resolve([JSON.parse(plan.levels[bucket.level]?.id ?? '""') as GroupName]);
      const aggregateIn = (column: Column<Item>): GroupCell | undefined => {
        const at = plan.measures.findIndex(({ id }) => id === column.id);
        const measure = plan.measures[at];
        return measure && aggregateCell(column, measure.aggregate, () => bucket.aggregate(measure, at), host.locale());
      };
      return { level, key, value, count, aggregateIn };
    }
    const group = serverLinkOf(host.sourceModel())?.groupAt(item as number);
    if (!group) return undefined;
    const aggregateIn = (column: Column<Item>): GroupCell | undefined => {
      const aggregate = aggregates.onServer(column);
      return (
        aggregate && aggregateCell(column, aggregate, () => group.aggregates.get(column.modelColumn), host.locale())
      );
    };
    return { level: serverLevels()[group.level], key: group.key, value: group.key, count: group.count, aggregateIn };
  }

  function labelOf({ level, key, value }: Heading<Item>): string {
    if (key === null || value === null) return strings().blank;
    if (!level?.column) return level?.computed.format?.(value) ?? editText(value);
    const { renderer, spec } = level.column;
    if (typeof value === 'boolean') return strings().flag(spec.title, value);
    const period = level.period ?? (renderer.notation.kind === 'date' && 'day');
    if (!period || Number.isNaN(parseDay(String(key)))) return renderer.getText(value) || editText(value);
    return new Date(key as string).toLocaleDateString(host.locale(), { ...PERIOD_FORMATS[period], timeZone: 'UTC' });
  }

  return {
    groupCell(item, column) {
      const heading = headingOf(item);
      if (!heading || column.id !== columns.expander?.id) return heading?.aggregateIn(column);
      // The label's column may be of any type, and must not format the key as one of its own values.
      const text = labelOf(heading);
      return { value: text, text, isLabel: true, aggregate: heading.aggregateIn(column) };
    },

    decorateCell(item, _row, column): Decoration | undefined {
      const heading = cells.isGroup(item) ? headingOf(item) : undefined;
      if (!heading) return undefined;
      const own = heading.aggregateIn(column);
      if (column.id !== columns.expander?.id) return own && { className: 'wxv-group-value' };
      const next = columns.shown[columns.shown.findIndex(({ id }) => id === column.id) + 1];
      const count = heading.count.toLocaleString(host.locale());
      const extra = own && aggregates.of(column) !== 'count' ? own.text : '';
      return {
        className: next && !aggregates.of(next) ? 'wxv-group-label wxv-group-wide' : 'wxv-group-label',
        width: COUNT_PADDING + DIGIT_WIDTH * (count + extra).length,
        after: (
          <>
            {' '}
            <span className="wxv-count">{count}</span>
            {extra && <span> {extra}</span>}
          </>
        ),
      };
    },
  };
}
