/**
 * Long work, written as a generator that yields its progress (0 to 1) every few milliseconds.
 * Small inputs should finish without yielding, which makes them synchronous under either runner.
 */
export type Work<Result> = Generator<number, Result, void>;

export interface SliceOptions {
  /** Stops the work at its next pause; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at each pause with the fraction done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** Short enough that a slice, a render and a paint together stay under the 50 ms of a long task. */
const SLICE_MILLISECONDS = 12;

let isSliceOver = false;

/** Ends the running slice at its next pause. For work that cannot pause for a long time, just before or after that. */
export function endSlice(): void {
  isSliceOver = true;
}

/** A pause after which the work goes on in a task of its own. */
export function* pauseForTask(fraction: number): Work<void> {
  endSlice();
  yield fraction;
}

/** Runs work to its end without pausing. */
export function runToEnd<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs work in slices, letting the page answer between them. The first slice runs before this returns. */
export async function runInSlices<Result>(work: Work<Result>, options: SliceOptions = {}): Promise<Result> {
  const { signal, onProgress } = options;
  try {
    for (;;) {
      signal?.throwIfAborted();
      const end = performance.now() + SLICE_MILLISECONDS;
      isSliceOver = false;
      let step: IteratorResult<number, Result>;
      do step = work.next();
      while (!step.done && !(isSliceOver as boolean) && performance.now() < end);
      if (step.done) return step.value;
      onProgress?.(step.value);
      await nextTask();
    }
  } finally {
    // Lets abandoned work run its own `finally` blocks.
    work.return(undefined as never);
  }
}

/** Makes `work` one stage of a longer job: its progress is reported as running from `from` to `to`. */
export function* stage<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  try {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      yield from + (to - from) * step.value;
    }
  } finally {
    work.return(undefined as never);
  }
}

/** A message, because timers are clamped to 4 ms and `scheduler.yield` would run ahead of React's renders. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
