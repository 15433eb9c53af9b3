import type { TextField } from './Term.ts';

/** Degrees of WGS 84. */
export interface Point {
  lat: number;
  lng: number;
}

/** Where a merchant is. `reach` is how far it delivers, in metres. */
export interface Place extends Point {
  reach?: number;
}

/** The mean radius in metres, as Lucene has it. */
export const EARTH_RADIUS = 6_371_008.7714;

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Along a great circle, by the haversine formula. */
export function metersBetween(a: Point, b: Point): number {
  const haversine = (degrees: number) => Math.sin(radians(degrees) / 2) ** 2;
  const h = haversine(b.lat - a.lat) + Math.cos(radians(a.lat)) * Math.cos(radians(b.lat)) * haversine(b.lng - a.lng);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(Math.sqrt(h), 1));
}

/**
 * A product as an engine sees it. Text is analysed before it gets here, so that every engine gives the same answers:
 * a token has no capital, space or ASCII sign. A merchant is one too, with one bare variant.
 */
export interface SearchDocument {
  /** Its number in the flags. */
  number: number;
  merchantNumber: number;
  text: Record<TextField, string[]>;
  /** Its names, SKUs and barcodes, each run together into one token. */
  exact: string[];
  /** The unstemmed words of its name, brand and labels, to complete a prefix and correct a spelling from. */
  words: string[];
  /** See `MARKS`. */
  marks: string[];
  /** Of a product: its merchant's tokens. They find only the merchant, together with the product's own. */
  merchantText?: string[];
  /** A product has its merchant's. */
  place?: Place;
  /** Any strings, such as its store and its collections. */
  tags: string[];
  /** Those that hold for every variant. */
  facetValues: string[];
  variants: VariantDocument[];
  /**
   * A key has one type: a safe integer, or text of 200 characters at most. Text sorts by its UTF-8 bytes, as ids do.
   * A scan by a key that only some documents have must keep to those by a tag.
   */
  sortKeys: Record<string, string | number>;
  /** What a filter's `ranges` compare: digits and lower-case ASCII letters. A catalog may have any number of names. */
  rangeKeys?: Record<string, string>;
}

export interface Prices {
  /** Comparable across products. A safe integer, not negative. */
  price: number;
  /** Its price in further lists, by their names, which are letters. A product's variants are all in the same lists. */
  prices?: Record<string, number>;
  /** Given where some price of it is below its compare-at price: the `saleMark` of each. */
  sale?: string[];
}

/** Says whether a variant's main price is reduced, or its own in a currency. No facet value's id starts with a capital. */
export const saleMark = (isReduced: boolean, currency = 'main'): string => `${isReduced ? 'Sale' : 'Full'}:${currency}`;

/** Its own prices are those at the time of writing. */
export interface VariantDocument extends Prices {
  /** Its number in the flags. */
  number: number;
  /** The prices that are to come, in order. With these a search needs no rewrite to follow a sale. */
  later?: (Prices & { startsAt: number })[];
  /** At the time of writing. It decides only the place in a price order: the flags say what can be bought. */
  soldOut?: true;
  /** Those beyond the product's. */
  facetValues: string[];
}

/**
 * `name` marks a document that has a name in that language to be sorted by, `priceList` one that is in that list, and
 * `scored` one that has a popularity score in that channel.
 */
type TagKind =
  | 'product'
  | 'gtin'
  | 'part'
  | 'category'
  | 'noun'
  | 'store'
  | 'merchant'
  | 'slug'
  | 'collection'
  | 'currency'
  | 'name'
  | 'priceList'
  | 'price'
  | 'field'
  | 'attribute'
  | 'scored';

export const tag = (kind: TagKind, id: string): string => `${kind}:${id}`;

export const PRICE_TAGS = {
  /** Its place in a price order depends on the search: see `variesInPrice`. */
  varies: tag('price', 'varies'),
  /** A variant has `later` prices, and the sort key `NEXT_PRICE_CHANGE` says when the first of them starts. */
  scheduled: tag('price', 'scheduled'),
  /** It has the sort key `stockedPrice`, as every product does once the documents of format 4 have been rewritten. */
  stocked: tag('price', 'stocked'),
};

export const NEXT_PRICE_CHANGE = 'nextPriceChange';

/** The lowest price at the time of writing: of all variants, and of those in stock. */
type PriceKey = 'price' | 'stockedPrice';

/** The sort key of the documents that have the tag of that language, price list or channel. */
export const sortKeyIn = (key: 'name' | PriceKey | 'prominence', partition: string): string => `${key}:${partition}`;

export type Offers = Pick<SearchDocument, 'facetValues' | 'variants'>;

/** Which of a variant's prices is meant. */
export interface Pricing {
  priceList?: string;
  /** Left out for the prices at the time of writing. */
  pricedAt?: number;
}

type Scheduled = Prices & Pick<VariantDocument, 'later'>;

const pricesAt = (variant: Scheduled, { pricedAt = -Infinity }: Pricing): Prices =>
  variant.later?.findLast(({ startsAt }) => startsAt <= pricedAt) ?? variant;

export function priceOf(variant: Scheduled, pricing: Pricing): number {
  const { price, prices } = pricesAt(variant, pricing);
  return pricing.priceList === undefined ? price : (prices?.[pricing.priceList] ?? price);
}

/** Whether the price that is shown in a currency is reduced: its own in that currency, else its main one. */
export function isReduced(variant: Scheduled, pricing: Pricing, currency: string | undefined): boolean {
  const { sale = [] } = pricesAt(variant, pricing);
  return (
    sale.includes(saleMark(true, currency)) ||
    (sale.includes(saleMark(true)) && !sale.includes(saleMark(false, currency)))
  );
}

/** With `inStock` the sold-out variants count only if there is no other, since one may be back before the rewrite. */
export function lowestPrice(variants: readonly VariantDocument[], pricing: Pricing, inStock = false): number {
  const counted =
    inStock && variants.some(({ soldOut }) => !soldOut) ? variants.filter((one) => !one.soldOut) : variants;
  return counted.reduce((lowest, variant) => Math.min(lowest, priceOf(variant, pricing)), Infinity);
}

/** Each price that a variant has or will have. `since` and `until` are left out where there is no such bound. */
export function periodsOf({
  price,
  prices,
  sale,
  later = [],
}: VariantDocument): (Prices & { since?: number; until?: number })[] {
  const first = { price, prices, sale, since: undefined, until: later[0]?.startsAt };
  return [
    first,
    ...later.map(({ startsAt, ...amounts }, i) => ({ ...amounts, since: startsAt, until: later[i + 1]?.startsAt })),
  ];
}

/** Whether a product has more than one price in any list, among its variants or over time. */
export function variesInPrice(variants: readonly VariantDocument[]): boolean {
  const [first] = variants;
  return variants.some(
    ({ price, prices = {}, later }) =>
      later !== undefined ||
      price !== first?.price ||
      Object.entries(prices).some(([list, listed]) => listed !== first.prices?.[list]),
  );
}
