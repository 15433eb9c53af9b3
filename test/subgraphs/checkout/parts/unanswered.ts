import { expect, test } from '@jest/globals';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { NoOrderMade } from '../../../../stores/ordering/Ordering.ts';
import { serve } from '../../../stores/serve.ts';
import { Receiver, SIGNING_SECRET } from '../../../support/Receiver.ts';
import { NOON } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { Buyer, newWallet, refund, release, unansweredAt } from '../Buyer.ts';
import { paying, RESENDING } from '../Market.ts';
import { down, gate, unanswered } from '../MemorySeller.ts';

const kindOf = async (buyer, key?) => (await buyer.checkout(paying(), key)).till.__typename;

/** Gives no answer to the next call of that name. The function that it returns lets the store finish it. */
function stall(till, name) {
  let finish;
  till.meddle[name] = (real) => ((finish = real), (till.meddle = {}), down());
  return () => finish();
}

/** The address of a server that has stopped, so that a connection to it is refused. */
async function stoppedServer() {
  const server = await serve(() => '');
  await server.stop();
  return server.url;
}

export function unansweredRequests(open) {
  test('by default nothing is sent again however long it waits, and operator and shopper are told', async () => {
    const receiver = await Receiver.start();
    try {
      const events = [receiver.endpoint('desk', { types: ['payment.unanswered', 'refund.unanswered'] })];
      const { shop, till, buyer, mug, buy, tick } = await open({ config: { events }, env: { SIGNING_SECRET } });
      const wallet = newWallet();
      await buyer.signIn(wallet);
      const { id } = await buy();
      const calls = [];
      till.meddle = { pay: () => (calls.push('pay'), down()), refund: () => (calls.push('refund'), down()) };
      await buyer.add(mug);
      const unansweredPayment = { orderCode: 'NO-1', amount: 1500, currencyCode: 'USD' };
      const account = { unansweredPayment, message: expect.stringMatching(/order NO-1.*Do not pay again/) };
      expect((await buyer.checkout(paying(), 'key')).till).toMatchObject(account);
      tick(MINUTE);
      await refund(shop, id, { amount: 100, key: 'key' });
      await shop.platform.jobs.work();
      await until(() => (tick(MINUTE), receiver.events.length === 2));
      const [payment, giving] = await unansweredAt(shop);
      expect(receiver.events).toMatchObject([
        { type: 'payment.unanswered', storeId: 'till', data: { requestId: payment.id, ...unansweredPayment } },
        { type: 'refund.unanswered', data: { requestId: giving.id, orderCode: 'NO-0', amount: 100 } },
      ]);

      for (const wait of [HOUR, 2 * DAY, 20 * DAY, 9 * DAY]) {
        tick(wait);
        if (wait === 9 * DAY) buyer.headers = (await (await Buyer.guest(shop)).signIn(wallet)).headers;
        for (const key of ['key', `${wait}`]) expect((await buyer.checkout(paying(), key)).till).toMatchObject(account);
        expect(await refund(shop, id, { amount: 100, key: 'key' })).toMatchObject({ refundState: 'PENDING' });
      }
      expect((await buyer.cart()).groups).toMatchObject([{ unansweredPayment }]);
      expect([calls, receiver.events.length]).toEqual([['pay', 'refund'], 2]);

      till.meddle = {};
      await release(shop, payment.id);
      expect([await kindOf(buyer), till.charges.length]).toEqual(['Order', 2]);
    } finally {
      receiver.close();
    }
  });

  test('a payment or a refund that never left keeps no one waiting', async () => {
    const { shop, till, buyer, mug } = await open();
    const url = await stoppedServer();
    const refused = (_, signal) => till.remote.send({ url, body: {}, once: true, signal }, async () => {});
    await buyer.add(mug, 10);
    till.meddle.pay = refused;
    expect((await buyer.checkout(paying(10))).till).toMatchObject({ errorCode: 'STORE_UNAVAILABLE_ERROR' });
    till.meddle = { refund: refused };
    const { till: order } = await buyer.checkout(paying(10));
    const input = { destination: 'credit', key: 'key' };
    expect(await refund(shop, order.id, input)).toMatchObject({ refundState: 'PENDING' });
    expect(await unansweredAt(shop)).toEqual([]);
    till.meddle = {};
    expect(await refund(shop, order.id, input)).toMatchObject({ refundState: 'SETTLED' });
  });

  test.each([true, false])('a later request that never left says nothing of the charge (once: %s)', async (once) => {
    const { till, buyer, mug } = await open();
    const [provider, url] = [await serve(() => ''), await stoppedServer()];
    await buyer.add(mug);
    till.meddle.pay = async (_, signal) => {
      await till.remote.send({ url: provider.url, body: {}, once: true, signal }, async () => {});
      await till.remote.send({ url, body: {}, once, signal }, async () => {});
    };
    expect(await kindOf(buyer).finally(() => provider.stop())).toBe('CheckoutPendingError');
  });

  test('a payment that a slow provider is still at work on is made by no key again, and keeps its slot', async () => {
    const { shop, till, buyer, mug, tick } = await open();
    await shop.admin('mutation { setSlotRules(rules: [{ merchantId: "till", capacity: 1 }]) { __typename } }');
    const start = new Date(NOON + 5 * HOUR);
    await buyer.add(mug);
    await buyer.chooseSlot('till', start);
    const finish = stall(till, 'pay');
    expect((await buyer.checkout(paying(), 'key')).till).toMatchObject({ retryAfterSeconds: 2 });
    tick(29 * MINUTE);
    expect((await buyer.checkout(paying(), 'key')).till).toMatchObject({ retryAfterSeconds: 60 });
    expect(await kindOf(buyer)).toBe('CheckoutInProgressError');
    await finish();
    tick(10 * MINUTE);
    const other = await Buyer.guest(shop);
    expect(await other.chooseSlot('till', start)).toMatchObject({ errorCode: 'SLOT_UNAVAILABLE_ERROR' });
    expect([await kindOf(buyer, 'key'), till.charges.length, await unansweredAt(shop)]).toEqual(['Order', 1, []]);
  });

  test('a payment handler that fails frees the stock and the slot, and only an operator frees the cart', async () => {
    const { shop, till, buyer, mug, guestWithMug, tick } = await open();
    await shop.admin('mutation { setSlotRules(rules: [{ merchantId: "till", capacity: 1 }]) { __typename } }');
    await shop.setStock({ mug: 1 }, 'till');
    const start = new Date(NOON + 5 * HOUR);
    await buyer.add(mug);
    await buyer.chooseSlot('till', start);
    till.meddle.pay = () => Promise.reject(new NoOrderMade());
    const account = { message: expect.stringContaining('Do not pay again') };
    expect((await buyer.checkout(paying(), 'key')).till).toMatchObject(account);
    till.meddle = {};
    tick(2 * HOUR);
    for (const key of ['key', 'other']) expect((await buyer.checkout(paying(), key)).till).toMatchObject(account);

    const other = await guestWithMug();
    expect(await other.chooseSlot('till', start)).toMatchObject({ __typename: 'Cart' });
    expect([await kindOf(other), till.charges.length]).toEqual(['Order', 1]);
    expect(await release(shop, (await unansweredAt(shop))[0].id)).toMatchObject({ wasMade: false });
    expect(await kindOf(buyer)).toBe('SlotUnavailableError');
  });

  test('one address can leave only so many failed payments for the operator', async () => {
    const { shop, till, guestWithMug } = await open({ config: { checkout: { storage: { perClientMegabytes: 2 } } } });
    till.meddle.pay = () => Promise.reject(new NoOrderMade());
    for (const address of ['127.0.0.2', '127.0.0.2', '127.0.0.3'])
      expect(await kindOf(await guestWithMug(shop, address))).toBe('CheckoutPendingError');
    const third = await guestWithMug(shop, '127.0.0.2');
    await expect(kindOf(third)).rejects.toThrow('Too many pending or failed payments');
    till.meddle = {};
    for (const { id } of await unansweredAt(shop)) await release(shop, id);
    expect(await kindOf(third)).toBe('Order');
  });

  test('a payment that waits beyond its slot takes no later one', async () => {
    const { shop, till, buyer, mug, tick } = await open();
    await shop.admin('mutation { setSlotRules(rules: [{ merchantId: "till", capacity: 1 }]) { __typename } }');
    await buyer.add(mug);
    await buyer.chooseSlot('till', new Date(NOON + HOUR));
    stall(till, 'pay');
    await buyer.checkout(paying(), 'key');
    tick(3 * HOUR);
    expect(await kindOf(buyer, 'key')).toBe('CheckoutPendingError');
    expect(await shop.walk({ storeIds: ['till'] })).toHaveLength(2);
  });

  test('with unansweredMinutes, a payment is made again once they have passed and the draft is unpaid', async () => {
    const { till, buyer, mug, tick } = await open(RESENDING);
    await buyer.add(mug);
    stall(till, 'pay');
    await buyer.checkout(paying(), 'key');
    tick(30 * MINUTE);
    for (const find of [down, () => ({ kind: 'unknown' })]) {
      till.meddle = { find };
      expect(await kindOf(buyer, 'key')).toBe('CheckoutPendingError');
    }
    till.meddle = {};
    expect([await kindOf(buyer, 'key'), till.charges.length, till.drafts.length]).toEqual(['Order', 1, 1]);
  });

  test('a draft that the store has dropped meanwhile is made anew', async () => {
    const { till, buyer, mug, tick } = await open(RESENDING);
    await buyer.add(mug);
    stall(till, 'pay');
    await buyer.checkout(paying(), 'key');
    till.meddle.pay = () => ((till.meddle = {}), { kind: 'refused', reason: 'LAPSED', message: 'Gone.' });
    tick(HOUR);
    expect((await buyer.checkout(paying(), 'key')).till).toMatchObject({ code: 'NO-1' });
    expect(till.charges).toHaveLength(1);
  });

  test('a store that fails before the charge keeps no one waiting', async () => {
    const { till, buyer, mug } = await open({ arranges: true });
    await buyer.add(mug);
    stall(till, 'arrange');
    expect([await kindOf(buyer, 'key'), await kindOf(buyer, 'key')]).toEqual(['StoreUnavailableError', 'Order']);
    expect([till.charges.length, till.drafts.length]).toEqual([1, 1]);
  });

  test('an instance that stalls before the charge, and loses its lock, charges nothing', async () => {
    const { till, fuse, buyer, mug, another, tick } = await open({ arranges: true });
    await buyer.add(mug);
    const stalled = gate();
    till.meddle.arrange = (real) => ((till.meddle = {}), stalled.pass(real));
    const first = kindOf(buyer, 'key');
    await stalled.reached;
    await fuse.mend();
    tick(MINUTE);
    expect(await kindOf(new Buyer(await another(), buyer.headers), 'key')).toBe('Order');
    stalled.open();
    expect([await first, till.charges.length]).toEqual(['Order', 1]);
  });

  test('an operator releases a payment', async () => {
    const { shop, till, buyer, mug, tick } = await open();
    await buyer.add(mug);
    stall(till, 'pay');
    await buyer.checkout(paying(), 'key');
    tick(DAY / 2);
    expect(await kindOf(buyer, 'key')).toBe('CheckoutPendingError');
    const [first] = await unansweredAt(shop);
    expect(first).toMatchObject({
      kind: 'PAYMENT',
      storeId: 'till',
      orderCode: 'NO-0',
      amount: 1500,
      currencyCode: 'USD',
    });
    till.meddle = { find: down };
    expect(await release(shop, first.id)).toMatchObject({ errorCode: 'STORE_UNAVAILABLE_ERROR' });
    till.meddle = {};
    expect(await release(shop, first.id)).toMatchObject({ wasMade: false });

    const finish = stall(till, 'pay');
    await buyer.checkout(paying(), 'key');
    expect(await release(shop, first.id)).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    await finish();
    expect(await release(shop, (await unansweredAt(shop))[0].id)).toMatchObject({ wasMade: true });
    expect([(await buyer.orders()).length, till.charges.length]).toEqual([1, 1]);
  });

  test('a job finds the order of a shopper who never comes back, even one that the store places late', async () => {
    const { shop, till, buyer, mug, mugsLeft, tick } = await open(RESENDING);
    const late = await Buyer.guest(shop);
    for (const one of [buyer, late]) await one.add(mug);
    till.meddle = { pay: unanswered, find: down };
    await buyer.checkout(paying());
    let finishLate;
    till.meddle.pay = (real) => ((finishLate = real), down());
    await late.checkout(paying());

    let looks = 0;
    till.meddle = { find: (real) => (looks++, real()) };
    tick(HOUR);
    await shop.platform.jobs.work();
    await until(async () => looks === 2 && (await mugsLeft()) === 9);
    await finishLate();
    await until(async () => (tick(5 * MINUTE), (await mugsLeft()) === 8));
    for (const one of [buyer, late]) expect([(await one.orders()).length, await one.quantities()]).toEqual([1, {}]);
  });

  test('a refund that a slow provider is still at work on is not sent again, and an operator can release one', async () => {
    const { shop, till, buyer, buy, tick } = await open();
    const { id } = await buy();
    const input = { amount: 100, destination: 'credit', key: 'key' };
    const finish = stall(till, 'refund');
    await refund(shop, id, input);
    tick(29 * MINUTE);
    expect(await refund(shop, id, input)).toMatchObject({ refundState: 'PENDING' });
    await finish();
    const [late] = await unansweredAt(shop);
    expect(late).toMatchObject({ kind: 'REFUND', orderCode: 'NO-0', amount: 100 });
    expect(await release(shop, late.id)).toMatchObject({ wasMade: true });

    stall(till, 'refund');
    await refund(shop, id);
    expect(await release(shop, (await unansweredAt(shop))[0].id)).toMatchObject({ wasMade: false });
    expect(await buyer.order(id)).toMatchObject({
      refunded: 100,
      refunds: [{ state: 'SETTLED' }, { state: 'FAILED' }],
    });
    expect(till.orders[0].refunds).toHaveLength(1);
  });
}
