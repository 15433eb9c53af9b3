import { afterAll, afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { getNamedType, getNullableType, isAbstractType, isListType, isObjectType, parse, validate } from 'graphql';
import { composeShipped } from '../../gateway/composition/compose.ts';
import { Prices } from '../../gateway/guards/cost.ts';
import { mountGateway } from '../../gateway/mountGateway.ts';
import { Annotations } from '../../gateway/supergraph.ts';
import { WorkScheduler } from '../../platform/async/scheduling.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { createHttpServer } from '../../platform/http/server.ts';
import { subgraphRoute } from '../../platform/subgraph/host/subgraphRoute.ts';
import { RemoteSubgraph } from '../../platform/subgraph/remote/RemoteSubgraph.ts';
import { SharedWork, WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import { MINUTE } from '../../platform/time.ts';
import { product } from '../support/Client.ts';
import { openFixedApis } from '../support/openFixedApis.ts';
import { Shop } from '../support/Shop.ts';
import { generateShopOperation, knownDearOperations, sendLargestAdmitted } from '../support/shopOperations.ts';
import { until } from '../support/until.ts';

/** A tenth of the default, so that what reaches it is quick. */
const COST = 50_000;
const BUDGET = 1.5 * COST;
const SHOPPER = { role: 'shopper', requestId: 'request', client: 'client' };
const VARIANTS_SQUARED = '{ product(id: "shop:p0") { variants { product { variants { id } } } } }';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const MANY_WORDS = list(64, (i) => `w${i}x`).join(' ');
const codeOf = ({ errors }) => errors?.[0].extensions.code;
let shop, server, url, apis, data;
/** The budget of the last call to a subgraph. */
let budget;

beforeAll(async () => {
  shop = await Shop.open({ config: { limits: { cost: COST, costPerMinute: 10 * BUDGET } } });
  const variants = list(300, (i) => ({ sku: `v${i}`, price: 1, currencyCode: 'USD' }));
  const others = list(599, (i) => product(`p${i + 1}`, { price: 2 + i, brand: `b${i % 9}`, name: `wool ${i % 7}` }));
  await shop.upsert([product('p0', { variants, description: 'long '.repeat(20_000) }), ...others]);
  await shop.write(
    'upsertStores',
    'stores',
    'StoreInput',
    list(500, (i) => ({ id: `s${i}`, name: `Store ${i}` })),
  );
  const rare = { brand: 'rare', description: MANY_WORDS };
  await shop.upsert(
    list(1000, (i) => product(`o${i}`, i % 100 ? { brand: 'common' } : rare)),
    'other',
  );
  await shop.setSchedule('shop', '24/7');
  data = {
    now: shop.now + 60 * MINUTE,
    productIds: list(600, (i) => `shop:p${i}`),
    merchantIds: ['shop'],
    storeIds: ['shop', ...list(500, (i) => `s${i}`)],
    facetValueIds: list(9, (i) => `brand:b${i}`),
    terms: ['wool', '1', '2'],
  };
  const { platform } = shop;
  const subgraphs = SUBGRAPH_NAMES.map((name) => ({
    name,
    execute(request, caller) {
      budget = request.budget ?? budget;
      return shop[name].subgraph.execute(request, caller);
    },
  }));
  apis = await openFixedApis(subgraphs, platform);
  server = createHttpServer({ logger: platform.logger, ready: async () => {} });
  await mountGateway(server, { platform, adminKey: shop.adminKey, subgraphs, apis });
  url = await server.listen({ host: '127.0.0.1', port: 0 });
});
afterEach(() => {
  jest.restoreAllMocks();
  shop.now += MINUTE;
});
afterAll(async () => {
  server.server.closeAllConnections();
  await server.close();
  await shop.close();
});

let addresses = 0;
const post = (payload, remoteAddress = `10.0.${++addresses >> 8}.${addresses & 255}`) =>
  server.inject({ method: 'POST', url: '/graphql', payload, remoteAddress });
const send = async (payload) => (await post(payload)).json();

test('every list, search and count of the shop schema has a price', () => {
  const prices = new Prices(new Annotations(composeShipped(SUBGRAPH_NAMES).shop));
  const membersOf = (type) => (isAbstractType(type) ? prices.schema.getPossibleTypes(type) : [type]);
  const fields = Object.values(apis.shop.executor.schema.getTypeMap())
    .filter((type) => isObjectType(type) && !type.name.startsWith('__'))
    .flatMap(({ name }) => Object.values(prices.schema.getType(name).getFields()).map((field) => ({ name, field })));
  const sizedFromAbove = fields.flatMap(({ field }) =>
    membersOf(getNamedType(field.type)).flatMap(({ name }) =>
      (prices.of(field).sizing?.sizedFields ?? []).map((below) => `${name}.${below}`),
    ),
  );
  const isSearch = ({ args }) => args.some(({ name, type }) => name === 'term' || /SearchInput/.test(String(type)));
  const resultsOfSearches = fields.flatMap(({ field }) => (isSearch(field) ? membersOf(getNamedType(field.type)) : []));
  const unpriced = fields.filter(({ name, field }) => {
    const { weight, sizing } = prices.of(field);
    const isCount =
      resultsOfSearches.some((type) => type.name === name) && /^(total|facets|priceRange)/.test(field.name);
    if ((isSearch(field) || isCount) && weight < 100) return true;
    return isListType(getNullableType(field.type)) && !sizing && !sizedFromAbove.includes(`${name}.${field.name}`);
  });
  expect(unpriced.map(({ name, field }) => `${name}.${field.name}`)).toEqual([]);
  expect(fields.filter(({ field }) => isSearch(field)).length).toBeGreaterThanOrEqual(6);
});

test('no generated operation gets more work done than its budget pays for', async () => {
  const [scan, tally, records] = ['scan', 'tally', 'records'].map((name) => jest.spyOn(shop.engine, name));
  // The rate limit is also charged the time of planning, which depends on the machine.
  jest.spyOn(apis.shop.rateLimit, 'charge').mockResolvedValue(undefined);
  const valuesIn = (value) =>
    typeof value === 'object' && value ? Object.values(value).reduce((sum, one) => sum + valuesIn(one), 1) : 1;
  const generated = list(60, (seed) => [`seed ${seed}`, generateShopOperation(apis.shop.executor.schema, seed, data)]);
  const outcomes = new Set();
  for (const [name, operation] of [...knownDearOperations(data), ...generated]) {
    expect([name, validate(apis.shop.executor.schema, parse(operation.query))]).toEqual([name, []]);
    for (const spy of [scan, tally, records]) spy.mockClear();
    let reply;
    const { code } = await sendLargestAdmitted(operation, async (one) => (reply = await send(one)));
    outcomes.add(code);
    // What was done, seen from outside the budget, at the least that each can cost.
    const ids = records.mock.calls.flatMap(([asked]) => asked).length;
    const work = 200 * (scan.mock.calls.length + tally.mock.calls.length) + 10 * ids + valuesIn(reply.data);
    expect([name, work <= BUDGET]).toEqual([name, true]);
  }
  expect([...outcomes].sort()).toEqual(['COST_TOO_HIGH', 'WORK_LIMIT_EXCEEDED', undefined]);
}, 120_000);

describe('a request that has spent its budget', () => {
  test.each([
    ['lists that are longer than was assumed', VARIANTS_SQUARED],
    ['a long text many times', `{ product(id: "shop:p0") { ${list(60, (i) => `a${i}: description`).join(' ')} } }`],
  ])('gets one coded error for %s', async (_, query) => {
    const { data: result, errors } = await send({ query });
    expect([result, errors.map(({ extensions }) => extensions.code)]).toEqual([null, ['WORK_LIMIT_EXCEEDED']]);
    expect(budget.spent).toBeLessThan(1.1 * BUDGET);
  });

  test('keeps the outcome of a mutation whose selection was too dear', async () => {
    const { token } = (await send({ query: 'mutation { startSession { token } }' })).data.startSession;
    const [{ id }] = (await shop.query('{ product(id: "shop:p0") { variants { id } } }')).product.variants;
    const query = `mutation { addToCart(variantId: "${id}", quantity: 1) {
      ... on Cart { totalQuantity lines { product { variants { product { variants { id } } } } } } } }`;
    const headers = { authorization: `Bearer ${token}` };
    const reply = (await server.inject({ method: 'POST', url: '/graphql', payload: { query }, headers })).json();
    expect([reply.data.addToCart.totalQuantity, codeOf(reply)]).toEqual([1, 'WORK_LIMIT_EXCEEDED']);
  });

  test('asks no more of other subgraphs on behalf of its cart', async () => {
    const { token } = (await send({ query: 'mutation { startSession { token } }' })).data.startSession;
    const headers = { authorization: `Bearer ${token}` };
    const ask = async (query) =>
      (await server.inject({ method: 'POST', url: '/graphql', payload: { query }, headers })).json();
    jest.spyOn(apis.shop.rateLimit, 'charge').mockResolvedValue(undefined);
    const { variants } = (await shop.query('{ product(id: "shop:p0") { variants { id } } }')).product;
    for (const { id } of variants.slice(0, 100))
      await ask(`mutation { addToCart(variantId: "${id}", quantity: 1) { __typename } }`);
    const quote = (i) => `a${i}: quoteCart(input: {}) { __typename }`;
    const execute = jest.spyOn(shop.availability.subgraph, 'execute');
    const asked = () => execute.mock.calls.flatMap(([{ variables }]) => variables.variants ?? []).length;

    expect([codeOf(await ask(`mutation { ${quote(0)} }`)), asked()]).toEqual([undefined, 100]);
    execute.mockClear();
    expect(codeOf(await ask(`mutation { ${list(25, quote).join(' ')} }`))).toBe('WORK_LIMIT_EXCEEDED');
    expect(asked()).toBeLessThanOrEqual(BUDGET / 50);
  });

  test('is charged for a large input each time that it is used, also where the searches are the same', async () => {
    const query = `query($term: String, $ids: [ID!]!) { products(ids: $ids) {
      merchant { products(first: 1, input: { term: $term }) { __typename } } } }`;
    const variables = { term: 'wool'.padEnd(100_000), ids: data.productIds.slice(1, 51) };
    expect(codeOf(await send({ query, variables }))).toBe('WORK_LIMIT_EXCEEDED');
  });

  test('counts against the rate limit, also while many run at once', async () => {
    const replies = await Promise.all(list(30, () => post({ query: VARIANTS_SQUARED }, '192.0.2.1')));
    const limited = replies.filter(({ statusCode }) => statusCode === 429);
    expect(limited.length).toBeGreaterThanOrEqual(20);
    expect([codeOf(limited[0].json()), limited[0].headers['retry-after']]).toEqual(['RATE_LIMITED', '60']);
    expect((await post({ query: '{ __typename }' }, '192.0.2.1')).statusCode).toBe(429);
    expect((await post({ query: '{ __typename }' }, '192.0.2.2')).statusCode).toBe(200);
  });
});

test.each([
  ['a scan', { storeIds: ['other'], excludeFacetValueIds: ['brand:common'] }, 10],
  ['the look-up of a term', { term: MANY_WORDS }, 10],
])(
  'a lone search whose budget runs low in %s gives a short page, and its cursor leads to the rest',
  async (_, input, total) => {
    const query = `query($input: SearchInput, $after: String) { search(input: $input, first: 1000, after: $after) {
    ... on ProductConnection { nodes { id } pageInfo { hasNextPage endCursor } } } }`;
    const pages = [];
    do {
      const low = new WorkBudget({ limit: 1_000_000 });
      low.record(500_000);
      const variables = { input, after: pages.at(-1)?.pageInfo.endCursor };
      pages.push((await shop.catalog.subgraph.execute({ query, variables, budget: low }, SHOPPER)).data.search);
    } while (pages.at(-1).pageInfo.hasNextPage);
    const ids = pages.flatMap(({ nodes }) => nodes.map(({ id }) => id));
    expect([pages.length > 1, ids.length, new Set(ids).size]).toEqual([true, total, total]);
  },
);

test.each([
  ['/graphql', { query: '{ search { ... on ProductConnection { nodes { availability { available } } } } }' }],
  ['/search?q=wool'],
  [
    '/mcp',
    { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'search_product', arguments: { query: 'wool' } } },
  ],
])('work through %s stops when the client leaves', async (path, body = undefined) => {
  const left = new AbortController();
  const { snapshot } = shop.engine;
  let hasResumed = false;
  jest.spyOn(shop.engine, 'snapshot').mockImplementationOnce(async () => {
    left.abort();
    await until(() => budget.failure);
    hasResumed = true;
    return snapshot.call(shop.engine);
  });
  const scan = jest.spyOn(shop.engine, 'scan');
  const execute = jest.spyOn(shop.catalog.subgraph, 'execute');
  const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const options = { method: body ? 'POST' : 'GET', body: JSON.stringify(body), headers, signal: left.signal };
  await expect(fetch(url + path, options).then((response) => response.text())).rejects.toThrow('aborted');
  await until(() => hasResumed);
  expect([codeOf(await execute.mock.results.at(-1).value), scan.mock.calls.length]).toEqual(['CANCELLED', 0]);
});

test('identical searches and counts run once, within a request and across those in flight', async () => {
  const tally = jest.spyOn(shop.engine, 'tally');
  const scan = jest.spyOn(shop.engine, 'scan');
  const query = `{ products(ids: ${JSON.stringify(data.productIds.slice(1, 21))}) {
    merchant { products(input: { price: { min: 77 } }) { ... on ProductConnection { totalCount } } } } }`;
  const replies = await Promise.all(list(5, () => shop.catalog.subgraph.execute({ query }, SHOPPER)));
  const counts = replies.flatMap((reply) => reply.data.products.map(({ merchant }) => merchant.products.totalCount));
  expect(counts).toEqual(Array(100).fill(524));
  expect([tally.mock.calls.length, scan.mock.calls.length]).toEqual([1, 1]);
});

test("a request's many searches do not all start in one turn of the event loop", async () => {
  const scan = jest.spyOn(shop.engine, 'scan');
  const startedByTurn = [0];
  let isDone = false;
  const count = () => startedByTurn.push(scan.mock.calls.length) && !isDone && setImmediate(count);
  count();
  const query = `{ ${list(15, (i) => `a${i}: search(input: { price: { min: ${i} } }) { __typename }`).join(' ')} }`;
  await shop.catalog.subgraph.execute({ query, budget: new WorkBudget({ scheduler: new WorkScheduler() }) }, SHOPPER);
  isDone = true;
  count();
  const most = Math.max(...startedByTurn.slice(1).map((started, i) => started - startedByTurn[i]));
  expect([scan.mock.calls.length >= 15, most <= 4]).toEqual([true, true]);
});

test('a request that shares work does it itself where the one that began it is stopped', async () => {
  const shared = new SharedWork();
  const work = (limit) => shared.run('key', () => new WorkBudget({ limit }).afterStep(5000).then(() => limit));
  const [first, second] = await Promise.allSettled([work(1), work(10_000)]);
  expect([first.reason.code, second.value]).toEqual(['WORK_LIMIT_EXCEEDED', 10_000]);
});

test("a long request works in slices, and another client's takes turns with it", async () => {
  const scheduler = new WorkScheduler();
  const query = '{ products(ids: $ids) { id name slug variants { id sku } } }'.replace(
    '$ids',
    JSON.stringify(data.productIds),
  );
  const finished = [];
  let turns = 0;
  const count = () => finished.length < 4 && ++turns && setImmediate(count);
  count();
  await Promise.all(
    ['crowd', 'crowd', 'crowd', 'other'].map(async (client) => {
      const result = await shop.catalog.subgraph.execute(
        { query, budget: new WorkBudget({ client, scheduler }) },
        SHOPPER,
      );
      expect(result.data.products.map(({ id }) => id)).toEqual(data.productIds);
      finished.push(client);
    }),
  );
  expect(finished.indexOf('other')).toBeLessThan(2);
  expect(turns).toBeGreaterThan(50);
});

describe('a subgraph in another process', () => {
  let host, remote;
  beforeAll(async () => {
    const { logger, secret } = shop.platform;
    host = createHttpServer({ logger, ready: async () => {} });
    subgraphRoute(host, shop.catalog.subgraph, { secret, logger });
    remote = new RemoteSubgraph(
      'catalog',
      `${await host.listen({ host: '127.0.0.1', port: 0 })}/graphql`,
      secret,
      logger,
    );
  });
  afterAll(() => remote.close().then(() => host.close()));

  test('draws on the same budget, and is stopped by what is left of it', async () => {
    const shared = new WorkBudget({ limit: BUDGET });
    const ask = () => remote.execute({ query: '{ stores { id name status { state } } }', budget: shared }, SHOPPER);
    const first = await ask();
    expect([Object.keys(first), first.data.stores.length > 500]).toEqual([['data'], true]);
    expect(shared.spent).toBeGreaterThan(5000);
    expect((await Promise.all(list(20, ask))).map(codeOf)).toContain('WORK_LIMIT_EXCEEDED');
    expect(shared.failure.code).toBe('WORK_LIMIT_EXCEEDED');
  });

  test('stops when the client leaves', async () => {
    const left = new AbortController();
    const execute = jest.spyOn(shop.catalog.subgraph, 'execute');
    const { records } = shop.engine;
    jest.spyOn(shop.engine, 'records').mockImplementationOnce(async (ids) => {
      left.abort();
      await until(() => execute.mock.calls[0][0].budget.failure);
      return records.call(shop.engine, ids);
    });
    const request = { query: VARIANTS_SQUARED, budget: new WorkBudget(), signal: left.signal };
    const answer = await remote.execute(request, SHOPPER);
    expect([codeOf(answer), codeOf(await execute.mock.results[0].value)]).toEqual(['CANCELLED', 'CANCELLED']);
  });

  test('sends a large result in chunks that make up the same JSON', async () => {
    const query = `{ products(ids: ["shop:p0", "shop:none", "shop:p0", "shop:p0"]) { description variants { sku image { url } } } }`;
    expect(await remote.execute({ query }, SHOPPER)).toEqual(await shop.catalog.subgraph.execute({ query }, SHOPPER));
  });
});
