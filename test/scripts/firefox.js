// Takes the demo's main trip and its billion-row list through Firefox, over WebDriver BiDi.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { createServer } from 'vite';
import { findOnPath } from './chromium.js';

const SOURCE = '; kept\r\n@(\r\n\tsizes #(10 9 100) ; also kept\r\n\tname "Hex nut"\r\n)\r\n';
const scratch = mkdtempSync(join(tmpdir(), 'wexview-firefox-'));
const downloads = join(scratch, 'downloads');

async function eventually(check) {
  for (let tries = 100; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await pause(100);
    }
  }
}

const withText = (page, role, text) =>
  page.waitForSelector(`::-p-xpath(//*[@role="${role}"][normalize-space()="${text}"])`);

async function takeMainTrip(page, url) {
  const path = join(scratch, 'part.wexpr');
  writeFileSync(path, SOURCE);
  await page.goto(url);
  await (await page.waitForSelector('input[type=file]')).uploadFile(path);
  await (await withText(page, 'gridcell', 'sizes')).click();
  await page.keyboard.press('ArrowRight');
  await (await withText(page, 'columnheader', 'Value')).click();
  const values = () =>
    page.$$eval('[aria-level="2"] [aria-colindex="2"]', (cells) => cells.map((cell) => cell.textContent));
  await eventually(async () => assert.deepEqual(await values(), ['9', '10', '100']));
  await (await withText(page, 'gridcell', '9')).click({ count: 2 });
  await page.keyboard.type('11\n');
  await eventually(async () => assert.deepEqual(await values(), ['10', '11', '100']));
  await page.locator('::-p-xpath(//button[normalize-space()="Save"])').click();
  const saved = join(downloads, 'part.wexpr');
  await eventually(() => assert.equal(existsSync(saved) && readFileSync(saved, 'utf8'), SOURCE.replace(' 9 ', ' 11 ')));
}

/** The far edge of the last item that is drawn, from the far edge of the viewport, and that item's number. */
function lastDrawn(scroller) {
  const item = [...scroller.querySelectorAll('.wxv-row')].at(-1);
  const edge = scroller.scrollWidth > 1e6 ? 'right' : 'bottom';
  const beyond = item.getBoundingClientRect()[edge] - scroller.querySelector('.wxv-body').getBoundingClientRect()[edge];
  return { number: Number(item.ariaPosInSet ?? item.ariaRowIndex - 1), beyond: Math.round(beyond) + 0 };
}

async function crossBillion(page, view) {
  await page.locator(`::-p-xpath(//label[normalize-space()="${view}"])`).click();
  const scroller = await page.$('.wxv-scroller');
  const isAtEnd = async () => assert.deepEqual(await scroller.evaluate(lastDrawn), { number: 1e9, beyond: 0 });
  await scroller.focus();
  await page.keyboard.press('End');
  await eventually(isAtEnd);
  await page.keyboard.press('Home');
  await scroller.evaluate((element) => element.scrollTo(element.scrollWidth, element.scrollHeight));
  await eventually(isAtEnd);

  await scroller.evaluate((element) => element.scrollTo(element.scrollWidth / 2, element.scrollHeight / 2));
  await pause(600);
  const item = (await scroller.$$('.wxv-row')).at(-12);
  const before = await item.boundingBox();
  await page.mouse.move(500, 400);
  await page.mouse.wheel(view === 'List' ? { deltaX: 100 } : { deltaY: 100 });
  await pause(1000);
  const after = await item.boundingBox();
  assert.equal(Math.round(before.x + before.y - after.x - after.y), 100);
}

const executablePath = process.env.FIREFOX_BIN ?? findOnPath(['firefox', 'firefox-esr']);
if (!executablePath) throw new Error('No Firefox found. Install it, or set FIREFOX_BIN to its executable.');
const server = await (await createServer({ server: { host: '127.0.0.1', port: 0 }, logLevel: 'error' })).listen();
const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath,
  defaultViewport: { width: 1200, height: 800 },
  extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': downloads },
});
try {
  const [url] = server.resolvedUrls.local;
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => ['warn', 'error'].includes(message.type()) && complaints.push(message.text()));
  await takeMainTrip(page, url);
  await page.goto(`${url}?page=billion`);
  for (const view of ['Report', 'List', 'Icons', 'Small icons']) await crossBillion(page, view);
  assert.deepEqual(complaints, []);
  console.log(`The main trip and a billion items in four views work in ${await browser.version()}.`);
} finally {
  await browser.close();
  await server.close();
  rmSync(scratch, { recursive: true, force: true });
}
