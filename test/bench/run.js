// The method and the options are described in README.md, beside this file.
import { describeConditions } from './report/conditions.js';
import { describeProfiles } from './report/profile.js';
import { describeResults } from './report/results.js';
import { TENTH, WEXVIEW } from './runner/contenders.js';
import { readOptions } from './runner/options.js';
import { runScenario } from './runner/run-scenario.js';
import { startSampler } from './runner/sampler.js';
import { startSite } from './runner/site.js';

async function benchmark(options) {
  console.error('Building');
  const site = await startSite({ readable: options.profile });
  let sampler;
  try {
    sampler = await startSampler(site.url);
    const outcomes = [];
    for (const scenario of options.scenarios) {
      outcomes.push({ scenario, entries: await runScenario(scenario, sampler, options) });
    }
    const profiles = describeProfiles(outcomes, site.folder);
    console.log([describeConditions(options, sampler.version), ...describeResults(outcomes), ...profiles].join('\n\n'));
    return outcomes;
  } finally {
    await sampler?.close();
    await site.close();
  }
}

try {
  const outcomes = await benchmark(readOptions(process.argv.slice(2)));
  // A missed target or a peer's crash is a result. Wrong rows from wexview are a failure.
  if (outcomes.some(({ entries }) => entries.get(WEXVIEW)?.error ?? entries.get(TENTH)?.error)) process.exitCode = 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
