import { afterAll, beforeAll, expect, it } from '@jest/globals';
import type { Change, KeyRange, SearchEngine } from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { expectedHits, expectedTally, plain } from '../model.ts';
import { EVERYTHING, product, samples } from '../samples.ts';
import { publish, walk, walkIds } from '../walk.ts';

const SEED = Number(process.env.SEED ?? 1);
/** One is the start of another, and one is also the name of a sort key. */
const KEYS = ['a', 'a:b', 'a.b "c"', 'größe', 'price'];
const VALUES = ['0', '00', '09', '1', '10', '1e5', '9', 'a', 'b0', 'ff'];

const within = (catalog: Change[], ranges: KeyRange[]) =>
  catalog.filter(({ document }) =>
    ranges.every(({ key, min, max }) => {
      const value = document?.rangeKeys?.[key];
      return value !== undefined && value >= min && value <= max;
    }),
  );

export function describeRanges(open: () => SearchEngine | Promise<SearchEngine>) {
  const { change, chance, pick, filter, order } = samples(SEED + 9);
  const catalog = Array.from({ length: 300 }, (_, index): Change => {
    const { document, ...rest } = change(index);
    const rangeKeys = Object.fromEntries(KEYS.filter(() => chance(0.7)).map((key) => [key, pick(VALUES)]));
    return { ...rest, document: document && { ...document, rangeKeys } };
  });
  const anyRanges = () =>
    Array.from({ length: pick([1, 1, 2]) }, () => {
      const [min, max] = [pick(VALUES), pick(VALUES)].sort();
      return { key: pick(KEYS), min, max };
    });

  let engine: SearchEngine;
  let snapshot: string;
  beforeAll(async () => {
    engine = await open();
    await engine.start();
    snapshot = await publish(engine, catalog);
  }, 120_000);
  afterAll(() => engine.close());

  it('finds and counts the documents whose keys are within every range, bounds included', async () => {
    let found = 0;
    for (let round = 0; round < 30; round++) {
      const ranges = anyRanges();
      const others = { ...(chance(0.5) ? EVERYTHING : filter(catalog, true)), term: undefined };
      const search = { filter: { ...others, ranges }, order: order(), backward: chance(0.5) };
      const hits = await walk(engine, snapshot, { ...search, limit: 70 });
      expect(hits.map(({ id }) => id)).toEqual(expectedHits(within(catalog, ranges), search).map(({ id }) => id));
      expect(plain(await engine.tally(snapshot, search.filter, { facets: true, prices: true }))).toEqual(
        expectedTally(within(catalog, ranges), others),
      );
      found += hits.length;
    }
    expect(found).toBeGreaterThan(500);
  }, 120_000);

  it('goes by the key that a document had in the snapshot', async () => {
    const low = { filter: { ...EVERYTHING, ranges: [{ key: 'moved', min: '1', max: '2' }] } };
    const before = await publish(engine, [product(900, { rangeKeys: { moved: '1' } })]);
    const after = await publish(engine, [product(900, { rangeKeys: { moved: '3' } })]);
    expect(await walkIds(engine, before, low)).toEqual(['shop:900']);
    expect(await walkIds(engine, after, low)).toEqual([]);
  }, 60_000);

  it('takes more names of keys than an index has room for fields', async () => {
    const changes = Array.from({ length: 6 }, (_, n) => {
      const keys = Array.from({ length: 500 }, (_, i) => [`many-${500 * n + i}`, '5']);
      return product(1000 + n, { rangeKeys: Object.fromEntries(keys) });
    });
    const filter = { ...EVERYTHING, ranges: [{ key: 'many-2999', min: '0', max: '9' }] };
    expect(await walkIds(engine, await publish(engine, changes), { filter })).toEqual(['shop:1005']);
  }, 60_000);
}
