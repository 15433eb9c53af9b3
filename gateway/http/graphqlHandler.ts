import type { FastifyReply, FastifyRequest } from 'fastify';
import { type FormattedExecutionResult, OperationTypeNode } from 'graphql';
import { requirePermission } from '../../platform/access/permissions.ts';
import type { Config } from '../../platform/config/configSchema.ts';
import { formatted, HttpError } from '../../platform/errors.ts';
import { sendJson, whenClientLeaves } from '../../platform/http/replies.ts';
import { CachePolicy, strictest } from '../../platform/subgraph/cacheHints.ts';
import type { Admitted, Answer, Batch, GuardedApi, OperationRequest, Perform, Transport } from '../api/GuardedApi.ts';
import type { Visitor } from '../callers/Callers.ts';
import { PlanTrace } from '../execution/PlanTrace.ts';
import type { Idempotency } from '../guards/Idempotency.ts';
import { Rejection } from '../guards/Rejection.ts';
import { csrfCheck } from './crossOrigin.ts';
import { EventStream, GRAPHQL_SSE } from './EventStream.ts';
import { HttpCaching } from './HttpCaching.ts';
import { sendParts } from './incrementalDelivery.ts';
import { acceptedBy, EVENTS_TYPE, GRAPHQL_TYPE, JSON_TYPE, type MediaType, readRequest } from './requests.ts';
import type { Subscriptions } from './Subscriptions.ts';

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
  config: Config;
  idempotency?: Idempotency;
  subscriptions?: Subscriptions;
}

/** GraphQL over HTTP, as in https://graphql.github.io/graphql-over-http/draft/, and over server-sent events. */
export function graphqlHandler({ api, config, idempotency, subscriptions }: Options) {
  const caching = new HttpCaching(config);
  const preventCsrf = csrfCheck(config);

  async function query(
    admitted: Admitted,
    { headers, signal, batch }: Transport,
    takesPrinted = false,
  ): Promise<Answer> {
    const cachePolicy = new CachePolicy();
    const result = await api.execute(admitted, { headers, signal, batch, cachePolicy, takesPrinted });
    // The extensions list the values that a subgraph got wrong.
    return { result, cacheHint: result.errors || result.extensions?.valueCompletion ? null : cachePolicy.hint };
  }

  /** The mutations of a batch are told apart by their places in it. */
  async function mutate(reply: FastifyReply, visitor: Visitor, admitted: Admitted, batch?: Batch, place?: number) {
    const { method, headers } = reply.request;
    if (method !== 'POST') throw new HttpError(405, 'METHOD_NOT_ALLOWED', 'A mutation needs POST.', { allow: 'POST' });
    // It runs to its end even if the client leaves, since the client may come back for the answer.
    const run = () => api.execute(admitted, { headers, batch });
    const given = headers['idempotency-key'];
    const key = given && place ? `${String(given)}#${place}` : given;
    // Keys belong to a shopper, so without the session a repeat cannot be recognised.
    if (key && visitor.caller.unconfirmed)
      throw new Rejection('SERVICE_UNAVAILABLE', 'An Idempotency-Key needs the session, which cannot be checked now.');
    // Anyone could ask for the stored answer of an anonymous caller.
    if (!key || !idempotency || visitor.principal === undefined) return { result: await run() };
    const { result, replayed } = await idempotency.once({ ...admitted, key, principal: visitor.principal }, run);
    if (replayed) void reply.header('idempotent-replayed', 'true');
    return { result };
  }

  /** Queries run side by side. A mutation runs alone, after all that stands before it. */
  async function answerBatch(operations: OperationRequest[], reply: FastifyReply, visitor: Visitor): Promise<Answer[]> {
    const batch = await api.openBatch(operations.length, visitor.caller, whenClientLeaves(reply));
    const transport = { headers: reply.request.headers, reply, batch };
    const answers: Promise<Answer>[] = [];
    for (const [place, operation] of operations.entries()) {
      await new Promise<void>((startNext) => {
        const perform: Perform = async (admitted) => {
          if (admitted.operation.type !== OperationTypeNode.MUTATION) {
            startNext();
            return query(admitted, transport);
          }
          await Promise.allSettled(answers.slice(0, place));
          return mutate(reply, visitor, admitted, batch, place);
        };
        const answer = api.handle(operation, visitor.caller, transport, perform).catch(asAnswer);
        answers.push(answer);
        answer.then(() => startNext(), startNext);
      });
    }
    await Promise.allSettled(answers);
    batch.close();
    return Promise.all(answers);
  }

  async function sendBatch(operations: OperationRequest[], reply: FastifyReply, visitor: Visitor, type: MediaType) {
    if (type === EVENTS_TYPE) throw new HttpError(406, 'NOT_ACCEPTABLE', `A batch is answered as ${JSON_TYPE}.`);
    const answers = await answerBatch(operations, reply, visitor);
    const results = answers.map(({ result }) => result);
    const hint = answers.map(({ cacheHint }) => cacheHint).reduce(strictest);
    if (hint) await caching.send(reply, results, type, hint);
    else void sendJson(reply, results, type);
  }

  return async (request: FastifyRequest, reply: FastifyReply, visitor: Visitor): Promise<void> => {
    const { headers } = request;
    const { best, events, multipart } = acceptedBy(headers.accept);
    void reply.headers(caching.headers);
    if (!best) throw new HttpError(406, 'NOT_ACCEPTABLE', `Accept ${GRAPHQL_TYPE}, ${JSON_TYPE} or ${EVENTS_TYPE}.`);
    preventCsrf(request);
    const operation = readRequest(request, config.limits);
    if (Array.isArray(operation)) return sendBatch(operation, reply, visitor, best);
    const perform: Perform = async (admitted) => {
      const { type } = admitted.operation;
      if (type === OperationTypeNode.SUBSCRIPTION && events && subscriptions)
        return { result: {}, subscription: admitted };
      if (type === OperationTypeNode.MUTATION) return mutate(reply, visitor, admitted);
      const transport = { headers, signal: whenClientLeaves(reply) };
      if (admitted.operation.defers && multipart) return api.executeInParts(admitted, transport);
      const takesPrinted = best !== EVENTS_TYPE && !visitor.seesPlan && config.plugins.length === 0;
      return query(admitted, transport, takesPrinted);
    };
    const { result, subscription, subsequent, status, cacheHint } = await api.handle(
      operation,
      visitor.caller,
      { headers, reply },
      visitor.seesPlan ? withPlan(perform) : perform,
    );
    if (subscription)
      await subscriptions?.serve(reply, visitor, (signal) => api.subscribe(subscription, { headers, signal }));
    else if (subsequent && result.data) await sendParts(reply, result, subsequent, config.subscriptionHeartbeatMs);
    else if (cacheHint && !status && best !== EVENTS_TYPE) await caching.send(reply, result, best, cacheHint);
    else send(reply, best, result, status);
  };
}

/** A status for the whole batch would hide what its other mutations have done. */
function asAnswer(error: unknown): Answer {
  if (error instanceof HttpError) return { result: { errors: [formatted(error)] } };
  throw error;
}

function send(reply: FastifyReply, type: MediaType, result: FormattedExecutionResult, chosen?: number): void {
  if (type === EVENTS_TYPE) {
    new EventStream(reply, GRAPHQL_SSE).complete(result);
    return;
  }
  // A client that knows only application/json could not tell another status from a proxy's.
  const failed = type === GRAPHQL_TYPE && result.data === undefined;
  const status = failed ? (STATUSES.get(result.errors?.[0]?.extensions?.code) ?? 400) : 200;
  void sendJson(reply.status(chosen ?? status), result, type);
}

export const asksForPlan = ({ headers }: FastifyRequest): boolean => headers['x-query-plan'] !== undefined;

/** A plan shows hidden fields, so it needs an admin key. The operation still runs as the visitor's own. */
export function seeingPlan(visitor: Visitor, operator: Visitor): Visitor {
  requirePermission(operator.caller, 'SCHEMA');
  return { ...visitor, seesPlan: true };
}

/** Adds `extensions.queryPlan` to the result, which no cache may then keep. */
const withPlan =
  (perform: Perform): Perform =>
  async (admitted) => {
    const trace = new PlanTrace();
    const answer = await perform({ ...admitted, trace });
    const { result } = answer;
    const queryPlan = trace.report();
    if (!queryPlan) return answer;
    return { ...answer, result: { ...result, extensions: { ...result.extensions, queryPlan } }, cacheHint: null };
  };
