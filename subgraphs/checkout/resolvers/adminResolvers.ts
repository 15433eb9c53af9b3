import { OperationTypeNode } from 'graphql';
import { z } from 'zod';
import { coversAllStores, coversMerchant, coversStore } from '../../../platform/access/grants.ts';
import { Forbidden, grantOf, requireMerchant, requireStore } from '../../../platform/access/permissions.ts';
import { CodedError, InvalidInput } from '../../../platform/errors.ts';
import { foreignId, parseInput, storeIdOf } from '../../../platform/input.ts';
import { pageOf } from '../../../platform/subgraph/resolvers.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import { orInvalidInput, orRefusal } from '../../../platform/subgraph/writeBatch.ts';
import { DATE_TIME_RULE } from '../../../platform/time.ts';
import { ORIGINAL_PAYMENT } from '../../../stores/ordering/Ordering.ts';
import type { Context } from '../context.ts';
import { forbidden, NO_ORDER } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { contacts, eraseContacts } from '../model/HostedOrder.ts';
import { ANY, merchantsOf, type Order, orders, partOf } from '../model/Order.ts';
import { sees } from '../model/Shopper.ts';
import { ordersOfStores, type Scope } from '../orders/lists.ts';
import type { OrderActions } from '../orders/OrderActions.ts';
import { idempotencyKey } from '../purchases/input.ts';

// Which orders an admin key reaches: those of its stores, and those of its merchants in any store.

/** What a list is made of, when it is asked for one store or merchant or for `ANY`. Throws `Forbidden`. */
function scopesOf(caller: Caller, { storeId, merchantId }: Scope): Scope[] {
  const grant = grantOf(caller);
  const { storeIds = [], merchantIds = [] } = grant;
  if (merchantId !== ANY) requireMerchant(caller, merchantId);
  if (storeId !== ANY && !merchantIds.some((id) => storeIdOf(id) === storeId)) requireStore(caller, storeId);
  const among = (wanted: string, ids: readonly string[]) => ids.filter((id) => wanted === ANY || id === wanted);
  const wantedStores = storeId === ANY ? (caller.channel?.storeIds ?? [ANY]) : [storeId];
  const wholeStores = coversAllStores(grant) ? wantedStores : among(storeId, storeIds);
  return [
    ...wholeStores.map((id) => ({ storeId: id, merchantId })),
    ...among(merchantId, merchantIds).map((id) => ({
      storeId: storeId === ANY && caller.channel ? storeIdOf(id) : storeId,
      merchantId: id,
    })),
  ].filter((scope) => sees(caller, scope.storeId));
}

function reachesOrder(caller: Caller, order: Order): boolean {
  const grant = grantOf(caller);
  return coversStore(grant, order.storeId) || merchantsOf(order).some((id) => coversMerchant(grant, id));
}

/** As much of an order that it reaches as the key may see. */
function visiblePart(caller: Caller, order: Order): Order {
  const grant = grantOf(caller);
  return coversStore(grant, order.storeId) ? order : partOf(order, (id) => coversMerchant(grant, id));
}

/** Throws `Forbidden` for another's order and for one that is not there alike, so that a key learns nothing of them. */
async function findOrder({ caller, records }: Context, id: string): Promise<Order | undefined> {
  const order = await records.get(orders, id);
  if (!order || !reachesOrder(caller, order)) requireStore(caller, storeIdOf(id));
  return sees(caller, storeIdOf(id)) ? order : undefined;
}

/** As `findOrder`, for a change, which needs all of the order. */
async function findWholeOrder(context: Context, id: string): Promise<Order | undefined> {
  const order = await findOrder(context, id);
  if (order && visiblePart(context.caller, order).isPart)
    throw new Forbidden('Other merchants have lines in this order, so it needs a key for the whole store.');
  return order;
}

/** A store may keep a reason, with the refund's reference, in a column of 255. */
const MAX_TEXT = 200;

const refundInput = z.object({
  amount: z.int('must be a whole number of minor units').min(1, 'must be at least 1').optional(),
  destination: foreignId(255).default(ORIGINAL_PAYMENT),
  reason: foreignId(MAX_TEXT).optional(),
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

/** A form sends an empty field as a blank. */
const text = z.preprocess(
  (given) => (typeof given === 'string' ? given.trim() || undefined : given),
  foreignId(MAX_TEXT).optional(),
);
const withReason = z.object({ reason: text });
const fulfilment = z.object({ method: text, trackingCode: text });

const act = (context: Context, id: string, action: () => ReturnType<OrderActions['accept']>) =>
  orRefusal(async () => ((await findWholeOrder(context, id)) && (await action())) ?? NO_ORDER);

/** What merchants do with orders, and the contacts that they need for it. */
export const actionResolvers = {
  Mutation: {
    acceptOrder: (_, { id }, context) => act(context, id, () => context.actions.accept(id)),
    rejectOrder: (_, { id, ...input }, context) =>
      act(context, id, () => context.actions.reject(id, parseInput(withReason, input).reason)),
    fulfilOrder: (_, { id, ...input }, context) =>
      act(context, id, () => context.actions.fulfil(id, parseInput(fulfilment, input))),
    cancelStoreOrder: (_, { id, ...input }, context) =>
      act(context, id, () => context.actions.cancel(id, parseInput(withReason, input).reason)),
    eraseContacts: (_, { emailAddress, orderId }, context) =>
      orInvalidInput(async () => {
        const { records } = context;
        if (!emailAddress && !orderId) throw new InvalidInput('emailAddress', 'Give an emailAddress or an orderId.');
        const order = orderId ? await findOrder(context, orderId) : undefined;
        if (orderId && !order) return NO_ORDER;
        const given = order && (await records.get(contacts, order.attemptId));
        const emailAddresses = [emailAddress, given?.emailAddress].filter((address) => address != null);
        return {
          __typename: 'ErasedContacts' as const,
          count: await eraseContacts(records, emailAddresses, order?.owner),
        };
      }),
  },

  Order: {
    async contact(order, _, { caller, records }, { operation }) {
      // The gateway keeps a mutation's answer for its Idempotency-Key, where no erasure would reach it.
      if (operation.operation !== OperationTypeNode.QUERY || !reachesOrder(caller, order)) return null;
      const contact = await records.get(contacts, order.attemptId);
      return contact ? { ...contact, keptUntil: new Date(contact.keptUntil) } : null;
    },
    actions: (order, _, { caller, actions }) =>
      order.isPart || !reachesOrder(caller, order) ? [] : actions.offeredFor(order),
  },
} satisfies Resolvers;
