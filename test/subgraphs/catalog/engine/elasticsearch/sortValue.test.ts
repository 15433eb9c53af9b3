import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { fromSortValue, toSortValue } from '../../../../../subgraphs/catalog/engine/elasticsearch/documents.ts';
import { byBytes, comparePositions } from '../model.ts';
import { BY_PRICE } from '../samples.ts';

const text = fc.string({ unit: fc.constantFrom('\0', '\x01', '\x02', 'a', 'b', '～', '😀'), maxLength: 4 });
const keys = fc.oneof(fc.tuple(text, text), fc.tuple(fc.maxSafeInteger(), fc.maxSafeInteger()));

it('keeps the order of key and id in its bytes, and gives both back', () => {
  fc.assert(
    fc.property(keys, text, text, ([keyA, keyB], idA, idB) => {
      const order = comparePositions(BY_PRICE, [0, keyA, idA], [0, keyB, idB]);
      expect(byBytes(toSortValue(keyA, idA), toSortValue(keyB, idB))).toBe(order);
      expect(fromSortValue(toSortValue(keyA, idA))).toEqual([keyA, idA]);
    }),
    { numRuns: 3000 },
  );
});
