import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import * as React from 'react';
import { build, type Rolldown } from 'vite';
import { expect, it } from 'vitest';

/** The whole of an entry point, with all its dependencies but React, as one script. */
async function bundle(entry: string) {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      minify: false,
      lib: { entry: fileURLToPath(new URL(`../../../src/${entry}`, import.meta.url)), formats: ['cjs'] },
      rolldownOptions: { external: [/^react/], treeshake: false },
    },
  })) as Rolldown.RolldownOutput[];
  return output;
}

// A new context has the language's own globals and nothing of a host: no TextEncoder, MessageChannel or document.
it.each(['index.ts', 'wexpr/index.ts', 'prologio/index.ts'])(
  '%s is imported without any global of a host',
  async (entry) => {
    const chunks = await bundle(entry);
    const loaded = new Map<string, object>();
    const require = (name: string) => {
      const chunk = chunks.find(({ fileName }) => `./${fileName}` === name);
      if (chunk?.type !== 'chunk') return React;
      if (!loaded.has(name)) runInNewContext(chunk.code, { require, exports: loaded.set(name, {}).get(name) });
      return loaded.get(name)!;
    };
    expect(Object.keys(require(`./${chunks[0].fileName}`)).length).toBeGreaterThan(3);
  },
);
