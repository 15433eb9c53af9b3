import { expect, test } from '@jest/globals';
import { DAY, HOUR, MINUTE } from '../../../../../../platform/time.ts';
import { product } from '../../../../../support/Client.ts';
import { NOON } from '../../../../../support/Shop.ts';
import { merchantIds, north, pageOf, productIds, upsertMerchants, written, ZURICH } from '../merchants.ts';

const hoursFromNoon = (hours) => new Date(NOON + hours * HOUR);
const between = (from, to) => ({ availableBetween: { from: hoursFromNoon(from), to: hoursFromNoon(to) } });
const local = (dateTime, defaultTimeZone) => ({ availableAtLocal: { dateTime, defaultTimeZone } });
const cuisine = (name) => [{ facet: 'Cuisine', name }];

export function describeSearching(openShop) {
  test('an id, a name and a location are enough to be found, and a merchant with no location is left out by place', async () => {
    const shop = await openShop();
    await upsertMerchants(shop, [
      { id: 'far', location: north(2500), deliveryRadiusMeters: 3000 },
      { id: 'close', location: north(100) },
      { id: 'nowhere' },
    ]);
    const page = await pageOf(shop, 'merchants', { near: { ...ZURICH, radiusMeters: 3000 }, sort: 'DISTANCE' });
    expect([page.ids, page.distances.map(Math.round)]).toEqual([
      ['close', 'far'],
      [100, 2500],
    ]);
    expect(await merchantIds(shop, { near: { ...ZURICH, radiusMeters: 2000 } })).toEqual(['close']);
    expect(await merchantIds(shop, { deliversTo: ZURICH, sort: 'DISTANCE' })).toEqual(['far']);
    expect((await pageOf(shop, 'merchants')).distances).toEqual([null, null, null]);
  });

  test('a term ranks a name above a facet and both above a dish, and facets count merchants', async () => {
    const shop = await openShop();
    await upsertMerchants(shop, [
      { id: 'diner', facetValues: cuisine('American') },
      { id: 'osteria', facetValues: cuisine('Pizza') },
      { id: 'palace', name: 'Pizza Palace', facetValues: cuisine('Pizza') },
      { id: 'kiosk' },
    ]);
    await shop.upsert([
      product('Deep-dish pizzas', { merchantId: 'diner' }),
      product('Pizza draft', { merchantId: 'kiosk', published: false }),
    ]);
    expect(await merchantIds(shop, { term: 'PIZZA' })).toEqual(['palace', 'osteria', 'diner']);
    const selection = 'totalCount facets { name values { count selected facetValue { name } } }';
    expect(await pageOf(shop, 'merchants', { facetValueIds: ['cuisine:american'] }, {}, selection)).toMatchObject({
      ids: ['diner'],
      totalCount: 1,
      facets: [
        {
          name: 'Cuisine',
          values: [
            { count: 2, selected: false, facetValue: { name: 'Pizza' } },
            { count: 1, selected: true, facetValue: { name: 'American' } },
          ],
        },
      ],
    });
  });

  test('a range finds any free slot, by the merchant’s hours, its lead time and the product’s own hours', async () => {
    const shop = await openShop();
    const utc = (openingHours) => ({ openingHours, timeZone: 'UTC' });
    await upsertMerchants(shop, [
      { id: 'dinner', ...utc('20:45-23:00'), slotCapacity: 2 },
      { id: 'late', ...utc('21:00-23:00') },
      { id: 'slow', leadTimeMinutes: 9 * 60 },
    ]);
    await shop.upsert(['breakfast', 'roast'].map((id) => product(id, { merchantId: 'dinner' })));
    const hours = [{ productId: 'shop:breakfast', ...utc('07:00-20:00') }];
    await written(shop.write('setProductHours', 'hours', 'ProductHoursInput', hours));
    expect(await merchantIds(shop, between(7, 9))).toEqual(['dinner']);
    expect(await productIds(shop, between(7, 9))).toEqual(['shop:roast']);
    expect(await merchantIds(shop, { ...between(-3, 10), quantity: 3, sort: 'NAME_ASC' })).toEqual(['late', 'slow']);
    expect(await merchantIds(shop, {})).toEqual(['slow']);
  });

  test('a local time is read from each merchant’s own clock, and nothing is free where it has passed', async () => {
    const shop = await openShop();
    const zurich = (openingHours) => ({ openingHours, timeZone: 'Europe/Zurich' });
    await upsertMerchants(shop, [
      { id: 'bakery', ...zurich('06:00-18:30') },
      { id: 'bistro', ...zurich('19:30-19:45'), slotCapacity: 5 },
      { id: 'diner', openingHours: '19:30-19:45', timeZone: 'America/New_York' },
      { id: 'izakaya', openingHours: '24/7', timeZone: 'Asia/Tokyo' },
      { id: 'kiosk' },
    ]);
    await shop.upsert(['breakfast', 'roast'].map((id) => product(id, { merchantId: 'bistro' })));
    await written(
      shop.write('setProductHours', 'hours', 'ProductHoursInput', [
        { productId: 'shop:breakfast', ...zurich('07:00-11:00') },
      ]),
    );
    const free = (input) => merchantIds(shop, { ...input, sort: 'NAME_ASC' });
    const tonight = local('2030-06-03T19:30');
    expect(await free(tonight)).toEqual(['bistro', 'diner', 'kiosk']);
    expect(await free({ ...tonight, quantity: 7 })).toEqual(['diner', 'kiosk']);
    expect(await free(local('2030-06-03T19:45'))).toEqual(['kiosk']);
    expect(await free(local('2030-12-03T19:30'))).toEqual(['bistro', 'diner', 'izakaya', 'kiosk']);
    expect(await productIds(shop, tonight)).toEqual(['shop:roast']);

    const inTokyo = local('2030-06-03T19:30', 'Asia/Tokyo');
    expect(await free(inTokyo)).toEqual(['bistro', 'diner']);
    await upsertMerchants(shop, [{ id: 'newcomer' }]);
    expect(await free(inTokyo)).toEqual(['bistro', 'diner']);
    await upsertMerchants(shop, [{ id: 'izakaya', ...zurich('24/7') }]);
    expect(await free(inTokyo)).toEqual(['bistro', 'diner', 'izakaya']);

    const { diner, product: roast } = await shop.query(
      `query($local: LocalTimeInput!) {
        diner: merchant(id: "diner") { momentAt(local: $local) slots(fromLocal: $local) { start available } }
        product(id: "shop:roast") { availability(atLocal: $local) { available } }
      }`,
      { local: tonight.availableAtLocal },
    );
    const start = '2030-06-03T23:30:00.000Z';
    expect([diner.momentAt, diner.slots[0]]).toEqual([start, { start, available: true }]);
    expect(roast.availability.available).toBe(true);
    const after = (await pageOf(shop, 'merchants', tonight, { first: 1 })).pageInfo.endCursor;
    expect((await pageOf(shop, 'merchants', inTokyo, { after })).errorCode).toBe('INVALID_CURSOR_ERROR');

    shop.now += 6 * HOUR;
    expect(await free(tonight)).toEqual(['diner', 'kiosk', 'newcomer']);
    const late =
      '{ product(id: "shop:roast") { availability(atLocal: { dateTime: "2030-06-03T19:30" }) { slotFree } } }';
    expect((await shop.query(late)).product.availability.slotFree).toBe(false);
  });

  test('a walk keeps its lead times while the clock moves, and resumes once its snapshot is gone', async () => {
    const shop = await openShop();
    await upsertMerchants(
      shop,
      ['a', 'b'].map((id) => ({ id, leadTimeMinutes: 60 })),
    );
    const input = { ...between(1, 1.25), sort: 'NAME_ASC' };
    const after = (await pageOf(shop, 'merchants', input, { first: 1 })).pageInfo.endCursor;
    shop.now += 20 * MINUTE;
    expect([(await pageOf(shop, 'merchants', input, { after })).ids, await merchantIds(shop, input)]).toEqual([
      ['b'],
      [],
    ]);
    shop.now += DAY;
    const { resumeCursor } = await pageOf(shop, 'merchants', input, { after });
    expect((await pageOf(shop, 'merchants', input, { after: resumeCursor })).ids).toEqual([]);
  });

  test('a cursor belongs to its kind, place, range and party', async () => {
    const shop = await openShop();
    await upsertMerchants(shop, [{ id: 'inn', location: ZURICH }]);
    const input = { near: ZURICH, ...between(1, 2), quantity: 2 };
    const after = (await pageOf(shop, 'merchants', input)).pageInfo.endCursor;
    const others = [{ near: north(1) }, between(1, 3), { quantity: 3 }].map((change) => [
      'merchants',
      { ...input, ...change },
    ]);
    for (const [subject, other] of [['products', input], ...others])
      expect((await pageOf(shop, subject, other, { after })).errorCode).toBe('INVALID_CURSOR_ERROR');
  });

  test('a bad place, range or party is named, for products and merchants alike', async () => {
    const shop = await openShop();
    const refusals = [
      [{ near: { lat: 91, lng: 0 } }, 'near.lat', 'from -90 to 90'],
      [{ near: { ...ZURICH, radiusMeters: 0 } }, 'near.radiusMeters', 'above 0'],
      [{ deliversTo: { lat: 0, lng: -181 } }, 'deliversTo.lng', 'from -180 to 180'],
      [{ sort: 'DISTANCE' }, 'sort', 'needs near or deliversTo'],
      [{ quantity: 0 }, 'quantity', 'from 1 to'],
      [between(2, 2), 'availableBetween', 'must be after'],
      [between(-3, -1), 'availableBetween', 'must end from now'],
      [between(0, 200), 'availableBetween', '7 days at most'],
      [{ ...between(0, 1), availableAt: hoursFromNoon(1) }, 'availableBetween', 'not both'],
      [{ availableBetween: { from: 'tonight', to: hoursFromNoon(1) } }, 'availableBetween', 'ISO 8601'],
      [local('2030-06-03T19:30Z'), 'availableAtLocal.dateTime', 'with no offset'],
      [local('2031-02-30T19:30'), 'availableAtLocal.dateTime', 'such as 2030-01-31T19:30'],
      [local('2030-06-03T19:30', 'Mars'), 'availableAtLocal.defaultTimeZone', 'IANA'],
      [local('2030-06-01T19:30'), 'availableAtLocal', 'from now to'],
      [{ ...local('2030-06-03T19:30'), ...between(0, 1) }, 'availableAtLocal', 'only one of'],
    ];
    for (const subject of ['merchants', 'products']) {
      for (const [input, field, message] of refusals)
        expect(await pageOf(shop, subject, input)).toMatchObject({ field, message: expect.stringContaining(message) });
    }
    expect((await pageOf(shop, 'merchants', {}, { first: 1001 })).errorCode).toBe('PAGE_SIZE_ERROR');
  });

  test('a provider is asked for just the page, which is refilled, and numbered pages go by distance too', async () => {
    const asked = [];
    const fetchSlots = async ({ merchantIds, from, to }) => {
      asked.push(merchantIds.toSorted());
      return merchantIds.filter((id) => id !== 'm1').map((merchantId) => ({ merchantId, start: from, end: to }));
    };
    const ids = Array.from({ length: 9 }, (_, i) => `m${i}`);
    const slotProviders = [{ id: 'p', recheck: true, whenStale: 'open', provider: { fetchSlots } }];
    const shop = await openShop({
      config: { slotProviders, slotRules: ids.map((merchantId) => ({ merchantId, providerId: 'p' })) },
    });
    await upsertMerchants(
      shop,
      ids.map((id, i) => ({ id, location: north(100 * i) })),
    );
    await shop.upsert(ids.map((id) => product(id, { merchantId: id })));
    const input = { near: ZURICH, sort: 'DISTANCE' };
    expect(await pageOf(shop, 'merchants', input, { first: 2 }, 'totalCount')).toMatchObject({
      ids: ['m0', 'm2'],
      totalCount: 8,
    });
    expect(asked).toEqual([
      ['m0', 'm1', 'm2'],
      ['m3', 'm4'],
    ]);
    const numbered =
      'query($input: SearchInput) { searchPage(input: $input, page: 2, pageSize: 2) { ... on ProductPage { items { name } } } }';
    expect((await shop.query(numbered, { input })).searchPage.items).toEqual([{ name: 'm3' }, { name: 'm4' }]);
  });
}
