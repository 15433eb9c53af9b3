import { z } from 'zod';
import { parseInput } from '../../platform/input.ts';
import type { JsonFormat, Row } from '../files/Format.ts';
import { readPublished, readStock } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { looseFlag, looseList, looseText, memberOf, textOf } from '../mapping/json.ts';
import { fields, type Mapping, privateFields, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { descriptionOf, fold } from '../mapping/text.ts';
import { ShopifyGrouping, shopifyOptions } from './json.ts';

const money = z.union([
  z.object({ amount: looseText, currencyCode: looseText }),
  looseText.transform((amount) => ({ amount, currencyCode: '' })),
]);

const productSchema = z.object({
  title: looseText,
  handle: looseText,
  descriptionHtml: looseText,
  bodyHtml: looseText,
  description: looseText,
  vendor: looseText,
  productType: looseText,
  status: looseText,
  onlineStoreUrl: looseText,
  createdAt: looseText,
  updatedAt: looseText,
  tags: looseList(looseText),
});

const variantSchema = z.object({
  barcode: looseText,
  price: money.optional(),
  compareAtPrice: money.optional(),
  availableForSale: looseFlag,
  inventoryQuantity: looseText,
  inventoryPolicy: looseText,
  inventoryItem: z.object({ tracked: z.boolean().optional() }).optional(),
});

const selectedOptions = looseList(z.object({ name: looseText, value: looseText }));

/** The type and the number in an id such as gid://shopify/Product/1. */
function gidOf(record: unknown, key = 'id'): { type: string; id: string } {
  const [, type = '', id = ''] = /^gid:\/\/shopify\/(\w+)\/(\d+)/.exec(textOf(record, key)) ?? [];
  return { type, id };
}

const isProduct = (record: unknown) => gidOf(record).type === 'Product';

/** A query need not ask for a child's id. */
const isVariant = (record: unknown) =>
  gidOf(record).type === 'ProductVariant' || (gidOf(record).type === '' && memberOf(record, 'price') !== undefined);

function categoryOf(product: unknown): string {
  const category = memberOf(product, 'category');
  return textOf(category, 'fullName') || textOf(category, 'name');
}

/** The JSON Lines of a bulk query for products. Each child has a line, with whatever fields the query asked for. */
export const shopifyBulk = (grouping = new ShopifyGrouping()): JsonFormat => ({
  name: 'shopify-bulk',
  decimalMark: '.',
  recognises: isProduct,
  keysOf(record) {
    if (isProduct(record)) grouping.observe(categoryOf(record), textOf(record, 'productType'));
    // The ids of other children, such as collections, are shared between products.
    return [
      isProduct(record) || isVariant(record) ? textOf(record, 'id') : '',
      isProduct(record) ? '' : textOf(record, '__parentId'),
    ].filter(Boolean);
  },
  idOf: (rows) => gidOf(rows.find(({ data }) => isProduct(data))?.data).id || gidOf(rows[0].data, '__parentId').id,
  map(rows, mapping) {
    const record = rows.find(({ data }) => isProduct(data))?.data;
    const variants = rows.filter(({ data }) => isVariant(data));
    if (record === undefined) {
      for (const { line } of variants) mapping.skipRow("the variant's product is not in the file", line);
      return undefined;
    }
    const product = parseInput(productSchema, record, 'product');
    const children = rows.map(({ data }) => data).filter((data) => gidOf(data, '__parentId').type === 'Product');
    const others = children.filter((child) => !isVariant(child) && gidOf(child).type !== 'Collection');
    const collections = children.filter((child) => gidOf(child).type === 'Collection');
    const { categories = [], facetValues } = grouping.of(categoryOf(record), product.productType, product.tags);
    return {
      name: product.title,
      slug: product.handle,
      ...descriptionOf(product.descriptionHtml || product.bodyHtml || product.description),
      brand: product.vendor,
      url: product.onlineStoreUrl,
      published: memberOf(record, 'publishedAt') !== null && readPublished(product.status, mapping),
      images: [memberOf(record, 'featuredImage'), memberOf(record, 'featuredMedia'), ...others].map(imageOf),
      categories: [...categories, ...collections.map((child) => [textOf(child, 'title')].filter(Boolean))],
      facetValues,
      customFields: privateFields(others.map((child) => [metafieldName(child), textOf(child, 'value')])),
      createdAt: readDate(product.createdAt, mapping),
      updatedAt: readDate(product.updatedAt, mapping),
      variants: mapping.variants(
        variants,
        ({ data }) => ({
          externalId: gidOf(data).id,
          sku: textOf(data, 'sku'),
          options: shopifyOptions(
            selectedOptions.parse(memberOf(data, 'selectedOptions')).map(({ name, value }) => [name, value]),
          ),
        }),
        (row) => offerOf(row, mapping),
      ),
    };
  },
});

function offerOf({ data }: Row<unknown>, mapping: Mapping): VariantDraft {
  const { price, compareAtPrice, ...variant } = parseInput(variantSchema, data, 'variant');
  const { inventoryQuantity: quantity, availableForSale: availability } = variant;
  const isUnlimited =
    variant.inventoryItem?.tracked === false ||
    fold(variant.inventoryPolicy) === 'continue' ||
    (availability === 'true' && Number(quantity) <= 0);
  const texts = { price: price?.amount ?? '', currency: price?.currencyCode, compareAt: compareAtPrice?.amount };
  return {
    ...priceVariant(texts, mapping),
    name: textOf(data, 'title').replace(/^Default Title$/, ''),
    image: imageOf(memberOf(data, 'image')),
    customFields: fields([['barcode', variant.barcode]]),
    stock: readStock({ quantity, availability, isUnlimited }, mapping),
  };
}

/** Of an Image, or of media that hold one. Its `url` is blank for anything else. */
function imageOf(record: unknown): { url: string; altText: string } {
  const image = memberOf(record, 'image') ?? memberOf(memberOf(record, 'preview'), 'image') ?? record;
  return {
    url: textOf(image, 'url') || textOf(image, 'originalSrc') || textOf(image, 'src'),
    altText: textOf(image, 'altText') || textOf(record, 'alt'),
  };
}

const metafieldName = (record: unknown) =>
  [textOf(record, 'namespace'), textOf(record, 'key')].filter(Boolean).join('.');
