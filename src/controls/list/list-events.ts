import type { Parts } from '../../engine/parts.js';
import { ask, type EngineEvents, type SelectionStep } from '../../engine/events/events.js';
import { RangeSet } from '../../base/range-set.js';
import { editText } from '../../variant/text.js';
import type { ListItems } from './list-items.js';
import type { ListSource } from './list-source.js';

/** Turns the engine's events into a list's: by index, and in wxListCtrl's order. */
export class ListEventRelay {
  readonly #parts: Parts<unknown, 'tree' | 'selection'>;
  readonly #source: ListSource;
  readonly #items: ListItems;

  readonly handlers: EngineEvents<unknown> = {
    onSelectionStep: (step) => this.#relayStep(step),
    onSelectionChanged: undefined,
    onSelectionLost: () => this.#reportSelection(),
    onItemActivated: ({ item, veto, ...cell }) => {
      const { onItemActivated, editLabels } = this.#source.props;
      const isOnLabel = cell.column < 0 || cell.column === this.#source.labelColumn;
      const isAllowed = ask(onItemActivated, { ...this.#items.eventOf(item), ...cell });
      if (!isAllowed || (onItemActivated && editLabels && isOnLabel)) veto();
    },
    onCellsChanged: ({ changes, cause }) =>
      this.#source.props.onCellsChanged?.({
        cause,
        changes: changes.map((change) => ({ ...change, item: this.#parts.tree.publicItem(change.item) })),
      }),
    onItemStartEditing: ({ item, ...details }) =>
      this.#source.props.onBeginLabelEdit?.({ ...details, ...this.#items.eventOf(item) }),
    onItemEditingDone: ({ item, ...details }) =>
      this.#source.props.onEndLabelEdit?.({ ...details, ...this.#items.eventOf(item), label: editText(details.value) }),
  };

  /** Apart, because merely having it keeps the browser's menu away. */
  readonly onItemContextMenu: EngineEvents<unknown>['onItemContextMenu'] = ({ item, ...details }) =>
    this.#source.props.onItemContextMenu?.({ ...details, ...this.#items.eventOf(item) });

  constructor(parts: Parts<unknown, 'tree' | 'selection'>, source: ListSource, items: ListItems) {
    this.#parts = parts;
    this.#source = source;
    this.#items = items;
  }

  #relayStep(step: SelectionStep): void {
    const { onItemFocused, onItemDeselected, onItemSelected } = this.#source.props;
    const { kind, before, after, row, rowBefore } = step;
    const items = this.#items;
    const isVirtual = !!this.#parts.tree.virtualModel;
    if (row !== rowBefore) onItemFocused?.(items.eventAt(row));
    if (onItemDeselected) for (const index of deselected(step, isVirtual)) onItemDeselected(items.eventAt(index));
    if (onItemSelected && !(isVirtual && kind === 'range')) {
      for (const index of after.difference(before)) onItemSelected(items.eventAt(index));
    }
    if (!after.equals(before)) this.#reportSelection();
  }

  #reportSelection(): void {
    this.#source.props.onSelectionChanged?.({ count: this.#parts.selection.count });
  }
}

function* deselected({ kind, before, after, rowBefore }: SelectionStep, isVirtual: boolean): Generator<number> {
  const lost = before.difference(after);
  if (lost.size === 0) return;
  if (isVirtual && kind !== 'single') {
    yield kind === 'blank' ? rowBefore : -1;
    return;
  }
  if (lost.has(rowBefore)) yield rowBefore;
  const others = lost.difference(RangeSet.of(rowBefore));
  yield* isVirtual && others.size > 0 && lost.size > 1 ? [-1] : others;
}
