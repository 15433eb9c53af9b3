import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Bitmap, CHUNK_BITS } from '../../../platform/state/Bitmap.ts';
import type { Space } from '../../../platform/state/State.ts';

/** The bitmap part of `stateConformance`. */
export function bitmapConformance(space: () => Space) {
  const setBits = (on: number[], off: number[] = []) => space().commit([{ op: 'setBits', key: 'k', on, off }]);
  const put = (numbers: number[]) => space().commit([{ op: 'putBitmap', key: 'k', chunks: Bitmap.of(numbers).chunks }]);
  const follow = async (held = Bitmap.EMPTY) => held.apply((await space().bitmap('k', held.version))!);
  const changedSince = async ({ version }: Bitmap) => {
    const { whole, chunks } = (await space().bitmap('k', version))!;
    return whole ? 'whole' : chunks.map(({ index }) => index).sort();
  };

  test('an empty bitmap is not a missing one', async () => {
    expect(await space().bitmap('k')).toBeNull();
    await setBits([]);
    expect(await space().bitmap('k')).toEqual({ version: expect.any(String), whole: true, chunks: [] });
  });

  test('a write that changes no bit keeps the version', async () => {
    await setBits([3, CHUNK_BITS]);
    const { version } = await follow();
    await setBits([3, 9], [9, 5 * CHUNK_BITS]);
    await put([3, CHUNK_BITS]);
    expect(await space().bitmap('k', version)).toEqual({ version, whole: false, chunks: [] });
  });

  test('a reader is sent only the chunks that changed, emptied ones too', async () => {
    await put([0, 1, 2, 3].map((chunk) => chunk * CHUNK_BITS));
    const held = await follow();
    await setBits([CHUNK_BITS + 1]);
    await setBits([CHUNK_BITS + 2]);
    expect(await changedSince(held)).toEqual([1]);
    await put([0, CHUNK_BITS, 2 * CHUNK_BITS]);
    expect(await changedSince(held)).toEqual([1, 3]);
    expect([...(await follow(held))]).toEqual([0, CHUNK_BITS, 2 * CHUNK_BITS]);
  });

  test('a reader far behind, or one that outlived the bitmap, gets all of it', async () => {
    await setBits([CHUNK_BITS]);
    const old = await follow();
    for (let number = 0; number < 200; number++) await setBits([number]);
    expect(await changedSince(old)).toBe('whole');
    const recent = await follow(old);
    await space().commit([{ op: 'delete', key: 'k' }]);
    await setBits([7]);
    expect([...(await follow(recent))]).toEqual([7]);
  });

  test('100,000 bits are set at once', async () => {
    const numbers = Array.from({ length: 100_000 }, (_, at) => at * 7);
    await setBits(numbers);
    expect([...(await follow())].join()).toBe(numbers.join());
  });

  test('readers that catch up at any moment agree with a plain set', async () => {
    const place = fc.oneof(
      fc.nat(20),
      fc.integer({ min: CHUNK_BITS - 9, max: CHUNK_BITS - 1 }),
      fc.nat(CHUNK_BITS - 1),
    );
    const numbers = fc.array(fc.tuple(fc.nat(3), place).map(([chunk, at]) => chunk * CHUNK_BITS + at));
    const step = fc.record({ replace: fc.boolean(), on: numbers, off: numbers, reader: fc.nat(2) });
    const property = fc.asyncProperty(fc.array(step, { maxLength: 15 }), async (steps) => {
      await space().commit([{ op: 'delete', key: 'k' }]);
      const readers = [Bitmap.EMPTY, Bitmap.EMPTY, Bitmap.EMPTY];
      let model: number[] = [];
      for (const { replace, on, off, reader } of steps) {
        await (replace ? put(on) : setBits(on, off));
        model = replace ? on : [...model, ...on].filter((number) => !off.includes(number));
        readers[reader] = await follow(readers[reader]);
        expect([...readers[reader]]).toEqual([...new Set(model)].sort((a, b) => a - b));
      }
    });
    await fc.assert(property, { numRuns: 20 });
  });
}
