// Runs `npm ci` when node_modules is missing or out of date. It needs nothing but Node, since nothing else is there yet.
//
//   node scripts/install.js [--to-run]
//
// With --to-run, it leaves out what only the tests, the linter and the code generator need.
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lockWithAddresses, npm } from './npm.js';

/** The development packages that compile.js needs. */
const BUILD_TOOLS = ['esbuild', 'graphiql', 'preact', 'react', 'react-dom'];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const toRun = process.argv.includes('--to-run');
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** npm records what it has installed in a lock file of its own. Optional packages are mostly for other platforms. */
function isUpToDate() {
  const record = 'node_modules/.package-lock.json';
  const installed = existsSync(record) ? readJson(record).packages : {};
  const isNeeded = (path, { optional, dev, devOptional }) =>
    !optional && (!toRun || !(dev || devOptional) || BUILD_TOOLS.some((name) => path === `node_modules/${name}`));
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, locked]) =>
      path === '' || (installed[path] ? installed[path].version === locked.version : !isNeeded(path, locked)),
  );
}

/** npm installs all development packages or none, so it works in another folder, where the manifest can name fewer. */
function npmCi() {
  const { name, version, dependencies, devDependencies, overrides } = readJson('package.json');
  const manifest = { name, version, dependencies, devDependencies, overrides };
  const lock = lockWithAddresses();
  if (toRun) {
    manifest.devDependencies = Object.fromEntries(BUILD_TOOLS.map((tool) => [tool, devDependencies[tool]]));
    // Only its ready-made bundle is used.
    delete lock.packages['node_modules/graphiql'].dependencies;
  }
  const cwd = join('.cache', 'install');
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(cwd, 'package-lock.json'), JSON.stringify(lock));
  copyFileSync('.npmrc', join(cwd, '.npmrc'));
  // No package needs its install script.
  const { status } = npm('ci --include=dev --ignore-scripts --prefix .', { cwd, stdio: ['ignore', 2, 2] });
  if (status !== 0) return status ?? 1;
  rmSync('node_modules', { recursive: true, force: true });
  renameSync(join(cwd, 'node_modules'), 'node_modules');
  return 0;
}

function install() {
  if (isUpToDate()) return 0;
  if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error('node_modules is out of date, and is left alone because it is a link. Run `npm ci` where it points.');
    return 0;
  }
  console.error('Installing dependencies.');
  return npmCi();
}

process.exitCode = install();
