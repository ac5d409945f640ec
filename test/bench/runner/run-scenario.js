import { TENTH, WEXVIEW } from './contenders.js';
import { weighBundles } from './weigh.js';

/** A peer gets no further sample in a scenario once its samples have taken this long, set-up included. */
const PEER_BUDGET_SECONDS = 6;

/**
 * Samples the contenders in turn, round after round, so that a drift in the machine's speed falls on all alike.
 * Resolves to a map from each to `{ samples, profiles, error }`.
 */
export async function runScenario(scenario, sampler, options) {
  const entries = entriesFor(scenario, options);
  for (let round = 1; round <= (scenario.bundles ? 1 : options.runs); round++) {
    for (const entry of entries) {
      const isSpared = options.sparesSlowPeers && entry.contender !== WEXVIEW && entry.seconds > PEER_BUDGET_SECONDS;
      if (entry.error || isSpared) continue;
      const start = performance.now();
      try {
        entry.samples.push(await takeSample(scenario, entry, sampler, options));
      } catch (error) {
        entry.error = error.message.split('\n')[0].replace(/^page\.evaluate: (Error: )?/, '');
      }
      const seconds = (performance.now() - start) / 1000;
      entry.seconds += seconds;
      console.error(
        `${scenario.name}, round ${round}, ${entry.name}: ${entry.error ?? 'done'} (${seconds.toFixed(1)} s)`,
      );
    }
  }
  return new Map(entries.map((entry) => [entry.name, entry]));
}

function entriesFor({ peers, targets }, { contenders, rows }) {
  const entries = [WEXVIEW, ...peers].map((name) => ({ name, contender: name, rows }));
  if (targets.some(({ kind }) => kind === 'scaling')) {
    entries.push({ name: TENTH, contender: WEXVIEW, rows: Math.round(rows / 10) });
  }
  return entries
    .filter(({ contender }) => contenders.includes(contender))
    .map((entry) => ({ ...entry, samples: [], profiles: [], seconds: 0 }));
}

function takeSample({ name, targets, bundles }, entry, sampler, { profile }) {
  if (bundles) return weighBundles(bundles);
  const { contender, rows, profiles } = entry;
  const isProfiled = profile && entry.name === WEXVIEW && entry.samples.length === 0;
  return sampler.sample(
    { name, contender, rows },
    {
      // Tracing costs a little, so the peers are spared it.
      traced: contender === WEXVIEW && targets.some(({ figure }) => figure.endsWith('.longestTask')),
      onProfile: isProfiled ? (recorded) => profiles.push(recorded) : undefined,
    },
  );
}
