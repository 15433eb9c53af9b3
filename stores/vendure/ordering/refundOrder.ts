import { z } from 'zod';
import { messageOf } from '../../../platform/errors.ts';
import { sum } from '../../ordering/amounts.ts';
import {
  NotSent,
  ORIGINAL_PAYMENT,
  type Placed,
  type RefundDestination,
  type RefundRefusal,
  type RefundRequest,
} from '../../ordering/Ordering.ts';
import { otherRefusal, refused } from '../../ordering/refusals.ts';
import { NotPermitted } from '../VendureApi.ts';
import { readOrder } from './findOrder.ts';
import type { DraftOrder, OrderClient } from './OrderClient.ts';
import { readReason, toPlaced, type VendureOrder, writeReason } from './VendureOrder.ts';

const DESTINATIONS = {
  query: 'query ($id: ID!) { all: refundDestinations(orderId: $id) { code description availableForPaymentIds } }',
  reply: z.object({
    all: z.array(z.object({ code: z.string(), description: z.string(), availableForPaymentIds: z.array(z.string()) })),
  }),
};

const REFUND = {
  query: 'mutation ($input: RefundOrderInput!) { refundOrder(input: $input) { ... on ErrorResult { message } } }',
  reply: z.object({ refundOrder: z.object({ message: z.string().optional() }) }),
  once: true,
};

/** A settled payment of which something is left: `left` in minor units, and `exactly` in Vendure's. */
interface Fund {
  paymentId: string;
  left: number;
  exactly: number;
}

const leftIn = (funds: readonly Fund[]) => sum(funds.map(({ left }) => left));

export async function listDestinations(client: OrderClient, draft: DraftOrder): Promise<RefundDestination[]> {
  const destinations = await readDestinations(client, await readOrder(client, draft));
  return destinations.map(({ funds, ...destination }) => ({ ...destination, refundable: leftIn(funds) }));
}

/** One payment at a time, each after a new look at the order, so that no answer need be trusted to have arrived. */
export async function refundOrder(
  client: OrderClient,
  draft: DraftOrder,
  request: RefundRequest,
): Promise<Placed | RefundRefusal> {
  const { reference, amount, destination } = request;
  const money = (exact: number) => client.toMinorUnits(exact, draft.currencyCode);
  let hasAsked = false;
  try {
    for (let last: { made: number; message?: string } | undefined; ;) {
      const order = await readOrder(client, draft);
      const ours = order.payments
        .flatMap(({ refunds }) => refunds)
        .filter(({ reason }) => readReason(reason).reference === reference);
      const made = sum(ours.map(({ total }) => money(total)));
      if (made >= amount) return toPlaced(client, order);
      // An ErrorResult can come with a refund that was made, so it counts only where none was.
      if (made === last?.made) return otherRefusal(last.message ?? 'The store has not made the refund.');

      const fund = await chooseFund(client, order, destination, amount - made);
      if ('reason' in fund) return fund;
      const part = Math.min(amount - made, fund.left);
      const exactly = part === fund.left ? fund.exactly : client.fromMinorUnits(part, draft.currencyCode);
      if (money(exactly) !== part)
        return otherRefusal('The store keeps amounts with fewer decimals than this one has.');
      const input = {
        paymentId: fund.paymentId,
        amount: exactly,
        reason: writeReason(reference, request.reason),
        ...(destination !== ORIGINAL_PAYMENT && { destination }),
        // Older versions require these beside `amount`.
        lines: [],
        shipping: 0,
        adjustment: 0,
      };
      hasAsked = true;
      // Where the refund handler throws, its provider may have paid out all the same, so that error is no refusal.
      const answer = await client.admin('UpdateOrder', { ...REFUND, variables: { input } });
      last = { made, message: answer.refundOrder.message };
    }
  } catch (error) {
    if (error instanceof NotPermitted) return otherRefusal(error.message);
    throw hasAsked ? error : new NotSent(messageOf(error), { cause: error });
  }
}

/** The first payment to draw on, provided that the whole amount can be drawn. */
async function chooseFund(
  client: OrderClient,
  order: VendureOrder,
  code: string,
  amount: number,
): Promise<Fund | RefundRefusal> {
  const all = fundsOf(client, order);
  const isOpen = ({ state }: { state: string }) => state === 'Authorized';
  if (order.state === 'PaymentAuthorized' || (all.length === 0 && order.payments.some(isOpen)))
    return refused('NOT_SETTLED', 'The store must settle the payment before it is refunded.');
  // Vendure lists no destination of an order of which nothing is left.
  const funds =
    all.length === 0 ? all : (await readDestinations(client, order)).find((one) => one.code === code)?.funds;
  if (!funds) return refused('DESTINATION', 'The store offers no such destination for this order.');
  const [first] = funds;
  if (first && amount <= leftIn(funds)) return first;
  return { ...refused('AMOUNT', 'Less is left of what was paid.'), refundable: leftIn(funds) };
}

async function readDestinations(client: OrderClient, order: VendureOrder) {
  const funds = fundsOf(client, order);
  if (!client.profile.hasRefundDestinations)
    return [{ code: ORIGINAL_PAYMENT, description: 'Refund to original payment method', funds }];
  const { all } = await client.admin('ReadOrder', { ...DESTINATIONS, variables: { id: order.id } });
  return all.map(({ availableForPaymentIds: ids, ...destination }) => ({
    ...destination,
    funds: funds.filter(({ paymentId }) => ids.includes(paymentId)),
  }));
}

function fundsOf(client: OrderClient, { payments, currencyCode }: VendureOrder): Fund[] {
  return payments
    .filter(({ state }) => state === 'Settled')
    .toSorted((a, b) => a.createdAt - b.createdAt)
    .map(({ id, amount, refunds }) => {
      const exactly = amount - sum(refunds.filter(({ state }) => state !== 'Failed').map(({ total }) => total));
      return { paymentId: id, exactly, left: client.toMinorUnits(exactly, currencyCode) };
    })
    .filter(({ left }) => left > 0);
}
