import { stringify, type WexprDocument } from '../../wexpr/index.js';
import type { NodeId } from '../../wexpr/internal.js';
import { holdsRecords } from '../../documents/wexpr/record-keys.js';
import { type Gap, gapAfter, KeyChooser } from './placing.js';

// Each edit here is one undo step.

/** An entry that was copied out of its document. */
export interface CopiedEntry {
  readonly key: string | undefined;
  /** Its value as Wexpr text, with its comments. */
  readonly text: string;
}

/** Without a key, the user will type one. */
export interface KeyChoice {
  readonly key: string | undefined;
}

/** What a schema suggests for new entries. */
export interface InsertAdvice {
  /** Has the user pick a key that a map lacks, and resolves to `undefined` if they cancel. No promise if it lacks none. */
  readonly chooseKey: (map: NodeId) => Promise<KeyChoice | undefined> | undefined;
  /** A value of the right type, with its required entries; `undefined` if there is no rule for it. */
  readonly valueFor: (parent: NodeId, key: string | undefined) => unknown;
}

/**
 * Adds an empty entry for each target: a map among records, and otherwise a null. Empty text would pass its quotes on
 * to what is typed, and so make every new number a string in JSON.
 */
export function insertBlanks(
  document: WexprDocument,
  targets: readonly NodeId[],
  gapFor: (target: NodeId) => Gap,
  { key, advice }: { key?: string; advice?: InsertAdvice } = {},
): NodeId[] {
  const { nodes, edits } = document;
  const keys = new KeyChooser(nodes);
  return document.transact(() =>
    targets.map((target) => {
      const gap = gapFor(target);
      const place = keys.place(gap, key);
      const advised = advice?.valueFor(gap.parent, place.key);
      if (advised !== undefined) return edits.insert(place, advised);
      return edits.insert(place, holdsRecords(nodes, gap.parent) ? {} : null);
    }),
  );
}

/** Adds a key, as a null, to the records among some rows that lack it. Returns its node in every record. */
export function fillField(document: WexprDocument, rows: readonly NodeId[], key: string): NodeId[] {
  const { nodes, edits } = document;
  const records = rows.filter((row) => nodes.type(row) === 'map');
  return document.transact(() =>
    records.map((parent) => nodes.childForKey(parent, key) ?? edits.insert({ parent, key }, null)),
  );
}

/** Puts a copy after each entry. */
export function duplicate(document: WexprDocument, entries: readonly NodeId[]): NodeId[] {
  const { nodes, edits } = document;
  const keys = new KeyChooser(nodes);
  return document.transact(() =>
    entries.map((entry) =>
      edits.insertText(keys.place(gapAfter(nodes, entry), nodes.key(entry)), nodes.sourceText(entry)),
    ),
  );
}

export function copyEntries({ nodes }: WexprDocument, entries: readonly NodeId[]): CopiedEntry[] {
  return entries.map((entry) => ({ key: nodes.key(entry), text: nodes.sourceText(entry) }));
}

/** One Wexpr expression: a single value as it is, and several in a map or, unless all have their own key, an array. */
export function joinCopies(copies: readonly CopiedEntry[]): string {
  if (copies.length === 1) return copies[0]!.text;
  const keys = new Set(copies.map(({ key }) => key));
  const isMap = keys.size === copies.length && !keys.has(undefined);
  const lines = copies.map(({ key, text }) => (isMap ? `\t${stringify(key)} ${text}\n` : `\t${text}\n`));
  return `${isMap ? '@' : '#'}(\n${lines.join('')})`;
}

export function insertCopies(document: WexprDocument, gap: Gap, copies: readonly CopiedEntry[]): NodeId[] {
  const keys = new KeyChooser(document.nodes);
  return document.transact(() =>
    copies.map(({ key, text }, offset) =>
      document.edits.insertText(keys.place({ ...gap, index: gap.index + offset }, key), text),
    ),
  );
}
