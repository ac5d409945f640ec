import { toUtf8 } from '../../../base/bytes.js';
import { type Clip, looksLikeJson } from '../../../wexpr/internal.js';
import type { CopiedCell } from '../../edits/cells.js';

/** What a copy puts on the clipboard, and what that text stands for. */
export interface Content extends Clip {
  /** By row, if cells of a table were copied. */
  readonly cells?: readonly (readonly CopiedCell[])[];
}

/**
 * The clipboard holds text that any program can take, which has no room for the links of references or the types of
 * cells. While the text is still this one, the copy itself is pasted.
 */
let lastCopy: Content | undefined;

export function rememberCopy(content: Content): void {
  lastCopy = content;
}

/** What a text stands for, if an editor on this page put it on the clipboard. */
export function ownContent(text: string): Content | undefined {
  // The clipboard of Windows changes line ends.
  return lastCopy?.text.replaceAll('\r', '') === text.replaceAll('\r', '') ? lastCopy : undefined;
}

/** Whether a paste with the cursor in a cell is meant for cells. Copied rows and whole containers become new rows. */
export function isForCells(text: string): boolean {
  const own = ownContent(text);
  return own ? !!own.cells : text !== '' && !/^\s*[@#]\(/.test(text) && !looksLikeJson(toUtf8(text));
}
