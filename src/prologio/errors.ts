import type { Excerpt } from '../base/position.js';

export type ExprErrorCode = 'Syntax' | 'InvalidEncoding' | 'LimitExceeded' | 'UnsupportedValue';

/** Input that cannot be read, or a value that cannot be written. The message names the cause and the place. */
export class ExprError extends Error {
  override readonly name = 'ExprError';
  readonly code: ExprErrorCode;
  /** From 1; 0 when the error is not in a text. */
  readonly line: number;
  /** From 1, in characters; 0 when the error is not in a text. */
  readonly column: number;
  /** For an error in a text: the offending line, clipped if long, and the index in it to put a caret under. */
  readonly excerpt: Excerpt | undefined;

  constructor(code: ExprErrorCode, reason: string, place?: { line: number; column: number; excerpt: Excerpt }) {
    super(place === undefined ? reason : `${reason} (line ${place.line}, column ${place.column})`);
    this.code = code;
    this.line = place?.line ?? 0;
    this.column = place?.column ?? 0;
    this.excerpt = place?.excerpt;
  }
}
