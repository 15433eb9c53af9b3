// Runs the black-box checks of a folder against the built product, on every back end.
//
//   node scripts/checks.js [--shared ../shared] [--seed N] [--large] [WORD...]
//
// Words choose runs by name. Only embedded state is checked at 50,000 products, unless --large asks for that everywhere.
// Where the folder is not there, the checks that need it are named and left out.
import { createJiti } from 'jiti';
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { keepScratchInMemory, scratchFolder } from '../test/support/scratch.js';
import { V8_FLAGS } from '../test/support/v8Flags.js';
import { oneProcess, processForEachSubgraph, twoInstances, twoWorkers } from './deployments.js';
import { programs } from './programs.js';
import { ADMIN_KEY, COMMAND } from './startServer.js';

const { values, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { shared: { type: 'string' }, seed: { type: 'string' }, large: { type: 'boolean' } },
});
const { shared = '../shared', seed = String(randomInt(1, 1e6)), large = false } = values;
const support = (name) => createJiti(import.meta.url).import(`../test/support/${name}.ts`);

keepScratchInMemory();
for (const { name, neededBy, provide } of programs) {
  if (neededBy('checks.redis.test.ts') && !(await provide(process.env))) throw new Error(`The checks need ${name}.`);
}

/** Output is held back, since two runs go at a time. */
async function run(script, ...args) {
  const child = spawn(process.execPath, [script, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [code] = await once(child, 'close');
  return { passed: code === 0, output };
}

const corpus = (folder) =>
  run(resolve(shared, 'checks/corpus.mjs'), resolve(shared, folder), process.execPath, ...V8_FLAGS, COMMAND);

let search;

async function paging(deploy, { products, redis, elasticsearch }) {
  const cwd = scratchFolder('check');
  const running = [];
  const start = async (starting) => running[running.push(await starting) - 1];
  try {
    const env = redis ? { REDIS_URL: (await start((await support('redis')).startRedis())).url } : {};
    const config = {};
    if (elasticsearch) {
      search ??= await (await support('opensearch')).useSearchServer({ heapMb: 1024, optimize: large });
      env.ELASTICSEARCH_URL = search.url;
      config.elasticsearch = { ...elasticsearch, indexPrefix: search.indexPrefix() };
    }
    const { url } = await deploy(start, { cwd, env, config });
    return await run(resolve(shared, 'checks/paging.mjs'), url, ADMIN_KEY, '--seed', seed, '--products', products);
  } finally {
    for (const one of running.reverse()) await one.stop();
    rmSync(cwd, { recursive: true, force: true });
  }
}

const products = large ? '50000' : '3000';
const scaledOut = (deploy, elasticsearch) => () => paging(deploy, { products, redis: true, elasticsearch });
/** Two that take about as long. The search server is the second's alone. */
const lanes = [
  {
    api: () => run('scripts/checkApi.js', resolve(shared, 'api')),
    compose: () => run('scripts/checkCompose.js'),
    'corpus of stores': () => corpus('stores'),
    'corpus of exports': () => corpus('exports'),
    mappings: () => run('scripts/checkMappings.js', resolve(shared, 'stores/large')),
    'WooCommerce replies': () => run('scripts/checkWooReplies.js', resolve(shared, 'stores')),
    'opening hours': () => run('scripts/checkOpeningHours.js', resolve(shared, 'stores/opening-hours/munich.txt')),
    package: () => run('scripts/checkPackage.js'),
    'sign-in vectors': () => run('scripts/checkSiwe.js', resolve(shared, 'specs/siwe')),
    'paging, embedded, two workers': () => paging(twoWorkers, { products }),
    'paging, Redis': scaledOut(oneProcess),
  },
  {
    'paging, a process for each subgraph on OpenSearch, bitmap filter': scaledOut(processForEachSubgraph, {}),
    'paging, two instances on OpenSearch, plain terms': scaledOut(twoInstances, { bitmapFilter: false }),
    'paging, two instances on OpenSearch, scan': scaledOut(twoInstances, { bitmapFilter: false, termsLimit: 100 }),
    'paging, embedded, 50,000': () => paging(oneProcess, { products: '50000' }),
  },
];

const NEEDS_NO_FOLDER = /^(compose|package)/;
const outcomes = [];
const leftOut = [];

async function runLane(runs) {
  for (const name of Object.keys(runs).filter((name) => chosen.every((word) => name.includes(word)))) {
    if (!existsSync(shared) && !NEEDS_NO_FOLDER.test(name)) {
      leftOut.push(name);
      continue;
    }
    const { passed, output } = await runs[name]().catch((error) => ({ passed: false, output: error.stack }));
    console.log(`\n${name} (seed ${seed}, ended at ${Math.round(process.uptime())} s)\n${output.trimEnd()}`);
    outcomes.push({ name, passed });
  }
}

await Promise.all(lanes.map(runLane));
await search?.stop();
const failed = outcomes.filter(({ passed }) => !passed);
for (const { name } of failed) console.log(`FAIL  ${name}`);
for (const name of leftOut) console.log(`Left out for want of ${shared}: ${name}`);
console.log(`checks: ${outcomes.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 || outcomes.length === 0 ? 1 : 0;
