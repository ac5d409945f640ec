import type { Parts } from '../../engine/parts.js';
import { toContent } from '../../engine/geometry/control-space.js';
import type { Point } from '../../engine/geometry/layout.js';
import { toControl } from '../dom/coordinates.js';
import { AutoScroll } from '../dom/auto-scroll.js';
import { trackPointer } from '../dom/track-pointer.js';

/** Adds to the selection the items that a rectangle from the press touches. Returns a function that interrupts it. */
export function dragRubberBand<Item>(
  parts: Parts<Item, 'viewport' | 'selection' | 'cursor' | 'tree' | 'frames' | 'run'>,
  scroller: HTMLElement,
  press: MouseEvent,
): () => void {
  const { viewport, selection, cursor, tree, frames } = parts;
  const start = toContent(viewport, toControl(scroller, press));
  const kept = selection.in(tree.root);
  const { version } = tree;
  const autoScroll = new AutoScroll(parts);

  const stretchTo = (point: Point): void => {
    const end = toContent(viewport, point);
    const [x, y] = [Math.min(start.x, end.x), Math.min(start.y, end.y)];
    const band = { x, y, width: Math.abs(end.x - start.x), height: Math.abs(end.y - start.y) };
    const touched = viewport.layout.rowsIn(band);
    // Once rows have moved, the positions that were selected before no longer mean the same items.
    cursor.change('user', 'range', () =>
      selection.set(tree.root, tree.version === version ? kept.union(touched) : touched),
    );
    frames.showGesture({ band });
  };
  return trackPointer(press, {
    move: (event) => {
      const point = toControl(scroller, event);
      parts.run(() => stretchTo(point));
      autoScroll.follow(point, () => stretchTo(point));
    },
    end: () => {
      autoScroll.stop();
      frames.showGesture({});
    },
  });
}
