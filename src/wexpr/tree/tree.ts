import { fromUtf8 } from '../../base/bytes.js';
import type { NodeType } from '../sink.js';
import { BitSet } from '../storage/bit-set.js';
import { IntTable } from '../storage/int-table.js';
import { ROOT, type Token, type TokenIndex } from '../text/token-index.js';
import type { ChildList } from './child-list.js';

/** In `keys`, marks an entry that has lost its key by moving to an array. */
export const NO_KEY = -1;

/** The text around a node, where it differs from what was scanned. `Layout` explains the parts. */
export interface Annotation {
  readonly lead?: string;
  readonly middle?: string;
  /** With their brackets, and any trivia after each. */
  readonly names?: string;
  readonly trail?: string;
  /** Of the root. */
  readonly header?: string;
  readonly trailer?: string;
  /** The comments were written for this entry, not for the whole line that it was scanned on. */
  readonly hasOwnComments?: boolean;
}

const NAME_OR_COMMENT = /\[(\w+)\]|;\((?=--)[^]*?--\)|;[^\r\n]*/g;

/**
 * The text as it stands: an index, and sparse tables of what edits have overridden in it.
 *
 * A *node* is the token that first stood at a place. It keeps that identity, its names and its comments when it is set.
 * Its *body* is the token that spells it now: itself, until it is set to a fragment or takes over a definition.
 * Its *content* is the body that references finally lead to.
 * *Entries* are the nodes in a container as written, including those hidden by a repeated key.
 */
export class Tree {
  readonly index: TokenIndex;
  readonly bodies = new IntTable();
  /** The node that a token is, or last was, the body of. */
  readonly owners = new IntTable();
  /** The node that a fragment was first made to be the body of, and so is indented for. */
  readonly writtenFor = new IntTable();
  /** The fragments that are values with quotes only because their text needs them. */
  readonly quotedByNeed = new IntTable();
  /** The fragments that were made to be keys. */
  readonly addedKeys = new IntTable();
  readonly annotations = new Map<Token, Annotation>();
  /** The body that a node was put into; for a key, its entry. */
  readonly holders = new IntTable();
  readonly keys = new IntTable();
  readonly removed = new BitSet();
  /** By body. */
  readonly lists = new Map<Token, ChildList>();
  readonly #touched = new IntTable();

  constructor(index: TokenIndex) {
    this.index = index;
  }

  body(node: Token): Token {
    return this.bodies.get(node) || node;
  }

  /** The node that this one refers to, or 0. */
  target(node: Token): Token {
    return this.index.target(this.body(node));
  }

  content(node: Token): Token {
    let body = this.body(node);
    for (let target; (target = this.index.target(body)) !== 0;) body = this.body(target);
    return body;
  }

  type(node: Token): NodeType {
    return this.index.type(this.content(node));
  }

  holder(node: Token): Token {
    return this.holders.get(node) || this.index.parent(node);
  }

  /** 0 for the root. The parent of a key is its entry. */
  parent(node: Token): Token {
    const holder = this.holder(node);
    const owner = this.owners.get(holder);
    return owner !== 0 && !this.#isKeyToken(node) ? owner : holder;
  }

  /** The node of an entry's key, or 0. */
  keyNode(entry: Token): Token {
    const key = this.keys.get(entry) || this.index.key(entry);
    return key === NO_KEY ? 0 : key;
  }

  isKey(node: Token): boolean {
    return this.keyNode(this.parent(node)) === node;
  }

  /** For an entry of a map. */
  key(entry: Token): string {
    return this.index.text(this.content(this.keyNode(entry)));
  }

  /** True if the node is still part of its parent. */
  isHeld(node: Token): boolean {
    const holder = this.holder(node);
    if (holder === 0 || this.removed.has(node)) return false;
    return this.#isKeyToken(node) ? this.keyNode(holder) === node : this.body(this.parent(node)) === holder;
  }

  /** True if the node is `top` or is still somewhere inside it. Costs its depth. */
  isWithin(node: Token, top = ROOT): boolean {
    let at = node;
    while (at !== top && this.isHeld(at)) at = this.parent(at);
    return at === top;
  }

  /** The names before a node as they are written, up to its body. */
  namesText(node: Token): string {
    const { index } = this;
    return this.annotations.get(node)?.names ?? fromUtf8(index.bytes(node), index.namesStart(node), index.start(node));
  }

  names(node: Token): string[] {
    if (!this.isNamed(node)) return [];
    return Array.from(this.namesText(node).matchAll(NAME_OR_COMMENT)).flatMap(([, name]) => name ?? []);
  }

  isNamed(node: Token): boolean {
    const names = this.annotations.get(node)?.names;
    return names === undefined ? this.index.isNamed(node) : names !== '';
  }

  /** The name in a reference. */
  usedName(use: Token): string {
    return this.index.usedName(this.body(use));
  }

  /** The references in the document that stand for a node. */
  uses(node: Token): Token[] {
    const uses: Token[] = [];
    if (!this.index.hasReferences) return uses;
    for (const body of this.index.uses(node)) {
      const use = this.owners.get(body) || body;
      if (this.body(use) === body && this.isWithin(use)) uses.push(use);
    }
    return uses;
  }

  entryCount(body: Token): number {
    return this.lists.get(body)?.length ?? this.index.count(body);
  }

  /** A new array on each call. */
  entries(body: Token): Int32Array {
    return this.lists.get(body)?.entries() ?? this.#scannedEntries(body);
  }

  /** Notes that the text of a node, and so of all around it, may differ from what was scanned. Undo leaves the note. */
  touch(node: Token): void {
    for (let at = node; at !== 0 && !this.isTouched(at); at = this.parent(at)) this.#touched.set(at, 1);
  }

  isTouched(node: Token): boolean {
    return this.#touched.get(node) !== 0;
  }

  /** In order, for a container that has no list. It does not visit the other entries. */
  *touchedEntries(body: Token): Generator<Token> {
    const { index } = this;
    const end = index.next(body);
    for (let at = body + 1; (at = this.#touched.findSet(at, end)) < end; at = index.next(at)) {
      if (index.parent(at) === body) yield at;
    }
  }

  /** True for a key, even one that its entry no longer has. */
  #isKeyToken(token: Token): boolean {
    return this.index.parent(token) === token + 1 || this.addedKeys.get(token) !== 0;
  }

  #scannedEntries(body: Token): Int32Array {
    const { index } = this;
    const entries = new Int32Array(index.count(body));
    const keys = index.keysPerEntry(body);
    for (let at = 0, token = body + 1; at < entries.length; at++) {
      entries[at] = token + keys;
      token = index.next(token + keys);
    }
    return entries;
  }
}
