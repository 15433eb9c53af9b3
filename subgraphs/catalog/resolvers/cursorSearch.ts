import type { Context } from '../context.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import type { VariantRecord } from '../model/ProductRecord.ts';
import { cursorSearch } from '../search/cursorSearch.ts';
import type { Found } from '../search/LiveProducts.ts';
import type { Pager } from '../search/Pager.ts';
import { counter } from './connections.ts';
import { shownRange } from './products.ts';

function firstVariant({ record, offer }: Found): VariantRecord {
  const [first] = offer.variants();
  if (!first) throw new Error(`${record.id} was found without a variant`);
  return first;
}

function priceOf(found: Found, _: unknown, context: Context) {
  const range = shownRange(found.offer.pricings(), context);
  return range.min === range.max
    ? ({ __typename: 'SinglePrice', value: range.min } as const)
    : ({ __typename: 'PriceRange', ...range } as const);
}

async function assetOf({ images }: Context, { record }: Found, image?: { url: string }) {
  if (!image) return null;
  const url = await images.of(record.storeId, image.url);
  return { id: url, preview: url };
}

export const cursorSearchResolvers = (pager: Pager) =>
  ({
    Query: {
      async cursorSearch(_, { input }, context) {
        const page = await cursorSearch(pager, context, input);
        const isEmpty = page.items.length === 0 && page.nextCursor === null;
        if (!input.cursor) counter(context, input, isEmpty)();
        return page;
      },
    },

    CursorSearchResult: {
      totalItems: (page) => page.totalItems(),
      hasMore: ({ nextCursor }) => nextCursor !== null,
    },

    SearchResult: {
      productId: ({ record }) => record.id,
      productName: ({ record }, _, { textOf }) => textOf(record).name,
      productAsset: (found, _, context) => assetOf(context, found, found.record.images[0]),
      productVariantId: (found) => firstVariant(found).id,
      productVariantName: (found, _, { textOf }) => textOf(found.record).variantName(firstVariant(found)),
      productVariantAsset: (found, _, context) => assetOf(context, found, firstVariant(found).image),
      sku: (found) => firstVariant(found).sku ?? '',
      slug: ({ record }, _, { textOf }) => textOf(record).slug,
      description: ({ record }, _, { textOf }) => textOf(record).description,
      price: priceOf,
      priceWithTax: priceOf,
      currencyCode: (found, _, context) => shownRange(found.offer.pricings(), context).currencyCode,
      facetIds: ({ record, offer }, _, { facets }) => [
        ...new Set(facets.all(record, offer.variants()).map(({ facet }) => facet)),
      ],
      facetValueIds: ({ record, offer }, _, { facets }) => facets.all(record, offer.variants()).map(({ id }) => id),
      collectionIds: ({ record }, _, { collections }) => collections.allIdsOf(record),
      score: ({ position: [score] }) => score,
    },
  }) satisfies Resolvers;
