import type { FeatureMenuItem } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import { columnIdOf, type GroupName, PERIODS } from './group-by.js';
import type { GroupingStrings } from './strings.js';

/** Adds a column as the last level, or takes it out again. A date column offers its periods. */
export function groupByItem<Item>(
  { id, spec, renderer }: Column<Item>,
  by: readonly GroupName[],
  setGroups: (by: GroupName[]) => void,
  strings: GroupingStrings,
): FeatureMenuItem {
  const toggle = (label: string, name: GroupName, isSame: (other: GroupName) => boolean): FeatureMenuItem => {
    const checked = by.some(isSame);
    return {
      label,
      checked,
      onSelect: () => setGroups(checked ? by.filter((other) => !isSame(other)) : [...by, name]),
    };
  };
  const label = strings.groupBy(spec.title);
  if (renderer.notation.kind !== 'date') return toggle(label, id, (other) => columnIdOf(other) === id);
  const items = PERIODS.toReversed().map((period) =>
    toggle(
      strings[period],
      { column: id, period },
      (other) => columnIdOf(other) === id && (typeof other === 'string' ? 'day' : other.period) === period,
    ),
  );
  return { label, items };
}
