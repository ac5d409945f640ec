import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const INSTALL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].map((root) =>
    join(process.env[root] ?? '', 'Google/Chrome/Application/chrome.exe'),
  ),
];

/** Playwright launch options for `CHROME_BIN`, else an installed browser, else the one in `@sparticuz/chromium`. */
export async function findChromium() {
  // Playwright hides scrollbars, and dragging the thumb is part of what is tested.
  return { ...(await locate()), args: ['--disable-gpu'], ignoreDefaultArgs: ['--hide-scrollbars'] };
}

export function findOnPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

async function locate() {
  const chosen = process.env.CHROME_BIN;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`CHROME_BIN names ${chosen}, which does not exist.`);
    return { executablePath: chosen };
  }
  const installed = findOnPath(COMMANDS) ?? INSTALL_PLACES.find((path) => existsSync(path));
  if (installed) return { executablePath: installed };
  if (process.platform === 'linux' && process.arch === 'x64') return unpackBundled();
  throw new Error('No browser found. Install Google Chrome or Chromium, or set CHROME_BIN to its executable.');
}

/** The package also holds the shared libraries and the font that a minimal Linux lacks. */
async function unpackBundled() {
  // It unpacks them, and points this process's environment at them, only for the host that it was made for.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  if (existsSync('/etc/fonts/fonts.conf')) process.env.FONTCONFIG_PATH ??= '/etc/fonts';
  const { default: chromium } = await import('@sparticuz/chromium');
  return { executablePath: await chromium.executablePath() };
}
