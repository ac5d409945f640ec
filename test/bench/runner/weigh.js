import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { viteSettings } from './vite-settings.js';

const ENTRY = 'weighed-entry.js';

/** The minified and gzipped bytes of a module and all that it brings in, React apart. */
async function weigh(code) {
  const settings = viteSettings();
  const entry = {
    name: 'weighed-entry',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? code : null),
  };
  // An application build, because library mode leaves white space in.
  const { output } = await build({
    ...settings,
    plugins: [...settings.plugins, entry],
    build: {
      write: false,
      rolldownOptions: { input: ENTRY, external: /^react(-dom)?(\/|$)/, preserveEntrySignatures: 'strict' },
    },
  });
  return output.reduce((bytes, file) => bytes + gzipSync(file.code ?? file.source).length, 0);
}

/** A sample with one step for each bundle. */
export async function weighBundles(bundles) {
  const sample = {};
  for (const [step, code] of Object.entries(bundles)) sample[step] = { size: await weigh(code) };
  return sample;
}
