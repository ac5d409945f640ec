import { RangeSet } from '../../base/range-set.js';
import { itemsInRows } from '../../engine/rows/items-in-rows.js';
import { checkIndex } from '../../model/check-index.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import type { ItemAttr } from '../../model/item-attr.js';
import { editText } from '../../variant/text.js';
import type { List } from './list.js';
import { attrOf, imageOf, stateImageOf } from './list-decoration.js';
import type { StoredItem } from './stored-items.js';

/** An item whole. Images are indices into the image lists, or -1. */
export interface ListItem {
  /** The label, or the texts of the columns in order. */
  text: string | readonly string[];
  image: number;
  stateImage: number;
  data: unknown;
  attr: ItemAttr | null;
  checked: boolean;
}

/** Items and what they show. An index that does not exist throws. */
export interface ItemCalls<Item> {
  getItemCount(): number;
  /**
   * Stored items only. An index past the end appends. Returns where the item went, or -1 if the filter hides it.
   * Appending is constant time, but linear while the user's sort or a filter is on: fill the list first.
   */
  insertItem(index: number, item: string | Partial<ListItem>, image?: number): number;
  /** Stored items only. The focus passes to the next item, or else the previous. */
  deleteItem(index: number): void;
  deleteAllItems(): void;
  /**
   * Stored items only. A stable sort that keeps the selection and the focus. `compare` gets the items' data; for an
   * item without data, its label.
   */
  sortItems<Data>(compare: (a: Data, b: Data) => number): void;
  getItem(index: number): ListItem & { text: string[] };
  setItem(index: number, item: Partial<ListItem>): void;
  /** `column` is the label's by default, here and below. */
  getItemText(index: number, column?: number): string;
  /** With a model, the text is converted and validated like an edit, and a refusal throws. */
  setItemText(index: number, text: string, column?: number): void;
  setItemImage(index: number, image: number, column?: number): void;
  getItemData(index: number): unknown;
  setItemData(index: number, data: unknown): void;
  /** Colours and font: what `onGetItemAttr` gives for the label, or else what was set. */
  getItemAttr(index: number): ItemAttr | null;
  setItemAttr(index: number, attr: ItemAttr | null): void;
  isItemChecked(index: number): boolean;
  checkItem(index: number, checked?: boolean): void;
  /** Returns whether an editor opened. The column must be editable, as `editLabels` makes the label. */
  editLabel(index: number, column?: number): boolean;
  /** Virtual lists only. It holds until the `itemCount` prop next changes. */
  setItemCount(count: number): void;
  refreshItem(index: number): void;
  /** Asks again about those of the items from `from` to `to`, inclusive, that are in sight. */
  refreshItems(from: number, to: number): void;
  /** The model behind the list, stored items included, as for `modelToWexpr`. */
  getModel(): DataViewModel<unknown>;
  /** With a model: its item at an index, and the index of one of its items, or -1. */
  getModelItem(index: number): Item;
  getIndexOfItem(item: Item): number;
  /** @internal With a model: its items in ascending runs of indices, which must exist. `end` is excluded. */
  getModelItems(runs: readonly { start: number; end: number }[]): Item[];
}

export function createItemCalls(list: List): ItemCalls<unknown> {
  const { parts, source, items } = list;
  const { stored, extras } = source;

  function textOf(item: unknown, column: number): string {
    const { model } = source;
    checkIndex(column, model.getColumnCount(), 'column');
    if (!model.hasValue(item, column)) return '';
    const value = model.getValue(item, column);
    return (
      parts.columns.all.find(({ modelColumn }) => modelColumn === column)?.renderer.getText(value) ?? editText(value)
    );
  }

  function setText(item: unknown, text: string, column: number): void {
    if (source.kind === 'virtual') source.checkStored('setItemText');
    checkIndex(column, source.model.getColumnCount(), 'column');
    if (source.kind === 'stored') {
      stored.changeValue(text, item as StoredItem, column);
      return;
    }
    const { writer } = parts;
    const cell = { item, column: parts.columns.over(column) };
    const outcome = writer.check({ ...cell, draft: text });
    const refusal = 'error' in outcome ? outcome.error : writer.store([{ ...cell, ...outcome }], 'call')?.reason;
    if (refusal !== undefined) throw new Error(`Column ${column} did not take the text: ${refusal}`);
  }

  function setExtras(item: unknown, { text, image, ...others }: Partial<ListItem>): void {
    if (image !== undefined) extras.setImage(item, source.labelColumn, image);
    if (Object.keys(others).length > 0) extras.set(item, others);
  }

  function update(index: number, change: (item: unknown) => void): void {
    change(items.at(index));
    parts.redraw();
  }

  function refreshItems(from: number, to: number): void {
    for (const index of [from, to]) checkIndex(index, items.count, 'item');
    if (from > to) throw new RangeError(`refreshItems needs from ≤ to, not ${from} and ${to}.`);
    if (parts.tree.virtualModel) parts.tree.virtualModel.rowsChanged(from, to);
    else parts.redraw();
  }

  return {
    getItemCount: () => items.count,
    insertItem(index, given, image) {
      source.checkStored('insertItem');
      if (!(index >= stored.items.length)) checkIndex(index, stored.items.length + 1, 'item');
      const details = {
        ...(typeof given === 'string' ? { text: given } : given),
        ...(image !== undefined && { image }),
      };
      const item = toTexts(details.text, source.labelColumn);
      const { sorted } = source.props;
      const place = sorted
        ? stored.sortedPlace(item, source.labelColumn, sorted)
        : Math.min(index, stored.items.length);
      setExtras(item, details);
      stored.insert(place, item);
      const shownAt = items.isInStoredOrder ? place : items.indexOf(item);
      source.props.onInsertItem?.(items.eventAt(shownAt));
      return shownAt;
    },
    deleteItem(index) {
      source.checkStored('deleteItem');
      const item = items.at(index) as StoredItem;
      source.props.onDeleteItem?.(items.eventAt(index));
      stored.delete(item, index);
    },
    deleteAllItems() {
      source.checkStored('deleteAllItems');
      if (stored.items.length === 0) return;
      parts.call(() => parts.cursor.clearCurrent());
      source.props.onDeleteAllItems?.();
      stored.clear();
    },
    sortItems(compare) {
      source.checkStored('sortItems');
      const keyed = stored.items.map((item) => ({
        item,
        key: extras.get(item).data ?? stored.getValue(item, source.labelColumn),
      }));
      keyed.sort((a, b) => compare(a.key as never, b.key as never));
      stored.reorder(keyed.map(({ item }) => item));
      if (parts.query.sort.length > 0) parts.messages.warnIfRejected(parts.query.sortBy([]));
    },
    getItem(index) {
      const ref = { item: items.at(index), index };
      const { data } = extras.get(ref.item);
      return {
        text: Array.from({ length: source.model.getColumnCount() }, (_, column) => textOf(ref.item, column)),
        image: imageOf(source, ref, source.labelColumn),
        stateImage: stateImageOf(source, ref),
        checked: list.isChecked(index),
        data,
        attr: attrOf(source, ref, source.labelColumn) ?? null,
      };
    },
    setItem: (index, details) =>
      update(index, (item) => {
        toTexts(details.text, source.labelColumn).forEach((text, column) => setText(item, text, column));
        setExtras(item, details);
      }),
    getItemText: (index, column = source.labelColumn) => textOf(items.at(index), column),
    setItemText: (index, text, column = source.labelColumn) => setText(items.at(index), text, column),
    setItemImage: (index, image, column = source.labelColumn) =>
      update(index, (item) => extras.setImage(item, column, image)),
    getItemData: (index) => extras.get(items.at(index)).data,
    setItemData: (index, data) => extras.set(items.at(index), { data }),
    getItemAttr: (index) => attrOf(source, { item: items.at(index), index }, source.labelColumn) ?? null,
    setItemAttr: (index, attr) => update(index, (item) => extras.set(item, { attr })),
    isItemChecked: (index) => list.isChecked(index),
    checkItem: (index, checked = true) => list.check(index, checked),
    editLabel: (index, column = source.labelColumn) =>
      parts.call(() => parts.editing.start(items.addressAt(index), parts.columns.over(column))),
    setItemCount(count) {
      if (source.kind !== 'virtual')
        throw new TypeError('setItemCount is for a virtual list: give the control an itemCount.');
      list.setItemCount(count);
    },
    refreshItem: (index) => refreshItems(index, index),
    refreshItems,
    getModel: () => source.model,
    getModelItem: (index) => (source.kind === 'model' ? items.at(index) : items.addressAt(index).position),
    getIndexOfItem: (item) => (source.kind === 'model' ? items.indexOf(item) : (item as number)),
    getModelItems: (runs) => itemsInRows(parts.tree, RangeSet.fromRanges(runs.map(({ start, end }) => [start, end]))),
  };
}

/** Texts by column, with holes where none is given. */
function toTexts(text: ListItem['text'] | undefined, labelColumn: number): StoredItem {
  if (typeof text !== 'string') return [...(text ?? [])];
  const texts: StoredItem = [];
  texts[labelColumn] = text;
  return texts;
}
