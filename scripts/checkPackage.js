// Installs the package as a user would, from a tarball and from a git URL, and uses it after each.
//
//   node scripts/checkPackage.js [tarball] [git]
//
// The tarball holds the checkout's last build, which other checks may be running. The install from git builds its own.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { lockWithAddresses } from './npm.js';
import { environment } from './startServer.js';

const MAX_TARBALL_MB = 5;

const checkout = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'storeweave-package-'));
// Node's own takes several times as long over so many files.
process.once('exit', () => spawnSync('rm', ['-rf', scratch]));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

// Nothing may lead back to the checkout, as what `npm run` puts into the environment does.
const inherited = Object.entries(environment()).filter(([name]) => !/^(NODE_(PATH|ENV)|npm_package_.*)$/.test(name));
const env = {
  ...Object.fromEntries(inherited),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(delimiter),
  // As variables, so that they also reach the install that npm runs in its clone.
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_yes: 'false',
  SCARF_ANALYTICS: 'false',
  DO_NOT_TRACK: '1',
};

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  assert(status === 0, `${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

const tell = (line) => console.log(`${line} (at ${Math.round(process.uptime())} s)`);

/** Each gives what a user would type after `npm install`. */
const SOURCES = {
  tarball() {
    const { stdout } = run(checkout, 'npm', 'pack', '--ignore-scripts', '--json', '--pack-destination', scratch);
    const [{ filename, size, unpackedSize, files }] = JSON.parse(stdout);
    const strays = files.map(({ path }) => path).filter((path) => /tsbuildinfo|\.env$|\.storeweave|^test\//.test(path));
    assert.deepEqual(strays, [], 'These do not belong in the package.');
    assert(size < MAX_TARBALL_MB * 1e6, `The tarball has grown to ${size} bytes.`);
    tell(`tarball: ${files.length} files, ${(size / 1e6).toFixed(1)} MB, ${(unpackedSize / 1e6).toFixed(1)} unpacked`);
    return join(scratch, filename);
  },

  /** Of the files as they are, committed or not. */
  git() {
    const repository = join(scratch, 'repository');
    const files = run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').stdout;
    for (const file of files.split('\0').filter((file) => file && existsSync(join(checkout, file))))
      cpSync(join(checkout, file), join(repository, file));
    // The same versions, found in seconds and not minutes.
    writeFileSync(join(repository, 'package-lock.json'), JSON.stringify(lockWithAddresses()));
    const settings = ['user.name=check', 'user.email=check@localhost', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Check the package']])
      run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), ...args);
    return `git+${pathToFileURL(repository)}`;
  },
};

const SEARCH = `{ search(input: { availableOnly: false }, first: 50) { ... on ProductConnection { nodes { name } } } }`;
const TYPES = { js: /javascript/, css: /css/ };

/** `npx storeweave serve FILE` and `--demo` in a project that has the package, each with its pages. */
async function useInstalled(project) {
  writeFileSync(join(project.cwd, 'hats.csv'), 'name,price,currency\nStraw hat,19.90,EUR\n');
  await whileServing(['hats.csv'], project, async (url) => {
    assert.deepEqual(await namesAt(url), ['Straw hat']);
    await checkPages(url);
  });
  await whileServing(['--demo'], project, async (url) => {
    assert.equal((await namesAt(url)).length, 50);
    await read(new URL('/demo/pictures/jacket-1.svg', url), /svg/);
    await checkPages(url);
  });
}

async function whileServing(args, project, use) {
  // A group of its own, since npx starts the server through a shell that does not pass signals on.
  const options = { ...project, detached: true, stdio: ['ignore', 'pipe', 'pipe'] };
  const child = spawn('npx', ['storeweave', 'serve', ...args, '--port', '0'], options);
  const closed = once(child, 'close');
  const stop = () => child.exitCode ?? child.signalCode ?? process.kill(-child.pid);
  process.once('exit', stop);
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (log += text));
  try {
    const url = await new Promise((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => /Shop API/.test(line) && resolve(/http:\/\/[^/]+/.exec(line)));
      closed.then(() => reject(new Error(`serve ${args} ended before it was ready:\n${log}`)));
    });
    await use(url[0]);
    assert.doesNotMatch(log, /"level":"error"/);
  } finally {
    process.off('exit', stop);
    stop();
    await closed;
  }
}

async function namesAt(url) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query: SEARCH }) });
  const { data, errors } = await response.json();
  assert.equal(errors, undefined);
  return data.search.nodes.map(({ name }) => name);
}

async function checkPages(url) {
  for (const path of ['/graphql', '/', '/admin']) {
    const page = new URL(path, url);
    const html = await read(page, /html/);
    const assets = [...html.matchAll(/(?:src|href)="([^"]+\.(js|css))"/g)];
    assert.deepEqual(new Set(assets.map(([, , kind]) => kind)), new Set(['js', 'css']), `${path} lacks its assets.`);
    for (const [, address, kind] of assets) {
      const asset = new URL(address, page);
      assert.equal(asset.origin, page.origin, `${path} needs another host.`);
      await read(asset, TYPES[kind]);
    }
  }
}

async function read(url, type) {
  const response = await fetch(url, { headers: { accept: 'text/html,*/*' } });
  const text = await response.text();
  assert(response.ok && text !== '', `${url.pathname} answers ${response.status}: ${text}`);
  assert.match(response.headers.get('content-type'), type, url.pathname);
  return text;
}

/** Dependencies that nothing imports, and why each is there. */
const UNIMPORTED = {
  '@apollo/server-gateway-interface': 'The types of createGateway name it.',
  'light-my-request': "Fastify's own range reaches versions that need Node 22, and `overrides` does not bind users.",
};

/** Bundles for the browser, which bring all that they need. */
const BUNDLED = /^(graphiql|pages)\b/;
const IMPORT =
  /(?:^(?:import|export) [^"=;(]*from |^import |\b(?:import|loadPackage)\()"((?:@[\w.-]+\/)?\w[\w.:-]*)[^"]*"/gm;

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The installed package imports only what it depends on, and depends only on what it imports or on a peer of that. */
function checkDependencies(modules) {
  const dist = join(modules, 'storeweave', 'dist');
  const { dependencies, peerDependencies, devDependencies } = manifestOf(join(modules, 'storeweave'));
  const declared = Object.keys(dependencies);
  const code = readdirSync(dist, { recursive: true })
    .filter((file) => file.endsWith('.js') && !BUNDLED.test(file))
    .map((file) => readFileSync(join(dist, file), 'utf8'))
    .join('\n');
  const imported = new Set([...code.matchAll(IMPORT)].map(([, name]) => name).filter((name) => !isBuiltin(name)));
  // The user adds these, where they are wanted.
  for (const name of Object.keys(peerDependencies)) imported.delete(name);
  const none = (names, fault) => assert(names.length === 0, `${fault}: ${names.join(', ')}`);
  none(
    [...imported].filter((name) => name !== 'storeweave' && !declared.includes(name)),
    'Imported, and no dependency',
  );

  const peers = [...imported].flatMap((name) => Object.keys(manifestOf(join(modules, name)).peerDependencies ?? {}));
  // One that must load at once and only on demand goes through a `require` of any name.
  const isLoaded = (name) =>
    imported.has(name) || [`("${name}")`, `("${name}/`, `(\`${name}/`].some((call) => code.includes(call));
  none(
    declared.filter((name) => !isLoaded(name) && !peers.includes(name) && !(name in UNIMPORTED)),
    'A dependency that nothing imports',
  );

  // Some of the development packages are also the dependencies of others, so these stand for them.
  const tools = [
    'typescript',
    'typescript-native',
    'jest',
    'esbuild',
    'graphiql',
    'preact',
    '@energetic-ai/core',
  ].filter((name) => name in devDependencies);
  none(
    tools.filter((name) => existsSync(join(modules, name))),
    'Installed, and only for development',
  );
}

const cwd = join(scratch, 'project');
mkdirSync(cwd);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  assert(Object.hasOwn(SOURCES, name), `Give ${Object.keys(SOURCES).join(' or ')}, and not ${name}.`);
  // Only the dependencies stay from the install before, since fetching them takes most of the time.
  const others = readdirSync(cwd).filter((file) => file !== 'node_modules');
  for (const path of [...others, 'node_modules/storeweave']) rmSync(join(cwd, path), { recursive: true, force: true });
  // Without the prefix, npm would install into any project that lies above the temporary folder.
  const { stdout, stderr } = run(cwd, 'npm', 'install', '--prefix', cwd, SOURCES[name]());
  tell(`${name}: ${/added .*/.exec(stdout)}`);
  assert.doesNotMatch(stderr, /EBADENGINE/, `A dependency does not support this Node:\n${stderr}`);
  await useInstalled({ cwd, env });
  run(cwd, 'npx', 'storeweave', 'init');
  run(cwd, 'npx', 'storeweave', 'doctor');
  checkDependencies(join(cwd, 'node_modules'));
  tell(`${name}: serves a file and the demo with their pages, and runs init and doctor`);
}
