import { fromUtf8, isBytes } from '../base/bytes.js';
import { decodeText, DecodingError, type DecodedText, type TextForm } from '../base/decoding.js';
import { runToEnd, stage, type Work } from '../base/slices.js';
import { BinaryReader, looksBinary, type BinaryForm } from './binary/binary-reader.js';
import { textError, WexprError } from './errors.js';
import { writeText } from './from-js.js';
import { limitsFor, NO_LIMITS, type Limits } from './limits.js';
import { RecordScanner } from './text/record-scanner.js';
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
  const share = isBytes(input) && looksBinary(input) ? 0.7 : 0.1;
  const { bytes, form, limits } = yield* stage(toText(input, options), 0, share);
  return { form, limits, ...(yield* stage(scanSource(bytes, limits, options.references), share, 1)) };
}

/** Text or a binary file, as text in UTF-8 that has not been scanned. */
export function* toText(
  input: string | Uint8Array,
  options: ReadOptions,
): Work<Pick<Source, 'form' | 'limits'> & { bytes: Uint8Array }> {
  if (typeof input !== 'string' && !isBytes(input)) throw new TypeError('Wexpr input must be a string or a Uint8Array');
  const limits = limitsFor(input.length, options);
  if (typeof input !== 'string' && looksBinary(input)) {
    const reader = new BinaryReader(input, limits);
    const form = yield* reader.readFile();
    return { bytes: reader.text, form, limits };
  }
  const { bytes, form } = yield* decode(input, options.encoding);
  // A string, UTF-16 or a code page may have grown on becoming UTF-8.
  limitsFor(bytes.length, options);
  return { bytes, form, limits };
}

export function readChunk(bytes: Uint8Array, options: Partial<Limits>): Tree {
  if (!isBytes(bytes)) throw new TypeError('A binary chunk must be a Uint8Array');
  const limits = limitsFor(bytes.length, options);
  const reader = new BinaryReader(bytes, limits);
  runToEnd(reader.readChunk());
  return runToEnd(scanSource(reader.text, limits)).tree;
}

/** Scans text that this library wrote, and adds it to the index, if there is one. */
export function scanFragment(index: TokenIndex | undefined, bytes: Uint8Array): Scanned {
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
    resolve: resolverFor(references, (name, text) => {
      const scanned = scanFragment(index, text);
      index.externals.set(name, scanned.token);
      return scanned;
    }),
    records: new RecordScanner(index),
    onDuplicate: (key) => duplicates.length < MAX_DUPLICATES_REPORTED && duplicates.push(key),
  };
  yield* scanText(index, bytes, options);
  return { tree: new Tree(index), duplicates, resolve: options.resolve };
}

/** Scans a user's text, and says so if it fails for being JSON. */
export function* scanText(index: TokenIndex | undefined, bytes: Uint8Array, options: ScanOptions): Work<void> {
  try {
    yield* new Scanner(index, bytes, options).scan();
  } catch (error) {
    if (!(error instanceof WexprError) || !JSON_OPENING.test(fromUtf8(bytes.subarray(0, JSON_SAMPLE_BYTES))))
      throw error;
    const reason = 'This looks like JSON, not Wexpr, which writes maps as @(key value) and arrays as #(a b)';
    throw textError(error.code, reason, bytes, error.offset);
  }
}

/** `scan` is given the text of each of the references, the first time that it is used. */
export function resolverFor(
  references: References | undefined,
  scan: (name: string, text: Uint8Array) => Scanned,
): ScanOptions['resolve'] {
  if (!references) return undefined;
  const resolved = new Map<string, Scanned>();
  return (name) => {
    const value = resolved.has(name) ? undefined : lookUp(references, name);
    if (value !== undefined) resolved.set(name, scan(name, writeText(value, undefined, { keepsQuotes: true })));
    return resolved.get(name);
  };
}

function lookUp(references: References, name: string): unknown {
  if (typeof references === 'function') return references(name);
  if (references instanceof Map) return references.get(name);
  return Object.hasOwn(references, name) ? (references as Record<string, unknown>)[name] : undefined;
}
