import { afterEach, expect, test } from '@jest/globals';
import { GraphQLError } from 'graphql';
import { createClient } from 'graphql-ws';
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { login } from '../../support/login.ts';
import { until } from '../../support/until.ts';
import { BOOK, codeOf } from './Press.ts';

const SUBSCRIPTION = 'subscription { published { title sold } }';
const INIT = { type: 'connection_init' };
const subscribe = (id, query) => ({ id, type: 'subscribe', payload: { query } });

/** The results of an operation, and then its errors, through the library's own client. */
async function resultsOf(press, query, connectionParams = undefined) {
  const results = [];
  try {
    const client = createClient({ url: press.url, webSocketImpl: WebSocket, connectionParams, retryAttempts: 0 });
    for await (const result of client.iterate({ query })) results.push(result);
  } catch (errors) {
    results.push({ errors });
  }
  return results;
}

const sockets = [];

/** A socket that keeps its messages and how it was closed. */
async function connect(press, { protocol = 'graphql-transport-ws', ...options } = {}) {
  const socket = new WebSocket(press.url, protocol, options);
  const messages = [];
  sockets.push(socket.on('message', (data) => messages.push(JSON.parse(data))));
  const closed = new Promise((resolve) => socket.once('close', resolve));
  await once(socket, 'open');
  const send = (message) => socket.send(typeof message === 'string' ? message : JSON.stringify(message));
  const next = () => until(() => messages.shift());
  return { socket, messages, closed, send, next };
}

async function initialised(press, payload = undefined, options = {}) {
  const client = await connect(press, options);
  client.send({ ...INIT, payload });
  expect(await client.next()).toEqual({ type: 'connection_ack' });
  return client;
}

/** Has the subgraph's streams wait for their end. Says how many are open. */
function publishNothing(press) {
  const source = { open: 0 };
  press.events = async function* (signal) {
    source.open++;
    await once(signal, 'abort');
    source.open--;
    yield* [];
  };
  return source;
}

export function websockets({ press, open }) {
  afterEach(() => {
    for (const socket of sockets.splice(0)) socket.terminate();
  });

  test('runs queries, mutations and subscriptions', async () => {
    press().events = async function* () {
      for (let i = 0; i < 2; i++) yield { data: { published: { ...BOOK } } };
    };
    const event = { data: { published: { title: 'Emma', sold: 12 } } };
    expect(await resultsOf(press(), SUBSCRIPTION)).toEqual([event, event]);
    expect(await resultsOf(press(), '{ book { ... @defer { sold } } }')).toEqual([{ data: { book: { sold: 12 } } }]);
    expect(await resultsOf(press(), 'mutation { print }')).toEqual([{ data: { print: null } }]);
  });

  test.each([
    ['{ me }', 'UNAUTHENTICATED'],
    ['subscription { published { cost } }', 'UNAUTHENTICATED'],
    ['{ nothing }', 'GRAPHQL_VALIDATION_FAILED'],
    ['', 'BAD_REQUEST'],
    [`{ book { ${'sequels {'.repeat(6)} id ${'}'.repeat(6)} } }`, 'COST_TOO_HIGH'],
  ])('the guards refuse %j', async (query, code) => {
    expect((await resultsOf(press(), query)).map(codeOf)).toEqual([code]);
  });

  test('a token in the connection params signs in, until it expires', async () => {
    const authorization = `Bearer ${await login.sign({ subject: 'ann', expiresAt: press().now + 1000 })}`;
    for (const params of [{ Authorization: authorization }, { headers: { authorization } }])
      expect(await resultsOf(press(), '{ me }', params)).toEqual([{ data: { me: login.idOf('ann') } }]);

    const source = publishNothing(press());
    const client = await initialised(press(), { authorization });
    client.send(subscribe('1', SUBSCRIPTION));
    await until(() => source.open);
    press().now += 3_600_000;
    expect(await client.closed).toBe(4403);
    await until(() => source.open === 0);
    expect((await resultsOf(press(), '{ me }', { authorization }))[0].errors).toMatchObject({ code: 4403 });
  });

  test('a page of another origin needs cors, and its cookies count only with credentials', async () => {
    const headers = { origin: 'https://other.example', cookie: 'a=1', 'x-user': 'of the proxy' };
    await expect(connect(press(), { headers })).rejects.toThrow('403');
    await initialised(press(), {}, { headers: { origin: new URL(press().url).origin } });

    const subgraphs = { '*': { forwardHeaders: ['cookie', 'x-user'] } };
    for (const credentials of [false, true]) {
      const own = await open({ config: { cors: { origins: [headers.origin], credentials }, subgraphs } });
      let sent;
      own.before = (_, request) => void (sent = request.headers);
      (await initialised(own, { 'x-user': 'chosen', cookie: 'b=2' }, { headers })).send(subscribe('1', '{ find }'));
      expect(await until(() => sent)).toEqual({ 'x-user': 'of the proxy', cookie: credentials ? 'a=1' : undefined });
    }
  });

  test.each([
    ['text that is not JSON', ['{'], 4400],
    ['an unknown type', [{ type: 'start' }], 4400],
    ['a line break in a header', [{ ...INIT, payload: { authorization: 'a\r\nb: c' } }], 4400],
    ['an operation before the init', [subscribe('1', '{ find }')], 4401],
    ['a second init', [INIT, INIT], 4429],
    ['a message past the limit on bodies', ['x'.repeat(2 ** 20 + 1)], 1009],
  ])('%s closes the socket', async (_, messages, code) => {
    const client = await connect(press());
    messages.forEach(client.send);
    expect(await client.closed).toBe(code);
  });

  test('limits sockets, operations and subscriptions, and frees what has ended', async () => {
    const limits = { websocketsPerClient: 2, websocketOperations: 2, subscriptionsPerClient: 3 };
    const own = await open({ config: { limits } });
    const source = publishNothing(own);
    const [one, two] = [await initialised(own), await initialised(own)];
    await expect(connect(own)).rejects.toThrow('429');
    const refusal = async (client) => (await client.next()).payload[0].extensions.code;
    for (const id of ['1', '2', '3']) one.send(subscribe(id, SUBSCRIPTION));
    expect(await refusal(one)).toBe('TOO_MANY_OPERATIONS');
    await until(() => source.open === 2);
    for (const id of ['1', '2']) two.send(subscribe(id, SUBSCRIPTION));
    expect(await refusal(two)).toBe('TOO_MANY_SUBSCRIPTIONS');

    two.send({ id: '1', type: 'complete' });
    await until(() => source.open === 2);
    one.send(subscribe('1', SUBSCRIPTION));
    expect(await one.closed).toBe(4409);
    await until(() => source.open === 0 && own.gateway.subscriptions.size === 0);
    await until(() => connect(own));
  });

  test("each operation counts for the rate limit, and a plugin's refusal holds", async () => {
    const didResolveOperation = async ({ operationName }) => {
      if (operationName === 'Banned') throw new GraphQLError('No.', { extensions: { code: 'BANNED' } });
    };
    const plugins = [{ requestDidStart: async () => ({ didResolveOperation }) }];
    const client = await initialised(await open({ config: { plugins, limits: { requestsPerMinute: 4 } } }));
    const codes = [];
    for (const query of ['query Banned { find }', 'subscription Banned { published { id } }', '{ find }']) {
      client.send(subscribe('1', query));
      codes.push((await client.next()).payload[0].extensions.code);
    }
    expect(codes).toEqual(['BANNED', 'BANNED', 'RATE_LIMITED']);
  });

  test('a stop answers the mutation that is under way, and has the client connect again', async () => {
    const own = await open();
    const source = publishNothing(own);
    let release;
    own.before = () => new Promise((resolve) => (release = resolve));
    const client = await initialised(own);
    client.send(subscribe('events', SUBSCRIPTION));
    client.send(subscribe('write', 'mutation { print }'));
    await until(() => release && source.open);
    const stopped = own.server.close();
    await until(() => !own.server.server.listening);
    release();
    expect(await client.closed).toBe(1012);
    expect(client.messages.map(({ id, type }) => `${id} ${type}`)).toEqual(['write next', 'write complete']);
    await stopped;
    expect(source.open).toBe(0);
  });

  test('a client that answers no ping is cut off', async () => {
    const own = await open({ config: { subscriptionHeartbeatMs: 10 } });
    expect(await (await connect(own, { autoPong: false })).closed).toBe(1006);
  });

  test('a request that offers another upgrade is answered as usual', async () => {
    const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
    const sent = request(press().url, { method: 'POST', headers, agent: false }).end('{"query":"{ book { sold } }"}');
    expect(await json((await once(sent, 'response'))[0])).toEqual({ data: { book: { sold: 12 } } });
  });
}
