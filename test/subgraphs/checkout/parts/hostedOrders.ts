import { expect, test } from '@jest/globals';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { Receiver, SIGNING_SECRET } from '../../../support/Receiver.ts';
import { recordingLogger } from '../../../support/recordingLogger.ts';
import { NOON } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { addFor, checkOut, DINNER, menu, openBistros } from '../Bistros.ts';
import { customer, entriesOf, shippingAddress, unansweredAt } from '../Buyer.ts';

const iso = (time) => new Date(time).toISOString();
const REFUSED = { errorCode: 'ORDER_STATE_ERROR' };
const CONTACT =
  'query ($id: ID!) { storeOrder(id: $id) { contact { emailAddress shippingAddress { city } keptUntil } } }';
const ERASE = `mutation ($emailAddress: String, $orderId: ID) {
  eraseContacts(emailAddress: $emailAddress, orderId: $orderId) { __typename ... on ErasedContacts { count } } }`;

export function hostedOrders(openMarket) {
  const open = (options) => openBistros(openMarket, options);

  test('each merchant gets an order with its own lines and slot, for the one total of the store', async () => {
    const { shop, buyer, cake, pho, left } = await open();
    await addFor(buyer, cake, { quantity: 2, when: { at: DINNER, partySize: 3 } });
    expect(await addFor(buyer, pho, { when: { at: DINNER } })).toMatchObject({ groups: [{ hosted: true }] });
    expect((await shop.query('{ stores { id capabilities } }')).stores).toContainEqual({
      id: 'eat',
      capabilities: ['ORDERS'],
    });
    const quote = { checkoutKind: 'DIRECT', total: 2200, paymentMethods: [{ code: 'at-venue' }] };
    expect((await buyer.quote()).eat).toMatchObject(quote);
    expect((await buyer.quote({ merchantIds: ['eat:binh'] })).eat.total).toBe(1200);

    const agreeing = (expectedTotal) => ({ stores: [{ storeId: 'eat', expectedTotal }] });
    const changed = { outcome: { total: 2200, quote: { total: 2200, subTotal: 2200 } } };
    expect((await checkOut(buyer, agreeing(1000))).results).toMatchObject([changed, changed]);
    const { id: checkoutId, results } = await checkOut(buyer, agreeing(2200), { key: 'press' });
    const common = { checkoutId, state: 'AWAITING_ACCEPTANCE', paid: 0, paymentMethod: 'at-venue', dueAt: DINNER };
    expect(results.map(({ outcome }) => outcome)).toMatchObject([
      {
        ...{ ...common, total: 1000, merchant: { id: 'eat:anna' }, acceptBy: iso(NOON + HOUR) },
        slots: [{ startsAt: DINNER, quantity: 3 }],
        lines: [{ name: 'cake', sku: 'cake', merchantId: 'eat:anna', variantId: cake, quantity: 2, total: 1000 }],
      },
      { ...common, total: 1200, merchant: { id: 'eat:binh' }, slots: [{ quantity: 1 }] },
    ]);
    expect(await checkOut(buyer, agreeing(2200), { key: 'press' })).toMatchObject({ id: checkoutId, results });
    expect([await left(), await buyer.quantities()]).toEqual([[3, 1], {}]);
    expect((await shop.admin('{ storeOrders { nodes { id } } }')).storeOrders.nodes).toHaveLength(2);
  });

  test('variants with no ids of their own stay apart, and an invoice needs an address', async () => {
    const { shop, buyer } = await open({ orders: { payment: ['invoice'] } });
    const sized = (value) => ({
      sku: value,
      price: 100,
      currencyCode: 'USD',
      options: [{ name: 'Size', value }],
      stock: { quantity: 1 },
    });
    await shop.upsert([product('apron', { variants: [sized('S'), sized('L')] })], 'eat');
    const query = '{ product(id: "eat:apron") { variants { id stockLevels { quantity } } } }';
    const [, large] = (await shop.admin(query)).product.variants;
    await buyer.add(large.id);
    expect((await checkOut(buyer)).results[0].outcome).toMatchObject({ field: 'billingAddress' });
    expect((await checkOut(buyer, { shippingAddress })).results[0].outcome.lines).toMatchObject([
      { name: 'apron (L)', sku: 'L' },
    ]);
    expect((await shop.admin(query)).product.variants.map((one) => one.stockLevels[0].quantity)).toEqual([1, 0]);
    expect(await buyer.add(large.id)).toMatchObject({ message: 'apron (L) is sold out.', variantId: large.id });
  });

  test.each([
    ['table', 'soup', { at: DINNER, partySize: 4 }, 1, 'SLOT_UNAVAILABLE_ERROR', [5, 0]],
    ['item', 'cake', {}, 5, 'INSUFFICIENT_STOCK_ERROR', [0, 4]],
  ])(
    'fifty parallel checkouts on two instances for the last %s give one order',
    async (_, dish, when, quantity, errorCode, rest) => {
      const market = await open();
      const instances = [market.shop, await market.another()];
      const guests = [];
      for (let at = 0; at < 50; at++) {
        guests.push(await market.stranger(`10.0.0.${at}`, instances[at % 2]));
        await addFor(guests[at], market[dish], { quantity, when });
      }
      const outcomes = await Promise.all(guests.map(async (guest) => (await checkOut(guest)).results[0].outcome));
      expect(outcomes.map((one) => one.errorCode ?? one.__typename).sort()).toEqual(
        [...Array(49).fill(errorCode), 'Order'].sort(),
      );
      expect((await market.asAdmin('{ storeOrders { nodes { id } } }')).nodes).toHaveLength(1);
      expect(await market.left()).toEqual(rest);
    },
  );

  test('a merchant accepts, fulfils, rejects and cancels, and each is safe to repeat', async () => {
    const { book, act, read, left, asAdmin } = await open();
    const actionsOf = async (id) => (await asAdmin(`{ storeOrder(id: "${id}") { actions } }`)).actions;
    const twice = async (...call) => (await act(...call), act(...call));

    const rejected = await book();
    expect(await actionsOf(rejected.id)).toEqual(['ACCEPT', 'REJECT', 'FULFIL']);
    expect(await act('rejectOrder', rejected.id, `reason: "${'x'.repeat(201)}"`)).toMatchObject({
      errorCode: 'INVALID_INPUT_ERROR',
    });
    await twice('rejectOrder', rejected.id, 'reason: "Closed today"');
    const cancellation = { cause: 'REJECTED', reason: 'Closed today' };
    expect(await read(rejected.id)).toMatchObject({
      state: 'CANCELLED',
      cancellation,
      total: 1000,
      lines: [{ quantity: 2 }],
    });
    for (const field of ['acceptOrder', 'fulfilOrder']) expect(await act(field, rejected.id)).toMatchObject(REFUSED);
    expect(await left()).toEqual([5, 4]);

    const cancelled = await book();
    expect(await twice('acceptOrder', cancelled.id)).toMatchObject({ state: 'ACCEPTED', acceptBy: null });
    expect(await actionsOf(cancelled.id)).toEqual(['FULFIL', 'CANCEL']);
    expect(await act('rejectOrder', cancelled.id)).toMatchObject(REFUSED);
    expect(await twice('cancelStoreOrder', cancelled.id)).toMatchObject({ cancellation: { cause: 'MERCHANT' } });
    expect(await left()).toEqual([5, 4]);

    const { id } = await book();
    expect(await twice('fulfilOrder', id)).toMatchObject({
      state: 'DELIVERED',
      fulfillments: [{ state: 'DELIVERED' }],
    });
    expect([await act('cancelStoreOrder', id), await actionsOf(id), await left()]).toMatchObject([REFUSED, [], [3, 0]]);
  });

  test('a shopper cancels their own order in time, and none that is paid', async () => {
    const { book, buy, act, cancel, read, left, stranger, tick } = await open();
    const early = await book();
    expect(await cancel(early.id, await stranger())).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    expect(await act('acceptOrder', early.id)).toMatchObject({ cancellableUntil: iso(NOON + 5 * HOUR) });
    expect(await cancel(early.id)).toMatchObject({ state: 'CANCELLED', cancellation: { cause: 'SHOPPER' } });
    expect(await left()).toEqual([5, 4]);

    const late = await book();
    await act('acceptOrder', late.id);
    tick(5 * HOUR);
    expect([await cancel(late.id), await read(late.id)]).toMatchObject([
      REFUSED,
      { state: 'ACCEPTED', cancellableUntil: null },
    ]);
    const paid = await buy();
    expect([await cancel(paid.id), await act('cancelStoreOrder', paid.id)]).toMatchObject([REFUSED, REFUSED]);
  });

  test('an order that is not accepted lapses, counted from when its merchant opens, and events tell of it', async () => {
    const receiver = await Receiver.start();
    try {
      const events = [receiver.endpoint('erp', { types: ['order.placed', 'order.updated'] })];
      const { shop, book, act, left, tick } = await open({ config: { events }, env: { SIGNING_SECRET } });
      await shop.setSchedule('eat:anna', '17:00-23:00');
      const { id, checkoutId, acceptBy } = await book();
      expect(acceptBy).toBe(iso(NOON + 6 * HOUR));
      tick(6 * HOUR);
      await shop.platform.jobs.work();
      await until(async () => (tick(MINUTE / 10), receiver.events.length === 2 && (await left()).join() === '5,4'));
      expect(receiver.events).toMatchObject([
        {
          type: 'order.placed',
          data: { orderId: id, checkoutId, merchantIds: ['eat:anna'], state: 'AWAITING_ACCEPTANCE' },
        },
        { type: 'order.updated', data: { state: 'CANCELLED' } },
      ]);
      expect(JSON.stringify(receiver.events)).not.toMatch(/ada@|Lovelace/);
      expect(await act('acceptOrder', id)).toMatchObject({ message: expect.stringContaining('lapsed') });
    } finally {
      receiver.close();
    }
  });

  test('a client has only so many open orders, and so many in a day', async () => {
    const { buyer, soup, cancel, stranger, tick } = await open({ config: { checkout: { maxOpenOrders: 1 } } });
    const order = async (by) => (await by.add(soup), (await checkOut(by)).results[0].outcome);
    const guests = [await stranger(), await stranger(), await stranger()];
    const outcomes = await Promise.all(guests.map(order));
    expect(outcomes.map((one) => one.__typename).sort()).toEqual(['Order', 'OrderRefusedError', 'OrderRefusedError']);
    expect(await order(await stranger('10.0.0.1'))).toMatchObject({ __typename: 'Order' });
    const winner = outcomes.findIndex(({ id }) => id);
    await cancel(outcomes[winner].id, guests[winner]);
    for (let count = 1; count < 10; count++) await cancel((await order(buyer)).id);
    expect(await order(buyer)).toMatchObject({ message: expect.stringContaining('today') });
    tick(DAY);
    expect(await order(await stranger())).toMatchObject({ __typename: 'Order' });
  });

  test('an import brings sold stock back only with a new count, and a cancellation adds to no later count', async () => {
    const { shop, book, cancel, left } = await open();
    const cakesAfter = async (step) => (await step, (await left())[0]);
    const [first, second] = [await book({ at: null }), await book({ at: null })];
    expect(await cakesAfter(shop.upsert(menu(5), 'eat'))).toBe(1);
    expect(await cakesAfter(cancel(first.id))).toBe(3);
    expect(await cakesAfter(shop.setStock({ cake: 0 }, 'eat'))).toBe(0);
    expect(await cakesAfter(cancel(second.id))).toBe(0);
    expect(await cakesAfter(shop.upsert(menu(5), 'eat'))).toBe(0);
    expect(await cakesAfter(shop.upsert(menu(6), 'eat'))).toBe(6);
    await shop.setStock({ cake: 2 }, 'eat');
    await book({ at: null });
    expect(await cakesAfter(shop.upsert(menu(6), 'eat'))).toBe(0);
  });

  test.each(['setStock', 'an import'])(
    'an order from before %s gives back nothing that later ones took',
    async (how) => {
      const { shop, book, cancel, left, tick } = await open();
      const earlier = await book({ at: null });
      await (how === 'setStock' ? shop.setStock({ cake: 2 }, 'eat') : shop.upsert(menu(2), 'eat'));
      tick(MINUTE);
      const later = await book({ at: null });
      await cancel(earlier.id);
      expect(await left()).toEqual([0, 4]);
      await cancel(later.id);
      expect(await left()).toEqual([2, 4]);
    },
  );

  test('a client cannot keep a table all day with orders that are never accepted', async () => {
    const { buyer, soup, book, read, stranger, tick } = await open();
    for (let hours = 0; hours < 6; hours++) {
      const { id } = await book();
      tick(HOUR);
      expect(await read(id)).toMatchObject({ cancellation: { cause: 'LAPSED' } });
    }
    await addFor(buyer, soup, { when: { at: DINNER } });
    expect((await checkOut(buyer)).results[0].outcome).toMatchObject({ errorCode: 'ORDER_REFUSED_ERROR' });
    expect(await book({ by: await stranger('10.0.0.1') })).toMatchObject({ __typename: 'Order' });
    tick(DAY);
    expect(await book({ by: await stranger(), at: null })).toMatchObject({ __typename: 'Order' });
  });

  test('a late repeat of a key books no time that the shopper has changed since', async () => {
    const { shop, buyer, cake, left } = await open();
    await addFor(buyer, cake, { when: { at: DINNER, partySize: 4 } });
    const press = async () => (await checkOut(buyer, {}, { key: 'press' })).results[0].outcome;
    await shop.setStock({ cake: 0 }, 'eat');
    await press();
    await shop.setStock({ cake: 5 }, 'eat');
    await buyer.chooseSlot('eat:anna', iso(NOON + 8 * HOUR));
    expect([await press(), await left()]).toMatchObject([{ errorCode: 'CART_CHANGED_ERROR' }, [5, 4]]);
  });

  test("a merchant's key does not see a line that was added at the store", async () => {
    const { shop, till, buyer, buy, asAdmin, keyFor } = await open();
    const { id } = await buy();
    till.orders[0].lines.push({ productId: 'cup', name: 'cup', quantity: 1, total: 1000 });
    await shop.upsert([product('cup', { merchantId: 'till:potter' })], 'till');
    expect((await buyer.order(id)).lines).toHaveLength(2);
    const { nodes } = await asAdmin('{ storeOrders { nodes { lines { name } } } }', {}, await keyFor('till'));
    expect(nodes).toEqual([{ lines: [{ name: 'mug' }] }]);
  });

  test("a merchant's key lists, reads and changes its own orders, and no other", async () => {
    const { shop, buyer, pho, cup, mug, book, act, asAdmin, keyFor, tick } = await open();
    const dinner = await book();
    tick(MINUTE);
    const snack = await book({ at: null });
    await buyer.add(pho);
    const binhs = (await checkOut(buyer)).results[0].outcome;
    const key = await keyFor('eat:anna', 'till:potter');
    const list = async (filter, as = key) => {
      const page = await asAdmin(`{ storeOrders(${filter}) { nodes { id } nextCursor } }`, {}, as);
      const rest = page.nextCursor
        ? await list(`${filter.replace(/ after:.*/, '')} after: "${page.nextCursor}"`, as)
        : [];
      return page.nodes ? [...page.nodes.map(({ id }) => id), ...rest] : page;
    };
    expect(await list('first: 1')).toEqual([snack.id, dinner.id]);
    expect(await list('first: 1, by: DUE, storeId: "eat"')).toEqual([snack.id, dinner.id]);
    expect(await list(`by: DUE, from: "${DINNER}"`)).toEqual([dinner.id]);
    expect(await list('merchantId: "eat:binh"', shop.adminKey)).toEqual([binhs.id]);
    expect(await act('acceptOrder', dinner.id, '', key)).toMatchObject({ state: 'ACCEPTED' });
    expect(await list('state: ACCEPTED')).toEqual([dinner.id]);
    expect(await asAdmin(CONTACT, dinner, key)).toMatchObject({ contact: { emailAddress: customer.emailAddress } });

    expect([await list('merchantId: "eat:binh"'), await list('storeId: "away"')]).toEqual(['FORBIDDEN', 'FORBIDDEN']);
    for (const id of [binhs.id, 'eat:none']) {
      expect(await asAdmin(CONTACT, { id }, key)).toBe('FORBIDDEN');
      expect(await act('rejectOrder', id, '', key)).toMatchObject({ errorCode: 'FORBIDDEN_ERROR' });
    }
    expect(await asAdmin(ERASE, { orderId: dinner.id }, key)).toBe('FORBIDDEN');

    await shop.upsert([product('cup', { merchantId: 'till:potter' })], 'till');
    for (const variant of [cup, mug]) await buyer.add(variant);
    const shared = (await checkOut(buyer, { stores: [{ storeId: 'till', expectedTotal: 2500 }] })).results[0].outcome;
    const { nodes } = await asAdmin(
      '{ storeOrders(storeId: "till") { nodes { total actions lines { sku } } } }',
      {},
      key,
    );
    expect(nodes).toEqual([{ total: 1000, actions: [], lines: [{ sku: 'cup' }] }]);
    expect(await act('cancelStoreOrder', shared.id, '', key)).toMatchObject({ errorCode: 'FORBIDDEN_ERROR' });
  });

  test('a channel without the store shows and changes none of its orders', async () => {
    const { shop, buyer, book, cancel, keyFor } = await open();
    const { id } = await book();
    const channel = { 'x-channel': 'teas' };
    expect(await cancel(id, buyer.with(channel))).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    for (const key of [shop.adminKey, await keyFor('eat:anna')]) {
      const ask = async (query) => (await shop.adminReply(query, {}, { ...channel, 'x-admin-api-key': key })).data;
      const lists = `{ storeOrders(merchantId: "eat:anna") { nodes { id } } storeOrder(id: "${id}") { id } }`;
      expect(await ask(lists)).toEqual({ storeOrders: { nodes: [] }, storeOrder: null });
      expect(await ask(`mutation { acceptOrder(id: "${id}") { __typename } }`)).toEqual({
        acceptOrder: { __typename: 'NotFoundError' },
      });
    }
  });

  test('a contact is stored once, expires, and can be erased for one shopper', async () => {
    const { logger, lines } = recordingLogger();
    const { shop, fuse, book, asAdmin, stranger, tick } = await open({ logger });
    const ada = await book({ input: { shippingAddress } });
    const elsewhere = await book({
      by: await stranger(),
      at: null,
      input: { customer: { ...customer, emailAddress: 'ADA@example.com' } },
    });
    await shop.setStock({ cake: 2 }, 'eat');
    const bob = await book({
      by: await stranger(),
      at: null,
      input: { customer: { emailAddress: 'bob@example.com', firstName: 'B', lastName: 'B' } },
    });
    const keptUntil = iso(Date.parse(DINNER) + 15 * MINUTE + 30 * DAY);
    const contact = { emailAddress: customer.emailAddress, shippingAddress: { city: 'York' }, keptUntil };
    expect(await asAdmin(CONTACT, ada)).toEqual({ contact });
    const accept = 'mutation ($id: ID!) { acceptOrder(id: $id) { ... on Order { contact { emailAddress } } } }';
    expect(await asAdmin(accept, ada)).toEqual({ contact: null });
    expect(fuse.written.match(/High Street/g)).toHaveLength(1);

    expect(await asAdmin(ERASE, {})).toEqual({ __typename: 'InvalidInputError' });
    expect(await asAdmin(ERASE, { orderId: ada.id })).toMatchObject({ count: 2 });
    expect([await asAdmin(CONTACT, ada), await asAdmin(CONTACT, elsewhere)]).toEqual([
      { contact: null },
      { contact: null },
    ]);
    const stored = JSON.stringify([await entriesOf(shop.checkout), lines]);
    expect([/ada@|Lovelace|High Street/i.test(stored), stored.includes('bob@')]).toEqual([false, true]);
    tick(30 * DAY);
    expect(await asAdmin(CONTACT, bob)).toEqual({ contact: null });
    await shop.platform.jobs.work();
    await until(async () => (tick(MINUTE), (await fuse.space.scanFields('contacts')).fields.length === 0));
  });

  test('a crash at any write leaves one order after a retry, and nothing for an operator to settle', async () => {
    const { shop, fuse, cake, cancel, stranger, left } = await open();
    for (let count = 1, hasBlown = true; hasBlown; count++) {
      const guest = await stranger(`10.0.0.${count}`);
      await addFor(guest, cake, { quantity: 2, when: { at: DINNER, partySize: 4 } });
      fuse.blowAt(count, { lands: count % 2 === 0 });
      await guest.checkoutReply({ customer }, 'press');
      ({ hasBlown } = fuse);
      await fuse.mend();
      const { id } = (await guest.checkout({ customer }, 'press')).eat;
      // A read finishes what a job otherwise would.
      await guest.order(id);
      expect([await guest.orders(), await left(), await unansweredAt(shop)]).toMatchObject([[{ id }], [3, 0], []]);
      await cancel(id, guest);
    }
  });

  test('a backup carries an order, which can be finished where its store no longer takes orders', async () => {
    const { shop, book } = await open();
    const { id } = await book();
    const { shop: restored } = await openMarket();
    await restored.checkout.restore(await entriesOf(shop.checkout));
    expect((await restored.admin(CONTACT, { id })).storeOrder.contact.emailAddress).toBe(customer.emailAddress);
    const { acceptOrder } = await restored.admin(`mutation { acceptOrder(id: "${id}") { ... on Order { state } } }`);
    expect(acceptOrder).toEqual({ state: 'ACCEPTED' });
  });
}
