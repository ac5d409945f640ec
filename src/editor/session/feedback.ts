import { createStore } from 'zustand/vanilla';
import type { Excerpt } from '../../base/position.js';
import type { SliceOptions } from '../../base/slices.js';
import { reasonOf } from '../../engine/strings.js';
import { WexprError } from '../../wexpr/errors.js';

export interface Problem {
  readonly title: string;
  readonly reason: string;
  readonly excerpt: Excerpt | undefined;
}

interface Task {
  readonly label: string;
  readonly fraction: number;
}

interface FeedbackState {
  /** The outcome of the last action. The serial has a screen reader repeat the same words. */
  readonly status: { readonly text: string; readonly serial: number } | null;
  /** Stays until it is dismissed, or a file is opened or saved. */
  readonly problem: Problem | null;
  readonly task: Task | null;
}

/** What the editor tells its user: outcomes, failures and the progress of long work. */
export class Feedback {
  readonly store = createStore<FeedbackState>(() => ({ status: null, problem: null, task: null }));
  #running: AbortController | undefined;
  #serial = 0;

  say(text: string): void {
    this.store.setState({ status: { text, serial: ++this.#serial } });
  }

  hush(): void {
    if (this.store.getState().status) this.store.setState({ status: null });
  }

  complain(title: string, error: unknown): void {
    const excerpt = error instanceof WexprError ? error.excerpt : undefined;
    this.store.setState({ problem: { title, reason: reasonOf(error), excerpt }, status: null });
  }

  dismissProblem(): void {
    this.store.setState({ problem: null });
  }

  /** Shows the progress of some work, which supersedes any other. Resolves to `undefined` if it is stopped. */
  async track<Result>(label: string, work: (options: SliceOptions) => Promise<Result>): Promise<Result | undefined> {
    this.cancelTask();
    const running = (this.#running = new AbortController());
    const { signal } = running;
    const onProgress = (exact: number): void => {
      const fraction = Math.floor(exact * 100) / 100;
      if (!signal.aborted && fraction !== this.store.getState().task?.fraction) {
        this.store.setState({ task: { label, fraction } });
      }
    };
    try {
      const result = await work({ signal, onProgress });
      return signal.aborted ? undefined : result;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      if (this.#running === running) this.cancelTask();
    }
  }

  cancelTask(): void {
    this.#running?.abort();
    this.#running = undefined;
    this.store.setState({ task: null });
  }
}
