import { z } from 'zod';
import { MINUTE } from '../../../platform/time.ts';
import { addIfNew } from '../../addIfNew.ts';
import type { StoreContext } from '../../Connector.ts';
import type { DirectOrdering } from '../../ordering/Ordering.ts';
import type { Sale } from '../../ordering/StoreOrder.ts';
import { readChannel } from '../channel.ts';
import { walkList } from '../queries.ts';
import type { VendureApi } from '../VendureApi.ts';
import { abandonPayment, arrangePayment } from './arrangePayment.ts';
import { cancelOrder, fulfilOrder } from './changeOrder.ts';
import { findOrder } from './findOrder.ts';
import { OrderClient, readDraftOrder, type ServerProfile } from './OrderClient.ts';
import { readPaymentSetup } from './paymentMethods.ts';
import { prepareOrder } from './prepareOrder.ts';
import { listDestinations, refundOrder } from './refundOrder.ts';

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
