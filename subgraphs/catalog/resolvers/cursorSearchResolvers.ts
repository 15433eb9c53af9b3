import type { Resolvers } from '../generated/resolvers.ts';
import { priceRangeOf, slugOf, variantNameOf } from '../products/presentation.ts';
import type { VariantRecord } from '../products/ProductRecord.ts';
import { collectionIdsOf, currencyOf } from '../products/Recipe.ts';
import { cursorSearch } from '../search/cursorSearch.ts';
import type { Found } from '../search/Pager.ts';

function firstVariant({ record, variants: [first] }: Found): VariantRecord {
  if (!first) throw new Error(`${record.id} was found without a variant`);
  return first;
}

function priceOf({ record, variants }: Found) {
  const range = priceRangeOf(record, variants);
  return range.min === range.max
    ? ({ __typename: 'SinglePrice', value: range.min } as const)
    : ({ __typename: 'PriceRange', ...range } as const);
}

const assetOf = (image?: { url: string }) => (image ? { id: image.url, preview: image.url } : null);

export const cursorSearchResolvers = {
  Query: {
    cursorSearch: (_, { input }, { catalog, caller }) => cursorSearch(catalog, input, caller.requestId),
  },

  CursorSearchResult: {
    totalItems: (page) => page.totalItems(),
    hasMore: ({ nextCursor }) => nextCursor !== null,
  },

  SearchResult: {
    productId: ({ record }) => record.id,
    productName: ({ record }) => record.name,
    productAsset: ({ record }) => assetOf(record.images[0]),
    productVariantId: (found) => firstVariant(found).id,
    productVariantName: (found) => variantNameOf(found.record, firstVariant(found)),
    productVariantAsset: (found) => assetOf(firstVariant(found).image),
    sku: (found) => firstVariant(found).sku ?? '',
    slug: ({ record }) => slugOf(record),
    description: ({ record }) => record.description ?? '',
    price: priceOf,
    priceWithTax: priceOf,
    currencyCode: ({ record }) => currencyOf(record),
    facetIds: ({ record, variants }, _, { catalog }) => [
      ...new Set(catalog.recipe.facets.all(record, variants).map(({ facet }) => facet)),
    ],
    facetValueIds: ({ record, variants }, _, { catalog }) =>
      catalog.recipe.facets.all(record, variants).map(({ id }) => id),
    collectionIds: ({ record }) => collectionIdsOf(record),
    score: ({ position: [score] }) => score,
  },
} satisfies Resolvers;
