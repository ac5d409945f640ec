import type { AggregateStrings } from '../../controls/aggregates/strings.js';

export const ENGLISH = {
  total: 'Total',
  cannotTotal: 'This list cannot work out totals.',
};

export type TotalsStrings = AggregateStrings & typeof ENGLISH;
