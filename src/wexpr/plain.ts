import { fromUtf8 } from '../base/bytes.js';
import { runToEnd } from '../base/slices.js';
import { findLoneSurrogate } from '../base/unicode.js';
import { writeText } from './from-js.js';
import { limitsFor, type Limits } from './limits.js';
import { resolverFor, scanFragment, scanText, toText, type ReadOptions } from './reading.js';
import { readChecked } from './text/checked-reader.js';
import { lineStyleFor, type TextOptions } from './text/text-writer.js';
import { readValue } from './text/value-reader.js';
import type { WexprValue } from './to-js.js';

export interface StringifyOptions extends TextOptions, Partial<Pick<Limits, 'maxDepth'>> {}

/** Of UTF-8, for one unit of a JavaScript string. */
const MOST_BYTES_PER_UNIT = 3;

/**
 * Reads Wexpr text, or the bytes of a text or binary file, into plain values. Throws a `WexprError` for bad input.
 * JavaScript lists an object's integer keys first; use `Expression` where their order matters.
 */
export function parse(input: string | Uint8Array, options: ReadOptions = {}): WexprValue {
  const value = isReadyText(input, options) ? readValue(input, limitsFor(input.length, options).maxDepth) : undefined;
  return value === undefined ? checkAndRead(input, options) : value;
}

/** Checks the whole input first, so that no values are made of one that would expand too far. */
function checkAndRead(input: string | Uint8Array, options: ReadOptions): WexprValue {
  const { bytes, limits } = runToEnd(toText(input, options));
  const named = new Map<string, WexprValue>();
  const resolve = resolverFor(options.references, (name, text) => {
    named.set(name, readChecked(text));
    return scanFragment(undefined, text);
  });
  runToEnd(scanText(undefined, bytes, { limits, resolve }));
  return readChecked(bytes, named);
}

/** True for a string that need not be encoded to be checked: it has no mark, is well formed, and surely fits the limit. */
function isReadyText(input: string | Uint8Array, options: ReadOptions): input is string {
  if (typeof input !== 'string' || input.startsWith('\ufeff')) return false;
  return input.length * MOST_BYTES_PER_UNIT <= limitsFor(0, options).maxInputBytes && findLoneSurrogate(input) < 0;
}

/**
 * Writes a value as Wexpr text. Numbers, bigints and booleans become their text, a `Date` its ISO form, a `Uint8Array`
 * binary data, and a `Map` or plain object a map, without its `undefined` values. `Expression`s may appear anywhere.
 * An object with a `toWexpr` method is written as what that returns.
 * Anything else, and a cycle, is a `WexprError` that names its path.
 */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  const pieces: string[] = [];
  const drain = (piece: Uint8Array): unknown => pieces.push(fromUtf8(piece));
  drain(writeText(value, lineStyleFor(options), { maxDepth: limitsFor(0, options).maxDepth, drain }));
  return pieces.join('');
}
