import { z } from 'zod';
import { sum } from '../../ordering/amounts.ts';
import type { CancelRequest, ChangeRefusal, FulfilRequest, Placed } from '../../ordering/Ordering.ts';
import { otherRefusal } from '../../ordering/refusals.ts';
import { NotPermitted } from '../VendureApi.ts';
import { readOrder } from './findOrder.ts';
import type { DraftOrder, OrderClient } from './OrderClient.ts';
import { toPlaced, type VendureOrder } from './VendureOrder.ts';

const FAILURE = '... on ErrorResult { message }';
const CANCEL = `mutation ($input: CancelOrderInput!) { result: cancelOrder(input: $input) { ${FAILURE} } }`;
const FULFIL = `mutation ($input: FulfillOrderInput!) { result: addFulfillmentToOrder(input: $input) { ${FAILURE} } }`;
const TRANSITION = `mutation ($id: ID!, $state: String!) {
  result: transitionFulfillmentToState(id: $id, state: $state) { ${FAILURE} }
}`;
const reply = z.object({ result: z.object({ message: z.string().optional() }) });

/** In these states Vendure would take a fulfilment, and leave the order unshipped. */
const UNSETTLED = ['ArrangingPayment', 'PaymentAuthorized', 'ArrangingAdditionalPayment'];

interface Change {
  query: string;
  variables: object;
}

export const cancelOrder = (client: OrderClient, draft: DraftOrder, { reason }: CancelRequest) =>
  changeOrder(client, draft, ({ id: orderId, state }) =>
    state === 'Cancelled'
      ? undefined
      : { query: CANCEL, variables: { input: { orderId, reason, cancelShipping: true } } },
  );

/** What has no carrier and no tracking code has been handed over, and so is delivered. */
export const fulfilOrder = (
  client: OrderClient,
  draft: DraftOrder,
  { method = '', trackingCode = '' }: FulfilRequest,
) =>
  changeOrder(client, draft, ({ state, lines, fulfillments }) => {
    if (state === 'Cancelled') return otherRefusal('The order is cancelled.');
    if (UNSETTLED.includes(state))
      return otherRefusal('Vendure must settle the payment before the order is fulfilled.');
    const taken = fulfillments.filter((one) => one.state !== 'Cancelled').flatMap((one) => one.lines);
    const left = lines.flatMap(({ id: orderLineId, quantity: ordered }) => {
      const quantity = ordered - sum(taken.filter((one) => one.orderLineId === orderLineId).map((one) => one.quantity));
      return quantity > 0 ? { orderLineId, quantity } : [];
    });
    const args = Object.entries({ method, trackingCode }).map(([name, value]) => ({ name, value }));
    const handler = { code: 'manual-fulfillment', arguments: args };
    if (left.length > 0) return { query: FULFIL, variables: { input: { lines: left, handler } } };
    const pending = fulfillments.find((one) => one.state === 'Pending');
    const to = pending?.method || pending?.trackingCode ? 'Shipped' : 'Delivered';
    return pending && { query: TRANSITION, variables: { id: pending.id, state: to } };
  });

/** One change at a time, each after a new look at the order, so that a repeat does only what is missing. */
async function changeOrder(
  client: OrderClient,
  draft: DraftOrder,
  nextFor: (order: VendureOrder) => Change | ChangeRefusal | undefined,
): Promise<Placed | ChangeRefusal> {
  try {
    for (let last; ;) {
      const order = await readOrder(client, draft);
      const next = nextFor(order);
      if (!next) return toPlaced(client, order);
      if ('kind' in next) return next;
      if (JSON.stringify(next) === last) return otherRefusal('Vendure has left the order as it was.');
      last = JSON.stringify(next);
      const { message } = (await client.admin('UpdateOrder', { ...next, reply, once: true })).result;
      if (message !== undefined) return otherRefusal(message);
    }
  } catch (error) {
    if (error instanceof NotPermitted) return otherRefusal(error.message);
    throw error;
  }
}
