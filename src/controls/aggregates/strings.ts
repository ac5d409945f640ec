/** The words for aggregates, which `grouping()` and `totals()` share. */
export const AGGREGATE_ENGLISH = {
  aggregate: 'Aggregate',
  none: 'None',
  sum: 'Sum',
  mean: 'Mean',
  min: 'Min',
  max: 'Max',
  count: 'Count',
  custom: 'Custom',
  cannotAggregate: (title: string): string => `The server cannot work out that aggregate of “${title}”.`,
};

export type AggregateStrings = typeof AGGREGATE_ENGLISH;
