import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { pointerCommands } from './test/browser/support/commands.js';
import { findChromium } from './test/scripts/chromium.js';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig(async ({ mode }) => ({
  plugins: [react()],
  resolve: {
    // The demo and the tests import the package by name, as its users do.
    alias: [
      { find: /^wexview\/(\w+\.css)$/, replacement: source('$1') },
      { find: /^wexview\/(wexpr|prologio|postgres)$/, replacement: source('$1/index.ts') },
      { find: /^wexview$/, replacement: source('index.ts') },
    ],
  },
  optimizeDeps: {
    // Named in advance, because finding one late reloads the page in the middle of a test.
    include: [
      'react-dom/client',
      'react-dom/server',
      'zustand',
      'zustand/vanilla',
      '@floating-ui/dom',
      '@tanstack/react-virtual',
      'fflate',
      ...['commands', 'language', 'lint', 'merge', 'state', 'view'].map((name) => `@codemirror/${name}`),
      '@lezer/highlight',
      'axe-core',
      'read-excel-file/browser',
      '@testing-library/react',
    ],
    // PGlite finds its WebAssembly files relative to its own modules.
    exclude: ['@electric-sql/pglite'],
    entries: ['index.html'],
  },
  build:
    mode === 'stylesheet'
      ? {
          cssCodeSplit: true,
          cssMinify: false,
          lib: { entry: [source('style.css'), source('grid.css')], formats: ['es'] },
        }
      : { outDir: 'demo/dist' },
  test: {
    projects: [
      { extends: true, test: { name: 'node', include: ['test/node/**/*.test.{ts,tsx}'], testTimeout: 60_000 } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.{ts,tsx}'],
          setupFiles: ['test/browser/support/setup.ts'],
          testTimeout: 60_000,
          expect: { poll: { timeout: 10_000 } },
          // Focus and the clipboard are shared between pages.
          fileParallelism: false,
          browser: {
            enabled: true,
            headless: true,
            commands: pointerCommands,
            screenshotFailures: false,
            viewport: { width: 1200, height: 800 },
            instances: [{ browser: 'chromium' }],
            provider: playwright({
              launchOptions: mode === 'test' ? await findChromium() : {},
              contextOptions: {
                viewport: { width: 1200, height: 800 },
                permissions: ['clipboard-read', 'clipboard-write'],
              },
              actionTimeout: 15_000,
            }),
          },
        },
      },
    ],
  },
}));
