import type { FastifyReply, FastifyRequest } from 'fastify';
import { type FormattedExecutionResult, OperationTypeNode } from 'graphql';
import { HttpError } from '../../platform/errors.ts';
import { sendJson, whenClientLeaves } from '../../platform/http/replies.ts';
import type { Admitted, GuardedApi, Perform } from '../api/GuardedApi.ts';
import type { Visitor } from '../callers/Callers.ts';
import type { Idempotency } from '../guards/Idempotency.ts';
import { Rejection } from '../guards/Rejection.ts';
import { preventCsrf } from './crossOrigin.ts';
import { EventStream } from './EventStream.ts';
import { acceptedBy, EVENTS_TYPE, GRAPHQL_TYPE, JSON_TYPE, type MediaType, readRequest } from './requests.ts';
import type { Subscriptions } from './Subscriptions.ts';

const HEADERS = {
  // What can be bought changes by the second.
  'cache-control': 'no-store',
  vary: 'accept, accept-language, authorization, origin, vendure-token, x-channel',
};

/** For a result without data, by its code. Any other gets 400. */
const STATUSES = new Map<unknown, number>([
  ['PERSISTED_QUERY_NOT_FOUND', 200],
  ['PERSISTED_QUERY_NOT_SUPPORTED', 200],
  ['UNAUTHENTICATED', 401],
  ['FORBIDDEN', 403],
  ['RATE_LIMITED', 429],
  ['INTERNAL_SERVER_ERROR', 500],
  ['QUERY_PLANNING_FAILED', 500],
  ['SERVICE_UNAVAILABLE', 503],
]);

interface Options {
  api: GuardedApi;
  csrfPrevention: boolean;
  idempotency?: Idempotency;
  subscriptions?: Subscriptions;
}

/** GraphQL over HTTP, as in https://graphql.github.io/graphql-over-http/draft/, and over server-sent events. */
export function graphqlHandler({ api, csrfPrevention, idempotency, subscriptions }: Options) {
  async function mutate(request: FastifyRequest, reply: FastifyReply, visitor: Visitor, admitted: Admitted) {
    const { method, headers } = request;
    if (method !== 'POST') throw new HttpError(405, 'METHOD_NOT_ALLOWED', 'A mutation needs POST.', { allow: 'POST' });
    // It runs to its end even if the client leaves, since the client may come back for the answer.
    const run = () => api.execute(admitted, { headers });
    const key = headers['idempotency-key'];
    // Keys belong to a shopper, so without the session a repeat cannot be recognised.
    if (key && visitor.caller.unconfirmed)
      throw new Rejection('SERVICE_UNAVAILABLE', 'An Idempotency-Key needs the session, which cannot be checked now.');
    // Anyone could ask for the stored answer of an anonymous caller.
    if (!key || !idempotency || visitor.principal === undefined) return run();
    const { result, replayed } = await idempotency.once({ ...admitted, key, principal: visitor.principal }, run);
    if (replayed) void reply.header('idempotent-replayed', 'true');
    return result;
  }

  return async (request: FastifyRequest, reply: FastifyReply, visitor: Visitor): Promise<void> => {
    const { headers } = request;
    const { best, events } = acceptedBy(headers.accept);
    void reply.headers(HEADERS);
    if (!best) throw new HttpError(406, 'NOT_ACCEPTABLE', `Accept ${GRAPHQL_TYPE}, ${JSON_TYPE} or ${EVENTS_TYPE}.`);
    if (csrfPrevention) preventCsrf(request);
    const perform: Perform = async (admitted) => {
      const { type } = admitted.operation;
      if (type === OperationTypeNode.SUBSCRIPTION && events && subscriptions)
        return { result: {}, subscription: admitted };
      if (type === OperationTypeNode.MUTATION) return { result: await mutate(request, reply, visitor, admitted) };
      return { result: await api.execute(admitted, { headers, signal: whenClientLeaves(reply) }) };
    };
    const { result, subscription, status } = await api.handle(
      readRequest(request),
      visitor.caller,
      { headers, reply },
      perform,
    );
    if (subscription)
      await subscriptions?.serve(reply, visitor, (signal) => api.subscribe(subscription, { headers, signal }));
    else send(reply, best, result, status);
  };
}

function send(reply: FastifyReply, type: MediaType, result: FormattedExecutionResult, chosen?: number): void {
  if (type === EVENTS_TYPE) {
    new EventStream(reply).complete(result);
    return;
  }
  // A client that knows only application/json could not tell another status from a proxy's.
  const failed = type === GRAPHQL_TYPE && result.data === undefined;
  const status = failed ? (STATUSES.get(result.errors?.[0]?.extensions?.code) ?? 400) : 200;
  void sendJson(reply.status(chosen ?? status), result, type);
}
