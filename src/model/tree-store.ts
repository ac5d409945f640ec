import type { CellValue } from '../variant/value.js';
import { DataViewModel } from './data-view-model.js';
import { IconText, toIconText } from './icon-text.js';

/** What a new node of a `TreeStore` has besides its text. Icons are URLs. */
export interface TreeNodeOptions<Data> {
  icon?: string;
  expandedIcon?: string;
  data?: Data;
}

interface TreeNode<Data> {
  parent: number | null;
  label: IconText;
  data: Data | undefined;
  /** `null` for a leaf. */
  children: number[] | null;
}

type NewNode<Data> = [text: string, options?: TreeNodeOptions<Data>];

/**
 * A tree that holds its own nodes, in one `IconText` column, and announces every change. Items are ids.
 * Appending is constant time; inserting and deleting are linear in the siblings.
 */
export class TreeStore<Data = unknown> extends DataViewModel<number> {
  readonly #nodes = new Map<number, TreeNode<Data>>();
  readonly #top: number[] = [];
  #lastId = 0;

  getChildren(parent: number | null): ArrayLike<number> {
    return parent === null ? this.#top : (this.#node(parent).children ?? []);
  }

  getParent(item: number): number | null {
    return this.#nodes.get(item)?.parent ?? null;
  }

  isContainer(item: number): boolean {
    return this.#node(item).children !== null;
  }

  getColumnCount(): number {
    return 1;
  }

  getColumnType(_column: number): string {
    return 'icontext';
  }

  getValue(item: number, _column: number): CellValue {
    return this.#node(item).label;
  }

  override setValue(value: CellValue, item: number, _column: number): boolean {
    const node = this.#node(item);
    node.label = typeof value === 'string' ? node.label.read(value) : toIconText(value);
    return true;
  }

  appendItem(parent: number | null, ...node: NewNode<Data>): number {
    return this.#add(parent, Infinity, null, node);
  }

  prependItem(parent: number | null, ...node: NewNode<Data>): number {
    return this.#add(parent, 0, null, node);
  }

  /** Adds a leaf after its sibling `previous`. */
  insertItem(parent: number | null, previous: number, ...node: NewNode<Data>): number {
    return this.#add(parent, this.#indexAfter(parent, previous), null, node);
  }

  appendContainer(parent: number | null, ...node: NewNode<Data>): number {
    return this.#add(parent, Infinity, [], node);
  }

  prependContainer(parent: number | null, ...node: NewNode<Data>): number {
    return this.#add(parent, 0, [], node);
  }

  /** Adds a container after its sibling `previous`. */
  insertContainer(parent: number | null, previous: number, ...node: NewNode<Data>): number {
    return this.#add(parent, this.#indexAfter(parent, previous), [], node);
  }

  deleteItem(item: number): void {
    const { parent } = this.#node(item);
    const siblings = this.#childList(parent);
    this.#forget(siblings.splice(siblings.indexOf(item), 1));
    this.itemDeleted(parent, item);
  }

  deleteChildren(parent: number | null): void {
    const children = this.#childList(parent).splice(0);
    this.#forget(children);
    this.itemsDeleted(parent, children);
  }

  deleteAllItems(): void {
    this.#top.length = 0;
    this.#nodes.clear();
    this.cleared();
  }

  getChildCount(parent: number | null): number {
    return this.getChildren(parent).length;
  }

  /** `null` past the end. */
  getNthChild(parent: number | null, index: number): number | null {
    return this.getChildren(parent)[index] ?? null;
  }

  getItemText(item: number): string {
    return this.#node(item).label.text;
  }

  setItemText(item: number, text: string): void {
    this.changeValue(text, item, 0);
  }

  getItemIcon(item: number): string | undefined {
    return this.#node(item).label.icon;
  }

  setItemIcon(item: number, icon: string | undefined): void {
    this.changeValue(new IconText(this.getItemText(item), icon, this.getItemExpandedIcon(item)), item, 0);
  }

  getItemExpandedIcon(item: number): string | undefined {
    return this.#node(item).label.expandedIcon;
  }

  setItemExpandedIcon(item: number, icon: string | undefined): void {
    this.changeValue(new IconText(this.getItemText(item), this.getItemIcon(item), icon), item, 0);
  }

  getItemData(item: number): Data | undefined {
    return this.#node(item).data;
  }

  setItemData(item: number, data: Data): void {
    this.#node(item).data = data;
  }

  #add(parent: number | null, index: number, children: number[] | null, [text, options]: NewNode<Data>): number {
    const siblings = this.#childList(parent);
    const item = ++this.#lastId;
    const label = new IconText(text, options?.icon, options?.expandedIcon);
    this.#nodes.set(item, { parent, label, data: options?.data, children });
    siblings.splice(index, 0, item);
    this.itemAdded(parent, item);
    return item;
  }

  #forget(items: readonly number[]): void {
    const doomed = [...items];
    for (const item of doomed) {
      for (const child of this.#node(item).children ?? []) doomed.push(child);
      this.#nodes.delete(item);
    }
  }

  #indexAfter(parent: number | null, previous: number): number {
    const index = this.#childList(parent).indexOf(previous);
    if (index < 0) throw new RangeError(`Item ${previous} is not a child of ${parent ?? 'the root'}.`);
    return index + 1;
  }

  #childList(parent: number | null): number[] {
    if (parent === null) return this.#top;
    const { children } = this.#node(parent);
    if (!children) throw new TypeError(`Item ${parent} is a leaf. Make it with appendContainer to give it children.`);
    return children;
  }

  #node(item: number): TreeNode<Data> {
    const node = this.#nodes.get(item);
    if (!node) throw new RangeError(`This TreeStore has no item ${item}. It may have been deleted.`);
    return node;
  }
}
