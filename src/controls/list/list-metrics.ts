import type { Rect, Size } from '../../engine/geometry/layout.js';
import { checkSize, DEFAULT_ROW_HEIGHT } from '../control-props.js';
import type { ListCtrlProps } from './list-props.js';

// These repeat the stylesheet, so that geometry needs no DOM and holds for items that are not drawn.
const CELL_PADDING = 8;
const GAP = 6;
const MARK_SIZE = 16;
const TILE_MARGIN = 2;
const ICON_TOP = 8;
const ICON_LABEL_HEIGHT = 40;

type Look = Pick<ListCtrlProps, 'view' | 'iconSize' | 'smallIconSize' | 'rowHeight' | 'itemSpacing'>;

export function rowHeightOf({ rowHeight = DEFAULT_ROW_HEIGHT }: Look): number {
  return checkSize('rowHeight', rowHeight);
}

export function imageSizeOf({ view, iconSize = 32, smallIconSize = 16 }: Look): number {
  return view === 'icon' ? checkSize('iconSize', iconSize) : checkSize('smallIconSize', smallIconSize);
}

/** The room for one item outside the report view. */
export function spacingOf(look: Look): Size {
  const size = imageSizeOf(look);
  const natural =
    look.view === 'icon'
      ? { width: Math.max(104, size + 40), height: ICON_TOP + size + GAP + ICON_LABEL_HEIGHT }
      : { width: 200, height: Math.max(rowHeightOf(look), size + 2 * TILE_MARGIN) };
  const { width, height } = look.itemSpacing ?? natural;
  return { width: checkSize('itemSpacing.width', width), height: checkSize('itemSpacing.height', height) };
}

export interface CellContent {
  /** How many of a checkbox and a state image there are. */
  readonly marks: number;
  readonly hasImage: boolean;
}

/** The room before a label that is beside its images. */
export function leadOf(look: Look, { marks, hasImage }: CellContent): number {
  return marks * (MARK_SIZE + GAP) + (hasImage ? imageSizeOf(look) + GAP : 0);
}

export interface CellParts {
  readonly stateIcon: Rect;
  readonly icon: Rect;
  readonly label: Rect;
}

/** Divides a cell or tile. A part that is absent has no width. */
export function partsOf(cell: Rect, look: Look, { marks, hasImage }: CellContent): CellParts {
  const size = imageSizeOf(look);
  const imageWidth = hasImage ? size : 0;
  const marksWidth = marks * (MARK_SIZE + GAP);
  if (look.view === 'icon') {
    const labelTop = ICON_TOP + size + GAP;
    return {
      stateIcon: { x: cell.x + GAP, y: cell.y + GAP, width: marks > 0 ? MARK_SIZE : 0, height: marksWidth },
      icon: { x: cell.x + (cell.width - imageWidth) / 2, y: cell.y + ICON_TOP, width: imageWidth, height: size },
      label: { x: cell.x, y: cell.y + labelTop, width: cell.width, height: cell.height - labelTop },
    };
  }
  const start = cell.x + CELL_PADDING;
  const labelStart = start + leadOf(look, { marks, hasImage });
  return {
    stateIcon: { ...cell, x: start, width: Math.max(0, marksWidth - GAP) },
    icon: { x: start + marksWidth, y: cell.y + (cell.height - size) / 2, width: imageWidth, height: size },
    label: { ...cell, x: labelStart, width: cell.x + cell.width - labelStart },
  };
}
