import { expect, it } from '@jest/globals';
import { HOUR } from '../../../../../platform/time.ts';
import { idsOf } from '../../../../support/Client.ts';
import { item, OUTFITTER, READING, saidBy } from './outfitter.ts';

export function describeSearching(openShop) {
  it('keeps the moment and the filters of its first page', async () => {
    const shop = await openShop();
    shop.now += 11.9 * HOUR;
    await shop.upsert(
      ['a', 'b', 'c'].map((name) => item(`Pizza ${name}`, 'Luigi', undefined, 900, { merchantId: 'luigi' })),
    );
    await shop.setSchedule('luigi', 'Tu 18:00-23:00');
    const input = { query: 'Luigi pizza tomorrow at 8pm' };
    const first = await shop.search(input, { first: 2 }, READING);
    shop.now += 0.2 * HOUR;
    const second = await shop.search(input, { after: first.pageInfo.endCursor }, READING);
    expect(second.interpretation).toEqual(first.interpretation);
    expect([...idsOf(first), ...idsOf(second)].sort()).toEqual(['Pizza a', 'Pizza b', 'Pizza c']);
    expect(idsOf(await shop.search(input, { last: 5, before: second.pageInfo.startCursor }))).toEqual(idsOf(first));
    expect(idsOf(await shop.search(input))).toEqual([]);
  });

  it('refuses a cursor that was altered, or is of another query', async () => {
    const shop = await openShop();
    await shop.upsert(OUTFITTER);
    const { endCursor } = (await shop.search({ query: 'Nike' }, { first: 1 })).pageInfo;
    const altered = `${endCursor.slice(0, 9)}x${endCursor.slice(9)}`;
    const tries = [
      [{ query: 'Puma' }, endCursor],
      [{ term: 'Nike' }, endCursor],
      [{ query: 'Nike', sort: 'NEWEST' }, endCursor],
      [{ query: 'Nike' }, altered],
    ];
    for (const [input, after] of tries)
      expect((await shop.search(input, { after })).__typename).toBe('InvalidCursorError');
  });

  it('gives numbered pages', async () => {
    const shop = await openShop();
    await shop.upsert(OUTFITTER);
    const read = async (page, token) =>
      (
        await shop.query(
          `query($page: Int, $token: String) { searchPage(input: { query: "cheapest Nike" }, page: $page, pageSize: 2, sessionToken: $token) {
            ... on ProductPage { items { name } total sessionToken interpretation { brands } } } }`,
          { page, token },
        )
      ).searchPage;
    const { sessionToken } = await read(1);
    expect(await read(2, sessionToken)).toEqual({
      items: [{ name: 'Pegasus' }],
      total: 3,
      sessionToken,
      interpretation: { brands: ['Nike'] },
    });
  });

  it("knows nothing of another channel's brands and categories", async () => {
    const shop = await openShop({ config: { channels: [{ id: 'small', storeIds: ['small'] }] } });
    await shop.upsert(OUTFITTER);
    await shop.upsert([item('Clog', 'Woody', 'Shoes', 100)], 'small');
    const ask = async (query) =>
      (
        await shop.send(
          '/graphql',
          { query: `{ search(input: { query: "${query}" }) { ... on ProductConnection { totalCount ${READING} } } }` },
          { 'x-channel': 'small' },
        )
      ).data.search;
    expect(await ask('Nike shoes')).toMatchObject({
      totalCount: 0,
      interpretation: { brands: [], categories: ['Shoes'], message: 'This shop does not carry Nike.' },
    });
    expect(saidBy(await ask('turicum spirits'))).toEqual({ term: 'turicum spirits' });
  });

  it('follows the catalog as brands come and go', async () => {
    const shop = await openShop();
    await shop.upsert(OUTFITTER);
    const missing = async () =>
      (await shop.search({ query: 'Adidas shoes' }, {}, READING)).interpretation.missingBrands;
    expect(await missing()).toEqual(['Adidas']);
    await shop.upsert([item('Samba', 'Adidas', 'Shoes', 100)]);
    expect(await missing()).toEqual([]);
    await shop.remove(['Samba']);
    expect(await missing()).toEqual(['Adidas']);
  });

  it('hides nothing that a store files under another name', async () => {
    const shop = await openShop();
    await shop.upsert([...OUTFITTER, item('Running Shoe', 'Nike', 'Footwear', 5000)]);
    expect((await shop.walk({ query: 'Nike shoes under $100' })).sort()).toEqual(['Air Max 90', 'Running Shoe']);
  });

  it("lets no store's category or brand swallow a word that another store's products have", async () => {
    const shop = await openShop();
    const leather = { description: 'Of leather.' };
    await shop.upsert([item('Vapen', 'Burton', 'Snowboard Boots', 1, leather), item('Mitt', 'Burton', 'Gloves', 1)]);
    const tagged = { ...leather, facetValues: [{ facet: 'Tag', name: 'boots' }] };
    await shop.upsert(
      [
        item('Chelsea Boot in Leather', 'Mode', 'Shoes', 1),
        item('Ounni', 'Mode', 'Shoes', 1, tagged),
        item('Brogue', 'Mode', 'Shoes', 1),
        item('Burton Beanie', 'Mode', 'Hats', 1),
      ],
      'other',
    );
    const found = async (query) => (await shop.walk({ query })).sort();
    for (const query of ['leather boots', 'Lether boots'])
      expect(await found(query)).toEqual(['Chelsea Boot in Leather', 'Ounni', 'Vapen']);
    expect(await found('burton')).toEqual(['Burton Beanie', 'Mitt', 'Vapen']);
    expect(await found('boots and gloves')).toEqual(['Chelsea Boot in Leather', 'Mitt', 'Ounni', 'Vapen']);
    expect(await found('shoes, no boots')).toEqual(['Brogue']);
  });

  it('lets no narrow category swallow the words of its name', async () => {
    const shop = await openShop();
    await shop.upsert([
      item('Shift', 'Mode', 'Little Black Dresses', 1),
      item('Wrap in Black', 'Mode', 'Dresses', 1),
      item('Slip in Red', 'Mode', 'Dresses', 1),
    ]);
    expect((await shop.walk({ query: 'black dress' })).sort()).toEqual(['Shift', 'Wrap in Black']);
  });

  it('filters by a sale, and says what it corrected or could not use', async () => {
    const shop = await openShop();
    const reduced = { variants: [{ price: 50, compareAtPrice: 90, currencyCode: 'USD' }] };
    await shop.upsert([item('Silk Slip', 'Mode', 'Dresses', 1, reduced), item('Wrap', 'Mode', 'Dresses', 1)]);
    const ask = async (query) => {
      const page = await shop.search({ query }, {}, READING);
      return [idsOf(page).sort(), page.interpretation.onSale, page.interpretation.message];
    };
    const [one, both] = [['Silk Slip'], ['Silk Slip', 'Wrap']];
    for (const query of ['dresses on sale', 'discounted dresses', 'sale dresses'])
      expect(await ask(query)).toEqual([one, true, null]);
    expect(await ask('dresses for sale')).toEqual([both, null, null]);
    expect(await ask('dresses 30% off')).toEqual([one, true, 'No filter was applied for: 30% off.']);
    expect(await ask('dresses not on sale')).toEqual([both, null, 'No filter was applied for: not on sale.']);
    expect(await ask('cheap dresses near me')).toEqual([both, null, 'No filter was applied for: near me, cheap.']);
    expect(await ask('slik dresses')).toEqual([
      both,
      null,
      '"slik" was read as "silk". Not every result matches: slik.',
    ]);
    expect(await ask('dress for a regatta')).toEqual([both, null, 'Not every result matches: regatta.']);
  });

  it('shows what is sold out only when asked', async () => {
    const shop = await openShop();
    await shop.upsert(OUTFITTER);
    await shop.setStock({ 'iPhone 15': 0 });
    expect(await shop.walk({ query: 'phones' })).toEqual([]);
    expect(await shop.walk({ query: 'phones in stock', availableOnly: false })).toEqual([]);
    expect(await shop.walk({ query: 'phones, including sold out' })).toEqual(['iPhone 15']);
  });

  it.each([{}, { currency: 'USD' }])(
    'compares a price without a rate only with those in its currency (%j)',
    async (config) => {
      const shop = await openShop({ config });
      await shop.upsert([item('Dollar Gin', 'A', 'Gin', 4000)]);
      await shop.upsert(
        [
          item('Franc Gin', 'B', 'Gin', 4000, { currencyCode: 'CHF' }),
          item('Dear Gin', 'B', 'Gin', 7000, { currencyCode: 'CHF' }),
        ],
        'swiss',
      );
      expect(await shop.walk({ query: 'gin between 30 and 60 CHF' }, 1)).toEqual(['Franc Gin']);
      expect(await shop.search({ query: 'gin under $60' }, {}, READING)).toMatchObject({
        nodes: [{ externalId: 'Dollar Gin' }],
        interpretation: { message: 'Products priced in CHF are left out, for want of a rate.' },
      });
    },
  );

  it('asks which currency is meant where it could only guess', async () => {
    const shop = await openShop();
    await shop.upsert([
      item('Dollar Gin', 'A', 'Gin', 4000),
      item('Franc Gin', 'B', 'Gin', 4000, { currencyCode: 'CHF' }),
    ]);
    expect((await shop.search({ query: 'gin under 60' })).message).toBe(
      'These products are priced in CHF and USD. Say which currency the price is in.',
    );
    expect(await shop.walk({ query: 'franc gin under 60' })).toEqual(['Franc Gin']);
  });
}
