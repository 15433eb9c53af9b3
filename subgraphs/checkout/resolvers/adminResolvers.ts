import { z } from 'zod';
import { coversStore } from '../../../platform/access/grants.ts';
import { grantOf, requireStore } from '../../../platform/access/permissions.ts';
import { CodedError, InvalidInput } from '../../../platform/errors.ts';
import { foreignId, parseInput, storeIdOf } from '../../../platform/input.ts';
import { pageOf } from '../../../platform/subgraph/resolvers.ts';
import { orInvalidInput } from '../../../platform/subgraph/writeBatch.ts';
import { ORIGINAL_PAYMENT } from '../../../stores/ordering/Ordering.ts';
import type { Context } from '../context.ts';
import { forbidden, NO_ORDER } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { sees } from '../model/Shopper.ts';
import { idempotencyKey } from '../purchases/input.ts';
import { DATE_TIME_RULE } from '../../../platform/time.ts';
import { ANY, orders } from '../model/Order.ts';
import { ordersOfStores } from '../orders/lists.ts';
import { findOrder, scopesOf, visiblePart } from './orderScope.ts';

const refundInput = z.object({
  amount: z.int('must be a whole number of minor units').min(1, 'must be at least 1').optional(),
  destination: foreignId(255).default(ORIGINAL_PAYMENT),
  // The store may keep it, with the refund's reference, in a column of 255.
  reason: foreignId(200).optional(),
  idempotencyKey: idempotencyKey.optional(),
});

/** The scope goes by the id, so that a key learns nothing of which orders another store has. */
async function find({ caller, records }: Context, id: string) {
  requireStore(caller, storeIdOf(id));
  return sees(caller, storeIdOf(id)) ? records.get(orders, id) : undefined;
}

/** Whether a list that is asked for `only` one store, or for all, shows a store. */
const shows =
  ({ caller }: Context, only?: string | null) =>
  (storeId: string) =>
    storeId === (only ?? storeId) && coversStore(grantOf(caller), storeId) && sees(caller, storeId);

function momentOf(field: string, date: Date | null | undefined): number | undefined {
  if (date && Number.isNaN(date.getTime())) throw new InvalidInput(field, `${field} ${DATE_TIME_RULE}.`);
  return date?.getTime();
}

/** The failure, if any, for a mutation of the order or request with this id. */
function refuse({ caller }: Context, id: string) {
  const storeId = storeIdOf(id);
  if (!coversStore(grantOf(caller), storeId))
    return forbidden({ message: `This key does not reach the store ${storeId}.` });
  return sees(caller, storeId) ? undefined : NO_ORDER;
}

export const adminResolvers = {
  Query: {
    async storeOrders(_, { storeId, merchantId, state, by, from, to, ...window }, { caller, records }) {
      const period = { from: momentOf('from', from), to: momentOf('to', to) };
      const scopes = scopesOf(caller, { storeId: storeId ?? ANY, merchantId: merchantId ?? ANY });
      const filter = { scopes, state: state ?? undefined, byDueTime: by === 'DUE', ...period };
      const { nodes, nextCursor } = await ordersOfStores(records, filter, window);
      return { nodes: nodes.map((order) => visiblePart(caller, order)), nextCursor };
    },
    async unansweredRequests(_, { storeId, ...window }, context) {
      const all = await context.unanswered.list(shows(context, storeId));
      return pageOf(all, ({ askedAt, id }) => `${askedAt.toISOString()} ${id}`, window);
    },
    async storeOrder(_, { id }, context) {
      const order = await findOrder(context, id);
      return order ? visiblePart(context.caller, await context.tracker.current(order)) : null;
    },
    async refundDestinations(_, { orderId }, context) {
      const order = await find(context, orderId);
      if (!order) throw new CodedError(NO_ORDER.errorCode, NO_ORDER.message);
      return context.refunder.destinations(order);
    },
    popularityStatus: (_, __, { popularity }) => popularity.status(),
  },

  Mutation: {
    async refundOrder(_, { orderId, ...input }, context) {
      const refund = () => context.refunder.refund(orderId, parseInput(refundInput, input));
      return refuse(context, orderId) ?? (await orInvalidInput(refund)) ?? NO_ORDER;
    },
    releaseRequest: (_, { id }, context) => refuse(context, id) ?? context.unanswered.release(id),
    recalculatePopularity: (_, __, { popularity }) => popularity.request(),
  },
} satisfies Resolvers;
