import { counted } from '../../platform/counted.js';

export const FIND_ENGLISH = {
  matchCount: (count: number): string => (count === 0 ? 'No matches' : counted(count, 'match', 'matches')),
  matchAt: (number: number, count: number): string => `${number.toLocaleString('en')} of ${count.toLocaleString('en')}`,
  showReplace: 'Find and replace',
  replaceWith: 'Replace with',
  replace: 'Replace',
  replaceAll: 'Replace all',
  replaceIn: 'Replace in',
  inKeys: 'Keys',
  inValues: 'Values',
  inComments: 'Comments',
  matchExactly: 'Match case and accents',
  replaced: (count: number): string => `Made ${counted(count, 'replacement')}`,
  nothingToReplace: 'There is nothing to replace',
  keyCollision: (path: string, key: string): string =>
    `The key of ${path} would become “${key}”, which another entry of its map has or would get. Nothing was replaced.`,
  unseenTitle: (count: number): string => `${counted(count, 'match is', 'matches are')} not in this view`,
  unseenText: 'The filter hides them, or they are outside the container that is shown.',
  replaceEverywhere: 'Replace everywhere',
  replaceShown: (count: number): string => `Replace only the ${count.toLocaleString('en')} in this view`,
  copiedKeysTitle: (count: number): string => `${counted(count, 'reference')} would become text`,
  copiedKeysText: 'A key that is written as a reference no longer follows its definition once it is changed.',
  replacing: 'Replacing…',
  replacingInterrupted: 'The application changed the document meanwhile, so only some matches were replaced.',
};
