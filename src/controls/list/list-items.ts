import type { Engine } from '../../engine/engine.js';
import { itemOf, type Spot } from '../../engine/rows/branch.js';
import { checkIndex } from '../../model/check-index.js';
import type { ListEvent } from './list-props.js';
import type { ListSource } from './list-source.js';

/** Translates between a list's indices, which count the items as shown, and the engine's items. */
export class ListItems {
  readonly #engine: Engine<unknown>;
  readonly #source: ListSource;

  constructor(engine: Engine<unknown>, source: ListSource) {
    this.#engine = engine;
    this.#source = source;
  }

  /** Whether indices are the store's own. Then filling a list need not keep the engine up to date at every call. */
  get isInStoredOrder(): boolean {
    const { sort, filter } = this.#engine.query;
    return this.#source.kind === 'stored' && sort.length === 0 && filter === null;
  }

  get count(): number {
    if (this.isInStoredOrder) return this.#source.stored.items.length;
    this.#engine.settle();
    return this.#engine.tree.rowCount;
  }

  /** Throws if there is no such item. */
  at(index: number): unknown {
    checkIndex(index, this.count, 'item');
    return this.isInStoredOrder ? this.#source.stored.items[index] : itemOf(this.spotAt(index));
  }

  spotAt(index: number): Spot<unknown> {
    this.#engine.settle();
    checkIndex(index, this.#engine.tree.rowCount, 'item');
    return this.#engine.tree.spotAt(index)!;
  }

  /** -1 if it is not shown. */
  indexOf(item: unknown): number {
    this.#engine.settle();
    return this.#engine.tree.root.positionOfItem(item);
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
