import { Temporal } from 'temporal-polyfill';
import { loadPackage } from '../../../../platform/loadPackage.ts';
import type { SearchSort } from '../../generated/schema.ts';
import { phrase, type UnparsedText } from './words.ts';

const OPEN = 'open(?:ed)?|available|deliver(?:y|ed|s|ing)?|pick(?:ed)? ?-?up|collect(?:ion)?|take-?(?:away|out)|ready';
const WEEKDAY = '(?:mon|tues|wednes|thurs|fri|satur|sun)day';
const MONTH =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|(?:oct|nov|dec)(?:ober|ember)?)';
const ORDINAL = String.raw`\d{1,2}(?:st|nd|rd|th)?`;
const DATE = String.raw`\d{4}-\d\d-\d\d|(?:${MONTH} ${ORDINAL}|(?:the )?${ORDINAL} (?:of )?${MONTH})(?:,? 20\d\d)?`;
const HOURS_BY_PART = new Map(Object.entries({ morning: 9, lunch: 12, afternoon: 15, evening: 19, night: 20 }));
const PART = `(?:(?: in the| at| for)? (?<part>${[...HOURS_BY_PART.keys()].join('|')}))?`;

const CUE = phrase(OPEN);
const SOON = phrase(String.raw`in (?:\d{1,3}|an?|one|two|three|half an) (?:hours?|min(?:ute)?s?)`);
const NEAR_DAY = phrase(
  `(?<after>(?:the )?day after )?(?<day>today|tonight|tomorrow|this(?= (?:morning|afternoon|evening)))${PART}`,
);
const NAMED_DAY = phrase(
  `(?<!(?:black|cyber|good) )(?:(?<lead>on |by |(?=this |next ))|)(?<day>(?:this |next )?${WEEKDAY}|(?:this|next) weekend|${DATE})${PART}`,
);
const CLOCK = phrase(
  String.raw`(?<lead>(?:at|around|by|after|until|@) ?)?(?<time>\d{1,2}(?:[:.]\d\d)? ?[ap]\.?m\.?|\d{1,2}:\d\d|(?<=at )(?:\d{1,2}(?: o'clock)?|midnight)|noon)`,
);

type Groups = Partial<Record<string, string>>;

/**
 * Takes the moment to be open at. The library is given only what is surely a day or a time: left to itself it finds one
 * in "sun cream", "midnight blue" and "Black Friday".
 */
export function takeTime(query: UnparsedText, now: number, timeZone: string): number | undefined {
  const today = Temporal.Instant.fromEpochMilliseconds(now).toZonedDateTimeISO(timeZone);
  const reference = { instant: new Date(now), timezone: today.offsetNanoseconds / 60e9 };
  const parse = (text: string) =>
    loadPackage('chrono-node/en').casual.parse(text, reference, { forwardDate: true })[0]?.start;
  const isCued = query.has(CUE);

  const soon = isCued ? query.take(SOON, ([text]) => parse(text)?.date().getTime()) : undefined;
  const readDay = ({ day = '', part, after }: Groups) => {
    const found = parse(/^(this|tonight)$/i.test(day) ? 'today' : day);
    const year = found?.get('year');
    const month = found?.get('month');
    const date = found?.get('day');
    if (!year || !month || !date) return undefined;
    const usualHour = HOURS_BY_PART.get(/^tonight$/i.test(day) ? 'night' : (part?.toLowerCase() ?? ''));
    const isWeekly = new RegExp(`^${WEEKDAY}$`, 'i').test(day);
    return { date: new Temporal.PlainDate(year, month, date).add({ days: after ? 1 : 0 }), usualHour, isWeekly };
  };
  const hasClock = query.has(CLOCK);
  const day =
    query.take(NEAR_DAY, ({ groups = {} }) => readDay(groups)) ??
    query.take(NAMED_DAY, ({ groups = {} }) =>
      isCued || hasClock || groups.lead !== undefined ? readDay(groups) : undefined,
    );
  const clock = query.take(CLOCK, ({ groups: { lead, time = '' } = {} }) => {
    const isPlain = /[ap]\.?m|noon/i.test(time);
    if (!day && !isCued && !(lead && isPlain)) return undefined;
    const found = parse(`at ${time}`);
    const hour = found?.get('hour');
    const minute = found?.get('minute') ?? 0;
    if (hour == null) return undefined;
    if (/midnight/i.test(time)) return { hour: 24, minute };
    // Nobody shops at 7 in the morning without saying so.
    const isLater = day?.usualHour === undefined ? hour < 8 : day.usualHour > 12;
    return { hour: !isPlain && !time.startsWith('0') && hour < 12 && isLater ? hour + 12 : hour, minute };
  });
  if (soon === undefined && !day && !clock) return undefined;
  query.drop(CUE);
  if (soon !== undefined) return soon;

  const date = day?.date ?? today.toPlainDate();
  const { hour, minute } = clock ?? { hour: day?.usualHour ?? 12, minute: 0 };
  const moment = (days: number) =>
    date.toPlainDateTime().add({ days, hours: hour, minutes: minute }).toZonedDateTime(timeZone).epochMilliseconds;
  if (!clock && date.equals(today.toPlainDate())) return day?.usualHour === undefined ? now : Math.max(moment(0), now);
  if (moment(0) >= now) return moment(0);
  return moment(day ? (day.isWeekly ? 7 : 0) : 1);
}

const SORTS: [RegExp, SearchSort][] = [
  [phrase('cheapest(?: first)?|least expensive|lowest[ -]priced?'), 'PRICE_ASC'],
  [phrase('most expensive|priciest|highest[ -]priced?'), 'PRICE_DESC'],
  [phrase('newest|latest'), 'NEWEST'],
  [phrase('most popular|best[ -]?sell(?:ing|ers?)|top[ -]sell(?:ing|ers?)'), 'POPULARITY'],
];

export function takeSort(query: UnparsedText): SearchSort | undefined {
  return SORTS.find(([pattern]) => query.drop(pattern))?.[1];
}

const REDUCED =
  'on (?:sale|(?:special )?offer|clearance|discount|promo(?:tion)?)|discounted|marked[ -]down|reduced(?: in)? prices?|reduced(?= *(?:[,;.]|$))|(?:with|at) a discount';
const NOT_ON_SALE = phrase(
  `(?:not|non|no|nothing|except|excluding|without)[ -](?:${REDUCED}|sale|clearance)(?: items)?|full[ -]priced?`,
);
const ON_SALE = phrase(REDUCED);
const SALE_NOUN = phrase('(?:in (?:the )?)?(?<!for )(?<noun>sale|clearance|deals|discounts?|bargains)');
const SHARE_OFF = phrase(
  String.raw`(?:(?:at least|over|up to) )?\d+ ?(?:%|percent) (?:off|discount)|half[ -](?:price|off)`,
);

/** `unused` is what the filter cannot express. A bare "sale" is left for a category of that name, if there is one. */
export function takeSale(
  query: UnparsedText,
  isCategory: (name: string) => boolean,
): { onSale?: true; unused: string[] } {
  const refusals = query.takeAll(NOT_ON_SALE);
  const shares = query.takeAll(SHARE_OFF);
  const isAsked = query.drop(ON_SALE);
  const noun = query.take(SALE_NOUN, ({ groups: { noun = '' } = {} }) => (isCategory(noun) ? undefined : noun));
  return { onSale: isAsked || noun !== undefined || shares.length > 0 || undefined, unused: [...refusals, ...shares] };
}

const SOLD_OUT = '(?:sold[ -]out|out[ -]of[ -]stock|unavailable)(?: ones| items| products)?';
const IN_STOCK = phrase(
  `(?:not|no|exclud(?:e|ing)|except|without|hide) ${SOLD_OUT}|(?:currently |only )?(?:in[ -]?stock|available)(?: right now| now| only)?|(?:currently|still) open|open (?:right )?now`,
);
const ANY_STOCK = phrase(
  `in[ -]?stock or not|(?:(?:includ(?:e|ing)|incl\\.?|even(?: if| when)?|also|or)(?: it'?s| they'?re)? )?(?:${SOLD_OUT}|not in stock)(?: too)?`,
);
const NO_STOCK_NEEDED = phrase('in[ -]?stock or not|not in stock');

/** True for only what can be bought, false for what is sold out too. */
export function takeStock(query: UnparsedText): boolean | undefined {
  if (!query.has(NO_STOCK_NEEDED) && query.drop(IN_STOCK)) return true;
  return query.drop(ANY_STOCK) ? false : undefined;
}
