import { excerptAt, Locator, type Excerpt } from '../base/position.js';

export type WexprErrorCode =
  | 'EmptyString'
  | 'ExtraDataAfterParsingRoot'
  | 'InvalidUTF8'
  | 'StringMissingEndingQuote'
  | 'InvalidStringEscape'
  | 'ArrayMissingEndParen'
  | 'MapMissingEndParen'
  | 'MapKeyMustBeAValue'
  | 'MapNoValue'
  | 'ReferenceMissingEndBracket'
  | 'ReferenceInvalidName'
  | 'ReferenceInsertMissingEndBracket'
  | 'ReferenceUnknownReference'
  | 'BinaryDataNoEnding'
  | 'BinaryDataInvalidBase64'
  | 'BinaryInvalidHeader'
  | 'BinaryUnknownVersion'
  | 'BinaryMultipleExpressions'
  | 'BinaryChunkBiggerThanData'
  | 'BinaryChunkNotBigEnough'
  | 'BinaryUnknownCompression'
  | 'BinaryUnknownType'
  | 'BinaryInvalidCompressedData'
  | 'UnexpectedCharacter'
  | 'LimitExceeded'
  | 'InvalidExpression'
  | 'UnsupportedValue'
  | 'PathNotFound'
  | 'DuplicateKey'
  | 'InvalidEdit';

/** Input that cannot be read, a value that cannot be written, or an edit that was refused. */
export class WexprError extends Error {
  override readonly name = 'WexprError';
  readonly code: WexprErrorCode;
  /** From 1; 0 when the error is not in a text. */
  readonly line: number;
  /** From 1, in characters; 0 when the error is not in a text. */
  readonly column: number;
  /** In bytes: of binary input, or of the text as UTF-8 without a byte-order mark. 0 when there is no input. */
  readonly offset: number;
  /** For an error in a text: the offending line, clipped if long, and the index in it to put a caret under. */
  readonly excerpt: Excerpt | undefined;

  constructor(
    code: WexprErrorCode,
    message: string,
    place: Partial<Pick<WexprError, 'line' | 'column' | 'offset' | 'excerpt'>> = {},
  ) {
    super(message);
    this.code = code;
    this.line = place.line ?? 0;
    this.column = place.column ?? 0;
    this.offset = place.offset ?? 0;
    this.excerpt = place.excerpt;
  }
}

export function textError(code: WexprErrorCode, reason: string, bytes: Uint8Array, offset: number): WexprError {
  const { line, column } = new Locator(bytes).locate(offset);
  const excerpt = excerptAt(bytes, offset);
  return new WexprError(code, `${reason} (line ${line}, column ${column})`, { line, column, offset, excerpt });
}

export function binaryError(code: WexprErrorCode, reason: string, offset: number): WexprError {
  return new WexprError(code, `${reason} (byte ${offset})`, { offset });
}

/** A user's text, quoted and cut to a length that suits a message. */
export function quoteForMessage(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
