import { isBytes, toUtf8 } from '../base/bytes.js';
import { findLoneSurrogate } from '../base/unicode.js';
import { quoteForMessage, WexprError, type WexprErrorCode } from './errors.js';
import type { Sink } from './sink.js';
import { TextWriter, type LineStyle, type WriterOptions } from './text/text-writer.js';
import type { Subtree } from './tree/subtree.js';

/** The method by which an `Expression` gives up its content. */
export const CONTENT = Symbol();
/** The content of an `Expression` that is not filled in. */
export const INVALID = Symbol();

interface Open {
  /** The container, or the object whose `toWexpr` made it. */
  readonly container: object;
  /** Absent for an array. */
  readonly keys: readonly unknown[] | undefined;
  readonly values: readonly unknown[];
  next: number;
}

/** Up to this depth, searching the open containers for a cycle is quicker than keeping a set of them. */
const SEARCHED_DEPTH = 16;
const MOST_CONVERSIONS = 100;

/** Short ASCII, which is most text, is encoded here to spare an allocation. */
const scratch = new Uint8Array(256);

/** Sends a JavaScript value, which may hold `Expression`s, to a sink. */
export function emitValue(value: unknown, sink: Sink): void {
  new ValueEmitter(sink).emit(value);
}

/** A JavaScript value as Wexpr text in UTF-8. */
export function writeText(value: unknown, style?: LineStyle, options?: WriterOptions): Uint8Array {
  const writer = new TextWriter(style, options);
  emitValue(value, writer);
  return writer.output.view();
}

class ValueEmitter {
  readonly #sink: Sink;
  readonly #open: Open[] = [];
  /** By depth, the lists that each plain object is read into, which spares a million records two million arrays. */
  readonly #lists: { keys: string[]; values: unknown[] }[] = [];
  /** The open containers below `SEARCHED_DEPTH`. */
  readonly #deepAncestors = new Set<object>();

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  emit(root: unknown): void {
    this.#begin(root);
    for (let top; (top = this.#open.at(-1));) {
      if (!this.#continue(top)) continue;
      if (this.#open.length > SEARCHED_DEPTH) this.#deepAncestors.delete(top.container);
      this.#open.pop();
      this.#sink.close();
    }
  }

  /** Sends entries up to the first that leaves a container open. True if none is left. */
  #continue(top: Open): boolean {
    const { keys, values } = top;
    const depth = this.#open.length;
    while (top.next < values.length) {
      const value = values[top.next++];
      if (keys && value === undefined) continue;
      if (keys) this.#text(keys[top.next - 1]);
      if (typeof value === 'object') this.#begin(value);
      else this.#text(value);
      if (this.#open.length > depth) return false;
      if (keys || typeof value !== 'object') top.next = this.#sink.entries?.(keys, values, top.next) ?? top.next;
    }
    return true;
  }

  #begin(given: unknown): void {
    const converted = this.#convert(given);
    const value = hasContent(converted) ? converted[CONTENT]() : converted;
    const container = given as object;
    if (value === null) this.#sink.null();
    else if (value === INVALID) this.#invalid();
    else if (typeof value !== 'object') this.#text(value);
    else if (Array.isArray(value)) this.#enter(container, undefined, value);
    else if (isPlainObject(value)) this.#enterObject(container, value);
    else if (isSubtree(value)) value.emit(this.#sink);
    else if (isBytes(value)) this.#sink.binaryData(value);
    else if (isA<Map<unknown, unknown>>('Map', value)) this.#enterMap(container, value);
    else if (!isA<Date>('Date', value))
      throw this.#error('UnsupportedValue', `This ${className(value)} has no Wexpr form`);
    else if (Number.isNaN(value.getTime())) throw this.#error('UnsupportedValue', 'This Date is invalid');
    else this.#text(value.toISOString());
  }

  /** Follows `toWexpr` methods to a value that has none. */
  #convert(given: unknown): unknown {
    let value = given;
    for (let calls = 0; isConvertible(value); calls++) {
      if (calls === MOST_CONVERSIONS)
        throw this.#error('UnsupportedValue', 'toWexpr keeps returning an object that has toWexpr');
      value = value.toWexpr();
    }
    return value;
  }

  #invalid(): void {
    if (!this.#sink.invalid) throw this.#error('InvalidExpression', 'The expression is invalid: fill it in first');
    this.#sink.invalid();
  }

  #enterObject(container: object, object: object): void {
    const { keys, values } = (this.#lists[this.#open.length] ??= { keys: [], values: [] });
    let count = 0;
    for (const key in object) {
      // Unlike `Object.hasOwn`, this form costs nothing inside `for...in`.
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      keys[count] = key;
      values[count++] = (object as Record<string, unknown>)[key];
    }
    if (count < keys.length) keys.length = values.length = count;
    this.#enter(container, keys, values);
  }

  #enterMap(container: object, map: Map<unknown, unknown>): void {
    // Keys that differ only in type, such as 1 and '1', would be one key when read back.
    const texts = new Set<string>();
    for (const key of map.keys()) {
      if (typeof key === 'string' || !isScalar(key)) continue;
      const text = String(key);
      if (map.has(text) || texts.has(text)) {
        throw this.#error('DuplicateKey', `Two keys of this Map are written as ${quoteForMessage(text)}`);
      }
      texts.add(text);
    }
    this.#enter(container, [...map.keys()], [...map.values()]);
  }

  #enter(container: object, keys: unknown[] | undefined, values: unknown[]): void {
    const open = this.#open;
    let isCycle = open.length > SEARCHED_DEPTH && this.#deepAncestors.has(container);
    for (let depth = 0; depth < open.length && depth < SEARCHED_DEPTH; depth++)
      isCycle ||= open[depth]!.container === container;
    if (isCycle) throw this.#error('UnsupportedValue', 'The value has a cycle');
    const sink = this.#sink;
    sink.open(keys ? 'map' : 'array');
    const next = sink.entries?.(keys, values, 0) ?? 0;
    if (next === values.length) {
      sink.close();
      return;
    }
    if (open.length >= SEARCHED_DEPTH) this.#deepAncestors.add(container);
    open.push({ container, keys, values, next });
  }

  #text(value: unknown): void {
    if (!isScalar(value))
      throw this.#error('UnsupportedValue', `A key or value of type ${typeof value} has no Wexpr form`);
    const text = typeof value === 'string' ? value : String(value);
    if (this.#sink.word?.(text)) return;
    let length = 0;
    while (length < text.length && length < scratch.length && text.charCodeAt(length) < 0x80) {
      scratch[length] = text.charCodeAt(length++);
    }
    if (length === text.length) {
      this.#sink.value(scratch, 0, length);
      return;
    }
    if (findLoneSurrogate(text) >= 0) throw this.#error('InvalidUTF8', 'The text holds half of a surrogate pair');
    const bytes = toUtf8(text);
    this.#sink.value(bytes, 0, bytes.length);
  }

  #error(code: WexprErrorCode, reason: string): WexprError {
    const path = this.#open.map(({ keys, next }) => (keys ? String(keys[next - 1]) : next - 1));
    return new WexprError(code, path.length > 0 ? `${reason} (at ${JSON.stringify(path)})` : reason);
  }
}

/** True for what is written as a value with its own text. */
export function isScalar(value: unknown): value is string | number | boolean | bigint {
  return (
    typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint'
  );
}

function isConvertible(value: unknown): value is { toWexpr(): unknown } {
  return typeof value === 'object' && value !== null && typeof (value as { toWexpr?: unknown }).toWexpr === 'function';
}

function hasContent(value: unknown): value is { [CONTENT](): unknown } {
  return typeof value === 'object' && value !== null && CONTENT in value;
}

/** By its shape, because importing the class would put the tree in every bundle that has `stringify`. */
function isSubtree(value: Partial<Subtree>): value is Subtree {
  return typeof value.emitting === 'function' && typeof value.node === 'number' && 'tree' in value;
}

function className(value: { constructor?: { name: string } }): string {
  return value.constructor?.name || 'object';
}

// These two do not depend on `instanceof` or `Object.prototype`, which differ between frames.

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isA<Type extends object>(tag: Type extends Date ? 'Date' : 'Map', value: object): value is Type {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}
