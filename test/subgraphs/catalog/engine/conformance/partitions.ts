import { afterAll, beforeAll, expect, it } from '@jest/globals';
import type { Change, SearchEngine } from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { Partitions } from '../../../../../subgraphs/catalog/search/Partitions.ts';
import { expectedHits, expectedTally, plain } from '../model.ts';
import { EVERYTHING, samples } from '../samples.ts';
import { publish, walk } from '../walk.ts';

const SEED = Number(process.env.SEED ?? 1);
const LANGUAGES = ['de-ch', 'de'];
/** Below 1, so that different prices round to the same. */
const FACTOR = 0.37;
const PRICES = [0, 1, 2, 3, 185, 499, 500, 501, 1351, 2 ** 32 + 1];

/** Documents with sort keys and price lists that only some have, read as one order. */
export function describePartitions(open: () => SearchEngine | Promise<SearchEngine>) {
  const { change, chance, pick, filter, order } = samples(SEED + 4);
  const stored: Change[] = [];
  /** Plain documents with the names and prices that the search is to see. */
  const seen: Change[] = [];
  for (let index = 0; index < 300; index++) {
    const { document, ...rest } = change(index);
    if (!document) continue;
    const languages = LANGUAGES.filter(() => chance(0.4));
    const names = languages.map((language) => [`name:${language}`, pick(['a', 'b', 'ab', '～', '😀'])]);
    const isListed = chance(0.4);
    const variants = document.variants.map((one) => ({
      ...one,
      price: pick(PRICES),
      ...(isListed && { prices: { EUR: pick(PRICES) } }),
    }));
    const price = Math.min(...variants.map((one) => one.price));
    const listed = Math.min(...variants.map((one) => one.prices?.EUR ?? 0));
    stored.push({
      ...rest,
      document: {
        ...document,
        variants,
        tags: [...document.tags, ...names.map(([key]) => key), ...(isListed ? ['priceList:EUR'] : [])],
        sortKeys: {
          ...document.sortKeys,
          price,
          ...Object.fromEntries(names),
          ...(isListed && { 'price:EUR': listed }),
        },
      },
    });
    seen.push({
      ...rest,
      document: {
        ...document,
        variants: variants.map((one) => ({ ...one, price: one.prices?.EUR ?? Math.round(one.price * FACTOR) })),
        sortKeys: {
          ...document.sortKeys,
          name: names[0]?.[1] ?? document.sortKeys.name,
          price: isListed ? listed : price * FACTOR,
        },
      },
    });
  }
  function anyFilter(steady: boolean) {
    const [min, max] = [pick(PRICES), pick([...PRICES, Number.MAX_SAFE_INTEGER])].sort((a, b) => a - b);
    return { ...(chance(0.3) ? EVERYTHING : filter(seen, steady)), price: chance(0.5) ? { min, max } : undefined };
  }

  let engine: SearchEngine;
  let snapshot: string;
  let partitions: Partitions;
  beforeAll(async () => {
    engine = await open();
    await engine.start();
    snapshot = await publish(engine, stored);
    partitions = new Partitions(engine, { languages: LANGUAGES, priceList: 'EUR', factor: FACTOR });
  }, 120_000);
  afterAll(() => engine.close());

  it('gives every product once, in the order of its name in the language or its price in the currency', async () => {
    let found = 0;
    for (let round = 0; round < 50; round++) {
      const key = pick(['name', 'name', 'price', 'price', 'prominence']);
      const search = { filter: anyFilter(false), order: { ...order(), key }, backward: chance(0.5) };
      const hits = await walk(partitions, snapshot, { ...search, limit: pick([23, 70]) });
      expect(hits.map(({ position }) => position)).toEqual(expectedHits(seen, search).map(({ position }) => position));
      found += hits.length;
    }
    expect(found).toBeGreaterThan(2000);
  }, 120_000);

  it('tallies by the prices in the currency', async () => {
    for (let round = 0; round < 25; round++) {
      const search = anyFilter(true);
      expect(plain(await partitions.tally(snapshot, search, { facets: true, prices: true }))).toEqual(
        expectedTally(seen, search),
      );
    }
  });

  it('finds nothing in a language or list that no document has', async () => {
    const others = new Partitions(engine, { languages: ['fr'], priceList: 'CHF' });
    for (const key of ['name', 'price']) {
      const search = {
        filter: { ...EVERYTHING, price: { min: 1, max: 500 } },
        order: { ranked: false, key, descending: false },
      };
      expect(await walk(others, snapshot, search)).toEqual(await walk(engine, snapshot, search));
    }
  });
}
