import type { CellValue } from '../../variant/value.js';
import { DataViewModel } from '../data-view-model.js';
import type { ItemAttr } from '../item-attr.js';
import { INTERNALS, type ModelInternals } from '../model-internals.js';
import { type Bucket, Group } from './bucket.js';
import type { BucketEdits } from './bucket-edits.js';
import type { GroupIndex } from './group-index.js';
import { type IndexOwner, LiveIndex } from './live-index.js';

/** The one view that shows a grouped model. */
export interface GroupedView<Item> extends IndexOwner<Item> {
  /** The row that keeps the cursor even when all are grouped afresh. */
  currentItem(): Item | null;
  /** The view's filter is new, and `plan` has it. */
  onFilter(onCancel: () => void): void;
  /** The rows have followed a step of the index. */
  afterFlush(hasNewGroups: boolean): void;
  settled(): Promise<unknown>;
}

/** A flat model as a tree of groups. Its items are the source's and `Group` objects, which only pass for `Item`. */
export class GroupedModel<Item> extends DataViewModel<Item> {
  readonly source: DataViewModel<Item>;
  readonly rows: LiveIndex<Item>;
  readonly #view: GroupedView<Item>;

  constructor(source: DataViewModel<Item>, view: GroupedView<Item>) {
    super();
    this.source = source;
    this.#view = view;
    this.rows = new LiveIndex(source, () => source.getChildren(null), view);
    const own: ModelInternals<Item> = {
      isGroup: (item) => item instanceof Group,
      readerOf: () => undefined,
      isLoading: () => this.rows.isRebuilding || !!source[INTERNALS].isLoading?.(),
      applyFilter: (_matches, onCancel) => {
        view.onFilter(onCancel);
        return view.settled();
      },
      catchUp: (flush) =>
        this.rows.catchUp((change) => {
          if (change && 'edits' in change) this.#announceEdits(change.edits);
          else if (change) this.#announceIndex(change.previous);
          flush();
          view.afterFlush(!!change && !('edits' in change && change.edits.rearranged.size === 0));
        }),
    };
    // Batches and problems are the source's own affair.
    Object.assign(Object.setPrototypeOf(this[INTERNALS], source[INTERNALS]) as object, own);
    // A view sorts far more slowly when `compare` is overridden, so it is only if it must be.
    if (source.compare !== DataViewModel.prototype.compare) this.compare = this.#compareAsSource;
  }

  /** Starts following the source. `rows.disconnect` stops that. */
  connect(): void {
    const reread = (): boolean => this.childrenChanged(null);
    this.rows.connect({
      itemsAdded: reread,
      itemsDeleted: reread,
      childrenChanged: reread,
      itemChanged: (item) => this.itemChanged(item),
      valueChanged: (item, column) => this.valueChanged(item, column),
      itemsReplaced: (successors) => this.itemsReplaced(successors),
      resort: reread,
      cleared: () => this.cleared(),
      beforeReset: () => this.beforeReset(),
    });
  }

  getChildren(parent: Item | null): readonly Item[] {
    const bucket = parent === null ? this.rows.index?.root : bucketOf(parent);
    return bucket?.byKey ? bucket.children.map(({ group }) => group as Item) : (bucket?.items ?? []);
  }

  getParent(item: Item): Item | null {
    return itemOf(bucketOf(item)?.parent ?? this.rows.index?.bucketOf(item));
  }

  isContainer(item: Item): boolean {
    return item instanceof Group;
  }

  getColumnCount(): number {
    return this.source.getColumnCount();
  }

  getColumnType(column: number): string {
    return this.source.getColumnType(column);
  }

  getValue(item: Item, column: number): CellValue {
    return item instanceof Group ? null : this.source.getValue(item, column);
  }

  override setValue(value: CellValue, item: Item, column: number): boolean {
    return this.source.setValue(value, item, column);
  }

  override changeValue(value: CellValue, item: Item, column: number): boolean {
    return this.source.changeValue(value, item, column);
  }

  override hasValue(item: Item, column: number): boolean {
    return item instanceof Group || this.source.hasValue(item, column);
  }

  override isEnabled(item: Item, column: number): boolean {
    return item instanceof Group || this.source.isEnabled(item, column);
  }

  override getAttr(item: Item, column: number): ItemAttr | null {
    return item instanceof Group ? null : this.source.getAttr(item, column);
  }

  /** Groups sort as their rows do in the column of their key, and by their aggregate in any other. */
  override getSortValue(item: Item, column: number): CellValue {
    const bucket = bucketOf(item);
    if (!bucket) return this.source.getSortValue(item, column);
    const { levels, measures } = this.rows.index!.plan;
    if (levels[bucket.level]?.column === column) {
      return bucket.key === null ? null : this.source.getSortValue(bucket.firstItem!, column);
    }
    const at = measures.findIndex((measure) => measure.column === column);
    const measure = measures[at];
    const value = measure ? bucket.aggregate(measure, at) : null;
    return measure?.aggregate === 'min' || measure?.aggregate === 'max' ? measure.termOf(value) : value;
  }

  override infersTypeOf(column: number): boolean {
    return this.source.infersTypeOf(column);
  }

  override hasDefaultCompare(): boolean {
    return this.source.hasDefaultCompare();
  }

  override loadChildren(parent: Item | null, signal: AbortSignal): Promise<unknown> | undefined {
    return parent === null ? this.source.loadChildren(null, signal)?.then(() => this.rows.restart()) : undefined;
  }

  override getItemKey(item: Item): string | number | undefined {
    const bucket = bucketOf(item);
    return bucket ? `${typeof bucket.key}:${String(bucket.key)}` : this.source.getItemKey(item);
  }

  #compareAsSource(a: Item, b: Item, column: number, ascending: boolean): number {
    const [left, right] = [bucketOf(a), bucketOf(b)];
    if (!left || !right) return this.source.compare(a, b, column, ascending);
    const isKey = column >= 0 && this.rows.index!.plan.levels[left.level]?.column === column;
    if (!isKey || left.count * right.count === 0) return super.compare(a, b, column, ascending);
    return this.source.compare(left.firstItem!, right.firstItem!, column, ascending);
  }

  #announceEdits({ edited, rearranged, touched }: BucketEdits<Item>): void {
    // A view takes a deletion that is followed by an addition for a move.
    for (const [bucket, { removed }] of edited) if (removed.length > 0) this.itemsDeleted(itemOf(bucket), removed);
    for (const [bucket, { added }] of edited) if (added.length > 0) this.itemsAdded(itemOf(bucket), added);
    for (const bucket of rearranged) this.childrenChanged(itemOf(bucket));
    this.itemsChanged([...touched].flatMap((bucket) => itemOf(bucket) ?? []));
  }

  #announceIndex(previous: GroupIndex<Item> | undefined): void {
    const index = this.rows.index!;
    const current = this.#view.currentItem();
    const from = current === null ? null : itemOf(previous?.bucketOf(current));
    const sharedLevels = index.plan.levels.findIndex(({ id }, level) => id !== previous?.plan.levels[level]?.id);
    if (previous) passGroupsOn(previous.root, index.root, sharedLevels < 0 ? Infinity : sharedLevels);
    const to = from === null ? null : this.getParent(current!);
    if (to !== null && to !== from) {
      this.itemDeleted(from, current!);
      this.itemAdded(to, current!);
    }
    this.resort();
  }
}

/** `undefined` for a row. */
export function bucketOf<Item>(item: Item): Bucket<Item> | undefined {
  return item instanceof Group ? (item as Group<Item>).bucket : undefined;
}

function itemOf<Item>(bucket: Bucket<Item> | undefined): Item | null {
  return bucket?.parent ? (bucket.group as Item) : null;
}

/** Gives new buckets the identity of the old ones with the same keys, for so many levels. */
function passGroupsOn<Item>(old: Bucket<Item>, next: Bucket<Item>, levels: number): void {
  for (const child of levels > 0 ? old.children : []) {
    const successor = next.byKey?.get(child.key);
    if (!successor) continue;
    successor.group = child.group;
    successor.group.bucket = successor;
    passGroupsOn(child, successor, levels - 1);
  }
}
