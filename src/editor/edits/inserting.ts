import type { WexprDocument } from '../../wexpr/index.js';
import type { Clip, NodeId } from '../../wexpr/internal.js';
import { holdsRecords } from '../../documents/wexpr/record-keys.js';
import { type Gap, gapAfter, KeyChooser } from './placing.js';

// Each edit here is one undo step.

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

/** Puts a copy after each entry. The references in it stay links. */
export function duplicate(document: WexprDocument, entries: readonly NodeId[]): NodeId[] {
  const { nodes, clipboard } = document;
  const keys = new KeyChooser(nodes);
  return document.transact(() =>
    entries.flatMap((entry) =>
      clipboard.paste(clipboard.copy([entry]), ({ key }) => keys.place(gapAfter(nodes, entry), key)),
    ),
  );
}

export function insertClip(document: WexprDocument, gap: Gap, clip: Clip): NodeId[] {
  const keys = new KeyChooser(document.nodes);
  return document.clipboard.paste(clip, ({ key }, offset) =>
    keys.place(offset === 0 ? gap : { parent: gap.parent, index: gap.index + offset }, key),
  );
}
