import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { OperationFailure } from '../../../../stores/vendure/VendureApi.ts';
import { NoOrderMade } from '../../../../stores/ordering/Ordering.ts';
import { connectorChecks } from '../../../../stores/conformance/connectorChecks.ts';
import { vendurePlatform } from '../../../../stores/vendure/vendurePlatform.ts';
import { serve } from '../../serve.ts';

const { signal } = new AbortController();
const customer = { emailAddress: 'ada@example.com', firstName: 'Ada', lastName: 'O"Hara } #' };
const shippingAddress = { streetLine1: '1 High Street', streetLine2: 'Flat 2', city: 'York', countryCode: 'GB' };
const slots = [
  { merchant: 'Bakery', start: '2030-06-03T14:00:00+02:00', end: '2030-06-03T14:15:00+02:00', partySize: 4 },
];
const SLOT = 'Bakery: 2030-06-03T14:00:00+02:00/2030-06-03T14:15:00+02:00 (party of 4)';

/** `reader` may read the catalog and no orders. */
export function ordering({ vendure, store, reader, createProduct, deleteProducts, mutate }) {
  const owner = { username: 'superadmin', password: { env: 'OWNER' } };
  const products = [];
  let mug, asOwner, asGuest, proxy;
  /** Answers in Vendure's place, where it gives anything. `forward` sends the request on. */
  let meddle;

  const portOf = (settings = {}) => store({ url: proxy.url, ...settings }).ordering;
  async function product(variant = {}) {
    const { id, variants } = await createProduct('Mug', [{ stockOnHand: 1000, ...variant }]);
    products.push(id);
    return { productId: id, variantId: variants[0].id };
  }
  const request = (more = {}) => ({
    ...{ reference: 'order-1', currencyCode: 'USD', lines: [{ ...mug, quantity: 2 }], customer, shippingAddress },
    ...more,
  });
  const prepare = (port, more?, earlier?) => port.prepare(request(more), signal, earlier);
  // A handle is stored between any two steps.
  const pay = (port, { handle, total }, more = {}) =>
    port.pay(JSON.parse(JSON.stringify(handle)), { method: 'standard-payment', total, ...more }, signal);
  async function buy(port, more?, payment?) {
    const quote = await prepare(port, more);
    return { ...quote, order: (await pay(port, quote, payment)).order };
  }
  const sent = (field) => proxy.requests.filter(({ body }) => body.includes(`${field}(`)).length;
  /** Vendure does what is asked, and the answer is lost. */
  const loseAnswerTo = (field) => {
    meddle = async ({ body }, forward, response) => {
      if (!body.includes(`${field}(`)) return undefined;
      meddle = undefined;
      await forward();
      response.statusCode = 502;
      return 'Bad Gateway';
    };
  };

  beforeAll(async () => {
    await mutate('updateGlobalSettings', { trackInventory: true, outOfStockThreshold: 0 }, '__typename');
    proxy = await serve(async (asked, response) => {
      const { url, body, headers } = asked;
      const forward = () =>
        fetch(vendure().url + url.pathname + url.search, {
          method: 'POST',
          headers: { 'content-type': 'application/json', authorization: headers.authorization ?? '' },
          body,
        });
      const own = await meddle?.(asked, forward, response);
      if (own) return own;
      const reply = await forward();
      response.statusCode = reply.status;
      response.setHeader('vendure-auth-token', reply.headers.get('vendure-auth-token') ?? '');
      return reply.text();
    });
    mug = await product();
    [asOwner, asGuest] = [portOf({ admin: owner }), portOf()];
  });
  afterEach(() => {
    meddle = undefined;
    proxy.requests.length = 0;
  });
  afterAll(async () => {
    await deleteProducts(products);
    await proxy.stop();
  });

  test('an order has the customer, addresses, shipping, coupon and payment, and is charged once', async () => {
    const first = await prepare(asGuest, { customer: undefined, shippingAddress: undefined });
    expect(first).toMatchObject({ subTotal: 2400, shipping: 500, total: 2900, unitPrices: [1200], discounts: [] });
    expect(first.paymentMethods.map(({ code }) => code)).toContain('standard-payment');
    expect(await pay(asGuest, first)).toMatchObject({ reason: 'INVALID_INPUT', field: 'customer' });

    const express = first.shippingMethods.find(({ price }) => price === 1000);
    const billingAddress = { streetLine1: '2 Low Street', countryCode: 'GB' };
    const more = { shippingMethodId: express.id, couponCodes: ['TEN'], billingAddress };
    const quote = await prepare(asGuest, more, first.handle);
    expect(quote).toMatchObject({ total: 3160, discounts: [{ description: 'Ten percent off', amount: 240 }] });
    const placed = await pay(asGuest, quote, { metadata: { token: 'tok_1' } });
    expect(placed.order).toMatchObject({ code: first.handle.code, state: 'PAID', total: 3160, paid: 3160 });
    expect(placed.order.lines).toEqual([{ ...mug, name: 'Mug', quantity: 2, total: 2160 }]);

    const again = [pay(asGuest, quote), asGuest.find(quote.handle, signal), prepare(asGuest, {}, quote.handle)];
    for (const { order } of await Promise.all(again)) expect(order.id).toBe(placed.order.id);
    expect(await vendure().order(placed.order.code)).toMatchObject({
      ...{ customer, shippingAddress, billingAddress: { streetLine1: '2 Low Street' }, couponCodes: ['TEN'] },
      shippingLines: [{ shippingMethod: { id: express.id } }],
      payments: [{ state: 'Settled', amount: 3160, metadata: { token: 'tok_1' } }],
    });
  });

  test('a draft that is used again keeps nothing that the request has dropped', async () => {
    const first = await prepare(asGuest, { couponCodes: ['TEN'] });
    const second = await prepare(asGuest, { lines: [{ ...mug, quantity: 1 }] }, first.handle);
    expect([second.handle.code, second.total]).toEqual([first.handle.code, 1700]);
    expect(await pay(asGuest, { ...first, total: 1700 })).toMatchObject({ reason: 'LAPSED' });
    const third = await prepare(asGuest, { shippingAddress: undefined }, second.handle);
    expect(third.handle.code).not.toBe(first.handle.code);
  });

  test.each([
    [{ couponCodes: ['EXPIRED'] }, { reason: 'COUPON', couponCode: 'EXPIRED' }],
    [{ couponCodes: ['TEN', '") {'] }, { reason: 'COUPON', couponCode: '") {' }],
    [{ shippingAddress: { ...shippingAddress, countryCode: 'AQ' } }, { field: 'shippingAddress' }],
    [{ shippingMethodId: '99' }, { field: 'shippingMethodId' }],
    [{ currencyCode: 'CHF' }, { field: 'currencyCode', message: 'The store does not sell in CHF.' }],
    [{ lines: [{ productId: '1', variantId: '9999', quantity: 1 }] }, { reason: 'NOT_FOR_SALE', line: 0 }],
    [{ lines: [{ productId: '1', variantId: '1', quantity: 1000 }] }, { reason: 'ORDER_LIMIT', maxItems: 999 }],
  ])('%j is refused with %j', async (more, refusal) => {
    expect(await prepare(asGuest, more)).toMatchObject({ kind: 'refused', ...refusal });
  });

  test('the email address of a registered customer is refused with the reason', async () => {
    const registered = { ...customer, emailAddress: 'member@example.com' };
    const register =
      'mutation ($input: RegisterCustomerInput!) { registerCustomerAccount(input: $input) { __typename } }';
    await vendure().newShopper()(register, { input: { ...registered, password: 'a long password' } });
    expect(await prepare(asOwner, { customer: registered })).toMatchObject({
      field: 'customer',
      message: expect.stringContaining('has an account at the store'),
    });
  });

  test('too few in stock are never sold in the place of what was asked for', async () => {
    const rare = await product({ stockOnHand: 3 });
    const lines = (quantity) => ({ lines: [mug, rare].map((line) => ({ ...line, quantity })) });
    const short = { reason: 'INSUFFICIENT_STOCK', line: 1 };
    const quote = await prepare(asGuest, lines(3));
    expect(await prepare(asGuest, lines(4))).toMatchObject({ ...short, quantityAvailable: 3 });
    await mutate('updateProductVariants', [{ id: rare.variantId, stockOnHand: 2 }]);
    expect(await pay(asGuest, quote)).toMatchObject({ ...short, quantityAvailable: 2 });
    expect(await pay(asGuest, { ...quote, total: quote.total - 1200 })).toMatchObject({ reason: 'LAPSED' });
    expect(sent('addPaymentToOrder')).toBe(0);
  });

  test('a price that changes after the quote is not charged until it is agreed to', async () => {
    const line = await product();
    const quote = await prepare(asGuest, { lines: [{ ...line, quantity: 1 }] });
    await mutate('updateProductVariants', [{ id: line.variantId, price: 2000 }]);
    expect(await pay(asGuest, quote)).toMatchObject({ reason: 'PRICE_CHANGED', total: 2900 });
    expect(sent('addPaymentToOrder')).toBe(0);
    expect((await pay(asGuest, { ...quote, total: 2900 })).order.paid).toBe(2900);
  });

  test('after a payment that is refused, another can be tried', async () => {
    const quote = await prepare(asGuest);
    const declined = { reason: 'PAYMENT_DECLINED', message: 'Insufficient funds' };
    expect(await pay(asGuest, quote, { method: 'declining' })).toMatchObject(declined);
    expect(await pay(asGuest, quote, { method: 'cheque' })).toMatchObject({ field: 'paymentMethod' });
    for (const port of [asGuest, asOwner]) expect(await port.find(quote.handle, signal)).toEqual({ kind: 'unpaid' });
    expect((await pay(asGuest, quote)).order).toMatchObject({ state: 'PAID', paid: 2900 });
  });

  test('a payment handler that throws is no refusal, and its words are not passed on', async () => {
    const quote = await prepare(asGuest);
    const error = await pay(asGuest, quote, { method: 'declining', metadata: { shouldThrow: 'tok_1' } }).catch(
      (e) => e,
    );
    expect([error instanceof NoOrderMade, error.message.includes('tok_1')]).toEqual([true, false]);
    expect([sent('addPaymentToOrder'), await asGuest.find(quote.handle, signal)]).toEqual([1, { kind: 'unpaid' }]);
  });

  test('a payment whose answer is lost is not sent again, and is found', async () => {
    const quote = await prepare(asGuest);
    loseAnswerTo('addPaymentToOrder');
    await expect(pay(asGuest, quote)).rejects.toThrow('HTTP 502');
    for (const port of [asGuest, portOf({ admin: reader })])
      expect((await port.find(quote.handle, signal)).order.state).toBe('PAID');
    expect((await pay(asGuest, quote)).kind).toBe('placed');
    expect(sent('addPaymentToOrder')).toBe(1);
  });

  test('lines whose answer is lost are sent again, and not doubled', async () => {
    loseAnswerTo('addItemToOrder');
    expect([(await prepare(asGuest)).subTotal, sent('addItemToOrder')]).toEqual([2400, 2]);
  });

  test('a session that expires loses a draft, and no order', async () => {
    const expired = ({ handle, total }, more = {}) => ({
      total,
      handle: { ...handle, session: { authorization: 'Bearer expired' }, ...more },
    });
    const [draft, bought] = [await prepare(asGuest), await buy(asGuest)];
    for (const port of [asGuest, asOwner]) {
      expect(await pay(port, expired(draft))).toMatchObject({ reason: 'LAPSED' });
      expect((await pay(port, expired(bought))).order.id).toBe(bought.order.id);
    }
    expect((await prepare(asGuest, {}, expired(draft).handle)).total).toBe(2900);

    // It might have been paid for more than two hours ago, which only the Admin API tells.
    const old = expired(draft, { createdAt: 0 });
    expect(await asGuest.find(old.handle, signal)).toEqual({ kind: 'unknown' });
    await expect(pay(asGuest, old)).rejects.toThrow('no longer tells');
    expect(await asOwner.find(old.handle, signal)).toEqual({ kind: 'unpaid' });
    const backThen = store({ url: proxy.url }, { clock: () => 0 }).ordering;
    expect(await backThen.find(old.handle, signal)).toEqual({ kind: 'unpaid' });
  });

  test('an error that repeats the session does not pass it on', async () => {
    const { handle } = await prepare(asGuest);
    meddle = ({ headers }) => ({ errors: [{ message: `Bad header: ${headers.authorization}` }] });
    const { message } = await asGuest.find(handle, signal).catch((error) => error);
    expect(message).toContain('Bad header: Bearer');
    expect(message).not.toContain(handle.session.authorization.slice(-20));
  });

  test('a session may be kept in cookies alone', async () => {
    meddle = async ({ url, body, headers: { cookie = '' } }, _, response) => {
      const headers = { 'content-type': 'application/json', cookie };
      const reply = await fetch(vendure().url + url.pathname + url.search, { method: 'POST', headers, body });
      response.setHeader('set-cookie', reply.headers.getSetCookie());
      return reply.text();
    };
    const { handle, order } = await buy(asGuest);
    expect([Object.keys(handle.session), order.state]).toEqual([['cookie'], 'PAID']);
  });

  describe('conformance', () => {
    const checks = connectorChecks({
      platform: vendurePlatform,
      settings: () => ({ url: vendure().url, admin: owner }),
      env: { OWNER: 'superadmin' },
      externalIds: () => [],
      order: () => ({ request: request(), payment: { method: 'standard-payment' } }),
    });
    for (const { name, run } of checks) if (name.includes('an order')) test(name, run);
  });

  describe('a time slot', () => {
    const notesOf = ({ history }) =>
      history.items.flatMap(({ type, data }) => (type === 'ORDER_NOTE' ? data.note : []));

    test('goes into the custom field that the settings name', async () => {
      const { order } = await buy(portOf({ slotField: 'timeSlot' }), { slots });
      const stored = await vendure().admin(`{ order(id: ${order.id}) { customFields { timeSlot } } }`);
      expect(stored.order.customFields.timeSlot).toBe(SLOT);
      await expect(prepare(portOf({ slotField: 'missing' }), { slots })).rejects.toThrow('"missing" is not defined');
    });

    test('else into one note', async () => {
      const { handle } = await prepare(asOwner, { slots }, (await prepare(asOwner, { slots })).handle);
      const stored = await vendure().order(handle.code);
      expect([notesOf(stored), stored.shippingAddress.streetLine2]).toEqual([[`Time slot: ${SLOT}`], 'Flat 2']);
    });

    test('else into the address, without which the order is not placed', async () => {
      const { handle } = await prepare(portOf({ admin: reader }), { slots });
      expect((await vendure().order(handle.code)).shippingAddress.streetLine2).toBe(`Flat 2, Time slot: ${SLOT}`);
      const quote = await prepare(asGuest, { slots, shippingAddress: undefined });
      expect(await pay(asGuest, quote)).toMatchObject({ field: 'shippingAddress' });
    });
  });

  test('state, fulfilments and tracking follow the store', async () => {
    const { handle, order } = await buy(asOwner);
    await vendure().fulfil(order.code, { quantity: 1, trackingCode: 'AB123' });
    for (const port of [asOwner, asGuest]) {
      expect((await port.find(handle, signal)).order).toMatchObject({
        state: 'PARTIALLY_SHIPPED',
        fulfillments: [{ state: 'SHIPPED', method: 'Post', trackingCode: 'AB123', lines: [{ ...mug, quantity: 1 }] }],
      });
    }
    await vendure().admin(`mutation { transitionOrderToState(id: ${order.id}, state: "Modifying") { __typename } }`);
    const modifying = { state: 'PARTIALLY_SHIPPED', storeState: 'Modifying' };
    expect((await asOwner.find(handle, signal)).order).toMatchObject(modifying);
  });

  test('an order of many lines is sent in pieces that HardenPlugin takes', async () => {
    const lines = Array.from({ length: 12 }, () => ({ ...mug, quantity: 1 }));
    meddle = ({ body }) =>
      body.split('addItemToOrder(').length > 6 && { errors: [{ message: 'Query is too complex' }] };
    expect((await buy(asGuest, { lines })).order.lines).toMatchObject([{ quantity: 12 }]);
  });

  describe('cancelling and fulfilling', () => {
    test('what is left is shipped once, even where an answer is lost', async () => {
      const { handle, order } = await buy(asOwner);
      await vendure().fulfil(order.code, { quantity: 1 });
      const fulfil = () => asOwner.fulfil(handle, { method: 'Post', trackingCode: 'AB"1' }, signal);
      loseAnswerTo('addFulfillmentToOrder');
      await expect(fulfil()).rejects.toThrow('HTTP 502');
      await fulfil();
      expect((await fulfil()).order).toMatchObject({
        state: 'SHIPPED',
        fulfillments: [{}, { state: 'SHIPPED', method: 'Post', trackingCode: 'AB"1', lines: [{ quantity: 1 }] }],
      });
      expect(sent('addFulfillmentToOrder')).toBe(1);
    });

    test('with no carrier it is handed over', async () => {
      expect((await asOwner.fulfil((await buy(asOwner)).handle, {}, signal)).order.state).toBe('DELIVERED');
    });

    test('a cancelled order has its reason, can still be refunded, and is not fulfilled', async () => {
      const { handle, code } = await buy(asOwner);
      for (let call = 0; call < 2; call++)
        expect((await asOwner.cancel(handle, { reason: 'Closed' }, signal)).order).toMatchObject({
          state: 'CANCELLED',
          paid: 2900,
        });
      expect(JSON.stringify((await vendure().order(code)).history)).toContain('Closed');
      expect(await asOwner.fulfil(handle, {}, signal)).toMatchObject({ message: 'The order is cancelled.' });
      const { order } = await asOwner.refunds.refund(
        handle,
        { reference: 'r', amount: 2900, destination: 'default' },
        signal,
      );
      expect(order.refunds).toMatchObject([{ amount: 2900 }]);
    });

    test('needs a settled payment, and the permission', async () => {
      const { handle } = await buy(asOwner, {}, { method: 'authorize-only' });
      expect((await asOwner.fulfil(handle, {}, signal)).message).toContain('must settle the payment');
      expect((await portOf({ admin: reader }).cancel(handle, {}, signal)).message).toContain('have ReadOrder');
      expect([asGuest.cancel, asGuest.fulfil]).toEqual([undefined, undefined]);
    });
  });

  describe('a payment plugin', () => {
    const removals = [];
    const add = async (...method) => removals.push(await vendure().addPaymentMethod(...method));
    afterEach(() => Promise.all(removals.splice(0).map((remove) => remove())));
    const complete = { shippingAddress: { ...shippingAddress, postalCode: 'YO1 7HH' } };
    const actionsAt = async (port) =>
      Object.fromEntries((await prepare(port)).paymentMethods.slice(4).map(({ code, action }) => [code, action]));

    test('is known from the Admin API or the settings, whatever its method is called', async () => {
      await add('stripe', 'card');
      await add('mollie', 'ideal');
      const paymentMethods = { card: 'stripe', ideal: 'mollie' };
      for (const port of [portOf({ admin: owner }), portOf({ admin: reader, paymentMethods })])
        expect(await actionsAt(port)).toEqual({ card: 'STRIPE_CLIENT_SECRET', ideal: 'REDIRECT' });

      // With neither, one refusal does not tell which of the two plugins it is.
      const port = portOf();
      expect(await pay(port, await prepare(port), { method: 'card' })).toMatchObject({ field: 'paymentMethod' });
      expect(Object.keys(await actionsAt(port))).toEqual(['ideal']);
    });

    test('is otherwise the only one left, once its method refuses the Shop API', async () => {
      await add('stripe', 'card');
      await add('mollie');
      const port = portOf();
      const quote = await prepare(port);
      await vendure().payAtProvider(await pay(port, quote, { method: 'card' }));
      const { order } = await asOwner.refunds.refund(
        quote.handle,
        { reference: 'r', amount: 5, destination: 'default' },
        signal,
      );
      expect(order).toMatchObject({ state: 'PAID', paid: 2900, refunds: [{ state: 'SETTLED', amount: 5 }] });
      expect(await actionsAt(port)).toEqual({ card: 'STRIPE_CLIENT_SECRET', mollie: 'REDIRECT' });
    });

    test('gives links where no method is left', async () => {
      await add('stripe');
      const hidden = ['standard-payment', 'authorize-only', 'declining', 'gift-card'].map((code) => [code, false]);
      const port = portOf({ paymentMethods: Object.fromEntries(hidden) });
      expect((await prepare(port)).paymentMethods).toMatchObject([{ code: 'stripe' }]);
      expect(await prepare(port, { paymentActions: ['REDIRECT'] })).toEqual({ kind: 'links' });
    });

    test('of Mollie names what it lacks, takes only the agreed total, and may only authorize', async () => {
      await add('mollie');
      const payment = { method: 'mollie', returnUrl: 'https://shop.example/back' };
      expect(await pay(asGuest, await prepare(asGuest), payment)).toMatchObject({ field: 'shippingAddress' });
      const quote = await prepare(asGuest, complete);
      expect(await pay(asGuest, quote, { ...payment, total: 1 })).toMatchObject({ reason: 'PRICE_CHANGED' });
      const required = await pay(asGuest, quote, payment);
      expect(vendure().molliePaymentAt(required.url)).toMatchObject({
        amount: { value: '29.00' },
        redirectUrl: payment.returnUrl,
      });
      await vendure().payAtProvider(required, 'failed');
      expect(await asGuest.find(quote.handle, signal)).toEqual({ kind: 'unpaid' });
      await vendure().payAtProvider(await pay(asGuest, quote, payment), 'authorized');
      expect((await asGuest.find(quote.handle, signal)).order.state).toBe('PAYMENT_AUTHORIZED');
    });

    test("passes on none of its provider's words, and an abandoned order frees its coupon", async () => {
      await add('stripe', 'stripe', { apiKey: 'sk_test_wrong' });
      const quote = await prepare(asGuest, { couponCodes: ['TEN'] });
      expect((await pay(asGuest, quote, { method: 'stripe' })).message).toMatch(/^The payment provider has not taken/);
      await removals.pop()();
      await add('stripe');
      await pay(asGuest, quote, { method: 'stripe' });
      expect((await vendure().order(quote.code)).state).toBe('ArrangingPayment');
      await asGuest.abandon(quote.handle, signal);
      expect((await vendure().order(quote.code)).state).toBe('AddingItems');
    });
  });

  describe('a refund', () => {
    const refund = ({ handle }, more, port = asOwner) =>
      port.refunds.refund(handle, { reference: 'r-1', destination: 'default', ...more }, signal);
    const refundable = async ({ handle }, port = asOwner) =>
      (await port.refunds.destinations(handle, signal)).map(({ code, refundable }) => [code, refundable]);

    test("to store credit stands in Vendure's history, and one to the payment is pending until it is settled", async () => {
      const bought = await buy(asOwner);
      const { order } = await refund(bought, { amount: 900, destination: 'store-credit', reason: 'Chipped' });
      expect(order.refunds).toMatchObject([
        { reference: 'r-1', state: 'SETTLED', amount: 900, destination: 'store-credit', reason: 'Chipped' },
      ]);
      const { history } = await vendure().order(order.code);
      expect(history.items.at(-1)).toMatchObject({ type: 'ORDER_REFUND_TRANSITION', data: { to: 'Settled' } });

      const pending = (await refund(bought, { reference: 'r-2', amount: 2000, reason: 'é'.repeat(300) })).order
        .refunds[1];
      expect(pending).toMatchObject({ reference: 'r-2', state: 'PENDING', destination: 'default' });
      await vendure().settleRefund(pending.id);
      expect((await asOwner.find(bought.handle, signal)).order.refunds[1].state).toBe('SETTLED');
      const more = { reference: 'r-3', amount: 1, destination: 'store-credit' };
      expect(await refund(bought, more)).toMatchObject({ reason: 'AMOUNT', refundable: 0 });
    });

    test('draws on several payments, and one that was cut off is finished and not doubled', async () => {
      const bought = await buy(asOwner, {}, { method: 'gift-card', metadata: { amount: 1000 } });
      expect(bought.order).toMatchObject({ state: 'AWAITING_PAYMENT', paid: 1000 });
      await mutate('addManualPaymentToOrder', { orderId: bought.order.id, method: 'cash', metadata: {} }, '__typename');
      expect(await refundable(bought)).toEqual([
        ['default', 2900],
        ['store-credit', 1900],
      ]);
      const tooMuch = { amount: 1901, destination: 'store-credit' };
      expect(await refund(bought, tooMuch)).toMatchObject({ reason: 'AMOUNT', refundable: 1900 });
      expect(await refund(bought, { amount: 1, destination: 'voucher' })).toMatchObject({ reason: 'DESTINATION' });

      loseAnswerTo('refundOrder');
      await expect(refund(bought, { amount: 2500 })).rejects.toThrow('HTTP 502');
      await refund(bought, { amount: 2500 });
      const { order } = await refund(bought, { amount: 2500 });
      expect([order.refunds.map(({ amount }) => amount).sort(), sent('refundOrder')]).toEqual([[1000, 1500], 2]);
    });

    test('that Vendure raises an error over is left unknown, since its provider may have paid', async () => {
      const bought = await buy(asOwner);
      const errors = [
        { message: 'Provider down', path: ['refundOrder'], extensions: { code: 'INTERNAL_SERVER_ERROR' } },
      ];
      meddle = ({ body }) => body.includes('refundOrder(') && { data: null, errors };
      const error = await refund(bought, { amount: 1 }).catch((thrown) => thrown);
      expect([error instanceof OperationFailure, sent('refundOrder')]).toEqual([true, 1]);
    });

    test('waits for the payment to be settled, and needs the permission', async () => {
      const bought = await buy(asOwner, {}, { method: 'authorize-only' });
      expect(bought.order).toMatchObject({ state: 'PAYMENT_AUTHORIZED', paid: 0 });
      expect(await refund(bought, { amount: 1 })).toMatchObject({ reason: 'NOT_SETTLED' });
      expect((await refund(bought, { amount: 1 }, portOf({ admin: reader }))).message).toContain('have ReadOrder');
      expect(asGuest.refunds).toBeUndefined();
    });

    test('goes to the payment at a Vendure that has no destinations', async () => {
      meddle = ({ body }, _, response) => {
        if (!/destination/i.test(body)) return undefined;
        response.statusCode = 400;
        return { errors: [{ message: 'Cannot query field', extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }] };
      };
      const port = portOf({ admin: owner });
      const bought = await buy(port);
      expect(await refundable(bought, port)).toEqual([['default', 2900]]);
      expect((await refund(bought, { amount: 100 }, port)).order.refunds).toMatchObject([{ destination: 'default' }]);
    });

    test('in yen is of whole yen, though Vendure keeps hundredths', async () => {
      const currencies = ['USD', 'JPY'].map((name) => ({ enum: name }));
      await mutate('updateChannel', { id: '1', availableCurrencyCodes: currencies }, '__typename');
      const line = await product();
      await mutate('updateProductVariants', [
        { id: line.variantId, prices: [{ currencyCode: currencies[1], price: 99_900 }] },
      ]);
      const port = portOf({ admin: owner });
      const bought = await buy(port, { currencyCode: 'JPY', lines: [{ ...line, quantity: 1 }] });
      expect(bought.order).toMatchObject({ currencyCode: 'JPY', total: 1204, paid: 1204 });
      await refund(bought, { amount: 200 }, port);
      await refund(bought, { reference: 'r-2', amount: 1004 }, port);
      const [{ refunds }] = (await vendure().order(bought.order.code)).payments;
      expect(refunds.map(({ total }) => total)).toEqual([20_000, 100_380]);
      expect(await prepare(port, { currencyCode: 'JPY' })).toMatchObject({ reason: 'NOT_FOR_SALE', line: 0 });
    });
  });

  test('the history has the orders that were placed since a moment, and none that was cancelled', async () => {
    const salesOf = async (admin, since) => {
      const sales = [];
      for await (const sale of store({ admin, pageSize: 2 }).sales(since, signal)) sales.push(sale);
      return sales;
    };
    const [kept, cancelled] = [await buy(asGuest), await buy(asGuest)];
    await vendure().cancel(cancelled.order.code);
    await prepare(asGuest);
    const sales = await salesOf(owner, kept.order.placedAt - 60_000);
    expect(sales.at(-1)).toEqual({ orderId: kept.order.id, lines: [{ ...mug, quantity: 2 }] });
    expect(await salesOf(owner, Date.now() + 60_000)).toEqual([]);
    await expect(salesOf(reader, 0)).rejects.toThrow('have ReadOrder');
  });
}
