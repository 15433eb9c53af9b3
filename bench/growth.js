// How a request's CPU time grows with data that its answer does not need, over HTTP, on the built product. Linux only.
//
//   node bench/growth.js [variants] [facets] [holds] [merchants] [imports]
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { batches } from '../dist/platform/async/batches.js';
import { DAY, HOUR, SLOT } from '../dist/platform/time.js';
import { ADMIN_KEY, COMMAND, environment, startServer } from '../scripts/startServer.js';
import { writeCatalog } from './support/catalog.js';
import { placeOf, writeCity } from './support/city.js';
import { clientOf, postJson } from './support/client.js';
import { report } from './support/measure.js';

const MERCHANTS = 10_000;
const SCHEDULES = 2000;
const ZONES = ['Europe/Zurich', 'America/New_York', 'Asia/Kathmandu', 'Australia/Sydney'];

const wants = (part) => process.argv.length === 2 || process.argv.includes(part);
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const dayAt = (days, hours) => (Math.floor(Date.now() / DAY) + days) * DAY + hours * HOUR;

const folder = mkdtempSync(join(tmpdir(), 'storeweave-bench-'));
writeFileSync(join(folder, 'storeweave.config.json'), JSON.stringify({ limits: { requestsPerMinute: false } }));
const files = writeCity(folder, wants('merchants') ? MERCHANTS : 10);
const server = await startServer([...files, '--currency', 'EUR'], { cwd: folder });
const client = clientOf(server.url);

/** Of all the server's threads. */
function cpuMs() {
  const tasks = `/proc/${server.pid}/task`;
  return readdirSync(tasks).reduce((ms, id) => ms + parseInt(readFileSync(`${tasks}/${id}/schedstat`)) / 1e6, 0);
}

/** Of the thread that serves. Unlike the clock, it leaves out the time in which another process had the core. */
const servingMs = () => parseInt(readFileSync(`/proc/${server.pid}/schedstat`)) / 1e6;

/** Takes turns between a base and the case that is held against it, once the server's jobs are done. */
async function compare(name, base, grown, rounds = 60) {
  for (let before = -Infinity; cpuMs() - before > 10; await sleep(500)) before = cpuMs();
  const times = [[], []];
  for (let round = 0; round < 2 * rounds; round++) {
    for (const [side, run] of [base, grown].entries()) {
      const before = cpuMs();
      await run(round);
      // The kernel adds a thread's time when it stops running.
      await sleep(2);
      if (round >= rounds) times[side].push(cpuMs() - before);
    }
  }
  const [small, large] = times.map((all) => all.sort((a, b) => a - b)[rounds >> 1]);
  report(name, large / small, `times (${large.toFixed(1)} and ${small.toFixed(1)} ms)`);
}

async function admin(query, variables) {
  const { data } = await postJson(
    `${server.url}/admin/graphql`,
    { query, variables },
    { 'x-admin-api-key': ADMIN_KEY },
  );
  const refused = Object.values(data)
    .flat()
    .find(({ message }) => message);
  if (refused) throw new Error(refused.message);
}

async function write(field, type, entries, size) {
  const query = `mutation($entries: [${type}!]!) { ${field}: $entries) { ... on ErrorResult { message } } }`;
  for (const some of batches(entries, size)) await admin(query, { entries: some });
}

async function fillStore(storeId, count, make, size) {
  const products = list(count, (n) => ({ externalId: `p${n}`, name: `Product ${n}`, ...make(n) }));
  await write(`upsertProducts(storeId: "${storeId}", products`, 'ProductInput', products, size);
  return { storeIds: [storeId] };
}

async function variants() {
  const variantOf = (n) => ({
    options: [
      { name: 'Width', value: `${n % 40}` },
      { name: 'Length', value: `${Math.floor(n / 40)}` },
    ],
    price: 1000 + 50 * (n % 40),
    currencyCode: 'EUR',
  });
  const store = (count) => fillStore(`variants-${count}`, 25, () => ({ variants: list(count, variantOf) }), 2);
  const pages = [await store(100), await store(1000)].map((input) => () => client.fullPage(input));
  await compare('24 cards, at 1,000 against 100 variants', ...pages);
}

/** Both stores have 1,200 products with 50 values each. */
async function facets() {
  const productOf = (values) => (n) => ({
    facetValues: list(50, (i) => ({ facet: 'Fits', name: `m${((50 * n + i) * 7919) % values}` })),
    variants: [{ price: 1000, currencyCode: 'EUR' }],
  });
  const store = (values) => fillStore(`values-${values}`, 1200, productOf(values), 200);
  const stores = [await store(6000), await store(60_000)];
  const selection = 'nodes { id name } totalCount facets { name values { count facetValue { id name } } }';
  const pages = (filterOf) =>
    stores.map((input) => async (round) => {
      const { facets } = await client.search({ ...input, ...filterOf(round) }, { selection });
      if (facets?.[0]?.values.length !== 20) throw new Error(`not a full facet: ${JSON.stringify(facets)}`);
    });
  await compare('a facet page, at 60,000 against 6,000 values', ...pages(() => ({})), 20);
  await compare('  with a new filter each time', ...pages((round) => ({ price: { max: 2000 + round } })), 20);
}

/** The holds are spread over the 16 slots of an evening. */
async function holds() {
  const hold = (merchantId, n) =>
    `h${n}: holdSlot(merchantId: "${merchantId}", start: $s${n % 16}, quantity: 1) { ... on ErrorResult { message } }`;
  async function take(merchantId, count) {
    const starts = list(Math.min(count, 16), (n) => [`s${n}`, new Date(dayAt(1, 18) + n * SLOT)]);
    const fields = list(count, (n) => hold(merchantId, n)).join(' ');
    await admin(`mutation(${starts.map(([name]) => `$${name}: DateTime!`)}) { ${fields} }`, Object.fromEntries(starts));
  }
  async function merchantWith(count) {
    const id = await fillStore(`holds-${count}`, 1, () => ({ variants: [{ price: 1, currencyCode: 'EUR' }] }), 1);
    for (let taken = 0; taken < count; taken += 20) await take(id.storeIds[0], 20);
    return () => take(id.storeIds[0], 1);
  }
  await compare('a hold, at 5,000 against 500 holds', await merchantWith(500), await merchantWith(5000), 30);
}

async function merchants() {
  const time = (quarters) => new Date(quarters * SLOT).toISOString().slice(11, 16);
  const schedules = list(SCHEDULES, (n) => ({
    merchantId: `city:m${n}`,
    timeZone: ZONES[n % ZONES.length],
    openingHours: `Mo-Fr ${time(24 + (n % 40))}-${time(68 + Math.floor(n / 40))}; Sa 10:00-16:00; PH off`,
    country: 'CH',
  }));
  await write('setSchedules(schedules', 'ScheduleInput', schedules, 1000);
  async function page(round, at, more = '') {
    const query = `query($input: MerchantSearchInput) { searchMerchants(input: $input, first: 24) {
      ... on MerchantConnection { nodes { id name } ${more} } ... on ErrorResult { message } } }`;
    // A shopper somewhere else each time, so that no cache answers.
    const near = { ...placeOf(MERCHANTS + round, 0.3), radiusMeters: 10_000 };
    const input = { near, sort: 'DISTANCE', availableAt: new Date(at) };
    const { data } = await postJson(`${server.url}/graphql`, { query, variables: { input } });
    if (data.searchMerchants.nodes?.length !== 24) throw new Error(`not a full page: ${JSON.stringify(data)}`);
  }
  const tonight = (round) => page(round, dayAt(1, 19));
  await compare('merchants with totalCount, against without', tonight, (n) => page(n, dayAt(1, 19), 'totalCount'));
  await compare('the first search of a week, against a page', tonight, (n) => page(n, dayAt(21 + 7 * n, 19)), 5);
}

/** A search's time is all that the serving thread does between its request and its reply. */
async function imports() {
  async function importing(store, products) {
    await writeCatalog(join(folder, `${store}.csv`), products);
    const args = [COMMAND, 'import', `${store}.csv`, '--currency', 'EUR'];
    await promisify(execFile)(process.execPath, args, { cwd: folder, env: environment() });
  }
  async function p99While(goesOn) {
    const times = [];
    while (goesOn(times.length)) {
      const before = servingMs();
      await client.fullPage({ storeIds: ['first'], term: 'lantern' });
      await sleep(2);
      times.push(servingMs() - before);
    }
    return times.sort((a, b) => a - b)[Math.floor(times.length * 0.99)];
  }
  await importing('first', 1000);
  await p99While((count) => count < 300);
  const idle = await p99While((count) => count < 300);
  let isDone = false;
  const [busy] = await Promise.all([p99While(() => !isDone), importing('second', 5000).finally(() => (isDone = true))]);
  report(
    "a search's p99 during an import, against idle",
    busy / idle,
    `times (${busy.toFixed(1)} and ${idle.toFixed(1)} ms)`,
  );
}

try {
  for (const part of [variants, facets, holds, merchants, imports]) if (wants(part.name)) await part();
} finally {
  await server.stop();
  rmSync(folder, { recursive: true, force: true });
}
