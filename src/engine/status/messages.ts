import { reasonOf } from './strings.js';

export interface Message {
  readonly text: string;
  /** Tells a repeat of the same words from the first time. */
  readonly serial: number;
}

/** What the user is told. */
export class Messages {
  readonly #invalidate: () => void;
  #serial = 0;
  /** Stays on screen until it is dismissed or replaced. */
  warning: Message | null = null;
  /** For screen readers only. */
  announcement: Message | null = null;

  constructor(invalidate: () => void) {
    this.#invalidate = invalidate;
  }

  warn(text: string | null): void {
    this.warning = text === null ? null : { text, serial: ++this.#serial };
    this.#invalidate();
  }

  announce(text: string): void {
    this.announcement = { text, serial: ++this.#serial };
    this.#invalidate();
  }

  /** For work that a gesture started, where there is no caller to throw to. */
  warnIfRejected(outcome: Promise<unknown>): void {
    outcome.catch((error: unknown) => this.warn(reasonOf(error)));
  }
}
