import { IntTable } from '../storage/int-table.js';
import { PairMap } from '../storage/pair-map.js';
import { ROOT, type Token } from '../text/token-index.js';
import { Children } from './children.js';
import type { Tree } from './tree.js';

/** Names one visible node through every edit, undo and redo. A 32-bit integer that may be negative, but is never 0. */
export type NodeId = number;

/**
 * Gives every visible node an identity. A node in the text is known by its token. A node seen inside a reference has
 * no text; it is a *mirror* of its *origin* in the definition, and gets a negative number when first asked for.
 * When the reference is spelled out, the new tokens take over the numbers of the mirrors; and when text is
 * replaced, those of the nodes that they match.
 *
 * Methods return 0 for "no such node".
 */
export class Handles {
  readonly children: Children;
  readonly #tree: Tree;
  readonly #mirrors = new PairMap();
  #mirrorCount = 0;
  // By the negated number of a mirror.
  readonly #parents = new IntTable();
  readonly #origins = new IntTable();
  readonly #mirrorTokens = new IntTable();
  /** By a positive id, the token that has taken it over. */
  readonly #laterTokens = new IntTable();
  /** By token, the id that it has taken over. */
  readonly #takenIds = new IntTable();
  /** Until a token takes over an id, every node in the text is known by its own token. */
  #hasTakenIds = false;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.children = new Children(tree);
  }

  idOf(node: Token): NodeId {
    return this.#takenIds.get(node) || node;
  }

  /** 0 while the node is a mirror. */
  tokenOf(id: NodeId): Token {
    return id >= 0 ? this.#laterTokens.get(id) || id : this.#mirrorTokens.get(-id);
  }

  /** The node itself, or for a mirror the one in the text that it shows. */
  shown(id: NodeId): Token {
    let at = id;
    while (at < 0 && this.tokenOf(at) === 0) at = this.#origins.get(-at);
    return this.tokenOf(at);
  }

  content(id: NodeId): Token {
    return this.#tree.content(this.shown(id));
  }

  /** The definition of a reference, or the origin of a mirror. */
  origin(id: NodeId): NodeId {
    const node = this.tokenOf(id);
    return node === 0 ? this.#origins.get(-id) : this.idOf(this.#tree.target(node));
  }

  parent(id: NodeId): NodeId {
    const node = this.tokenOf(id);
    return node === 0 ? this.#parents.get(-id) : this.idOf(this.#tree.parent(node));
  }

  isKey(id: NodeId): boolean {
    return id > 0 && this.#tree.isKey(this.tokenOf(id));
  }

  /** The place among its siblings; -1 for the root, and for a node that its parent no longer shows. */
  position(id: NodeId): number {
    const entry = this.#heldEntry(id);
    return entry === 0 ? -1 : this.children.positionOf(entry);
  }

  exists(id: NodeId): boolean {
    let at = id;
    while (at !== 0 && at !== ROOT) {
      const entry = this.#heldEntry(at);
      if (entry === 0 || this.children.isHidden(entry)) return false;
      at = this.parent(at);
    }
    return at === ROOT;
  }

  allChildren(parent: NodeId): Int32Array {
    const ids = this.children.copyAll(this.content(parent));
    if (!this.#hasTakenIds && this.origin(parent) === 0) return ids;
    for (let at = 0; at < ids.length; at++) ids[at] = this.child(parent, ids[at]!);
    return ids;
  }

  /** An entry of the parent's content, as it is seen under that parent. */
  child(parent: NodeId, entry: Token): NodeId {
    if (entry === 0 || this.origin(parent) === 0) return this.idOf(entry);
    const chain: NodeId[] = [];
    for (let at = parent; this.origin(at) !== 0; at = this.origin(at)) chain.push(at);
    return chain.reduceRight((origin, follower) => this.mirror(follower, origin), this.idOf(entry));
  }

  mirror(parent: NodeId, origin: NodeId): NodeId {
    const known = this.#knownMirror(parent, origin);
    if (known !== 0) return known;
    const number = ++this.#mirrorCount;
    let last = this.#mirrors.get(parent, origin);
    while (last !== 0 && this.#mirrors.get(last, 0) !== 0) last = this.#mirrors.get(last, 0);
    if (last === 0) this.#mirrors.set(parent, origin, -number);
    else this.#mirrors.set(last, 0, -number);
    this.#parents.set(number, parent);
    this.#origins.set(number, origin);
    return -number;
  }

  /** The nodes whose origin is this one, leaving out mirrors that nobody has seen. */
  followers(id: NodeId): NodeId[] {
    if (!this.#tree.index.hasReferences) return [];
    const lineage: NodeId[] = [];
    for (let at = id; at !== 0; at = this.parent(at)) lineage.push(at);
    return lineage.reduceRight<NodeId[]>((parentFollowers, node) => {
      const mirrors = parentFollowers.map((follower) => this.#knownMirror(follower, node));
      const uses = this.#tree.uses(this.tokenOf(node)).map((use) => this.idOf(use));
      return mirrors.filter((mirror) => mirror !== 0).concat(uses);
    }, []);
  }

  /** Everything below a node, level by level. */
  descendants(id: NodeId): NodeId[] {
    const found = [...this.allChildren(id)];
    for (const each of found) for (const child of this.allChildren(each)) found.push(child);
    return found;
  }

  /** Has each token take over the id at the same index. Without tokens, makes the ids mirrors again. */
  assignIds(ids: readonly NodeId[], tokens?: readonly Token[]): void {
    this.#hasTakenIds = true;
    ids.forEach((id, at) => {
      (id < 0 ? this.#mirrorTokens : this.#laterTokens).set(Math.abs(id), tokens?.[at] ?? 0);
      if (tokens) this.#takenIds.set(tokens[at]!, id);
    });
  }

  /** The entry in the text that a node shows, if the node's parent still holds it. */
  #heldEntry(id: NodeId): Token {
    let at = id;
    while (this.tokenOf(at) === 0) {
      const origin = this.origin(at);
      if (this.origin(this.parent(at)) !== this.parent(origin)) return 0;
      at = origin;
    }
    const node = this.tokenOf(at);
    const parent = this.#tree.parent(node);
    const isParentCurrent = this.tokenOf(this.idOf(parent)) === parent;
    return isParentCurrent && this.#tree.isHeld(node) ? node : 0;
  }

  /** A copy that becomes a reference again needs new mirrors, as its tokens have the old ones' numbers. They form a chain. */
  #knownMirror(parent: NodeId, origin: NodeId): NodeId {
    let mirror = this.#mirrors.get(parent, origin);
    while (mirror !== 0 && this.tokenOf(mirror) !== 0) mirror = this.#mirrors.get(mirror, 0);
    return mirror;
  }
}
