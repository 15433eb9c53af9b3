import { expect, test } from '@jest/globals';
import { HOUR, MINUTE } from '../../../../platform/time.ts';
import { until } from '../../../support/until.ts';
import { Buyer, refund, refundReply } from '../Buyer.ts';
import { paying, RESENDING } from '../Market.ts';
import { byRedirect } from './pendingPayments.ts';

const WAYS = [
  { when: 'before', lands: false },
  { when: 'after', lands: true },
];

/** Runs `round` with the state failing from the first write on, then from the second, until none is left to fail. */
async function atEachWrite({ fuse, tick }, lands, round) {
  let count = 0;
  for (let hasBlown = true; hasBlown;) {
    count++;
    await round(count, async (work) => {
      fuse.blowAt(count, { lands });
      await work();
      ({ hasBlown } = fuse);
      await fuse.mend();
      tick(HOUR);
    });
  }
  return count;
}

export function crashes(open) {
  test.each(WAYS)('a retry makes one order where a checkout dies $when any write', async ({ lands }) => {
    const market = await open(RESENDING);
    const { shop, till, mug, mugsLeft, tick } = market;
    await shop.setStock({ mug: 100 }, 'till');
    const rounds = await atEachWrite(market, lands, async (round, crash) => {
      const buyer = await Buyer.guest(shop);
      await buyer.add(mug);
      await crash(() => buyer.checkoutReply(paying(), 'key'));
      const { till: order } = await buyer.checkout(paying(), 'key');
      expect(order).toMatchObject({ __typename: 'Order' });
      expect([till.charges.length, await buyer.quantities()]).toEqual([round, {}]);
      expect(await buyer.orders()).toMatchObject([{ id: order.id }]);
    });
    expect(rounds).toBeGreaterThan(5);
    await shop.platform.jobs.work();
    await until(async () => (tick(MINUTE), (await shop.checkout.gauges())[0].values.length === 0));
    expect(await mugsLeft()).toBe(100 - rounds);
    expect(await market.buyer.add(mug, 100 - rounds)).toMatchObject({ __typename: 'Cart' });
  });

  test.each(WAYS)('a pending payment makes one order where it dies $when any write', async ({ lands }) => {
    const { shop, till, mug, mugsLeft, tick, ...market } = await open({ ...RESENDING, arranges: true });
    await shop.setStock({ mug: 100 }, 'till');
    const rounds = await atEachWrite({ ...market, tick }, lands, async (round, crash) => {
      const buyer = await Buyer.guest(shop);
      await buyer.add(mug);
      const payIfShown = ({ data }) => {
        const url = data?.checkout.results?.[0].outcome.url;
        if (url) till.payAtProvider(Number(url.split('/').at(-1)));
      };
      const step = (key) => buyer.checkoutReply(byRedirect(), key).then(payIfShown);
      await crash(() => step('key').then(() => step('key')));
      // An hour has passed, so a payment that the shopper was never shown has lapsed, and takes a new key.
      for (const key of ['key', 'key', 'new', 'new']) await step(key);
      expect([till.charges.length, (await buyer.orders()).length, await buyer.quantities()]).toEqual([round, 1, {}]);
    });
    expect(rounds).toBeGreaterThan(8);
    await shop.platform.jobs.work();
    await until(async () => (tick(MINUTE), (await shop.checkout.gauges())[0].values.length === 0));
    expect(await mugsLeft()).toBe(100 - rounds);
    expect(await market.buyer.add(mug, 100 - rounds)).toMatchObject({ __typename: 'Cart' });
  });

  test.each(WAYS)('a retry makes one refund where it dies $when any write', async ({ lands }) => {
    const market = await open(RESENDING);
    const { id } = await market.buy();
    const rounds = await atEachWrite(market, lands, async (round, crash) => {
      const input = { amount: 10, destination: 'credit', key: `key-${round}` };
      await crash(() => refundReply(market.shop, id, input));
      expect(await refund(market.shop, id, input)).toMatchObject({ refundState: 'SETTLED', amount: 10 });
      expect(market.till.orders[0].refunds).toHaveLength(round);
    });
    expect(rounds).toBeGreaterThan(5);
  });
}
