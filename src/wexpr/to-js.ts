import { type Bytes, fromUtf8 } from '../base/bytes.js';
import { emitValue } from './from-js.js';
import type { ContainerType, Sink } from './sink.js';

/** An expression as plain JavaScript. Every value is a string, whatever it spells. */
export type WexprValue = null | string | Bytes | WexprValue[] | { [key: string]: WexprValue };

/** How a `Builder` makes its kind of item. */
export interface Factory<Item, Table> {
  item(content: null | string | Bytes | Item[] | Table): Item;
  table(): Table;
  put(table: Table, key: string, item: Item): void;
}

/** Assembles nested objects from the pieces of an expression. */
export class Builder<Item, Table> implements Sink {
  /** The latest key or item to be finished, and so in the end the whole. */
  result!: Item;
  readonly #factory: Factory<Item, Table>;
  readonly #open: { items: Item[] | Table; isMap: boolean; key: string | undefined }[] = [];

  constructor(factory: Factory<Item, Table>) {
    this.#factory = factory;
  }

  null(): void {
    this.add(this.#factory.item(null));
  }

  value(bytes: Uint8Array, start: number, end: number): void {
    const text = fromUtf8(bytes, start, end);
    const parent = this.#open.at(-1);
    if (parent?.isMap && parent.key === undefined) this.result = this.#factory.item((parent.key = text));
    else this.add(this.#factory.item(text));
  }

  binaryData(bytes: Uint8Array, token?: number): void {
    // Bytes from a tree are freshly decoded; any others are someone else's.
    this.add(this.#factory.item(token === undefined ? new Uint8Array(bytes) : (bytes as Bytes)));
  }

  open(type: ContainerType): void {
    const isMap = type === 'map';
    this.#open.push({ items: isMap ? this.#factory.table() : [], isMap, key: undefined });
  }

  close(): void {
    this.add(this.#factory.item(this.#open.pop()!.items));
  }

  /** Adds an item that is not a key. */
  add(item: Item): void {
    const parent = this.#open.at(-1);
    this.result = item;
    if (parent?.isMap) {
      this.#factory.put(parent.items as Table, parent.key!, item);
      parent.key = undefined;
    } else if (parent) {
      (parent.items as Item[]).push(item);
    }
  }
}

export const PLAIN: Factory<WexprValue, Record<string, WexprValue>> = {
  item: (content) => content,
  table: () => ({}),
  put: setOwn,
};

export function setOwn(table: Record<string, WexprValue>, key: string, value: WexprValue): void {
  // Assigning to `__proto__` would change the prototype instead of making a key.
  if (key !== '__proto__') table[key] = value;
  else Object.defineProperty(table, key, { value, enumerable: true, writable: true, configurable: true });
}

export function toPlainValue(value: unknown): WexprValue {
  const builder = new Builder(PLAIN);
  emitValue(value, builder);
  return builder.result;
}
