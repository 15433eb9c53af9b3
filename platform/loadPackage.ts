import { createRequire } from 'node:module';
import { Lazy } from './async/caching.ts';

interface Packages {
  'chrono-node/en': typeof import('chrono-node/en');
  'html-to-text': typeof import('html-to-text');
  'sanitize-html': typeof import('sanitize-html');
  undici: typeof import('undici');
  ws: typeof import('ws');
}

/** Loads a package at its first use. Each of these adds 30 to 80 ms to a start, and many servers never need it. */
export const loadPackage: <Name extends keyof Packages>(name: Name) => Packages[Name] = createRequire(import.meta.url);

/** Likewise, but it is an ES module, which `require` cannot load on every Node 20. */
export const jose = new Lazy(() => import('jose'));
