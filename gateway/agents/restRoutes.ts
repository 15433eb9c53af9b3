import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { type HttpError, InvalidInput } from '../../platform/errors.ts';
import { whenClientLeaves } from '../../platform/http/replies.ts';
import { answerErrors } from '../../platform/http/server.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { GuardedApi } from '../api/GuardedApi.ts';
import type { Callers } from '../callers/Callers.ts';
import { AuthHooks } from '../http/admission.ts';
import { compressReplies } from '../http/compression.ts';
import { allowOrigins } from '../http/crossOrigin.ts';
import { withStatus } from '../http/statuses.ts';
import { askShop } from './askShop.ts';
import { findProducts } from './findProducts.ts';

const ROUTES = [
  { prefix: '/search', extractFilters: false },
  { prefix: '/hard-filtering/search', extractFilters: true },
];

function wholeNumber(name: string, min: number, max: number) {
  const rule = `${name} must be a whole number from ${min} to ${max}.`;
  return z.string(rule).regex(/^\d+$/, rule).transform(Number).pipe(z.number(rule).min(min, rule).max(max, rule));
}

const Q_RULE = 'q must be given once, with 1 to 500 characters.';
const parameters = z.object({
  q: z.string(Q_RULE).refine((q) => q.trim() !== '' && Array.from(q).length <= 500, Q_RULE),
  take: wholeNumber('take', 1, 100).default(10),
  skip: wholeNumber('skip', 0, 10_000).default(0),
  timeZone: z.string('timeZone may be given once.').optional(),
});

interface Options {
  platform: Pick<Platform, 'config' | 'logger'>;
  callers: Callers;
  shop: GuardedApi;
}

/** MCIP's two search routes, behind the same guards as /graphql. */
export async function restRoutes(server: FastifyInstance, { platform, callers, shop }: Options): Promise<void> {
  if (!platform.config.agents.rest) return;
  const shoppers = AuthHooks.forShoppers(callers);

  async function search(request: FastifyRequest, reply: FastifyReply, extractFilters: boolean) {
    const parsed = parameters.safeParse(request.query);
    if (!parsed.success) throw new InvalidInput('query', parsed.error.issues.map(({ message }) => message).join(' '));
    const { timeZone, ...query } = parsed.data;
    const { caller } = shoppers.visitorOf(request);
    const transport = { headers: request.headers, signal: whenClientLeaves(reply), reply };
    const ask = askShop((operation) => shop.run(operation, caller, transport));
    const { meta, items } = await findProducts(ask, { ...query, extractFilters, input: { timeZone } });
    return { meta, items };
  }

  for (const { prefix, extractFilters } of ROUTES) {
    const route = async (scope: FastifyInstance) => {
      await allowOrigins(scope, platform.config);
      compressReplies(scope);
      answerErrors(scope, platform.logger, mcipError);
      scope.get('/', { onRequest: shoppers.onRequest }, async (request, reply) => {
        const found = await withStatus(() => search(request, reply, extractFilters));
        return reply.header('cache-control', 'no-store').send(found);
      });
    };
    // CORS claims every OPTIONS request under its scope's prefix.
    await server.register(route, { prefix });
  }
}

const mcipError = ({ status, message }: HttpError) => ({ statusCode: status, message, error: STATUS_CODES[status] });
