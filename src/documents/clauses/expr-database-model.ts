import { checkIndex } from '../../model/check-index.js';
import { DataViewModel } from '../../model/data-view-model.js';
import type { ExprDatabase } from '../../prologio/database.js';
import { Expr } from '../../prologio/expr.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import { firstChildIndex, isAttribute, nameOf, parentRowOf, valueOf } from './clause-rows.js';
import { preview, readScalar, retype, scalarText } from './expr-text.js';

const NAME = 0;
const VALUE = 1;
const TYPE = 2;

/**
 * A clause database as an editable tree, with the columns name (0), value (1) and type (2). The items are its own
 * expressions: clauses, their arguments, and the elements of lists, with an attribute `name = value` as one row.
 * Nothing is copied. After changing the database other than through the model, call `cleared`.
 */
export class ExprDatabaseModel extends DataViewModel<Expr> {
  readonly #database: ExprDatabase;
  /** Where each element was last seen in its list. `#indexOf` checks an entry before it trusts it. */
  readonly #indices = new WeakMap<Expr, number>();

  constructor(database: ExprDatabase) {
    super();
    this.#database = database;
  }

  /** Linear in the children. */
  getChildren(parent: Expr | null): Expr[] {
    return parent === null ? [...this.#database] : [...valueOf(parent)].slice(firstChildIndex(parent));
  }

  getParent(item: Expr): Expr | null {
    return parentRowOf(item);
  }

  isContainer(item: Expr): boolean {
    return valueOf(item).type() === 'list';
  }

  override hasContainerColumns(_item: Expr): boolean {
    return true;
  }

  getColumnCount(): number {
    return 3;
  }

  getColumnType(_column: number): string {
    return 'string';
  }

  /** A row without a name shows its position, from 1. A list's value is a preview of bounded length. */
  getValue(item: Expr, column: number): string {
    checkIndex(column, this.getColumnCount(), 'column');
    const value = valueOf(item);
    const isClause = item.getParent() === null;
    if (column === NAME) return nameOf(item)?.stringValue() ?? (isClause ? '' : String(this.#positionOf(item)));
    if (column === TYPE) return isClause ? 'clause' : value.type();
    if (isClause) return preview(item, firstChildIndex(item));
    return value.type() === 'list' ? `[${preview(value, 0)}]` : scalarText(value);
  }

  override getSortValue(item: Expr, column: number): CellValue {
    return (column === VALUE ? valueOf(item).value() : null) ?? this.getValue(item, column);
  }

  /** Positions, previews and the type of a clause cannot be edited. */
  override isEnabled(item: Expr, column: number): boolean {
    if (column === NAME) return nameOf(item) !== null;
    return column === VALUE ? !this.isContainer(item) : item.getParent() !== null;
  }

  /**
   * A new value keeps its type, and a new type keeps its value. Where that cannot be, it throws the reason and changes
   * nothing. It announces the other rows that the edit changes.
   */
  override setValue(cell: CellValue, item: Expr, column: number): boolean {
    if (!this.isEnabled(item, column)) return false;
    const text = editText(cell);
    if (text === this.getValue(item, column)) return true;
    const value = valueOf(item);
    this.#changeInside(parentRowOf(item), () => {
      if (column === NAME) nameOf(item)!.setValue(Expr.makeWord(text));
      else if (column === TYPE) value.setValue(retype(value, text));
      else value.setValue(readScalar(text, value.type() === 'null' ? 'string' : value.type()));
      if (column === TYPE) this.childrenChanged(item);
      this.itemChanged(item);
    });
    return true;
  }

  /**
   * Adds a clause to the top level, or an element or `Expr.makePair` to a container, at an index among its children
   * or by default last. Throws as `Expr.insert` does. Linear in the siblings.
   */
  insertItem(parent: Expr | null, item: Expr, index?: number): void {
    const list = parent === null ? this.#database : valueOf(parent);
    const first = parent === null ? 0 : firstChildIndex(parent);
    const count = list.getCount() - first;
    checkIndex(index ?? count, count + 1, 'row');
    this.#changeInside(parent, () => {
      list.insert(item, first + (index ?? count));
      this.itemAdded(parent, item);
      this.#renumber(item.getNext());
    });
  }

  /** Takes an item out, leaving it free to go elsewhere. Throws if it is not a row. Linear in the siblings. */
  deleteItem(item: Expr): void {
    const parent = parentRowOf(item);
    if (!this.getChildren(parent).includes(item)) throw new RangeError('The expression is not a row of this model.');
    const next = item.getNext();
    this.#changeInside(parent, () => {
      (item.getParent() ?? this.#database).remove(item);
      this.itemDeleted(parent, item);
      this.#renumber(next);
    });
  }

  /** Makes a change among a row's children, and announces the previews above it. */
  #changeInside(parent: Expr | null, change: () => void): void {
    const roleOf = (row: Expr | null): Expr | null => row && nameOf(row);
    const role = roleOf(parent);
    change();
    // A list that has become `['=', name, value]`, or a clause that has gained a functor, has other rows altogether.
    if (roleOf(parent) !== role) this.cleared();
    else for (let row = parent; row; row = parentRowOf(row)) this.itemChanged(row);
  }

  #renumber(from: Expr | null): void {
    for (let row = from; row; row = row.getNext()) if (!isAttribute(row)) this.valueChanged(row, NAME);
  }

  #positionOf(item: Expr): number {
    return this.#indexOf(item) - firstChildIndex(parentRowOf(item)!) + 1;
  }

  #indexOf(item: Expr): number {
    const list = item.getParent()!;
    if (list.nth(this.#indices.get(item) ?? -1) !== item) {
      [...list].forEach((element, index) => this.#indices.set(element, index));
    }
    return this.#indices.get(item)!;
  }
}
