/** One field of a `ClipsTemplate`. */
export interface ClipsSlot {
  readonly name: string;
  /** Written as it is, so a string needs its own quotes. */
  readonly default?: string;
  /** A multi-field slot takes the elements of a list as its values. */
  readonly multi?: boolean;
}

/** A CLIPS `deftemplate`. In filtered output it also chooses which attributes of its functor are written. */
export class ClipsTemplate {
  readonly name: string;
  readonly #slots: ClipsSlot[] = [];

  constructor(name: string) {
    this.name = name;
  }

  /** Adds a slot after the others, and returns the template so that calls can be chained. */
  addSlot(name: string, options: Omit<ClipsSlot, 'name'> = {}): this {
    this.#slots.push({ ...options, name });
    return this;
  }

  /** The first slot with this name, or null. */
  findSlot(name: string): ClipsSlot | null {
    return this.#slots.find((slot) => slot.name === name) ?? null;
  }

  getSlots(): readonly ClipsSlot[] {
    return this.#slots;
  }
}
