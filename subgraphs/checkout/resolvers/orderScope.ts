// Which orders an admin key reaches: those of its stores, and those of its merchants in any store.
import { coversAllStores, coversMerchant, coversStore } from '../../../platform/access/grants.ts';
import { Forbidden, grantOf, requireMerchant, requireStore } from '../../../platform/access/permissions.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/subgraph/Caller.ts';
import type { Context } from '../context.ts';
import { ANY, merchantsOf, type Order, orders, partOf } from '../model/Order.ts';
import { sees } from '../model/Shopper.ts';
import type { Scope } from '../orders/lists.ts';

/** What a list is made of, when it is asked for one store or merchant or for `ANY`. Throws `Forbidden`. */
export function scopesOf(caller: Caller, { storeId, merchantId }: Scope): Scope[] {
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

export function reachesOrder(caller: Caller, order: Order): boolean {
  const grant = grantOf(caller);
  return coversStore(grant, order.storeId) || merchantsOf(order).some((id) => coversMerchant(grant, id));
}

/** As much of an order that it reaches as the key may see. */
export function visiblePart(caller: Caller, order: Order): Order {
  const grant = grantOf(caller);
  return coversStore(grant, order.storeId) ? order : partOf(order, (id) => coversMerchant(grant, id));
}

/** Throws `Forbidden` for another's order and for one that is not there alike, so that a key learns nothing of them. */
export async function findOrder({ caller, records }: Context, id: string): Promise<Order | undefined> {
  const order = await records.get(orders, id);
  if (!order || !reachesOrder(caller, order)) requireStore(caller, storeIdOf(id));
  return sees(caller, storeIdOf(id)) ? order : undefined;
}

/** As `findOrder`, for a change, which needs all of the order. */
export async function findWholeOrder(context: Context, id: string): Promise<Order | undefined> {
  const order = await findOrder(context, id);
  if (order && visiblePart(context.caller, order).isPart)
    throw new Forbidden('Other merchants have lines in this order, so it needs a key for the whole store.');
  return order;
}
