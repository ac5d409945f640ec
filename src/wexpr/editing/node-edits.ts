import { runToEnd, type Work } from '../../base/slices.js';
import { quoteForMessage } from '../errors.js';
import { isScalar } from '../from-js.js';
import type { ContainerType, NodeType } from '../sink.js';
import { BitSet } from '../storage/bit-set.js';
import { ROOT, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { planRemoval, planReorder } from './bulk-edits.js';
import { changeType } from './change-type.js';
import { checkExists, checkIsEntry, checkIsText, checkKey, refusal } from './checks.js';
import {
  groupByParent,
  insertAt,
  insertEntry,
  ownOutermostEntries,
  removeAfterDefinitions,
  replaceBody,
  styleAt,
  takeOutForGood,
  type Place,
} from './entries.js';
import { addEntryText, addQuoted, addReplacement, addValue } from './fragments.js';
import { move } from './moves.js';
import { moveDefinitionsOut, ownContainer, ownNode, rearrange, spellOutUsesOf } from './references.js';
import type { SideEffects, State } from './state.js';
import { permute, rekeying, report } from './steps.js';

/**
 * Makes an edit in one short step, after long work that changed nothing. It returns `false` and does nothing if the
 * document has changed since that work began, or if the edit is of a kind that cannot be prepared.
 */
export type PreparedEdit = () => boolean;

/** Edits a document by node. Each call applies whole or throws a `WexprError`, and is one undo step. */
export class NodeEdits {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /**
   * What the edits in a function would do besides, without making them: nobody is told, and history stays as it is.
   * Costs twice what they cost, and throws what they throw. Nodes that they make are of no use afterwards.
   */
  preview(edit: () => unknown): Readonly<SideEffects> {
    const { history, log, sideEffects } = this.#state;
    const before = { ...sideEffects };
    log.muted(() => history.rehearse(edit));
    return {
      copiedUses: sideEffects.copiedUses - before.copiedUses,
      droppedRepeats: sideEffects.droppedRepeats - before.droppedRepeats,
    };
  }

  /**
   * Runs long work that edits, as one undo step. Observers hear of each stretch between its pauses. Work that throws or
   * is abandoned is taken back. If anyone else edits during a pause, it returns `false`, and what it has done stays.
   */
  inParts(work: Work<void>): Work<boolean> {
    return this.#state.history.transactInParts(work);
  }

  /** The node keeps its identity, names and comments, and quotes that it has by choice. Costs the size of the value. */
  set(id: NodeId, value: unknown): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit(id, () => {
      const shown = handles.shown(id);
      const type = tree.type(shown);
      if (type === 'null' && value === null) return;
      if (type === 'value' && isScalar(value) && tree.index.text(tree.content(shown)) === String(value)) return;
      const node = ownNode(state, id);
      replaceBody(state, node, addReplacement(state, node, value));
    });
  }

  /** Switches a value between `7` and `"7"`. Refuses to take the quotes from a text that needs them. */
  setQuoted(id: NodeId, isQuoted: boolean): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit(id, () => {
      const content = handles.content(id);
      if (tree.type(content) !== 'value') throw refusal('Only a value can have quotes');
      if (tree.index.isQuoted(content) === isQuoted) return;
      checkIsText(state, 'quotes');
      const text = tree.index.text(content);
      const body = addQuoted(state, text, isQuoted);
      if (!body) throw refusal(`${quoteForMessage(text)} cannot be written without quotes`);
      replaceBody(state, ownNode(state, id), body);
    });
  }

  /**
   * Converts a node so that converting it back gives the same content: binary data or a container to text, and text to
   * either. Between an array and a map the entries stay, keyed by index. Linear in the node.
   */
  changeType(id: NodeId, type: NodeType): void {
    const state = this.#state;
    this.#edit(id, () => {
      if (state.tree.type(state.handles.shown(id)) !== type) changeType(state, ownNode(state, id), type);
    });
  }

  /** Returns the new node. */
  insert(place: Place, value: unknown): NodeId {
    const state = this.#state;
    return this.#edit(place.parent, () => {
      const parent = ownContainer(state, place.parent);
      if (place.keepsRootOnOneLine && !place.index && isEmptyOneLineRoot(state, parent)) {
        return insertEntry(state, parent, 0, place.key, addValue(state, value), ['', '']);
      }
      const style = typeof value === 'object' && value !== null ? styleAt(state, parent, place.index) : undefined;
      return insertAt(state, parent, place, addValue(state, value, style));
    });
  }

  /** Inserts one expression with its comments. A name that the document has already gets a number, as in `red_2`. */
  insertText(place: Place, text: string): NodeId {
    const state = this.#state;
    return this.#edit(place.parent, () => {
      const parent = ownContainer(state, place.parent);
      const entry = addEntryText(state, text, state.tree.type(parent) as ContainerType);
      return insertAt(state, parent, place, entry);
    });
  }

  /** Removes nodes, in any order and from any containers, in time linear in those containers at worst. */
  remove(ids: Iterable<NodeId>): void {
    const state = this.#state;
    state.history.transact(() => {
      const all: readonly NodeId[] = Array.isArray(ids) ? ids : [...ids];
      const steps = runToEnd(planRemoval(state, all));
      if (steps) {
        steps();
        return;
      }
      const owned = [...new Set(all)].map((id) => {
        checkIsEntry(state, id, 'removed');
        return ownNode(state, id);
      });
      // One container at a time: a use of a removed definition would not hear of the next removal.
      for (const [parent, entries] of groupByParent(state, owned)) {
        spellOutUsesOf(state, takeOutForGood(state, parent, entries));
      }
    });
  }

  /** Like `remove`, but a definition goes to its first use that stays. Returns the nodes that have got one. */
  removeKeepingLinks(ids: Iterable<NodeId>): NodeId[] {
    const state = this.#state;
    const { tree, handles } = state;
    return state.history.transact(() => {
      const entries = ownOutermostEntries(state, ids, 'removed');
      const heirs = Array.from(moveDefinitionsOut(state, entries), (former) => tree.target(former));
      removeAfterDefinitions(state, entries);
      // Mending the order of the text may have passed a definition on once more.
      return heirs.map((heir) => handles.idOf(tree.isNamed(heir) ? heir : tree.target(heir) || heir));
    });
  }

  rename(id: NodeId, key: string): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit(id, () => {
      if (tree.keyNode(handles.shown(id)) === 0) throw refusal('Only an entry of a map can be renamed');
      if (tree.key(handles.shown(id)) === key) return;
      const entry = ownNode(state, id);
      checkKey(state, tree.parent(entry), key);
      const entries = handles.children.namesakes(entry);
      rekeying(state, entries, () => {
        for (const each of entries)
          replaceBody(state, tree.keyNode(each), addReplacement(state, tree.keyNode(each), key));
      });
    });
  }

  /** The node keeps its identity and comments, and references stay links: a definition goes to its first use. */
  move(id: NodeId, place: Place): void {
    this.#edit(place.parent, () => {
      checkIsEntry(this.#state, id, 'moved');
      move(this.#state, id, place);
    });
  }

  /** `order` holds each child once. Comments go with their entries; blank lines and headings stay. Linear. */
  reorder(id: NodeId, order: ArrayLike<NodeId>): void {
    const state = this.#state;
    const { tree, handles } = state;
    this.#edit(id, () => {
      const parent = ownContainer(state, id);
      const visible = Array.from(order, (child) => handles.tokenOf(child));
      const current = handles.children.copyAll(tree.body(parent));
      if (!isPermutation(visible, current)) throw refusal('The new order must hold each child of the container once');
      if (current.every((entry, index) => entry === visible[index])) return;
      const entries = handles.children.namesakesOfAll(tree.body(parent), visible);
      rearrange(state, entries, () => {
        permute(state, parent, new Int32Array(entries));
        report(state, 'reordered', parent);
      });
    });
  }

  /** Prepares the removal of many siblings, which `remove` and `removeKeepingLinks` would do alike. */
  prepareRemove(ids: ArrayLike<NodeId>): Work<PreparedEdit> {
    return this.#prepare(planRemoval(this.#state, ids));
  }

  prepareReorder(id: NodeId, order: ArrayLike<NodeId>): Work<PreparedEdit> {
    return this.#prepare(planReorder(this.#state, id, order));
  }

  *#prepare(plan: Work<(() => void) | undefined>): Work<PreparedEdit> {
    const { history } = this.#state;
    const { revision } = history;
    const isCurrent = (): boolean => revision >= 0 && history.revision === revision;
    while (isCurrent()) {
      const next = plan.next();
      if (next.done) {
        return () => {
          if (!next.value || !isCurrent()) return false;
          history.transact(next.value);
          return true;
        };
      }
      yield next.value;
    }
    return () => false;
  }

  #edit<Result>(id: NodeId, edit: () => Result): Result {
    checkExists(this.#state, id);
    return this.#state.history.transact(edit);
  }
}

function isEmptyOneLineRoot({ tree, layout }: State, node: Token): boolean {
  const body = tree.body(node);
  const hasHadEntries = tree.index.count(body) + tree.entryCount(body) > 0;
  return node === ROOT && !hasHadEntries && /^ *$/.test(layout.gapText(layout.gaps(body)[0]!));
}

function isPermutation(order: readonly Token[], entries: Int32Array): boolean {
  return order.length === entries.length && BitSet.of(order).countOf(entries) === entries.length;
}
