import { z } from 'zod';
import { findProducts, type Item } from '../findProducts.ts';
import { attribute, clip, clipAttributes, currency, fitVariants, id, instant, money } from './results.ts';
import { catalogTool, READS } from './Tool.ts';

const DEFAULT_RESULTS = 10;
/** Of each item. `get_product` has more. */
const MAX = { description: 300, attributes: 8, variants: 12 };

const pageSize = z.int().min(1).max(100).optional();
const price = z.number().min(0).optional();
const names = z.array(z.string()).optional();

const field = z.string().max(255).describe('One of the searchableFields of list_stores.');
const range = z.strictObject({
  field,
  min: z.number().optional(),
  max: z.number().optional(),
  unit: z.string().max(20).optional().describe('That of min and max, for a field that has units.'),
  from: instant.optional().describe('For a date.'),
  to: instant.optional(),
});

const input = z.object({
  query: z
    .string()
    .min(1)
    .max(500)
    .regex(/\S/, 'must not be blank')
    .describe('What the shopper wants, in plain language.'),
  maxResults: pageSize.meta({ default: DEFAULT_RESULTS }),
  cursor: z.string().max(10_000).optional().describe('`meta.nextCursor` of the same query and filters.'),
  // Strict, since a filter that was silently dropped would give wrong results.
  filters: z
    .strictObject({
      minPrice: price.describe('In major units, such as 19.99.'),
      maxPrice: price.describe('In major units.'),
      currency: currency.optional(),
      category: z.string().max(200).optional().describe('Its name, such as Shoes.'),
      inStock: z.boolean().optional().describe('False also finds what cannot be bought now.'),
      onSale: z.boolean().optional().describe('True keeps only what is reduced in price.'),
      ranges: z.array(range).max(20).optional().describe('Inclusive bounds, as on a rating or a weight.'),
      storeIds: z.array(id).max(100).optional().describe('From list_stores.'),
    })
    .optional()
    .describe('They take the place of what the query says of the same thing.'),
  sortBy: z
    .strictObject({ field, direction: z.enum(['ASC', 'DESC']) })
    .optional()
    .describe('For a sortable field. The query asks for other orders, as with "cheapest".'),
  timeZone: z.string().max(100).optional().describe("The shopper's IANA zone, for a time in the query."),
  take: pageSize.describe('Another name for maxResults.'),
  skip: z.int().min(0).max(10_000).optional().describe('How many to pass over, where there is no cursor.'),
});

const output = z.object({
  meta: z.object({
    count: z.number(),
    take: z.number(),
    skip: z.number(),
    q: z.string(),
    filteringStatus: z.enum(['AI_FILTERED', 'VECTOR_ONLY', 'FALLBACK']),
    appliedFilters: z.object({
      brand: names,
      excludedBrand: names,
      category: names,
      excludedCategory: names,
      priceRange: z.object({ min: z.number().nullable(), max: z.number().nullable(), currency: z.string() }).optional(),
      inStock: z.boolean().optional(),
      onSale: z.boolean().optional(),
      ranges: z.array(range).optional(),
      openAt: z.string().optional(),
      timeZone: z.string().optional(),
      sortBy: z.string().optional(),
    }),
    ranking: z.enum(['keywords', 'hybrid']),
    missingBrands: names.describe('Asked for and not carried.'),
    corrections: z.array(z.object({ word: z.string(), replacement: z.string() })).optional(),
    droppedWords: names.describe('Words of the query that some items, or all, do not match.'),
    message: z.string().optional(),
    nextCursor: z.string().optional().describe('Left out on the last page.'),
  }),
  items: z.array(
    z.object({
      id: z.string().describe('The productId.'),
      externalId: z.string(),
      url: z.string(),
      title: z.string(),
      description: z.string(),
      brand: z.string(),
      category: z.string(),
      price: money,
      mainImage: z.string(),
      attributes: z.array(attribute),
      variants: z.array(
        z.object({
          id: z.string().describe('The variantId.'),
          sku: z.string(),
          title: z.string(),
          price: money,
          available: z.boolean(),
        }),
      ),
      moreVariants: z.number().optional().describe('How many more get_product has.'),
      keywords: z.array(z.string()),
      score: z.number(),
    }),
  ),
});

export const searchProduct = catalogTool({
  name: 'search_product',
  title: 'Search products',
  description:
    'Searches all stores in plain language, such as "Nike shoes under $100" or "pizza open tomorrow at 8pm". Brand, category, price and time become filters, which `meta.appliedFilters` lists. It finds only what can be bought, unless told. Start here.',
  annotations: READS,
  progress: 'Searching the stores',
  input,
  output,
  async run({ query, maxResults, take, skip = 0, cursor, filters = {}, sortBy, timeZone }, agent) {
    const { inStock, onSale, ranges, storeIds, currency: currencyCode, category, ...bounds } = filters;
    // Models fill optional fields with blanks.
    const queryFilters = { ...bounds, currencyCode, category: category || undefined };
    const { meta, items, nextCursor } = await findProducts(agent.shop, {
      q: query,
      extractFilters: true,
      take: maxResults ?? take ?? DEFAULT_RESULTS,
      ...(cursor ? { cursor, skip: 0 } : { skip }),
      input: {
        queryFilters,
        availableOnly: inStock,
        onSale,
        ranges: ranges?.map((one) => ({ ...one, unit: one.unit || undefined })),
        sortBy: sortBy?.field ? sortBy : undefined,
        storeIds: storeIds?.length ? storeIds : undefined,
        timeZone: timeZone || undefined,
      },
    });
    const appliedFilters = {
      inStock,
      onSale: onSale || undefined,
      ranges,
      ...meta.appliedFilters,
      ...(sortBy?.field && { sortBy: `${sortBy.field} ${sortBy.direction}` }),
    };
    return { meta: { ...meta, appliedFilters, nextCursor }, items: items.map(compact) };
  },
});

function compact(item: Item) {
  const variants = item.variants.map((variant) => ({ ...variant, title: clip(variant.title) }));
  return {
    ...item,
    title: clip(item.title),
    brand: clip(item.brand),
    category: clip(item.category),
    description: clip(item.description, MAX.description),
    attributes: clipAttributes(item.attributes, MAX.attributes),
    keywords: item.keywords.map((keyword) => clip(keyword)),
    ...fitVariants(variants, MAX.variants),
  };
}
