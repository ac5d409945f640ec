import type { ChildList, Gap, GapParts } from '../tree/child-list.js';
import type { Layout } from './layout.js';
import { hasBlankLine, lineStartIn } from './trivia.js';

/** How many gaps on each side of a new entry show whether its neighbours have blank lines between them. */
const GAPS_SAMPLED = 2;

/** The gaps before and after an entry that is to be inserted at `index`, which replace the gap that is there. */
export function gapsAround(layout: Layout, list: ChildList, index: number): [before: Gap, after: Gap] {
  const gap = list.gapAt(index);
  // The first gap is a poor model where there is a choice: it is often empty.
  const model = Math.min(Math.max(index, 1), list.length - 1);
  const lineStart = lineStartIn(layout.gapText(list.gapAt(model)));
  const blankLine = isDoubleSpaced(layout, list, model) ? lineStart.replace(/[ \t]/g, '') : '';
  const separator = blankLine + lineStart || ' ';
  return index === 0 ? [gap, separator] : [separator, gap];
}

/** Like `gapsAround`, for the only entry of a container. `lineStart` is '' if it is to share the container's line. */
export function gapsAroundFirst(layout: Layout, gap: Gap, lineStart: string, home: string): [before: Gap, after: Gap] {
  const text = layout.gapText(gap);
  const closingLine = lineStartIn(text);
  if (closingLine) return [text + layout.indentationUnit(), closingLine];
  return lineStart ? [text.trimEnd() + lineStart, home] : [gap, ''];
}

/** A heading has a blank line above it in any file, so its gap tells nothing. */
function isDoubleSpaced(layout: Layout, list: ChildList, index: number): boolean {
  let hasEvidence = false;
  const last = Math.min(index + GAPS_SAMPLED, list.length - 1);
  for (let at = Math.max(index - GAPS_SAMPLED, 1); at <= last; at++) {
    const { opening, comments } = partsOf(layout, list.gapAt(at));
    if (!hasBlankLine(opening)) return false;
    hasEvidence ||= comments === '';
  }
  return hasEvidence;
}

/** The one gap that is left when the entry between two is removed. It has the comments of both. */
export function joinGaps(layout: Layout, before: Gap, after: Gap, isFirst: boolean, isLast: boolean): Gap {
  const first = partsOf(layout, before);
  const second = partsOf(layout, after);
  if (second.comments !== '') {
    if (first.comments === '')
      return isFirst && lineStartIn(first.opening) ? { ...second, opening: first.opening } : after;
    const between = hasBlankLine(second.opening) || !lineStartIn(first.closing) ? second.opening : first.closing;
    return { ...second, opening: first.opening, comments: first.comments + between + second.comments };
  }
  if (first.comments !== '')
    return isLast && lineStartIn(second.opening) ? { ...first, closing: second.opening } : before;
  if (isLast) return isFirst ? '' : after;
  // A blank line between groups of entries outlives the first of a group, and so does the start of a line.
  return isFirst || (first.opening.length > second.opening.length && lineStartIn(first.opening)) ? before : after;
}

function partsOf(layout: Layout, gap: Gap): GapParts {
  if (typeof gap === 'object') return gap;
  const text = layout.gapText(gap);
  const comments = text.trim();
  const start = text.length - text.trimStart().length;
  return { opening: text.slice(0, start), comments, closing: text.slice(start + comments.length) };
}
