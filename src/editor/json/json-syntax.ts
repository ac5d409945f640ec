const LITERAL = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** Whether JSON can write this without quotes, as a number or a boolean. */
export function isLiteral(text: string): boolean {
  return LITERAL.test(text);
}
