import { QUOTE, type Span } from '../text/syntax.js';

const LITERAL = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** Whether JSON can write this without quotes, as a number or a boolean. */
export function isLiteral(text: string): boolean {
  return LITERAL.test(text);
}

/** Whether a value that needs no quotes has them in its file, which is how Wexpr text marks a JSON string. */
export function hasQuotes({ bytes, start, end }: Span): boolean {
  return bytes[start - 1] === QUOTE && bytes[end] === QUOTE;
}
