import { createStore } from 'zustand/vanilla';
import type { Excerpt } from '../../base/position.js';
import type { SliceOptions } from '../../base/slices.js';
import { reasonOf } from '../../engine/strings.js';
import { WexprError } from '../../wexpr/index.js';

export interface Problem {
  readonly title: string;
  readonly reason: string;
  readonly excerpt: Excerpt | undefined;
  /** Whether the next edit dismisses it. */
  readonly isPassing: boolean;
}

interface Task {
  readonly label: string;
  readonly fraction: number;
  readonly running: AbortController;
}

type TrackedWork<Result> = (options: SliceOptions) => Promise<Result>;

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
  readonly #passing = new Map<string, AbortController>();
  #serial = 0;

  say(text: string): void {
    this.store.setState({ status: { text, serial: ++this.#serial } });
  }

  hush(): void {
    if (this.store.getState().status) this.store.setState({ status: null });
  }

  complain(title: string, error: unknown, { isPassing = false } = {}): void {
    const excerpt = error instanceof WexprError ? error.excerpt : undefined;
    this.store.setState({ problem: { title, reason: reasonOf(error), excerpt, isPassing }, status: null });
  }

  dismissProblem(): void {
    this.store.setState({ problem: null });
  }

  /** "Saved" is no longer true, and a command's failure is old news. */
  noteEdit(): void {
    this.hush();
    if (this.store.getState().problem?.isPassing) this.dismissProblem();
  }

  /** Shows the progress of some work, which supersedes any with its label. Resolves to `undefined` if it is stopped. */
  async track<Result>(label: string, work: TrackedWork<Result>): Promise<Result | undefined> {
    this.#passing.get(label)?.abort();
    const running = new AbortController();
    this.#passing.set(label, running);
    try {
      return await this.#run(label, work, running);
    } finally {
      if (this.#passing.get(label) === running) this.#passing.delete(label);
    }
  }

  /** Like `track`, for work that only the user's Cancel may stop. */
  trackToEnd<Result>(label: string, work: TrackedWork<Result>): Promise<Result | undefined> {
    return this.#run(label, work, new AbortController());
  }

  cancelPassingTasks(): void {
    for (const running of this.#passing.values()) running.abort();
  }

  async #run<Result>(label: string, work: TrackedWork<Result>, running: AbortController): Promise<Result | undefined> {
    const { signal } = running;
    const leaveBar = (): void => {
      if (this.store.getState().task?.running === running) this.store.setState({ task: null });
    };
    signal.addEventListener('abort', leaveBar);
    try {
      const onProgress = (fraction: number): unknown => signal.aborted || this.#advance({ label, fraction, running });
      const result = await work({ signal, onProgress });
      return signal.aborted ? undefined : result;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      leaveBar();
    }
  }

  /** There is one bar, and the task that has it keeps it. It moves in whole percents, to spare renders. */
  #advance(next: Task): void {
    const { task } = this.store.getState();
    const fraction = Math.floor(next.fraction * 100) / 100;
    if (!task || (task.running === next.running && task.fraction !== fraction))
      this.store.setState({ task: { ...next, fraction } });
  }
}
