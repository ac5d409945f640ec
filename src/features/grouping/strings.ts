import type { AggregateStrings } from '../../controls/aggregates/strings.js';

export const ENGLISH = {
  grouping: 'Grouping…',
  groupBy: (title: string): string => `Group by ${title}`,
  day: 'Day',
  month: 'Month',
  year: 'Year',
  ungroup: 'Remove all groups',
  expandAll: 'Expand all groups',
  collapseAll: 'Collapse all groups',
  blank: '(Blanks)',
  flag: (title: string, value: boolean): string => `${title}: ${value ? 'Yes' : 'No'}`,
  groupedBy: (titles: readonly string[]): string =>
    titles.length > 0 ? `Grouped by ${titles.join(', ')}` : 'Not grouped',
  cannotGroup: 'These rows cannot be grouped in that way.',
};

export type GroupingStrings = AggregateStrings & typeof ENGLISH;
