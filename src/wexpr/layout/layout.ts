import { fromUtf8 } from '../../base/bytes.js';
import type { Span } from '../text/syntax.js';
import type { LineStyle } from '../text/text-writer.js';
import { ROOT, type Token } from '../text/token-index.js';
import type { Gap } from '../tree/child-list.js';
import type { Tree } from '../tree/tree.js';
import { commentsIn, findGap, indentationOf, lineStartIn } from './trivia.js';

const LINE_BREAK_SAMPLE_BYTES = 1 << 16;

/**
 * Reads the white space and comments around nodes, off the text they were scanned from. An entry is written as
 *
 *     gap  lead  key  middle  names  body  trail
 *
 * and all but the gap moves with it. Each span runs from or to the entry's own edge, even when it is empty.
 */
export class Layout {
  /** The kind of line break that new lines get. */
  readonly lineBreak: string;
  readonly #tree: Tree;
  /** The extent of each inserted text, all of whose comments belong to its expression. */
  readonly #inserted = new Map<Token, { before: number; after: number }>();

  constructor(tree: Tree) {
    this.#tree = tree;
    this.lineBreak = /\r\n?|\n/.exec(fromUtf8(tree.index.source.subarray(0, LINE_BREAK_SAMPLE_BYTES)))?.[0] ?? '\n';
  }

  /** Gives the root of a fragment the bytes that stand before its names and after its end. */
  claimComments(root: Token, before: number, after: number): void {
    this.#inserted.set(root, { before, after });
  }

  /** The span of a gap that is given by a token. */
  gapSpan(gap: Token): Span {
    const { index } = this.#tree;
    const container = gap < 0 ? -gap : index.parent(gap);
    let previous = (gap < 0 ? index.next(container) : index.key(gap) || gap) - 1;
    if (previous === container) return findGap(index.bytes(container), index.start(container) + 2, 'opening');
    while (index.parent(previous) !== container) previous = index.parent(previous);
    return findGap(index.bytes(container), index.end(previous), 'entry');
  }

  gapText(gap: Gap): string {
    if (typeof gap === 'string') return gap;
    if (typeof gap === 'object') return gap.opening + gap.comments + gap.closing;
    const { bytes, start, end } = this.gapSpan(gap);
    return fromUtf8(bytes, start, end);
  }

  lead(node: Token): Span {
    const { index } = this.#tree;
    const bytes = index.bytes(node);
    const end = index.namesStart(index.key(node) || node);
    if (node === ROOT) return { bytes, start: findGap(bytes, 0, 'nothing').end, end };
    if (index.parent(node) !== 0) return { bytes, start: this.gapSpan(node).end, end };
    return { bytes, start: end - (this.#inserted.get(node)?.before ?? 0), end };
  }

  middle(node: Token): Span {
    const { index } = this.#tree;
    const key = index.key(node);
    const end = index.namesStart(node);
    return { bytes: index.bytes(node), start: key === 0 ? end : index.end(key), end };
  }

  trail(node: Token): Span {
    const { index } = this.#tree;
    const bytes = index.bytes(node);
    const start = index.end(node);
    if (node === ROOT || index.parent(node) !== 0) return { bytes, start, end: findGap(bytes, start, 'entry').start };
    return { bytes, start, end: start + (this.#inserted.get(node)?.after ?? 0) };
  }

  /** An entry's own comments, with their markers. */
  comments(node: Token): string[] {
    return [this.lead(node), this.middle(node), this.trail(node)].flatMap(commentsIn);
  }

  /**
   * The line break and indentation of the line on which a node was scanned. All text inside the node is kept relative
   * to this, and is shifted as a whole when it is written somewhere else.
   */
  homeLineStart(node: Token): string {
    const { index, owners } = this.#tree;
    for (let at = node; at !== 0; at = index.parent(at) || owners.get(at)) {
      const lineStart = index.parent(at) !== 0 && lineStartIn(this.gapText(at));
      if (lineStart) return lineStart;
    }
    return this.lineBreak;
  }

  /** One level of indentation, as the top of the file has it. */
  indentationUnit(): string {
    const { index } = this.#tree;
    const first = index.count(ROOT) > 0 ? this.gapText(ROOT + 1 + index.keysPerEntry(ROOT)) : '';
    return indentationOf(lineStartIn(first)) || '\t';
  }

  /** The style for a new container that replaces or joins `model`: one entry a line where the text does so. */
  styleLike(model: Token, lineStart: string): LineStyle | undefined {
    const tree = this.#tree;
    const body = [tree.content(model), tree.holder(model)].find((each) => tree.entryCount(each) > 0);
    if (body === undefined) return undefined;
    const firstGap = tree.lists.get(body)?.gapAt(0) ?? body + 1 + tree.index.keysPerEntry(body);
    return lineStartIn(this.gapText(firstGap)) ? { lineStart, unit: this.indentationUnit() } : undefined;
  }
}
