import { compareInDocument } from '../../../documents/wexpr/document-order.js';
import type { Path, SchemaLoadOptions, WexprDocument, WexprSchema } from '../../../wexpr/index.js';
import {
  chooseSchema,
  declaredSchemaId,
  type DocumentNodes,
  LiveValidator,
  type NodeId,
  ProblemIndex,
  SchemaHints,
} from '../../../wexpr/internal.js';
import type { CheckState, Problem, Validate } from './problems.js';

// This module is loaded on first use, and the validator with it.

interface CheckerOptions extends SchemaLoadOptions {
  readonly schema: WexprSchema | undefined;
  readonly validate: Validate | undefined;
  readonly describeFailure: (reason: string) => string;
  readonly publish: (state: Partial<CheckState>) => void;
}

/** As many as a schema lists. */
const MOST_RULE_PROBLEMS = 1000;

/** Keeps one list of a document's problems up to date: those that its schema finds, and those of the application's rules. */
export class Checker {
  readonly #document: WexprDocument;
  readonly #options: CheckerOptions;
  readonly #stopObserving: () => void;
  #validate: Validate | undefined;
  #choice: { readonly id: string | undefined; readonly validator: Promise<LiveValidator | undefined> } | undefined;
  #ruleProblems: readonly Problem[] = [];
  #run: { readonly controller: AbortController; readonly problems: Promise<readonly Problem[] | undefined> };

  constructor(document: WexprDocument, options: CheckerOptions) {
    this.#document = document;
    this.#options = options;
    this.#validate = options.validate;
    this.#run = this.#start();
    this.#stopObserving = document.observeNodes(() => this.#restart());
  }

  setRules(validate: Validate | undefined): void {
    if (validate === this.#validate) return;
    this.#validate = validate;
    this.#restart();
  }

  /** Waits for the problems of the document as it is by then. Resolves to `undefined` if the checker is disposed of. */
  async currentProblems(): Promise<readonly Problem[] | undefined> {
    for (;;) {
      const run = this.#run;
      const problems = await run.problems;
      if (run === this.#run) return run.controller.signal.aborted ? undefined : problems;
    }
  }

  dispose(): void {
    this.#stopObserving();
    this.#run.controller.abort();
    this.#dropSchema();
  }

  #restart(): void {
    this.#run.controller.abort();
    this.#run = this.#start();
  }

  #start(): { controller: AbortController; problems: Promise<readonly Problem[] | undefined> } {
    const controller = new AbortController();
    const { signal } = controller;
    this.#options.publish({ progress: 0 });
    // A rule or a resolver that never answers must not hold up those who wait for a later check.
    const abandoned = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
    return { controller, problems: Promise.race([abandoned, this.#check(signal)]) };
  }

  async #check(signal: AbortSignal): Promise<readonly Problem[] | undefined> {
    try {
      // Lets the document finish reporting the change.
      await Promise.resolve();
      signal.throwIfAborted();
      const found = (await (await this.#validator())?.currentProblems())?.all ?? [];
      signal.throwIfAborted();
      // The application's rules may take a round trip, which the schema's problems need not wait for.
      if (this.#validate) this.#publish(found, 1);
      const ruleProblems = await this.#applyRules(signal);
      signal.throwIfAborted();
      this.#ruleProblems = ruleProblems;
      return this.#publish(found, undefined);
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  #publish(found: readonly Problem[], progress: number | undefined): readonly Problem[] {
    const { nodes } = this.#document;
    const ruleProblems = this.#ruleProblems.filter(({ node }) => nodes.exists(node));
    const all = [...found, ...ruleProblems].sort(
      (a, b) => Number(isEndOfList(a)) - Number(isEndOfList(b)) || compareInDocument(nodes, a.node, b.node),
    );
    this.#options.publish({ problems: new ProblemIndex(nodes, all), progress });
    return all;
  }

  /** The schema is chosen again when the document comes to name another. */
  #validator(): Promise<LiveValidator | undefined> {
    const { schema, resolve, publish } = this.#options;
    if (!schema && !resolve) return Promise.resolve(undefined);
    const document = this.#document;
    const id = schema ? undefined : declaredSchemaId(document);
    if (this.#choice && this.#choice.id === id) return this.#choice.validator;
    this.#dropSchema();
    const validator = chooseSchema(document, this.#options).then((chosen): LiveValidator | undefined => {
      if (this.#choice?.validator !== validator) return undefined;
      publish({ notice: chosen.notice, hints: chosen.schema && new SchemaHints(document, chosen.schema) });
      const live = chosen.schema && new LiveValidator(document, chosen.schema);
      live?.subscribe(() => publish({ progress: live.getState().progress ?? 1 }));
      return live;
    });
    this.#choice = { id, validator };
    return validator;
  }

  #dropSchema(): void {
    void this.#choice?.validator.then((validator) => validator?.dispose());
    this.#choice = undefined;
  }

  /** A rule that throws has not passed, so that is a problem too. */
  async #applyRules(signal: AbortSignal): Promise<Problem[]> {
    const { nodes } = this.#document;
    try {
      const problems = (await this.#validate?.(this.#document, { signal })) ?? [];
      return problems
        .slice(0, MOST_RULE_PROBLEMS)
        .map(({ code, message, path }) => ({ code, message, node: lastNodeOn(nodes, path), isInKey: false }));
    } catch (error) {
      const message = this.#options.describeFailure(error instanceof Error ? error.message : String(error));
      return [{ message, node: nodes.root, isInKey: false }];
    }
  }
}

function isEndOfList({ code }: Problem): boolean {
  return code === 'TooManyProblems';
}

function lastNodeOn(nodes: DocumentNodes, path: Path): NodeId {
  let node = nodes.root;
  for (const step of path) {
    const child = nodes.child(node, step);
    if (child === undefined) break;
    node = child;
  }
  return node;
}
