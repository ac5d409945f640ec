import { writeClause, writeExpr, writeLispExpr } from './writing/notations.js';

export type ExprType = 'null' | 'integer' | 'real' | 'word' | 'string' | 'list';

/** An expression, or a plain value for one: a safe integer or bigint is an integer, and text is a string. */
export type ExprValue = Expr | null | number | bigint | string | readonly ExprValue[];

type Scalar = null | number | bigint | string;

/** The key under which a clause holds its database's callback. The package does not export it. */
export const ON_CHANGE = Symbol('onChange');

/**
 * A number, word, string or list. A clause `f(a, b)` is the list `[f, a, b]`, and an attribute `k = v` is the list
 * `['=', k, v]`. An expression keeps its identity through every change, and is in at most one list or database.
 * A change costs its depth in the clause, plus what its method says.
 */
export class Expr {
  #type: ExprType = 'null';
  #value: Scalar | Expr[] = null;
  #parent: Expr | null = null;
  #next: Expr | null = null;
  #clientData: unknown;
  /** @internal */
  [ON_CHANGE]: ((clause: Expr) => void) | undefined;

  /** A clause with this functor and no arguments, or without a functor the null expression. */
  constructor(functor?: string) {
    if (functor !== undefined) this.#assign('list', [Expr.makeWord(functor)]);
  }

  /** The expression that a plain value stands for. An `Expr` is returned as it is. */
  static make(value: ExprValue): Expr {
    if (value instanceof Expr) return value;
    if (value === null) return new Expr();
    if (typeof value === 'string') return Expr.makeString(value);
    if (typeof value === 'bigint') return Expr.makeInteger(value);
    if (typeof value === 'number') return Number.isSafeInteger(value) ? Expr.makeInteger(value) : Expr.makeReal(value);
    if (Array.isArray(value)) return Expr.makeList(value);
    throw new TypeError(`A value of type ${typeof value} is no expression. Pass a number, text, an array or an Expr`);
  }

  /** Throws unless the value is a safe integer, or a bigint that fits in 64 bits. */
  static makeInteger(value: number | bigint): Expr {
    return new Expr().#assign('integer', checkInteger(value));
  }

  static makeReal(value: number): Expr {
    return new Expr().#assign('real', checkType(value, 'number'));
  }

  static makeWord(text: string): Expr {
    return new Expr().#assign('word', checkType(text, 'string'));
  }

  static makeString(text: string): Expr {
    return new Expr().#assign('string', checkType(text, 'string'));
  }

  /** Throws if an element is already in a list or database, and then takes none of them. */
  static makeList(values: readonly ExprValue[] = []): Expr {
    const list = new Expr();
    const items = new Array<Expr>(values.length);
    try {
      for (let index = 0; index < values.length; index++) {
        (items[index] = checkDetached(Expr.make(values[index] as ExprValue))).#parent = list;
      }
    } catch (error) {
      Expr.#releaseAll(items, values);
      throw error;
    }
    return list.#assign('list', items);
  }

  /** Undoes a failed `makeList`: detaches the expressions that it took from `values`, at any depth. */
  static #releaseAll(items: readonly Expr[], values: readonly ExprValue[]): void {
    items.forEach((item, index) => {
      const value = values[index];
      item.#release();
      if (Array.isArray(value)) Expr.#releaseAll(item.#items(), value);
    });
  }

  /** The attribute `name = value`. */
  static makePair(name: string, value: ExprValue): Expr {
    return Expr.makeList([Expr.makeWord('='), Expr.makeWord(name), value]);
  }

  type(): ExprType {
    return this.#type;
  }

  /** The number or text held; null for a list. An integer is a bigint only where a number would not be exact. */
  value(): Scalar {
    return Array.isArray(this.#value) ? null : this.#value;
  }

  /** An integer, a real truncated, or else 0. Throws for an integer that only `value()` can give exactly. */
  integerValue(): number {
    if (typeof this.#value !== 'bigint') return Math.trunc(this.realValue()) + 0;
    throw new RangeError(`${String(this.#value)} is too large for a number. Call value() to get a bigint`);
  }

  /** A real or an integer, or else 0. */
  realValue(): number {
    return typeof this.#value === 'number' || typeof this.#value === 'bigint' ? Number(this.#value) : 0;
  }

  /** The text of a string or a word, or else `''`. */
  stringValue(): string {
    return typeof this.#value === 'string' ? this.#value : '';
  }

  /** The same as `stringValue`. */
  wordValue(): string {
    return this.stringValue();
  }

  /** Takes on the type and a copy of the value. This object keeps its place and its client data. */
  setValue(value: ExprValue): void {
    const copy = copyOf(value);
    if (this[ON_CHANGE] !== undefined && copy.#type !== 'list') {
      throw new TypeError(`A clause in a database must stay a list, so it cannot take the type ${copy.#type}`);
    }
    for (const item of this) item.#release();
    this.#assign(copy.#type, copy.#value);
    this.#notify();
  }

  /** The number of elements, counting a clause's functor; 0 unless this is a list. */
  getCount(): number {
    return this.#items().length;
  }

  /** The element at an index from 0, or null. A clause's functor is element 0. Constant time. */
  nth(index: number): Expr | null {
    return this.#items()[index] ?? null;
  }

  /** A clause's argument, counted from 1, or null if there is none or it has another type. */
  arg(type: ExprType, position: number): Expr | null {
    const argument = position >= 1 && this.nth(0)?.type() === 'word' ? this.nth(position) : null;
    return argument?.type() === type ? argument : null;
  }

  getFirst(): Expr | null {
    return this.nth(0);
  }

  getLast(): Expr | null {
    return this.nth(this.getCount() - 1);
  }

  /** The element after this one in its list. Constant time. */
  getNext(): Expr | null {
    return this.#next;
  }

  /** The list that holds this expression; null for a clause. */
  getParent(): Expr | null {
    return this.#parent;
  }

  /** The elements of a list; none for another type. */
  [Symbol.iterator](): IterableIterator<Expr> {
    return this.#items().values();
  }

  /** Adds an element at the end of this list. Throws if it is already in a list or database. */
  append(value: ExprValue): void {
    this.insert(value, this.getCount());
  }

  /** Adds an element at an index, by default the front. Linear in the elements after it. */
  insert(value: ExprValue, index = 0): void {
    checkPosition(index, this.getCount());
    const item = this.#toElement(value);
    const items = this.#items();
    item.#parent = this;
    item.#next = items[index] ?? null;
    if (index > 0) items[index - 1]!.#next = item;
    items.splice(index, 0, item);
    this.#notify();
  }

  /** Takes an element out, leaving it free to go elsewhere. False if it is not in this list. Linear. */
  remove(item: Expr): boolean {
    const items = this.#items();
    const index = items.indexOf(item);
    if (index < 0) return false;
    if (index > 0) items[index - 1]!.#next = item.#next;
    items.splice(index, 1);
    item.#release();
    this.#notify();
    return true;
  }

  /** The word that a list starts with, or else `''`. */
  functor(): string {
    const head = this.nth(0);
    return head?.type() === 'word' ? head.stringValue() : '';
  }

  isFunctor(functor: string): boolean {
    return this.nth(0)?.type() === 'word' && this.functor() === functor;
  }

  /** The name if this is a pair `name = value`, whose elements 1 and 2 are those two; otherwise null. */
  attributeName(): string | null {
    const name = this.getCount() === 3 && this.isFunctor('=') ? this.arg('word', 1) : null;
    return name?.stringValue() ?? null;
  }

  /** The value of the first attribute with this name, or null. Linear in the elements, like the other look-ups. */
  attributeValue(name: string): Expr | null {
    return this.#findPair(name)?.nth(2) ?? null;
  }

  /** An attribute's number or text. With a fallback, gives that unless the attribute is there and of its kind. */
  getAttributeValue(name: string): Scalar;
  getAttributeValue(name: string, fallback: number): number;
  getAttributeValue(name: string, fallback: string): string;
  getAttributeValue(name: string, fallback?: number | string): Scalar {
    const attribute = this.attributeValue(name);
    const value = attribute?.value() ?? null;
    if (fallback === undefined || typeof value === typeof fallback) return value;
    return typeof value === 'bigint' && typeof fallback === 'number' ? attribute!.integerValue() : fallback;
  }

  /** The strings in a list attribute, leaving out words and other types. Null if there is no such list. */
  getAttributeValueStringList(name: string): string[] | null {
    const list = this.attributeValue(name);
    if (list?.type() !== 'list') return null;
    return [...list].filter((item) => item.#type === 'string').map((item) => item.stringValue());
  }

  /** Appends `name = value`. Names may repeat, so this never replaces an attribute. */
  addAttributeValue(name: string, value: ExprValue): void {
    this.append(Expr.makePair(name, this.#toElement(value)));
  }

  addAttributeValueWord(name: string, text: string): void {
    this.addAttributeValue(name, Expr.makeWord(text));
  }

  addAttributeValueString(name: string, text: string): void {
    this.addAttributeValue(name, Expr.makeString(text));
  }

  addAttributeValueStringList(name: string, texts: readonly string[]): void {
    this.addAttributeValue(name, texts);
  }

  /** Removes the first attribute with this name. False if there is none. */
  deleteAttributeValue(name: string): boolean {
    const pair = this.#findPair(name);
    return pair !== undefined && this.remove(pair);
  }

  /** A deep copy that is in no list and has no client data. */
  copy(): Expr {
    const root = new Expr();
    // A work list instead of recursion, so that depth cannot overflow the stack.
    const pending: [source: Expr, target: Expr][] = [[this, root]];
    for (const [source, target] of pending) {
      const items = source.#items().map((item) => {
        const copy = new Expr();
        pending.push([item, copy]);
        return copy;
      });
      target.#assign(source.#type, source.#type === 'list' ? items : source.#value);
    }
    return root;
  }

  getClientData(): unknown {
    return this.#clientData;
  }

  /** Attaches anything of yours. It is never written or copied. */
  setClientData(data: unknown): void {
    this.#clientData = data;
  }

  /** The text that `parseExpr` reads back. Throws an `ExprError` for null, NaN, an infinity or half a character. */
  writeExpr(): string {
    return writeExpr(this);
  }

  /** This list as a database writes it, with the final `.` and a blank line. Throws as `writeExpr` does. */
  writeClause(): string {
    return writeClause(this);
  }

  /** This expression or clause as Lisp, such as `(node (= id 24))`. Throws as `writeExpr` does. */
  writeLispExpr(): string {
    return writeLispExpr(this);
  }

  #items(): Expr[] {
    return Array.isArray(this.#value) ? this.#value : [];
  }

  #findPair(name: string): Expr | undefined {
    return this.#items().find((item) => item.attributeName() === name);
  }

  /** Converts a value to an expression, and throws unless it can be added to this list. */
  #toElement(value: ExprValue): Expr {
    if (this.#type !== 'list') throw new TypeError(`Only a list takes elements, and this has the type ${this.#type}`);
    if (contains(value, rootOf(this))) throw new TypeError('A list cannot contain itself. Add a copy() of it');
    return checkDetached(Expr.make(value));
  }

  #assign(type: ExprType, value: Scalar | Expr[]): this {
    this.#type = type;
    this.#value = value;
    if (!Array.isArray(value)) return this;
    for (const [index, item] of value.entries()) {
      item.#parent = this;
      item.#next = value[index + 1] ?? null;
    }
    return this;
  }

  #release(): void {
    this.#parent = this.#next = null;
  }

  #notify(): void {
    const root = rootOf(this);
    root[ON_CHANGE]?.(root);
  }
}

/** Returns the expression, or throws if it is already in a list or database. */
export function checkDetached(expr: Expr): Expr {
  if (expr.getParent() === null && expr[ON_CHANGE] === undefined) return expr;
  throw new TypeError('The expression is already in a list or database. Remove it from there, or add a copy() of it');
}

export function checkPosition(index: number, count: number): void {
  if (Number.isInteger(index) && index >= 0 && index <= count) return;
  throw new RangeError(`Cannot insert at ${index}: the index must be from 0 to ${count}`);
}

/** A value of another JavaScript type would be written as text that reads back with the wrong type. */
function checkType<Value>(value: Value, type: 'number' | 'string'): Value {
  if (typeof value === type) return value;
  throw new TypeError(`Expected a ${type}, not a value of type ${typeof value}`);
}

function rootOf(expr: Expr): Expr {
  let root = expr;
  for (let parent = root.getParent(); parent !== null; parent = root.getParent()) root = parent;
  return root;
}

function contains(value: ExprValue, expr: Expr): boolean {
  return value === expr || (Array.isArray(value) && value.some((item: ExprValue) => contains(item, expr)));
}

function copyOf(value: ExprValue): Expr {
  return value instanceof Expr ? value.copy() : Expr.make(Array.isArray(value) ? value.map(copyOf) : value);
}

/** An integer in its one stored form: a number where that is exact, else a bigint. Undefined beyond 64 bits. */
export function toStoredInteger(value: bigint): number | bigint | undefined {
  if (BigInt.asIntN(64, value) !== value) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The stored form of a caller's integer. Throws for a fraction, or a size that cannot be held exactly. */
function checkInteger(value: number | bigint): number | bigint {
  // Adding zero turns -0, which no integer literal spells, into 0.
  if (typeof value === 'number' && Number.isSafeInteger(value)) return value + 0;
  const stored = typeof value === 'bigint' ? toStoredInteger(value) : undefined;
  if (stored !== undefined) return stored;
  throw new RangeError(`${String(value)} is neither a safe integer nor a bigint that fits in 64 bits`);
}
