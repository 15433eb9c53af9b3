// Vendure is GPL and takes 200 MB, so it is installed into the test cache and is no dependency.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

const CORE = '3.8.2';
const PACKAGES = {
  '@vendure/core': CORE,
  '@vendure/harden-plugin': '3.7.3',
  '@vendure/payments-plugin': '3.5.6',
  '@mollie/api-client': '4',
  stripe: '13',
  'sql.js': '1.17',
};
/** Only its sample data is used, so it is unpacked without its dependencies. */
const SAMPLE = '@vendure/create@3.7.3';

// Named after all that it holds, so that a changed list is installed anew.
const recipe = createHash('sha256').update(JSON.stringify([PACKAGES, SAMPLE]));
const name = `vendure-${CORE}-${recipe.digest('hex').slice(0, 8)}`;
export const VENDURE_FOLDER = join(homedir(), '.cache', 'storeweave', name);

/** Says whether Vendure is there now. Two may run at once: each fills a folder of its own, and the first to end wins. */
export function installVendure() {
  if (existsSync(VENDURE_FOLDER)) return true;
  console.error(`Installing Vendure ${CORE} into ${VENDURE_FOLDER}`);
  mkdirSync(dirname(VENDURE_FOLDER), { recursive: true });
  const cwd = mkdtempSync(`${VENDURE_FOLDER}-partial-`);
  const run = (program, ...args) => spawnSync(program, args, { cwd, stdio: ['ignore', 'ignore', 2] }).status === 0;
  try {
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, dependencies: PACKAGES }));
    const isWhole =
      run('npm', 'install', '--prefix', cwd, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error') &&
      run('npm', 'pack', SAMPLE, '--loglevel=error') &&
      run('tar', '-xzf', `${SAMPLE.slice(1).replace(/[/@]/g, '-')}.tgz`);
    if (isWhole) renameSync(cwd, VENDURE_FOLDER);
  } catch (error) {
    if (!existsSync(VENDURE_FOLDER)) throw error;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return existsSync(VENDURE_FOLDER);
}
