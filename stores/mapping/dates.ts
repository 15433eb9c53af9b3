import type { Chrono } from 'chrono-node/en';
import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { loadPackage } from '../../platform/loadPackage.ts';
import { quoted } from '../../platform/messages.ts';
import { MINUTE } from '../../platform/time.ts';
import type { Mapping } from './Mapping.ts';

const isoInstant = z.iso.datetime({ offset: true });
let chronos: { dayFirst: Chrono; monthFirst: Chrono } | undefined;

function createParsers() {
  const { Chrono, configuration } = loadPackage('chrono-node/en');
  const strict = (isDayFirst: boolean) => new Chrono(configuration.createConfiguration(true, isDayFirst));
  return { dayFirst: strict(true), monthFirst: strict(false) };
}

/**
 * Every moment that a date can mean: none where it is impossible, and two for 01/02/2026.
 * A day without a time stands for its start, or with the edge `end` for the midnight that ends it.
 */
export function momentsOf(text: string, timeZone = 'UTC', edge: 'start' | 'end' = 'start'): number[] {
  // What APIs give, at a hundredth of the cost.
  if (isoInstant.safeParse(text).success) return [Date.parse(text)];
  // The parser would guess a century, and takes long over long text.
  if (!/\d{4}/.test(text) || text.length > 60) return [];
  const { dayFirst, monthFirst } = (chronos ??= createParsers());
  // No country writes the month first with dots.
  const parsers = /^\d{1,2}[-/ ]\d{1,2}[-/ ]/.test(text) ? [dayFirst, monthFirst] : [dayFirst];
  const moments = parsers.flatMap((parser) => {
    const [result] = parser.parse(text);
    // Of 2026-03-01 99:99 it reads the day and leaves the rest.
    if (result?.text !== text || result.end || !result.start.isCertain('year')) return [];
    const { start } = result;
    const part = (name: Parameters<typeof start.get>[0]) => start.get(name) ?? 0;
    const day = new Temporal.PlainDate(part('year'), part('month'), part('day'));
    if (!start.isCertain('hour'))
      return day.add({ days: edge === 'end' ? 1 : 0 }).toZonedDateTime(timeZone).epochMilliseconds;
    const time = day.toPlainDateTime({ hour: part('hour'), minute: part('minute'), second: part('second') });
    if (!start.isCertain('timezoneOffset')) return time.toZonedDateTime(timeZone).epochMilliseconds;
    return time.toZonedDateTime('UTC').epochMilliseconds - part('timezoneOffset') * MINUTE;
  });
  return [...new Set(moments)];
}

/** A date that a product can do without. Databases write zeros for none. */
export function readDate(text: string, mapping: Mapping): Date | undefined {
  if (text === '' || text.startsWith('0000-00-00')) return undefined;
  const [moment, other] = momentsOf(text, mapping.timeZone);
  if (moment !== undefined && other === undefined) return new Date(moment);
  const isAmbiguous = other !== undefined || /^\d\d?[-/.]\d\d?[-/.]\d\d\b/.test(text);
  if (isAmbiguous) mapping.warn(`the date ${quoted(text)} was ignored: write it as YYYY-MM-DD`);
  else mapping.problem(`${quoted(text)} is not a date, and was left out: write it as YYYY-MM-DD`);
  return undefined;
}

const NUMERIC_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)\b,?/;

/** Reads the dates of one file, and lets those that are clear, such as 10/21/16, settle those that are not. */
export class DateOrder {
  private readonly firsts = new Set<'day' | 'month'>();

  observe(text: string): void {
    const [, first, , second] = NUMERIC_DATE.exec(text) ?? [];
    if (Number(first) > 12) this.firsts.add('day');
    if (Number(second) > 12) this.firsts.add('month');
  }

  /** As YYYY-MM-DD where the order is known, and with the century in any case. */
  settle(text: string): string {
    const settled = text.replace(NUMERIC_DATE, (_, first: string, mark: string, second: string, digits: string) => {
      const year = digits.padStart(4, '20');
      if (this.firsts.size !== 1) return [first, second, year].join(mark);
      const [month, day] = this.firsts.has('day') ? [second, first] : [first, second];
      return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
    });
    return settled.replace(/\s+/g, ' ');
  }
}
