import { type ReactNode, useState } from 'react';
import { Menu, type MenuEntry } from '../../ui/menu.js';
import type { Anchor } from '../../ui/use-popup.js';
import { type CommandEntry, type CommandMenu, type CommandRunner, useRunner } from '../commands/command.js';
import type { Overlays } from '../session/overlays.js';

interface MenuRequest {
  readonly menu: CommandMenu;
  readonly anchor: Anchor;
  /** A context menu is about one row, and leaves out what does not apply to it. */
  readonly hidesDisabled?: boolean;
}

/** Resolves when the menu has closed. */
export async function showMenu(overlays: Overlays, runner: CommandRunner, request: MenuRequest): Promise<void> {
  const { menu, anchor, hidesDisabled } = request;
  const entries = entriesOf(runner, menu, hidesDisabled);
  await overlays.show((close) => <Menu label={menu.label} entries={entries} anchor={anchor} onClose={close} />);
}

function entriesOf(runner: CommandRunner, { groups }: CommandMenu, hidesDisabled = false): MenuEntry[] {
  const isListed = (entry: CommandEntry): boolean =>
    hidesDisabled ? runner.isEnabled(entry) : runner.isOffered(entry);
  return groups.flatMap((group) => ['separator', ...group.filter(isListed).map((entry) => toMenuEntry(runner, entry))]);
}

function toMenuEntry(runner: CommandRunner, entry: CommandEntry): MenuEntry {
  const item = { label: entry.label, shortcut: entry.keys?.[0], disabled: !runner.isEnabled(entry) };
  if ('groups' in entry) return { ...item, entries: entriesOf(runner, entry) };
  const onSelect = (): void => {
    runner.focusRows();
    runner.run(entry);
  };
  return { ...item, checked: entry.isChecked?.(), radio: entry.isChoice, onSelect };
}

export function MenuButton({ menu, overlays }: { menu: CommandMenu; overlays: Overlays }): ReactNode {
  const runner = useRunner();
  const [isOpen, setOpen] = useState(false);
  const open = async (anchor: HTMLElement): Promise<void> => {
    // Safari does not focus a button that is clicked.
    anchor.focus();
    setOpen(true);
    await showMenu(overlays, runner, { menu, anchor });
    setOpen(false);
  };
  return (
    <button
      type="button"
      className="wxe-button"
      aria-haspopup="menu"
      aria-expanded={isOpen}
      onClick={({ currentTarget }) => (isOpen ? overlays.close() : void open(currentTarget))}
      onKeyDown={(event) => {
        if (event.key !== 'ArrowDown' || event.defaultPrevented) return;
        event.preventDefault();
        void open(event.currentTarget);
      }}
    >
      <span>{menu.label}</span>
    </button>
  );
}
