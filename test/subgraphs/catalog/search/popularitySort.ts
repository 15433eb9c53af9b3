import { expect, test } from '@jest/globals';
import { askPeer } from '../../../../platform/subgraph/askPeer.ts';
import { SetProductScoresDocument } from '../../../../subgraphs/checkout/generated/catalog.ts';
import { Client, idsOf, product } from '../../../support/Client.ts';
import { until } from '../../../support/until.ts';

const sort = { sort: 'POPULARITY' };
const IDS = Array.from({ length: 24 }, (_, i) => `p${i}`);

/** `openShop` opens one on the engine under test. */
export function popularitySort(openShop) {
  /** Takes the scores by channel of each product. */
  const score = (shop, byProduct) =>
    askPeer(shop.catalog.subgraph, SetProductScoresDocument, {
      products: Object.entries(byProduct).map(([id, scores]) => ({
        id: `shop:${id}`,
        scores: Object.entries(scores).map(([channelId, score]) => ({ channelId, score })),
      })),
    });
  const comesTo = (client, ids) => until(async () => (await client.walk(sort, 2)).join() === ids.join());

  test("each channel has its own order, in which a store's figure stands for a product without orders", async () => {
    const shop = await openShop({ config: { channels: [{ id: 'north.1', storeIds: ['shop'] }] } });
    const north = Object.assign(new Client(), {
      send: (url, body) => shop.send(url, body, { 'x-channel': 'north.1' }),
    });
    await shop.upsert([product('a'), product('b', { popularity: 500 }), product('c', { popularity: 1 })]);
    await comesTo(north, ['b', 'c', 'a']);
    await score(shop, { a: { default: 1000, 'north.1': 300 }, c: { 'north.1': 1000 }, gone: { default: 5 } });
    await comesTo(shop, ['a', 'b', 'c']);
    await comesTo(north, ['c', 'b', 'a']);
    const { products } = await north.query('{ products(ids: ["shop:c", "shop:b", "shop:a"]) { popularityScore } }');
    expect(products.map(({ popularityScore }) => popularityScore)).toEqual([1000, 500, 300]);
  });

  test('a walk keeps its order in both directions, though every score changes under it', async () => {
    const shop = await openShop();
    await shop.upsert(IDS.map((id, i) => product(id, { popularity: i % 3 })));
    // Scored and unscored products tie, and each round moves some from one lane to the other.
    const round = (n) =>
      score(shop, Object.fromEntries(IDS.map((id, i) => [id, (i + n) % 2 ? {} : { default: 1 + ((i * n) % 4) }])));
    await round(1);
    await score(shop, { p0: { default: 1000 } });
    await until(async () => idsOf(await shop.search(sort))[0] === 'p0');
    const order = await shop.walk(sort);
    expect(order.toSorted()).toEqual(IDS.toSorted());

    let page = await shop.search(sort, { first: 5 });
    const walked = idsOf(page);
    for (let n = 2; page.pageInfo.hasNextPage; n++) {
      await round(n);
      page = await shop.search(sort, { first: 5, after: page.pageInfo.endCursor });
      walked.push(...idsOf(page));
    }
    expect(walked).toEqual(order);
    expect(idsOf(await shop.search(sort, { last: 7, before: page.pageInfo.startCursor }))).toEqual(order.slice(13, 20));
  });

  test('a product can have a score in every one of 1,000 channels', async () => {
    const shop = await openShop();
    await shop.upsert([product('a'), product('b', { popularity: 1 })]);
    await score(shop, { a: Object.fromEntries([...Array(1000).keys(), 'default'].map((id) => [id, 2])) });
    await comesTo(shop, ['a', 'b']);
  });
}
