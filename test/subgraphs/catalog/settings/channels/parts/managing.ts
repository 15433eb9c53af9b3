import { expect, test } from '@jest/globals';
import { configSchema } from '../../../../../../platform/config/configSchema.ts';
import { SqliteState } from '../../../../../../platform/state/sqlite/SqliteState.ts';
import { SqliteEngine } from '../../../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { NOON, unclosable } from '../../../../../support/Shop.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';

export const putChannels = (shop, ...channels) => shop.write('upsertChannels', 'channels', 'ChannelInput', channels);
const listed = async (shop) =>
  (await shop.admin('{ channels { nodes { id storeIds currency languages } } }')).channels.nodes;
const VIEW = '{ channel { id currencyCode languages languageCode } }';

export function describeManaging(openShop) {
  function instances() {
    const [state, engine] = [new SqliteState(':memory:', () => NOON), new SqliteEngine(':memory:', () => NOON)];
    return (config) => openShop({ config, state: () => unclosable(state), engine: () => unclosable(engine) });
  }

  test('an omitted field is kept, null clears it, and a bad entry stops no other', async () => {
    const shop = await openShop();
    const results = await putChannels(
      shop,
      { id: 'eu', storeIds: ['a'], currency: 'eur', languages: ['de'] },
      { id: 'eu', currency: null },
      { id: 'eu', storeIds: ['a'] },
      { id: 'eu', storeIds: null },
      { id: 'default', storeIds: [] },
      { id: 'many', storeIds: Array.from({ length: 251 }, (_, i) => `s${i}`) },
      { id: 'long', storeIds: Array.from({ length: 100 }, (_, i) => `${i}`.padEnd(64, 'x')) },
    );
    expect(results.map(({ changed, message }) => message ?? changed)).toEqual([
      true,
      true,
      false,
      'storeIds: must be a list of store ids',
      'id: default is the channel that holds every store',
      'storeIds: must hold 250 entries at most',
      'storeIds: must be 4000 bytes at most, taken together',
    ]);
    expect(await listed(shop)).toEqual([{ id: 'eu', storeIds: ['a'], currency: null, languages: ['de'] }]);
  });

  test('are listed in pages', async () => {
    const shop = await openShop({ config: { channels: ['c', 'a', 'b'].map((id) => ({ id, storeIds: [] })) } });
    const page = async (after) =>
      (
        await shop.admin(
          'query($after: String) { channels(first: 2, after: $after) { nodes { id } totalCount nextCursor } }',
          { after },
        )
      ).channels;
    const first = await page();
    expect(first).toMatchObject({ nodes: [{ id: 'a' }, { id: 'b' }], totalCount: 3 });
    expect(await page(first.nextCursor)).toMatchObject({ nodes: [{ id: 'c' }], nextCursor: null });
  });

  test('a change holds on another instance for its next request', async () => {
    const start = instances();
    const config = { currency: 'USD', languages: ['en'] };
    const [one, other] = [await start(config), await start(config)];
    const eu = withHeaders(other, { 'vendure-token': 'eu', 'accept-language': 'fr, de-CH;q=0.8' });
    const refusal = { errors: [{ message: 'There is no channel "eu".', extensions: { code: 'UNKNOWN_CHANNEL' } }] };
    expect(await eu.reply(VIEW)).toMatchObject(refusal);
    await putChannels(one, { id: 'eu', storeIds: [] });
    expect((await eu.query(VIEW)).channel).toEqual({
      id: 'eu',
      currencyCode: 'USD',
      languages: ['en'],
      languageCode: 'en',
    });
    await putChannels(one, { id: 'eu', currency: 'EUR', languages: ['it', 'de'] });
    expect((await eu.query(VIEW)).channel).toMatchObject({ currencyCode: 'EUR', languageCode: 'de' });
    await one.write('deleteChannels', 'ids', 'ID', ['eu']);
    expect(await eu.reply(VIEW)).toMatchObject(refusal);
    expect((await other.query(VIEW)).channel).toEqual({
      id: 'default',
      currencyCode: 'USD',
      languages: ['en'],
      languageCode: 'en',
    });
  });

  test('an operator’s change outlasts restarts, until the config’s entry changes', async () => {
    const start = instances();
    const channels = ['edited', 'deleted', 'plain', 'adopted'].map((id) => ({ id, storeIds: ['a'] }));
    const stores = async (shop) => (await listed(shop)).map(({ id, storeIds }) => `${id} ${storeIds}`);
    const shop = await start({ channels });
    await putChannels(shop, { id: 'edited', storeIds: ['b'] }, { id: 'adopted', storeIds: ['b'] });
    await shop.write('deleteChannels', 'ids', 'ID', ['deleted']);
    expect(await stores(await start({ channels }))).toEqual(['adopted b', 'edited b', 'plain a']);
    expect(await stores(await start({ channels: [{ id: 'edited', storeIds: ['c'] }] }))).toEqual([
      'adopted b',
      'edited c',
    ]);
  });

  test('the config refuses two with one id', () => {
    const { error } = configSchema.safeParse({
      channels: [
        { id: 'a', storeIds: [] },
        { id: 'a', storeIds: [] },
      ],
    });
    expect(error.issues).toMatchObject([{ path: ['channels', 1], message: 'a is there twice' }]);
  });

  test('come back from a backup, with defined collections and the words of each language', async () => {
    const source = await openShop({
      config: { collections: [{ code: 'red', name: 'Reds', facetValueIds: ['color:red'] }] },
    });
    await putChannels(source, { id: 'eu', storeIds: ['shop'], currency: 'EUR', languages: ['de'] });
    await source.upsert([
      {
        externalId: 'a',
        name: 'Hat',
        facetValues: [{ facet: 'Color', name: 'Red' }],
        translations: [{ languageCode: 'de', name: 'Hut', labels: [{ text: 'Color', translation: 'Farbe' }] }],
        variants: [{ price: 5, currencyCode: 'USD', prices: [{ price: 4, currencyCode: 'EUR' }] }],
      },
    ]);
    const shop = await openShop();
    await shop.catalog.restore(source.catalog.backup());
    await shop.admin('mutation { reconcile { products } reopenUnknown { products } }');
    const input = { collectionSlug: 'reds', price: { min: 4, max: 4 } };
    expect(
      await withHeaders(shop, { 'x-channel': 'eu' }).search(input, {}, 'nodes { name } facets { name }'),
    ).toMatchObject({
      nodes: [{ name: 'Hut' }],
      facets: [{ name: 'Farbe' }],
    });
  });
}
