/** Returns `previous` if it has the same fields as `next`, so that memoised readers see no change. */
export function reuse<Value extends object>(previous: Value | null | undefined, next: Value): Value {
  if (!previous) return next;
  if (previous === next) return next;
  let count = 0;
  for (const key in next) {
    if (!Object.is(previous[key], next[key])) return next;
    count++;
  }
  return count === Object.keys(previous).length ? previous : next;
}
