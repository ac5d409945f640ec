import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { isLineBreak } from '../../base/position.js';
import type { ContainerType } from '../sink.js';
import * as syntax from '../text/syntax.js';
import {
  COMMENT,
  commentsIn,
  endingOnNewLine,
  indentationWidth,
  LINE_BREAK,
  QUOTED_VALUE_OR_COMMENT,
  startingOnNewLine,
} from './trivia.js';

// Which entry a comment belongs to. The rules look only at the trivia between two neighbours, so that a writer can
// check them one place at a time.

/** What lies before some trivia. */
export type Predecessor = 'entry' | 'opening' | 'nothing';

/** The trivia between two neighbours, by owner: the one before, neither, and the one after. */
export interface Junction {
  readonly trail: string;
  readonly gap: string;
  readonly lead: string;
}

export interface Surroundings {
  readonly predecessor: Predecessor;
  readonly successor: 'entry' | 'closing' | 'nothing';
  /** Of the container; absent outside the root. */
  readonly type?: ContainerType;
  /** For a line that has to be started. */
  readonly lineStart: string;
}

interface Comment {
  readonly start: number;
  readonly end: number;
  readonly breaksBefore: number;
}

const HEADING = /^;+\s*(?:([-=#*~_─═])\1\1|([-=#*])\2\s.*\2\2\s*$|\[[^\]]*\]\s*$)/;

/** How much deeper than the next line a wrapped comment is indented. The line of a `)` is one level further out. */
const WRAP_MARGIN = 2;
const WRAP_MARGIN_BEFORE_CLOSING = 5;

/**
 * True for a line that never describes the entry below it: a heading such as `; --- network ---` or `; [network]`, or
 * the wrapped comment of an entry that is commented out.
 */
export function standsAlone(comment: string): boolean {
  return HEADING.test(comment) || /^;\s{2,};/.test(comment);
}

/** A line of Wexpr text without its comments, and with a plain word for each quoted value. */
export function codeOf(line: string): string {
  return line.replace(QUOTED_VALUE_OR_COMMENT, (token) => (token.startsWith('"') ? ' x ' : ' '));
}

/** True for a comment such as `;port 80`, which has no space after its marker, and for the `;)` that ends a longer one. */
function endsDisabledEntry(comment: string, type: ContainerType | undefined): boolean {
  if (!type || !/^;(?!\(--)[^\s;]/.test(comment)) return false;
  const code = codeOf(comment.slice(1)).trim();
  const words = code.replace(/[#@]\(.*\)|\*\[\w+\]/g, ' x ').replace(/\[\w+\]/g, ' ');
  return code.startsWith(')') || words.trim().split(/\s+/).length === (type === 'map' ? 2 : 1);
}

/**
 * Finds the gap in the trivia that begins at `start`: the part that belongs to neither neighbour.
 *
 * An entry owns the comments that finish its line, with their wrapped lines, and those above it up to a blank line,
 * a heading or an entry that is commented out.
 */
export function findGap(bytes: Uint8Array, start: number, predecessor: Predecessor, type?: ContainerType): syntax.Span {
  let end = start;
  while (syntax.isWhiteSpace(bytes[end]!)) end++;
  return bytes[end] === syntax.SEMICOLON
    ? findGapAmongComments(bytes, start, predecessor, type)
    : { bytes, start, end };
}

function findGapAmongComments(
  bytes: Uint8Array,
  start: number,
  predecessor: Predecessor,
  type?: ContainerType,
): syntax.Span {
  const { comments, end, breaksAfter } = listComments(bytes, start);
  const closes = end === bytes.length || bytes[end] === syntax.CLOSE_PAREN;

  let onFirstLine = predecessor === 'nothing' ? 0 : comments.findIndex(({ breaksBefore }) => breaksBefore > 0);
  // Block comments between two entries on one line describe the second.
  if (onFirstLine < 0) onFirstLine = breaksAfter > 0 || closes ? comments.length : 0;

  let taken = onFirstLine;
  const hasTrail = predecessor === 'entry' && taken > 0;
  if (hasTrail && taken < comments.length && !syntax.isBlockComment(bytes, comments[taken - 1]!.start)) {
    const nextIndentation = end < bytes.length ? indentationWidth(bytes, end) : 0;
    const least = nextIndentation + (closes ? WRAP_MARGIN_BEFORE_CLOSING : WRAP_MARGIN);
    const isWrapped = ({ start: at, breaksBefore }: Comment): boolean =>
      breaksBefore === 1 && !syntax.isBlockComment(bytes, at) && indentationWidth(bytes, at) >= least;
    while (taken < comments.length && isWrapped(comments[taken]!)) taken++;
  }

  let gapEnd = end;
  for (let at = comments.length - 1, breaks = breaksAfter; !closes && at >= taken && breaks < 2; at--) {
    const comment = comments[at]!;
    const text = fromUtf8(bytes, comment.start, comment.end);
    if (standsAlone(text) || endsDisabledEntry(text, type)) break;
    gapEnd = comment.start;
    breaks = comment.breaksBefore;
  }
  return { bytes, start: hasTrail ? comments[taken - 1]!.end : start, end: gapEnd };
}

function listComments(bytes: Uint8Array, start: number): { comments: Comment[]; end: number; breaksAfter: number } {
  const comments: Comment[] = [];
  let breaks = 0;
  for (let at = start; ;) {
    if (bytes[at] === syntax.SEMICOLON) {
      comments.push({ start: at, end: (at = syntax.commentEnd(bytes, at)), breaksBefore: breaks });
      breaks = 0;
    } else if (syntax.isWhiteSpace(bytes[at]!)) {
      if (isLineBreak(bytes[at]!) && !syntax.spells(bytes, at, '\r\n')) breaks++;
      at++;
    } else {
      return { comments, end: at, breaksAfter: breaks };
    }
  }
}

/** Divides trivia as a reader of the text would. */
export function splitTrivia(
  trivia: string,
  { predecessor, successor, type }: Omit<Surroundings, 'lineStart'>,
): Junction {
  const next = { entry: 'x', closing: ')', nothing: '' }[successor];
  const { bytes, start, end } = findGap(toUtf8(trivia + next), 0, predecessor, type);
  const last = bytes.length - next.length;
  return {
    trail: fromUtf8(bytes, 0, start),
    gap: fromUtf8(bytes, start, end),
    lead: fromUtf8(bytes, Math.min(end, last), last),
  };
}

/**
 * Adds the white space that edits have made necessary, so that no line comment swallows what follows, and every
 * comment is read back with the owner that it has now. A junction that needs none is returned as it is.
 */
export function separate(junction: Junction, surroundings: Surroundings): Junction {
  let { trail, gap, lead } = junction;
  if (!(trail + gap + lead).includes(';')) return junction;
  const { predecessor, successor, lineStart } = surroundings;
  const read = (): Junction => splitTrivia(trail + gap + lead, surroundings);
  const excess = (part: string, intended: string): number => commentsIn(part).length - commentsIn(intended).length;
  const first = read();
  if (first.trail === trail && first.gap === gap && first.lead === lead) return junction;

  const gapHasComments = gap.includes(';');
  const mayShareLine = predecessor === 'nothing' || (predecessor === 'opening' && gapHasComments);
  if (!mayShareLine) gap = startingOnNewLine(gap, lineStart);
  if (gapHasComments && successor !== 'nothing') gap = endingOnNewLine(gap, lineStart);

  // A description that would be taken for a disabled entry.
  if (excess(read().lead, lead) < 0)
    lead = lead.replace(COMMENT, (comment) => comment.replace(/^;(?!\(--)(?=[^\s;])/, '; '));
  const trailExcess = excess(read().trail, trail);
  if (trailExcess < 0) trail = indentWrappedLines(trail, gap + lead);
  if (excess(read().trail, trail) > 0) gap = gap.replace(LINE_BREAK, '$&$&');
  if (excess(read().lead, lead) > 0) gap = gap.replace(/(\r\n?|\n)(?=[ \t]*$)/, '$&$&');
  return { trail, gap, lead };
}

/** Indents them beyond the line on which `following` ends. That line may begin with a block comment, or inside one. */
function indentWrappedLines(trail: string, following: string): string {
  const nextLine = following.split(LINE_BREAK).at(-1)!;
  const indentation = /^[ \t]*/.exec(nextLine)![0] + ' '.repeat(WRAP_MARGIN_BEFORE_CLOSING + 1);
  const commentOrLineStart = new RegExp(`${COMMENT.source}|(${LINE_BREAK.source})[ \\t]*`, 'g');
  return trail.replace(commentOrLineStart, (match, lineBreak?: string) =>
    lineBreak ? lineBreak + indentation : match,
  );
}
