import { expect, test } from '@jest/globals';
import { DAY, SLOT } from '../../../../platform/time.ts';
import { addFor, checkOut } from '../../../subgraphs/checkout/Bistros.ts';
import { Buyer, variantOf } from '../../../subgraphs/checkout/Buyer.ts';
import { product } from '../../../support/Client.ts';
import { until } from '../../../support/until.ts';
import { button, expectAccessible, link, PHONE, sees } from '../../Visitors.ts';
import { cardOf, confirm, createKey, TABLET, visitAs } from './Operator.ts';

export function merchants(site) {
  const upsert = (list) => site.server.write('upsertMerchants', 'merchants', 'MerchantInput', list);
  /** 09:00 in Tokyo, in two days at most. */
  const nine = Math.ceil(Date.now() / DAY + 1) * DAY;
  const at = (slots) => new Date(nine + slots * SLOT).toISOString();

  test('lists every merchant, and finds one by the start of a word', async () => {
    await upsert(Array.from({ length: 110 }, (_, i) => ({ id: `fair:${i}`, name: `Zebra stall ${100 + i}` })));
    const page = await visitAs(site, '/admin?view=slots');
    for (const pages of [2, 3]) {
      await button(page, 'Show more').click();
      await page
        .locator('.merchants')
        .nth(pages - 1)
        .waitFor();
    }
    expect(await link(page, /^Zebra stall/).count()).toBe(110);
    await page.getByLabel('Find a merchant').fill('kanti');
    await link(page, /^Zebra stall 100/).waitFor({ state: 'detached' });
    await link(page, /^Kantine Null Uhr/).click();
    await sees(page, 'The next seven days');
  });

  test("by keyboard on a phone, shows a merchant's week by its own clock, and why a slot cannot be had", async () => {
    const merchantId = 'garden:shed';
    await upsert([
      { id: merchantId, name: 'Shed', openingHours: '09:00-10:30', timeZone: 'Asia/Tokyo', slotCapacity: 2 },
    ]);
    for (const [slot, quantity] of [2, 1, 1].entries())
      await site.server.query(
        `mutation { holdSlot(merchantId: "${merchantId}", start: "${at(slot)}", quantity: ${quantity}) { __typename } }`,
      );
    await site.server.write('setClosures', 'closures', 'ClosureInput', [{ merchantId, from: at(2), to: at(3) }]);

    const page = await visitAs(site, `/admin?view=slots&merchant=${merchantId}`, PHONE);
    const day = page.locator('details:has([data-kind=FULL])');
    await day.waitFor();
    await page.locator('summary').first().focus();
    for (let presses = 0; presses < 7 && (await day.locator(':focus').count()) === 0; presses++)
      await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    const lines = async () =>
      (await page.locator('details[open] li').allTextContents()).map((text) => text.replace(/\s/g, ' '));
    expect((await lines()).slice(1, -1)).toEqual([
      '9:00 AM – 9:15 AM Full, 2 held',
      '9:15 AM – 9:30 AM Partly booked, 1 held, 1 left',
      '9:30 AM – 9:45 AM Closed, 1 held',
      '9:45 AM – 10:30 AM Free, 2 left',
    ]);
    await expectAccessible(page);
    await site.server.write('setSlotRules', 'rules', 'SlotRulesInput', [
      { merchantId, capacity: 2, leadTimeMinutes: 3 * 24 * 60 },
    ]);
    await sees(page.locator('details[open]'), 'Too soon, 1 held');
  });

  test('on its tablet, a restaurant works through its orders, pauses, and sells out a dish', async () => {
    const { server } = site;
    const merchantId = 'diner:mo';
    await server.write('connectStores', 'stores', 'StoreSourceInput', [
      { id: 'diner', platform: 'push', settings: { orders: { payment: ['at-venue'] } } },
    ]);
    await upsert([{ id: merchantId, name: 'Mo', openingHours: '24/7', timeZone: 'Asia/Tokyo', slotCapacity: 8 }]);
    await server.upsert([product('Soup', { merchantId })], 'diner');
    const soup = await variantOf(server, 'diner:Soup');
    async function order(when) {
      const buyer = await Buyer.guest(server);
      await addFor(buyer, soup, { when });
      const { id, code } = (await checkOut(buyer)).results[0].outcome;
      const read = () => buyer.ask(`{ order(id: "${id}") { state cancellation { reason } } }`);
      return { code, read, cancel: () => buyer.ask(`mutation { cancelOrder(id: "${id}") { __typename } }`) };
    }
    const onSale = () => server.walk({ merchantIds: [merchantId] });

    const { key } = await createKey(site, {
      permissions: ['READ', 'ORDERS', 'AVAILABILITY'],
      merchantIds: [merchantId],
    });
    const page = await visitAs(site, '/admin', { key, ...TABLET });
    await sees(page, 'No accepted order is left');
    const [now, table, regretted] = [await order({}), await order({ at: at(0), partySize: 5 }), await order({})];
    await sees(page, 'To accept (3)');
    await sees(cardOf(page, table.code), /9:00\sAM · 5 people/);
    await sees(cardOf(page, table.code), 'Ada Lovelace');
    await expectAccessible(page);

    // The shopper cancels while the press is on its way.
    await page.route('**/admin/graphql', async (route) => {
      if (route.request().postData().includes('AcceptOrder')) await regretted.cancel();
      await route.continue();
    });
    await button(page, `Accept: ${regretted.code}`).tap();
    await sees(page.getByRole('status'), /^Not done.*cancelled/i);
    await page.unrouteAll({ behavior: 'wait' });

    await button(page, `Accept: ${now.code}`).tap();
    await sees(page, 'To accept (1)');
    await button(page, `Reject: ${table.code}`).tap();
    await page.getByLabel('Reason').fill('Private party');
    await confirm(page, 'Reject the order');
    await button(page, `Fulfil: ${now.code}`).tap();
    await confirm(page, 'Mark as fulfilled');
    expect([await now.read(), await table.read()]).toEqual([
      { state: 'DELIVERED', cancellation: null },
      { state: 'CANCELLED', cancellation: { reason: 'Private party' } },
    ]);
    await page.getByLabel('Day', { exact: true }).fill(at(0).slice(0, 10));
    await page.getByText('Fulfilled or cancelled (1)').tap();
    await sees(page, 'Rejected: Private party');

    await button(page, 'Pause 30 minutes').tap();
    await button(page, 'Resume').waitFor();
    expect(await onSale()).toEqual([]);
    await button(page, 'Resume').tap();
    await until(async () => (await onSale()).length === 1);

    await button(page, 'Sell out: Soup').tap();
    await button(page, 'Restock: Soup').tap();
    expect(await onSale()).toEqual([]);
    await confirm(page, 'Put on sale');
    expect(await onSale()).toEqual(['Soup']);
  });
}
