/** Throws unless `index` is a whole number below `count`. `what` names the kind of index, such as "row". */
export function checkIndex(index: number, count: number, what: string): void {
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  const valid = count > 0 ? `use a whole number from 0 to ${count - 1}` : `there are no ${what}s`;
  throw new RangeError(`There is no ${what} ${index}: ${valid}.`);
}

/** Throws unless `count` can be a number of rows. */
export function checkCount(count: number): void {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new RangeError(`A row count must be a whole number, 0 or more, not ${count}.`);
  }
}
