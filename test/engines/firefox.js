import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findOnPath } from '../scripts/chromium.js';

/** An installed Firefox, over WebDriver BiDi. `user.js` says what a driver must do. */
export async function launch({ scratch, atEnd }) {
  const executablePath = process.env.FIREFOX_BIN ?? findOnPath(['firefox', 'firefox-esr']);
  if (!executablePath) throw new Error('No Firefox found. Install it, or set FIREFOX_BIN to its executable.');
  const downloads = join(scratch, 'downloads');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    timeout: 120_000,
    defaultViewport: { width: 1200, height: 800 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      // The panel would take the focus from the page.
      'browser.download.alwaysOpenPanel': false,
    },
  });
  atEnd(() => browser.close());
  const page = await browser.newPage();
  const { keyboard, mouse } = page;

  return {
    version: await browser.version(),
    open: (url) => page.goto(url, { timeout: 0 }),
    evaluate: (script, ...values) => page.evaluate(script, ...values),
    async press(keys) {
      for (const key of keys) await keyboard.down(key);
      for (const key of keys.toReversed()) await keyboard.up(key);
    },
    click: ({ x, y }, options) => mouse.click(x, y, options),
    async drag(from, to) {
      await mouse.move(from.x, from.y);
      await mouse.down();
      await mouse.move(to.x, to.y, { steps: 4 });
      await mouse.up();
    },
    async wheel({ x, y }, deltas) {
      await mouse.move(x, y);
      await mouse.wheel(deltas);
    },
    upload: async (path) => (await page.$('input[type=file]')).uploadFile(path),
    readDownload: (name) => readFileSync(join(downloads, name), 'utf8'),
    screenshot: () => page.screenshot(),
  };
}
