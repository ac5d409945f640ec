'use client';
import { type ForwardedRef, forwardRef, type ReactNode, type Ref, useImperativeHandle, useRef, useState } from 'react';
import { type ControlHandle, createControlHandle, type ScrollerRef, settling } from '../control-handle.js';
import { Surface } from '../surface/surface.js';
import { assumedSize, useEngine } from '../use-engine.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { type ColumnCalls, createColumnCalls } from './column-calls.js';
import { createGeometryCalls, type GeometryCalls } from './geometry-calls.js';
import { createItemCalls, type ItemCalls } from './item-calls.js';
import { List } from './list.js';
import { ListInput } from './list-input.js';
import { rowHeightOf } from './list-metrics.js';
import { type ListCtrlProps, viewOf } from './list-props.js';
import { createStateCalls, type StateCalls } from './state-calls.js';

/** The `ref` of a `ListCtrl`. An index counts the items as they are shown, from 0. */
export interface ListHandle<Item = number>
  extends ControlHandle, ItemCalls<Item>, ColumnCalls<Item>, StateCalls, GeometryCalls {}

function createListHandle(list: List, scroller: ScrollerRef): ListHandle<unknown> {
  const itemCalls = createItemCalls(list);
  return {
    ...createControlHandle(list.engine, scroller),
    ...itemCalls,
    ...createColumnCalls(list),
    ...settling(
      list.engine,
      createStateCalls(list, (index) => itemCalls.getItemText(index)),
    ),
    ...settling(list.engine, createGeometryCalls(list, scroller)),
  };
}

function ListView(props: ListCtrlProps<unknown>, ref: ForwardedRef<ListHandle<unknown>>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [list] = useState(() => new List(props, assumedSize(props.style)));
  const [input] = useState(() => new ListInput(list));
  const isVirtual = props.itemCount !== undefined;
  useEngine(list.engine, () => list.configure(props));
  useLayoutEffect(() => list.source.followModel(), [list, props.model, isVirtual]);
  useImperativeHandle(ref, () => createListHandle(list, scroller), [list]);
  return (
    <Surface
      engine={list.engine}
      scrollerRef={scroller}
      control={props}
      hooks={input.hooks(props)}
      view={viewOf(props)}
      rowHeight={rowHeightOf(props)}
    />
  );
}

/** Items as a report, a wrapping list or icons. Nothing that it does to a virtual list takes time by the count. */
export const ListCtrl = /* @__PURE__ */ forwardRef(ListView) as <Item = number>(
  props: ListCtrlProps<Item> & { ref?: Ref<ListHandle<NoInfer<Item>>> },
) => ReactNode;
