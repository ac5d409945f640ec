// Meets the package as a stranger would: packed, and from its git URL, in new projects outside the checkout.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { weighBundles } from '../bench/runner/weigh.js';
import { bundleSize } from '../bench/scenarios/bundle-size.js';
import { checkApp } from './check-app.js';
import { checkTailwind } from './check-tailwind.js';
import { makeProject, run } from './project.js';

/** Gzipped bytes. Where one is above the benchmark's target, it is here to stop further growth. */
const SIZE_CEILINGS = { grid: 67_000, features: 152_000, wexpr: 14_000 };

const scratch = mkdtempSync(join(tmpdir(), 'wexview-package-'));

async function step(title, check) {
  await check();
  console.log(`ok: ${title}`);
}

function checkParsersAlone(tarball) {
  const folder = makeProject(join(scratch, 'parsers'), [tarball], '--legacy-peer-deps');
  assert.ok(!readdirSync(join(folder, 'node_modules')).includes('react'), 'React was installed');
  writeFileSync(
    join(folder, 'use.js'),
    `import { parse } from 'wexview/wexpr';
    import { ExprDatabase } from 'wexview/prologio';
    const clauses = new ExprDatabase();
    clauses.read('part(id = 1).');
    console.log(JSON.stringify([parse('@(a #(1 2))'), [...clauses].map((clause) => clause.functor())]));`,
  );
  assert.deepEqual(JSON.parse(run('node use.js', folder)), [{ a: ['1', '2'] }, ['part']]);
}

function checkClientDirectives() {
  const modules = readdirSync('dist', { recursive: true }).filter((path) =>
    /(-ctrl|wexpr-editor|use-array-model)\.js$/.test(path),
  );
  assert.equal(modules.length, 4);
  for (const path of modules) assert.match(readFileSync(join('dist', path), 'utf8'), /^'use client';/, path);
}

async function checkSizes() {
  for (const [name, { size }] of Object.entries(await weighBundles(bundleSize.bundles))) {
    assert.ok(size <= SIZE_CEILINGS[name], `The ${name} bundle is ${size} bytes, over its ${SIZE_CEILINGS[name]}`);
  }
}

try {
  run(`npm pack --pack-destination "${scratch}"`);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  await step('the API is as reported', () => run('node test/scripts/api-report.js'));
  await step('publint', () => run(`npx publint run --strict "${tarball}"`));
  await step('are the types wrong', () =>
    run(`npx attw "${tarball}" --profile esm-only --exclude-entrypoints style.css grid.css`),
  );
  await step("components are marked 'use client'", checkClientDirectives);
  await step('the bundles have not grown', checkSizes);
  await step('the parsers run in Node without React', () => checkParsersAlone(tarball));
  await step('from the tarball, with React 18', () => checkApp(join(scratch, 'packed'), tarball, 18));
  await step('with Tailwind, in either order', () => checkTailwind(join(scratch, 'tailwind'), tarball));
  const gitUrl = `git+${pathToFileURL(process.cwd())}`;
  await step('from the last commit, with React 19 and its compiler', () =>
    checkApp(join(scratch, 'cloned'), gitUrl, 19),
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
