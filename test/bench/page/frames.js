const PATIENCE_MILLISECONDS = 60_000;

let inspectionTime = 0;

/** The time spent so far on looking at frames, which is the harness's and no grid's. */
export const timeInspecting = () => inspectionTime;

/**
 * Resolves after the next paint, to what `inspect` saw just before it. A new ResizeObserver is called after every
 * animation callback and after layout, so it sees what is painted; a later task might see a commit that is not.
 */
export function nextPaint(inspect = () => undefined) {
  return new Promise((resolve, reject) => {
    const observer = new ResizeObserver(() => {
      observer.disconnect();
      // Any layout that is still owed goes on the grid's account.
      document.body.getBoundingClientRect();
      const start = performance.now();
      try {
        const seen = inspect();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          port1.close();
          resolve(seen);
        };
        port2.postMessage(null);
      } catch (error) {
        reject(error);
      }
      inspectionTime += performance.now() - start;
    });
    requestAnimationFrame(() => observer.observe(document.body));
  });
}

/** Waits for a painted frame in which `findFault` finds nothing, and resolves to the number of frames before it. */
export async function paintedRight(findFault) {
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  for (let faulty = 0; ; faulty++) {
    const fault = await nextPaint(findFault);
    if (!fault) return faulty;
    if (performance.now() > deadline) throw new Error(`The right rows were never painted: ${fault}.`);
  }
}
