import { fromUtf8 } from '../../base/bytes.js';
import { quoteForMessage, textError } from '../errors.js';
import { findInvalidBase64 } from './base64.js';
import { CLOSE_BRACKET, GREATER_THAN, plainTextEnd, QUOTE, STAR, UNESCAPED } from './syntax.js';

// Each function checks the token that starts at `start` and returns its end, or throws.

export const NAME = /^[A-Za-z_]\w*$/;

export function checkQuotedValue(bytes: Uint8Array, start: number): number {
  for (let at = plainTextEnd(bytes, start + 1); at < bytes.length; at = plainTextEnd(bytes, at + 2)) {
    if (bytes[at] === QUOTE) return at + 1;
    if (UNESCAPED[bytes[at + 1]!] === 0) {
      throw textError('InvalidStringEscape', 'Unknown escape: only \\" \\\\ \\r \\n and \\t exist', bytes, at);
    }
  }
  throw textError('StringMissingEndingQuote', 'This quote is never closed', bytes, start);
}

export function checkBinaryData(bytes: Uint8Array, start: number): number {
  const close = bytes.indexOf(GREATER_THAN, start);
  if (close < 0) throw textError('BinaryDataNoEnding', 'This binary data has no closing >', bytes, start);
  const fault = findInvalidBase64(bytes, start + 1, close);
  if (fault >= 0) throw textError('BinaryDataInvalidBase64', 'The binary data is not valid base64', bytes, fault);
  return close + 1;
}

/** Checks a `[name]` or a `*[name]`, and returns the name instead of the end. A name is ASCII: one byte a character. */
export function checkName(bytes: Uint8Array, start: number): string {
  const isUse = bytes[start] === STAR;
  const close = bytes.indexOf(CLOSE_BRACKET, start);
  if (close < 0) {
    const code = isUse ? 'ReferenceInsertMissingEndBracket' : 'ReferenceMissingEndBracket';
    throw textError(code, 'This name has no closing ]', bytes, start);
  }
  const name = fromUtf8(bytes, start + (isUse ? 2 : 1), close);
  if (NAME.test(name)) return name;
  throw textError('ReferenceInvalidName', notAName(name), bytes, start);
}

export function notAName(text: string): string {
  if (text === '') return 'The name is empty';
  return `${quoteForMessage(text)} is not a name: start with a letter or _, then use letters, digits and _`;
}
