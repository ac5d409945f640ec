import { WexprError } from '../errors.js';
import { tooDeep } from '../limits.js';
import type { ContainerType, Sink } from '../sink.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import { appendBase64 } from './base64.js';
import * as syntax from './syntax.js';
import { WordWriter, writeWord } from './word-writer.js';

/** How to lay out one entry a line. */
export interface LineStyle {
  /** A line break, and the indentation of the outermost expression. */
  readonly lineStart: string;
  /** One level of indentation. */
  readonly unit: string;
}

export interface TextOptions {
  /** One entry a line, indented with tabs. Otherwise everything is on one line. */
  humanReadable?: boolean;
  /** With `humanReadable`, the depth to assume for every line but the first. */
  indent?: number;
}

export function lineStyleFor({ humanReadable, indent = 0 }: TextOptions): LineStyle | undefined {
  if (!(Number.isInteger(indent) && indent >= 0)) throw new RangeError('indent is a depth: a whole number from 0');
  return humanReadable ? { lineStart: `\n${'\t'.repeat(indent)}`, unit: '\t' } : undefined;
}

export interface WriterOptions {
  /** Containers nested deeper are an error. */
  readonly maxDepth?: number;
  /** If the whole expression is a value, it gets quotes even where it needs none. */
  readonly quotesRoot?: boolean;
  /** Values that had quotes where they come from keep them. */
  readonly keepsQuotes?: boolean;
  /** Gets the offset of each value that has quotes only because its text needs them. */
  readonly onQuotedByNeed?: (offset: number) => void;
  /** Takes all but the end of a JavaScript value's text, in pieces of whole tokens. A piece is only valid during the call. */
  readonly drain?: (piece: Uint8Array) => void;
}

/** Growing one buffer to the size of a long text costs more than decoding pieces and joining them. */
const PIECE_BYTES = 500_000;
/** A shorter text does not repay the setting up of a `WordWriter`. */
const FEW_BYTES = 256;

/** Writes Wexpr text as UTF-8: compact, unless given a style. */
export class TextWriter implements Sink {
  readonly output = new ByteBuffer();
  readonly #style: LineStyle | undefined;
  /** Each open container, and how many keys and values it has so far. */
  readonly #open: { isMap: boolean; written: number; hasComments?: boolean }[] = [];
  readonly #maxDepth: number;
  readonly #quotesRoot: boolean;
  readonly #keepsQuotes: boolean;
  readonly #onQuotedByNeed: WriterOptions['onQuotedByNeed'];
  readonly #drain: WriterOptions['drain'];
  #words: WordWriter | undefined;

  constructor(style?: LineStyle, options: WriterOptions = {}) {
    const { maxDepth = Infinity, quotesRoot = false, keepsQuotes = false } = options;
    this.#style = style;
    this.#maxDepth = maxDepth;
    this.#quotesRoot = quotesRoot;
    this.#keepsQuotes = keepsQuotes;
    this.#onQuotedByNeed = options.onQuotedByNeed;
    this.#drain = options.drain;
  }

  null(): void {
    this.#begin('null');
  }

  value(bytes: Uint8Array, start: number, end: number, hadQuotes = false): void {
    const { output } = this;
    const forcesQuotes = (hadQuotes && this.#keepsQuotes) || (this.#quotesRoot && this.#open.length === 0);
    const quoted = forcesQuotes || needsQuotes(bytes, start, end);
    this.#begin(quoted ? '"' : '');
    if (!quoted) {
      output.append(bytes, start, end);
      return;
    }
    if (!forcesQuotes) this.#onQuotedByNeed?.(output.length - 1);
    for (let at = start; at < end; at++) {
      const escape = syntax.ESCAPED[bytes[at]!]!;
      if (escape !== 0) output.push(syntax.BACKSLASH);
      output.push(escape || bytes[at]!);
    }
    output.push(syntax.QUOTE);
  }

  word(text: string): boolean {
    const { output } = this;
    const container = this.#open.at(-1);
    if (!container || this.#style) return false;
    output.reserve(text.length + 1);
    output.bytes[output.length] = syntax.SPACE;
    const end = writeWord(output.bytes, output.length + Math.sign(container.written), text);
    if (end < 0) return false;
    output.length = end;
    container.written++;
    return true;
  }

  entries(keys: readonly unknown[] | undefined, values: readonly unknown[], first: number): number {
    const { output } = this;
    if (this.#drain && output.length > PIECE_BYTES) {
      this.#drain(output.view());
      output.length = 0;
      this.#words = undefined;
    }
    if (this.#style || output.length < FEW_BYTES) return first;
    const depth = this.#open.length;
    const container = this.#open[depth - 1]!;
    const next = (this.#words ??= new WordWriter(output)).write(keys, values, first, depth, container.written > 0);
    container.written += (next - first) * (keys ? 2 : 1);
    return next;
  }

  binaryData(bytes: Uint8Array): void {
    this.#begin('<');
    appendBase64(this.output, bytes);
    this.output.push(syntax.GREATER_THAN);
  }

  open(type: ContainerType): void {
    if (this.#open.length >= this.#maxDepth) throw new WexprError('LimitExceeded', tooDeep(this.#maxDepth));
    this.#begin();
    this.output.push(type === 'map' ? syntax.AT_SIGN : syntax.HASH);
    this.output.push(syntax.OPEN_PAREN);
    this.#open.push({ isMap: type === 'map', written: 0 });
  }

  close(): void {
    const { written, hasComments } = this.#open.pop()!;
    if (this.#style && (written > 0 || hasComments)) this.#startLine(this.#style);
    this.output.push(syntax.CLOSE_PAREN);
  }

  /** With a style, and not between a key and its value: adds a comment to the present line, or on a new one. */
  comment(comment: Uint8Array, isOnNewLine: boolean): void {
    const container = this.#open.at(-1);
    if (container) container.hasComments = true;
    if (!isOnNewLine) this.output.push(syntax.SPACE);
    else if (this.output.length > 0) this.#startLine(this.#style!);
    this.output.append(comment);
  }

  #begin(opening?: string): void {
    const container = this.#open.at(-1);
    if (container) {
      const followsKey = container.isMap && container.written % 2 === 1;
      if (this.#style && !followsKey) this.#startLine(this.#style);
      else if (container.written > 0) this.output.push(syntax.SPACE);
      container.written++;
    }
    if (opening) this.output.appendAscii(opening);
  }

  #startLine({ lineStart, unit }: LineStyle): void {
    this.output.appendAscii(lineStart);
    for (let level = this.#open.length; level > 0; level--) this.output.appendAscii(unit);
  }
}

/** Whether a value has to be written in quotes, for every reader to get the same text back. */
export function needsQuotes(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    // Other libraries take a backslash for an escape even in a bare word, and bare zero bytes look like UTF-16.
    if (!syntax.isWordByte(byte) || byte === syntax.BACKSLASH || byte === 0) return true;
    if (byte >= 0x80 && syntax.isNoBreakSpace(bytes, at)) return true;
  }
  // At the top of a file, a bare U+FEFF would be read as a byte-order mark, and a bare {} as JSON.
  const isMisleading =
    syntax.spells(bytes, start, '\xef\xbb\xbf') || (end - start > 1 && syntax.spells(bytes, start, '{}'));
  return start === end || isMisleading || syntax.isNullWord(bytes, start, end);
}
