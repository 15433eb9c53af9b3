import { expect, test } from '@jest/globals';
import { IdCounts, SeenIds } from '../../stores/buffers.ts';

test('the ids that were not met are told from those that were, however alike', () => {
  const seen = new SeenIds();
  const met = ['a\0b', '"', '1.0', 'null', '😀', ...Array.from({ length: 600 }, (_, at) => `p${at}`)];
  const others = ['a', 'a\0c', '1', 'P1', 'p600', '😁'];
  for (const id of met) seen.add(id);

  expect(seen.missing([...others.slice(0, 3), ...met, ...others.slice(3)])).toEqual(others);
  seen.close();
});

test.each([0, 1000])('each id is counted where %d are expected, also if two have one hash', (expected) => {
  const counts = new IdCounts(expected);
  // These two have the same CRC-32.
  const ids = ['plumless', 'buckeroo', 'plumless', 'a\0b', 'buckeroo', 'a\0c', 'a\0b', 'plumless'];
  expect(ids.map((id) => counts.add(id))).toEqual([1, 1, 2, 1, 2, 1, 2, 3]);
  counts.close();
});
