// Runs the Wexpr property tests for longer, and on a new seed: npm run fuzz:wexpr -- [scale] [seed]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';

const [scale = '100', seed = String(randomInt(2 ** 31))] = process.argv.slice(2);
if (![scale, seed].every((argument) => /^\d+$/.test(argument))) {
  console.error('Usage: npm run fuzz:wexpr -- [scale] [seed], both whole numbers');
  process.exit(2);
}
console.log(`To repeat this run: npm run fuzz:wexpr -- ${scale} ${seed}`);

const vitest = fileURLToPath(new URL('../../node_modules/vitest/vitest.mjs', import.meta.url));
const files = ['wexpr/laws', 'wexpr/large', 'wexpr/tables'];
const { status } = spawnSync(process.execPath, [vitest, 'run', '--project=node', '--testTimeout=0', ...files], {
  stdio: 'inherit',
  env: { ...process.env, WEXPR_FUZZ_SCALE: scale, WEXPR_FUZZ_SEED: seed },
});
process.exit(status ?? 1);
