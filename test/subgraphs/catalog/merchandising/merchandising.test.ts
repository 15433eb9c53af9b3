import { describe, expect, jest, test } from '@jest/globals';
import { configSchema } from '../../../../platform/config/configSchema.ts';
import { DAY } from '../../../../platform/time.ts';
import { inDisplayOrder } from '../../../../subgraphs/catalog/merchandising/facetOrder.ts';
import { SearchTerms } from '../../../../subgraphs/catalog/merchandising/SearchTerms.ts';
import { slugify } from '../../../../subgraphs/catalog/model/text.ts';
import { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { product } from '../../../support/Client.ts';
import { NOON, shopsOfEachTest, unclosable } from '../../../support/Shop.ts';
import { describeSearchRules } from './searchRules.ts';

const openShop = shopsOfEachTest();
const channels = [{ id: 'eu', storeIds: ['shop'] }];
const beside = (shop, config) =>
  openShop({ config, engine: () => unclosable(shop.engine), state: () => unclosable(shop.platform.state) });
const putRules = (shop, ...rules) => shop.write('upsertSearchRules', 'rules', 'SearchRuleInput', rules);
const putSynonyms = (shop, ...synonyms) => shop.write('upsertSynonyms', 'synonyms', 'SynonymInput', synonyms);
const putLayouts = (shop, ...layouts) => shop.write('upsertFacetLayouts', 'layouts', 'FacetLayoutInput', layouts);

describe('search rules and synonyms', () => describeSearchRules());

describe('the settings', () => {
  const CONFIG = {
    channels,
    synonyms: [{ id: 'sofa', terms: ['sofa', 'couch'] }],
    searchRules: [{ id: 'all', pinned: ['shop:b'], endsAt: '2031-01-01T00:00:00+01:00' }],
    facetLayouts: [{ channelId: 'default', order: ['size'] }],
  };
  const LISTS = `{
    synonyms { nodes { id terms alsoFind } }
    searchRules { nodes { id pinned hidden endsAt active } }
    facetLayouts { nodes { channelId order showOthers } }
  }`;

  test('come from the config, are patched through the API, reach other instances and are in a backup', async () => {
    const shop = await openShop({ config: CONFIG });
    const other = await beside(shop, CONFIG);
    await shop.upsert(['a', 'b', 'c'].map((id, i) => product(id, { popularity: 9 - i })));
    expect(await other.walk()).toEqual(['b', 'a', 'c']);
    await putRules(shop, { id: 'all', hidden: ['shop:a'] });
    await putSynonyms(shop, { id: 'sofa', alsoFind: ['settee'] });
    await putLayouts(shop, { channelId: 'default', showOthers: false });
    expect(await other.walk()).toEqual(['b', 'c']);

    const entries = [];
    for await (const entry of shop.catalog.backup()) entries.push(entry);
    const restored = await openShop({ config: CONFIG });
    await restored.catalog.restore(entries);
    expect(await restored.admin(LISTS)).toEqual({
      synonyms: { nodes: [{ id: 'sofa', terms: ['sofa', 'couch'], alsoFind: ['settee'] }] },
      searchRules: {
        nodes: [
          { id: 'all', pinned: ['shop:b'], hidden: ['shop:a'], endsAt: '2030-12-31T23:00:00.000Z', active: true },
        ],
      },
      facetLayouts: { nodes: [{ channelId: 'default', order: ['size'], showOthers: false }] },
    });
  });

  test('a walk goes on at an instance that has not heard of the rule that it began under', async () => {
    const shop = await openShop();
    const other = await beside(shop);
    await shop.upsert(['a', 'b', 'c'].map((id, i) => product(id, { popularity: 9 - i })));
    await other.walk();
    jest.spyOn(shop.platform.state, 'publish').mockResolvedValue();
    await putRules(shop, { id: 'all', pinned: ['shop:c'] });
    const { pageInfo } = await shop.search({}, { first: 1 });
    expect(await other.walk()).toEqual(['a', 'b', 'c']);
    expect(await other.walk({}, 1, pageInfo.endCursor)).toEqual(['a', 'b']);
  });

  test('a walk expires once its rule has been edited more often than is remembered, and resumes', async () => {
    const shop = await openShop();
    await shop.upsert(['a', 'b', 'c'].map((id, i) => product(id, { popularity: 9 - i })));
    await putRules(shop, { id: 'all', pinned: ['shop:c'] });
    const after = (await shop.search({}, { first: 1 })).pageInfo.endCursor;
    for (let i = 0; i < 50; i++) await putRules(shop, { id: 'all', pinned: [`shop:unknown-${i}`] });
    expect(await shop.walk({}, 9, after)).toEqual(['a', 'b']);
    await shop.write('deleteSearchRules', 'ids', 'ID', ['all']);
    const expired = await shop.search({}, { after });
    expect(expired).toMatchObject({ __typename: 'CursorExpiredError' });
    expect(await shop.walk({}, 9, expired.resumeCursor)).toEqual(['a', 'b', 'c']);
  });

  test('are refused with the cause, and a bad entry stops no other', async () => {
    const shop = await openShop({ config: { channels } });
    const results = [
      ...(await putRules(
        shop,
        { id: 'r', pinned: ['shop:a'], hidden: ['shop:a'] },
        { id: 'r', pinned: ['a'] },
        { id: 'r', channelIds: ['us'] },
        { id: 'r', collectionIds: ['tnets'] },
        { id: 'r', startsAt: '2030-02-01T00:00:00Z', endsAt: '2030-01-01T00:00:00Z' },
        { id: 'r', terms: ['?'] },
        { id: 'r', channelIds: ['eu', 'default'] },
      )),
      ...(await putSynonyms(shop, { id: 's', terms: ['sofa', 'sofa'] })),
      ...(await putLayouts(shop, { channelId: 'eu', order: ['Color'] }, { channelId: 'us' })),
    ];
    expect(results.map(({ message }) => message)).toEqual([
      'hidden: shop:a is also pinned',
      "pinned.0: must be a product's id, such as my-store:blue-shirt",
      'channelIds: there is no channel with the id us',
      'collectionIds: there is no collection with the id tnets',
      'endsAt: must be after startsAt',
      'terms.0: must hold a letter or a digit',
      undefined,
      'terms: must hold two terms, or one if there is alsoFind',
      "order.0: must be a facet's code, such as color or shoe-size",
      'channelId: there is no channel with the id us',
    ]);
    const hidden = Array.from({ length: 500 }, (_, i) => `shop:${i}`);
    const searchRules = Array.from({ length: 101 }, (_, i) => ({ id: `r${i}`, hidden }));
    expect(configSchema.safeParse({ searchRules }).error.issues).toMatchObject([
      { message: 'all search rules together may name 50000 products at most' },
    ]);
  });

  test('are closed to a key that is limited to a store', async () => {
    const shop = await openShop({ config: CONFIG });
    const { createAdminKey } = await shop.admin(`mutation {
      createAdminKey(input: { name: "k", permissions: [READ, CATALOG], storeIds: ["shop"] }) { ... on CreatedAdminKey { key } }
    }`);
    const queries = ['synonyms', 'searchRules', 'facetLayouts', 'facets', 'searchTerms'].map(
      (one) => `{ ${one} { __typename } }`,
    );
    for (const query of [...queries, 'mutation { deleteSearchRules(ids: ["all"]) { __typename } }']) {
      const { errors } = await shop.adminReply(query, {}, { 'x-admin-api-key': createAdminKey.key });
      expect(errors[0].extensions.code).toBe('FORBIDDEN');
    }
  });
});

describe('facets', () => {
  const shirt = (id, brand, size) =>
    product(id, {
      brand,
      facetValues: ['new', 'x1'].map((name) => ({ facet: 'Tags', name })),
      variants: [
        {
          price: 100,
          currencyCode: 'USD',
          options: [
            { name: 'Size', value: size },
            { name: 'Title', value: id },
          ],
        },
      ],
    });
  async function shirts() {
    const shop = await openShop({ config: { channels } });
    await shop.upsert([
      shirt('a', 'Nordic Ünits', 'XL'),
      shirt('b', "O'Neill", 'XL'),
      shirt('c', 'Juniper', 'M'),
      shirt('d', 'Juniper', 'S'),
    ]);
    return shop;
  }
  async function facetsOf(shop, { channel = 'default', input = {}, codes, matching, first } = {}) {
    const query = `query($input: SearchInput, $codes: [String!], $matching: String, $first: Int) { search(input: $input) {
      ... on ProductConnection { facets(codes: $codes) { code values(matching: $matching, first: $first) { facetValue { name } count } } } } }`;
    const { data } = await shop.send(
      '/graphql',
      { query, variables: { input, codes, matching, first } },
      { 'x-channel': channel },
    );
    return data.search.facets.map(({ code, values }) => [
      code,
      values.map(({ facetValue, count }) => `${facetValue.name} ${count}`),
    ]);
  }
  const codesOf = async (...args) => (await facetsOf(...args)).map(([code]) => code);

  test('come with the tags last and without Title, unless a layout says otherwise', async () => {
    const shop = await shirts();
    expect(await codesOf(shop)).toEqual(['brand', 'size', 'tag']);
    await putLayouts(shop, { channelId: 'default', order: ['title', 'tag'], hidden: ['brand'] });
    expect(await codesOf(shop, { channel: 'eu' })).toEqual(['tag', 'size']);
    await putLayouts(shop, { channelId: 'eu', order: ['size', 'brand'], showOthers: false });
    expect([await codesOf(shop, { channel: 'eu' }), await codesOf(shop)]).toEqual([
      ['size', 'brand'],
      ['tag', 'size'],
    ]);
    expect(await shop.walk({ facetValueIds: ['brand:oneill'] })).toEqual(['b']);
    expect((await shop.admin('{ facets { nodes { code } } }')).facets.nodes.map(({ code }) => code)).toEqual([
      'brand',
      'size',
      'tag',
    ]);
  });

  test('list the selected and the most frequent sizes, in size order', async () => {
    const shop = await shirts();
    expect(await facetsOf(shop, { codes: ['size'] })).toEqual([['size', ['S 1', 'M 1', 'XL 2']]]);
    expect(await facetsOf(shop, { codes: ['size'], first: 2 })).toEqual([['size', ['M 1', 'XL 2']]]);
    const input = { facetValueIds: ['size:s'] };
    expect(await facetsOf(shop, { input, codes: ['size'], first: 2 })).toEqual([['size', ['S 1', 'XL 2']]]);
  });

  test.each([
    'XXS, X-Small, XS/S, Small, S/M, Medium, M/L, L, L/XL, Extra Large, 2X, XXL, 3XL, 4X-Large, One Size',
    '1/2, 2, 6, 6.5, 10, 38, 38 1/2, 39, 57/58, 59/60, EU 36, EU 38, UK 6, UK 10',
    '28x30, 28x32, 30x30, 32A, 32B, 34A',
    '85MM, 6", 157.5cm, 158cm, 158cm Wide, 2 m',
    'Newborn, 0-3 months, 6-9 months, 18 months, 2T, 4 years',
    '50 ml, 75cl, 1 L, 1.5l, 500g, 2 lb, 1 kg, 512GB, 1TB',
    'XSmall, Small/Medium, Large/XLarge, XX Large, 157 Mid Wide, 159 Wide, B83, B93, Italian 40, O/S',
    'Twin, Full, Queen, King',
  ])('know the order of %s', (list) => {
    const values = list.split(', ').map((name) => ({ id: `shoe-size:${slugify(name)}`, name }));
    expect(
      inDisplayOrder(values.toReversed())
        .map(({ name }) => name)
        .join(', '),
    ).toBe(list);
  });

  test('are searched by the starts of words, also for values that an estimate has missed', async () => {
    const shop = await shirts();
    await shop.upsert([shirt('e', 'Unity', 'S')], 'other');
    const brands = async (matching, input) =>
      (await facetsOf(shop, { channel: 'eu', codes: ['brand'], matching, input }))[0][1];
    expect([await brands('UNI'), await brands('onei'), await brands('u nor'), await brands('zz')]).toEqual([
      ['Nordic Ünits 1'],
      ["O'Neill 1"],
      ['Nordic Ünits 1'],
      [],
    ]);

    const tally = shop.engine.tally.bind(shop.engine);
    jest.spyOn(shop.engine, 'tally').mockImplementationOnce(async (...args) => ({
      ...(await tally(...args)),
      exact: false,
      facets: new Map([['brand:juniper', 2]]),
    }));
    expect(await brands('uni', { storeIds: ['shop', 'other'] })).toEqual(['Nordic Ünits 1']);
  });
});

describe('search terms', () => {
  const termsOf = async (shop, args = 'days: 7') =>
    (await shop.admin(`{ searchTerms(${args}) { term searches emptySearches } }`)).searchTerms.map((one) =>
      Object.values(one).join(' '),
    );

  test("are counted for shoppers' first pages, over all instances, with no write by a search", async () => {
    const shop = await openShop({ config: { channels } });
    const other = await beside(shop, { channels });
    await shop.upsert([product('a', { name: 'Red tent' }), product('b', { name: 'Blue tent' })]);
    await shop.walk({ term: ' Tent ' }, 1);
    await other.query('{ productConnection(input: { query: "TENT" }) { nodes { id } } }');
    await shop.query(
      '{ searchPage(input: { term: "tent" }) { ... on ProductPage { items { id } edges { node { id } } } } }',
    );
    await shop.send(
      '/graphql',
      { query: '{ cursorSearch(input: { term: "yurt" }) { hasMore } }' },
      { 'x-channel': 'eu' },
    );

    await shop.query('{ search(input: { term: "tent" }) { ... on ProductConnection { totalCount } } }');
    await shop.admin('{ search(input: { term: "tent" }) { ... on ProductConnection { nodes { id } } } }');
    for (const term of ['', 'ann@example.com', '+41 79 123 45 67', '4111 1111 1111 1111']) await shop.search({ term });

    expect(await termsOf(other)).toEqual(['tent 1 0']);
    expect(await termsOf(shop)).toEqual(['tent 3 0', 'yurt 1 1']);
    expect([await termsOf(shop, 'empty: true'), await termsOf(shop, 'channelId: "default"')]).toEqual([
      ['yurt 1 1'],
      ['tent 3 0'],
    ]);
    shop.now = NOON + DAY;
    expect([await termsOf(shop, 'days: 1'), await termsOf(shop, 'days: 2, first: 1')]).toEqual([[], ['tent 3 0']]);
    expect((await shop.adminReply('{ searchTerms(days: 31) { term } }')).errors[0].message).toBe(
      'days must be from 1 to 30, not 31.',
    );
  });

  test('stay bounded under a flood of new ones, which displaces no frequent one', async () => {
    const terms = new SearchTerms((await openShop()).platform);
    const count = (term) => terms.count({ role: 'shopper' }, 'default', term, false);
    const top = () => terms.top('searches', 1, undefined, new WorkBudget());
    for (const round of ['a', 'b']) {
      count('tent');
      for (let i = 0; i < 6000; i++) count(`${round}${i}`);
      count('tent');
      await top();
    }
    const kept = await top();
    expect([kept.length, kept[0]]).toEqual([2000, { term: 'tent', searches: 4, emptySearches: 0 }]);
  });
});
