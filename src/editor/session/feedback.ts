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
  readonly #running = new Map<string, AbortController>();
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

  /** Shows the progress of some work, which supersedes any with its label. Resolves to `undefined` if it is stopped. */
  async track<Result>(label: string, work: (options: SliceOptions) => Promise<Result>): Promise<Result | undefined> {
    this.#running.get(label)?.abort();
    const running = new AbortController();
    this.#running.set(label, running);
    const { signal } = running;
    try {
      const result = await work({ signal, onProgress: (fraction) => signal.aborted || this.#advance(label, fraction) });
      return signal.aborted ? undefined : result;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      if (this.#running.get(label) === running) this.cancelTask(label);
    }
  }

  cancelTask(label: string): void {
    this.#running.get(label)?.abort();
    this.#running.delete(label);
    if (this.store.getState().task?.label === label) this.store.setState({ task: null });
  }

  cancelAllTasks(): void {
    for (const label of [...this.#running.keys()]) this.cancelTask(label);
  }

  /** There is one bar, and the task that has it keeps it. It moves in whole percents, to spare renders. */
  #advance(label: string, exact: number): void {
    const { task } = this.store.getState();
    const fraction = Math.floor(exact * 100) / 100;
    if (!task || (task.label === label && task.fraction !== fraction))
      this.store.setState({ task: { label, fraction } });
  }
}
