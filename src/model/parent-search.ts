interface Tree<Item> {
  getChildren(parent: Item | null): ArrayLike<Item>;
  isContainer(item: Item): boolean;
}

/** Finds parents in a tree whose items do not know theirs. One breadth-first walk serves all questions, bit by bit. */
export class ParentSearch<Item> {
  readonly #tree: Tree<Item>;
  readonly #parents = new Map<Item, Item | null>();
  /** Containers in the order that they were met, and how many of them have been looked into. */
  #containers: (Item | null)[] = [null];
  #opened = 0;

  constructor(tree: Tree<Item>) {
    this.#tree = tree;
  }

  /** `null` for a top-level item, and for one that is not in the tree. */
  parentOf(item: Item): Item | null {
    while (!this.#parents.has(item) && this.#opened < this.#containers.length) {
      const parent = this.#containers[this.#opened++] as Item | null;
      // One that has since been deleted may still list a child that was moved out of it.
      this.learn(
        parent,
        Array.from(this.#tree.getChildren(parent)).filter((child) => !this.#parents.has(child)),
      );
    }
    return this.#parents.get(item) ?? null;
  }

  /** Takes note of children, new or moved. Before the first question there is nothing to keep up to date. */
  learn(parent: Item | null, children: ArrayLike<Item>): void {
    if (this.#opened === 0) return;
    for (const child of Array.from(children)) {
      this.#parents.set(child, parent);
      if (this.#tree.isContainer(child)) this.#containers.push(child);
    }
  }

  restart(): void {
    this.#parents.clear();
    this.#containers = [null];
    this.#opened = 0;
  }
}
