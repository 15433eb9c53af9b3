import { expect, test } from '@jest/globals';
import { z } from 'zod';
import { Unavailable } from '../../../../platform/errors.ts';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { definePlatform } from '../../../../stores/Connector.ts';
import { product } from '../../../support/Client.ts';
import { until } from '../../../support/until.ts';
import { Buyer, variantOf } from '../Buyer.ts';
import { paying } from '../Market.ts';
import { gate, MemorySeller } from '../MemorySeller.ts';

const STATUS = 'state finishedAt nextRunAt orders products warnings error';
const CATALOG = {
  mug: ['Kitchen', 'Cups'],
  cup: ['Kitchen', 'Cups'],
  pan: ['Kitchen', 'Pans'],
  hat: ['Hats'],
};
const NORTH = { 'x-channel': 'north' };

export function popularity(openShop) {
  /** The history of the store `till` has the orders that came through Storeweave, and those of `sell`. */
  async function open(options = {}) {
    const till = new MemorySeller('till');
    const history = { own: [], before: async () => {} };
    const platform = definePlatform('memory', z.strictObject({}), (_, context) => ({
      ...till.platform.settings.parse({})(context),
      capabilities: ['ORDER_HISTORY'],
      async *sales(since) {
        await history.before(context);
        yield* history.own.filter(({ at }) => at >= since);
        if (shop.now - opened < 365 * DAY) yield* till.orders.map(({ id, lines }) => ({ orderId: id, lines }));
      },
    }));
    const channels = [
      { id: 'north', storeIds: ['till'] },
      { id: 'south', storeIds: ['other'] },
    ];
    const shop = await openShop({ ...options, config: { channels, stores: [{ ...till.config, platform }] } });
    const opened = shop.now;
    await shop.upsert(
      Object.entries(CATALOG).map(([id, path]) => product(id, { categories: [path] })),
      'till',
    );
    await shop.upsert([product('wok', { categories: [CATALOG.pan] })], 'other');
    await shop.platform.jobs.work();

    const status = async () => (await shop.admin(`{ popularityStatus { ${STATUS} } }`)).popularityStatus;
    const comesTo = (state) => until(() => status().then((now) => now.state === state && now));
    const request = () => shop.admin('mutation { recalculatePopularity { state } }');
    return {
      ...{ shop, till, history, status, comesTo, request },
      recalculate: () => request().then(() => comesTo('IDLE')),
      sell(productId, quantity, at = shop.now) {
        history.own.push({ orderId: `own-${history.own.length}`, lines: [{ productId, quantity }], at });
      },
      async buy(id, quantity, headers = {}) {
        const buyer = await Buyer.guest(shop, headers);
        await buyer.add(await variantOf(shop, `till:${id}`), quantity);
        const { till: order } = await buyer.checkout(paying(quantity));
        return () => buyer.order(order.id);
      },
    };
  }

  /** Those above 0, of products and of collections. */
  async function scoresOf(shop, headers = {}) {
    const ids = JSON.stringify(Object.keys(CATALOG).map((id) => `till:${id}`));
    const query = `{ products(ids: ${ids}) { name popularityScore } collections { name popularityScore } }`;
    const { products, collections } = (await shop.send('/graphql', { query }, headers)).data;
    const scored = [...products, ...collections].filter((one) => one?.popularityScore > 0);
    return Object.fromEntries(scored.map(({ name, popularityScore }) => [name, popularityScore]));
  }

  test("an order counts once, in its channel, and a store's own in every channel that holds it", async () => {
    const { shop, buy, sell, recalculate } = await open();
    await buy('mug', 8);
    await buy('hat', 5, NORTH);
    sell('pan', 2);
    sell('cup', 2);
    expect(await recalculate()).toMatchObject({ orders: 4, products: 4, warnings: [], error: null });
    expect(await scoresOf(shop)).toEqual({ mug: 1000, cup: 250, pan: 250, Cups: 1000, Pans: 200, Kitchen: 1200 });
    const inNorth = { hat: 1000, cup: 400, pan: 400, Hats: 1000, Cups: 400, Pans: 400, Kitchen: 800 };
    expect(await scoresOf(shop, NORTH)).toEqual(inNorth);
    expect(await scoresOf(shop, { 'x-channel': 'south' })).toEqual({});
    expect((await shop.walk({ sort: 'POPULARITY' }, 2))[0]).toBe('mug');
  });

  test('what is cancelled, unpaid, gone or older than a year does not count, and one sale is never 0', async () => {
    const { shop, till, buy, sell, recalculate } = await open();
    for (const [index, state] of ['CANCELLED', 'AWAITING_PAYMENT'].entries()) {
      const read = await buy('mug', 9);
      till.orders[index].state = state;
      shop.now += MINUTE;
      await read();
    }
    sell('deleted', 1e6);
    sell('cup', 1e6, shop.now - 366 * DAY);
    sell('hat', 5000, shop.now - 364 * DAY);
    sell('pan', 1);
    await recalculate();
    expect(await scoresOf(shop)).toEqual({ hat: 1000, pan: 1, Hats: 1000, Pans: 1, Kitchen: 1 });

    await buy('cup', 1);
    shop.now += 367 * DAY;
    await recalculate();
    expect(await scoresOf(shop)).toEqual({});
  });

  test('a score outlasts a change to its product, and is in a backup', async () => {
    const { shop, sell, recalculate } = await open();
    sell('pan', 3);
    await recalculate();
    await shop.upsert([product('pan', { price: 5, categories: [CATALOG.pan] })], 'till');
    const copy = await openShop();
    await copy.catalog.restore(shop.catalog.backup());
    await copy.admin('mutation { reconcile { products } reopenUnknown { products } }');
    for (const one of [shop, copy]) {
      expect(await scoresOf(one)).toEqual({ pan: 1000, Pans: 1000, Kitchen: 1000 });
      expect((await one.walk({ sort: 'POPULARITY' }))[0]).toBe('pan');
    }
  });

  test('a store that is down keeps its scores, and is named without its secret', async () => {
    const { shop, history, sell, recalculate } = await open({ env: { KEY: 'hush-hush' } });
    sell('hat', 3);
    await recalculate();
    history.before = ({ secrets }) => Promise.reject(new Error(`${secrets.read({ env: 'KEY' })} is refused`));
    expect((await recalculate()).warnings).toEqual(['till: [secret] is refused']);
    expect(await scoresOf(shop)).toEqual({ hat: 1000, Hats: 1000 });
  });

  test('it runs by itself after half an hour, and then every week', async () => {
    const { shop, sell, status, comesTo } = await open();
    sell('hat', 1);
    const started = shop.now;
    expect(Date.parse(await until(async () => (await status()).nextRunAt))).toBe(started + 30 * MINUTE);
    shop.now += HOUR;
    await until(async () => (await scoresOf(shop)).hat);
    expect(Date.parse((await comesTo('IDLE')).nextRunAt)).toBe(started + HOUR + 7 * DAY);
    sell('cup', 1);
    shop.now += 7 * DAY;
    await until(async () => (await scoresOf(shop)).cup);
  });

  test('its next run does not wait for a clock that has stepped back', async () => {
    const { shop, sell, status } = await open();
    sell('hat', 1, shop.now - 2 * DAY);
    await until(async () => (await status()).nextRunAt);
    shop.now -= DAY;
    await until(async () => (await scoresOf(shop)).hat);
    expect(Date.parse((await status()).nextRunAt)).toBe(shop.now + 7 * DAY);
  });

  test('a request during a run gets a run of its own, and one that breaks off is tried again', async () => {
    let isDown = false;
    const peer = (subgraph) => ({
      ...subgraph,
      execute: (request, caller) =>
        isDown && request.query.includes('setProductScores')
          ? Promise.reject(new Unavailable('The catalog'))
          : subgraph.execute(request, caller),
    });
    const { shop, history, buy, request, status, comesTo } = await open({ peer });
    const reading = gate();
    history.before = () => reading.pass();
    await request();
    await reading.reached;
    await comesTo('RUNNING');
    await buy('mug', 1, NORTH);
    await request();
    isDown = true;
    reading.open();
    expect((await comesTo('FAILED')).error).toBe('The catalog cannot be reached. Try again shortly.');
    isDown = false;
    // The retry is timed from when the failure is recorded, which can be after it shows.
    await until(async () => {
      shop.now += MINUTE;
      return (await status()).state === 'IDLE';
    });
    expect([(await scoresOf(shop, NORTH)).mug, await scoresOf(shop)]).toEqual([1000, {}]);
  });
}
