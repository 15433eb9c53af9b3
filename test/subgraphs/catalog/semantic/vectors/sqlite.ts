import { expect, it } from '@jest/globals';
import { SqliteVectors } from '../../../../../subgraphs/catalog/engine/sqlite/SqliteVectors.ts';
import { describeVectorIndex } from './conformance.ts';

const SPACE = { id: 'a1', dimensions: 2 };

export function describeSqliteVectors() {
  describeVectorIndex(async () => new SqliteVectors(':memory:'));

  it('lets other work run while it searches, and misses no vector', async () => {
    const index = new SqliteVectors(':memory:');
    // Each is further round the circle, and neighbours lie far apart in the table.
    const all = Array.from({ length: 2500 }, (_, i) => (i * 1001) % 2500).map((place) => ({
      id: `${place}`,
      fingerprint: '',
      vector: [Math.cos(0.3 + place / 1000), Math.sin(0.3 + place / 1000)],
    }));
    await index.write(SPACE, all, []);
    let hasRun = false;
    setImmediate(() => (hasRun = true));
    const places = async (...asked) => (await index.nearest(SPACE, [1, 0], ...asked)).map(({ id }) => Number(id));
    const inOrder = [...all.keys()];
    expect([await places(3000), hasRun]).toEqual([inOrder, true]);
    expect(await places(700)).toEqual(inOrder.slice(0, 700));
    expect(await places(3, inOrder.slice(5).reverse().map(String))).toEqual([5, 6, 7]);
    await index.close();
  });
}
