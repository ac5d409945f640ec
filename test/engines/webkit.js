import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { findOnPath } from '../scripts/chromium.js';
import { eventually } from './user.js';

/** WebDriver's codes for the keys that the trip names. */
const KEYS = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  Shift: '\ue008',
  Control: '\ue009',
  Alt: '\ue00a',
  Escape: '\ue00c',
  End: '\ue010',
  Home: '\ue011',
  ArrowLeft: '\ue012',
  ArrowUp: '\ue013',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
  Delete: '\ue017',
  F10: '\ue03a',
};
const BUTTONS = { left: 0, middle: 1, right: 2 };

/** WebKitGTK on a display of its own, over W3C WebDriver. `user.js` says what a driver must do. */
export async function launch({ port, atEnd }) {
  const send = await startDriver(port || (await freePort()), atEnd);
  const { sessionId, capabilities } = await send('POST', 'session', { capabilities: {} });
  atEnd(() => send('DELETE', `session/${sessionId}`));
  const post = (command, body) => send('POST', `session/${sessionId}/${command}`, body);
  await post('window/rect', { x: 0, y: 0, width: 1200, height: 840 });

  const evaluate = (script, ...args) => post('execute/sync', { script: `return (${script})(...arguments)`, args });
  const perform = (type, actions) => post('actions', { actions: [{ type, id: type, actions }] });
  const moveTo = ({ x, y }) => ({ type: 'pointerMove', x, y });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => (name) => ({ type, button: BUTTONS[name] }));

  return {
    version: `WebKitGTK ${capabilities.browserVersion}`,
    async open(url) {
      await post('url', { url });
      await evaluate(keepDownloads);
    },
    evaluate,
    press(keys) {
      const stroke = (type) => (key) => ({ type, value: KEYS[key] ?? key });
      return perform('key', [...keys.map(stroke('keyDown')), ...keys.toReversed().map(stroke('keyUp'))]);
    },
    click(point, { button = 'left', count = 1 }) {
      const presses = Array.from({ length: count }, () => [down(button), up(button)]);
      return perform('pointer', [moveTo(point), ...presses.flat()]);
    },
    drag: (from, to) =>
      perform('pointer', [moveTo(from), down('left'), moveTo({ ...to, y: to.y - 1 }), moveTo(to), up('left')]),
    async wheel(point, deltas) {
      await perform('wheel', [{ type: 'scroll', ...point, deltaX: 0, deltaY: 0, ...deltas }]);
      // The driver would subtract these deltas from the next ones.
      await send('DELETE', `session/${sessionId}/actions`);
    },
    async upload(path) {
      const input = await post('element', { using: 'css selector', value: 'input[type=file]' });
      await post(`element/${Object.values(input)[0]}/value`, { text: path });
    },
    readDownload: (name) => evaluate((name) => globalThis.downloads[name], name),
    screenshot: async () => Buffer.from(await send('GET', `session/${sessionId}/screenshot`), 'base64'),
  };
}

/** Returns a function that sends the driver a command. */
async function startDriver(port, atEnd) {
  const start = (name, options, settings) => {
    const path = findOnPath([name]);
    if (!path) throw new Error(`No ${name} found. On Debian, install the packages webkit2gtk-driver and xvfb.`);
    const child = spawn(path, options, settings);
    atEnd(() => child.kill());
    return child;
  };
  const screen = start('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const display = String(await once(screen.stdout, 'data')).trim();
  start('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], {
    stdio: 'ignore',
    env: { ...process.env, DISPLAY: `:${display}`, GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' },
  });

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await eventually(() => send('GET', 'status'));
  return send;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs in the page. The browser would ask where to save, in a dialog that WebDriver cannot answer. */
function keepDownloads() {
  globalThis.downloads = {};
  HTMLAnchorElement.prototype.click = async function () {
    globalThis.downloads[this.download] = await (await fetch(this.href)).text();
  };
}
