import { fromUtf8, toUtf8 } from '../../../base/bytes.js';
import { runToEnd } from '../../../base/slices.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import { jsonToWexpr, looksLikeJson, type NodeId } from '../../../wexpr/internal.js';
import type { CopiedCell } from '../../edits/cells.js';
import { type CopiedEntry, copyEntries, joinCopies } from '../../edits/inserting.js';

/** What a copy puts on the clipboard, and what that text stands for. */
export interface Content {
  readonly text: string;
  /** Blank cells have none. */
  readonly entries: readonly CopiedEntry[];
  /** By row, if cells of a table were copied. */
  readonly cells?: readonly (readonly CopiedCell[])[];
}

/**
 * The clipboard holds text that any program can take, which has no room for a single entry's key or for telling two
 * entries from an array of two. While the text is still this one, the entries are pasted.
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

export function contentOfEntries(document: WexprDocument, nodes: readonly NodeId[]): Content {
  const entries = copyEntries(document, nodes);
  return { text: joinCopies(entries), entries };
}

/** The entries that a paste inserts. */
export function entriesToPaste(text: string): readonly CopiedEntry[] {
  const own = ownContent(text);
  if (own) return own.entries;
  return [{ key: undefined, text: looksLikeJson(toUtf8(text)) ? fromUtf8(runToEnd(jsonToWexpr(text))) : text }];
}

/** Whether a paste with the cursor in a cell is meant for cells. Copied rows and whole containers become new rows. */
export function isForCells(text: string): boolean {
  const own = ownContent(text);
  return own ? !!own.cells : text !== '' && !/^\s*[@#]\(/.test(text) && !looksLikeJson(toUtf8(text));
}
