import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { requireAllStores, requirePermission } from '../../platform/access/permissions.ts';
import { parseInput } from '../../platform/input.ts';
import type { Platform } from '../../platform/Platform.ts';
import { type SomeApis, loadedApis } from '../api/GuardedApi.ts';
import type { AuthHooks } from '../http/admission.ts';
import { withStatus } from '../http/statuses.ts';
import { listUsage, UsageStore } from './UsageStore.ts';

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
