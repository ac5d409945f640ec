import { findLoneSurrogate } from '../../base/unicode.js';
import { ExprError } from '../errors.js';

/** The part of `Expr` that the writers use. `Expr` imports them, so they cannot import it. */
export interface Writable extends Iterable<Writable> {
  type(): string;
  value(): number | bigint | string | null;
  realValue(): number;
  functor(): string;
  attributeName(): string | null;
  nth(index: number): Writable | null;
  getNext(): Writable | null;
  getParent(): Writable | null;
}

/** The text around and between the elements of one list. */
export interface ListStyle {
  readonly open: string;
  readonly separator: string;
  readonly close: string;
  /** The index of the first element to write. */
  readonly from: number;
}

/** What differs between Prolog, Lisp and CLIPS output. */
export interface Notation {
  word(text: string): string;
  /** `outer` is the style of the list that holds this one. */
  listStyle(list: Writable, outer: ListStyle | undefined): ListStyle;
}

interface OpenList {
  readonly listStyle: ListStyle;
  next: Writable | null;
  separator: string;
}

/** Writes an expression of any depth; `rootStyle` overrules the notation for the outermost list. */
export function writeTree(root: Writable, notation: Notation, rootStyle?: ListStyle): string {
  const open: OpenList[] = [];
  const parts: string[] = [];
  const begin = (expr: Writable, listStyle?: ListStyle): void => {
    if (expr.type() !== 'list') {
      parts.push(writeScalar(expr, notation));
      return;
    }
    listStyle ??= notation.listStyle(expr, open.at(-1)?.listStyle);
    parts.push(listStyle.open);
    open.push({ listStyle, next: expr.nth(listStyle.from), separator: '' });
  };

  begin(root, rootStyle);
  for (let list = open.at(-1); list !== undefined; list = open.at(-1)) {
    const item = list.next;
    if (item === null) {
      parts.push(open.pop()!.listStyle.close);
    } else {
      parts.push(list.separator);
      list.separator = list.listStyle.separator;
      list.next = item.getNext();
      begin(item);
    }
  }
  return parts.join('');
}

/** Text between two marks, with a backslash before each mark or backslash inside. */
export function quote(text: string, mark: string): string {
  return mark + text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`) + mark;
}

/** The error for an expression that a notation cannot spell. It names the path to it, such as `node > pos > [1]`. */
export function cannotWrite(expr: Writable, what: string): ExprError {
  const steps: string[] = [];
  let at = expr;
  for (let list = at.getParent(); list !== null; at = list, list = at.getParent()) {
    if (list.attributeName() === null) steps.push(at.attributeName() ?? `[${[...list].indexOf(at)}]`);
  }
  const path = [at.attributeName() ?? at.functor(), ...steps.reverse()].filter(Boolean).join(' > ');
  return new ExprError('UnsupportedValue', `Cannot write ${what}${path === '' ? '' : ` (at ${path})`}`);
}

function writeScalar(expr: Writable, notation: Notation): string {
  const value = expr.value();
  if (value === null) throw cannotWrite(expr, 'null, for which the format has no spelling');
  if (typeof value !== 'string') return expr.type() === 'real' ? writeReal(expr) : String(value);
  if (findLoneSurrogate(value) >= 0) throw cannotWrite(expr, 'text that holds half of a surrogate pair');
  return expr.type() === 'word' ? notation.word(value) : quote(value, '"');
}

/** The shortest exact form. It has a `.` or a signed exponent, so that wx's own reader takes it for a real too. */
function writeReal(expr: Writable): string {
  const value = expr.realValue();
  if (!Number.isFinite(value)) throw cannotWrite(expr, `${value}, for which the format has no spelling`);
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}
