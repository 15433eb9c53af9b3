import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A path inside this package, the same whether the caller runs from the source or from dist/. */
export function packagePath(...segments: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve('storeweave/package.json')), ...segments);
}
