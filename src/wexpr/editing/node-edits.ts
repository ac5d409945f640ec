import { quoteForMessage, WexprError } from '../errors.js';
import { isScalar } from '../from-js.js';
import { scanFragment } from '../reading.js';
import { isContainerType } from '../sink.js';
import { IntTable } from '../storage/int-table.js';
import type { Scanned } from '../text/scanner.js';
import { ROOT, type Token } from '../text/token-index.js';
import { visibleEntries } from '../tree/children.js';
import type { NodeId } from '../tree/handles.js';
import { Subtree } from '../tree/subtree.js';
import { addText, addValue, writeReplacement } from './fragments.js';
import { checkDepth, ownContainer, ownNode, rearrange, release, settleKeyUses } from './references.js';
import type { State } from './state.js';
import { announce, announceChildren, permute, put, rekeying, setBody, setKeyNode, take } from './steps.js';

/** Where an entry goes. */
export interface Place {
  readonly parent: NodeId;
  /** The position that it will have. By default, the last. */
  readonly index?: number;
  /** Needed in a map, unless the entry brings its own; ignored in an array. */
  readonly key?: string;
}

/** Edits a document by node. Each call applies whole or throws a `WexprError`, and is one undo step. */
export class NodeEdits {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /** The node keeps its identity, names and comments. Costs the size of the value. */
  set(id: NodeId, value: unknown): void {
    const { tree, handles } = this.#state;
    this.#edit([id], () => {
      const shown = handles.shown(id);
      const type = tree.type(shown);
      if (type === 'null' && value === null) return;
      if (type === 'value' && isScalar(value) && tree.index.text(tree.content(shown)) === String(value)) return;
      replace(this.#state, ownNode(this.#state, id), value);
    });
  }

  /** Returns the new node. */
  insert(place: Place, value: unknown): NodeId {
    return this.#insert(place, (neighbour) => addValue(this.#state, value, neighbour));
  }

  /** Inserts one expression with its comments. A name that the document has already gets a number, as in `red_2`. */
  insertText(place: Place, text: string): NodeId {
    return this.#insert(place, () => addText(this.#state, text));
  }

  /** Removes nodes, in any order and from any containers, in time linear in those containers at worst. */
  remove(ids: Iterable<NodeId>): void {
    const state = this.#state;
    const distinct = [...new Set(ids)];
    this.#edit([], () => {
      const byParent = new Map<Token, Token[]>();
      for (const id of distinct) {
        this.#expectEntry(id, 'removed');
        const entry = ownNode(state, id);
        const parent = state.tree.parent(entry);
        const siblings = byParent.get(parent) ?? [];
        if (siblings.push(entry) === 1) byParent.set(parent, siblings);
      }
      // One container at a time: a use of a removed definition would not hear of the next removal.
      for (const [parent, entries] of byParent) release(state, takeOut(state, parent, entries));
    });
  }

  rename(id: NodeId, key: string): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit([id], () => {
      if (tree.keyNode(handles.shown(id)) === 0) throw refusal('Only an entry of a map can be renamed');
      if (tree.key(handles.shown(id)) === key) return;
      const entry = ownNode(state, id);
      checkKey(state, tree.parent(entry), key);
      const entries = handles.children.namesakes(entry);
      rekeying(state, entries, () => {
        for (const each of entries) replace(state, tree.keyNode(each), key);
      });
    });
  }

  /** The node keeps its identity, names and comments. */
  move(id: NodeId, place: Place): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit([place.parent], () => {
      this.#expectEntry(id, 'moved');
      const entry = ownNode(state, id);
      const parent = this.#container(place.parent);
      if (tree.isWithin(parent, entry)) throw refusal('A container cannot be moved into itself');
      const from = tree.parent(entry);
      const oldKey = tree.keyNode(entry) === 0 ? undefined : tree.key(entry);
      const key = tree.type(parent) === 'map' ? (place.key ?? oldKey) : undefined;
      rearrange(state, handles.children.namesakes(entry), () => {
        takeOut(state, from, [entry]);
        if (key !== oldKey) setKeyNode(state, entry, key === undefined ? 0 : addValue(state, key).token);
        putIn(state, parent, entry, place.index);
      });
      if (from !== parent) checkDepth(state, entry, new Subtree(tree, entry).height());
    });
  }

  /** `order` holds each child once. Comments go with their entries; blank lines and indentation stay. Linear. */
  reorder(id: NodeId, order: ArrayLike<NodeId>): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit([id], () => {
      const parent = this.#container(id);
      const visible = Array.from(order, (child) => handles.tokenOf(child));
      const current = visibleEntries(tree, tree.body(parent));
      if (!isPermutation(visible, current)) throw refusal('The new order must hold each child of the container once');
      if (current.every((entry, index) => entry === visible[index])) return;
      const entries = handles.children.withNamesakes(tree.body(parent), visible);
      rearrange(state, entries, () => permute(state, parent, entries));
      announce(state, 'reordered', parent);
    });
  }

  #insert(place: Place, add: (neighbour: Token) => Scanned): NodeId {
    const state = this.#state;
    const { tree } = state;
    const { children } = state.handles;
    return this.#edit([place.parent], () => {
      const parent = this.#container(place.parent);
      const body = tree.body(parent);
      const { token, height } = add(children.at(body, Math.max(0, (place.index ?? children.count(body)) - 1)));
      checkDepth(state, parent, height + 1);
      if (tree.type(parent) === 'map' && place.key !== undefined)
        setKeyNode(state, token, addValue(state, place.key).token);
      putIn(state, parent, token, place.index);
      return token;
    });
  }

  #edit<Result>(ids: NodeId[], edit: () => Result): Result {
    for (const id of ids) this.#expectToExist(id);
    return this.#state.history.transact(edit);
  }

  #expectToExist(id: NodeId): void {
    if (!this.#state.handles.exists(id)) throw new WexprError('PathNotFound', 'The node is no longer in the document');
  }

  #expectEntry(id: NodeId, verb: string): void {
    if (id === ROOT) throw refusal(`The root cannot be ${verb}`);
    this.#expectToExist(id);
  }

  #container(id: NodeId): Token {
    const type = this.#state.tree.type(this.#state.handles.shown(id));
    if (!isContainerType(type)) throw refusal(`Only an array or a map has entries; this has the type ${type}`);
    return ownContainer(this.#state, id);
  }
}

function replace(state: State, node: Token, value: unknown): void {
  const { tree } = state;
  const { token, height } = scanFragment(tree.index, writeReplacement(state, node, value));
  if (height > 0) checkDepth(state, node, height);
  const oldEntries = tree.entries(tree.body(node));
  const text = tree.index.type(token) === 'value' ? tree.index.text(token) : undefined;
  rekeying(state, settleKeyUses(state, node, text), () => {
    if (isContainerType(tree.type(node))) announceChildren(state, 'removed', node);
    setBody(state, node, token);
    if (height > 0) announceChildren(state, 'added', node);
  });
  announce(state, 'changed', node);
  release(state, oldEntries);
}

/** Takes out visible entries, and the hidden ones that would surface in their place. Returns them all. */
function takeOut(state: State, parent: Token, visible: Token[]): readonly Token[] {
  const { tree, handles } = state;
  const entries = handles.children.withNamesakes(tree.body(parent), visible);
  announceChildren(
    state,
    'removed',
    parent,
    visible.map((entry) => handles.idOf(entry)),
  );
  take(state, parent, entries);
  return entries;
}

function putIn(state: State, parent: Token, entry: Token, index?: number): void {
  const { tree, handles } = state;
  const { children } = handles;
  const body = tree.body(parent);
  const count = children.count(body);
  const position = index ?? count;
  if (!Number.isInteger(position) || position < 0 || position > count) {
    throw new WexprError('PathNotFound', `The position must be from 0 to ${count}, not ${position}`);
  }
  if (tree.type(parent) === 'map') checkKey(state, parent, tree.keyNode(entry) === 0 ? undefined : tree.key(entry));
  put(state, parent, entry, position === count ? 0 : children.namesakes(children.at(body, position))[0]!);
  announceChildren(state, 'added', parent, [handles.idOf(entry)]);
}

function checkKey({ tree, handles }: State, map: Token, key: unknown): void {
  if (typeof key !== 'string') throw refusal('An entry of a map needs a string as its key');
  if (handles.children.forKey(tree.body(map), key) !== 0) {
    throw new WexprError('DuplicateKey', `The map already has the key ${quoteForMessage(key)}`);
  }
}

function isPermutation(order: readonly Token[], entries: Int32Array): boolean {
  const bits = new IntTable();
  const flip = (token: Token): boolean => {
    const word = bits.get(token >>> 5);
    bits.set(token >>> 5, word ^ (1 << token));
    return (word & (1 << token)) !== 0;
  };
  entries.forEach(flip);
  return order.length === entries.length && order.every(flip);
}

function refusal(reason: string): WexprError {
  return new WexprError('InvalidEdit', reason);
}
