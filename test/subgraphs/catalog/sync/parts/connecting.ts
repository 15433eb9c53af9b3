import { expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { product } from '../../../../support/Client.ts';
import { endOf, runsOf, signed, syncNow, WEBHOOK_SECRET } from '../../../../support/syncing.ts';
import { until } from '../../../../support/until.ts';
import { MemoryStore } from '../MemoryStore.ts';
import { listed, read } from '../withStores.ts';

const connect = (shop, ...stores) => shop.write('connectStores', 'stores', 'StoreSourceInput', stores);
const sourcesOf = async (shop) =>
  (await shop.admin('{ storeSources { nodes { store { id name capabilities } platform origin settings } } }'))
    .storeSources.nodes;

export function describeConnecting(open) {
  test('a preview gives a store’s first records, or why it has none, and stores nothing', async () => {
    const rows = Array.from({ length: 30 }, (_, i) => `${i},Mug ${i},${i === 1 ? 'cheap' : '4.50'},EUR\n`);
    const server = createServer(({ url }, response) =>
      url === '/feed.csv' ? response.end(`id,name,price,currency\n${rows.join('')}`) : response.writeHead(404).end(),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const shop = await open({ id: 'fixed', platform: 'push' });
    async function preview(path, more) {
      const store = { id: 'shop', platform: 'feed', url: `http://127.0.0.1:${server.address().port}${path}`, ...more };
      const mutation = `mutation ($store: StoreSourceInput!) { previewStore(store: $store) { ... on InvalidInputError { field }
        ... on StorePreview { products { name price currencyCode } problems { line } error } } }`;
      return (await shop.admin(mutation, { store })).previewStore;
    }
    try {
      const { products, ...rest } = await preview('/feed.csv');
      expect([products.length, products[0]]).toEqual([9, { name: 'Mug 0', price: 450, currencyCode: 'EUR' }]);
      expect(rest).toEqual({ problems: [{ line: 3 }], error: null });
      expect(await preview('/gone.csv')).toMatchObject({ products: [], error: expect.stringContaining('404') });
      expect(await preview('/feed.csv', { id: 'fixed' })).toEqual({ field: 'id' });
      expect(await preview('/feed.csv', { settings: { webhookSecret: { env: 'HOOK' } } })).toEqual({
        field: 'settings',
      });
      expect(await shop.query('{ stores { id } }')).toEqual({ stores: [{ id: 'fixed' }] });
      expect(await sourcesOf(shop)).toHaveLength(1);
    } finally {
      server.close();
    }
  });

  test('every fault in the config’s stores is named by its key', async () => {
    const stores = [
      { id: 'a', platform: 'magento' },
      { id: 'b', platform: 'vendure', url: 'ftp://host', colour: 1 },
      {
        id: 'c',
        platform: 'push',
        webhookSecret: 'in the clear',
        transforms: [
          { type: 'rename', from: 'sku', to: 'brand' },
          { type: 'default', field: 'x', value: 'y' },
        ],
      },
      { id: 'd', platform: 'push' },
      { id: 'e', platform: 'push', sync: { everyMinutes: 1e15 } },
      { id: 'd', platform: 'push' },
    ];
    const { message } = await open(stores).catch((error) => error);
    expect(
      message
        .split('\n')
        .slice(1)
        .map((line) => line.trim().split(':')[0]),
    ).toEqual([
      'stores.0.platform',
      'stores.1.url',
      'stores.1.colour',
      'stores.2.transforms.0.to',
      'stores.2.transforms.1.field',
      'stores.2.webhookSecret',
      'stores.4.sync.everyMinutes',
      'stores.5.id',
    ]);
    expect(message).not.toContain('in the clear');
  });

  test('a store is added, changed and taken away through the admin API', async () => {
    const shop = await open([], { env: { STOREWEAVE_STORE_HOOK: WEBHOOK_SECRET } });
    const webhookSecret = { env: 'STOREWEAVE_STORE_HOOK' };
    const added = {
      id: 'shop',
      name: 'Corner Shop',
      platform: 'push',
      settings: { webhookSecret, conflicts: 'QUEUE' },
    };
    expect([...(await connect(shop, added)), ...(await connect(shop, added))]).toMatchObject([
      { changed: true },
      { changed: false },
    ]);
    await connect(shop, { id: 'shop', settings: { conflicts: null, imageUrlPrefix: 'https://cdn.example/' } });
    expect(await sourcesOf(shop)).toEqual([
      {
        store: { id: 'shop', name: 'Corner Shop', capabilities: ['WEBHOOKS'] },
        platform: 'push',
        origin: 'API',
        settings: {
          id: 'shop',
          name: 'Corner Shop',
          platform: 'push',
          webhookSecret,
          imageUrlPrefix: 'https://cdn.example/',
        },
      },
    ]);

    const message = {
      type: 'products.upserted',
      timestamp: new Date(shop.now),
      data: { products: [product('a', { images: [{ url: 'a.jpg' }] })] },
    };
    await shop.inject({ ...signed(message), url: '/webhooks/shop' });
    expect(await until(() => read(shop, 'a', 'imageUrl'))).toEqual({ imageUrl: 'https://cdn.example/a.jpg' });

    await shop.admin('mutation { disconnectStores(ids: ["shop"]) { __typename } }');
    expect([await sourcesOf(shop), await listed(shop)]).toEqual([[], ['a']]);
    await shop.admin('mutation { disconnectStores(ids: ["shop"], deleteProducts: true) { __typename } }');
    expect([await shop.query('{ stores { id } }'), await listed(shop)]).toEqual([{ stores: [] }, []]);
  });

  test('a pass that hangs ends when its store is changed, or disconnected and connected again', async () => {
    let isUp = false;
    let asked = 0;
    const server = createServer((_, response) => {
      asked++;
      if (isUp) response.end('name,sku,price\nTea,T-1,5.00 USD\n');
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      const shop = await open([]);
      const store = { id: 'shop', platform: 'feed', url: `http://127.0.0.1:${server.address().port}/a.csv` };
      // Time passes for the job that looks for stragglers.
      const after = (condition) => until(async () => (await condition()) || void (shop.now += 100));
      await connect(shop, store);
      await after(() => asked === 1);
      await connect(shop, { id: 'shop', name: 'Renamed' });
      await after(() => asked === 2);
      expect((await runsOf(shop))[1]).toMatchObject({ state: 'FAILED', error: expect.stringContaining('changed') });

      isUp = true;
      await shop.admin('mutation { disconnectStores(ids: ["shop"], deleteProducts: true) { __typename } }');
      await connect(shop, { ...store, name: 'Renamed' });
      await after(async () => (await runsOf(shop))[0].finishedAt);
      expect(await runsOf(shop)).toMatchObject([{ state: 'SUCCEEDED', counts: { created: 1 } }]);
    } finally {
      server.close().closeAllConnections();
    }
  });

  test('the admin API reaches neither the server’s files, nor its other variables, nor the config’s stores', async () => {
    const shop = await open({ id: 'fixed', platform: 'push' });
    const results = await connect(
      shop,
      { id: 'a', platform: 'feed', settings: { path: 'storeweave.config.json' } },
      { id: 'b', platform: 'shopify', url: 'http://127.0.0.1', settings: { token: { env: 'STOREWEAVE_SECRET' } } },
      { id: 'fixed', name: 'Mine' },
      { id: 'c', platform: 'vendure' },
      { id: 'd', platform: 'push', settings: { id: 'fixed' } },
    );
    expect(results).toMatchObject([
      { field: 'path' },
      { message: expect.stringContaining('must start with STOREWEAVE_STORE_') },
      { field: 'id' },
      { field: 'url' },
      { id: 'd' },
    ]);
    expect((await sourcesOf(shop)).map(({ store }) => store.id)).toEqual(['d', 'fixed']);
  });

  test('POST /admin/sync needs the key, and answers with the runs', async () => {
    const shop = await open([new MemoryStore(['a']).config(), new MemoryStore(['b']).config({ id: 'other' })]);
    const post = async (payload, { url = '/admin/sync', key = shop.adminKey } = {}) => {
      const response = await shop.inject({ method: 'POST', url, payload, headers: { 'x-admin-api-key': key } });
      return [response.statusCode, response.json().runs ?? response.json().errors[0].message];
    };
    expect((await post(undefined, { key: 'wrong' }))[0]).toBe(401);
    expect(await post({ storeIds: ['nobody'] })).toEqual([400, expect.stringContaining('no store with the id nobody')]);
    expect(await post({ dry: true })).toEqual([400, expect.stringContaining('"dry"')]);
    expect(await post({ allowRemoval: true })).toEqual([400, expect.stringContaining('name the stores')]);
    expect(await post(undefined, { url: '/admin/sync?dryRun=true' })).toEqual([
      400,
      'Give the options as a JSON body.',
    ]);
    const [status, runs] = await post();
    expect([status, runs.map(({ storeId }) => storeId)]).toEqual([202, ['shop', 'other']]);
    for (const { id } of runs) await endOf(shop, id);
    expect(await listed(shop)).toEqual(['a', 'b']);
  });

  test('a key that is limited to one store syncs and sees that one alone', async () => {
    const key = 'a-key-for-one-store-and-no-other-one';
    const adminKeys = [{ name: 'limited', key: { env: 'KEY' }, permissions: ['READ', 'CATALOG'], storeIds: ['shop'] }];
    const stores = [new MemoryStore(['a']).config(), new MemoryStore(['b']).config({ id: 'other' })];
    const shop = await open(stores, { config: { adminKeys }, env: { KEY: key } });
    const foreign = await syncNow(shop, 'other');
    const ask = (query) => shop.adminReply(query, {}, { 'x-admin-api-key': key });
    expect((await ask('mutation { syncStores { storeId } }')).data).toEqual({ syncStores: [{ storeId: 'shop' }] });
    expect((await ask('{ storeSources { totalCount } }')).data).toEqual({ storeSources: { totalCount: 1 } });
    for (const query of [
      'mutation { syncStores(storeIds: ["other"]) { id } }',
      `{ syncRun(id: "${foreign.id}") { id } }`,
    ])
      expect((await ask(query)).errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  });

  test('a backup carries added stores and edits', async () => {
    const store = new MemoryStore([product('a', { name: 'Store' })]);
    const shop = await open(store.config({ conflicts: 'EDIT_WINS' }));
    await syncNow(shop);
    await shop.upsert([product('a', { name: 'Edited' })]);
    await connect(shop, { id: 'added', platform: 'push' });

    const restored = await open(store.config({ conflicts: 'EDIT_WINS' }));
    await restored.availability.restore(shop.availability.backup());
    await restored.catalog.restore(shop.catalog.backup());
    await restored.admin('mutation { reconcile { products } }');
    await syncNow(restored);
    expect(await read(restored, 'a')).toEqual({ name: 'Edited' });
    expect((await syncNow(restored, 'added')).state).toBe('UNCHANGED');
  });
}
