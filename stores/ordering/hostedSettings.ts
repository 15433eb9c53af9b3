import { z } from 'zod';
import { MAX_LEAD, MINUTE } from '../../platform/time.ts';

const PAYMENT_METHODS = ['at-venue', 'on-collection', 'invoice'] as const;

const minutes = z.int().max(MAX_LEAD / MINUTE);

/** The terms on which Storeweave takes a store's orders itself. */
export const hostedSettings = z.strictObject({
  payment: z
    .array(z.enum(PAYMENT_METHODS))
    .min(1, 'must not be empty')
    .default(['on-collection'])
    .describe('How shoppers may pay the merchant.'),
  acceptMinutes: minutes
    .min(1)
    .default(60)
    .describe('An order lapses unless it is accepted in this time, which starts once its merchant is open.'),
  cancelMinutes: minutes
    .min(0)
    .default(120)
    .describe('A shopper can cancel an accepted order until this long before its slot.'),
});

export type HostedSettings = z.output<typeof hostedSettings>;
