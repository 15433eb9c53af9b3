import type { FetchNode, PlanNode, ResponsePath } from '@apollo/query-planner';
import type { FormattedExecutionResult } from 'graphql';
import { type Data, isList } from '../../platform/json.ts';

type Fetch = Pick<FetchNode, 'serviceName' | 'operation'>;

/** One call to a subgraph. Times are in milliseconds, and `startMs` counts from the start of the operation. */
interface TimedFetch {
  subgraph: string;
  query: string;
  /** How many it asked for, if it is a look-up of entities. */
  entities?: number;
  startMs: number;
  /** Missing while it runs, as for a deferred fragment. */
  ms?: number;
  errors?: number;
}

/** The plan of one request, and how long each of its fetches took. */
export class PlanTrace {
  private readonly startedAt = performance.now();
  private plan?: { node?: PlanNode; ms: number };
  private readonly calls: { fetch: Fetch; timed: TimedFetch }[] = [];

  planned(node: PlanNode | undefined): void {
    this.plan = { node, ms: this.elapsed() };
  }

  /** Gives the function to call with the answer. */
  fetching(fetch: Fetch, { representations }: Data): (result: FormattedExecutionResult) => void {
    const entities = isList(representations) ? representations.length : undefined;
    const timed: TimedFetch = {
      subgraph: fetch.serviceName,
      query: fetch.operation,
      entities,
      startMs: this.elapsed(),
    };
    this.calls.push({ fetch, timed });
    return ({ errors }) =>
      Object.assign(timed, { ms: rounded(this.elapsed() - timed.startMs), errors: errors?.length });
  }

  /** Nothing where the operation was never planned. */
  report() {
    if (!this.plan) return undefined;
    const [ms, planningMs] = [this.elapsed(), this.plan.ms];
    const steps = this.plan.node ? this.describe(this.plan.node, []) : ['No subgraph is needed.'];
    const text = [`${ms} ms in all, of which ${planningMs} ms for planning`, ...steps].join('\n');
    return { ms, planningMs, fetches: this.calls.map(({ timed }) => ({ ...timed })), text };
  }

  private describe(node: PlanNode | undefined, path: ResponsePath): string[] {
    const section = (heading: string, ...nodes: (PlanNode | undefined)[]) => {
      const lines = nodes.flatMap((inner) => this.describe(inner, path));
      return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
    };
    switch (node?.kind) {
      case undefined:
        return [];
      case 'Fetch':
        return this.describeFetch(node, path);
      case 'Flatten':
        return this.describe(node.node, [...path, ...node.path]);
      case 'Sequence':
      case 'Parallel':
        return section(node.kind, ...node.nodes);
      case 'Condition':
        return [
          ...section(`If $${node.condition}`, node.ifClause),
          ...section(`Unless $${node.condition}`, node.elseClause),
        ];
      case 'Defer':
        return [
          ...this.describe(node.primary.node, path),
          ...node.deferred.flatMap((one) => section('Deferred', one.node)),
        ];
    }
  }

  private describeFetch(node: FetchNode, path: ResponsePath): string[] {
    // Apollo's executor does not say which node a call is for.
    const isOwn = (fetch: Fetch) =>
      'kind' in fetch ? fetch === node : fetch.serviceName === node.serviceName && fetch.operation === node.operation;
    const times = this.calls.filter(({ fetch }) => isOwn(fetch)).map(({ timed }) => describeTime(timed));
    const place = path.length > 0 ? ` at ${path.join('.')}` : '';
    return [`Fetch ${node.serviceName}${place}: ${times.join('; ') || 'not called'}`, `  ${node.operation}`];
  }

  private elapsed(): number {
    return rounded(performance.now() - this.startedAt);
  }
}

const rounded = (ms: number) => Math.round(ms * 10) / 10;

function describeTime({ startMs, ms, entities, errors }: TimedFetch): string {
  return [
    `${ms === undefined ? 'still running' : `${ms} ms`} from ${startMs} ms`,
    ...(entities === undefined ? [] : [entities === 1 ? '1 entity' : `${entities} entities`]),
    ...(errors === undefined ? [] : [errors === 1 ? '1 error' : `${errors} errors`]),
  ].join(', ');
}
