import { counted } from '../../platform/counted.js';

export const FIND_ENGLISH = {
  matchCount: (count: number): string => counted(count, 'match', 'matches'),
};
