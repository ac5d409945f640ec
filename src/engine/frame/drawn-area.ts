import type { Rect } from '../geometry/layout.js';

/** Drawn beyond the viewport after a jump. It never shows a gap, because it moves only when the rows do. */
const OVERSCAN_PIXELS = 40;
/** Drawn ahead of a viewport that is scrolling. Until it has crossed this, a frame only slides the rows. */
const AHEAD_PIXELS = { x: 300, y: 240 };

type Span = readonly [start: number, length: number];

/** The part of the content to draw. It stays the same for as long as the viewport is inside it. */
export function drawnArea(viewport: Rect, previous: Rect | undefined): Rect {
  const [x, width] = drawnSpan([viewport.x, viewport.width], previous && [previous.x, previous.width], AHEAD_PIXELS.x);
  const [y, height] = drawnSpan(
    [viewport.y, viewport.height],
    previous && [previous.y, previous.height],
    AHEAD_PIXELS.y,
  );
  return { x, y, width, height };
}

function drawnSpan([start, length]: Span, previous: Span | undefined, ahead: number): Span {
  if (previous && previous[1] <= length + ahead) {
    const [before, beyond] = [previous[0] - start, start + length - (previous[0] + previous[1])];
    if (before <= 0 && beyond <= 0) return previous;
    // A viewport that has grown is past both ends, or as long as what was drawn.
    const isStep = previous[1] > length && Math.max(before, beyond) < ahead;
    if (isStep) return [beyond > 0 ? start : start - ahead, length + ahead];
  }
  return [start - OVERSCAN_PIXELS, length + 2 * OVERSCAN_PIXELS];
}
