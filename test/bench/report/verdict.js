import { TENTH, WEXVIEW } from '../runner/contenders.js';
import { metricOf, summarise } from './figures.js';

const verdictOn = (isMet) => (isMet ? 'met' : '**missed**');

/** Holds a target against a run. `against` names the entry that wexview was compared with, and `ratio` says how. */
export function judge(target, scenario, entries) {
  const { kind, figure, limit } = target;
  const own = summarise(entries.get(WEXVIEW), figure);
  if (!own) return { verdict: entries.has(WEXVIEW) ? '**failed**' : 'not judged' };
  // One blank frame is one too many, and a median could hide it.
  if (kind === 'limit') return { verdict: verdictOn((limit === 0 ? own.most : own.median) <= limit) };

  const [best] = (kind === 'scaling' ? [TENTH] : (target.peers ?? scenario.peers))
    .map((name) => ({ name, ...summarise(entries.get(name), figure) }))
    .filter(({ median }) => median !== undefined)
    .sort((a, b) => a.median - b.median);
  if (!best) return { verdict: 'not judged' };
  if (kind === 'scaling' && own.median < metricOf(figure).noise) return { verdict: 'too small to tell' };
  const ratio = best.median > 0 ? own.median / best.median : Infinity;
  return { against: best.name, ratio, verdict: verdictOn(ratio <= limit) };
}
