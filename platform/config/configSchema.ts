import { z } from 'zod';
import { merchantId } from '../ids.ts';
import { currencyCode } from '../money/currency.ts';
import { elasticsearchConfig } from './elasticsearchConfig.ts';

export const SUBGRAPH_NAMES = ['availability', 'catalog'] as const;
export type SubgraphName = (typeof SUBGRAPH_NAMES)[number];

const schedule = z.strictObject({
  merchantId,
  timeZone: z.string(),
  openingHours: z.string(),
  country: z.string().optional(),
  region: z.string().optional(),
});

const limits = z.strictObject({
  requestsPerMinute: z
    .union([z.int().positive(), z.literal(false)], 'must be a positive integer or false')
    .default(6000),
  searchSessions: z.int().positive().default(50_000),
  searchSessionsPerClient: z.int().positive().default(1000),
  searchSessionIds: z.int().positive().default(3_000_000),
  searchSessionIdsPerClient: z.int().positive().default(500_000),
});

/** storeweave.config.{ts,js,json}. docs/configuration.md says what each key does. */
export const configSchema = z
  .strictObject({
    currency: currencyCode.optional(),
    rates: z.record(currencyCode, z.number().positive()).default({}),
    facetAliases: z.record(z.string(), z.string().min(1)).default({}),
    schedules: z.array(schedule).default([]),
    limits: limits.prefault({}),
    elasticsearch: elasticsearchConfig.prefault({}),
    trustedProxies: z
      .array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must be an address or a CIDR range'))
      .default([]),
    subgraphs: z
      .partialRecord(z.enum(SUBGRAPH_NAMES), z.strictObject({ url: z.url({ protocol: /^https?$/ }) }))
      .default({}),
    logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  })
  .refine(({ currency, rates }) => currency !== undefined || Object.keys(rates).length === 0, {
    path: ['currency'],
    error: 'must be set where there are rates: it is what they convert to',
  });

export type Config = z.output<typeof configSchema>;
