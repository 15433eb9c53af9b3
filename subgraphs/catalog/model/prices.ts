import { exponentOf } from '../../../platform/money.ts';
import { priceAt } from '../../../stores/product.ts';
import type { VariantRecord } from './ProductRecord.ts';
import { type Prices, saleMark } from './SearchDocument.ts';

/** Makes prices in several currencies comparable. Shoppers always see a variant's own price. */
export class Rates {
  /** A rate is what one unit of that currency is worth in `currency`. */
  constructor(
    readonly currency: string | undefined,
    private readonly rates: Record<string, number>,
  ) {}

  covers(currency: string): boolean {
    return currency === this.currency || currency in this.rates;
  }

  /** Whether a price in that currency is another number once it is comparable. */
  converts(currency: string): boolean {
    return currency !== this.currency && currency in this.rates;
  }

  /** What a comparable price is multiplied by to be in the minor unit of another currency. 1 without a rate. */
  factorTo(currency: string): number {
    const rate = this.rates[currency];
    if (rate === undefined || this.currency === undefined || currency === this.currency) return 1;
    return 10 ** (exponentOf(currency) - exponentOf(this.currency)) / rate;
  }

  /** In the minor unit of the common currency. Without a rate it stays as it is, comparable only with its own kind. */
  comparable(price: number, currency: string): number {
    const rate = this.rates[currency];
    if (rate === undefined || this.currency === undefined || currency === this.currency) return price;
    const converted = price * rate * 10 ** (exponentOf(this.currency) - exponentOf(currency));
    return Math.min(Math.round(converted), Number.MAX_SAFE_INTEGER);
  }
}

export interface Price {
  price: number;
  compareAtPrice?: number;
  currencyCode: string;
}

/** What decides a variant's price. */
export type Pricing = Pick<VariantRecord, keyof Price | 'prices' | 'scheduledPrices'>;

/** The variant with the prices of that moment. The functions below take no notice of a schedule, so this comes first. */
export function variantAt<Priced extends Pricing>(variant: Priced, moment: number): Priced {
  const { scheduledPrices, prices } = variant;
  if (!scheduledPrices && !prices?.some((one) => one.scheduledPrices)) return variant;
  return { ...variant, ...priceAt(variant, moment), prices: prices?.map((one) => priceAt(one, moment)) };
}

/** Its main price first. Of two in one currency, the earlier stands. */
export function allPricesOf(variant: VariantRecord): Price[] {
  const all = [variant, ...(variant.prices ?? [])];
  return all.filter((one) => one === shownPrice(variant, one.currencyCode));
}

/** Its own price in the currency where it has one, else its main price. No shopper is shown a converted one. */
export function shownPrice(variant: Pricing, currency: string | undefined): Price {
  if (variant.currencyCode === currency) return variant;
  return variant.prices?.find(({ currencyCode }) => currencyCode === currency) ?? variant;
}

export function saleOf(variant: VariantRecord): Pick<Prices, 'sale'> {
  const isBelow = ({ price, compareAtPrice = 0 }: Price) => price < compareAtPrice;
  if (!isBelow(variant) && !variant.prices?.some(isBelow)) return {};
  return { sale: allPricesOf(variant).map((one, i) => saleMark(isBelow(one), i > 0 ? one.currencyCode : undefined)) };
}

/** In the config's currency, as far as there is a rate. */
export function comparablePrice(variant: Pricing, rates: Rates): number {
  const { price, currencyCode } = shownPrice(variant, rates.currency);
  return rates.comparable(price, currencyCode);
}

/** Each variant's own price in the currency, else that by the rates. Nothing where one has neither. */
export function pricesIn(variants: readonly Pricing[], currency: string, rates: Rates): number[] | undefined {
  const prices = variants.map((variant) => {
    const own = shownPrice(variant, currency);
    if (own.currencyCode === currency) return own.price;
    const isRated = rates.covers(currency) && rates.covers(shownPrice(variant, rates.currency).currencyCode);
    return isRated ? convert(comparablePrice(variant, rates), rates.factorTo(currency)) : undefined;
  });
  return prices.every((price) => price !== undefined) ? prices : undefined;
}

export const convert = (price: number, factor: number): number =>
  Math.min(Math.round(price * factor), Number.MAX_SAFE_INTEGER);

/** By currency, the prices that cannot be worked out exactly from the comparable ones. A product in one unconverted currency has none. */
export function priceListsOf(variants: readonly VariantRecord[], rates: Rates): [currency: string, prices: number[]][] {
  if (variants.every(({ currencyCode, prices }) => !prices && !rates.converts(currencyCode))) return [];
  const currencies = new Set(
    variants.flatMap(({ currencyCode, prices = [] }) => [currencyCode, ...prices.map((one) => one.currencyCode)]),
  );
  const isTold = (currency: string) =>
    currency === rates.currency ||
    (!rates.covers(currency) && variants.every((one) => shownPrice(one, rates.currency).currencyCode === currency));
  return [...currencies].flatMap((currency) => {
    const prices = isTold(currency) ? undefined : pricesIn(variants, currency, rates);
    return prices ? [[currency, prices]] : [];
  });
}

/** What decides the prices that a request is shown. */
interface PriceScope {
  channel: { currency?: string };
  rates: Rates;
  now: number;
}

/** In the currency where some of the variants have a price in it and the rest a rate, else in their main one. */
export function priceRangeOf(all: readonly Pricing[], { channel: { currency }, rates, now }: PriceScope) {
  const variants = all.map((variant) => variantAt(variant, now));
  const [first] = variants;
  if (!first) throw new Error('A price range needs a variant.');
  const isFurther =
    currency !== undefined &&
    currency !== first.currencyCode &&
    variants.some((one) => shownPrice(one, currency) !== one);
  const further = isFurther && pricesIn(variants, currency, rates);
  const prices = further || variants.map(({ price }) => price);
  return { min: Math.min(...prices), max: Math.max(...prices), currencyCode: further ? currency : first.currencyCode };
}
