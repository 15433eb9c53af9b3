import { expect, test } from '@jest/globals';
import { DAY } from '../../../platform/time.ts';
import { until } from '../../support/until.ts';
import { addToCart, enterDetails, giveWallet, wake } from '../shopping.ts';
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
    await enterDetails(page);
    await press(page, page.locator('button:enabled', { hasText: 'Place order' }));
    await sees(page.getByRole('region', { name: 'Your checkout' }), 'is placed');
    await expectAccessible(page);
  });

  test('a wallet signs in and keeps the cart, which says when the stock runs out', async () => {
    await site.server.setStock({ HL2011: 1 }, 'haus-linde');
    const page = await site.visit('/?q=skillet', { prepare: giveWallet });
    await link(page, /Cast Iron Skillet/).click();
    await button(page, 'Add to cart').click();
    await sees(page, 'Added to your cart');
    await expectAccessible(page);
    await button(page, 'Sign in with wallet').click();
    await sees(page, 'Sign out 0x');

    await page.goto('/?view=cart');
    await button(page, 'One more').click();
    await sees(page, 'Only 1 of');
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

    await until(() => wake(page).then(async () => (await toStore.count()) === 0));
    await sees(page.getByRole('region', { name: 'Your orders' }), '2 × Item 1');
  });

  test('on the demo, a shopper books a table, sees the order and cancels it', async () => {
    const at = new Date(Date.now() + 3 * DAY).toISOString().replace(/T.*/, 'T18:00:00Z');
    const page = await site.visit(`/?product=eat:trattoria/tiramisu&at=${at}&party=5`);
    await addToCart(page);
    await enterDetails(page);
    await button(page, 'Place order').click();
    await link(page, 'See this order').click();
    await sees(page, /For .*, 5 people/);
    await button(page, 'Cancel this order').click();
    await button(page, 'Yes, cancel it').click();
    await sees(page, 'You cancelled this order.');
  });

  const payButton = (page) => page.locator('button:enabled', { hasText: /^Pay \$/ });
  const centsIn = (text) => Number(text.replace(/[^\d-]/g, ''));
  const lastOrder = async () => site.vendure.order((await site.vendure.placedOrders()).at(-1).code);

  async function atPayment(productId, options) {
    const page = await site.visit(`/?product=main:${productId}`, options);
    await addToCart(page);
    await enterDetails(page, { address: true });
    await payButton(page).waitFor();
    return page;
  }

  /** Gives the new total. */
  async function changeTotal(page, act) {
    const before = await payButton(page).textContent();
    await act();
    await until(async () => (await payButton(page).textContent()) !== before);
    return centsIn(await payButton(page).textContent());
  }

  const applyCoupon = (page, code) =>
    page
      .getByLabel('Coupon')
      .fill(code)
      .then(() => button(page, 'Apply').click());

  test('at a Vendure, choices outlast a new address, and the agreed total is charged once after a lost answer', async () => {
    const page = await atPayment(5, PHONE);
    await page.locator(':focus', { hasText: 'For Ada Lovelace' }).and(page.locator('div')).waitFor();
    await choose(page, 'Payment', 'Declining');
    await payButton(page).click();
    await sees(page, 'The payment was declined');

    await choose(page, 'Payment', 'Authorize Only');
    await page.getByText('The payment was declined').waitFor({ state: 'detached' });
    await changeTotal(page, () => page.getByRole('combobox', { name: 'Shipping' }).selectOption({ index: 1 }));
    const agreed = await changeTotal(page, () => applyCoupon(page, 'TEN'));
    await button(page, 'Change your details').click();
    await page.getByRole('textbox', { name: 'City' }).fill('Leeds');
    await expectAccessible(page);
    await button(page, 'Continue').click();
    await payButton(page).waitFor();
    await expectAccessible(page);

    await page.route('**/graphql', (route) => route.fetch().then(() => route.abort()));
    await payButton(page).click();
    await sees(page, 'it cannot be placed twice');
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await wake(page);
    await sees(page, 'Your orders');
    await page.getByRole('alert').waitFor({ state: 'detached' });

    expect(await site.vendure.placedOrders()).toHaveLength(1);
    expect(await lastOrder()).toMatchObject({
      totalWithTax: agreed,
      couponCodes: ['TEN'],
      shippingAddress: { city: 'Leeds', countryCode: 'GB' },
      shippingLines: [{ shippingMethod: { code: 'express-shipping' } }],
      payments: [{ method: 'authorize-only' }],
    });
  });

  test('after a price change the sums add up, and the order’s page shows its tracking and refund', async () => {
    const page = await atPayment(6);
    await changeTotal(page, () => applyCoupon(page, 'TEN'));
    const [{ id }] = (await site.vendure.admin('{ product(id: 6) { variants { id } } }')).product.variants;
    await site.vendure.admin(`mutation { updateProductVariants(input: [{ id: ${id}, price: 100000 }]) { id } }`);
    const total = await changeTotal(page, () => payButton(page).click());
    await sees(page, 'The total is now');
    await sees(page.locator('.line .price'), '$1,200.00');
    const amounts = (await page.locator('.sums p > :last-child').allTextContents()).map(centsIn);
    expect(amounts).toEqual([120_000, -12_000, 500, total]);
    expect(total).toBe(108_500);
    await expectAccessible(page);

    await payButton(page).click();
    await link(page, 'See this order').click();
    const { code, payments } = await lastOrder();
    const refund = `{ paymentId: ${payments[0].id}, amount: 500, shipping: 0, adjustment: 0 }`;
    await site.vendure.admin(`mutation { refundOrder(input: ${refund}) { __typename } }`);
    await site.vendure.fulfil(code);
    await until(() => wake(page).then(() => page.getByText('Tracking TRACK-1').count()));
    await sees(page.locator('section', { hasText: 'Refunds' }), '$5.00');
    await expectAccessible(page);
  });

  test('a shipping method that stops applying gives way to another, and the shopper is told', async () => {
    const setMinimum = (value) =>
      site.vendure.admin(`mutation { updateShippingMethod(input: { id: 2, translations: [], checker: {
        code: "default-shipping-eligibility-checker", arguments: [{ name: "orderMinimum", value: "${value}" }] } }) { id } }`);
    await setMinimum(3000);
    const page = await atPayment(3);
    await changeTotal(page, () => button(page, 'One more').click());
    await changeTotal(page, () => page.getByRole('combobox', { name: 'Shipping' }).selectOption({ index: 1 }));
    await changeTotal(page, () => button(page, 'One less').click());
    await sees(page, 'The shipping that you chose does not apply');
    await page.getByRole('combobox', { name: 'Shipping' }).waitFor();
    await payButton(page).click();
    await sees(page, 'is placed');
    expect(await lastOrder()).toMatchObject({ shippingLines: [{ shippingMethod: { code: 'standard-shipping' } }] });
    await setMinimum(0);
  });

  test('a payment at Mollie outlasts a reload, and can be given up or made, while Stripe is not offered', async () => {
    for (const handler of ['stripe', 'mollie']) await site.vendure.addPaymentMethod(handler);
    const page = await atPayment(7, PHONE);
    const toProvider = link(page, 'on the payment page');
    async function begin() {
      await choose(page, 'Payment', 'mollie');
      await payButton(page).click();
      await toProvider.waitFor();
    }
    expect(await page.getByRole('option', { name: 'stripe' }).count()).toBe(0);
    await begin();
    await page.reload();
    await toProvider.waitFor();
    expect(await button(page, 'One more').isDisabled()).toBe(true);
    await expectAccessible(page);
    await button(page, 'Give up this payment').click();

    await enterDetails(page, { address: true });
    await begin();
    const url = await toProvider.getAttribute('href');
    expect(site.vendure.molliePaymentAt(url).redirectUrl).toContain(`${site.server.url}/?view=cart`);
    await site.vendure.payAtProvider({ url });
    await sees(page, 'is placed');
    expect(await lastOrder()).toMatchObject({ payments: [{ method: 'mollie', state: 'Settled' }] });
  });
}
