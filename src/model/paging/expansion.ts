import { ChildList, type OpenList } from './child-list.js';
import type { Entry, Page } from './page.js';

/** Which groups and records are open. It goes by their identity, and so outlasts a refresh, a sort and a filter. */
export class Expansion<Row> {
  readonly #hasChildren: ((row: Row) => boolean) | undefined;
  /** The user's own choices. Other groups are open if they are in the first `#openLevels`. */
  readonly #chosen = new Map<unknown, boolean>();
  #openLevels = 0;

  constructor(hasChildren: ((row: Row) => boolean) | undefined) {
    this.#hasChildren = hasChildren;
  }

  canOpen({ group, record }: Entry<Row>): boolean {
    return group !== undefined || (this.#hasChildren?.(record!) ?? false);
  }

  choose(id: unknown, isOpen: boolean): void {
    this.#chosen.set(id, isOpen);
  }

  openLevels(levels: number): void {
    this.#chosen.clear();
    this.#openLevels = levels;
  }

  /** The open lists of a page's list, with those beneath the page's own rows brought up to date. */
  openListsAfter({ list, index, entries }: Page<Row>, pageSize: number): OpenList[] {
    const start = index * pageSize;
    const ids = new Set(entries.map(({ id }) => id));
    const existing = new Map(list.open.map(({ child }) => [child.owner, child]));
    const elsewhere = list.open.filter(
      ({ child, position }) => (position < start || position >= start + pageSize) && !ids.has(child.owner),
    );
    const here = entries.flatMap((entry, offset) => {
      if (!this.isOpen(entry)) return [];
      const child = existing.get(entry.id) ?? new ChildList(1, { parent: list, owner: entry.id, key: entry.key });
      return { child, position: start + offset };
    });
    return [...elsewhere, ...here];
  }

  /** The open lists of a list, without those that have been closed. */
  stillOpen(list: ChildList): OpenList[] {
    return list.open.filter(({ child }) => this.#chosen.get(child.owner) ?? list.path.length < this.#openLevels);
  }

  isOpen(entry: Entry<Row>): boolean {
    return this.canOpen(entry) && (this.#chosen.get(entry.id) ?? (entry.group?.level ?? Infinity) < this.#openLevels);
  }
}
