import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { Layout } from '../layout/layout.js';
import { ROOT, type Token } from '../text/token-index.js';
import { lastWhere } from '../tree/child-list.js';
import { Children } from '../tree/children.js';
import type { Handles, NodeId } from '../tree/handles.js';
import type { Tree } from '../tree/tree.js';

/** Offsets in a JavaScript string. */
export interface NodeRange {
  /** The start of its key, or else of its names or value. */
  readonly from: number;
  /** The start of its value, after any names. */
  readonly valueFrom: number;
  readonly to: number;
}

/** The index in a string for an offset in its UTF-8, such as that of a `WexprError`. Linear. */
export function toStringOffset(text: string, byteOffset: number): number {
  return fromUtf8(toUtf8(text), 0, byteOffset).length;
}

/** Relates a document's nodes to its text, through a fresh scan of that text. It holds until the next edit. */
export class TextMap {
  /** The scan, which has the same shape as the document. */
  readonly tree: Tree;
  readonly #layout: Layout;
  readonly #children: Children;
  readonly #handles: Handles;
  readonly #text: string;
  /** The last offset that was converted, from which the next is mostly not far. */
  #last = { byteOffset: 0, offset: 0 };

  constructor(handles: Handles, tree: Tree, text: string) {
    this.tree = tree;
    this.#layout = new Layout(tree);
    this.#children = new Children(tree);
    this.#handles = handles;
    this.#text = text;
  }

  nodeAt(offset: number): NodeId {
    const { index } = this.tree;
    const at = this.#isAscii ? offset : toUtf8(this.#text.slice(0, offset)).length;
    const holds = (entry: Token): boolean => at <= index.end(entry) + toUtf8(this.#layout.trail(entry)).length;
    return this.descend(at, holds).at(-1)!.id;
  }

  /** The nodes from the root down whose lines begin by a byte offset and that pass a test, each with its token in the scan. */
  descend(at: number, accepts: (entry: Token) => boolean): { id: NodeId; token: Token }[] {
    const { tree } = this;
    const handles = this.#handles;
    const found = [{ id: ROOT, token: ROOT }];
    for (const { id, token } of found) {
      if (tree.index.count(token) === 0 || at < tree.index.start(token) + 2 || at >= tree.index.end(token)) break;
      const entries = tree.entries(token);
      const entry = entries[lastWhere(entries.length, (position) => this.#lineStart(entries[position]!) <= at)]!;
      if (this.#lineStart(entry) > at || !accepts(entry)) break;
      const visible = this.#children.namesakes(entry).at(-1)!;
      const child = handles.child(id, handles.children.at(handles.content(id), this.#children.positionOf(visible)));
      // A hidden entry stands for the one that counts, but their insides have nothing in common.
      found.push({ id: child, token: visible === entry ? entry : 0 });
    }
    return found;
  }

  rangeOf(id: NodeId): NodeRange {
    const { index } = this.tree;
    const positions: number[] = [];
    for (let at = id; at !== ROOT; at = this.#handles.parent(at)) positions.push(this.#handles.position(at));
    const token = positions.reduceRight(
      (parent, position) => (index.target(parent) === 0 ? this.#children.at(parent, position) : parent),
      ROOT,
    );
    return {
      from: this.#toOffset(index.namesStart(index.key(token) || token)),
      valueFrom: this.#toOffset(index.start(token)),
      to: this.#toOffset(index.end(token)),
    };
  }

  /** Where an entry's comments begin, or the indentation before them. */
  #lineStart(entry: Token): number {
    const { bytes, start, end } = this.#layout.gapSpan(entry);
    return end - (/[\r\n]([ \t]*)$/.exec(fromUtf8(bytes, start, end))?.[1]?.length ?? 0);
  }

  get #isAscii(): boolean {
    return this.tree.index.source.length === this.#text.length;
  }

  #toOffset(byteOffset: number): number {
    if (this.#isAscii) return byteOffset;
    const last = this.#last;
    const [from, to] = [Math.min(last.byteOffset, byteOffset), Math.max(last.byteOffset, byteOffset)];
    const distance = fromUtf8(this.tree.index.source, from, to).length;
    this.#last = { byteOffset, offset: last.offset + Math.sign(byteOffset - last.byteOffset) * distance };
    return this.#last.offset;
  }
}
