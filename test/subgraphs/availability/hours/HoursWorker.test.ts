import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { packagePath } from '../../../../platform/packageInfo.ts';
import { DAY, SLOT, slotOf } from '../../../../platform/time.ts';
import { parseWeekly } from '../../../../subgraphs/availability/hours/parseHours.ts';
import { isOpenIn, WEEK_SLOTS, weekOf } from '../../../../subgraphs/availability/hours/Schedule.ts';
import { HoursWorker } from '../../../../subgraphs/availability/hours/WeekCache.ts';

const worker = new HoursWorker();
afterAll(() => worker.close());

const weekAt = (date) => weekOf(slotOf(Date.parse(date)));
const MONDAY = '2030-01-07';

/** The open times of one UTC day, such as "09:00-12:00,13:00-17:00", or why there are none. */
async function openOn(day, openingHours, more = {}) {
  const [week] = await worker.calculate([{ timeZone: 'UTC', openingHours, ...more }], weekAt(day), 30_000);
  if (week.message) return `${week.field}: ${week.message}`;
  const slots = Array.from({ length: DAY / SLOT }, (_, i) => Number(isOpenIn(week, slotOf(Date.parse(day)) + i)));
  const time = (slot) => [slot >> 2, (slot % 4) * 15].map((part) => String(part).padStart(2, '0')).join(':');
  return [...slots.join('').matchAll(/1+/g)]
    .map(({ index, 0: run }) => `${time(index)}-${time(index + run.length)}`)
    .join();
}

test('plain weekly hours give the weeks that the library gives', async () => {
  const weekday = fc.constantFrom('Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su');
  const range = (end) => fc.tuple(end, end).map((ends) => ends.join('-'));
  const some = (part, separator) => fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => all.join(separator));
  const clock = fc.constantFrom('00:00', '02:30', '06:00', '09:05', '12:00', '18:45', '22:00', '23:59');
  const times = fc.oneof(
    range(clock),
    clock.map((from) => `${from}-24:00`),
  );
  const days = some(fc.oneof(weekday, range(weekday)), ',');
  const selector = fc.oneof(
    days,
    days,
    days,
    fc.constantFrom('', 'PH'),
    days.map((all) => `${all},PH`),
  );
  const hours = fc.oneof(some(times, ','), times, fc.constantFrom('off', 'closed'));
  const rule = fc.tuple(selector, hours).map((parts) => parts.join(' ').trim());
  const place = fc.constantFrom(
    { timeZone: 'UTC' },
    { timeZone: 'America/New_York' },
    { timeZone: 'Europe/Berlin', country: 'DE', region: 'DE-BY' },
    { timeZone: 'Australia/Sydney', country: 'AU' },
  );
  const schedules = fc
    .sample(fc.tuple(some(rule, '; '), place), { numRuns: 250, seed: 1 })
    .map(([openingHours, where]) => ({ openingHours, ...where }))
    .filter(({ openingHours }) => parseWeekly(openingHours));
  expect(schedules.length).toBeGreaterThan(100);
  // A rule for a year long past changes nothing, but only the library reads it.
  const dated = schedules.map((one) => ({ ...one, openingHours: `${one.openingHours}; 1999 off` }));
  // Christmas, and the two changes of the clocks in Europe.
  for (const week of ['2030-12-25', '2030-03-31', '2030-10-27'].map(weekAt)) {
    const [own, theirs] = [
      await worker.calculate(schedules, week, 30_000),
      await worker.calculate(dated, week, 30_000),
    ];
    expect(schedules.filter((_, i) => own[i].join() !== theirs[i].join())).toEqual([]);
  }
});

describe('an expression', () => {
  test.each([
    ['09:05-11:50', '09:15-11:45'],
    ['09:00-10:07 open "breakfast", 10:07-11:00 open "brunch"', '09:00-11:00'],
    ['09:00-10:05,10:10-11:00', '09:00-10:00,10:15-11:00'],
    ['Su 22:00-03:00', '00:00-03:00'],
    ['Su 22:00-03:00; Mo 10:00-12:00', '10:00-12:00'],
    ['Su 22:00-03:00, Mo 10:00-12:00', '00:00-03:00,10:00-12:00'],
    ['Mon-Fri 9am-5pm', '09:00-17:00'],
    ['Mo-Su 00:00-23:59', '00:00-24:00'],
    ['10:00-14:00,18:00-23:59', '10:00-14:00,18:00-24:00'],
    ['18:00-23:59+; PH off', '18:00-24:00'],
    ['18:00-23:58', '18:00-23:45'],
    ['17:00+', '17:00-24:00'],
    ['10:00-23:00+', '10:00-23:00'],
    ['12:00-14:00,18:00+', '12:00-14:00,18:00-24:00'],
    ['10:00-12:00 unknown', ''],
    ['10:00-12:00 "if the sun shines"', ''],
    ['"closed for building work"', ''],
    ['10:00-12:00 || "by appointment"', '10:00-12:00'],
    ['10:00-12:00 open "PH; sunset, 17:00+"', '10:00-12:00'],
  ])('%s is open on a Monday at "%s"', async (expression, open) => {
    expect(await openOn(MONDAY, expression)).toBe(open);
  });

  test.each([
    ['sunrise-sunset', 'openingHours: sunrise, sunset, dawn and dusk need coordinates: give clock times'],
    ['Mo 25:00-26:00', 'openingHours: Mo 25:00 <--- (Time range starts outside of the current day)'],
    ['Mo 15:00', expect.stringMatching(/hyphen \(-\) or open end \(\+\).* expected.*\)$/)],
  ])('%s is refused with its reason', async (expression, reason) => {
    expect(await openOn(MONDAY, expression)).toEqual(reason);
  });

  test('one that never finishes parsing is refused, and others are served meanwhile', async () => {
    const endless = (end) => ({ timeZone: 'UTC', openingHours: ' '.repeat(100) + end });
    let refused;
    const refusing = worker.calculate([endless('x'), endless('y')], weekAt(MONDAY), 200).then((all) => (refused = all));
    expect([await openOn(MONDAY, '24/7'), refused]).toEqual(['00:00-24:00', undefined]);
    expect(await refusing).toEqual(Array(2).fill({ field: 'openingHours', message: 'takes too long to work out' }));
  });
});

describe('holidays', () => {
  const EPIPHANY = '2031-01-06';
  const NEW_YEAR = '2030-01-01';

  test.each([
    [NEW_YEAR, { country: 'DE' }, ''],
    [NEW_YEAR, {}, '10:00-12:00'],
    [NEW_YEAR, { timeZone: 'Europe/Zurich' }, ''],
    [NEW_YEAR, { timeZone: 'europe/berlin' }, ''],
    [EPIPHANY, { timeZone: 'Europe/Berlin' }, '09:00-11:00'],
    [NEW_YEAR, { timeZone: 'Atlantic/St_Helena' }, '10:00-12:00'],
    [EPIPHANY, { country: 'DE' }, '10:00-12:00'],
    [EPIPHANY, { country: 'DE', region: 'BE' }, '10:00-12:00'],
    [EPIPHANY, { country: 'DE', region: 'DE-BY' }, ''],
    [EPIPHANY, { country: 'DE', region: 'Bayern' }, ''],
    [NEW_YEAR, { country: 'CH', region: 'ZH' }, ''],
    ['2030-07-04', { country: 'US', region: 'NY' }, ''],
    [EPIPHANY, { country: 'DE', region: 'Bavaria' }, expect.stringContaining('region: no holidays of its own')],
    [NEW_YEAR, { country: 'ZZ' }, 'country: no public holidays are known for ZZ'],
  ])('on %s in %j, "PH off" leaves %j', async (day, place, open) => {
    expect(await openOn(day, '10:00-12:00; PH off', place)).toEqual(open);
  });

  test("with no country, the zone's public holidays count and no school holidays do", async () => {
    const hours = '10:00-12:00; PH,SH off; SH 14:00-16:00';
    const openIn = (day) => openOn(day, hours, { timeZone: 'Europe/Berlin' });
    expect([await openIn(NEW_YEAR), await openIn('2030-01-02')]).toEqual(['', '09:00-11:00']);
  });

  test.each([
    ['Mo,PH 10:00-12:00', '10:00-12:00'],
    ['PH,SH,Mo 10:00-12:00', '10:00-12:00'],
    ['Su,PH,Mo[1] 10:00-12:00', '10:00-12:00'],
    ['PH -1 day,Mo 10:00-12:00', '10:00-12:00'],
    ['Mo 10:00-12:00; PH Mo off', '10:00-12:00'],
    ['PH off; Mo 10:00-12:00, PH,SH 14:00-16:00', '10:00-12:00'],
    ['Jan PH 10:00-12:00 || 14:00-16:00', '14:00-16:00'],
    ['Mo 10:00-12:00; Su,PH off', '10:00-12:00'],
    ['PH 10:00-12:00', ''],
  ])('without a country, %s is open on a Monday at "%s"', async (expression, open) => {
    expect(await openOn(MONDAY, expression)).toBe(open);
  });
});

describe('time zones', () => {
  test.each([
    ['Europe/Zurich', '2030-03-31', '01:00-04:00', '00:00-02:00,23:00-24:00'],
    ['Europe/Zurich', '2030-03-31', '02:00-03:00', ''],
    ['Europe/Zurich', '2030-10-27', '02:00-02:30', '00:00-00:30,01:00-01:30'],
    ['Europe/Zurich', '2030-10-27', 'Sa 22:00-04:00', '00:00-03:00'],
    ['Asia/Kathmandu', MONDAY, '09:00-17:00', '03:15-11:15'],
    ['Australia/Lord_Howe', '2030-04-06', 'Su 01:30-02:00', '14:30-15:30'],
    ['Australia/Lord_Howe', '2030-10-05', 'Su 01:00-03:00', '14:30-16:00'],
    ['Pacific/Kiritimati', MONDAY, 'Tu 09:00-10:00', '19:00-20:00'],
    ['America/St_Johns', MONDAY, 'Su 22:00-23:00', '01:30-02:30'],
  ])('in %s on %s, %s is "%s" in UTC', async (timeZone, day, expression, open) => {
    expect(await openOn(day, expression, { timeZone })).toBe(open);
  });

  // Santiago's clocks skip midnight. The weeks hold both changes of each of these zones.
  test.each(['UTC', 'Europe/Zurich', 'America/New_York', 'America/Santiago', 'Australia/Lord_Howe'])(
    'a host in %s gives the answers of the wall clock, also when its own clocks change',
    async (TZ) => {
      const weeks = ['03-10', '03-31', '04-07', '09-08', '10-06', '10-27', '11-03'].map((day) => weekAt(`2030-${day}`));
      const openingHours = 'Sa 23:30-00:30, Su 01:15-01:45,02:15-02:45';
      const open = /^(Sat 23:(30|45)|Sun (00:(00|15)|0[12]:(15|30)))$/;
      const schedules = ['Asia/Tokyo', 'Europe/Zurich', 'America/Santiago'].map((timeZone) => ({
        timeZone,
        openingHours,
      }));
      const script = `
        import { HoursWorker } from '${pathToFileURL(packagePath('dist/subgraphs/availability/hours/WeekCache.js'))}';
        const worker = new HoursWorker();
        const weeks = await Promise.all(${JSON.stringify(weeks)}.map((week) => worker.calculate(${JSON.stringify(schedules)}, week, 30_000)));
        console.log(JSON.stringify([Intl.DateTimeFormat().resolvedOptions().timeZone, weeks.map((all) => all.map((bits) => [...bits]))]));`;
      const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
        env: { ...process.env, TZ },
      });
      const [hostZone, answers] = JSON.parse(stdout);
      expect(hostZone).toBe(TZ);

      for (const [index, { timeZone }] of schedules.entries()) {
        const clock = new Intl.DateTimeFormat('en-GB', {
          timeZone,
          weekday: 'short',
          hour: '2-digit',
          minute: '2-digit',
        });
        for (const [at, week] of weeks.entries()) {
          const slots = Array.from({ length: WEEK_SLOTS }, (_, i) => week * WEEK_SLOTS + i);
          expect(slots.filter((slot) => isOpenIn(answers[at][index], slot))).toEqual(
            slots.filter((slot) => open.test(clock.format(slot * SLOT).replace(',', ''))),
          );
        }
      }
    },
  );
});
