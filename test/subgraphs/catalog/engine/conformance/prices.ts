import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { MATCHED_PRICE, type SearchEngine } from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { comparePositions, expectedHits, expectedTally, plain } from '../model.ts';
import { EVERYTHING, product, samples } from '../samples.ts';
import { publish, walk } from '../walk.ts';

const SEED = Number(process.env.SEED ?? 1);
const PRICES = [0, 1, 500, 500, 750, 2 ** 32 + 1, Number.MAX_SAFE_INTEGER];
const MOMENTS = [1_900_000_000_000, 1_900_000_001_000, 1_900_000_002_000];

const priceIn = (amounts, { priceList }) => (priceList ? amounts.prices[priceList] : amounts.price);

/** The catalog as plain documents, with the prices that a search means and the key that it sorts by. */
function asSeen(catalog, filter, order) {
  return catalog.map(({ document, ...change }) => {
    const variants = document.variants.map((variant) => {
      const started = (variant.later ?? []).filter(({ startsAt }) => startsAt <= filter.pricedAt);
      return { ...variant, price: priceIn(started.at(-1) ?? variant, filter) };
    });
    const priced = { ...change, document: { ...document, variants } };
    const [hit] = expectedHits([priced], { filter: { ...filter, flags: undefined }, order, backward: false });
    const met = variants.filter(({ number }) => hit?.judged.get(number));
    const stocked = met.filter(({ soldOut }) => !(soldOut && order.inStock));
    const key = Math.min(...(stocked.length > 0 ? stocked : met).map(({ price }) => price));
    return { ...change, document: { ...priced.document, sortKeys: { [MATCHED_PRICE]: key } } };
  });
}

/** Scheduled prices, and the order by the lowest price among the variants that match. */
export function describePrices(open: () => SearchEngine | Promise<SearchEngine>) {
  const { change, chance, pick, filter } = samples(SEED + 5);
  const amounts = () => ({ price: pick(PRICES), prices: { EUR: pick(PRICES) } });
  const catalog = Array.from({ length: 400 }, (_, index) => change(index)).flatMap(({ document, ...rest }) => {
    if (!document) return [];
    const isScheduled = chance(0.4);
    const variants = document.variants.map((variant) => {
      const later = MOMENTS.filter(() => isScheduled && chance(0.5)).map((startsAt) => ({ startsAt, ...amounts() }));
      return { ...variant, ...amounts(), ...(later.length > 0 && { later }), ...(chance(0.4) && { soldOut: true }) };
    });
    const varies = variants.some(({ later, price }) => later || price !== variants[0].price);
    return varies ? { ...rest, document: { ...document, variants, tags: [...document.tags, 'varies'] } } : [];
  });
  const anyFilter = (steady = false) => {
    const drawn = filter(catalog, steady);
    return {
      ...drawn,
      term: chance(0.3) ? drawn.term : undefined,
      tags: [['varies'], ...drawn.tags.slice(1)],
      priceList: pick([undefined, 'EUR']),
      pricedAt: pick([undefined, MOMENTS[0] - 1, ...MOMENTS]),
    };
  };
  const byMatchedPrice = (descending, inStock) => ({ ranked: false, key: MATCHED_PRICE, descending, inStock });
  const positionsOf = (hits) => hits.map(({ position }) => position);

  let engine: SearchEngine;
  let snapshot: string;
  beforeAll(async () => {
    engine = await open();
    await engine.start();
    snapshot = await publish(engine, catalog);
  }, 120_000);
  afterAll(() => engine.close());

  it('orders by the lowest price that matches, at any moment, in any list and from any place', async () => {
    let count = 0;
    for (let round = 0; round < 120; round++) {
      const from = chance(0.3) ? [0, pick([...PRICES, 600]), pick(['', pick(catalog).id])] : undefined;
      const order = byMatchedPrice(chance(0.5), chance(0.6));
      const search = { filter: anyFilter(), order, backward: chance(0.5), from, limit: pick([7, 40, 1000]) };
      const expected = positionsOf(expectedHits(asSeen(catalog, search.filter, order), search));
      const context = { ...search, filter: { ...search.filter, flags: Boolean(search.filter.flags) } };
      expect({ context, hits: positionsOf(await walk(engine, snapshot, search)) }).toEqual({ context, hits: expected });
      count += expected.length;
    }
    expect(count).toBeGreaterThan(2000);
  }, 120_000);

  it('filters and counts by the prices of a moment, and each variant once', async () => {
    const order = { ranked: false, key: 'newest', descending: false };
    const idsOf = (hits) => hits.map(({ id }) => id).sort();
    for (let round = 0; round < 40; round++) {
      const asked = anyFilter(true);
      const seen = asSeen(catalog, asked, byMatchedPrice(false, false));
      expect(plain(await engine.tally(snapshot, asked, { facets: true, prices: true }))).toEqual(
        expectedTally(seen, asked),
      );
      expect(idsOf(await walk(engine, snapshot, { filter: asked, order }))).toEqual(
        idsOf(expectedHits(seen, { filter: asked, order: byMatchedPrice(false, false), backward: false })),
      );
    }
  }, 120_000);

  it('gives each product of a long order once, past the prices of variants that do not match', async () => {
    const books = Array.from({ length: 9000 }, (_, n) =>
      product(100_000 + n, {
        tags: ['books'],
        variants: [
          { number: 1_000_000 + 2 * n, price: n % 700, facetValues: ['format:ebook'] },
          { number: 1_000_001 + 2 * n, price: 1000 + ((n * 7) % 900), facetValues: ['format:hardcover'] },
        ],
      }),
    );
    const withBooks = await publish(engine, books);
    for (const [at, format] of ['format:ebook', 'format:hardcover'].entries()) {
      const order = byMatchedPrice(at === 0, true);
      const expected = books.map(({ id, document }) => [0, document.variants[at].price, id]);
      const hits = await walk(engine, withBooks, {
        filter: { ...EVERYTHING, tags: [['books']], facetValues: [[format]] },
        order,
      });
      expect(positionsOf(hits)).toEqual(expected.sort((a, b) => comparePositions(order, a, b)));
    }
  }, 120_000);
}
