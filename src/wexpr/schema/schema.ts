import { runInSlices, runToEnd, stage, type Work } from '../../base/slices.js';
import { WexprDocument } from '../document/document.js';
import type { Path } from '../document/nodes.js';
import { WexprError } from '../errors.js';
import { isCoreId } from './core.js';
import { coreFile, type LoadedSchema, loadSchema, type ResolvedSchema, type SchemaInput, unpack } from './loading.js';
import { findPlaces, findPlacesLater } from './places.js';
import { notResolved, type SchemaWarning } from './schema-file.js';
import type { SchemaType } from './types.js';
import type { SchemaProblemCode } from './validation/problems.js';
import { DEFAULT_MAX_PROBLEMS, Validator } from './validation/validator.js';

export interface SchemaOptions<Answer = ResolvedSchema> {
  /**
   * Gives the schema with an ID, or `undefined` if there is none. `from` is the location of the file that names it.
   * It is asked once for each ID, and never for the core types. Without it, nothing is resolved: nothing is fetched.
   */
  resolve?: (id: string, from: string | undefined) => Answer;
  /** Where the input came from, in any form that `resolve` understands. */
  location?: string;
}

export type SchemaLoadOptions = SchemaOptions<ResolvedSchema | Promise<ResolvedSchema>>;

export interface ValidateOptions {
  /** 1,000 by default. If there are more, the list ends with one further entry whose code is `TooManyProblems`. */
  maxProblems?: number;
}

export interface ValidateAsyncOptions extends ValidateOptions {
  /** Stops the validation; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called now and then with the fraction done, which only grows and ends at 1. */
  onProgress?: (fraction: number) => void;
}

/** One way in which a document breaks its schema. */
export interface SchemaProblem {
  readonly code: SchemaProblemCode;
  readonly message: string;
  /** For a missing key, the path of the map. */
  readonly path: Path;
  /** The place in the text that `save` would write now, counted as in `WexprError`. Both are 0 in a binary file. */
  readonly line: number;
  readonly column: number;
}

/** The part of the progress that checking stands for; the rest is finding lines and columns. */
const CHECKING = 0.9;

/** A set of named types that says which Wexpr documents are valid. It never changes, and serves any number of them. */
export class WexprSchema {
  readonly id: string | undefined;
  readonly title: string | undefined;
  readonly description: string | undefined;
  /** What has no effect, such as an unknown keyword or an unusable pattern, here or in a schema of `$refs`. */
  readonly warnings: readonly SchemaWarning[];
  readonly #rootType: SchemaType | undefined;
  readonly #validators = new WeakMap<WexprDocument, Validator>();

  private constructor({ file, warnings }: LoadedSchema) {
    this.id = file.id;
    this.title = file.title;
    this.description = file.description;
    this.warnings = warnings;
    this.#rootType = file.rootType;
  }

  /** Reads a schema and those in its `$refs`. A bad one throws a `WexprError` with each reason and its place. */
  static from(input: SchemaInput, options: SchemaOptions = {}): WexprSchema {
    const loading = loadSchema(input, options.location);
    for (let step = loading.next(); ;) {
      if (step.done) return new WexprSchema(step.value);
      const answer = options.resolve?.(...step.value);
      if (answer instanceof Promise) throw new TypeError('For a resolver that returns promises, use WexprSchema.load');
      step = loading.next(answer);
    }
  }

  /** Like `from`, for a resolver that may return promises. */
  static async load(input: SchemaInput, options: SchemaLoadOptions = {}): Promise<WexprSchema> {
    const loading = loadSchema(input, options.location);
    let step = loading.next();
    while (!step.done) step = loading.next(await options.resolve?.(...step.value));
    return new WexprSchema(step.value);
  }

  /** The schema that a document's root names as `$schema`; `undefined` if it names none or that is not resolved. */
  static async forDocument(doc: WexprDocument, options: SchemaLoadOptions = {}): Promise<WexprSchema | undefined> {
    const id = declaredSchemaId(doc);
    if (id === undefined) return undefined;
    if (isCoreId(id)) return new WexprSchema({ file: coreFile(), warnings: [] });
    const found = unpack(await options.resolve?.(id, options.location), id);
    return found && WexprSchema.load(found.input, { ...options, location: found.location });
  }

  /**
   * The problems of a document, in its order. The first call is linear; later ones check only what edits have affected.
   * If an edited document has problems, its text is copied, and scanned when a line or column is first read.
   */
  validate(doc: WexprDocument, options: ValidateOptions = {}): readonly SchemaProblem[] {
    const problems = runToEnd(this.#validatorFor(doc, options).validate());
    const places = findPlacesLater(doc, problems);
    return problems.map(({ code, message, node }, index) => ({
      code,
      message,
      path: doc.nodes.path(node),
      get line() {
        return places()[index]!.line;
      },
      get column() {
        return places()[index]!.column;
      },
    }));
  }

  /** `validate` in short slices. The document may be edited meanwhile; the result is for its latest state. */
  async validateAsync(doc: WexprDocument, options: ValidateAsyncOptions = {}): Promise<readonly SchemaProblem[]> {
    // Lets a transaction, or the reporting of one, come to its end.
    await Promise.resolve();
    let done = 0;
    const problems = await runInSlices(locatedProblems(doc, this.#validatorFor(doc, options)), {
      signal: options.signal,
      onProgress: (fraction) => options.onProgress?.((done = Math.max(done, fraction))),
    });
    options.onProgress?.(1);
    return problems;
  }

  /** @internal Throws for a schema that has no `rootType`. */
  requireRootType(): SchemaType {
    if (this.#rootType) return this.#rootType;
    throw new WexprError('InvalidExpression', 'The schema has no rootType, so it can only be used through $refs');
  }

  #validatorFor(doc: WexprDocument, { maxProblems = DEFAULT_MAX_PROBLEMS }: ValidateOptions): Validator {
    if (!(doc instanceof WexprDocument)) throw new TypeError('Pass a document, such as WexprDocument.open(text)');
    const known = this.#validators.get(doc);
    if (known?.hasSeenAllChanges && known.maxProblems === maxProblems) return known;
    const validator = new Validator(doc, this.requireRootType(), maxProblems);
    // What is found inside a transaction may be rolled back without a report, so it is not kept.
    if (validator.hasSeenAllChanges) {
      this.#validators.set(doc, validator);
      followWeakly(doc, new WeakRef(validator));
    }
    return validator;
  }
}

/** The value of the root's `$schema`. */
export function declaredSchemaId(doc: WexprDocument): string | undefined {
  const { nodes } = doc;
  const node = nodes.childForKey(nodes.root, '$schema');
  return node === undefined ? undefined : nodes.text(node);
}

/**
 * The schema to edit a document with: the host's own, or else the one that the document names. It never rejects,
 * since a document can be edited without one. `notice` says why a schema that was asked for is not in use.
 */
export async function chooseSchema(
  doc: WexprDocument,
  options: SchemaLoadOptions & { schema?: WexprSchema },
): Promise<{ schema?: WexprSchema; notice?: string }> {
  const id = declaredSchemaId(doc);
  try {
    const schema = options.schema ?? (await WexprSchema.forDocument(doc, options));
    schema?.requireRootType();
    if (schema) return { schema };
  } catch (error) {
    return { notice: error instanceof Error ? error.message : String(error) };
  }
  if (id !== undefined) return { notice: notResolved(id) };
  return doc.get(['$schema']) ? { notice: '$schema must be a value' } : {};
}

/** A document must not keep alive the validators of schemas that are no longer in use. */
function followWeakly(doc: WexprDocument, reference: WeakRef<Validator>): void {
  const stop = doc.observeNodes((changes) => {
    const validator = reference.deref();
    if (validator) validator.invalidate(changes);
    else stop();
  });
}

function* locatedProblems(doc: WexprDocument, validator: Validator): Work<SchemaProblem[]> {
  for (;;) {
    const problems = yield* stage(validator.validate(), 0, CHECKING);
    const locating = stage(findPlaces(doc, problems), CHECKING, 1);
    // An edit during a pause outdates the problems, and the work goes round again.
    while (validator.problems === problems) {
      const step = locating.next();
      if (step.done) {
        return problems.map(({ code, message, node }, index) => {
          const { line, column } = step.value[index]!;
          return { code, message, path: doc.nodes.path(node), line, column };
        });
      }
      yield step.value;
    }
  }
}
