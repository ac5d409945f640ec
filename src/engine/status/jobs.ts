import { runInSlices, type Work } from '../../base/slices.js';

/** Each step of the progress bar costs a paint, which the work has to wait for. */
const PROGRESS_MILLISECONDS = 150;

export interface Progress {
  readonly label: string;
  readonly fraction: number;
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

/** Runs long work in slices, with progress and Cancel. The rows catch up with the model whenever it resumes. */
export class Jobs {
  readonly #catchUp: () => void;
  readonly #invalidate: () => void;
  readonly #jobs = new Set<Job>();

  constructor(catchUp: () => void, invalidate: () => void) {
    this.#catchUp = catchUp;
    this.#invalidate = invalidate;
  }

  /** Of the newest job that has outlasted its first slice. */
  get progress(): Progress | null {
    return [...this.#jobs].findLast((job) => job.progress)?.progress ?? null;
  }

  /** Resolves to the result, or to `undefined` if the work was stopped. The first slice runs before this returns. */
  async run<Result>(label: string, work: Work<Result>, options: JobOptions = {}): Promise<Result | undefined> {
    const job: Job = { ...options, controller: new AbortController(), progress: null };
    const { signal } = job.controller;
    const stop = (): void => job.controller.abort();
    let shownAt = -Infinity;
    const onProgress = (fraction: number): void => {
      if (performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
      shownAt = performance.now();
      job.progress = { label, fraction };
      this.#invalidate();
    };
    if (options.signal?.aborted) return undefined;
    options.signal?.addEventListener('abort', stop);
    this.#jobs.add(job);
    try {
      return await runInSlices(this.#catchingUp(work, signal), { signal, onProgress });
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      options.signal?.removeEventListener('abort', stop);
      this.#jobs.delete(job);
      if (job.progress) this.#invalidate();
    }
  }

  /** Waits for something outside the view. Code that goes on to use the rows awaits through this. */
  async wait(outcome: Promise<unknown>): Promise<void> {
    await outcome;
    this.#catchUp();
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

  *#catchingUp<Result>(work: Work<Result>, signal: AbortSignal): Work<Result> {
    try {
      for (;;) {
        const step = work.next();
        if (step.done) return step.value;
        yield step.value;
        this.#catchUp();
        signal.throwIfAborted();
      }
    } finally {
      work.return(undefined as never);
    }
  }
}
