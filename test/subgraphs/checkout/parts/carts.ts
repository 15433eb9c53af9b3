import { expect, test } from '@jest/globals';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { NOON } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { Buyer, newWallet, variantOf } from '../Buyer.ts';

const at = (ms) => new Date(ms).toISOString();

export function carts(open) {
  test('groups its lines by store, with a total for each currency', async () => {
    const { buyer, mug, hat, tea, jam } = await open();
    expect(await buyer.cart()).toBeNull();
    for (const id of [tea, mug, jam, hat, tea]) await buyer.add(id);
    const [dollars, euros] = ['USD', 'EUR'].map((currencyCode) => (amount) => ({ amount, currencyCode }));
    expect(await buyer.cart()).toMatchObject({
      totalQuantity: 5,
      totals: [dollars(2500), euros(400)],
      groups: [
        { storeId: 'shop', checkoutKind: 'LINKS', totalQuantity: 3, totals: [dollars(500), euros(400)] },
        { storeId: 'till', checkoutKind: 'DIRECT', totalQuantity: 1, totals: [dollars(1000)] },
        { storeId: 'away', checkoutKind: 'HAND_OFF', totalQuantity: 1, totals: [dollars(1000)] },
      ],
    });

    const { lines } = await buyer.update(mug, 4);
    expect(lines[1]).toMatchObject({ id: mug, quantity: 4, total: 4000, variant: { sku: 'mug' }, problem: null });
    await buyer.update(jam, 0);
    await buyer.remove(hat);
    await buyer.add(jam, 0);
    expect(await buyer.quantities()).toEqual({ tea: 2, mug: 4 });
    expect(await buyer.clear()).toMatchObject({ __typename: 'Cart', totalQuantity: 0, lines: [], totals: [] });
  });

  test('says why it refuses, and changes nothing', async () => {
    const ageRules = [{ minimumAge: 18, productId: 'shop:jam' }];
    const { shop, buyer, mug, cup, hat, tea, jam, tick } = await open({ config: { ageRules } });
    await shop.setSchedule('away', 'Mo-Su 18:00-20:00');
    const before = await buyer.add(mug, 8);
    tick(MINUTE);
    const refusals = [
      [buyer.add(mug, 3), { errorCode: 'INSUFFICIENT_STOCK_ERROR', quantityAvailable: 10, variantId: mug }],
      [buyer.update(mug, 11), { errorCode: 'INSUFFICIENT_STOCK_ERROR', quantityAvailable: 10 }],
      [buyer.add(hat), { errorCode: 'MERCHANT_CLOSED_ERROR', nextOpening: at(NOON + 6 * HOUR) }],
      [buyer.add(jam), { errorCode: 'AGE_VERIFICATION_REQUIRED_ERROR', minimumAge: 18 }],
      [buyer.add(tea, 992), { errorCode: 'ORDER_LIMIT_ERROR', maxItems: 999 }],
      [buyer.add(tea, 2 ** 31 - 1), { errorCode: 'ORDER_LIMIT_ERROR' }],
      [buyer.add(mug, -1), { errorCode: 'NEGATIVE_QUANTITY_ERROR' }],
      [buyer.update(mug, -1), { errorCode: 'NEGATIVE_QUANTITY_ERROR' }],
      [buyer.update(cup, 1), { errorCode: 'NOT_FOUND_ERROR' }],
      [buyer.remove(cup), { errorCode: 'NOT_FOUND_ERROR' }],
      ...['', 'till:mug', 'till:mug~0000000000', '\0'].map((id) => [buyer.add(id), { errorCode: 'NOT_FOUND_ERROR' }]),
    ];
    expect(await Promise.all(refusals.map(([result]) => result))).toMatchObject(refusals.map(([, wanted]) => wanted));
    expect(before).toMatchObject(await buyer.cart());
  });

  test('needs a session, and is no one else’s', async () => {
    const { shop, buyer, tea } = await open();
    await buyer.add(tea);
    const nobody = new Buyer(shop);
    const results = [nobody.add(tea), nobody.update(tea, 1), nobody.remove(tea), nobody.clear()];
    for (const result of await Promise.all([...results, nobody.chooseSlot('shop'), nobody.quote(), nobody.checkout()]))
      expect(result).toMatchObject({ errorCode: 'NO_SESSION_ERROR' });
    expect([await nobody.cart(), await (await Buyer.guest(shop)).cart()]).toEqual([null, null]);
    expect(await nobody.orders()).toEqual([]);
  });

  test('loses no line to parallel mutations, and lets none of them past the stock', async () => {
    const { shop, buyer, mug } = await open();
    const names = Array.from({ length: 15 }, (_, n) => `item-${n}`);
    await shop.upsert(names.map((name) => product(name)));
    const ids = await Promise.all(names.map((name) => variantOf(shop, `shop:${name}`)));
    const results = await Promise.all(ids.flatMap((id) => [buyer.add(id), buyer.add(mug)]));
    expect(results.filter(({ errorCode }) => errorCode)).toHaveLength(5);
    expect(await buyer.quantities()).toEqual({ mug: 10, ...Object.fromEntries(names.map((name) => [name, 1])) });
  });

  test('lasts 24 hours from its last change', async () => {
    const { buyer, tea, jam, tick } = await open();
    await buyer.add(tea);
    tick(DAY - 1);
    expect(await buyer.add(tea)).toMatchObject({ totalQuantity: 2, expiresAt: at(NOON + 2 * DAY - 1) });
    tick(DAY - 1);
    expect(await buyer.quantities()).toEqual({ tea: 2 });
    tick(1);
    expect(await buyer.cart()).toBeNull();
    expect(await buyer.add(jam)).toMatchObject({ totalQuantity: 1 });
  });

  test('follows the catalog, and a line that can no longer be had can still be lowered', async () => {
    const { shop, buyer, mug, tea, jam } = await open();
    for (const id of [mug, tea, jam]) await buyer.add(id, 5);
    await shop.setStock({ mug: 2 }, 'till');
    await shop.upsert([product('tea', { price: 300 })]);
    await shop.remove(['jam']);
    expect(await buyer.update(mug, 4)).toMatchObject({
      totals: [{ amount: 5500, currencyCode: 'USD' }],
      lines: [
        { quantity: 4, problem: { quantityAvailable: 2 } },
        { unitPrice: 300, previousUnitPrice: 250, problem: null },
        { name: 'jam', variant: null, total: 0, problem: { errorCode: 'NOT_FOUND_ERROR' } },
      ],
    });
    expect(await buyer.update(jam, 6)).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    expect(await buyer.remove(jam)).toMatchObject({ totalQuantity: 9 });
  });

  test('belongs to a channel, and shows nothing of a store outside it', async () => {
    const { shop, buyer, mug, tea, buy } = await open();
    const order = await buy();
    const inTeas = buyer.with({ 'x-channel': 'teas' });
    await buyer.add(tea, 3);
    expect(await inTeas.cart()).toBeNull();
    expect(await inTeas.add(mug)).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    expect(await inTeas.chooseSlot('till', at(NOON + HOUR))).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
    expect(await inTeas.add(tea)).toMatchObject({ totalQuantity: 1 });
    expect([await inTeas.orders(), await inTeas.order(order.id)]).toEqual([[], null]);

    const inPopUp = buyer.with({ 'x-channel': 'pop-up' });
    async function define(storeIds) {
      await shop.admin(
        'mutation ($storeIds: [ID!]!) { upsertChannels(channels: [{ id: "pop-up", storeIds: $storeIds }]) { __typename } }',
        { storeIds },
      );
      // Through Redis, the gateway may hear of the change just after the reply.
      await until(async () => (await inPopUp.ask('{ stores { id } }')).length === storeIds.length);
    }
    await define(['shop', 'till']);
    for (const id of [mug, tea]) await inPopUp.add(id);
    await inPopUp.chooseSlot('till', at(NOON + HOUR));
    await define(['shop']);
    expect(JSON.stringify([await inPopUp.cart(), await inPopUp.quote(), await inPopUp.checkout()])).not.toMatch(
      /till|mug/,
    );
  });

  test('is merged at sign-in, once, and the guest’s orders come along', async () => {
    const { shop, buyer: phone, mug, tea, jam, buy } = await open();
    const wallet = newWallet();
    const laptop = await (await Buyer.guest(shop)).signIn(wallet);
    await laptop.add(tea, 2);
    const order = await buy();
    for (const id of [tea, jam]) await phone.add(id);
    await phone.with({ 'x-channel': 'teas' }).add(tea, 7);
    await phone.signIn(wallet);

    await Promise.all([phone.cart(), laptop.add(mug), phone.cart(), laptop.orders()]);
    expect(await laptop.quantities()).toEqual({ tea: 3, jam: 1, mug: 1 });
    expect(await laptop.with({ 'x-channel': 'teas' }).quantities()).toEqual({ tea: 7 });
    expect([await laptop.orders(), await laptop.order(order.id)]).toMatchObject([[{ id: order.id }], { id: order.id }]);
    await laptop.clear();
    expect(await phone.quantities()).toEqual({});
  });

  test('takes lines of a closed merchant for a slot in which it is open', async () => {
    const { shop, buyer, hat, tick } = await open();
    await shop.setSchedule('away', 'Mo-Su 18:00-20:00');
    const evening = NOON + 7 * HOUR;
    expect(await buyer.chooseSlot('away', at(NOON + HOUR))).toMatchObject({ nextOpening: at(NOON + 6 * HOUR) });
    expect(await buyer.chooseSlot('away', at(NOON - HOUR))).toMatchObject({ errorCode: 'SLOT_UNAVAILABLE_ERROR' });
    for (const wrong of ['tomorrow', at(NOON + 400 * DAY)])
      expect(await buyer.chooseSlot('away', wrong)).toMatchObject({ field: 'at' });
    for (const wrong of [0, 50_001])
      expect(await buyer.chooseSlot('away', at(evening), wrong)).toMatchObject({ field: 'quantity' });
    expect(await buyer.cart()).toBeNull();

    await buyer.chooseSlot('away', at(evening + 7 * MINUTE), 2);
    expect(await buyer.add(hat)).toMatchObject({
      slots: [{ merchantId: 'away', startsAt: at(evening), endsAt: at(evening + 15 * MINUTE), quantity: 2 }],
      lines: [{ problem: null }],
    });
    tick(7 * HOUR + 15 * MINUTE);
    expect((await buyer.checkout()).away).toMatchObject({ errorCode: 'SLOT_UNAVAILABLE_ERROR' });
    expect(await buyer.chooseSlot('away', null)).toMatchObject({ slots: [], lines: [{ problem: null }] });
  });
}
