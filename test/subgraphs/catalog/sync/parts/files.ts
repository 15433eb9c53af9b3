import { afterAll, expect, test } from '@jest/globals';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importFile } from '../../../../../cli/importFile.ts';
import { Records } from '../../../../../platform/records/Records.ts';
import { PLAIN_RUN, Runs } from '../../../../../subgraphs/catalog/sync/Runs.ts';
import { product } from '../../../../support/Client.ts';
import { quarantineOf, runsOf, syncNow } from '../../../../support/syncing.ts';
import { listed, read } from '../withStores.ts';

const HEADER = 'handle,name,size,sku,price,stock';
const tee = (size, price, stock = 5) => `tee,Tee,${size},T-${size},${price},${stock}`;
const item = (id, price = '1.00') => `${id},${id},,${id},${price},5`;
const items = (count) => Array.from({ length: count }, (_, i) => item(`p${i}`));

const variantsOf = async (shop, id = 'tee') =>
  (await read(shop, id, 'variants { id sku price currencyCode inStock }'))?.variants;
const pricesOf = async (shop, id) =>
  Object.fromEntries(((await variantsOf(shop, id)) ?? []).map(({ sku, price }) => [sku, price]));
const idsOf = async (shop) => (await quarantineOf(shop)).map(({ id }) => id);
const replay = async (shop, ids) => shop.write('replayQuarantined', 'ids', 'ID', ids ?? (await idsOf(shop)), 'shop');

/** What holds for a file, be it imported or a feed. */
export function describeFiles(open) {
  const folder = mkdtempSync(join(tmpdir(), 'storeweave-files-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'shop.csv');
  const save = (rows, header = HEADER) => writeFileSync(path, [header, ...rows, ''].join('\n'));
  const manual = { onStart: false, everyMinutes: false };
  const feed = (more) => ({ id: 'shop', platform: 'feed', path, currency: 'EUR', sync: manual, ...more });
  const report = { problem() {}, warning() {}, progress() {} };
  const importInto = (shop, options) =>
    importFile(shop.catalog.subgraph, path, {
      storeId: 'shop',
      now: shop.now,
      signal: new AbortController().signal,
      report,
      ...options,
    });

  const ways = [
    ['an import', () => open([]), (shop, options) => importInto(shop, { currency: 'EUR', ...options })],
    ['a feed', () => open(feed()), (shop, options) => syncNow(shop, 'shop', options)],
  ];
  async function loader(openShop, sync) {
    const shop = await openShop();
    const load = async (rows, options, header) => {
      save(rows, header);
      await sync(shop, options);
      return (await runsOf(shop))[0];
    };
    return { shop, load };
  }

  test.each(ways)('%s quarantines a row with its product’s name and its own text', async (_, ...way) => {
    const { shop, load } = await loader(...way);
    await load([tee('S', '5.00'), tee('M', 'cheap')]);
    const { quarantinedRecords } = await shop.admin('{ quarantinedRecords(storeId: "shop") { nodes { name text } } }');
    expect(quarantinedRecords.nodes).toEqual([
      { name: 'Tee', text: expect.stringContaining('size: "M"\nsku: "T-M"\nprice: "cheap"') },
    ]);
  });

  test('runs are listed by whether they were real, and by what asked for them', async () => {
    const shop = await open(feed());
    save(items(2));
    await importInto(shop);
    await syncNow(shop, 'shop');
    await syncNow(shop, 'shop', { dryRun: true });
    const list = async (filter) =>
      (await shop.admin(`{ syncRuns(storeId: "shop", ${filter}) { nodes { trigger dryRun } } }`)).syncRuns.nodes;
    expect(await list('dryRun: false, first: 1')).toEqual([{ trigger: 'OPERATOR', dryRun: false }]);
    expect(await list('dryRun: true')).toEqual([{ trigger: 'OPERATOR', dryRun: true }]);
    const runs = new Runs(new Records(shop.platform.state.space('catalog.sync'), shop.clock), {
      enqueue: async () => {},
    });
    for (let i = 0; i < 101; i++) await runs.end(await runs.request('shop', 'SCHEDULE', PLAIN_RUN));
    expect(await list('trigger: OPERATOR')).toEqual([]);
    expect(await list('trigger: IMPORT')).toEqual([{ trigger: 'IMPORT', dryRun: false }]);
  });

  test.each(ways)('%s that lacks most of its store is held, until that is allowed', async (_, ...way) => {
    const { shop, load } = await loader(...way);
    await load(items(10));
    expect(await load(items(2))).toMatchObject({ state: 'HELD', counts: { removed: 0, heldBack: 8 } });
    const renamed = items(20).map((row) => row.replaceAll('p', 'q'));
    expect([(await load(renamed)).state, (await load(renamed)).state]).toEqual(['HELD', 'HELD']);
    expect(await listed(shop)).toHaveLength(30);
    expect(await load(items(2), { allowRemoval: true })).toMatchObject({ state: 'SUCCEEDED', counts: { removed: 28 } });
  });

  test.each(ways)('in %s, each bad row is listed, and its variant stays as it was', async (_, ...way) => {
    const { shop, load } = await loader(...way);
    await load([tee('S', '20.00'), tee('M', '21.00'), tee('L', '22.00', 0), tee('XL', '23.00'), tee('XS', '19.00')]);
    const [s, m, l] = await variantsOf(shop);
    const bad = [tee('S', '25.00'), tee('M', '21.0O'), tee('L', '2x'), tee('XL', '')];
    await load(bad);
    expect(await variantsOf(shop)).toEqual([{ ...s, price: 2500 }, m, l]);
    expect(await quarantineOf(shop)).toMatchObject([3, 4, 5].map((line) => ({ externalId: 'tee', line })));
    expect((await load([...bad, item('mug')])).counts).toMatchObject({ updated: 0, unchanged: 1 });

    await load([tee('S', '25.00'), tee('M', '26.00'), tee('L', '2x'), item('mug')]);
    expect([await pricesOf(shop), await quarantineOf(shop)]).toMatchObject([
      { 'T-M': 2600, 'T-L': 2200 },
      [{ line: 4 }],
    ]);
  });

  test.each(ways)(
    'in %s, a row whose cells have shifted deletes no variant, and a blank price does',
    async (_, ...way) => {
      const { shop, load } = await loader(...way);
      const header = 'name,price,size,sku,handle';
      await load(['Tee,1.00,S,S,tee', 'Tee,2.00,M,M,tee', 'Tee,3.00,L,L,tee'], {}, header);
      await load(['Tee,1.00,S,S,tee', 'Tee,2,50,M,M,tee', 'Tee,,L,L,tee'], {}, header);
      expect(await pricesOf(shop)).toEqual({ S: 100, M: 200 });
    },
  );

  test.each(ways)('in %s, a blank price takes a product off sale until it has one again', async (_, ...way) => {
    const { shop, load } = await loader(...way);
    await load([item('a'), item('b')]);
    await load([item('a'), item('b', '')]);
    expect(await listed(shop)).toEqual(['a']);
    await load([item('a'), item('b')]);
    expect([await listed(shop), await quarantineOf(shop)]).toEqual([['a', 'b'], []]);
  });

  test.each(ways)('in %s, a bad row does not bring back a price that was withdrawn', async (_, ...way) => {
    const { shop, load } = await loader(...way);
    await load([item('a'), tee('S', '1.00'), tee('M', '1.00')]);
    await load([item('a'), tee('S', ''), tee('M', '')]);
    await load([item('a'), tee('S', '9.00'), tee('M', '9.0O')]);
    expect(await listed(shop)).toEqual(['a']);
    await load([item('a'), tee('S', '9.00'), tee('M', '9.00')]);
    expect(await pricesOf(shop)).toEqual({ 'T-S': 900, 'T-M': 900 });
  });

  test('a feed that has not changed is read again after an import into its store', async () => {
    save([item('a', '1.00')]);
    const shop = await open(feed());
    await syncNow(shop);
    save([item('a', '2.00')]);
    await importInto(shop);
    save([item('a', '1.00')]);
    await syncNow(shop);
    expect(await pricesOf(shop, 'a')).toEqual({ a: 100 });
  });

  test('a row that is discarded unmended comes back with the next sync of the same file', async () => {
    save([tee('S', '1.00'), tee('M', 'x'), tee('L', 'y')]);
    const shop = await open(feed());
    await syncNow(shop);
    const ids = await idsOf(shop);
    await shop.write('discardQuarantined', 'ids', 'ID', [ids[0]], 'shop');
    expect(await idsOf(shop)).toEqual([ids[1]]);
    expect([(await syncNow(shop)).state, await idsOf(shop)]).toEqual(['SUCCEEDED', ids]);
    expect((await syncNow(shop)).state).toBe('UNCHANGED');
  });

  test('a replay reads the file as it is now, and removes a product that has left it', async () => {
    let isStrict = false;
    const check = (one) => (isStrict && one.externalId !== 'c' ? JSON.parse('a failure') : one);
    save([item('a', '5.00'), item('b'), item('c')]);
    const shop = await open(feed({ transforms: [check] }));
    await syncNow(shop);
    isStrict = true;
    save([item('a', '1.00'), item('b'), item('c')]);
    await syncNow(shop);
    isStrict = false;
    save([item('a', '100.00'), item('c', '7.00')]);
    expect(await replay(shop)).toMatchObject([{ id: 'shop:a' }, { id: 'shop:b' }]);
    expect([await pricesOf(shop, 'a'), await pricesOf(shop, 'c')]).toEqual([{ a: 10_000 }, { c: 100 }]);
    expect([await listed(shop), await quarantineOf(shop)]).toEqual([['a', 'c'], []]);
  });

  test('a row that showed no id is replayed once it is mended', async () => {
    save([item('a'), item('b', '1,00')]);
    const shop = await open(feed());
    await syncNow(shop);
    expect(await replay(shop)).toMatchObject([{ message: expect.stringContaining('cells') }]);
    save([item('a'), item('b')]);
    expect(await replay(shop)).toMatchObject([{ changed: true }]);
    expect([await listed(shop), await quarantineOf(shop)]).toEqual([['a', 'b'], []]);
  });

  test('a row of an import is not replayed, since the file is not at hand', async () => {
    const shop = await open([]);
    save([item('a'), item('b')]);
    await importInto(shop, { currency: 'EUR' });
    save([item('a'), item('b', 'x')]);
    await importInto(shop);
    expect(await replay(shop)).toMatchObject([{ message: expect.stringContaining('import or sync it again') }]);
    expect(await listed(shop)).toEqual(['a', 'b']);
  });

  test('an import follows its store’s transforms, conflict policy and time zone', async () => {
    const transforms = [{ type: 'adjustPrice', percent: 100 }];
    const settings = { currency: 'JPY', timeZone: 'Asia/Tokyo', conflicts: 'EDIT_WINS', transforms, sync: manual };
    const shop = await open({ id: 'shop', platform: 'push', ...settings });
    save(['a,A,10,2020-01-01 09:00'], 'sku,name,price,created at');
    await importInto(shop);
    await shop.write('updateProducts', 'products', 'ProductPatch', [{ externalId: 'a', name: 'Edited' }], 'shop');
    await importInto(shop);
    expect(await read(shop, 'a', 'name createdAt variants { price currencyCode }')).toEqual({
      name: 'Edited',
      createdAt: '2020-01-01T00:00:00.000Z',
      variants: [{ price: 20, currencyCode: 'JPY' }],
    });
  });

  test('an import that a later one has ended removes nothing', async () => {
    const shop = await open([]);
    const start = async () =>
      (await shop.admin('mutation { startImport(storeId: "shop", allowRemoval: true) }')).startImport;
    const id = await start();
    save(items(2));
    await importInto(shop, { currency: 'EUR' });
    const finish = `mutation { finishImport(storeId: "shop", id: "${id}") { state } }`;
    await expect(shop.admin(finish)).rejects.toThrow('Run it again');
    expect(await listed(shop)).toHaveLength(2);
  });

  test('syncs and replays wait while their store is being imported', async () => {
    save([item('a', '1.00'), item('b', 'x')]);
    const shop = await open(feed());
    await syncNow(shop);
    const { startImport: id } = await shop.admin('mutation { startImport(storeId: "shop") }');
    await expect(replay(shop)).rejects.toThrow('being imported');
    const syncing = syncNow(shop, 'shop', { force: true });
    const send = `mutation($product: JSON) { importEntries(storeId: "shop", id: "${id}", entries: [{product: $product}]) { reason } }`;
    await shop.admin(send, { product: product('a') });
    const invalid = await shop.admin(send, { product: product('c', { variants: 'none' }) });
    expect(invalid.importEntries).toEqual([{ reason: expect.stringContaining('variants') }]);
    expect((await runsOf(shop))[0].state).toBe('QUEUED');
    await shop.admin(`mutation { finishImport(storeId: "shop", id: "${id}") { state } }`);
    expect([(await syncing).state, await pricesOf(shop, 'a')]).toEqual(['SUCCEEDED', { a: 100 }]);
  });

  test('an import that another instance has taken over removes nothing', async () => {
    const shop = await open([]);
    save(items(2));
    await importInto(shop, { currency: 'EUR' });
    const { startImport: id } = await shop.admin('mutation { startImport(storeId: "shop", allowRemoval: true) }');
    const { state, jobs, clock } = shop.platform;
    await new Runs(new Records(state.space('catalog.sync'), clock), jobs).beginImport('shop', false);
    const finish = `mutation { finishImport(storeId: "shop", id: "${id}") { state } }`;
    await expect(shop.admin(finish)).rejects.toThrow('Run it again');
    expect(await listed(shop)).toHaveLength(2);
  });

  test.each(ways)('in %s, nothing is deleted while a bad row hides its id', async (_, ...way) => {
    const { shop, load } = await loader(...way);
    const header = 'name,price,sku';
    const rows = ['a', 'b', 'c', 'd', 'e'].map((id) => `${id},1.00,${id}`);
    const stored = async () => (await shop.admin('{ externalIds(storeId: "shop") }')).externalIds;
    await load(rows, {}, header);
    await load([...rows.slice(0, 3), 'd,1,00,d'], {}, header);
    expect([await listed(shop), (await stored()).join('')]).toEqual([['a', 'b', 'c'], 'abcde']);
    await load(rows.slice(0, 4), {}, header);
    expect([await listed(shop), (await stored()).join('')]).toEqual([['a', 'b', 'c', 'd'], 'abcd']);
  });

  test('a product whose transform fails goes off sale once its store has sold out of it', async () => {
    let isBroken = false;
    save([item('a'), tee('S', '1.00')]);
    const shop = await open(feed({ transforms: [(one) => (isBroken ? JSON.parse('a failure') : one)] }));
    await syncNow(shop);
    isBroken = true;
    save([item('a'), tee('S', '1.00', 0)]);
    await syncNow(shop);
    expect([await listed(shop, { availableOnly: false }), (await idsOf(shop)).length]).toEqual([['a'], 2]);
  });

  test('the currency that an import was told outlasts a sync, and is in a backup', async () => {
    const shop = await open({ id: 'shop', platform: 'push', sync: manual });
    save([item('a'), item('b', '2.00 CHF')]);
    await importInto(shop, { currency: 'EUR' });
    await syncNow(shop);
    expect(await importInto(shop)).toMatchObject({ changed: 0 });
    const entries = [];
    for await (const entry of shop.catalog.backup()) entries.push(entry);
    expect(entries).toContainEqual({ kind: 'importCurrency', id: 'shop', value: 'EUR' });
  });

  const currencyOf = async (shop, id = 'a') => (await variantsOf(shop, id))[0].currencyCode;

  test('a currency is never guessed, and a store keeps the one that it was told', async () => {
    const shop = await open([]);
    save([item('a'), item('b')]);
    await expect(importInto(shop)).rejects.toThrow('--currency');
    save([item('a'), item('b', '2.00 CHF')]);
    await importInto(shop, { currency: 'EUR' });
    expect(await importInto(shop)).toMatchObject({ changed: 0 });
    save([item('a', '1.00 GBP'), item('b', '1.00 GBP')]);
    await importInto(shop);
    save([item('a'), item('b')]);
    await importInto(shop);
    expect(await currencyOf(shop)).toBe('GBP');
  });

  test.each([
    ['an import', [], importInto],
    ['a feed', feed({ currency: undefined }), (shop) => syncNow(shop)],
  ])('%s takes the currency of the file, else of the store’s products, else of the config', async (_, stores, sync) => {
    const currencyAfter = async (rows, stored = []) => {
      const shop = await open(stores, { config: { currency: 'USD' } });
      if (stored.length > 0) await shop.upsert(stored);
      save(rows);
      await sync(shop);
      return currencyOf(shop);
    };
    const inEuros = [product('a', { variants: [{ price: 1, currencyCode: 'EUR' }] })];
    expect(await currencyAfter([item('a')])).toBe('USD');
    expect(await currencyAfter([item('a')], inEuros)).toBe('EUR');
    expect(await currencyAfter([item('a'), item('b', '2.00 CHF')], inEuros)).toBe('CHF');
  });
}
