/** Calls `publish` later: when the running code ends, or if `lazily`, by the next paint. */
export type Scheduler = (lazily: boolean) => void;

/** The steps of an update, in the order in which they run. */
export interface UpdateSteps {
  /** Applies the model's notifications to the rows. It sends no event. */
  catchUp(): void;
  /** Sends the events that a catch-up gave cause for. Returns whether there were any. */
  report(): boolean;
  /** Tells others which rows the frame is about to read. `isOnlyScrolled` if nothing else has changed since the last. */
  beforeFrame(isOnlyScrolled: boolean): void;
  drawFrame(isOnlyScrolled: boolean): void;
}

/**
 * The one way in which a view changes: a command makes its changes, one update follows, and a frame shows the result.
 * A command that starts inside another, as from an event handler, is a part of it.
 */
export class UpdateCycle {
  readonly #steps: UpdateSteps;
  #schedule: Scheduler | null = null;
  #isInCommand = false;
  #isFrameComing = false;
  #isInvalid = true;

  constructor(steps: UpdateSteps) {
    this.#steps = steps;
  }

  /** Whether the view is mounted. Until it is, no event is sent and no frame is asked for. */
  get isConnected(): boolean {
    return this.#schedule !== null;
  }

  setScheduler(schedule: Scheduler | null): void {
    this.#schedule = schedule;
  }

  /** Asks for a frame as soon as the running code ends. */
  readonly invalidate = (): void => {
    this.#isInvalid = true;
    if (!this.#isFrameComing) this.#schedule?.(false);
  };

  /** Asks for a frame by the next paint, so that a burst of causes makes one. */
  readonly invalidateLazily = (): void => {
    this.#isInvalid = true;
    if (!this.#isFrameComing) this.#schedule?.(true);
  };

  /** Runs a call from code on up-to-date rows. Its frame follows later, so a loop of calls makes one. */
  readonly call = <Result>(command: () => Result): Result => {
    if (this.#isInCommand) {
      this.#steps.catchUp();
      return command();
    }
    this.#isInCommand = true;
    try {
      this.#update();
      const result = command();
      this.#update();
      return result;
    } finally {
      this.#isInCommand = false;
    }
  };

  /** Runs a user's command on up-to-date rows, and shows its effect at once. */
  readonly run = <Result>(command: () => Result): Result => {
    this.#isInvalid = true;
    return this.runScroll(command);
  };

  /** The same for a command that only moves the offset. Its frame is nearly free while no new row comes into sight. */
  readonly runScroll = <Result>(command: () => Result): Result => {
    if (this.#isFrameComing) return this.call(command);
    this.#isFrameComing = true;
    try {
      return this.call(command);
    } finally {
      this.#publish();
    }
  };

  #publish(): void {
    this.#isFrameComing = true;
    try {
      this.call(() => this.#steps.beforeFrame(!this.#isInvalid));
    } finally {
      this.#isFrameComing = false;
    }
    const isOnlyScrolled = !this.#isInvalid;
    this.#isInvalid = false;
    this.#steps.drawFrame(isOnlyScrolled);
  }

  #update(): void {
    do this.#steps.catchUp();
    while (this.isConnected && this.#steps.report());
  }
}
