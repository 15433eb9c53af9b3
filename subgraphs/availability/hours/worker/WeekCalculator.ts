import { LRUCache } from 'lru-cache';
import type OpeningHours from 'opening_hours';
import { DAY, HOUR, MINUTE, SLOT } from '../../../../platform/time.ts';
import { type Schedule, scheduleKey } from '../Schedule.ts';
import { makeWeek, type Week, WEEK_SLOTS } from '../Week.ts';
import { parseHours } from './parseHours.ts';

/** Works out weeks of slots. It needs `WallClockDate` as the global Date. */
export class WeekCalculator {
  /** One of ordinary length takes about 30 kB. */
  private readonly parsed = new LRUCache<string, OpeningHours>({
    maxSize: 300_000,
    sizeCalculation: (_, key) => 20 + key.length,
  });
  private readonly wallTimes = new LRUCache<string, number[]>({ max: 1000 });

  /**
   * Each slot is judged by what the zone's clocks show during it, so an hour that is skipped has no slots and one that
   * is repeated counts twice. Clocks change only between slots.
   */
  calculate(schedule: Schedule, week: number): Week {
    const key = scheduleKey({ ...schedule, timeZone: '' });
    const hours = this.parsed.get(key) ?? parseHours(schedule);
    this.parsed.set(key, hours);

    const zoneWeek = `${week} ${schedule.timeZone}`;
    const starts = this.wallTimes.get(zoneWeek) ?? wallTimesOf(schedule.timeZone, week);
    this.wallTimes.set(zoneWeek, starts);

    const start = week * WEEK_SLOTS * SLOT;
    const open = openSpans(hours, start - DAY, start + 8 * DAY);
    return makeWeek((index) => {
      const at = starts[index] ?? Number.NaN;
      return open.some((span) => span.from <= at && at + SLOT <= span.to);
    });
  }
}

/** The times that are surely open, with those that touch joined. */
function openSpans(hours: OpeningHours, from: number, to: number) {
  const spans: { from: number; to: number }[] = [];
  for (const [start, end, unknown] of hours.getOpenIntervals(new Date(from), new Date(to))) {
    if (unknown) continue;
    const last = spans.at(-1);
    if (last?.to === start.getTime()) last.to = end.getTime();
    else spans.push({ from: start.getTime(), to: end.getTime() });
  }
  return spans;
}

/** What the zone's clocks show at the start of each slot of a week, as if that were UTC. */
function wallTimesOf(timeZone: string, week: number): number[] {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return Array.from({ length: WEEK_SLOTS }, (_, index) => {
    const at = (week * WEEK_SLOTS + index) * SLOT;
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(at)) ?? [];
    return at + (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  });
}
