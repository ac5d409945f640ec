import { DataViewModel } from 'wexview';

/** `node('a', 1)` is a leaf and `node('a', 1, [])` a container. */
export const node = (name, size = 0, children = undefined) => ({ name, size, children, parent: null });

/** A tree of names and sizes that objects loudly to being asked about a deleted item. */
export class TreeModel extends DataViewModel {
  childReads = [];

  constructor(top) {
    super();
    this.top = top;
    this.#adopt(null, top);
  }

  #adopt(parent, children) {
    for (const child of children) {
      Object.assign(child, { parent, isDeleted: false });
      this.#adopt(child, child.children ?? []);
    }
  }

  #alive(item) {
    for (let at = item; at; at = at.parent)
      if (at.isDeleted) throw new Error(`Asked about ${item.name}, which is deleted.`);
    return item;
  }

  listOf = (parent) => (parent ? parent.children : this.top);
  all = (parent = null) => (this.listOf(parent) ?? []).flatMap((child) => [child, ...this.all(child)]);
  named = (name) => this.all().find((item) => item.name === name);

  getChildren(parent) {
    this.childReads.push(parent?.name ?? null);
    return this.listOf(this.#alive(parent)) ?? [];
  }
  getParent = (item) => this.#alive(item).parent;
  isContainer = (item) => !!this.#alive(item).children;
  hasContainerColumns = () => true;
  getColumnCount = () => 2;
  getColumnType = (column) => ['string', 'long'][column];
  getValue = (item, column) => this.#alive(item)[['name', 'size'][column]];

  setValue(value, item, column) {
    this.#alive(item)[['name', 'size'][column]] = value;
    return true;
  }

  add(parent, item, index = Infinity) {
    this.listOf(parent).splice(index, 0, item);
    this.#adopt(parent, [item]);
    this.itemAdded(parent, item);
    return item;
  }

  delete(item) {
    const siblings = this.listOf(item.parent);
    siblings.splice(siblings.indexOf(item), 1);
    item.isDeleted = true;
    this.itemDeleted(item.parent, item);
  }

  move(item, parent, index) {
    this.delete(item);
    this.add(parent, item, index);
  }
}

export const pantry = () =>
  new TreeModel([
    node('fruit', 30, [node('pear', 3), node('apple', 12), node('berries', 5, [node('sloe', 1), node('goji', 2)])]),
    node('salt', 7),
    node('grain', 20, [node('rye', 9), node('oat', 4)]),
    node('honey', 100),
  ]);

export const numbered = (count) =>
  new TreeModel(Array.from({ length: count }, (_, index) => node(`item ${index}`, index)));
