import type { ReactNode } from 'react';

interface Props {
  /** Tells the buttons of one header apart. */
  name: string;
  title: string;
  /** A filled path in a box of 16 by 16. */
  icon: string;
  /** Whether it marks a state of the column. It then shows however narrow the column is. */
  isActive?: boolean;
  isOpen: boolean;
  onPress: () => void;
}

/**
 * A button in a column's header, which takes only the room that the title leaves. It is for the pointer, and its owner
 * must offer a key too: a screen reader would otherwise read its name as part of the title, with every cell.
 */
export function HeaderButton({ name, title, icon, isActive, isOpen, onPress }: Props): ReactNode {
  return (
    <span className="wxu-header-button" data-control={name} data-active={isActive} data-open={isOpen} aria-hidden>
      <button
        type="button"
        tabIndex={-1}
        title={title}
        onMouseDown={(event) => event.preventDefault()}
        onClick={onPress}
      >
        <svg viewBox="0 0 16 16">
          <path d={icon} />
        </svg>
      </button>
    </span>
  );
}

/** Where to open a popup for the column at a position: its header button of that name, or else the grid. */
export function findHeaderButton(scroller: HTMLElement, position: number, name: string): HTMLElement {
  const header = `[role=columnheader][aria-colindex="${position + 1}"]`;
  return scroller.querySelector<HTMLElement>(`${header} > [data-control=${name}]`) ?? scroller;
}
