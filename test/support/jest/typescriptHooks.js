// Node's module hooks for NativeRuntime: they strip types, and give each suite its own copy of the modules under test/.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const TESTS = new URL('../..', import.meta.url).href;
const CACHE = fileURLToPath(new URL('../../../.cache/jest/', import.meta.url));
const GLOBALS = 'afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, jest, test';
const isTypeScript = (url) => /^file:[^?]*\.ts(\?|$)/.test(url);

export async function resolve(specifier, context, next) {
  const suite = /\?suite=\d+$/.exec(context.parentURL)?.[0] ?? '';
  if (specifier === '@jest/globals') {
    return {
      url: `data:text/javascript,export const { ${GLOBALS} } = jestGlobals; //${suite.slice(1)}`,
      shortCircuit: true,
    };
  }
  const resolved = await next(specifier, context);
  return resolved.url.startsWith(TESTS) ? { ...resolved, url: resolved.url + suite } : resolved;
}

export async function load(url, context, next) {
  if (!isTypeScript(url)) return next(url, context);
  const { path, source, cached } = locate(url);
  if (!existsSync(cached)) {
    const { transform } = await import('esbuild');
    const { code, map } = await transform(source, {
      loader: 'ts',
      target: 'es2023',
      sourcefile: path,
      sourcemap: true,
    });
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${cached}.map`, map);
    // Another worker must not read half a file.
    writeFileSync(`${cached}.${process.pid}`, code);
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return { format: 'module', source: readFileSync(cached), shortCircuit: true };
}

const sourceMaps = new Map();

/** The path of a loaded module's source map. Jest asks for it at each frame of each stack. */
export function sourceMapOf(url) {
  if (isTypeScript(url) && !sourceMaps.has(url)) sourceMaps.set(url, `${locate(url).cached}.map`);
  return sourceMaps.get(url);
}

function locate(url) {
  const path = fileURLToPath(url);
  const source = readFileSync(path, 'utf8');
  return { path, source, cached: `${CACHE}${createHash('sha1').update(path).update(source).digest('hex')}.js` };
}
