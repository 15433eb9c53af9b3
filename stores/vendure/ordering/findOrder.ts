import { z } from 'zod';
import { RemoteFailure } from '../../../platform/http/Remote.ts';
import { HOUR } from '../../../platform/time.ts';
import type { DirectOrdering } from '../../ordering/Ordering.ts';
import { AccessDenied, NotPermitted } from '../VendureApi.ts';
import type { DraftOrder, OrderClient } from './OrderClient.ts';
import { isPlaced, orderFields, toPlaced, type VendureOrder, vendureOrder } from './VendureOrder.ts';

/** Well within the two hours for which Vendure shows a placed order to anyone who has its code. */
const SURELY_SHOWN_FOR = HOUR;

const reply = z.object({ order: vendureOrder.nullable() });

export async function findOrder(client: OrderClient, draft: DraftOrder): ReturnType<DirectOrdering['find']> {
  const outcomeOf = (order: VendureOrder) =>
    isPlaced(order) ? toPlaced(client, order) : ({ kind: 'unpaid' } as const);
  if (client.api.settings.admin) {
    try {
      const order = await readAsAdmin(client, draft);
      return order ? outcomeOf(order) : { kind: 'unknown' };
    } catch (error) {
      if (!(error instanceof NotPermitted)) throw error;
    }
  }
  const { order: active, hasExpired } = await readActive(client, draft);
  const order = active ?? (await readByCode(client, draft));
  if (order) return outcomeOf(order);
  // A draft that was not paid for is shown to its session alone.
  const age = Math.abs(client.clock() - draft.createdAt);
  return { kind: hasExpired && age < SURELY_SHOWN_FOR ? 'unpaid' : 'unknown' };
}

/** The code is compared, since a Vendure that was set up anew gives out the same ids again. */
async function readAsAdmin(client: OrderClient, { orderId, code }: DraftOrder): Promise<VendureOrder | undefined> {
  const query = `query ($id: ID!) { order(id: $id) { ${orderFields(client.profile)} } }`;
  const { order } = await client.admin('ReadOrder', { query, variables: { id: orderId }, reply });
  return order?.code === code ? order : undefined;
}

export async function readOrder(client: OrderClient, draft: DraftOrder): Promise<VendureOrder> {
  const order = await readAsAdmin(client, draft);
  if (!order) throw new RemoteFailure('Vendure no longer has the order.');
  return order;
}

/** The draft, for as long as it is its session's active order. */
export async function readActive(
  client: OrderClient,
  draft: DraftOrder,
): Promise<{ order?: VendureOrder; hasExpired: boolean }> {
  const query = `{ order: activeOrder { ${orderFields(client.profile)} } }`;
  const { data, started } = await client.shop(draft, { query, reply });
  return { order: data.order?.code === draft.code ? data.order : undefined, hasExpired: started !== undefined };
}

async function readByCode(client: OrderClient, draft: DraftOrder): Promise<VendureOrder | undefined> {
  const query = `query ($code: String!) { order: orderByCode(code: $code) { ${orderFields(client.profile)} } }`;
  try {
    return (await client.shop(draft, { query, variables: { code: draft.code }, reply })).data.order ?? undefined;
  } catch (error) {
    if (error instanceof AccessDenied) return undefined;
    throw error;
  }
}
