import type { FormattedExecutionResult, GraphQLFormattedError } from 'graphql';
import type { Json } from '../json.ts';
import type { StatedHint } from './cacheHints.ts';
import type { Caller } from './Caller.ts';
import type { WorkBudget } from './WorkBudget.ts';

/** A figure for the metrics, as it is now. */
export interface Gauge {
  /** In Prometheus's style, without a prefix, such as store_sync_age_seconds. */
  name: string;
  help: string;
  values: { labels: Record<string, string>; value: number }[];
}

export interface SubgraphRequest {
  query: string;
  variables?: Record<string, unknown>;
  operationName?: string;
  /** Sent along where the subgraph is reached over HTTP. */
  headers?: Readonly<Record<string, string>>;
  /** Fires when no one waits for the answer any more. */
  signal?: AbortSignal;
  /** What the client's request may still cause. Without one, the work has no limit. */
  budget?: WorkBudget;
  /** Says that it is a query, which may be sent again. */
  readOnly?: boolean;
  /** Says that it serves a client's query. What a mutation or an event reads must be fresh. */
  mayBeCached?: boolean;
  /** Lets it share the answer of an identical query that began at this `performance.now()` or later. */
  notBefore?: number;
  /** Takes the place of `notBefore` for a subgraph that is not Storeweave's: when the gateway last knew of a change. */
  changedAt?: number;
}

export interface SubgraphResult extends FormattedExecutionResult {
  cacheHint?: StatedHint;
}

/** The events of a subscription, or why it did not start. A stream never throws: one that fails ends with a result of errors. */
export type Subscribed = AsyncIterable<FormattedExecutionResult> | FormattedExecutionResult;

/** A subgraph as its callers see it, in this process or over HTTP. */
export interface Subgraph {
  readonly name: string;
  execute(request: SubgraphRequest, caller: Caller): Promise<SubgraphResult>;
  subscribe?(request: SubgraphRequest, caller: Caller): Promise<Subscribed>;
}

/** The error of a request whose signal has fired. */
export const CANCELLED: GraphQLFormattedError = { message: 'The client has left.', extensions: { code: 'CANCELLED' } };

/** A service, or the registry, as `backup` and `restore` see it. */
export interface BackupSource extends Pick<Service, 'ready' | 'backup' | 'isEmpty' | 'checkBackup' | 'restore'> {
  subgraph: Pick<Subgraph, 'name'>;
}

/** A subgraph as the process that runs it sees it. Making one registers its job handlers and does no I/O. */
export interface Service {
  subgraph: Subgraph;
  /** Checks the stored format. It is all that a one-off command needs, whose config may not be the deployment's. */
  connect(): Promise<void>;
  /** Connects, applies the config and asks for the repeating jobs. */
  start(): Promise<void>;
  /** Throws, with the reason, while it should get no traffic. */
  ready(): Promise<void>;
  gauges?(): Promise<Gauge[]>;
  /** All its records, in a form that does not depend on where they are stored. Nothing that can be derived. */
  backup(): AsyncIterable<Json>;
  /** Whether a restore would overwrite nothing. The remains of an interrupted restore do not count. */
  isEmpty(): Promise<boolean>;
  /** Throws where `restore` could not read these entries. It writes nothing. */
  checkBackup(entries: AsyncIterable<unknown>): Promise<void>;
  /** Takes what `backup` gave, if it `isEmpty`. It needs no `connect`, and other instances may be running. */
  restore(entries: AsyncIterable<unknown>): Promise<void>;
  close(): Promise<void>;
}
