import { isLineBreak } from '../../base/position.js';
import { ByteBuffer } from '../storage/byte-buffer.js';

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const SEMICOLON = 0x3b;
export const LESS_THAN = 0x3c;
export const GREATER_THAN = 0x3e;
export const AT_SIGN = 0x40;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;

export interface Span {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** A table by byte: for each of `keys`, the code of the character at the same index in `values`, or else 1. */
function byteTable(keys: string, values = ''): Uint8Array {
  const table = new Uint8Array(256);
  for (let index = 0; index < keys.length; index++) table[keys.charCodeAt(index)] = values.charCodeAt(index) || 1;
  return table;
}

const WHITE_SPACE = byteTable(' \t\r\n');
const ENDS_WORD = byteTable(' \t\r\n*#@()[]^<>";');

/** By the byte after a backslash, the byte it stands for; 0 if there is no such escape. */
export const UNESCAPED = byteTable('"\\rnt', '"\\\r\n\t');
/** By a byte, what follows the backslash in its escape; 0 if it needs none. */
export const ESCAPED = byteTable('"\\\r\n\t', '"\\rnt');

export function isWhiteSpace(byte: number): boolean {
  return WHITE_SPACE[byte] === 1;
}

export function isWordByte(byte: number): boolean {
  return ENDS_WORD[byte] === 0;
}

export function spells(bytes: Uint8Array, start: number, ascii: string): boolean {
  for (let index = 0; index < ascii.length; index++) if (bytes[start + index] !== ascii.charCodeAt(index)) return false;
  return true;
}

export function isNullWord(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === 4 ? spells(bytes, start, 'null') : end - start === 3 && spells(bytes, start, 'nil');
}

/** True at U+00A0, U+2007 or U+202F, which look like a space but do not end a word. */
export function isNoBreakSpace(bytes: Uint8Array, at: number): boolean {
  return spells(bytes, at, '\xc2\xa0') || spells(bytes, at, '\xe2\x80\x87') || spells(bytes, at, '\xe2\x80\xaf');
}

/** The offset of each no-break space, in order. */
export function* findNoBreakSpaces(bytes: Uint8Array): Generator<number> {
  const find = (lead: number, from: number): number => bytes.indexOf(lead, from) >>> 0;
  // Searching for each of the two first bytes is many times quicker than looking at every byte.
  for (let short = find(0xc2, 0), long = find(0xe2, 0), at; (at = Math.min(short, long)) < bytes.length;) {
    if (isNoBreakSpace(bytes, at)) yield at;
    if (at === short) short = find(0xc2, at + 1);
    else long = find(0xe2, at + 1);
  }
}

export function wordEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && ENDS_WORD[bytes[at]!] === 0) at++;
  return at;
}

/** The offset of the next quote or backslash, or the length. */
export function plainTextEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) at++;
  return at;
}

/** The end of a well-formed token that is not a container. */
export function leafEnd(bytes: Uint8Array, start: number): number {
  const first = bytes[start];
  if (first === LESS_THAN) return bytes.indexOf(GREATER_THAN, start) + 1;
  if (first === STAR) return bytes.indexOf(CLOSE_BRACKET, start) + 1;
  if (first !== QUOTE) return wordEnd(bytes, start);
  let at = plainTextEnd(bytes, start + 1);
  while (bytes[at] === BACKSLASH) at = plainTextEnd(bytes, at + 2);
  return at + 1;
}

/** What a well-formed value token stands for. It is a span of `bytes` itself unless there are escapes. */
export function valueSpan(bytes: Uint8Array, start: number): Span {
  if (bytes[start] !== QUOTE) return { bytes, start, end: wordEnd(bytes, start) };
  const end = plainTextEnd(bytes, start + 1);
  return bytes[end] === QUOTE ? { bytes, start: start + 1, end } : resolveEscapes(bytes, start + 1);
}

function resolveEscapes(bytes: Uint8Array, start: number): Span {
  const text = new ByteBuffer();
  for (let at = start; bytes[at] !== QUOTE; at++) {
    text.push(bytes[at] === BACKSLASH ? UNESCAPED[bytes[++at]!]! : bytes[at]!);
  }
  return { bytes: text.bytes, start: 0, end: text.length };
}

export function isBlockComment(bytes: Uint8Array, start: number): boolean {
  return spells(bytes, start, ';(--');
}

/** Where a comment stops: before its line break, after its `--)`, or else at the end of the text. */
export function commentEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  if (isBlockComment(bytes, start)) {
    while (at < bytes.length && !spells(bytes, at, '--)')) at++;
    return Math.min(at + 3, bytes.length);
  }
  while (at < bytes.length && !isLineBreak(bytes[at]!)) at++;
  return at;
}

/** Passes over white space and comments. */
export function skipTrivia(bytes: Uint8Array, start: number): number {
  let at = start;
  for (;;) {
    if (bytes[at] === SEMICOLON) at = commentEnd(bytes, at);
    else if (isWhiteSpace(bytes[at]!)) at++;
    else return at;
  }
}
