import { runInSlices, type Work } from '../base/slices.js';
import type { Context } from './context.js';
import { reasonOf } from './strings.js';

/** Each step of the progress bar costs a paint, which the work has to wait for. */
const PROGRESS_MILLISECONDS = 150;

export type JobKind = 'sorting' | 'filtering' | 'finding' | 'expanding' | 'exporting';

export interface Progress {
  readonly kind: JobKind;
  readonly fraction: number;
}

export interface Message {
  readonly text: string;
  /** Tells a repeat of the same words from the first time. */
  readonly serial: number;
}

interface JobOptions {
  signal?: AbortSignal;
  /** Called when the user cancels, as opposed to the caller. */
  onCancel?: () => void;
}

interface Job extends JobOptions {
  readonly controller: AbortController;
  progress: Progress | null;
}

/** Runs long work in slices, and holds what the user is told: progress, a warning, and the last announcement. */
export class Status<Item> {
  readonly #context: Context<Item>;
  readonly #jobs = new Set<Job>();
  #serial = 0;
  /** Stays on screen until it is dismissed or replaced. */
  warning: Message | null = null;
  /** For screen readers only. */
  announcement: Message | null = null;

  constructor(context: Context<Item>) {
    this.#context = context;
  }

  /** Of the newest job that has outlasted its first slice. */
  get progress(): Progress | null {
    return [...this.#jobs].findLast((job) => job.progress)?.progress ?? null;
  }

  warn(text: string | null): void {
    this.warning = text === null ? null : { text, serial: ++this.#serial };
    this.#context.invalidate();
  }

  announce(text: string): void {
    this.announcement = { text, serial: ++this.#serial };
    this.#context.invalidate();
  }

  /** For work that a gesture started, where there is no caller to throw to. */
  watch(outcome: Promise<unknown>): void {
    outcome.catch((error: unknown) => this.warn(reasonOf(error)));
  }

  /**
   * Resolves to the result, or to `undefined` if the work was stopped. The first slice runs before this returns, and
   * the engine catches up with the model after every pause.
   */
  async run<Result>(kind: JobKind, work: Work<Result>, options: JobOptions = {}): Promise<Result | undefined> {
    const job: Job = { ...options, controller: new AbortController(), progress: null };
    const { signal } = job.controller;
    const stop = (): void => job.controller.abort();
    let shownAt = -Infinity;
    const onProgress = (fraction: number): void => {
      if (performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
      shownAt = performance.now();
      job.progress = { kind, fraction };
      this.#context.invalidateLazily();
    };
    if (options.signal?.aborted) return undefined;
    options.signal?.addEventListener('abort', stop);
    this.#jobs.add(job);
    try {
      return await runInSlices(this.#settling(work, signal), { signal, onProgress });
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      options.signal?.removeEventListener('abort', stop);
      this.#jobs.delete(job);
      if (job.progress) this.#context.invalidate();
    }
  }

  /** The user's Cancel. Returns whether anything was running. */
  cancel(): boolean {
    const running = [...this.#jobs].filter((job) => job.progress && !job.controller.signal.aborted);
    for (const job of running) job.controller.abort();
    for (const job of running) job.onCancel?.();
    return running.length > 0;
  }

  stopAll(): void {
    for (const job of this.#jobs) job.controller.abort();
  }

  *#settling<Result>(work: Work<Result>, signal: AbortSignal): Work<Result> {
    try {
      for (;;) {
        const step = work.next();
        if (step.done) return step.value;
        yield step.value;
        this.#context.settle();
        signal.throwIfAborted();
      }
    } finally {
      work.return(undefined as never);
    }
  }
}
