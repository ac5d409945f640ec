import type { Branch, RowAddress } from './branch.js';

/** How the positions of one branch changed. */
export interface PositionChange {
  readonly oldCount: number;
  /** The new position of an old one, or -1 if it is no longer shown. */
  move(position: number): number;
  /** Whether it was placed by itself, and not moved along with its neighbours. */
  wasRepositioned?(position: number): boolean;
  /** Present when the whole change is one splice, which a range of positions can follow without visiting each. */
  readonly splice?: { readonly at: number; readonly removed: number; readonly inserted: number };
}

/**
 * What a mark does when its row goes: `exact` lets go, `nearest` takes a neighbour or else the parent, and `scroll`
 * does that even when its row merely moves off alone, as a scroll position should.
 */
export type MarkKind = 'exact' | 'nearest' | 'scroll';

/** An address that follows its item through every change of the rows. */
export interface Mark<Item> {
  address: RowAddress<Item> | null;
  readonly kind: MarkKind;
}

/** The marks of one tree. Each change costs the marks times their depth. */
export class Marks<Item> {
  readonly #marks = new Set<Mark<Item>>();

  create(kind: MarkKind, address: RowAddress<Item> | null = null): Mark<Item> {
    const mark = { address, kind };
    this.#marks.add(mark);
    return mark;
  }

  release(mark: Mark<Item>): void {
    this.#marks.delete(mark);
  }

  clear(): void {
    for (const mark of this.#marks) mark.address = null;
  }

  /** Call before `branch` changes; call the result afterwards. */
  prepare(branch: Branch<Item>): (change: PositionChange) => void {
    const affected = [...this.#marks].flatMap((mark) => {
      const position = positionWithin(branch, mark.address);
      return position < 0 ? [] : [{ mark, position }];
    });
    return (change) => {
      for (const { mark, position } of affected) {
        const follow = (old: number): number =>
          mark.kind === 'scroll' && change.wasRepositioned?.(old) ? -1 : change.move(old);
        const moved = follow(position);
        if (moved < 0) mark.address = mark.kind === 'exact' ? null : neighbour(branch, position, change, follow);
        else if (mark.address?.branch === branch) mark.address = { branch, position: moved };
      }
    };
  }

  /** Moves marks out of a branch that is closing. */
  moveOutOf(branch: Branch<Item>): void {
    for (const mark of this.#marks) {
      if (positionWithin(branch, mark.address) >= 0) mark.address = mark.kind === 'exact' ? null : branch.address;
    }
  }
}

/** The position in `branch` of an address or of its ancestor, or -1 if it lies elsewhere. */
export function positionWithin<Item>(branch: Branch<Item>, address: RowAddress<Item> | null): number {
  if (!address || address.branch.depth < branch.depth) return -1;
  if (address.branch === branch) return address.position;
  let holder = address.branch;
  while (holder.depth > branch.depth + 1) holder = holder.parent!;
  return holder.parent === branch ? branch.positionOf(holder.index) : -1;
}

function neighbour<Item>(
  branch: Branch<Item>,
  lost: number,
  change: PositionChange,
  follow: (position: number) => number,
): RowAddress<Item> | null {
  if (branch.count === 0) return branch.address;
  let position = -1;
  if (!change.splice && branch.count > 1) {
    for (let old = lost + 1; position < 0 && old < change.oldCount; old++) position = follow(old);
    for (let old = lost - 1; position < 0 && old >= 0; old--) position = follow(old);
  }
  return { branch, position: position >= 0 ? position : Math.min(change.splice?.at ?? lost, branch.count - 1) };
}
