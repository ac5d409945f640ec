import { fromUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { checkExists, checkIsText } from '../editing/checks.js';
import type { Step, Transaction } from '../editing/history.js';
import type { State } from '../editing/state.js';
import { WexprError } from '../errors.js';
import { writeSource } from '../layout/source-writer.js';
import { NO_LIMITS, type Limits } from '../limits.js';
import { readSource } from '../reading.js';
import type { NodeId } from '../tree/handles.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';
import { replacePart, replaceWhole } from './replacing.js';
import { TextMap, type NodeRange } from './text-map.js';

/**
 * A document as the text that `save` writes, with its own line ends and no byte-order mark; for a binary file, as
 * compact text. Offsets count as in a JavaScript string. Each call is linear in the text, once for each revision.
 */
export class DocumentSource {
  readonly #state: State;
  #current: { revision: number; text: string; map?: TextMap } | undefined;
  /** Undefined if history no longer had the revision when it was marked. */
  #saved: { transaction?: Transaction; text?: string } | undefined = {};

  constructor(state: State) {
    this.#state = state;
  }

  /** The size in bytes of the text as it was opened or last replaced whole, to judge by before asking for it. Constant time. */
  get approximateSize(): number {
    return this.#state.text.bytes.length;
  }

  get text(): string {
    const { revision } = this.#state.history;
    if (this.#current?.revision !== revision || revision < 0) this.#current = { revision, text: this.#write() };
    return this.#current.text;
  }

  /** The text as it was opened or last marked as saved. Undefined if that revision was undone and replaced before it was marked. */
  get savedText(): string | undefined {
    const { history, log } = this.#state;
    const saved = this.#saved;
    return saved && (saved.text ??= log.muted(() => history.visit(saved.transaction, () => this.#write())));
  }

  /** For the document to call. */
  markSaved(revision: number): void {
    const transaction = this.#state.history.find(revision);
    this.#saved = transaction || revision === 0 ? { transaction } : undefined;
  }

  /** The innermost node whose lines, comments included, hold an offset. In a hidden entry, the one that counts. */
  nodeAt(offset: number): NodeId {
    return this.#map().nodeAt(offset);
  }

  /** For a node inside a reference, the range of that reference. */
  rangeOf(id: NodeId): NodeRange {
    checkExists(this.#state, id);
    return this.#map().rangeOf(id);
  }

  /** Why `replace` would refuse a text, if it would. */
  check(text: string): WexprError | undefined {
    try {
      this.#read(text);
      return undefined;
    } catch (error) {
      if (error instanceof WexprError) return error;
      throw error;
    }
  }

  /**
   * Replaces the text, or a range of it, in one undo step. Nodes that the new text still has keep their identity, and
   * observers hear only of what differs. Throws a `WexprError` that points into the resulting text.
   *
   * History keeps the new text of the smallest entry that holds the change, or the whole text if names or the root's
   * own entries are involved. So call this when typing pauses, not for each key.
   */
  replace(insert: string, range?: { from: number; to: number }): void {
    const state = this.#state;
    const old = this.text;
    const { from, to } = range ?? { from: 0, to: old.length };
    if (!(from >= 0 && from <= to && to <= old.length))
      throw new RangeError(`The range must lie within 0 to ${old.length}`);
    const bytes = this.#read(old.slice(0, from) + insert + old.slice(to)).index.source;
    const text = fromUtf8(bytes);
    if (text === old) return;
    const map = this.#map();
    const { history, log } = state;
    const tryPart = (): readonly Step[] | undefined => {
      const steps = history.record(() => replacePart(state, map, bytes));
      return steps.length > 0 && this.#write() === text ? steps : undefined;
    };
    const steps = log.muted(() => history.rehearse(tryPart));
    history.transact(() => {
      if (steps) for (const { redo, undo } of steps) history.step(redo, undo);
      else replaceWhole(state, bytes);
    });
  }

  #read(text: string): Tree {
    const tree = this.#scan(text, this.#state.limits);
    if (tree.index.hasComments || tree.index.hasReferences) checkIsText(this.#state, 'comments or names');
    return tree;
  }

  #scan(text: string, limits: Limits): Tree {
    const { tree, resolve } = this.#state;
    const references = (name: string): Subtree | undefined => {
      const found = resolve?.(name);
      return found && new Subtree(tree, found.token);
    };
    return runToEnd(readSource(text, { ...limits, references })).tree;
  }

  #map(): TextMap {
    const { text } = this;
    return (this.#current!.map ??= new TextMap(this.#state.handles, this.#scan(text, NO_LIMITS), text));
  }

  #write(): string {
    return fromUtf8(runToEnd(writeSource(this.#state.tree, this.#state.layout)));
  }
}
