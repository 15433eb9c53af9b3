import { digest } from '../../../platform/crypto.ts';
import { CodedError } from '../../../platform/errors.ts';
import type { CappedTable } from '../../../platform/records/CappedTable.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY, HOUR } from '../../../platform/time.ts';
import { type Attempt, attempts, checkouts } from '../model/Attempt.ts';
import { carts } from '../model/Cart.ts';
import { followUps } from '../model/FollowUp.ts';
import { clientOf, type Shopper } from '../model/Shopper.ts';

const MEGABYTE = 1_000_000;
/** A client that is over its quota loses its own rows once they are this old. Until then it is refused. */
const STALE_AFTER = DAY;

const tooMany = (what: string) =>
  new CodedError('RATE_LIMITED', `Too many ${what} have come from your network address. Try again later.`);

/**
 * Bounds what costs a guest nothing: carts, and checkouts that led to no payment or order. Many shoppers can share an
 * address, so a client at its quota is refused, where other capped tables would evict what one of them is still using.
 */
export class StorageLimits {
  constructor(
    private readonly records: Records,
    private readonly limits: { perClientMegabytes: number; totalMegabytes: number },
  ) {}

  /** Call it before a cart grows. Throws `RATE_LIMITED`. */
  admitCart(shopper: Shopper): Promise<void> {
    return this.admit(carts, 'carts', clientOf(shopper));
  }

  /** Call it before a key's first use. Throws `RATE_LIMITED`. */
  async admitCheckout(shopper: Shopper): Promise<void> {
    const { records, limits } = this;
    const client = clientOf(shopper);
    // A guest can leave a payment pending, or make a store's handler fail. Such an attempt and its cart are never
    // evicted, so each counts as a cart of the largest size, which is a megabyte.
    const failed = await records.count(followUps, 'client', { prefix: [client] });
    const isFull = failed > 0 && (await records.count(followUps, 'client')) >= limits.totalMegabytes;
    if (isFull || failed >= limits.perClientMegabytes) throw tooMany('pending or failed payments');
    await this.admit(attempts, 'unpaid checkouts', client, removeFromCheckout);
  }

  private async admit<Row>(
    table: CappedTable<Row>,
    name: string,
    client: string,
    onEvict?: (transaction: Transaction, row: Row) => Promise<void>,
  ): Promise<void> {
    const { records, limits } = this;
    const evict = (ids: string[]) =>
      records.transact(async (transaction) => {
        for (const id of ids) {
          const row = await transaction.get(table, id);
          // A payment may have begun since it was listed.
          if (row !== undefined && !table.clientOf(row)) continue;
          transaction.delete(table, id);
          if (row !== undefined) await onEvict?.(transaction, row);
        }
      });
    const isOverQuota = async () => (await records.usage(table, client)).size >= limits.perClientMegabytes * MEGABYTE;

    if (await isOverQuota()) await records.sweep(table);
    while (await isOverQuota()) {
      const stale = { prefix: [client], to: Math.floor(records.clock() - STALE_AFTER), limit: 5 };
      const { rows } = await records.list(table, 'client', stale);
      if (rows.length === 0) throw tooMany(name);
      await evict(rows.map(([id]) => id));
    }
    await table.trim(
      records,
      client,
      { measure: 'size', perClient: Infinity, total: limits.totalMegabytes * MEGABYTE },
      evict,
    );
  }
}

/** An idempotency key is stored only while it has an attempt, so the limit on attempts bounds the keys too. */
async function removeFromCheckout(transaction: Transaction, { id, owner }: Attempt): Promise<void> {
  const kept = ((await transaction.get(checkouts, owner)) ?? [])
    .map((checkout) => ({ ...checkout, attempts: checkout.attempts.filter((one) => one.id !== id) }))
    .filter((checkout) => checkout.attempts.length > 0);
  if (kept.length > 0) transaction.put(checkouts, owner, kept);
  else transaction.delete(checkouts, owner);
}

// A pending payment, or a hosted order that is not accepted yet, keeps stock and a slot from others and costs a guest
// nothing. So the time is counted where it leads to no sale, or one client could renew its hold for ever.

/** An order may wait all night for its merchant to open, which is not the shopper's doing. */
const MAX_IDLE_CHARGE = HOUR;
/** Of one client. Those that were held longest are kept. */
const MAX_SUBJECTS = 1000;

interface IdleHolds {
  /** The start of the 24 hours that it is of. */
  since: number;
  held: [subject: string, ms: number][];
}

/** By client. */
export const idleHolds = new Table<IdleHolds>('idleHolds', { expiresAt: ({ since }) => since + DAY });

/** Each variant and each merchant's slots are counted apart, since many shoppers can share an address. */
const subjectsOf = ({ lines, slots }: Attempt) =>
  [...lines.map(({ variantId }) => variantId), ...slots.map(({ merchantId }) => merchantId)].map((id) =>
    digest(id, 12),
  );

/** Call it when an attempt that has held its stock and slots since `heldAt` ends with no sale. */
export async function chargeIdleHold(transaction: Transaction, attempt: Attempt, heldAt: number): Promise<void> {
  const { client } = attempt;
  const ms = Math.min(transaction.now - heldAt, MAX_IDLE_CHARGE);
  if (client === undefined || ms <= 0) return;
  const { since = transaction.now, held: before } = (await transaction.get(idleHolds, client)) ?? {};
  const held = new Map(before);
  for (const subject of subjectsOf(attempt)) held.set(subject, (held.get(subject) ?? 0) + ms);
  transaction.put(idleHolds, client, { since, held: [...held].sort(([, a], [, b]) => b - a).slice(0, MAX_SUBJECTS) });
}

/** Whether the attempt's client has used up the day's time for any of its variants or merchants. */
export async function hasIdledFor(transaction: Transaction, attempt: Attempt, ms: number): Promise<boolean> {
  if (attempt.client === undefined) return false;
  const held = new Map((await transaction.get(idleHolds, attempt.client))?.held);
  return subjectsOf(attempt).some((subject) => (held.get(subject) ?? 0) >= ms);
}

// A hosted order costs a guest nothing, so each client may have only so many.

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
