import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { createClient } from 'graphql-sse';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { DAY } from '../../../platform/time.ts';
import { addFor, checkOut } from '../../subgraphs/checkout/Bistros.ts';
import { Buyer, variantOf } from '../../subgraphs/checkout/Buyer.ts';
import { product } from '../../support/Client.ts';
import { freePort } from '../../support/freePort.ts';
import { ModelServer } from '../../support/standIns/ModelServer.ts';
import { Workspace } from '../../support/Storeweave.ts';
import { until } from '../../support/until.ts';

const table = (...rows) => ['name,sku,price (USD),stock', ...rows, ''].join('\n');
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, i) => work(i)));

const workspace = new Workspace();
let server;
let metricsPort;
let model;

const log = (of = server) =>
  of.stderr
    .split('\n')
    .slice(0, -1)
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
const workersOf = (of = server) =>
  log(of).flatMap(({ msg, pid }) => (msg === 'ready' && pid !== of.child.pid ? pid : []));

/** Each on a connection of its own, so that the workers take turns. */
async function send(path, body, headers) {
  const options = { method: 'POST', agent: false, headers: { 'content-type': 'application/json', ...headers } };
  const [response] = await once(request(server.url + path, options).end(JSON.stringify(body)), 'response');
  return json(response);
}

/** Repeats a check until each of the two newest workers has passed it. */
async function onBoth(check) {
  const waiting = new Set(workersOf().slice(-2));
  while (waiting.size > 0) {
    const requestId = `${Math.random()}`;
    const headers = { 'x-request-id': requestId };
    await check(Object.create(server, { send: { value: (path, body) => send(path, body, headers) } }));
    waiting.delete((await until(() => log().find((line) => line.requestId === requestId))).pid);
  }
}

async function metric(pattern) {
  const text = await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text();
  return Number(pattern.exec(text)?.[1]);
}

beforeAll(async () => {
  metricsPort = await freePort();
  model = await ModelServer.start();
  workspace.write('storeweave.config.json', {
    workers: 2,
    metrics: { port: metricsPort },
    stores: [{ id: 'eat', platform: 'push', orders: { payment: ['at-venue'] } }],
    slotRules: [{ merchantId: 'eat:anna', capacity: 1 }],
    models: { embeddings: model.settings() },
    trustedProxies: ['127.0.0.1'],
    limits: { requestsPerMinute: 1000, unsignedCallsPerMinute: 1 },
  });
  server = await workspace.listen(['serve', workspace.write('shop.csv', table('Anvil,A,10,5', 'Bell,B,20,5'))]);
  server.send = send;
}, 150_000);
afterAll(async () => {
  await workspace.remove();
  model.close();
});

test('there is one greeting, and both workers serve what the primary has imported', async () => {
  expect(server.stdout.match(/is ready|2 products/g)).toEqual(['2 products', 'is ready']);
  expect(workersOf()).toHaveLength(2);
  expect(await server.readiness()).toEqual({ status: 'ready' });
  await onBoth(async (worker) => expect(await worker.walk({ sort: 'NAME_ASC' })).toEqual(['A', 'B']));
});

test("a command's import and a change of stock show on both at once, and a cursor keeps its snapshot", async () => {
  const input = { sort: 'NAME_ASC', storeIds: ['shop'] };
  const after = (await server.search(input, { first: 1 })).pageInfo.endCursor;
  workspace.write('shop.csv', table('Anvil,A,10,5', 'Bell,B,20,5', 'Cup,C,1,5'));
  expect((await workspace.run(['import', 'shop.csv'])).stdout).toContain('3 products');
  await server.setStock({ A: 0 });
  await onBoth(async (worker) => expect(await worker.walk(input)).toEqual(['B', 'C']));
  await onBoth(async (worker) => expect(await worker.walk(input, 10, after)).toEqual(['B']));
});

test('the primary hears that its workers have shoppers, and asks an import for small batches', async () => {
  await until(async () => {
    await send('/graphql', { query: '{ __typename }' });
    const { importSettings } = await server.admin('{ importSettings(storeId: "shop") { batchSize } }');
    return importSettings.batchSize === 100;
  });
});

test('an upload and a backup stream through a worker', async () => {
  const upload = (headers) =>
    fetch(`${server.url}/admin/import?storeId=more`, { method: 'POST', headers, body: table('Drum,D,1,1') });
  expect((await upload({})).status).toBe(401);
  expect(await (await upload({ 'x-admin-api-key': server.adminKey })).json()).toMatchObject({ counts: { created: 1 } });
  expect((await workspace.run(['backup', 'shop.gz'])).code).toBe(0);
  expect(existsSync(join(workspace.folder, 'shop.gz'))).toBe(true);
});

test("the primary is told each client's own address", async () => {
  const call = async (address) => (await send('/webhooks/none', {}, { 'x-forwarded-for': address })).errors[0];
  const codes = [await call('192.0.2.1'), await call('192.0.2.1'), await call('192.0.2.2')];
  expect(codes.map(({ extensions }) => extensions.code)).toEqual(['NOT_FOUND', 'RATE_LIMITED', 'NOT_FOUND']);
});

test('of shoppers on both workers, one gets the last item, once, and subscribers hear of it', async () => {
  const variants = [{ sku: 'cake', price: 500, currencyCode: 'USD', stock: { quantity: 1 } }];
  await server.upsert([product('cake', { variants })], 'eat');
  const cake = await variantOf(server, 'eat:cake');
  const buyers = await times(6, () => Buyer.guest(server));
  for (const buyer of buyers) expect(await addFor(buyer, cake)).toMatchObject({ totalQuantity: 1 });
  const query = 'subscription { availabilityChanged(productIds: ["eat:cake"]) { availability { available } } }';
  const streams = [0, 1].map(() => createClient({ url: `${server.url}/graphql`, retryAttempts: 0 }).iterate({ query }));
  const events = streams.map((stream) => stream.next());
  await until(async () => (await metric(/^storeweave_subscriptions_open (\d+)/m)) === 2);

  const checkouts = await times(2 * buyers.length, (i) => checkOut(buyers[i >> 1], {}, { key: 'press' }));
  const codes = checkouts.flatMap(({ results = [] }) => results.flatMap(({ outcome }) => outcome.code ?? []));
  expect(new Set(codes).size).toBe(1);
  const { storeOrders } = await server.admin('{ storeOrders(storeId: "eat") { nodes { code } } }');
  expect(storeOrders.nodes).toEqual([{ code: codes[0] }]);
  for (const event of events) expect((await event).value.data.availabilityChanged.availability.available).toBe(false);
  await Promise.all(streams.map((stream) => stream.return()));
});

test('of holds on both workers, one gets the last place, and neither then offers its slot', async () => {
  await server.upsert([product('soup', { merchantId: 'eat:anna' })], 'eat');
  const start = new Date(Date.now() + DAY).toISOString();
  const offered = async (worker) =>
    (await worker.search({ merchantIds: ['eat:anna'], availableAt: start })).nodes.length;
  await onBoth(async (worker) => expect(await offered(worker)).toBe(1));
  const query = `mutation { holdSlot(merchantId: "eat:anna", start: "${start}") { __typename } }`;
  const replies = await times(6, (i) => send('/graphql', { query }, { 'x-forwarded-for': `192.0.2.${10 + i}` }));
  const outcomes = replies.map(({ data }) => data.holdSlot.__typename).sort();
  expect(outcomes).toEqual([...Array(5).fill('SlotFullError'), 'SlotHold']);
  await onBoth(async (worker) => expect(await offered(worker)).toBe(0));
});

test('both find a product by the vector that the primary has stored', async () => {
  await server.upsert([product('sofa', { name: 'Sofa' })], 'eat');
  const nearest = async (worker) => (await worker.search({ term: 'settee', ranking: 'VECTORS' })).nodes[0]?.externalId;
  await until(async () => (await nearest(server)) === 'sofa');
  await onBoth(async (worker) => expect(await nearest(worker)).toBe('sofa'));
});

test('the rate limit counts what a client sends to either', async () => {
  const batch = Array.from({ length: 25 }, () => ({ query: '{ __typename }' }));
  let answered = 0;
  while (Array.isArray(await send('/graphql', batch, { 'x-forwarded-for': '192.0.2.3' }))) answered += batch.length;
  expect(answered).toBeLessThanOrEqual(1000);
  expect(answered).toBeGreaterThan(900);
});

test('a publish returns once both serve the new schema, and a purge once neither serves a kept answer', async () => {
  let motto = 'Old';
  const subgraph = createServer((_, response) => {
    response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'public, max-age=600' });
    response.end(JSON.stringify({ data: { motto } }));
  }).unref();
  await once(subgraph.listen(0, '127.0.0.1'), 'listening');
  const sdl = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3") type Query { motto: String }';
  const { published } = await server.admin(
    `mutation ($input: PublishSubgraphInput!) {
      published: publishSubgraph(input: $input) { ... on SubgraphChanged { pendingInstances } ... on ErrorResult { message } } }`,
    { input: { name: 'mottos', sdl, url: `http://127.0.0.1:${subgraph.address().port}` } },
  );
  expect(published).toEqual({ pendingInstances: 0 });
  const bothSay = (wanted) =>
    onBoth(async (worker) => expect(await worker.query('{ motto }')).toEqual({ motto: wanted }));
  await bothSay('Old');
  motto = 'New';
  await bothSay('Old');
  await send('/admin/cache/purge', { subgraph: 'mottos' }, { 'x-admin-api-key': server.adminKey });
  await bothSay('New');
  subgraph.close().closeAllConnections();
});

test('a worker that is killed is replaced, and the counts of the whole server stay', async () => {
  const counted = () => metric(/^storeweave_operation_duration_seconds_count\{.*name="Counted".*\} (\d+)/m);
  await times(10, () => server.query('query Counted { stores { id } }'));
  expect(await counted()).toBe(10);
  process.kill(workersOf()[0], 'SIGKILL');
  await until(() => workersOf().length === 3, 120_000);
  await onBoth(async (worker) => expect(await worker.walk({ storeIds: ['more'] })).toEqual(['D']));
  expect(await counted()).toBe(10);
}, 150_000);

test('a stop lets a request under way finish, and ends every process', async () => {
  const headers = { 'content-type': 'application/json', expect: '100-continue' };
  const slow = request(`${server.url}/graphql`, { method: 'POST', agent: false, headers });
  await once(slow, 'continue');
  const stopped = server.stop();
  const [response] = await once(slow.end(JSON.stringify({ query: 'mutation { startSession { token } }' })), 'response');
  expect(await json(response)).toEqual({ data: { startSession: { token: expect.any(String) } } });
  expect((await stopped).code).toBe(0);
  expect(log().filter(({ msg }) => msg === 'stopped')).toHaveLength(3);
});

test('a primary that is killed takes its workers with it', async () => {
  server = await workspace.listen(['serve', '--workers', '2']);
  // The workers share its output, which closes only with the last of them.
  await server.stop('SIGKILL');
  await expect(fetch(`${server.url}/health`)).rejects.toThrow();
}, 150_000);
