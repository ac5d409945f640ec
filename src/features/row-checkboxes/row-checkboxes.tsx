import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { isRightClick } from '../../base/keys.js';
import { defineFeature, type Feature, type FeatureHost, type FeatureInstance } from '../../controls/feature/feature.js';
import type { RowAddress } from '../../engine/rows/branch.js';
import type { Tick } from './ticked-items.js';
import { TreeSelection } from './tree-selection.js';

const COLUMN_ID = 'wxv-checkboxes';
const COLUMN_WIDTH = 40;

const ENGLISH = {
  selectRow: 'Select row',
  selectAll: 'Select all rows',
  tooMany: 'There are too many rows beneath this one to select.',
};

export interface RowCheckboxesOptions {
  strings?: Partial<typeof ENGLISH>;
}

/**
 * A pinned column of checkboxes that show and change the selection, which becomes multiple. A parent's box stands for
 * its descendants that pass the filters, open or closed, and `getSelections` lists them all.
 */
export function rowCheckboxes<Item>(options: RowCheckboxesOptions = {}): Feature<Item, undefined> {
  return defineFeature(rowCheckboxes, options, create<Item>);
}

function create<Item>(host: FeatureHost<Item>, options: () => RowCheckboxesOptions): FeatureInstance<Item, undefined> {
  const { tree, selection, cursor, cells, viewport } = host;
  const strings = (): typeof ENGLISH => ({ ...ENGLISH, ...options().strings });
  const header = createStore<{ tick: Tick; isDisabled: boolean; label: string }>(() => ({
    tick: false,
    isDisabled: false,
    label: strings().selectAll,
  }));
  /** A list needs none: its ticks are its selected rows. */
  let deep: TreeSelection<Item> | undefined;
  let followed: { readonly model: unknown; readonly stop: () => void } | undefined;
  let drawn = { rows: selection.snapshot(), revision: deep?.revision };

  function followModel(isWanted: boolean): void {
    const model = isWanted && !tree.isFlat ? tree.model : undefined;
    selection.isSticky = isWanted;
    if (model === followed?.model) return;
    followed?.stop();
    selection.hasLostRows ||= !!deep && deep.count > selection.count;
    selection.deep = deep = model && new TreeSelection(host, () => host.messages.warn(strings().tooMany));
    followed = deep && { model, stop: model!.addNotifier(deep) };
    deep?.adopt(new Map(), false);
  }

  const tickOfAll = (): Tick =>
    deep?.ticks.ofRows(tree.root) ?? (selection.count > 0 && (selection.count === tree.rowCount || 'mixed'));
  /** Rows that a server has not sent cannot be named, so a box that would stand for them is not offered. */
  const canTickAll = (): boolean => tree.rowCount > 0 && !tree.flattenedTree;
  const hasBox = (item: Item): boolean => !(tree.flattenedTree && cells.isGroup(item));

  function toggleAll(): void {
    if (!canTickAll() || !host.editing.commit()) return;
    if (tickOfAll() === true) cursor.unselectAll('user');
    else cursor.selectAll('user');
  }

  function toggle(address: RowAddress<Item>, extend: boolean): void {
    const how = !hasBox(address.branch.itemAt(address.position)) ? 'keep' : extend ? 'extend' : 'toggle';
    cursor.moveTo(address, how, 'user');
  }

  // The same element for the same state, so that a row is drawn again only when its own box changes.
  const boxes = new Map<string, ReactNode>();
  function boxFor(tick: Tick): ReactNode {
    const label = strings().selectRow;
    const key = `${tick} ${label}`;
    if (!boxes.has(key)) boxes.set(key, <Box tick={tick} label={label} />);
    return boxes.get(key);
  }

  return {
    api: undefined,
    needsMultiple: true,
    columns: [
      {
        id: COLUMN_ID,
        title: '',
        modelColumn: -1,
        isUtility: true,
        pinned: 'start',
        width: COLUMN_WIDTH,
        flex: 0,
        resizable: false,
      },
    ],
    connect: () => () => followModel(false),
    afterConfigure: () => followModel(viewport.hasCells),
    beforeFrame() {
      // A model may become a tree, or a list, without a render.
      followModel(viewport.hasCells);
      const hasChanged = drawn.revision !== deep?.revision || !selection.equals(drawn.rows);
      if (hasChanged) {
        drawn = { rows: selection.snapshot(), revision: deep?.revision };
        host.redraw();
      }
      const [shown, isDisabled, label] = [header.getState(), !canTickAll(), strings().selectAll];
      const tick = hasChanged || !deep ? tickOfAll() : shown.tick;
      if (tick !== shown.tick || isDisabled !== shown.isDisabled || label !== shown.label) {
        header.setState({ tick, isDisabled, label });
      }
    },
    decorateCell(item, row, { id }) {
      if (id !== COLUMN_ID || !hasBox(item)) return undefined;
      return { before: boxFor(deep?.ticks.get(item) ?? selection.has(tree.addressAt(row)!)) };
    },
    HeaderContent({ column }) {
      const state = useStore(header);
      return column.id === COLUMN_ID && <Box {...state} onClick={() => host.run(toggleAll)} />;
    },
    onPress({ address, column }, event) {
      if (!address) return viewport.hasCells;
      if (column?.id !== COLUMN_ID || event.button !== 0 || isRightClick(event)) return false;
      cursor.setColumn(COLUMN_ID, 'row');
      toggle(address, event.shiftKey);
      return true;
    },
    onKey({ key, ctrl, alt, shift }) {
      if (cursor.columnId !== COLUMN_ID || ctrl || alt) return false;
      if (cursor.zone === 'header' && (key === ' ' || key === 'Enter')) toggleAll();
      else if (key === ' ' && cursor.address) {
        viewport.reveal(cursor.address);
        toggle(cursor.address, shift);
      } else return false;
      return true;
    },
  };
}

interface BoxProps {
  tick: Tick;
  label: string;
  isDisabled?: boolean;
  onClick?: () => void;
}

/** It takes the clicks of its whole cell, and no focus, since the grid is one tab stop and has keys for it. */
function Box({ tick, label, isDisabled, onClick }: BoxProps): ReactNode {
  return (
    <span className="wxv-row-box" data-control="row-box" onClick={onClick}>
      <span
        className="wxv-check"
        role="checkbox"
        aria-checked={tick}
        aria-label={label}
        aria-disabled={isDisabled || undefined}
      />
    </span>
  );
}
