import { createRequire } from 'node:module';

interface Packages {
  'chrono-node/en': typeof import('chrono-node/en');
  'html-to-text': typeof import('html-to-text');
  'sanitize-html': typeof import('sanitize-html');
  undici: typeof import('undici');
  ws: typeof import('ws');
}

/** Loads a package at its first use. Each of these adds 30 to 80 ms to a start, and many servers never need it. */
export const loadPackage: <Name extends keyof Packages>(name: Name) => Packages[Name] = createRequire(import.meta.url);
