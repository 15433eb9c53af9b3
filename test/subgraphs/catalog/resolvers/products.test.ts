import { describe, expect, test } from '@jest/globals';
import { DAY } from '../../../../platform/time.ts';
import { decodeRecord } from '../../../../subgraphs/catalog/model/storedRecord.ts';
import { product } from '../../../support/Client.ts';
import { NOON, shopsOfEachTest } from '../../../support/Shop.ts';

const openShop = shopsOfEachTest();
const usd = (rest) => ({ price: 100, currencyCode: 'USD', ...rest });
const read = async (shop, id, selection) =>
  (await shop.query(`query($id: ID!) { product(id: $id) { ${selection} } }`, { id })).product;

test('a product page needs one query', async () => {
  const shop = await openShop();
  await shop.admin('mutation { upsertStores(stores: [{ id: "shop", name: "The Shop" }]) { __typename } }');
  await shop.upsert([
    product('42', {
      name: 'Wool Coat',
      brand: 'Fjell',
      url: 'https://shop.example/coat',
      descriptionHtml: '<p onclick="steal()">Warm &amp; <b>dry</b></p><script>steal()</script>',
      images: [{ url: 'https://shop.example/coat.jpg', altText: 'From the front' }],
      categories: [['Men', 'Coats']],
      attributes: [{ name: 'Material', value: 'Wool' }],
      customFields: [{ name: 'care', value: 'Dry clean' }],
      translations: [{ languageCode: 'de', name: 'Wollmantel' }],
      updatedAt: '2030-01-01T01:00:00+01:00',
      variants: [
        usd({
          price: 5_000_000_000,
          compareAtPrice: 6_000_000_000,
          options: [{ name: 'Size', value: 'M' }],
          image: { url: '/m.jpg' },
        }),
      ],
    }),
  ]);
  const page = await read(
    shop,
    'shop:42',
    `slug url description descriptionHtml imageUrl images { altText } store { name } merchant { id name isOpen }
     attributes { name value } customFields { name value } collections { breadcrumbs { name } } facetValues { id name }
     translations { name slug description } createdAt updatedAt availability { available }
     variants { name price compareAtPrice options { name value } image { url } inStock product { name } }`,
  );
  expect(page).toEqual({
    slug: 'wool-coat',
    url: 'https://shop.example/coat',
    description: 'Warm & dry',
    descriptionHtml: '<p>Warm &amp; <b>dry</b></p>',
    imageUrl: 'https://shop.example/coat.jpg',
    images: [{ altText: 'From the front' }],
    store: { name: 'The Shop' },
    merchant: { id: 'shop', name: 'The Shop', isOpen: true },
    attributes: [{ name: 'Material', value: 'Wool' }],
    customFields: [{ name: 'care', value: 'Dry clean' }],
    collections: [{ breadcrumbs: [{ name: 'Men' }, { name: 'Coats' }] }],
    facetValues: [
      { id: 'brand:fjell', name: 'Fjell' },
      { id: 'size:m', name: 'M' },
    ],
    translations: [{ name: 'Wollmantel', slug: 'wollmantel', description: 'Warm & dry' }],
    createdAt: '2030-06-03T12:00:00.000Z',
    updatedAt: '2030-01-01T00:00:00.000Z',
    availability: { available: true },
    variants: [
      {
        name: 'M',
        price: 5e9,
        compareAtPrice: 6e9,
        options: [{ name: 'Size', value: 'M' }],
        image: { url: '/m.jpg' },
        inStock: true,
        product: { name: 'Wool Coat' },
      },
    ],
  });
});

test('plain text stays text in descriptionHtml', async () => {
  const shop = await openShop();
  await shop.upsert([product('1', { description: '<img src=x onerror=alert(1)>' })]);
  expect((await read(shop, 'shop:1', 'descriptionHtml')).descriptionHtml).toContain(
    '&lt;img src=x onerror=alert(1)&gt;',
  );
});

test('products come in the order asked for, with null for a draft and for one that is not there', async () => {
  const shop = await openShop();
  await shop.upsert([product('a'), product('b'), product('draft', { published: false })]);
  expect(await shop.query('{ products(ids: ["shop:b", "nowhere", "shop:draft", "shop:a"]) { name } }')).toEqual({
    products: [{ name: 'b' }, null, null, { name: 'a' }],
  });
  expect(await shop.admin('{ externalIds(storeId: "shop", after: "a") }')).toEqual({ externalIds: ['b', 'draft'] });
});

describe('a batch', () => {
  test('answers for each entry in order, and a bad one stops no other', async () => {
    const shop = await openShop();
    const results = await shop.write(
      'upsertProducts',
      'products',
      'ProductInput',
      [
        product('negative', { price: -1 }),
        product('good', { price: 0, brand: null }),
        product('money', { currencyCode: 'DOLLARS' }),
        product('none', { variants: [] }),
        product('link', { url: ' JaVa\tScript:alert(1)' }),
        product('mixed', { variants: [usd(), usd({ currencyCode: 'EUR' })] }),
        product('blank', { name: '  ' }),
        product('dollars', { price: 19.99 }),
        product('date', { createdAt: '2024-01-02 10:00:00' }),
      ],
      'shop',
    );
    expect(results.map((result) => result.id ?? result.message)).toEqual([
      'variants.0.price: must not be negative',
      'shop:good',
      'variants.0.currencyCode: "DOLLARS" is not an ISO 4217 currency code, such as USD',
      'variants: a product needs at least one variant',
      'url: must be an http or https URL',
      'variants: must all have the same currency',
      'name: must not be empty',
      'variants.0.price: must be a whole number of minor units, such as 1999 for 19.99',
      'createdAt: must be ISO 8601 with an offset, such as 2030-01-31T19:30:00+01:00',
    ]);
    expect(await shop.walk()).toEqual(['good']);
  });

  test('names a bad store id', async () => {
    const shop = await openShop();
    expect(await shop.write('upsertProducts', 'products', 'ProductInput', [product('a')], 'a:b')).toMatchObject([
      { field: 'storeId' },
    ]);
  });

  test('of more than 1,000 is refused whole', async () => {
    const shop = await openShop();
    const mutation = 'mutation($ids: [String!]!) { deleteProducts(storeId: "shop", externalIds: $ids) { __typename } }';
    const reply = await shop.adminReply(mutation, { ids: Array(1001).fill('a') });
    expect(reply.errors).toMatchObject([{ message: 'externalIds: a batch holds 1000 entries at most, not 1001' }]);
  });

  test('that names a product twice keeps the later entry', async () => {
    const shop = await openShop();
    await shop.upsert([product('a', { name: 'First' }), product('a', { name: 'Second' })]);
    expect(await read(shop, 'shop:a', 'name')).toEqual({ name: 'Second' });
  });
});

describe('writing a product again', () => {
  test('changes nothing where it is the same', async () => {
    const shop = await openShop();
    await shop.upsert([product('a')]);
    const snapshot = await shop.engine.snapshot();
    shop.now += DAY;
    expect(await shop.upsert([product('a')])).toMatchObject([{ changed: false }]);
    expect(await shop.engine.snapshot()).toBe(snapshot);
    expect(await shop.remove(['never'])).toMatchObject([{ id: 'shop:never', changed: false }]);
  });

  test('keeps its stock and the day that it was first seen', async () => {
    const shop = await openShop();
    await shop.upsert([product('a')]);
    await shop.setStock({ a: 0 });
    shop.now += DAY;
    await shop.upsert([product('a', { price: 5 })]);
    expect(await read(shop, 'shop:a', 'createdAt updatedAt variants { inStock }')).toEqual({
      createdAt: new Date(NOON).toISOString(),
      updatedAt: new Date(NOON + DAY).toISOString(),
      variants: [{ inStock: false }],
    });
  });

  test('keeps its variants’ ids through a new order and new SKUs, and tells twins apart', async () => {
    const shop = await openShop();
    const ids = async (variants) => {
      await shop.upsert([product('a', { variants: variants.map(usd) })]);
      return (await read(shop, 'shop:a', 'variants { id }')).variants.map(({ id }) => id);
    };
    const options = [
      { name: 'Size', value: 'M' },
      { name: 'Color', value: 'Red' },
    ];
    const first = await ids([{ externalId: '7', sku: 'x' }, { options, sku: 'y' }, { sku: 'z' }, { sku: 'z' }]);
    expect(new Set(first).size).toBe(4);
    const second = await ids([{ sku: 'z' }, { options: options.toReversed(), sku: 'new' }, { externalId: '7' }]);
    expect(second).toEqual([first[2], first[1], first[0]]);
  });

  test('without its only variant in stock takes it out of the search', async () => {
    const shop = await openShop();
    await shop.upsert([product('a', { variants: [usd({ sku: 's' }), usd({ sku: 'm' })] })]);
    await shop.setStock({ s: 0 });
    await shop.upsert([product('a', { variants: [usd({ sku: 's' })] })]);
    expect(await shop.search({}, {}, 'totalCount')).toMatchObject({ nodes: [], totalCount: 0 });
    expect(await read(shop, 'shop:a', 'availability { inStock }')).toEqual({ availability: { inStock: false } });
  });
});

test('the card of a product with many variants follows their stock, sales and images', async () => {
  const shop = await openShop();
  const variants = Array.from({ length: 40 }, (_, n) =>
    usd({ sku: `s${n}`, price: 100 * (1 + (n >> 1)), options: [{ name: 'Size', value: `${n}` }] }),
  );
  variants[7].image = { url: 'https://shop.example/7.jpg' };
  variants[39].scheduledPrices = [{ startsAt: new Date(NOON + DAY).toISOString(), price: 50 }];
  await shop.upsert([product('rug', { name: 'Rug\n,"variants":', variants })]);
  await shop.setStock({ s0: 0, s1: 0, s2: 0 });
  const RANGE = 'priceRange { min max }';
  const card = async (more = '') =>
    (await shop.search({}, {}, `edges { ${RANGE} node { imageUrl ${RANGE} } ${more} }`)).edges;
  const node = { imageUrl: 'https://shop.example/7.jpg', priceRange: { min: 100, max: 2000 } };
  expect(await card()).toEqual([{ priceRange: { min: 200, max: 2000 }, node }]);
  shop.now += DAY;
  const [{ priceRange, matchedVariants }] = await card('matchedVariants { sku }');
  expect(priceRange).toEqual({ min: 50, max: 2000 });
  expect(matchedVariants).toEqual(variants.slice(3).map(({ sku }) => ({ sku })));

  const [stored] = await shop.engine.records(['shop:rug']);
  expect(decodeRecord(stored).variants).toHaveLength(40);
  await shop.setStock(Object.fromEntries(variants.map(({ sku }) => [sku, 0])));
  expect(await card()).toEqual([]);
});
