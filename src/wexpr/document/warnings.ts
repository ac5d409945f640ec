import { isLegacy } from '../../base/decoding.js';
import { Locator } from '../../base/position.js';
import type { State } from '../editing/state.js';
import { quoteForMessage } from '../errors.js';
import type { Source } from '../reading.js';
import type { DocumentNodes, Path } from './nodes.js';

/** Something in a file that was read, but deserves a look. */
export interface WexprWarning {
  readonly code: 'DuplicateKey' | 'LegacyEncoding';
  readonly message: string;
  /** Where the entry is now. */
  readonly path: Path;
  /** The place in the text as it was opened, counted as in `WexprError`; all 0 for binary input. */
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

const NOWHERE = { line: 0, column: 0, offset: 0 };

/** The warnings that still apply. Locating them takes one pass over the text. */
export function findWarnings({ form, duplicates }: Source, { tree }: State, nodes: DocumentNodes): WexprWarning[] {
  const isText = 'encoding' in form;
  const warnings: WexprWarning[] = [];
  if (isText && isLegacy(form)) {
    const message = `The file was read as ${form.encoding} and will be saved as UTF-8`;
    warnings.push({ code: 'LegacyEncoding', message, path: [], line: 1, column: 1, offset: 0 });
  }
  const locator = new Locator(tree.index.source);
  for (const key of duplicates) {
    const entry = tree.parent(key);
    // An entry that was moved has left its namesakes behind, and one that was removed took them along.
    if (!tree.isWithin(entry) || tree.holders.get(entry) !== 0) continue;
    // A map that a repeated key hides has no path, and that key has a warning of its own.
    if (!nodes.exists(tree.parent(entry))) continue;
    const offset = tree.index.start(key);
    warnings.push({
      code: 'DuplicateKey',
      message: `The key ${quoteForMessage(tree.key(entry))} is repeated; only its last value counts`,
      path: nodes.path(entry),
      ...(isText ? { ...locator.locate(offset), offset } : NOWHERE),
    });
  }
  return warnings;
}
