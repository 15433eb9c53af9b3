import { expect, test } from '@jest/globals';
import { product } from '../../../../../support/Client.ts';
import { shopsOfEachTest } from '../../../../../support/Shop.ts';
import { until } from '../../../../../support/until.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';
import { deleteMerchants, merchantIds, north, pageOf, productIds, upsertMerchants, ZURICH } from '../merchants.ts';
import { checkPlacePromises, PLACES_CONFIG } from '../placePromises.ts';

/** What depends on the engine beneath a shop. Its snapshots may lag. */
export function describeMerchantsOnEngine(engine, runs = 4) {
  const openShop = shopsOfEachTest();
  const eventually = (read, expected) => until(async () => expect(await read()).toEqual(expected) ?? true);

  test('the paging promises hold for merchants, distance, ranges, capacity and a provider that changes its mind', async () => {
    await checkPlacePromises(await openShop({ engine, config: PLACES_CONFIG }), runs);
  }, 240_000);

  test('products follow their merchant when it moves, is renamed and is deleted', async () => {
    const shop = await openShop({ engine });
    await upsertMerchants(shop, [{ id: 'cart', name: 'Luigi', location: north(500) }]);
    await shop.upsert([product('pizza', { merchantId: 'cart' }), product('book')]);
    const nearby = async () => (await pageOf(shop, 'products', { near: ZURICH })).distances.map(Math.round);
    await eventually(nearby, [500]);

    await upsertMerchants(shop, [{ id: 'cart', name: 'Mario', location: north(7000) }]);
    await eventually(nearby, [7000]);
    expect([await merchantIds(shop, { term: 'mario pizza' }), await merchantIds(shop, { term: 'luigi' })]).toEqual([
      ['cart'],
      [],
    ]);

    await deleteMerchants(shop, ['cart']);
    await eventually(nearby, []);
    expect(await productIds(shop, { merchantIds: ['cart'] })).toEqual(['shop:pizza']);
  });

  test('a channel shows its stores’ merchants and those that sell their products, by those products alone', async () => {
    const shop = await openShop({ engine, config: { channels: [{ id: 'food', storeIds: ['eat'] }] } });
    const secret = [{ facet: 'Plan', name: 'Top Secret' }];
    await shop.upsert([product('soup', { merchantId: 'guest' })], 'eat');
    await shop.upsert([product('nails', { merchantId: 'guest' }), product('saw', { merchantId: 'diy:smith' })], 'diy');
    await upsertMerchants(
      shop,
      ['eat', 'eat:inn', 'eaters', 'guest'].map((id) => ({ id })).concat({ id: 'diy:smith', facetValues: secret }),
    );
    await eventually(() => merchantIds(shop, { sort: 'NAME_ASC' }), ['diy:smith', 'eat', 'eat:inn', 'eaters', 'guest']);

    const food = withHeaders(shop, { 'x-channel': 'food' });
    expect(await pageOf(food, 'merchants', { sort: 'NAME_ASC' }, {}, 'totalCount facets { code }')).toMatchObject({
      ids: ['eat', 'eat:inn', 'guest'],
      totalCount: 3,
      facets: [],
    });
    const found = (input) => merchantIds(food, input);
    expect(
      await Promise.all(
        [{ term: 'soup' }, { term: 'nails' }, { storeIds: ['diy'] }, { merchantIds: ['diy:smith'] }].map(found),
      ),
    ).toEqual([['guest'], [], [], []]);
    const ticked = await pageOf(
      food,
      'merchants',
      { facetValueIds: ['plan:top-secret'] },
      {},
      'facets { values { facetValue { name } } }',
    );
    expect(JSON.stringify(ticked)).not.toContain('Top Secret');
    expect(
      await food.query(`{
        smith: merchant(id: "diy:smith") { name } eaters: merchantBySlug(slug: "eaters") { name }
        guest: merchant(id: "guest") { products { ... on ProductConnection { nodes { id } } } } }`),
    ).toEqual({ smith: null, eaters: null, guest: { products: { nodes: [{ id: 'eat:soup' }] } } });
  });
}
