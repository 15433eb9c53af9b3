import { afterAll, beforeAll, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { getIntrospectionQuery } from 'graphql';
import { createClient } from 'graphql-sse';
import { mountGateway } from '../../gateway/mountGateway.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { createHttpServer } from '../../platform/http/server.ts';
import { MINUTE } from '../../platform/time.ts';
import { product } from '../support/Client.ts';
import { openFixedApis } from '../support/openFixedApis.ts';
import { recordingLogger } from '../support/recordingLogger.ts';
import { Shop } from '../support/Shop.ts';
import { until } from '../support/until.ts';

const KEY = { 'x-admin-api-key': 'right' };
const SECOND_KEY = 'a second key, which is long enough';
const { logger, lines } = recordingLogger();
let shop, server;

beforeAll(async () => {
  const adminKeys = [{ name: 'second', key: { env: 'SECOND_KEY' }, permissions: ['READ', 'AVAILABILITY'] }];
  const limits = {
    requestsPerMinute: 20,
    unsignedCallsPerMinute: 3,
    idempotencyKeys: 400,
    idempotencyKeysPerClient: 8,
    idempotencyCharacters: 8000,
  };
  const config = { limits, trustedProxies: ['127.0.0.9'], adminKeys };
  shop = await Shop.open({ logger, config, env: { SECOND_KEY } });
  await shop.upsert([
    product('kettle'),
    product('many', { variants: Array(100).fill({ price: 1, currencyCode: 'USD' }) }),
  ]);
  server = createHttpServer({
    logger,
    ready: () => shop.catalog.ready(),
    trustedProxies: shop.platform.config.trustedProxies,
  });
  const { platform } = shop;
  const subgraphs = SUBGRAPH_NAMES.map((name) => shop[name].subgraph);
  const apis = await openFixedApis(subgraphs, platform);
  await mountGateway(server, { platform, adminKey: 'right', subgraphs, apis, backup: () => ['{}\n'] });
});
beforeEach(() => void (shop.now += MINUTE));
afterAll(() => server.close().then(() => shop.close()));

const post = (url, query, headers = {}, remoteAddress = undefined) =>
  server.inject({ method: 'POST', url, headers, payload: { query }, remoteAddress });
const outcome = (response) => [response.statusCode, response.json().errors?.[0].extensions.code];

describe('the admin API', () => {
  test.each([
    [{}],
    [{ 'x-admin-api-key': '' }],
    [{ 'x-admin-api-key': 'right ' }],
    [{ authorization: 'Bearer right' }],
  ])('answers 401 to %j', async (headers) => {
    expect(outcome(await post('/admin/graphql', '{ __typename }', headers))).toEqual([401, 'UNAUTHENTICATED']);
    expect((await server.inject({ url: '/admin/graphql?query={__typename}', headers })).statusCode).toBe(401);
  });

  test('is absent from the shop, introspection included, even with the key', async () => {
    const introspect = async (url) => (await post(url, getIntrospectionQuery(), KEY)).body;
    const [shopSchema, adminSchema] = [await introspect('/graphql'), await introspect('/admin/graphql')];
    for (const name of ['"upsertProducts"', '"ProductInput"', '"stockLevels"', '"externalIds"', '"schedule"']) {
      expect([name, shopSchema.includes(name), adminSchema.includes(name)]).toEqual([name, false, true]);
    }
    expect(shopSchema + adminSchema).not.toMatch(/"(registerProducts|flags|BitmapDelta|_entities|_service)"/);
    expect(outcome(await post('/graphql', '{ externalIds(storeId: "shop") }', KEY))).toEqual([
      200,
      'GRAPHQL_VALIDATION_FAILED',
    ]);
  });

  test('is absent from a subgraph too, for a caller of a lower role', async () => {
    const ask = (role, query) => shop.availability.subgraph.execute({ query }, { role, requestId: '', client: '' });
    expect((await ask('shopper', 'mutation { setSchedules(schedules: []) { __typename } }')).data).toBeFalsy();
    expect((await ask('operator', '{ numbering { epoch } }')).errors).toHaveLength(1);
    expect((await ask('peer', '{ numbering { epoch } }')).errors).toBeUndefined();
  });
});

describe('a mutation with an Idempotency-Key', () => {
  const adjust = (by, key, headers = {}) =>
    post(
      '/admin/graphql',
      `mutation { adjustStock(storeId: "shop", adjustments: [{ sku: "kettle", by: ${by} }]) { __typename } }`,
      {
        ...KEY,
        'idempotency-key': key,
        ...headers,
      },
    );
  const level = async () =>
    (await shop.admin('{ product(id: "shop:kettle") { variants { stockLevels { quantity } } } }')).product.variants[0]
      .stockLevels[0].quantity;

  test('takes effect once, also when the repeats come at once', async () => {
    await shop.setStock({ kettle: 10 });
    const answers = await Promise.all([1, 2, 3, 4].map(() => adjust(-1, 'order-1')));
    expect(new Set(answers.map(({ body }) => body)).size).toBe(1);
    expect(answers.filter(({ headers }) => headers['idempotent-replayed'])).toHaveLength(3);
    await adjust(-1, 'order-2');
    expect(await level()).toBe(8);
  });

  test('is apart for each admin key and channel, and its answer is not stored in clear', async () => {
    await shop.setStock({ kettle: 10 });
    await shop.write('upsertChannels', 'channels', 'ChannelInput', [{ id: 'eu', storeIds: ['shop'] }]);
    const commit = jest.spyOn(shop.platform.state.space('gateway.idempotency'), 'commit');
    for (const headers of [{}, { 'x-admin-api-key': SECOND_KEY }, { 'x-channel': 'eu' }])
      await adjust(-1, 'order-4', headers);
    expect(await level()).toBe(7);
    expect(JSON.stringify(commit.mock.calls)).toMatch(/^(?!.*Written).*sealedResult/);
  });

  test('takes effect once for each mutation of a batch, whose queries see the mutations before them', async () => {
    await shop.setStock({ kettle: 10 });
    const take = {
      query: 'mutation { adjustStock(storeId: "shop", adjustments: [{ sku: "kettle", by: -1 }]) { __typename } }',
    };
    const read = { query: '{ product(id: "shop:kettle") { variants { stockLevels { quantity } } } }' };
    const headers = { ...KEY, 'idempotency-key': 'batch-1' };
    const levels = async () => {
      const payload = [read, take, read, take, read];
      const { body } = await server.inject({ method: 'POST', url: '/admin/graphql', headers, payload });
      return body.match(/(?<="quantity":)\d+/g).join();
    };
    expect([await levels(), await levels()]).toEqual(['10,9,8', '8,8,8']);
  });

  test('is refused where the key was used for another', async () => {
    await shop.setStock({ kettle: 10 });
    await adjust(-1, 'order-3');
    expect(outcome(await adjust(-2, 'order-3'))).toEqual([422, 'IDEMPOTENCY_KEY_REUSED']);
    expect(await level()).toBe(9);
  });
});

describe("a guest's Idempotency-Key", () => {
  async function guestAt(address) {
    const { token } = (await post('/graphql', 'mutation { startSession { token } }', {}, address)).json().data
      .startSession;
    const send = (query, headers) => post('/graphql', query, { authorization: `Bearer ${token}`, ...headers }, address);
    const mutation = (selection) =>
      `mutation { addToCart(variantId: "${variantId}", quantity: 1) { ... on Cart { ${selection} } } }`;
    return {
      add: (key, selection = 'totalQuantity') => send(mutation(selection), { 'idempotency-key': key }),
      quantity: async () => (await send('{ cart { totalQuantity } }')).json().data.cart.totalQuantity,
    };
  }
  let variantId;
  beforeAll(async () => {
    variantId = (await shop.admin('{ product(id: "shop:many") { variants { id } } }')).product.variants[0].id;
  });

  test('takes effect once where its answer is too large to keep', async () => {
    const guest = await guestAt('192.0.2.1');
    const large = 'lines { product { variants { id } } }';
    expect(outcome(await guest.add('a', large))).toEqual([200, undefined]);
    expect(outcome(await guest.add('a', large))).toEqual([409, 'ANSWER_NOT_KEPT']);
    expect(await guest.quantity()).toBe(1);
  });

  test('is refused unrun past its quota, while older answers give way and other clients are served', async () => {
    const [guest, other] = [await guestAt('192.0.2.2'), await guestAt('192.0.2.3')];
    const first = await other.add('a');
    for (const key of 'abcdefgh') {
      shop.now++;
      expect(outcome(await guest.add(key))).toEqual([200, undefined]);
    }
    expect(outcome(await guest.add('i'))).toEqual([429, 'RATE_LIMITED']);
    expect(outcome(await guest.add('a'))).toEqual([409, 'ANSWER_NOT_KEPT']);
    expect((await guest.add('h')).json().data.addToCart.totalQuantity).toBe(8);
    expect((await other.add('a')).body).toBe(first.body);
    expect([await guest.quantity(), await other.quantity()]).toEqual([8, 1]);
  });
});

test.each([
  ['/webhooks/none', 404],
  ['/verification-done', 401],
])('unsigned calls to %s have a limit of their own, and a flood of them is not read', async (url, status) => {
  const call = (remoteAddress) => server.inject({ method: 'POST', url, payload: '{}', remoteAddress });
  const statuses = [];
  for (let i = 0; i < 301; i++) statuses.push((await call('192.0.2.7')).statusCode);
  expect(statuses.slice(0, 5)).toEqual([status, status, status, 429, 429]);
  const asked = [shop.catalog, shop.verification].map(({ subgraph }) => jest.spyOn(subgraph, 'execute'));
  expect((await call('192.0.2.7')).headers['retry-after']).toBe('60');
  expect(asked.flatMap(({ mock }) => mock.calls)).toEqual([]);
  for (const spy of asked) spy.mockRestore();
  expect((await call('192.0.2.8')).statusCode).toBe(status);
  expect((await post('/graphql', '{ __typename }', {}, '192.0.2.7')).statusCode).toBe(200);
});

describe('the rate limit', () => {
  const statuses = async (count, send) => {
    const all = [];
    for (let i = 0; i < count; i++) all.push((await send(i)).statusCode);
    return all;
  };
  const ask = (headers, address) => post('/graphql', '{ __typename }', headers, address);

  test('answers 429 with Retry-After to that client alone, until its minute is over', async () => {
    expect(await statuses(20, () => ask())).not.toContain(429);
    const refused = await ask();
    expect([...outcome(refused), refused.headers['retry-after']]).toEqual([429, 'RATE_LIMITED', '60']);
    expect((await ask({}, '127.0.0.2')).statusCode).toBe(200);
    expect((await post('/admin/graphql', '{ __typename }', KEY)).statusCode).toBe(200);
    expect((await post('/admin/graphql', '{ __typename }')).statusCode).toBe(429);
    shop.now += MINUTE;
    expect((await ask()).statusCode).toBe(200);
  });

  test('believes a forwarded address only from a trusted proxy, and counts an IPv6 network as one client', async () => {
    const forwarded = (address) => ({ 'x-forwarded-for': address });
    expect(await statuses(21, (i) => ask(forwarded(`192.0.2.${i}`)))).toContain(429);
    expect(await statuses(21, (i) => ask(forwarded(`192.0.2.${i}`), '127.0.0.9'))).not.toContain(429);
    expect(await statuses(21, (i) => ask(forwarded(`2001:db8::${i}`), '127.0.0.9'))).toContain(429);
  });
});

describe('the cost of a search', () => {
  const REALISTIC = `id name slug description descriptionHtml brand imageUrl images { url altText } priceRange { min max }
    store { name } merchant { name isOpen } availability { available } facetValues { id name } attributes { name value }
    collections { name breadcrumbs { slug } } variants { sku price inStock options { name value } image { url } }`;
  const page = (first, selection = REALISTIC) => `search(first: ${first}) {
    __typename ... on ProductConnection { edges { node { ${selection} } matchedVariants { id } } facets { values { count } } } }`;
  const answer = async (fields) => {
    const { data, errors } = (await post('/graphql', `{ ${fields} }`)).json();
    return errors?.[0].extensions.code ?? Object.values(data)[0].__typename;
  };
  const aliased = (count, field) => Array.from({ length: count }, (_, i) => `a${i}: ${field}`).join(' ');

  test.each([
    ['a full page with all that a storefront shows', page(1000), 'ProductConnection'],
    [
      'the same by number',
      `searchPage(pageSize: 1000) { __typename ... on ProductPage { items { ${REALISTIC} } } }`,
      'ProductPage',
    ],
    ['a home page of many small lists', aliased(20, page(24, 'name variants { price }')), 'ProductConnection'],
    ['a page that is too large', page(2_000_000_000), 'PageSizeError'],
    ['a page of less than nothing', page(-1), 'PageSizeError'],
    ['ten full pages', aliased(10, page(1000, 'id')), 'COST_TOO_HIGH'],
    ['lists within lists', page(1000, 'variants { product { variants { id } } }'), 'COST_TOO_HIGH'],
    ['a long text many times', page(1000, aliased(99, 'description')), 'COST_TOO_HIGH'],
    [
      "eleven full pages in Vendure's shape",
      aliased(11, 'cursorSearch(input: { take: 1000 }) { items { sku } }'),
      'COST_TOO_HIGH',
    ],
  ])('%s', async (_, fields, expected) => {
    expect(await answer(fields)).toBe(expected);
  });

  test('does not bind an operator, whose result a subgraph still bounds', async () => {
    const query = `{ ${page(1000, `${'variants { product { '.repeat(8)} id ${'} } '.repeat(8)}`)} }`;
    expect(outcome(await post('/admin/graphql', query, KEY))).toEqual([200, 'RESULT_TOO_LARGE']);
  });
});

test('an unknown channel gets 400 from both APIs', async () => {
  for (const url of ['/graphql', '/admin/graphql'])
    expect(outcome(await post(url, '{ __typename }', { ...KEY, 'x-channel': 'none' }))).toEqual([
      400,
      'UNKNOWN_CHANNEL',
    ]);
});

test('a subscription follows its channel: it connects again after a change, and is refused once that is deleted', async () => {
  const put = (storeIds) => shop.write('upsertChannels', 'channels', 'ChannelInput', [{ id: 'live', storeIds }]);
  await put(['other']);
  await shop.setStock({ kettle: 1 });
  const url = `${await server.listen({ host: '127.0.0.1', port: 0 })}/graphql`;
  const statuses = [];
  const fetchFn = (...args) => fetch(...args).then((response) => (statuses.push(response.status), response));
  const client = createClient({ url, fetchFn, headers: { 'x-channel': 'live' }, retry: async () => {} });
  const events = client.iterate({
    query: 'subscription { availabilityChanged(productIds: ["shop:kettle"]) { product { id } } }',
  });
  const first = events.next();
  await until(() => statuses.length === 1);

  await put(['shop']);
  await until(() => statuses.length === 2);
  await shop.setStock({ kettle: 0 });
  expect((await first).value).toEqual({ data: { availabilityChanged: { product: { id: 'shop:kettle' } } } });

  const last = events.next().catch(() => 'refused');
  await shop.admin('mutation { deleteChannels(ids: ["live"]) { __typename } }');
  expect([await last, ...statuses.slice(0, 3)]).toEqual(['refused', 200, 200, 400]);
});

test('a backup needs a key that may do everything', async () => {
  const backup = async (key) =>
    (await server.inject({ url: '/admin/backup', headers: { 'x-admin-api-key': key } })).statusCode;
  expect([await backup('wrong'), await backup(SECOND_KEY), await backup('right')]).toEqual([401, 403, 200]);
});

test.each([
  ['broken JSON', { payload: '{"query":', headers: { 'content-type': 'application/json' } }, 400],
  ['a form', { payload: 'query={__typename}', headers: { 'content-type': 'text/plain' } }, 415],
  ['no query', { payload: {} }, 400],
  ['an unknown route', { url: '/nowhere', payload: {} }, 404],
  [
    'a date without an offset',
    { payload: { query: '{ product(id: "shop:kettle") { availability(at: "2030-06-04T12:00:00") { available } } }' } },
    200,
  ],
  [
    'text for money',
    {
      payload: {
        query: 'query($max: Money) { search(input: { price: { max: $max } }) { __typename } }',
        variables: { max: '1.50' },
      },
    },
    200,
  ],
])('%s gets a coded error and no stack', async (_, request, status) => {
  const response = await server.inject({ method: 'POST', url: '/graphql', ...request });
  expect(outcome(response)).toEqual([
    status,
    expect.stringMatching(/^(BAD_REQUEST|NOT_FOUND|BAD_USER_INPUT|INVALID_INPUT_ERROR)$/),
  ]);
  expect(response.body).not.toMatch(/stack|\.[jt]s/);
});

test('an unexpected failure shows nothing of itself, and is logged under the request id', async () => {
  const { records } = shop.engine;
  shop.engine.records = () => Promise.reject(new Error('disk /dev/secret is full'));
  const response = await post('/graphql', '{ product(id: "shop:kettle") { name } }', { 'x-request-id': 'trace-7' });
  shop.engine.records = records;
  expect(response.json()).toMatchObject({
    data: { product: null },
    errors: [{ message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
  });
  expect([response.body.includes('secret'), response.headers['x-request-id']]).toEqual([false, 'trace-7']);
  expect(lines.filter(({ requestId }) => requestId === 'trace-7')).toMatchObject([
    { level: 'error', err: { message: 'disk /dev/secret is full' } },
    { level: 'info', path: '/graphql', status: 200 },
  ]);
});
