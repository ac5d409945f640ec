import { nextPaint, timeInspecting } from './frames.js';
import { untilShown } from './screen.js';

/** Jobs hold their inputs. Were those collected, that would be taken off the memory that the job added. */
const retained = [];

/**
 * Runs a job between two readings of the runner's probe. Resolves to the job's result and its figures: `time` and
 * `cpu` in milliseconds, `memory` in bytes, and `longestTask` where the scenario asks for it.
 */
export async function measure(job) {
  await globalThis.startProbe();
  // Every job starts at the same point of a frame, and in an ordinary task, not in the protocol's reply.
  await nextPaint();
  const inspectedBefore = timeInspecting();
  const start = performance.mark('job-start').startTime;
  const result = await job();
  const end = performance.mark('job-end').startTime;
  const inspecting = timeInspecting() - inspectedBefore;
  retained.push(job, result);
  const probed = await globalThis.stopProbe();
  const time = end - start;
  // The probe also counts its own round trip, but a job cannot have been busy for longer than it lasted.
  return { result, figures: { ...probed, time, cpu: Math.min(probed.cpu, time) - inspecting } };
}

/** The figures of `act`, up to the first painted frame that passes `check`. */
export async function measureChange(grid, act, check) {
  if (!check(grid)) throw new Error('The screen passes its check before the change, so the check proves nothing.');
  const { figures } = await measure(async () => {
    await act();
    await untilShown(grid, check);
  });
  return figures;
}
