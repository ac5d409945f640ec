import { fromUtf8 } from '../../base/bytes.js';
import { isLineBreak } from '../../base/position.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import * as syntax from '../text/syntax.js';

/** What lies before a stretch of white space and comments. */
export type Predecessor = 'entry' | 'opening' | 'nothing';

/**
 * Finds the gap in the white space and comments that begin at `start`: the part that belongs to neither neighbour.
 * An entry owns the comments that finish its line, and those above it with no blank line between.
 */
export function findGap(bytes: Uint8Array, start: number, predecessor: Predecessor): syntax.Span {
  let gapStart = start;
  let onFirstLine = predecessor !== 'nothing';
  let commentsStart = -1;
  let commentsEnd = start;
  let breaksSinceComment = 0;
  for (let at = start; ;) {
    const byte = bytes[at] ?? syntax.CLOSE_PAREN;
    if (byte === syntax.SEMICOLON) {
      if (commentsStart < 0) commentsStart = at;
      at = commentsEnd = syntax.commentEnd(bytes, at);
      breaksSinceComment = 0;
      continue;
    }
    const closes = byte === syntax.CLOSE_PAREN;
    if (closes || isLineBreak(byte)) {
      if (onFirstLine && predecessor === 'entry') gapStart = commentsEnd;
      if (onFirstLine || closes || ++breaksSinceComment > 1) commentsStart = -1;
      onFirstLine = false;
    }
    if (!syntax.isWhiteSpace(byte)) return { bytes, start: gapStart, end: commentsStart < 0 ? at : commentsStart };
    at += syntax.spells(bytes, at, '\r\n') ? 2 : 1;
  }
}

/** The comments, with their markers, in a span that holds nothing else but white space. */
export function commentsIn({ bytes, start, end }: syntax.Span): string[] {
  const comments: string[] = [];
  for (let at = start; at < end;) {
    if (bytes[at] === syntax.SEMICOLON) comments.push(fromUtf8(bytes, at, (at = syntax.commentEnd(bytes, at))));
    else at++;
  }
  return comments;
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

/** Moves well-formed text from one line start to another, leaving line breaks inside values and comments alone. */
export function reindent(bytes: Uint8Array, from: string, to: string): Uint8Array {
  const oldIndentation = indentationOf(from);
  const lineBreak = to.replace(/[ \t]/g, '');
  const output = new ByteBuffer(bytes.length);
  let copied = 0;
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at]!;
    if (byte === syntax.QUOTE) at = syntax.leafEnd(bytes, at);
    else if (byte === syntax.SEMICOLON) at = syntax.commentEnd(bytes, at);
    else if (!isLineBreak(byte)) at++;
    else {
      output.append(bytes, copied, at);
      copied = at += syntax.spells(bytes, at, '\r\n') ? 2 : 1;
      while (syntax.isWhiteSpace(bytes[at]!) && !isLineBreak(bytes[at]!)) at++;
      const moves = !isLineBreak(bytes[at]!) && syntax.spells(bytes, copied, oldIndentation);
      output.appendAscii(moves ? to : lineBreak);
      if (moves) copied += oldIndentation.length;
    }
  }
  output.append(bytes, copied);
  return output.view();
}
