import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { product } from '../support/Client.ts';
import { freePort } from '../support/freePort.ts';
import { Workspace } from '../support/Storeweave.ts';
import { until } from '../support/until.ts';
import { askSubgraph, composePress } from './parts/Press.ts';

const workspace = new Workspace();
const servers = [];
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
  return workspace.remove();
});

/** Answers JSON with JSON, and gives its URL. */
async function serve(answer, port = 0, headers = {}) {
  const server = createServer(async (request, response) => {
    const body = JSON.stringify(await answer(await json(request), request));
    response.writeHead(200, { 'content-type': 'application/json', ...headers }).end(body);
  });
  servers.push(server);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

describe('gateway --supergraph', () => {
  test('starts with no secret while a subgraph is down, stays ready, and uses it once it is up', async () => {
    const port = await freePort();
    const urls = { books: await serve((body) => askSubgraph('books', body)), sales: `http://127.0.0.1:${port}` };
    const gateway = await workspace.listen([
      'gateway',
      '--supergraph',
      workspace.write('press.graphql', composePress(urls)),
    ]);
    const query = '{ book { title sold } }';
    expect(await gateway.reply(query)).toMatchObject({
      data: { book: { title: 'Emma', sold: null } },
      errors: [{ extensions: { code: 'SERVICE_UNAVAILABLE' } }],
    });
    expect(await gateway.readiness()).toEqual({ status: 'ready' });
    expect(await gateway.send('/admin/graphql', { query })).toMatchObject({
      errors: [{ extensions: { code: 'NOT_FOUND' } }],
    });

    await serve((body) => askSubgraph('sales', body), port);
    expect(await until(() => gateway.query(query))).toEqual({ book: { title: 'Emma', sold: 12 } });
    expect(await gateway.stop()).toMatchObject({ code: 0 });
  });

  test('serves the file anew when it changes, and keeps the last good one meanwhile', async () => {
    const books = await serve((body) => askSubgraph('books', body));
    const first = composePress({ books, sales: await serve((body) => askSubgraph('sales', body)) });
    const file = workspace.write('changing.graphql', first);
    const gateway = await workspace.listen(['gateway', '--supergraph', file]);
    const moved = await serve(() => ({ data: { _entities: [{ copies: 99 }] } }));
    const next = composePress({ books, sales: moved }).replace('sold:', 'copies:');

    workspace.write('changing.graphql', next.slice(0, next.length / 2));
    await until(() => gateway.stderr.includes('the last good one is kept'));
    expect(await gateway.query('{ book { sold } }')).toEqual({ book: { sold: 12 } });
    workspace.write('changing.graphql', next);
    expect(await until(() => gateway.query('{ book { title copies } }'))).toEqual({
      book: { title: 'Emma', copies: 99 },
    });
    expect(await gateway.stop()).toMatchObject({ code: 0 });
  });

  test.each([
    ['missing', undefined, /^storeweave: The supergraph missing cannot be read: ENOENT.*\n$/],
    ['subgraph', () => 'type Query { a: Int }', /^storeweave: subgraph is not a supergraph\..*\n$/],
    ['cut', () => `${composePress()} type {`, /^storeweave: The supergraph cannot be used: Syntax Error.*\n$/],
  ])('says what is wrong with a %s file', async (name, content, message) => {
    if (content) workspace.write(name, content());
    expect(await workspace.run(['gateway', '--supergraph', name])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('gateway --supergraph with a plugin in its config', () => {
  const env = { STOREWEAVE_ADMIN_KEY: 'the-admin-key-of-this-one-gateway' };
  const CONFIG = `export default { plugins: [{ requestDidStart: async () => ({
    async didResolveOperation({ request: { http }, contextValue }) {
      if (http.headers.has('x-banned')) throw Object.assign(new Error('Not you.'), { extensions: { code: 'BANNED' } });
      contextValue.setSubgraphHeader('x-tenant', http.headers.get('x-user') ?? 'none', 'books');
    } }) }] };`;
  const tenants = [];
  let gateway;
  beforeAll(async () => {
    async function books(body, { headers: { 'x-tenant': tenant } }) {
      if (!body.query.includes('find')) return askSubgraph('books', body);
      tenants.push(tenant);
      // Both are in flight at once, unless they share a fetch.
      await until(() => tenants.length >= 2);
      return { data: { find: tenant } };
    }
    const urls = {
      books: await serve(books, 0, { 'cache-control': 'public, max-age=600' }),
      sales: await serve((body) => askSubgraph('sales', body)),
    };
    const files = ['--supergraph', workspace.write('tenants.graphql', composePress(urls))];
    gateway = await workspace.listen(['gateway', ...files, '--config', workspace.write('plugin.ts', CONFIG)], env);
  }, 120_000);

  test("shares no fetch and no cached answer between a plugin's headers, and lets it refuse a cached one", async () => {
    const ask = (user, more) => gateway.send('/graphql', { query: '{ find }' }, { 'x-user': user, ...more });
    for (let round = 0; round < 2; round++)
      expect(await Promise.all([ask('ada'), ask('bob')])).toEqual([
        { data: { find: 'ada' } },
        { data: { find: 'bob' } },
      ]);
    expect(tenants.sort()).toEqual(['ada', 'bob']);
    expect(await ask('ada', { 'x-banned': '1' })).toEqual({
      errors: [{ message: 'Not you.', extensions: { code: 'BANNED' } }],
    });
  });

  test('plan prints the plan with its times, and runs no mutation unasked', async () => {
    const plan = (text, ...flags) =>
      workspace.run(['plan', workspace.write('operation.graphql', text), '--gateway', gateway.url, ...flags], env);
    const { code, stdout } = await plan(
      'query ($on: Boolean!) { book { sold } fault @include(if: $on) }',
      '--variables',
      '{"on":true}',
    );
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Fetch sales at book: [\d.]+ ms from [\d.]+ ms, 1 entity\n[^]*Errors\n {2}Out of ink/),
    ]);
    expect(await plan('{ book { id } }', '--header', 'X-Banned: 1')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Not you.'),
    });
    expect(await plan('mutation { print }')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--allow-mutation'),
    });
  });

  test('schema usage lists the fields in use, with no Redis, and only for an admin key', async () => {
    await gateway.send('/graphql', { query: '{ book { id title } }' }, { 'apollographql-client-name': 'till & web' });
    const flags = ['--client', 'till & web', '--field', 'Book', '--json', '--gateway', gateway.url];
    const { stdout } = await workspace.run(['schema', 'usage', ...flags], env);
    expect(JSON.parse(stdout)).toMatchObject([
      { coordinate: 'Book.id', client: 'till & web', requests: 1 },
      { coordinate: 'Book.title', client: 'till & web', requests: 1 },
    ]);
    expect((await fetch(`${gateway.url}/admin/usage`)).status).toBe(401);
  });
});

describe('a server with the catalog in its process and availability in another', () => {
  const TRACE = '4bf92f3577b34da6a3ce929d0e0e4736';
  const spans = [];
  let shop, availability;

  /** Stands in for a collector, as https://opentelemetry.io/docs/specs/otlp/#json-protobuf-encoding has it. */
  function collect({ resourceSpans }, { url, headers }) {
    if (url !== '/v1/traces' || headers['x-api-key'] !== 'of the collector') return {};
    for (const { resource, scopeSpans } of resourceSpans) {
      const service = resource.attributes.find(({ key }) => key === 'service.name').value.stringValue;
      spans.push(...scopeSpans.flatMap((scope) => scope.spans.map((span) => ({ ...span, service }))));
    }
    return {};
  }

  async function scrape(listener) {
    const [url] = await until(() => /http:[^"]+\/metrics/.exec(listener.stderr));
    return (await fetch(url)).text();
  }

  beforeAll(async () => {
    const env = { STOREWEAVE_SECRET: 'shared'.repeat(6), COLLECTOR_KEY: 'of the collector' };
    const tracing = {
      url: `${await serve(collect)}/v1/traces`,
      headers: { 'x-api-key': { env: 'COLLECTOR_KEY' } },
      sampleRatio: 0,
    };
    const start = (command, config) => {
      const name = command.join('-');
      return workspace.listen(
        [...command, '--data', name, '--metrics-port', '0', '--config', workspace.write(`${name}.json`, config)],
        env,
      );
    };
    availability = await start(['subgraph', 'availability'], { tracing });
    shop = await start(['serve'], { tracing, subgraphs: { availability: { url: `${availability.url}/graphql` } } });
    await shop.upsert([product('kettle')]);
  });

  test('has metrics with bounded labels, on a port of their own', async () => {
    for (let i = 0; i < 2; i++) await shop.query('query Stores { stores { id } }');
    await shop.reply('{ nothing }');
    await shop.send('/any/where', {});
    for (let i = 0; i < 110; i++) await shop.query(`query Name${i} { __typename }`);

    const lines = (await scrape(shop)).split('\n');
    expect(lines).toEqual(
      expect.arrayContaining([
        'storeweave_operation_duration_seconds_count{api="shop",type="query",name="Stores",outcome="ok"} 2',
        'storeweave_operation_duration_seconds_count{api="shop",type="query",name="(other)",outcome="ok"} 12',
        'storeweave_operations_rejected_total{api="shop",code="GRAPHQL_VALIDATION_FAILED"} 1',
        'storeweave_http_request_duration_seconds_count{route="unknown",status="404"} 1',
        'storeweave_cache_lookups_total{api="shop",cache="documents",result="hit"} 1',
        'storeweave_metrics_source_up{source="catalog"} 1',
        expect.stringMatching(
          /^storeweave_subgraph_request_duration_seconds_count\{subgraph="availability",outcome="ok"\} \d/,
        ),
        expect.stringMatching(/^process_resident_memory_bytes \d/),
      ]),
    );
    expect(await scrape(availability)).toMatch(/^storeweave_availability_flags_age_seconds \d/m);
    expect((await fetch(`${shop.url}/metrics`)).status).toBe(404);
  });

  test("carries a client's trace through both, with nothing that the shopper typed, and sends it when it stops", async () => {
    const query =
      'query Find { search(input: { term: "kettle" }) { ... on ProductConnection { nodes { availability { available } } } } }';
    const reply = await shop.send('/graphql', { query }, { traceparent: `00-${TRACE}-00f067aa0ba902b7-01` });
    expect(reply.data.search.nodes).toHaveLength(1);
    await shop.stop();
    await availability.stop();

    const pathOf = (span) => {
      const parent = spans.find(({ spanId }) => spanId === span.parentSpanId);
      return `${parent ? pathOf(parent) : span.parentSpanId} > ${span.name}${span.service === parent?.service ? '' : ` (${span.service})`}`;
    };
    const operation = '00f067aa0ba902b7 > POST /graphql (storeweave) > query Find';
    const remote = 'subgraph availability > POST /graphql (storeweave-availability) > subgraph availability';
    expect(spans.map(pathOf)).toEqual(
      expect.arrayContaining([`${operation} > ${remote}`, `${operation} > subgraph catalog > ${remote}`]),
    );
    expect([...new Set(spans.map(({ traceId }) => traceId))]).toEqual([TRACE]);
    expect(JSON.stringify(spans)).not.toContain('kettle');
  });
});
