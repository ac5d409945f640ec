// The least that a save can cost: one copy of the file's bytes.
export { encode } from './wexpr.js';

export const open = (bytes) => ({ save: () => bytes.slice() });
