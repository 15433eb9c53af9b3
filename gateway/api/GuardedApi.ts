import type { FastifyReply } from 'fastify';
import { type FormattedExecutionResult, OperationTypeNode } from 'graphql';
import type { Lazy } from '../../platform/async/caching.ts';
import type { Limits } from '../../platform/config/gatewayConfig.ts';
import { errorOf, formatted, HttpError, INTERNAL } from '../../platform/errors.ts';
import { jsonLength } from '../../platform/json.ts';
import type { PluginContext } from '../../platform/plugins/contexts.ts';
import type { PluginPipeline, ServedSchema } from '../../platform/plugins/PluginPipeline.ts';
import type { CacheHint } from '../../platform/subgraph/cacheHints.ts';
import type { Caller, Subscribed } from '../../platform/subgraph/Subgraph.ts';
import { relayEvents } from '../../platform/subgraph/subscriptions.ts';
import { chargeResult, startWorkTimer, UNITS_PER_MS } from '../../platform/subgraph/WorkBudget.ts';
import type { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import type { SubgraphCache } from '../cache/SubgraphCache.ts';
import type { ApiName } from '../composition/Composition.ts';
import type { Analysis, Documents } from '../documents/Documents.ts';
import type { DocumentStore, Reference } from '../documents/DocumentStore.ts';
import type { Execution, Executor, InParts, Subsequent } from '../execution/Executor.ts';
import { authorize, policiesOf } from '../guards/authorization.ts';
import { Budgets, chargeParts, type MeteredBudget, RateLimited } from '../guards/Budgets.ts';
import { type RateLimit, tooManyRequests } from '../guards/RateLimit.ts';
import { Rejection } from '../guards/Rejection.ts';
import { checkVariables } from '../guards/sizeLimits.ts';
import type { UsageCounter } from '../usage/UsageCounter.ts';
import { createPluginContext, type Decisions, reviewed } from './pluginDecisions.ts';

export interface OperationRequest extends Reference {
  operationName?: string;
  variables?: Record<string, unknown>;
  /** For plugins to read. */
  extensions?: Record<string, unknown>;
}

/** A request that has passed the guards. */
export interface Admitted extends Pick<Execution, 'subgraphHeaders' | 'trace'> {
  operation: Analysis;
  variables: Record<string, unknown>;
  caller: Caller;
  /** That of the supergraph which it was admitted to, even if another has come since. */
  executor: Executor;
  /** A plugin must see the result in one piece, so nothing is deferred. */
  needsWholeResult?: boolean;
}

/** All that is worked out from one supergraph, with the caches that hold for it alone. */
export interface Loaded {
  supergraphSdl: string;
  executor: Executor;
  documents: Documents;
  cache?: SubgraphCache;
}

interface Parts {
  api: ApiName;
  documentStore: DocumentStore;
  limits: Limits;
  rateLimit: RateLimit;
  telemetry: Telemetry;
  usage: UsageCounter;
  /** Missing where the config has none, and Apollo Server is then not even loaded. */
  plugins?: PluginPipeline<PluginContext>;
}

/** In characters. Up to this, a mutation's partial result is worth more to its client than one error. */
const MAX_PARTIAL_RESULT = 1_000_000;

/** How a request came. */
export interface Transport extends Partial<Pick<Execution, 'headers' | 'signal' | 'cachePolicy' | 'takesPrinted'>> {
  /** Where it came over HTTP. Plugins add to its headers and to its log line. */
  reply?: FastifyReply;
  batch?: Batch;
}

/** Operations that came in one request, and may together cost and cause what one may. */
export interface Batch extends MeteredBudget {
  /** Of those that have been admitted. */
  cost: number;
}

/** What a request comes to. */
export interface Answer {
  /** Errors without data, where the request was refused. */
  result: FormattedExecutionResult;
  /** A subscription that may now be opened with `subscribe`. Its `result` is empty. */
  subscription?: Admitted;
  /** The deferred fragments that are still to come. */
  subsequent?: Subsequent;
  /** The HTTP status, where a plugin has chosen one or has refused the request. */
  status?: number;
  /** Where the result may be kept. */
  cacheHint?: CacheHint | null;
}

/** Answers a request that has passed the guards. It may throw `Rejection`. */
export type Perform = (admitted: Admitted) => Promise<Answer>;

/**
 * One API behind its guards. It knows nothing of HTTP, so GraphQL, REST and MCP all go through it.
 *
 *     const { data, errors } = await shop.run({ query: '{ stores { id } }' }, caller);
 */
export class GuardedApi {
  readonly documentStore: DocumentStore;
  /** This class charges it for work. Requests are counted where their caller is identified. */
  readonly rateLimit: RateLimit;
  private readonly budgets: Budgets;

  constructor(
    private readonly parts: Parts,
    private loaded: Loaded,
  ) {
    this.documentStore = parts.documentStore;
    this.rateLimit = parts.rateLimit;
    this.budgets = new Budgets(parts.limits.cost, parts.rateLimit);
  }

  /** New requests go to this supergraph. Those under way, and open subscriptions, stay with their own. */
  adopt(loaded: Loaded): void {
    const { executor } = this.loaded;
    this.loaded = loaded;
    this.parts.plugins?.update(servedSchemaOf(loaded));
    void executor.close();
  }

  async close(): Promise<void> {
    await this.parts.plugins?.stop();
    await this.flushUsage();
    await this.executor.close();
  }

  /** Another API behind this one's rate limit and plugins, which it does not own. */
  derive(loaded: Loaded, own: Pick<Parts, 'limits' | 'documentStore'>): GuardedApi {
    return new GuardedApi({ ...this.parts, ...own }, loaded);
  }

  get supergraphSdl(): string {
    return this.loaded.supergraphSdl;
  }

  flushUsage(): Promise<void> {
    return this.parts.usage.flush();
  }

  get cache(): SubgraphCache | undefined {
    return this.loaded.cache;
  }

  get executor(): Executor {
    return this.loaded.executor;
  }

  get documents(): Documents {
    return this.loaded.documents;
  }

  /** Admits and executes a query or a mutation. What the guards refuse comes as errors without data, and a plugin's refusal as `HttpError`. */
  async run(request: OperationRequest, caller: Caller, transport: Transport = {}): Promise<FormattedExecutionResult> {
    const perform = async (admitted: Admitted) => ({ result: await this.execute(admitted, transport) });
    const { result, status = 200 } = await this.handle(request, caller, transport, perform);
    if (status < 400) return result;
    const { code, message } = errorOf(result.errors?.[0]);
    throw new HttpError(status, code, message);
  }

  /**
   * The one way in, for each operation of every transport. Whatever gives an answer, a cache included, belongs in
   * `perform`, which is called only once nothing has refused the request.
   */
  async handle(request: OperationRequest, caller: Caller, transport: Transport, perform: Perform): Promise<Answer> {
    const { plugins } = this.parts;
    try {
      const query = await this.documentStore.textOf(request);
      if (plugins) return await this.handleWith(plugins, query, request, caller, transport, perform);
      const admit = () => this.admit(this.analyse(query, request.operationName, caller), request, transport);
      return await perform(await this.chargeTime(caller, admit));
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.count(error);
      return { result: { errors: error.errors } };
    }
  }

  /** Each operation counts as a request. Throws `HttpError` past the rate limit. Close it after use. */
  async openBatch(operations: number, { client }: Caller, signal: AbortSignal): Promise<Batch> {
    for (let counted = 1; counted < operations; counted++) {
      const wait = await this.rateLimit.take(client);
      if (wait !== undefined) throw tooManyRequests(wait);
    }
    return { ...this.budgets.forQuery(client, signal), cost: 0 };
  }

  /** The same steps, with the plugins' hooks between them. */
  private async handleWith(
    plugins: PluginPipeline<PluginContext>,
    query: string,
    request: OperationRequest,
    caller: Caller,
    transport: Transport,
    perform: Perform,
  ): Promise<Answer> {
    const { context, decided } = createPluginContext(caller);
    const { performed, refusal, review, ...answer } = await plugins.run(
      { ...request, ...transport, query },
      context,
      (text, name) => {
        const analysed = this.chargeTime(caller, () => this.analyse(text, name, caller));
        const { document, requirements } = analysed.operation;
        for (const policy of policiesOf(requirements))
          if (!context.policies.has(policy)) context.policies.set(policy, false);
        return {
          document,
          admit: async ({ variables, needsWholeResult }) => {
            const admitted = await this.chargeTime(caller, () =>
              this.admit(analysed, { ...request, variables }, transport, decided()),
            );
            return () => perform({ ...admitted, needsWholeResult });
          },
        };
      },
    );
    if (refusal instanceof Rejection) this.count(refusal);
    const subsequent = performed?.subsequent && review && reviewed(performed.subsequent, review);
    return { ...performed, ...answer, subsequent };
  }

  /** Throws `Rejection`. */
  private analyse(text: string, operationName: string | undefined, caller: Caller): Analysed {
    const { documents, executor } = this.loaded;
    return { operation: documents.analyse(text, operationName), caller, executor };
  }

  /** Throws `Rejection`. */
  private async admit(
    { operation, caller, executor }: Analysed,
    { query, documentId, variables = {} }: OperationRequest,
    { batch, headers }: Transport,
    { policies, subgraphHeaders }: Decisions = {},
  ): Promise<Admitted> {
    const { limits } = this.parts;
    checkVariables(variables, limits);
    const values = operation.withDefaults(variables);
    authorize(operation.requirements, caller, values, policies);
    if (limits.cost !== false) checkCost(operation.cost(values), limits.cost, batch);
    if (query !== undefined && documentId !== undefined)
      await this.documentStore.persist(query, documentId, caller.client);
    this.parts.usage.count(operation, executor.schema, caller.client, headers);
    return { operation, variables, caller, executor, subgraphHeaders };
  }

  private count({ code }: Rejection): void {
    this.parts.telemetry.metrics?.rejection(this.parts.api, code);
  }

  /** Throws `Rejection` for a subscription, and `HttpError` where the client reaches its rate limit meanwhile. */
  execute(admitted: Admitted, transport: Transport): Promise<FormattedExecutionResult> {
    const { api, telemetry } = this.parts;
    const { type, name } = admitted.operation;
    if (type === OperationTypeNode.SUBSCRIPTION)
      throw new Rejection(
        'BAD_REQUEST',
        'A subscription needs /graphql, over graphql-ws or with "Accept: text/event-stream".',
      );
    const execute = () =>
      type === OperationTypeNode.MUTATION ? this.mutate(admitted, transport) : this.query(admitted, transport);
    return telemetry.watchOperation({ api, type, name }, execute);
  }

  /** As `execute`, for a query whose client takes deferred fragments later. */
  async executeInParts(admitted: Admitted, transport: Transport): Promise<InParts> {
    const { api, telemetry } = this.parts;
    const { caller, executor, operation, needsWholeResult } = admitted;
    if (needsWholeResult) return { result: await this.execute(admitted, transport) };
    const metered = this.budgets.forQuery(caller.client, transport.signal);
    let subsequent: Subsequent | undefined;
    const result = await telemetry.watchOperation({ api, type: operation.type, name: operation.name }, async () => {
      const execution = executionOf(admitted, transport, metered);
      const first = await this.chargeTime(caller, () => executor.executeInParts(execution));
      if (first.subsequent) subsequent = chargeParts(first.subsequent, metered);
      const charged = chargeResult(first.result, metered.budget);
      if (!subsequent) metered.close();
      const { failure } = metered.budget;
      if (failure instanceof RateLimited) throw tooManyRequests(failure.retryAfter);
      return charged;
    });
    return result.data ? { result, subsequent } : { result };
  }

  async subscribe(admitted: Admitted, { headers, signal }: Pick<Execution, 'headers' | 'signal'>): Promise<Subscribed> {
    const { budget, close } = this.budgets.forSubscription(admitted.caller.client);
    signal.addEventListener('abort', close);
    const execution = executionOf(admitted, { headers }, { budget, signal });
    const events = await this.chargeTime(admitted.caller, () => admitted.executor.subscribe(execution));
    if (!(Symbol.asyncIterator in events)) return events;
    return relayEvents(events, {
      toResult: (event) => chargeResult(event, budget.renew()),
      toError: () => formatted(INTERNAL),
    });
  }

  private async query(admitted: Admitted, transport: Transport): Promise<FormattedExecutionResult> {
    const metered = transport.batch ?? this.budgets.forQuery(admitted.caller.client, transport.signal);
    try {
      const result = chargeResult(await this.runOn(metered, admitted, transport), metered.budget);
      const { failure } = metered.budget;
      if (failure instanceof RateLimited) throw tooManyRequests(failure.retryAfter);
      return result;
    } finally {
      if (!transport.batch) metered.close();
    }
  }

  private async mutate(admitted: Admitted, transport: Transport): Promise<FormattedExecutionResult> {
    const metered = this.budgets.forMutation(admitted.caller.client, transport.batch?.budget);
    try {
      const result = await this.runOn(metered, admitted, transport);
      chargeResult(result, metered.budget);
      const { failure } = metered.budget;
      if (!failure) return result;
      const message = `${failure.message} The mutation may have taken effect.`;
      const data = jsonLength(result.data, MAX_PARTIAL_RESULT) <= MAX_PARTIAL_RESULT ? result.data : null;
      return { data: data ?? null, errors: [{ message, extensions: { code: failure.code } }] };
    } finally {
      metered.close();
    }
  }

  private runOn(metered: MeteredBudget, admitted: Admitted, transport: Transport) {
    return this.chargeTime(admitted.caller, () => admitted.executor.execute(executionOf(admitted, transport, metered)));
  }

  /** Parsing, validation and planning have no steps to count, so the rate limit is charged the time that they block for. */
  private chargeTime<T>({ client }: Caller, work: () => T): T {
    const elapsed = startWorkTimer();
    try {
      return work();
    } finally {
      const blockedMs = elapsed();
      if (blockedMs > 1) void this.rateLimit.charge(client, blockedMs * UNITS_PER_MS);
    }
  }
}

export interface GuardedApis {
  shop: GuardedApi;
  /** Its supergraph is the larger one, and many instances never see an operator. */
  admin: Lazy<GuardedApi>;
}

/** A gateway over someone else's supergraph has no admin API. */
export type SomeApis = Pick<GuardedApis, 'shop'> & Partial<GuardedApis>;

/** Those that have been loaded, by name. */
export function loadedApis({ shop, admin }: SomeApis): [ApiName, GuardedApi][] {
  return admin?.value
    ? [
        ['shop', shop],
        ['admin', admin.value],
      ]
    : [['shop', shop]];
}

/** An operation that has been parsed and validated. */
type Analysed = Pick<Admitted, 'operation' | 'caller' | 'executor'>;

export const servedSchemaOf = ({ executor, supergraphSdl }: Loaded): ServedSchema => ({
  apiSchema: executor.schema,
  coreSupergraphSdl: supergraphSdl,
});

function checkCost(own: number, limit: number, batch?: Batch): void {
  const cost = own + (batch?.cost ?? 0);
  if (cost <= limit) {
    if (batch) batch.cost = cost;
    return;
  }
  const message = `${batch ? 'With this operation the batch' : 'The operation'} costs ${cost}, and the limit is ${limit}. Ask for smaller pages, or for fewer lists within lists.`;
  throw new Rejection('COST_TOO_HIGH', message, { cost, limit });
}

function executionOf(
  { operation, variables, caller, subgraphHeaders, trace }: Admitted,
  { headers = {}, cachePolicy, takesPrinted }: Transport,
  { budget, signal }: Pick<MeteredBudget, 'budget' | 'signal'>,
): Execution {
  const { document, name: operationName } = operation;
  return {
    document,
    operationName,
    variables,
    caller,
    headers,
    subgraphHeaders,
    signal,
    budget,
    cachePolicy,
    trace,
    takesPrinted,
  };
}
