import currencyCodes from 'currency-codes';
import { z } from 'zod';
import { InvalidInput } from './errors.ts';
import { quoted } from './messages.ts';

// ISO 4217's own table: Intl gives other exponents for some currencies.
const exponents = new Map(currencyCodes.data.map(({ code, digits }) => [code, digits]));

export const isCurrency = (code: string): boolean => exponents.has(code);

/** How many decimals the minor unit stands for: 2 for USD, 0 for JPY, 3 for KWD. */
export function exponentOf(currency: string): number {
  const exponent = exponents.get(currency);
  if (exponent === undefined) throw new RangeError(`${currency} is not an ISO 4217 currency code`);
  return exponent;
}

export const currencyCode = z
  .string()
  .trim()
  .toUpperCase()
  .refine(isCurrency, {
    error: ({ input }) => `${JSON.stringify(input)} is not an ISO 4217 currency code, such as USD`,
  });

export type DecimalMark = '.' | ',';

/** A number kept as digits, so that no floating point touches it. */
export interface Digits {
  whole: string;
  fraction: string;
}

// Groups of two are India's: 1,23,456.
const patterns = {
  '.': /^(\d*|[1-9]\d{0,2}([, '])(?:\d{2,3}\2)*\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([. '])(?:\d{2,3}\2)*\d{3})(?:,(\d*))?$/,
};

/** Reads an unsigned number with the given decimal mark, or gives nothing where it cannot be one. */
export function readNumber(text: string, mark: DecimalMark): Digits | undefined {
  if (/^\d*$/.test(text)) return text === '' ? undefined : { whole: text, fraction: '' };
  const [, mantissa = text, exponent = '0'] = /^(\d[\d.,]*)e([+-]?\d{1,2})$/i.exec(text) ?? [];
  const [, grouped = '', separator, fraction = ''] = patterns[mark].exec(mantissa) ?? [];
  if (grouped === '' && fraction === '') return undefined;
  if (separator !== undefined && mantissa !== text) return undefined;
  const whole = separator === undefined ? grouped : grouped.replaceAll(separator, '');
  if (mantissa === text) return { whole, fraction };

  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  return { whole: digits.slice(0, Math.max(point, 0)), fraction: digits.slice(Math.max(point, 0)) };
}

/** The mark that a number proves its writer uses: 4,20 and 1.299.000 prove a comma, 12 and 1.299 prove nothing. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const point = readNumber(text, '.') !== undefined;
  if (point === (readNumber(text, ',') !== undefined)) return undefined;
  return point ? '.' : ',';
}

interface AmountOptions {
  /** Settles numbers such as 1.299, which can be read both ways. */
  decimalMark?: DecimalMark;
  /** Called where digits beyond the minor unit were rounded off. */
  onRounded?: () => void;
}

/**
 * Reads a number, written with either decimal mark and any grouping, into minor units.
 *
 *     parseAmount('1.299,50', 'EUR'); // 129950
 *     parseAmount('1.299', 'EUR'); // throws InvalidInput: it can be read both ways
 */
export function parseAmount(text: string, currency: string, { decimalMark, onRounded }: AmountOptions = {}): number {
  const refuse = (reason: string) => new InvalidInput('price', `${quoted(text)} ${reason}`);
  const exponent = exponentOf(currency);
  const point = readNumber(text, '.');
  const comma = readNumber(text, ',');
  const twoWays = point !== undefined && comma !== undefined && point.whole !== comma.whole;

  let digits = point ?? comma;
  if (twoWays) {
    const [grouped, decimal] = point.fraction === '' ? [point, comma] : [comma, point];
    if (exponent === 0) digits = grouped;
    else if (decimalMark !== undefined) digits = decimalMark === '.' ? point : comma;
    else if (exponent >= 3 && decimal === point) digits = point;
    else {
      const small = `${decimal.whole}.${decimal.fraction}`;
      throw refuse(`could be ${grouped.whole} or ${small}: write it with two decimals, or without the separator`);
    }
  }
  if (digits === undefined) throw refuse(/^[^\d]{0,6}[-−(].*\d/.test(text) ? 'is negative' : 'is not an amount');

  if (/[1-9]/.test(digits.fraction.slice(exponent))) {
    // Here the extra digits more likely mean another currency, or a thousands separator, than a fraction of a cent.
    if (twoWays || exponent === 0) throw refuse(`has more decimals than ${currency}, which has ${exponent}`);
    onRounded?.();
  }
  const amount = toMinorUnits(digits, exponent);
  if (!Number.isSafeInteger(amount)) throw refuse('is too large');
  return amount;
}

/** Rounds half up. */
export function toMinorUnits({ whole, fraction }: Digits, exponent: number): number {
  const roundsUp = (fraction[exponent] ?? '0') >= '5';
  return Number(whole + fraction.slice(0, exponent).padEnd(exponent, '0')) + (roundsUp ? 1 : 0);
}

/** A whole amount that stands for `from` decimals, as one that stands for `to`. Rounds half away from zero. */
export function rescale(amount: number, from: number, to: number): number {
  if (amount < 0) return 0 - rescale(-amount, from, to);
  const digits = String(amount).padStart(from, '0');
  const point = digits.length - from;
  return toMinorUnits({ whole: digits.slice(0, point), fraction: digits.slice(point) }, to);
}

const signs = new Map(
  Object.entries({
    $: 'USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP BRL JMD TTD BBD BSD BZD BMD KYD XCD FJD NAD GYD SRD BND',
    '£': 'GBP EGP GIP FKP SHP LBP SYP SSP',
    '¥': 'JPY CNY',
    kr: 'SEK NOK DKK ISK',
    rs: 'INR PKR LKR NPR MUR',
    fr: 'CHF XOF XAF XPF',
    元: 'CNY TWD',
    ...{ '€': 'EUR', euro: 'EUR', euros: 'EUR', sfr: 'CHF', zł: 'PLN', kč: 'CZK', ft: 'HUF', lei: 'RON' },
    ...{ '₺': 'TRY', tl: 'TRY', '₽': 'RUB', руб: 'RUB', '₴': 'UAH', грн: 'UAH', '₪': 'ILS', '₦': 'NGN', r: 'ZAR' },
    ...{ '₹': 'INR', '₩': 'KRW', 원: 'KRW', 円: 'JPY', '₫': 'VND', đ: 'VND', '฿': 'THB', '₱': 'PHP', '৳': 'BDT' },
    ...{ us$: 'USD', ca$: 'CAD', c$: 'CAD', au$: 'AUD', a$: 'AUD', nz$: 'NZD', hk$: 'HKD', s$: 'SGD', nt$: 'TWD' },
    ...{ mx$: 'MXN', r$: 'BRL', rp: 'IDR', rm: 'MYR', kd: 'KWD', ksh: 'KES' },
  }).map(([sign, codes]) => [sign, codes.split(' ')]),
);

/** The currencies that a code or sign can stand for, the best known first. None where it is neither. */
export function currenciesOf(sign: string): readonly string[] {
  const code = sign.toUpperCase();
  return isCurrency(code) ? [code] : (signs.get(sign.toLowerCase().replace(/\.$/, '')) ?? []);
}

/** Parts a price as people write it, such as "€ 1.299,–" or "$5 CAD", into its number and its currency's signs. */
export function splitPrice(text: string): { number: string; signs: string[] } {
  if (/^[\d.,]*$/.test(text)) return { number: text, signs: [] };
  const plain = text
    .normalize('NFKC')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[’`]/g, "'")
    .replaceAll('٫', '.')
    .replaceAll('٬', ',')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?<=\d)([.,])[-–—]{1,2}/, '$100')
    .trim();
  const [, before = '', number = plain, after = ''] =
    /^(\p{L}{1,5}\.|\p{L}{0,5} ?\p{Sc}?) ?([.,]?\d(?:[\d.,' ]{0,60}\d)?(?:[eE][+-]?\d+)?) ?(\p{Sc}? ?\p{L}{0,5}\.?)$/u.exec(
      plain,
    ) ?? [];
  const parts = [before, after].flatMap((side) => (currenciesOf(side).length > 0 ? side : side.split(/ |(?=\p{Sc})/u)));
  return { number, signs: parts.filter((sign) => sign !== '' && sign !== '.') };
}
