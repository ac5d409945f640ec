import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { viteSettings } from './vite-settings.js';

/** Without isolation, Chromium rounds `performance.now()` to a tenth of a millisecond. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** Builds the page for production and serves it on a free local port. `readable` keeps names, for a profile. */
export async function startSite({ readable }) {
  const folder = await mkdtemp(join(tmpdir(), 'wexview-bench-'));
  const settings = {
    ...viteSettings(),
    // Nothing is lowered for older browsers: that would cost some grids the colours that they give by light-dark().
    build: { outDir: folder, target: 'esnext', minify: !readable, sourcemap: readable },
    preview: { host: '127.0.0.1', port: 0, headers: ISOLATION },
  };
  const removeFolder = () => rm(folder, { recursive: true });
  try {
    await build(settings);
    const server = await preview(settings);
    return { folder, url: server.resolvedUrls.local[0], close: () => server.close().then(removeFolder) };
  } catch (error) {
    await removeFolder();
    throw error;
  }
}
