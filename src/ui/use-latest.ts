import { useCallback, useInsertionEffect, useRef } from 'react';

/** A function that never changes and returns the value as of the latest commit, for listeners and work that waits. */
export function useLatest<Value>(value: Value): () => Value {
  const latest = useRef(value);
  // Unlike the other effects, this one also runs inside a hidden Activity.
  useInsertionEffect(() => {
    latest.current = value;
  });
  return useCallback(() => latest.current, []);
}
