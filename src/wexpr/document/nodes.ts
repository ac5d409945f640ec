import type { Bytes } from '../../base/bytes.js';
import type { State } from '../editing/state.js';
import { isLiteral } from '../json/json-syntax.js';
import { writeExcerpt } from '../layout/source-writer.js';
import { commentText } from '../layout/trivia.js';
import type { NodeType } from '../sink.js';
import type { Span } from '../text/syntax.js';
import { ROOT } from '../text/token-index.js';
import type { Handles, NodeId } from '../tree/handles.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';

/** The way from the root to an expression: a string for each map, a number for each array. Empty for the root. */
export type Path = readonly (string | number)[];

export type ValueKind = 'number' | 'boolean' | 'text';

export function checkPath(path: Path): Path {
  if (Array.isArray(path)) return path as Path;
  throw new TypeError("A path must be an array of keys and indices, such as ['servers', 0]");
}

/**
 * Reads a document by node, with no object per node. Calls take constant or logarithmic time unless they say otherwise,
 * but the first look-up by position or key in a large container is linear. A node that was removed can still be read.
 */
export class DocumentNodes {
  readonly root: NodeId = ROOT;
  readonly #state: State;
  readonly #tree: Tree;
  readonly #handles: Handles;

  constructor(state: State) {
    this.#state = state;
    this.#tree = state.tree;
    this.#handles = state.handles;
  }

  /** True if the document has, or since it was opened has had, a comment. */
  get hasComments(): boolean {
    return this.#tree.index.hasComments;
  }

  /** True if the document has, or since it was opened has had, a name or a reference. */
  get hasReferences(): boolean {
    return this.#tree.index.hasReferences;
  }

  /** False once the node, or one around it, is removed or replaced. Costs its depth. */
  exists(node: NodeId): boolean {
    return this.#handles.exists(node);
  }

  type(node: NodeId): NodeType {
    return this.#tree.index.type(this.#handles.content(node));
  }

  isContainer(node: NodeId): boolean {
    return this.#tree.index.isContainer(this.#handles.content(node));
  }

  /** The text of a value. */
  text(node: NodeId): string | undefined {
    const { index } = this.#tree;
    const content = this.#handles.content(node);
    return index.type(content) === 'value' ? index.text(content) : undefined;
  }

  /** Whether a value is written in quotes. */
  isQuoted(node: NodeId): boolean {
    return this.#tree.index.isQuoted(this.#handles.content(node));
  }

  /** What a value would be in JSON: `7` is a number and `true` a boolean, but in quotes both are text. */
  valueKind(node: NodeId): ValueKind | undefined {
    const text = this.text(node);
    if (text === undefined) return undefined;
    if (this.isQuoted(node) || !isLiteral(text)) return 'text';
    return text === 'true' || text === 'false' ? 'boolean' : 'number';
  }

  /** The text of a value, or with `ofKey` of an entry's key, as UTF-8: for reading millions without making strings. */
  utf8(node: NodeId, ofKey = false): Span | undefined {
    const tree = this.#tree;
    const shown = this.#handles.shown(node);
    const token = ofKey ? tree.keyNode(shown) : shown;
    return token !== 0 && tree.type(token) === 'value' ? tree.index.valueSpan(tree.content(token)) : undefined;
  }

  /** Decodes binary data, or its first `limit` bytes, anew on each call. */
  binaryData(node: NodeId, limit?: number): Bytes | undefined {
    if (this.type(node) !== 'binaryData') return undefined;
    return this.#tree.index.binaryData(this.#handles.content(node), limit);
  }

  /** For binary data: its size in bytes. */
  binarySize(node: NodeId): number {
    return this.#tree.index.binarySize(this.#handles.content(node));
  }

  parent(node: NodeId): NodeId | undefined {
    return this.#handles.parent(node) || undefined;
  }

  /** For an entry of a map. */
  key(node: NodeId): string | undefined {
    const entry = this.#handles.shown(node);
    return this.#tree.keyNode(entry) === 0 ? undefined : this.#tree.key(entry);
  }

  /** The position in its array or map; -1 for the root and for a node that its parent no longer has. */
  index(node: NodeId): number {
    return this.#handles.position(node);
  }

  path(node: NodeId): Path {
    const path: (string | number)[] = [];
    for (let at = node, parent; (parent = this.parent(at)); at = parent) path.push(this.key(at) ?? this.index(at));
    return path.reverse();
  }

  /** The node at a path. */
  find(path: Path): NodeId | undefined {
    return checkPath(path).reduce<NodeId | undefined>((node, step) => node && this.child(node, step), ROOT);
  }

  /** 0 for a leaf. */
  childCount(node: NodeId): number {
    return this.#handles.children.count(this.#handles.content(node));
  }

  /** A new array, in document order. Linear. */
  children(node: NodeId): Int32Array {
    return this.#handles.allChildren(node);
  }

  /** By position, in an array or a map. */
  childAt(node: NodeId, index: number): NodeId | undefined {
    const handles = this.#handles;
    return handles.child(node, handles.children.at(handles.content(node), index)) || undefined;
  }

  childForKey(node: NodeId, key: string): NodeId | undefined {
    const handles = this.#handles;
    return handles.child(node, handles.children.forKey(handles.content(node), key)) || undefined;
  }

  /** For a map: true only if it has just these keys, in this order. Far quicker than reading them, but may say no wrongly. */
  surelyHasKeys(node: NodeId, keys: readonly string[]): boolean {
    return this.#handles.children.isScannedWithKeys(this.#handles.content(node), keys);
  }

  /** One step of a path: a number in an array, or a string in a map. */
  child(node: NodeId, step: string | number): NodeId | undefined {
    if (typeof step === 'string') return this.childForKey(node, step);
    return this.type(node) === 'array' ? this.childAt(node, step) : undefined;
  }

  /** The comments above an entry and at the end of its line, without markers, one a line. None inside a reference. */
  comment(node: NodeId): string | undefined {
    const entry = this.#handles.tokenOf(node);
    const comments = entry !== 0 && this.hasComments ? this.#state.layout.comments(entry) : [];
    return comments.length > 0 ? commentText(comments) : undefined;
  }

  /** The names that the node defines. None inside a reference. */
  names(node: NodeId): string[] {
    return this.#tree.names(this.#handles.tokenOf(node));
  }

  /** For a node written `*[name]`, that name. */
  referenceName(node: NodeId): string | undefined {
    const use = this.#handles.tokenOf(node);
    return this.#tree.target(use) === 0 ? undefined : this.#tree.usedName(use);
  }

  /** Whether an entry's key is written `*[name]`. */
  hasReferenceAsKey(node: NodeId): boolean {
    const key = this.#tree.keyNode(this.#handles.tokenOf(node));
    return key !== 0 && this.#tree.target(key) !== 0;
  }

  /**
   * What a reference, or a node inside one, is a copy of; for a name on a key, that key's entry.
   * Undefined for other nodes, and where the definition is the caller's or is hidden by a repeated key.
   */
  definition(node: NodeId): NodeId | undefined {
    const tree = this.#tree;
    const handles = this.#handles;
    const source = handles.tokenOf(node) === 0 ? handles.shown(node) : tree.target(handles.tokenOf(node));
    const definition = source && handles.idOf(tree.isKey(source) ? tree.parent(source) : source);
    return this.exists(definition) ? definition : undefined;
  }

  /** The node's value with its comments and layout, as a text that stands alone and that `insertText` takes. Linear. */
  sourceText(node: NodeId): string {
    return writeExcerpt(this.#tree, this.#state.layout, this.#handles.shown(node), 'value');
  }

  /** The node as a value that `stringify`, `Expression.from` and the edits take. Use it before the next edit. */
  value(node: NodeId): Subtree {
    return new Subtree(this.#tree, this.#handles.shown(node));
  }
}
