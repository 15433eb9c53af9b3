import { describe, expect, test } from '@jest/globals';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { SqliteEngine } from '../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { Cursors } from '../../../../subgraphs/catalog/search/Cursors.ts';
import { idsOf, product } from '../../../support/Client.ts';
import { NOON, shopsOfEachTest } from '../../../support/Shop.ts';
import { checkPagingPromises } from './pagingPromises.ts';
import { describePayablePrices } from './payablePrices.ts';

const openShop = shopsOfEachTest();
const numbered = (count, make = () => ({})) =>
  Array.from({ length: count }, (_, i) => product(`p${String(i).padStart(2, '0')}`, make(i)));
const iso = (at) => new Date(at).toISOString();
const byName = { sort: 'NAME_ASC' };

test('the paging promises hold, whatever is written between pages', async () => {
  await checkPagingPromises(await openShop(), 200);
}, 240_000);

test('a cursor keeps its form and signature, so that a walk outlasts an upgrade', () => {
  const given = 'WzEsImhhc2giLDEwMDAsWzAsInRlYSIsInNob3A6MSJdLFsiNyIsImciLDkwMF0sbnVsbF0mbKxCYGTLcwPTiLBt2TJV1';
  const cursor = { at: 1000, position: [0, 'tea', 'shop:1'], anchor: { snapshot: '7', generation: 'g', takenAt: 900 } };
  const cursors = new Cursors('secret');
  expect(cursors.read('hash', given)).toEqual(cursor);
  expect(cursors.write('hash', cursor)).toBe(given);
});

describe('faults known from other shops', () => {
  test('equal prices do not repeat across pages', async () => {
    const shop = await openShop();
    const products = numbered(50);
    await shop.upsert(products);
    const ids = products.map(({ externalId }) => externalId);
    expect(await shop.walk({ sort: 'PRICE_ASC' }, 7)).toEqual(ids);
    expect(await shop.walk({ sort: 'PRICE_DESC' }, 7)).toEqual(ids.toReversed());
  });

  test('totals count products, not variants', async () => {
    const shop = await openShop();
    const variants = ['S', 'M', 'L'].map((value) => ({
      price: 100,
      currencyCode: 'USD',
      options: [{ name: 'Size', value }],
    }));
    await shop.upsert(numbered(4, () => ({ variants, brand: 'Fjell' })));
    const page = await shop.search({}, {}, 'totalCount totalCountIsExact facets { code values { count } }');
    expect(page).toMatchObject({ totalCount: 4, totalCountIsExact: true });
    expect(page.facets).toContainEqual({ code: 'brand', values: [{ count: 4 }] });
  });

  test.each(['POPULARITY', 'NEWEST'])('a page that ends on a product with no value for %s goes on', async (sort) => {
    const shop = await openShop();
    await shop.upsert(numbered(9, (i) => (i < 2 ? { popularity: 500 + i, createdAt: iso(NOON + DAY + i) } : {})));
    const ids = await shop.walk({ sort }, 3);
    expect(ids.slice(0, 2)).toEqual(['p01', 'p00']);
    expect(new Set(ids).size).toBe(9);
  });

  test('Mo 19:00-04:00 is open on Tuesday at 02:00, and not on Monday at 02:00', async () => {
    const shop = await openShop();
    await shop.upsert([product('beer')]);
    await shop.setSchedule('shop', 'Mo 19:00-04:00', 'Europe/Zurich');
    expect(await shop.walk({ availableAt: '2030-06-04T02:00:00+02:00' })).toEqual(['beer']);
    expect(await shop.walk({ availableAt: '2030-06-04T04:00:00+02:00' })).toEqual([]);
    expect(await shop.walk({ availableAt: '2030-06-10T02:00:00+02:00' })).toEqual([]);
  });

  test.each([
    ['2030-10-27T08:45:00+01:00', []],
    ['2030-10-27T09:00:00+01:00', ['bread']],
    ['2030-10-27T10:00:00+01:00', []],
    ['2031-03-30T08:45:00+02:00', []],
    ['2031-03-30T09:45:00+02:00', ['bread']],
    ['2031-03-30T10:00:00+02:00', []],
  ])('slots are not an hour off on the day that the clocks change: %s', async (availableAt, ids) => {
    const shop = await openShop();
    await shop.upsert([product('bread')]);
    await shop.setSchedule('shop', 'Su 09:00-10:00', 'Europe/Zurich');
    expect(await shop.walk({ availableAt })).toEqual(ids);
  });
});

describe('a cursor', () => {
  async function firstPage(options, input = byName) {
    const shop = await openShop(options);
    await shop.upsert(numbered(6));
    return { shop, after: (await shop.search(input, { first: 2 })).pageInfo.endCursor };
  }

  test('keeps the moment of its first page', async () => {
    const { shop, after } = await firstPage();
    await shop.setSchedule('shop', 'Mo 12:00-12:15');
    shop.now += 20 * MINUTE;
    expect(await shop.search(byName, { first: 2, after }, 'availableAt')).toMatchObject({
      availableAt: iso(NOON),
      nodes: { length: 2 },
    });
    expect(idsOf(await shop.search({ ...byName, availableAt: iso(shop.now) }, { first: 2, after }))).toEqual([
      'p02',
      'p03',
    ]);
    expect(await shop.walk(byName)).toEqual([]);
  });

  test('is refused at another availableAt, under another search, and with any character changed', async () => {
    const { shop, after } = await firstPage();
    const others = [
      { availableAt: iso(NOON + DAY) },
      { sort: 'NAME_DESC' },
      { availableOnly: false },
      { storeIds: ['shop'] },
    ];
    for (const other of others) {
      expect(await shop.search({ ...byName, ...other }, { after })).toMatchObject({
        errorCode: 'INVALID_CURSOR_ERROR',
      });
    }
    const altered = [...after].map(
      (character, i) => after.slice(0, i) + (character === 'A' ? 'B' : 'A') + after.slice(i + 1),
    );
    for (const text of [...altered, after.slice(1), `${after}=`, 'é'.repeat(22), 'x']) {
      expect(await shop.search(byName, { after: text })).toMatchObject({ errorCode: 'INVALID_CURSOR_ERROR' });
    }
  });

  test('of a later day is refused for now', async () => {
    const { shop, after } = await firstPage({}, { ...byName, availableAt: iso(NOON + DAY) });
    expect(await shop.search({ ...byName, availableAt: iso(NOON) }, { after })).toMatchObject({
      errorCode: 'INVALID_CURSOR_ERROR',
    });
  });

  test('lasts 30 minutes from its last use, and then resumes in the catalog of today', async () => {
    const { shop, after } = await firstPage();
    for (let round = 0; round < 3; round++) {
      shop.now += 29 * MINUTE;
      await shop.upsert([product(`p02-new${round}`)]);
      expect(idsOf(await shop.search(byName, { first: 2, after }))).toEqual(['p02', 'p03']);
    }
    shop.now += 32 * MINUTE;
    await shop.engine.sweep();
    const expired = await shop.search(byName, { first: 2, after });
    expect(expired).toMatchObject({ __typename: 'CursorExpiredError', errorCode: 'CURSOR_EXPIRED_ERROR' });
    const resumed = await shop.search(byName, { first: 2, after: expired.resumeCursor }, 'availableAt');
    expect(idsOf(resumed)).toEqual(['p02', 'p02-new0']);
    expect(resumed).toMatchObject({ availableAt: iso(shop.now), pageInfo: { hasPreviousPage: true } });
  });

  test('ends after six hours, however much it is used', async () => {
    const { shop, after } = await firstPage();
    shop.now += 6 * HOUR + 1;
    expect(await shop.search(byName, { after })).toMatchObject({ errorCode: 'CURSOR_EXPIRED_ERROR' });
  });

  test('expires early where its snapshot would hold more old rows than the catalog has', async () => {
    const { shop, after } = await firstPage({
      engine: (clock) => new SqliteEngine(':memory:', clock, { replacedFloor: 0 }),
    });
    await shop.upsert(numbered(6, () => ({ price: 1 })));
    expect(idsOf(await shop.search(byName, { first: 2, after }))).toEqual(['p02', 'p03']);
    await shop.upsert(numbered(6, () => ({ price: 2 })));
    expect(await shop.search(byName, { after })).toMatchObject({ errorCode: 'CURSOR_EXPIRED_ERROR' });
  });

  test('of an edge goes on from that product, in both directions', async () => {
    const { shop } = await firstPage();
    const { cursor } = (await shop.search(byName, {}, 'edges { cursor }')).edges[3];
    expect(idsOf(await shop.search(byName, { after: cursor }))).toEqual(['p04', 'p05']);
    expect(idsOf(await shop.search(byName, { last: 2, before: cursor }))).toEqual(['p01', 'p02']);
  });
});

test('a scan that runs out of time gives a short page that says there is more, and the walk loses nothing', async () => {
  const shop = await openShop({ scanBudgetMs: 0 });
  await shop.upsert(numbered(20));
  const after = (await shop.search(byName, { first: 1 })).pageInfo.endCursor;
  await shop.remove(['p01', 'p02', 'p03', 'p04', 'p05', 'p06', 'p08']);
  const short = await shop.search(byName, { first: 3, after });
  expect(short).toMatchObject({ nodes: [], pageInfo: { hasNextPage: true } });
  expect(await shop.walk(byName, 3, short.pageInfo.endCursor)).toEqual([
    'p07',
    ...numbered(20)
      .slice(9)
      .map(({ name }) => name),
  ]);
});

test('a page holds 24 products unless told, and a size of 0 gives the counts alone', async () => {
  const shop = await openShop();
  await shop.upsert(numbered(30));
  expect((await shop.search()).nodes).toHaveLength(24);
  expect(await shop.search({}, { first: 0 }, 'totalCount')).toMatchObject({
    nodes: [],
    totalCount: 30,
    pageInfo: { hasNextPage: true },
  });
});

test.each([
  [
    {},
    { first: 1001 },
    { errorCode: 'PAGE_SIZE_ERROR', maxItems: 1000, message: 'first must be from 0 to 1000, not 1001.' },
  ],
  [{}, { last: -1 }, { errorCode: 'PAGE_SIZE_ERROR', message: 'last must be from 0 to 1000, not -1.' }],
  [{}, { first: 1, last: 1 }, { errorCode: 'INVALID_INPUT_ERROR', field: 'last' }],
  [{ availableAt: iso(NOON - HOUR) }, {}, { errorCode: 'INVALID_INPUT_ERROR', field: 'availableAt' }],
  [{ availableAt: iso(NOON + 367 * DAY) }, {}, { errorCode: 'INVALID_INPUT_ERROR', field: 'availableAt' }],
  [
    { availableAt: '2030-06-04T12:00:00' },
    {},
    { field: 'availableAt', message: expect.stringContaining('with an offset') },
  ],
  [{ price: { max: 19.99 } }, {}, { errorCode: 'INVALID_INPUT_ERROR', field: 'price' }],
  [{ price: { min: 2, max: 1 } }, {}, { field: 'price', message: 'price.min (2) is above price.max (1).' }],
  [{ storeIds: Array(1001).fill('a') }, {}, { field: 'storeIds', message: 'storeIds holds 1000 ids at most' }],
])('a bad search gets a typed error (%#)', async (input, window, error) => {
  expect(await (await openShop()).search(input, window)).toMatchObject(error);
});

test('while the flags cannot be reached a search says so, and one without them still works', async () => {
  let down = false;
  const peer = (subgraph) => ({
    name: subgraph.name,
    execute: (...call) =>
      down ? Promise.reject(new Error('connect ECONNREFUSED 127.0.0.1:1')) : subgraph.execute(...call),
  });
  const shop = await openShop({ peer });
  await shop.upsert([product('kettle')]);
  down = true;
  expect(await shop.search()).toEqual({
    __typename: 'AvailabilityUnknownError',
    errorCode: 'AVAILABILITY_UNKNOWN_ERROR',
    message: 'Availability cannot be reached. The same search with availableOnly: false still works.',
  });
  expect(await shop.walk({ availableOnly: false })).toEqual(['kettle']);
  down = false;
  expect(await shop.walk()).toEqual(['kettle']);
});

describe('prices', () => describePayablePrices(() => new SqliteEngine(':memory:', () => NOON)));
