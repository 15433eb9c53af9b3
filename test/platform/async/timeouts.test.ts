import { expect, test } from '@jest/globals';
import { readFile } from 'node:fs/promises';
import { outlastOutage } from '../../../platform/async/retries.ts';
import { withTimeout } from '../../../platform/async/timeouts.ts';
import { CodedError } from '../../../platform/errors.ts';

test('work that never ends fails', async () => {
  await expect(withTimeout(250, new Promise(() => {}))).rejects.toThrow('No answer in 250 ms.');
});

test('a stall of this process is not counted against the work', async () => {
  const reading = withTimeout(1000, readFile('package.json', 'utf8'));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  expect(await reading).toContain('storeweave');
});

test('work is told when its time is up, and is not started under a signal that has fired', async () => {
  const signals = [];
  const work = (signal) => new Promise(() => signals.push(signal));
  await expect(withTimeout(1, work)).rejects.toThrow('No answer in 1 ms.');
  await expect(withTimeout(60_000, work, AbortSignal.abort())).rejects.toMatchObject({ name: 'AbortError' });
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

test.each([
  [['SERVICE_UNAVAILABLE', 'LOCK_TIMEOUT'], 3, 'done'],
  [['SERVICE_UNAVAILABLE', 'SERVICE_UNAVAILABLE', 'WRITE_INTERRUPTED'], 3, 'WRITE_INTERRUPTED'],
  [['EPOCH_MISMATCH'], 1, 'EPOCH_MISMATCH'],
])('work that fails with %j is tried %i times', async (codes, times, end) => {
  let tried = 0;
  const work = async () => (codes[tried++] ? Promise.reject(new CodedError(codes[tried - 1], '')) : 'done');
  const result = await outlastOutage(new AbortController().signal, work, [0, 0]).catch(({ code }) => code);
  expect([tried, result]).toEqual([times, end]);
});
