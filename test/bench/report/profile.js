import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { WEXVIEW } from '../runner/contenders.js';
import { markdownTable } from './markdown.js';

const LISTED_FUNCTIONS = 20;

/** Blocks of Markdown: for each profiled step, the functions with the most self time. */
export function describeProfiles(outcomes, siteFolder) {
  const locate = createLocator(siteFolder);
  return outcomes.flatMap(({ scenario, entries }) => {
    const { profiles = [], samples } = entries.get(WEXVIEW) ?? {};
    const steps = Object.keys(samples?.[0] ?? {});
    return profiles.flatMap((profile, at) => [
      `### Profile of ${scenario.name}: ${steps[at] ?? `step ${at + 1}`}`,
      markdownTable(['Self ms', 'Share', 'Function'], heaviestFunctions(profile, locate)),
    ]);
  });
}

function heaviestFunctions({ nodes, samples, timeDeltas }, locate) {
  const names = new Map(
    nodes.map(({ id, callFrame }) => [id, `${callFrame.functionName || '(anonymous)'} ${locate(callFrame)}`.trim()]),
  );
  const selfTimes = new Map();
  for (const [at, id] of samples.entries()) {
    // A sample lasts until the next one.
    selfTimes.set(names.get(id), (selfTimes.get(names.get(id)) ?? 0) + (timeDeltas[at + 1] ?? 0) / 1000);
  }
  selfTimes.delete('(idle)');
  const total = [...selfTimes.values()].reduce((sum, time) => sum + time, 0);
  return [...selfTimes]
    .sort(([, a], [, b]) => b - a)
    .slice(0, LISTED_FUNCTIONS)
    .map(([name, time]) => [time.toFixed(1), `${((100 * time) / total).toFixed(1)}%`, name]);
}

/** Turns a place in the build into a source file and line. */
function createLocator(siteFolder) {
  const maps = new Map();
  const readMap = (url) => {
    try {
      return new SourceMap(JSON.parse(readFileSync(join(siteFolder, `${new URL(url).pathname}.map`), 'utf8')));
    } catch {
      // Native code, Playwright's scripts and the bundler's runtime have no map.
      return null;
    }
  };
  return ({ url, lineNumber, columnNumber }) => {
    if (!maps.has(url)) maps.set(url, readMap(url));
    const { originalSource, originalLine } = maps.get(url)?.findEntry(lineNumber, columnNumber) ?? {};
    if (!originalSource) return '';
    return `${originalSource.replace(/^.*\/(?=(node_modules|src|test)\/)/, '')}:${originalLine + 1}`;
  };
}
