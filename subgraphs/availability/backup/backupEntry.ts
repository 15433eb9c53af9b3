import { z } from 'zod';
import { scheduleSchema } from '../hours/Schedule.ts';
import { FIRST_NUMBER } from '../stock/completeness.ts';

const count = z.int().nonnegative();
const stockNumber = z.int32().min(FIRST_NUMBER);

/** A backup is `start`, then records in no order and perhaps twice, then `end`. */
export const backupEntry = z.discriminatedUnion('kind', [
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
  z.object({ kind: z.literal('end'), next: z.object({ product: stockNumber, variant: stockNumber, merchant: count }) }),
]);

export type BackupEntry = z.output<typeof backupEntry>;
