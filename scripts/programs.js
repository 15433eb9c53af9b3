// The real programs that suites need. Each `provide` finds or installs its own, tells the suites where it is through
// `env`, and says whether it could. Each `share` starts one server for all the suites that can do with the same one.
// Run as a script, it installs them all. That needs nothing but Node, so it can run beside `npm ci`.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { installVendure } from '../test/support/vendure/install.js';

const OPENSEARCH = '3.5.0';
const CACHE = join(homedir(), '.cache', 'storeweave');

const output = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' }).stdout?.trim() ?? '';
const works = (program, ...args) => spawnSync(program, args, { stdio: 'ignore' }).status === 0;

/** Makes a conda-forge environment, unless it already holds `file`. */
function installed(prefix, spec, file) {
  if (existsSync(join(prefix, file))) return true;
  if (!works('micromamba', '--version')) return false;
  console.error(`Installing ${spec} into ${prefix}`);
  mkdirSync(dirname(prefix), { recursive: true });
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge', spec];
  if (spawnSync('micromamba', args, { stdio: ['ignore', 2, 2] }).status === 0) return existsSync(join(prefix, file));
  // Half an environment would be taken for a whole one next time.
  if (prefix.startsWith(CACHE)) rmSync(prefix, { recursive: true, force: true });
  return false;
}

const hasImage = (image) =>
  works('docker', 'info') &&
  (works('docker', 'image', 'inspect', image) ||
    spawnSync('docker', ['pull', image], { stdio: ['ignore', 2, 2] }).status === 0);

function provideRedis(env) {
  if (Number(/ v=(\d+)/.exec(output('redis-server', '--version'))?.[1]) >= 7) return true;
  const prefix = join(CACHE, 'redis');
  if (installed(prefix, 'redis-server', 'bin/redis-server')) env.PATH = join(prefix, 'bin') + delimiter + env.PATH;
  else if (hasImage('redis:7')) env.REDIS_DOCKER_IMAGE = 'redis:7';
  else return false;
  return true;
}

function provideOpenSearch(env) {
  env.OPENSEARCH_PREFIX ??= join(CACHE, `opensearch-${OPENSEARCH}`);
  return installed(env.OPENSEARCH_PREFIX, `opensearch=${OPENSEARCH}`, 'libexec/opensearch/bin/opensearch');
}

async function provideSearchServer(env) {
  if (env.ELASTICSEARCH_URL || provideOpenSearch(env)) return true;
  const image = `opensearchproject/opensearch:${OPENSEARCH}`;
  if (!hasImage(image)) return false;
  const settings = ['discovery.type=single-node', 'DISABLE_SECURITY_PLUGIN=true', 'DISABLE_INSTALL_DEMO_CONFIG=true'];
  const flags = ['--detach', '--rm', '--publish=127.0.0.1::9200', ...settings.map((setting) => `--env=${setting}`)];
  const container = output('docker', 'run', ...flags, image);
  if (!container) return false;
  process.once('exit', () => works('docker', 'kill', container));
  const url = `http://${output('docker', 'port', container, '9200')}`;
  for (let second = 0; second < 180 && !env.ELASTICSEARCH_URL; second++) {
    const response = await fetch(`${url}/_cluster/health`).catch(() => undefined);
    if (response?.ok) env.ELASTICSEARCH_URL = url;
    else await sleep(1000);
  }
  return Boolean(env.ELASTICSEARCH_URL);
}

/** The command, or undefined where there is none to be had. */
export function provideCompose() {
  if (works('docker-compose', 'version')) return 'docker-compose';
  const [prefix, file] = [join(CACHE, 'docker-compose'), 'bin/docker-compose'];
  return installed(prefix, 'docker-compose', file) ? join(prefix, file) : undefined;
}

const startsOwnNodes = (suite) => /\bstartOpenSearch\b/.test(readFileSync(suite, 'utf8'));

export const programs = [
  {
    name: 'Redis 7 or later',
    neededBy: (suite) => /\.(redis|opensearch|vendure)\.test\.ts$/.test(suite),
    provide: provideRedis,
    advice: 'Put redis-server on PATH (apt install redis-server, brew install redis), or install micromamba or Docker.',
  },
  {
    name: 'a search server',
    neededBy: (suite) => suite.endsWith('.opensearch.test.ts') && !startsOwnNodes(suite),
    provide: provideSearchServer,
    async share(env, support) {
      const server = await (await support('opensearch')).useSearchServer({ heapMb: 1024 });
      env.ELASTICSEARCH_URL = server.url;
      return server;
    },
    advice: 'Install micromamba or Docker, or set ELASTICSEARCH_URL to a server that the tests may write to.',
  },
  {
    name: 'OpenSearch nodes to start and stop',
    neededBy: (suite) => suite.endsWith('.opensearch.test.ts') && startsOwnNodes(suite),
    provide: provideOpenSearch,
    advice: 'Install micromamba.',
  },
  {
    name: 'Vendure',
    neededBy: (suite) => suite.includes('.vendure.'),
    provide: installVendure,
    advice: 'It is installed with npm and tar, which need a registry to be in reach.',
  },
  {
    name: 'WooCommerce',
    neededBy: (suite) => suite.endsWith('.woocommerce.test.ts'),
    provide: (env) => Boolean(env.WOOCOMMERCE_URL),
    // Nothing here can install one, so CI does not fail without it.
    isOptional: true,
    advice: 'Set WOOCOMMERCE_URL, WOOCOMMERCE_KEY and WOOCOMMERCE_SECRET to a shop that the tests may write to.',
  },
  {
    name: 'Chromium',
    neededBy: (suite) => suite.endsWith('.chromium.test.ts'),
    provide: () => ['chromium-headless-shell', 'chromium'].some((name) => works(name, '--version')),
    async share(env, support) {
      const server = await (await support('launchChromium')).serveChromium();
      env.CHROMIUM_ENDPOINT = server.wsEndpoint();
      return { stop: () => server.close() };
    },
    advice: 'Put chromium-headless-shell or chromium on PATH (apt install chromium-headless-shell).',
  },
];

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { provide } of programs) await provide(process.env);
  provideCompose();
}
