import type {
  GraphQLDataSource,
  ServiceEndpointDefinition,
  SupergraphManager,
  SupergraphSdlHook,
} from '@apollo/gateway';
import type {
  GatewayExecutionResult,
  GatewayGraphQLRequestContext,
  GatewayInterface,
  GatewaySchemaLoadOrUpdateCallback,
} from '@apollo/server-gateway-interface';
import type { DocumentNode } from 'graphql';
import { LRUCache } from 'lru-cache';
import { pino } from 'pino';
import { z } from 'zod';
import { subgraphConfig } from '../../platform/config/subgraphConfig.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { stringifyExactJson } from '../../platform/exactNumbers.ts';
import { isData } from '../../platform/json.ts';
import { createLogger, type Logger } from '../../platform/logger.ts';
import { toGatewayResult } from '../../platform/plugins/errors.ts';
import { CachePolicy } from '../../platform/subgraph/cacheHints.ts';
import { bytesOf } from '../documents/ast.ts';
import { createExecutor } from '../execution/createExecutor.ts';
import type { Executor } from '../execution/Executor.ts';
import { AccessRules } from '../guards/AccessRules.ts';
import { Annotations } from '../supergraph.ts';
import { DataSources } from './DataSources.ts';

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
