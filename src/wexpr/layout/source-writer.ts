import { type Bytes, fromUtf8 } from '../../base/bytes.js';
import { runToEnd, stage, type Work } from '../../base/slices.js';
import { writeText } from '../from-js.js';
import type { ContainerType } from '../sink.js';
import { HAS_NAMES, ROOT, type Token } from '../text/token-index.js';
import type { Gap } from '../tree/child-list.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';
import type { Layout } from './layout.js';
import { separate, type Junction } from './ownership.js';
import { SpanJoiner } from './span-joiner.js';
import { breaksLine, commentsIn, isLineComment, lineStartIn, reindent, reindentText } from './trivia.js';

/**
 * Writing that yields each nested piece of writing instead of calling it, so that no nesting can overflow the stack.
 * A number is a pause, with the progress through a long container.
 */
type Writing = Generator<Writing | number, void, void>;

/** How much of an entry an excerpt holds. Each has all that the one before it has. */
export type ExcerptKind = 'body' | 'value' | 'entry';

const ENTRIES_BETWEEN_PAUSES = 2048;
/** A longer container on one line was not written by hand, and is left so. */
export const MOST_ENTRIES_UNFOLDED = 1000;

/** The whole text, in UTF-8. Untouched stretches are copied as they are. */
export function* writeSource(tree: Tree, layout: Layout): Work<Bytes> {
  const output = new SpanJoiner();
  const lineStart = layout.lineBreak;
  const before = { trail: '', gap: layout.header(), lead: layout.lead(ROOT) };
  const after = { trail: layout.trail(ROOT), gap: layout.trailer(), lead: '' };
  output.addText(joined(separate(before, { predecessor: 'nothing', successor: 'entry', lineStart })));
  yield* stage(run(new SourceWriter(tree, layout, output).node(ROOT)), 0, 0.7);
  output.addText(joined(separate(after, { predecessor: 'entry', successor: 'nothing', lineStart })));
  return yield* stage(output.join(), 0.7, 1);
}

/**
 * One node as an unindented text: its body alone, or with its names and comments, or with its key as well.
 * References to the outside are spelled out, so that the text stands alone, unless `keepsReferences`.
 */
export function writeExcerpt(
  tree: Tree,
  layout: Layout,
  node: Token,
  kind: ExcerptKind,
  keepsReferences = false,
): string {
  const output = new SpanJoiner();
  const writer = new SourceWriter(tree, layout, output, keepsReferences ? 0 : node);
  const home = layout.homeLineStart(node);
  const key = kind === 'entry' ? tree.keyNode(node) : 0;
  if (kind === 'body') {
    runToEnd(run(writer.body(node)));
  } else {
    // Comments between the key and the value go above, where they are read as this entry's with or without the key.
    const middle = tree.keyNode(node) === 0 ? [] : commentsIn(layout.middle(node));
    output.addText(layout.lead(node) + middle.map((comment) => comment + home).join(''));
    if (key !== 0) runToEnd(run(writer.node(key)));
    if (key !== 0) output.addText(/^[ \t]*$/.test(layout.middle(node)) ? layout.middle(node) : ' ');
    runToEnd(run(writer.node(node)));
    output.addText(layout.trail(node));
  }
  return fromUtf8(reindent(runToEnd(output.join()), home, '\n'));
}

function joined({ trail, gap, lead }: Junction): string {
  return trail + gap + lead;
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
  /** References to anything outside this node are spelled out; 0 to keep them all. */
  readonly #scope: Token;

  constructor(tree: Tree, layout: Layout, output: SpanJoiner, scope: Token = 0) {
    this.#tree = tree;
    this.#layout = layout;
    this.#output = output;
    this.#scope = scope;
  }

  *node(node: Token): Writing {
    const { index, annotations } = this.#tree;
    const names = annotations.get(node)?.names;
    if (names === undefined) this.#copy(node, index.namesStart(node), index.start(node));
    else this.#output.addText(names);
    yield* this.body(node);
  }

  *body(node: Token): Writing {
    const tree = this.#tree;
    const { index } = tree;
    const body = tree.body(node);
    if (this.#refersOutside(node)) {
      const hasOwnLine = !tree.isKey(node) && node !== ROOT && this.#layout.hasLines(tree.holder(node));
      const style = hasOwnLine ? this.#layout.styleLike(node, this.#layout.homeLineStart(node)) : undefined;
      this.#output.addBytes(writeText(new Subtree(tree, node), style, { keepsQuotes: true }));
    } else if (!index.isContainer(body) || this.#isIntact(node)) {
      this.#copy(body, index.start(body), index.end(body));
    } else {
      const writing = this.#scope === 0 && !tree.lists.has(body) ? this.#patched(body) : this.#container(body);
      const isFromElsewhere = (tree.writtenFor.get(body) || body) !== node;
      yield isFromElsewhere
        ? this.#shifted(writing, this.#layout.homeLineStart(body), this.#layout.homeLineStart(node))
        : writing;
    }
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

  *#container(body: Token): Writing {
    const tree = this.#tree;
    const layout = this.#layout;
    const { index } = tree;
    const entries = tree.entries(body);
    const type: ContainerType = index.keysPerEntry(body) === 1 ? 'map' : 'array';
    const home = layout.homeLineStart(body);
    const inner = home + layout.indentationUnit();
    const listed = layout.gaps(body);
    const unfolds = this.#needsUnfolding(body, entries, listed);
    const gaps = unfolds ? listed.map((_, at) => (at < entries.length ? inner : home)) : listed;

    this.#copy(body, index.start(body), index.start(body) + 2);
    let trail = '';
    const usualLineStart =
      gaps
        .slice(0, Math.min(2, entries.length))
        .map((gap) => lineStartIn(layout.gapText(gap)))
        .find(Boolean) ?? inner;
    for (let at = 0; at < entries.length; at++) {
      if (at > 0 && at % ENTRIES_BETWEEN_PAUSES === 0) yield at / entries.length;
      const entry = entries[at]!;
      const gap = layout.gapText(gaps[at]!);
      const lineStart = lineStartIn(gap) || usualLineStart;
      // An entry that was inserted, or moved here from another container, takes the indentation of its new place.
      const from = unfolds || index.parent(entry) !== body ? layout.homeLineStart(entry) : undefined;
      const hasNewLead = tree.annotations.get(entry)?.lead !== undefined;
      const lead = reindentText(
        layout.lead(entry),
        from ?? (hasNewLead ? layout.homeLineStart(entry) : lineStart),
        lineStart,
      );
      const predecessor = at === 0 ? 'opening' : 'entry';
      const junction = separate({ trail, gap, lead }, { predecessor, successor: 'entry', type, lineStart });
      this.#output.addText(joined(junction));
      if (from !== undefined) yield this.#shifted(this.#entry(entry), from, lineStartIn(junction.gap) || home);
      else if (this.#isIntactEntry(entry)) at = this.#copyRun(body, entries, gaps, at);
      else yield this.#entry(entry);
      trail = reindentText(layout.trail(entries[at]!), from ?? lineStart, lineStart);
    }
    const last = { trail, gap: layout.gapText(gaps.at(-1)!), lead: '' };
    const predecessor = entries.length === 0 ? 'opening' : 'entry';
    this.#output.addText(joined(separate(last, { predecessor, successor: 'closing', type, lineStart: home })));
    this.#copy(body, index.end(body) - 1, index.end(body));
  }

  /** True for a container on one line that has been given an entry with a comment, which needs a line of its own. */
  #needsUnfolding(body: Token, entries: Int32Array, gaps: readonly Gap[]): boolean {
    const layout = this.#layout;
    if (!this.#tree.lists.has(body) || !layout.mayHaveComments(body) || entries.length > MOST_ENTRIES_UNFOLDED)
      return false;
    if (gaps.some((gap) => /[\r\n;]/.test(layout.gapText(gap)))) return false;
    return entries.some(
      (entry) => breaksLine(layout.lead(entry)) || commentsIn(layout.trail(entry)).some(isLineComment),
    );
  }

  /** From the key to the end of the value. */
  *#entry(entry: Token): Writing {
    const key = this.#tree.keyNode(entry);
    if (key !== 0) {
      yield this.node(key);
      this.#output.addText(this.#layout.middle(entry));
    }
    yield this.node(entry);
  }

  /** Copies, as one span, an intact entry and those that follow as they did, up to a pause. Returns the place of the last. */
  #copyRun(body: Token, entries: Int32Array, gaps: readonly Gap[], first: number): number {
    const { index } = this.#tree;
    const keys = index.keysPerEntry(body);
    let last = first;
    for (; last + 1 < entries.length && (last + 1) % ENTRIES_BETWEEN_PAUSES !== 0; last++) {
      const next = entries[last + 1]!;
      const follows = gaps[last + 1] === next && index.next(entries[last]!) + keys === next;
      if (!follows || !this.#isIntactEntry(next)) break;
    }
    this.#copy(body, index.namesStart(entries[first]! - keys), index.end(entries[last]!));
    return last;
  }

  *#shifted(writing: Writing, from: string, to: string): Writing {
    const mark = this.#output.mark();
    yield writing;
    if (from !== to) this.#output.rewrite(mark, (bytes) => reindent(bytes, from, to));
  }

  #isIntactEntry(entry: Token): boolean {
    return this.#isIntact(entry) && (this.#scope === 0 || this.#isIntact(this.#tree.keyNode(entry)));
  }

  #isIntact(node: Token): boolean {
    const tree = this.#tree;
    if (tree.isTouched(node)) return false;
    return this.#scope === 0 || (tree.target(node) === 0 && !tree.index.hasFlag(node, HAS_NAMES));
  }

  #refersOutside(node: Token): boolean {
    const tree = this.#tree;
    const target = this.#scope === 0 ? 0 : tree.target(node);
    return target !== 0 && (target === tree.keyNode(this.#scope) || !tree.isWithin(target, this.#scope));
  }

  #copy(token: Token, start: number, end: number): void {
    this.#output.add({ bytes: this.#tree.index.bytes(token), start, end });
  }
}
