'use client';
import { type ForwardedRef, forwardRef, type ReactNode, type Ref, useImperativeHandle, useState } from 'react';
import type { ItemEvents } from '../../engine/events/events.js';
import type { Matcher } from '../../engine/query/text-match.js';
import { ENGLISH } from '../../engine/status/strings.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { ListStore } from '../../model/list-store.js';
import { classNames } from '../built-in/class-names.js';
import { type DragEvents, rowDrag } from '../built-in/row-drag.js';
import { type DataViewColumn, rendererSource } from '../columns.js';
import { Control, type ControlSettings, useControl } from '../control.js';
import { checkSize, type ControlProps, DEFAULT_ROW_HEIGHT, headerHeightOf } from '../control-props.js';
import type { Feature } from '../feature/feature.js';
import { Surface } from '../surface/surface.js';
import { createDataViewHandle, type DataViewHandle } from './data-view-handle.js';

export interface DataViewCtrlProps<Item> extends ControlProps, ItemEvents<Item>, DragEvents<Item> {
  /** Keep it from one render to the next: a new model starts the view afresh. */
  model: DataViewModel<Item>;
  /** May be written inline. The user's widths and order, and an open editor, outlast new objects. */
  columns: readonly DataViewColumn<NoInfer<Item>>[];
  multiple?: boolean;
  /** Pixels, 28 by default; a height for each item; or `'auto'` to wrap text and measure each row as it is drawn. */
  rowHeight?: number | 'auto' | ((item: NoInfer<Item>) => number);
  /** With `'auto'` or a function: the height assumed for distant rows, and the least height of a measured one. */
  estimatedRowHeight?: number;
  /** The model column that shows the expanders. By default the first one shown. */
  expanderColumn?: number;
  /** Pixels for each level of depth. Default 16. */
  indent?: number;
  /** See `filterBy`. A new function filters again, so memoise it over large data. */
  filter?: Matcher<NoInfer<Item>>;
  /** Such as `[cellRanges(), undoHistory()]`. They may be written inline: each keeps its state while it is listed. */
  features?: readonly Feature<NoInfer<Item>>[];
  /** Class names for a row. The selection's background stays visible over theirs. */
  rowClassName?: (item: NoInfer<Item>) => string | undefined;
}

/** With `null` for the model, as while data is on its way, the control is empty. */
type Props<Item> = Omit<DataViewCtrlProps<Item>, 'model'> & { model: DataViewModel<Item> | null | undefined };

const NO_MODEL = /* @__PURE__ */ new ListStore();

function rowHeightOf<Item>({ rowHeight, estimatedRowHeight = DEFAULT_ROW_HEIGHT }: Props<Item>): number {
  return typeof rowHeight === 'number'
    ? checkSize('rowHeight', rowHeight)
    : checkSize('estimatedRowHeight', estimatedRowHeight);
}

function toSettings<Item>(props: Props<Item>): ControlSettings<Item> {
  const { columns, multiple = false, rowHeight, expanderColumn, filter, loading, locale } = props;
  const heightOf = rowHeight === 'auto' ? 'measured' : typeof rowHeight === 'function' ? rowHeight : undefined;
  return {
    options: {
      ...{ columns, multiple, expanderColumn, filter, loading },
      model: props.model ?? (NO_MODEL as DataViewModel<unknown> as DataViewModel<Item>),
      root: null,
      flat: false,
      rendererOf: rendererSource(locale),
      layout: { kind: 'rows', rowHeight: rowHeightOf(props), heightOf, headerHeight: headerHeightOf(props) },
      strings: { ...ENGLISH, ...props.strings },
      events: props,
    },
    features: [...(props.features ?? []), ...classNames(props), rowDrag(props)],
    locale,
    onViewStateChanged: props.onViewStateChanged,
  };
}

function DataView<Item>(props: Props<Item>, ref: ForwardedRef<DataViewHandle<Item>>): ReactNode {
  const [control] = useState(() => new Control(toSettings(props), props.style));
  useControl(control, () => control.configure(toSettings(props)));
  useImperativeHandle(ref, () => createDataViewHandle(control), [control]);
  return (
    <Surface control={control} props={props} view="report" rowHeight={rowHeightOf(props)} indent={props.indent ?? 16} />
  );
}

/** A model as a tree or a table. The DOM holds about a screenful, however many rows there are. */
export const DataViewCtrl = /* @__PURE__ */ forwardRef(DataView) as {
  <Item>(props: Props<Item> & { ref?: Ref<DataViewHandle<Item>> }): ReactNode;
  // `ComponentProps` takes the last signature, and a wrapper that was written with it relies on having a model.
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  <Item>(props: DataViewCtrlProps<Item> & { ref?: Ref<DataViewHandle<Item>> }): ReactNode;
};
