import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { concernsVariants } from '../../../../../subgraphs/catalog/engine/matching.ts';
import {
  type Change,
  EXACT_COUNT_LIMIT,
  type Filter,
  type Position,
  type ScanRequest,
  type SearchEngine,
} from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import type { Term } from '../../../../../subgraphs/catalog/model/Term.ts';
import { expectedHits, expectedTally, meetsCondition, plain, scoreOf, type Walk } from '../model.ts';
import { BY_PRICE, EVERYTHING, flagsOf, having, NO_TEXT, product, products, samples } from '../samples.ts';
import { publish, walk, walkIds } from '../walk.ts';

type Open = () => SearchEngine | Promise<SearchEngine>;

const SEED = Number(process.env.SEED ?? 1);
const ALL = { facets: true, prices: true };

function withCatalog(open: Open, catalog: Change[]) {
  let engine: SearchEngine;
  let snapshot: string;
  beforeAll(async () => {
    engine = await open();
    await engine.start();
    snapshot = await publish(engine, catalog);
  }, 120_000);
  afterAll(() => engine.close());
  return {
    walk: (request: Partial<ScanRequest>) => walk(engine, snapshot, request),
    ids: (filter: Partial<Filter>) => walkIds(engine, snapshot, { filter: { ...EVERYTHING, ...filter } }),
    tally: (filter: Filter, wanted: object = ALL) => engine.tally(snapshot, filter, wanted).then(plain),
    count: (scope, conditions) => engine.count(snapshot, scope, conditions),
    countByScore: (scope, term) => engine.countByScore(snapshot, scope, term),
    words: (pattern) => engine.words(snapshot, pattern),

    /** Returns how many hits there were. */
    async compare(given: Partial<ScanRequest>) {
      const search: Walk = { filter: EVERYTHING, order: BY_PRICE, backward: false, ...given };
      const expected = expectedHits(catalog, search);
      const hits = await walk(engine, snapshot, search);
      const mayBeEmpty = !concernsVariants(search.filter);
      const filled = hits.map((hit, at) =>
        mayBeEmpty && hit.judged.size === 0 ? { ...hit, judged: expected[at]?.judged } : hit,
      );
      const context = { ...search, filter: { ...search.filter, flags: Boolean(search.filter.flags) } };
      expect({ context, hits: filled }).toEqual({ context, hits: expected });
      return hits.length;
    },
  };
}

export function describeSearching(open: Open) {
  describe('worked examples', () => describeExamples(open));
  describe(`against a model, with seed ${SEED}`, () => describeSamples(open));
  describe('in a large catalog', () => describeLargeCatalog(open));
}

/** Those of the searches above that have flags, for an engine that differs only in how it applies them. */
export function describeFlags(open: Open) {
  describe('worked examples', () => describeExamples(open));
  describe(`against a model, with seed ${SEED}`, () => describeSamples(open, true));
  describe('in a large catalog', () => describeLargeCatalog(open));
}

function describeExamples(open: Open) {
  const many = Array.from({ length: 64 }, (_, n) => `${n}`.padEnd(64, '茶'));
  const variants = (number: number) => [
    { number, price: 100, facetValues: ['color:red', 'size:s'] },
    { number: number + 1, price: 200, facetValues: ['color:blue', 'size:m'] },
  ];
  const catalog = withCatalog(open, [
    product(1, { text: { ...NO_TEXT, description: ['oak', 'oak', 'kettle'] } }),
    product(2, { text: { name: ['oak'], brand: ['oak'], labels: ['kettle'], description: ['oak'] }, words: ['oaken'] }),
    product(3, { text: { ...NO_TEXT, name: ['oak'] }, exact: ['oakkettle'] }),
    product(4, { text: { ...NO_TEXT, name: ['kettle'], brand: ['oak'] }, exact: ['oakkettle'], words: ['oak'] }),
    product(5, { text: { ...NO_TEXT, name: many }, words: ['чайник', 'kochtopf', 'blumentopfe'] }),
    product(6, { tags: ['shirt'], facetValues: ['fit:slim'], variants: variants(60) }),
  ]);
  const scores = async (term: Term) => {
    const hits = await catalog.walk({ filter: { ...EVERYTHING, term }, order: { ...BY_PRICE, ranked: true } });
    return hits.map(({ id, position }) => `${id} ${position[0]}`);
  };

  it('scores each token by its best field, and a whole name above them all', async () => {
    expect(await scores(having(['oak', 'kettle'], 'oakkettle'))).toEqual([
      'shop:4 1012',
      'shop:3 1008',
      'shop:2 10',
      'shop:1 2',
    ]);
    expect(await scores(having(many))).toEqual(['shop:5 512']);
  });

  it('matches whole tokens only, and nothing for an empty term', async () => {
    expect(await scores(having(['kett']))).toEqual([]);
    expect(await scores(having(['oakkettle']))).toEqual([]);
    expect(await scores(having([]))).toEqual([]);
    expect(await scores(having([], 'oakkettle'))).toEqual(['shop:3 1000', 'shop:4 1000']);
  });

  it('looks up the start of a token, in the given field alone', async () => {
    const started = (field: string, start: string) => ({
      where: { fields: [field], tokens: [start], prefix: true },
      scores: [],
    });
    expect(await scores(started('words', 'oak'))).toEqual(['shop:2 0', 'shop:4 0']);
    expect(await scores(started('words', 'oake'))).toEqual(['shop:2 0']);
    expect(await scores(started('name', 'kett'))).toEqual(['shop:4 0']);
  });

  it('finds the words that are near another, and those that end in it', async () => {
    expect(await catalog.words({ near: 'oakne', edits: 1 })).toContain('oaken');
    expect(await catalog.words({ near: 'kaoken', edits: 2 })).toContain('oaken');
    expect(await catalog.words({ near: 'чайнек', edits: 1 })).toContain('чайник');
    expect(await catalog.words({ compoundOf: 'topf' })).toEqual(expect.arrayContaining(['kochtopf', 'blumentopfe']));
  });

  it('matches nothing for an empty group', async () => {
    expect(await catalog.ids({ tags: [['shirt'], []] })).toEqual([]);
    expect(await catalog.ids({ facetValues: [[]] })).toEqual([]);
  });

  it('wants one and the same variant to meet facets, price and stock', async () => {
    const red = [['color:red'], ['fit:slim']];
    expect(await catalog.ids({ facetValues: red, price: { min: 100, max: 100 } })).toEqual(['shop:6']);
    expect(await catalog.ids({ facetValues: red, price: { min: 101, max: 200 } })).toEqual([]);
    expect(await catalog.ids({ facetValues: [...red, ['size:m']] })).toEqual([]);
    expect(await catalog.ids({ facetValues: red, excludedFacetValues: ['size:m'] })).toEqual(['shop:6']);
    expect(await catalog.ids({ facetValues: red, excludedFacetValues: ['size:s'] })).toEqual([]);
    expect(await catalog.ids({ facetValues: red, flags: flagsOf({ variants: [61] }) })).toEqual(['shop:6']);
    expect(await catalog.ids({ facetValues: red, flags: flagsOf({ variants: [60] }) })).toEqual([]);
  });

  it('hands on a product that is in stock where all its variants met the filter, whatever their flags', async () => {
    const filter = { facetValues: [['fit:slim']] };
    expect(await catalog.ids({ ...filter, flags: flagsOf({ variants: [60, 61] }) })).toEqual(['shop:6']);
    expect(await catalog.ids({ ...filter, flags: flagsOf({ products: [6] }) })).toEqual([]);
    expect(await catalog.ids({ ...filter, flags: flagsOf({ merchants: [0] }) })).toEqual([]);
  });

  it('tallies the variants in stock, and no others', async () => {
    expect(await catalog.tally({ ...EVERYTHING, tags: [['shirt']], flags: flagsOf({ variants: [60] }) })).toEqual({
      exact: true,
      products: 1,
      variants: 1,
      facets: new Map(['fit:slim', 'color:blue', 'size:m'].map((value) => [value, 1])),
      prices: { min: 200, max: 200 },
    });
  });
}

function describeSamples(open: Open, onlyFlags = false) {
  const { change } = samples(SEED);
  const changes = Array.from({ length: 400 }, (_, index) => change(index));
  const catalog = withCatalog(open, changes);
  const matters = ({ flags }: Filter) => !onlyFlags || flags !== undefined;

  it.each(onlyFlags ? ['price'] : ['name', 'price', 'newest', 'prominence'])(
    'walks by %s in every direction, through ties',
    async (key) => {
      for (const ranked of [false, true]) {
        const filter = { ...EVERYTHING, term: ranked ? having(['oak'], 'kettle') : undefined };
        for (const descending of [false, true]) {
          for (const backward of [false, true]) {
            await catalog.compare({ filter, order: { ranked, key, descending }, backward, limit: 83 });
          }
        }
      }
    },
  );

  it('finds the same hits for any search', async () => {
    const { filter, order, chance, pick } = samples(SEED + 1);
    let hits = 0;
    for (let round = 0; round < 120; round++) {
      const search = { limit: pick([11, 40, 1000]), filter: filter(changes), order: order(), backward: chance(0.5) };
      if (matters(search.filter)) hits += await catalog.compare(search);
    }
    expect(hits).toBeGreaterThan(onlyFlags ? 300 : 2000);
  }, 120_000);

  it('goes on from any place, whether or not a document stands there', async () => {
    const { filter, order, chance, pick } = samples(SEED + 2);
    const published = changes.filter(({ document }) => document);
    for (let round = 0; round < 80; round++) {
      const search = { filter: filter(changes), order: order(), backward: chance(0.5) };
      const key = pick(published).document!.sortKeys[search.order.key];
      const nearby = typeof key === 'string' ? key.slice(0, 100) + '!' : key - Math.sign(key);
      const from: Position = [
        search.order.ranked && search.filter.term ? pick([0, 1, 4, 7, 8, 1000, 2000]) : 0,
        pick([key, key, nearby]),
        pick([pick(published).id, `${pick(published).id}!`, '!', '😀']),
      ];
      if (matters(search.filter)) await catalog.compare({ ...search, from });
    }
  });

  // An engine may leave out a flag that does not fit into its query.
  if (!onlyFlags)
    it('counts the documents that meet any conditions, and those with each score', async () => {
      const { filter, condition, term } = samples(SEED + 4);
      let counted = 0;
      for (let round = 0; round < 30; round++) {
        const { tags, flags } = filter(changes);
        const within = expectedHits(changes, {
          filter: { ...EVERYTHING, tags, flags },
          order: BY_PRICE,
          backward: false,
        });
        const documents = within.map((hit) => changes.find(({ id }) => id === hit.id).document);
        const [conditions, scored] = [[condition(), condition(), condition()], term()];
        const counts = conditions.map((one) => documents.filter((document) => meetsCondition(document, one)).length);
        expect(await catalog.count({ tags, flags }, conditions)).toEqual(counts);
        const scores = documents.flatMap((document) => scoreOf(document, scored) ?? []);
        const byScore = scores.map((score) => [score, scores.filter((other) => other === score).length]);
        expect(await catalog.countByScore({ tags, flags }, scored)).toEqual(new Map(byScore));
        counted += counts[0] + scores.length;
      }
      expect(counted).toBeGreaterThan(500);
    });

  it('gives the same tallies for any search', async () => {
    const { filter } = samples(SEED + 3);
    for (let round = 0; round < 80; round++) {
      const search = filter(changes, true);
      if (!matters(search)) continue;
      const { facets, prices, ...counts } = expectedTally(changes, search);
      expect(await catalog.tally(search)).toEqual({ ...counts, facets, prices });
      if (round % 4 === 0) expect(await catalog.tally(search, {})).toMatchObject(counts);
      if (round % 4 === 1) expect((await catalog.tally(search, { facets: true })).facets).toEqual(facets);
      if (round % 4 === 2) expect((await catalog.tally(search, { prices: true })).prices).toEqual(prices);
    }
  });
}

function describeLargeCatalog(open: Open) {
  const size = EXACT_COUNT_LIMIT + 2000;
  const changes = products(size, (number) => ({
    merchantNumber: number % 700,
    tags: number < EXACT_COUNT_LIMIT ? ['countable'] : [],
    facetValues: [`half:${number % 2}`, `model:${number % 9000}`],
  }));
  const catalog = withCatalog(open, changes);
  const numbers = changes.map((_, number) => number);
  const inStock = (isInStock: (number: number) => boolean, merchants: number[] = []): Filter => {
    const soldOut = numbers.filter((number) => !isInStock(number));
    return { ...EVERYTHING, flags: flagsOf({ products: soldOut, variants: soldOut, merchants }) };
  };
  const everyThird = numbers.filter((number) => number < 700 && number % 3 === 0);
  const stocks: [string, Filter][] = [
    ['one product in a hundred', inStock((number) => number % 100 === 7)],
    ['the far end', inStock((number) => number >= size - 150)],
    ['every other product, with many merchants closed', inStock((number) => number % 2 === 0, everyThird)],
    ['nothing', inStock(() => false)],
  ];

  it.each(stocks)('walks and tallies where the stock is in %s', async (_, filter) => {
    await catalog.compare({ filter, limit: 500 });
    await catalog.compare({ filter: { ...filter, facetValues: [['half:1']] }, backward: true, limit: 50 });
    const countable = { ...filter, tags: [['countable']] };
    expect(await catalog.tally(countable)).toEqual(expectedTally(changes, countable));
  });

  it('gets somewhere with each scan after its deadline, and misses nothing', async () => {
    expect(await catalog.compare({ filter: stocks[0][1], limit: 1000, deadline: 0 })).toBe(size / 100);
    expect(await catalog.compare({ filter: stocks[1][1], limit: 1000, deadline: 0 })).toBe(150);
  });

  it('walks past the ten thousandth hit', async () => {
    expect(await catalog.compare({ limit: 1001 })).toBe(size);
  });

  it('is exact beyond the limit, or says that it is not and comes close', async () => {
    for (const filter of [EVERYTHING, stocks[2][1]]) {
      const expected = expectedTally(changes, filter);
      const tally = await catalog.tally(filter);
      if (tally.exact) expect(tally).toEqual(expected);
      expect(Math.abs(tally.products / expected.products - 1)).toBeLessThan(0.25);
      expect(tally.facets.get('half:0')).toBeGreaterThan(0);
    }
  });
}
