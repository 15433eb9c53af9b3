import OpeningHours, { type nominatim_object as Place } from 'opening_hours';
import { InvalidInput, messageOf } from '../../../platform/errors.ts';
import { DAY, HOUR, MINUTE } from '../../../platform/time.ts';
import type { Schedule } from './Schedule.ts';

// These work on an expression as opening_hours prints it: times are HH:MM, a comma in a list has no space after it,
// and one between rules has.

const WEEKDAY = 'Mo|Tu|We|Th|Fr|Sa|Su';

/** Only that a rule has a comment matters, and its text could be taken for syntax. */
const blankComments = (expression: string): string => expression.replace(/"[^"]*"/g, '"comment"');

const namesHolidays = (expression: string): boolean => /\b[PS]H\b/.test(expression);

const namesSunTimes = (expression: string): boolean => /\b(?:sunrise|sunset|dawn|dusk)\b/.test(expression);

/** `10:00-23:00+` is sure only until 23:00, and `17:00+` is taken to last the day. The library would guess at both. */
const closeOpenEnds = (expression: string): string =>
  expression.replace(/(-\d\d:\d\d)\+/g, '$1').replace(/(\d\d:\d\d)\+/g, '$1-24:00');

/** People write `23:59` for "until midnight", which would otherwise close the day's last slot. */
const endAtMidnight = (expression: string): string => expression.replaceAll('-23:59', '-24:00');

/** The expression for a place that has no holidays of a kind. The library has no such place. */
function withoutHolidays(expression: string, kind: 'SH' | '[PS]H'): string {
  const holiday = String.raw`${kind}(?: [+-]\d+ days?)?`;
  const rules = expression
    .replace(new RegExp(`${holiday},(?=[PS]H|${WEEKDAY})`, 'g'), '')
    .replace(new RegExp(`(?<=PH|${WEEKDAY}|\\]|days?),${holiday}`, 'g'), '')
    .split(/(?=; |, | \|\| )/)
    .filter((rule) => !new RegExp(`\\b${kind}\\b`).test(rule));
  return rules.join('').replace(/^(?:; |, | \|\| )/, '') || 'off';
}

/** The library reads coordinates only where they are strings. */
const place = (address: Place['address']): Place => ({ lat: 0, lon: 0, address });

/** Has both kinds of holiday, so that any valid expression parses there. */
const ANYWHERE = place({ country_code: 'de', state: 'Bayern' });

/** Finding a region by its name means working out a year of its holidays. */
const places = new Map<string, Place>();

/** Throws `InvalidInput`, or the library's string. */
export function parseHours({ openingHours, timeZone, country, region }: Schedule): OpeningHours {
  const placeKey = JSON.stringify([country, region]);
  // Parsing is the main cost, and one is enough where the place has served before and nothing has to be rewritten.
  const known = places.get(placeKey);
  const inPlace = known && tryToParse(openingHours, known);
  const parsed = inPlace ?? new OpeningHours(openingHours, ANYWHERE);
  const printed = blankComments(parsed.prettifyValue());
  if (namesSunTimes(printed)) {
    throw new InvalidInput('openingHours', 'sunrise, sunset, dawn and dusk need coordinates: give clock times');
  }
  const expression = endAtMidnight(closeOpenEnds(printed));
  if (expression === printed && (inPlace || !namesHolidays(expression))) return parsed;
  if (!namesHolidays(expression)) return new OpeningHours(expression);
  if (country === undefined) return parseWithoutCountry(expression, timeZone);

  const where = known ?? locate(country.toLowerCase(), region);
  places.set(placeKey, where);
  try {
    return new OpeningHours(expression, where);
  } catch (error) {
    const kind = /no holidays \((\w+)\)/.exec(messageOf(error))?.[1];
    if (kind === undefined) throw error;
    const name = region === undefined ? country : `${region}, ${country}`;
    throw new InvalidInput('country', `no ${kind === 'SH' ? 'school' : 'public'} holidays are known for ${name}`);
  }
}

/** Goes by the national public holidays of the zone's country. School holidays need a region, so there are none. */
function parseWithoutCountry(expression: string, timeZone: string): OpeningHours {
  const country = countryOf(timeZone);
  const national =
    country === undefined ? undefined : tryToParse(withoutHolidays(expression, 'SH'), locate(country, undefined));
  return national ?? new OpeningHours(withoutHolidays(expression, '[PS]H'));
}

let countriesByZone: Map<string, string> | undefined;

/** In lower case. Undefined for a zone such as UTC. */
export function countryOf(timeZone: string): string | undefined {
  const letters = 'abcdefghijklmnopqrstuvwxyz'.split('');
  countriesByZone ??= new Map(letters.flatMap((first) => letters.flatMap((second) => zonesOf(first + second))));
  return (
    countriesByZone.get(timeZone) ??
    countriesByZone.get(new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone)
  );
}

function zonesOf(country: string): [zone: string, country: string][] {
  // Node 20 has the property, and later versions the method.
  const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?: () => string[] | undefined } = new Intl.Locale(
    `und-${country}`,
  );
  // A code that is no longer in use stands for its successor.
  if (locale.region?.toLowerCase() !== country) return [];
  return (locale.getTimeZones?.() ?? locale.timeZones ?? []).map((zone) => [zone, country]);
}

function tryToParse(expression: string, where: Place): OpeningHours | undefined {
  try {
    return new OpeningHours(expression, where);
  } catch {
    return undefined;
  }
}

/** The library has no list of regions, and silently takes a misspelt one for the whole country. */
function locate(country: string, region: string | undefined): Place {
  const whole = place({ country_code: country, state: '' });
  if (region === undefined) return whole;

  const asked = new Set<string>();
  const address = {
    country_code: country,
    'ISO3166-2-lvl4': region,
    // It asks for the name only where the code is unknown to it.
    get state() {
      asked.add('state');
      return region;
    },
  };
  const where = place(address);
  new OpeningHours('24/7', where);
  if (!asked.has('state') || holidaysOf(where) !== holidaysOf(whole)) return where;
  throw new InvalidInput(
    'region',
    `no holidays of its own are known for ${region}: give its ISO 3166-2 code, such as DE-BY, or leave it out`,
  );
}

function holidaysOf(where: Place): string {
  const year = new Date().getFullYear();
  const days = ['PH', 'SH'].map((kind) => {
    try {
      return new OpeningHours(kind, where).getOpenIntervals(new Date(year, 0), new Date(year, 11, 31));
    } catch {
      return [];
    }
  });
  return JSON.stringify(days);
}

// Most hours name only weekdays, public holidays and clock times. The library takes a millisecond or more for each
// expression, and a search of a new week waits for all that are distinct, so these are worked out here.

/** In milliseconds, with `to` exclusive. */
export interface Span {
  from: number;
  to: number;
}

interface WeeklyRule {
  /** A bit for each weekday, as `getUTCDay` numbers them. */
  weekdays: number;
  onHolidays: boolean;
  /** From midnight. None where it is closed. */
  times: Span[];
}

const WEEKDAYS = ['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'];
const EVERY_WEEKDAY = 2 ** WEEKDAYS.length - 1;

const DAYS = `(?:${WEEKDAY})(?:-(?:${WEEKDAY}))?`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIMES = `${CLOCK}-(?:${CLOCK}|24:00)`;
const RULE = new RegExp(`^(?:(PH|${DAYS}(?:,${DAYS})*(?:,PH)?) )?(off|closed|${TIMES}(?:,${TIMES})*)$`);

/** Nothing for an expression that has anything else, and so is the library's. */
export function parseWeekly(expression: string): WeeklyRule[] | undefined {
  const rules: WeeklyRule[] = [];
  for (const text of expression.split(/; ?/)) {
    const [, days, hours] = RULE.exec(text) ?? [];
    // The library lets a later rule with no days add to those before it.
    if (hours === undefined || (days === undefined && rules.length > 0)) return undefined;
    const times = hours.includes(':') ? hours.split(',').map(spanOf) : [];
    const selectors = days?.split(',');
    const onHolidays = selectors?.includes('PH') ?? false;
    if (times.some(({ from, to }) => to - from === DAY && from > 0)) return undefined;
    if (onHolidays && times.some(({ to }) => to > DAY)) return undefined;
    const weekdays = selectors?.reduce((bits, one) => (one === 'PH' ? bits : bits | weekdaysOf(one)), 0);
    rules.push({ weekdays: weekdays ?? EVERY_WEEKDAY, onHolidays, times });
  }
  return rules;
}

function spanOf(text: string): Span {
  const [from = 0, to = 0] = text
    .replace('-23:59', '-24:00')
    .split('-')
    .map((clock) => Number(clock.slice(0, 2)) * HOUR + Number(clock.slice(3)) * MINUTE);
  return { from, to: to > from ? to : to + DAY };
}

function weekdaysOf(range: string): number {
  const [first = 0, last = first] = range.split('-').map((name) => WEEKDAYS.indexOf(name));
  let bits = 1 << last;
  for (let day = first; day !== last; day = (day + 1) % WEEKDAYS.length) bits |= 1 << day;
  return bits;
}

/** The open times between two midnights, by their starts. A rule replaces all that earlier ones said of its days. */
export function weeklySpans(rules: readonly WeeklyRule[], { from, to }: Span, holidays: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (let midnight = from; midnight < to; midnight += DAY) {
    const weekday = new Date(midnight).getUTCDay();
    const isHoliday = holidays.some((holiday) => holiday.from <= midnight && midnight < holiday.to);
    let open: Span[] = [];
    for (const { weekdays, onHolidays, times } of rules) {
      if (weekdays & (1 << weekday) || (onHolidays && isHoliday))
        open = times.map((time) => ({ from: time.from, to: Math.min(time.to, DAY) }));
      if (weekdays & (1 << ((weekday + 6) % WEEKDAYS.length)))
        for (const time of times) if (time.to > DAY) open.push({ from: 0, to: time.to - DAY });
    }
    spans.push(...open.map((span) => ({ from: midnight + span.from, to: midnight + span.to })));
  }
  return spans.sort((a, b) => a.from - b.from);
}
