import { Fragment, type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { isRightToLeft } from '../../controls/surface/coordinates.js';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import type { ClientPoint } from '../../engine/events.js';
import { type Command, execute, isEnabled, isOffered, type MenuSpec } from '../commands/command.js';
import { useShortcutText } from '../input/shortcuts.js';
import { type Editor, useEditor } from '../session/editor.js';
import { Icon } from './icon.js';

const WINDOW_MARGIN = 4;

interface MenuProps {
  spec: MenuSpec;
  /** Where its starting top corner belongs. */
  at: ClientPoint;
  /** The button that opened it. A context menu has none. */
  opener?: HTMLElement;
}

export function openMenu({ overlays }: Editor, props: MenuProps): void {
  overlays.showMenu({ identity: props.spec, content: <Menu key={props.spec.label} {...props} /> });
}

/** Where a menu hangs from a button. */
export function pointBelow(button: HTMLElement): ClientPoint {
  const { left, right, bottom } = button.getBoundingClientRect();
  return { clientX: isRightToLeft(button) ? right : left, clientY: bottom + 2 };
}

/** A submenu takes the place of its parent, which suits a narrow window and a finger. */
function Menu({ spec, at, opener }: MenuProps): ReactNode {
  const editor = useEditor();
  const { overlays, session, strings } = editor;
  const element = useRef<HTMLDivElement>(null);
  const [shown, setShown] = useState(spec);
  // A context menu is about one row, and leaves out what does not apply to it.
  const isListed = opener || shown !== spec ? isOffered : isEnabled;
  const groups = shown.groups.map((group) => group.filter((entry) => isListed(editor, entry)));

  useLayoutEffect(() => {
    place(element.current!, at);
    itemsOf(element.current!)[Number(shown !== spec)]?.focus({ preventScroll: true });
  }, [at, shown, spec]);

  const close = (): void => {
    (opener ?? session.pane.control).focus();
    overlays.showMenu(null);
  };
  const choose = (entry: Command | MenuSpec): void => {
    if ('groups' in entry) {
      // The item is about to go, and a loss of focus would close the menu.
      element.current!.focus();
      setShown(entry);
    } else {
      overlays.showMenu(null);
      session.pane.control.focus();
      execute(editor, entry);
    }
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const { key, currentTarget } = event;
    const focused = event.target as HTMLElement;
    const [inwards, outwards] = isRightToLeft(currentTarget)
      ? ['ArrowLeft', 'ArrowRight']
      : ['ArrowRight', 'ArrowLeft'];
    if (key === 'Enter' || key === ' ') return;
    event.preventDefault();
    if (shown !== spec && (key === outwards || key === 'Escape')) choose(spec);
    else if (key === 'Escape' || key === 'Tab') close();
    else if (key === inwards && focused.ariaHasPopup) focused.click();
    else itemForKey(itemsOf(currentTarget), focused, key)?.focus();
  };

  return (
    <div
      ref={element}
      className="wxe-menu"
      role="menu"
      aria-label={strings[shown.label]}
      popover="manual"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      // Safari does not focus a button that is pressed, and the menu would close before the click.
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || overlays.showMenu(null)}
    >
      {shown !== spec && (
        <button type="button" role="menuitem" tabIndex={-1} onClick={() => choose(spec)} onMouseMove={takeFocus}>
          <Icon name="back" />
          <span>{strings.back}</span>
        </button>
      )}
      {groups
        .filter((group) => group.length > 0)
        .map((group, index) => (
          <Fragment key={group[0]!.label}>
            {(index > 0 || shown !== spec) && <hr />}
            {group.map((entry) => (
              <MenuItem key={entry.label} entry={entry} onChoose={() => choose(entry)} />
            ))}
          </Fragment>
        ))}
    </div>
  );
}

function MenuItem({ entry, onChoose }: { entry: Command | MenuSpec; onChoose: () => void }): ReactNode {
  const editor = useEditor();
  const spell = useShortcutText();
  const command = 'groups' in entry ? undefined : entry;
  const isChecked = command?.isChecked?.(editor);
  const isUsable = isEnabled(editor, entry);
  const shortcut = entry.keys?.[0];
  return (
    <button
      type="button"
      role={isChecked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      tabIndex={-1}
      aria-checked={isChecked}
      aria-haspopup={command ? undefined : 'menu'}
      aria-disabled={!isUsable || undefined}
      aria-keyshortcuts={shortcut?.replace('Mod', spell('Mod') === 'Ctrl' ? 'Control' : 'Meta')}
      onClick={isUsable ? onChoose : undefined}
      onMouseMove={takeFocus}
    >
      {isChecked && <Icon name="check" />}
      <span>{editor.strings[entry.label]}</span>
      {shortcut && <kbd aria-hidden>{spell(shortcut)}</kbd>}
      {!command && <Icon name="forward" />}
    </button>
  );
}

function takeFocus({ currentTarget }: { currentTarget: HTMLElement }): void {
  currentTarget.focus({ preventScroll: true });
}

function itemsOf(menu: HTMLElement): HTMLElement[] {
  return [...menu.querySelectorAll('button')];
}

/** The arrows go round the ends, and a letter goes to the next item that starts with it. */
function itemForKey(items: HTMLElement[], focused: HTMLElement, key: string): HTMLElement | undefined {
  if (key === 'Home' || key === 'End') return items.at(key === 'Home' ? 0 : -1);
  const next = items.indexOf(focused) + 1;
  const onwards = [...items.slice(next), ...items.slice(0, next)];
  if (key === 'ArrowDown' || key === 'ArrowUp') return onwards.at(key === 'ArrowDown' ? 0 : -2);
  return key.length === 1
    ? onwards.find((item) => item.textContent.toLowerCase().startsWith(key.toLowerCase()))
    : undefined;
}

/** In the top layer, so that no ancestor clips it, and wholly inside the window. */
function place(menu: HTMLElement, { clientX, clientY }: ClientPoint): void {
  // jsdom has no popovers.
  (menu as Partial<HTMLElement>).togglePopover?.(true);
  const { clientWidth } = menu.ownerDocument.documentElement;
  const fit = (start: number, size: number, room: number): string =>
    `${Math.max(WINDOW_MARGIN, Math.min(start, room - size - WINDOW_MARGIN))}px`;
  menu.style.left = fit(clientX - (isRightToLeft(menu) ? menu.offsetWidth : 0), menu.offsetWidth, clientWidth);
  menu.style.top = fit(clientY, menu.offsetHeight, innerHeight);
}
