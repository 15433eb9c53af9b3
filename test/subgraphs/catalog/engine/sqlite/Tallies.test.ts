import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { WorkBudget } from '../../../../../platform/subgraph/WorkBudget.ts';
import { HOUR } from '../../../../../platform/time.ts';
import { SqliteEngine } from '../../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { expectedTally, plain } from '../model.ts';
import { EVERYTHING, flagsOf, product, removal } from '../samples.ts';

const SIZE = 6000;
const ALL = { facets: true, prices: true };
let now, engine, catalog;

/** Two variants, and a merchant for each thousand products. */
const shirt = (n, edition = 0) =>
  product(n, {
    merchantNumber: Math.floor(n / 1000),
    tags: n % 3 ? ['most'] : [],
    facetValues: [`brand:${(n + edition) % 7}`, ...(n === 77 + edition ? [`rare:${edition}`] : [])],
    variants: ['s', 'l'].map((size, i) => ({
      number: 2 * n + i,
      price: n + i + edition,
      facetValues: [`size:${size}`],
    })),
  });

async function write(changes) {
  await engine.write(changes);
  for (const change of changes) catalog.set(change.id, change);
}

beforeEach(async () => {
  now = 0;
  engine = new SqliteEngine(':memory:', () => now);
  catalog = new Map();
  await write(Array.from({ length: SIZE }, (_, n) => shirt(n)));
});
afterEach(() => engine.close());

test('a count that is made from an earlier one is right through sell-outs, closures, writes and sweeps', async () => {
  let state = 1;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  // The cheapest and the dearest are picked often, since a range of prices cannot be subtracted.
  const pick = () => [0, SIZE - 1, 77][below(8)] ?? below(SIZE);
  const toggle = (numbers, number) => numbers.delete(number) || numbers.add(number);
  const off = { merchants: new Set(), products: new Set(), variants: new Set() };
  const filters = [{}, { tags: [['most']] }, { facetValues: [['size:l']] }, { price: { min: 500, max: 5500 } }];
  let earlier;
  for (let step = 1; step <= 60; step++) {
    await [
      () => toggle(off.products, pick()),
      () => toggle(off.variants, 2 * pick() + below(2)),
      () => toggle(off.merchants, below(2)),
      () => write([shirt(pick(), step)]),
      () => write([removal(shirt(pick()))]),
    ][below(5)]();
    if (step % 20 === 0) {
      await write(Array.from({ length: 600 }, (_, i) => shirt(50 * step + i, step)));
      [now, earlier] = [now + HOUR, undefined];
      await engine.sweep();
    }
    const flags = flagsOf({ merchants: off.merchants, products: off.products, variants: off.variants });
    const newest = { snapshot: await engine.snapshot(), changes: [...catalog.values()] };
    for (const { snapshot, changes } of [newest, earlier ?? newest]) {
      const filter = { ...EVERYTHING, ...filters[below(filters.length)], flags };
      const wanted = [ALL, ALL, { facets: true }, {}][below(4)];
      const { facets, prices, ...counts } = expectedTally(changes, filter);
      expect(plain(await engine.tally(snapshot, filter, wanted))).toEqual({
        ...counts,
        facets: wanted.facets ? facets : new Map(),
        prices: wanted.prices && prices,
      });
    }
    if (step % 5 === 0) earlier = newest;
  }
});

test('after a sell-out or a write, a count takes a fraction of the work of the first', async () => {
  const workOf = async (soldOut) => {
    const budget = new WorkBudget();
    const flags = flagsOf({ products: soldOut, variants: soldOut.flatMap((n) => [2 * n, 2 * n + 1]) });
    const { products } = await engine.tally(await engine.snapshot(), { ...EVERYTHING, flags }, ALL, budget);
    expect(products).toBe(SIZE - soldOut.length);
    return budget.spent;
  };
  const first = await workOf([3000]);
  expect(await workOf([3000, 4000])).toBeLessThan(first / 3);
  await write([shirt(2000, 1)]);
  expect(await workOf([3000, 4000])).toBeLessThan(first / 3);
});

test('a count that is too far from an earlier one for its budget is estimated', async () => {
  const [snapshot, filter] = [await engine.snapshot(), { ...EVERYTHING, excludedFacetValues: ['size:s'] }];
  const first = new WorkBudget();
  await engine.tally(snapshot, filter, { facets: true }, first);
  const flags = flagsOf({ merchants: [0, 1] });
  const budget = new WorkBudget({ limit: first.spent / 4 });
  expect(await engine.tally(snapshot, { ...filter, flags }, { facets: true }, budget)).toMatchObject({
    exact: false,
    products: 4000,
  });
});
