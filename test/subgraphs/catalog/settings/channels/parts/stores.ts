import { expect, test } from '@jest/globals';
import { z } from 'zod';
import { definePlatform } from '../../../../../../stores/Connector.ts';
import { product } from '../../../../../support/Client.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';

export function describeStores(openShop) {
  const platform = definePlatform('empty', z.strictObject({}), () => ({ capabilities: [], async *read() {} }));
  /** No job runs, so the store's first pass has not ended. */
  const unread = (id, settings) => ({ id, platform, ...settings });

  test('a page names the failed and the successful stores, of those that it covers', async () => {
    const shop = await openShop({ config: { stores: [unread('late')], channels: [{ id: 'calm', storeIds: ['a'] }] } });
    for (const storeId of ['a', 'b']) await shop.upsert([product('p')], storeId);
    const fields = 'partial failedStores { id } successfulStores { id }';
    const coverage = (partial, failed, successful) => ({
      partial,
      failedStores: failed.map((id) => ({ id })),
      successfulStores: successful.map((id) => ({ id })),
    });
    expect(await shop.search({}, {}, fields)).toMatchObject(coverage(true, ['late'], ['a', 'b']));
    expect(await shop.search({ storeIds: ['b', 'none'] }, {}, fields)).toMatchObject(coverage(false, [], ['b']));
    expect(
      await withHeaders(shop, { 'x-channel': 'calm' }).query(`{ searchPage { ... on ProductPage { ${fields} } } }`),
    ).toEqual({
      searchPage: coverage(false, [], ['a']),
    });
  });

  test('an image’s path gets its store’s prefix when it is read', async () => {
    const shop = await openShop({
      config: { stores: [unread('shop', { imageUrlPrefix: 'https://cdn.example/img/' })] },
    });
    const urls = ['/a.png', 'b/c.png', 'HTTPS://own.example/d.png', '//own.example/e.png'];
    const pictured = product('p', {
      images: urls.map((url) => ({ url })),
      variants: [{ price: 1, currencyCode: 'USD', image: { url: 'v.png' } }],
    });
    for (const storeId of ['shop', 'plain']) await shop.upsert([pictured], storeId);
    const [a, c, v] = ['a', 'b/c', 'v'].map((name) => `https://cdn.example/img/${name}.png`);
    expect(
      await shop.query(`{
        product(id: "shop:p") { imageUrl images { url } variants { image { url } } }
        plain: product(id: "plain:p") { imageUrl }
        cursorSearch(input: { sort: { name: DESC }, take: 1 }) { items { productAsset { preview } productVariantAsset { preview } } }
      }`),
    ).toEqual({
      product: {
        imageUrl: a,
        images: [a, c, ...urls.slice(2)].map((url) => ({ url })),
        variants: [{ image: { url: v } }],
      },
      plain: { imageUrl: '/a.png' },
      cursorSearch: { items: [{ productAsset: { preview: a }, productVariantAsset: { preview: v } }] },
    });
  });
}
