import { parseArgs } from 'node:util';
import { SCENARIOS } from '../scenarios/index.js';
import { PEERS, WEXVIEW } from './contenders.js';

/** A tenth of this still fills the screen after a filter, and has a thousand rows to change. */
const FEWEST_ROWS = 10_000;

export function readOptions(args) {
  const text = { type: 'string' };
  const { values } = parseArgs({
    args,
    options: { only: text, grids: text, rows: text, runs: text, profile: { type: 'boolean', default: false } },
  });
  const names = chosen(
    'only',
    values.only,
    SCENARIOS.map(({ name }) => name),
  );
  return {
    command: ['npm run bench', ...(args.length > 0 ? ['--', ...args] : [])].join(' '),
    scenarios: SCENARIOS.filter(({ name }) => names.includes(name)),
    contenders: chosen('grids', values.grids, [WEXVIEW, ...Object.keys(PEERS)]),
    rows: wholeNumber('rows', values.rows ?? 1_000_000, FEWEST_ROWS),
    runs: wholeNumber('runs', values.runs ?? 5, 1),
    sparesSlowPeers: values.runs === undefined,
    profile: values.profile,
  };
}

function chosen(option, list, known) {
  const names = list?.split(',') ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${option} has no "${unknown}". Choose from ${known.join(', ')}.`);
  return names;
}

function wholeNumber(option, text, least) {
  const number = Number(text);
  if (Number.isInteger(number) && number >= least) return number;
  throw new Error(`--${option} must be a whole number, ${least} or more, not "${text}".`);
}
