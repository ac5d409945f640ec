import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { preview } from 'vite';
import { findChromium } from '../scripts/chromium.js';
import { examplesIn } from '../scripts/doc-examples.js';
import { locked, makeProject, run } from './project.js';

const STRICT_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; require-trusted-types-for 'script'";
const REACT = ['react', 'react-dom', '@types/react', '@types/react-dom'];
const TOOLS = ['vite', 'typescript'].map(locked);
const COMPILER = ['@babel/core@7', 'babel-plugin-react-compiler@1'];

/** Builds a new Vite application round the README's example, and uses it under a strict Content Security Policy. */
export async function checkApp(folder, source, reactVersion) {
  const react = reactVersion === 18 ? REACT.map((name) => `${name}@18`) : [...REACT.map(locked), ...COMPILER];
  makeProject(folder, [source, ...TOOLS, ...react]);
  cpSync(new URL('app', import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, 'example.tsx'), examplesIn('README.md')[0].code);
  run('npx tsc', folder);
  run(`npx vite build --mode ${reactVersion === 18 ? 'plain' : 'compiled'}`, folder);

  const modules = JSON.parse(readFileSync(join(folder, 'dist/modules.json'), 'utf8'));
  assert.ok(modules.example.some((path) => path.includes('/data-view-ctrl.js')));
  assert.deepEqual(
    modules.example.filter((path) =>
      /dist\/(editor|features|postgres|wexpr|prologio|controls\/list)\/|fflate|codemirror/.test(path),
    ),
    [],
  );
  assert.equal(
    modules.example.some((path) => path.includes('compiler-runtime')),
    reactVersion === 19,
  );

  const headers = { 'Content-Security-Policy': STRICT_POLICY };
  const server = await preview({ root: folder, configFile: false, preview: { host: '127.0.0.1', port: 0, headers } });
  const browser = await chromium.launch(await findChromium());
  try {
    for (const deviceScaleFactor of [1, 1.5, 3])
      await useApp(await browser.newPage({ deviceScaleFactor }), server.resolvedUrls.local[0]);
  } finally {
    await browser.close();
    await server.close();
  }
}

async function useApp(page, url) {
  const complaints = [];
  const complain = (text) => {
    complaints.push(text);
    console.error(text);
  };
  page.on('pageerror', (error) => complain(error.stack));
  page.on('console', (message) => ['warning', 'error'].includes(message.type()) && complain(message.text()));
  await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
  await page.goto(url);
  const cell = (name) => page.getByRole('gridcell', { name, exact: true });

  await page.getByRole('columnheader', { name: 'stock' }).click();
  await cell('120').dblclick();
  await page.keyboard.type('7\n');
  assert.deepEqual(await page.getByRole('grid', { name: 'Parts' }).getByRole('gridcell').allTextContents(), [
    'Hex nut',
    '7',
    'Washer',
    '45',
  ]);

  await cell('plum').dblclick();
  await page.keyboard.type('sloe\n');
  await page.getByText('@(fruit sloe) ; kept').waitFor();

  const loaded = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join(),
    );
  assert.doesNotMatch(await loaded(), /codemirror/);
  await page.getByRole('button', { name: 'Source' }).click();
  await page.getByRole('textbox', { name: 'Source text' }).press('Control+End');
  assert.match(await loaded(), /codemirror/);
  await page.keyboard.type(' too');
  await page.locator('pre').getByText('@(fruit sloe) ; kept too').waitFor();

  const list = page.getByRole('grid', { name: 'Billion' });
  await cell('Row 1').click();
  await list.evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  const [last, frame] = [await cell('Row 999999999').boundingBox(), await list.boundingBox()];
  assert.ok(Math.abs(last.y + last.height - frame.y - frame.height) <= 1, 'the last row ends where the list does');
  assert.deepEqual(complaints, []);
  await page.close();
}
