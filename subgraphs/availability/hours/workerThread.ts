import { LRUCache } from 'lru-cache';
import { createContext, Script } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import type OpeningHours from 'opening_hours';
import { InvalidInput, messageOf } from '../../../platform/errors.ts';
import { DAY, HOUR, MINUTE, SLOT } from '../../../platform/time.ts';
import { countryOf, parseHours, parseWeekly, type Span, weeklySpans } from './parseHours.ts';
import { makeWeek, type Problem, type Schedule, scheduleKey, type Week, WEEK_SLOTS } from './Schedule.ts';
import type { Answers, Request } from './WeekCache.ts';

type Parts = [
  year: number,
  month: number,
  day?: number,
  hours?: number,
  minutes?: number,
  seconds?: number,
  milliseconds?: number,
];

/**
 * A Date whose local time is UTC, whatever the host's zone. opening_hours reckons in the local time of the global Date,
 * so on a host with summer time some of its hours would be missing or doubled; and a thread cannot have a TZ of its own.
 */
class WallClockDate extends Date {
  constructor(...values: [] | [value: number | string | Date] | Parts) {
    if (values.length === 0) super();
    else super(values.length === 1 ? values[0] : Date.UTC(...values));
  }

  override getTimezoneOffset(): number {
    return 0;
  }

  static {
    for (const name of Object.getOwnPropertyNames(Date.prototype).filter((name) => /^[gs]etUTC/.test(name))) {
      Object.defineProperty(this.prototype, name.replace('UTC', ''), { value: Reflect.get(Date.prototype, name) });
    }
  }
}

/** Works out weeks of slots. It needs `WallClockDate` as the global Date. */
class WeekCalculator {
  /** One of ordinary length takes about 30 kB. */
  private readonly parsed = new LRUCache<string, OpeningHours>({
    maxSize: 300_000,
    sizeCalculation: (_, key) => 20 + key.length,
  });
  private readonly holidays = new LRUCache<string, Span[]>({ max: 1000 });
  private readonly wallTimes = new LRUCache<string, number[]>({ max: 1000 });

  /**
   * Each slot is evaluated by what the zone's clocks show during it, so an hour that is skipped has no slots and one that
   * is repeated counts twice. Clocks change only between slots.
   */
  calculate(schedule: Schedule, week: number): Week {
    const zoneWeek = `${week} ${schedule.timeZone}`;
    const starts = this.wallTimes.get(zoneWeek) ?? wallTimesOf(schedule.timeZone, week);
    this.wallTimes.set(zoneWeek, starts);

    const start = week * WEEK_SLOTS * SLOT;
    const open = joined(this.openSpans(schedule, { from: start - DAY, to: start + 8 * DAY }));
    let next = 0;
    return makeWeek((index) => {
      const at = starts[index] ?? Number.NaN;
      if (at < (starts[index - 1] ?? at)) next = 0;
      while ((open[next]?.to ?? Infinity) < at + SLOT) next++;
      return (open[next]?.from ?? Infinity) <= at;
    });
  }

  private openSpans(schedule: Schedule, range: Span): Span[] {
    const rules = parseWeekly(schedule.openingHours);
    if (!rules) return this.askLibrary(schedule, range);
    return weeklySpans(rules, range, rules.some((rule) => rule.onHolidays) ? this.holidaysOf(schedule, range) : []);
  }

  private holidaysOf(schedule: Schedule, range: Span): Span[] {
    const place = { ...schedule, openingHours: 'PH 00:00-24:00' };
    const key = `${range.from} ${scheduleKey(place)}`;
    const holidays = this.holidays.get(key) ?? this.askLibrary(place, range);
    this.holidays.set(key, holidays);
    return holidays;
  }

  /** The times that are surely open. */
  private askLibrary(schedule: Schedule, { from, to }: Span): Span[] {
    const key = scheduleKey({ ...schedule, timeZone: countryOf(schedule.timeZone) ?? '' });
    const hours = this.parsed.get(key) ?? parseHours(schedule);
    this.parsed.set(key, hours);
    return hours
      .getOpenIntervals(new Date(from), new Date(to))
      .flatMap(([start, end, unknown]) => (unknown ? [] : { from: start.getTime(), to: end.getTime() }));
  }
}

/** Joins the spans that touch. They are in the order of their starts. */
function joined(spans: readonly Span[]): Span[] {
  const all: Span[] = [];
  for (const { from, to } of spans) {
    const last = all.at(-1);
    if (last && last.to >= from) last.to = Math.max(last.to, to);
    else all.push({ from, to });
  }
  return all;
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

/** After this long a request gets what is done and asks again, so that a long one lets others in. */
const SLICE_MS = 50;
const MAX_MESSAGE_LENGTH = 400;

// These are this thread's own globals. The library prints what it is about to throw.
Object.assign(globalThis, { Date: WallClockDate });
Object.assign(console, { error: () => undefined, warn: () => undefined });

let calculator = new WeekCalculator();
const sandbox = createContext();
const runTask = new Script('task()');

/** Gives up silently where time runs out. Only a script's timeout can interrupt a running regular expression. */
function runAtMost(timeout: number, task: () => void): void {
  sandbox.task = task;
  try {
    runTask.runInContext(sandbox, { timeout });
  } catch {
    // It may have been cut off while it was changing a cache.
    calculator = new WeekCalculator();
  }
}

function answer(schedule: Schedule, week: number): Week | Problem {
  try {
    return calculator.calculate(schedule, week);
  } catch (error) {
    return { field: error instanceof InvalidInput ? error.field : 'openingHours', message: explain(error) };
  }
}

/** The library lists the fault and then its warnings, each as `text so far <--- (what is wrong)`. */
function explain(error: unknown): string {
  const message = messageOf(error).trim();
  if (message.startsWith('An error occurred during evaluation')) {
    const year = /not defined for the year (\d+)\.$/.exec(message)?.[1];
    return year ? `no school holidays are known for ${year}` : 'is not an expression that can be worked out';
  }
  const [fault = message] = /^.*? <--- \((?:[^()]|\([^()]*\))*\)/s.exec(message) ?? [];
  return fault.length > MAX_MESSAGE_LENGTH ? `…${fault.slice(-MAX_MESSAGE_LENGTH)}` : fault;
}

function answerSome({ schedules, week, limitMs }: Request): Answers {
  const answers: Answers = [];

  // A schedule is blamed only when it came first, and twice: one try may have lost its time to a machine that stalled.
  for (let tries = 0; tries < 2 && answers.length === 0; tries++) {
    // Compiling the library and loading a zone take long the first time, and are not the schedule's fault.
    answer({ timeZone: schedules[0]?.timeZone ?? 'UTC', openingHours: 'Jan Mo 09:00-12:00' }, week);
    const deadline = performance.now() + SLICE_MS;
    runAtMost(limitMs, () => {
      for (const schedule of schedules) {
        answers.push(answer(schedule, week));
        if (performance.now() > deadline) break;
      }
    });
  }
  return answers.length > 0 ? answers : [{ field: 'openingHours', message: 'takes too long to work out' }];
}

parentPort?.on('message', (request: Request) => parentPort?.postMessage(answerSome(request)));
