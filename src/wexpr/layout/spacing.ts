import type { ChildList, Gap, GapParts } from '../tree/child-list.js';
import type { Layout } from './layout.js';
import { lineStartIn } from './trivia.js';

/** The gaps before and after an entry that is to be inserted at `index`, which replace the gap that is there. */
export function gapsAround(layout: Layout, list: ChildList, index: number): [before: Gap, after: Gap] {
  const gap = list.gapAt(index);
  if (list.length === 0) {
    const text = layout.gapText(gap);
    const lineStart = lineStartIn(text);
    return lineStart ? [text + layout.indentationUnit(), lineStart] : [gap, ''];
  }
  // The first gap is a poor model where there is a choice: it is often empty.
  const model = list.gapAt(Math.min(Math.max(index, 1), list.length - 1));
  const separator = lineStartIn(layout.gapText(model)) || ' ';
  return index === 0 ? [gap, separator] : [separator, gap];
}

/** The one gap that is left when the entry between two is removed. It has the comments of both. */
export function joinGaps(layout: Layout, before: Gap, after: Gap, isFirst: boolean, isLast: boolean): Gap {
  const first = partsOf(layout, before);
  const second = partsOf(layout, after);
  if (second.comments !== '') {
    if (first.comments === '') return after;
    return { ...second, opening: first.opening, comments: first.comments + first.closing + second.comments };
  }
  if (first.comments !== '')
    return isLast && lineStartIn(second.opening) ? { ...first, closing: second.opening } : before;
  if (isLast) return isFirst ? '' : after;
  // A blank line between groups of entries outlives the first of a group.
  return isFirst || (first.opening.length > second.opening.length && lineStartIn(first.opening)) ? before : after;
}

function partsOf(layout: Layout, gap: Gap): GapParts {
  if (typeof gap === 'object') return gap;
  const text = layout.gapText(gap);
  const comments = text.trim();
  const start = text.length - text.trimStart().length;
  return { opening: text.slice(0, start), comments, closing: text.slice(start + comments.length) };
}
