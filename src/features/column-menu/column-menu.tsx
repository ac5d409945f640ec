import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { reuse } from '../../base/reuse.js';
import {
  defineFeature,
  type Feature,
  type FeatureHost,
  type FeatureInstance,
  type FeatureMenuItem,
  type MenuTarget,
} from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import { findHeaderButton, HeaderButton } from '../../ui/header-button.js';
import { Menu, type MenuEntry, type MenuItem } from '../../ui/menu.js';
import type { Anchor } from '../../ui/use-popup.js';
import { ColumnChooser } from './column-chooser.js';
import { canHide, hide, layoutItems, sortItems } from './header-entries.js';
import { clipboardItems, exportItems, type MenuExport } from './row-entries.js';
import { type ColumnMenuStrings, ENGLISH } from './strings.js';

export interface ColumnMenuOptions<Item> {
  /** More items for a header's menu. It is asked when the menu opens. */
  headerItems?: (target: { readonly columnId: string }) => readonly FeatureMenuItem[];
  /** More items for the rows' menu. `item` is `null` on a group and beside the rows. */
  rowItems?: (target: {
    readonly item: Item | null;
    readonly columnId: string | undefined;
  }) => readonly FeatureMenuItem[];
  /** `false` leaves the rows with the browser's menu. */
  rowMenu?: boolean;
  /** More formats for the Export submenu, after CSV. */
  exports?: readonly MenuExport[];
  /** Of exported files, without the extension. Default `'export'`. */
  fileName?: string;
  /** The ids of columns that the user can neither hide nor show. */
  locked?: readonly string[];
  strings?: Partial<ColumnMenuStrings>;
}

export interface ColumnMenuCalls {
  /** Opens the column chooser below an element, such as a toolbar's button, or else in the control's corner. */
  openChooser(anchor?: HTMLElement): void;
}

interface MenuFrame<Item> {
  readonly strings: ColumnMenuStrings;
  readonly choosable: readonly Column<Item>[];
  /** `owner` is the id of the column whose header it belongs to. */
  readonly menu: { label: string; entries: MenuEntry[]; anchor: Anchor; owner: string | undefined } | null;
  readonly chooser: Anchor | null;
}

const DOTS = [3, 8, 13].map((y) => `M6.6 ${y}a1.4 1.4 0 1 0 2.8 0 1.4 1.4 0 1 0-2.8 0`).join('');

/** A menu for each header, a column chooser, and a context menu for the rows. */
export function columnMenu<Item>(options: ColumnMenuOptions<Item> = {}): Feature<Item, ColumnMenuCalls> {
  return defineFeature(columnMenu, options, create<Item>);
}

function create<Item>(
  host: FeatureHost<Item>,
  options: () => ColumnMenuOptions<Item>,
): FeatureInstance<Item, ColumnMenuCalls> {
  const { columns, cursor } = host;
  const isChoosable = ({ id, spec }: Column<Item>): boolean => !spec.isUtility && !options().locked?.includes(id);
  const readFrame = (before?: MenuFrame<Item>): MenuFrame<Item> => ({
    menu: null,
    chooser: null,
    ...before,
    strings: reuse(before?.strings, { ...ENGLISH, ...options().strings }),
    choosable: reuse(before?.choosable, columns.all.filter(isChoosable)),
  });
  const store = createStore(() => readFrame());

  /** At a point, since the header that it was opened from may be hidden next. */
  const openChooser = (near: Anchor): void => {
    const { left, top, bottom } =
      'clientX' in near ? new DOMRect(near.clientX, near.clientY) : near.getBoundingClientRect();
    store.setState({ chooser: { clientX: left, clientY: near === host.scroller() ? top : bottom } });
  };

  function headerSections(target: MenuTarget<Item>, anchor: Anchor): (readonly AnyItem[])[] {
    const { strings } = store.getState();
    const { column } = target;
    const chooser = { label: strings.chooseColumns, onSelect: () => openChooser(anchor) };
    if (!column || column.spec.isUtility) return [[chooser]];
    const disabled = !isChoosable(column) || !canHide(host);
    return [
      sortItems(host, column, strings),
      ...host.menuItems(target),
      layoutItems(host, column, strings),
      [{ label: strings.hide, disabled, onSelect: () => hide(host, column.id) }, chooser],
      options().headerItems?.({ columnId: column.id }) ?? [],
    ];
  }

  function rowSections(target: MenuTarget<Item>): (readonly AnyItem[])[] {
    const { strings } = store.getState();
    const { item, column } = target;
    const own = item === null || host.cells.isGroup(item) ? null : host.tree.publicItem(item);
    return [
      clipboardItems(host, strings),
      ...host.menuItems(target),
      exportItems(host, strings, options()),
      options().rowItems?.({ item: own, columnId: column?.spec.isUtility ? undefined : column?.id }) ?? [],
    ];
  }

  function open(target: MenuTarget<Item>, anchor: Anchor): boolean {
    const isHeader = target.zone === 'header';
    if (!isHeader && options().rowMenu === false) return false;
    if (!host.editing.commit()) return true;
    const { strings } = store.getState();
    const { column } = target;
    const sections = isHeader ? headerSections(target, anchor) : rowSections(target);
    const entries = sections.flatMap((items): MenuEntry[] => [
      ...items.map((item) => toMenuItem(item, host.run)),
      'separator',
    ]);
    const label = !isHeader
      ? strings.rowMenu
      : column?.spec.title
        ? strings.menuOf(column.spec.title)
        : strings.columns;
    store.setState({ menu: { label, entries, anchor, owner: isHeader ? column?.id : undefined } });
    return true;
  }

  function openAtButton(id: string | null): boolean {
    const [column, scroller] = [columns.byId(id), host.scroller()];
    if (!column || !scroller || !host.editing.commit()) return false;
    scroller.focus({ preventScroll: true });
    return open(
      { zone: 'header', column, item: null },
      findHeaderButton(scroller, columns.shown.indexOf(column), 'menu'),
    );
  }

  function MenuButton({ column: { id, spec } }: { column: Column<Item> }): ReactNode {
    const { strings, menu } = useStore(store);
    if (spec.isUtility) return null;
    const onPress = (): unknown => host.run(() => openAtButton(id));
    const title = strings.menuOf(spec.title);
    return <HeaderButton name="menu" title={title} icon={DOTS} isOpen={menu?.owner === id} onPress={onPress} />;
  }

  function Overlay(): ReactNode {
    const { menu, chooser, choosable, strings } = useStore(store);
    if (menu) return <Menu key={menu.label} {...menu} onClose={() => store.setState({ menu: null })} />;
    const close = (): void => store.setState({ chooser: null });
    return chooser && <ColumnChooser parts={host} anchor={chooser} onClose={close} {...{ choosable, strings }} />;
  }

  return {
    api: {
      openChooser(anchor) {
        const scroller = host.scroller();
        if (anchor) store.setState({ chooser: anchor });
        else if (scroller) openChooser(scroller);
      },
    },
    beforeFrame: () => store.setState((frame) => reuse(frame, readFrame(frame)), true),
    HeaderContent: MenuButton,
    Overlay,
    onContextMenu: open,
    onKey: ({ key, alt }) => key === 'ArrowDown' && alt && cursor.zone === 'header' && openAtButton(cursor.columnId),
  };
}

type AnyItem = MenuItem & FeatureMenuItem;

/** Has an item, and those of its submenu, run as commands of the user. */
function toMenuItem({ items, entries, onSelect, ...item }: AnyItem, run: (command: () => void) => void): MenuItem {
  return {
    ...item,
    entries: (items ?? entries)?.map((entry) => (entry === 'separator' ? entry : toMenuItem(entry, run))),
    onSelect: onSelect && (() => run(onSelect)),
  };
}
