import type { ControlProps } from '../../controls/control-props.js';
import type { Gap } from '../edits/placing.js';
import type { Session } from '../session/session.js';
import type { CellOptions } from './cells.js';
import type { ActivationEvent } from './use-activation.js';

export interface MenuPoint {
  readonly clientX: number;
  readonly clientY: number;
}

/** The props that the tree's control and a flat view's have in common. */
export interface GridProps extends ControlProps {
  multiple: boolean;
  rowHeight: number;
  onSelectionChanged: () => void;
  onItemActivated: (event: ActivationEvent) => void;
  /** The tree's name for it, and a list's. */
  onItemStartEditing: (event: ActivationEvent) => void;
  onBeginLabelEdit: (event: ActivationEvent) => void;
  onItemContextMenu: (point: MenuPoint) => void;
}

export interface ViewProps {
  session: Session;
  cells: CellOptions;
  grid: GridProps;
  /** Moves the selection to where it was dragged. */
  onDrop: (gap: Gap) => void;
}
