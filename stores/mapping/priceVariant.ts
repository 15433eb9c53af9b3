import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { readNumber, toMinorUnits } from '../../platform/money.ts';
import { momentsOf } from './dates.ts';
import type { Mapping, VariantDraft } from './Mapping.ts';
import type { Amount } from './PriceReader.ts';
import { isBlank } from './text.ts';

/** A variant's prices as its source writes them. Blank means not given. */
export interface PriceTexts {
  price: string;
  currency?: string;
  /** Added to `price` before any discount. They may be negative. */
  surcharges?: string[];
  /** A former price, beside a `price` that is already the reduced one. */
  compareAt?: string;
  /** A reduced price, which replaces `price` between its dates. */
  sale?: string;
  /** Discounts, as other ways to give the reduced price. Of several ways, the smallest reduction holds. */
  amountOff?: string;
  percentOff?: string;
  saleFrom?: string;
  saleTo?: string;
  /** A `saleTo` without a time is the start of that day, and not its end. */
  excludesLastDay?: boolean;
}

export type VariantPrice = Pick<VariantDraft, 'price' | 'compareAtPrice' | 'currencyCode' | 'scheduledPrices'>;

/** Many systems write a sale price of 0 for no sale, with or without a currency. */
export const isZero = (text: string): boolean => /^\D*0+([.,]0+)?\D*$/.test(text);

/** For a file whose format does not say what a sale price of 0 means. */
export function saleUnlessZero(text: string, mapping: Mapping): string {
  if (!isZero(text)) return text;
  mapping.warn('a sale price of 0 was taken to mean no sale');
  return '';
}

const given = (text = '') => (isBlank(text) || text.startsWith('0000-00-00') ? '' : text);

/** Works out what a shopper pays now, the higher price to show beside it, and when a sale changes the two. */
export function priceVariant(texts: PriceTexts, mapping: Mapping): VariantPrice {
  const { price, currency, compareAt = '', surcharges = [] } = texts;
  const discount = (text = '') => (isZero(text) ? '' : given(text));
  const [sale, amountOff, percentOff] = [given(texts.sale), discount(texts.amountOff), discount(texts.percentOff)];
  const isReduced = sale + amountOff + percentOff !== '';
  const window = isReduced ? saleWindow(texts, mapping) : undefined;
  // A sale that runs and never ends needs no regular price.
  const isPermanent = window !== undefined && window.start === undefined && window.end === undefined;
  const regular = mapping.prices.read(price === '' && isPermanent ? sale : price, currency);
  const { currencyCode } = regular;
  for (const surcharge of surcharges) regular.price += surchargeOf(surcharge, currencyCode, mapping);
  const usual = { price: regular.price, compareAtPrice: formerPrice(compareAt, regular, mapping) };
  if (!window) return { ...usual, currencyCode };

  const amountOf = (text: string) => mapping.prices.read(text, currencyCode).price;
  const salePrice = Math.max(
    sale === '' ? -1 : amountOf(sale),
    amountOff === '' ? -1 : regular.price - amountOf(amountOff),
    percentOff === '' ? -1 : lessPercent(regular.price, percentOff),
  );
  if (salePrice < 0) throw new InvalidInput('price', 'the discount is more than the price');
  if (salePrice >= regular.price) return { ...usual, currencyCode };

  const reduced = { price: salePrice, compareAtPrice: regular.price };
  const scheduledPrices = [
    ...(window.start ? [{ startsAt: window.start, ...reduced }] : []),
    ...(window.end ? [{ startsAt: window.end, ...usual }] : []),
  ];
  return { ...(window.start ? usual : reduced), currencyCode, ...(!isPermanent && { scheduledPrices }) };
}

function formerPrice(text: string, current: Amount, mapping: Mapping): number | undefined {
  if (isBlank(text)) return undefined;
  try {
    const { price } = mapping.prices.read(text, current.currencyCode);
    return price > current.price ? price : undefined;
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    mapping.warn(`the compare-at price was ignored: ${error.message}`);
    return undefined;
  }
}

function surchargeOf(text: string, currency: string, { prices }: Mapping): number {
  if (isBlank(text)) return 0;
  const { price } = prices.read(text.replace(/^[-−+]\s*/, ''), currency);
  return /^[-−]/.test(text) ? -price : price;
}

/** Rounds half up. */
function lessPercent(price: number, text: string): number {
  const number = text.replace(/\s*%$/, '').replace(',', '.');
  const digits = readNumber(number, '.');
  // In millionths of the price.
  const share = digits ? toMinorUnits(digits, 4) : Infinity;
  if (share > 1e6) throw new InvalidInput('price', `the discount ${quoted(text)} is not a percentage up to 100`);
  return Number((BigInt(price) * BigInt(1e6 - share) + 500_000n) / 1_000_000n);
}

/** Those of a sale's start and end that are still to come. Nothing for a sale that is over. */
function saleWindow(texts: PriceTexts, { now, timeZone }: Mapping): { start?: Date; end?: Date } | undefined {
  const [from, to] = [given(texts.saleFrom), given(texts.saleTo)];
  const refuse = (edge: 'start' | 'end', fault: string) =>
    new InvalidInput('price', `the sale's ${edge} ${quoted(edge === 'start' ? from : to)} ${fault}`);
  function readingsOf(date: string, edge: 'start' | 'end'): number[] {
    const moments = date === '' ? [] : momentsOf(date, timeZone, texts.excludesLastDay ? 'start' : edge);
    if (date !== '' && moments.length === 0) throw refuse(edge, 'is not a date: write it as YYYY-MM-DD');
    return moments;
  }
  /** A date that can be read two ways will do only where both are past. */
  function upcoming(moments: number[], edge: 'start' | 'end'): Date | undefined {
    const moment = moments.find((one) => one > now);
    if (moment === undefined) return undefined;
    if (moments.length > 1) throw refuse(edge, 'could have the day or the month first: write it as YYYY-MM-DD');
    return new Date(moment);
  }

  const [starts, ends] = [readingsOf(from, 'start'), readingsOf(to, 'end')];
  const end = upcoming(ends, 'end');
  if (to !== '' && !end) return undefined;
  const start = upcoming(starts, 'start');
  return start && end && end <= start ? undefined : { start, end };
}
