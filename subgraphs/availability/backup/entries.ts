import { z } from 'zod';
import { SetupError } from '../../../platform/errors.ts';
import { isHoldId } from '../holds/Hold.ts';
import { scheduleSchema } from '../hours/Schedule.ts';
import { FIRST_NUMBER, FORMAT } from '../records/head.ts';
import { DAY_SLOTS } from '../slots/Day.ts';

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
