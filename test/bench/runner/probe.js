import { longestTaskIn, TRACE_CATEGORIES } from './longest-task.js';

/**
 * Gives a page `startProbe` and `stopProbe`, which read through the DevTools protocol what a page cannot know of
 * itself. With `onProfile`, each job is also profiled.
 */
export async function attachProbe(page, { traced, onProfile }) {
  const browser = page.context().browser();
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  if (onProfile) {
    await session.send('Profiler.enable');
    await session.send('Profiler.setSamplingInterval', { interval: 200 });
  }

  const before = {};
  await page.exposeFunction('startProbe', async () => {
    before.memory = await liveBytes(session);
    if (traced) await browser.startTracing(page, { categories: TRACE_CATEGORIES });
    if (onProfile) await session.send('Profiler.start');
    before.cpu = await taskTime(session);
  });
  await page.exposeFunction('stopProbe', async () => {
    const cpu = (await taskTime(session)) - before.cpu;
    if (onProfile) onProfile((await session.send('Profiler.stop')).profile);
    const longestTask = traced ? longestTaskIn(JSON.parse(await browser.stopTracing())) : undefined;
    return { cpu, longestTask, memory: (await liveBytes(session)) - before.memory };
  });
}

async function taskTime(session) {
  const { metrics } = await session.send('Performance.getMetrics');
  return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
}

/** The JavaScript heap, and the typed arrays and external strings that lie outside it. */
async function liveBytes(session) {
  // Buffers are freed in the background after a collection, and the next one waits for that.
  await session.send('HeapProfiler.collectGarbage');
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  if (backingStorageSize === undefined) throw new Error('This Chromium is too old to report typed arrays.');
  return usedSize + backingStorageSize;
}
