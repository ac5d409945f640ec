import type { ColumnSpec } from '../../engine/columns/column.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { ItemExtras } from './item-extras.js';
import { type ListColumn, type ListCtrlProps, viewOf } from './list-props.js';
import { type StoredItem, StoredItems } from './stored-items.js';
import { VirtualItems } from './virtual-items.js';

/** Where a list's items and columns come from, by its props: a model, callbacks, or its own store. */
export class ListSource {
  props: ListCtrlProps<unknown>;
  readonly stored = new StoredItems();
  readonly virtual = new VirtualItems();
  readonly extras = new ItemExtras();
  /** Those made by `insertColumn`. */
  ownColumns: readonly ListColumn<unknown>[] = [];

  constructor(props: ListCtrlProps<unknown>) {
    this.props = props;
    this.virtual.setCount(props.itemCount ?? 0);
  }

  get kind(): 'model' | 'virtual' | 'stored' {
    return this.props.model ? 'model' : this.props.itemCount === undefined ? 'stored' : 'virtual';
  }

  get model(): DataViewModel<unknown> {
    return this.props.model ?? (this.kind === 'virtual' ? this.virtual : this.stored);
  }

  get columns(): readonly ListColumn<unknown>[] {
    return this.props.columns ?? this.ownColumns;
  }

  get labelColumn(): number {
    return this.props.labelColumn ?? this.columns[0]?.modelColumn ?? 0;
  }

  get isReport(): boolean {
    return viewOf(this.props) === 'report';
  }

  /** Takes the props of a render, and returns the columns that the engine is to show. */
  update(props: ListCtrlProps<unknown>): ColumnSpec<unknown>[] {
    if (props.model && props.itemCount !== undefined)
      throw new TypeError('Give a ListCtrl a model or an itemCount, not both.');
    if (props.itemCount !== undefined && !props.onGetItemText)
      throw new TypeError('A ListCtrl with an itemCount needs onGetItemText.');
    checkFilter(props);
    const previousModel = this.model;
    this.props = props;
    if (this.model !== previousModel) this.extras.clear();

    const { labelColumn } = this;
    const specs = this.columns.map((column, index): ColumnSpec<unknown> => {
      const modelColumn = column.modelColumn ?? index;
      return { editable: modelColumn === labelColumn && props.editLabels, ...column, modelColumn };
    });
    this.virtual.getText = props.onGetItemText;
    this.stored.columnCount = this.virtual.columnCount =
      1 + Math.max(labelColumn, ...specs.map((spec) => spec.modelColumn));
    if (specs.some(({ modelColumn }) => modelColumn === labelColumn)) return specs;
    // The label needs a column, which the report shows only if it has no other.
    return [
      ...specs,
      {
        title: props['aria-label'] ?? '',
        modelColumn: labelColumn,
        editable: props.editLabels,
        hidden: specs.length > 0,
      },
    ];
  }

  /** Keeps extras with their items, and sorted items in order, until the returned function is called. */
  followModel(): () => void {
    const { model, extras, stored } = this;
    const isByRow = model.isVirtualListModel();
    const shift = (at: unknown, by: number): void =>
      extras.rename((row) => ((row as number) < (at as number) ? row : (row as number) + by));
    return model.addNotifier({
      itemAdded: (_parent, item) => {
        if (isByRow) shift(item, 1);
        extras.clearStates(item);
      },
      itemDeleted: (_parent, item) => {
        extras.forget(item);
        if (isByRow) shift(item, -1);
      },
      itemsReplaced: (successors) => extras.rename((item) => successors.get(item) ?? item),
      valueChanged: (item, column) => {
        const { sorted } = this.props;
        if (model === stored && sorted && column === this.labelColumn)
          stored.keepSorted(item as StoredItem, column, sorted);
      },
      cleared: () => extras.clear(),
    });
  }

  /** Throws unless the list holds its own items. */
  checkStored(call: string): void {
    if (this.kind === 'stored') return;
    const advice =
      this.kind === 'virtual'
        ? 'virtual list: change your data, then itemCount, or call refreshItems'
        : 'list that shows a model: change the model, and have it notify its views';
    throw new TypeError(`${call} cannot be used on a ${advice}.`);
  }
}

function checkFilter({ filter, model, itemCount }: ListCtrlProps<unknown>): void {
  if (filter && itemCount !== undefined)
    throw new TypeError('A ListCtrl with an itemCount cannot filter: filter your data.');
  if (typeof filter === 'function' && !model) throw new TypeError('The filter of stored items must be text.');
}
