// Takes one trip through the browser that is named: `firefox` or `webkit`. Further words choose legs by their titles.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { LEGS } from './trip.js';
import { userOf } from './user.js';

const [engine, ...words] = process.argv.slice(2);
/** The page's port, with the driver's after it. By default any that are free. */
const port = Number(process.env.PORT ?? 0);
const scratch = mkdtempSync(join(tmpdir(), `wexview-${engine}-`));
const endings = [() => rmSync(scratch, { recursive: true, force: true })];
const atEnd = (ending) => endings.unshift(ending);

/** Runs in the page, before anything else. WebDriver has no access to the console. */
function noteComplaints() {
  const complaints = (globalThis.complaints = []);
  for (const level of ['warn', 'error']) console[level] = (...parts) => complaints.push(parts.join(' '));
  addEventListener('error', ({ message }) => complaints.push(message));
  addEventListener('unhandledrejection', ({ reason }) => complaints.push(String(reason)));
}

try {
  const script = { tag: 'script', children: `(${noteComplaints})()` };
  const server = await createServer({
    server: { host: '127.0.0.1', port, strictPort: true, hmr: false },
    plugins: [{ name: 'note-complaints', transformIndexHtml: () => [script] }],
    cacheDir: join(scratch, 'vite'),
    logLevel: 'error',
  });
  atEnd(() => server.close());
  const [url] = (await server.listen()).resolvedUrls.local;
  const { launch } = await import(`./${engine}.js`);
  const user = userOf(await launch({ scratch, port: port && port + 1, atEnd }));
  console.log(user.version);

  for (const [index, { title, page, take }] of LEGS.entries()) {
    if (words.length > 0 && !words.some((word) => title.includes(word))) continue;
    try {
      await user.open(url + page);
      await take(user, scratch);
      assert.deepEqual(await user.evaluate(() => globalThis.complaints), []);
      console.log(`ok: ${title}`);
    } catch (error) {
      const picture = join(tmpdir(), `wexview-${engine}-${index + 1}.png`);
      console.error(`failed: ${title}. See ${picture}\n${error.stack}`);
      console.error(await user.evaluate(() => globalThis.complaints));
      writeFileSync(picture, await user.screenshot());
      process.exitCode = 1;
    }
  }
} finally {
  for (const ending of endings) await Promise.resolve().then(ending).catch(console.error);
}
