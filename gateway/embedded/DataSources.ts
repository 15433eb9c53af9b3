import type { GraphQLDataSource, ServiceEndpointDefinition, SupergraphSdlHook } from '@apollo/gateway';
import { GraphQLDataSourceRequestKind } from '@apollo/gateway/dist/datasources/types.js';
import type { GatewayCachePolicy, GatewayGraphQLRequestContext } from '@apollo/server-gateway-interface';
import { GraphQLError } from 'graphql';
import { randomUUID } from 'node:crypto';
import { forwardedHeaders, type SubgraphsConfig } from '../../platform/config/subgraphConfig.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import type { Logger } from '../../platform/logger.ts';
import type { Said } from '../../platform/subgraph/cacheHints.ts';
import type { Caller } from '../../platform/subgraph/Caller.ts';
import type { RemoteSubgraph } from '../../platform/subgraph/remote/RemoteSubgraph.ts';
import { readResult } from '../../platform/subgraph/remote/Transport.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { Execution } from '../execution/Executor.ts';
import { invalidReply } from '../execution/failures.ts';
import { foreignSubgraphs } from '../foreignSubgraphs.ts';
import { loadSupergraph } from '../supergraph.ts';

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
  restrict({ overallCachePolicy }: { overallCachePolicy: GatewayCachePolicy }, hint: Said): void {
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
