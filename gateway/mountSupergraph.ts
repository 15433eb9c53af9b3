import type { FastifyInstance } from 'fastify';
import type { Platform } from '../platform/Platform.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { loadApi, openGuardedApi } from './api/openGuardedApi.ts';
import { Callers } from './callers/Callers.ts';
import { authenticators } from './callers/jwt.ts';
import { type Gateway, gaugesOf } from './Gateway.ts';
import { shopRoutes } from './routes/graphqlRoutes.ts';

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
