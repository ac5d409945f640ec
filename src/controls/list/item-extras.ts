import type { Point } from '../../engine/geometry/layout.js';
import type { ItemAttr } from '../../model/item-attr.js';

/** What a list knows of an item beside its texts. */
export interface Extras {
  /** By column. */
  images?: number[];
  stateImage?: number;
  data?: unknown;
  attr?: ItemAttr | null;
  checked?: boolean;
}

/** A yes or no for every item, which can be set for all at once: a default and its exceptions. */
export class Flag {
  isSetForAll = false;
  readonly exceptions = new Set<unknown>();

  get(item: unknown): boolean {
    return this.isSetForAll !== this.exceptions.has(item);
  }

  set(item: unknown, value: boolean): void {
    if (value === this.isSetForAll) this.exceptions.delete(item);
    else this.exceptions.add(item);
  }

  setAll(value: boolean): void {
    this.isSetForAll = value;
    this.exceptions.clear();
  }
}

/** Images, data, looks, states and positions by item. An item that has none costs nothing. */
export class ItemExtras {
  readonly #extras = new Map<unknown, Extras>();
  readonly #positions = new Map<unknown, Point>();
  readonly cut = new Flag();
  readonly dropHighlighted = new Flag();

  get positions(): ReadonlyMap<unknown, Point> {
    return this.#positions;
  }

  get(item: unknown): Readonly<Extras> {
    return this.#extras.get(item) ?? {};
  }

  set(item: unknown, extras: Extras): void {
    this.#extras.set(item, { ...this.get(item), ...extras });
  }

  setImage(item: unknown, column: number, image: number): void {
    const images = this.get(item).images ?? [];
    images[column] = image;
    this.set(item, { images });
  }

  setPosition(item: unknown, { x, y }: Point): void {
    if (!Number.isFinite(x + y)) throw new RangeError(`A position needs a finite x and y, not ${x} and ${y}.`);
    this.#positions.set(item, { x: Math.max(0, x), y: Math.max(0, y) });
  }

  clearPositions(): void {
    this.#positions.clear();
  }

  /** Follows a column that was inserted, or with `removed`, deleted. */
  shiftImages(column: number, removed: boolean): void {
    for (const { images } of this.#extras.values()) spliceColumn(images, column, removed, -1);
  }

  /** A new item has no state, whatever was set for all before it came. */
  clearStates(item: unknown): void {
    this.cut.set(item, false);
    this.dropHighlighted.set(item, false);
  }

  /** Linear in the items that have anything. */
  rename(successorOf: (item: unknown) => unknown): void {
    for (const store of this.#stores) {
      const entries = [...store.entries()];
      store.clear();
      for (const [item, value] of entries) {
        if (store instanceof Map) store.set(successorOf(item), value);
        else store.add(successorOf(item));
      }
    }
  }

  forget(item: unknown): void {
    for (const store of this.#stores) store.delete(item);
  }

  forgetWhere(test: (item: unknown) => boolean): void {
    for (const store of this.#stores) for (const item of store.keys()) if (test(item)) store.delete(item);
  }

  clear(): void {
    this.#extras.clear();
    this.clearPositions();
    this.cut.setAll(false);
    this.dropHighlighted.setAll(false);
  }

  get #stores(): readonly (Map<unknown, unknown> | Set<unknown>)[] {
    return [this.#extras, this.#positions, this.cut.exceptions, this.dropHighlighted.exceptions];
  }
}

/** Keeps a list of values by column in step with a column that was deleted, or else inserted. */
export function spliceColumn<Value>(values: Value[] | undefined, column: number, removed: boolean, blank: Value): void {
  if (!values || column >= values.length) return;
  if (removed) values.splice(column, 1);
  else values.splice(column, 0, blank);
}
