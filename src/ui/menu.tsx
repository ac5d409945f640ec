import {
  Fragment,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { foldText } from '../base/fold.js';
import { isApple } from '../base/keys.js';
import { useShortcutText } from './shortcut-text.js';
import { type Anchor, KEEP_EVENTS, useBorrowedFocus, useOutsideClose, usePlacement } from './use-popup.js';

export interface MenuItem {
  readonly label: string;
  /** Such as `Mod+Shift+Z`, where `Mod` is Ctrl or ⌘. It is only shown: the menu does not listen for it. */
  readonly shortcut?: string;
  /** Makes the item a checkbox or, with `radio`, one of several choices. */
  readonly checked?: boolean;
  readonly radio?: boolean;
  readonly disabled?: boolean;
  /** Makes the item open a submenu. */
  readonly entries?: readonly MenuEntry[];
  /** Called after the focus has gone back and `onClose` has been called, and still within the user's gesture. */
  readonly onSelect?: () => void;
}

/** A separator that would be first, last or beside another is left out. */
export type MenuEntry = MenuItem | 'separator';

export interface MenuProps {
  /** Its name for a screen reader. */
  label: string;
  entries: readonly MenuEntry[];
  anchor: Anchor;
  /** Asks the owner to stop rendering the menu. */
  onClose: () => void;
}

/** Long enough for the pointer to cross other items on its way to an open submenu. */
const HOVER_MILLISECONDS = 180;

/** A menu that is open for as long as it is rendered. It takes the focus, and gives it back when it closes. */
export function Menu({ label, entries, anchor, onClose }: MenuProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  usePlacement(element, anchor);
  useOutsideClose(element, anchor, onClose);
  const returnFocus = useBorrowedFocus(element, anchor, firstItemOf);
  const finish = (item?: MenuItem): void => {
    returnFocus();
    onClose();
    item?.onSelect?.();
  };
  return <MenuPanel element={element} label={label} entries={entries} onFinish={finish} />;
}

interface PanelProps {
  element: RefObject<HTMLDivElement | null>;
  label: string;
  entries: readonly MenuEntry[];
  /** Closes every level, with the item that was chosen, if any. */
  onFinish: (item?: MenuItem) => void;
  /** Closes this level alone. Only a submenu has it. */
  onBack?: () => void;
}

interface OpenSubmenu {
  readonly index: number;
  readonly opener: HTMLElement;
  /** False when it was opened by hovering, which leaves the focus on the opener. */
  readonly takesFocus: boolean;
}

function MenuPanel({ element, label, entries, onFinish, onBack }: PanelProps): ReactNode {
  const [submenu, setSubmenu] = useState<OpenSubmenu | null>(null);
  const hoverTimer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const stopHover = (): void => clearTimeout(hoverTimer.current);
  useEffect(() => () => clearTimeout(hoverTimer.current), []);

  const choose = (item: MenuItem, index: number, opener: HTMLElement): void => {
    stopHover();
    if (item.disabled) return;
    if (item.entries) setSubmenu({ index, opener, takesFocus: true });
    else onFinish(item);
  };
  const hover = (
    item: MenuItem,
    index: number,
    { currentTarget: opener, pointerType }: PointerEvent<HTMLElement>,
  ): void => {
    if (pointerType === 'touch') return;
    opener.focus({ preventScroll: true });
    stopHover();
    const next = item.entries && !item.disabled ? { index, opener, takesFocus: false } : null;
    hoverTimer.current = setTimeout(() => setSubmenu(next), HOVER_MILLISECONDS);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const { key, currentTarget } = event;
    const focused = event.target as HTMLElement;
    const isRightToLeft = getComputedStyle(currentTarget).direction === 'rtl';
    const [inwards, outwards] = isRightToLeft ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    event.stopPropagation();
    event.preventDefault();
    stopHover();
    if (onBack && (key === outwards || key === 'Escape')) onBack();
    else if (key === 'Escape' || key === 'Tab') onFinish();
    else if (key === 'Enter' || key === ' ' || (key === inwards && focused.ariaHasPopup)) focused.click();
    else {
      setSubmenu(null);
      itemForKey(itemsOf(currentTarget), focused, key)?.focus();
    }
  };

  return (
    <div
      {...KEEP_EVENTS}
      ref={element}
      className="wxv-theme wxu-popup wxu-menu"
      role="menu"
      aria-label={label}
      popover="manual"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      // On Windows the Menu key asks for the browser's menu when it is released, and by then this one has the focus.
      onContextMenu={(event) => {
        event.preventDefault();
        event.stopPropagation();
      }}
    >
      {withoutSpareSeparators(entries).map((entry, index) =>
        entry === 'separator' ? (
          <hr key={index} />
        ) : (
          <Fragment key={index}>
            <Item
              item={entry}
              isOpen={submenu?.index === index}
              onChoose={(opener) => choose(entry, index, opener)}
              onHover={(event) => hover(entry, index, event)}
              onLeave={stopHover}
            />
            {entry.entries && submenu?.index === index && (
              <Submenu state={submenu} item={entry} onFinish={onFinish} onClose={() => setSubmenu(null)} />
            )}
          </Fragment>
        ),
      )}
    </div>
  );
}

interface SubmenuProps {
  state: OpenSubmenu;
  item: MenuItem;
  onFinish: (item?: MenuItem) => void;
  onClose: () => void;
}

function Submenu({ state, item, onFinish, onClose }: SubmenuProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  usePlacement(element, state.opener, 'beside');
  useLayoutEffect(() => {
    if (state.takesFocus) firstItemOf(element.current!)?.focus({ preventScroll: true });
  }, [state]);
  const back = (): void => {
    state.opener.focus();
    onClose();
  };
  return <MenuPanel element={element} label={item.label} entries={item.entries!} onFinish={onFinish} onBack={back} />;
}

interface ItemProps {
  item: MenuItem;
  isOpen: boolean;
  onChoose: (element: HTMLElement) => void;
  onHover: (event: PointerEvent<HTMLElement>) => void;
  onLeave: () => void;
}

function Item({ item, isOpen, onChoose, onHover, onLeave }: ItemProps): ReactNode {
  const { label, shortcut, checked, radio, disabled, entries } = item;
  const spell = useShortcutText();
  return (
    <div
      role={radio ? 'menuitemradio' : checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      tabIndex={-1}
      aria-checked={radio ? !!checked : checked}
      aria-haspopup={entries && 'menu'}
      aria-expanded={entries && isOpen}
      aria-disabled={disabled ? true : undefined}
      aria-keyshortcuts={shortcut?.replace('Mod', isApple() ? 'Meta' : 'Control')}
      onClick={({ currentTarget }) => onChoose(currentTarget)}
      onPointerMove={onHover}
      onPointerLeave={onLeave}
    >
      <span>{label}</span>
      {shortcut && (
        <kbd aria-hidden dir="ltr">
          {spell(shortcut)}
        </kbd>
      )}
    </div>
  );
}

function withoutSpareSeparators(entries: readonly MenuEntry[]): MenuEntry[] {
  const lastItem = entries.findLastIndex((entry) => entry !== 'separator');
  return entries.filter((entry, at) => entry !== 'separator' || (at < lastItem && typeof entries[at - 1] === 'object'));
}

function itemsOf(menu: HTMLElement): HTMLElement[] {
  return [...menu.children].filter((child): child is HTMLElement => child.matches('[role^=menuitem]'));
}

function firstItemOf(menu: HTMLElement): HTMLElement | null {
  return itemsOf(menu)[0] ?? null;
}

/** The arrows go round the ends, and a letter goes to the next item that starts with it. */
function itemForKey(items: HTMLElement[], focused: HTMLElement, key: string): HTMLElement | undefined {
  if (key === 'Home' || key === 'End') return items.at(key === 'Home' ? 0 : -1);
  const at = items.indexOf(focused);
  if (key === 'ArrowUp') return items.at(Math.max(at, 0) - 1);
  const onwards = [...items.slice(at + 1), ...items.slice(0, at + 1)];
  if (key === 'ArrowDown') return onwards[0];
  return key.length === 1 ? onwards.find((item) => foldText(item.textContent).startsWith(foldText(key))) : undefined;
}
