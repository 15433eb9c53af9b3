import { InvalidInput, SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import {
  currenciesOf,
  type DecimalMark,
  decimalMarkOf,
  type Digits,
  parseAmount,
  splitPrice,
} from '../../platform/money.ts';

/** A whole number that stands for so many decimals. It stays text, since it may have more digits than a number keeps. */
export function placePoint(digits: string, decimals: number): Digits {
  const padded = digits.padStart(decimals + 1, '0');
  const point = padded.length - decimals;
  return { whole: padded.slice(0, point), fraction: padded.slice(point) };
}

/** For a `PriceReader`. With four decimals at least, since 1.250 can be read as a thousand and more. */
export function asDecimal(digits: string, decimals: number): string {
  const { whole, fraction } = placePoint(digits, decimals);
  return `${whole}.${fraction.padEnd(4, '0')}`;
}

const CURRENCY_SETTING = "--currency, or the store's `currency` in the config";

/** The store's word that a variant or a product cannot be bought. Unlike a bad record, it leaves no old price standing. */
export class NotForSale extends InvalidInput {
  constructor(reason: string) {
    super('price', reason);
  }
}

/** Not for sale, and also listed as a problem, since the source may not have meant it. */
export class MissingPrice extends NotForSale {}

/** Nothing tells the currency of a source's prices. A caller can ask for it, and read the source again. */
export class UnknownCurrency extends SetupError {
  constructor(
    /** Those that the prices' sign can stand for, if they have one. */ readonly candidates: readonly string[],
  ) {
    const why =
      candidates.length > 0 ? `could be in ${candidates.slice(0, 2).join(' or ')}, among others` : 'name no currency';
    super(`The prices ${why}. Say which it is with ${CURRENCY_SETTING}.`);
  }
}

export interface Amount {
  price: number;
  currencyCode: string;
}

interface PriceReaderOptions {
  /** For prices that name none. */
  currency?: string;
  /** For where no other price names one either. */
  defaultCurrency?: string;
  /** The one that the format prescribes, if it does. */
  decimalMark?: DecimalMark;
  /** Hears what was assumed. The same message can come many times. */
  onAssumption: (message: string) => void;
}

/** Reads the prices of one source, and lets those that are clear settle those that are not. */
export class PriceReader {
  private readonly marks = new Set<DecimalMark>();
  private readonly named = new Set<string>();
  private hasKnownCurrency = false;

  constructor(private readonly options: PriceReaderOptions) {}

  /** Learns the source's decimal mark and currency from one of its prices. */
  observe(text: string): void {
    const { number, signs } = splitPrice(text);
    const mark = decimalMarkOf(number);
    if (mark !== undefined) this.marks.add(mark);
    for (const [code, other] of signs.map(currenciesOf)) if (code !== undefined && !other) this.named.add(code);
  }

  /** `stated` is the code or sign that the source gives apart from the price, as in a currency column. */
  read(text: string, stated = ''): Amount {
    if (text === '') throw new MissingPrice('the price is blank');
    const { number, signs } = splitPrice(text);
    const currencyCode = this.currencyOf(text, signs, stated);
    this.hasKnownCurrency = true;
    const onRounded = () => this.options.onAssumption(`Prices with more decimals than ${currencyCode} were rounded.`);
    try {
      return { price: parseAmount(number, currencyCode, { decimalMark: this.markOf(text), onRounded }), currencyCode };
    } catch (error) {
      throw error instanceof InvalidInput ? new InvalidInput('price', `the price ${error.message}`) : error;
    }
  }

  /** The one that the source's prices prove, or else that its format prescribes. */
  get decimalMark(): DecimalMark | undefined {
    if (this.marks.size !== 1) return this.options.decimalMark;
    return this.marks.has('.') ? '.' : ',';
  }

  /** The main one of the currencies that a source has prices in. */
  choose(currencies: readonly string[]): string {
    const { currency = '' } = this.options;
    const [only = currency, other] = currencies;
    if (other === undefined) return only;
    if (currencies.includes(currency)) return currency;
    if (currency === '') throw new UnknownCurrency(currencies);
    throw new SetupError(
      `The prices are in ${currencies.join(', ')}, and not in ${currency}. Choose one with ${CURRENCY_SETTING}.`,
    );
  }

  private markOf(text: string): DecimalMark | undefined {
    return this.decimalMark ?? (/^[$£₹] ?\d+,/.test(text) ? '.' : undefined);
  }

  private currencyOf(text: string, signs: string[], stated: string): string {
    const [only = this.options.defaultCurrency, another] = this.named;
    const fallback = this.options.currency ?? (another === undefined ? only : undefined);
    const given = stated === '' ? signs : [...signs, stated];
    if (given.length === 0) return fallback ?? this.refuseToGuess(text, []);

    const refuse = (message: string) => new InvalidInput('price', message);
    const unknown = given.find((sign) => currenciesOf(sign).length === 0);
    if (unknown === stated) throw refuse(`${quoted(stated)} is not an ISO 4217 currency code, such as USD`);
    if (unknown !== undefined) throw refuse(`the price ${quoted(text)} is not an amount with a known currency`);

    const fitting = given.map(currenciesOf).reduce((left, right) => left.filter((code) => right.includes(code)));
    const [first, second] = fitting;
    if (first === undefined) throw refuse(`the price ${quoted(text)} does not agree with ${given.at(-1) ?? ''}`);
    if (second === undefined) return first;
    if (fallback !== undefined && fitting.includes(fallback)) return fallback;
    if (first === 'GBP') return first;
    return this.refuseToGuess(text, fitting);
  }

  /** Once other prices have had a currency, the fault is this one's and not the whole source's. */
  private refuseToGuess(text: string, candidates: readonly string[]): never {
    if (!this.hasKnownCurrency && this.options.currency === undefined) throw new UnknownCurrency(candidates);
    const why =
      candidates.length > 0 ? `could be in ${candidates.slice(0, 2).join(' or ')}, among others` : 'names no currency';
    throw new InvalidInput('price', `the price ${quoted(text)} ${why}: say which with ${CURRENCY_SETTING}`);
  }
}
