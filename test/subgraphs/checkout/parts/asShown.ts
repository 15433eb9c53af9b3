import { expect, test } from '@jest/globals';
import { DAY } from '../../../../platform/time.ts';
import { invalidInput, priceChanged } from '../../../../stores/ordering/refusals.ts';
import { addFor, checkOut, DINNER, openBistros } from '../Bistros.ts';
import { customer, shippingAddress } from '../Buyer.ts';
import { paying } from '../Market.ts';
import { gate } from '../MemorySeller.ts';

const LATER = new Date(Date.parse(DINNER) + 2 * DAY).toISOString();
const CHANGED = { errorCode: 'CART_CHANGED_ERROR' };

/** The rules that keep a cart from doing what its shopper did not see. */
export function asShown(openMarket) {
  const open = () => openBistros(openMarket);

  test("a checkout with a revision orders only that shopper's lines, quantities and slots", async () => {
    const { buyer, soup, pho, tea, stranger } = await open();
    const shown = await addFor(buyer, soup);
    const other = await stranger();
    await addFor(other, soup);
    expect(await checkOut(other, {}, shown)).toMatchObject(CHANGED);
    for (const change of [
      () => buyer.add(pho),
      () => buyer.add(soup),
      () => buyer.chooseSlot('eat:anna', DINNER),
      () => buyer.chooseSlot('eat:anna', DINNER, 2),
    ]) {
      const { revision } = await buyer.ask('{ cart { revision } }');
      await change();
      expect(await checkOut(buyer, {}, { key: 'press', revision })).toMatchObject(CHANGED);
    }
    expect(await buyer.orders()).toEqual([]);

    const [{ revision }] = (await addFor(buyer, tea)).groups;
    expect(await checkOut(buyer, {}, { revision })).toMatchObject(CHANGED);
    const press = () => checkOut(buyer, { storeIds: ['eat'] }, { key: 'press', revision });
    const first = await press();
    expect([first.results.length, await press()]).toEqual([2, first]);
  });

  test('a second dish keeps the booking and the party, or says that it is for another', async () => {
    const { buyer, soup, cake, pho } = await open();
    const booking = { startsAt: DINNER, quantity: 4 };
    await addFor(buyer, soup, { when: { at: DINNER, partySize: 4 } });
    for (const when of [undefined, { at: DINNER }])
      expect((await addFor(buyer, cake, { when })).slots).toEqual([booking]);
    for (const when of [{}, { at: LATER }, { at: DINNER, partySize: 1 }])
      expect(await addFor(buyer, cake, { when })).toMatchObject({
        errorCode: 'SLOT_CONFLICT_ERROR',
        cartSlot: booking,
      });
    await addFor(buyer, pho, { when: {} });
    expect(await addFor(buyer, pho, { when: { at: LATER } })).toMatchObject({
      errorCode: 'SLOT_CONFLICT_ERROR',
      cartSlot: null,
    });
    expect(await addFor(buyer, pho, { when: { at: LATER, partySize: 0 } })).toMatchObject({ field: 'when.partySize' });
    expect(await buyer.quantities()).toEqual({ soup: 1, cake: 2, pho: 1 });
    expect((await buyer.chooseSlot('eat:anna', LATER)).slots).toMatchObject([{ startsAt: LATER, quantity: 4 }]);
  });

  test('a slot comes only with a dish that is taken, and goes with the last one', async () => {
    const { shop, buyer, soup, cake } = await open();
    await shop.setSchedule('eat:anna', '17:00-23:00');
    expect(await addFor(buyer, cake, { quantity: 6, when: { at: DINNER } })).toMatchObject({
      message: 'Only 5 of cake can be had.',
    });
    expect(await buyer.cart()).toBeNull();
    expect(await addFor(buyer, soup, { when: { at: LATER } })).toMatchObject({ totalQuantity: 1 });
    expect((await buyer.remove(soup)).slots).toEqual([]);
    await buyer.chooseSlot('eat:anna', LATER);
    expect(await addFor(buyer, soup, { when: {} })).toMatchObject({ errorCode: 'MERCHANT_CLOSED_ERROR' });
  });

  test('a slot that has filled shows in the cart, until the party or the time is changed', async () => {
    const { buyer, soup, stranger } = await open();
    await addFor(buyer, soup, { when: { at: DINNER, partySize: 3 } });
    const other = await stranger();
    await addFor(other, soup, { when: { at: DINNER, partySize: 2 } });
    await checkOut(other);
    const problem = {
      errorCode: 'SLOT_UNAVAILABLE_ERROR',
      message: expect.stringContaining('no room for 3'),
      startsAt: DINNER,
    };
    expect([(await buyer.cart()).lines[0].problem, (await buyer.quote()).eat]).toMatchObject([problem, problem]);
    expect((await buyer.chooseSlot('eat:anna', DINNER, 2)).lines[0].problem).toBeNull();
  });

  test('an add with a key counts once, and parallel presses all count', async () => {
    const { buyer, cake } = await open();
    await Promise.all(['a', 'b', 'c', 'd', 'a', 'b', 'e'].map((key) => addFor(buyer, cake, { key })));
    expect(await addFor(buyer, cake, { key: 'a' })).toMatchObject({ totalQuantity: 5 });
    expect(await addFor(buyer, cake, { key: 'a', quantity: 2 })).toMatchObject({
      errorCode: 'IDEMPOTENCY_KEY_REUSED_ERROR',
    });
    await checkOut(buyer);
    expect(await addFor(buyer, cake, { key: 'e' })).toMatchObject({ totalQuantity: 0 });
  });

  test('nothing is added at another price than the one that was shown', async () => {
    const { buyer, cake } = await open();
    expect(await addFor(buyer, cake, { quantity: 2, total: 900, key: 'a' })).toMatchObject({
      errorCode: 'PRICE_CHANGED_ERROR',
      total: 1000,
      expectedTotal: 900,
    });
    expect(await addFor(buyer, cake, { quantity: 2, total: 1000, key: 'b' })).toMatchObject({ totalQuantity: 2 });
  });

  test('each fault in the details has its field, and words for the shopper', async () => {
    const { buyer, soup } = await open();
    const input = {
      customer: { ...customer, emailAddress: 'ada', firstName: ' ', phoneNumber: null },
      shippingAddress: { ...shippingAddress, countryCode: 'England' },
    };
    const faults = await buyer.ask(
      'query ($input: CheckoutInput!) { checkoutFieldErrors(input: $input) { field message } }',
      { input },
    );
    expect(faults).toEqual([
      { field: 'customer.emailAddress', message: 'The email address must look like name@example.com.' },
      { field: 'customer.firstName', message: 'The first name must not be empty.' },
      { field: 'shippingAddress.countryCode', message: 'The country must be two letters, such as CH.' },
    ]);
    await buyer.add(soup);
    expect(await checkOut(buyer, input)).toMatchObject(faults[0]);
  });

  test('a quote outlasts its shipping method, and a late price change comes with parts that add up', async () => {
    const { buyer, till, mug } = await open();
    await buyer.add(mug);
    till.meddle.prepare = async (real) => {
      const quote = await real();
      if (till.requests.at(-1).shippingMethodId) return invalidInput('shippingMethodId', 'Not to there.');
      return till.charges.length === 0 ? quote : { ...quote, unitPrices: [1200], subTotal: 1200, total: 1700 };
    };
    const quote = async (input) =>
      (
        await buyer.ask(
          `mutation ($input: CheckoutInput) { quoteCart(input: $input) { ... on CartQuote { results { outcome {
            ... on Quote { unavailableShippingMethodId shippingMethodId subTotal lines { total } } } } } } }`,
          { input },
        )
      ).results[0].outcome;
    const byDrone = paying(1, { shippingMethodId: 'drone' });
    expect(await quote(byDrone)).toMatchObject({ unavailableShippingMethodId: 'drone', shippingMethodId: 'post' });
    expect((await buyer.checkout(byDrone)).till).toMatchObject({ field: 'stores.0.shippingMethodId' });

    till.meddle.pay = () => (till.charges.push({}), priceChanged(1700));
    expect((await buyer.checkout(paying())).till).toMatchObject({
      total: 1700,
      quote: { total: 1700, subTotal: 1200, shipping: 500 },
    });
    expect(await quote({})).toMatchObject({ subTotal: 1200, lines: [{ total: 1200 }] });
  });

  test('a payment under way shows in the cart, and an order that its store empties keeps its lines', async () => {
    const { buyer, till, mug } = await open();
    const slow = gate();
    till.meddle.pay = slow.pass;
    await buyer.add(mug, 2);
    const checkout = buyer.checkout(paying(2));
    await slow.reached;
    expect((await buyer.ask('{ cart { groups { checkoutInProgress } } }')).groups).toEqual([
      { checkoutInProgress: true },
    ]);
    slow.open();
    const { id } = (await checkout).till;
    const [order] = till.orders;
    Object.assign(order, { state: 'CANCELLED', total: 0, lines: [{ ...order.lines[0], quantity: 0, total: 0 }] });
    await buyer.order(id);
    expect(await buyer.order(id)).toMatchObject({
      state: 'CANCELLED',
      total: 2500,
      lines: [{ variantId: mug, quantity: 2 }],
    });
  });
}
