export const SOURCE_ENGLISH = {
  source: 'Source',
};
