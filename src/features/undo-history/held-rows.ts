import { partitionPoint } from '../../base/partition-point.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import type { DataViewModelNotifier } from '../../model/notifier.js';
import { type RecordHandle, serverLinkOf } from '../../model/paging/server-link.js';
import { VirtualListModel } from '../../model/virtual-list-model.js';

export interface HeldRow<Item> {
  /** `null` once a virtual list has deleted it. */
  item: Item | null;
  /** With `parent`, what finds the row again when another object stands for it. */
  readonly key?: string | number | undefined;
  readonly parent?: HeldRow<Item> | undefined;
  /** For a row on a server, whose number soon means another record. */
  readonly record?: RecordHandle | undefined;
}

const MOST_REPLACED_AT_ONCE = 2000;
const MOST_PUT_OFF = 8;

/** The rows of one step, in the application's model, whatever the view shows of them. */
export class HeldRows<Item> {
  readonly #model: DataViewModel<Item>;
  readonly #rows = new Map<Item, HeldRow<Item>>();
  readonly #putOff: ReadonlyMap<Item, Item>[] = [];
  /** Called before the rows are followed or searched for, so that their step can put off naming them. */
  beforeUse: (() => unknown) | undefined;

  constructor(model: DataViewModel<Item>) {
    this.#model = model;
  }

  hold(item: Item): HeldRow<Item> {
    const model = this.#model;
    let row = this.#rows.get(item);
    if (row) return row;
    if (model instanceof VirtualListModel) row = { item, record: serverLinkOf(model)?.holdRecord(item as number) };
    else {
      const parent = this.#parentOf(item) ?? null;
      row = { item, key: model.getItemKey(item), parent: parent === null ? undefined : this.hold(parent) };
    }
    this.#rows.set(item, row);
    return row;
  }

  /** For a row of a list, whose key was read earlier. It asks the model nothing. */
  holdListed(item: Item, key: HeldRow<Item>['key']): HeldRow<Item> {
    let row = this.#rows.get(item);
    if (!row) this.#rows.set(item, (row = { item, key, parent: undefined }));
    return row;
  }

  /** A large replacement is put off, since the task that stores it is long already. */
  replace(successors: ReadonlyMap<Item, Item>): void {
    const size = this.beforeUse ? Infinity : Math.min(successors.size, this.#rows.size);
    const isQuick = this.#putOff.length === 0 && size <= MOST_REPLACED_AT_ONCE;
    if (this.#putOff.push(successors) > MOST_PUT_OFF || isQuick) this.catchUp();
  }

  /** Applies the replacements that were put off. Each costs the held rows or the replaced ones, whichever are fewer. */
  catchUp(): void {
    this.beforeUse?.();
    this.beforeUse = undefined;
    const rows = this.#rows;
    for (const successors of this.#putOff.splice(0)) {
      const replaced: HeldRow<Item>[] = [];
      for (const item of (successors.size < rows.size ? successors : rows).keys()) {
        if (successors.has(item) && rows.has(item)) replaced.push(rows.get(item)!);
      }
      for (const row of replaced) rows.delete(row.item as Item);
      for (const row of replaced) rows.set((row.item = successors.get(row.item as Item)!), row);
    }
  }

  renumber(move: (row: number) => number | null): void {
    for (const row of this.#rows.values()) if (row.item !== null) row.item = move(row.item as number) as Item | null;
  }

  /** The item that now stands for each of the rows that the model still has. Linear in them and their siblings. */
  find(wanted?: readonly HeldRow<Item>[]): Map<HeldRow<Item>, Item> {
    this.catchUp();
    const rows = wanted ?? [...this.#rows.values()];
    const model = this.#model;
    const found = new Map<HeldRow<Item>, Item>();
    const listed = model instanceof VirtualListModel ? null : this.#listed(rows.map(({ item }) => item as Item));
    for (const row of rows) if (row.item !== null && (!listed || listed.has(row.item))) found.set(row, row.item);

    const missing = rows.filter((row) => !found.has(row) && row.key !== undefined);
    const families = groupBy(missing, (row) => row.parent);
    const heldParents = [...families.keys()].filter((parent) => !!parent);
    const parents = heldParents.length > 0 ? this.find(heldParents) : found;
    for (const [parent, family] of families) {
      if (parent && !parents.has(parent)) continue;
      const byKey = new Map(family.map(({ key }) => [key, [] as Item[]]));
      for (const child of Array.from(model.getChildren(parent ? parents.get(parent)! : null))) {
        byKey.get(model.getItemKey(child))?.push(child);
      }
      // A key that several rows share names none of them.
      for (const row of family) if (byKey.get(row.key)!.length === 1) found.set(row, byKey.get(row.key)![0]!);
    }
    return found;
  }

  /** Those of the items that can be reached from the top level. */
  #listed(items: readonly Item[]): Set<Item> {
    const families = groupBy(items, (item) => this.#parentOf(item));
    const parents = [...families.keys()].filter((parent) => parent != null);
    const listedParents = parents.length > 0 ? this.#listed(parents) : [];
    const listed = new Set<Item>();
    for (const parent of families.has(null) ? [null, ...listedParents] : listedParents) {
      const [wanted, children] = [new Set(families.get(parent)), this.#model.getChildren(parent)];
      for (let index = 0, left = wanted.size; index < children.length && left > 0; index++) {
        if (!wanted.has(children[index]!)) continue;
        listed.add(children[index]!);
        left--;
      }
    }
    return listed;
  }

  /** A model need not know anything about an item that it has deleted. */
  #parentOf(item: Item): Item | null | undefined {
    try {
      return this.#model.getParent(item);
    } catch {
      return undefined;
    }
  }
}

/** Keeps the rows that `held` gives up to date. `forget` is called when items may have come to mean other rows. */
export function followRows<Item>(
  model: DataViewModel<Item>,
  held: () => HeldRows<Item>[],
  forget: () => void,
): DataViewModelNotifier<Item> {
  if (serverLinkOf(model)) return {};
  if (!(model instanceof VirtualListModel)) {
    const itemsReplaced = (successors: ReadonlyMap<Item, Item>): void => {
      // The application may use its map again.
      let copy: Map<Item, Item> | undefined;
      for (const rows of held()) rows.replace((copy ??= new Map(successors)));
    };
    return { cleared: forget, itemsReplaced };
  }
  let count = model.getCount();
  const renumber = (move: (row: number) => number | null): void => {
    count = model.getCount();
    for (const rows of held()) rows.renumber(move);
  };
  const splice = (at: number, removed: number, inserted: number): void =>
    renumber((row) => (row < at ? row : row < at + removed ? null : row + inserted - removed));
  const restart = (): void => {
    count = model.getCount();
    forget();
  };
  return {
    cleared: restart,
    resort: restart,
    rowsSpliced: splice,
    itemAdded: (_parent, row) => splice(row as number, 0, 1),
    itemsDeleted(_parent, items) {
      const gone = Float64Array.from(items as ArrayLike<number>).sort();
      renumber((row) => {
        const before = partitionPoint(gone.length, (at) => gone[at]! < row);
        return gone[before] === row ? null : row - before;
      });
    },
    rowsChanged() {
      if (model.getCount() < count) splice(model.getCount(), Infinity, 0);
      count = model.getCount();
    },
  };
}

function groupBy<Member, Key>(members: readonly Member[], keyOf: (member: Member) => Key): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return groups;
}
