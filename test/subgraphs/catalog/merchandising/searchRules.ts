import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { HOUR, MINUTE } from '../../../../platform/time.ts';
import { idsOf, product } from '../../../support/Client.ts';
import { Shop } from '../../../support/Shop.ts';

const item = (id, name, price, color, category, more) =>
  product(id, { name, price, categories: [[category]], facetValues: [{ facet: 'Color', name: color }], ...more });
const soldOut = { variants: [{ price: 100, currencyCode: 'USD', stock: { quantity: 0 } }] };
const PRODUCTS = [
  item('a', 'Alder tent', 400, 'Red', 'Tents', { popularity: 40 }),
  item('b', 'Birch tent', 300, 'Blue', 'Tents', { popularity: 30 }),
  item('c', 'Cedar tent', 200, 'Red', 'Tents', { popularity: 20 }),
  item('d', 'Damson tent', 100, 'Pink', 'Tents', { popularity: 10 }),
  item('mat', 'Sleeping mat', 250, 'Blue', 'Beds'),
  item('stove', 'Gas stove', 100, 'Red', 'Kitchen', soldOut),
];
const TENT = { term: 'tent' };
const FIGURES = 'totalCount priceRange { max } facets { values { facetValue { id } count } } edges { pinned }';

export function describeSearchRules(newEngine) {
  let shop;
  const written = new Set();
  beforeAll(async () => {
    shop = await Shop.open({ engine: newEngine, config: { channels: [{ id: 'eu', storeIds: ['shop'] }] } });
    await shop.upsert(PRODUCTS);
    await shop.upsert([product('lamp')], 'other');
  });
  afterEach(async () => {
    await remove(...written);
    await shop.write('deleteSynonyms', 'ids', 'ID', ['synonym']);
  });
  afterAll(() => shop.close());

  const remove = (...ids) => shop.write('deleteSearchRules', 'ids', 'ID', ids);
  /** Takes products by their external ids. */
  async function put({ id = 'rule', ...rule }) {
    for (const list of ['pinned', 'boosted', 'buried', 'hidden'])
      rule[list] &&= rule[list].map((one) => (one.includes(':') ? one : `shop:${one}`));
    written.add(id);
    expect(await shop.write('upsertSearchRules', 'rules', 'SearchRuleInput', [{ id, ...rule }])).toMatchObject([
      { id },
    ]);
  }
  const order = async (input = TENT, after = undefined) => (await shop.walk(input, 2, after)).join(' ');
  async function orderIn(channel, term = 'tent') {
    const query = `{ search(input: { term: "${term}" }) { ... on ProductConnection { nodes { externalId } } } }`;
    return idsOf((await shop.send('/graphql', { query }, { 'x-channel': channel })).data.search).join(' ');
  }

  describe('a rule for a term', () => {
    test('puts the pinned first in their order, then the boosted, and the buried last', async () => {
      expect(await order()).toBe('a b c d');
      await put({ terms: ['Tents'], pinned: ['d', 'mat'], boosted: ['c'], buried: ['a'] });
      expect(await order()).toBe('d mat c b a');
      expect(idsOf(await shop.search(TENT, { last: 4 }))).toEqual(['mat', 'c', 'b', 'a']);
      const { searchPage, cursorSearch } = await shop.query(`{
        searchPage(input: { term: "tent" }, page: 2, pageSize: 2) { ... on ProductPage { items { externalId } total } }
        cursorSearch(input: { term: "tent", take: 2 }) { items { productId } }
      }`);
      expect(searchPage).toEqual({ items: [{ externalId: 'c' }, { externalId: 'b' }], total: 5 });
      expect(cursorSearch.items).toEqual([{ productId: 'shop:d' }, { productId: 'shop:mat' }]);
      expect(await order({ query: 'tent' })).toMatch(/^d (mat )?c b a$/);
    });

    test('leaves the hidden out of totals, facets and prices, and counts the pinned in', async () => {
      await put({ terms: ['tent'], pinned: ['mat'], hidden: ['a', 'd'] });
      const { totalCount, priceRange, facets, edges } = await shop.search(TENT, {}, FIGURES);
      expect([totalCount, priceRange.max, edges.map(({ pinned }) => pinned)]).toEqual([3, 300, [true, false, false]]);
      expect(facets[0].values.map(({ facetValue, count }) => `${facetValue.id} ${count}`)).toEqual([
        'color:blue 2',
        'color:red 1',
      ]);
      expect(await order({ term: 'alder' })).toBe('a');
    });

    test('pins nothing that a filter, the channel or the stock rules out', async () => {
      await put({ terms: ['tent'], pinned: ['stove', 'other:lamp', 'mat', 'gone'] });
      expect(await order()).toBe('lamp mat a b c d');
      expect(await order({ ...TENT, availableOnly: false, facetValueIds: ['color:red'] })).toBe('stove a c');
      expect(await order({ ...TENT, price: { max: 240 } })).toBe('c d');
      expect(await orderIn('eu')).toBe('mat a b c d');
    });

    test('finds the same products in an order that the shopper chose, and moves none', async () => {
      await put({ terms: ['tent'], pinned: ['a', 'mat'], buried: ['d'], hidden: ['b'] });
      expect(await order({ ...TENT, sort: 'PRICE_ASC' })).toBe('d c mat a');
    });

    test('applies to a longer term only with CONTAINS', async () => {
      await put({ terms: ['tent'], pinned: ['mat'] });
      expect(await order({ term: 'cedar tent' })).not.toContain('mat');
      await put({ match: 'CONTAINS' });
      expect(await order({ term: 'cedar tent' })).toMatch(/^mat c/);
    });

    test('applies to a term that is corrected to its own', async () => {
      await put({ terms: ['sleeping'], pinned: ['b'] });
      expect(await order({ term: 'sleepnig' })).toBe('b mat');
    });

    test('holds with long lists of products', async () => {
      const many = (name) => Array.from({ length: 300 }, (_, i) => `${name}-${i}`);
      await put({ terms: ['tent'], boosted: [...many('x'), 'd'], hidden: ['b', ...many('y'), 'c'] });
      expect([await order(), (await shop.search(TENT, {}, 'totalCount')).totalCount]).toEqual(['d a', 2]);
      await put({ terms: [] });
      expect(await order({ sort: 'NAME_ASC' })).toBe('a d lamp mat');
    });

    test('keeps to its channels and its dates', async () => {
      const [startsAt, endsAt] = [1, 2].map((hours) => new Date(shop.now + hours * HOUR));
      await put({ terms: ['tent'], pinned: ['d'], channelIds: ['eu'], startsAt, endsAt });
      expect(await orderIn('eu')).toBe('a b c d');
      shop.now = startsAt.getTime();
      expect([await orderIn('eu'), await order()]).toEqual(['d a b c', 'a b c d']);
      shop.now = endsAt.getTime();
      expect(await orderIn('eu')).toBe('a b c d');
    });
  });

  test('a rule for a collection pins only what is in it and matches the term', async () => {
    await put({ collectionIds: ['tents'], pinned: ['mat', 'c'], hidden: ['b'] });
    expect(await order({ collectionSlug: 'tents' })).toBe('c a d');
    expect(await order({ collectionId: 'tents', term: 'alder' })).toBe('a');
    expect(await order()).toBe('a b c d');
  });

  test('of several rules any may hide, and otherwise the narrowest decides', async () => {
    await put({ id: 'all', buried: ['c', 'a'], hidden: ['b', 'mat'] });
    await put({ id: 'tent', terms: ['tent'], boosted: ['c'], pinned: ['b'] });
    expect(await order()).toBe('c d a');
    expect((await shop.query('{ suggest(term: "sleep") }')).suggest).toEqual([]);
  });

  describe('a synonym', () => {
    const putSynonym = (synonym) =>
      shop.write('upsertSynonyms', 'synonyms', 'SynonymInput', [{ id: 'synonym', ...synonym }]);
    const found = async (term) => (await shop.walk({ term })).sort().join(' ');

    test('finds both ways, also in a longer term and with several words', async () => {
      expect(await found('yurt')).toBe('');
      await putSynonym({ terms: ['Yurt', 'tent', 'sleeping mat'] });
      for (const term of ['yurts', 'tent', 'sleeping mat']) expect(await found(term)).toBe('a b c d mat');
      expect([await found('mat'), await order({ term: 'cedar yurt' })]).toEqual(['mat', expect.stringMatching(/^c /)]);
    });

    test('finds one way with alsoFind', async () => {
      await putSynonym({ terms: ['birch', 'camp bed'], alsoFind: ['sleeping mat'] });
      expect([await found('birch'), await found('camp bed'), await found('sleeping mat')]).toEqual([
        'b mat',
        'mat',
        'mat',
      ]);
    });

    test('brings the rules of a term that means the same, and not of one that it only also finds', async () => {
      await put({ terms: ['tent'], pinned: ['d'], hidden: ['a'] });
      await putSynonym({ terms: ['yurt', 'camp home', 'tent'] });
      for (const term of ['yurts', 'camp home']) expect(await order({ term })).toBe('d b c');
      await putSynonym({ terms: ['yurt'], alsoFind: ['tent'] });
      expect(await order({ term: 'yurt' })).toBe('a b c d');
    });

    test('keeps to its channels and its dates, and a walk outlasts it', async () => {
      await putSynonym({ terms: ['yurt', 'tent'], channelIds: ['default'], endsAt: new Date(shop.now + MINUTE) });
      const { pageInfo } = await shop.search({ term: 'yurt' }, { first: 1 });
      expect(await orderIn('eu', 'yurt')).toBe('');
      shop.now += MINUTE;
      expect([await order({ term: 'yurt' }, pageInfo.endCursor), await found('yurt')]).toEqual(['b c d', '']);
    });
  });

  describe('a walk', () => {
    const begin = async () => (await shop.search(TENT, { first: 1 })).pageInfo.endCursor;

    test('keeps the rules of its first page through edits, a deletion and a date, in a short cursor', async () => {
      const plain = await begin();
      const many = Array.from({ length: 400 }, (_, i) => `unknown-${i}`);
      await put({ terms: ['tent'], pinned: ['d', 'mat'], buried: ['a', ...many], endsAt: new Date(shop.now + MINUTE) });
      const first = await begin();
      await put({ pinned: ['c'], hidden: ['b'] });
      await put({ id: 'more', boosted: ['d'] });
      const second = await begin();
      await remove('rule');
      shop.now += 2 * MINUTE;
      expect([await order(TENT, plain), await order(TENT, first), await order(TENT, second), await order()]).toEqual([
        'b c d',
        'mat b c a',
        'd a',
        'd a b c',
      ]);
      expect(first.length - plain.length).toBeLessThan(50);
    });
  });
}
