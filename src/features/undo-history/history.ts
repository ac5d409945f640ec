export type Direction = 'undo' | 'redo';

/** All the steps together hold at most this many cells, except that the newest is always kept. */
const MOST_CELLS = 1_000_000;

/** The steps that can be undone and redone, each list with its next step last. One step runs at a time. */
export class History<Step extends { readonly size: number }> {
  readonly #limit: () => number;
  readonly #onChange: () => void;
  /** Resolves to whether the requests that wait for it should go ahead. */
  #running: Promise<boolean> | null = null;
  /** Go up with each new step, and whenever everything is forgotten. */
  #additions = 0;
  #clearings = 0;
  undo: Step[] = [];
  redo: Step[] = [];

  constructor(limit: () => number, onChange: () => void) {
    this.#limit = limit;
    this.#onChange = onChange;
  }

  get isBusy(): boolean {
    return this.#running !== null;
  }

  add(step: Step): void {
    this.#additions++;
    this.redo = [];
    this.#push('undo', step);
  }

  keepOnly(isKept: (step: Step) => boolean): void {
    this.undo = this.undo.filter(isKept);
    this.redo = this.redo.filter(isKept);
    this.#onChange();
  }

  clear(): void {
    this.#additions++;
    this.#clearings++;
    this.keepOnly(() => false);
  }

  /**
   * Call before a step runs. It stays where it is until the result is called, with the step that reverses what was
   * really done, so one that fails or is cancelled can be tried again.
   */
  begin(direction: Direction, step: Step): (reverse: Step | null) => void {
    const [additions, clearings] = [this.#additions, this.#clearings];
    return (reverse) => {
      this[direction] = this[direction].filter((other) => other !== step);
      // A step made meanwhile ends what can be redone, as it would have a moment later.
      const isKept = direction === 'undo' ? additions === this.#additions : clearings === this.#clearings;
      if (reverse && isKept) this.#push(direction === 'undo' ? 'redo' : 'undo', reverse);
      else this.#onChange();
    };
  }

  /** Runs a request now, or after those before it. It is dropped if one of them fails or a step is made meanwhile. */
  enqueue(request: () => Promise<boolean>): Promise<boolean> {
    const additions = this.#additions;
    const outcome = this.#running?.then((isOk) => isOk && additions === this.#additions && request()) ?? request();
    const finish = (isOk: boolean): boolean => {
      if (this.#running === running) this.#running = null;
      return isOk;
    };
    const running = (this.#running = outcome.then(finish, () => finish(false)));
    return outcome;
  }

  #push(direction: Direction, step: Step): void {
    const steps = this[direction];
    steps.push(step);
    let cells = steps.reduce((sum, { size }) => sum + size, 0);
    while (steps.length > 1 && (steps.length > this.#limit() || cells > MOST_CELLS)) cells -= steps.shift()!.size;
    this.#onChange();
  }
}
