import { afterEach, describe, expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { createHttpServer } from '../../../../platform/http/server.ts';
import { createLogger } from '../../../../platform/logger.ts';
import { hostSubgraph } from '../../../../platform/subgraph/host/hostSubgraph.ts';
import { subgraphRoute } from '../../../../platform/subgraph/host/subgraphRoute.ts';
import { RemoteSubgraph } from '../../../../platform/subgraph/remote/RemoteSubgraph.ts';
import { EventQueue } from '../../../../platform/subgraph/subscriptions.ts';
import { until } from '../../../support/until.ts';

const logger = createLogger('silent');
const SHOPPER = { role: 'shopper', requestId: 'request', client: 'client' };
const QUERY = { query: '{a}', readOnly: true };
const MUTATION = { query: 'mutation{a}' };
const UNAVAILABLE = {
  errors: [
    { message: 'The far subgraph cannot be reached. Try again shortly.', extensions: { code: 'SERVICE_UNAVAILABLE' } },
  ],
};

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

/** A subgraph that answers as `answer` says, or holds its calls where that gives nothing. */
async function open(answer = () => undefined, settings = {}, secret = undefined) {
  const calls = [];
  const server = createServer(async (request, response) => {
    const send = (body, status = 200) => response.writeHead(status).end(JSON.stringify(body));
    const call = { headers: request.headers, body: await json(request), response, send };
    response.on('close', () => (call.closed = true));
    calls.push(call);
    answer(call, calls.length);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const remote = new RemoteSubgraph('far', `http://127.0.0.1:${server.address().port}/g`, secret, logger, settings);
  closers.push(() => remote.close().then(() => server.close().closeAllConnections()));
  return { remote, calls };
}

describe('faults', () => {
  test.each([
    ['a 503', ({ send }) => send({}, 503)],
    ['a cut connection', ({ response }) => response.destroy()],
  ])('after %s a query is sent again, and a mutation never', async (_, fail) => {
    const { remote, calls } = await open((call, count) => (count === 4 ? call.send({ data: { a: 1 } }) : fail(call)));
    expect([await remote.execute(MUTATION, SHOPPER), calls.length]).toEqual([UNAVAILABLE, 1]);
    expect([await remote.execute(QUERY, SHOPPER), calls.length]).toEqual([{ data: { a: 1 } }, 4]);
  });

  test('a reply that does not end in time is given up', async () => {
    const { remote, calls } = await open(({ response }) => response.write('{"data":'), { timeoutMs: 300 });
    expect(await remote.execute(QUERY, SHOPPER)).toEqual(UNAVAILABLE);
    await until(() => calls.every(({ closed }) => closed));
  });

  test('the breaker opens after failures in a row, and not for refusals', async () => {
    let status = 403;
    const settings = { breakerFailures: 2, breakerPauseMs: 60_000 };
    const { remote, calls } = await open(({ send }) => send('no', status), settings);
    for (let i = 0; i < 8; i++) {
      if (i === 3) status = 500;
      expect(await remote.execute(QUERY, SHOPPER)).toEqual(UNAVAILABLE);
    }
    expect(calls).toHaveLength(5);
  });

  test('the breaker closes once the subgraph is back', async () => {
    const answer = ({ send }, count) => (count === 1 ? send({}, 500) : send({ data: {} }));
    const { remote } = await open(answer, { breakerFailures: 1, breakerPauseMs: 20 });
    expect(await remote.execute(QUERY, SHOPPER)).toEqual(UNAVAILABLE);
    await until(async () => (await remote.execute(QUERY, SHOPPER)).data);
  });

  test('a foreign subgraph is told nothing of the caller, and its errors come without their stacks', async () => {
    const errors = [{ message: 'No.', path: [{}], extensions: { code: 'FORBIDDEN', stacktrace: ['at /srv'] } }];
    const { remote, calls } = await open(({ send }) => send({ errors }, 403));
    expect(await remote.execute({ ...QUERY, headers: { 'x-region': 'eu' } }, SHOPPER)).toEqual({
      errors: [{ message: 'No.', extensions: { code: 'FORBIDDEN' } }],
    });
    expect(Object.keys(calls[0].headers).sort().join()).toBe(
      'accept,connection,content-length,content-type,host,x-region',
    );
  });
});

describe('identical queries', () => {
  const numbered = ({ send }, n) => send({ data: { n } });
  const shared = (rest = {}) => ({ ...QUERY, notBefore: performance.now(), ...rest });

  test('share a fetch, each with its own copy of the answer', async () => {
    const { remote, calls } = await open(numbered, {}, 'secret');
    const request = shared();
    const results = await Promise.all(
      ['a', 'b', 'c'].map((id) =>
        remote.execute({ ...request, headers: { traceparent: id } }, { ...SHOPPER, requestId: id }),
      ),
    );
    expect([results, calls.length]).toEqual([Array(3).fill({ data: { n: 1 } }), 1]);
    expect(new Set(results.map(({ data }) => data)).size).toBe(3);
  });

  test('share none that began before they came, but the next', async () => {
    const { remote, calls } = await open((call, n) => n > 1 && numbered(call, n));
    const early = remote.execute(shared(), SHOPPER);
    await until(() => calls.length === 1);
    const late = await Promise.all([1, 2, 3].map(() => remote.execute(shared(), SHOPPER)));
    numbered(calls[0], 1);
    expect([await early, ...late].map(({ data }) => data.n)).toEqual([1, 2, 2, 2]);
  });

  test.each([
    ['join it if anonymous and for an outside subgraph', undefined, { traceparent: 'a' }, SHOPPER, [1, 1]],
    ['wait for the next if they forward credentials', undefined, { authorization: 'a' }, SHOPPER, [1, 2]],
    ['wait for the next if they are a known shopper’s', undefined, {}, { ...SHOPPER, shopper: { id: 'ada' } }, [1, 2]],
    ['wait for the next if the subgraph is Storeweave’s', 'secret', {}, SHOPPER, [1, 2]],
  ])('that come during a fetch %s', async (_, secret, headers, caller, answers) => {
    const { remote, calls } = await open((call, n) => n > 1 && numbered(call, n), {}, secret);
    const early = remote.execute(shared({ changedAt: 0, headers }), caller);
    await until(() => calls.length === 1);
    const late = remote.execute(shared({ changedAt: 0, headers }), caller);
    numbered(calls[0], 1);
    expect((await Promise.all([early, late])).map(({ data }) => data.n)).toEqual(answers);
  });

  test('share none where anything differs that could change the answer', async () => {
    const { remote, calls } = await open(numbered, {}, 'secret');
    const request = shared();
    const callers = [
      {},
      { client: 'other' },
      { role: 'operator' },
      { role: 'operator', grant: { permissions: ['READ'] } },
      { shopper: { id: 'a', scopes: [] } },
      { shopper: { id: 'b', scopes: [] } },
      { channel: { id: 'c', storeIds: [], languages: [] } },
      { languages: ['de'] },
    ];
    const requests = [
      { headers: { cookie: 'a' } },
      { variables: { a: 1 } },
      { readOnly: false },
      { notBefore: undefined },
    ];
    await Promise.all([
      ...callers.map((caller) => remote.execute(request, { ...SHOPPER, ...caller })),
      ...requests.map((rest) => remote.execute({ ...request, ...rest }, SHOPPER)),
    ]);
    expect(calls).toHaveLength(callers.length + requests.length);
  });

  test.each([
    [1, false],
    [2, true],
  ])('when %i of 2 clients leave, the fetch is cancelled: %s', async (leaving, cancelled) => {
    const { remote, calls } = await open();
    const [request, clients] = [shared(), [new AbortController(), new AbortController()]];
    const results = clients.map(({ signal }) => remote.execute({ ...request, signal }, SHOPPER));
    await until(() => calls.length === 1);
    for (const client of clients.slice(0, leaving)) client.abort();
    expect((await results[0]).errors[0].extensions.code).toBe('CANCELLED');
    if (cancelled) return void (await until(() => calls[0].closed));
    numbered(calls[0], 1);
    expect(await results[1]).toEqual({ data: { n: 1 } });
  });
});

describe('subscriptions', () => {
  const SUBSCRIPTION = { query: 'subscription { availabilityChanged(productIds: ["p"]) { __typename } }' };
  const all = async (events) => {
    const results = [];
    for await (const result of events) results.push(result);
    return results;
  };
  const stream = (text) => (call) => call.response.writeHead(200, { 'content-type': 'text/event-stream' }).end(text);
  const NEXT = 'event: next\ndata: {"data":{"n":1}}\n\n';

  async function openOurs(secret = 'secret') {
    const [sources, contexts] = [[], []];
    const availabilityChanged = {
      subscribe() {
        const source = { events: new EventQueue(() => (source.ended = true)) };
        sources.push(source);
        return source.events;
      },
      resolve: (event, _, context) => contexts.push(context) && event,
    };
    const resolvers = { Subscription: { availabilityChanged } };
    const subgraph = hostSubgraph({ name: 'availability', resolvers, createContext: (caller) => ({ caller }), logger });
    const server = createHttpServer({ logger, ready: async () => {} });
    subgraphRoute(server, subgraph, { secret: 'secret', logger });
    const remote = new RemoteSubgraph(
      'availability',
      `${await server.listen({ host: '127.0.0.1', port: 0 })}/graphql`,
      secret,
      logger,
    );
    closers.push(() => Promise.all([remote.close(), server.close()]));
    return { remote, server, sources, contexts };
  }

  test('our subgraph’s events come over HTTP, each from a fresh context, until the client leaves', async () => {
    const { remote, sources, contexts } = await openOurs();
    const client = new AbortController();
    const events = await remote.subscribe({ ...SUBSCRIPTION, signal: client.signal }, SHOPPER);
    for (let i = 0; i < 2; i++) {
      sources[0].events.push({});
      expect((await events.next()).value).toEqual({
        data: { availabilityChanged: { __typename: expect.any(String) } },
      });
    }
    expect([contexts, contexts[0] === contexts[1]]).toEqual([[{ caller: SHOPPER }, { caller: SHOPPER }], false]);
    client.abort();
    await until(() => sources[0].ended);
  });

  test('they end with an error when the subgraph shuts down, or when their source fails', async () => {
    const { remote, server, sources } = await openOurs();
    const [first, second] = [
      await remote.subscribe(SUBSCRIPTION, SHOPPER),
      await remote.subscribe(SUBSCRIPTION, SHOPPER),
    ];
    sources[0].events.fail(new Error('10.0.0.7 refused'));
    expect(await all(first)).toEqual([
      { errors: [{ message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }] },
    ]);
    await server.close();
    expect(await all(second)).toMatchObject([{ errors: [{ extensions: { code: 'SERVICE_UNAVAILABLE' } }] }]);
    await until(() => sources[1].ended);
  });

  test('one that cannot start says why', async () => {
    const codeOf = async ({ remote }, request) => (await remote.subscribe(request, SHOPPER)).errors[0].extensions.code;
    expect(await codeOf(await openOurs(), { query: 'subscription { nothing }' })).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(await codeOf(await openOurs('another secret'), SUBSCRIPTION)).toBe('SERVICE_UNAVAILABLE');
    expect(await codeOf(await open(undefined, { timeoutMs: 50 }), SUBSCRIPTION)).toBe('SERVICE_UNAVAILABLE');
  });

  test.each([
    ['completes', `${NEXT}event: complete\ndata:\n\n`, []],
    ['just stops', NEXT, [UNAVAILABLE]],
    ['sends no result', `${NEXT}event: next\ndata: {"a":1}\n\n`, [UNAVAILABLE]],
  ])('a foreign stream that %s', async (_, text, last) => {
    const { remote } = await open(stream(text));
    expect(await all(await remote.subscribe(SUBSCRIPTION, SHOPPER))).toEqual([{ data: { n: 1 } }, ...last]);
  });

  test('a reader that falls too far behind is told so, and the connection is dropped', async () => {
    const { remote, calls } = await open(({ response }) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(NEXT.repeat(1500)),
    );
    const events = await remote.subscribe(SUBSCRIPTION, SHOPPER);
    await until(() => calls[0].closed);
    const results = await all(events);
    expect([results.length, results.at(-1).errors[0].extensions.code]).toEqual([1001, 'SUBSCRIBER_TOO_SLOW']);
  });
});
