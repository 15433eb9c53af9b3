import type { FastifyInstance, onRequestHookHandler } from 'fastify';
import { isSameSecret } from '../../platform/crypto.ts';
import { HttpError } from '../../platform/errors.ts';
import { exactJsonParser } from '../../platform/http/replies.ts';
import type { Platform } from '../../platform/Platform.ts';
import { checkSecretLength, Secrets } from '../../platform/Secrets.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { GuardedApi } from '../api/GuardedApi.ts';
import { ShopParts } from '../api/ShopParts.ts';
import type { Callers } from '../callers/Callers.ts';
import { AuthHooks } from '../http/admission.ts';
import { graphqlHandler } from '../http/graphqlHandler.ts';
import type { Subscriptions } from '../http/Subscriptions.ts';

interface Options {
  platform: Pick<Platform, 'config' | 'state' | 'clock' | 'env'>;
  shop: GuardedApi;
  subgraphs: readonly Subgraph[];
  callers: Callers;
  subscriptions: Subscriptions;
}

/**
 * /subgraphs/NAME, for a gateway that is not Storeweave's. Its key only opens the route. The caller is always a shopper,
 * who is identified by the forwarded headers as at /graphql.
 */
export async function outerGatewayRoutes(server: FastifyInstance, options: Options): Promise<void> {
  const { platform, shop, subgraphs, callers, subscriptions } = options;
  const { config } = platform;
  const { outerGateway, limits } = config;
  if (!outerGateway) return;
  const key = new Secrets(platform.env).read(outerGateway.key);
  checkSecretLength(outerGateway.key.env, key);
  const checkKey: onRequestHookHandler = ({ headers: { 'x-gateway-key': given } }, _, done) => {
    if (typeof given === 'string' && isSameSecret(given, key)) done();
    else done(new HttpError(401, 'UNAUTHENTICATED', 'A subgraph needs the key of outerGateway in x-gateway-key.'));
  };
  const shoppers = AuthHooks.forShoppers(callers);
  const parts = new ShopParts(shop, platform);
  const handlers = new WeakMap<GuardedApi, ReturnType<typeof graphqlHandler>>();

  await server.register((scope, _, done) => {
    scope.addContentTypeParser('application/json', { parseAs: 'string' }, exactJsonParser(scope));
    for (const subgraph of subgraphs) {
      const route = { bodyLimit: limits.adminBodyBytes, onRequest: [checkKey, ...shoppers.onRequest] };
      scope.post(`/subgraphs/${subgraph.name}`, route, async (request, reply) => {
        const api = parts.of(subgraph);
        const handle = handlers.get(api) ?? graphqlHandler({ api, config, subscriptions });
        handlers.set(api, handle);
        await handle(request, reply, shoppers.visitorOf(request));
        return reply;
      });
    }
    done();
  });
}
