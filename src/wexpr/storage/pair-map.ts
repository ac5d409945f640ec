/** A slot is three integers: the two halves of the key, then the value. */
const SLOT = 3;
const MAX_LOAD = 0.6;

/** A hash map from two integers to one that is not 0. Unlike `Map`, it is off the heap and has no size cap. */
export class PairMap {
  #bits: number;
  #slots: Int32Array;
  #size = 0;

  constructor(expectedSize = 0) {
    this.#bits = Math.ceil(Math.log2(expectedSize / MAX_LOAD + 32));
    this.#slots = new Int32Array(SLOT << this.#bits);
  }

  get size(): number {
    return this.#size;
  }

  /** 0 when absent. */
  get(first: number, second: number): number {
    return this.#slots[this.#find(first, second) + 2]!;
  }

  set(first: number, second: number, value: number): void {
    const at = this.#find(first, second);
    const slots = this.#slots;
    if (slots[at + 2] === 0) this.#size++;
    slots[at] = first;
    slots[at + 1] = second;
    slots[at + 2] = value;
    if (this.#size * SLOT > slots.length * MAX_LOAD) this.#grow();
  }

  #find(first: number, second: number): number {
    const slots = this.#slots;
    const mixed = Math.imul(first, 0x85ebca6b) + second;
    // Taking the top bits keeps the entries in order when the table doubles, which makes that a sequential pass.
    let at = (Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> (32 - this.#bits)) * SLOT;
    while (slots[at + 2] !== 0 && (slots[at] !== first || slots[at + 1] !== second)) at = (at + SLOT) % slots.length;
    return at;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    this.#bits++;
    this.#size = 0;
    for (let at = 0; at < old.length; at += SLOT) if (old[at + 2] !== 0) this.set(old[at]!, old[at + 1]!, old[at + 2]!);
  }
}
