import { z } from 'zod';
import { languageCode, storeId } from '../input.ts';
import { currencyCode } from '../money.ts';
import { DEFAULT_CHANNEL } from '../subgraph/Subgraph.ts';

export const MAX_CHANNELS = 1000;
export const MAX_DEFINED_COLLECTIONS = 500;
// A channel travels to subgraphs in a signed header, and servers commonly take 8 to 16 kB of those.
const MAX_STORES = 250;
const MAX_STORE_ID_BYTES = 4000;

export const atMost = (count: number) => [count, `must hold ${count} entries at most`] as const;
const text = z.string().trim().min(1, 'must not be empty').max(255, 'must be 255 characters at most');
export const code = z
  .string()
  .regex(/^[A-Za-z0-9_][\w.-]{0,63}$/, 'must be 1 to 64 of A-Z, a-z, 0-9, dot, dash and underscore');
export const withoutRepeats = (list: string[]) => [...new Set(list)];

const languages = z
  .array(languageCode)
  .max(...atMost(50))
  .transform(withoutRepeats)
  .default([]);

export const channelDefinition = z.strictObject({
  id: code
    .refine((id) => id !== DEFAULT_CHANNEL, `${DEFAULT_CHANNEL} is the channel that holds every store`)
    .describe('What requests choose it by.'),
  storeIds: z
    .array(storeId, 'must be a list of store ids')
    .max(...atMost(MAX_STORES))
    .transform(withoutRepeats)
    .refine(
      (ids) => Buffer.byteLength(ids.join('')) <= MAX_STORE_ID_BYTES,
      `must be ${MAX_STORE_ID_BYTES} bytes at most, taken together`,
    )
    .describe('The stores that it shows.'),
  currency: currencyCode.optional().describe('What its prices are shown and compared in.'),
  languages: languages.describe('The languages that it offers.'),
});
export type ChannelDefinition = z.output<typeof channelDefinition>;

export const collectionDefinition = z.strictObject({
  code: code.describe('Names it for good.'),
  name: text.describe('What shoppers see.'),
  slug: text.optional().describe('For its address in a storefront.'),
  parentId: z
    .string()
    .min(1, 'must not be empty')
    .max(2000, 'must be 2000 characters at most')
    .optional()
    .describe('The id of the collection that it stands under.'),
  facetValueIds: z
    .array(text.regex(/^[^:]+:./, 'must be the id of a facet value, such as color:red'), 'must be a list of ids')
    .min(1, 'must hold a facet value')
    .max(...atMost(100))
    .refine((ids) => new Set(ids.map((id) => id.split(':', 1)[0])).size <= 10, 'must name values of 10 facets at most')
    .describe('The facet values that put a product in it, such as `color:red`.'),
  translations: z
    .array(
      z.strictObject({
        languageCode: languageCode.describe('Such as `de` or `zh-Hans`.'),
        name: text.describe('The name in that language.'),
        slug: text.optional().describe('The slug in that language.'),
      }),
    )
    .max(...atMost(100))
    .default([])
    .describe('Its texts in other languages.'),
});
export type CollectionDefinition = z.output<typeof collectionDefinition>;

export function distinctList<Item extends z.ZodType>(item: Item, max: number, keyOf: (item: z.output<Item>) => string) {
  return z
    .array(item)
    .max(...atMost(max))
    .superRefine((items, context) => {
      const keys = items.map(keyOf);
      const twin = keys.findIndex((key, i) => keys.indexOf(key) < i);
      if (twin >= 0) context.addIssue({ code: 'custom', path: [twin], message: `${keys[twin] ?? ''} is there twice` });
    })
    .default([]);
}

/** The keys about how the catalog is shown. */
export const catalogConfig = {
  currency: currencyCode
    .optional()
    .describe('What [prices are compared](search.md#prices) in. Also that of a new store whose prices name none.'),
  languages: languages.describe('Those of the default [channel](search.md#channels-and-languages).'),
  rates: z
    .record(currencyCode, z.number().positive())
    .default({})
    .describe('What one unit of each other currency is worth in `currency`.'),
  facetAliases: z
    .record(z.string(), z.string().min(1))
    .default({})
    .describe('Renames a facet, or with `FACET:VALUE` one value, so that it merges with another.'),
  channels: distinctList(channelDefinition, MAX_CHANNELS, ({ id }) => id).describe(
    "Storefronts' [views of some stores](search.md#channels-and-languages).",
  ),
  collections: distinctList(collectionDefinition, MAX_DEFINED_COLLECTIONS, ({ code }) => code).describe(
    '[Collections](search.md#collections) that are defined by facet values.',
  ),
};

/** How the catalog uses the server in ELASTICSEARCH_URL. */
export const elasticsearchConfig = z.strictObject({
  indexPrefix: z
    .string()
    .regex(/^[a-z0-9][a-z0-9_-]{0,99}$/, 'must be 1 to 100 lower-case letters, digits, dashes and underscores')
    .default('storeweave')
    .describe('Starts the name of every index and alias.'),
  shards: z.int().min(1).max(1024).default(1).describe('Of a new product index. A change takes effect at a reindex.'),
  replicas: z.int().min(0).max(16).default(1).describe('Of a new index, as far as there are nodes for them.'),
  apiKey: z.string().min(1).optional().describe('The encoded API key, in the place of `ELASTICSEARCH_API_KEY`.'),
  caFile: z
    .string()
    .min(1)
    .optional()
    .describe('A PEM file of the authorities to trust, in the place of `ELASTICSEARCH_CA_FILE`.'),
  requestTimeoutMs: z
    .int()
    .min(100)
    .max(600_000)
    .default(8000)
    .describe('For one request, and for the retries of a refused write.'),
  bitmapFilter: z.boolean().default(true).describe('Sends flags as Roaring bitmaps, on OpenSearch 2.19 or later.'),
  termsLimit: z
    .int()
    .min(0)
    .max(65_536)
    .default(65_536)
    .describe('Without bitmaps, the most numbers that one flag is sent as.'),
  maxSnapshots: z.int().min(2).max(1000).default(100).describe('The most snapshots that stay open.'),
  maxSnapshotAgeMinutes: z
    .int()
    .min(1)
    .max(10_080)
    .default(360)
    .describe('A snapshot is closed at this age, even while in use.'),
});

export type ElasticsearchSettings = z.output<typeof elasticsearchConfig>;
