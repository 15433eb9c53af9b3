import { expect, test } from '@jest/globals';
import { boundsOf } from '../../storefront/operator/clock.ts';
import { weekOf } from '../../storefront/operator/merchants/weekOf.ts';
import { readAmount } from '../../storefront/ui/format.ts';

test.each([
  ['2030-06-03', 'Pacific/Kiritimati', '2030-06-02T10:00', '2030-06-03T10:00'],
  ['2030-06-03', 'Asia/Kathmandu', '2030-06-02T18:15', '2030-06-03T18:15'],
  ['2030-10-27', 'Europe/Zurich', '2030-10-26T22:00', '2030-10-27T23:00'],
  ['2024-09-08', 'America/Santiago', '2024-09-08T04:00', '2024-09-09T03:00'],
])('%s in %s lasts from %s to %s', (date, zone, from, to) => {
  expect(boundsOf(date, zone)).toEqual({ from: `${from}:00.000Z`, to: `${to}:00.000Z` });
});

test('a week loses no slot in the night that the clocks go back', () => {
  const at = (i) => new Date(Date.UTC(2030, 9, 26, 22, 15 * i)).toISOString();
  const slots = Array.from({ length: 101 }, (_, i) => ({ start: at(i), end: at(i + 1), status: 'FREE', remaining: 2 }));
  const days = weekOf({ slots, holds: [{ start: at(12), quantity: 1, state: 'CONFIRMED' }] }, 'Europe/Zurich');
  expect([...days.values()].map((day) => day.map(({ slots, booked }) => `${slots}:${booked}`))).toEqual([
    ['12:0', '1:1', '87:0'],
    ['1:0'],
  ]);
});

test.each([
  ['19.99', 'USD', 1999],
  ['0,5', 'EUR', 50],
  ['500', 'JPY', 500],
  ['1.005', 'KWD', 1005],
  ['1,000', 'USD', undefined],
  ['5.5', 'JPY', undefined],
  ['-1', 'USD', undefined],
])('the refund %s in %s is %s', (text, currency, amount) => {
  expect(readAmount(text, currency)).toBe(amount);
});
