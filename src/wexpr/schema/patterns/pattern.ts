import { Automaton, type Budget } from './automaton.js';
import { END, parsePattern, START, type Term } from './syntax.js';

/** Counted repeats are written out, so `a{1000}` has a thousand states. */
const MAX_STATES = 50_000;

/** A `valueRegex`. It matches whole texts as `^(?:…)$` does with the `u` flag, but in linear time. */
export class Pattern {
  readonly source: string;
  /** The texts that match, if the pattern only lists them, as `red|green` does. */
  readonly choices: readonly string[] | undefined;
  readonly #term: Term;
  #automaton: Automaton | undefined;

  /** Throws a `SyntaxError` that says why the pattern cannot be used. */
  constructor(source: string) {
    this.source = source;
    this.#term = parsePattern(source);
    if (countStates(this.#term) > MAX_STATES) throw new SyntaxError('it is too large once its repeats are written out');
    const choices = listedTexts(this.#term);
    this.choices = choices && [...new Set(choices)];
  }

  matches(text: string, budget: Budget): boolean {
    return (this.#automaton ??= new Automaton(this.#term)).run(text, budget);
  }
}

/** An upper bound. */
function countStates(term: Term): number {
  switch (term.kind) {
    case 'sequence':
    case 'alternatives':
      return term.terms.reduce((sum, each) => sum + countStates(each), 1);
    case 'repeat':
      return (countStates(term.term) + 1) * Math.max(1, term.max === Infinity ? term.min : term.max);
    case 'lookaround':
      return countStates(term.term) + 1;
    default:
      return 1;
  }
}

function listedTexts(term: Term): string[] | undefined {
  if (term.kind === 'alternatives') {
    const lists = term.terms.map(listedTexts);
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  if (term.kind !== 'sequence') return undefined;
  const terms = term.terms.slice(term.terms[0] === START ? 1 : 0, term.terms.at(-1) === END ? -1 : undefined);
  if (terms.every((each) => each.kind === 'literal')) return [terms.map((each) => each.character).join('')];
  return terms.length === 1 ? listedTexts(terms[0]!) : undefined;
}
