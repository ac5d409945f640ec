import { type Bytes, fromUtf8 } from '../../base/bytes.js';
import { runToEnd, stage, type Work } from '../../base/slices.js';
import { writeText } from '../from-js.js';
import { HAS_NAMES, ROOT, type Token } from '../text/token-index.js';
import type { Gap } from '../tree/child-list.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';
import type { Layout } from './layout.js';
import { SpanJoiner } from './span-joiner.js';
import { commentsIn, lineStartIn, reindent } from './trivia.js';

/**
 * Writing that yields each nested piece of writing instead of calling it, so that no nesting can overflow the stack.
 * A number is a pause, with the progress through a long container.
 */
type Writing = Generator<Writing | number, void, void>;

const ENTRIES_BETWEEN_PAUSES = 2048;

/** The whole text, in UTF-8. Untouched stretches are copied as they are. */
export function* writeSource(tree: Tree, layout: Layout): Work<Bytes> {
  const { index } = tree;
  const bytes = index.source;
  const output = new SpanJoiner(layout.lineBreak);
  output.add({ bytes, start: 0, end: index.namesStart(ROOT) });
  yield* stage(run(new SourceWriter(tree, layout, output, ROOT).node(ROOT)), 0, 0.7);
  output.add({ bytes, start: index.end(ROOT), end: bytes.length });
  return yield* stage(output.join(), 0.7, 1);
}

/** One node and its comments as a text that stands alone: unindented, with references to the outside spelled out. */
export function writeExcerpt(tree: Tree, layout: Layout, node: Token): string {
  const output = new SpanJoiner(layout.lineBreak);
  runToEnd(run(new SourceWriter(tree, layout, output, node).entry(node, 0)));
  return fromUtf8(reindent(runToEnd(output.join()), layout.homeLineStart(node), '\n'));
}

function* run(writing: Writing): Work<void> {
  const stack = [writing];
  for (let top; (top = stack.at(-1));) {
    const step = top.next();
    if (step.done) stack.pop();
    else if (typeof step.value === 'number') yield step.value;
    else stack.push(step.value);
  }
}

class SourceWriter {
  readonly #tree: Tree;
  readonly #layout: Layout;
  readonly #output: SpanJoiner;
  readonly #top: Token;

  constructor(tree: Tree, layout: Layout, output: SpanJoiner, top: Token) {
    this.#tree = tree;
    this.#layout = layout;
    this.#output = output;
    this.#top = top;
  }

  *entry(entry: Token, key: Token): Writing {
    const output = this.#output;
    const middle = this.#layout.middle(entry);
    output.add(this.#layout.lead(entry));
    if (key !== 0) yield this.node(key);
    if (key !== 0 && this.#tree.index.key(entry) === 0) output.addText(' ');
    else if (key !== 0 || commentsIn(middle).length > 0) output.add(middle);
    yield this.node(entry);
    this.#addTrail(entry);
  }

  *node(node: Token): Writing {
    const tree = this.#tree;
    const { index } = tree;
    const body = tree.body(node);
    this.#copy(node, index.namesStart(node), index.start(node));
    if (this.#refersOutside(node)) this.#output.addBytes(writeText(new Subtree(tree, node)));
    else if (!index.isContainer(body) || this.#isIntact(node)) this.#copy(body, index.start(body), index.end(body));
    else yield this.#top === ROOT && !tree.lists.has(body) ? this.#patched(body) : this.#container(node, body);
  }

  /** A container whose entries are where they were scanned: all between the touched ones is one span. */
  *#patched(body: Token): Writing {
    const { index } = this.#tree;
    let copied = index.start(body);
    let count = 0;
    for (const entry of this.#tree.touchedEntries(body)) {
      if (++count % ENTRIES_BETWEEN_PAUSES === 0) yield (entry - body) / (index.next(body) - body);
      for (const node of [index.key(entry), entry]) {
        if (node === 0) continue;
        this.#copy(body, copied, index.namesStart(node));
        yield this.node(node);
        copied = index.end(node);
      }
    }
    this.#copy(body, copied, index.end(body));
  }

  *#container(node: Token, body: Token): Writing {
    const tree = this.#tree;
    const { index } = tree;
    const entries = tree.entries(body);
    const gaps = tree.lists.get(body)?.gaps();
    this.#copy(body, index.start(body), index.start(body) + 2);
    for (let at = 0; at < entries.length; at++) {
      if (at > 0 && at % ENTRIES_BETWEEN_PAUSES === 0) yield at / entries.length;
      const entry = entries[at]!;
      const gap = gaps?.[at] ?? entry;
      this.#addGap(gap);
      if (this.#isIntactEntry(entry)) at = this.#copyRun(body, entries, gaps, at);
      else if (index.parent(entry) === body) yield this.entry(entry, tree.keyNode(entry));
      else yield this.#newcomer(entry, lineStartIn(this.#layout.gapText(gap)) || this.#layout.homeLineStart(node));
    }
    this.#addGap(gaps?.at(-1) ?? -body);
    this.#copy(body, index.end(body) - 1, index.end(body));
  }

  /** Copies, as one span, an intact entry and those that follow as they did, up to a pause. Returns the place of the last. */
  #copyRun(body: Token, entries: Int32Array, gaps: Gap[] | undefined, first: number): number {
    const { index } = this.#tree;
    const keys = index.keysPerEntry(body);
    let last = first;
    for (; last + 1 < entries.length && (last + 1) % ENTRIES_BETWEEN_PAUSES !== 0; last++) {
      const next = entries[last + 1]!;
      const follows = !gaps || (gaps[last + 1] === next && index.next(entries[last]!) + keys === next);
      if (!follows || !this.#isIntactEntry(next)) break;
    }
    this.#copy(body, this.#layout.lead(entries[first]!).start, index.end(entries[last]!));
    this.#addTrail(entries[last]!);
    return last;
  }

  /** An entry that was inserted, or moved here from another container. */
  *#newcomer(entry: Token, lineStart: string): Writing {
    const mark = this.#output.mark();
    yield this.entry(entry, this.#tree.keyNode(entry));
    const home = this.#layout.homeLineStart(entry);
    if (home !== lineStart) this.#output.rewrite(mark, (bytes) => reindent(bytes, home, lineStart));
  }

  #isIntactEntry(entry: Token): boolean {
    return this.#isIntact(entry) && (this.#top === ROOT || this.#isIntact(this.#tree.keyNode(entry)));
  }

  #isIntact(node: Token): boolean {
    const tree = this.#tree;
    if (tree.isTouched(node)) return false;
    return this.#top === ROOT || (tree.target(node) === 0 && !tree.index.hasFlag(node, HAS_NAMES));
  }

  #refersOutside(node: Token): boolean {
    const tree = this.#tree;
    const target = this.#top === ROOT ? 0 : tree.target(node);
    return target !== 0 && (target === tree.keyNode(this.#top) || !tree.isWithin(target, this.#top));
  }

  #addGap(gap: Gap): void {
    if (typeof gap === 'number') this.#output.add(this.#layout.gapSpan(gap));
    else this.#output.addText(this.#layout.gapText(gap));
  }

  #addTrail(entry: Token): void {
    const trail = this.#layout.trail(entry);
    if (trail.start === trail.end) return;
    this.#output.add(trail);
    this.#output.inLineComment = commentsIn(trail).at(-1)?.startsWith(';(--') === false;
  }

  #copy(token: Token, start: number, end: number): void {
    this.#output.add({ bytes: this.#tree.index.bytes(token), start, end });
  }
}
