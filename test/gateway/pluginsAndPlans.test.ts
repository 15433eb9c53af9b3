import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { GraphQLError } from 'graphql';
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { mountGateway } from '../../gateway/mountGateway.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { createHttpServer } from '../../platform/http/server.ts';
import { product } from '../support/Client.ts';
import { openFixedApis } from '../support/openFixedApis.ts';
import { recordingLogger } from '../support/recordingLogger.ts';
import { Shop } from '../support/Shop.ts';
import { until } from '../support/until.ts';

const env = {
  GATEWAY_KEY: 'the-key-that-the-outer-gateway-sends',
  READ_KEY: 'a key that may only read, and is long enough',
};
const plugin = {
  requestDidStart: async () => ({
    async didResolveOperation({ request, contextValue }) {
      const tenant = (contextValue.log.tenant = request.http.headers.get('x-tenant'));
      if (tenant === 'banned') throw new GraphQLError('Not you.', { extensions: { code: 'BANNED' } });
    },
  }),
};
const { logger, lines } = recordingLogger();
let shop, server, apis, url;

beforeAll(async () => {
  const adminKeys = [{ name: 'reader', key: { env: 'READ_KEY' }, permissions: ['READ'] }];
  shop = await Shop.open({
    logger,
    env,
    config: { plugins: [plugin], adminKeys, outerGateway: { key: { env: 'GATEWAY_KEY' } } },
  });
  await shop.upsert([product('kettle'), product('lamp')]);
  const { platform } = shop;
  const subgraphs = SUBGRAPH_NAMES.map((name) => shop[name].subgraph);
  apis = await openFixedApis(subgraphs, platform);
  server = createHttpServer({ logger, ready: async () => {} });
  await mountGateway(server, { platform, adminKey: 'right', subgraphs, apis });
  url = await server.listen({ host: '127.0.0.1', port: 0 });
});
afterAll(async () => {
  server.server.closeAllConnections();
  await server.close();
  await Promise.all([apis.shop.close(), shop.close()]);
});

const query = '{ product(id: "shop:kettle") { name } }';
const send = (path, headers, body) =>
  fetch(url + path, {
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
    headers: { 'content-type': 'application/json', ...headers },
  });
const textOf = async (...request) => (await send(...request)).text();

describe('a plugin', () => {
  const call = { name: 'search_product', arguments: { query: 'kettle' } };
  const WAYS_IN = {
    POST: (headers) => textOf('/graphql', headers, { query }),
    GET: (headers) => textOf(`/graphql?query=${query}`, headers),
    'a batch': (headers) => textOf('/graphql', headers, [{ query }, { query }]),
    SSE: (headers) => textOf('/graphql', { ...headers, accept: 'text/event-stream' }, { query }),
    '@defer': (headers) =>
      textOf('/graphql', { ...headers, accept: 'multipart/mixed' }, { query: `{ __typename ... @defer ${query} }` }),
    async WebSocket(headers) {
      const webSocketImpl = class extends WebSocket {
        constructor(address, protocols) {
          super(address, protocols, { headers });
        }
      };
      const results = createClient({ url: `${url}/graphql`, webSocketImpl, retryAttempts: 0 }).iterate({ query });
      const first = await results.next().catch((errors) => errors);
      await results.return();
      return JSON.stringify(first);
    },
    REST: (headers) => textOf('/search?q=kettle', headers),
    MCP: (headers) =>
      textOf(
        '/mcp',
        { ...headers, accept: 'application/json, text/event-stream' },
        { jsonrpc: '2.0', id: 1, method: 'tools/call', params: call },
      ),
    'another gateway': (headers) =>
      textOf('/subgraphs/catalog', { ...headers, 'x-gateway-key': env.GATEWAY_KEY }, { query }),
  };

  test.each(Object.keys(WAYS_IN))('can refuse what comes by %s, and add to its log line', async (way) => {
    expect(await WAYS_IN[way]({ 'x-tenant': way })).toContain('kettle');
    const refused = await WAYS_IN[way]({ 'x-tenant': 'banned' });
    expect([refused.includes('Not you.'), refused.includes('kettle')]).toEqual([true, false]);
    await until(() => lines.some(({ tenant }) => tenant === way));
  });

  test("gives REST its refusal's status, and no outage", async () => {
    expect((await send('/search?q=kettle', { 'x-tenant': 'banned' })).status).toBe(403);
  });

  test('can refuse the stored answer of a mutation', async () => {
    const { data } = await (await send('/graphql', {}, { query: 'mutation { startSession { token } }' })).json();
    const headers = { authorization: `Bearer ${data.startSession.token}`, 'idempotency-key': 'once' };
    const repeat = (more) => send('/graphql', { ...headers, ...more }, { query: 'mutation { generateNonce }' });
    await repeat();
    expect([
      (await repeat()).headers.get('idempotent-replayed'),
      (await repeat({ 'x-tenant': 'banned' })).status,
    ]).toEqual(['true', 403]);
  });

  test('is not asked about the admin API', async () => {
    expect(await textOf('/admin/graphql', { 'x-admin-api-key': 'right', 'x-tenant': 'banned' }, { query })).toContain(
      'kettle',
    );
  });
});

describe('a query plan', () => {
  const SEARCH = `query ($ages: Boolean!) { search { ... on ProductConnection {
    nodes { name availability { available } minimumAge @include(if: $ages) } } } }`;
  const ask = (headers, path = '/graphql') =>
    send(path, { 'x-query-plan': '1', ...headers }, { query: SEARCH, variables: { ages: false } });

  test.each(['/graphql', '/admin/graphql'])("at %s shows each fetch's place, size and time", async (path) => {
    const { data, extensions } = await (await ask({ 'x-admin-api-key': 'right' }, path)).json();
    const { text, fetches, ms, planningMs } = extensions.queryPlan;
    expect(data.search.nodes).toHaveLength(2);
    expect(
      text
        .replace(/[\d.]+ ms/g, 'N ms')
        .split('\n')
        .filter((line) => !line.includes('{'))
        .sort(),
    ).toEqual(
      [
        'N ms in all, of which N ms for planning',
        'Sequence',
        '  Fetch catalog: N ms from N ms',
        '  Parallel',
        '    Fetch availability at search.nodes.@: N ms from N ms, 2 entities',
        '    If $ages',
        '      Fetch verification at search.nodes.@: not called',
      ].sort(),
    );
    const [first, second] = fetches;
    expect(fetches).toMatchObject([
      { subgraph: 'catalog' },
      { subgraph: 'availability', query: expect.stringContaining('_entities') },
    ]);
    const moments = [
      planningMs,
      first.startMs,
      first.startMs + first.ms,
      second.startMs,
      second.startMs + second.ms,
      ms,
    ];
    const tenths = moments.map((one) => Math.round(one * 10));
    expect(tenths).toEqual(tenths.toSorted((a, b) => a - b));
  });

  test('needs a key with the permission SCHEMA, and is not sent unasked', async () => {
    const statuses = [];
    for (const key of [undefined, 'wrong', env.READ_KEY])
      statuses.push((await ask(key && { 'x-admin-api-key': key })).status);
    expect(statuses).toEqual([401, 401, 403]);
    expect(await textOf('/graphql', { 'x-admin-api-key': 'right' }, { query })).not.toContain('queryPlan');
  });

  test("leaves the operation a shopper's", async () => {
    const headers = { 'x-query-plan': '1', 'x-admin-api-key': 'right' };
    expect(await textOf('/graphql', headers, { query: '{ adminKeys { __typename } }' })).toContain(
      'GRAPHQL_VALIDATION_FAILED',
    );
  });
});
