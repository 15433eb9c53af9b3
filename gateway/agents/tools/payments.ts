import { z } from 'zod';
import { AgentAbandonPaymentDocument, type AgentPendingPaymentFragment } from '../../generated/shop.ts';
import { ResultError } from '../askShop.ts';
import { notFound } from './errors.ts';
import { order, orderOf } from './orders.ts';
import { id, money, moneyOf } from './shapes.ts';
import { REPLACES, shopperTool } from './Tool.ts';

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
