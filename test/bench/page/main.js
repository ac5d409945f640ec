import { SCENARIOS } from '../scenarios/index.js';

// Loaded on demand, so that a page holds the code and styles of one contender only.
const adapters = import.meta.glob(['../grids/*.jsx', '../formats/*.js']);

/** Takes one sample. Resolves to the figures of each of the scenario's steps. */
globalThis.runScenario = async ({ name, contender, rows }) => {
  const scenario = SCENARIOS.find((candidate) => candidate.name === name);
  const path = scenario.format ? `../formats/${scenario.format[contender]}.js` : `../grids/${contender}.jsx`;
  return scenario.run(await adapters[path](), rows);
};
