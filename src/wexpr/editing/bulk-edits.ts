import { stage, type Work } from '../../base/slices.js';
import { BitSet } from '../storage/bit-set.js';
import { HAS_DUPLICATES, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { namesAndUses } from '../tree/scope.js';
import { mayPassOnComments, passOnSharedComments } from './entries.js';
import type { State } from './state.js';
import {
  ENTRIES_BETWEEN_PAUSES,
  listWithout,
  permute,
  REBUILD_RATIO,
  report,
  reportChildren,
  swapList,
} from './steps.js';

// Edits of a large share of one container, in two parts: long work that changes nothing, and a few short steps. The work
// gives no steps where names, references or repeated keys need the general edit, or where that would refuse.

type Steps = () => void;

/** Distinct entries of one container, in the order in which they were named. */
interface Siblings {
  readonly entries: Int32Array;
  readonly set: BitSet;
}

export function* planRemoval(state: State, ids: ArrayLike<NodeId>): Work<Steps | undefined> {
  const { tree, handles, layout } = state;
  const parentId = ids.length >= REBUILD_RATIO ? handles.parent(ids[0]!) : 0;
  const siblings = yield* stage(readSiblings(state, parentId, ids), 0, 0.4);
  if (!siblings) return undefined;
  const { entries, set } = siblings;
  const parent = handles.tokenOf(parentId);
  const body = tree.body(parent);
  const list = yield* stage(listWithout(state, body, set, entries.length), 0.4, 0.8);
  const sharesComments = list.length > 0 && layout.mayHaveComments(body);
  const removed = new Array<NodeId>(entries.length);
  const sharing: Token[] = [];
  for (let at = 0; at < entries.length; at++) {
    if (at > 0 && at % ENTRIES_BETWEEN_PAUSES === 0) yield 0.8 + (0.2 * at) / entries.length;
    removed[at] = handles.idOf(entries[at]!);
    if (sharesComments && mayPassOnComments(state, body, entries[at]!)) sharing.push(entries[at]!);
  }
  return () => {
    reportChildren(state, 'removed', parent, removed);
    swapList(state, parent, list, set);
    for (const entry of sharing) passOnSharedComments(state, body, entry);
  };
}

export function* planReorder(state: State, id: NodeId, order: ArrayLike<NodeId>): Work<Steps | undefined> {
  const { tree, handles } = state;
  const siblings = yield* readSiblings(state, id, order);
  if (!siblings) return undefined;
  const parent = handles.tokenOf(id);
  const current = handles.children.written(tree.body(parent));
  if (current.length !== order.length) return undefined;
  const { entries } = siblings;
  if (current.every((entry, at) => entry === entries[at])) return () => undefined;
  return () => {
    permute(state, parent, entries);
    report(state, 'reordered', parent);
  };
}

/** It checks the nodes by one pass over the container. Looking at each would miss the processor's cache several times. */
function* readSiblings({ tree, handles }: State, parent: NodeId, ids: ArrayLike<NodeId>): Work<Siblings | undefined> {
  const body = handles.exists(parent) ? tree.body(handles.tokenOf(parent)) : 0;
  const count = body && tree.entryCount(body);
  if (count === 0 || count > ids.length * REBUILD_RATIO || tree.index.hasFlag(body, HAS_DUPLICATES)) return undefined;
  const entries = new Int32Array(ids.length);
  const set = new BitSet();
  for (let from = 0; from < ids.length; from += ENTRIES_BETWEEN_PAUSES) {
    if (from > 0) yield from / (ids.length + count);
    const to = Math.min(from + ENTRIES_BETWEEN_PAUSES, ids.length);
    for (let at = from; at < to; at++) set.set((entries[at] = handles.tokenOf(ids[at]!)), true);
    if (!namesAndUses(tree, entries.subarray(from, to)).next().done) return undefined;
  }
  const written = handles.children.written(body);
  let found = 0;
  for (let from = 0; from < count; from += ENTRIES_BETWEEN_PAUSES) {
    if (from > 0) yield (ids.length + from) / (ids.length + count);
    found += set.countOf(written.subarray(from, from + ENTRIES_BETWEEN_PAUSES));
  }
  return found === ids.length ? { entries, set } : undefined;
}
