// Runs in Node, where Playwright is. These give tests the real mouse and the browser's own switches.

/** The test's page is an iframe, which the runner may have scaled. */
async function toPage({ frame }, x, y) {
  const iframe = await (await frame()).frameElement();
  const box = await iframe.boundingBox();
  const scale = box.width / (await iframe.evaluate((element) => element.offsetWidth));
  return [box.x + x * scale, box.y + y * scale];
}

const sessions = new WeakMap();

export const pointerCommands = {
  mouseMove: async (context, x, y, steps = 1) => context.page.mouse.move(...(await toPage(context, x, y)), { steps }),
  mouseDown: ({ page }, button = 'left') => page.mouse.down({ button }),
  mouseUp: ({ page }, button = 'left') => page.mouse.up({ button }),
  mouseWheel: ({ page }, dx, dy) => page.mouse.wheel(dx, dy),
  emulateMedia: ({ page }, media) => page.emulateMedia(media),
  /** For what only the DevTools protocol can do, such as input-method composition and touch. */
  async devtools({ page }, method, parameters) {
    if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
    return sessions.get(page).send(method, parameters);
  },
};
