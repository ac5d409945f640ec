import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of `src` may import. Everything may import `base`. */
const LAYERS = {
  base: [],
  variant: [],
  wexpr: [],
  prologio: [],
  model: ['variant'],
  postgres: ['model', 'variant'],
  documents: ['model', 'variant', 'wexpr', 'prologio'],
  ui: [],
  engine: ['model', 'variant'],
  renderers: ['model', 'variant'],
  controls: ['engine', 'renderers', 'ui', 'model', 'variant'],
  features: ['controls', 'engine', 'renderers', 'ui', 'model', 'variant'],
  editor: ['features', 'controls', 'engine', 'renderers', 'ui', 'documents', 'model', 'variant', 'wexpr'],
};
const USER_INTERFACE = ['ui', 'renderers', 'controls', 'features', 'editor'];

function layerRules(layer, allowed) {
  const forbidden = Object.keys(LAYERS).filter((other) => ![layer, 'base', ...allowed].includes(other));
  const headless = !USER_INTERFACE.includes(layer);
  const patterns = [
    { regex: '^wexview', message: 'Inside src, import the module itself, not an entry point.' },
    forbidden.length > 0 && {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `${layer}/ may import only: ${['base', ...allowed].join(', ')}.`,
    },
    allowed.includes('wexpr') && {
      regex: '^(\\.\\./)+wexpr/(?!(index|internal)\\.js$)',
      message: 'Enter wexpr/ by its index.ts or internal.ts.',
    },
    headless && { regex: '^(react|zustand$)', message: `${layer}/ knows nothing of React.` },
  ];
  return {
    files: [`src/${layer}/**/*.{ts,tsx}`],
    rules: {
      'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }],
      'no-restricted-globals': ['error', ...(headless ? ['window', 'document', 'navigator'] : [])],
    },
  };
}

/** Each sub-folder of `src/editor` may import those before it. A feature imports no frame, view or other feature. */
const EDITOR_FOLDERS = ['platform', 'edits', 'session', 'commands', 'frame', 'views', 'features'];

function editorFolderRules(folder, index) {
  const isFeature = folder === 'features';
  const allowed = EDITOR_FOLDERS.slice(0, isFeature ? EDITOR_FOLDERS.indexOf('frame') : index);
  const up = isFeature ? '\\.\\./\\.\\./' : '\\.\\./';
  const patterns = [
    {
      regex: `^${up}(?!\\.\\./|(${[...allowed, 'strings\\.js'].join('|')})(/|$))`,
      message: `Within the editor, ${folder}/ may import only: ${[...allowed, 'strings.ts'].join(', ')}.`,
    },
    isFeature && { regex: '^\\.\\./[^.]', message: 'No feature imports another: wexpr-editor.tsx joins them.' },
  ];
  return {
    files: [`src/editor/${folder}/**/*.{ts,tsx}`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
}

/** Each sub-folder of `src/engine` may import those before it, and none the files that wire them together. */
const ENGINE_FOLDERS = [
  'status',
  'events',
  'sort',
  'columns',
  'rows',
  'selection',
  'geometry',
  'query',
  'editing',
  'frame',
];

function engineFolderRules(folder, index) {
  const allowed = ENGINE_FOLDERS.slice(0, index);
  const pattern = {
    regex: `^\\.\\./(?!${['\\.\\.', ...allowed].map((name) => `${name}/`).join('|')})`,
    message: `Within the engine, ${folder}/ may import only: ${allowed.join(', ') || 'nothing'}.`,
  };
  return {
    files: [`src/engine/${folder}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

const featureRules = {
  files: ['src/features/*/*.{ts,tsx}'],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^\\.\\./[^.]', message: 'No feature imports another.' },
          { regex: '/(engine/engine|controls/control)\\.js$', message: 'A feature uses its host, not the engine.' },
        ],
      },
    ],
  },
};

export default defineConfig(
  globalIgnores(['**/dist']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['{src,demo}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked, reactHooks.configs.flat.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // With noUncheckedIndexedAccess, `!` is how a loop says that its index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  Object.entries(LAYERS).map(([layer, allowed]) => layerRules(layer, allowed)),
  ENGINE_FOLDERS.map(engineFolderRules),
  featureRules,
  EDITOR_FOLDERS.map(editorFolderRules),
);
