import { expect, jest, test } from '@jest/globals';
import { DAY, HOUR, MINUTE, SECOND } from '../../../../platform/time.ts';
import { Receiver, SIGNING_SECRET } from '../../../support/Receiver.ts';
import { NOON } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { Buyer, entriesOf, refund } from '../Buyer.ts';
import { paying } from '../Market.ts';
import { down, unanswered } from '../MemorySeller.ts';

const shipment = { id: '1', state: 'SHIPPED', trackingCode: 'T1', lines: [{ productId: 'mug', quantity: 1 }] };

export function orders(open) {
  test('are their owner’s alone, the newest first, a page at a time', async () => {
    const { shop, buyer, buy } = await open();
    const [{ id }] = [await buy(), await buy(), await buy()];
    const page = (after) =>
      buyer.ask('query ($after: String) { orders(first: 2, after: $after) { nodes { code } totalCount nextCursor } }', {
        after,
      });
    const first = await page();
    expect(first).toMatchObject({ nodes: [{ code: 'NO-2' }, { code: 'NO-1' }], totalCount: 3 });
    expect(await page(first.nextCursor)).toMatchObject({ nodes: [{ code: 'NO-0' }], nextCursor: null });
    for (const other of [await Buyer.guest(shop), new Buyer(shop)])
      expect([await other.order(id), await other.orders()]).toEqual([null, []]);
  });

  test('are read anew at their store, and stand as recorded while it is down', async () => {
    const { till, buyer, mug, buy, tick } = await open();
    const { id } = await buy();
    Object.assign(till.orders[0], { state: 'SHIPPED', fulfillments: [shipment] });
    tick(2 * SECOND);
    const shipped = await buyer.order(id);
    expect(shipped.fulfillments).toEqual([
      { state: 'SHIPPED', trackingCode: 'T1', lines: [{ variantId: mug, quantity: 1 }] },
    ]);
    tick(2 * SECOND);
    expect((await buyer.order(id)).history.map(({ message }) => message)).toEqual([
      'The order was placed, and is paid.',
      'The order is shipped.',
      'A shipment with the tracking code T1 is shipped.',
    ]);
    till.meddle.find = down;
    tick(2 * SECOND);
    expect(await buyer.orders()).toEqual([shipped]);
  });

  test('are followed by a job, and told of in events', async () => {
    const receiver = await Receiver.start();
    try {
      const events = [receiver.endpoint('erp', { types: ['order.placed', 'order.updated', 'refund.updated'] })];
      const { shop, till, buy, tick } = await open({ config: { events }, env: { SIGNING_SECRET } });
      const { id: orderId } = await buy();
      await refund(shop, orderId, { amount: 100, destination: 'credit' });
      till.orders[0].state = 'DELIVERED';
      await shop.platform.jobs.work();
      await until(() => (tick(MINUTE), receiver.events.length >= 4));
      expect(receiver.events).toMatchObject([
        { type: 'order.placed', storeId: 'till', data: { orderId, code: 'NO-0', total: 1500, channelId: 'default' } },
        { type: 'refund.updated', data: { orderId, state: 'PENDING', amount: 100 } },
        { type: 'refund.updated', data: { state: 'SETTLED', destination: 'credit' } },
        { type: 'order.updated', data: { orderId, state: 'DELIVERED' } },
      ]);
    } finally {
      receiver.close();
    }
  });

  test('are listed for operators across days, as far as their key reaches', async () => {
    const { shop, buy, tick } = await open();
    const ids = [];
    for (const gap of [0, 3 * DAY, HOUR, DAY]) {
      tick(gap);
      ids.unshift((await buy()).id);
    }
    const walk = async (by, after) => {
      const query = 'query ($after: String) { page: storeOrders(first: 1, after: $after) { nodes { id } nextCursor } }';
      const { nodes, nextCursor } = (await by.admin(query, { after })).page;
      return [...nodes.map(({ id }) => id), ...(nextCursor ? await walk(by, nextCursor) : [])];
    };
    const keyFor = async (storeId) => {
      const input = `{ name: "a", permissions: [ORDERS], storeIds: ["${storeId}"] }`;
      const { made } = await shop.admin(
        `mutation { made: createAdminKey(input: ${input}) { ... on CreatedAdminKey { key } } }`,
      );
      return Object.create(shop, { adminKey: { value: made.key } });
    };
    const [own, other] = [await keyFor('till'), await keyFor('away')];
    expect([await walk(shop), await walk(own), await walk(other)]).toEqual([ids, ids, []]);

    const read = `{ storeOrder(id: "${ids[0]}") { code } }`;
    expect(await own.admin(read)).toEqual({ storeOrder: { code: 'NO-3' } });
    for (const query of [read, `{ refundDestinations(orderId: "${ids[0]}") { code } }`])
      expect((await other.adminReply(query)).errors[0].extensions.code).toBe('FORBIDDEN');
    expect(await refund(other, ids[0])).toMatchObject({ errorCode: 'FORBIDDEN_ERROR' });
  });

  test('are listed by state and time, and a page reads no other orders', async () => {
    const { shop, till, fuse, buyer, buy, tick } = await open();
    const ids = [];
    for (let count = 0; count < 5; count++, tick(HOUR)) ids.push((await buy()).id);
    for (const at of [1, 3]) {
      till.orders[at].state = 'SHIPPED';
      await buyer.order(ids[at]);
    }
    const list = async (filter) =>
      (await shop.admin(`{ page: storeOrders(${filter}) { nodes { code } } }`)).page.nodes.map(({ code }) => code);
    const hour = (count) => JSON.stringify(new Date(NOON + count * HOUR));
    expect(await list('state: SHIPPED')).toEqual(['NO-3', 'NO-1']);
    expect(await list(`storeId: "till", state: PAID, from: ${hour(2)}`)).toEqual(['NO-4', 'NO-2']);
    expect(await list(`from: ${hour(1)}, to: ${hour(3)}`)).toEqual(['NO-2', 'NO-1']);
    expect(await list('storeId: "away"')).toEqual([]);
    const { errors } = await shop.adminReply('{ storeOrders(from: "today") { nextCursor } }');
    expect(errors[0].message).toContain('from must be ISO 8601');

    const [scans, reads] = [jest.spyOn(fuse.space, 'scanFields'), jest.spyOn(fuse.space, 'fields')];
    expect(await list('first: 1, state: SHIPPED')).toEqual(['NO-3']);
    expect([scans.mock.calls, reads.mock.calls]).toEqual([[], [['orders', [ids[3]]]]]);
  });

  test('are still followed, and listed newest first, after the clock has stepped back', async () => {
    const { shop, till, buyer, buy, tick } = await open();
    tick(HOUR);
    await buy();
    tick(-HOUR);
    till.orders[0].state = 'SHIPPED';
    await shop.platform.jobs.work();
    const shipped = async () => (await shop.admin('{ page: storeOrders(state: SHIPPED) { nodes { id } } }')).page.nodes;
    await until(async () => (tick(SECOND), (await shipped()).length === 1));
    await buy();
    expect(await buyer.orders()).toMatchObject([{ code: 'NO-1' }, { code: 'NO-0' }]);
  });

  test('are swept when their time is up, as are carts and keys', async () => {
    const { shop, fuse, buy, tick } = await open({ config: { checkout: { keepOrdersDays: 40 } } });
    await buy();
    const kinds = async () => (await entriesOf(shop.checkout)).map(({ kind }) => kind).join(' ');
    expect(await kinds()).toBe('start checkouts attempts orders carts');
    await shop.platform.jobs.work();
    for (const [days, left] of [
      [2, 'start checkouts attempts orders'],
      [29, 'start orders'],
      [11, 'start'],
    ]) {
      tick(days * DAY);
      await until(async () => (tick(MINUTE), (await kinds()) === left));
    }
    for (const key of ['carts', 'checkouts', 'attempts', 'orders', 'followUps'])
      await until(async () => (tick(MINUTE), (await fuse.space.scanFields(key)).fields.length === 0));
  });

  test('come back from a backup, with carts, refunds, keys and a payment that was under way', async () => {
    const { shop, till, buyer, mug, tea, buy } = await open();
    const { id } = await buy();
    const input = { amount: 100, key: 'refund' };
    const refunded = await refund(shop, id, input);
    for (const variantId of [mug, tea]) await buyer.add(variantId);
    till.meddle = { pay: unanswered, find: down };
    await buyer.checkout(paying(), 'key');
    const entries = await entriesOf(shop.checkout);

    const next = await open();
    next.till.drafts = till.drafts;
    await next.shop.verification.restore(await entriesOf(shop.verification));
    await next.shop.checkout.checkBackup(entries);
    await next.shop.checkout.restore(entries);
    buyer.client = next.shop;
    expect((await buyer.checkout(paying(), 'key')).till).toMatchObject({ code: 'NO-1' });
    expect(await refund(next.shop, id, input)).toEqual(refunded);
    expect([(await buyer.orders()).length, await buyer.quantities(), next.till.charges]).toEqual([2, { tea: 1 }, []]);
    expect((await next.shop.admin('{ page: storeOrders { nodes { id } } }')).page.nodes).toHaveLength(2);

    await expect(next.shop.checkout.restore(entries)).rejects.toThrow('already holds orders');
    await expect(shop.checkout.checkBackup([{ kind: 'start', format: 3 }])).rejects.toThrow('has format 3');
    await expect(shop.checkout.checkBackup([entries[0], { kind: 'orders', id, row: {} }])).rejects.toThrow('Entry 2');
    await next.fuse.space.commit([{ op: 'set', key: 'format', value: '3' }]);
    await expect(next.shop.checkout.connect()).rejects.toThrow('has format 3');
  });
}
