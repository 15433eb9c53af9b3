import type { FastifyInstance } from 'fastify';
import { checkSubgraphNames, settingsOf, type SubgraphsConfig } from '../platform/config/subgraphConfig.ts';
import { SetupError } from '../platform/errors.ts';
import type { Logger } from '../platform/logger.ts';
import type { Platform } from '../platform/Platform.ts';
import { RemoteSubgraph } from '../platform/subgraph/remote/RemoteSubgraph.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { loadApi, openGuardedApi } from './api/openGuardedApi.ts';
import { Callers } from './callers/Callers.ts';
import { authenticators } from './callers/jwt.ts';
import { type Gateway, gaugesOf } from './Gateway.ts';
import { shopRoutes } from './routes/graphqlRoutes.ts';
import { loadSupergraph } from './supergraph.ts';

/**
 * The subgraphs of anyone's supergraph, at the URLs that it or the config gives. It contacts none. Close each after use.
 * `known` keeps them for the next supergraph, in which those that stay keep their connections.
 */
export function foreignSubgraphs(
  supergraphSdl: string,
  config: SubgraphsConfig,
  logger: Logger,
  known = new Map<string, RemoteSubgraph>(),
): RemoteSubgraph[] {
  const listed = loadSupergraph(supergraphSdl).subgraphsMetadata();
  checkSubgraphNames(
    config,
    listed.map(({ name }) => name),
  );
  return listed.map(({ name, url: composedUrl }) => {
    const { url = composedUrl, ...settings } = settingsOf(config, name);
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw new SetupError(`The supergraph has no HTTP URL for ${name}: set subgraphs.${name}.url in the config.`);
    const remote = known.get(`${name} ${url}`) ?? new RemoteSubgraph(name, url, undefined, logger, settings);
    known.set(`${name} ${url}`, remote);
    return remote;
  });
}

interface Options {
  platform: Pick<Platform, 'config' | 'state' | 'clock' | 'logger'>;
  supergraphSdl: string;
  subgraphs: readonly Subgraph[];
  telemetry?: Telemetry;
}

export interface SupergraphGateway extends Gateway {
  /** Serves another supergraph from now on. Where it throws, the present one stays. */
  load(supergraphSdl: string, subgraphs: readonly Subgraph[]): Promise<void>;
}

/** Adds anyone's supergraph at /graphql, behind the shop API's guards. It has no channels and no admin API. */
export async function mountSupergraph(server: FastifyInstance, options: Options): Promise<SupergraphGateway> {
  const { platform, supergraphSdl, subgraphs, telemetry } = options;
  const shop = await openGuardedApi('shop', supergraphSdl, subgraphs, platform, telemetry);
  server.addHook('onClose', () => shop.close());
  const callers = new Callers({ rateLimit: shop.rateLimit, authenticators: authenticators(platform) });
  const subscriptions = await shopRoutes(server, { platform, shop, callers, examples: false });
  const gateway = { apis: { shop }, callers, subscriptions };
  telemetry?.metrics?.addSource('gateway', () => gaugesOf(gateway));
  return { ...gateway, load: async (sdl, next) => shop.adopt(await loadApi('shop', sdl, next, platform)) };
}
