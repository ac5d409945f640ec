import { Listeners, throwFirst } from '../../base/listeners.js';
import { runInSlices } from '../../base/slices.js';
import type { WexprDocument } from '../document/document.js';
import type { DocumentNodes } from '../document/nodes.js';
import type { NodeId } from '../tree/handles.js';
import type { ValidateOptions, WexprSchema } from './schema.js';
import type { NodeProblem } from './validation/problems.js';
import { Validator } from './validation/validator.js';

/** The problems of a document at one moment, indexed by node. */
export class ProblemIndex<Problem extends { readonly node: NodeId } = NodeProblem> {
  readonly all: readonly Problem[];
  readonly #byNode = new Map<NodeId, Problem[]>();
  readonly #countsBelow = new Map<NodeId, number>();

  constructor(nodes: DocumentNodes, problems: readonly Problem[]) {
    this.all = problems;
    for (const problem of problems) {
      this.#byNode.set(problem.node, [...this.at(problem.node), problem]);
      for (let node = nodes.parent(problem.node); node !== undefined; node = nodes.parent(node)) {
        this.#countsBelow.set(node, this.countBelow(node) + 1);
      }
    }
  }

  at(node: NodeId): readonly Problem[] {
    return this.#byNode.get(node) ?? [];
  }

  /** How many problems the node's descendants have. */
  countBelow(node: NodeId): number {
    return this.#countsBelow.get(node) ?? 0;
  }
}

export interface ValidationState {
  /** While `progress` is defined, these are from before the latest edits, and their nodes may be gone. */
  readonly problems: ProblemIndex;
  /** From 0 to 1 while validation runs; `undefined` when the problems are current. */
  readonly progress: number | undefined;
}

/** Keeps a document's problems up to date through edits, undo and redo. It works in slices, from a microtask on. */
export class LiveValidator {
  readonly #nodes: DocumentNodes;
  readonly #validator: Validator;
  readonly #listeners = new Listeners<() => void>();
  readonly #disposal = new AbortController();
  readonly #stopObserving: () => void;
  #state: ValidationState;
  #running: Promise<void> | undefined;

  /** Throws for a schema that has no `rootType`. */
  constructor(doc: WexprDocument, schema: WexprSchema, options: ValidateOptions = {}) {
    this.#nodes = doc.nodes;
    this.#validator = new Validator(doc, schema.requireRootType(), options.maxProblems);
    this.#state = { problems: new ProblemIndex(doc.nodes, []), progress: 0 };
    this.#running = this.#run();
    this.#stopObserving = doc.observeNodes((changes) => {
      this.#validator.invalidate(changes);
      if (this.#running) return;
      this.#running = this.#run();
      this.#publish({ ...this.#state, progress: 0 });
    });
  }

  /** A new object after each change, as `useSyncExternalStore` needs. */
  readonly getState = (): ValidationState => this.#state;

  /** Returns the function that stops it. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.remove(listener);
  };

  /** Waits until the problems are current, as a save must. Rejects if the validator is disposed of first. */
  async currentProblems(): Promise<ProblemIndex> {
    while (this.#running) await this.#running;
    this.#disposal.signal.throwIfAborted();
    return this.#state.problems;
  }

  dispose(): void {
    this.#stopObserving();
    this.#disposal.abort();
  }

  async #run(): Promise<void> {
    const { signal } = this.#disposal;
    const validator = this.#validator;
    const onProgress = (progress: number): void => this.#publish({ ...this.#state, progress });
    // Lets the document finish reporting the change.
    await Promise.resolve();
    try {
      // An edit may come between the end of the work and the moment that this function resumes.
      while (!validator.problems) await runInSlices(validator.validate(), { signal, onProgress });
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#running = undefined;
    }
    if (signal.aborted) return;
    this.#publish({ problems: new ProblemIndex(this.#nodes, validator.problems!), progress: undefined });
  }

  #publish(state: ValidationState): void {
    this.#state = state;
    throwFirst(this.#listeners.callEach((listener) => listener()));
  }
}
