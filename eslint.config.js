import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/noImportCycles.js';

const subgraphs = readdirSync(new URL('subgraphs', import.meta.url));

/** Imports point one way: cli → gateway, subgraphs/* → stores → platform. */
function layer(folder, forbidden, files = []) {
  const folders = [...forbidden, 'test', 'bench'].map((name) => `${name}/`);
  const regex = `^(\\.\\./)+(${[...folders, ...files].join('|')})`;
  const message = `${folder} may not import from there: see docs/architecture.md.`;
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
}

const outside = (subgraph) => ['cli', 'gateway', 'subgraphs', ...subgraphs.filter((other) => other !== subgraph)];

/** The rooms of the catalog, with those that each may import. Only `resolvers` may import them all, and the context. */
const CATALOG_ROOMS = {
  model: [],
  engine: ['model'],
  flags: ['model', 'engine'],
  settings: ['engine'],
  directory: ['model', 'engine', 'settings'],
  write: ['model', 'engine', 'flags', 'settings', 'directory'],
  merchandising: ['model', 'engine', 'settings', 'terms'],
  terms: ['model', 'engine'],
  search: ['model', 'engine', 'flags', 'directory', 'terms', 'merchandising'],
  semantic: ['model', 'engine', 'directory', 'terms', 'search'],
  sync: ['model', 'engine', 'settings', 'write'],
};

function catalogRoom([room, allowed]) {
  const others = [...Object.keys(CATALOG_ROOMS), 'resolvers'].filter(
    (other) => other !== room && !allowed.includes(other),
  );
  const wiring = ['context.ts', 'createCatalog.ts', 'generated/resolvers.ts'];
  return layer(`subgraphs/catalog/${room}`, [...outside('catalog'), ...others], wiring);
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.storeweave', '**/generated'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { storeweave: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { eqeqeq: ['error', 'smart'], 'storeweave/no-import-cycles': 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['{cli,gateway,subgraphs,stores,platform,storefront}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ['tsconfig.json', 'storefront/tsconfig.json'] } },
    rules: {
      'no-console': 'error',
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  layer('cli', []),
  layer('storefront', ['cli', 'gateway', 'subgraphs', 'stores', 'platform']),
  layer('gateway', ['cli', 'subgraphs']),
  subgraphs.map((name) => layer(`subgraphs/${name}`, outside(name))),
  Object.entries(CATALOG_ROOMS).map(catalogRoom),
  layer('stores', ['cli', 'gateway', 'subgraphs']),
  layer('platform', ['cli', 'gateway', 'subgraphs', 'stores']),
);
