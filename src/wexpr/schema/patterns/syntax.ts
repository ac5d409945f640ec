/** A regular expression as a tree. Captures and greediness are left out: they do not change which texts match. */
export type Term =
  | { readonly kind: 'literal'; readonly character: string }
  | { readonly kind: 'class'; readonly test: RegExp }
  | { readonly kind: 'sequence' | 'alternatives'; readonly terms: readonly Term[] }
  | { readonly kind: 'repeat'; readonly term: Term; readonly min: number; readonly max: number }
  | Assertion;

export type Assertion = { readonly kind: 'anchor'; readonly holds: (text: string, at: number) => boolean } | Lookaround;

export interface Lookaround {
  readonly kind: 'lookaround';
  readonly term: Term;
  readonly isAhead: boolean;
  readonly isNegative: boolean;
}

const MAX_GROUP_DEPTH = 100;
/** With the four anchors, each assertion must have a bit of an integer to itself. */
const MAX_LOOKAROUNDS = 24;

const WORD_CHARACTER = /\w/;
const isWordBoundary = (text: string, at: number): boolean =>
  WORD_CHARACTER.test(text.charAt(at - 1)) !== WORD_CHARACTER.test(text.charAt(at));

export const START: Assertion = { kind: 'anchor', holds: (_text, at) => at === 0 };
export const END: Assertion = { kind: 'anchor', holds: (text, at) => at === text.length };
const ANCHORS: Readonly<Record<string, Assertion>> = {
  '^': START,
  $: END,
  '\\b': { kind: 'anchor', holds: isWordBoundary },
  '\\B': { kind: 'anchor', holds: (text, at) => !isWordBoundary(text, at) },
};

const ANCHOR = /[$^]|\\[bB]/y;
const GROUP_OPENING = /\((?:\?(?::|<?[=!]|<[^>]+>)|(?!\?))/y;
const UNSUPPORTED = /\(\?|\\[1-9k]/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/y;
const ESCAPED_LITERAL = /\\u\{([\da-f]+)\}/y;
const CLASS = /\.|\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c.|.)/sy;
const CHARACTER = /./suy;

/** Reads the syntax of JavaScript's `u` flag, and any escaped punctuation. Throws a `SyntaxError` with the reason. */
export function parsePattern(pattern: string): Term {
  const source = pattern.replace(/\\(.)/gsu, (escape, character: string) =>
    /[A-Za-z\d]/.test(character) ? escape : `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
  try {
    // The platform checks the syntax, so the parser below meets only well-formed input.
    new RegExp(source, 'u');
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1)!;
    throw new SyntaxError(`it is not a JavaScript regular expression (${reason})`, { cause: error });
  }
  return new Parser(source).alternatives(0);
}

class Parser {
  readonly #source: string;
  #at = 0;
  #lookarounds = 0;

  constructor(source: string) {
    this.#source = source;
  }

  alternatives(depth: number): Term {
    if (depth > MAX_GROUP_DEPTH) throw new SyntaxError(`its groups are nested more than ${MAX_GROUP_DEPTH} deep`);
    const terms = [this.#sequence(depth)];
    while (this.#accept(/\|/y)) terms.push(this.#sequence(depth));
    return { kind: 'alternatives', terms };
  }

  #sequence(depth: number): Term {
    const terms: Term[] = [];
    while (!['', '|', ')'].includes(this.#source.charAt(this.#at))) terms.push(this.#quantified(this.#atom(depth)));
    return { kind: 'sequence', terms };
  }

  #quantified(term: Term): Term {
    const quantifier = this.#accept(QUANTIFIER);
    if (!quantifier) return term;
    const [, sign, from, comma, to] = quantifier;
    if (sign) return { kind: 'repeat', term, min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    const min = Number(from);
    if (!comma) return { kind: 'repeat', term, min, max: min };
    return { kind: 'repeat', term, min, max: to ? Number(to) : Infinity };
  }

  #atom(depth: number): Term {
    const anchor = this.#accept(ANCHOR);
    if (anchor) return ANCHORS[anchor[0]]!;
    const opening = this.#accept(GROUP_OPENING);
    if (opening) return this.#group(opening[0], depth);
    if (this.#accept(UNSUPPORTED)) throw new SyntaxError('back references and inline flags are not supported');
    const escaped = this.#accept(ESCAPED_LITERAL);
    if (escaped) return { kind: 'literal', character: String.fromCodePoint(parseInt(escaped[1]!, 16)) };
    const characterClass = this.#accept(CLASS);
    if (characterClass) return { kind: 'class', test: new RegExp(characterClass[0], 'u') };
    return { kind: 'literal', character: this.#accept(CHARACTER)![0] };
  }

  #group(opening: string, depth: number): Term {
    const term = this.alternatives(depth + 1);
    this.#accept(/\)/y);
    if (!/[=!]$/.test(opening)) return term;
    if (++this.#lookarounds > MAX_LOOKAROUNDS) throw new SyntaxError(`it has over ${MAX_LOOKAROUNDS} lookarounds`);
    return { kind: 'lookaround', term, isAhead: !opening.includes('<'), isNegative: opening.endsWith('!') };
  }

  #accept(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const match = token.exec(this.#source);
    if (match) this.#at = token.lastIndex;
    return match;
  }
}
