import { z } from 'zod';
import { storeId } from '../input.ts';
import { agentConfig } from './agentConfig.ts';
import { availabilityConfig } from './availabilityConfig.ts';
import { catalogConfig, elasticsearchConfig } from './catalogConfig.ts';
import { gatewayConfig } from './gatewayConfig.ts';
import { merchandisingConfig } from './merchandisingConfig.ts';
import { operatorConfig } from './operatorConfig.ts';
import { subgraphConfig } from './subgraphConfig.ts';
import { verificationConfig } from './verificationConfig.ts';

/** The keys about carts and orders. */
const checkoutConfig = {
  checkout: z
    .strictObject({
      maxItems: z.int().min(1).max(1_000_000).default(999).describe("The most that a cart's quantities add up to."),
      // Under the 25 s for which the gateway waits for a subgraph in another process.
      waitSeconds: z.number().positive().max(600).default(20).describe('How long a shopper waits for a store.'),
      paymentMinutes: z
        .number()
        .positive()
        .max(1440)
        .default(30)
        .describe('How long stock and slots are held for a payment that the shopper has yet to make.'),
      unansweredMinutes: z
        .union([z.number().positive().max(1440), z.literal(false)])
        .default(false)
        .describe('After this long, a payment or a refund with no answer may be sent again, and so move money twice.'),
      keepOrdersDays: z.int().min(31).max(36_500).default(730).describe('How long an order is kept.'),
      keepContactDays: z
        .int()
        .min(1)
        .max(36_500)
        .default(30)
        .describe(
          "How long a [hosted order](orders.md)'s contact is kept, from its slot or else from when it was placed.",
        ),
      maxOpenOrders: z
        .int()
        .min(1)
        .max(1000)
        .default(20)
        .describe('The open hosted orders of one client address. It can place ten times as many in a day.'),
      storage: z
        .strictObject({
          perClientMegabytes: z
            .number()
            .positive()
            .default(20)
            .describe('For one client address, which is then refused.'),
          totalMegabytes: z
            .number()
            .positive()
            .default(200)
            .describe('For all. The client that holds the most then loses its oldest.'),
        })
        .prefault({})
        .describe('How much carts may take up, and how much checkouts that led to no payment or order.'),
    })
    .prefault({})
    .describe('[Carts and orders](checkout.md).'),
};

/** As a Content-Security-Policy takes it, and with nothing that could end a directive or an attribute. */
const imageOrigin = z
  .string()
  .regex(
    /^(https:|https?:\/\/(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d{1,5})?)$/,
    'must be an origin such as https://cdn.example or https://*.cdn.example, or https: for every host',
  );

/** The keys about the pages that the gateway serves. */
const pagesConfig = {
  pages: z
    .strictObject({
      storefront: z
        .boolean()
        .optional()
        .describe('The example storefront at `/`. Unless set, it is on where `trustedDocuments.only` is not.'),
      admin: z.boolean().default(true).describe("The operator's page at `/admin`."),
      imageOrigins: z
        .array(imageOrigin)
        .max(100)
        .default(['https:'])
        .describe(
          'Other hosts that the storefront may load pictures from. `https:` is every https host, and `[]` none.',
        ),
    })
    .prefault({})
    .describe('The [pages](frontends.md#the-example-shop) that the gateway serves.'),
};

export const MAX_WORKERS = 64;
const WORKERS_RULE = `must be auto or a whole number from 1 to ${MAX_WORKERS}`;

export const workerCount = z.union(
  [z.int(WORKERS_RULE).min(1, WORKERS_RULE).max(MAX_WORKERS, WORKERS_RULE), z.literal('auto')],
  WORKERS_RULE,
);

/** storeweave.config.{ts,js,json}. */
export const configSchema = z
  .strictObject({
    // Their other keys depend on the platform, and are checked in stores/storeConfig.ts.
    stores: z
      .array(z.looseObject({ id: storeId }))
      .default([])
      .describe('[Live stores](stores.md).'),
    ...catalogConfig,
    ...merchandisingConfig,
    ...availabilityConfig,
    ...verificationConfig,
    ...checkoutConfig,
    ...agentConfig,
    ...operatorConfig,
    ...gatewayConfig,
    ...pagesConfig,
    ...subgraphConfig,
    elasticsearch: elasticsearchConfig
      .prefault({})
      .describe('How the [search server](deployment.md#elasticsearch-and-opensearch) is used.'),
    workers: workerCount
      .default(1)
      .describe(
        'The [processes](deployment.md#use-every-core) in which `storeweave serve` answers shoppers. `auto` is one for each core.',
      ),
    logLevel: z
      .enum(['debug', 'info', 'warn', 'error', 'silent'])
      .default('info')
      .describe('The least that is logged.'),
  })
  .refine(({ currency, rates }) => currency !== undefined || Object.keys(rates).length === 0, {
    path: ['currency'],
    error: 'must be set where there are rates: it is what they convert to',
  });

/** `files` are those that it was read from, so that a fault found later can be given with its line. */
export type Config = z.output<typeof configSchema> & { files?: readonly string[] };
