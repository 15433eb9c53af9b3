import { CodedError } from '../../../platform/errors.ts';
import type { CappedTable } from '../../../platform/records/CappedTable.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY } from '../../../platform/time.ts';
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
