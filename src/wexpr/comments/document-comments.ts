import { runToEnd, type Work } from '../../base/slices.js';
import { checkExists, checkIsText, refusal } from '../editing/checks.js';
import { ownOutermostEntries, writtenIndex } from '../editing/entries.js';
import { checkCommentText, writeOwnComment } from '../editing/own-comments.js';
import { ownContainer, ownNode } from '../editing/references.js';
import type { State } from '../editing/state.js';
import { annotate, listOf, report, setGap } from '../editing/steps.js';
import {
  COMMENT,
  commentsIn,
  commentText,
  isLineComment,
  endingOnNewLine,
  hasBlankLine,
  LINE_BREAK,
  lineStartIn,
  startingOnNewLine,
  toLineComments,
} from '../layout/trivia.js';
import type { ContainerType } from '../sink.js';
import { ROOT, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { disable, findBlocks } from './blocks.js';
import { commentIn, commentOut } from './disabling.js';

/**
 * - `own`: of the entry at `index`, as `getComment` gives it.
 * - `header`, `trailer`: before and after the root. The root's own comment is one of these.
 * - `opening`: on the line of the container's opening bracket.
 * - `between`: before the entry at `index`, such as a heading.
 * - `last`: after the container's last entry.
 * - `repeatedKey`: of, or inside, an entry that a repeated key hides. The one that counts is at `index`.
 */
export type CommentKind = 'own' | 'header' | 'trailer' | 'opening' | 'between' | 'last' | 'repeatedKey';

/** A comment, or a paragraph of them. It holds until the next edit; to edit many, start with the last. */
export interface Comment {
  readonly kind: CommentKind;
  /** The container in which to show it; the root for a header or trailer. */
  readonly parent: NodeId;
  /** Show it before the child at this position, or after all at the container's count. */
  readonly index: number;
  /** Without markers; lines end in `\n`. */
  readonly text: string;
  /** The text is an entry that is commented out. */
  readonly isEntry: boolean;
  readonly address: { readonly owner: Token } | BlockAddress;
}

interface GapAddress {
  readonly container: Token;
  /** The index of a gap of the container, or a side of the root. */
  readonly gap: number | 'header' | 'trailer';
}

interface BlockAddress extends GapAddress {
  /** Where the block starts in the gap, and how it is written. */
  readonly start: number;
  readonly written: string;
}

type Shown = Pick<Comment, 'kind' | 'parent' | 'index'>;

const ENTRIES_BETWEEN_PAUSES = 2048;

/** Lists and edits the comments of a document. Each edit applies whole or throws a `WexprError`, and is one undo step. */
export class DocumentComments {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /** Sets or removes a node's own comment. Inside a reference, that is spelled out first. */
  set(id: NodeId, text: string | null): void {
    const state = this.#state;
    checkExists(state, id);
    const checked = checkCommentText(state, text);
    const token = state.handles.tokenOf(id);
    const comments = token === 0 ? [] : state.layout.comments(token);
    if (checked === (comments.length > 0 ? commentText(comments) : null)) return;
    state.history.transact(() => writeOwnComment(state, ownNode(state, id), checked));
  }

  /**
   * The comments in a container that are no visible entry's own, in the order to show them; for the root, those around
   * it too. None inside a reference. Linear in a container that has comments, and constant otherwise.
   */
  looseIn(id: NodeId): Comment[] {
    return runToEnd(this.listingLooseIn(id));
  }

  /** `looseIn` as long work. The document must not be edited during a pause. */
  *listingLooseIn(id: NodeId): Work<Comment[]> {
    const container = this.#state.handles.tokenOf(id);
    const found = container === ROOT ? this.#aroundRoot('header') : [];
    if (container !== 0) yield* this.#listIn(container, found, false);
    return container === ROOT ? found.concat(this.#aroundRoot('trailer')) : found;
  }

  /** Every comment of the file, container by container, as long work. The document must not be edited during a pause. */
  *listingAll(): Work<Comment[]> {
    const { tree, handles } = this.#state;
    const found = this.#aroundRoot('header');
    const containers = tree.index.hasComments ? [ROOT] : [];
    for (const [done, container] of containers.entries()) {
      yield* this.#listIn(container, found, true);
      const body = tree.body(container);
      for (let position = 0; position < handles.children.count(body); position++) {
        const entry = handles.children.at(body, position);
        if (tree.index.isContainer(tree.body(entry))) containers.push(entry);
        if (position % ENTRIES_BETWEEN_PAUSES === ENTRIES_BETWEEN_PAUSES - 1) yield done / containers.length;
      }
      if (done % ENTRIES_BETWEEN_PAUSES === ENTRIES_BETWEEN_PAUSES - 1) yield done / containers.length;
    }
    return found.concat(this.#aroundRoot('trailer'));
  }

  /** Changes or removes a listed comment. Whatever the text, it stays a comment. */
  edit({ address, isEntry, text: old }: Comment, text: string | null): void {
    const state = this.#state;
    const checked = checkCommentText(state, text);
    if (checked === old) return;
    state.history.transact(() => {
      if ('owner' in address) {
        if (!state.tree.isWithin(address.owner) || commentText(state.layout.comments(address.owner)) !== old)
          throw outdated();
        writeOwnComment(state, address.owner, checked);
        report(state, 'changed', state.tree.parent(address.owner) || ROOT);
        return;
      }
      const end = this.#findEnd(address);
      const gap = this.#gapText(address);
      const [before, after] = [gap.slice(0, address.start), gap.slice(end)];
      if (checked === null) {
        this.#setGap(address, withoutBlock(before, after, address.gap));
        return;
      }
      const lineStart = lineStartIn(before) || this.#lineStart(address);
      const lines = isEntry ? disable(checked) : toLineComments(checked);
      this.#setGap(address, before + lines.join(lineStart) + startingOnNewLine(after, lineStart));
    });
  }

  /** Adds a comment that belongs to no entry, before the child at `index`, or as the file's header or trailer. */
  add(where: { parent: NodeId; index: number } | 'header' | 'trailer', text: string): void {
    const state = this.#state;
    const checked = checkCommentText(state, text);
    if (checked === null) return;
    if (typeof where === 'object') checkExists(state, where.parent);
    state.history.transact(() => {
      if (where === 'trailer')
        annotate(state, ROOT, { trail: closed(state.layout.trail(ROOT)), trailer: closed(state.layout.trailer()) });
      const container = typeof where === 'object' ? ownContainer(state, where.parent) : ROOT;
      const address = {
        container,
        gap: typeof where === 'object' ? writtenIndex(state, container, where.index) : where,
      };
      const gap = this.#gapText(address);
      const lineStart = this.#lineStart(address);
      const isLast = typeof address.gap === 'number' && address.gap === listOf(state, container).length;
      const startsSection = typeof address.gap === 'number' && address.gap > 0 && !isLast;
      const blankLine = startsSection || gap.includes(';') ? state.layout.lineBreak : '';
      const before = address.gap === 'header' && gap.trim() === '' ? '' : gap.trimEnd() + blankLine + lineStart;
      const after = isLast ? state.layout.homeLineStart(state.tree.body(container)) : lineStart;
      this.#setGap(address, before + toLineComments(checked).join(lineStart) + (lineStartIn(gap) || after));
    });
  }

  /** Turns entries into comments where they stand. A definition in them goes to its first use that stays. */
  commentOut(ids: Iterable<NodeId>): void {
    const state = this.#state;
    checkIsText(state, 'comments');
    state.history.transact(() => commentOut(state, ownOutermostEntries(state, ids, 'commented out')));
  }

  /** Turns a loose comment into the entry that it spells, and returns that. Throws if it spells none, or its key is taken. */
  commentIn({ address, text }: Comment): NodeId {
    const state = this.#state;
    if ('owner' in address || typeof address.gap !== 'number')
      throw refusal('Only a comment between entries can become one');
    const { container, gap, start } = address;
    const block = { start, end: this.#findEnd(address), text };
    return state.history.transact(() => commentIn(state, container, gap, block));
  }

  *#listIn(container: Token, found: Comment[], withOwn: boolean): Work<void> {
    const { tree, layout, handles } = this.#state;
    const body = tree.body(container);
    const count = handles.children.count(body);
    const hasHidden = count < tree.entryCount(body);
    if (!layout.mayHaveComments(body) && !(hasHidden && tree.index.hasComments)) return;
    const parent = handles.idOf(container);
    const entries = tree.entries(body);
    const first = found.length;
    let index = 0;
    const gaps = layout.gaps(body);
    for (let at = 0; at < gaps.length; at++) {
      if (at % ENTRIES_BETWEEN_PAUSES === ENTRIES_BETWEEN_PAUSES - 1) yield at / entries.length;
      if (!layout.isBlank(gaps[at]!)) {
        const kind = at === entries.length ? 'last' : 'between';
        this.#addBlocks(found, { container, gap: at }, layout.gapText(gaps[at]!), { kind, parent, index });
      }
      const entry = entries[at];
      if (entry === undefined) break;
      const visible = hasHidden ? handles.children.forKey(body, tree.key(entry)) : entry;
      const position = hasHidden ? handles.children.positionOf(visible) : at;
      if (visible !== entry) this.#addHidden(found, entry, { kind: 'repeatedKey', parent, index: position });
      else if (withOwn) this.#addOwn(found, entry, { kind: 'own', parent, index: position });
      index = Math.max(index, position + 1);
    }
    if (hasHidden) for (const comment of found.splice(first).sort((a, b) => a.index - b.index)) found.push(comment);
  }

  #addHidden(found: Comment[], hidden: Token, shown: Shown): void {
    const { tree, layout } = this.#state;
    const nodes = [hidden];
    for (const node of nodes) {
      const body = tree.body(node);
      this.#addOwn(found, node, shown);
      if (!tree.index.isContainer(body)) continue;
      layout
        .gaps(body)
        .forEach((gap, at) => this.#addBlocks(found, { container: node, gap: at }, layout.gapText(gap), shown));
      for (const entry of tree.entries(body)) nodes.push(entry);
    }
  }

  #aroundRoot(side: 'header' | 'trailer'): Comment[] {
    const { tree, layout, handles } = this.#state;
    const found: Comment[] = [];
    const shown = {
      kind: side,
      parent: ROOT,
      index: side === 'header' ? 0 : handles.children.count(tree.content(ROOT)),
    };
    const ownSide = layout.lead(ROOT) === '' && layout.trail(ROOT) !== '' ? 'trailer' : 'header';
    if (side === 'trailer' && ownSide === side) this.#addOwn(found, ROOT, shown);
    this.#addBlocks(found, { container: ROOT, gap: side }, layout[side](), shown);
    if (side === 'header' && ownSide === side) this.#addOwn(found, ROOT, shown);
    return found;
  }

  #addOwn(found: Comment[], owner: Token, shown: Shown): void {
    const comments = this.#state.layout.comments(owner);
    if (comments.length > 0) found.push({ ...shown, text: commentText(comments), isEntry: false, address: { owner } });
  }

  #addBlocks(found: Comment[], address: GapAddress, gap: string, shown: Shown): void {
    if (!gap.includes(';')) return;
    findBlocks(gap, this.#typeAt(address)).forEach(({ start, end, text, isEntry }) => {
      const isOpening = address.gap === 0 && shown.kind !== 'repeatedKey' && !LINE_BREAK.test(gap.slice(0, start));
      found.push({
        ...shown,
        ...(isOpening && { kind: 'opening' }),
        text,
        isEntry,
        address: { ...address, start, written: gap.slice(start, end).trimEnd() },
      });
    });
  }

  /** Where a listed block ends now, if it is still there. */
  #findEnd(address: BlockAddress): number {
    const { tree } = this.#state;
    const { container, gap, start, written } = address;
    const body = tree.body(container);
    const isThere =
      typeof gap === 'string' ||
      (tree.isWithin(container) && tree.index.isContainer(body) && gap <= tree.entryCount(body));
    const text = isThere ? this.#gapText(address) : '';
    const comments = [...text.matchAll(COMMENT)].filter(
      ({ index }) => index >= start && index < start + written.length,
    );
    const end = comments[0]?.index === start ? comments.at(-1)!.index + comments.at(-1)![0].length : -1;
    if (end < 0 || text.slice(start, end).trimEnd() !== written) throw outdated();
    return end;
  }

  #typeAt({ container, gap }: GapAddress): ContainerType | undefined {
    return typeof gap === 'number' ? (this.#state.tree.type(container) as ContainerType) : undefined;
  }

  #gapText({ container, gap }: GapAddress): string {
    const { layout } = this.#state;
    return typeof gap === 'number' ? layout.gapText(listOf(this.#state, container).gapAt(gap)) : layout[gap]();
  }

  #lineStart({ container, gap }: GapAddress): string {
    const { tree, layout } = this.#state;
    if (typeof gap === 'string') return layout.lineBreak;
    const list = listOf(this.#state, container);
    const nearest = list.length > 0 && lineStartIn(layout.gapText(list.gapAt(Math.min(gap, list.length - 1))));
    return nearest || layout.homeLineStart(tree.body(container)) + layout.indentationUnit();
  }

  #setGap({ container, gap }: GapAddress, text: string): void {
    const state = this.#state;
    if (typeof gap === 'number') setGap(state, container, gap, text);
    else annotate(state, ROOT, { [gap]: text });
    // Of a hidden container, the nearest one that shows its comments.
    let shown = container;
    while (!state.handles.exists(state.handles.idOf(shown))) shown = state.tree.parent(shown);
    report(state, 'changed', shown);
  }
}

/** A gap without one of its blocks, or the line that this stood on. */
function withoutBlock(before: string, after: string, gap: BlockAddress['gap']): string {
  const [upper, lower] = [before.trimEnd(), after.trimStart()];
  if (gap === 'header' && upper === '') return lower;
  const [above, below] = [before.slice(upper.length), after.slice(0, after.length - lower.length)];
  if (!lineStartIn(above)) return upper + below + lower;
  // The first block of a container leaves no blank line behind; any other keeps one that parted two groups.
  const keepsAbove =
    (gap === 0 && upper === '' && hasBlankLine(below)) ||
    (hasBlankLine(above) && lineStartIn(above) === lineStartIn(below));
  return keepsAbove
    ? before + lower
    : upper + (upper === '' ? below : endingOnNewLine(below, lineStartIn(above))) + lower;
}

/** A file may end inside a block comment. */
function closed(trivia: string): string {
  const last = commentsIn(trivia).at(-1);
  return last === undefined || isLineComment(last) || last.endsWith('--)') ? trivia : `${trivia}--)`;
}

function outdated(): Error {
  return refusal('The comment has changed or moved since it was listed');
}
