import { endSlice, type Work } from '../../base/slices.js';
import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';

/** Maps that share no keys would otherwise make as many columns as there are rows. */
export const MOST_KEYS = 500;
const RECORDS_BETWEEN_PAUSES = 1000;
const SAMPLED_ENTRIES = 50;

/** Whether most entries of a container are maps, judging by the first few. */
export function holdsRecords(nodes: DocumentNodes, container: NodeId): boolean {
  const sampled = Math.min(nodes.childCount(container), SAMPLED_ENTRIES);
  let maps = 0;
  for (let index = 0; index < sampled; index++) if (nodes.type(nodes.childAt(container, index)!) === 'map') maps++;
  return maps * 2 > sampled;
}

/** What the rows of a table have between them. It only grows, so that no column goes while someone works in it. */
export interface TableShape {
  /** In order of first appearance. */
  readonly keys: readonly string[];
  /** Whether some row is not a map. */
  readonly hasOtherRows: boolean;
  readonly hasComments: boolean;
}

/** Collects the keys of the rows that it is shown. */
export class RecordKeys {
  /** Replaced whenever it changes. */
  shape: TableShape = { keys: [], hasOtherRows: false, hasComments: false };
  readonly #nodes: DocumentNodes;
  readonly #known = new Set<string>();
  /** Of the last record that was read. The next one mostly has the same. */
  #lastKeys: string[] = [];
  readonly #listeners = new Set<() => void>();

  constructor(nodes: DocumentNodes) {
    this.#nodes = nodes;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  *learn(rows: ArrayLike<NodeId>): Work<void> {
    for (let from = 0; from < rows.length; from += RECORDS_BETWEEN_PAUSES) {
      // The edit that brought so many rows has taken long enough.
      if (from === RECORDS_BETWEEN_PAUSES) endSlice();
      if (from > 0) yield from / rows.length;
      const before = this.shape;
      for (let at = from; at < Math.min(from + RECORDS_BETWEEN_PAUSES, rows.length); at++) this.#learnRow(rows[at]!);
      if (this.#known.size > before.keys.length) this.shape = { ...this.shape, keys: [...this.#known] };
      if (this.shape !== before) for (const listener of [...this.#listeners]) listener();
    }
  }

  #learnRow(row: NodeId): void {
    const nodes = this.#nodes;
    if (!this.shape.hasComments && nodes.comment(row) !== undefined) this.shape = { ...this.shape, hasComments: true };
    if (nodes.type(row) === 'map') this.#learnRecord(row);
    else if (!this.shape.hasOtherRows) this.shape = { ...this.shape, hasOtherRows: true };
  }

  #learnRecord(record: NodeId): void {
    if (this.#known.size >= MOST_KEYS || this.#nodes.surelyHasKeys(record, this.#lastKeys)) return;
    this.#lastKeys = [];
    for (const field of this.#nodes.children(record)) {
      if (this.#known.size >= MOST_KEYS) return;
      const key = this.#nodes.key(field)!;
      this.#known.add(key);
      this.#lastKeys.push(key);
    }
  }
}
