import { runInSlices, runToEnd } from '../base/slices.js';
import { ExprError } from './errors.js';
import { checkDetached, checkPosition, Expr, ON_CHANGE } from './expr.js';
import { HashIndex } from './hash-index.js';
import { type ExprReadOptions, type ExprSource, readSource, type ReadResult } from './reading/read.js';
import { type ClipsTemplate, writeClipsFacts, writeClipsTemplate } from './writing/clips.js';

export interface ExprDatabaseOptions {
  /** The attribute, such as `id`, that `hashFind` looks clauses up by. */
  hashOn?: string;
  /** Called for each error of a read or write. Returning `false` stops a read, which keeps the clauses before it. */
  onError?: (error: ExprError) => unknown;
}

export interface ExprReadAsyncOptions extends ExprReadOptions {
  /** Stops the reading; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called now and then with the fraction done, which only grows and ends at 1. */
  onProgress?: (fraction: number) => void;
}

/** An ordered list of clauses, which it reads, searches and writes. */
export class ExprDatabase {
  readonly #index: HashIndex | undefined;
  readonly #onError: ExprDatabaseOptions['onError'];
  readonly #onClauseChange = (clause: Expr): void => this.#index?.markChanged(clause);
  #clauses: Expr[] = [];
  #templates: ClipsTemplate[] = [];
  #sources: ExprSource[] = [];
  #errors: readonly ExprError[] = [];
  /** Where the next search starts. Infinite once a search has reached the end. */
  #cursor = 0;

  constructor(options: ExprDatabaseOptions = {}) {
    const { hashOn, onError } = options;
    this.#index = hashOn === undefined ? undefined : new HashIndex(hashOn);
    this.#onError = onError;
  }

  /**
   * Appends the clauses of a clause file or `.wxr` resource file, told apart by content. A bad clause is one error,
   * and the clauses around it are kept. True if there was no error. Linear.
   */
  read(input: string | Uint8Array, options: ExprReadOptions = {}): boolean {
    return this.#appendResult(runToEnd(readSource(input, options, this.#onError)));
  }

  /** `read`, in slices that let the page answer. If the signal aborts it, the database is left as it was. */
  async readAsync(input: string | Uint8Array, options: ExprReadAsyncOptions = {}): Promise<boolean> {
    const reading = await runInSlices(readSource(input, options, this.#onError), options);
    options.onProgress?.(1);
    options.signal?.throwIfAborted();
    return this.#appendResult(reading);
  }

  /** The errors of the last read or write, in order. */
  getErrors(): readonly ExprError[] {
    return this.#errors;
  }

  getErrorCount(): number {
    return this.#errors.length;
  }

  /** For each read since the last `clear`, what the input held besides its clauses, and so what `write` leaves out. */
  getSources(): readonly ExprSource[] {
    return [...this.#sources];
  }

  /** The number that the last `#define` of this name gave it, in any resource file read; or null. */
  getDefine(name: string): number | null {
    return this.#sources.findLast((source) => source.defines.has(name))?.defines.get(name) ?? null;
  }

  getCount(): number {
    return this.#clauses.length;
  }

  /** The clause at an index from 0, or null. Constant time. */
  nth(index: number): Expr | null {
    return this.#clauses[index] ?? null;
  }

  [Symbol.iterator](): IterableIterator<Expr> {
    return this.#clauses.values();
  }

  /** Adds a clause at the end. Throws unless it is a list that is in no other list or database. */
  append(clause: Expr): void {
    this.insert(clause, this.#clauses.length);
  }

  /** Adds a clause at an index, by default the front. Linear in the clauses after it. */
  insert(clause: Expr, index = 0): void {
    if (clause.type() !== 'list') throw new TypeError("A clause must be a list, such as new Expr('functor')");
    checkPosition(index, this.#clauses.length);
    checkDetached(clause)[ON_CHANGE] = this.#onClauseChange;
    this.#clauses.splice(index, 0, clause);
    this.#index?.add(this.#clauses, index);
    if (index < this.#cursor) this.#cursor++;
  }

  /** Takes a clause out, leaving it free to go elsewhere. False if it is not in this database. Linear. */
  remove(clause: Expr): boolean {
    const index = this.#clauses.indexOf(clause);
    if (index < 0) return false;
    clause[ON_CHANGE] = undefined;
    this.#clauses.splice(index, 1);
    this.#index?.remove(clause);
    if (index < this.#cursor) this.#cursor--;
    return true;
  }

  /** Forgets all clauses, templates, sources and errors. */
  clear(): void {
    for (const clause of this.#clauses) clause[ON_CHANGE] = undefined;
    this.#clauses = [];
    this.#templates = [];
    this.#sources = [];
    this.#errors = [];
    this.#index?.clear();
    this.beginFind();
  }

  /** Makes the next `findClause` or `findClauseByFunctor` start at the top, as the first one does. */
  beginFind(): void {
    this.#cursor = 0;
  }

  /**
   * The next clause with this integer `id`, or with this value of an attribute; null when there are no more. Text
   * matches a word or a string, but a number only its own type: pass `Expr.makeReal(2)` to find `2.0`.
   */
  findClause(id: number | bigint): Expr | null;
  findClause(attribute: string, value: number | bigint | string | Expr): Expr | null;
  findClause(attributeOrId: string | number | bigint, value?: number | bigint | string | Expr): Expr | null {
    if (typeof attributeOrId !== 'string') return this.findClause('id', Expr.makeInteger(attributeOrId));
    const wanted = Expr.make(value ?? null);
    if (wanted.value() === null) throw new TypeError('findClause needs a number or text to look for');
    return this.#findNext((clause) => matches(clause.attributeValue(attributeOrId), wanted));
  }

  /** The next clause with this functor. It shares its position with `findClause`. */
  findClauseByFunctor(functor: string): Expr | null {
    return this.#findNext((clause) => clause.isFunctor(functor));
  }

  /**
   * The earliest clause with this functor whose `hashOn` attribute is this integer or text, or null. Constant time,
   * and right after any change to a clause. It does not move the position of `findClause`.
   */
  hashFind(functor: string, value: number | bigint | string): Expr | null {
    if (this.#index === undefined) throw new TypeError("hashFind needs an index: new ExprDatabase({ hashOn: 'id' })");
    return this.#index.find(functor, value);
  }

  addTemplate(template: ClipsTemplate): void {
    this.#templates.push(template);
  }

  /** The first template with this name, or null. */
  findTemplate(name: string): ClipsTemplate | null {
    return this.#templates.find((template) => template.name === name) ?? null;
  }

  /**
   * The clauses as text that reads back with the same types and values. Like the other writers, it throws an
   * `ExprError` that names the place of a value it cannot spell, so output is never partial.
   */
  write(): string {
    return this.#write((clause) => clause.writeClause());
  }

  /** Each clause as its `writeLispExpr` gives it, followed by a blank line. */
  writeLisp(): string {
    return this.#write((clause) => `${clause.writeLispExpr()}\n\n`);
  }

  /** The templates, then a fact for each clause. Arguments that are not attributes have no place in a fact. */
  writeClips(): string {
    return this.#write(writeClipsFacts(), this.#templates);
  }

  /** `writeClips`, but only the clauses that have a template, and of those the attributes that have a slot. */
  writeClipsFiltering(): string {
    const writeFact = writeClipsFacts((functor) => this.findTemplate(functor));
    return this.#write(writeFact, this.#templates);
  }

  #appendResult({ clauses, source }: ReadResult): boolean {
    for (const clause of clauses) this.append(clause);
    this.#sources.push(source);
    this.#errors = source.errors;
    return source.errors.length === 0;
  }

  #findNext(isWanted: (clause: Expr) => boolean): Expr | null {
    let index = this.#cursor;
    while (index < this.#clauses.length && !isWanted(this.#clauses[index]!)) index++;
    this.#cursor = index + 1 < this.#clauses.length ? index + 1 : Infinity;
    return this.nth(index);
  }

  #write(writeOne: (clause: Expr) => string, templates: readonly ClipsTemplate[] = []): string {
    this.#errors = [];
    return (
      this.#writeEach('Template', templates, writeClipsTemplate) + this.#writeEach('Clause', this.#clauses, writeOne)
    );
  }

  #writeEach<Part>(kind: string, parts: readonly Part[], writeOne: (part: Part) => string): string {
    const texts: string[] = [];
    try {
      for (const part of parts) texts.push(writeOne(part));
      return texts.join('');
    } catch (cause) {
      if (!(cause instanceof ExprError)) throw cause;
      const error = new ExprError(cause.code, `${kind} ${texts.length + 1}: ${cause.message}`);
      this.#errors = [error];
      this.#onError?.(error);
      throw error;
    }
  }
}

function matches(found: Expr | null, wanted: Expr): boolean {
  return found?.value() === wanted.value() && (found.type() === 'real') === (wanted.type() === 'real');
}
