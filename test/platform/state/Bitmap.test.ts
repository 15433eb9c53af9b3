import { expect, test } from '@jest/globals';
import { Bitmap, CHUNK_BITS } from '../../../platform/state/Bitmap.ts';

test('it holds the given numbers, ascending, on both sides of a chunk border', () => {
  const bitmap = Bitmap.of([3 * CHUNK_BITS, CHUNK_BITS, 0, CHUNK_BITS - 1, 0, 2 ** 32 - 1]);
  expect([...bitmap]).toEqual([0, CHUNK_BITS - 1, CHUNK_BITS, 3 * CHUNK_BITS, 2 ** 32 - 1]);
  expect([0, CHUNK_BITS, 2 ** 32 - 1].map((number) => bitmap.has(number))).toEqual([true, true, true]);
  expect([1, 2 * CHUNK_BITS, 9 * CHUNK_BITS].map((number) => bitmap.has(number))).toEqual([false, false, false]);
});

test('number 0 is the highest bit of the first byte', () => {
  expect([...Bitmap.of([0, 15]).chunks[0]!.slice(0, 2)]).toEqual([0x80, 0x01]);
});

test('a delta makes a new bitmap that shares the unchanged chunks', () => {
  const before = Bitmap.of([1, CHUNK_BITS + 100]);
  const after = before.apply({ version: 'b', whole: false, chunks: [{ index: 1, bytes: Uint8Array.of(0x80) }] });
  expect([...after]).toEqual([1, CHUNK_BITS]);
  expect(after.has(CHUNK_BITS + 100)).toBe(false);
  expect(after.chunks[0]).toBe(before.chunks[0]);
  expect([...before]).toEqual([1, CHUNK_BITS + 100]);
});

test('a whole delta replaces everything, and one of the same version nothing', () => {
  const bitmap = Bitmap.of([1]).apply({ version: 'b', whole: true, chunks: [{ index: 2, bytes: Uint8Array.of(1) }] });
  expect([...bitmap]).toEqual([2 * CHUNK_BITS + 7]);
  expect(bitmap.apply({ version: 'b', whole: false, chunks: [] })).toBe(bitmap);
});
