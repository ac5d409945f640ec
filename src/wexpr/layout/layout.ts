import { fromUtf8 } from '../../base/bytes.js';
import type { ContainerType } from '../sink.js';
import { BitSet } from '../storage/bit-set.js';
import type { Span } from '../text/syntax.js';
import type { LineStyle } from '../text/text-writer.js';
import { HAS_COMMENTS, ROOT, type Token } from '../text/token-index.js';
import type { Gap } from '../tree/child-list.js';
import type { Tree } from '../tree/tree.js';
import { findGap } from './ownership.js';
import { commentsIn, indentationOf, LINE_BREAK, lineStartIn } from './trivia.js';

const LINE_BREAK_SAMPLE_BYTES = 1 << 16;

/**
 * Reads the white space and comments around nodes: as an edit has set them, or else off the text that they were scanned
 * from. An entry is written as
 *
 *     gap  lead  key  middle  names  body  trail
 *
 * and all but the gap moves with it. The root has a header before its lead and a trailer after its trail.
 */
export class Layout {
  /** The kind of line break that new lines get. */
  readonly lineBreak: string;
  readonly #tree: Tree;
  /** The scanned gaps that were found to be only white space. */
  readonly #blankGaps = new BitSet();

  constructor(tree: Tree) {
    this.#tree = tree;
    this.lineBreak = LINE_BREAK.exec(fromUtf8(tree.index.source.subarray(0, LINE_BREAK_SAMPLE_BYTES)))?.[0] ?? '\n';
  }

  gapText(gap: Gap): string {
    if (typeof gap === 'string') return gap;
    if (typeof gap === 'object') return gap.opening + gap.comments + gap.closing;
    const { bytes, start, end } = this.gapSpan(gap);
    return fromUtf8(bytes, start, end);
  }

  /** Whether a gap has no comment. A scanned gap that has none is read only the first time. */
  isBlank(gap: Gap): boolean {
    const isScanned = typeof gap === 'number' && gap > 0;
    if (isScanned && this.#blankGaps.has(gap)) return true;
    const isBlank = !this.gapText(gap).includes(';');
    if (isScanned && isBlank) this.#blankGaps.set(gap, true);
    return isBlank;
  }

  /** The span of a gap that is given by a token. */
  gapSpan(gap: Token): Span {
    const { index } = this.#tree;
    const container = gap < 0 ? -gap : index.parent(gap);
    const previous = index.entryBefore(container, gap < 0 ? index.next(container) : index.key(gap) || gap);
    const type: ContainerType = index.keysPerEntry(container) === 1 ? 'map' : 'array';
    if (previous === 0) return findGap(index.bytes(container), index.start(container) + 2, 'opening', type);
    return findGap(index.bytes(container), index.end(previous), 'entry', type);
  }

  /** One more than the container has entries. */
  gaps(body: Token): Gap[] {
    return this.#tree.lists.get(body)?.gaps() ?? [...this.#tree.entries(body), -body];
  }

  header(): string {
    const { source } = this.#tree.index;
    return this.#tree.annotations.get(ROOT)?.header ?? fromUtf8(source, 0, findGap(source, 0, 'nothing').end);
  }

  trailer(): string {
    const { index, annotations } = this.#tree;
    return (
      annotations.get(ROOT)?.trailer ?? fromUtf8(index.source, findGap(index.source, index.end(ROOT), 'entry').start)
    );
  }

  lead(node: Token): string {
    const { index, annotations } = this.#tree;
    const lead = annotations.get(node)?.lead;
    if (lead !== undefined || !this.#mayHaveScannedComments(node)) return lead ?? '';
    const { end } = node === ROOT ? findGap(index.source, 0, 'nothing') : this.gapSpan(node);
    return fromUtf8(index.bytes(node), end, index.namesStart(index.key(node) || node));
  }

  middle(node: Token): string {
    const { index, annotations } = this.#tree;
    const key = index.key(node);
    return (
      annotations.get(node)?.middle ?? (key ? fromUtf8(index.bytes(node), index.end(key), index.namesStart(node)) : ' ')
    );
  }

  trail(node: Token): string {
    const { index, annotations } = this.#tree;
    const trail = annotations.get(node)?.trail;
    if (trail !== undefined || !this.#mayHaveScannedComments(node)) return trail ?? '';
    const start = index.end(node);
    return fromUtf8(index.bytes(node), start, findGap(index.bytes(node), start, 'entry').start);
  }

  /** An entry's own comments, with their markers. */
  comments(node: Token): string[] {
    return [...commentsIn(this.lead(node)), ...this.innerComments(node), ...commentsIn(this.trail(node))];
  }

  /** Those of an entry's comments that stand between its key, its names and its value. */
  innerComments(node: Token): string[] {
    const tree = this.#tree;
    const key = tree.keyNode(node);
    return (
      key === 0 ? [tree.namesText(node)] : [tree.namesText(key), this.middle(node), tree.namesText(node)]
    ).flatMap(commentsIn);
  }

  /** False only if no comment stands directly in the container. Constant time. */
  mayHaveComments(body: Token): boolean {
    return this.#tree.index.hasFlag(body, HAS_COMMENTS);
  }

  /**
   * The line break and indentation of the line on which a token was scanned. All text inside it is kept relative to
   * this, and is shifted as a whole when it is written somewhere else.
   */
  homeLineStart(token: Token): string {
    const { index, writtenFor } = this.#tree;
    for (let at = token; at !== 0; at = index.parent(at) || writtenFor.get(at)) {
      const lineStart = index.parent(at) !== 0 && lineStartIn(this.gapText(at));
      if (lineStart) return lineStart;
    }
    return this.lineBreak;
  }

  /** One level of indentation, as the top of the file has it. */
  indentationUnit(): string {
    const tree = this.#tree;
    const body = [tree.body(ROOT), ROOT].find((each) => tree.index.count(each) > 0);
    return (body && indentationOf(this.#scannedLineStart(body))) || '\t';
  }

  /** Whether the first entry of a container starts a line. */
  hasLines(body: Token): boolean {
    const firstGap = this.#tree.lists.get(body)?.gapAt(0);
    return (firstGap === undefined ? this.#scannedLineStart(body) : lineStartIn(this.gapText(firstGap))) !== '';
  }

  /**
   * How to start the line of an entry that goes into an empty container; '' to start none. A container that was
   * emptied is refilled as it was. Another is laid out like `model`, or else like the container around it.
   */
  firstLineStart(container: Token, model: Token): string {
    const tree = this.#tree;
    const body = tree.body(container);
    if (tree.index.count(body) > 0) return this.#scannedLineStart(body);
    const lineStart = this.homeLineStart(body);
    return container === ROOT || this.styleLike(model || container, lineStart)
      ? lineStart + this.indentationUnit()
      : '';
  }

  /** The style for a new container that replaces or joins `model`: one entry a line where the text does so. */
  styleLike(model: Token, lineStart: string): LineStyle | undefined {
    const tree = this.#tree;
    const body = [tree.content(model), tree.holder(model)].find((each) => tree.entryCount(each) > 0);
    return body !== undefined && this.hasLines(body) ? { lineStart, unit: this.indentationUnit() } : undefined;
  }

  /** Of the first entry that a container was scanned with. */
  #scannedLineStart(body: Token): string {
    return lineStartIn(this.gapText(body + 1 + this.#tree.index.keysPerEntry(body)));
  }

  #mayHaveScannedComments(node: Token): boolean {
    const { index } = this.#tree;
    return node === ROOT || (index.parent(node) !== 0 && index.hasFlag(index.parent(node), HAS_COMMENTS));
  }
}
