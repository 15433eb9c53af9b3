import { afterAll, expect, test } from '@jest/globals';
import { Buyer, customer, shippingAddress, unansweredAt, variantOf } from '../../../subgraphs/checkout/Buyer.ts';
import { startProxy } from '../../../subgraphs/checkout/VendureProxy.ts';
import { syncNow } from '../../../support/syncing.ts';
import { button, choose, expectAccessible, PHONE, sees } from '../../Visitors.ts';
import { cardOf, confirm, visitAs } from './Operator.ts';

export function orders(site) {
  let proxy;
  afterAll(() => proxy?.stop());

  test('refunds a part of an order once though its answer is lost, and releases a payment that got none', async () => {
    const { server, vendure } = site;
    proxy = await startProxy(vendure.url);
    const settings = {
      admin: { username: 'superadmin', password: { env: 'STOREWEAVE_STORE_OWNER' } },
      sync: { onStart: false, everyMinutes: false, timeoutSeconds: 10 },
    };
    await server.write('connectStores', 'stores', 'StoreSourceInput', [
      { id: 'till', platform: 'vendure', url: proxy.url, settings },
    ]);
    expect(await syncNow(server, 'till')).toMatchObject({ state: 'SUCCEEDED' });
    async function buy() {
      const buyer = await Buyer.guest(server);
      await buyer.add(await variantOf(server, 'till:5'));
      const { total } = (await buyer.quote({ customer, shippingAddress })).till;
      const stores = [{ storeId: 'till', expectedTotal: total, payment: { method: 'standard-payment' } }];
      return (await buyer.checkout({ customer, shippingAddress, stores })).till;
    }
    const { code } = await buy();
    void proxy.hold('before', ({ body }) => body.includes('addPaymentToOrder'));
    const unanswered = buy();

    const page = await visitAs(site, '/admin?view=orders', PHONE);
    await choose(page, 'Store', 'Till');
    await button(page, `Refund: ${code}`).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Amount in USD').fill('1,000');
    await button(dialog, 'Refund').click();
    await sees(dialog, 'Write an amount');
    await expectAccessible(page);
    await dialog.getByLabel('Amount in USD').fill('1.50');
    await page.route('**/admin/graphql', async (route) => {
      if (!route.request().postData().includes('mutation RefundOrder')) return route.continue();
      await route.fetch();
      return route.abort();
    });
    await button(dialog, 'Refund').click();
    await sees(dialog, 'cannot be reached');
    await page.unrouteAll({ behavior: 'wait' });
    await confirm(page, 'Refund');
    await sees(cardOf(page, code), '$1.50');
    expect((await vendure.order(code)).payments[0].refunds).toMatchObject([{ total: 150 }]);

    expect(await unanswered).toMatchObject({ errorCode: 'CHECKOUT_PENDING_ERROR' });
    // A request gets another id when the wait for its answer ends.
    await page.reload();
    await button(page, /^Release: Payment of/).waitFor();
    await expectAccessible(page);
    await button(page, /^Release: Payment of/).click();
    await confirm(page, 'No money has moved');
    expect(await unansweredAt(server)).toEqual([]);
  });
}
