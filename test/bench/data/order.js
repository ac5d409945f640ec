export const byPrice = (a, b) => a.price - b.price;

const { compare } = new Intl.Collator(undefined, { numeric: true });
export const byName = (a, b) => compare(a.name, b.name);

/** How a stable sort would begin. One pass, because a full sort for every sample would double a run's length. */
export function firstInOrder(rows, compareRows, count) {
  const first = [];
  for (const row of rows) {
    if (first.length === count && compareRows(row, first.at(-1)) >= 0) continue;
    first.splice(first.findLastIndex((other) => compareRows(other, row) <= 0) + 1, 0, row);
    first.length = Math.min(first.length, count);
  }
  return first;
}

/** Throws unless a grid holds each of `count` rows once, in order. */
export function checkOrder(grid, count, compareRows) {
  const seen = new Uint8Array(count);
  for (let index = 0, previous; index < count; index++) {
    const row = grid.rowAt(index);
    if (seen[row.id]++ !== 0) throw new Error(`Row ${index} repeats an earlier row.`);
    if (previous && compareRows(previous, row) > 0) throw new Error(`Row ${index} is out of order.`);
    previous = row;
  }
}
