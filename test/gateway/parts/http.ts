import { expect, jest, test } from '@jest/globals';
import { cacheExchange, Client, fetchExchange } from '@urql/core';
import { persistedExchange } from '@urql/exchange-persisted';
import { serverAudits } from 'graphql-http';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { AdmissionQueue } from '../../../gateway/http/admission.ts';
import { login } from '../../support/login.ts';
import { until } from '../../support/until.ts';
import { BOOK, codeOf } from './Press.ts';

const STRICT = { accept: 'application/graphql-response+json' };
const PREFLIGHT = { 'graphql-require-preflight': '1' };
const outcome = (response) => [response.statusCode, codeOf(response.json())];

export function http({ press, open }) {
  const failedAudits = async (url) => {
    const results = await Promise.all(serverAudits({ url }).map(({ fn }) => fn()));
    expect(results.length).toBeGreaterThan(55);
    return results.filter(({ status }) => status !== 'ok').map(({ name }) => name);
  };

  test("passes all of graphql-http's audits", async () => {
    expect(await failedAudits(press().url)).toEqual([]);
  });

  const BASIC = { 'sec-fetch-site': 'same-site', authorization: 'Basic YTpi' };
  test.each([
    {
      forwardHeaders: ['cookie'],
      refused: [{}, { 'content-type': 'text/plain; application/json' }, BASIC],
      taken: [{ 'sec-fetch-site': 'same-origin' }, { 'content-type': 'application/json' }, PREFLIGHT],
    },
    { forwardHeaders: ['authorization'], refused: [BASIC], taken: [{}, { cookie: 'a=1', authorization: 'token' }] },
    { forwardHeaders: [], refused: [], taken: [{}, { cookie: 'a=1' }, BASIC] },
    { forwardHeaders: ['cookie'], csrfPrevention: false, refused: [], taken: [{}] },
  ])('asks a GET for a header only where a browser’s credentials are forwarded (%#)', async (given) => {
    const { forwardHeaders, csrfPrevention, refused, taken } = given;
    const { server } = await open({ config: { csrfPrevention, subgraphs: { books: { forwardHeaders } } } });
    const get = async (headers) => outcome(await server.inject({ url: '/graphql?query={__typename}', headers }));
    for (const headers of refused) expect(await get(headers)).toEqual([400, 'CSRF_PREVENTED']);
    for (const headers of taken) expect(await get(headers)).toEqual([200, undefined]);
  });

  test('serves urql with its defaults, and with persisted queries', async () => {
    const sent = [];
    const fetchAndNote = (url, init) => (sent.push([init.method, url.includes('query=')]), fetch(url, init));
    const urql = (...more) =>
      new Client({ url: press().url, exchanges: [cacheExchange, ...more, fetchExchange], fetch: fetchAndNote });
    const query = 'query Urql($first: Int) { book { title sold } books(first: $first) { id } }';
    const book = { __typename: 'Book', title: 'Emma', sold: 12 };
    for (const client of [urql(), urql(persistedExchange()), urql(persistedExchange())])
      expect(await client.query(query, { first: 2 })).toMatchObject({ data: { book }, error: undefined });
    expect((await urql(persistedExchange()).mutation('mutation { print }', {})).data).toEqual({ print: null });
    expect(sent).toEqual([...[true, false, true, false].map((withText) => ['GET', withText]), ['POST', false]]);
  });

  test.each([
    ['gzip, deflate, br, zstd', 'br', brotliDecompressSync],
    ['br;q=0.5, GZIP', 'gzip', gunzipSync],
    ['*', 'br', brotliDecompressSync],
    ['br;q=0, zstd', undefined, (body) => body],
    ['identity, gzip;q=0.1', undefined, (body) => body],
  ])('compresses for Accept-Encoding: %s', async (accepted, encoding, decompress) => {
    // The longer one is streamed.
    for (const title of ['é'.repeat(2000), 'é'.repeat(500_000)]) {
      BOOK.title = title;
      const { headers, rawPayload } = await press().post(
        { query: '{ book { title } }' },
        { 'accept-encoding': accepted },
      );
      BOOK.title = 'Emma';
      expect(headers['content-encoding']).toBe(encoding);
      expect(JSON.parse(decompress(rawPayload))).toEqual({ data: { book: { title } } });
    }
    const short = await press().post({ query: '{ book { title } }' }, { 'accept-encoding': accepted });
    expect(short.json().data.book.title).toBe('Emma');
  });

  test('answers a batch in its order, and guards each operation', async () => {
    const queries = [
      '{ book { sold } }',
      '{ me }',
      '{ nothing }',
      'subscription { published { id } }',
      'mutation { print }',
    ];
    const response = await press().post(
      queries.map((query) => ({ query })),
      STRICT,
    );
    expect([response.statusCode, ...response.json().map((result) => codeOf(result) ?? result.data)]).toEqual([
      200,
      { book: { sold: 12 } },
      'UNAUTHENTICATED',
      'GRAPHQL_VALIDATION_FAILED',
      'BAD_REQUEST',
      { print: null },
    ]);
    expect((await press().post([{ query: '{ me }' }, { query: 1 }])).json().errors[0].message).toBe(
      'Item 2 of the batch: query must be a string.',
    );
  });

  test('gives a batch one cost limit and one work budget, and counts each operation as a request', async () => {
    const limited = await open({ config: { limits: { cost: 200, requestsPerMinute: 12 } } });
    const codes = async (...queries) => (await limited.post(queries.map((query) => ({ query })))).json().map(codeOf);
    const dear = '{ books(first: 150) { id } }';
    expect(await codes(dear, dear, '{ __typename }')).toEqual([undefined, 'COST_TOO_HIGH', undefined]);
    // Each fetch takes 100 of the 300 units.
    const [print, book] = ['mutation { print }', '{ book { id } }'];
    expect(await codes(book, print, book)).toEqual([undefined, undefined, 'WORK_LIMIT_EXCEEDED']);
    const { calls } = limited;
    expect(await codes(print, print, print)).toEqual([undefined, undefined, 'WORK_LIMIT_EXCEEDED']);
    expect(outcome(await limited.post(Array(4).fill({ query: book })))).toEqual([429, 'RATE_LIMITED']);
    expect(limited.calls).toBe(calls + 2);
  });

  test.each(['GET', 'HEAD'])('runs no mutation from a %s', async (method) => {
    const { calls, server } = press();
    const response = await server.inject({ method, url: '/graphql?query=mutation{print}' });
    expect([response.statusCode, response.headers.allow, press().calls]).toEqual([405, 'POST', calls]);
  });

  test.each([
    ['an empty batch', [], {}, 400, 'BAD_REQUEST'],
    ['a long batch', Array(31).fill({ query: '{ __typename }' }), {}, 400, 'BAD_REQUEST'],
    ['XML', { query: '{ __typename }' }, { accept: 'text/xml, application/json;q=0' }, 406, 'NOT_ACCEPTABLE'],
    ['two operations', { query: 'query A { me } query B { me }' }, STRICT, 400, 'OPERATION_RESOLUTION_FAILURE'],
    ['a wrong name', { query: '{ me }', operationName: 'A' }, STRICT, 400, 'OPERATION_RESOLUTION_FAILURE'],
    ['a protected field', { query: '{ me }' }, STRICT, 401, 'UNAUTHENTICATED'],
    ['a subscription as JSON', { query: 'subscription { published { id } }' }, STRICT, 400, 'BAD_REQUEST'],
  ])('refuses %s', async (_, body, headers, status, code) => {
    expect(outcome(await press().post(body, headers))).toEqual([status, code]);
  });

  test('answers in the type of the highest quality, and lets no cache keep it', async () => {
    const accept = 'application/json;q=0.9, text/event-stream, application/graphql-response+json';
    expect((await press().post({ query: '{ __typename }' }, { accept })).headers).toMatchObject({
      'content-type': 'application/graphql-response+json; charset=utf-8',
      'cache-control': 'no-store',
      vary: expect.stringMatching(/accept-language.*authorization.*origin.*vendure-token.*x-channel/),
    });
  });

  test.each([
    ['Application/GraphQL-Response+JSON; charset=utf-8', 'application/graphql-response+json'],
    ['application/json;a="x,text/event-stream,";q=0, application/graphql-response+json;q=0.1', STRICT.accept],
    ['text/html, */*;q=0.8', 'application/json'],
    [';;, "/, application/json ;', 'application/json'],
  ])('reads the Accept header %s', async (accept, type) => {
    const { headers } = await press().post({ query: '{ __typename }' }, { accept });
    expect(headers['content-type']).toBe(`${type}; charset=utf-8`);
  });

  test('names the methods that it takes', async () => {
    const response = await press().server.inject({ method: 'PUT', url: '/graphql', payload: {} });
    expect([...outcome(response), response.headers.allow]).toEqual([405, 'METHOD_NOT_ALLOWED', 'GET, POST']);
  });

  test('lets the listed origins in, refusals included, and no other', async () => {
    const origin = 'https://shop.example';
    const config = { cors: { origins: [origin], headers: ['x.own'] }, limits: { requestsPerMinute: 1 } };
    const listed = await open({ config });
    const preflight = (server, from) =>
      server.inject({
        method: 'OPTIONS',
        url: '/graphql',
        headers: { origin: from, 'access-control-request-method': 'POST' },
      });
    const allowed = ({ statusCode, headers }) => [statusCode, headers['access-control-allow-origin']];

    const response = await preflight(listed.server, origin);
    expect(allowed(response)).toEqual([204, origin]);
    expect(response.headers['access-control-allow-headers'].split(', ')).toEqual(
      expect.arrayContaining(['authorization', 'x-channel', 'vendure-token', 'x.own']),
    );
    expect(allowed(await preflight(listed.server, 'https://shop.example.com'))[1]).toBeUndefined();
    expect(allowed(await preflight(press().server, origin))[1]).toBeUndefined();
    expect(allowed(await listed.post({ query: '{ __typename }' }, { origin }))).toEqual([200, origin]);
    expect(allowed(await listed.post({ query: '{ __typename }' }, { origin }))).toEqual([429, origin]);
  });

  test('finishes a request that is under way when it stops, and waits for no connection to idle out', async () => {
    const { url, server } = await open();
    connect(server.server.address().port, '127.0.0.1').on('error', () => {});
    await once(server.server, 'connection');
    const agent = new Agent({ keepAlive: true });
    const sent = request(url, { method: 'POST', agent, headers: { 'content-type': 'application/json' } });
    sent.write('{"query":');
    await once(server.server, 'request');
    const stopped = server.close();
    await until(() => !server.server.listening);
    const [response] = await once(sent.end('"{ __typename }"}'), 'response');
    expect(await json(response)).toEqual({ data: { __typename: 'Query' } });
    await stopped;
  });

  test('starts requests in their order and clients in rotation, and lets the event loop turn between those that take long', async () => {
    const [queue, order] = [new AdmissionQueue(), []];
    let now = 0;
    const clock = jest.spyOn(performance, 'now').mockImplementation(() => now);
    const tick = () => order.push('turn') && now < 30 && setImmediate(tick);
    setImmediate(tick);
    const work = (name) =>
      new Promise((resolve) =>
        queue.enter(name === 'z' ? 'other' : 'crowd', () => resolve(order.push(name) && (now += 6))),
      );
    await Promise.all([...'abcdez'].map(work)).finally(() => clock.mockRestore());
    expect(order.slice(0, 7)).toEqual(['a', 'b', 'turn', 'c', 'z', 'turn', 'd']);
  });

  test('gives another face the same guards without HTTP', async () => {
    const { gateway, now } = press();
    const token = await login.sign({ subject: 'ada', expiresAt: now + 1000 });
    const run = async (headers) => {
      const { caller } = await gateway.callers.shopper({ id: 'request', ip: '192.0.2.1', headers, query: {} });
      return gateway.apis.shop.run({ query: '{ me }' }, caller);
    };
    expect(codeOf(await run({}))).toBe('UNAUTHENTICATED');
    expect(await run({ authorization: `Bearer ${token}` })).toEqual({ data: { me: login.idOf('ada') } });
  });
}
