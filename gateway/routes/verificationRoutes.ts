import type { FastifyInstance } from 'fastify';
import { print } from 'graphql';
import { z } from 'zod';
import { shopperOf } from '../../platform/access/shoppers.ts';
import { HttpError, Unavailable } from '../../platform/errors.ts';
import type { Platform } from '../../platform/Platform.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { Callers } from '../callers/Callers.ts';
import {
  AgeUpdatesDocument,
  AgeVerificationForDocument,
  ReceiveVerifierCallbackDocument,
} from '../generated/verification.ts';
import { UnsignedCallLimit } from '../guards/RateLimit.ts';
import { allowOrigins } from '../http/crossOrigin.ts';
import { type Framing, GRAPHQL_SSE } from '../http/EventStream.ts';
import { headerPairsOf } from '../http/requests.ts';
import type { Subscriptions } from '../http/Subscriptions.ts';

const MAX_CALLBACK_BYTES = 16 * 1024;

interface Options {
  verification: Subgraph;
  callers: Callers;
  subscriptions: Subscriptions;
  platform: Pick<Platform, 'config' | 'state' | 'clock'>;
}

/** POST /verification-done for the verifier, and GET /updates/ID for shoppers. */
export async function verificationRoutes(server: FastifyInstance, options: Options): Promise<void> {
  await server.register((scope, _, done) => {
    callbackRoute(scope, options.verification, new UnsignedCallLimit('verifier', options.platform));
    done();
  });
  const { config } = options.platform;
  // An EventSource that connects again sends this header.
  const cors = config.cors && { ...config.cors, headers: [...config.cors.headers, 'last-event-id'] };
  await server.register(
    async (scope) => {
      await allowOrigins(scope, { ...config, cors });
      updatesRoute(scope, options);
    },
    // CORS adds a route for every path of its scope, and /graphql's has those with no prefix.
    { prefix: '/updates' },
  );
}

function callbackRoute(scope: FastifyInstance, verification: Subgraph, unsigned: UnsignedCallLimit): void {
  // The key is judged before the body is.
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', { parseAs: 'string' }, (_, body, parsed) => parsed(null, body));

  scope.post(
    '/verification-done',
    { bodyLimit: MAX_CALLBACK_BYTES, onRequest: unsigned.onRequest },
    async (request) => {
      const headers = headerPairsOf(request);
      const variables = { headers, body: typeof request.body === 'string' ? request.body : '' };
      const answer = await askPeer(verification, ReceiveVerifierCallbackDocument, variables, request.id);
      switch (answer.receiveVerifierCallback) {
        case 'UNAUTHENTICATED':
          await unsigned.count(request, variables.body.length);
          throw new HttpError(401, 'UNAUTHENTICATED', "This needs the verifier's API key, in the configured header.");
        case 'INVALID':
          throw new HttpError(400, 'INVALID_INPUT_ERROR', 'The body must be JSON with a verification_id.');
        case 'TAKEN':
          return { status: 'TAKEN' };
      }
    },
  );
}

const update = z.looseObject({ status: z.string() });

/** Events with no name, which reach `onmessage`. The status is the event's id, so a reconnect tells what it has seen. */
const PLAIN_EVENTS: Framing = {
  ...GRAPHQL_SSE,
  next({ data, errors }) {
    const seen = update.safeParse(data?.update).data;
    return seen
      ? `id: ${seen.status}\ndata: ${JSON.stringify(data?.update)}\n\n`
      : `event: failure\ndata: ${JSON.stringify({ errors })}\n\n`;
  },
  end: '',
};

function updatesRoute(scope: FastifyInstance, { verification, callers, subscriptions }: Options): void {
  const query = print(AgeUpdatesDocument);
  type Route = { Params: { verificationId: string }; Querystring: { ticket?: unknown } };

  scope.get<Route>('/:verificationId', { exposeHeadRoute: false }, async (request, reply) => {
    void reply.header('cache-control', 'no-store');
    const visitor = await callers.shopper(request);
    void reply.headers(visitor.headers ?? {});
    const id = request.params.verificationId;
    const shopperId = shopperOf(visitor.caller)?.id;
    const ticket = typeof request.query.ticket === 'string' ? request.query.ticket : undefined;
    if (shopperId === undefined && ticket === undefined)
      throw new HttpError(401, 'UNAUTHENTICATED', "Send the session's bearer token, or use the whole updatesPath.");

    const answer = await askPeer(verification, AgeVerificationForDocument, { id, shopperId, ticket }, request.id);
    const status = answer.ageVerificationFor?.status;
    if (!status) throw new HttpError(404, 'NOT_FOUND', 'This shopper has no such verification.');
    // Nothing else keeps an EventSource from connecting again and again.
    if (status !== 'PENDING' && request.headers['last-event-id'] === status) return reply.status(204).send();

    const subscribe = (signal: AbortSignal) => {
      if (!verification.subscribe) throw new Unavailable('The verification subgraph', undefined);
      const peer = { role: 'peer', requestId: request.id, client: 'peer' } as const;
      return verification.subscribe({ query, variables: { id }, signal }, peer);
    };
    await subscriptions.serve(reply, visitor, subscribe, PLAIN_EVENTS);
    return reply;
  });
}
