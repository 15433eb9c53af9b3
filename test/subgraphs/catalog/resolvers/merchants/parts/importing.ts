import { expect, test } from '@jest/globals';
import { importFile } from '../../../../../../cli/importFile.ts';
import { withFile } from '../../../../../stores/readExport.ts';
import { unclosable } from '../../../../../support/Shop.ts';
import { merchantIds, productIds, upsertMerchants, ZURICH } from '../merchants.ts';

async function importInto(shop, content, storeId = 'eat', more = {}) {
  const problems = [];
  const report = { problem: (line, message) => problems.push([line, message]), warning() {}, progress() {} };
  const options = { storeId, currency: 'CHF', now: shop.now, signal: new AbortController().signal, report, ...more };
  return { ...(await withFile(content, (path) => importFile(shop.catalog.subgraph, path, options))), problems };
}

const hoursOf = async (shop, id) => (await shop.query(`{ merchant(id: "${id}") { openingHours timeZone } }`)).merchant;

export function describeImporting(openShop) {
  const header = 'name,lat,lng,opening hours';

  test('hours that cannot be read are reported, and leave a merchant closed unless it has earlier ones', async () => {
    const shop = await openShop();
    const { taken, problems } = await importInto(shop, [
      header,
      'Inn,47.3,8.5,Su 10:00-11:00',
      'Bar,35.7,139.7,ask Kenji',
      'Van,,,24/7',
      'Hut,47.3,8.5,',
    ]);
    expect([taken, problems.toSorted()]).toEqual([
      4,
      [
        [3, expect.stringMatching(/^"Bar" is kept without these hours, so it counts as closed.*openingHours: /)],
        [4, expect.stringMatching(/^"Van" is kept without these hours.*no time zone/)],
      ],
    ]);
    expect([await merchantIds(shop), (await merchantIds(shop, { availableOnly: false })).length]).toEqual([
      ['eat:hut'],
      4,
    ]);

    const file = [header, 'Inn,47.3,8.5,ask Heidi', 'Bar,35.7,139.7,24/7'];
    await importInto(shop, file);
    expect((await importInto(shop, file)).changed).toBe(0);
    expect([await hoursOf(shop, 'eat:inn'), await hoursOf(shop, 'eat:bar')]).toEqual([
      { openingHours: 'Su 10:00-11:00', timeZone: 'Europe/Zurich' },
      { openingHours: '24/7', timeZone: 'Asia/Tokyo' },
    ]);
  });

  test('a second import keeps an operator’s hours, and removes only the store’s merchants that have left the file', async () => {
    const shop = await openShop();
    const rows = ['Inn,47.3,8.5,24/7', 'Bar,47.3,8.5,', 'Pub,47.3,8.5,'];
    await upsertMerchants(shop, [{ id: 'eat' }, { id: 'eat2:a' }]);
    await importInto(shop, [header, ...rows]);
    await shop.setSchedule('eat:inn', 'Mo 00:00-24:00');
    expect(await importInto(shop, [header, rows[0], 'Bar,north,8.5,'])).toMatchObject({
      taken: 1,
      changed: 0,
      removed: 1,
    });
    expect((await merchantIds(shop)).sort()).toEqual(['eat', 'eat2:a', 'eat:bar', 'eat:inn']);
    expect((await hoursOf(shop, 'eat:inn')).openingHours).toBe('Mo 00:00-24:00');
  });

  test('an operator’s hours outlast reconcile, and a wiped state gets the file’s again', async () => {
    const file = [header, 'Inn,47.3,8.5,24/7'];
    const before = await openShop();
    await importInto(before, file);
    await before.setSchedule('eat:inn', 'Mo 00:00-24:00');
    async function hoursAfterRecovery(shop) {
      await shop.admin('mutation { reconcile { merchants } }');
      await importInto(shop, file);
      return (await hoursOf(shop, 'eat:inn')).openingHours;
    }
    expect(await hoursAfterRecovery(before)).toBe('Mo 00:00-24:00');
    expect(await hoursAfterRecovery(await openShop({ engine: () => unclosable(before.engine) }))).toBe('24/7');
  });

  test('a file that lacks most of a store’s merchants removes none, until that is allowed', async () => {
    const shop = await openShop();
    const rows = ['Inn,47.3,8.5,', 'Bar,47.3,8.5,', 'Pub,47.3,8.5,'];
    await importInto(shop, [header, ...rows]);
    expect(await importInto(shop, [header, rows[0]])).toMatchObject({ removed: 0, heldBack: 2 });
    expect(await importInto(shop, [header, rows[0]], 'eat', { allowRemoval: true })).toMatchObject({ removed: 2 });
  });

  test('a file that gives every merchant a new id is held each time that it is imported', async () => {
    const shop = await openShop();
    await importInto(shop, [header, 'Inn,47.3,8.5,', 'Bar,47.3,8.5,']);
    const renamed = [header, 'Hut,47.3,8.5,', 'Pub,47.3,8.5,'];
    await importInto(shop, renamed);
    expect(await importInto(shop, renamed)).toMatchObject({ removed: 0, heldBack: 2 });
    expect((await merchantIds(shop)).sort()).toEqual(['eat:bar', 'eat:inn']);
    await importInto(shop, renamed, 'eat', { allowRemoval: true });
    expect((await merchantIds(shop)).sort()).toEqual(['eat:hut', 'eat:pub']);
  });

  test('a menu finds its merchants in the file named after its store', async () => {
    const shop = await openShop();
    await importInto(shop, ['merchant,name,price', 'Café Öl,Soup,9', 'Stall,Bun,2']);
    await importInto(shop, [header, `Café Öl,${ZURICH.lat},${ZURICH.lng},`], 'eat.merchants');
    expect(await productIds(shop, { near: ZURICH })).toEqual(['eat:café-öl/soup']);
    expect(await merchantIds(shop, { sort: 'NAME_ASC' })).toEqual(['eat:café-öl', 'eat:stall']);
  });
}
