import { describe, expect, test } from '@jest/globals';
import { KeyAttempts, WRONG_KEYS_PER_MINUTE } from '../../../gateway/callers/AdminKeys.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { MINUTE, SECOND } from '../../../platform/time.ts';
import { NOON, shopsOfEachTest } from '../../support/Shop.ts';

const openShop = shopsOfEachTest();

describe('wrong keys', () => {
  function twoInstances() {
    const time = { now: NOON };
    const clock = () => time.now;
    const state = new SqliteState(':memory:', clock);
    const keys = { identify: async (key) => (key.startsWith('right') ? { id: key } : undefined) };
    const [a, b] = [0, 1].map(() => new KeyAttempts(keys, state, clock));
    const attempt = (instance, key, client) =>
      instance.identify(key, client).then(
        (holder) => (holder ? 200 : 401),
        ({ status }) => status,
      );
    return { a, b, attempt, time };
  }

  test('use up one quota on all instances, past which no guess is checked until the minute is over', async () => {
    const { a, b, attempt, time } = twoInstances();
    const statuses = await Promise.all(
      Array.from({ length: 100 }, (_, n) => attempt(n % 2 ? a : b, `guess-${n}`, 'eve')),
    );
    expect(statuses.filter((status) => status === 401)).toHaveLength(WRONG_KEYS_PER_MINUTE);
    expect([await attempt(a, 'right', 'eve'), await attempt(b, 'right', 'eve')]).toEqual([429, 429]);
    time.now += MINUTE + SECOND;
    expect(await attempt(a, 'right', 'eve')).toBe(200);
  });

  test('stop neither another address, nor a key that has already worked from theirs', async () => {
    const { a, attempt } = twoInstances();
    await attempt(a, 'right', 'office');
    for (let n = 0; n < WRONG_KEYS_PER_MINUTE; n++) await attempt(a, `guess-${n}`, 'office');
    expect(await attempt(a, 'guess', 'office')).toBe(429);
    expect([await attempt(a, 'right', 'office'), await attempt(a, 'right', 'home')]).toEqual([200, 200]);
  });

  test('are the only ones that count', async () => {
    const { a, attempt } = twoInstances();
    const statuses = await Promise.all(Array.from({ length: 100 }, () => attempt(a, 'right', 'office')));
    for (let n = 0; n < 50; n++) statuses.push(await attempt(a, `right-${n}`, 'office'));
    expect(new Set(statuses)).toEqual(new Set([200]));
  });

  test('get 429 with Retry-After from the admin API', async () => {
    const shop = await openShop();
    const send = (key, remoteAddress) =>
      shop.inject({
        method: 'POST',
        url: '/admin/graphql',
        payload: { query: '{ __typename }' },
        headers: { 'x-admin-api-key': key },
        remoteAddress,
      });
    for (let n = 0; n < WRONG_KEYS_PER_MINUTE; n++)
      expect((await send(`guess-${n}`, '192.0.2.1')).statusCode).toBe(401);
    expect(await send('guess', '192.0.2.1')).toMatchObject({
      statusCode: 429,
      headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
    });
    expect((await send(shop.adminKey, '192.0.2.2')).statusCode).toBe(200);
  });
});
