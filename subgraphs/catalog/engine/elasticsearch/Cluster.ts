import {
  Client,
  type ClientOptions,
  ClusterConnectionPool,
  errors,
  type estypes,
  Transport,
  type TransportOptions,
  type TransportRequestOptions,
  type TransportRequestOptionsWithMeta,
  type TransportRequestOptionsWithOutMeta,
  type TransportRequestParams,
  type TransportResult,
} from '@elastic/elasticsearch';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { ElasticsearchSettings } from '../../../../platform/config/catalogConfig.ts';
import { messageOf, SetupError } from '../../../../platform/errors.ts';
import { ClusterError } from './ClusterError.ts';

const opened = z.object({ pit_id: z.string() });
const closing = z.object({ id: z.string() });

/** Lets Elastic's client talk to OpenSearch: plain JSON, no product check, and its own routes for points in time. */
class OpenSearchTransport extends Transport {
  constructor(options: TransportOptions) {
    super({ ...options, productCheck: undefined, vendoredHeaders: undefined });
  }

  override request<T, C>(
    params: TransportRequestParams,
    options?: TransportRequestOptionsWithMeta,
  ): Promise<TransportResult<T, C>>;
  override request<T>(params: TransportRequestParams, options?: TransportRequestOptions): Promise<T>;
  override async request(params: TransportRequestParams, options?: TransportRequestOptions): Promise<unknown> {
    if (!params.path.endsWith('/_pit')) return super.request(params, options);
    const path = params.path.replace(/_pit$/, '_search/point_in_time');
    if (params.method === 'DELETE') {
      return super.request({ ...params, path, body: { pit_id: [closing.parse(params.body).id] } }, options);
    }
    const querystring = { allow_partial_pit_creation: false };
    return { id: opened.parse(await super.request({ ...params, path }, { ...options, querystring })).pit_id };
  }
}

export interface Dialect {
  product: 'Elasticsearch' | 'OpenSearch';
  version: string;
  /** Whether a `terms` query takes a Roaring bitmap. */
  hasBitmapTerms: boolean;
}

const greeting = z.object({
  version: z.object({ number: z.string().regex(/^\d+\.\d+/), distribution: z.string().optional() }),
  tagline: z.string().default(''),
});

/** Tells the servers apart by their answer to `GET /`. */
export function dialectOf(answer: unknown): Dialect {
  const { data } = greeting.safeParse(answer);
  if (!data) throw new SetupError('The server in ELASTICSEARCH_URL is neither Elasticsearch nor OpenSearch.');
  const { number: version, distribution } = data.version;
  const [major = 0, minor = 0] = version.split('.').map((part) => parseInt(part));
  const isAtLeast = (wantedMajor: number, wantedMinor: number) => (major - wantedMajor || minor - wantedMinor) >= 0;

  if (distribution === 'opensearch') {
    // Points in time came with 2.4, and queries on fields that have only doc values with 2.12.
    if (isAtLeast(2, 12)) return { product: 'OpenSearch', version, hasBitmapTerms: isAtLeast(2, 19) };
    throw new SetupError(`OpenSearch ${version} is too old: Storeweave needs 2.12 or later.`);
  }
  if (data.tagline.includes('OpenSearch')) {
    throw new SetupError('OpenSearch hides its version. Turn off compatibility.override_main_response_version there.');
  }
  if (isAtLeast(8, 1)) return { product: 'Elasticsearch', version, hasBitmapTerms: false };
  throw new SetupError(`Elasticsearch ${version} is too old: Storeweave needs 8.1 or later.`);
}

type Call<T> = (client: Client, options: TransportRequestOptionsWithOutMeta) => Promise<T>;

/** The servers, whichever product they are. A call fails with `ClusterError`, in bounded time. */
export class Cluster {
  private readonly lenient;
  private readonly elastic;
  private known?: Dialect;
  private isClosed = false;

  constructor(
    private readonly options: ClientOptions & { nodes: string[] },
    readonly timeoutMs: number,
  ) {
    // The default pool goes on sending a share of the requests to a dead node.
    const shared = { ...options, ConnectionPool: ClusterConnectionPool, enableMetaHeader: false };
    this.lenient = new Client({ ...shared, Transport: OpenSearchTransport });
    this.elastic = new Client(shared);
  }

  /** Asks the server on first use. */
  async dialect(): Promise<Dialect> {
    return (this.known ??= dialectOf(await this.send(this.lenient, (client, options) => client.info({}, options))));
  }

  /** `timeoutMs` is for work that no shopper waits for. */
  async ask<T>(call: Call<T>, timeoutMs?: number): Promise<T> {
    const { product } = await this.dialect();
    return this.send(product === 'OpenSearch' ? this.lenient : this.elastic, call, timeoutMs);
  }

  /** Fails unless every shard answered in full. */
  async search<Source, Aggregates = undefined>(request: estypes.SearchRequest) {
    const response = await this.ask((client, options) =>
      client.search<Source, Aggregates>(
        { track_total_hits: false, ...request, allow_partial_search_results: false },
        options,
      ),
    );
    if (response.timed_out) throw new ClusterError('The search timed out.', 504);
    const { successful, total, failed } = response._shards;
    if (failed > 0 || successful < total) throw shardFailure(response._shards);
    return response;
  }

  /** Makes every finished write visible to searches. */
  async refresh(index: string, timeoutMs?: number): Promise<void> {
    const { _shards } = await this.ask((client, options) => client.indices.refresh({ index }, options), timeoutMs);
    if (_shards && _shards.failed > 0) throw shardFailure(_shards);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([this.lenient.close(), this.elastic.close()]);
  }

  private async send<T>(client: Client, call: Call<T>, timeoutMs = this.timeoutMs): Promise<T> {
    if (this.isClosed) throw new ClusterError('The engine has been closed.');
    const controller = new AbortController();
    const { signal } = controller;
    // One more try than there are nodes, since a kept connection may have been closed from the other end.
    const options = { meta: false, signal, maxRetries: this.options.nodes.length, retryBackoff: () => 0 } as const;
    const answer = call(client, options).catch((error: unknown) => {
      // The pool then passes over a hung node until it answers a ping.
      const hung = error instanceof errors.RequestAbortedError && error.meta?.meta.connection;
      if (hung) client.connectionPool.markDead(hung);
      throw ClusterError.fromClient(error);
    });
    // The client's own timeout covers neither connecting nor an answer that stalls halfway.
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new ClusterError(`No answer within ${timeoutMs} ms.`));
        controller.abort();
      }, timeoutMs);
      void answer.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}

export function shardFailure({ successful, total, failures }: estypes.ShardStatistics): ClusterError {
  const types = ['partial_result', ...(failures ?? []).map(({ reason }) => reason.type)];
  return new ClusterError(`Only ${successful} of ${total} shards answered (${types.join(', ')}).`, 503, types);
}

export function totalOf({ hits: { total } }: { hits: { total?: estypes.SearchTotalHits | number } }): number {
  if (total === undefined) throw new Error('The search was not asked to count its hits.');
  return typeof total === 'number' ? total : total.value;
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** Where the nodes are and how to get in. No message here quotes the URL or the key, since both are secrets. */
export function clientOptions(
  url: string,
  settings: ElasticsearchSettings,
  env: Environment,
): Pick<ClientOptions, 'auth' | 'tls'> & { nodes: string[] } {
  const nodes = url
    .trim()
    .split(/\s*,\s*(?=https?:\/\/)/i)
    .map(parseNode);
  const logins = nodes.flatMap(({ login }) => login ?? []);
  if (new Set(logins.map((login) => JSON.stringify(login))).size > 1) {
    throw new SetupError('The nodes in ELASTICSEARCH_URL have different credentials. Give them on one node only.');
  }
  const apiKey = settings.apiKey ?? env.ELASTICSEARCH_API_KEY?.trim();
  if (apiKey && logins.length > 0) {
    throw new SetupError('Give Elasticsearch either an API key or credentials in ELASTICSEARCH_URL, not both.');
  }
  if (apiKey && !/^[\w+/=-]+$/.test(apiKey)) {
    throw new SetupError('The Elasticsearch API key must be its "encoded" form: one line of Base64.');
  }
  const caFile = settings.caFile ?? env.ELASTICSEARCH_CA_FILE;
  return {
    nodes: [...new Set(nodes.map(({ address }) => address))],
    auth: apiKey ? { apiKey } : logins[0],
    tls: caFile ? { ca: readCertificates(caFile) } : undefined,
  };
}

function parseNode(text: string, at: number) {
  try {
    const url = new URL(text);
    // What follows a "/", "?" or "#" in a password would be taken for the path, and the user's name for the host.
    if (!/^https?:$/.test(url.protocol) || /[@,]/.test(url.host + url.pathname + url.search + url.hash)) {
      throw new TypeError();
    }
    const login = { username: decodeURIComponent(url.username), password: decodeURIComponent(url.password) };
    return { address: url.origin + url.pathname, login: login.username ? login : undefined };
  } catch {
    throw new SetupError(
      `Node ${at + 1} of ELASTICSEARCH_URL is not of the form http[s]://[user:password@]host[:port]. ` +
        'Percent-encode any / ? # or % in a password.',
    );
  }
}

function readCertificates(file: string): string {
  let text;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw new SetupError(`The Elasticsearch CA file cannot be read: ${messageOf(error)}`);
  }
  if (text.includes('CERTIFICATE-----')) return text;
  throw new SetupError(`The Elasticsearch CA file ${file} holds no certificate in PEM form.`);
}
