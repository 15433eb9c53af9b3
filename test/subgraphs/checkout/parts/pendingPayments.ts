import { expect, test } from '@jest/globals';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { NOON } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { Buyer, unansweredAt } from '../Buyer.ts';
import { paying } from '../Market.ts';
import { down } from '../MemorySeller.ts';

export const byRedirect = () => paying(1, { payment: { method: 'card', returnUrl: 'https://shop.example/back' } });

export function pendingPayments(open) {
  /** The last mug and the only place of a slot wait for the buyer's payment. */
  async function awaiting(options?) {
    const market = await open(options);
    const { shop, buyer, mug } = market;
    await shop.setStock({ mug: 1 }, 'till');
    await shop.admin('mutation { setSlotRules(rules: [{ merchantId: "till", capacity: 1 }]) { __typename } }');
    const at = new Date(NOON + 5 * HOUR);
    await buyer.add(mug);
    await buyer.chooseSlot('till', at);
    const { till: pending } = await buyer.checkout(byRedirect(), 'key');
    const rival = await Buyer.guest(shop);
    async function free() {
      const results = [await rival.chooseSlot('till', at), await rival.add(mug)];
      await rival.clear();
      return results.map(({ errorCode }) => !errorCode);
    }
    return { ...market, pending, free };
  }
  const repeat = async (buyer) => (await buyer.checkout(byRedirect(), 'key')).till;

  test('holds the stock and the slot, can be read again, and becomes one order with no further request', async () => {
    const { shop, till, buyer, pending, free, mugsLeft, tick } = await awaiting();
    const { __typename, ...facts } = pending;
    expect([__typename, facts]).toEqual([
      'PendingPayment',
      {
        ...{ storeId: 'till', action: 'REDIRECT', url: 'https://pay.example/0', clientSecret: null, orderCode: 'NO-0' },
        ...{ total: 1500, currencyCode: 'USD', expiresAt: new Date(NOON + 30 * MINUTE).toISOString() },
      },
    ]);
    tick(29 * MINUTE);
    expect([await repeat(buyer), (await buyer.cart()).pendingPayments]).toEqual([pending, [facts]]);
    expect((await buyer.checkout(paying())).till).toMatchObject({
      errorCode: 'CHECKOUT_IN_PROGRESS_ERROR',
      pendingPayment: facts,
    });
    expect([await free(), await buyer.orders(), await unansweredAt(shop)]).toEqual([[false, false], [], []]);
    expect((await shop.checkout.gauges())[0].values).toEqual([]);

    till.payAtProvider(0);
    await shop.platform.jobs.work();
    const [order] = await until(() => (tick(MINUTE), buyer.orders().then((all) => all.length > 0 && all)));
    expect(await repeat(buyer)).toMatchObject({ id: order.id, state: 'PAID' });
    expect(await buyer.cart()).toMatchObject({ lines: [], pendingPayments: [] });
    await until(async () => (await mugsLeft()) === 0);
    expect([await free(), till.drafts.length]).toEqual([[false, false], 1]);
  });

  test('lapses by itself, and a payment that is made days later is still one order', async () => {
    const { shop, till, buyer, free, mugsLeft, tick } = await awaiting();
    tick(30 * MINUTE);
    await shop.platform.jobs.work();
    await until(async () => (tick(MINUTE), (await free()).every(Boolean)));
    expect(await repeat(buyer)).toMatchObject({ errorCode: 'PAYMENT_DECLINED_ERROR' });
    expect([await buyer.cart(), till.abandoned]).toMatchObject([{ totalQuantity: 1, pendingPayments: [] }, [0]]);

    tick(12 * DAY);
    till.payAtProvider(0);
    await until(async () => (tick(HOUR), (await mugsLeft()) === 0));
    const { storeOrders } = await shop.admin('{ storeOrders { nodes { code state } } }');
    expect(storeOrders.nodes).toEqual([{ code: 'NO-0', state: 'PAID' }]);
  });

  test('once abandoned it frees all, and a late payment books the slot again', async () => {
    const { shop, till, buyer, free } = await awaiting();
    expect(await (await Buyer.guest(shop)).abandon('till')).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    expect(await buyer.abandon('till')).toMatchObject({ totalQuantity: 1, pendingPayments: [] });
    expect(await free()).toEqual([true, true]);
    till.payAtProvider(0);
    const orders = await Promise.all([repeat(buyer), repeat(buyer)]);
    expect([orders, await free()]).toEqual([
      [...(await buyer.orders()), ...(await buyer.orders())].map((one) => ({ ...one, __typename: 'Order' })),
      [false, false],
    ]);
  });

  test('neither lapses nor is abandoned while the store does not say whether it was paid', async () => {
    const { till, buyer, pending, free, tick } = await awaiting();
    till.payAtProvider(0);
    till.meddle.find = down;
    tick(2 * HOUR);
    expect(await buyer.abandon('till')).toMatchObject({ errorCode: 'STORE_UNAVAILABLE_ERROR' });
    expect([await repeat(buyer), await free()]).toEqual([pending, [false, false]]);
    till.meddle = {};
    expect(await buyer.abandon('till')).toMatchObject({ __typename: 'Order', state: 'PAID' });
  });

  test('goes to an operator where the store no longer tells', async () => {
    const { shop, till, buyer, free, tick } = await awaiting();
    till.meddle.find = () => ({ kind: 'unknown' });
    tick(3 * HOUR);
    expect(await repeat(buyer)).toMatchObject({ errorCode: 'CHECKOUT_PENDING_ERROR' });
    expect([await unansweredAt(shop), await free()]).toMatchObject([[{ orderCode: 'NO-0' }], [false, false]]);
  });

  test('goes to an operator, and frees what it held, where the store could not have recorded it', async () => {
    const { shop, till, buyer, free, tick } = await awaiting();
    till.meddle.abandon = () => ({ kind: 'unknown' });
    tick(30 * MINUTE);
    expect(await repeat(buyer)).toMatchObject({ unansweredPayment: { orderCode: 'NO-0' } });
    expect([await unansweredAt(shop), await free()]).toMatchObject([[{ orderCode: 'NO-0' }], [true, true]]);
    till.payAtProvider(0);
    expect(await repeat(buyer)).toMatchObject({ state: 'PAID' });
  });

  test("holds the slots of several merchants, and leaves its address's allowance for others", async () => {
    const { shop, buyer, mug, cup, guestWithMug } = await open();
    await shop.upsert([product('cup', { merchantId: 'till:potter' })], 'till');
    const at = new Date(NOON + 5 * HOUR);
    for (const variant of [mug, cup]) await buyer.add(variant);
    for (const merchant of ['till', 'till:potter']) await buyer.chooseSlot(merchant, at);
    const both = await buyer.checkout(paying(2, { payment: byRedirect().stores[0].payment }));
    expect(both.till).toMatchObject({ __typename: 'PendingPayment' });
    const neighbour = await guestWithMug();
    await neighbour.chooseSlot('till', at);
    expect(await repeat(neighbour)).toMatchObject({ __typename: 'PendingPayment' });
  });

  test('cannot be renewed all day to keep a variant from others', async () => {
    const { shop, buyer, mug, cup, guestWithMug, tick } = await open({
      config: { holds: { perClient: { minutesPerDay: 50 } } },
    });
    await buyer.add(mug);
    for (let round = 0; round < 2; round++) {
      await buyer.checkout(byRedirect());
      tick(25 * MINUTE);
      await buyer.abandon('till');
    }
    expect(await repeat(await guestWithMug())).toMatchObject({ errorCode: 'ORDER_REFUSED_ERROR' });
    expect(await repeat(await guestWithMug(shop, '10.0.0.1'))).toMatchObject({ __typename: 'PendingPayment' });
    await buyer.clear();
    await buyer.add(cup);
    expect(await repeat(buyer)).toMatchObject({ __typename: 'PendingPayment' });
  });

  test('counts against its address, and takes only a web address to return to', async () => {
    const { shop, guestWithMug } = await open({ config: { checkout: { storage: { perClientMegabytes: 1 } } } });
    const [first, second] = [await guestWithMug(shop, '10.0.0.1'), await guestWithMug(shop, '10.0.0.1')];
    const scripted = paying(1, { payment: { method: 'card', returnUrl: 'javascript:alert(1)' } });
    expect((await first.checkout(scripted)).field).toMatch(/stores\.0\.payment\.returnUrl$/);
    await first.checkout(byRedirect());
    expect((await second.checkoutReply(byRedirect(), 'key')).errors[0].extensions.code).toBe('RATE_LIMITED');
    await first.abandon('till');
    expect(await repeat(second)).toMatchObject({ __typename: 'PendingPayment' });
  });

  test('a store with no method that can finish gives links', async () => {
    const { till, buyer, mug } = await open();
    till.meddle.prepare = () => ({ kind: 'links' });
    await buyer.add(mug);
    expect((await buyer.quote()).till).toMatchObject({ checkoutKind: 'LINKS', total: 1000, paymentMethods: [] });
    expect((await buyer.checkout(paying())).till).toMatchObject({ links: [{ name: 'mug', quantity: 1 }] });
  });
}
