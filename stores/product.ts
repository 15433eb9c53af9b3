import { z } from 'zod';
import { foreignId, languageCode, merchantId } from '../platform/input.ts';
import { currencyCode } from '../platform/money.ts';
import { DATE_TIME_RULE } from '../platform/time.ts';

const text = (maxLength: number) => z.string().trim().max(maxLength, `must be ${maxLength} characters at most`);
export const label = (maxLength: number) => text(maxLength).min(1, 'must not be empty');
/** Blank means not given. */
export const optionalText = (maxLength: number) =>
  text(maxLength)
    .transform((value) => value || undefined)
    .optional();
export const list = <Item extends z.ZodType>(item: Item, max: number) =>
  z.array(item).max(max, `must hold ${max} entries at most`).default([]);

const money = z.int('must be a whole number of minor units, such as 1999 for 19.99').min(0, 'must not be negative');
const instant = z
  .union([z.date(), z.iso.datetime({ offset: true })], DATE_TIME_RULE)
  .transform((value) => new Date(value).toISOString());

/** Resolved as a browser would, so that no spelling of `javascript:` gets through. */
function isWebLink(link: string, base?: string): boolean {
  return URL.canParse(link, base) && ['http:', 'https:'].includes(new URL(link, base).protocol);
}

export const pageUrl = label(4000).refine((url) => isWebLink(url), 'must be an http or https URL');
export const imageUrl = label(4000).refine(
  (url) => isWebLink(url, 'https://store.invalid/'),
  'must be an http or https URL, or a path',
);

export const image = z.object({ url: imageUrl, altText: optionalText(2000) });
export const facetValue = z.object({ facet: label(255), name: label(500) });
const attribute = z.object({ name: label(255), value: label(100_000) });
/** Shoppers can read it if it is `public`, or if its store's `publicFields` name it. */
const customField = attribute.extend({ public: z.boolean().default(true) });
const descriptions = { description: optionalText(500_000), descriptionHtml: optionalText(500_000) };

const amounts = { price: money, compareAtPrice: money.optional() };

/** What a variant costs in one currency. Read it with `priceAt`. */
const price = z.object({
  ...amounts,
  currencyCode,
  /** Each replaces the two amounts from its moment on. A sale's window is two of them: its start and its end. */
  scheduledPrices: z
    .array(z.object({ startsAt: instant, ...amounts }))
    .max(10, 'must hold 10 entries at most')
    .transform((all) => all.toSorted((a, b) => Date.parse(a.startsAt) - Date.parse(b.startsAt)))
    .optional(),
});

const stock = z.object({
  /** Left out, stock is not tracked, which counts as in stock. */
  quantity: z.int32().optional(),
  /** Variants of one product that name the same pool share one count, which each of them states. */
  pool: label(255).optional(),
});

const variant = z.object({
  externalId: foreignId(255).optional(),
  sku: optionalText(255),
  name: optionalText(1000),
  ...price.shape,
  /** What it costs in other currencies. */
  prices: z.array(price).max(200, 'must hold 200 entries at most').optional(),
  options: list(z.object({ name: label(255), value: label(500) }), 50),
  facetValues: list(facetValue, 100),
  image: image.optional(),
  customFields: list(customField, 250),
  /** Left out, stock stays as it is. */
  stock: stock.optional(),
});

function poolsAgree(variants: readonly z.output<typeof variant>[]): boolean {
  if (variants.length < 2) return true;
  const pooled = variants.flatMap(({ stock }) => (stock?.pool === undefined ? [] : stock));
  const counts = new Map(pooled.map(({ pool, quantity }) => [pool, quantity]));
  return pooled.every(({ pool, quantity }) => counts.get(pool) === quantity);
}

export const MAX_VARIANTS = 5000;

const variantsOf = <Item extends z.ZodType<z.output<typeof variant>>>(item: Item) =>
  z
    .array(item)
    .min(1, 'a product needs at least one variant')
    .max(MAX_VARIANTS, `must hold ${MAX_VARIANTS} entries at most`)
    .refine((all) => all.every((one) => one.currencyCode === all[0]?.currencyCode), 'must all have the same currency')
    .refine(poolsAgree, 'must state the same quantity where they share a stock pool');

const translation = z.object({
  languageCode,
  name: optionalText(1000),
  slug: optionalText(1000),
  ...descriptions,
  /** The names of its facets, facet values, options, variants and categories, by their text in the main language. */
  labels: z
    .array(z.object({ text: label(1000), translation: label(1000) }))
    .max(10_000, 'must hold 10000 entries at most')
    .optional(),
});

export const externalId = foreignId(255);

/** A product as any store gives it. It has the shape of the admin API's `ProductInput`. */
export const productSchema = z.compile(
  z.object({
    externalId,
    /** Of its text outside `translations`. */
    languageCode: languageCode.optional(),
    name: label(1000),
    slug: optionalText(1000),
    ...descriptions,
    brand: optionalText(500),
    url: pageUrl.optional(),
    published: z.boolean().default(true),
    merchantId: merchantId.optional(),
    merchantName: optionalText(500),
    images: list(image, 500),
    /** Paths from the top: [['Clothing', 'Shirts']]. */
    categories: list(z.array(label(255)).min(1, 'must not be empty').max(12, 'must be 12 levels deep at most'), 250),
    facetValues: list(facetValue, 1000),
    attributes: list(attribute, 500),
    customFields: list(customField, 500),
    translations: list(translation, 100),
    popularity: z.int().min(0).max(1000).optional(),
    createdAt: instant.optional(),
    updatedAt: instant.optional(),
    variants: variantsOf(variant),
  }),
);

const storedField = attribute
  .extend({ public: z.boolean().optional() })
  .transform((field) => ({ ...field, public: isPublicField(field) }));

/** For a product that has been stored, whose custom fields must not become public by default. */
export const storedProductSchema = productSchema.extend({
  customFields: list(storedField, 500),
  variants: variantsOf(variant.extend({ customFields: list(storedField, 250) })),
});

export type Product = z.output<typeof productSchema>;
export type ProductInput = z.input<typeof productSchema>;
export type Variant = Product['variants'][number];
export type Price = z.output<typeof price>;

/** A product that `productSchema` has made. It is JSON to another process, and this one need not check it again. */
export class CheckedProduct {
  readonly #product: Product;

  constructor(product: Product) {
    this.#product = product;
  }

  toJSON(): Product {
    return this.#product;
  }
}

export type CustomField = z.output<typeof customField>;

/**
 * For a field that has been stored. Earlier releases did not record where one came from, so of theirs only the two that
 * the readers always publish count as public.
 */
export const isPublicField = (field: { name: string; public?: boolean }): boolean =>
  field.public ?? ['barcode', 'shortDescription'].includes(field.name);

/** What a variant, or one of its `prices`, costs at a moment. */
export function priceAt(given: Price, moment: number): Omit<Price, 'scheduledPrices'> {
  const { price, compareAtPrice } =
    given.scheduledPrices?.findLast(({ startsAt }) => Date.parse(startsAt) <= moment) ?? given;
  return { price, compareAtPrice, currencyCode: given.currencyCode };
}

/** The first moment after `moment` at which one of the variants gets another price, in any currency. */
export function nextPriceChange(
  variants: readonly (Price & { prices?: Price[] })[],
  moment: number,
): number | undefined {
  let next: number | undefined;
  function consider({ scheduledPrices = [] }: Price): void {
    for (const { startsAt } of scheduledPrices) {
      const at = Date.parse(startsAt);
      if (at > moment && at < (next ?? Infinity)) next = at;
    }
  }
  for (const variant of variants) {
    consider(variant);
    variant.prices?.forEach(consider);
  }
  return next;
}

/** Merchant ids are global, so one that a store gave gets the store's id in front. */
export function withGlobalMerchant(storeId: string, product: Product): Product {
  return product.merchantId === undefined ? product : { ...product, merchantId: `${storeId}:${product.merchantId}` };
}

/** Enough for an operator to see whether a product was read right. */
export const sampleOf = ({ name, variants }: Product) => ({
  name,
  variants: variants.length,
  price: variants[0]?.price ?? 0,
  currencyCode: variants[0]?.currencyCode ?? '',
});
