import type { NodeType } from '../../sink.js';
import type { SchemaType } from '../types.js';

/** The verdict on a null, a value, a key or binary data. */
export interface LeafVerdict {
  readonly passes: boolean;
  /** For each type of the lineage, whether it passes. */
  readonly passed: readonly boolean[];
  /** The patterns ran out of steps. The leaf then counts as failing. */
  readonly isUndecided: boolean;
  readonly steps: number;
}

/** The steps that all patterns together may spend on one text. Usual ones take fewer than ten a character. */
const BASE_STEPS = 1 << 19;
const STEPS_PER_CHARACTER = 32;

export function checkLeaf(type: SchemaType, kind: NodeType, text = ''): LeafVerdict {
  const allowed = BASE_STEPS + STEPS_PER_CHARACTER * text.length;
  const budget = { steps: allowed };
  const passed: boolean[] = [];
  let parentCount = 0;
  for (const ancestor of type.lineage) {
    const { parents } = ancestor;
    const { kinds, pattern } = ancestor.type;
    parentCount += parents.length;
    let passes = kinds.includes(kind) && (parents.length === 0 || parents.some((index) => passed[index]));
    if (passes && pattern && kind === 'value') passes = budget.steps >= 0 && pattern.matches(text, budget);
    passed.push(passes);
  }
  const isUndecided = budget.steps < 0;
  return { passes: passed.at(-1)! && !isUndecided, passed, isUndecided, steps: allowed - budget.steps + parentCount };
}

export function acceptsText(type: SchemaType, text: string): boolean {
  return checkLeaf(type, 'value', text).passes;
}
