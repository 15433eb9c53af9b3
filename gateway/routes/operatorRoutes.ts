import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { coversSubgraph } from '../../platform/access/grants.ts';
import { Forbidden, grantOf, requireAllStores, requirePermission } from '../../platform/access/permissions.ts';
import { InvalidInput } from '../../platform/errors.ts';
import { exactJsonParser } from '../../platform/http/replies.ts';
import { describeIssues, parseInput } from '../../platform/input.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import { type GuardedApi, loadedApis, type SomeApis } from '../api/GuardedApi.ts';
import type { AuthHooks } from '../http/admission.ts';
import { withStatus } from '../http/statuses.ts';
import { listUsage, UsageStore } from '../usage/UsageStore.ts';

const PURGE_LIMITS = { items: 1000, bytes: 256 * 1024 };

const list = <Item>(item: z.ZodType<Item>) =>
  z
    .array(item, 'must be a list')
    .min(1, 'must not be empty')
    .max(PURGE_LIMITS.items, `must be ${PURGE_LIMITS.items} at most`)
    .optional();

// Strict, since a misspelt member would otherwise purge everything.
const purgeInput = z
  .strictObject(
    {
      subgraph: z.string('must be a name').optional(),
      type: z.string('must be a name').optional(),
      keys: list(z.unknown()),
      tags: list(z.string('must be a string')),
    },
    'must be a JSON object',
  )
  .refine(({ type, keys }) => type !== undefined || !keys, { path: ['type'], error: 'must be given with keys' });

/** POST /admin/cache/purge. It is a plain route, since a gateway over a supergraph has no admin API. */
export function purgeRoute(server: FastifyInstance, shop: GuardedApi, operators: AuthHooks): void {
  async function purge(body: unknown, caller: Caller) {
    requirePermission(caller, 'SCHEMA');
    requireAllStores(caller);
    const { data, error } = purgeInput.safeParse(body);
    if (error) throw new InvalidInput('body', describeIssues(error).join('; ').replace(/^:/, 'The body'));
    const { subgraph, ...what } = data;
    const [{ cache }, grant] = [shop, grantOf(caller)];
    const names = [...(cache?.names ?? [])];
    if (subgraph !== undefined && !coversSubgraph(grant, subgraph))
      throw new Forbidden(`This key does not reach the subgraph ${subgraph}.`);
    if (subgraph !== undefined && !names.includes(subgraph))
      throw new InvalidInput('subgraph', `subgraph: must be one that can be cached: ${names.join(', ') || 'none is'}`);
    const subgraphs = subgraph === undefined ? names.filter((name) => coversSubgraph(grant, name)) : [subgraph];
    await cache?.purge(subgraphs, what);
    return { subgraphs };
  }

  void server.register((scope, _, done) => {
    scope.addContentTypeParser('application/json', { parseAs: 'string' }, exactJsonParser(scope));
    scope.post('/admin/cache/purge', { onRequest: operators.onRequest, bodyLimit: PURGE_LIMITS.bytes }, (request) =>
      withStatus(() => purge(request.body, operators.visitorOf(request).caller)),
    );
    done();
  });
}

const usageFilter = z.object({ coordinate: z.string().optional(), client: z.string().optional() });

/** GET /admin/usage, which gives what `fieldUsage` does. A gateway over a supergraph has no admin API to ask. */
export function usageRoute(
  server: FastifyInstance,
  platform: Pick<Platform, 'state' | 'clock'>,
  apis: SomeApis,
  operators: AuthHooks,
): void {
  server.get('/admin/usage', { onRequest: operators.onRequest }, (request, reply) =>
    withStatus(async () => {
      const { caller } = operators.visitorOf(request);
      requirePermission(caller, 'SCHEMA');
      requireAllStores(caller);
      const filter = parseInput(usageFilter, request.query);
      for (const [, api] of loadedApis(apis)) await api.flushUsage();
      const rows = listUsage(await new UsageStore(platform).read(), filter);
      void reply.header('cache-control', 'no-store');
      return { fieldUsage: rows.map((row) => ({ ...row, lastUsedAt: new Date(row.lastUsedAt) })) };
    }),
  );
}
