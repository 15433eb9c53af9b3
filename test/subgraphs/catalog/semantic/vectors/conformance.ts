import { expect, it } from '@jest/globals';
import { until } from '../../../../support/until.ts';

const SPACE = { id: 'a1', dimensions: 3 };
const at = (id, ...vector) => ({ id, fingerprint: `of ${id}`, vector });
const LONG = `shop:${'é"'.repeat(200)}`;

export function describeVectorIndex(open) {
  it('finds the nearest, of all or of some, as they are written, removed and replaced by another model', async () => {
    const index = await open();
    const nearest = async (...asked) =>
      (await index.nearest(SPACE, [1, 0, 0], ...asked)).map(({ id, similarity }) => [
        id,
        Math.round(similarity * 100) + 0,
      ]);
    await index.prepare(SPACE);
    await index.prepare(SPACE);
    await index.write(
      SPACE,
      [at('far', -0.6, 0, -0.8), at('near', 0.8, -0.6, 0), at(LONG, 0.6, 0, 0.8), at('same', 1, 0, 0)],
      [],
    );
    await index.keepOnly(SPACE);
    expect(await nearest(10)).toEqual([
      ['same', 100],
      ['near', 80],
      [LONG, 60],
      ['far', -60],
    ]);
    expect(await nearest(1, ['far', LONG, 'unknown'])).toEqual([[LONG, 60]]);
    expect(await nearest(1, ['far'])).toEqual([['far', -60]]);
    expect(await nearest(1, ['unknown'])).toEqual([]);

    await index.write(SPACE, [at('far', 1, 0, 0)], ['same', 'unknown']);
    expect(await index.fingerprints(SPACE, ['same', LONG])).toEqual([null, `of ${LONG}`]);
    await until(async () => (await nearest(2)).join() === 'far,100,near,80');

    const other = { id: 'b2', dimensions: 2 };
    await index.prepare(other);
    await index.keepOnly(other);
    await index.prepare(SPACE);
    expect(await index.fingerprints(SPACE, ['near'])).toEqual([null]);
    await index.close();
  });
}
