// Installs a package's locked dependencies unless they are there already, so that one command works on a bare clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '.';
const packagesIn = (file) => JSON.parse(readFileSync(join(folder, file), 'utf8')).packages;

function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(join(folder, record))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

// `npm install` calls this through `prepare`, when it has just done the work itself.
const npmIsInstalling = ['install', 'ci'].includes(process.env.npm_command);
if (!npmIsInstalling && !isInstalled()) {
  // Standard output stays clean for `npm pack --json`.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run', {
    cwd: folder,
    stdio: ['ignore', 2, 2],
  });
}
