import { z } from 'zod';
import { isTimeZone, languageCode, storeId, TIME_ZONE_RULE } from '../platform/input.ts';
import { currencyCode } from '../platform/money.ts';
import { secretRef } from '../platform/Secrets.ts';
import type { StoreContext, StorePlatform } from './Connector.ts';
import { customPlatform } from './custom/customPlatform.ts';
import { feedPlatform } from './feedPlatform.ts';
import { memberOf } from './mapping/json.ts';
import { hostedSettings } from './ordering/hostedSettings.ts';
import { imageUrl, label } from './product.ts';
import { pushPlatform } from './push.ts';
import { parseWithin } from './settings.ts';
import { shopifyPlatform } from './shopify/shopifyPlatform.ts';
import { builtInTransform } from './transforms/builtInTransform.ts';
import type { Transform } from './transforms/Transform.ts';
import { vendurePlatform } from './vendure/vendurePlatform.ts';
import { wooPlatform } from './woocommerce/wooPlatform.ts';

/** Those that a store's config can name. */
export const PLATFORMS = [
  vendurePlatform,
  shopifyPlatform,
  wooPlatform,
  feedPlatform,
  customPlatform,
  pushPlatform,
] as const satisfies readonly StorePlatform[];

const WITH_CHECKOUT: readonly StorePlatform[] = [vendurePlatform, shopifyPlatform, wooPlatform];

/** alpine-goods is Alpine Goods. */
export function storeNameOf(id: string): string {
  return id
    .replace(/[-_]+/g, ' ')
    .replace(/(?<=^| )\p{Ll}/gu, (initial) => initial.toUpperCase())
    .trim();
}

const MINUTES_IN_A_YEAR = 525_600;

const platform = z.preprocess(
  (given) => PLATFORMS.find(({ name }) => name === given) ?? given,
  z.custom<StorePlatform>(
    (given) => typeof memberOf(given, 'name') === 'string' && memberOf(given, 'settings') instanceof z.ZodType,
    `must be ${PLATFORMS.map(({ name }) => name).join(', ')}, or what definePlatform gives`,
  ),
);

const ownTransform = z.custom<Transform>();
const transform = z
  .unknown()
  .transform((given, context) =>
    parseWithin(typeof given === 'function' ? ownTransform : builtInTransform, given, context),
  );

const sync = z.strictObject({
  onStart: z
    .boolean()
    .default(true)
    .describe('Syncs when a server starts, and when the store is connected or changed.'),
  everyMinutes: z
    .union([z.number().positive().max(MINUTES_IN_A_YEAR), z.literal(false)], 'must be a positive number or false')
    .default(15)
    .describe('From the end of one pass to the start of the next.'),
  timeoutSeconds: z.number().positive().max(3600).default(30).describe('For each request.'),
  backoffSeconds: z.number().positive().max(600).default(1).describe('Before the first retry of a request.'),
  maxMinutes: z.number().positive().max(10_080).default(360).describe('For a whole pass.'),
  maxRemovedShare: z
    .number()
    .min(0)
    .max(1)
    .default(0.5)
    .describe('A pass that would remove more of the store is held.'),
});

const load = z.strictObject({
  strategy: z
    .enum(['UPSERT', 'CREATE', 'UPDATE', 'MERGE', 'SOFT_DELETE', 'HARD_DELETE'])
    .default('UPSERT')
    .describe('What becomes of a product that the store gives.'),
  facets: z
    .enum(['REPLACE', 'MERGE', 'REMOVE', 'LEAVE'])
    .default('REPLACE')
    .describe('What becomes of the facet values that it gives.'),
  missing: z
    .enum(['HARD_DELETE', 'SOFT_DELETE', 'KEEP'])
    .optional()
    .describe(
      'What becomes of a product that it no longer has. Unless set, `HARD_DELETE` under `UPSERT`, else `KEEP`.',
    ),
});

export const storeName = z.string().trim().min(1, 'must not be empty').max(500);

export const publicFields = z.array(label(255)).max(500, 'must hold 500 entries at most');

export const commonSettings = {
  id: storeId.describe("Its products' ids start with it."),
  name: storeName.optional().describe('What shoppers see. Unless set, it is made from the id.'),
  platform: platform.describe('The name of a platform below, or what `definePlatform` gives.'),
  currency: currencyCode.optional().describe('For a store that does not say. Where it has several, its main one.'),
  languageCode: languageCode.optional().describe('For a store that does not say. Where it has several, its main one.'),
  timeZone: z
    .string()
    .refine(isTimeZone, TIME_ZONE_RULE)
    .optional()
    .describe('For its dates without an offset, such as the end of a sale. Unless set, they are UTC.'),
  publicFields: publicFields.optional().describe('Those of its own custom fields that shoppers may read, by name.'),
  sync: sync.prefault({}).describe('When and how it is [read](stores.md#syncing).'),
  transforms: z
    .array(transform)
    .max(100)
    .default([])
    .describe('Functions or [built-in transforms](#transforms), which each product goes through.'),
  load: load.prefault({}).describe('How its products are [written](stores.md).'),
  conflicts: z
    .enum(['SOURCE_WINS', 'EDIT_WINS', 'MERGE', 'QUEUE'])
    .default('SOURCE_WINS')
    .describe('Who wins where an operator has [edited](stores.md) a product.'),
  orders: hostedSettings.optional().describe('Has Storeweave [take its orders](orders.md), which are paid later.'),
  imageUrlPrefix: imageUrl.optional().describe('Put before image paths when they are read.'),
  webhookSecret: secretRef.optional().describe('Turns [webhooks](stores.md#webhooks) on.'),
};

/** One entry of the config's `stores`. Every key that is not common to all is its platform's. */
export const storeConfig = z.looseObject(commonSettings).transform((given, context) => {
  const own = Object.fromEntries(Object.entries(given).filter(([key]) => !Object.hasOwn(commonSettings, key)));
  const checked: z.output<z.ZodObject<typeof commonSettings>> = given;
  if (given.orders && WITH_CHECKOUT.includes(given.platform))
    context.addIssue({ code: 'custom', path: ['orders'], message: 'is for a store with no checkout of its own' });
  const connect = parseWithin(given.platform.settings, own, context);
  return { ...checked, connect: (parts: StoreContext) => connect({ ...parts, publicFields: checked.publicFields }) };
});

export type StoreConfig = z.output<typeof storeConfig>;
export type LoadStrategy = StoreConfig['load']['strategy'];
export type FacetMode = StoreConfig['load']['facets'];
export type ConflictPolicy = StoreConfig['conflicts'];
