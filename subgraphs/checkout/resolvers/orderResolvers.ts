import type { Context } from '../context.ts';
import { NO_ORDER, NO_SESSION } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { quantityOf } from '../model/Cart.ts';
import { checkoutIdOf, dueAtOf, identifyLine, merchantsOf, type Order, orders } from '../model/Order.ts';
import { refundedOf, refundsOf } from '../model/Refund.ts';
import { sees } from '../model/Shopper.ts';
import { ordersOfShopper } from '../orders/lists.ts';
import { describeEntry } from '../orders/Orders.ts';

async function findOwn({ shopper: identify, caller, records }: Context, id: string) {
  const shopper = await identify();
  const order = shopper && (await records.get(orders, id));
  return order && order.owner === shopper.id && sees(caller, order.storeId) ? order : undefined;
}

function onlyMerchantOf(order: Order) {
  const [id, other] = merchantsOf(order);
  return id === undefined || other !== undefined ? null : { id };
}

export const orderResolvers = {
  Query: {
    async orders(_, window, { shopper: identify, records, tracker }) {
      const shopper = await identify();
      if (!shopper) return { nodes: [], totalCount: 0 };
      const page = await ordersOfShopper(records, shopper, window);
      return { ...page, nodes: await tracker.currentPage(page.nodes) };
    },
    async order(_, { id }, context) {
      const order = await findOwn(context, id);
      return order ? context.tracker.current(order) : null;
    },
  },

  Mutation: {
    async cancelOrder(_, { id }, context) {
      if (!(await context.shopper())) return NO_SESSION;
      return ((await findOwn(context, id)) && (await context.actions.cancelForShopper(id))) ?? NO_ORDER;
    },
  },

  Order: {
    code: ({ atStore }) => atStore.code,
    externalId: ({ atStore }) => atStore.id,
    store: ({ storeId }) => ({ id: storeId }),
    checkoutId: checkoutIdOf,
    merchant: onlyMerchantOf,
    state: ({ atStore }) => atStore.state,
    storeState: ({ atStore }) => atStore.storeState,
    placedAt: ({ atStore }) => new Date(atStore.placedAt),
    dueAt: (order) => new Date(dueAtOf(order)),
    acceptBy: ({ atStore: { acceptBy } }) => (acceptBy === undefined ? null : new Date(acceptBy)),
    cancellableUntil: ({ atStore: { cancellableUntil = 0 } }, _, { records }) =>
      records.clock() < cancellableUntil ? new Date(cancellableUntil) : null,
    cancellation: ({ atStore }) => atStore.cancellation ?? null,
    paymentMethod: ({ atStore }) => atStore.paymentMethod ?? null,
    syncedAt: ({ syncedAt }) => new Date(syncedAt),
    lines: (order) => order.atStore.lines.map((line) => ({ ...line, ...identifyLine(order, line) })),
    totalQuantity: ({ atStore }) => quantityOf(atStore.lines),
    total: ({ atStore }) => atStore.total,
    paid: ({ atStore }) => atStore.paid,
    refunded: refundedOf,
    currencyCode: ({ atStore }) => atStore.currencyCode,
    fulfillments: (order) => order.atStore.fulfillments.map((fulfillment) => ({ ...fulfillment, order })),
    refunds: refundsOf,
  },

  Fulfillment: {
    lines: ({ order, lines }) => lines.map((line) => identifyLine(order, line)),
  },

  Refund: {
    createdAt: ({ createdAt }) => new Date(createdAt),
  },

  OrderHistoryEntry: {
    at: ({ at }) => new Date(at),
    message: describeEntry,
  },
} satisfies Resolvers;
