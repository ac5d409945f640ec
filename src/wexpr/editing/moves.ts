import type { Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { Subtree } from '../tree/subtree.js';
import { checkDepth, checkPosition, refusal } from './checks.js';
import { putIn, takeOut, takeOutForGood, writtenIndex, type Place } from './entries.js';
import { addValue } from './fragments.js';
import type { Step } from './history.js';
import { saveInnerComments } from './own-comments.js';
import { ownContainer, ownNode, rearrange, spellOutCycles } from './references.js';
import type { State } from './state.js';
import { listOf, reportChildren, setKeyNode, swapWithNext } from './steps.js';

/** A move among siblings. */
interface Move {
  readonly id: NodeId;
  readonly from: number;
  readonly steps: readonly Step[];
  /** The move that came directly before it. */
  readonly earlier: Move | undefined;
}

/** By the step that led to a state, the move that has just been made there. */
const latestMoves = new WeakMap<Step, Move>();

export function move(state: State, id: NodeId, place: Place): void {
  const { tree, handles } = state;
  const shown = handles.shown(id);
  const keepsKey = place.key === undefined || tree.keyNode(shown) === 0 || tree.key(shown) === place.key;
  if (keepsKey && handles.parent(id) === place.parent) moveAmongSiblings(state, id, place);
  else moveElsewhere(state, id, place);
}

/**
 * Moving an entry straight back reverses the steps of its move. The text alone could not say on which side of a
 * heading it stood, or what its name was.
 */
function moveAmongSiblings(state: State, id: NodeId, place: Place): void {
  const { handles, history } = state;
  const last = handles.children.count(handles.content(place.parent)) - 1;
  const [from, to] = [handles.position(id), place.index ?? last];
  checkPosition(to, last);
  if (from === to) return;
  const { lastStep } = history;
  const latest = lastStep && latestMoves.get(lastStep);
  if (latest?.id === id && latest.from === to) {
    history.reverse(latest.steps);
    if (latest.earlier) latestMoves.set(history.lastStep!, latest.earlier);
    return;
  }
  const steps = history.record(() => shift(state, ownNode(state, id), from, to));
  latestMoves.set(history.lastStep!, { id, from, steps, earlier: latest });
}

function shift(state: State, entry: Token, from: number, to: number): void {
  const { tree, handles, layout } = state;
  const parent = tree.parent(entry);
  const body = tree.body(parent);
  const list = listOf(state, parent);
  const first = Math.min(from, to);
  const hasHiddenEntries = list.length > handles.children.count(body);
  // Neighbours change places, so that blank lines stay. Not across a heading, or the other would change its section.
  const swaps = Math.abs(from - to) === 1 && !hasHiddenEntries && !layout.gapText(list.gapAt(first + 1)).includes(';');
  rearrange(state, handles.children.namesakes(entry), () => {
    if (swaps) {
      reportChildren(state, 'removed', parent, [handles.idOf(entry)]);
      swapWithNext(state, parent, first);
      reportChildren(state, 'added', parent, [handles.idOf(entry)]);
    } else {
      const entries = takeOut(state, parent, [entry]);
      putIn(state, parent, entries, writtenIndex(state, parent, to));
    }
  });
}

function moveElsewhere(state: State, id: NodeId, place: Place): void {
  const { tree, handles } = state;
  const entry = ownNode(state, id);
  const parent = ownContainer(state, place.parent);
  if (tree.isWithin(parent, entry)) throw refusal('A container cannot be moved into itself');
  const from = tree.parent(entry);
  const oldKey = tree.keyNode(entry) === 0 ? undefined : tree.key(entry);
  const key = tree.type(parent) === 'map' ? (place.key ?? oldKey) : undefined;
  spellOutCycles(state, entry, parent);
  rearrange(state, handles.children.namesakes(entry), () => {
    if (key !== oldKey) saveInnerComments(state, entry);
    takeOutForGood(state, from, [entry]);
    if (key !== oldKey) setKeyNode(state, entry, key === undefined ? 0 : addValue(state, key).token);
    putIn(state, parent, [entry], writtenIndex(state, parent, place.index));
  });
  if (from !== parent) checkDepth(state, entry, new Subtree(tree, entry).height());
}
