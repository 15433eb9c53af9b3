import type {
  GraphQLDataSource,
  ServiceEndpointDefinition,
  SupergraphManager,
  SupergraphSdlHook,
} from '@apollo/gateway';
import { GraphQLDataSourceRequestKind } from '@apollo/gateway/dist/datasources/types.js';
import type {
  GatewayCachePolicy,
  GatewayExecutionResult,
  GatewayGraphQLRequestContext,
  GatewayInterface,
  GatewaySchemaLoadOrUpdateCallback,
} from '@apollo/server-gateway-interface';
import { type DocumentNode, GraphQLError } from 'graphql';
import { LRUCache } from 'lru-cache';
import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { z } from 'zod';
import { forwardedHeaders, subgraphConfig, type SubgraphsConfig } from '../platform/config/subgraphConfig.ts';
import { messageOf, SetupError } from '../platform/errors.ts';
import { stringifyExactJson } from '../platform/exactNumbers.ts';
import { isData } from '../platform/json.ts';
import { createLogger, type Logger } from '../platform/logger.ts';
import { toGatewayResult } from '../platform/plugins/errors.ts';
import { CachePolicy, type StatedHint } from '../platform/subgraph/cacheHints.ts';
import type { RemoteSubgraph } from '../platform/subgraph/remote/RemoteSubgraph.ts';
import { readResult } from '../platform/subgraph/remote/Transport.ts';
import type { Caller, Subgraph } from '../platform/subgraph/Subgraph.ts';
import { bytesOf } from './documents/ast.ts';
import { createExecutor } from './execution/createExecutor.ts';
import type { Execution, Executor } from './execution/Executor.ts';
import { invalidReply } from './execution/Run.ts';
import { foreignSubgraphs } from './foreignSubgraphs.ts';
import { AccessRules } from './guards/AccessRules.ts';
import { Annotations, loadSupergraph } from './supergraph.ts';

/** How an embedded gateway reaches its subgraphs: by what `buildService` makes, or else by Storeweave's own client. */
export class DataSources {
  /** Both by name and URL, so that they outlast an update of the supergraph. */
  private readonly built = new Map<string, GraphQLDataSource>();
  private readonly remotes = new Map<string, RemoteSubgraph>();
  private readonly contexts = new WeakMap<Caller, GatewayGraphQLRequestContext>();
  private readonly forwarded: string[];

  constructor(
    private readonly config: SubgraphsConfig,
    private readonly logger: Logger,
    private readonly buildService?: (definition: ServiceEndpointDefinition) => GraphQLDataSource,
  ) {
    this.forwarded = forwardedHeaders(config);
    if (buildService && Object.keys(config.subgraphs).length > 0)
      throw new SetupError('With buildService, its data sources make the calls, so `subgraphs` would have no effect.');
  }

  subgraphsOf(supergraphSdl: string): Subgraph[] {
    const { buildService } = this;
    if (!buildService) return foreignSubgraphs(supergraphSdl, this.config, this.logger, this.remotes);
    return loadSupergraph(supergraphSdl)
      .subgraphsMetadata()
      .map((one) => this.adapt(one.name, this.build(one, buildService)));
  }

  /** What the executor is told of a request. Its caller leads a data source back to Apollo Server's context. */
  originOf(context: GatewayGraphQLRequestContext): Pick<Execution, 'caller' | 'headers'> {
    const caller: Caller = { role: 'shopper', requestId: randomUUID(), client: '' };
    if (this.buildService) this.contexts.set(caller, context);
    const headers = this.forwarded.map((name) => [name, context.request.http?.headers.get(name) ?? undefined] as const);
    return { caller, headers: Object.fromEntries(headers) };
  }

  /** Tells Apollo Server what the subgraphs said of caching. A `RemoteGraphQLDataSource` does that by itself. */
  restrict({ overallCachePolicy }: { overallCachePolicy: GatewayCachePolicy }, hint: StatedHint): void {
    if (this.buildService) return;
    // Apollo Server sends no Vary, so a shared cache could not tell the senders of forwarded headers apart.
    const isPublic = hint?.scope !== 'private' && this.forwarded.length === 0;
    const maxAge = hint ? Math.min(hint.maxAge, isPublic ? hint.sharedMaxAge : Infinity) : 0;
    overallCachePolicy.restrict({ maxAge, scope: isPublic ? 'PUBLIC' : 'PRIVATE' });
  }

  /** What `IntrospectAndCompose` and the like ask subgraphs with. */
  async forHook(): Promise<Omit<Parameters<SupergraphSdlHook>[0], 'update'>> {
    // No ApolloGateway is constructed, since that would report to Apollo.
    const { RemoteGraphQLDataSource, HEALTH_CHECK_QUERY } = await import('@apollo/gateway');
    const getDataSource = (definition: ServiceEndpointDefinition) =>
      this.build(definition, this.buildService ?? (({ url }) => new RemoteGraphQLDataSource({ url })));
    async function check(definition: ServiceEndpointDefinition) {
      const kind = GraphQLDataSourceRequestKind.HEALTH_CHECK;
      try {
        await getDataSource(definition).process({ kind, request: { query: HEALTH_CHECK_QUERY }, context: {} });
      } catch (cause) {
        throw new Error(`The subgraph ${definition.name} failed its health check: ${messageOf(cause)}`, { cause });
      }
    }
    return {
      getDataSource,
      healthCheck: async (sdl) => {
        await Promise.all(loadSupergraph(sdl).subgraphsMetadata().map(check));
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.remotes.values()].map((remote) => remote.close()));
  }

  private build({ name, url }: ServiceEndpointDefinition, make: NonNullable<typeof this.buildService>) {
    const key = `${name} ${url ?? ''}`;
    const source = this.built.get(key) ?? make({ name, url });
    this.built.set(key, source);
    return source;
  }

  private adapt(name: string, source: GraphQLDataSource): Subgraph {
    return {
      name,
      execute: async ({ query, variables, operationName }, caller) => {
        const incomingRequestContext = this.contexts.get(caller);
        if (!incomingRequestContext) throw new Error('a fetch belongs to no request');
        const kind = GraphQLDataSourceRequestKind.INCOMING_OPERATION;
        const { context } = incomingRequestContext;
        let response;
        try {
          response = await source.process({
            kind,
            request: { query, variables, operationName },
            context,
            incomingRequestContext,
          });
        } catch (error) {
          // As under ApolloGateway, a client sees what a data source throws.
          const originalError = error instanceof Error ? error : undefined;
          return { errors: [new GraphQLError(messageOf(error), { originalError }).toJSON()] };
        }
        const result = readResult(response);
        if (result) return result;
        throw invalidReply(`The data source of ${name} gave neither data nor errors.`);
      },
    };
  }
}

/** The first three are those of `new ApolloGateway`, and the others those of Storeweave's config. */
export interface GatewayOptions extends z.input<z.ZodObject<typeof subgraphConfig>> {
  /** The text, or what gives it and may update it later, such as `IntrospectAndCompose`. */
  supergraphSdl: string | SupergraphSdlHook | SupergraphManager;
  /** Without it, Storeweave's own client calls the subgraphs, which takes less CPU. */
  buildService?: (definition: ServiceEndpointDefinition) => GraphQLDataSource;
  /** Gets each failure as a line of JSON. Without it they go to stderr. */
  logger?: { error(message: string): void };
}

/** What `new ApolloServer({ gateway })` takes. */
export interface FederatedGateway extends GatewayInterface {
  /** For Apollo Server's option of that name. Without it, a number too long for a double is sent as a string. */
  stringifyResult: (result: unknown) => string;
}

const isFunction = (value: unknown) => typeof value === 'function';

/** Strict, so that an option of ApolloGateway's that would have no effect here is named. */
const optionsSchema = z.strictObject({
  supergraphSdl: z.custom(
    (given) => typeof given === 'string' || isFunction(given) || (isData(given) && isFunction(given.initialize)),
    'must be the text of a supergraph, a function that gives it, or a SupergraphManager',
  ),
  buildService: z.custom(isFunction, 'must be a function').optional(),
  logger: z.custom((given) => isData(given) && isFunction(given.error), 'must have the method error').optional(),
  ...subgraphConfig,
});
type Settings = Pick<z.output<typeof optionsSchema>, keyof typeof subgraphConfig>;

const SERVER_ONLY = ['cache', 'plugins', 'searchableRefreshMinutes', 'websocketUrl'] as const;

export async function createGateway(options: GatewayOptions): Promise<FederatedGateway> {
  const { data: settings, error } = optionsSchema.safeParse(options);
  if (error) throw new SetupError(`createGateway cannot use its options:\n${z.prettifyError(error)}`);
  for (const [name, own] of Object.entries(settings.subgraphs)) {
    const idle = SERVER_ONLY.find((key) => own[key]);
    if (idle)
      throw new SetupError(`subgraphs.${name}.${idle} would have no effect: only \`storeweave gateway\` uses it.`);
  }
  const { supergraphSdl, buildService, logger: given } = options;
  const logger = given ? pino({}, { write: (line) => given.error(line.trimEnd()) }) : createLogger('error');
  const gateway = new EmbeddedGateway(settings, new DataSources(settings, logger, buildService), logger);
  try {
    await gateway.follow(supergraphSdl);
    return gateway;
  } catch (cause) {
    await gateway.stop();
    throw cause;
  }
}

const CACHED_DOCUMENT_BYTES = 32 * 2 ** 20;

class EmbeddedGateway implements FederatedGateway {
  readonly stringifyResult = stringifyExactJson;
  private readonly listeners = new Set<GatewaySchemaLoadOrUpdateCallback>();
  /** Plans are kept by the document's object, which a `documentStore` outside the process makes anew each time. */
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: CACHED_DOCUMENT_BYTES,
    sizeCalculation: bytesOf,
  });
  /** By their schemas, so that a request runs on the supergraph that it was validated for. */
  private readonly executors = new WeakMap<object, Executor>();
  private serving?: { sdl: string; executor: Executor };
  /** Supergraphs are loaded in the order in which they were given. */
  private loading: Promise<unknown> = Promise.resolve();
  private cleanup?: () => Promise<void>;

  constructor(
    private readonly settings: Settings,
    private readonly sources: DataSources,
    private readonly logger: Logger,
  ) {}

  /** Resolves once the first supergraph is loaded. A later one that cannot be is logged, and the last good one stays. */
  async follow(source: GatewayOptions['supergraphSdl']): Promise<void> {
    if (typeof source === 'string') return this.adopt(source);
    const hookOptions = {
      ...(await this.sources.forHook()),
      update: (sdl: string) => {
        this.loading = this.loading
          .then(() => this.serving && this.adopt(sdl))
          .catch((error: unknown) =>
            this.logger.error({ reason: messageOf(error) }, 'the last good supergraph is kept'),
          );
      },
    };
    const first = Promise.resolve().then(async () => {
      const given = await (typeof source === 'function' ? source(hookOptions) : source.initialize(hookOptions));
      this.cleanup = given.cleanup;
      await this.adopt(given.supergraphSdl);
    });
    this.loading = first.catch(() => undefined);
    return first;
  }

  onSchemaLoadOrUpdate(listener: GatewaySchemaLoadOrUpdateCallback) {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  load() {
    this.announce();
    return Promise.resolve({ executor: (context: GatewayGraphQLRequestContext) => this.execute(context) });
  }

  async stop(): Promise<void> {
    await this.cleanup?.();
    await this.loading;
    await this.serving?.executor.close();
    this.serving = this.cleanup = undefined;
    await this.sources.close();
  }

  private async adopt(sdl: string): Promise<void> {
    const { serving: before, settings: config, logger } = this;
    if (sdl === before?.sdl) return;
    const subgraphs = this.sources.subgraphsOf(sdl);
    const annotations = new Annotations(sdl);
    if (!new AccessRules(annotations).isEmpty)
      throw new SetupError(
        'createGateway does not know who is calling, so it cannot enforce @authenticated, @requiresScopes or @policy. `storeweave gateway --supergraph` does.',
      );
    this.serving = {
      sdl,
      executor: await createExecutor({ supergraphSdl: sdl, subgraphs, config, logger, annotations }),
    };
    this.announce();
    await before?.executor.close();
  }

  private announce(): void {
    if (!this.serving) return;
    const { sdl, executor } = this.serving;
    this.executors.set(executor.schema, executor);
    for (const listener of this.listeners) listener({ apiSchema: executor.schema, coreSupergraphSdl: sdl });
  }

  private async execute(context: GatewayGraphQLRequestContext): Promise<GatewayExecutionResult> {
    const { request, queryHash, schema } = context;
    const executor = this.executors.get(schema);
    if (!executor) throw new Error('Apollo Server has a schema that this gateway did not give it.');
    const document = this.documents.get(queryHash) ?? context.document;
    this.documents.set(queryHash, document);
    const cachePolicy = new CachePolicy();
    const result = await executor.execute({
      document,
      operationName: request.operationName ?? undefined,
      variables: request.variables ?? undefined,
      ...this.sources.originOf(context),
      signal: new AbortController().signal,
      cachePolicy,
    });
    this.sources.restrict(context, cachePolicy.hint);
    return toGatewayResult(result, context.metrics);
  }
}
