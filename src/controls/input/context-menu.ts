import { columnFields } from '../../engine/columns/column.js';
import type { ClientPoint } from '../../engine/events/events.js';
import type { Parts } from '../../engine/parts.js';
import type { MenuTarget } from '../feature/feature.js';
import type { FeatureSet } from '../feature/feature-set.js';
import { listen } from '../listen.js';

/** Offers a menu to the application, or if it has no handler, to the features. Returns whether either took it. */
export function openContextMenu<Item>(
  { events }: Parts<Item, 'events'>,
  features: FeatureSet<Item>,
  target: MenuTarget<Item>,
  { clientX, clientY }: ClientPoint,
): boolean {
  const isInHeader = target.zone === 'header';
  if (!events.has(isInHeader ? 'onColumnHeaderRightClick' : 'onItemContextMenu')) {
    return features.first((feature) => feature.onContextMenu?.(target, { clientX, clientY })) ?? false;
  }
  const details = { ...columnFields(target.column), clientX, clientY };
  if (isInHeader) events.emit('onColumnHeaderRightClick', details);
  else events.emit('onItemContextMenu', { ...details, item: target.item });
  return true;
}

/** Windows sends `contextmenu` when the Menu key comes up, to whatever has the focus by then. It must open nothing. */
export function suppressMenuOfKey(document: Document): void {
  const stop = listen(
    document,
    {
      contextmenu: (event) => {
        event.preventDefault();
        event.stopPropagation();
        stop();
      },
      keydown: (event) => event.repeat || stop(),
      pointerdown: () => stop(),
    },
    { capture: true },
  );
}
