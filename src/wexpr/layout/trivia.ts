import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { isLineBreak } from '../../base/position.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import * as syntax from '../text/syntax.js';

// Trivia is the white space and comments between tokens.

/** One comment, in a text that holds no quoted value. */
export const COMMENT = /;\((?=--)(?:[^]*?--\)|[^]*)|;[^\r\n]*/g;
export const QUOTED_VALUE_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|;\((?=--)(?:[^]*?--\)|[^]*)|;[^\r\n]*/g;
export const LINE_BREAK = /\r\n?|\n/;

const TAB_WIDTH = 4;

/** The comments in some trivia, with their markers. */
export function commentsIn(trivia: string): string[] {
  return trivia.match(COMMENT) ?? [];
}

export function isLineComment(comment: string): boolean {
  return !comment.startsWith(';(--');
}

/** True if some trivia has a line break outside its comments. */
export function breaksLine(trivia: string): boolean {
  return LINE_BREAK.test(trivia.replace(COMMENT, ''));
}

/** What some comments say: without markers and the indentation that their lines share. */
export function commentText(comments: readonly string[]): string {
  const withoutMarker = (comment: string): string => comment.replace(/^;+ ?/, '').trimEnd();
  const indents = comments.filter(isLineComment).map((comment) => withoutMarker(comment).search(/\S/));
  const margin = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  const lines = comments.flatMap((comment) => {
    if (isLineComment(comment)) return withoutMarker(comment).slice(margin);
    const inside = comment
      .replace(/(?:[\r\n][ \t]*;)?--\)$/, '')
      .slice(4)
      .trim();
    return inside.split(LINE_BREAK).map((line) => line.trim());
  });
  return lines.join('\n');
}

/** A line comment for each line of a text. The space keeps a line from opening a block comment. */
export function toLineComments(text: string): string[] {
  return text.split(LINE_BREAK).map((line) => `; ${line}`.trimEnd());
}

/** The last line break of a gap with the indentation after it, or '' if what follows does not start a line. */
export function lineStartIn(gap: string): string {
  let at = gap.length;
  while (gap[at - 1] === ' ' || gap[at - 1] === '\t') at--;
  if (gap.endsWith('\r\n', at)) return gap.slice(at - 2);
  return gap[at - 1] === '\r' || gap[at - 1] === '\n' ? gap.slice(at - 1) : '';
}

export function indentationOf(lineStart: string): string {
  return lineStart.replace(/[\r\n]/g, '');
}

export function hasBlankLine(whiteSpace: string): boolean {
  return whiteSpace.split(LINE_BREAK, 3).length > 2;
}

/** The gap, changed if need be so that what precedes it ends its line. */
export function startingOnNewLine(gap: string, lineStart: string): string {
  return /^[ \t]*[\r\n]/.test(gap) ? gap : lineStart + gap.trimStart();
}

/** The gap, changed if need be so that what follows it starts a line. */
export function endingOnNewLine(gap: string, lineStart: string): string {
  return lineStartIn(gap) ? gap : gap.trimEnd() + lineStart;
}

/** The width of the indentation of the line that holds an offset. */
export function indentationWidth(bytes: Uint8Array, offset: number): number {
  let at = offset;
  while (at > 0 && !isLineBreak(bytes[at - 1]!)) at--;
  let width = 0;
  for (; bytes[at] === syntax.SPACE || bytes[at] === syntax.TAB; at++)
    width += bytes[at] === syntax.TAB ? TAB_WIDTH : 1;
  return width;
}

/** A line break between tokens, and the indentation after it. */
interface LineStart {
  readonly start: number;
  readonly breakEnd: number;
  readonly end: number;
  /** How many containers the line lies in. */
  readonly depth: number;
  readonly isBlank: boolean;
}

function* lineStarts(bytes: Uint8Array): Generator<LineStart> {
  for (let at = 0, depth = 0; at < bytes.length;) {
    const byte = bytes[at]!;
    if (byte === syntax.QUOTE) at = syntax.leafEnd(bytes, at);
    else if (byte === syntax.SEMICOLON) at = syntax.commentEnd(bytes, at);
    else if (!isLineBreak(byte)) {
      depth += Number(byte === syntax.OPEN_PAREN) - Number(byte === syntax.CLOSE_PAREN);
      at++;
    } else {
      const start = at;
      const breakEnd = (at += syntax.spells(bytes, at, '\r\n') ? 2 : 1);
      while (bytes[at] === syntax.SPACE || bytes[at] === syntax.TAB) at++;
      yield { start, breakEnd, end: at, depth, isBlank: isLineBreak(bytes[at]!) };
    }
  }
}

function replaceLineStarts(bytes: Uint8Array, replace: (line: LineStart, indentation: string) => string): Uint8Array {
  const output = new ByteBuffer(bytes.length);
  let copied = 0;
  for (const line of lineStarts(bytes)) {
    output.append(bytes, copied, line.start);
    output.appendAscii(replace(line, fromUtf8(bytes, line.breakEnd, line.end)));
    copied = line.end;
  }
  output.append(bytes, copied);
  return output.view();
}

/**
 * Moves well-formed text from one line start to another, leaving line breaks inside values and comments alone. A line
 * comment at the left margin stays there. Text with another line to the left of `from` keeps all its indentation,
 * because shifting only some lines could change which entry a comment belongs to.
 */
export function reindent(bytes: Uint8Array, from: string, to: string): Uint8Array {
  const old = indentationOf(from);
  const lineBreak = to.replace(/[ \t]/g, '');
  let shifts = true;
  for (const { breakEnd, isBlank } of lineStarts(bytes)) {
    const isMarginComment = bytes[breakEnd] === syntax.SEMICOLON && !syntax.isBlockComment(bytes, breakEnd);
    shifts &&= isBlank || isMarginComment || syntax.spells(bytes, breakEnd, old);
  }
  return replaceLineStarts(bytes, ({ isBlank }, indentation) =>
    shifts && !isBlank && indentation.startsWith(old) ? to + indentation.slice(old.length) : lineBreak + indentation,
  );
}

export function reindentText(text: string, from: string, to: string): string {
  return from === to || !LINE_BREAK.test(text) ? text : fromUtf8(reindent(toUtf8(text), from, to));
}

/** Gives text that has one entry a line another unit of indentation. White space that aligns a comment is kept. */
export function withIndentationUnit(bytes: Uint8Array, unit: string): Uint8Array {
  let old = '';
  for (const { start, breakEnd, end, depth, isBlank } of lineStarts(bytes)) {
    if (depth === 0 || isBlank) continue;
    // An indentation under an entry on the opening line is alignment, and tells nothing about the unit.
    const opening = fromUtf8(bytes, 0, start).replace(COMMENT, '').trimEnd();
    if (depth === 1 && opening.endsWith('(')) old = fromUtf8(bytes, breakEnd, end);
    break;
  }
  if (old === '' || old === unit) return bytes;
  return replaceLineStarts(bytes, ({ start, breakEnd, depth }, indentation) => {
    let levels = 0;
    while (levels < depth && indentation.startsWith(old, levels * old.length)) levels++;
    return fromUtf8(bytes, start, breakEnd) + unit.repeat(levels) + indentation.slice(levels * old.length);
  });
}
