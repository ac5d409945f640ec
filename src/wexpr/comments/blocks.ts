import { toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { WexprError } from '../errors.js';
import { codeOf, standsAlone } from '../layout/ownership.js';
import { COMMENT, commentText, isLineComment, LINE_BREAK, QUOTED_VALUE_OR_COMMENT } from '../layout/trivia.js';
import { readSource } from '../reading.js';
import type { ContainerType } from '../sink.js';
import { ROOT } from '../text/token-index.js';

/** Comments in a gap that are read together: a paragraph of line comments, a block comment, or a disabled entry. */
export interface Block {
  /** Its place in the gap's text. */
  readonly start: number;
  readonly end: number;
  /** Without markers. */
  readonly text: string;
  readonly isEntry: boolean;
}

interface Comment {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** It and the one before it are line comments on neighbouring lines. */
  readonly continues: boolean;
}

/** `type` is that of the container, if the gap lies in one. */
export function findBlocks(gap: string, type?: ContainerType): Block[] {
  const comments = listComments(gap);
  const blocks: Block[] = [];
  let paragraph: Comment[] = [];
  const add = (parts: readonly Comment[], isEntry: boolean): void => {
    if (parts.length === 0) return;
    const texts = parts.map(({ text }) => text);
    blocks.push({
      start: parts[0]!.start,
      end: parts.at(-1)!.end,
      text: isEntry ? enable(texts) : commentText(texts),
      isEntry,
    });
  };
  for (let at = 0; at < comments.length;) {
    const length = type ? disabledEntryLength(comments, at, type) : 0;
    const followsOpeningLine = type && at === 1 && !LINE_BREAK.test(gap.slice(0, comments[0]!.start));
    if (length > 0 || !comments[at]!.continues || followsOpeningLine) {
      add(paragraph, false);
      paragraph = [];
    }
    if (length > 0) add(comments.slice(at, at + length), true);
    else paragraph.push(comments[at]!);
    at += length || 1;
  }
  add(paragraph, false);
  return blocks;
}

/** Wexpr text as line comments, from which `findBlocks` gets it back. No part of it is left outside a comment. */
export function disable(code: string): string[] {
  const escapeBreaks = (token: string): string =>
    token.startsWith('"') ? token.replaceAll('\r', '\\r').replaceAll('\n', '\\n') : token;
  return code
    .replace(QUOTED_VALUE_OR_COMMENT, escapeBreaks)
    .split(LINE_BREAK)
    .map((line) => (line.startsWith('(--') ? `; ${line}` : `;${line}`));
}

function enable(comments: readonly string[]): string {
  return comments.map((comment) => comment.slice(1)).join('\n');
}

function listComments(gap: string): Comment[] {
  const comments: Comment[] = [];
  for (const { 0: text, index: start } of gap.matchAll(COMMENT)) {
    const previous = comments.at(-1);
    const isBelow = previous !== undefined && gap.slice(previous.end, start).split(LINE_BREAK).length === 2;
    comments.push({
      start,
      end: start + text.length,
      text,
      continues: isBelow && isLineComment(text) && isLineComment(previous.text),
    });
  }
  return comments;
}

/** How many comments from `first` on spell one entry, with no space after the first marker; else 0. */
function disabledEntryLength(comments: readonly Comment[], first: number, type: ContainerType): number {
  if (!/^;(?!\(--)[^\s;]/.test(comments[first]!.text)) return 0;
  let end = first;
  let depth = 0;
  let isInBlockComment = false;
  do {
    const line: string = (isInBlockComment ? ';(-- ' : '') + comments[end++]!.text.slice(1);
    const last = line.match(QUOTED_VALUE_OR_COMMENT)?.at(-1) ?? '';
    isInBlockComment = last.startsWith(';(--') && !last.endsWith('--)');
    for (const character of codeOf(line)) depth += Number(character === '(') - Number(character === ')');
  } while ((depth > 0 || isInBlockComment) && comments[end]?.continues);
  // The wrapped lines of its comment.
  while (comments[end]?.continues && /^;\s+;/.test(comments[end]!.text)) end++;

  const texts = comments.slice(first, end).map(({ text }) => text);
  const isDecoration = texts.length === 1 && standsAlone(texts[0]!);
  return !isDecoration && isOneEntry(enable(texts), type) ? end - first : 0;
}

function isOneEntry(code: string, type: ContainerType): boolean {
  try {
    const text = toUtf8(`${type === 'map' ? '@' : '#'}(${code}\n)`);
    return runToEnd(readSource(text, { references: () => '' })).tree.index.count(ROOT) === 1;
  } catch (error) {
    if (error instanceof WexprError) return false;
    throw error;
  }
}
