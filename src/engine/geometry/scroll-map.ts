import { clamp } from './layout.js';

/**
 * The most that an element is made to scroll. Browsers stop at about 17 million device pixels (Firefox) or 33
 * million (Chromium), and place things inexactly well before that.
 */
export const MAX_DOM_EXTENT = 4_000_000;
/** Within this distance of an end, DOM and true pixels are kept in step, so that both run out together. */
const EDGE = 20_000;
/** No wheel or finger moves further than this between two scroll events. */
const LONGEST_FLING = 100_000;
/** A step without a gesture is the thumb's if it is longer than this and than a page. */
const LONGEST_STEP = 1000;

/** One scroll axis at one moment. */
export interface AxisState {
  /** The true offset, and its greatest value. */
  readonly offset: number;
  readonly range: number;
  /** The element's own. */
  readonly domOffset: number;
  readonly domRange: number;
  readonly viewport: number;
}

const isCompressed = ({ range, domRange }: AxisState): boolean => range > domRange + 1;

/** Browsers round large offsets, by up to a device pixel in each million at a high zoom. */
function isAtDomEnd({ domOffset, domRange }: AxisState): boolean {
  return domOffset >= domRange - 1 - domRange / 1e6;
}

/**
 * The true offset after the element scrolled from `previousDomOffset`. Wheel and touch `gesture`s and short steps
 * move true distances; the thumb maps proportionally; both ends are exact.
 */
export function offsetAfterScroll(state: AxisState, previousDomOffset: number, gesture: boolean): number {
  const { offset, range, domOffset, domRange, viewport } = state;
  const step = domOffset - previousDomOffset;
  if (step === 0) return offset;
  const stepped = clamp(offset + step, 0, range);
  if (gesture && isCompressed(state) && Math.abs(step) < LONGEST_FLING) return stepped;
  if (domOffset <= 0) return 0;
  if (isAtDomEnd(state)) return range;
  if (Math.abs(step) <= Math.max(viewport, LONGEST_STEP)) return stepped;
  return isCompressed(state) ? Math.round((domOffset / domRange) * range) : domOffset;
}

/** Where the element should be scrolled to for the thumb to tell the true offset. */
export function domOffsetFor(state: AxisState): number {
  const { offset, range, domRange } = state;
  if (!isCompressed(state)) return offset;
  const edge = Math.min(EDGE, domRange / 4);
  return clamp((offset / range) * domRange, Math.min(offset, edge), domRange - Math.min(range - offset, edge));
}

/** Whether the element is about to run out of room in a direction where the content is not. */
export function isRunningOut({ offset, range, domOffset, domRange, viewport }: AxisState): boolean {
  const isShort = (room: number, wanted: number): boolean => room < 2 * viewport && wanted > room + 1;
  return isShort(domOffset, offset) || isShort(domRange - domOffset, range - offset);
}
