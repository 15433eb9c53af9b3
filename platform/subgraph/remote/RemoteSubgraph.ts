import { BrokenCircuitError } from 'cockatiel';
import type { GraphQLFormattedError } from 'graphql';
import type { Dispatcher } from 'undici';
import type { SubgraphSettings } from '../../config/subgraphConfig.ts';
import { CodedError, formatted, Unavailable } from '../../errors.ts';
import { stringifyExactJson } from '../../exactNumbers.ts';
import { HttpRequest } from '../../http/HttpRequest.ts';
import { loadPackage } from '../../loadPackage.ts';
import type { Logger } from '../../logger.ts';
import { MINUTE, SECOND } from '../../time.ts';
import { cacheHintOf } from '../cacheHints.ts';
import { budgetHeaders, chargeReply } from '../remoteBudgets.ts';
import { Credentials } from '../signedCalls.ts';
import {
  type Caller,
  CANCELLED,
  type Role,
  type Subgraph,
  type SubgraphRequest,
  type SubgraphResult,
  type Subscribed,
} from '../Subgraph.ts';
import { HEARTBEAT_MS, relayEvents } from '../subscriptions.ts';
import { WORK_LIMIT_EXCEEDED } from '../WorkBudget.ts';
import { Deduplicator, isAnonymous, sharingKey } from './Deduplicator.ts';
import { openSocket, openStream } from './streams.ts';
import { type Answer, type Call, CallFailure, CONNECT_TIMEOUT, parseResult, Transport } from './Transport.ts';

const TIMEOUTS: Record<Role, number> = { shopper: 25 * SECOND, operator: 5 * MINUTE, peer: 10 * SECOND };
const PROBE_TIMEOUT = 5 * SECOND;
const MAX_PROBE_BYTES = 2 ** 20;
const JSON_HEADERS = { 'content-type': 'application/json', accept: 'application/json' };
const STREAM_HEADERS = { ...JSON_HEADERS, accept: 'text/event-stream' };

/** A subgraph that runs in another process. Its faults come back as coded errors, and never as exceptions. */
export class RemoteSubgraph implements Subgraph {
  private readonly transport: Transport;
  /** For probes and subscriptions, so that those never hold up a query. */
  private readonly agent: Dispatcher;
  private readonly credentials?: Credentials;
  /** Storeweave's own subgraphs answer every valid call with 200, and send heartbeats on idle streams. */
  private readonly isOwn: boolean;
  private readonly queries = new Deduplicator<Answer>();
  private readonly streams = new Deduplicator<Subscribed>();

  constructor(
    readonly name: string,
    private readonly url: string,
    /** None for a subgraph of someone else's supergraph, which is told nothing of the caller. */
    secret: string | undefined,
    private readonly logger: Logger,
    private readonly settings: SubgraphSettings & { outside?: boolean } = {},
  ) {
    this.transport = new Transport(new URL(url), settings);
    if (secret !== undefined) this.credentials = new Credentials(name, secret);
    this.isOwn = secret !== undefined && !settings.outside;
    const { Agent } = loadPackage('undici');
    // Only of our own subgraphs is it known that a silent stream is a dead one.
    this.agent = new Agent({ connectTimeout: CONNECT_TIMEOUT, bodyTimeout: this.isOwn ? 3 * HEARTBEAT_MS : 0 });
  }

  async execute(operation: SubgraphRequest, caller: Caller): Promise<SubgraphResult> {
    const { query, variables, operationName, signal, budget, readOnly = false } = operation;
    // A caller must read its own writes, also those made through another instance. Only an anonymous query to an outside
    // subgraph may join a fetch that is older than itself, which spares a slow subgraph a crowd.
    const mayJoinOlder = !this.isOwn && isAnonymous(operation, caller);
    const notBefore = mayJoinOlder ? (operation.changedAt ?? operation.notBefore) : operation.notBefore;
    try {
      const body = stringifyExactJson({ query, variables, operationName });
      const signed = this.credentials && (await this.credentials.headersFor(caller));
      const isPlain = !operation.headers && !signed;
      const headers = isPlain
        ? JSON_HEADERS
        : { ...operation.headers, ...signed, ...this.budgetHeaders(operation), ...JSON_HEADERS };
      const message = { headers, body, readOnly, timeoutMs: this.timeoutOf(caller) };
      const shared = readOnly && notBefore !== undefined && this.settings.deduplicate !== false;
      const share = shared ? { key: sharingKey(body, operation, caller, signed !== undefined), notBefore } : undefined;
      const answer = await this.queries.fetch((call) => this.transport.send(message, call), signal, share);
      // Callers write into their results, so each that shares an answer gets its own copy.
      const { result = parseResult(answer.text) ?? {} } = answer;
      answer.result = undefined;
      // A refusal by our own subgraph, or of our signature, is a deployment fault and not the client's.
      if (this.isOwn ? answer.status !== 200 : signed && answer.status === 401)
        throw new Error(`HTTP ${answer.status}: ${result.errors?.[0]?.message ?? ''}`);
      const cacheHint = this.isOwn ? undefined : cacheHintOf(answer.headers);
      if (cacheHint !== undefined) return { ...result, cacheHint: answer.status === 200 ? cacheHint : null };
      if (!budget || !this.isOwn) return result;
      chargeReply(budget, answer.headers);
      // The answer was that of an identical query, whose request had less of its budget left.
      const ranOnOthersBudget =
        share && result.errors?.[0]?.extensions?.code === WORK_LIMIT_EXCEEDED && !budget.failure;
      return ranOnOthersBudget ? await this.execute({ ...operation, notBefore: undefined }, caller) : result;
    } catch (error) {
      return { errors: [this.report(error, caller)] };
    }
  }

  async subscribe(operation: SubgraphRequest, caller: Caller): Promise<Subscribed> {
    const { query, variables, operationName, signal } = operation;
    try {
      const signed = await this.credentials?.headersFor(caller);
      const headers = { ...operation.headers, ...signed, ...this.budgetHeaders(operation) };
      const payload = { query, variables, operationName };
      const open = (call: Call) => call.within(this.timeoutOf(caller), () => this.openEvents(headers, payload, call));
      const events = await this.streams.fetch(open, signal);
      if (!(Symbol.asyncIterator in events)) return events;
      return relayEvents(events, {
        toResult: (event) => event,
        toError: (error) => this.report(error, caller),
        signal,
      });
    } catch (error) {
      return { errors: [this.report(error, caller)] };
    }
  }

  /** Throws unless its own /ready says so. Only Storeweave's subgraphs have that route. */
  async ready(): Promise<void> {
    const request = this.request(new URL('ready', this.url), { method: 'GET' });
    const timer = setTimeout(() => request.abort(new Error('its /ready does not answer')), PROBE_TIMEOUT);
    try {
      await request.text(MAX_PROBE_BYTES);
      if (request.status !== 200) throw new Error(`its /ready answers ${request.status}`);
      this.transport.breaker.reset();
    } catch (cause) {
      throw this.unavailable(cause);
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.transport.close(), this.agent.destroy()]);
  }

  private async openEvents(headers: Record<string, string>, payload: object, call: Call): Promise<Subscribed> {
    const { websocketUrl } = this.settings;
    if (websocketUrl !== undefined) return openSocket(websocketUrl, headers, payload, call);
    const options = { method: 'POST', headers: { ...headers, ...STREAM_HEADERS }, body: stringifyExactJson(payload) };
    const request = this.request(new URL(this.url), options);
    const events = await openStream(request, call, this.isOwn);
    // So answers Apollo Server, which leaves subscriptions to graphql-ws.
    return request.status === 406 ? openSocket(this.url, headers, payload, call) : events;
  }

  private request({ origin, pathname, search }: URL, options: Omit<Dispatcher.DispatchOptions, 'path'>): HttpRequest {
    return new HttpRequest(this.agent, { ...options, origin, path: pathname + search });
  }

  private budgetHeaders({ budget }: SubgraphRequest): Record<string, string> | undefined {
    return budget && this.isOwn ? budgetHeaders(budget) : undefined;
  }

  private timeoutOf({ role }: Caller): number {
    return this.settings.timeoutMs ?? TIMEOUTS[role];
  }

  private report(err: unknown, { requestId }: Caller): GraphQLFormattedError {
    if (err instanceof CallFailure && err.kind === 'cancelled') return CANCELLED;
    // The failures that opened the breaker are in the log already.
    if (!(err instanceof BrokenCircuitError))
      this.logger.error({ err, requestId, subgraph: this.name }, 'subgraph call failed');
    return formatted(err instanceof CodedError ? err : this.unavailable(err));
  }

  private unavailable(cause: unknown): Unavailable {
    return new Unavailable(`The ${this.name} subgraph`, cause);
  }
}
