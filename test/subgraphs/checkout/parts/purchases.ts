import { expect, jest, test } from '@jest/globals';
import { HOUR, MINUTE } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { recordingLogger } from '../../../support/recordingLogger.ts';
import { NOON } from '../../../support/Shop.ts';
import { endOf, requestSync, syncNow } from '../../../support/syncing.ts';
import { until } from '../../../support/until.ts';
import { Buyer, customer, newWallet } from '../Buyer.ts';
import { paying } from '../Market.ts';
import { down, gate, unanswered } from '../MemorySeller.ts';

const kindsOf = (results) => results.map(({ till }) => till.__typename);

export function purchases(open) {
  test('gives one result for each store, and only what was ordered leaves the cart and the stock', async () => {
    const { shop, buyer, mug, hat, tea } = await open();
    await buyer.add(mug, 10);
    for (const id of [hat, tea]) await buyer.add(id);
    expect(await buyer.quote()).toMatchObject({
      till: { total: 10_500, shipping: 500, shippingMethods: [{ id: 'post' }], paymentMethods: [{ code: 'card' }] },
      away: { checkoutKind: 'HAND_OFF', total: 1000 },
      shop: { checkoutKind: 'LINKS', total: 250 },
    });
    expect(await buyer.checkout(paying(10))).toMatchObject({
      till: { state: 'PAID', total: 10_500, lines: [{ productId: 'till:mug', variantId: mug, quantity: 10 }] },
      away: { checkoutUrl: expect.stringContaining('https://store.example/cart/') },
      shop: { links: [{ name: 'tea', quantity: 1, url: 'https://shop.example/tea' }] },
    });
    expect(await buyer.quantities()).toEqual({ hat: 1, tea: 1 });
    expect(await shop.walk({ storeIds: ['till'] })).toEqual(['cup']);
  });

  test('a sync that has read the stock before an order does not put it back', async () => {
    const { shop, till, buy, mugsLeft, tick } = await open();
    const stocked = (id, quantity) => {
      const plain = product(id);
      return { kind: 'product', product: { ...plain, variants: [{ ...plain.variants[0], stock: { quantity } }] } };
    };
    const slow = gate();
    till.read = async function* () {
      yield* await slow.pass(() => [stocked('mug', 10), stocked('cup', 0)]);
    };
    await shop.platform.jobs.work();
    const id = await requestSync(shop, 'till');
    await slow.reached;
    tick(1);
    await buy(4);
    slow.open();
    await endOf(shop, id);
    expect([await mugsLeft(), await shop.walk({ storeIds: ['till'] })]).toEqual([6, ['mug']]);
    await syncNow(shop, 'till');
    expect(await mugsLeft()).toBe(10);
  });

  test('checks price, stock, hours and age again', async () => {
    const { shop, till, buyer, mug, hat, tea } = await open();
    for (const id of [mug, hat, tea]) await buyer.add(id, 2);
    await shop.setStock({ mug: 1 }, 'till');
    await shop.setSchedule('away', 'Mo-Su 18:00-20:00');
    await shop.upsert([product('tea', { price: 300 })]);
    expect(await buyer.checkout(paying(2))).toMatchObject({
      till: { errorCode: 'INSUFFICIENT_STOCK_ERROR', quantityAvailable: 1 },
      away: { errorCode: 'MERCHANT_CLOSED_ERROR' },
      shop: { errorCode: 'PRICE_CHANGED_ERROR', total: 600, expectedTotal: 500 },
    });
    const agreed = { storeIds: ['shop'], stores: [{ storeId: 'shop', expectedTotal: 600 }] };
    expect(await buyer.checkout(agreed)).toEqual({ shop: expect.objectContaining({ __typename: 'ProductLinks' }) });
    await shop.admin(
      'mutation { setAgeRules(rules: [{ id: "all", minimumAge: 16, storeId: "shop" }]) { __typename } }',
    );
    expect((await buyer.checkout(agreed)).shop).toMatchObject({ minimumAge: 16 });
    expect(till.requests).toEqual([]);
  });

  test('charges no total that was not agreed to, shipping included', async () => {
    const { till, buyer, mug } = await open();
    await buyer.add(mug);
    const changed = { errorCode: 'PRICE_CHANGED_ERROR', total: 1500, quote: { shipping: 500 } };
    expect((await buyer.checkout({ customer })).till).toMatchObject({ ...changed, expectedTotal: 1000 });
    expect((await buyer.checkout(paying(2))).till).toMatchObject({ ...changed, expectedTotal: 2500 });
    expect(till.charges).toEqual([]);
  });

  test('makes no order of two currencies, though it gives their links', async () => {
    const { shop, buyer, mug, cup, tea, jam } = await open();
    await shop.upsert([product('cup', { currencyCode: 'EUR' })], 'till');
    for (const id of [mug, cup, tea, jam]) await buyer.add(id);
    expect(await buyer.checkout(paying(2))).toMatchObject({
      till: {
        errorCode: 'ORDER_REFUSED_ERROR',
        message: 'One order has one currency, and these lines have USD and EUR.',
      },
      shop: { links: [{ name: 'tea' }, { name: 'jam', url: null }] },
    });
  });

  test('names what is wrong with its input', async () => {
    const { till, buyer, mug } = await open();
    expect(await buyer.checkout()).toMatchObject({ errorCode: 'EMPTY_CART_ERROR' });
    await buyer.add(mug);
    expect(await buyer.checkout({ storeIds: ['away'] })).toMatchObject({ errorCode: 'EMPTY_CART_ERROR' });
    const metadata = (value) => paying(1, { payment: { method: 'card', metadata: value } });
    for (const [input, field, key] of [
      [paying(), 'idempotencyKey', ''],
      [paying(), 'idempotencyKey', 'k'.repeat(256)],
      [{ customer: { ...customer, emailAddress: 'ada' } }, 'customer.emailAddress'],
      [{ shippingAddress: { streetLine1: 'a', countryCode: 'Peru' } }, 'shippingAddress.countryCode'],
      [paying(1, { expectedTotal: 14.99 }), 'stores.0.expectedTotal'],
      [{ stores: [{ storeId: 'till' }, { storeId: 'till' }] }, 'stores'],
      [metadata({ card: { number: '4242 4242 4242 4242' } }), 'stores.0.payment.metadata'],
      [metadata({ token: 'x'.repeat(40_000) }), 'stores.0.payment.metadata'],
      [metadata('token'), 'stores.0.payment.metadata'],
    ])
      expect(await buyer.checkout(input, key)).toMatchObject({ errorCode: 'INVALID_INPUT_ERROR', field });
    expect((await buyer.checkout({ stores: paying().stores })).till).toMatchObject({ field: 'customer' });
    expect((await buyer.checkout(paying(1, { payment: { method: 'cash' } }))).till).toMatchObject({
      field: 'stores.0.payment.method',
      message: 'The store till needs one of these payment methods: card.',
    });
    expect(till.charges).toEqual([]);
  });

  test('passes the payment’s metadata on as it is, and neither stores nor logs it', async () => {
    const { logger, lines } = recordingLogger();
    const { till, fuse, buyer, mug } = await open({ logger });
    await buyer.add(mug);
    const metadata = { token: 'tok_secret', saved: null };
    await buyer.checkout(paying(1, { payment: { method: 'card', metadata: { ...metadata, decline: true } } }));
    till.meddle.pay = (real) => real().then(() => Promise.reject(new Error('Bad token tok_secret')));
    const { till: order } = await buyer.checkout(paying(1, { payment: { method: 'card', metadata } }));
    expect([order.__typename, till.charges[1].metadata]).toEqual(['Order', metadata]);
    expect(lines).toContainEqual(expect.objectContaining({ storeId: 'till' }));
    expect(fuse.written).toContain(order.id);
    expect(fuse.written + JSON.stringify(lines)).not.toMatch(/tok_secret|ada@example/);
  });

  test('twenty checkouts with one key on two instances make one order, and a later one orders nothing that is new', async () => {
    const { shop, till, buyer, mug, mugsLeft, another } = await open();
    await buyer.add(mug);
    const second = await another();
    const tabs = [buyer, new Buyer(second, buyer.headers)];
    // The store answers the first only once all have arrived.
    const arrivals = [shop, second].map(({ checkout }) => jest.spyOn(checkout.subgraph, 'execute').mock);
    till.meddle.prepare = (real) => until(() => arrivals.every(({ calls }) => calls.length >= 10)).then(real);
    const results = await Promise.all(Array.from({ length: 20 }, (_, n) => tabs[n % 2].checkout(paying(), 'key')));
    await buyer.add(mug);
    results.push(await buyer.checkout(paying(), 'key'));
    expect(new Set(results.map(({ till }) => till.code))).toEqual(new Set(['NO-0']));
    expect([till.charges.length, await mugsLeft(), await buyer.quantities()]).toEqual([1, 9, { mug: 1 }]);
    expect(await buyer.checkout(paying(2), 'key')).toMatchObject({ errorCode: 'IDEMPOTENCY_KEY_REUSED_ERROR' });
  });

  test('a key is its shopper’s alone', async () => {
    const { shop, buyer, mug } = await open();
    const codes = [];
    for (const one of [buyer, await Buyer.guest(shop)]) {
      await one.add(mug);
      codes.push((await one.checkout(paying(), 'key')).till.code);
    }
    expect(codes).toEqual(['NO-0', 'NO-1']);
  });

  test('tabs with different keys order one cart once, though each has got as far as its draft', async () => {
    const { till, buyer, mug, another } = await open();
    await buyer.add(mug);
    const tabs = [buyer, new Buyer(await another(), buyer.headers)];
    const together = gate();
    till.meddle.prepare = async (real) => {
      const quote = await real();
      if (till.drafts.length === 6) together.open();
      return together.pass(() => quote);
    };
    const results = await Promise.all(Array.from({ length: 6 }, (_, n) => tabs[n % 2].checkout(paying())));
    expect(kindsOf(results).filter((kind) => !/CartChanged|CheckoutInProgress/.test(kind))).toEqual(['Order']);
    expect(till.charges).toHaveLength(1);
  });

  test('a declined payment is not tried again by its key, and leaves the cart for another', async () => {
    const { till, buyer, mug, mugsLeft } = await open();
    await buyer.add(mug);
    const input = paying(1, { payment: { method: 'card', metadata: { decline: true, a: 1 } } });
    const reordered = paying(1, { payment: { method: 'card', metadata: { a: 1, decline: true } } });
    const results = [await buyer.checkout(input, 'key'), await buyer.checkout(reordered, 'key')];
    expect(kindsOf(results)).toEqual(['PaymentDeclinedError', 'PaymentDeclinedError']);
    expect([till.charges.length, await mugsLeft()]).toEqual([1, 10]);
    expect(kindsOf([await buyer.checkout(paying())])).toEqual(['Order']);
  });

  test('a store that is down holds up no other, and the same key goes on with it later', async () => {
    const { till, away, buyer, mug, hat } = await open();
    for (const id of [mug, hat]) await buyer.add(id);
    away.meddle.handOff = down;
    const first = await buyer.checkout(paying(), 'key');
    expect(first).toMatchObject({ till: { code: 'NO-0' }, away: { errorCode: 'STORE_UNAVAILABLE_ERROR' } });
    away.meddle = {};
    expect(await buyer.checkout(paying(), 'key')).toMatchObject({ till: first.till, away: { __typename: 'HandOff' } });
    expect(till.charges).toHaveLength(1);
  });

  test('a slow store is left to finish, and what is added or signed in meanwhile stays right', async () => {
    const { till, buyer, mug, cup, tea } = await open({ config: { checkout: { waitSeconds: 0.3 } } });
    for (const id of [mug, tea]) await buyer.add(id);
    const slow = gate();
    till.meddle.pay = slow.pass;
    expect((await buyer.checkout(paying(), 'key')).till).toMatchObject({ errorCode: 'CHECKOUT_PENDING_ERROR' });
    await slow.reached;
    await until(async () => (await buyer.checkout(paying(), 'key')).shop.links);

    await buyer.signIn(newWallet());
    for (const id of [mug, cup]) await buyer.add(id);
    await until(async () => (await buyer.checkout(paying(3), 'other')).till.errorCode === 'CHECKOUT_IN_PROGRESS_ERROR');
    slow.open();
    await until(async () => (await buyer.checkout(paying(), 'key')).till.code === 'NO-0');
    expect(await buyer.quantities()).toEqual({ mug: 1, tea: 1, cup: 1 });
    expect([till.charges.length, (await buyer.orders()).length]).toEqual([1, 1]);
  });

  test('the Idempotency-Key header lets a repeat through to the outcome', async () => {
    const { till, buyer, mug } = await open();
    await buyer.add(mug);
    const keyed = buyer.with({ 'idempotency-key': 'header' });
    till.meddle = { pay: unanswered, find: down };
    expect(kindsOf([await keyed.checkout(paying(), 'key')])).toEqual(['CheckoutPendingError']);
    till.meddle = {};
    expect(kindsOf([await keyed.checkout(paying(), 'key')])).toEqual(['Order']);
    expect((await keyed.checkoutReply(paying(), 'other')).errors[0].extensions.code).toBe('IDEMPOTENCY_KEY_REUSED');
  });

  test("books the shopper's hold with all its places, though the lead time has begun meanwhile", async () => {
    const { shop, buyer, mug, tick } = await open();
    const rules = '{ merchantId: "till", capacity: 4, leadTimeMinutes: 300 }';
    await shop.admin(`mutation { setSlotRules(rules: [${rules}]) { __typename } }`);
    const start = new Date(NOON + 5 * HOUR).toISOString();
    const { id } = await buyer.ask(
      `mutation { holdSlot(merchantId: "till", start: "${start}", quantity: 4) { ... on SlotHold { id } } }`,
    );
    tick(5 * MINUTE);
    await buyer.add(mug);
    expect(await buyer.chooseSlot('till', start)).toMatchObject({
      slots: [{ quantity: 4 }],
      lines: [{ problem: null }],
    });
    expect((await buyer.checkout(paying())).till).toMatchObject({ __typename: 'Order' });
    expect(await buyer.ask(`{ slotHold(id: "${id}") { state quantity } }`)).toEqual({
      state: 'CONFIRMED',
      quantity: 4,
    });
  });

  test('holds the slot while it pays, tells the store, and books or frees it', async () => {
    const { shop, till, buyer, mug, tick } = await open();
    await shop.setSchedule('till', '24/7', 'Europe/Zurich');
    await shop.admin('mutation { setSlotRules(rules: [{ merchantId: "till", capacity: 2 }]) { __typename } }');
    const start = new Date(NOON + 5 * HOUR);
    const remaining = async () => {
      const query =
        'query ($start: DateTime) { product(id: "till:mug") { merchant { slots(from: $start) { remaining } } } }';
      return (await shop.query(query, { start })).product.merchant.slots[0].remaining;
    };
    const other = await Buyer.guest(shop);
    for (const one of [buyer, other]) {
      await one.add(mug);
      await one.chooseSlot('till', start, 2);
    }
    await buyer.checkout(paying(1, { payment: { method: 'card', metadata: { decline: true } } }));
    expect(await remaining()).toBe(2);

    const slow = gate();
    till.meddle.pay = slow.pass;
    const checkout = buyer.checkout(paying());
    await slow.reached;
    expect((await other.checkout(paying())).till).toMatchObject({ errorCode: 'SLOT_UNAVAILABLE_ERROR' });
    expect(await other.chooseSlot('till', start)).toMatchObject({ errorCode: 'SLOT_UNAVAILABLE_ERROR' });
    slow.open();
    const { till: order } = await checkout;
    expect(order.slots).toEqual([{ startsAt: start.toISOString() }]);
    expect(till.requests[0].slots).toMatchObject([
      { start: '2030-06-03T19:00:00+02:00', end: '2030-06-03T19:15:00+02:00' },
    ]);
    tick(2 * HOUR);
    expect([await remaining(), (await buyer.cart()).slots]).toEqual([0, []]);

    till.orders[0].state = 'CANCELLED';
    await buyer.order(order.id);
    expect(await remaining()).toBe(2);
  });
}
