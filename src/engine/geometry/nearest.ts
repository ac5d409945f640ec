import { clamp, type Direction, type Layout, type Point, type Rect } from './layout.js';

/** Straying sideways counts this many times as much as going on, so that a row in line beats a closer diagonal one. */
const SIDEWAYS_PENALTY = 3;
const FIRST_REACH = 256;
const LAST_REACH = 65_536;

export function centre({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** The accepted row whose centre is nearest to a point, in a direction if one is given, or -1. Searches outwards. */
export function nearestRow(
  layout: Layout,
  point: Point,
  direction: Direction | undefined,
  accepts: (row: number) => boolean,
): number {
  const origin = { x: clamp(point.x, 0, layout.width), y: clamp(point.y, 0, layout.height) };
  for (let reach = FIRST_REACH; reach <= LAST_REACH; reach *= 4) {
    let [best, least] = [-1, Infinity];
    for (const row of layout.rowsIn({
      x: origin.x - reach,
      y: origin.y - reach,
      width: 2 * reach,
      height: 2 * reach,
    })) {
      const distance = accepts(row) ? distanceTo(centre(layout.rect(row)), point, direction) : Infinity;
      if (distance < least) [best, least] = [row, distance];
    }
    // A row outside the searched square could still be nearer than one in its corner.
    if (least <= reach || reach === LAST_REACH || (reach >= layout.width && reach >= layout.height)) return best;
  }
  return -1;
}

function distanceTo(target: Point, from: Point, direction: Direction | undefined): number {
  const [dx, dy] = [target.x - from.x, target.y - from.y];
  if (!direction) return Math.hypot(dx, dy);
  const ahead = { up: -dy, down: dy, left: -dx, right: dx }[direction];
  const sideways = direction === 'up' || direction === 'down' ? dx : dy;
  return ahead > 0 ? ahead + SIDEWAYS_PENALTY * Math.abs(sideways) : Infinity;
}
