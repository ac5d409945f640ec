import { setTimeout as pause } from 'node:timers/promises';
import { chromium } from 'playwright';
import { findChromium } from '../../scripts/chromium.js';
import { HEIGHT, WIDTH } from '../page/layout.js';
import { attachProbe } from './probe.js';

const SAMPLE_LIMIT_SECONDS = 150;
/** The process of the last page takes a while to end, and would slow whoever comes next. */
const REST_MILLISECONDS = 700;

/** Takes samples in one Chromium, each on a fresh page in a process of its own. */
export async function startSampler(url) {
  const launchOptions = await findChromium();
  let browser = await chromium.launch(launchOptions);

  async function sample(job, probeOptions) {
    const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, locale: 'en-US' });
    let timer;
    const failure = new Promise((_, reject) => {
      page.on('crash', () => reject(new Error('The page crashed or ran out of memory.')));
      page.on('pageerror', reject);
      timer = setTimeout(reject, SAMPLE_LIMIT_SECONDS * 1000, new Error(`No result in ${SAMPLE_LIMIT_SECONDS} s.`));
    });
    const run = async () => {
      await page.goto(url);
      await pause(REST_MILLISECONDS);
      await attachProbe(page, probeOptions);
      return page.evaluate((job) => globalThis.runScenario(job), job);
    };
    try {
      const figures = await Promise.race([failure, run()]);
      await page.close();
      return figures;
    } catch (error) {
      // A failure can leave the browser dead, stuck or still tracing, and the next sample should not inherit that.
      await browser.close();
      browser = await chromium.launch(launchOptions);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  return { version: browser.version(), sample, close: () => browser.close() };
}
