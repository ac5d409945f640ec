import { Expr } from '../../prologio/expr.js';
import { parseInteger, parseNumber } from '../../variant/number-text.js';

/** About what a wide cell holds. */
const PREVIEW_LENGTH = 160;

/** A number as it is written, so that a real keeps its `.0`, and text without its quotes. */
export function scalarText(expr: Expr): string {
  return Number.isFinite(expr.value()) ? expr.writeExpr() : String(expr.value() ?? '');
}

/** The start of a list's elements, from an index on. It costs what it shows, however long or deep the list is. */
export function preview(list: Expr, from: number, room = PREVIEW_LENGTH): string {
  let text = '';
  for (let element = list.nth(from); element; element = element.getNext()) {
    if (text) text += ', ';
    if (text.length >= room) return `${text}…`;
    text += previewOne(element, room - text.length);
  }
  return text;
}

function previewOne(expr: Expr, room: number): string {
  if (room <= 0) return '…';
  const name = expr.attributeName();
  if (name !== null) return `${name} = ${previewOne(expr.nth(2)!, room - name.length - ' = '.length)}`;
  if (expr.type() === 'list') return `[${preview(expr, 0, room - '[]'.length)}]`;
  const text = scalarText(expr);
  if (expr.type() === 'string') return `"${text}"`;
  return expr.type() === 'word' && !/^[a-z_]\w*$/.test(text) ? `'${text}'` : text;
}

/** The expression of a type that some text stands for. Throws an error meant for whoever typed it. */
export function readScalar(text: string, type: string): Expr {
  switch (type) {
    case 'word':
      return Expr.makeWord(text);
    case 'string':
      return Expr.makeString(text);
    case 'integer': {
      const integer = parseInteger(text.trim());
      if (integer !== undefined && BigInt.asIntN(64, integer) === integer) return Expr.makeInteger(integer);
      throw new RangeError(`“${text}” is not a whole number that fits in 64 bits.`);
    }
    case 'real': {
      const real = parseNumber(text.trim()) ?? NaN;
      if (Number.isFinite(real)) return Expr.makeReal(real);
      throw new RangeError(`“${text}” is not a finite number.`);
    }
    default:
      throw new RangeError(`The type must be integer, real, word, string or list, not “${type}”.`);
  }
}

/** A value as another type. A list is made round a value, and only a list of one value can be unmade. */
export function retype(expr: Expr, type: string): Expr {
  if (type === 'list') return Expr.makeList(expr.type() === 'null' ? [] : [expr.copy()]);
  const scalar = expr.getCount() === 1 ? expr.getFirst()! : expr;
  if (scalar.type() === 'list') throw new RangeError('Only a list of one number or text can take another type.');
  const text = scalarText(scalar);
  const result = readScalar(text, type);
  if (scalar.type() === 'integer' && type === 'real' && BigInt(result.realValue()) !== BigInt(text)) {
    throw new RangeError(`A real cannot hold ${text} exactly.`);
  }
  return result;
}
