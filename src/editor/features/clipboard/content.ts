import { fromUtf8, toUtf8 } from '../../../base/bytes.js';
import { runToEnd } from '../../../base/slices.js';
import { stringify, type WexprDocument } from '../../../wexpr/index.js';
import { jsonToWexpr, looksLikeJson, type NodeId } from '../../../wexpr/internal.js';
import { type CopiedEntry, copyEntries, joinCopies } from '../../edits/inserting.js';
import type { Field } from '../../session/targets.js';

/** What a copy puts on the clipboard, and what that text stands for. */
export interface Content {
  readonly text: string;
  /** None for the blank cell of a missing key. */
  readonly entries: readonly CopiedEntry[];
  readonly isCell: boolean;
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
  return { text: joinCopies(entries), entries, isCell: false };
}

/** Text is copied as the cell shows it, and any other value as Wexpr. */
export function contentOfField(document: WexprDocument, { record, key }: Field): Content {
  const node = document.nodes.childForKey(record, key);
  if (node === undefined) return { text: '', entries: [], isCell: true };
  const entries = copyEntries(document, [node]);
  return { text: document.nodes.text(node) ?? entries[0]!.text, entries, isCell: true };
}

/** The entries that a paste inserts. */
export function entriesToPaste(text: string): readonly CopiedEntry[] {
  const own = ownContent(text);
  if (own) return own.entries;
  return [{ key: undefined, text: looksLikeJson(toUtf8(text)) ? fromUtf8(runToEnd(jsonToWexpr(text))) : text }];
}

/** Whether a paste with the cursor in a cell is meant for that cell. Copied rows and whole containers become new rows. */
export function isForCell(text: string): boolean {
  return ownContent(text)?.isCell ?? (text !== '' && !/^\s*[@#]\(/.test(text) && !looksLikeJson(toUtf8(text)));
}

/** The Wexpr text of the value that a paste gives a cell; `undefined` for a copied blank. Other text counts as typed. */
export function valueToPaste(text: string): string | undefined {
  const own = ownContent(text);
  // A spreadsheet ends a copied cell with a line break.
  return own ? own.entries[0]?.text : stringify(text.replace(/\r?\n$/, ''));
}
