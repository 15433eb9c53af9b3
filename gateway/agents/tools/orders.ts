import { z } from 'zod';
import {
  AgentAbandonPaymentDocument,
  AgentCancelOrderDocument,
  type AgentOrderDetailsFragment,
  AgentOrderDocument,
  AgentOrdersDocument,
  type AgentOrderSummaryFragment,
  type AgentPendingPaymentFragment,
} from '../../generated/shop.ts';
import { ResultError } from '../askShop.ts';
import { clip, id, money, moneyOf, notFound, slot, viewerOf } from './results.ts';
import { READS, REPLACES, shopperTool } from './Tool.ts';

const text = z.string().optional();

const summary = z.object({
  id: z.string().describe('The orderId.'),
  code: z.string().describe('What the store calls it.'),
  storeId: z.string(),
  state: z.string().describe('Such as AWAITING_ACCEPTANCE, ACCEPTED, PAID, SHIPPED, DELIVERED or CANCELLED.'),
  placedAt: z.string(),
  total: money,
});

export const order = summary.extend({
  paymentMethod: text.describe('How the shopper is to pay the merchant, where nothing has been charged.'),
  acceptBy: text.describe('It lapses unless the merchant accepts it by then.'),
  cancellableUntil: text.describe('Until when cancel_order works.'),
  cancellation: z.object({ cause: z.string(), reason: text }).optional(),
  refunded: money,
  items: z.array(z.object({ title: z.string(), quantity: z.number(), total: money })),
  fulfillments: z.array(z.object({ state: z.string(), method: text, trackingCode: text, trackingUrl: text })),
  slots: z.array(slot),
});

const summaryOf = (found: AgentOrderSummaryFragment) => ({ ...found, total: moneyOf(found.total, found.currencyCode) });

export function orderOf(found: AgentOrderDetailsFragment): z.input<typeof order> {
  const priced = (minor: number) => moneyOf(minor, found.currencyCode);
  const { cancellation } = found;
  return {
    ...summaryOf(found),
    paymentMethod: found.paymentMethod ?? undefined,
    acceptBy: found.acceptBy ?? undefined,
    cancellableUntil: found.cancellableUntil ?? undefined,
    cancellation: cancellation
      ? { cause: cancellation.cause, reason: cancellation.reason ? clip(cancellation.reason) : undefined }
      : undefined,
    refunded: priced(found.refunded),
    items: found.lines.map(({ name, quantity, total }) => ({ title: clip(name), quantity, total: priced(total) })),
    fulfillments: found.fulfillments.map(({ state, method, trackingCode, trackingUrl }) => ({
      state,
      method: method ? clip(method) : undefined,
      trackingCode: trackingCode ?? undefined,
      trackingUrl: trackingUrl ?? undefined,
    })),
    slots: found.slots,
  };
}

export const getOrder = shopperTool({
  name: 'get_order',
  title: 'Follow an order',
  description:
    "Gives one of the shopper's orders as its store has it now: its state, items, tracking codes and refunds.",
  annotations: READS,
  progress: 'Asking the store',
  input: z.object({ orderId: id.describe('The `id` of an order, from checkout or list_orders.') }),
  output: order,
  withoutSession() {
    throw notFound('order in this session');
  },
  async run({ orderId }, { ask }) {
    const { order: found } = await ask(AgentOrderDocument, { id: orderId });
    if (found) return orderOf(found);
    await viewerOf(ask);
    throw notFound('order in this session');
  },
});

export const cancelOrder = shopperTool({
  name: 'cancel_order',
  title: 'Cancel an order',
  description:
    'Cancels an order that has `cancellableUntil`, for good, and frees its slot. Ask the shopper first. Only its store can cancel any other.',
  annotations: REPLACES,
  input: z.object({ orderId: id.describe('The `id` of an order, from checkout or list_orders.') }),
  output: order,
  withoutSession() {
    throw notFound('order in this session');
  },
  async run({ orderId }, { ask }) {
    const { result } = await ask(AgentCancelOrderDocument, { id: orderId });
    if (result.__typename !== 'Order') throw new ResultError(result);
    return orderOf(result);
  },
});

export const listOrders = shopperTool({
  name: 'list_orders',
  title: 'List the orders',
  description:
    "Lists the shopper's orders, the newest first. One that was paid at a store's own checkout shows here too.",
  annotations: READS,
  progress: 'Asking the stores',
  input: z.object({
    maxResults: z.int().min(1).max(100).default(10),
    cursor: z.string().max(1000).optional().describe('The `nextCursor` of the page before.'),
  }),
  output: z.object({ orders: z.array(summary), nextCursor: text }),
  withoutSession: () => ({ orders: [] }),
  async run({ maxResults, cursor }, { ask }) {
    const { orders } = await ask(AgentOrdersDocument, { first: maxResults, after: cursor || undefined });
    if (orders.nodes.length === 0) await viewerOf(ask);
    return { orders: orders.nodes.map(summaryOf), nextCursor: orders.nextCursor ?? undefined };
  },
});

export const pendingPayment = z.object({
  storeId: z.string(),
  action: z.string().describe('REDIRECT or STRIPE_CLIENT_SECRET.'),
  url: z.string().optional(),
  clientSecret: z.string().optional(),
  total: money,
  expiresAt: z.string().describe('The items and the slot are held until then.'),
  next: z.string(),
});

const STEPS = {
  REDIRECT: 'The shopper must open `url` and pay there',
  STRIPE_CLIENT_SECRET:
    "The shopper must confirm `clientSecret` in a Stripe payment form that has the store's publishable key. Never ask for card details. They must pay",
};

export function pendingPaymentOf(payment: AgentPendingPaymentFragment): z.input<typeof pendingPayment> {
  const { storeId, action, url, clientSecret, total, currencyCode, expiresAt } = payment;
  return {
    storeId,
    action,
    url: url ?? undefined,
    clientSecret: clientSecret ?? undefined,
    total: moneyOf(total, currencyCode),
    expiresAt,
    next: `Nothing is ordered yet. ${STEPS[action]} before \`expiresAt\`, and list_orders then has the order. To pay in another way, call abandon_payment first.`,
  };
}

export const abandonPayment = shopperTool({
  name: 'abandon_payment',
  title: 'Give up a pending payment',
  description:
    'Gives up a payment that waits for the shopper, so that the items can be checked out again. Tell the shopper not to use its link any more: a payment made there would still be an order.',
  annotations: { ...REPLACES, openWorldHint: true },
  input: z.object({ storeId: id }),
  output: z.object({
    status: z.enum(['ABANDONED', 'ORDERED']),
    order: order.optional().describe('Where the shopper had paid already.'),
  }),
  withoutSession() {
    throw notFound('payment');
  },
  async run({ storeId }, { ask }) {
    const { result } = await ask(AgentAbandonPaymentDocument, { storeId });
    if (result.__typename === 'Cart') return { status: 'ABANDONED' as const };
    if (result.__typename === 'Order') return { status: 'ORDERED' as const, order: orderOf(result) };
    throw new ResultError(result);
  },
});
