/** Binary search: how many of the places `0..count` pass a test that all the earlier ones pass too. */
export function partitionPoint(count: number, passes: (place: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
