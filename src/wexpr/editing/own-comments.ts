import { findLoneSurrogate } from '../../base/unicode.js';
import { WexprError } from '../errors.js';
import { standsAlone } from '../layout/ownership.js';
import { writeExcerpt } from '../layout/source-writer.js';
import { commentsIn, commentText, LINE_BREAK, toLineComments } from '../layout/trivia.js';
import { ROOT, type Token } from '../text/token-index.js';
import { checkIsText } from './checks.js';
import type { State } from './state.js';
import { annotate, report } from './steps.js';

/** The text to write, or null if there is none. Refuses what could not be saved. */
export function checkCommentText(state: State, text: string | null): string | null {
  if (text !== null && typeof text !== 'string') throw new TypeError('A comment must be a string, or null for none');
  if (text === null || text.trim() === '') return null;
  checkIsText(state, 'comments');
  if (findLoneSurrogate(text) >= 0) throw new WexprError('InvalidUTF8', 'The comment holds half of a surrogate pair');
  return text.trimEnd();
}

/** Replaces all of an entry's own comments by line comments, which stand where the old ones stood if they can. */
export function writeOwnComment(state: State, node: Token, text: string | null): void {
  const { tree, layout } = state;
  const lines = text === null ? [] : toLineComments(text);
  const above = lines.slice(0, lines.length - countLinesBeside(state, node, lines));
  const beside = lines.slice(above.length);
  const home = layout.homeLineStart(node);
  const space = /^[ \t]+/.exec(layout.trail(node))?.[0] ?? ' ';

  for (const each of [tree.keyNode(node), node]) {
    if (!tree.namesText(each).includes(';')) continue;
    annotate(state, each, {
      names: tree
        .names(each)
        .map((name) => `[${name}]`)
        .join(''),
    });
  }
  annotate(state, node, { lead: '', trail: '', ...(layout.middle(node).includes(';') && { middle: ' ' }) });
  const wrap = beside.length > 1 ? home + ' '.repeat(lastLineWidth(state, node)) + space : '';
  annotate(state, node, {
    lead: above.map((line) => line + home).join(''),
    trail: beside.length > 0 ? space + beside.join(wrap) : '',
    hasOwnComments: true,
  });
  report(state, 'changed', node);
}

/** Before an entry loses its key or a name: moves the comments that stand among those out of the way. */
export function saveInnerComments(state: State, entry: Token): void {
  const { layout } = state;
  if (layout.innerComments(entry).length > 0) writeOwnComment(state, entry, commentText(layout.comments(entry)));
}

/** How many of the last lines go at the end of the entry's line, and not above it. */
function countLinesBeside({ tree, layout }: State, node: Token, lines: readonly string[]): number {
  // Above the entry, a line that looks like a heading would not be read back as its own.
  if (lines.some(standsAlone)) return lines.length;
  const hadAbove = layout.lead(node) !== '';
  const hadBeside = commentsIn(layout.trail(node)).length;
  if (hadAbove) return Math.min(hadBeside, Math.max(lines.length - 1, 0));
  if (hadBeside > 0) return lines.length;
  return lines.length === 1 && node !== ROOT && !tree.index.isContainer(tree.body(node)) ? 1 : 0;
}

function lastLineWidth({ tree, layout }: State, node: Token): number {
  return Array.from(writeExcerpt(tree, layout, node, 'entry', true).split(LINE_BREAK).at(-1)!).length;
}
