import { expect, test } from '@jest/globals';
import { FacetTally } from '../../../../subgraphs/catalog/engine/FacetTally.ts';

test('a facet ranks as many values as are asked for, by count and then by id, in any order of asking', () => {
  const tags = Array.from({ length: 1000 }, (_, n) => [`tag:${(n * 7919) % 1000}`, 1 + ((n * n) % 7)]);
  const tally = FacetTally.of(new Map([['size:default-title', 9], ...tags, ['title:x', 9], ['size:m', 2]]));
  const sorted = tags.toSorted(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  for (const limit of [0, 1, 20, 3, 400, 300, Infinity, 20])
    expect(tally.byFacet().get('tag').top(limit)).toEqual(sorted.slice(0, limit));
  expect([...tally.byFacet()].map(([code, { weight }]) => [code, weight])).toEqual([
    ['tag', tags.reduce((sum, [, count]) => sum + count, 0)],
    ['size', 2],
  ]);
  expect([tally.get('size:m'), tally.get('size:l')]).toEqual([2, undefined]);
});
