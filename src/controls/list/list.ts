import type { EngineParts } from '../../engine/parts.js';
import { classNames } from '../built-in/class-names.js';
import { rendererSource } from '../columns.js';
import { Control, type ControlSettings } from '../control.js';
import { defineFeature, type FeatureInstance } from '../feature/feature.js';
import { FlowLayout } from '../../engine/geometry/flow-layout.js';
import type { LayoutSpec, Point } from '../../engine/geometry/layout.js';
import { ENGLISH } from '../../engine/status/strings.js';
import type { SortKey } from '../../model/sort-key.js';
import { type ControlProps, headerHeightOf } from '../control-props.js';
import { isChecked } from './list-decoration.js';
import { ListEventRelay } from './list-events.js';
import { ListItems } from './list-items.js';
import { rowHeightOf, spacingOf } from './list-metrics.js';
import { hasFreePositions, type ListCtrlProps } from './list-props.js';
import { ListSource } from './list-source.js';

/** One `ListCtrl`: expresses its props, and what its handle has set, as options of the engine. */
export class List {
  readonly source: ListSource;
  readonly control: Control<unknown>;
  readonly parts: EngineParts<unknown>;
  readonly #createInput: (list: List) => FeatureInstance<unknown>;
  readonly items: ListItems;
  /** Missing while the first frame is drawn, which sends no events. */
  readonly #relay: ListEventRelay | undefined;
  sortIndicator: readonly SortKey[] | undefined;
  /** Set by `arrange`, until the `align` prop changes. */
  align: 'top' | 'left' | undefined;

  constructor(props: ListCtrlProps<unknown>, createInput: (list: List) => FeatureInstance<unknown>) {
    this.#createInput = createInput;
    this.source = new ListSource(props);
    this.control = new Control(this.#settings(props), props.style);
    this.parts = this.control.engine.parts;
    this.items = new ListItems(this.parts, this.source);
    this.#relay = new ListEventRelay(this.parts, this.source, this.items);
  }

  /** The icons that are out of their cells in the present view. */
  get freePositions(): ReadonlyMap<unknown, Point> {
    return hasFreePositions(this.source.props) ? this.source.extras.positions : new Map();
  }

  /** Takes the props of a render, or with none, what the handle has changed. */
  configure(props = this.source.props): void {
    const { parts } = this;
    const previous = this.source.props;
    if (props.align !== previous.align) this.align = undefined;
    // Only the label's editor has a place in every view.
    if (props.view !== previous.view && parts.editing.edit?.modelColumn !== this.source.labelColumn)
      parts.editing.commit();
    parts.call(() => this.control.configure(this.#settings(props)));
    if (props.sorted && props.sorted !== previous.sorted)
      this.source.stored.sortByLabel(this.source.labelColumn, props.sorted);
    if (props.itemCount !== previous.itemCount) this.setItemCount(props.itemCount ?? 0);
    if (props.view !== previous.view || props.align !== previous.align) parts.viewport.reveal(parts.cursor.address);
  }

  setItemCount(count: number): void {
    const { source, parts } = this;
    const focused = parts.cursor.row;
    source.virtual.setCount(count);
    if (source.kind !== 'virtual') return;
    source.extras.forgetWhere((item) => (item as number) >= count);
    if (focused >= count) source.props.onItemFocused?.(this.items.eventAt(count - 1));
  }

  isChecked(index: number): boolean {
    return isChecked(this.source, { item: this.items.at(index), index });
  }

  check(index: number, checked: boolean): void {
    const { props, extras } = this.source;
    const item = this.items.at(index);
    if (!props.onGetItemIsChecked) extras.set(item, { checked });
    this.parts.redraw();
    (checked ? props.onItemChecked : props.onItemUnchecked)?.(this.items.eventAt(index));
  }

  #settings(props: ListCtrlProps<unknown>): ControlSettings<unknown> {
    const { source } = this;
    const columns = source.update(props);
    const onItemContextMenu = props.onItemContextMenu && this.#relay?.onItemContextMenu;
    const options = {
      model: source.model,
      root: props.model ? (props.parent ?? null) : null,
      flat: true,
      itemsAreRows: source.kind === 'stored',
      multiple: props.multiple ?? true,
      columns,
      rendererOf: rendererSource<unknown>(props.locale),
      loading: props.loading,
      expanderColumn: source.labelColumn,
      layout: this.#layout(props),
      filter: props.filter,
      sortIndicator: this.sortIndicator,
      strings: { ...ENGLISH, ...props.strings },
      events: { ...(props as ControlProps), ...this.#relay?.handlers, onItemContextMenu },
    };
    // The list's own feature comes first, because its key event may veto any key.
    const own = defineFeature(this.#createInput, null, () => this.#createInput(this));
    const features = [own, ...(props.features ?? []), ...classNames(props)];
    return { options, features, locale: props.locale, onViewStateChanged: props.onViewStateChanged };
  }

  #layout(props: ListCtrlProps<unknown>): LayoutSpec<unknown> {
    const { source } = this;
    if (source.isReport) {
      return {
        kind: 'rows',
        rowHeight: rowHeightOf(props),
        headerHeight: source.columns.length > 0 ? headerHeightOf(props) : 0,
      };
    }
    const axis = props.view === 'list' || (this.align ?? props.align) === 'left' ? 'x' : 'y';
    const cell = spacingOf(props);
    return {
      kind: 'flow',
      build: (rows, viewport) => {
        const moved = new Map(Array.from(this.freePositions, ([item, point]) => [rows.positionOfItem(item), point]));
        moved.delete(-1);
        return new FlowLayout(rows.count, axis, cell, viewport, moved);
      },
    };
  }

  toggle(item: unknown): void {
    this.parts.run(() => {
      const index = this.items.indexOf(item);
      if (index >= 0) this.check(index, !this.isChecked(index));
    });
  }
}
