const MILLISECONDS = { unit: ' ms', per: 1, digits: 1 };

/** Below `noise`, a reading is mostly the harness's own, and the ratio of two such readings means nothing. */
const METRICS = {
  time: MILLISECONDS,
  cpu: { ...MILLISECONDS, noise: 3 },
  longestTask: MILLISECONDS,
  memory: { unit: ' MB', per: 1e6, digits: 2, noise: 0.5e6 },
  size: { unit: ' kB', per: 1e3, digits: 1 },
  timesFile: { unit: '', per: 1, digits: 2 },
  timesFirst: { unit: '', per: 1, digits: 2 },
  badFrames: { unit: '', per: 1, digits: 1 },
};

export const metricOf = (figure) => METRICS[figure.split('.')[1]];

/** The median and range of one figure over a contender's samples. Nothing if it did not run, or ever failed. */
export function summarise(entry, figure) {
  if (!entry || entry.error) return undefined;
  const [step, metric] = figure.split('.');
  const values = entry.samples.map((sample) => sample[step][metric]).sort((a, b) => a - b);
  if (values.includes(undefined)) return undefined;
  const middle = (values.length - 1) / 2;
  const median = (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2;
  return { median, least: values[0], most: values.at(-1), count: values.length };
}

function formatNumber(value, { per, digits }) {
  const maximumFractionDigits = value / per >= 100 ? 0 : digits;
  return (value / per).toLocaleString('en-US', { maximumFractionDigits, signDisplay: 'negative' });
}

export const formatValue = (value, figure) => formatNumber(value, metricOf(figure)) + metricOf(figure).unit;

export const formatRatio = (ratio) => ratio.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** A table cell: the median, then the range if there were several samples. */
export function formatEntry(entry, figure) {
  if (entry?.error) return 'failed';
  const summary = summarise(entry, figure);
  if (!summary) return '';
  const range = [summary.least, summary.most].map((value) => formatNumber(value, metricOf(figure))).join(' to ');
  return formatValue(summary.median, figure) + (summary.count > 1 ? ` (${range})` : '');
}
