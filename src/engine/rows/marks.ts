import type { Branch, Spot } from './branch.js';

/** How the positions of one branch changed. */
export interface PositionChange {
  readonly oldCount: number;
  /** The new position of an old one, or -1 if it is no longer shown. */
  move(position: number): number;
  /** Whether it was put in place on its own account, not carried along with its neighbours. */
  wasSingledOut?(position: number): boolean;
  /** Present when the whole change is one splice, which a range of positions can follow without visiting each. */
  readonly splice?: { readonly at: number; readonly removed: number; readonly inserted: number };
}

/**
 * What a mark does when its row goes: `exact` lets go, `nearest` takes a neighbour or else the parent, and `steady`
 * does that even when its row merely moves off alone, as a scroll position should.
 */
export type Loyalty = 'exact' | 'nearest' | 'steady';

/** A spot that follows its item through every change of the rows. */
export interface Mark<Item> {
  spot: Spot<Item> | null;
  readonly loyalty: Loyalty;
}

/** The marks of one tree. Each change costs the marks times their depth. */
export class Marks<Item> {
  readonly #marks = new Set<Mark<Item>>();

  create(loyalty: Loyalty, spot: Spot<Item> | null = null): Mark<Item> {
    const mark = { spot, loyalty };
    this.#marks.add(mark);
    return mark;
  }

  release(mark: Mark<Item>): void {
    this.#marks.delete(mark);
  }

  clear(): void {
    for (const mark of this.#marks) mark.spot = null;
  }

  /** Call before `branch` changes; call the result afterwards. */
  prepare(branch: Branch<Item>): (change: PositionChange) => void {
    const affected = [...this.#marks].flatMap((mark) => {
      const position = positionWithin(branch, mark.spot);
      return position < 0 ? [] : [{ mark, position }];
    });
    return (change) => {
      for (const { mark, position } of affected) {
        const follow = (old: number): number =>
          mark.loyalty === 'steady' && change.wasSingledOut?.(old) ? -1 : change.move(old);
        const moved = follow(position);
        if (moved < 0) mark.spot = mark.loyalty === 'exact' ? null : neighbour(branch, position, change, follow);
        else if (mark.spot?.branch === branch) mark.spot = { branch, position: moved };
      }
    };
  }

  /** Moves marks out of a branch that is closing. */
  evacuate(branch: Branch<Item>): void {
    for (const mark of this.#marks) {
      if (positionWithin(branch, mark.spot) >= 0) mark.spot = mark.loyalty === 'exact' ? null : branch.spot;
    }
  }
}

/** The position in `branch` of a spot or of its ancestor, or -1 if it lies elsewhere. */
export function positionWithin<Item>(branch: Branch<Item>, spot: Spot<Item> | null): number {
  if (!spot || spot.branch.depth < branch.depth) return -1;
  if (spot.branch === branch) return spot.position;
  let holder = spot.branch;
  while (holder.depth > branch.depth + 1) holder = holder.parent!;
  return holder.parent === branch ? branch.positionOf(holder.index) : -1;
}

function neighbour<Item>(
  branch: Branch<Item>,
  lost: number,
  change: PositionChange,
  follow: (position: number) => number,
): Spot<Item> | null {
  if (branch.count === 0) return branch.spot;
  let position = -1;
  if (!change.splice) {
    for (let old = lost + 1; position < 0 && old < change.oldCount; old++) position = follow(old);
    for (let old = lost - 1; position < 0 && old >= 0; old--) position = follow(old);
  }
  return { branch, position: position >= 0 ? position : Math.min(change.splice?.at ?? lost, branch.count - 1) };
}
