/** A trace, because the Long Tasks API says nothing of a task under 50 ms. */
export const TRACE_CATEGORIES = ['disabled-by-default-devtools.timeline', 'blink.user_timing'];

/** In milliseconds, among the main thread's tasks that overlap the marks that `page/measure.js` sets. */
export function longestTaskIn({ traceEvents }) {
  const [start, end] = ['job-start', 'job-end'].map((mark) => traceEvents.findLast(({ name }) => name === mark));
  const tasks = traceEvents.filter(
    ({ name, pid, tid, ts, dur }) =>
      name === 'RunTask' && pid === start.pid && tid === start.tid && ts <= end.ts && ts + dur >= start.ts,
  );
  if (tasks.length === 0) throw new Error('The trace holds no task of the job.');
  return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) / 1000;
}
