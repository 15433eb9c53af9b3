import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { createLogger } from '../../platform/logger.ts';
import { RemoteSubgraph } from '../../platform/subgraph/remote/RemoteSubgraph.ts';
import { EventQueue } from '../../platform/subgraph/subscriptions.ts';
import { until } from '../support/until.ts';
import { SHOPPER } from './execution/parts/federation.ts';

let server, subgraph, source;

/** The library's own server, as it runs beside Apollo Server. */
beforeAll(async () => {
  server = new WebSocketServer({ host: '127.0.0.1', port: 0, path: '/events' });
  await once(server, 'listening');
  const greeted = (_, { connectionParams, extra }) => {
    source = new EventQueue(() => undefined);
    source.push({ greeted: `${connectionParams['x-user']} ${extra.request.headers['x-user']}` });
    return source;
  };
  const schema = buildSchema('type Query { a: Int }  type Subscription { greeted: String }');
  const onConnect = ({ connectionParams }) => connectionParams['x-user'] !== 'banned';
  useServer({ schema, roots: { subscription: { greeted } }, context: (context) => context, onConnect }, server);
  const host = `127.0.0.1:${server.address().port}`;
  const settings = { websocketUrl: `ws://${host}/events` };
  subgraph = new RemoteSubgraph('greeter', `http://${host}`, undefined, createLogger('silent'), settings);
});
afterAll(() => (server.close(), subgraph.close()));

const subscribe = ({ query = 'subscription { greeted }', user = 'ann', signal } = {}) =>
  subgraph.subscribe({ query, headers: { 'x-user': user }, signal }, SHOPPER);
const UNAVAILABLE = { errors: [expect.objectContaining({ extensions: { code: 'SERVICE_UNAVAILABLE' } })] };

test('events come with the forwarded headers, and the socket closes when either side is done', async () => {
  const leaving = new AbortController();
  for (const end of [() => source.end(), () => leaving.abort()]) {
    const events = await subscribe({ signal: leaving.signal });
    expect((await events.next()).value).toEqual({ data: { greeted: 'ann ann' } });
    end();
    expect((await events.next()).done).toBe(true);
    await until(() => server.clients.size === 0);
  }
});

test('a subgraph that does not answer the closing is cut off, so that it cannot hold up a stop', async () => {
  const events = await subscribe();
  await events.next();
  const [socket] = server.clients;
  let isCut = false;
  socket.close = () => {};
  socket.once('close', () => (isCut = true));
  await events.return();
  await until(() => isCut);
  expect(server.clients.size).toBe(0);
});

test("a subgraph's refusal or a lost connection is an error, and never a silent end", async () => {
  const invalid = await subscribe({ query: 'subscription { other }' });
  expect((await invalid.next()).value.errors[0].message).toContain('Cannot query field "other"');
  expect(await subscribe({ user: 'banned' })).toEqual(UNAVAILABLE);

  const events = await subscribe();
  await events.next();
  for (const socket of server.clients) socket.terminate();
  expect((await events.next()).value).toEqual(UNAVAILABLE);
});
