import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { RowSet } from '../../../../../subgraphs/catalog/engine/sqlite/RowSet.ts';

/** Runs of rows with gaps of any width, so that sets are lists or bitmaps, and overlap or lie apart. */
const run = fc.tuple(fc.oneof(fc.nat(3000), fc.nat(100_000)), fc.nat(900), fc.constantFrom(1, 2, 3, 31, 32, 200));
const rows = fc
  .array(run, { maxLength: 3 })
  .map((runs) => runs.flatMap(([first, length, step]) => Array.from({ length }, (_, i) => first + i * step)));

const sorted = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
const shown = (set) => `${set.size}: ${set.toArray().join()}`;
const wanted = (numbers) => `${sorted(numbers).length}: ${sorted(numbers).join()}`;

test('sets of any density combine as plain sets do', () => {
  fc.assert(
    fc.property(rows, rows, rows, (a, b, c) => {
      const [left, right, third] = [a, b, c].map((numbers) => RowSet.of(numbers));
      const held = new Set(b);
      expect(shown(left.and(right))).toBe(wanted(a.filter((row) => held.has(row))));
      expect(shown(left.without(right))).toBe(wanted(a.filter((row) => !held.has(row))));
      expect(shown(RowSet.union([left, right, third]))).toBe(wanted([...a, ...b, ...c]));
      expect(a.filter((row) => right.has(row) !== held.has(row))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('a set is the same when it has been stored, or cut into parts', () => {
  fc.assert(
    fc.property(rows, fc.integer({ min: 1, max: 700 }), (numbers, size) => {
      const set = RowSet.of(numbers);
      const parts = set.parts(size);
      expect(shown(RowSet.deserialize(set.serialize()))).toBe(wanted(numbers));
      expect(parts.flatMap((part) => [...part.toArray()]).join()).toBe(sorted(numbers).join());
      expect(shown(RowSet.union(parts))).toBe(wanted(numbers));
      expect(parts.filter((part) => part.size >= size + 32)).toEqual([]);
    }),
  );
});

test('whole blocks of rows can be kept, or made', () => {
  fc.assert(
    fc.property(rows, fc.uniqueArray(fc.nat(40)), (numbers, blocks) => {
      const isKept = (block) => blocks.includes(block);
      const kept = wanted(numbers.filter((row) => isKept(row >> 7)));
      const whole = RowSet.ofBlocks(7, new Set(blocks));
      expect(shown(RowSet.of(numbers).inBlocks(7, isKept))).toBe(kept);
      expect(shown(RowSet.of(numbers).and(whole))).toBe(kept);
      expect(whole.size).toBe(128 * blocks.length);
    }),
  );
});

test('a bitmap loses nothing to a list that it shares no row with', () => {
  const even = RowSet.of(Array.from({ length: 500 }, (_, i) => 2 * i));
  expect(even.without(RowSet.of([1, 5001])).size).toBe(500);
});
