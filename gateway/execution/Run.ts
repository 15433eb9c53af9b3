import type { FetchNode } from '@apollo/query-planner';
import { type FormattedExecutionResult, type GraphQLFormattedError, OperationTypeNode } from 'graphql';
import { CodedError } from '../../platform/errors.ts';
import { type Data, read, write } from '../../platform/json.ts';
import type { Logger } from '../../platform/logger.ts';
import { maskFailure } from '../../platform/subgraph/host/hostSubgraph.ts';
import { CANCELLED, type Subgraph, type SubgraphRequest, type Subscribed } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import type { Execution, Subsequent } from './Executor.ts';

const WORK_PER_FETCH = 100;

export interface Route {
  subgraph: Subgraph;
  forwardHeaders: readonly string[];
}

type Fetch = Pick<FetchNode, 'serviceName' | 'operation' | 'operationName' | 'operationKind'>;

/** Runs a plan to its result, or to the first part of it. */
export type Runner = (run: Run) => Promise<FormattedExecutionResult & { subsequent?: Subsequent }>;

interface RunContext {
  routes: ReadonlyMap<string, Route>;
  logger: Logger;
  kind: OperationTypeNode;
  /** When a mutation last ended or a subscription last had an event, in `performance.now()` time. */
  changedAt: number;
}

/** One pass through a plan, for a request or for one event of a subscription. Both executors call subgraphs through it. */
export class Run {
  /** What the subgraphs have said so far, merged. */
  data: Data = {};
  readonly errors: GraphQLFormattedError[] = [];
  readonly budget?: WorkBudget;
  /** Hears the id of each fetch that has ended and that a deferred one waits for. */
  onFetched?: (id: string) => void;
  private readonly startedAt = performance.now();

  constructor(
    private readonly context: RunContext,
    readonly execution: Execution,
    /** Coerced, and with their defaults. */
    readonly variables: Data,
    /** Stands in for the answer to a subscription's first fetch. */
    private readonly event?: FormattedExecutionResult,
  ) {
    this.budget = event ? execution.budget?.renew() : execution.budget;
  }

  /** For one stage of a plan with `@defer`. It fills the same data, and keeps its errors apart. */
  branch(onFetched: (id: string) => void): Run {
    return Object.assign(new Run(this.context, this.execution, this.variables), { data: this.data, onFetched });
  }

  /** Subgraphs get variables as the client sent them, and coerce them themselves. */
  given(names: readonly string[] = []): Data {
    const all = this.execution.variables ?? {};
    const given: Data = {};
    for (const name of names) {
      const value = read(all, name);
      if (value !== undefined) write(given, name, value);
    }
    return given;
  }

  /** Never rejects. */
  async send(fetch: Fetch, variables: Data): Promise<FormattedExecutionResult> {
    if (this.event && fetch.operationKind === OperationTypeNode.SUBSCRIPTION) return this.event;
    try {
      const route = this.routeOf(fetch);
      const request = this.requestOf(fetch, variables, route);
      this.budget?.spend(WORK_PER_FETCH);
      if (request.signal?.aborted) return { errors: [CANCELLED] };
      const timed = this.execution.trace?.fetching(fetch, variables);
      const result = await route.subgraph.execute(request, this.execution.caller);
      timed?.(result);
      this.execution.cachePolicy?.restrict(result.cacheHint);
      return result;
    } catch (error) {
      return { errors: [this.mask(error)] };
    }
  }

  /** Never rejects. */
  async subscribe(fetch: FetchNode): Promise<Subscribed> {
    try {
      const route = this.routeOf(fetch);
      if (!route.subgraph.subscribe) throw new Error(`the ${fetch.serviceName} subgraph cannot be subscribed to`);
      const request = this.requestOf(fetch, this.given(fetch.variableUsages), route);
      return await route.subgraph.subscribe(request, this.execution.caller);
    } catch (error) {
      return { errors: [this.mask(error)] };
    }
  }

  mask(error: unknown): GraphQLFormattedError {
    const { requestId } = this.execution.caller;
    return maskFailure(error, (err) => this.context.logger.error({ err, requestId }, 'operation failed'));
  }

  private routeOf({ serviceName }: Fetch): Route {
    const route = this.context.routes.get(serviceName);
    if (!route) throw new Error(`the plan names an unknown subgraph, ${serviceName}`);
    return route;
  }

  private requestOf(fetch: Fetch, variables: Data, { forwardHeaders }: Route): SubgraphRequest {
    const { kind, changedAt } = this.context;
    const isMutation = kind === OperationTypeNode.MUTATION;
    const forwarded = forwardHeaders.length > 0 ? this.pickHeaders(forwardHeaders) : undefined;
    const set = this.execution.subgraphHeaders;
    return {
      query: fetch.operation,
      operationName: fetch.operationName,
      variables,
      headers: set ? { ...forwarded, ...set['*'], ...set[fetch.serviceName] } : forwarded,
      // A mutation runs to its end without its client: to cut it off would leave its outcome unknown.
      signal: isMutation ? undefined : this.execution.signal,
      budget: this.budget,
      readOnly: fetch.operationKind === OperationTypeNode.QUERY,
      mayBeCached: kind === OperationTypeNode.QUERY,
      // What a mutation reads must be later than its own writes, so it shares nothing.
      notBefore: isMutation ? undefined : this.startedAt,
      changedAt: isMutation ? undefined : changedAt,
    };
  }

  private pickHeaders(names: readonly string[]): Record<string, string> {
    const picked: Record<string, string> = {};
    for (const name of names) {
      const value = this.execution.headers[name];
      if (value !== undefined) picked[name] = String(value);
    }
    return picked;
  }
}

/** Subgraphs bound their own results, but an entity that is fetched once may stand in many places. */
export const MAX_RESULT_SIZE = 2_000_000;

export const tooLarge = () =>
  new CodedError('RESULT_TOO_LARGE', `A result holds ${MAX_RESULT_SIZE} fields at most. Ask for a smaller page.`);

export const invalidReply = (message: string) => new CodedError('SUBGRAPH_REPLY_INVALID', message);

/** A subgraph's error as a client sees it. */
export function fromSubgraph(
  { message, extensions }: GraphQLFormattedError,
  serviceName: string,
  path?: GraphQLFormattedError['path'],
): GraphQLFormattedError {
  return {
    message: message || `Error while fetching subquery from service "${serviceName}"`,
    ...(path && { path }),
    extensions: { ...extensions, code: extensions?.code ?? 'DOWNSTREAM_SERVICE_ERROR', serviceName },
  };
}
