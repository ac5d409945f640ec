import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const withoutEnding = (path) => path.replace(/\.(js|tsx?)$/, '');

/** Imports of types count too: they tie a reader's understanding of two files together just the same. */
const imports = new Map(
  readdirSync('src', { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(join('src', path), 'utf8'));
      const local = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith('.'));
      return [withoutEnding(path), local.map((name) => withoutEnding(join(dirname(path), name)))];
    }),
);

test('every module is reached from an entry point, and none through itself', () => {
  const [reached, cycles] = [new Set(), []];
  const visit = (module, trail) => {
    if (trail.includes(module)) cycles.push([...trail.slice(trail.indexOf(module)), module].join(' > '));
    if (reached.has(module)) return;
    reached.add(module);
    for (const next of imports.get(module)) visit(next, [...trail, module]);
  };
  for (const folder of ['', 'wexpr', 'prologio', 'postgres']) visit(join(folder, 'index'), []);
  expect(cycles).toEqual([]);
  expect([...imports.keys()].filter((module) => !reached.has(module))).toEqual([]);
});
