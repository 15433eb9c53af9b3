import { expect, test } from '@jest/globals';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { DAY } from '../../../platform/time.ts';
import { until } from '../../support/until.ts';
import { button, choose, expectAccessible, link, PHONE, sees } from '../Visitors.ts';

async function answerAs(page, age) {
  const [wallet] = await Promise.all([page.context().waitForEvent('page'), link(page, 'Use the demo wallet').click()]);
  await button(wallet, `Answer as someone aged ${age}`).click();
  await sees(wallet, 'Your answer has been sent');
  await wallet.close();
}

async function press(page, locator) {
  await locator.waitFor();
  const hasFocus = () => locator.evaluate((element) => element === element.ownerDocument.activeElement);
  for (let presses = 0; !(await hasFocus()); presses++) {
    expect(presses).toBeLessThan(60);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Enter');
}

export function buying(site) {
  test('by keyboard, a shopper proves their age at the second try and checks out', async () => {
    await site.server.setSchedule('city-market:keller-neun', '24/7');
    const page = await site.visit('/?q=herb+gin', PHONE);
    await press(page, link(page, /Alpine Herb Gin/));
    await press(page, button(page, 'Prove you are 18+'));
    await until(() => page.getByAltText('QR code').evaluate((image) => image.naturalWidth > 0));
    await expectAccessible(page);
    await answerAs(page, 17);
    await sees(page, 'not old enough');
    await press(page, button(page, 'Try again'));
    await answerAs(page, 30);

    await press(page, link(page, 'Go to the cart'));
    const details = {
      Email: 'ada@example.com',
      'First name': 'Ada',
      'Last name': 'Lovelace',
      Street: '1 High St',
      City: 'York',
    };
    for (const [label, text] of Object.entries(details)) await page.getByRole('textbox', { name: label }).fill(text);
    await choose(page, 'Country', 'United Kingdom');
    await press(page, button(page, 'Continue to payment'));
    await press(page, page.locator('button:enabled', { hasText: /^Pay / }));
    await sees(page.getByRole('region', { name: 'Your checkout' }), 'is placed');
    await expectAccessible(page);
  });

  test('a wallet signs in and keeps the cart, which says when the stock runs out', async () => {
    const account = privateKeyToAccount(generatePrivateKey());
    const answers = {
      eth_requestAccounts: () => [account.address.toLowerCase()],
      eth_chainId: () => '0x1',
      personal_sign: ([raw]) => account.signMessage({ message: { raw } }),
    };
    async function prepare(page) {
      await page.exposeFunction('askWallet', ({ method, params }) => answers[method](params));
      await page.addInitScript('window.ethereum = { request: (call) => askWallet(call) }');
    }
    await site.server.setStock({ HL2011: 1 }, 'haus-linde');
    const page = await site.visit('/?q=skillet', { prepare });
    await link(page, /Cast Iron Skillet/).click();
    await button(page, 'Add to cart').click();
    await sees(page, 'Added to your cart');
    await expectAccessible(page);
    await button(page, 'Sign in with wallet').click();
    await sees(page, `Sign out ${account.address.slice(0, 6)}`);

    // One that is refused for a later time leaves the first for now.
    await page.goto(`${page.url()}&at=${new Date(Date.now() + DAY).toISOString()}`);
    await button(page, 'Add to cart').click();
    await sees(page, 'Only 1 of');
    await page.goto('/?view=cart');
    await button(page, 'One more').click();
    await sees(page, 'Only 1 of');
    expect(await button(page, 'Order for now instead').count()).toBe(0);
    await button(page, 'Sign out').click();
    await sees(page, 'Your cart is empty');
  });

  test('a hand-off leads to the store with the cart as it is now, until the store tells of the order', async () => {
    const page = await site.visit('/?store=blog');
    await page.locator('[data-product] a').click();
    await button(page, 'Add to cart').click();
    await link(page, 'Go to the cart').click();
    await button(page, 'Check out').click();
    await button(page, 'Back to the cart').click();
    await button(page, 'One more').click();
    await sees(page.locator('output'), '2');
    await button(page, 'Check out').click();
    const toStore = link(page, 'Pay at the store');
    const order = await site.woo.checkOut(await toStore.getAttribute('href'));
    await fetch(`${site.server.url}/webhooks/blog`, site.woo.webhook('order.created', order));

    // Headless tabs are never hidden, so the way back from the store's is played.
    const setHidden = (hidden) =>
      page.evaluate(`Object.defineProperty(document, 'hidden', { value: ${hidden}, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
        new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => setTimeout(resolve))))`);
    await until(async () => {
      for (const hidden of [true, false]) await setHidden(hidden);
      return (await toStore.count()) === 0;
    }, 60_000);
    await sees(page.getByRole('region', { name: 'Your orders' }), '2 × Item 1');
  });

  test('at a Vendure, the agreed total is charged once, after a declined payment, a lost answer and a reload', async () => {
    const page = await site.visit('/?product=main:5', PHONE);
    await button(page, 'Add to cart').click();
    await link(page, 'Go to the cart').click();
    const address = {
      Email: 'ada@example.com',
      'First name': 'Ada',
      'Last name': 'Lovelace',
      Street: '1 High St',
      City: 'York',
    };
    for (const [label, text] of Object.entries(address)) await page.getByRole('textbox', { name: label }).fill(text);
    await choose(page, 'Country', 'United Kingdom');
    await expectAccessible(page);
    await button(page, 'Continue to payment').click();
    await page.locator(':focus', { hasText: 'To Ada Lovelace' }).and(page.locator('div')).waitFor();
    await choose(page, 'Payment', 'Declining');
    await button(page, /^Pay \$/).click();
    await sees(page, 'The payment was declined');

    const pay = page.locator('button:enabled', { hasText: /^Pay \$/ });
    const change = async (act) => {
      const before = await pay.textContent();
      await act();
      await until(async () => (await pay.textContent()) !== before);
    };
    await choose(page, 'Payment', 'Standard Payment');
    await change(() => page.getByRole('combobox', { name: 'Shipping' }).selectOption({ index: 1 }));
    await change(() =>
      page
        .getByLabel('Coupon')
        .fill('TEN')
        .then(() => button(page, 'Apply').click()),
    );
    const agreed = Number((await pay.textContent()).replace(/\D/g, ''));

    await page.route('**/graphql', (route) => route.fetch().then(() => route.abort()));
    await pay.click();
    await sees(page, 'you will not be charged twice');
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await page.reload();
    await sees(page, 'Your orders');

    const [{ code }, ...others] = await site.vendure.placedOrders();
    await sees(page, `Order ${code} is placed`);
    expect(others).toEqual([]);
    expect(await site.vendure.order(code)).toMatchObject({
      totalWithTax: agreed,
      couponCodes: ['TEN'],
      shippingAddress: { city: 'York', countryCode: 'GB' },
      shippingLines: [{ shippingMethod: { code: 'express-shipping' } }],
    });
  });
}
