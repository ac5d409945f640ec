import { quoteForMessage, WexprError } from '../errors.js';
import { tooDeep } from '../limits.js';
import { ROOT, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import type { State } from './state.js';

// The reasons to refuse an edit.

export function refusal(reason: string): WexprError {
  return new WexprError('InvalidEdit', reason);
}

export function checkExists({ handles }: State, id: NodeId): void {
  if (!handles.exists(id)) throw new WexprError('PathNotFound', 'The node is no longer in the document');
}

export function checkIsEntry(state: State, id: NodeId, verb: string): void {
  if (id === ROOT) throw refusal(`The root cannot be ${verb}`);
  checkExists(state, id);
}

/** Refuses what a save would lose. */
export function checkIsText({ isBinary }: State, what: string): void {
  if (isBinary) throw refusal(`A binary file cannot hold ${what}. Save a copy as text first`);
}

export function checkKey({ tree, handles }: State, map: Token, key: unknown): void {
  if (typeof key !== 'string') throw refusal('An entry of a map needs a string as its key');
  if (handles.children.forKey(tree.body(map), key) !== 0) {
    throw new WexprError('DuplicateKey', `The map already has the key ${quoteForMessage(key)}`);
  }
}

export function checkPosition(position: number, last: number): void {
  if (!Number.isInteger(position) || position < 0 || position > last) {
    throw new WexprError('PathNotFound', `The position must be from 0 to ${last}, not ${position}`);
  }
}

/** Refuses a node of this height if, in its own place or through any reference, it would lie too deep to reopen. */
export function checkDepth({ tree, limits: { maxDepth } }: State, node: Token, height: number): void {
  const heights = new Map([[node, height]]);
  const pending = [node];
  const raise = (other: Token, to: number): void => {
    if (other === 0 || (heights.get(other) ?? 0) >= to) return;
    heights.set(other, to);
    pending.push(other);
  };
  for (const each of pending) {
    const reached = heights.get(each)!;
    if (reached > maxDepth) throw new WexprError('LimitExceeded', tooDeep(maxDepth));
    raise(tree.parent(each), reached + 1);
    for (const use of tree.uses(each)) raise(use, reached);
  }
}
