import { InvalidInput } from '../../../platform/errors.ts';
import { type CustomField, isPublicField } from '../../../stores/product.ts';
import type { Context, VariantModel } from '../context.ts';
import { findBySlug } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { allPricesOf, priceRangeOf, type Pricing, shownPrice, variantAt } from '../model/prices.ts';
import { productIdOfVariant, type VariantRecord } from '../model/ProductRecord.ts';
import { ProductText } from '../model/ProductText.ts';
import { outlineOf } from '../model/storedRecord.ts';
import { Alternatives } from '../search/Alternatives.ts';
import { listLength, MAX_PAGE_SIZE } from '../search/failures.ts';
import type { Pager } from '../search/Pager.ts';

/** Of a published product in the channel. */
export async function findVariant({ products }: Context, id: string): Promise<VariantModel | null> {
  const product = await products.load(productIdOfVariant(id));
  const variant = product?.variants.find((candidate) => candidate.id === id);
  return product && variant ? { ...variant, product } : null;
}

const priceOf = (variant: VariantRecord, { channel, now }: Context) =>
  shownPrice(variantAt(variant, now), channel.currency);

export function shownRange(variants: readonly Pricing[], context: Context) {
  context.budget.record(variants.length);
  return priceRangeOf(variants, context);
}

/** An operator gets all of them. */
function visibleFields(fields: CustomField[], storeId: string, { caller, publicFields }: Context) {
  if (caller.role === 'operator' || fields.every(isPublicField)) return fields;
  return publicFields
    .load(storeId)
    .then((names) => fields.filter((field) => isPublicField(field) || names.has(field.name.toLowerCase())));
}

export const productResolvers = (engine: SearchEngine) =>
  ({
    Query: {
      product: (_, { id }, { products }) => products.load(id),
      products(_, { ids }, { products }) {
        if (ids.length > MAX_PAGE_SIZE)
          throw new InvalidInput('ids', `ids holds ${MAX_PAGE_SIZE} at most, not ${ids.length}.`);
        return Promise.all(ids.map((id) => products.load(id)));
      },
      async productBySlug(_, { storeId, slug }, { channel }) {
        if (!channel.holds(storeId)) return null;
        return (await findBySlug(engine, { storeId, slug, fallbacks: channel.fallbacks })) ?? null;
      },
    },

    Product: {
      __resolveReference: ({ id }, { products }) => products.load(id),
      store: ({ storeId }) => ({ id: storeId }),
      merchant: ({ merchantId }) => ({ id: merchantId }),
      name: (record, _, { textOf }) => textOf(record).name,
      slug: (record, _, { textOf }) => textOf(record).slug,
      description: (record, _, { textOf }) => textOf(record).description,
      descriptionHtml: (record, _, { textOf }) => textOf(record).descriptionHtml,
      imageUrl(record, _, context) {
        const image = record.images[0] ?? outlineOf(record).image;
        return image ? context.images.of(record.storeId, image.url) : null;
      },
      images: ({ storeId, images }) => images.map((image) => ({ ...image, storeId })),
      priceRange: (record, _, context) => shownRange(outlineOf(record).priceGroups, context),
      variants: (record) => record.variants.map((variant) => ({ ...variant, product: record })),
      facetValues: (record, _, { facets, textOf }) =>
        facets
          .all(record)
          .map(({ id, name, givenName }) => ({ id, name: textOf(record).translation(givenName) ?? name })),
      customFields: ({ customFields, storeId }, _, context) => visibleFields(customFields, storeId, context),
      collections: (record, _, { collections }) => collections.of(record),
      translations: (record) =>
        record.translations.map((translation) => {
          const { name, slug, description, descriptionHtml } = new ProductText(record, [translation]);
          return { languageCode: translation.languageCode, name, slug, description, descriptionHtml };
        }),
      createdAt: ({ createdAt }) => new Date(createdAt),
      updatedAt: ({ updatedAt }) => new Date(updatedAt),
    },

    Variant: {
      __resolveReference: ({ id }, context) => findVariant(context, id),
      name: (variant, _, { textOf }) => textOf(variant.product).variantName(variant),
      options: (variant, _, { textOf }) => textOf(variant.product).options(variant),
      price: (variant, _, context) => priceOf(variant, context).price,
      compareAtPrice: (variant, _, context) => priceOf(variant, context).compareAtPrice ?? null,
      currencyCode: (variant, _, { channel }) => shownPrice(variant, channel.currency).currencyCode,
      prices: (variant, _, { now }) => allPricesOf(variantAt(variant, now)),
      customFields: ({ customFields, product }, _, context) => visibleFields(customFields, product.storeId, context),
      image: ({ image, product }) => (image ? { ...image, storeId: product.storeId } : null),
    },

    Image: {
      url: ({ storeId, url }, _, { images }) => images.of(storeId, url),
    },
  }) satisfies Resolvers;

const MAX_OFFERS = 100;
const MAX_RELATED = 24;

export function alternativeResolvers(pager: Pager) {
  const alternativesIn = (context: Context) => (context.alternatives ??= new Alternatives(pager, context));
  return {
    Product: {
      async offers(record, { first }, context) {
        const length = listLength(first, { usual: 10, max: MAX_OFFERS });
        return (await alternativesIn(context).offers(record)).slice(0, length);
      },
      async related(record, { first }, context) {
        const length = listLength(first, { usual: 8, max: MAX_RELATED });
        return (await alternativesIn(context).related(record)).slice(0, length);
      },
    },

    ProductOffer: {
      product: ({ record }) => record,
      variants: ({ record, offer }) => offer.variants().map((variant) => ({ ...variant, product: record })),
      priceRange: ({ offer }, _, context) => shownRange(offer.pricings(), context),
    },
  } satisfies Resolvers;
}
