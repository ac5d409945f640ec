import { type Bytes, fromUtf8, isBytes } from '../base/bytes.js';
import { runToEnd } from '../base/slices.js';
import { BinaryWriter, type BinaryOptions } from './binary/binary-writer.js';
import { NO_ENVELOPE } from './binary/format.js';
import { WexprError } from './errors.js';
import { CONTENT, emitValue, INVALID, writeText } from './from-js.js';
import type { Limits } from './limits.js';
import { readChunk, readSource, type ReadOptions } from './reading.js';
import { isContainerType, type NodeType } from './sink.js';
import { lineStyleFor, type TextOptions } from './text/text-writer.js';
import { ROOT } from './text/token-index.js';
import { Builder, toPlainValue, type Factory, type WexprValue } from './to-js.js';
import { visibleEntries } from './tree/children.js';
import { Subtree } from './tree/subtree.js';

/** `invalid` is an expression not yet filled in; writing or converting one is an error. */
export type ExpressionType = NodeType | 'invalid';

/** A `Subtree` is content that has been read but not yet looked into. */
type Content = null | string | Uint8Array | Expression[] | Map<string, Expression> | Subtree | typeof INVALID;

/**
 * One Wexpr expression, which can be changed in place. Children are made when first asked for.
 * A getter of the wrong type gives `undefined`. Whatever is put in is copied, as by `Expression.from`.
 */
export class Expression {
  #content: Content;
  /** A map's keys by position, made when first needed. */
  #keys: string[] | undefined;

  protected constructor(content: unknown) {
    this.#content = content as Content;
  }

  static fromString(text: string, options: Omit<ReadOptions, 'encoding'> = {}): Expression {
    return new Expression(new Subtree(runToEnd(readSource(text, options)).tree, ROOT));
  }

  /** Reads one binary chunk, which has no file header. */
  static fromBinaryChunk(bytes: Uint8Array, options: Partial<Limits> = {}): Expression {
    return new Expression(new Subtree(readChunk(bytes, options), ROOT));
  }

  /** A deep copy of a JavaScript value, converted as `stringify` does, or of another expression. */
  static from(value: unknown): Expression {
    const builder = new ExpressionBuilder(Expression.#factory);
    emitValue(value, builder);
    return builder.result;
  }

  static invalid(): Expression {
    return new Expression(INVALID);
  }

  static readonly #factory: Factory<Expression, Map<string, Expression>> = {
    item: (content) => new Expression(content),
    table: () => new Map(),
    put: (table, key, item) => table.set(key, item),
  };

  get type(): ExpressionType {
    const content = this[CONTENT]();
    if (content instanceof Subtree) return content.tree.type(content.node);
    if (content === null) return 'null';
    if (content === INVALID) return 'invalid';
    if (typeof content === 'string') return 'value';
    return isBytes(content) ? 'binaryData' : Array.isArray(content) ? 'array' : 'map';
  }

  /** The text of a value. */
  get value(): string | undefined {
    return this.type === 'value' ? (this.toJS() as string) : undefined;
  }

  /** A copy of the bytes of binary data. */
  get binaryData(): Bytes | undefined {
    return this.type === 'binaryData' ? (this.toJS() as Bytes) : undefined;
  }

  /** The number of entries in an array or map. */
  get count(): number | undefined {
    const children = this.#children();
    return Array.isArray(children) ? children.length : children?.size;
  }

  /** The element of an array, or the value of a map, at a position. */
  at(index: number): Expression | undefined {
    const children = this.#children();
    if (Array.isArray(children)) return children[index];
    const key = this.keyAt(index);
    return key === undefined ? undefined : children?.get(key);
  }

  keyAt(index: number): string | undefined {
    const children = this.#children();
    return children instanceof Map ? (this.#keys ??= [...children.keys()])[index] : undefined;
  }

  /** The element of an array for a number; the value of a map for a string. */
  get(indexOrKey: number | string): Expression | undefined {
    const children = this.#children();
    if (typeof indexOrKey === 'number') return Array.isArray(children) ? children[indexOrKey] : undefined;
    return children instanceof Map ? children.get(indexOrKey) : undefined;
  }

  /** Drops the content, leaving an empty expression of the type. */
  changeType(type: ExpressionType): void {
    const empty = { null: null, value: '', binaryData: new Uint8Array(), array: [], map: {}, invalid: INVALID };
    if (!Object.hasOwn(empty, type)) throw new RangeError(`The type must be one of ${Object.keys(empty).join(', ')}`);
    this.assign(empty[type]);
  }

  /** Makes this a value, whatever it was. */
  setValue(text: string): void {
    this.assign(text);
  }

  /** Makes this binary data, whatever it was. */
  setBinaryData(bytes: Uint8Array): void {
    this.assign(bytes);
  }

  /** Adds an element to the end of an array. */
  append(value: unknown): void {
    this.#expectType('array');
    this.add(value);
  }

  /** Sets the value of a key in a map, adding a new key at the end, or replaces an element of an array. */
  set(indexOrKey: number | string, value: unknown): void {
    this.#expectType(typeof indexOrKey === 'number' ? 'array' : 'map');
    const child = this.get(indexOrKey);
    if (child) {
      child.assign(value);
      return;
    }
    if (typeof indexOrKey === 'number') throw new WexprError('PathNotFound', `The array has no element ${indexOrKey}`);
    this.add(value, indexOrKey);
  }

  /** A deep copy, which belongs to no document. */
  copy(): Expression {
    return Expression.from(this);
  }

  toString(options: TextOptions = {}): string {
    return fromUtf8(writeText(this, lineStyleFor(options)));
  }

  /** One binary chunk of version 0.1.0, without a file header. */
  toBinaryChunk(options: BinaryOptions = {}): Bytes {
    const writer = new BinaryWriter(NO_ENVELOPE, options);
    emitValue(this, writer);
    return writer.finish();
  }

  toJS(): WexprValue {
    return toPlainValue(this);
  }

  /** @internal */
  [CONTENT](): Content {
    return this.#content;
  }

  /** @internal */
  protected assign(value: unknown): void {
    this.#content = Expression.from(value).#content;
    this.#keys = undefined;
  }

  /** @internal */
  protected add(value: unknown, key = ''): void {
    const child = Expression.from(value);
    const children = this.#children();
    if (Array.isArray(children)) children.push(child);
    else children?.set(key, child);
    this.#keys?.push(key);
  }

  #expectType(type: ExpressionType): void {
    if (this.type !== type) throw new WexprError('InvalidEdit', `This needs the type ${type}, not ${this.type}`);
  }

  #children(): Expression[] | Map<string, Expression> | undefined {
    if (!isContainerType(this.type)) return undefined;
    if (this.#content instanceof Subtree) {
      const { tree, node } = this.#content;
      const entries = [...visibleEntries(tree, tree.content(node))];
      const wrap = (entry: number): Expression => new Expression(new Subtree(tree, entry));
      this.#content =
        this.type === 'map' ? new Map(entries.map((entry) => [tree.key(entry), wrap(entry)])) : entries.map(wrap);
    }
    return this.#content as Expression[] | Map<string, Expression>;
  }
}

class ExpressionBuilder extends Builder<Expression, Map<string, Expression>> {
  invalid(): void {
    this.add(Expression.invalid());
  }
}
