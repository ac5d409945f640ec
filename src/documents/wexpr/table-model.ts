import { runInSlices, runToEnd } from '../../base/slices.js';
import {
  type BatchRefusal,
  type CellChange,
  type FillOrigin,
  INTERNALS,
  type ModelInternals,
} from '../../model/model-internals.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { Path, WexprDocument } from '../../wexpr/index.js';
import { type NodeChange, type NodeId, requireNode } from '../../wexpr/internal.js';
import { entryContaining } from './ancestry.js';
import { DocumentModel } from './document-model.js';
import {
  isWritable,
  KEY,
  matchKind,
  NODE_COLUMNS,
  readColumn,
  readSortValue,
  VALUE,
  writeColumn,
} from './node-columns.js';
import { RecordKeys } from './record-keys.js';

const ROWS_READ_AT_ONCE = 1000;

/**
 * The entries of one array or map as the rows of a table. Columns 0 to 3 are those of `WexprTreeModel`; from 4 on
 * there is one for each of `keys`. A row that lacks a key has `null` there, and setting that cell adds the key.
 *
 * The model follows its container when that moves, and has no rows while it is removed.
 */
export class WexprTableModel extends DocumentModel {
  /** @internal */
  readonly container: NodeId;
  /** @internal */
  readonly recordKeys: RecordKeys;
  /** @internal */
  override readonly [INTERNALS]: ModelInternals<number> = {
    storeBatch: (changes) => this.#storeAsOneStep(changes),
    getFillValue: (item, column) => this.#fillValue(item, column),
  };
  #wasPresent = true;
  #reading = new AbortController();

  /** Throws unless there is an array or a map at the path. */
  constructor(document: WexprDocument, path: Path = []) {
    super(document);
    const { nodes } = document;
    this.container = requireNode(nodes, path);
    if (!nodes.isContainer(this.container)) {
      const found = nodes.type(this.container);
      throw new TypeError(`A table needs an array or a map, but ${JSON.stringify(path)} has the type ${found}.`);
    }
    this.recordKeys = new RecordKeys(nodes);
    const length = Math.min(nodes.childCount(this.container), ROWS_READ_AT_ONCE);
    runToEnd(this.recordKeys.learn(Array.from({ length }, (_, index) => nodes.childAt(this.container, index)!)));
  }

  /**
   * The keys of the rows that are maps, in order of appearance, up to 500. At first those of 1,000 rows; the rest are
   * read in slices while a control shows the model. Keys are only ever appended, each time to a new array.
   */
  get keys(): readonly string[] {
    return this.recordKeys.shape.keys;
  }

  /** Calls `listener` when `keys` has grown. Returns the function that stops it. */
  subscribeToKeys(listener: () => void): () => void {
    return this.recordKeys.subscribe(listener);
  }

  /** The model column of one of `keys`, or -1. */
  getColumnOfKey(key: string): number {
    const index = this.keys.indexOf(key);
    return index < 0 ? -1 : NODE_COLUMNS + index;
  }

  getChildren(parent: number | null): ArrayLike<number> {
    return parent === null && this.#isPresent ? this.document.nodes.children(this.container) : [];
  }

  getParent(): null {
    return null;
  }

  isContainer(): boolean {
    return false;
  }

  override isListModel(): boolean {
    return true;
  }

  getColumnCount(): number {
    return NODE_COLUMNS + this.keys.length;
  }

  override hasValue(item: number, column: number): boolean {
    return column < NODE_COLUMNS || this.document.nodes.type(item) === 'map';
  }

  getValue(item: number, column: number): CellValue {
    const node = this.nodeAt(item, column);
    return node === undefined ? null : readColumn(this.document.nodes, node, nodeColumnOf(column));
  }

  override getSortValue(item: number, column: number): CellValue {
    const node = this.nodeAt(item, column);
    return node === undefined ? null : readSortValue(this.document.nodes, node, nodeColumnOf(column));
  }

  override isEnabled(item: number, column: number): boolean {
    const node = this.nodeAt(item, column);
    return node === undefined || isWritable(this.document.nodes, node, nodeColumnOf(column));
  }

  override setValue(value: CellValue, item: number, column: number): boolean {
    const node = this.nodeAt(item, column);
    if (node !== undefined) return writeColumn(this.document, node, nodeColumnOf(column), value);
    const text = editText(value);
    if (text !== '') this.document.edits.insert({ parent: item, key: this.keys[column - NODE_COLUMNS] }, text);
    return true;
  }

  /** @internal The node that a cell is about; `undefined` for a missing key. */
  nodeAt(item: NodeId, column: number): NodeId | undefined {
    return column < NODE_COLUMNS ? item : this.document.nodes.childForKey(item, this.keys[column - NODE_COLUMNS]!);
  }

  /** @internal */
  protected override observe(): () => void {
    this.#wasPresent = this.#isPresent;
    const stop = super.observe();
    this.#reading = new AbortController();
    this.#learnInSlices(this.getChildren(null));
    return () => {
      this.#reading.abort();
      stop();
    };
  }

  /** @internal */
  protected override follow(changes: readonly NodeChange[]): void {
    const wasPresent = this.#wasPresent;
    this.#wasPresent = this.#isPresent;
    if (wasPresent !== this.#wasPresent) this.cleared();
    else if (wasPresent) this.#followRows(changes);
  }

  #storeAsOneStep(changes: readonly (CellChange<NodeId> & FillOrigin<NodeId>)[]): BatchRefusal | null {
    const declined = new Error('Declined');
    let index = 0;
    try {
      this.document.transact(() => {
        for (const { newValue, item, column, origin } of changes) {
          if (!this.changeValue(newValue, item, column)) throw declined;
          const [copy, source] = origin ? [this.#valueAt(item, column), this.#valueAt(origin.item, origin.column)] : [];
          if (copy && source) matchKind(this.document, copy, this.document.nodes.valueKind(source));
          index++;
        }
      });
      return null;
    } catch (error) {
      // With every cell stored, the error is that of a listener.
      if (index === changes.length) throw error;
      if (index > 0) this.itemsChanged([...new Set(changes.slice(0, index).map(({ item }) => item))]);
      return error === declined ? { index } : { index, reason: error instanceof Error ? error.message : String(error) };
    }
  }

  #valueAt(item: NodeId, column: number): NodeId | undefined {
    return nodeColumnOf(column) === VALUE ? this.nodeAt(item, column) : undefined;
  }

  /** Anything but text is shown as a preview, which must not be stored as if it were the value. */
  #fillValue(item: NodeId, column: number): CellValue {
    const { nodes } = this.document;
    const node = this.nodeAt(item, column);
    if (node === undefined || (nodeColumnOf(column) === VALUE && nodes.type(node) !== 'value'))
      throw new TypeError('Only text and numbers can be filled. Copy and paste other values.');
    const text = readColumn(nodes, node, nodeColumnOf(column))!;
    const number = Number(text);
    return column !== KEY && Number.isFinite(number) && editText(number) === text ? number : text;
  }

  #followRows(changes: readonly NodeChange[]): void {
    const { nodes } = this.document;
    const changed = new Set<NodeId>();
    for (const change of changes) {
      if (change.type !== 'changed' && change.parent === this.container) {
        if (change.type === 'added') this.#learnInSlices(change.nodes);
        this.announceEntries(change, null);
        continue;
      }
      for (const node of change.type === 'changed' ? change.nodes : [change.parent]) {
        const row = entryContaining(nodes, this.container, node);
        if (row !== undefined && nodes.exists(row)) changed.add(row);
      }
    }
    this.#learnInSlices([...changed]);
    if (changed.size > 0) this.itemsChanged([...changed]);
  }

  /** The first slice is read at once, so the keys of a few rows are known before the rows are announced. */
  #learnInSlices(rows: ArrayLike<NodeId>): void {
    const { signal } = this.#reading;
    runInSlices(this.recordKeys.learn(rows), { signal }).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }

  get #isPresent(): boolean {
    return this.document.nodes.exists(this.container);
  }
}

/** What a column shows of its node. */
function nodeColumnOf(column: number): number {
  return column < NODE_COLUMNS ? column : VALUE;
}
