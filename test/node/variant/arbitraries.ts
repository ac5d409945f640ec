import fc from 'fast-check';
import { VariantData } from '../../../src/variant/value.js';

export const SEEDED = { seed: 1, numRuns: 1000 };

/** A type that keeps every default but `read`. */
export class Tag extends VariantData {
  constructor(text) {
    super();
    this.text = text;
  }
  getType() {
    return 'tag';
  }
  toString() {
    return this.text;
  }
  read(text) {
    return text.startsWith('#') ? new Tag(text) : undefined;
  }
}

/** A type with an order of its own, and no `read`. */
export class Ranked extends VariantData {
  constructor(rank, type = 'ranked') {
    super();
    this.rank = rank;
    this.type = type;
  }
  getType() {
    return this.type;
  }
  toString() {
    return `rank ${this.rank}`;
  }
  compare(other) {
    return other.rank - this.rank;
  }
}

const awkwardText = fc.string({ unit: fc.constantFrom(...' ,[]"\\\n1n-.e', 'true', 'null', '2024-01-02', 'a') });

export const scalar = fc.oneof(
  fc.constant(null),
  fc.boolean(),
  fc.maxSafeInteger(),
  fc.double(),
  fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n),
  fc.string({ unit: 'binary' }),
  awkwardText,
  fc.date({ noInvalidDate: true }),
  fc.date({ min: new Date(-2e12), max: new Date(2e12), noInvalidDate: true }),
);

export const { plainValue } = fc.letrec((tie) => ({
  plainValue: fc.oneof({ maxDepth: 3 }, scalar, fc.array(awkwardText), fc.array(tie('plainValue'), { maxLength: 4 })),
}));
