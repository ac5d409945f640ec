import { fromUtf8, isBytes } from '../base/bytes.js';
import { decodeText, DecodingError, type DecodedText, type TextForm } from '../base/decoding.js';
import { runToEnd, stage, type Work } from '../base/slices.js';
import { BinaryReader, looksBinary, type BinaryForm } from './binary/binary-reader.js';
import { textError, WexprError } from './errors.js';
import { writeText } from './from-js.js';
import { limitsFor, NO_LIMITS, type Limits } from './limits.js';
import { Scanner, type Scanned, type ScanOptions } from './text/scanner.js';
import { TokenIndex, type Token } from './text/token-index.js';
import { Tree } from './tree/tree.js';

/**
 * What `*[name]` stands for when the text has not defined the name: a table of `Expression`s or JavaScript values,
 * or a function that is asked once per name and returns `undefined` for one it does not know.
 */
export type References = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | ((name: string) => unknown);

export interface ReadOptions extends Partial<Limits> {
  references?: References;
  /** The code page of bytes that are not Unicode, such as `windows-1252`. A byte-order mark overrules it. */
  encoding?: string;
}

/** An input that has been checked and indexed. */
export interface Source {
  readonly tree: Tree;
  readonly form: TextForm | BinaryForm;
  readonly limits: Limits;
  /** The first keys that repeat an earlier one in their map. */
  readonly duplicates: readonly Token[];
  /** Adds one of the caller's references to the index, the first time that it is asked for. */
  readonly resolve: ScanOptions['resolve'];
}

export const MAX_DUPLICATES_REPORTED = 1000;
export const JSON_SAMPLE_BYTES = 256;
export const JSON_OPENING = /^\s*(\{\s*["}]|\[\s*(["{[]|(-?\d[\d.eE+-]*|true|false|null)?\s*(,|\]\s*$)))/;

/** Reads text or a binary file, told apart by content. */
export function* readSource(input: string | Uint8Array, options: ReadOptions): Work<Source> {
  if (typeof input !== 'string' && !isBytes(input)) throw new TypeError('Wexpr input must be a string or a Uint8Array');
  const limits = limitsFor(input.length, options);
  if (typeof input !== 'string' && looksBinary(input)) {
    const reader = new BinaryReader(input, limits);
    const form = yield* stage(reader.readFile(), 0, 0.7);
    return { form, limits, ...(yield* stage(scanSource(reader.text, limits), 0.7, 1)) };
  }
  const { bytes, form } = yield* stage(decode(input, options.encoding), 0, 0.1);
  // A string, UTF-16 or a code page may have grown on becoming UTF-8.
  limitsFor(bytes.length, options);
  return { form, limits, ...(yield* stage(scanSource(bytes, limits, options.references), 0.1, 1)) };
}

export function readChunk(bytes: Uint8Array, options: Partial<Limits>): Tree {
  if (!isBytes(bytes)) throw new TypeError('A binary chunk must be a Uint8Array');
  const limits = limitsFor(bytes.length, options);
  const reader = new BinaryReader(bytes, limits);
  runToEnd(reader.readChunk());
  return runToEnd(scanSource(reader.text, limits)).tree;
}

/** Adds text that this library wrote to an index. */
export function scanFragment(index: TokenIndex, bytes: Uint8Array): Scanned {
  return runToEnd(new Scanner(index, bytes, { limits: NO_LIMITS }).scan());
}

export function* decode(input: string | Uint8Array, encoding?: string): Work<DecodedText> {
  try {
    return yield* decodeText(input, { encoding });
  } catch (error) {
    throw error instanceof DecodingError ? textError('InvalidUTF8', error.message, error.bytes, error.offset) : error;
  }
}

function* scanSource(
  bytes: Uint8Array,
  limits: Limits,
  references?: References,
): Work<Pick<Source, 'tree' | 'duplicates' | 'resolve'>> {
  const index = new TokenIndex(bytes);
  const duplicates: Token[] = [];
  const options: ScanOptions = {
    limits,
    resolve: references && resolverFor(references, index),
    onDuplicate: (key) => duplicates.length < MAX_DUPLICATES_REPORTED && duplicates.push(key),
  };
  try {
    yield* new Scanner(index, bytes, options).scan();
  } catch (error) {
    if (!(error instanceof WexprError) || !JSON_OPENING.test(fromUtf8(bytes.subarray(0, JSON_SAMPLE_BYTES))))
      throw error;
    const reason = 'This looks like JSON, not Wexpr, which writes maps as @(key value) and arrays as #(a b)';
    throw textError(error.code, reason, bytes, error.offset);
  }
  return { tree: new Tree(index), duplicates, resolve: options.resolve };
}

function resolverFor(references: References, index: TokenIndex): (name: string) => Scanned | undefined {
  const resolved = new Map<string, Scanned>();
  return (name) => {
    const value = resolved.has(name) ? undefined : lookUp(references, name);
    if (value !== undefined) {
      const scanned = scanFragment(index, writeText(value, undefined, { keepsQuotes: true }));
      resolved.set(name, scanned);
      index.externals.set(name, scanned.token);
    }
    return resolved.get(name);
  };
}

function lookUp(references: References, name: string): unknown {
  if (typeof references === 'function') return references(name);
  if (references instanceof Map) return references.get(name);
  return Object.hasOwn(references, name) ? (references as Record<string, unknown>)[name] : undefined;
}
