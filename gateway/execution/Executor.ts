import type { DocumentNode, FormattedExecutionResult, GraphQLFormattedError, GraphQLSchema } from 'graphql';
import type { IncomingHttpHeaders } from 'node:http';
import type { CachePolicy } from '../../platform/subgraph/cacheHints.ts';
import type { Caller } from '../../platform/subgraph/Caller.ts';
import type { Subscribed } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import type { PlanTrace } from './PlanTrace.ts';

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
  /** Is told what each subgraph says of caching its answer. */
  cachePolicy?: CachePolicy;
  /** Where an operator has asked to see the plan. */
  trace?: PlanTrace;
  /** The result is only sent as JSON, so its `data` may be `Printed`. */
  takesPrinted?: boolean;
}

export type Path = readonly (string | number)[];

/** A deferred fragment of one object. */
export interface Pending {
  id: string;
  label?: string;
  path: Path;
}

/** Its `data` is null where a field that cannot be null has failed. */
export type Patch = Pending & FormattedExecutionResult;

/** The deferred fragments that became ready together. */
export interface Part {
  patches: readonly Patch[];
  /** Those inside the patches, which come later. */
  pending: readonly Pending[];
  hasNext: boolean;
  /** Why the fragments that are still pending will not come. */
  failure?: GraphQLFormattedError;
}

/** What follows the first part of an answer. */
export interface Subsequent {
  pending: readonly Pending[];
  /** It never throws. */
  parts: AsyncIterable<Part>;
  /** Ends with the last fetch, whether or not the parts are read. It never rejects. */
  fetched: Promise<unknown>;
}

export interface InParts {
  result: FormattedExecutionResult;
  /** Missing where the result is whole. */
  subsequent?: Subsequent;
}

/** Plans and runs operations on one supergraph, and knows nothing of HTTP. Every error is coded and fit to show. */
export interface Executor {
  /** The API that clients see. */
  readonly schema: GraphQLSchema;
  /** A result without `data` means that nothing was run, as for a bad variable. */
  execute(execution: Execution): Promise<FormattedExecutionResult>;
  /** As `execute`, which gives deferred fragments with the rest, but a query's come later. */
  executeInParts(execution: Execution): Promise<InParts>;
  subscribe(execution: Execution): Promise<Subscribed>;
  /** Since the start, for the metrics. */
  readonly counts: Readonly<Record<'planHits' | 'planMisses' | 'compiled' | 'fallback', number>>;
  close(): Promise<void>;
}
