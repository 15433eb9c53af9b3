import { z } from 'zod';
import { InvalidInput } from '../../platform/errors.ts';
import { parseInput } from '../../platform/input.ts';
import { quoted } from '../../platform/messages.ts';
import { currencyCode, exponentOf, toMinorUnits } from '../../platform/money.ts';
import { readStock, sharedStock } from '../mapping/availability.ts';
import { looseFlag, looseList, looseText, textOf } from '../mapping/json.ts';
import { type Draft, fields, type Mapping, type Stock, type VariantDraft } from '../mapping/Mapping.ts';
import { placePoint } from '../mapping/PriceReader.ts';
import { splitList } from '../mapping/text.ts';
import { GROUPED, NO_VARIATIONS, unpriced, wooImage, wooProductFields, wooProductSchema } from './productFields.ts';

const offerSchema = z.object({
  type: looseText,
  images: looseList(wooImage),
  prices: z.object({
    price: looseText,
    regular_price: looseText,
    price_range: z.unknown().optional(),
    currency_code: currencyCode,
    currency_minor_unit: z.coerce.number().int().min(0).max(18),
  }),
  price_html: z.string().optional().catch(undefined),
  is_purchasable: looseFlag,
  is_in_stock: looseFlag,
  is_on_backorder: looseFlag,
  low_stock_remaining: looseText,
  sold_individually: looseFlag,
  add_to_cart: z.object({ maximum: z.int() }).optional().catch(undefined),
});
type Offer = z.output<typeof offerSchema>;

const recordSchema = wooProductSchema.extend({
  ...offerSchema.shape,
  sku: looseText,
  is_password_protected: looseFlag,
  attributes: looseList(
    z.object({ name: looseText, terms: looseList(z.object({ name: looseText, slug: looseText })) }),
  ),
  variations: looseList(
    z.object({ id: looseText, attributes: looseList(z.object({ name: looseText, value: looseText })) }),
  ),
});
type ProductRecord = z.output<typeof recordSchema>;

/**
 * Maps a product of the Store API (wc/store/v1), with those of its variations that were fetched as products.
 * Gives nothing for a grouped product.
 */
export function mapWooStoreProduct(
  record: unknown,
  variations: readonly unknown[],
  mapping: Mapping,
): Draft | undefined {
  const product = parseInput(recordSchema, record, 'product');
  if (product.type === 'grouped') {
    mapping.warn(GROUPED);
    return undefined;
  }
  const attributes = product.attributes.map(({ name, terms }) => ({
    name,
    values: terms.map((term) => term.name),
    isVisible: true,
  }));
  return {
    ...wooProductFields(product, attributes, variantsOf(product, variations, mapping)),
    published: product.is_password_protected !== 'true',
  };
}

function variantsOf(product: ProductRecord, variations: readonly unknown[], mapping: Mapping): VariantDraft[] {
  if (variations.length > 0) {
    const keyOf = (record: unknown) => {
      const externalId = textOf(record, 'id');
      const options = optionsOf(product, externalId) ?? splitOptions(textOf(record, 'variation'));
      return { externalId, sku: textOf(record, 'sku'), options };
    };
    return mapping.variants(variations, keyOf, (record) => {
      const offer = parseInput(offerSchema, record, 'variation');
      const variant = { ...mapOffer(offer, mapping), image: offer.images[0] };
      // Nothing says whose count a variation gives. One that equals its parent's is taken for it, which never oversells.
      return countOf(offer) === countOf(product) && variant.stock?.quantity
        ? { ...variant, stock: sharedStock(variant.stock) }
        : variant;
    });
  }
  const offer = { ...mapOffer(product, mapping), sku: product.sku };
  if (product.variations.length === 0) return [offer];
  if (product.prices.price_range !== undefined) {
    mapping.warn(NO_VARIATIONS);
    return [offer];
  }
  // Without a range, every variation costs the same.
  const stock = offer.stock?.quantity ? sharedStock(offer.stock) : offer.stock;
  return product.variations.map(({ id }) => ({ ...offer, stock, externalId: id, options: optionsOf(product, id) }));
}

function optionsOf(product: ProductRecord, id: string): VariantDraft['options'] {
  const chosen = product.variations.find((variation) => variation.id === id)?.attributes;
  const termOf = (name: string, slug: string) =>
    product.attributes.find((attribute) => attribute.name === name)?.terms.find((term) => term.slug === slug)?.name;
  return chosen && fields(chosen.map(({ name, value }) => [name, termOf(name, value) ?? value]));
}

/** Such as "Color: Red, Size: M". */
function splitOptions(text: string): VariantDraft['options'] {
  const pairs = splitList(text, /, (?=[^,:]+: )/).map((pair) => pair.split(': '));
  return fields(pairs.map(([name = '', ...value]) => [name, value.join(': ')]));
}

function mapOffer(offer: Offer, mapping: Mapping): VariantDraft {
  const { prices } = offer;
  // The Store API writes 0 for a product that has no price.
  const isUnpriced = prices.price === '0' && offer.is_purchasable === 'false' && !offer.price_html;
  if (prices.price === '' || isUnpriced) throw unpriced();
  const price = amountOf(prices.price, prices);
  const regular = /^\d+$/.test(prices.regular_price) ? amountOf(prices.regular_price, prices) : price;
  return {
    price,
    compareAtPrice: regular > price ? regular : undefined,
    currencyCode: prices.currency_code,
    stock: stockOf(offer, mapping),
  };
}

function stockOf(offer: Offer, mapping: Mapping): Stock {
  // No external product is purchasable at the shop itself.
  if (offer.is_purchasable === 'false' && offer.type !== 'external') return { quantity: 0 };
  const isUnlimited = offer.is_on_backorder === 'true';
  return readStock({ quantity: countOf(offer), availability: offer.is_in_stock, isUnlimited }, mapping);
}

/** What the Store API gives as the most for a cart, where stock is not counted or is plentiful. */
const NO_LIMIT = 9999;

/** Blank where the shop does not show it. The most that a cart may hold is the count, unless that is one by rule. */
function countOf({ low_stock_remaining: low, add_to_cart: limits, sold_individually: isSingle }: Offer): string {
  return low || (limits && limits.maximum < NO_LIMIT && isSingle !== 'true' ? String(limits.maximum) : '');
}

/** The store's minor unit is its setting for how many decimals to show, which need not be the currency's. */
function amountOf(text: string, { currency_code, currency_minor_unit }: Offer['prices']): number {
  if (!/^\d+$/.test(text)) throw new InvalidInput('price', `the price ${quoted(text)} is not in minor units`);
  return toMinorUnits(placePoint(text, currency_minor_unit), exponentOf(currency_code));
}
