import { expect, test } from '@jest/globals';
import { MAX_PRODUCT_ROWS, Spool } from '../../../stores/files/Spool.ts';

/** Each row is its keys. Gives the lines of each group, and its count. */
function gather(keysOfRows, filler = '') {
  const spool = new Spool();
  try {
    keysOfRows.forEach((keys, line) => spool.add({ line, data: filler }, keys));
    return Array.from(spool.gather(), ({ rows, count }) => ({ lines: rows.map(({ line }) => line), count }));
  } finally {
    spool.close();
  }
}

test.each([
  ['one page', ''],
  ['many pages', 'x'.repeat(30_000)],
])('rows that share a key are gathered across %s, also through a later row', (_, filler) => {
  const groups = gather([['a'], ['b"'], [], ['c'], ['a'], ['d', 'c'], [], ['e'], ['d', 'b"'], ['e', 'e']], filler);
  expect(groups.map(({ lines }) => lines)).toEqual([[0, 4], [1, 3, 5, 8], [2], [6], [7, 9]]);
});

test('a group of too many rows is cut short, and counted whole', () => {
  const [large, small] = gather([...Array.from({ length: MAX_PRODUCT_ROWS + 2 }, () => ['a']), ['b']]);
  expect([large.lines.length, large.count]).toEqual([MAX_PRODUCT_ROWS, MAX_PRODUCT_ROWS + 2]);
  expect(small).toEqual({ lines: [MAX_PRODUCT_ROWS + 2], count: 1 });
});

test('a row comes back as it was, whatever it holds', () => {
  const data = ['\0\x01\ud800"\\\n😀', JSON.parse('['.repeat(1500) + ']'.repeat(1500))];
  const spool = new Spool();
  spool.add({ line: 1, data }, ['\n😀']);
  expect(JSON.stringify([...spool.gather()])).toBe(JSON.stringify([{ rows: [{ line: 1, data }], count: 1 }]));
  spool.close();
});

test('no rows give no groups', () => {
  expect(gather([])).toEqual([]);
});
