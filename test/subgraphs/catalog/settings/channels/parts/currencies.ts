import { expect, test } from '@jest/globals';
import { product } from '../../../../../support/Client.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';
import { checkPagingPromises } from '../../../search/pagingPromises.ts';
import { putChannels } from './managing.ts';

const variant = (sku, price, euros) => ({
  sku,
  price,
  currencyCode: 'USD',
  prices: euros && [{ price: euros, compareAtPrice: 2 * euros, currencyCode: 'EUR' }],
});
const RANGE = 'priceRange { min max currencyCode }';

export function describeCurrencies(openShop) {
  const RATED = { currency: 'USD', rates: { EUR: 2, JPY: 0.01 } };

  /** The channel is made after the products, and no job runs: nothing waits for a rewrite. */
  async function priced(config, currency = 'EUR') {
    const shop = await openShop({ config });
    await shop.upsert([
      product('own', { variants: [variant('own', 100, 900)] }),
      product('dollars', { price: 1000 }),
      product('mixed', { variants: [variant('m1', 5000, 300), variant('m2', 1200)] }),
      product('euros', { price: 501, currencyCode: 'EUR' }),
    ]);
    await putChannels(shop, { id: 'abroad', storeIds: ['shop'], currency });
    return { shop, channel: withHeaders(shop, { 'x-channel': 'abroad' }) };
  }

  test('a variant shows its own price in the channel’s currency, else its main one, and lists them all', async () => {
    const { shop, channel } = await priced(RATED);
    const query = `{ product(id: "shop:mixed") { ${RANGE} variants { price compareAtPrice currencyCode prices { price currencyCode } } } }`;
    const prices = [
      { price: 5000, currencyCode: 'USD' },
      { price: 300, currencyCode: 'EUR' },
    ];
    expect((await channel.query(query)).product).toEqual({
      priceRange: { min: 300, max: 600, currencyCode: 'EUR' },
      variants: [
        { price: 300, compareAtPrice: 600, currencyCode: 'EUR', prices },
        { price: 1200, compareAtPrice: null, currencyCode: 'USD', prices: [{ price: 1200, currencyCode: 'USD' }] },
      ],
    });
    expect((await shop.query(query)).product.priceRange).toEqual({ min: 1200, max: 5000, currencyCode: 'USD' });
  });

  test('sort, filter and range use that price, else the rates', async () => {
    const { shop, channel } = await priced(RATED);
    expect(await channel.walk({ sort: 'PRICE_ASC' }, 1)).toEqual(['mixed', 'dollars', 'euros', 'own']);
    expect(await shop.walk({ sort: 'PRICE_ASC' }, 1)).toEqual(['own', 'dollars', 'euros', 'mixed']);
    expect(
      await channel.search(
        { price: { min: 500, max: 600 }, sort: 'PRICE_DESC' },
        {},
        `totalCount ${RANGE} edges { matchedVariants { sku } }`,
      ),
    ).toMatchObject({
      edges: ['m2', 'euros', 'dollars'].map((sku) => ({ matchedVariants: [{ sku }] })),
      totalCount: 3,
      priceRange: { min: 300, max: 900, currencyCode: 'EUR' },
    });
  });

  test('a currency that no product has is reached by the rates, in its own minor unit', async () => {
    const { channel } = await priced(RATED, 'JPY');
    expect(await channel.search({ price: { min: 1000, max: 1001 } }, {}, RANGE)).toMatchObject({
      nodes: [{ externalId: 'dollars' }],
      priceRange: { min: 100, max: 5000, currencyCode: 'JPY' },
    });
  });

  test('the config’s currency takes a variant’s own price too', async () => {
    const { shop } = await priced({ currency: 'EUR', rates: { USD: 0.5 } });
    expect(await shop.walk({ sort: 'PRICE_ASC' })).toEqual(['mixed', 'dollars', 'euros', 'own']);
  });

  test('own prices need no rate, and a product with neither is named as the fault', async () => {
    const { shop, channel } = await priced({ currency: 'USD' });
    expect((await channel.search({ sort: 'PRICE_ASC' })).message).toContain('there is no rate for EUR');
    await shop.remove(['dollars', 'mixed']);
    expect(await channel.search({ sort: 'PRICE_ASC', price: { min: 1 } }, {}, RANGE)).toMatchObject({
      nodes: [{ externalId: 'euros' }, { externalId: 'own' }],
      priceRange: { min: 501, max: 900, currencyCode: 'EUR' },
    });
  });

  test('products that share an unrated currency are ranged in it, and bounds in another are refused', async () => {
    const shop = await openShop({
      config: { ...RATED, channels: [{ id: 'eu', storeIds: ['shop'], currency: 'EUR' }] },
    });
    await shop.upsert([product('a', { price: 701, currencyCode: 'CHF' })]);
    const channel = withHeaders(shop, { 'x-channel': 'eu' });
    expect((await channel.search({ sort: 'PRICE_ASC' }, {}, RANGE)).priceRange).toEqual({
      min: 701,
      max: 701,
      currencyCode: 'CHF',
    });
    expect(await channel.search({ price: { max: 1 } })).toMatchObject({
      field: 'price',
      message: expect.stringContaining('no rate for CHF'),
    });
  });

  test('the paging promises hold in a language and a currency that only some products have', async () => {
    const shop = await openShop({ config: RATED });
    await putChannels(shop, {
      id: 'eu',
      storeIds: Array.from({ length: 250 }, (_, i) => `store${i}`),
      currency: 'EUR',
      languages: ['de'],
    });
    await checkPagingPromises(withHeaders(shop, { 'x-channel': 'eu', 'accept-language': 'de-CH' }), 40, (input) => {
      const n = Number(input.externalId.slice(1));
      const languageCode = [undefined, 'de', 'de-CH'][n % 3];
      return {
        ...input,
        ...(languageCode && { name: `Main ${n % 2}`, translations: [{ languageCode, name: input.name }] }),
        variants: input.variants.map(({ price, scheduledPrices, ...rest }) =>
          (n + rest.sku.charCodeAt(rest.sku.length - 1)) % 4 === 0
            ? { ...rest, price: 7, prices: [{ price, scheduledPrices, currencyCode: 'EUR' }] }
            : {
                ...rest,
                price: 2 * price,
                scheduledPrices: scheduledPrices?.map((one) => ({ ...one, price: 2 * one.price })),
              },
        ),
      };
    });
  }, 240_000);
}
