import { compareValues, isBlank } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';

/** A double has no more decimals than this that could have been meant. */
const MOST_DECIMALS = 20;

/**
 * A sum that keeps what each addition rounds away, by Neumaier's method, so that it does not depend on the order of
 * its terms or on how they are grouped. Bigints are added exactly.
 */
export class Sum {
  count = 0;
  #rounded = 0;
  #lost = 0;
  /** The summed sizes of the fractional terms. It bounds how far they are from the decimals that they stand for. */
  #inexact = 0;
  #big: bigint | undefined;

  /** Passes over `NaN` and whatever is not a number. */
  addAll(terms: readonly CellValue[]): void {
    let [count, rounded, lost, inexact] = [this.count, this.#rounded, this.#lost, this.#inexact];
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at];
      if (typeof term === 'bigint') this.#big = (this.#big ?? 0n) + term;
      else if (typeof term !== 'number' || Number.isNaN(term)) continue;
      else {
        const next = rounded + term;
        const taken = next - rounded;
        lost += rounded - (next - taken) + (term - taken);
        rounded = next;
        if (Math.floor(term) !== term) inexact += Math.abs(term);
      }
      count++;
    }
    [this.count, this.#rounded, this.#lost, this.#inexact] = [count, rounded, lost, inexact];
  }

  merge(other: Sum): void {
    const [count, inexact] = [this.count + other.count, this.#inexact + other.#inexact];
    this.addAll([other.#rounded, other.#big ?? null]);
    // Opposite infinities have made a `NaN`, which is a result and not a blank.
    if (Number.isNaN(other.#rounded)) this.#rounded = NaN;
    this.#lost += other.#lost;
    [this.count, this.#inexact] = [count, inexact];
  }

  /** The shortest decimal that the terms allow, so that 0.1 and 0.2 make 0.3. `null` if there were none. */
  get total(): number | bigint | null {
    if (this.count === 0) return null;
    if (!Number.isFinite(this.#rounded)) return this.#rounded;
    const total = shortestNear(this.#rounded + this.#lost, this.#inexact * Number.EPSILON);
    if (this.#big === undefined) return total;
    return Number.isInteger(total) ? this.#big + BigInt(total) : Number(this.#big) + total;
  }
}

function shortestNear(value: number, tolerance: number): number {
  for (let decimals = 0, scale = 1; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
    const candidate = Math.round(value * scale) / scale;
    // Adding zero turns -0 into 0.
    if (Math.abs(candidate - value) <= tolerance) return candidate + 0;
  }
  return value;
}

/** The index of the least value, or with a `sign` of -1 of the greatest. -1 if all are blank. */
export function indexOfExtreme(values: readonly CellValue[], sign: 1 | -1): number {
  let [found, best] = [-1, null as CellValue];
  for (let at = 0; at < values.length; at++) {
    const value = values[at]!;
    const isBetter =
      typeof value === 'number' && typeof best === 'number'
        ? sign * value < sign * best
        : !isBlank(value) && (found < 0 || sign * compareValues(value, best) < 0);
    if (!isBetter) continue;
    found = at;
    best = value;
  }
  return found;
}
