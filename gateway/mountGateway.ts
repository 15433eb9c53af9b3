import type { FastifyInstance } from 'fastify';
import type { Platform } from '../platform/Platform.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { mcpRoutes } from './agents/mcpRoutes.ts';
import { restRoutes } from './agents/restRoutes.ts';
import type { GuardedApis } from './api/GuardedApi.ts';
import { AdminKeys, KeyAttempts } from './callers/AdminKeys.ts';
import { Callers } from './callers/Callers.ts';
import { Channels } from './callers/Channels.ts';
import { authenticators } from './callers/jwt.ts';
import { LiveSessions } from './callers/LiveSessions.ts';
import { type Gateway, gaugesOf } from './Gateway.ts';
import { Idempotency } from './guards/Idempotency.ts';
import { AuthHooks } from './http/admission.ts';
import { pageRoutes } from './pages.ts';
import { adminRoutes, shopRoutes } from './routes/graphqlRoutes.ts';
import { purgeRoute, usageRoute } from './routes/operatorRoutes.ts';
import { outerGatewayRoutes } from './routes/outerGatewayRoutes.ts';
import { storeRoutes } from './routes/storeRoutes.ts';
import { verificationRoutes } from './routes/verificationRoutes.ts';

interface GatewayOptions {
  platform: Omit<Platform, 'jobs'>;
  /** The gateway itself asks the catalog and verification, so those two must be among them. */
  subgraphs: readonly Subgraph[];
  adminKey: string;
  /** Given where this process holds all the data. */
  backup?: () => AsyncIterable<string>;
  telemetry?: Telemetry;
  /** Whoever opened them closes them. */
  apis: GuardedApis;
}

/** Adds every route of Storeweave's gateway: the two APIs, the pages, and those for agents, stores and verifiers. */
export async function mountGateway(server: FastifyInstance, options: GatewayOptions): Promise<Gateway> {
  const { platform, subgraphs, apis, adminKey, backup, telemetry } = options;
  const { config, state, clock } = platform;

  const catalog = named('catalog', subgraphs);
  const channels = new Channels(catalog, platform);
  const adminKeys = new AdminKeys(adminKey, catalog, platform);
  const verification = named('verification', subgraphs);
  const sessions = new LiveSessions(verification, platform);
  server.addHook('onClose', (_, done) => {
    sessions.close();
    done();
  });
  await Promise.all([channels.start(), adminKeys.start(), sessions.start()]);
  const { rateLimit } = apis.shop;
  const keyAttempts = new KeyAttempts(adminKeys, state, clock);
  const callers = new Callers({ rateLimit, channels, keyAttempts, sessions, authenticators: authenticators(platform) });
  const idempotency = new Idempotency(platform);
  const operators = AuthHooks.forOperators(callers);

  const subscriptions = await shopRoutes(server, {
    platform,
    shop: apis.shop,
    callers,
    idempotency,
    examples: true,
  });
  adminRoutes(server, { config, admin: apis.admin, operators, idempotency, backup });
  await outerGatewayRoutes(server, { platform, shop: apis.shop, subgraphs, callers, subscriptions });
  purgeRoute(server, apis.shop, operators);
  usageRoute(server, platform, apis, operators);
  pageRoutes(server, config);
  storeRoutes(server, { platform, catalog, operators });
  await restRoutes(server, { platform, callers, shop: apis.shop });
  await mcpRoutes(server, { platform, callers, shop: apis.shop });
  await verificationRoutes(server, { verification, callers, subscriptions, platform });
  const gateway = { apis, callers, subscriptions };
  telemetry?.metrics?.addSource('gateway', () => gaugesOf(gateway));
  return gateway;
}

function named(name: string, subgraphs: readonly Subgraph[]): Subgraph {
  const subgraph = subgraphs.find((one) => one.name === name);
  if (!subgraph) throw new Error(`a gateway needs the ${name} subgraph`);
  return subgraph;
}
