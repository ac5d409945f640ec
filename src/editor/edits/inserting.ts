import { stringify, type WexprDocument } from '../../wexpr/index.js';
import type { NodeId } from '../../wexpr/internal.js';
import { holdsRecords } from '../../documents/wexpr/record-keys.js';
import { type Gap, gapAfter, KeyChooser } from './placing.js';

// Each edit here is one undo step, and returns the nodes that it made.

/** An entry away from its document. */
export interface Clipping {
  readonly key: string | undefined;
  /** Its value as Wexpr text, with its comments. */
  readonly text: string;
}

/**
 * Adds an empty entry for each target: a map among records, and otherwise a null. Empty text would pass its quotes on
 * to what is typed, and so make every new number a string in JSON.
 */
export function insertBlanks(
  document: WexprDocument,
  targets: readonly NodeId[],
  gapFor: (target: NodeId) => Gap,
): NodeId[] {
  const { nodes, edits } = document;
  const keys = new KeyChooser(nodes);
  return document.transact(() =>
    targets.map((target) => {
      const gap = gapFor(target);
      return edits.insert(keys.place(gap), holdsRecords(nodes, gap.parent) ? {} : null);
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

export function takeClippings({ nodes }: WexprDocument, entries: readonly NodeId[]): Clipping[] {
  return entries.map((entry) => ({ key: nodes.key(entry), text: nodes.sourceText(entry) }));
}

/** One Wexpr expression: a single value as it is, and several in a map or, unless all have their own key, an array. */
export function joinClippings(clippings: readonly Clipping[]): string {
  if (clippings.length === 1) return clippings[0]!.text;
  const keys = new Set(clippings.map(({ key }) => key));
  const isMap = keys.size === clippings.length && !keys.has(undefined);
  const lines = clippings.map(({ key, text }) => (isMap ? `\t${stringify(key)} ${text}\n` : `\t${text}\n`));
  return `${isMap ? '@' : '#'}(\n${lines.join('')})`;
}

export function insertClippings(document: WexprDocument, gap: Gap, clippings: readonly Clipping[]): NodeId[] {
  const keys = new KeyChooser(document.nodes);
  return document.transact(() =>
    clippings.map(({ key, text }, offset) =>
      document.edits.insertText(keys.place({ ...gap, index: gap.index + offset }, key), text),
    ),
  );
}
