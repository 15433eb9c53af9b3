// A hosted order costs a guest nothing, so each client may have only so many.
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY } from '../../../platform/time.ts';

/** Ending an order makes room for another, and each is stored. So a day has room for this many times the open ones. */
const ORDERS_A_DAY_FACTOR = 10;

interface RecentOrder {
  reference: string;
  placedAt: number;
  /** A merchant may never mark an order as fulfilled, so it stops counting by itself. */
  openUntil: number;
}

const endOf = ({ placedAt, openUntil }: RecentOrder) => Math.max(placedAt + DAY, openUntil);

/** By client. One row, so that parallel checkouts cannot pass the limit together. */
export const recentOrders = new Table<RecentOrder[]>('recentOrders', {
  expiresAt: (all) => Math.max(0, ...all.map(endOf)),
});

/** Counts a new order, or says why there is no room for it. */
export async function admitOrder(
  transaction: Transaction,
  client: string,
  order: Omit<RecentOrder, 'placedAt'>,
  maxOpen: number,
): Promise<string | undefined> {
  const { now } = transaction;
  const recent = ((await transaction.get(recentOrders, client)) ?? []).filter((one) => now < endOf(one));
  if (recent.filter(({ openUntil }) => now < openUntil).length >= maxOpen)
    return `Your network address has ${maxOpen} open orders, which is the most. Cancel one, or wait until one is fulfilled.`;
  if (recent.length >= maxOpen * ORDERS_A_DAY_FACTOR)
    return 'Too many orders have come from your network address today. Try again tomorrow.';
  transaction.put(recentOrders, client, [...recent, { ...order, placedAt: now }]);
  return undefined;
}

export async function closeOrder(transaction: Transaction, client: string, reference: string): Promise<void> {
  const order = (await transaction.edit(recentOrders, [client]))
    .get(client)
    ?.find((one) => one.reference === reference);
  if (order) order.openUntil = 0;
}
