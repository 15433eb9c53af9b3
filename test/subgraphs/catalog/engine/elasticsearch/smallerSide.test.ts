import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { Bitmap, CHUNK_BITS } from '../../../../../platform/state/Bitmap.ts';
import { smallerSide } from '../../../../../subgraphs/catalog/engine/elasticsearch/FlagFilters.ts';

const run = fc.record({
  start: fc.nat(3 * CHUNK_BITS),
  length: fc.nat(2 * CHUNK_BITS),
  step: fc.constantFrom(1, 1, 7),
});

it('lists whichever are fewer below the end: the flagged numbers or the others', () => {
  fc.assert(
    fc.property(fc.array(run, { maxLength: 4 }), (runs) => {
      const flagged = new Set<number>();
      for (const { start, length, step } of runs) for (let at = 0; at < length; at += step) flagged.add(start + at);
      const end = [...flagged].reduce((highest, number) => Math.max(highest, number + 1), 0);
      const listsFlagged = flagged.size <= end / 2;
      const listed = Array.from({ length: end }, (_, at) => at).filter((at) => flagged.has(at) === listsFlagged);

      const side = smallerSide(Bitmap.of(flagged));
      expect(side).toMatchObject({ end, flagged: flagged.size, listsFlagged, size: listed.length });
      expect(side.numbers().join()).toBe(listed.join());
    }),
    { numRuns: 40 },
  );
});

it('takes a short or missing chunk as zeros, and sees a chunk that has been replaced', () => {
  const full = { index: 0, bytes: new Uint8Array(CHUNK_BITS / 8).fill(0xff) };
  const first = Bitmap.EMPTY.apply({
    version: '1',
    whole: true,
    chunks: [full, { index: 1, bytes: Uint8Array.of(0xa0) }],
  });
  const second = first.apply({ version: '2', whole: false, chunks: [{ index: 1, bytes: Uint8Array.of(0x10, 0) }] });
  expect([...smallerSide(first).numbers()]).toEqual([CHUNK_BITS + 1]);
  expect([...smallerSide(second).numbers()]).toEqual([CHUNK_BITS, CHUNK_BITS + 1, CHUNK_BITS + 2]);
});
