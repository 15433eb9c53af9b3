import type { FastifyInstance } from 'fastify';
import type { Platform } from '../platform/Platform.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { loadApi, openGuardedApi } from './api/openGuardedApi.ts';
import { purgeRoute } from './cache/purgeRoute.ts';
import { AdminKeys } from './callers/AdminKeys.ts';
import { Callers } from './callers/Callers.ts';
import { authenticators } from './callers/jwt.ts';
import { KeyAttempts } from './callers/KeyAttempts.ts';
import { type Gateway, gaugesOf } from './Gateway.ts';
import { AuthHooks } from './http/admission.ts';
import { shopRoutes } from './routes/graphqlRoutes.ts';
import { usageRoute } from './usage/usageRoute.ts';

interface Options {
  platform: Pick<Platform, 'config' | 'state' | 'clock' | 'logger' | 'env'>;
  /** With the config's `adminKeys`, it may purge the cache, and see query plans and the fields in use. */
  adminKey?: string;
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
  const { platform, supergraphSdl, subgraphs, telemetry, adminKey } = options;
  const keyAttempts = new KeyAttempts(new AdminKeys(adminKey, undefined, platform), platform.state, platform.clock);
  const shop = await openGuardedApi('shop', supergraphSdl, subgraphs, platform, telemetry);
  server.addHook('onClose', () => shop.close());
  const callers = new Callers({ rateLimit: shop.rateLimit, keyAttempts, authenticators: authenticators(platform) });
  const operators = AuthHooks.forOperators(callers);
  purgeRoute(server, shop, operators);
  usageRoute(server, platform, { shop }, operators);
  const subscriptions = await shopRoutes(server, { platform, shop, callers, examples: false });
  const gateway = { apis: { shop }, callers, subscriptions };
  telemetry?.metrics?.addSource('gateway', () => gaugesOf(gateway));
  return { ...gateway, load: async (sdl, next) => shop.adopt(await loadApi('shop', sdl, next, platform)) };
}
