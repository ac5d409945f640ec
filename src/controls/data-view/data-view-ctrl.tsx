'use client';
import { type ForwardedRef, forwardRef, type ReactNode, type Ref, useImperativeHandle, useRef, useState } from 'react';
import type { EngineOptions, Matcher } from '../../engine/context.js';
import { Engine } from '../../engine/engine.js';
import type { ItemEvents } from '../../engine/events.js';
import { ENGLISH } from '../../engine/strings.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { defaultRenderer } from '../../renderers/default-renderer.js';
import {
  checkSize,
  type ControlProps,
  type DataViewColumn,
  DEFAULT_ROW_HEIGHT,
  headerHeightOf,
} from '../control-props.js';
import { Surface } from '../surface/surface.js';
import { assumedSize, useEngine } from '../use-engine.js';
import { createDataViewHandle, type DataViewHandle } from './data-view-handle.js';
import { type DragEvents, RowDrag } from './row-drag.js';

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
}

function rowHeightOf<Item>({ rowHeight, estimatedRowHeight = DEFAULT_ROW_HEIGHT }: DataViewCtrlProps<Item>): number {
  return typeof rowHeight === 'number'
    ? checkSize('rowHeight', rowHeight)
    : checkSize('estimatedRowHeight', estimatedRowHeight);
}

function toOptions<Item>(props: DataViewCtrlProps<Item>): EngineOptions<Item> {
  const { model, columns, multiple = false, rowHeight, expanderColumn, filter } = props;
  const heightOf = rowHeight === 'auto' ? 'measured' : typeof rowHeight === 'function' ? rowHeight : undefined;
  return {
    model,
    root: null,
    flat: false,
    multiple,
    columns,
    defaultRenderer,
    expanderColumn,
    layout: { kind: 'rows', rowHeight: rowHeightOf(props), heightOf, headerHeight: headerHeightOf(props) },
    filter,
    strings: { ...ENGLISH, ...props.strings },
    events: props,
  };
}

function DataView<Item>(props: DataViewCtrlProps<Item>, ref: ForwardedRef<DataViewHandle<Item>>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [engine] = useState(() => new Engine(toOptions(props), assumedSize(props.style)));
  useEngine(engine, () => engine.configure(toOptions(props)));
  const [drag] = useState(() => new RowDrag(engine));
  useImperativeHandle(ref, () => createDataViewHandle(engine, scroller), [engine]);
  return (
    <Surface
      engine={engine}
      scrollerRef={scroller}
      control={props}
      hooks={{ drag: drag.behaviour(props) }}
      view="report"
      rowHeight={rowHeightOf(props)}
      indent={props.indent ?? 16}
    />
  );
}

/** A model as a tree or a table. The DOM holds about a screenful, however many rows there are. */
export const DataViewCtrl = /* @__PURE__ */ forwardRef(DataView) as <Item>(
  props: DataViewCtrlProps<Item> & { ref?: Ref<DataViewHandle<Item>> },
) => ReactNode;
