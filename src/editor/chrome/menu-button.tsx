import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { MenuSpec } from '../commands/command.js';
import { useEditor } from '../session/editor.js';
import { openMenu, pointBelow } from './menu.js';

export function MenuButton({ spec }: { spec: MenuSpec }): ReactNode {
  const editor = useEditor();
  const isOpen = useStore(editor.overlays.store, ({ menu }) => menu?.identity === spec);
  const open = (opener: HTMLElement): void => {
    opener.focus();
    openMenu(editor, { spec, opener, at: pointBelow(opener) });
  };
  return (
    <button
      type="button"
      className="wxe-button"
      aria-haspopup="menu"
      aria-expanded={isOpen}
      // Taking the focus would close the open menu, and the click would then open it again.
      onMouseDown={(event) => isOpen && event.preventDefault()}
      onClick={({ currentTarget }) => (isOpen ? currentTarget.focus() : open(currentTarget))}
      onKeyDown={(event) => {
        if (event.key !== 'ArrowDown' || event.defaultPrevented) return;
        event.preventDefault();
        open(event.currentTarget);
      }}
    >
      <span>{editor.strings[spec.label]}</span>
    </button>
  );
}
