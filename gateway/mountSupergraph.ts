import type { FastifyInstance } from 'fastify';
import { checkSubgraphNames, settingsOf, type SubgraphsConfig } from '../platform/config/subgraphConfig.ts';
import { SetupError } from '../platform/errors.ts';
import type { Logger } from '../platform/logger.ts';
import type { Platform } from '../platform/Platform.ts';
import { RemoteSubgraph } from '../platform/subgraph/remote/RemoteSubgraph.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { openGuardedApi } from './api/openGuardedApi.ts';
import { Callers } from './callers/Callers.ts';
import { authenticators } from './callers/jwt.ts';
import { type Gateway, gaugesOf } from './Gateway.ts';
import { shopRoutes } from './routes/graphqlRoutes.ts';
import { loadSupergraph } from './supergraph.ts';

/** The subgraphs of anyone's supergraph, at the URLs that it or the config gives. It contacts none. Close each after use. */
export function foreignSubgraphs(supergraphSdl: string, config: SubgraphsConfig, logger: Logger): RemoteSubgraph[] {
  const listed = loadSupergraph(supergraphSdl).subgraphsMetadata();
  checkSubgraphNames(
    config,
    listed.map(({ name }) => name),
  );
  return listed.map(({ name, url: composedUrl }) => {
    const { url = composedUrl, ...settings } = settingsOf(config, name);
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw new SetupError(`The supergraph has no HTTP URL for ${name}: set subgraphs.${name}.url in the config.`);
    return new RemoteSubgraph(name, url, undefined, logger, settings);
  });
}

interface Options {
  platform: Pick<Platform, 'config' | 'state' | 'clock' | 'logger'>;
  supergraphSdl: string;
  subgraphs: readonly Subgraph[];
  telemetry?: Telemetry;
}

/** Adds anyone's supergraph at /graphql, behind the shop API's guards. It has no channels and no admin API. */
export async function mountSupergraph(server: FastifyInstance, options: Options): Promise<Gateway> {
  const { platform, supergraphSdl, subgraphs, telemetry } = options;
  const shop = await openGuardedApi('shop', supergraphSdl, subgraphs, platform, telemetry);
  server.addHook('onClose', () => shop.close());
  const callers = new Callers({ rateLimit: shop.rateLimit, authenticators: authenticators(platform) });
  const subscriptions = await shopRoutes(server, { platform, shop, callers, examples: false });
  const gateway = { apis: { shop }, callers, subscriptions };
  telemetry?.metrics?.addSource('gateway', () => gaugesOf(gateway));
  return gateway;
}
