import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { addClosure, liftClosure } from '../../../../subgraphs/availability/hours/openings.ts';

test('closures cover just the moments last closed, in order and none touching another', () => {
  const step = fc.record({ from: fc.nat(30), length: fc.integer({ min: 1, max: 10 }), closed: fc.boolean() });
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const moments = Array(40).fill('-');
      let closures = [];
      for (const { from, length, closed } of steps) {
        closures = (closed ? addClosure : liftClosure)(closures, [from, from + length]);
        moments.fill(closed ? 'x' : '-', from, from + length);
      }
      expect(closures).toEqual(
        [...moments.join('').matchAll(/x+/g)].map(({ index, 0: run }) => [index, index + run.length]),
      );
    }),
    { numRuns: 500 },
  );
});
