import type { Expr } from '../../prologio/expr.js';

// How expressions become rows. An attribute `name = value` is one row, and a clause's functor has none of its own.

/** A pair that is itself the value of an attribute has no row to lend its name to, so it stays a list of three. */
export function isAttribute(expr: Expr): boolean {
  const parent = expr.getParent();
  return parent !== null && expr.attributeName() !== null && !isAttribute(parent);
}

/** The expression whose value and type a row shows. */
export function valueOf(row: Expr): Expr {
  return isAttribute(row) ? row.nth(2)! : row;
}

/** The word that names a row: an attribute's name or a clause's functor. */
export function nameOf(row: Expr): Expr | null {
  if (isAttribute(row)) return row.nth(1);
  return row.getParent() === null && row.getFirst()?.type() === 'word' ? row.getFirst() : null;
}

/** The index in `valueOf(row)` of the row's first child. */
export function firstChildIndex(row: Expr): number {
  return row.getParent() === null && nameOf(row) ? 1 : 0;
}

export function parentRowOf(row: Expr): Expr | null {
  const list = row.getParent();
  const outer = list?.getParent();
  return outer && isAttribute(outer) ? outer : list;
}
