import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { WebSocket, WebSocketServer } from 'ws';
import { foreignSubgraphs } from '../../../gateway/foreignSubgraphs.ts';
import { mountSupergraph } from '../../../gateway/mountSupergraph.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { createHttpServer } from '../../../platform/http/server.ts';
import { createLogger } from '../../../platform/logger.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { compose } from '../execution/parts/federation.ts';

const SDL = `scalar Long
  type Query { echo(value: Long): Long  rows(first: Int): [Row] @listSize(slicingArguments: ["first"]) }
  type Row @cost(weight: 1000) { id: ID }
  type Subscription { echo(value: Long): Long }`;

/** Through real sockets, with a subgraph that copies the text of its variable and so never rounds it. */
export function exactNumbers() {
  let url, close, onlyWebSockets;
  const replyTo = (body) => `{"data":{"echo":${/"value":([^}]+)/.exec(body)?.[1]}}}`;
  beforeAll(async () => {
    const subgraph = createServer(async (request, response) => {
      const reply = replyTo(await text(request));
      if (onlyWebSockets) return response.writeHead(406).end('{"errors":[{"message":"Not acceptable."}]}');
      if (request.headers.accept !== 'text/event-stream') return response.end(reply);
      // The number is split between two chunks.
      response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.write(`event: next\ndata: ${reply.slice(0, 20)}`, () =>
        response.end(`${reply.slice(20)}\n\nevent: complete\n\n`),
      );
    });
    new WebSocketServer({ server: subgraph }).on('connection', (socket) =>
      socket.on('message', (message) => {
        const { id, type } = JSON.parse(message);
        if (type === 'connection_init') return socket.send('{"type":"connection_ack"}');
        socket.send(`{"id":"${id}","type":"next","payload":${replyTo(message)}}`);
        socket.send(`{"id":"${id}","type":"complete"}`);
      }),
    );
    await once(subgraph.listen(0, '127.0.0.1'), 'listening');
    const urlOf = () => `http://127.0.0.1:${subgraph.address().port}`;
    const supergraphSdl = compose({ echo: SDL }, { urlOf, imports: '"@listSize", "@cost"' });
    const [config, logger] = [configSchema.parse({}), createLogger('silent')];
    const subgraphs = foreignSubgraphs(supergraphSdl, config, logger);
    const server = createHttpServer({ logger, ready: async () => {} });
    const platform = { config, logger, state: new SqliteState(':memory:', Date.now), clock: Date.now };
    await mountSupergraph(server, { platform, supergraphSdl, subgraphs });
    url = `${await server.listen({ host: '127.0.0.1', port: 0 })}/graphql`;
    close = async () => {
      const closing = server.close();
      server.server.closeAllConnections();
      await Promise.all([closing, subgraphs[0].close()]);
      subgraph.close().closeAllConnections();
    };
  });
  afterAll(() => close());

  const headers = { 'content-type': 'application/json' };
  const post = async (query, variables, accept = '*/*') =>
    (
      await fetch(url, {
        method: 'POST',
        headers: { ...headers, accept },
        body: `{"query":"${query}","variables":${variables}}`,
      })
    ).text();
  const ECHO = '($value: Long) { echo(value: $value) }';

  test.each(['9007199254740993', '-123456789012345678901234567890', '0.12345678901234567890123', '1E+400', '12.5'])(
    '%s comes back as it was sent, by POST, by GET and in a subscription',
    async (number) => {
      const [variables, reply] = [`{"value":${number}}`, `{"data":{"echo":${number}}}`];
      expect(await post(`query ${ECHO}`, variables)).toBe(reply);
      const search = new URLSearchParams({ query: `query ${ECHO}`, variables });
      expect(await (await fetch(`${url}?${search}`, { headers })).text()).toBe(reply);
      expect(await post(`subscription ${ECHO}`, variables, 'text/event-stream')).toContain(`data: ${reply}\n`);
    },
  );

  test('a long number stays whole over WebSockets, to the client and to a subgraph that answers 406', async () => {
    onlyWebSockets = true;
    const socket = new WebSocket(url, 'graphql-transport-ws');
    await once(socket, 'open');
    const answerTo = async (message) => String((await once((socket.send(message), socket), 'message'))[0]);
    await answerTo('{"type":"connection_init"}');
    const payload = `{"query":"subscription ${ECHO}","variables":{"value":9007199254740993}}`;
    const answer = await answerTo(`{"id":"a","type":"subscribe","payload":${payload}}`);
    onlyWebSockets = false;
    socket.terminate();
    expect(answer).toBe('{"id":"a","type":"next","payload":{"data":{"echo":9007199254740993}}}');
  });

  test('a page size with too many digits is still charged in full', async () => {
    const query = 'query ($first: Int) { rows(first: $first) { id } }';
    expect(await post(query, '{"first":1000000.00000000000000000001}')).toContain('COST_TOO_HIGH');
  });
}
