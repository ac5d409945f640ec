import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { preview } from 'vite';
import { findChromium } from '../scripts/chromium.js';
import { examplesIn } from '../scripts/doc-examples.js';
import { locked, makeProject, run } from './project.js';

const TAILWIND = ['tailwindcss@4.3.5', '@tailwindcss/vite@4.3.5'];
const CONFIG = `import tailwind from '@tailwindcss/vite';
export default { plugins: [tailwind()] };`;
const PAGE = `<!doctype html><div id="root"></div><script type="module" src="./main.tsx"></script>`;
const MAIN = `import './app.css';
import { createRoot } from 'react-dom/client';
import { Films } from './films';
createRoot(document.getElementById('root')).render(<Films />);`;

/** Builds the tutorial's table with Tailwind and the manual's stylesheet, whose two imports may come in either order. */
export async function checkTailwind(folder, source) {
  makeProject(folder, [source, ...TAILWIND, ...['vite', 'react', 'react-dom'].map(locked)]);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const [order, ...imports] = /```css\n(.*?)\n```/s.exec(readFileSync('docs/hosts.md', 'utf8'))[1].split('\n');
  const films = examplesIn('docs/tutorial.md').at(-1).code;
  write('films.tsx', films.replace('locale=', 'className="rounded-none border-4" locale='));
  write('vite.config.js', CONFIG);
  write('index.html', PAGE);
  write('main.tsx', MAIN);

  const browser = await chromium.launch(await findChromium());
  const lookWith = async (lines) => {
    write('app.css', lines.join('\n'));
    run('npx vite build', folder);
    const server = await preview({ root: folder, configFile: false, preview: { host: '127.0.0.1', port: 0 } });
    try {
      return await look(await browser.newPage(), server.resolvedUrls.local[0]);
    } finally {
      await server.close();
    }
  };
  try {
    const wanted = { ...(await lookWith([])), frame: '4px 0px' };
    assert.notEqual(wanted.cellPadding, '0px');
    for (const lines of [imports, imports.toReversed(), ["@import 'tailwindcss';"]]) {
      assert.deepEqual(await lookWith([order, ...lines]), wanted, lines.join(' '));
    }
  } finally {
    await browser.close();
  }
}

/** What Tailwind's reset would take away, and what the application's utilities should change. */
async function look(page, url) {
  await page.goto(url);
  await page.getByTitle('Filter Title').click();
  const styleOf = (locator) => locator.evaluate((element) => ({ ...getComputedStyle(element) }));
  const frame = await styleOf(page.locator('.wxv').first());
  const button = await styleOf(page.getByRole('button', { name: 'Apply' }));
  return {
    cellPadding: (await styleOf(page.getByRole('gridcell', { name: '$800.00' }).last())).padding,
    button: [button.padding, button.backgroundColor],
    frame: `${frame.borderTopWidth} ${frame.borderRadius}`,
  };
}
