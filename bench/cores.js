// One process beside two workers, over HTTP, on the built product: searches a second, CPU time and memory, and a search's
// p99 while an import runs or new operations are planned. This script shares the cores with the servers. Linux only.
//
//   node bench/cores.js [--products 20000] [--seconds 10] [--workers 1,2]
//
// It needs 6,000 products or more, to fill every page.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs, promisify } from 'node:util';
import { COMMAND, environment, startServer } from '../scripts/startServer.js';
import { STORE, STORE_FILE, TERMS, writeCatalog } from './support/catalog.js';
import { clientOf } from './support/client.js';
import { cpuSecondsOf, peakMegabytesOf, quantile, report } from './support/measure.js';

const option = (value) => ({ type: 'string', default: value });
const { values } = parseArgs({ options: { products: option('20000'), seconds: option('10'), workers: option('1,2') } });
const [products, seconds] = [Number(values.products), Number(values.seconds)];
const CONNECTIONS = 16;
const ROUNDS = 2;
/** Of what the first server can answer. Latency is measured at this load, on all of them. */
const LOAD = 1 / 4;
const PLANS_A_SECOND = 5;
const SELECTION =
  'nodes { id name priceRange { min max } } totalCount facets { name values { count facetValue { id } } }';

const root = mkdtempSync(join(tmpdir(), 'storeweave-bench-'));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const forSeconds =
  (length, end = performance.now() + 1000 * length) =>
  () =>
    performance.now() < end;
const importFile = (cwd, file) =>
  promisify(execFile)(process.execPath, [COMMAND, 'import', join(root, file), '--currency', 'EUR'], {
    cwd,
    env: environment(),
  });

let serial = 0;
let searchesASecond;
/** With a filter of its own, so that no cache answers. */
function search({ client }, selection = SELECTION) {
  const input = { storeIds: [STORE], term: TERMS[++serial % TERMS.length], price: { max: 100_000 + serial } };
  return client.fullPage(input, { selection });
}

async function start(workers) {
  const cwd = join(root, `workers-${workers}`);
  cpSync(join(root, 'shop'), cwd, { recursive: true });
  const { url, pid, stop } = await startServer(['--workers', workers], { cwd });
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return {
    name: workers === '1' ? 'one process' : `${workers} workers`,
    cwd,
    pid,
    children,
    stop,
    client: clientOf(url),
  };
}

async function saturate(server, length) {
  const cpu = () => [cpuSecondsOf(server.pid), sum(server.children.map(cpuSecondsOf))];
  const [before, goesOn] = [cpu(), forSeconds(length)];
  let count = 0;
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      for (; goesOn(); count++) await search(server);
    }),
  );
  const [primary, workers] = cpu().map((after, i) => after - before[i]);
  return { count, primary, workers };
}

/** At a steady rate, whether or not earlier ones have been answered, so that a stall counts for all who meet it. */
async function p99While(server, goesOn) {
  const times = [];
  for (let due = performance.now(); goesOn(); due += 1000 / searchesASecond) {
    await sleep(Math.max(due - performance.now(), 0));
    const sentAt = performance.now();
    times.push(search(server).then(() => performance.now() - sentAt));
  }
  return quantile(await Promise.all(times), 0.99);
}

async function p99During(server, work) {
  let isDone = false;
  return (await Promise.all([p99While(server, () => !isDone), work.finally(() => (isDone = true))]))[0];
}

async function sendNewOperations(server, length) {
  for (const goesOn = forSeconds(length); goesOn(); await sleep(1000 / PLANS_A_SECOND))
    await search(server, `${SELECTION} n${serial}: nodes { availability { available } }`);
}

const servers = [];
try {
  await writeCatalog(join(root, STORE_FILE), products);
  await writeCatalog(join(root, 'more.csv'), products / 2);
  await writeCatalog(join(root, 'few.csv'), 500);
  mkdirSync(join(root, 'shop'));
  writeFileSync(join(root, 'shop/storeweave.config.json'), JSON.stringify({ limits: { requestsPerMinute: false } }));
  await importFile(join(root, 'shop'), STORE_FILE);
  for (const workers of values.workers.split(',')) servers.push(await start(workers));

  const rounds = servers.map(() => []);
  for (const server of servers) await saturate(server, seconds);
  for (let round = 0; round < ROUNDS; round++)
    for (const [i, server] of servers.entries()) rounds[i].push(await saturate(server, seconds / ROUNDS));

  for (const [i, server] of servers.entries()) {
    const { name, pid, children } = server;
    const total = (key) => sum(rounds[i].map((round) => round[key]));
    searchesASecond ??= Math.ceil((LOAD * total('count')) / seconds);
    report(`${name}: searches`, total('count') / seconds, 'a second');
    report('  CPU time of the primary', (1000 * total('primary')) / total('count'), 'ms a search');
    report('  peak memory of the primary', peakMegabytesOf(pid), 'MB');
    if (children.length > 0) {
      report('  CPU time of the workers', (1000 * total('workers')) / total('count'), 'ms a search');
      report('  peak memory of each worker', sum(children.map(peakMegabytesOf)) / children.length, 'MB');
    }
    const idle = await p99While(server, forSeconds(seconds));
    const against = (what, busy) => report(`  ${what}`, busy / idle, `times (${busy.toFixed(1)} ms)`, 3);
    report(`  p99 at ${searchesASecond} searches a second`, idle, 'ms');
    // The first import loads the admin API and the readers of HTML.
    report('  during the first import, of 500', await p99During(server, importFile(server.cwd, 'few.csv')), 'ms');
    against('during an import', await p99During(server, importFile(server.cwd, 'more.csv')));
    // The first ones start the planner's thread.
    await p99During(server, sendNewOperations(server, seconds / 2));
    against(
      `with ${PLANS_A_SECOND} new operations a second`,
      await p99During(server, sendNewOperations(server, seconds)),
    );
  }
} finally {
  for (const server of servers) await server.stop();
  rmSync(root, { recursive: true, force: true });
}
