import { isBytes } from '../../base/bytes.js';
import { type DecodedText, decodeText, DecodingError } from '../../base/decoding.js';
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_INPUT_BYTES } from '../../base/limits.js';
import { excerptAt, Locator } from '../../base/position.js';
import { runToEnd, stage, type Work } from '../../base/slices.js';
import { ExprError } from '../errors.js';
import type { Expr } from '../expr.js';
import { readClauseFile } from './clause-file.js';
import { ParseError, parseArgument, unexpected } from './parser.js';
import { isResourceFile, readResourceFile } from './resource-file.js';
import { Scanner } from './scanner.js';

export interface ExprReadOptions {
  /** The encoding of bytes, by any label that `TextDecoder` knows. By default UTF-8 or UTF-16, else Windows-1252. */
  encoding?: string;
  /** The largest input, in bytes. 1 GiB by default. */
  maxInputBytes?: number;
  /** How many brackets may be open at once. 1,000 by default. */
  maxDepth?: number;
}

/** What one input held besides its clauses. */
export interface ExprSource {
  /** `resource` for a `.wxr` file, whose clauses lie inside C strings. */
  readonly format: 'clauses' | 'resource';
  /** The standard name of the encoding that it was read in; empty if it could not be decoded. */
  readonly encoding: string;
  readonly hasComments: boolean;
  readonly defines: ReadonlyMap<string, number>;
  /** The files that `#include` names. They are never opened. */
  readonly includes: readonly string[];
  readonly errors: readonly ExprError[];
}

export interface ReadResult {
  readonly clauses: readonly Expr[];
  readonly source: ExprSource;
}

type ErrorHandler = (error: ExprError) => unknown;

const STEP_BYTES = 1 << 15;
const DECODING_SHARE = 0.05;

/** Reads one value, or one `name = value`, as `writeExpr` writes it. Throws an `ExprError` if the text is not one. */
export function parseExpr(text: string, options: Omit<ExprReadOptions, 'encoding'> = {}): Expr {
  const limits = withDefaults(options);
  const { bytes } = runToEnd(decode(text, limits));
  try {
    const scanner = new Scanner(bytes);
    const expr = parseArgument(scanner, limits.maxDepth);
    if (!scanner.at('end')) throw unexpected(scanner, 'the end of the value');
    return expr;
  } catch (error) {
    throw error instanceof ParseError ? errorAt(error, bytes, error.offset) : error;
  }
}

/** Reads a whole input. Bad input is never thrown: it goes to `onError`, whose `false` stops the work. */
export function* readSource(
  input: string | Uint8Array,
  options: ExprReadOptions,
  onError?: ErrorHandler,
): Work<ReadResult> {
  const limits = withDefaults(options);
  let text: DecodedText;
  try {
    text = yield* stage(decode(input, limits), 0, DECODING_SHARE);
  } catch (error) {
    if (!(error instanceof ExprError)) throw error;
    onError?.(error);
    const nothing = { hasComments: false, defines: new Map<string, number>(), includes: [] };
    return { clauses: [], source: { format: 'clauses', encoding: '', ...nothing, errors: [error] } };
  }
  return yield* stage(collect(text, limits.maxDepth, onError), DECODING_SHARE, 1);
}

function* collect({ bytes, form }: DecodedText, maxDepth: number, onError?: ErrorHandler): Work<ReadResult> {
  const format = isResourceFile(bytes) ? 'resource' : 'clauses';
  const locator = new Locator(bytes);
  const clauses: Expr[] = [];
  const defines = new Map<string, number>();
  const includes: string[] = [];
  const errors: ExprError[] = [];
  let hasComments = false;
  let nextPause = STEP_BYTES;
  for (const item of (format === 'resource' ? readResourceFile : readClauseFile)(bytes, maxDepth)) {
    if (item.kind === 'clause') clauses.push(item.clause);
    else if (item.kind === 'define') defines.set(item.name, item.value);
    else if (item.kind === 'include') includes.push(item.file);
    else if (item.kind === 'comments') hasComments = true;
    else {
      const error = errorAt(item.error, bytes, item.offset, locator);
      errors.push(error);
      if (onError?.(error) === false) break;
    }
    if (item.offset >= nextPause) {
      nextPause = item.offset + STEP_BYTES;
      yield item.offset / bytes.length;
    }
  }
  return { clauses, source: { format, encoding: form.encoding, hasComments, defines, includes, errors } };
}

type Settings = ExprReadOptions & { maxInputBytes: number; maxDepth: number };

function withDefaults(options: ExprReadOptions): Settings {
  const { encoding, maxInputBytes = DEFAULT_MAX_INPUT_BYTES, maxDepth = DEFAULT_MAX_DEPTH } = options;
  if (maxInputBytes >= 0 && maxDepth >= 0) return { encoding, maxInputBytes, maxDepth };
  throw new RangeError('maxInputBytes and maxDepth must be 0 or more');
}

function* decode(input: string | Uint8Array, { encoding, maxInputBytes }: Settings): Work<DecodedText> {
  if (typeof input !== 'string' && !isBytes(input)) throw new TypeError('The input must be a string or a Uint8Array');
  const checkSize = (size: number): void => {
    if (size > maxInputBytes)
      throw new ExprError('LimitExceeded', `The input is over ${maxInputBytes} bytes (maxInputBytes)`);
  };
  checkSize(input.length);
  try {
    const text = yield* decodeText(input, { encoding, fallbackEncoding: 'windows-1252' });
    // A string's size in bytes is known only now.
    if (typeof input === 'string') checkSize(text.bytes.length);
    return text;
  } catch (error) {
    if (!(error instanceof DecodingError)) throw error;
    throw errorAt({ code: 'InvalidEncoding', message: error.message }, error.bytes, error.offset);
  }
}

function errorAt(
  { code, message }: Pick<ParseError, 'code' | 'message'>,
  bytes: Uint8Array,
  offset: number,
  locator = new Locator(bytes),
): ExprError {
  return new ExprError(code, message, { ...locator.locate(offset), excerpt: excerptAt(bytes, offset) });
}
