import type { Assertion, Lookaround, Term } from './syntax.js';

/** The steps that matching may still take. It stops, with a meaningless answer, once they fall below zero. */
export interface Budget {
  steps: number;
}

/** A state that reads a character, one that asks for an assertion's bit, or with neither a plain fork. */
interface State {
  readonly id: number;
  readonly next: State[];
  readonly reads?: string | RegExp;
  readonly assertionBit?: number;
}

/** All the states that the automaton is in at one position. */
interface StateSet {
  readonly readers: readonly State[];
  readonly accepts: boolean;
  /** What it takes to work the set out. It is charged even when cached, so that no answer depends on the cache. */
  readonly cost: number;
  /** By the character read and the assertions that hold after it. */
  readonly transitions: Map<number, StateSet>;
}

type PositionTest = (text: string, at: number) => boolean;

const CODE_POINTS = 0x110000;
const MAX_CACHED_STEPS = 1 << 16;

/**
 * Matches by following every possible state at once (Thompson's construction), so it never backtracks.
 * The sets of states are cached as they are met, which makes most characters cost one look-up.
 */
export class Automaton {
  readonly #isBackwards: boolean;
  readonly #assertions: Assertion[] = [];
  readonly #lookarounds = new Map<Lookaround, Automaton>();
  #stateCount = 0;
  readonly #accepting: State;
  readonly #start: State;
  readonly #sets = new Map<string, StateSet>();
  /** By the assertions that hold at the first position. */
  readonly #firstSets = new Map<number, StateSet>();
  #cachedSteps = 0;

  constructor(term: Term, isBackwards = false) {
    this.#isBackwards = isBackwards;
    this.#accepting = this.#state([]);
    this.#start = this.#compile(term, this.#accepting);
  }

  /** Whether the whole text matches. `matchEnds` gets a 1 at each position up to which it does. */
  run(text: string, budget: Budget, matchEnds?: Uint8Array): boolean {
    const tests = this.#assertions.map((assertion) => this.#testFor(assertion, text, budget));
    const end = this.#isBackwards ? 0 : text.length;
    let at = text.length - end;
    let set = this.#firstSet(holdingAt(tests, text, at));
    for (;;) {
      budget.steps -= set.cost + tests.length;
      if (matchEnds && set.accepts) matchEnds[at] = 1;
      if (at === end) return set.accepts;
      if (set.readers.length === 0 || budget.steps < 0) return false;
      const code = this.#isBackwards ? codePointBefore(text, at) : text.codePointAt(at)!;
      const width = code > 0xffff ? 2 : 1;
      at += this.#isBackwards ? -width : width;
      set = this.#follow(set, code, holdingAt(tests, text, at));
    }
  }

  /** The state from which `term` leads to `next`. */
  #compile(term: Term, next: State): State {
    switch (term.kind) {
      case 'literal':
        return this.#state([next], term.character);
      case 'class':
        return this.#state([next], term.test);
      case 'alternatives':
        return this.#state(term.terms.map((each) => this.#compile(each, next)));
      case 'sequence': {
        const lastFirst = this.#isBackwards ? term.terms : term.terms.toReversed();
        return lastFirst.reduce((rest, each) => this.#compile(each, rest), next);
      }
      case 'repeat':
        return this.#compileRepeat(term.term, term.min, term.max, next);
      default:
        if (!this.#assertions.includes(term)) this.#assertions.push(term);
        return this.#state([next], undefined, 1 << this.#assertions.indexOf(term));
    }
  }

  #compileRepeat(term: Term, min: number, max: number, next: State): State {
    let first = next;
    let copies = min;
    if (max === Infinity) {
      const loop = this.#state([next]);
      const body = this.#compile(term, loop);
      loop.next.push(body);
      first = copies-- > 0 ? body : loop;
    } else {
      for (let count = min; count < max; count++) first = this.#state([this.#compile(term, first), next]);
    }
    for (; copies > 0; copies--) first = this.#compile(term, first);
    return first;
  }

  #state(next: State[], reads?: State['reads'], assertionBit?: number): State {
    return { id: this.#stateCount++, next, reads, assertionBit };
  }

  /** One pass answers a lookaround for every position: forwards for a lookbehind, backwards for a lookahead. */
  #testFor(assertion: Assertion, text: string, budget: Budget): PositionTest {
    if (assertion.kind === 'anchor') return assertion.holds;
    let automaton = this.#lookarounds.get(assertion);
    if (!automaton) {
      const anything: Term = { kind: 'repeat', term: { kind: 'class', test: /./su }, min: 0, max: Infinity };
      const terms = assertion.isAhead ? [assertion.term, anything] : [anything, assertion.term];
      automaton = new Automaton({ kind: 'sequence', terms }, assertion.isAhead);
      this.#lookarounds.set(assertion, automaton);
    }
    const matchEnds = new Uint8Array(text.length + 1);
    automaton.run(text, budget, matchEnds);
    return (_text, at) => (matchEnds[at] === 1) !== assertion.isNegative;
  }

  #firstSet(holding: number): StateSet {
    let set = this.#firstSets.get(holding);
    if (!set) this.#firstSets.set(holding, (set = this.#reachableFrom([this.#start], holding)));
    return set;
  }

  #follow(from: StateSet, code: number, holding: number): StateSet {
    const key = holding * CODE_POINTS + code;
    let set = from.transitions.get(key);
    if (!set) {
      const character = String.fromCodePoint(code);
      const readers = from.readers.filter(({ reads }) =>
        typeof reads === 'string' ? reads === character : reads!.test(character),
      );
      const targets = readers.map(({ next }) => next[0]!);
      from.transitions.set(key, (set = this.#reachableFrom(targets, holding)));
    }
    return set;
  }

  #reachableFrom(states: readonly State[], holding: number): StateSet {
    const reached = new Set(states);
    const readers: State[] = [];
    for (const state of reached) {
      if (state.reads !== undefined) readers.push(state);
      else if (state.assertionBit === undefined || (state.assertionBit & holding) !== 0) {
        for (const next of state.next) reached.add(next);
      }
    }
    if ((this.#cachedSteps += reached.size + 1) > MAX_CACHED_STEPS) {
      this.#sets.clear();
      this.#firstSets.clear();
      this.#cachedSteps = 0;
    }
    const accepts = reached.has(this.#accepting);
    const key = [accepts, reached.size, ...readers.map(({ id }) => id)].join();
    let set = this.#sets.get(key);
    if (!set) this.#sets.set(key, (set = { readers, accepts, cost: reached.size, transitions: new Map() }));
    return set;
  }
}

/** A bit for each assertion that holds at a position. */
function holdingAt(tests: readonly PositionTest[], text: string, at: number): number {
  let bits = 0;
  for (let index = 0; index < tests.length; index++) if (tests[index]!(text, at)) bits |= 1 << index;
  return bits;
}

function codePointBefore(text: string, at: number): number {
  const pair = text.codePointAt(at - 2) ?? 0;
  return pair > 0xffff ? pair : text.charCodeAt(at - 1);
}
