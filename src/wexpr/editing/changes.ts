import { Listeners, throwFirst } from '../../base/listeners.js';
import type { Handles, NodeId } from '../tree/handles.js';
import type { ChangeCause } from './history.js';

/**
 * One part of the net effect of a transaction, an undo or a redo. All removals come first, then additions, reorders and
 * changes; the document is already in its final state. A move is a removal and an addition of the same node. A node
 * that is set stays itself and is `changed`; its old children are `removed` and its new ones `added`.
 */
export type NodeChange =
  | { readonly type: 'removed' | 'added'; readonly parent: NodeId; readonly nodes: readonly NodeId[] }
  | { readonly type: 'reordered'; readonly parent: NodeId }
  /** In key, type, text, quoting, names or comments, or in being a reference. A container also in its loose comments. */
  | { readonly type: 'changed'; readonly nodes: readonly NodeId[] };

export type ChangeObserver = (changes: readonly NodeChange[], cause: ChangeCause) => void;

/** Collects what happens to nodes, and to every reference that shows them, and tells observers at the end. */
export class ChangeLog {
  readonly #handles: Handles;
  readonly #observers = new Listeners<ChangeObserver>();
  #isMuted = false;
  /** By parent, the arrays that they came in. */
  readonly #removed = new Map<NodeId, (readonly NodeId[])[]>();
  /** The first nodes to be added to a parent stay in the array that they came in, since a million make a slow set. */
  readonly #added = new Map<NodeId, readonly NodeId[] | Set<NodeId>>();
  readonly #reordered = new Set<NodeId>();
  readonly #changed = new Set<NodeId>();

  constructor(handles: Handles) {
    this.#handles = handles;
  }

  get isRecording(): boolean {
    return this.#observers.size > 0 && !this.#isMuted;
  }

  /** Returns the function that stops it. */
  observe(observer: ChangeObserver): () => void {
    this.#observers.add(observer);
    return () => this.#observers.remove(observer);
  }

  muted<Result>(action: () => Result): Result {
    const wasMuted = this.#isMuted;
    this.#isMuted = true;
    try {
      return action();
    } finally {
      this.#isMuted = wasMuted;
    }
  }

  record(type: NodeChange['type'], node: NodeId, children: readonly NodeId[] = []): void {
    const handles = this.#handles;
    const places = [{ node, children }];
    for (const place of places) {
      if (handles.isKey(place.node)) this.#recordNewKey(handles.parent(place.node));
      else this.#recordOne(type, place.node, place.children);
      for (const follower of handles.followers(place.node)) {
        places.push({ node: follower, children: place.children.map((child) => handles.mirror(follower, child)) });
      }
    }
  }

  /** Without a cause, forgets what was recorded. */
  flush(cause: ChangeCause | undefined): void {
    const changes = cause ? this.#netChanges() : [];
    for (const record of [this.#removed, this.#added, this.#reordered, this.#changed]) record.clear();
    if (cause) throwFirst(this.#observers.callEach((observer) => observer(changes, cause)));
  }

  /** The mirrors of an entry show its key; the uses of its names have keys of their own. */
  #recordNewKey(entry: NodeId): void {
    const handles = this.#handles;
    const entries = [entry];
    for (const each of entries) {
      this.#changed.add(each);
      for (const follower of handles.followers(each)) if (handles.tokenOf(follower) === 0) entries.push(follower);
    }
  }

  #recordOne(type: NodeChange['type'], node: NodeId, children: readonly NodeId[]): void {
    if (type === 'changed') this.#changed.add(node);
    else if (type === 'reordered') this.#reordered.add(node);
    else if (children.length > 0) this.#recordChildren(type, node, children);
  }

  #recordChildren(type: 'added' | 'removed', parent: NodeId, children: readonly NodeId[]): void {
    const earlier = this.#added.get(parent);
    const added = earlier instanceof Set ? earlier : earlier && new Set(earlier);
    if (type === 'added') {
      if (added) for (const child of children) added.add(child);
      this.#added.set(parent, added ?? children);
      return;
    }
    if (added) this.#added.set(parent, added);
    const gone = added ? children.filter((child) => !added.delete(child)) : children;
    const removed = this.#removed.get(parent) ?? [];
    if (gone.length > 0 && removed.push(gone) === 1) this.#removed.set(parent, removed);
  }

  #netChanges(): NodeChange[] {
    const exists = (node: NodeId): boolean => this.#handles.exists(node);
    const changes: NodeChange[] = [];
    for (const [parent, parts] of this.#removed) {
      changes.push({ type: 'removed', parent, nodes: parts.length > 1 ? parts.flat() : parts[0]! });
    }
    for (const [parent, added] of this.#added) {
      const nodes = added instanceof Set ? [...added] : added;
      if (nodes.length > 0 && exists(parent)) changes.push({ type: 'added', parent, nodes });
    }
    for (const parent of this.#reordered) if (exists(parent)) changes.push({ type: 'reordered', parent });
    const nodes = [...this.#changed].filter(exists);
    if (nodes.length > 0) changes.push({ type: 'changed', nodes });
    return changes;
  }
}
