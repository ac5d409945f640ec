import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';

const PATIENCE_MILLISECONDS = 20_000;

export async function eventually(check) {
  for (const end = Date.now() + PATIENCE_MILLISECONDS; ; await pause(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/**
 * What a person does to a page, with real keys and a real pointer. A driver supplies `open`, `evaluate`, `press` for a
 * chord, `click`, `drag` and `wheel` at points, `upload`, `readDownload` and `screenshot`.
 * A target is a CSS selector, which also reaches into shadow roots, and optionally the element's whole text.
 */
export function userOf(driver) {
  const find = (selector, text = null) => driver.evaluate(describeElements, selector, text);
  const pointOf = (target) =>
    eventually(async () => (await find(...target))[0]?.point ?? assert.fail(`Nothing is ${target.join(' with ')}`));
  const expect = (read, expected) => eventually(async () => assert.deepEqual(await read(), expected));
  const textsOf = async (...target) => (await find(...target)).map(({ text }) => text);

  return {
    ...driver,
    expect,
    expectTexts: (selector, texts) => expect(() => textsOf(selector), texts),
    see: pointOf,
    click: async (target, options = {}) => driver.click(await pointOf(target), options),
    drag: async (from, to) => driver.drag(await pointOf(from), await pointOf(to)),
    /** Each is a key or a chord, such as `Control+c`. */
    async press(...chords) {
      for (const chord of chords) await driver.press(chord.split('+'));
    },
    async type(text) {
      for (const character of text) await driver.press([character === '\n' ? 'Enter' : character]);
    },
  };
}

/** Runs in the page. Gives the text and the middle of each element that is drawn, from top to bottom. */
function describeElements(selector, wanted) {
  const roots = [document, ...[...document.querySelectorAll('*')].flatMap((element) => element.shadowRoot ?? [])];
  return roots
    .flatMap((root) => [...root.querySelectorAll(selector)])
    .map((element) => ({ text: element.textContent.trim(), box: element.getBoundingClientRect() }))
    .filter(({ text, box }) => box.width > 0 && (wanted === null || text === wanted))
    .map(({ text, box }) => ({
      text,
      point: { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2) },
    }))
    .sort((a, b) => a.point.y - b.point.y);
}
