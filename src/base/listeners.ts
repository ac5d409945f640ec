/** The listeners of one source of events. Each may add and remove listeners while it is called. */
export class Listeners<Listener> {
  /** Replaced, never changed, so that a round of calls keeps the list that it began with. */
  #all: readonly Listener[] = [];

  get size(): number {
    return this.#all.length;
  }

  /** Adding one twice has no effect. */
  add(listener: Listener): void {
    if (!this.#all.includes(listener)) this.#all = [...this.#all, listener];
  }

  remove(listener: Listener): void {
    this.#all = this.#all.filter((other) => other !== listener);
  }

  /**
   * Calls every listener, even after one has thrown, and returns what was thrown.
   * One that is removed during the round is left out, unless `includesRemoved`.
   */
  callEach(call: (listener: Listener) => void, { includesRemoved = false } = {}): unknown[] {
    const round = this.#all;
    const errors: unknown[] = [];
    for (const listener of round) {
      try {
        if (includesRemoved || round === this.#all || this.#all.includes(listener)) call(listener);
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }
}

export function throwFirst(errors: readonly unknown[]): void {
  if (errors.length > 0) throw errors[0];
}
