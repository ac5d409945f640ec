import type { Work } from '../../base/slices.js';
import type { DataViewModel } from '../../model/data-view-model.js';

const STEPS_BETWEEN_PAUSES = 512;

/** Tells nested loops, which each see only a part of the work, when it is time to pause. */
export class PauseCounter {
  /** The progress to report at a pause. */
  fraction = 0;
  #steps = 0;

  isDue(steps = 1): boolean {
    this.#steps += steps;
    if (this.#steps < STEPS_BETWEEN_PAUSES) return false;
    this.#steps = 0;
    return true;
  }
}

interface Level<Item> {
  readonly parent: Item;
  children: ArrayLike<Item>;
  next: number;
}

/**
 * Whether anything beneath `top` matches, asking the model alone and keeping nothing.
 * The model may change during a pause; `isGone` then says whether `top` itself went.
 */
export function* someDescendant<Item>(
  model: DataViewModel<Item>,
  top: Item,
  matches: (item: Item) => boolean,
  pauses: PauseCounter,
  isGone: () => boolean,
): Work<boolean> {
  const levels: Level<Item>[] = [{ parent: top, children: model.getChildren(top), next: 0 }];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    if (level.next >= level.children.length) {
      levels.pop();
      continue;
    }
    const item = level.children[level.next++]!;
    if (matches(item)) return true;
    if (model.isContainer(item)) levels.push({ parent: item, children: model.getChildren(item), next: 0 });
    if (!pauses.isDue()) continue;
    const { revision } = model;
    yield pauses.fraction;
    if (isGone()) return false;
    if (model.revision !== revision) retrace(model, levels);
  }
  return false;
}

/** Reads each level again from the top, and abandons those whose parent is no longer there. */
function retrace<Item>(model: DataViewModel<Item>, levels: Level<Item>[]): void {
  for (const [depth, level] of levels.entries()) {
    level.children = model.getChildren(level.parent);
    const deeper = levels[depth + 1];
    if (!deeper) return;
    const index = Array.prototype.indexOf.call(level.children, deeper.parent);
    if (index < 0) levels.length = depth + 1;
    level.next = index < 0 ? level.next - 1 : index + 1;
  }
}
