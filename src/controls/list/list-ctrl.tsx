'use client';
import { type ForwardedRef, forwardRef, type ReactNode, type Ref, useImperativeHandle, useState } from 'react';
import { asCommands, type ControlHandle, createControlHandle, type FeatureCalls } from '../control-handle.js';
import { Surface } from '../surface/surface.js';
import { useControl } from '../control.js';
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
  extends ControlHandle, FeatureCalls<Item>, ItemCalls<Item>, ColumnCalls<Item>, StateCalls<Item>, GeometryCalls {}

function createListHandle(list: List): ListHandle<unknown> {
  const itemCalls = createItemCalls(list);
  const stateCalls = createStateCalls(list, (index) => itemCalls.getItemText(index));
  return {
    ...createControlHandle(list.control),
    // These catch up only where they must, so that filling a list stays linear.
    ...itemCalls,
    ...createColumnCalls(list),
    ...asCommands(list.parts, { ...stateCalls, ...createGeometryCalls(list) }),
  };
}

const createInput = (list: List): ListInput => new ListInput(list);

function ListView(props: ListCtrlProps<unknown>, ref: ForwardedRef<ListHandle<unknown>>): ReactNode {
  const [list] = useState(() => new List(props, createInput));
  const isVirtual = props.itemCount !== undefined;
  useControl(list.control, () => list.configure(props));
  useLayoutEffect(() => list.source.followModel(), [list, props.model, isVirtual]);
  useImperativeHandle(ref, () => createListHandle(list), [list]);
  return <Surface control={list.control} props={props} view={viewOf(props)} rowHeight={rowHeightOf(props)} />;
}

/** Items as a report, a wrapping list or icons. Nothing that it does to a virtual list takes time by the count. */
export const ListCtrl = /* @__PURE__ */ forwardRef(ListView) as <Item = number>(
  props: ListCtrlProps<Item> & { ref?: Ref<ListHandle<NoInfer<Item>>> },
) => ReactNode;
