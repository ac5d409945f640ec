/** An integer in its one stored form: a number where that is exact, else a bigint. Undefined beyond 64 bits. */
export function toStoredInteger(value: bigint): number | bigint | undefined {
  if (BigInt.asIntN(64, value) !== value) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The stored form of a caller's integer. Throws for a fraction, or a size that cannot be held exactly. */
export function checkInteger(value: number | bigint): number | bigint {
  // Adding zero turns -0, which no integer literal spells, into 0.
  if (typeof value === 'number' && Number.isSafeInteger(value)) return value + 0;
  const stored = typeof value === 'bigint' ? toStoredInteger(value) : undefined;
  if (stored !== undefined) return stored;
  throw new RangeError(`${String(value)} is neither a safe integer nor a bigint that fits in 64 bits`);
}
