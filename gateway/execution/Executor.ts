import type { DocumentNode, FormattedExecutionResult, GraphQLSchema } from 'graphql';
import type { IncomingHttpHeaders } from 'node:http';
import type { Caller } from '../../platform/subgraph/Caller.ts';
import type { Subscribed } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';

/** One request that has passed the guards. */
export interface Execution {
  /** Valid for the executor's schema. Hand in the same object for the same text: plans are kept by it. */
  document: DocumentNode;
  operationName?: string;
  /** As the client sent them. */
  variables?: Record<string, unknown>;
  caller: Caller;
  /** All the client's. Only those that the config lists reach a subgraph. */
  headers: IncomingHttpHeaders;
  /** What plugins have set for the calls to each subgraph, by its name. `*` stands for all. */
  subgraphHeaders?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Fires when the client leaves. */
  signal: AbortSignal;
  /** What all its fetches draw on. */
  budget?: WorkBudget;
}

/** Plans and runs operations on one supergraph, and knows nothing of HTTP. Every error is coded and fit to show. */
export interface Executor {
  /** The API that clients see. */
  readonly schema: GraphQLSchema;
  /** A result without `data` means that nothing was run, as for a bad variable. */
  execute(execution: Execution): Promise<FormattedExecutionResult>;
  subscribe(execution: Execution): Promise<Subscribed>;
  /** Since the start, for the metrics. */
  readonly counts: Readonly<Record<'planHits' | 'planMisses' | 'compiled' | 'fallback', number>>;
  close(): Promise<void>;
}
