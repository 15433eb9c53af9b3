import type { ApolloServerPlugin } from '@apollo/server';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { ServerResponse } from 'node:http';
import { z } from 'zod';
import { exactJsonParser, sendJson } from '../../http/replies.ts';
import { refuse } from '../../http/server.ts';
import type { Logger } from '../../logger.ts';
import type { SubgraphPluginContext } from '../../plugins/contexts.ts';
import { SECOND } from '../../time.ts';
import { RemoteBudgets } from '../remoteBudgets.ts';
import { verifyCaller } from '../signedCalls.ts';
import type { Caller, Subgraph } from '../Subgraph.ts';
import { sendEvents } from '../subscriptions.ts';
import type { SubgraphServer } from './SubgraphServer.ts';

/** Above the gateway's own limit, since a subgraph is sent all that the gateway takes. */
const MAX_BODY_BYTES = 64 * 2 ** 20;

const bodySchema = z.object({
  query: z.string(),
  variables: z.record(z.string(), z.unknown()).optional(),
  operationName: z.string().optional(),
});

interface Options {
  secret: string;
  logger: Logger;
  plugins?: readonly ApolloServerPlugin<SubgraphPluginContext>[];
}

/** Serves a subgraph at /graphql as an Apollo Server, to the gateway and its peers alone. Subscriptions go over graphql-sse. */
export function subgraphRoute(
  server: FastifyInstance,
  subgraph: Subgraph,
  { secret, logger, plugins = [] }: Options,
): void {
  const callers = new WeakMap<FastifyRequest, Caller>();
  // A token comes with many calls. It is believed for these few seconds beyond its check.
  const verified = new LRUCache<string, Caller>({
    maxSize: 2 * 2 ** 20,
    sizeCalculation: (_, token) => token.length,
    ttl: 10 * SECOND,
  });
  const budgets = new RemoteBudgets();
  const streams = new Set<ServerResponse>();

  let apollo: SubgraphServer | undefined;
  server.addHook('onReady', async () => {
    apollo = await (await import('./SubgraphServer.ts')).SubgraphServer.start(subgraph.name, plugins, logger);
  });
  server.addHook('onClose', async () => apollo?.stop());

  async function verify(token: string) {
    const caller = await verifyCaller(token, subgraph.name, secret);
    if (!('fault' in caller)) verified.set(token, caller);
    return caller;
  }

  // They are cut and not completed, so that subscribers learn that there may be more.
  server.addHook('preClose', (done) => {
    for (const stream of streams) stream.destroy();
    done();
  });

  server.addContentTypeParser('application/json', { parseAs: 'string' }, exactJsonParser(server));
  server.post('/graphql', {
    bodyLimit: MAX_BODY_BYTES,
    // Before the body is read.
    async onRequest(request, reply) {
      const token = request.headers.authorization?.replace(/^Bearer /, '') ?? '';
      const caller = verified.get(token) ?? (await verify(token));
      if ('fault' in caller) return refuse(reply, 401, 'UNAUTHENTICATED', caller.fault);
      callers.set(request, { ...caller, requestId: request.id });
      return undefined;
    },
    async handler(request, reply) {
      const [body, caller] = [bodySchema.safeParse(request.body).data, callers.get(request)];
      if (!body || !caller) return refuse(reply, 400, 'BAD_REQUEST', 'The body must be JSON with a query.');
      if (!apollo) throw new Error('a call came before the server was ready');
      const { headers } = request;
      if (!subgraph.subscribe || headers.accept !== 'text/event-stream') {
        const { result } = await apollo.handle(body, caller, reply, async (call) => ({
          result: await budgets.execute(reply, caller, (budget) => subgraph.execute({ ...call, budget }, caller)),
        }));
        return sendJson(reply, result);
      }

      const { result, performed } = await apollo.handle(body, caller, reply, (call) =>
        Promise.resolve({ result: {}, call }),
      );
      if (!performed) return sendJson(reply, result);
      if (reply.raw.destroyed) return reply.hijack();
      const closed = new AbortController();
      streams.add(reply.raw);
      reply.raw.once('close', () => {
        streams.delete(reply.raw);
        closed.abort();
      });
      const budget = budgets.open(headers, caller, closed.signal);
      const events = await subgraph.subscribe({ ...performed.call, signal: closed.signal, budget }, caller);
      if (!(Symbol.asyncIterator in events)) return events;
      return sendEvents(reply.hijack().raw, events, closed.signal);
    },
  });
}
