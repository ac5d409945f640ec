import { pasteClip } from '../clipboard/clips.js';
import { readEntries } from '../clipboard/pasted-text.js';
import { refusal } from '../editing/checks.js';
import { groupByParent, insertEntry, takeOut } from '../editing/entries.js';
import { addEntryText } from '../editing/fragments.js';
import { moveDefinitionsOut, rearrange } from '../editing/references.js';
import type { State } from '../editing/state.js';
import { listOf, report, setGap } from '../editing/steps.js';
import { splitTrivia } from '../layout/ownership.js';
import { MOST_ENTRIES_UNFOLDED, writeExcerpt } from '../layout/source-writer.js';
import {
  COMMENT,
  endingOnNewLine,
  LINE_BREAK,
  lineStartIn,
  reindentText,
  startingOnNewLine,
} from '../layout/trivia.js';
import type { ContainerType } from '../sink.js';
import { scopeAt } from '../tree/scope.js';
import type { Token } from '../text/token-index.js';
import { disable, type Block } from './blocks.js';

const LEADING_TRIVIA = new RegExp(`^(?:[ \\t\\r\\n]|${COMMENT.source})*`);

/** Turns entries, none inside another, into comments where they stand. The comments above each stay above it. */
export function commentOut(state: State, visible: readonly Token[]): void {
  const { tree, layout, handles } = state;
  const entries = visible.flatMap((entry) => handles.children.namesakes(entry));
  moveDefinitionsOut(state, entries);
  rearrange(state, entries, () => {
    const texts = new Map(entries.map((entry) => [entry, writeExcerpt(tree, layout, entry, 'entry', true)]));
    for (const parent of groupByParent(state, visible).keys()) unfold(state, parent);
    for (const entry of visible) {
      const parent = tree.parent(entry);
      const gaps = disabledGaps(state, parent, handles.children.namesakes(entry), texts);
      takeOut(state, parent, [entry]);
      for (const [index, gap] of gaps) setGap(state, parent, index, gap);
      report(state, 'changed', parent);
    }
  });
}

/** A comment needs a line of its own, so a container that is on one line gets a line for each entry. */
function unfold(state: State, container: Token): void {
  const { tree, layout } = state;
  const body = tree.body(container);
  const count = tree.entryCount(body);
  if (count > MOST_ENTRIES_UNFOLDED || layout.gaps(body).some((gap) => /[\r\n;]/.test(layout.gapText(gap)))) return;
  if (LINE_BREAK.test(writeExcerpt(tree, layout, container, 'body', true))) return;
  const home = layout.homeLineStart(body);
  for (let at = 0; at <= count; at++) setGap(state, container, at, at < count ? home + layout.indentationUnit() : home);
}

/** The gaps that will stand for some entries of a container, by their index once those have gone. */
function disabledGaps(
  state: State,
  parent: Token,
  entries: readonly Token[],
  texts: Map<Token, string>,
): Map<number, string> {
  const { tree, layout } = state;
  const list = listOf(state, parent);
  const home = layout.homeLineStart(tree.body(parent));
  const gaps = new Map<number, string>();
  entries.forEach((entry, gone) => {
    const index = list.indexOf(entry);
    const before = gaps.get(index - gone) ?? layout.gapText(list.gapAt(index));
    const lineStart = lineStartIn(before) || home + layout.indentationUnit();
    const text = texts.get(entry)!;
    const above = LEADING_TRIVIA.exec(text)![0];
    const comments = reindentText(above, '', lineStart) + disable(text.slice(above.length)).join(lineStart);
    const after = startingOnNewLine(
      layout.gapText(list.gapAt(index + 1)),
      index + 1 === list.length ? home : lineStart,
    );
    gaps.set(index - gone, endingOnNewLine(before, lineStart) + comments + after);
  });
  return gaps;
}

/** Turns a block in the gap at `index` into the entry that it spells. The comments directly above become its own. */
export function commentIn(state: State, parent: Token, index: number, block: Omit<Block, 'isEntry'>): Token {
  const { tree, layout } = state;
  const type = tree.type(parent) as ContainerType;
  const list = listOf(state, parent);
  const gap = layout.gapText(list.gapAt(index));
  const scope = scopeAt(tree, parent, index < list.length ? list.at(index) : 0);
  const clip = readEntries(state, block.text, type, scope);
  if (clip.clippings.length !== 1) throw refusal('The comment does not spell one entry');

  const upper = gap.slice(0, block.start);
  const { lead } = splitTrivia(upper, { predecessor: index === 0 ? 'opening' : 'entry', successor: 'entry', type });
  const gaps = [upper.slice(0, upper.length - lead.length), gap.slice(block.end)] as const;
  const above = reindentText(lead, lineStartIn(upper), '\n');
  const [entry] = pasteClip(state, clip, ({ key, text }) =>
    insertEntry(state, parent, index, key, addEntryText(state, above + text, type), gaps),
  );

  report(state, 'changed', parent);
  return entry!;
}
