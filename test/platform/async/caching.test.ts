import { expect, test } from '@jest/globals';
import { Lazy } from '../../../platform/async/caching.ts';

test('a lazy value is loaded once, on first use, and again only after a failure', async () => {
  let loads = 0;
  const lazy = new Lazy(async () => {
    if (++loads === 1) throw new Error('not yet');
    return loads;
  });
  expect(loads).toBe(0);
  await expect(lazy.get()).rejects.toThrow('not yet');
  expect(lazy.value).toBeUndefined();
  expect([...(await Promise.all([lazy.get(), lazy.get()])), await lazy.get(), lazy.value]).toEqual([2, 2, 2, 2]);
});
