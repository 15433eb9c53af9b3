import { z } from 'zod';
import { MINUTE } from '../../../platform/time.ts';
import { addIfNew } from '../../addIfNew.ts';
import type { StoreContext } from '../../Connector.ts';
import { sum } from '../../ordering/amounts.ts';
import type { CancelRequest, ChangeRefusal, DirectOrdering, FulfilRequest, Placed } from '../../ordering/Ordering.ts';
import { otherRefusal } from '../../ordering/refusals.ts';
import type { Sale } from '../../ordering/StoreOrder.ts';
import { readChannel } from '../channel.ts';
import { walkList } from '../queries.ts';
import { NotPermitted, type VendureApi } from '../VendureApi.ts';
import { abandonPayment, arrangePayment } from './arrangePayment.ts';
import { findOrder, readOrder } from './findOrder.ts';
import { type DraftOrder, OrderClient, readDraftOrder, type ServerProfile } from './OrderClient.ts';
import { readPaymentSetup } from './paymentMethods.ts';
import { prepareOrder } from './prepareOrder.ts';
import { listDestinations, refundOrder } from './refundOrder.ts';
import { toPlaced, type VendureOrder } from './VendureOrder.ts';

const FAILURE = '... on ErrorResult { message }';
const CANCEL = `mutation ($input: CancelOrderInput!) { result: cancelOrder(input: $input) { ${FAILURE} } }`;
const FULFIL = `mutation ($input: FulfillOrderInput!) { result: addFulfillmentToOrder(input: $input) { ${FAILURE} } }`;
const TRANSITION = `mutation ($id: ID!, $state: String!) {
  result: transitionFulfillmentToState(id: $id, state: $state) { ${FAILURE} }
}`;
const changeReply = z.object({ result: z.object({ message: z.string().optional() }) });

/** In these states Vendure would take a fulfilment, and leave the order unshipped. */
const UNSETTLED = ['ArrangingPayment', 'PaymentAuthorized', 'ArrangingAdditionalPayment'];

interface Change {
  query: string;
  variables: object;
}

const cancelOrder = (client: OrderClient, draft: DraftOrder, { reason }: CancelRequest) =>
  changeOrder(client, draft, ({ id: orderId, state }) =>
    state === 'Cancelled'
      ? undefined
      : { query: CANCEL, variables: { input: { orderId, reason, cancelShipping: true } } },
  );

/** What has no carrier and no tracking code has been handed over, and so is delivered. */
const fulfilOrder = (client: OrderClient, draft: DraftOrder, { method = '', trackingCode = '' }: FulfilRequest) =>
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
      const { message } = (await client.admin('UpdateOrder', { ...next, reply: changeReply, once: true })).result;
      if (message !== undefined) return otherRefusal(message);
    }
  } catch (error) {
    if (error instanceof NotPermitted) return otherRefusal(error.message);
    throw error;
  }
}

const ORDERS = `query ($options: OrderListOptions!) { orders(options: $options) {
  totalItems items { id state aggregateOrderId lines { quantity productVariant { id productId } } }
} }`;

const line = z.object({ quantity: z.int(), productVariant: z.object({ id: z.string(), productId: z.string() }) });
const order = z.object({
  id: z.string(),
  state: z.string(),
  aggregateOrderId: z.string().nullable(),
  lines: z.array(line),
});
const reply = z.object({ orders: z.object({ totalItems: z.int(), items: z.array(order) }) });

export async function* readSales(api: VendureApi, since: number, signal: AbortSignal): AsyncGenerator<Sale> {
  const take = api.settings.pageSize;
  const filter = { orderPlacedAt: { after: new Date(since).toISOString() } };
  const pages = walkList(take, async (skip) => {
    const options = { filter, sort: { id: 'ASC' }, skip, take };
    return (await api.ask({ api: 'admin', needs: 'ReadOrder', signal }, ORDERS, { options }, reply)).orders;
  });
  // A marketplace has an order once as a whole and once more for each seller, and a seller's channel only the part.
  const seen = new Set<string>();
  for await (const { items } of pages) {
    for (const { id, aggregateOrderId, state, lines } of items) {
      const orderId = aggregateOrderId ?? id;
      if (!addIfNew(seen, orderId) || state === 'Cancelled') continue;
      yield {
        orderId,
        lines: lines.map(({ productVariant: { id, productId }, quantity }) => ({ productId, variantId: id, quantity })),
      };
    }
  }
}

const PROFILE_LIFE = 5 * MINUTE;

/** Each order is a guest's, in a session of its own at the Shop API. */
export function vendureOrdering(api: VendureApi, { languageCode, clock = Date.now }: StoreContext): DirectOrdering {
  let known: { profile: ServerProfile; readAt: number } | undefined;
  const webhookOnly = new Set<string>();
  const readProfile = async (signal: AbortSignal): Promise<ServerProfile> => ({
    ...(await readChannel(api, languageCode, signal)),
    ...(await readPaymentSetup(api, signal)),
    webhookOnly,
    hasRefundDestinations: await api.hasField(
      'query',
      'activeOrder',
      '{ payments { refunds { destination } } }',
      signal,
    ),
  });
  async function open(signal: AbortSignal): Promise<OrderClient> {
    if (!known || Math.abs(clock() - known.readAt) > PROFILE_LIFE)
      known = { profile: await readProfile(signal), readAt: clock() };
    return new OrderClient(api, known.profile, clock, signal);
  }
  const arrange: DirectOrdering['arrange'] = async (handle, payment, signal) =>
    arrangePayment(await open(signal), readDraftOrder(handle), payment);
  return {
    kind: 'direct',
    prepare: async (request, signal, earlier) =>
      prepareOrder(await open(signal), request, earlier == null ? undefined : readDraftOrder(earlier)),
    arrange,
    async pay(handle, payment, signal) {
      const arranged = await arrange(handle, payment, signal);
      return arranged.kind === 'arranged' ? arranged.charge(signal) : arranged;
    },
    find: async (handle, signal) => findOrder(await open(signal), readDraftOrder(handle)),
    abandon: async (handle, signal) => abandonPayment(await open(signal), readDraftOrder(handle)),
    cancel:
      api.settings.admin &&
      (async (handle, request, signal) => cancelOrder(await open(signal), readDraftOrder(handle), request)),
    fulfil:
      api.settings.admin &&
      (async (handle, request, signal) => fulfilOrder(await open(signal), readDraftOrder(handle), request)),
    refunds: api.settings.admin && {
      destinations: async (handle, signal) => listDestinations(await open(signal), readDraftOrder(handle)),
      refund: async (handle, request, signal) => refundOrder(await open(signal), readDraftOrder(handle), request),
    },
  };
}
