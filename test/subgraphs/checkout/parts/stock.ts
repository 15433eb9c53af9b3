import { expect, jest, test } from '@jest/globals';
import { Unavailable } from '../../../../platform/errors.ts';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { signed, WEBHOOK_SECRET } from '../../../support/syncing.ts';
import { until } from '../../../support/until.ts';
import { Buyer, release, unansweredAt } from '../Buyer.ts';
import { paying } from '../Market.ts';
import { down, gate } from '../MemorySeller.ts';

const DECLINED = paying(1, { payment: { method: 'card', metadata: { decline: true } } });
const kindOf = async (buyer, input = paying()) => (await buyer.checkout(input)).till.__typename;

/** Gives the `peer` option of a shop, and the pattern of checkout's operations that it cuts off. */
function outage() {
  const cut = { pattern: undefined };
  const peer = (subgraph, consumer) => ({
    ...subgraph,
    execute: (request, caller) =>
      consumer === 'checkout' && cut.pattern?.test(`${subgraph.name} ${request.query}`)
        ? Promise.reject(new Unavailable('The peer', undefined))
        : subgraph.execute(request, caller),
  });
  return { cut, peer };
}

export function stock(open) {
  test('six parallel checkouts on two instances buy the last two once', async () => {
    const { shop, till, mugsLeft, guestWithMug, another } = await open();
    await shop.setStock({ mug: 2 }, 'till');
    const instances = [shop, await another()];
    const buyers = await Promise.all([0, 1, 0, 1, 0, 1].map((at) => guestWithMug(instances[at])));
    // Each has seen the stock of 2 before any of them pays.
    const together = gate();
    till.meddle.prepare = async (real) => {
      const quote = await real();
      if (till.drafts.length === 6) together.open();
      return together.pass(() => quote);
    };
    const kinds = await Promise.all(buyers.map((buyer) => kindOf(buyer)));
    expect(kinds.sort()).toEqual([...Array(4).fill('InsufficientStockError'), 'Order', 'Order']);
    expect([till.charges.length, await mugsLeft()]).toEqual([2, 0]);
  });

  test('is reserved while a payment has no answer, and freed by a refusal or a release', async () => {
    const { shop, till, mug, guestWithMug, tick } = await open();
    await shop.setStock({ mug: 1 }, 'till');
    const buyer = await guestWithMug();
    expect(await kindOf(buyer, DECLINED)).toBe('PaymentDeclinedError');
    till.meddle.pay = down;
    expect(await kindOf(buyer)).toBe('CheckoutPendingError');
    till.meddle = {};
    tick(3 * DAY);
    expect(await (await Buyer.guest(shop)).add(mug)).toMatchObject({ quantityAvailable: 0 });
    expect((await buyer.cart()).lines).toMatchObject([{ problem: null }]);
    await release(shop, (await unansweredAt(shop))[0].id);
    expect(await kindOf(await guestWithMug())).toBe('Order');
  });

  test('is freed by a job where availability was down at the refusal', async () => {
    const { cut, peer } = outage();
    const { shop, guestWithMug, tick } = await open({ peer });
    await shop.setStock({ mug: 1 }, 'till');
    const [first, second] = [await guestWithMug(), await guestWithMug()];
    cut.pattern = /ReleaseStock/;
    expect([await kindOf(first, DECLINED), await kindOf(second)]).toEqual([
      'PaymentDeclinedError',
      'InsufficientStockError',
    ]);
    cut.pattern = undefined;
    await shop.platform.jobs.work();
    await until(async () => (tick(MINUTE), (await kindOf(second)) === 'Order'));
  });

  test('is not put back by a webhook that happened before the order and comes after it', async () => {
    const { shop, till, mugsLeft, buy, tick } = await open({
      env: { WEBHOOK_SECRET },
      till: { webhookSecret: { env: 'WEBHOOK_SECRET' } },
    });
    const mug = product('mug');
    const counted = { ...mug, name: 'Big mug', variants: [{ ...mug.variants[0], stock: { quantity: 10 } }] };
    // The store's clock is an hour ahead of ours.
    const storeTime = shop.now + HOUR;
    const message = { type: 'products.upserted', timestamp: new Date(storeTime), data: { products: [counted] } };
    till.meddle.pay = (real) =>
      real().then(({ order }) => ({ kind: 'placed', order: { ...order, placedAt: storeTime + 1 } }));
    await buy(4);
    tick(MINUTE);
    await shop.platform.jobs.work();
    expect((await shop.inject({ url: '/webhooks/till', ...signed(message) })).json().status).toBe('ACCEPTED');
    await until(async () => (await shop.query('{ product(id: "till:mug") { name } }')).product.name === 'Big mug');
    expect(await mugsLeft()).toBe(6);
  });

  test('is not put back by a sync that read it in the millisecond of the order', async () => {
    const { shop, till, mugsLeft, buy } = await open();
    const mug = product('mug');
    const counted = { ...mug, name: 'Big mug', variants: [{ ...mug.variants[0], stock: { quantity: 10 } }] };
    const reading = gate();
    till.read = async function* () {
      yield* await reading.pass(() => [counted, product('cup')].map((product) => ({ kind: 'product', product })));
    };
    await shop.platform.jobs.work();
    await shop.admin('mutation { syncStores(storeIds: ["till"]) { __typename } }');
    await reading.reached;
    await buy(4);
    reading.open();
    await until(async () => (await shop.query('{ product(id: "till:mug") { name } }')).product.name === 'Big mug');
    expect(await mugsLeft()).toBe(6);
  });

  test('is read again at the store once an order is cancelled', async () => {
    const mug = product('mug');
    const counted = { ...mug, variants: [{ ...mug.variants[0], stock: { quantity: 9 } }] };
    const { shop, till, buyer, mugsLeft, buy } = await open({ lookUp: () => [{ kind: 'product', product: counted }] });
    const { id } = await buy(4);
    till.orders[0].state = 'CANCELLED';
    await buyer.order(id);
    await shop.platform.jobs.work();
    await until(async () => (await mugsLeft()) === 9);
  });

  test('is not reserved by a hand-off', async () => {
    const { shop, buyer, hat } = await open();
    await shop.setStock({ hat: 1 }, 'away');
    for (const one of [buyer, await Buyer.guest(shop)]) {
      await one.add(hat);
      expect((await one.checkout()).away).toMatchObject({ __typename: 'HandOff' });
    }
  });

  test('a paid order is finished with neither the catalog nor its engine, and leaves search at once', async () => {
    const { cut, peer } = outage();
    const { shop, till, buyer, mug, mugsLeft } = await open({ peer });
    await buyer.add(mug, 10);
    const catalog = jest.spyOn(shop.catalog.subgraph, 'execute');
    till.meddle.pay = (real) => ((cut.pattern = /^catalog/), catalog.mockClear(), real());
    expect(await kindOf(buyer, paying(10))).toBe('Order');
    expect(catalog).not.toHaveBeenCalled();
    expect([await mugsLeft(), await shop.walk({ storeIds: ['till'] })]).toEqual([0, ['cup']]);
  });

  test('a cart takes no more than a shared pool holds, over all its lines', async () => {
    const { shop, buyer } = await open();
    const [variant] = product('scarf').variants;
    const sizes = (quantity) =>
      ['S', 'M', 'L'].map((size) => ({
        ...{ ...variant, sku: `scarf-${size}`, options: [{ name: 'Size', value: size }] },
        stock: { quantity, pool: 'scarves' },
      }));
    const stockUp = (quantity) => shop.upsert([{ ...product('scarf'), variants: sizes(quantity) }], 'till');
    await stockUp(3);
    const { variants } = (await shop.query('{ product(id: "till:scarf") { variants { id } } }')).product;
    const [small, medium, large] = variants.map(({ id }) => id);
    await buyer.add(small, 2);
    expect(await buyer.add(medium, 2)).toMatchObject({
      quantityAvailable: 1,
      message: 'Only 3 of scarf (M) can be had, and other lines of the cart take 2.',
    });
    const results = await Promise.all([buyer.add(medium), buyer.add(large)]);
    expect(results.map((one) => one.__typename).sort()).toEqual(['Cart', 'InsufficientStockError']);
    expect(await buyer.update(small, 3)).toMatchObject({ quantityAvailable: 2 });

    await stockUp(2);
    expect((await buyer.cart()).lines).toMatchObject([1, 0].map((left) => ({ problem: { quantityAvailable: left } })));
    expect(await kindOf(buyer, paying(3))).toBe('InsufficientStockError');
  });
}
