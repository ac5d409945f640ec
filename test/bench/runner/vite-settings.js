import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';

const source = (path) => fileURLToPath(new URL(`../../../src/${path}`, import.meta.url));

/** What the benchmark page and the weighed bundles have in common. */
export const viteSettings = () => ({
  configFile: false,
  root: fileURLToPath(new URL('..', import.meta.url)),
  logLevel: 'error',
  plugins: [react()],
  resolve: {
    dedupe: ['react', 'react-dom'],
    alias: {
      'wexview/style.css': source('style.css'),
      'wexview/grid.css': source('grid.css'),
      'wexview/wexpr': source('wexpr/index.ts'),
      'wexview/prologio': source('prologio/index.ts'),
      wexview: source('index.ts'),
    },
  },
});
