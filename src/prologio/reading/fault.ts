import type { ExprErrorCode } from '../errors.js';

/** A problem at a byte offset. The reader makes it an `ExprError` once it knows the line and column. */
export class Fault extends Error {
  readonly offset: number;
  readonly code: ExprErrorCode;

  constructor(reason: string, offset: number, code: ExprErrorCode = 'Syntax') {
    super(reason);
    this.offset = offset;
    this.code = code;
  }
}

/** Runs one step of a parser, giving back its `Fault` instead of throwing it. */
export function attempt<Result>(step: () => Result): Result | Fault {
  try {
    return step();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}
