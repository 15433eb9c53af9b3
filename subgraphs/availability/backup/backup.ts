import { z } from 'zod';
import { CodedError, SetupError } from '../../../platform/errors.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { holdKeys, holdsOf, isHoldId } from '../holds/Hold.ts';
import { scheduleSchema } from '../hours/Schedule.ts';
import { merchants } from '../merchants/Merchant.ts';
import { configuredSchedules } from '../merchants/writeHours.ts';
import { FIRST_NUMBER, FORMAT, readHead } from '../records/head.ts';
import { DAY_SLOTS, dayTable, storedDays } from '../slots/Day.ts';
import { productHours, slotRules } from '../slots/settings.ts';
import { products } from '../stock/Product.ts';
import { countedOrders, sales } from '../stock/sales.ts';

const count = z.int().nonnegative();
const stockNumber = z.int32().min(FIRST_NUMBER);
const id = z.string();
const holdId = id.refine(isHoldId);

const setting = <Value extends z.ZodType>(value: Value) =>
  z.object({ id, value: value.optional(), configured: z.string().optional() });
const rules = z.object({ capacity: count, leadTimeMinutes: count, providerId: id }).partial();
const hold = z.object({
  id: holdId,
  merchantId: id,
  quantity: count,
  state: z.enum(['HELD', 'CONFIRMED', 'RELEASED', 'CANCELLED']),
  heldAt: z.number(),
  expiresAt: z.number(),
  shopperId: id.optional(),
  allowances: z.array(id),
  key: id.optional(),
  overbooked: z.literal(true).optional(),
});
const slotReport = z.object({ slots: z.string().length(DAY_SLOTS), at: z.number() });

/** A backup is `start`, then records in no order and perhaps twice, then `end`. */
const backupEntry = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('start'), format: z.int(), epoch: z.string().min(1), issued: count }),
  z.object({
    kind: z.literal('product'),
    id: z.string(),
    number: stockNumber,
    merchantId: z.string(),
    stockRevision: z.string().nullable(),
    variants: z.array(
      z.object({
        id: z.string(),
        number: stockNumber,
        sku: z.string().nullable(),
        levels: z.array(z.tuple([z.string(), z.int32()]).readonly()).readonly(),
        pool: z.string().optional(),
        reserved: z.array(z.object({ reservationId: id, quantity: count, reportedDrop: count })).optional(),
        stockUnknown: z.literal(true).optional(),
        storeCount: z.int32().nullish(),
        hostedSales: count.optional(),
        hostedSince: z.number().optional(),
      }),
    ),
  }),
  z.object({
    kind: z.literal('merchant'),
    id: z.string(),
    number: z.int32().nonnegative(),
    registered: z.boolean(),
    schedule: scheduleSchema.nullable(),
    closures: z.array(z.tuple([z.int(), z.int()]).readonly()).readonly(),
  }),
  z.object({ kind: z.literal('configured'), id: z.string(), digest: z.string() }),
  z.object({ kind: z.literal('slotRules'), row: setting(rules) }),
  z.object({ kind: z.literal('productHours'), row: setting(scheduleSchema) }),
  z.object({ kind: z.literal('pushed'), id, day: count, pushed: slotReport }),
  z.object({ kind: z.literal('hold'), row: hold }),
  z.object({ kind: z.literal('holdKey'), row: z.object({ id, holdId, client: id.optional() }) }),
  z.object({ kind: z.literal('sold'), row: z.object({ id, count }) }),
  z.object({ kind: z.literal('order'), row: z.object({ id, at: z.number() }) }),
  z.object({ kind: z.literal('end'), next: z.object({ product: stockNumber, variant: stockNumber, merchant: count }) }),
]);

export type BackupEntry = z.output<typeof backupEntry>;

/** Throws `SetupError`, also for a backup that has no `end`. */
export async function* parseEntries(entries: AsyncIterable<unknown>): AsyncGenerator<BackupEntry> {
  let count = 0;
  let hasEnded = false;
  for await (const entry of FORMAT.parseBackup(backupEntry, entries)) {
    count++;
    if (hasEnded) throw new SetupError(`Entry ${count} of the availability backup is out of order.`);
    hasEnded = entry.kind === 'end';
    yield entry;
  }
  if (!hasEnded) throw new SetupError(`The availability backup is cut short after ${count} entries.`);
}

// These records hold no numbers, so a restore leaves in place what was written since the wipe, which is later than any
// backup, and lays the backup beneath it. That also makes it harmless to restore an entry twice.

/**
 * All the records, while writes go on. The order is what keeps it consistent:
 * - `issued` is read first, so it never covers a product that was registered behind the scan;
 * - merchants follow products, so every product's merchant is there;
 * - merchants follow what the config said, so a schedule is never taken as applied when it is not;
 * - the next numbers are read last, so they are past every number in the backup.
 */
export async function* backup(records: Records): AsyncGenerator<BackupEntry> {
  const { epoch, issued } = await readHead(records);
  yield { kind: 'start', format: FORMAT.version, epoch, issued };
  for await (const [id, product] of records.rows(products)) {
    const variants = [...product.variants].map(([suffix, variant]) => ({ id: id + suffix, ...variant }));
    yield { kind: 'product', ...product, variants };
  }
  for await (const [, row] of records.rows(configuredSchedules)) yield { kind: 'configured', ...row };
  for await (const [, row] of records.rows(merchants)) yield { kind: 'merchant', ...row };
  yield* backupBookings(records);

  const last = await readHead(records);
  if (last.epoch !== epoch) throw new CodedError('EPOCH_MISMATCH', 'The state was wiped during the backup.');
  yield { kind: 'end', next: last.next };
}

/** A day's taken places follow from its holds, and a provider is asked again. */
async function* backupBookings(records: Records): AsyncGenerator<BackupEntry> {
  for await (const [, row] of records.rows(slotRules)) yield { kind: 'slotRules', row };
  for await (const [, row] of records.rows(productHours)) yield { kind: 'productHours', row };
  for await (const [, row] of records.rows(sales)) yield { kind: 'sold', row };
  for await (const [, row] of records.rows(countedOrders)) yield { kind: 'order', row };
  // Before the holds, so that every key's hold is there.
  for await (const [, row] of records.rows(holdKeys)) yield { kind: 'holdKey', row };
  for (const day of await storedDays(records)) {
    for await (const [, { id, pushed, held }] of records.rows(dayTable(day))) {
      if (pushed) yield { kind: 'pushed', id, day, pushed };
      if (held) for await (const [, row] of records.rows(holdsOf(day, id))) yield { kind: 'hold', row };
    }
  }
}
