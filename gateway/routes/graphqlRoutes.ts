import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { PERMISSIONS } from '../../platform/access/grants.ts';
import { Forbidden, grantOf, requireAllStores, requirePermission } from '../../platform/access/permissions.ts';
import { Lazy } from '../../platform/async/caching.ts';
import type { Config } from '../../platform/config/configSchema.ts';
import { exactJsonParser } from '../../platform/http/replies.ts';
import { packagePath } from '../../platform/packageInfo.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { GuardedApi } from '../api/GuardedApi.ts';
import type { Callers } from '../callers/Callers.ts';
import type { Idempotency } from '../guards/Idempotency.ts';
import { AuthHooks } from '../http/admission.ts';
import { compressReplies } from '../http/compression.ts';
import { allowOrigins } from '../http/crossOrigin.ts';
import { asksForPlan, graphqlHandler, seeingPlan } from '../http/graphqlHandler.ts';
import { screened } from '../http/requests.ts';
import { refuseOtherMethods } from '../http/statuses.ts';
import { Subscriptions } from '../http/Subscriptions.ts';
import { WebSockets } from '../http/WebSockets.ts';

const METHODS = ['GET', 'POST'];

interface ShopOptions {
  platform: Pick<Platform, 'config' | 'clock' | 'logger'>;
  shop: GuardedApi;
  callers: Callers;
  idempotency?: Idempotency;
  /** Whether GraphiQL opens with queries for Storeweave's own schema. */
  examples: boolean;
}

/** /graphql, with GraphiQL for a browser. */
export async function shopRoutes(server: FastifyInstance, options: ShopOptions): Promise<Subscriptions> {
  const { platform, shop, callers, idempotency, examples } = options;
  const { config } = platform;
  const { limits } = config;
  const subscriptions = new Subscriptions(platform);
  const websockets = new WebSockets(server, '/graphql', { platform, api: shop, callers, subscriptions });
  const shoppers = AuthHooks.forShoppers(callers);
  const handle = graphqlHandler({ api: shop, config, idempotency, subscriptions });

  server.addHook('preClose', (done) => {
    subscriptions.close();
    done();
  });
  // In a scope of its own, so that CORS opens no other route.
  await server.register(async (scope) => {
    await allowOrigins(scope, config);
    compressReplies(scope);
    const parser = screened(exactJsonParser(scope), limits, shop.rateLimit);
    scope.addContentTypeParser('application/json', { parseAs: 'buffer' }, parser);
    scope.route({
      method: METHODS,
      url: '/graphql',
      bodyLimit: limits.bodyBytes,
      onRequest: shoppers.onRequest,
      async handler(request, reply) {
        if (wantsGraphiql(request)) return sendGraphiql(reply, examples);
        const visitor = shoppers.visitorOf(request);
        if (websockets.isHandshake(request)) websockets.accept(request, reply, visitor);
        else if (asksForPlan(request))
          await handle(request, reply, seeingPlan(visitor, await callers.operator(request)));
        else await handle(request, reply, visitor);
        return reply;
      },
    });
    refuseOtherMethods(scope, '/graphql', METHODS, 'Use GET or POST. Each event stream needs a connection of its own.');
  });
  graphiqlRoutes(server);
  return subscriptions;
}

interface AdminOptions {
  config: Config;
  admin: Lazy<GuardedApi>;
  operators: AuthHooks;
  idempotency: Idempotency;
  backup?: () => AsyncIterable<string>;
}

/** /admin/graphql, /admin/key and /admin/backup. */
export function adminRoutes(server: FastifyInstance, options: AdminOptions): void {
  const { config, admin, operators, idempotency, backup } = options;
  const { onRequest } = operators;
  const handler = new Lazy(async () => graphqlHandler({ api: await admin.get(), idempotency, config }));

  void server.register((scope, _, done) => {
    compressReplies(scope);
    scope.addContentTypeParser('application/json', { parseAs: 'string' }, exactJsonParser(scope));
    scope.route({
      method: METHODS,
      url: '/admin/graphql',
      bodyLimit: config.limits.adminBodyBytes,
      onRequest,
      async handler(request, reply) {
        const visitor = operators.visitorOf(request);
        const handle = await handler.get();
        await handle(request, reply, asksForPlan(request) ? seeingPlan(visitor, visitor) : visitor);
        return reply;
      },
    });
    done();
  });

  // Not a field of the admin API, since each of those needs a permission and belongs to a subgraph.
  server.get('/admin/key', { onRequest }, (request, reply) => {
    const { caller } = operators.visitorOf(request);
    return reply.header('cache-control', 'no-store').send({ id: caller.keyId, ...grantOf(caller) });
  });

  if (!backup) return;
  server.get('/admin/backup', { onRequest }, (request, reply) => {
    const { caller } = operators.visitorOf(request);
    for (const permission of PERMISSIONS) requirePermission(caller, permission);
    requireAllStores(caller);
    if (grantOf(caller).subgraphs) throw new Forbidden('This needs a key that is not limited to some subgraphs.');
    return reply.type('application/x-ndjson').send(Readable.from(backup()));
  });
}

/** The build puts them into dist/graphiql. */
const ASSETS = ['react.js', 'react-dom.js', 'graphiql.js', 'graphiql.css', 'start.js'];
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; img-src data:; connect-src 'self'; frame-ancestors 'none'";

const read = (file: string) => readFile(packagePath('dist', 'graphiql', file));

function wantsGraphiql({ method, url, headers }: FastifyRequest): boolean {
  return (
    method === 'GET' &&
    !/[?&](query|documentId|extensions)=/.test(url) &&
    headers.accept?.includes('text/html') === true
  );
}

async function sendGraphiql(reply: FastifyReply, examples: boolean): Promise<FastifyReply> {
  const page = String(await read('index.html'));
  return reply
    .headers({ 'content-security-policy': POLICY, vary: 'accept' })
    .type('text/html; charset=utf-8')
    .send(examples ? page : page.replace('start.js', 'start.js?plain'));
}

function graphiqlRoutes(server: FastifyInstance): void {
  for (const file of ASSETS) {
    const type = `${file.endsWith('.css') ? 'text/css' : 'text/javascript'}; charset=utf-8`;
    server.get(`/graphiql/${file}`, async (_, reply) =>
      reply
        .type(type)
        .header('cache-control', 'max-age=3600')
        .send(await read(file)),
    );
  }
}
