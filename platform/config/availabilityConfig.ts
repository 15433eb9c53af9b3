import { z } from 'zod';
import { distinctBy, foreignId, merchantId, webUrl } from '../input.ts';
import { MAX_PLACES, type SlotProvider } from '../slots.ts';
import { DAY, MAX_LEAD, MINUTE, SECOND } from '../time.ts';
import { hours, plainId, secretHeaders } from './values.ts';

const between = (min: number, max: number) =>
  z.int().min(min, `must be ${min} at least`).max(max, `must be ${max} at most`);

export const placeCount = between(0, MAX_PLACES);

export const slotRulesInput = z.strictObject({
  merchantId: merchantId.describe('Whose slots.'),
  capacity: placeCount.optional().describe('The places in each slot.'),
  leadTimeMinutes: between(0, MAX_LEAD / MINUTE)
    .default(0)
    .describe('How long ahead a slot must be booked.'),
  providerId: z.string().optional().describe('The one of `slotProviders` that knows its slots.'),
});

const productHours = z.strictObject({
  productId: foreignId(330).describe('The product, as in `store:42`.'),
  ...hours,
});

const isProvider = (value: unknown) =>
  typeof value === 'object' && value !== null && 'fetchSlots' in value && typeof value.fetchSlots === 'function';

const slotProvider = z
  .strictObject({
    id: plainId.describe('What slot rules call it.'),
    url: webUrl.optional().describe('Gets a POST for each day and batch of merchants.'),
    headers: secretHeaders,
    provider: z
      .custom<SlotProvider>(isProvider, 'must be an object with a fetchSlots method')
      .optional()
      .describe('A `SlotProvider`, in the place of `url`.'),
    everySeconds: between(1, DAY / SECOND)
      .default(300)
      .describe('How often a round begins.'),
    daysAhead: between(0, 90).default(7).describe('Days after today that are pulled.'),
    batchSize: between(1, 1000).default(100).describe('Merchants in a request.'),
    concurrency: between(1, 256).default(16).describe('Requests at a time, in the whole deployment.'),
    concurrencyPerWorker: between(1, 256).default(4).describe('Requests at a time, of one process.'),
    timeoutMs: between(1, 5 * MINUTE)
      .default(10 * SECOND)
      .describe('For a request, with its one retry.'),
    maxAgeSeconds: between(1, (30 * DAY) / SECOND)
      .default(1800)
      .describe('How long an answer stands.'),
    whenStale: z.enum(['closed', 'open']).default('closed').describe('What a day is, if no answer stands for it.'),
    recheck: z.boolean().default(false).describe('Asks again before a page is shown, and before a hold.'),
    recheckAfterSeconds: between(0, DAY / SECOND)
      .default(0)
      .describe('A younger answer is not asked for again.'),
    recheckTimeoutMs: between(1, 5 * SECOND)
      .default(SECOND)
      .describe('How long a shopper waits for that.'),
  })
  .refine(({ url, provider }) => (url === undefined) !== (provider === undefined), {
    path: ['url'],
    error: 'give either url or provider',
  });
export type SlotProviderConfig = z.output<typeof slotProvider>;

const holdLimits = (holds: number, places: number, minutesPerDay: number) =>
  z
    .strictObject({
      holds: between(1, 1000).default(holds).describe('Holds that run at a time.'),
      places: between(1, MAX_PLACES).default(places).describe('Their places together.'),
      minutesPerDay: z.int().positive().default(minutesPerDay).describe('The time held in 24 hours.'),
    })
    .or(z.literal(false))
    .prefault({});

/** The keys about slots, holds and providers. */
export const availabilityConfig = {
  slotRules: z
    .array(slotRulesInput)
    .default([])
    .describe("Merchants' [capacities and lead times](availability.md#slots)."),
  productHours: z
    .array(productHours)
    .default([])
    .describe('When [single products](availability.md#slots) are on sale.'),
  slotProviders: z
    .array(slotProvider)
    .max(100)
    .refine(distinctBy('id'), 'must each have an id of their own')
    .default([])
    .describe('Systems that are asked for [free slots](availability.md#slots).'),
  holds: z
    .strictObject({
      seconds: between(1, DAY / SECOND)
        .default(600)
        .describe(
          'How long a hold lasts. Once a merchant has 100 running for a day, further ones last up to 5% longer.',
        ),
      perShopper: holdLimits(3, 20, 120).describe('What one shopper may hold.'),
      perClient: holdLimits(6, 40, 360).describe('What one client address may hold.'),
    })
    .prefault({})
    .describe('[Holds](availability.md#slots) on places in a slot.'),
};
