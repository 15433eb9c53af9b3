import type { FormattedExecutionResult, GraphQLFormattedError } from 'graphql';
import { z } from 'zod';
import { grantSchema } from '../access/grants.ts';
import type { Json } from '../json.ts';
import type { StatedHint } from './cacheHints.ts';
import type { WorkBudget } from './WorkBudget.ts';

/** Each role sees all that the one before it sees. */
const ROLES = ['shopper', 'operator', 'peer'] as const;
export type Role = (typeof ROLES)[number];

/** A storefront's view of some stores. */
const channel = z.object({
  id: z.string(),
  storeIds: z.array(z.string()),
  currency: z.string().optional(),
  /** The default one first. */
  languages: z.array(z.string()),
});
export type Channel = z.output<typeof channel>;

/** On whose behalf a subgraph is called. The edge works it out once, and subgraphs believe it. */
export const callerSchema = z.object({
  /** `shopper` on the shop API, `operator` on the admin API, and `peer` when the gateway asks for the SDL. */
  role: z.enum(ROLES),
  requestId: z.string(),
  /** Tells clients apart for their limits. */
  client: z.string(),
  /** Left out for the default channel, which holds every store. */
  channel: channel.optional(),
  /** Those that the client reads, the best first. */
  languages: z.array(z.string()).optional(),
  /** Who a valid bearer token says it is. */
  shopper: z.object({ id: z.string(), scopes: z.array(z.string()) }).optional(),
  /** Where the token is a session's, and not a JWT. */
  sessionId: z.string().optional(),
  /** It sent a session's token, which could not be checked. */
  unconfirmed: z.boolean().optional(),
  /** The gateway's own end of a shopper's connection, such as 127.0.0.1:4000. Unlike Host, no client can choose it. */
  address: z.string().optional(),
  /** The `permissions`, `storeIds`, `merchantIds` and `subgraphs` of an operator's key. A missing list sets no limit. */
  grant: grantSchema.optional(),
  /** The id of that key. */
  keyId: z.string().optional(),
});
export type Caller = z.output<typeof callerSchema>;

/** The id of the channel that holds every store. No other may have it. */
export const DEFAULT_CHANNEL = 'default';

/** The catalog publishes here when a channel has changed. */
export const CHANNELS_CHANGED = 'catalog.channels';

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
