import { z } from 'zod';
import { parseInput } from '../../platform/input.ts';
import type { JsonFormat } from '../files/Format.ts';
import { readPublished, readStock } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { looseFlag, looseList, looseText, memberOf, textOf } from '../mapping/json.ts';
import { type Draft, facet, fields, type Mapping, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { categoryPath, descriptionOf, fold, idFromName, splitList } from '../mapping/text.ts';

/** Shopify gives a product without options one all the same: "Title", with the value "Default Title". */
export function shopifyOptions(pairs: readonly (readonly [name: string, value: string])[]): VariantDraft['options'] {
  return fields(pairs.filter(([name, value]) => !/^titledefault(title)?$/.test(fold((name || 'Title') + value))));
}

const pathOf = (category: string) =>
  /^(uncategorized|\d*|gid:.*|[a-z]{2}(-\d+)+)$/i.test(category) ? [] : categoryPath(category);

/** The same for "Accessory" and "accessories". */
const nounOf = (name: string) => fold(name).replace(/(i?es|[eys])$/, '');

/**
 * No export holds a store's collections, so the standard category and the product's type stand in for them. A type
 * makes no collection where all its products in the file are in a category of the same name.
 */
export class ShopifyGrouping {
  private readonly repeatsCategory = new Map<string, boolean>();

  /** To be called for every product, before `of` is for any. */
  observe(category: string, type: string): void {
    const isRepeat = pathOf(category).some((name) => nounOf(name) === nounOf(type));
    this.repeatsCategory.set(fold(type), isRepeat && this.repeatsCategory.get(fold(type)) !== false);
  }

  of(category: string, type: string, tags: string[]): Pick<Draft, 'categories' | 'facetValues'> {
    return {
      categories: [pathOf(category), this.repeatsCategory.get(fold(type)) ? [] : categoryPath(type)],
      facetValues: [...facet('Type', [type]), ...facet('Tag', tags)],
    };
  }
}

const image = z.union([
  z.object({ id: looseText, src: looseText, alt: looseText, variant_ids: looseList(looseText) }),
  z.string().transform((src) => ({ id: '', src, alt: '', variant_ids: [] })),
]);

const variantSchema = z.object({
  id: looseText,
  barcode: looseText,
  grams: looseText,
  price: looseText,
  price_currency: looseText,
  compare_at_price: looseText,
  image_id: looseText,
  featured_image: image.optional().catch(undefined),
  available: looseFlag,
  inventory_policy: looseText,
  inventory_quantity: looseText,
});

const recordSchema = z.object({
  title: looseText,
  handle: looseText,
  body_html: looseText,
  vendor: looseText,
  product_type: looseText,
  status: looseText,
  created_at: looseText,
  updated_at: looseText,
  tags: z.union([z.string().transform((tags) => splitList(tags, ',')), looseList(looseText)]).default([]),
  options: looseList(z.union([z.string(), z.object({ name: looseText }).transform(({ name }) => name)])),
  images: looseList(image),
});

/** Maps a product as a store's /products.json or the Admin REST API gives it. */
export function mapShopifyProduct(record: unknown, mapping: Mapping): Draft {
  const product = parseInput(recordSchema, record, 'product');
  const variants = memberOf(record, 'variants');
  return {
    name: product.title,
    slug: product.handle,
    ...descriptionOf(product.body_html),
    brand: product.vendor,
    published: memberOf(record, 'published_at') !== null && readPublished(product.status, mapping),
    images: product.images.map(({ src, alt }) => ({ url: src, altText: alt })),
    ...new ShopifyGrouping().of('', product.product_type, product.tags),
    createdAt: readDate(product.created_at, mapping),
    updatedAt: readDate(product.updated_at, mapping),
    variants: mapping.variants<unknown>(
      Array.isArray(variants) ? variants : [],
      (variant) => ({
        externalId: textOf(variant, 'id'),
        sku: textOf(variant, 'sku'),
        options: shopifyOptions([0, 1, 2].map((n) => [product.options[n] ?? '', textOf(variant, `option${n + 1}`)])),
      }),
      (variant) => mapVariant(variant, product.images, mapping),
    ),
  };
}

function mapVariant(record: unknown, images: z.output<typeof image>[], mapping: Mapping): VariantDraft {
  const variant = parseInput(variantSchema, record, 'variant');
  const { id, price, compare_at_price: compareAt, price_currency: currency } = variant;
  const own =
    variant.featured_image ??
    images.find(
      (one) => (one.id !== '' && one.id === variant.image_id) || one.variant_ids.some((shown) => shown === id),
    );
  const isUnlimited =
    memberOf(record, 'inventory_management') === null || fold(variant.inventory_policy) === 'continue';
  return {
    ...priceVariant({ price, compareAt, currency }, mapping),
    image: own && { url: own.src, altText: own.alt },
    customFields: fields([
      ['barcode', variant.barcode],
      ['grams', Number(variant.grams) > 0 ? variant.grams : ''],
    ]),
    stock: readStock({ quantity: variant.inventory_quantity, availability: variant.available, isUnlimited }, mapping),
  };
}

export const shopifyJson: JsonFormat = {
  name: 'shopify-json',
  decimalMark: '.',
  recognises: (record) =>
    Array.isArray(memberOf(record, 'variants')) &&
    ['handle', 'body_html', 'product_type'].some((key) => memberOf(record, key) !== undefined) &&
    // A theme's /products/handle.js looks alike, but counts its prices in cents.
    memberOf(record, 'price_min') === undefined,
  keysOf: (record) => [textOf(record, 'id')].filter(Boolean),
  idOf: ([{ data }]) => textOf(data, 'id') || textOf(data, 'handle') || idFromName(textOf(data, 'title')),
  map(rows, mapping) {
    // Pages overlap when a store changes while they are saved.
    if (rows.length > 1) mapping.warn('the product comes more than once, and the last was taken');
    return mapShopifyProduct(rows.at(-1)?.data, mapping);
  },
};
