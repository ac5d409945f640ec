import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, machine, totalmem, type } from 'node:os';
import { PEERS } from '../runner/contenders.js';

const versionIn = (folder) => JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url))).version;

/** The command, versions and hardware that a run's figures belong to. */
export function describeConditions({ command, rows, runs, contenders, profile }, chromiumVersion) {
  const peerPackages = contenders.flatMap((name) => PEERS[name]?.packages ?? []);
  const versions = [
    `wexview ${versionIn('../../..')}`,
    `React ${versionIn('../../../node_modules/react')}`,
    ...peerPackages.map((name) => `${name} ${versionIn(`../node_modules/${name}`)}`),
  ];
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const samples = runs === 1 ? 'one sample' : `the median and range of ${runs} samples, or n for a peer`;
  return [
    `- Command: \`${command}\`; ${rows.toLocaleString('en-US')} rows; ${samples}`,
    `- Machine: ${hardware}, ${type()} ${machine()}; headless Chromium ${chromiumVersion} without a GPU`,
    `- Versions: ${versions.join(', ')}`,
    ...(profile ? ['- Unminified and profiled, so the figures are for tuning only'] : []),
  ].join('\n');
}
