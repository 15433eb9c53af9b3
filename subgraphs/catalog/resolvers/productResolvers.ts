import { InvalidInput } from '../../../platform/errors.ts';
import { textToHtml } from '../../../stores/html.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { productIdOfVariant } from '../products/identity.ts';
import { priceRangeOf, variantNameOf, slugOf } from '../products/presentation.ts';
import { MAX_PAGE_SIZE } from '../search/failures.ts';

const htmlOf = ({ description = '', descriptionHtml }: { description?: string; descriptionHtml?: string }) =>
  descriptionHtml ?? textToHtml(description);

export const productResolvers = {
  Query: {
    product: (_, { id }, { products }) => products.load(id),
    products(_, { ids }, { products }) {
      if (ids.length > MAX_PAGE_SIZE)
        throw new InvalidInput('ids', `ids holds ${MAX_PAGE_SIZE} at most, not ${ids.length}.`);
      return Promise.all(ids.map((id) => products.load(id)));
    },
  },

  Product: {
    __resolveReference: ({ id }, { products }) => products.load(id),
    store: ({ storeId }) => ({ id: storeId }),
    merchant: ({ merchantId }) => ({ id: merchantId }),
    slug: slugOf,
    description: ({ description }) => description ?? '',
    descriptionHtml: htmlOf,
    imageUrl: ({ images, variants }) => (images[0] ?? variants.find(({ image }) => image)?.image)?.url ?? null,
    priceRange: (record) => priceRangeOf(record, record.variants),
    variants: (record) => record.variants.map((variant) => ({ ...variant, product: record })),
    facetValues: (record, _, { catalog }) => catalog.recipe.facets.all(record),
    collections: (record, _, { catalog }) => catalog.directory.collectionsOf(record),
    translations: (record) =>
      record.translations.map((translation) => {
        const { languageCode, name = record.name, slug } = translation;
        const described = translation.description === undefined ? record : translation;
        return {
          languageCode,
          name,
          slug: slugOf({ name, slug: slug ?? (translation.name ? undefined : record.slug) }),
          description: described.description ?? '',
          descriptionHtml: htmlOf(described),
        };
      }),
    createdAt: ({ createdAt }) => new Date(createdAt),
    updatedAt: ({ updatedAt }) => new Date(updatedAt),
  },

  Variant: {
    async __resolveReference({ id }, { products }) {
      const product = await products.load(productIdOfVariant(id));
      const variant = product?.variants.find((candidate) => candidate.id === id);
      return product && variant ? { ...variant, product } : null;
    },
    name: (variant) => variantNameOf(variant.product, variant),
  },
} satisfies Resolvers;
