import { expect, it } from '@jest/globals';
import { SqliteState } from '../../../../../platform/state/sqlite/SqliteState.ts';
import { MINUTE } from '../../../../../platform/time.ts';
import { RankedLists } from '../../../../../subgraphs/catalog/semantic/vectors/RankedLists.ts';
import { idsOf } from '../../../../support/Client.ts';
import { vectorOf } from '../../../../support/standIns/ModelServer.ts';
import { item } from '../intent/outfitter.ts';
import { ALL_NEIGHBOURS, embed, embeddedShop, FURNITURE, RANKING } from './furniture.ts';

const SOFA = { term: 'sofa', ranking: 'HYBRID' };
const config = { hybridSearch: { minSimilarity: 0.2 } };

export function describeRanking(openShop, startModel) {
  it('puts what both sides find first, with scores from 0 to 1', async () => {
    const shop = await embeddedShop(openShop, await startModel(), FURNITURE, { config });
    const page = await shop.search(SOFA, {}, `${RANKING} totalCount priceRange { min max }`);
    expect(page).toMatchObject({
      ranking: { used: 'HYBRID', fallback: null, depth: 500 },
      totalCount: 3,
      priceRange: { min: 20_000, max: 120_000 },
    });
    expect(idsOf(page)).toEqual(['Velvet Sofa', 'Leather Couch', 'Couch Table']);
    expect(page.edges.map(({ score }) => Math.round(score * 10) / 10)).toEqual([1, 0.5, 0.5]);
    expect(await shop.search({ term: 'sofa' }, {}, RANKING)).toMatchObject({
      ranking: { used: 'KEYWORDS' },
      edges: [{ score: 0.9 }],
    });
  });

  it('adds no products that are only as near as chance, or far behind the nearest, on any scale', async () => {
    for (const offset of [0, 0.2]) {
      const model = await startModel();
      model.embed = (text) => vectorOf(text).map((value) => value + offset);
      const shop = await embeddedShop(openShop, model, [...FURNITURE, item('Rain Jacket', 'Nook', 'Coats', 1)]);
      const found = (term) => shop.walk({ term, ranking: 'HYBRID' });
      expect(await found('jaket')).toEqual(['Rain Jacket']);
      expect(await found('unheard')).toEqual([]);
      expect(await found('leather settee')).toEqual(expect.arrayContaining(['Leather Couch']));
      expect(await found('settee')).not.toContain('Brass Lamp');
      expect(await found('settee')).toContain('Velvet Sofa');
    }
  });

  it("keeps a distant product that has the term's words, or is in the category that the query names", async () => {
    const model = await startModel();
    // Terms and nonsense come equally near to every product.
    model.embed = (text) => (text.includes('. ') ? [1, 1] : [1, 0]);
    const shop = await embeddedShop(openShop, model, FURNITURE);
    for (const ranking of ['VECTORS', 'HYBRID']) {
      expect(await shop.walk({ term: 'brass', ranking })).toEqual(['Brass Lamp']);
      const seats = await shop.walk({ query: 'velvet seating', ranking });
      expect(seats.toSorted()).toEqual(['Leather Couch', 'Velvet Sofa']);
    }
  });

  it('keeps to the filters, the channel and what is available', async () => {
    const channels = [{ id: 'other', storeIds: ['other'] }];
    const shop = await embeddedShop(openShop, await startModel(), FURNITURE, { config: { ...config, channels } });
    expect(await shop.walk({ query: 'settee by Hearth under $500', ranking: 'HYBRID' })).toEqual(['Couch Table']);
    await shop.setStock({ 'Leather Couch': 0 });
    expect(await shop.walk(SOFA)).toEqual(['Velvet Sofa', 'Couch Table']);
    const query = '{ search(input: { term: "sofa", ranking: HYBRID }) { ... on ProductConnection { totalCount } } }';
    expect(await shop.send('/graphql', { query }, { 'x-channel': 'other' })).toEqual({
      data: { search: { totalCount: 0 } },
    });
  });

  it('follows the search rules', async () => {
    const rule = { pinned: ['shop:Brass Lamp'], buried: ['shop:Velvet Sofa'], hidden: ['shop:Couch Table'] };
    const searchRules = [{ id: 'sofa', terms: ['sofa'], ...rule }];
    const shop = await embeddedShop(openShop, await startModel(), FURNITURE, { config: { ...config, searchRules } });
    expect(await shop.walk(SOFA, 1)).toEqual(['Brass Lamp', 'Leather Couch', 'Velvet Sofa']);
    expect(await shop.search(SOFA, {}, 'totalCount')).toMatchObject({ totalCount: 3 });
  });

  it('counts a facet without its own selection', async () => {
    const shop = await embeddedShop(openShop, await startModel(), FURNITURE, { config });
    const { facets } = await shop.search(
      { ...SOFA, facetValueIds: ['brand:hearth'] },
      {},
      'facets { values { count facetValue { id } } }',
    );
    expect(facets[0].values).toEqual([
      { count: 2, facetValue: { id: 'brand:hearth' } },
      { count: 1, facetValue: { id: 'brand:nook' } },
    ]);
  });

  it('finds the nearest within a filter that the nearest of all do not meet', async () => {
    const model = await startModel();
    model.embed = (text) => vectorOf(text, { dimensions: 61 });
    const many = (count, name, brand) =>
      Array.from({ length: count }, (_, i) => item(`${name} ${i}`, brand, undefined, 100));
    const far = [
      item('Long low green couch', 'Wide', undefined, 100),
      item('Long low grey couch', 'Rare', undefined, 100),
    ];
    const settings = {
      hybridSearch: { depth: 5, minSimilarity: 0 },
      models: { embeddings: model.settings({ batchSize: 256 }) },
    };
    const shop = await embeddedShop(openShop, model, [...many(20, 'Sofa', 'Near'), ...far], { config: settings });
    await shop.upsert(many(1000, 'Lamp', 'Wide'));
    await embed(shop);
    const best = async (brand) => idsOf(await shop.search({ ...SOFA, facetValueIds: [`brand:${brand}`] }));
    expect(await best('rare')).toEqual(['Long low grey couch']);
    const wide = await best('wide');
    expect([wide[0], wide.length]).toEqual(['Long low green couch', 5]);
    expect(await shop.walk(SOFA)).toEqual(Array(5).fill(expect.stringMatching(/^Sofa/)));
  });
}

export function describeHybridPaging(openShop, startModel) {
  const seats = Array.from({ length: 12 }, (_, i) =>
    item(`${i % 2 ? 'Sofa' : 'Couch'} ${'big '.repeat(i)}${i}`, 'Nook', undefined, 100),
  );

  it('repeats and skips nothing while products, vectors and the model change', async () => {
    const model = await startModel();
    const shop = await embeddedShop(openShop, model, seats, ALL_NEIGHBOURS);
    const all = await shop.walk(SOFA);
    expect(all).toHaveLength(12);
    const first = await shop.search(SOFA, { first: 4 });
    await shop.upsert([
      { ...seats.find(({ name }) => name === all[0]), name: 'Lamp' },
      { ...seats.find(({ name }) => name === all[11]), name: 'Sofa' },
    ]);
    await shop.upsert([item('New Sofa', 'Nook', undefined, 100)]);
    await shop.remove([all[5]]);
    await shop.setStock({ [all[6]]: 0 });
    await embed(shop);
    model.fault = () => 500;

    const second = await shop.search(SOFA, { first: 3, after: first.pageInfo.endCursor });
    const third = await shop.search(SOFA, { first: 3, after: second.pageInfo.endCursor });
    expect([idsOf(second), idsOf(third)]).toEqual([[all[4], all[7], all[8]], all.slice(9)]);
    expect(third.pageInfo).toMatchObject({ hasNextPage: false, hasPreviousPage: true });
    const back = await shop.search(SOFA, { last: 4, before: second.pageInfo.startCursor });
    expect([idsOf(back), back.pageInfo.hasPreviousPage]).toEqual([idsOf(first), false]);
  });

  it('makes room for a list by letting go of the oldest of the client that keeps the most', async () => {
    let now = 0;
    const state = new SqliteState(':memory:', () => now);
    const room = { rows: 3, size: Infinity };
    const lists = new RankedLists(state, () => now++, { total: room, perClient: room });
    const names = [];
    for (const [id, client] of Object.entries({ a: 'light', b: 'heavy', c: 'heavy', d: 'new' }))
      names.push(await lists.keep([[id, 1]], client));
    const kept = await Promise.all(names.map((name) => lists.read(name, 'light')));
    expect(kept).toEqual([[['a', 1]], undefined, [['c', 1]], [['d', 1]]]);
    await state.close();
  });

  it('stays with keywords where its first page did', async () => {
    const model = await startModel();
    const shop = await embeddedShop(openShop, model, seats, ALL_NEIGHBOURS);
    model.fault = () => 500;
    const first = await shop.search(SOFA, { first: 2 });
    model.fault = () => undefined;
    const rest = await shop.walk(SOFA, 2, first.pageInfo.endCursor);
    expect([...idsOf(first), ...rest]).toEqual(await shop.walk({ term: 'sofa' }));
  });

  it('lasts while it is used, and goes on from the same place once it has expired', async () => {
    const shop = await embeddedShop(openShop, await startModel(), seats, ALL_NEIGHBOURS);
    const all = await shop.walk(SOFA);
    const { endCursor: after } = (await shop.search(SOFA, { first: 4 })).pageInfo;
    for (const minutes of [20, 20]) {
      shop.now += minutes * MINUTE;
      expect(idsOf(await shop.search(SOFA, { after }))).toEqual(all.slice(4));
    }
    shop.now += 31 * MINUTE;
    const { __typename, resumeCursor } = await shop.search(SOFA, { after });
    expect([__typename, await shop.walk(SOFA, 3, resumeCursor)]).toEqual(['CursorExpiredError', all.slice(4)]);
  });
}
