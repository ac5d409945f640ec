import { createStore } from 'zustand/vanilla';
import type { Excerpt } from '../../base/position.js';
import type { SliceOptions } from '../../base/slices.js';
import { WexprError } from '../../wexpr/index.js';

/** A button beside an error's message. */
export interface Remedy {
  readonly label: string;
  readonly run: () => void;
}

/** The application refuses to save the document as it is, so the next edit outdates the reason. */
export class SaveRefusal extends Error {}

interface ErrorOptions {
  readonly clearsOnEdit?: boolean;
  readonly remedy?: Remedy;
}

interface ShownError extends ErrorOptions {
  readonly title: string;
  readonly reason: string;
  readonly excerpt: Excerpt | undefined;
}

interface Task {
  readonly label: string;
  readonly fraction: number;
  readonly controller: AbortController;
  readonly isCancellable: boolean;
}

type TaskWork<Result> = (options: SliceOptions) => Promise<Result>;

interface FeedbackState {
  /** The outcome of the last action. The serial has a screen reader repeat the same words. */
  readonly status: { readonly text: string; readonly serial: number } | null;
  /** Stays until it is dismissed, or a file is opened or saved. */
  readonly error: ShownError | null;
  readonly task: Task | null;
}

/** What the editor tells its user: outcomes, errors and the progress of long work. */
export class Feedback {
  readonly store = createStore<FeedbackState>(() => ({ status: null, error: null, task: null }));
  readonly #tasksByLabel = new Map<string, AbortController>();
  #serial = 0;

  showStatus(text: string): void {
    this.store.setState({ status: { text, serial: ++this.#serial } });
  }

  clearStatus(): void {
    if (this.store.getState().status) this.store.setState({ status: null });
  }

  showError(title: string, error: unknown, options: ErrorOptions = {}): void {
    const reason = error instanceof Error ? error.message : String(error);
    const excerpt = error instanceof WexprError ? error.excerpt : undefined;
    this.store.setState({ error: { title, reason, excerpt, ...options }, status: null });
  }

  dismissError(): void {
    this.store.setState({ error: null });
  }

  /** An edit outdates a status such as "Saved", and the error of an earlier command. */
  clearAfterEdit(): void {
    this.clearStatus();
    if (this.store.getState().error?.clearsOnEdit) this.dismissError();
  }

  /** Shows the progress of some work, which replaces any with its label. Resolves to `undefined` if it is stopped. */
  async runTask<Result>(label: string, work: TaskWork<Result>): Promise<Result | undefined> {
    this.#tasksByLabel.get(label)?.abort();
    const controller = new AbortController();
    this.#tasksByLabel.set(label, controller);
    try {
      return await this.#run({ label, controller, isCancellable: true }, work);
    } finally {
      if (this.#tasksByLabel.get(label) === controller) this.#tasksByLabel.delete(label);
    }
  }

  /** Like `runTask`, for work that nothing stops but the user's Cancel, and that only if it is cancellable. */
  runSaveTask<Result>(label: string, isCancellable: boolean, work: TaskWork<Result>): Promise<Result | undefined> {
    return this.#run({ label, controller: new AbortController(), isCancellable }, work);
  }

  /** Stops what `runTask` has started. */
  cancelTasks(): void {
    for (const controller of this.#tasksByLabel.values()) controller.abort();
  }

  async #run<Result>(task: Omit<Task, 'fraction'>, work: TaskWork<Result>): Promise<Result | undefined> {
    const { signal } = task.controller;
    const hideProgress = (): void => {
      if (this.store.getState().task?.controller === task.controller) this.store.setState({ task: null });
    };
    signal.addEventListener('abort', hideProgress);
    try {
      const onProgress = (fraction: number): unknown => signal.aborted || this.#showProgress({ ...task, fraction });
      const result = await work({ signal, onProgress });
      return signal.aborted ? undefined : result;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      hideProgress();
    }
  }

  /** There is one bar, and the task that has it keeps it. It moves in whole percents, to spare renders. */
  #showProgress(next: Task): void {
    const { task } = this.store.getState();
    const fraction = Math.floor(next.fraction * 100) / 100;
    if (!task || (task.controller === next.controller && task.fraction !== fraction))
      this.store.setState({ task: { ...next, fraction } });
  }
}
