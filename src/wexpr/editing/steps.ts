import { runToEnd, type Work } from '../../base/slices.js';
import { gapsAround, gapsAroundFirst, joinGaps } from '../layout/spacing.js';
import { BitSet } from '../storage/bit-set.js';
import type { IntTable } from '../storage/int-table.js';
import { ROOT, type Token } from '../text/token-index.js';
import { ChildList, type Gap } from '../tree/child-list.js';
import type { NodeId } from '../tree/handles.js';
import { NO_KEY, type Annotation } from '../tree/tree.js';
import type { State } from './state.js';

// The reversible steps that all edits are made of. They change the tree and know nothing of references or keys in use.

/** When more than one in this many entries go, it is quicker to make a new list than to take them out one by one. */
export const REBUILD_RATIO = 64;
export const ENTRIES_BETWEEN_PAUSES = 4096;

export function setBody(state: State, node: Token, fragment: Token): void {
  state.tree.owners.set(fragment, node);
  state.tree.writtenFor.set(fragment, node);
  state.tree.touch(node);
  assign(state, state.tree.bodies, node, fragment);
}

/** Gives a node the body that another has had, with the entries in it. */
export function adoptBody(state: State, node: Token, body: Token): void {
  state.tree.touch(node);
  assign(state, state.tree.owners, body, node);
  assign(state, state.tree.bodies, node, body);
}

/** Gives a container a new, empty body, and puts entries of the old one into it with the given gaps. */
export function setBodyKeeping(
  state: State,
  node: Token,
  fragment: Token,
  entries: readonly Token[],
  gaps: Gap[],
): void {
  const { tree, layout } = state;
  if (layout.mayHaveComments(tree.body(node))) tree.index.addComment(fragment);
  tree.lists.set(fragment, ChildList.of(entries, gaps));
  setBody(state, node, fragment);
  for (const entry of entries) {
    assign(state, tree.holders, entry, fragment);
    tree.touch(entry);
  }
}

/** Gives an entry that is in no container a new key node, or none for 0. */
export function setKeyNode(state: State, entry: Token, key: Token): void {
  if (key !== 0) {
    state.tree.holders.set(key, entry);
    state.tree.addedKeys.set(key, 1);
  }
  assign(state, state.tree.keys, entry, key || NO_KEY);
}

/** Changes the text around a node. */
export function annotate(state: State, node: Token, change: Annotation): void {
  const { tree } = state;
  const old = tree.annotations.get(node) ?? {};
  const { names, ...trivia } = change;
  // Only a container with a list is written entry by entry.
  if (Object.keys(trivia).length > 0 && node !== ROOT) listOf(state, tree.parent(node));
  if (Object.values(change).join().includes(';'))
    tree.index.addComment(tree.holder(tree.isKey(node) ? tree.parent(node) : node));
  tree.touch(node);
  state.history.step(
    () => tree.annotations.set(node, { ...old, ...change }),
    () => tree.annotations.set(node, old),
  );
  if (names) for (const name of tree.names(node)) tree.index.addDefinition(name, node);
}

/** Replaces the gap before the entry at `index`, counting entries as they are written. */
export function setGap(state: State, parent: Token, index: number, gap: string): void {
  const { tree } = state;
  const body = tree.body(parent);
  const old = listOf(state, parent).gapAt(index);
  if (gap.includes(';')) tree.index.addComment(body);
  state.history.step(
    () => tree.lists.get(body)!.setGap(index, gap),
    () => tree.lists.get(body)!.setGap(index, old),
  );
}

/**
 * Puts a new or taken entry into a container at `index`, counting entries as they are written.
 * In an empty container it gets `firstLineStart` before it.
 */
export function put(state: State, parent: Token, entry: Token, index: number, firstLineStart = ''): void {
  const { tree, layout } = state;
  const body = tree.body(parent);
  const list = listOf(state, parent);
  const oldGap = list.gapAt(index);
  const [gapBefore, gapAfter] =
    list.length === 0
      ? gapsAroundFirst(layout, oldGap, firstLineStart, layout.homeLineStart(body))
      : gapsAround(layout, list, index);
  assign(state, tree.holders, entry, body);
  if (tree.index.hasComments && layout.comments(entry).length > 0) tree.index.addComment(body);
  tree.touch(entry);
  state.history.step(
    () => link(state, body, index, entry, gapBefore, gapAfter),
    () => unlink(state, body, index, oldGap),
  );
}

/** Exchanges the entry at `index` with the next, and leaves the gaps where they are. */
export function swapWithNext(state: State, parent: Token, index: number): void {
  const body = state.tree.body(parent);
  listOf(state, parent);
  const swap = (): void => {
    const list = state.tree.lists.get(body)!;
    const [entry, between, after] = [list.at(index), list.gapAt(index + 1), list.gapAt(index + 2)];
    unlink(state, body, index, list.gapAt(index));
    link(state, body, index + 1, entry, between, after);
  };
  state.history.step(swap, swap);
}

/** Takes distinct entries out of their container. */
export function take(state: State, parent: Token, entries: readonly Token[]): void {
  const list = listOf(state, parent);
  if (entries.length > 1 + list.length / REBUILD_RATIO) {
    const set = BitSet.of(entries);
    const rest = runToEnd(listWithout(state, state.tree.body(parent), set, entries.length));
    swapList(state, parent, rest, set);
    return;
  }
  const body = state.tree.body(parent);
  for (const entry of entries) {
    const index = list.indexOf(entry);
    const gapBefore = list.gapAt(index);
    const gapAfter = list.gapAt(index + 1);
    const joined = joinGaps(state.layout, gapBefore, gapAfter, index === 0, index === list.length - 1);
    state.history.step(
      () => unlink(state, body, index, joined),
      () => link(state, body, index, entry, gapBefore, gapAfter),
    );
  }
}

/** Puts the entries of a container in another order. It keeps the array. */
export function permute(state: State, parent: Token, entries: Int32Array): void {
  swapList(state, parent, listOf(state, parent).withEntries(entries), new BitSet());
}

/** Runs steps that change the text of a key, keeping look-ups right in both directions. */
export function rekeying(state: State, entries: readonly Token[], steps: () => void): void {
  const refresh = (): void => {
    for (const entry of entries) state.handles.children.refresh(state.tree.holder(entry), [entry]);
  };
  if (entries.length > 0) state.history.step(() => undefined, refresh);
  steps();
  if (entries.length > 0) state.history.step(refresh, () => undefined);
}

/** Reports a node as changed or reordered, now and at each undo and redo. A key is reported as its entry. */
export function report(state: State, type: 'changed' | 'reordered', node: Token): void {
  const { handles, log } = state;
  const record = (): void => {
    if (log.isRecording) log.record(type, handles.idOf(node));
  };
  state.history.step(record, record);
}

/** Reports children that have just come or are about to go, and the opposite on undo. By default, all of them. */
export function reportChildren(state: State, type: 'added' | 'removed', parent: Token, ids?: readonly NodeId[]): void {
  const { handles, log } = state;
  const record = (as: typeof type): void => {
    const id = handles.idOf(parent);
    if (log.isRecording) log.record(as, id, ids ?? [...handles.allChildren(id)]);
  };
  state.history.step(
    () => record(type),
    () => record(type === 'added' ? 'removed' : 'added'),
  );
}

/** The list that a container will have once `count` of its entries have left. It changes nothing. */
export function* listWithout(state: State, body: Token, leaving: BitSet, count: number): Work<ChildList> {
  const { layout } = state;
  const list = currentList(state, body);
  const hasComments = layout.mayHaveComments(body);
  if (!hasComments && count === list.length) return ChildList.of([], ['']);
  const entries = list.entries();
  const kept = new Int32Array(list.length - count);
  const gaps = [list.gapAt(0)];
  for (let index = 0; index < entries.length; index++) {
    if (index > 0 && index % ENTRIES_BETWEEN_PAUSES === 0) yield index / entries.length;
    const at = gaps.length - 1;
    const isLast = index === entries.length - 1;
    if (!leaving.has(entries[index]!)) {
      kept[at] = entries[index]!;
      gaps.push(list.gapAt(index + 1));
    } else if (isLast || (at > 0 && at < kept.length) || (hasComments && !layout.isBlank(list.gapAt(index + 1)))) {
      // White space before the first entry that stays, or after the last, is not read: only its outer end survives.
      gaps[at] = joinGaps(layout, gaps[at]!, list.gapAt(index + 1), at === 0, isLast);
    }
  }
  return ChildList.of(kept, gaps);
}

/** Gives a container another list, which lacks the entries that are leaving. */
export function swapList(state: State, parent: Token, list: ChildList, leaving: BitSet): void {
  const { tree, handles } = state;
  const body = tree.body(parent);
  const old = listOf(state, parent);
  function* returning(): Generator<Token> {
    for (const entry of old.entries()) if (leaving.has(entry)) yield entry;
  }
  const use = (which: ChildList, areRemoved: boolean): void => {
    tree.lists.set(body, which);
    tree.removed.setAll(leaving, areRemoved);
    handles.children.refresh(body, areRemoved ? [] : returning());
  };
  state.history.step(
    () => use(list, true),
    () => use(old, false),
  );
}

function link({ tree, handles }: State, body: Token, index: number, entry: Token, before: Gap, after: Gap): void {
  const list = tree.lists.get(body)!;
  list.insert(index, entry, before);
  list.setGap(index + 1, after);
  tree.removed.set(entry, false);
  handles.children.refresh(body, [entry]);
}

function unlink({ tree, handles }: State, body: Token, index: number, gap: Gap): void {
  const list = tree.lists.get(body)!;
  tree.removed.set(list.at(index), true);
  list.remove(index);
  list.setGap(index, gap);
  handles.children.refresh(body);
}

/** Makes a container's structure editable, which changes nothing that could be undone. */
export function listOf(state: State, parent: Token): ChildList {
  const { tree } = state;
  const body = tree.body(parent);
  const list = currentList(state, body);
  tree.lists.set(body, list);
  tree.touch(parent);
  return list;
}

function currentList({ tree, handles }: State, body: Token): ChildList {
  return tree.lists.get(body) ?? ChildList.scanned(body, handles.children.written(body));
}

function assign({ history }: State, table: IntTable, index: number, value: number): void {
  const old = table.get(index);
  history.step(
    () => table.set(index, value),
    () => table.set(index, old),
  );
}
