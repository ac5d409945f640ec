import { ExprError } from '../errors.js';
import type { Expr } from '../expr.js';
import { PARENTHESES } from './notations.js';
import { type ListStyle, type Notation, quote, cannotWrite, writeTree } from './tree-writer.js';

/** One field of a `ClipsTemplate`. */
export interface ClipsSlot {
  readonly name: string;
  /** Written as it is, so a string needs its own quotes. */
  readonly default?: string;
  /** A multi-field slot takes the elements of a list as its values. */
  readonly multi?: boolean;
}

/** A CLIPS `deftemplate`. In filtered output it also chooses which attributes of its functor are written. */
export class ClipsTemplate {
  readonly name: string;
  readonly #slots: ClipsSlot[] = [];

  constructor(name: string) {
    this.name = name;
  }

  /** Adds a slot after the others, and returns the template so that calls can be chained. */
  addSlot(name: string, options: Omit<ClipsSlot, 'name'> = {}): this {
    this.#slots.push({ ...options, name });
    return this;
  }

  /** The first slot with this name, or null. */
  findSlot(name: string): ClipsSlot | null {
    return this.#slots.find((slot) => slot.name === name) ?? null;
  }

  getSlots(): readonly ClipsSlot[] {
    return this.#slots;
  }
}

/** Free of CLIPS's delimiters, and not starting the way a number or a variable does. */
const SYMBOL = /^(?![+-]?\.?\d|\$?\?)[\p{L}\p{N}_+\-*/=>!?$%^@.:]+$/u;
const FIRST_FACT_NUMBER = 100;
const MULTI_FIELD: ListStyle = { ...PARENTHESES, open: '', close: '' };

const CLIPS: Notation = {
  // CLIPS cannot quote a symbol, so a string is the only way to keep the text of such a word.
  word: (text) => (SYMBOL.test(text) ? text : quote(text, '"')),
  listStyle: () => PARENTHESES,
};

export function writeClipsTemplate(template: ClipsTemplate): string {
  const slots = template.getSlots().map((slot) => {
    const initial = slot.default === undefined ? '' : `\n   (default ${slot.default})`;
    return `  (${slot.multi ? 'multi-field' : 'field'} ${checkName(slot.name)}${initial})\n`;
  });
  return `(deftemplate ${checkName(template.name)}\n${slots.join('')})\n\n`;
}

/** A function that writes each clause it is given as the next numbered fact. With `findTemplate`, it filters. */
export function writeClipsFacts(findTemplate?: (functor: string) => ClipsTemplate | null): (clause: Expr) => string {
  let number = FIRST_FACT_NUMBER;
  return (clause) => {
    const template = findTemplate?.(clause.functor());
    if (template === null) return '';
    if (clause.functor() === '') throw cannotWrite(clause, 'a clause without a functor as a CLIPS fact');
    const slots = [...clause].map((argument) => writeSlot(argument, template));
    return `(deffacts fact-${number++}\n (${checkName(clause.functor())}\n${slots.join('')} ))\n\n`;
  };
}

function writeSlot(argument: Expr, template: ClipsTemplate | undefined): string {
  const name = argument.attributeName();
  if (name === null) return '';
  const slot = template?.findSlot(name);
  if (slot === null) return '';
  return `   (${checkName(name)} ${writeTree(argument.nth(2)!, CLIPS, slot?.multi ? MULTI_FIELD : undefined)})\n`;
}

function checkName(name: string): string {
  if (SYMBOL.test(name)) return name;
  throw new ExprError('UnsupportedValue', `Cannot write the name ${quote(name, "'")}, which is not a CLIPS symbol`);
}
