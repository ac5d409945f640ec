import type { Work } from '../../../base/slices.js';
import type { WexprDocument } from '../../document/document.js';
import type { NodeChange } from '../../editing/changes.js';
import type { SchemaType } from '../types.js';
import { Checker, type Task } from './checker.js';
import { type NodeProblem, ProblemLister } from './problems.js';

export const DEFAULT_MAX_PROBLEMS = 1000;

/** Validates one document against one type, again and again. Its owner must pass it every change of the document. */
export class Validator {
  readonly maxProblems: number;
  readonly #doc: WexprDocument;
  readonly #rootType: SchemaType;
  readonly #checker: Checker;
  #revision: number;
  /** The tasks under way, innermost last. All callers share them, since they share the checker's scans. */
  #tasks: Task<unknown>[] = [];
  #problems: readonly NodeProblem[] | undefined;

  constructor(doc: WexprDocument, rootType: SchemaType, maxProblems = DEFAULT_MAX_PROBLEMS) {
    if (!(maxProblems >= 1 && Math.floor(maxProblems) === maxProblems)) {
      throw new RangeError('maxProblems must be a whole number from 1, or Infinity');
    }
    this.maxProblems = maxProblems;
    this.#doc = doc;
    this.#rootType = rootType;
    this.#checker = new Checker(doc.nodes, maxProblems + 1);
    this.#revision = doc.revision;
  }

  /** False inside a transaction, and inside a listener that is called before `invalidate` is. */
  get hasSeenAllChanges(): boolean {
    return this.#revision === this.#doc.revision && this.#revision >= 0;
  }

  /** The last result, until the document changes. */
  get problems(): readonly NodeProblem[] | undefined {
    return this.#problems;
  }

  invalidate(changes: readonly NodeChange[]): void {
    this.#checker.invalidate(changes);
    this.#revision = this.#doc.revision;
    this.#tasks = [];
    this.#problems = undefined;
  }

  /** The document may be edited in any pause; the result is for the document as it is at the end. */
  *validate(): Work<readonly NodeProblem[]> {
    for (;;) {
      const problems = (this.#problems ??= this.#runToPause());
      if (problems) return problems;
      yield this.#checker.largestScan?.progress ?? 0;
    }
  }

  #runToPause(): NodeProblem[] | undefined {
    const tasks = this.#tasks;
    if (tasks.length === 0) {
      this.#checker.largestScan = undefined;
      tasks.push(new ProblemLister(this.#doc.nodes, this.#checker, this.maxProblems).list(this.#rootType));
    }
    let result: unknown;
    for (let task; (task = tasks.at(-1));) {
      const step = task.next(result);
      result = step.done ? step.value : undefined;
      if (step.done) tasks.pop();
      else if (step.value) tasks.push(step.value);
      else return undefined;
    }
    return result as NodeProblem[];
  }
}
