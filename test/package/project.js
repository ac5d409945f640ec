import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));

/** A package at the version that this checkout is tested with, so that a new release elsewhere fails nothing here. */
export const locked = (name) => `${name}@${packages[`node_modules/${name}`].version}`;

/** Returns what a command printed, or throws with that. */
export function run(command, cwd = '.') {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} failed in ${cwd}:\n${stdout}\n${stderr}`);
  return stdout;
}

export function makeProject(folder, dependencies, flags = '') {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(
    `npm install --no-audit --no-fund --prefer-offline ${flags} ${dependencies.map((name) => `"${name}"`).join(' ')}`,
    folder,
  );
  return folder;
}
