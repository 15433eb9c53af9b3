import { expect, test } from '@jest/globals';
import { Unavailable } from '../../../../../../platform/errors.ts';
import { MINUTE } from '../../../../../../platform/time.ts';
import { product } from '../../../../../support/Client.ts';
import { unclosable } from '../../../../../support/Shop.ts';
import { until } from '../../../../../support/until.ts';
import {
  deleteMerchants,
  merchantIds,
  north,
  pageOf,
  productIds,
  upsertMerchants,
  writeMerchants,
  ZURICH,
} from '../merchants.ts';

const HERE = { near: { ...ZURICH, radiusMeters: 100 } };
const read = async (shop, id, selection) =>
  (await shop.query(`query($id: ID!) { merchant(id: $id) { ${selection} } }`, { id })).merchant;

export function describeWriting(openShop) {
  test('a merchant is read back whole, by id, by slug and from its product', async () => {
    const shop = await openShop();
    const given = {
      name: 'Café Öl & Essig',
      description: 'Small.',
      url: 'https://oel.example/',
      address: 'Weg 1',
      location: ZURICH,
      deliveryRadiusMeters: 1500.5,
      image: { url: 'https://oel.example/a.jpg', altText: 'Door' },
      openingHours: 'Mo 09:00-15:00',
    };
    const input = { id: 'oel', ...given, facetValues: [{ facet: 'Cuisine', name: 'Swiss' }] };
    await shop.upsert([product('salad', { merchantId: 'oel', merchantName: 'What the feed calls it' })]);
    expect(
      [await upsertMerchants(shop, [input]), await upsertMerchants(shop, [input])].flat().map(({ changed }) => changed),
    ).toEqual([true, false]);
    shop.now += MINUTE;
    await upsertMerchants(shop, [{ id: 'copycat', name: given.name }]);

    const fields = `name slug description url address location { lat lng } deliveryRadiusMeters image { url altText } imageUrl
      facetValues { id name } openingHours timeZone closesAt`;
    const expected = {
      ...given,
      slug: 'cafe-ol-and-essig',
      imageUrl: given.image.url,
      facetValues: [{ id: 'cuisine:swiss', name: 'Swiss' }],
      timeZone: 'Europe/Zurich',
      closesAt: '2030-06-03T13:00:00.000Z',
    };
    expect(
      await shop.query(`{ merchant(id: "oel") { ${fields} } merchantBySlug(slug: "${expected.slug}") { ${fields} }
        product(id: "shop:salad") { merchant { ${fields} } } }`),
    ).toEqual({ merchant: expected, merchantBySlug: expected, product: { merchant: expected } });
  });

  test('one that only products name is listed by their name for it, and a store or an unknown one is not', async () => {
    const shop = await openShop();
    await shop.upsert([product('a', { merchantId: 'stall', merchantName: 'The Stall' }), product('b')]);
    expect(await read(shop, 'stall', 'slug location { lat } facetValues { id }')).toEqual({
      slug: 'the-stall',
      location: null,
      facetValues: [],
    });
    expect([await read(shop, 'nobody', 'id'), await merchantIds(shop)]).toEqual([null, ['stall']]);
    await shop.upsert([product('plums', { merchantId: 'stall', merchantName: 'Fruit Barrow' })]);
    expect(await Promise.all(['barrow', 'plum', 'stall'].map((term) => merchantIds(shop, { term })))).toEqual([
      ['stall'],
      ['stall'],
      [],
    ]);

    await upsertMerchants(shop, [{ id: 'stall', name: 'Its Own' }]);
    await shop.upsert([product('pears', { merchantId: 'stall', merchantName: 'Another' })]);
    expect(await read(shop, 'stall', 'name')).toEqual({ name: 'Its Own' });
  });

  test('such a merchant goes with its last published product, and a deleted one stays away', async () => {
    const shop = await openShop();
    const ids = ['deleted', 'drafted', 'emptied', 'kept', 'left'];
    await shop.upsert([...ids, 'kept'].map((id, i) => product(`p${i}`, { merchantId: id })));
    await deleteMerchants(shop, ['deleted']);
    await shop.upsert([
      product('p0', { merchantId: 'deleted', name: 'Changed' }),
      product('p1', { merchantId: 'drafted', published: false }),
      product('p4', { merchantId: 'kept' }),
    ]);
    await shop.admin('mutation { deleteProducts(storeId: "shop", externalIds: ["p2", "p3"]) { __typename } }');
    expect(await merchantIds(shop)).toEqual(['kept']);
    shop.now += MINUTE;
    await shop.platform.jobs.work();
    await until(async () => (await pageOf(shop, 'merchants', {}, {}, 'totalCount')).totalCount === 1);
    await shop.upsert([product('p2', { merchantId: 'emptied' })]);
    expect(await merchantIds(shop, { sort: 'NAME_ASC' })).toEqual(['emptied', 'kept']);
  });

  test('a bad entry changes nothing and stops no other, and entries apply in order', async () => {
    const shop = await openShop();
    const results = await writeMerchants(shop, [
      { id: 'a', name: 'First', openingHours: '24/7', timeZone: 'UTC' },
      { id: 'a', name: 'Second' },
      { id: 'a', name: 'Bad hours', openingHours: 'whenever we like', timeZone: 'UTC' },
      { id: 'b', name: 'B', location: { lat: 0, lng: 200 } },
      { id: 'c', name: ' ' },
      { id: 'd', name: 'D', deliveryRadiusMeters: 5 },
      { id: 'e', name: 'E', openingHours: '24/7' },
      { id: 'f', name: 'F', url: 'javascript:alert(1)' },
      { id: 'g', name: 'G', openingHours: '24/7', timeZone: 'UTC', hoursUnknown: true },
    ]);
    expect(results.map(({ id, field }) => id ?? field)).toEqual([
      'a',
      'a',
      'openingHours',
      'location.lng',
      'name',
      'location',
      'timeZone',
      'url',
      'hoursUnknown',
    ]);
    expect(await read(shop, 'a', 'name openingHours')).toEqual({ name: 'Second', openingHours: '24/7' });
    expect((await deleteMerchants(shop, ['a', 'a', 'b'])).map(({ changed }) => changed)).toEqual([true, false, false]);
  });

  test('a key reaches its own merchants alone, and their hours only with AVAILABILITY', async () => {
    const key = 'a-key-of-at-least-thirty-two-characters';
    const adminKeys = [
      { name: 'mall', key: { env: 'KEY' }, permissions: ['CATALOG'], storeIds: ['mall'], merchantIds: ['guest'] },
    ];
    const holder = Object.create(await openShop({ config: { adminKeys }, env: { KEY: key } }), {
      adminKey: { value: key },
    });
    const kinds = (results) => results.map(({ __typename }) => __typename);
    const entries = [
      { id: 'mall:a' },
      { id: 'guest' },
      { id: 'mall2:a' },
      { id: 'mall:b', slotCapacity: 0 },
      { id: 'mall:c', hoursUnknown: true },
    ];
    expect(
      kinds(
        await writeMerchants(
          holder,
          entries.map((one) => ({ name: 'A', ...one })),
        ),
      ),
    ).toEqual(['Written', 'Written', 'ForbiddenError', 'ForbiddenError', 'ForbiddenError']);
    expect(kinds(await holder.write('deleteMerchants', 'ids', 'ID', ['mall:a', 'other']))).toEqual([
      'Written',
      'ForbiddenError',
    ]);
  });

  test('a product that is written while its merchant moves ends up at the new place', async () => {
    const shop = await openShop();
    await upsertMerchants(shop, [{ id: 'van', location: north(5000) }]);
    const { write } = shop.engine;
    shop.engine.write = async (changes) => {
      shop.engine.write = write;
      await upsertMerchants(shop, [{ id: 'van', location: ZURICH }]);
      return shop.engine.write(changes);
    };
    await shop.upsert([product('taco', { merchantId: 'van' })]);
    expect(await productIds(shop, HERE)).toEqual(['shop:taco']);
  });

  test('a move that is cut off before its products is finished by a job', async () => {
    const shop = await openShop();
    await shop.upsert([product('taco', { merchantId: 'van' })]);
    const { taggedIds } = shop.engine;
    shop.engine.taggedIds = () => Promise.reject(new Unavailable('The search engine', new Error('down')));
    const { errors } = await shop.adminReply(
      `mutation { upsertMerchants(merchants: [{ id: "van", name: "Van", location: { lat: ${ZURICH.lat}, lng: ${ZURICH.lng} } }]) { __typename } }`,
    );
    shop.engine.taggedIds = taggedIds;
    expect([errors[0].extensions.code, await productIds(shop, HERE)]).toEqual(['SERVICE_UNAVAILABLE', []]);
    shop.now += MINUTE;
    await shop.platform.jobs.work();
    await until(async () => (await productIds(shop, HERE)).length === 1);
  });

  test('a backup brings back merchants, their hours and their products’ places, and none that was deleted', async () => {
    const [source, copy] = [await openShop(), await openShop()];
    await upsertMerchants(source, [
      { id: 'shut', location: ZURICH, openingHours: 'Su 10:00-11:00' },
      { id: 'van', location: ZURICH },
    ]);
    expect(await source.catalog.isEmpty()).toBe(false);
    await source.upsert(['van', 'stall', 'gone'].map((id, i) => product(i === 0 ? 'taco' : id, { merchantId: id })));
    await deleteMerchants(source, ['gone']);
    for (const name of ['availability', 'catalog']) {
      const entries = [];
      for await (const entry of source[name].backup()) entries.push(JSON.parse(JSON.stringify(entry)));
      await copy[name].restore(entries);
    }
    expect(await copy.admin('mutation { reconcile { products merchants } }')).toEqual({
      reconcile: { products: 3, merchants: 3 },
    });
    expect([await merchantIds(copy, HERE), await productIds(copy, HERE)]).toEqual([['van'], ['shop:taco']]);
    expect(await merchantIds(copy, { sort: 'NAME_ASC' })).toEqual(['stall', 'van']);
  });

  test('after the state is wiped merchants wait for reconcile, which numbers them anew, and follow new aliases', async () => {
    const before = await openShop();
    await upsertMerchants(before, [{ id: 'b' }, { id: 'a', facetValues: [{ facet: 'Küche', name: 'Thai' }] }]);
    const shop = await openShop({
      engine: () => unclosable(before.engine),
      config: { facetAliases: { Küche: 'Cuisine' } },
    });
    await expect(shop.catalog.ready()).rejects.toMatchObject({ code: 'EPOCH_MISMATCH' });
    await shop.setSchedule('a', 'Su 10:00-11:00');
    await shop.admin('mutation { reconcile { merchants } }');
    expect(await merchantIds(shop)).toEqual(['b']);
    expect(await merchantIds(shop, { availableOnly: false, facetValueIds: ['cuisine:thai'] })).toEqual(['a']);
  });
}
