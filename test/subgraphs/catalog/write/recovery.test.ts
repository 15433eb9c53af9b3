import { describe, expect, test } from '@jest/globals';
import { Unavailable } from '../../../../platform/errors.ts';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { SqliteEngine } from '../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { product } from '../../../support/Client.ts';
import { NOON, shopsOfEachTest, unclosable } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { describeSettings } from '../settings/settings.ts';

const openShop = shopsOfEachTest();
const newState = () => unclosable(new SqliteState(':memory:', () => NOON));
const newEngine = () => new SqliteEngine(':memory:', () => NOON);
const on = (state, engine, options) => openShop({ state: () => state, engine: () => unclosable(engine), ...options });
const readiness = (shop) =>
  shop.catalog.ready().then(
    () => 'ready',
    ({ code }) => code,
  );
const withSkus = (...skus) => product('a', { variants: skus.map((sku) => ({ sku, price: 1, currencyCode: 'USD' })) });
const knowsSku = async (shop, sku) =>
  (await shop.write('setStock', 'levels', 'StockLevelInput', [{ sku, quantity: 1 }], 'shop'))[0].__typename ===
  'Written';

async function failedUpsert(shop, entry) {
  const mutation =
    'mutation($entry: ProductInput!) { upsertProducts(storeId: "shop", products: [$entry]) { __typename } }';
  return (await shop.adminReply(mutation, { entry })).errors[0].extensions.code;
}

describe('a write that is cut off', () => {
  test('before the engine has it leaves no variant behind in availability', async () => {
    const shop = await openShop();
    await shop.upsert([withSkus('old')]);
    const { write } = shop.engine;
    shop.engine.write = () => Promise.reject(new Unavailable('The search engine', new Error('down')));
    expect(await failedUpsert(shop, withSkus('new'))).toBe('SERVICE_UNAVAILABLE');
    shop.engine.write = write;
    expect(await knowsSku(shop, 'new')).toBe(true);

    await shop.platform.jobs.work();
    await until(async () => !(await knowsSku(shop, 'new')));
    expect(await knowsSku(shop, 'old')).toBe(true);
  });

  test('after the engine has it is finished by the store’s next write', async () => {
    let failing = false;
    const peer = (subgraph) => ({
      name: subgraph.name,
      execute: (request, caller) =>
        failing && request.query.includes('retireVariants')
          ? Promise.reject(new Error('cut'))
          : subgraph.execute(request, caller),
    });
    const shop = await openShop({ peer });
    await shop.upsert([withSkus('old')]);
    failing = true;
    await failedUpsert(shop, withSkus('new'));
    failing = false;
    await shop.upsert([product('other')]);
    expect([await knowsSku(shop, 'old'), await knowsSku(shop, 'new')]).toEqual([false, true]);
  });
});

describe('where the state was wiped and the engine was not', () => {
  async function wiped() {
    const engine = newEngine();
    const before = await on(newState(), engine);
    await before.upsert([product('z'), product('y'), product('x')]);
    const cursor = (await before.search({ sort: 'NAME_ASC' }, { first: 1 })).pageInfo.endCursor;
    return { shop: await on(newState(), engine), cursor };
  }

  test('no flag is believed and no product is written', async () => {
    const { shop } = await wiped();
    expect(await readiness(shop)).toBe('EPOCH_MISMATCH');
    expect(await shop.search()).toMatchObject({
      errorCode: 'AVAILABILITY_UNKNOWN_ERROR',
      message: expect.stringContaining('storeweave reconcile'),
    });
    expect(await failedUpsert(shop, product('w'))).toBe('EPOCH_MISMATCH');
    expect(await shop.walk({ availableOnly: false })).toHaveLength(3);
  });

  test('reconcile is the way back, and a cursor from before it expires', async () => {
    const { shop, cursor } = await wiped();
    expect(await shop.admin('mutation { reconcile { products } }')).toEqual({ reconcile: { products: 3 } });
    expect(await readiness(shop)).toBe('ready');
    await shop.setStock({ z: 0 });
    expect(await shop.walk({ sort: 'NAME_ASC' })).toEqual(['x', 'y']);
    expect(await shop.search({ sort: 'NAME_ASC' }, { after: cursor })).toMatchObject({
      errorCode: 'CURSOR_EXPIRED_ERROR',
    });
  });
});

test('where the engine was wiped, reconcile makes availability forget its products', async () => {
  const state = newState();
  await (await on(state, newEngine())).upsert([product('gone')]);
  const shop = await on(state, newEngine());
  expect(await readiness(shop)).toBe('EPOCH_MISMATCH');
  await shop.admin('mutation { reconcile { products } }');
  expect([await readiness(shop), await knowsSku(shop, 'gone')]).toEqual(['ready', false]);
});

test('an engine that was restored to an earlier day is noticed', async () => {
  const shop = await openShop();
  await shop.upsert([product('a')]);
  const [earlier] = await shop.engine.entries('mark', ['shop']);
  await shop.upsert([product('a', { price: 2 })]);
  expect(await readiness(shop)).toBe('ready');
  await shop.engine.putEntries('mark', [['shop', earlier]]);
  expect([await readiness(shop), await failedUpsert(shop, product('b'))]).toEqual(['EPOCH_MISMATCH', 'EPOCH_MISMATCH']);
});

test('new rates and aliases reach the products that are already there', async () => {
  const [state, engine] = [newState(), newEngine()];
  const before = await on(state, engine, { config: { currency: 'USD', rates: { EUR: 0.5 } } });
  await before.upsert([
    product('dollar'),
    product('euro', { currencyCode: 'EUR', facetValues: [{ facet: 'Farbe', name: 'Red' }] }),
  ]);
  expect(await before.walk({ sort: 'PRICE_ASC' })).toEqual(['euro', 'dollar']);

  const shop = await on(state, engine, {
    config: { currency: 'USD', rates: { EUR: 2 }, facetAliases: { Farbe: 'Color' } },
  });
  await shop.platform.jobs.work();
  await until(async () => (await shop.walk({ sort: 'PRICE_ASC' }))[0] === 'dollar');
  expect(await shop.walk({ facetValueIds: ['color:red'] })).toEqual(['euro']);

  // An instance that still has the old config writes by the new one.
  await before.upsert([product('late', { price: 600, currencyCode: 'EUR' })]);
  expect(await shop.walk({ sort: 'PRICE_ASC' })).toEqual(['dollar', 'late', 'euro']);
});

test('a restore that was cut short keeps writes and reconcile out, and the next leaves nothing of it', async () => {
  async function backupOf(externalId) {
    const source = await openShop();
    await source.upsert([product(externalId)]);
    const entries = [];
    for await (const entry of source.catalog.backup()) entries.push(entry);
    return entries;
  }
  const [first, second] = [await backupOf('first'), await backupOf('second')];
  const shop = await openShop();
  const reconcile = 'mutation { reconcile { products } }';
  await expect(shop.catalog.restore([first[0], ...Array(500).fill(first[1]), {}])).rejects.toThrow('Entry 502');
  expect([await readiness(shop), await failedUpsert(shop, product('w'))]).toEqual(['EPOCH_MISMATCH', 'EPOCH_MISMATCH']);
  expect((await shop.adminReply(reconcile)).errors[0].message).toContain('Run `storeweave restore` again');

  await shop.catalog.restore(second);
  await shop.admin(reconcile);
  await shop.admin('mutation { reopenUnknown { products } }');
  expect([await shop.walk(), await shop.catalog.isEmpty()]).toEqual([['second'], false]);
});

test('the three journals that format 1 left unfinished are settled', async () => {
  const [state, engine] = [newState(), newEngine()];
  const before = await on(state, engine);
  await before.upsert([
    withSkus('old'),
    product('taco', { merchantId: 'van' }),
    product('pie', { merchantId: 'stall' }),
  ]);
  await before.write('upsertMerchants', 'merchants', 'MerchantInput', [{ id: 'van', name: 'Van' }]);
  // The engine has each write, and what should have followed has not happened.
  const [van] = await engine.records(['van'], 'merchant');
  const location = { lat: 47, lng: 8 };
  await engine.write([
    { id: 'shop:a', storeId: 'shop' },
    { id: 'shop:pie', storeId: 'shop' },
    { kind: 'merchant', id: 'van', storeId: 'van', record: JSON.stringify({ ...JSON.parse(van), location }) },
  ]);
  const journals = {
    journal: ['shop', ['shop:a']],
    'merchant-moves': ['m', { id: 'm', merchantIds: ['van'], begunAt: 1 }],
    'merchant-losses': ['l', { merchantIds: ['stall'], at: 1 }],
  };
  await state.space('catalog').commit([
    { op: 'delete', key: 'format' },
    ...Object.entries(journals).map(([key, [field, value]]) => ({
      op: 'setFields',
      key,
      fields: [[field, JSON.stringify(value)]],
    })),
  ]);

  const shop = await on(state, engine);
  const owed = async () => [
    await knowsSku(shop, 'old'),
    await shop.walk({ near: location }),
    await engine.merchantIds({ limit: 9 }),
  ];
  expect(await owed()).toEqual([true, [], ['stall', 'van']]);
  await shop.platform.jobs.work();
  await until(async () => (await state.space('catalog').scanFields('pendingWrites')).fields.length === 0);
  expect(await owed()).toEqual([false, ['taco'], ['van']]);
});

describeSettings({ newState, newEngine: async () => newEngine(), on });
