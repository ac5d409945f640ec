import type { EngineOptions } from '../../engine/context.js';
import { Engine } from '../../engine/engine.js';
import { FlowLayout } from '../../engine/geometry/flow-layout.js';
import type { LayoutSpec, Point, Size } from '../../engine/geometry/layout.js';
import { ENGLISH } from '../../engine/strings.js';
import type { SortKey } from '../../model/sort-key.js';
import { defaultRenderer } from '../../renderers/default-renderer.js';
import { type ControlProps, headerHeightOf } from '../control-props.js';
import { decorate, isChecked } from './list-decoration.js';
import { ListEventRelay } from './list-events.js';
import { ListItems } from './list-items.js';
import { rowHeightOf, spacingOf } from './list-metrics.js';
import type { ListCtrlProps } from './list-props.js';
import { ListSource } from './list-source.js';

/** One `ListCtrl`: expresses its props, and what its handle has set, as options of the engine. */
export class List {
  readonly source: ListSource;
  readonly engine: Engine<unknown>;
  readonly items: ListItems;
  /** Missing while the first frame is drawn, which sends no events. */
  readonly #relay: ListEventRelay | undefined;
  sortIndicator: readonly SortKey[] | undefined;
  /** Set by `arrange`, until the `align` prop changes. */
  align: 'top' | 'left' | undefined;

  constructor(props: ListCtrlProps<unknown>, size: Size) {
    this.source = new ListSource(props);
    this.engine = new Engine(this.#options(props), size);
    this.items = new ListItems(this.engine, this.source);
    this.#relay = new ListEventRelay(this.engine, this.source, this.items);
  }

  /** The icons that are out of their cells in the present view. */
  get freePositions(): ReadonlyMap<unknown, Point> {
    return hasFreePositions(this.source.props) ? this.source.extras.positions : new Map();
  }

  /** Takes the props of a render, or with none, what the handle has changed. */
  configure(props = this.source.props): void {
    const { engine } = this;
    const previous = this.source.props;
    if (props.align !== previous.align) this.align = undefined;
    // Only the label's editor has a place in every view.
    if (props.view !== previous.view && engine.editing.edit?.modelColumn !== this.source.labelColumn)
      engine.editing.commit();
    engine.configure(this.#options(props));
    if (props.itemCount !== previous.itemCount) this.setItemCount(props.itemCount ?? 0);
    if (props.view !== previous.view || props.align !== previous.align) engine.viewport.reveal(engine.cursor.spot);
  }

  setItemCount(count: number): void {
    const { source, engine } = this;
    const focused = engine.cursor.row;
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
    this.engine.redraw();
    (checked ? props.onItemChecked : props.onItemUnchecked)?.(this.items.eventAt(index));
  }

  #options(props: ListCtrlProps<unknown>): EngineOptions<unknown> {
    const { source } = this;
    const columns = source.update(props);
    const onItemContextMenu = props.onItemContextMenu && this.#relay?.onItemContextMenu;
    return {
      model: source.model,
      root: props.model ? (props.parent ?? null) : null,
      flat: true,
      itemsAreRows: source.kind === 'stored',
      multiple: props.multiple ?? true,
      columns,
      defaultRenderer,
      expanderColumn: source.labelColumn,
      layout: this.#layout(props),
      filter: props.filter,
      sortIndicator: this.sortIndicator,
      decorate: (item, index, column) => decorate(source, { item, index }, column, () => this.#toggle(item)),
      strings: { ...ENGLISH, ...props.strings },
      events: { ...(props as ControlProps), ...this.#relay?.handlers, onItemContextMenu },
    };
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

  #toggle(item: unknown): void {
    this.engine.run(() => {
      const index = this.items.indexOf(item);
      if (index >= 0) this.check(index, !this.isChecked(index));
    });
  }
}

export function hasFreePositions({ view, autoArrange }: ListCtrlProps<unknown>): boolean {
  return (view === 'icon' || view === 'smallIcon') && !autoArrange;
}
