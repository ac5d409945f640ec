import type { Parts } from '../../engine/parts.js';
import { itemOf, type RowAddress } from '../../engine/rows/branch.js';
import { checkIndex } from '../../model/check-index.js';
import type { ListEvent } from './list-props.js';
import type { ListSource } from './list-source.js';

/** Translates between a list's indices, which count the items as shown, and the engine's items. */
export class ListItems {
  readonly #parts: Parts<unknown, 'tree' | 'query' | 'call'>;
  readonly #source: ListSource;

  constructor(parts: Parts<unknown, 'tree' | 'query' | 'call'>, source: ListSource) {
    this.#parts = parts;
    this.#source = source;
  }

  /** Whether indices are the store's own. Then filling a list need not keep the engine up to date at every call. */
  get isInStoredOrder(): boolean {
    const { sort, predicate } = this.#parts.query;
    return this.#source.kind === 'stored' && sort.length === 0 && predicate === null;
  }

  get count(): number {
    if (this.isInStoredOrder) return this.#source.stored.items.length;
    return this.#parts.call(() => this.#parts.tree.rowCount);
  }

  /** Throws if there is no such item. */
  at(index: number): unknown {
    if (!this.isInStoredOrder) return itemOf(this.addressAt(index));
    checkIndex(index, this.count, 'item');
    return this.#source.stored.items[index];
  }

  addressAt(index: number): RowAddress<unknown> {
    const { tree, call } = this.#parts;
    checkIndex(
      index,
      call(() => tree.rowCount),
      'item',
    );
    return tree.addressAt(index)!;
  }

  /** -1 if it is not shown. */
  indexOf(item: unknown): number {
    return this.#parts.call(() => this.#parts.tree.root.positionOfItem(item));
  }

  /** An index that a handler has made invalid, or -1, gives an event about no item. */
  eventAt(index: number): ListEvent<unknown> {
    if (index < 0 || index >= this.count) return { index, item: null };
    return { index, item: this.#source.kind === 'model' ? this.at(index) : index };
  }

  eventOf(item: unknown): ListEvent<unknown> {
    return this.eventAt(item === null ? -1 : this.indexOf(item));
  }
}
