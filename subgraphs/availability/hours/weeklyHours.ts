// Most hours name only weekdays, public holidays and clock times. The library takes a millisecond or more for each
// expression, and a search of a new week waits for all that are distinct, so these are worked out here.
import { DAY, HOUR, MINUTE } from '../../../platform/time.ts';

/** In milliseconds, with `to` exclusive. */
export interface Span {
  from: number;
  to: number;
}

export interface WeeklyRule {
  /** A bit for each weekday, as `getUTCDay` numbers them. */
  weekdays: number;
  onHolidays: boolean;
  /** From midnight. None where it is closed. */
  times: Span[];
}

const WEEKDAYS = ['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'];
const EVERY_WEEKDAY = 2 ** WEEKDAYS.length - 1;

const WEEKDAY = `(?:${WEEKDAYS.join('|')})`;
const DAYS = `${WEEKDAY}(?:-${WEEKDAY})?`;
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
