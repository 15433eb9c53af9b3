// Runs `npm ci` when node_modules is missing or out of date. It needs nothing but Node, since nothing else is there yet.
import { spawnSync } from 'node:child_process';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = join(root, 'node_modules');

function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
  } catch {
    return {};
  }
}

/** npm records what it has installed in a lock file of its own. Optional packages are mostly for other platforms. */
function matchesLockFile() {
  const installed = packagesIn(join(modules, '.package-lock.json'));
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

/** It does not after a compile that was interrupted, or a move to another major version of Node. */
function addonLoads() {
  const probe = "new (require('better-sqlite3'))(':memory:').close()";
  return spawnSync(process.execPath, ['--input-type=commonjs', '--eval', probe], { cwd: root }).status === 0;
}

function install() {
  if (matchesLockFile() && addonLoads()) return 0;
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error('node_modules is out of date, and is left alone because it is a link. Run `npm ci` where it points.');
    return 0;
  }
  console.error('Installing dependencies. Where better-sqlite3 has no prebuilt binary, it compiles for two minutes.');
  // Through a shell, because on Windows npm is a batch file. The build needs the dev packages whatever NODE_ENV says.
  return spawnSync('npm ci --include=dev', { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}

process.exitCode = install();
