// What the dearest operations that the default limits let in cost the server, and what they do to another shopper.
// It runs on the demo and on a large catalog, with 5,000 stores, 200 merchants with slots, and a product of 1,000 variants.
//
//   node bench/fairness.js [--only demo|large] [--products 100000] [--seeds 60] [--seconds 8] [--folder DIR] [--verbose]
//
// With --folder, the data stays there and the next run skips the import.
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { createJiti } from 'jiti';
import { setMaxListeners } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { request } from 'undici';
import { ADMIN_KEY, startServer } from '../scripts/startServer.js';
import { STORE_FILE, writeCatalog } from './support/catalog.js';
import { postJson } from './support/client.js';
import { peakMegabytesOf, report, settledCpuSecondsOf } from './support/measure.js';

const { generateShopOperation, knownDearOperations, sendLargestAdmitted } = await createJiti(import.meta.url).import(
  '../test/support/shopOperations.ts',
);

const LIMITS = { cpuMs: 1000, holdMs: 100, slowdown: 3, megabytes: 512 };
const CONNECTIONS = 16;
const { values: flags } = parseArgs({
  options: {
    only: { type: 'string' },
    products: { type: 'string', default: '100000' },
    seeds: { type: 'string', default: '60' },
    seconds: { type: 'string', default: '8' },
    folder: { type: 'string' },
    verbose: { type: 'boolean', default: false },
  },
});

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
let clients = 0;
const newAddress = () => `10.0.${++clients >> 8}.${clients & 255}`;

async function addExtremes(url) {
  async function write(field, argument, type, entries, store = '') {
    const query = `mutation($all: [${type}!]!) { results: ${field}(${store} ${argument}: $all) { ... on ErrorResult { message } } }`;
    const headers = { 'x-admin-api-key': ADMIN_KEY };
    const { data } = await postJson(`${url}/admin/graphql`, { query, variables: { all: entries } }, headers);
    const refused = data.results.find(({ message }) => message);
    if (refused) throw new Error(refused.message);
  }
  for (let from = 0; from < 5000; from += 1000)
    await write(
      'upsertStores',
      'stores',
      'StoreInput',
      list(1000, (i) => ({ id: `s${from + i}`, name: `Store ${from + i}` })),
    );
  const variant = (sku) => ({ sku, price: 100, currencyCode: 'USD' });
  const products = list(200, (i) => ({
    externalId: `p${i}`,
    name: `Hamper ${i}`,
    merchantId: `m${i}`,
    variants: list(i === 0 ? 1000 : 2, (n) => variant(`p${i}-${n}`)),
  }));
  await write('upsertProducts', 'products', 'ProductInput', products, 'storeId: "s0"');
  const schedule = (i) => ({
    merchantId: `m${i}`,
    openingHours: `00:00-23:${15 * (i % 4) || '00'}`,
    timeZone: 'Europe/Zurich',
  });
  await write('setSchedules', 'schedules', 'ScheduleInput', list(200, schedule));
  await write(
    'setSlotRules',
    'rules',
    'SlotRulesInput',
    list(200, (i) => ({ merchantId: `m${i}`, capacity: 5 })),
  );
}

async function sampleData(url) {
  const query = `{ stores { id } search(first: 1000) { ... on ProductConnection {
    nodes { id name } facets { values(first: 10) { facetValue { id } } } } } }`;
  const { stores, search } = (await postJson(`${url}/graphql`, { query })).data;
  return {
    now: Date.now(),
    productIds: ['s0:p0', ...search.nodes.map(({ id }) => id)],
    merchantIds: list(200, (i) => `m${i}`),
    storeIds: stores.map(({ id }) => id),
    facetValueIds: search.facets.slice(0, 20).flatMap(({ values }) => values.map(({ facetValue }) => facetValue.id)),
    terms: search.nodes.flatMap(({ name }) => name.split(' ').slice(0, 2)),
  };
}

async function send(url, operation, address, signal) {
  const headers = { 'content-type': 'application/json', 'x-forwarded-for': address };
  const { body } = await request(`${url}/graphql`, {
    method: 'POST',
    headers,
    body: JSON.stringify(operation),
    signal,
  });
  // To parse a large result would take the core from the server, and delay the timing of the bystander.
  const chunks = await body.toArray();
  const isSmall = chunks.length === 1 && chunks[0].length < 4000;
  return isSmall ? JSON.parse(chunks[0]) : {};
}

/** Each operation is sent once, by a client of its own, so it meets cold caches and no rate limit. */
async function measureEach({ url, pid }, probe, operations) {
  const measured = [];
  for (const [name, given] of operations) {
    let cost;
    const { operation, code } = await sendLargestAdmitted(given, async (attempt) => {
      const before = await probe();
      const reply = await send(url, attempt, newAddress());
      const { cpuMs, holdMs } = await probe();
      cost = { cpuMs: cpuMs - before.cpuMs, holdMs: Math.max(holdMs, cost?.holdMs ?? 0) };
      return reply;
    });
    measured.push({ name, operation, code, ...cost });
    if (!flags.verbose) continue;
    const { cpuMs, holdMs } = cost;
    const shape = operation.query.replaceAll('__typename', '').replace(/\s+/g, ' ').slice(0, 260);
    console.log(
      `${name}: ${cpuMs.toFixed(0)} ms, held ${holdMs.toFixed(0)}, peak ${peakMegabytesOf(pid).toFixed(0)} MB, ${code ?? 'served'} ${cpuMs > 500 || holdMs > 80 ? shape : ''}`,
    );
  }
  return measured;
}

/** The times of a shopper's searches, each with the moment of its start. They are spaced out, as a shopper's are. */
async function browse(url, terms, seconds) {
  const query = `query($term: String) { search(input: { term: $term }) { ... on ProductConnection {
    nodes { id name priceRange { min } availability { available } } pageInfo { endCursor } } } }`;
  const [address, searches] = [newAddress(), []];
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; await sleep(20)) {
    const at = performance.now();
    const variables = { term: terms[searches.length % 10] };
    await postJson(`${url}/graphql`, { query, variables }, { 'x-forwarded-for': address });
    searches.push({ at, ms: performance.now() - at });
  }
  return searches;
}

async function measureBystander(url, terms, operation) {
  const seconds = Number(flags.seconds);
  await browse(url, terms, seconds / 4);
  const idle = median((await browse(url, terms, seconds / 2)).map(({ ms }) => ms));
  const flood = { address: newAddress(), limitedAt: Infinity };
  const over = new AbortController();
  setMaxListeners(2 * CONNECTIONS, over.signal);
  const connections = list(CONNECTIONS, async () => {
    while (!over.signal.aborted) {
      const { errors } = await send(url, operation, flood.address, over.signal).catch((error) => {
        if (!over.signal.aborted) throw error;
        return {};
      });
      if (errors?.[0].extensions.code !== 'RATE_LIMITED') continue;
      flood.limitedAt = Math.min(flood.limitedAt, performance.now());
      await sleep(1000);
    }
  });
  const searches = await browse(url, terms, seconds);
  over.abort();
  await Promise.all(connections);
  // Once the flood is refused the server is idle again, which would flatter the figure.
  const during = searches.filter(({ at }) => at < flood.limitedAt).map(({ ms }) => ms);
  report("  another shopper's median search, idle", idle, 'ms');
  report(
    `  while one address sends the dearest on ${CONNECTIONS} connections`,
    median(during) / idle,
    'times',
    LIMITS.slowdown,
  );
}

async function run(title, folder, argumentsOf) {
  console.log(title);
  const isNew = !existsSync(folder);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ logLevel: 'warn', trustedProxies: ['127.0.0.1'] }));
  const socket = join(folder, 'probe.sock');
  rmSync(socket, { force: true });
  const probe = () => json(connect(socket));
  // Node gives its heap half of a container's memory, and sees no container here.
  const options = `--max-old-space-size=${LIMITS.megabytes / 2} --import ${new URL('support/probe.js', import.meta.url)}`;
  const server = await startServer([...(await argumentsOf(isNew)), '--config', 'config.json'], {
    cwd: folder,
    env: { NODE_OPTIONS: options, PROBE_SOCKET: socket },
  });
  try {
    const { url } = server;
    if (isNew) await addExtremes(url);
    // Otherwise the upkeep after an import would count as a request's CPU time.
    await settledCpuSecondsOf(server.pid);
    report('  peak memory before the first operation', peakMegabytesOf(server.pid), 'MB');
    const schema = buildClientSchema((await postJson(`${url}/graphql`, { query: getIntrospectionQuery() })).data);
    const data = await sampleData(url);
    const generated = (from, count) =>
      list(count, (i) => [`seed ${from + i}`, generateShopOperation(schema, from + i, data)]);
    // Code that has never run is not compiled yet, and a server pays for that only once.
    for (const [, operation] of generated(-8, 8))
      await sendLargestAdmitted(operation, (one) => send(url, one, newAddress()));

    const all = await measureEach(server, probe, [...knownDearOperations(data), ...generated(1, Number(flags.seeds))]);
    const [dearest, longest] = ['cpuMs', 'holdMs'].map((key) => all.toSorted((a, b) => b[key] - a[key])[0]);
    const count = (code) => all.filter((one) => one.code === code).length;
    console.log(
      `  ${all.length} operations: ${count(undefined)} served, ${count('WORK_LIMIT_EXCEEDED')} stopped, the rest refused`,
    );
    report(`  most CPU time (${dearest.name})`, dearest.cpuMs, 'ms', LIMITS.cpuMs);
    report(`  longest hold of the event loop (${longest.name})`, longest.holdMs, 'ms', LIMITS.holdMs);
    if (Number(flags.seconds) > 0) await measureBystander(url, data.terms, dearest.operation);
    report('  peak memory of the server', peakMegabytesOf(server.pid), 'MB', LIMITS.megabytes);
  } finally {
    await server.stop();
  }
}

const root = flags.folder ? resolve(flags.folder) : mkdtempSync(join(tmpdir(), 'storeweave-bench-'));
try {
  if (flags.only !== 'large') await run('The demo', join(root, 'demo'), () => ['--demo']);
  const [products, folder] = [Number(flags.products), join(root, 'large')];
  if (flags.only !== 'demo') {
    await run(`${products.toLocaleString('en')} products`, folder, async (isNew) => {
      if (isNew) await writeCatalog(join(folder, STORE_FILE), products);
      return isNew ? [STORE_FILE, '--currency', 'USD'] : [];
    });
  }
} finally {
  if (!flags.folder) rmSync(root, { recursive: true });
}
