import { currenciesOf, exponentOf, readNumber } from '../../../../platform/money.ts';
import type { AskedPrice } from './Intent.ts';
import { phrase, type UnparsedText } from './words.ts';

const SMALL = [
  ...'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen'.split(' '),
  ...'sixteen seventeen eighteen nineteen'.split(' '),
];
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = new Map(Object.entries({ hundred: 100, thousand: 1000, grand: 1000 }));

const SIGNS_BY_WORD = new Map(
  Object.entries({
    ...{ dollar: '$', buck: '$', 'us dollar': 'USD', 'canadian dollar': 'CAD', 'australian dollar': 'AUD' },
    ...{ euro: 'EUR', pound: '£', quid: 'GBP', franc: 'fr', 'swiss franc': 'CHF', franken: 'CHF', yen: 'JPY' },
    ...{ yuan: 'CNY', rupee: 'rs', zloty: 'PLN', hryvnia: 'UAH', kronor: 'SEK', kroner: 'kr' },
  }),
);
/** Not every ISO code, since ALL, CUP, PEN, TOP and TRY are also words. */
const CODES =
  'usd eur gbp chf jpy cny cad aud nzd sek nok dkk isk pln czk huf ron bgn uah inr krw hkd sgd twd thb myr idr vnd pkr ' +
  'bdt brl mxn clp zar ngn kes egp aed sar qar kwd bhd omr jod ils';

const NUMERAL = `(?:${[...TENS, ...SMALL.toReversed()].join('|')})`;
const SCALE = `(?:${[...SCALES.keys()].join('|')})`;
const IN_WORDS = `(?:an? ${SCALE}|${NUMERAL})(?:[ -]${NUMERAL}|[ -]${SCALE}|(?<=${SCALE}) and ${NUMERAL}(?! ${SCALE})){0,5}`;

/** A currency's sign, code or name. */
const SIGN = String.raw`(?:(?:us|ca|au|nz|hk|[acrs])?\p{Sc}|(?:${CODES.replaceAll(' ', '|')}|(?:${[...SIGNS_BY_WORD.keys()].join('|')})s?|s?fr\.?|kr|rs\.?|zł|грн|円)(?!\p{L}))`;
export const NUMBER = String.raw`(?:\d{1,3}(?: \d00)+(?!\d)|\d+(?:[.,']\d+)*(?:k(?!\p{L})| ${SCALE}|\.-)?|${IN_WORDS})`;

/** What makes the number before it a measure, a count or a time, and no price. */
const UNIT = String.raw`\s?(?:%|°|"|(?:[cmk]?m|inch(?:es)?|ft|feet|foot|[km]?g|grams?|kilos?|lbs?|oz|ounces?|[mcd]?l|lit(?:er|re)s?|[mgt]b|[kmg]?hz|k?w|watts?|v|volts?|mah|mp|db|k?cal|calories|percent|proof|degrees|years?|yrs?|months?|weeks?|days?|hours?|minutes?|mins|miles?|stars?|people|persons?|players?|pieces?|pcs|packs?|pages|met(?:er|re)s?|gallons?|cups|servings|seats|ports|devices|adults|guests|lumens?|lm|fps|dpi|rpm|psi|mph|wh|abv|spf|carats?|[ap]\.?m|o'clock)(?!\p{L}))`;

/** The currencies that a match of SIGN can stand for. */
function currenciesCalled(sign: string): readonly string[] {
  return currenciesOf(SIGNS_BY_WORD.get(sign.toLowerCase().replace(/s$/, '')) ?? sign);
}

/** A match of NUMBER as digits with a decimal point. 1.500 is fifteen hundred, but for a currency with three decimals. */
export function amountOf(number: string, currency?: string): string | undefined {
  const [, written, scale = ''] = /^([\d., ']*\d)(?:\.-| ?(\p{L}*))$/u.exec(number.toLowerCase()) ?? [];
  if (written === undefined) return String(fromWords(number.toLowerCase()));
  const readings = [readNumber(written, '.'), readNumber(written, ',')].filter((one) => one !== undefined);
  const hasThousandths = currency !== undefined && exponentOf(currency) >= 3;
  const digits = readings.find(({ fraction }) => hasThousandths || fraction === '') ?? readings[0];
  if (!digits) return undefined;
  const zeros = scale === '' ? 0 : Math.log10(SCALES.get(scale) ?? 1000);
  const fraction = digits.fraction.padEnd(zeros, '0');
  return `${digits.whole}${fraction.slice(0, zeros)}.${fraction.slice(zeros)}`;
}

function fromWords(text: string): number {
  let [thousands, rest] = [0, 0];
  for (const word of text.split(/[ -]/)) {
    const scale = SCALES.get(word);
    if (scale === 1000) [thousands, rest] = [(rest || 1) * scale, 0];
    else if (scale) rest = (rest || 1) * scale;
    else rest += TENS.includes(word) ? 20 + 10 * TENS.indexOf(word) : Math.max(SMALL.indexOf(word), 0);
  }
  return thousands + rest;
}

const amount = (name: string) =>
  `(?:(?<${name}Sign>${SIGN}) ?)?(?<${name}>${NUMBER})(?: ?(?<${name}After>${SIGN}))?(?!${UNIT})`;
const A = amount('a');
const B = amount('b');

const ABOUT_PRICE = '(?:(?<topic>price[ds]?|costs?|costing|budget|spend|pay)(?: range)?(?::| is| of| at)? )?';
const NOT = "(?:no|not|nothing|(?:do|does)n'?t costs?) ";
const BELOW = '(?:under|below|(?:less|cheaper|lower) th[ae]n)';
const ABOVE = '(?:over|above|(?:more|more expensive|higher|greater) th[ae]n|exceeding)';
const ROUGHLY = 'around|about|roughly|approx(?:imately|\\.)?';
const LEEWAY = 0.2;

interface Form {
  pattern: RegExp;
  gives: 'range' | 'min' | 'max' | 'roughly';
  /** Its words also stand in names, as in "Air Max 90", so it needs a currency or a word about price. */
  isWeak?: boolean;
}

const form = (gives: Form['gives'], source: string, isWeak?: boolean): Form => ({
  pattern: phrase(ABOUT_PRICE + source),
  gives,
  isWeak,
});

/** The more a form says, the earlier it stands. */
const FORMS = [
  form('range', `between ${A} ?(?:and|&|to|[-–]) ?${B}`),
  form('range', `(?:in the )?${A} ?(?:to|[-–]) ?${B} (?:price )?range`),
  form('range', `(?:from ${A}|(?<=\\p{L} )(?<! ${SIGN} |^${SIGN} )(?=\\d+ to )${amount('c')}) ?(?:to|[-–]) ?${B}`),
  form('range', `${A} ?(?:to|[-–]) ?${B}`, true),
  form('max', `(?:${NOT}${ABOVE}|at most) ${A}`),
  form('min', `(?:${NOT}${BELOW}|at least|starting (?:at|from)) ${A}`),
  form(
    'max',
    `(?:${BELOW} |up ?to |within |max(?:imum)? (?:price|budget)(?::| is| of)? |maximum(?: of)? |[<≤]=? ?)${A}`,
  ),
  form('min', `(?:${ABOVE} |min(?:imum)? price(?::| is| of)? |minimum(?: of)? |[>≥]=? ?)${A}`),
  form('max', `${A} (?:or|and) (?:less|under|below|cheaper)(?! th[ae]n| ?${SIGN}| \\d)`),
  form('min', `${A} (?:or|and) (?:more|up|over|above|higher)(?! th[ae]n| to| ?${SIGN}| \\d)`),
  form('max', `max\\.?:? ${A}`, true),
  form('min', `(?:min\\.?:?|from) ${A}`, true),
  form('min', `${A}(?: ?\\+| min(?:imum)?| at least)`, true),
  form('roughly', `(?:(?:${ROUGHLY}) |~ ?)${A}`, true),
  form('max', `${A} budget`),
  form('max', `${A}(?: max(?:imum)?| tops| at most)?`, true),
];

/** After these a bare number is a size or an age. */
const MEASURED =
  /\b(?:sizes?|aged?|ages|length|width|height|weight|flex|spf|kids?|child(?:ren)?|(?:wo)?men|adults)\W*$/i;

/** "A 20 pound dumbbell" has no price, and "a dumbbell for 20 pounds" has. */
const BARE_WEIGHT = /^(?!around|about|max|min|from).*pounds?$/i;

/** Takes the bounds on price. A number is a price only by its currency or by the words around it. */
export function takePrice(query: UnparsedText, channelCurrency?: string): AskedPrice | undefined {
  let price: AskedPrice | undefined;
  for (const one of FORMS) {
    const found = query.take(one.pattern, (match) => {
      const bounds = read(match, one, channelCurrency);
      return (bounds?.min && price?.min) || (bounds?.max && price?.max) ? undefined : bounds;
    });
    if (found)
      price = { ...found, ...price, currencies: price?.currencies.length ? price.currencies : found.currencies };
  }
  return price;
}

function read(match: RegExpExecArray, { gives, isWeak }: Form, channelCurrency?: string): AskedPrice | undefined {
  const { groups = {}, 0: text } = match;
  const before = match.input.slice(0, match.index);
  const signs = ['a', 'b', 'c'].flatMap((name) => [groups[`${name}Sign`], groups[`${name}After`]]);
  // "$50 CAD" has two, and the code says more.
  const [currencies = []] = signs
    .flatMap((sign) => (sign ? [currenciesCalled(sign)] : []))
    .sort((a, b) => a.length - b.length);
  const isMoney = currencies.length > 0 || groups.topic !== undefined;
  if (!isMoney && (isWeak || MEASURED.test(before))) return undefined;
  if (!groups.topic && isWeak && BARE_WEIGHT.test(text) && !/\b(?:for|at) $/i.test(before)) return undefined;

  const [currency = channelCurrency] = currencies;
  const first = amountOf(groups.a ?? groups.c ?? '', currency);
  if (first === undefined) return undefined;
  if (gives === 'roughly') return { min: first, max: first, leeway: LEEWAY, currencies };
  if (gives !== 'range') return { [gives]: first, currencies };
  const second = amountOf(groups.b ?? '', currency);
  if (second === undefined) return undefined;
  if (Number(first) <= Number(second)) return { min: first, max: second, currencies };
  // In "iPhone 15 - $10" the first number is part of a name.
  return isWeak ? undefined : { min: second, max: first, currencies };
}
