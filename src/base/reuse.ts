/** Returns `previous` if it has the same fields as `next`, so that memoised readers see no change. */
export function reuse<Value extends object>(previous: Value | null | undefined, next: Value): Value {
  if (!previous) return next;
  if (previous === next) return next;
  const keys = Object.keys(next) as (keyof Value)[];
  const same = keys.length === Object.keys(previous).length && keys.every((key) => Object.is(previous[key], next[key]));
  return same ? previous : next;
}
