import { expect, test } from '@jest/globals';
import { gtinOf } from '../../../../subgraphs/catalog/model/identity.ts';
import { product } from '../../../support/Client.ts';
import { shopsOfEachTest } from '../../../support/Shop.ts';

const openShop = shopsOfEachTest();
const [UPC, EAN] = ['036000291452', '4006381333931'];

const variant = (price, fields, rest) => ({
  price,
  currencyCode: 'USD',
  customFields: Object.entries(fields).map(([name, value]) => ({ name, value })),
  ...rest,
});
const listing = (id, price, fields, { brand, ...rest } = {}) =>
  product(id, { brand, variants: [variant(price, fields, { sku: id, ...rest })] });

async function read(shop, id, selection, headers) {
  const { data, errors } = await shop.send('/graphql', { query: `{ product(id: "${id}") { ${selection} } }` }, headers);
  expect(errors).toBeUndefined();
  return data.product;
}
const offerIds = async (shop, id, headers) =>
  (await read(shop, id, 'offers { product { id } }', headers)).offers.map((offer) => offer.product.id);

test.each([
  [UPC, '00036000291452'],
  [`0${UPC}`, '00036000291452'],
  [UPC.slice(1), '00036000291452'],
  ["'4 006381 333931", '04006381333931'],
  ['96385074', '00000096385074'],
  ['0-8044-2957-X', '09780804429573'],
  ['4006381333932', undefined],
  ['0000000000000', undefined],
  ['123456789012', undefined],
  ['2012345000001', undefined],
  ['4.00638E+12', undefined],
])('the barcode %s is the GTIN %s', (barcode, gtin) => expect(gtinOf(barcode)).toBe(gtin));

test('offers are the available listings of the channel, the cheapest in its currency first', async () => {
  const shop = await openShop({ config: { currency: 'USD', rates: { EUR: 2 } } });
  await shop.upsert([listing('own', 500, { barcode: UPC }), listing('gone', 1, { barcode: UPC })]);
  await shop.upsert([listing('euro', 400, { barcode: `0${UPC}` }, { currencyCode: 'EUR' })], 'b');
  await shop.upsert(
    [listing('yen', 1, { gtin: UPC }, { currencyCode: 'JPY' }), listing('usd', 700, { upc: UPC })],
    'c',
  );
  await shop.upsert([listing('closed', 1, { barcode: UPC })], 'd');
  await shop.setStock({ gone: 0 });
  await shop.setSchedule('d', '18:00-19:00');
  expect(await offerIds(shop, 'shop:own')).toEqual(['c:usd', 'b:euro', 'c:yen']);
  expect(await offerIds(shop, 'shop:gone')).toEqual(['shop:own', 'c:usd', 'b:euro', 'c:yen']);
  await shop.write('upsertChannels', 'channels', 'ChannelInput', [{ id: 'two', storeIds: ['shop', 'b'] }]);
  expect(await offerIds(shop, 'shop:own', { 'x-channel': 'two' })).toEqual(['b:euro']);
});

test('brand and part number serve where a GTIN is missing, and a SKU or a placeholder never does', async () => {
  const shop = await openShop();
  await shop.upsert([
    listing('drill', 1, { barcode: UPC, mpn: 'DX-18' }, { brand: 'Acme', sku: 'S1' }),
    listing('same part', 2, { mpn: 'dx 18' }, { brand: 'ACME' }),
    listing('other GTIN', 3, { barcode: EAN, mpn: 'DX-18' }, { brand: 'Acme' }),
    listing('other brand', 4, { mpn: 'DX-18' }, { brand: 'Bolt' }),
    listing('same SKU', 5, { mpn: 'N/A' }, { brand: 'Acme', sku: 'S1' }),
    listing('no part', 6, { mpn: 'N/A' }, { brand: 'Acme' }),
  ]);
  expect(await offerIds(shop, 'shop:drill')).toEqual(['shop:same part']);
  expect(await offerIds(shop, 'shop:same part')).toEqual(['shop:drill', 'shop:other GTIN']);
  expect(await offerIds(shop, 'shop:no part')).toEqual([]);
});

test("an offer has only the variant that is the same thing, and a page's offers take one scan", async () => {
  const shop = await openShop();
  await shop.upsert([listing('large', 900, { barcode: UPC }), listing('small', 300, { barcode: EAN })]);
  const variants = [variant(200, { barcode: EAN }, { sku: 'S' }), variant(800, { barcode: UPC }, { sku: 'L' })];
  await shop.upsert([product('both', { variants })], 'b');
  const scan = shop.engine.scan.bind(shop.engine);
  let scans = 0;
  shop.engine.scan = (request) => (scans++, scan(request));
  const { products } = await shop.query(
    '{ products(ids: ["shop:large", "shop:small"]) { offers { variants { sku } priceRange { min } } } }',
  );
  expect(products.map(({ offers }) => offers)).toEqual([
    [{ variants: [{ sku: 'L' }], priceRange: { min: 800 } }],
    [{ variants: [{ sku: 'S' }], priceRange: { min: 200 } }],
  ]);
  expect(scans).toBe(1);
});

test('related products are available and in the channel, the most similar first, and never the same thing', async () => {
  const shop = await openShop();
  const boot = (name, rest) => product(name, { categories: [['Boots']], ...rest });
  await shop.upsert([
    boot('Leather Hiking Boot', { variants: [variant(1, { barcode: UPC })] }),
    boot('Hiking Boot in Leather', { variants: [variant(1, { barcode: UPC })] }),
    boot('Suede Hiking Boot'),
    boot('Felt Hiking Boot'),
    ...Array.from({ length: 40 }, (_, n) => boot(`Wellie${n}`)),
    product('Teapot', { categories: [['Kitchen']] }),
  ]);
  await shop.upsert([boot('Tall Leather Hiking Boot')], 'b');
  await shop.setStock({ 'Felt Hiking Boot': 0 });
  await shop.write('upsertChannels', 'channels', 'ChannelInput', [{ id: 'one', storeIds: ['shop'] }]);
  const names = async (id, headers) =>
    (await read(shop, id, 'related(first: 3) { name }', headers)).related.map(({ name }) => name);
  const wellie = expect.stringContaining('Wellie');
  expect(await names('shop:Leather Hiking Boot')).toEqual(['Tall Leather Hiking Boot', 'Suede Hiking Boot', wellie]);
  expect(await names('shop:Leather Hiking Boot', { 'x-channel': 'one' })).toEqual([
    'Suede Hiking Boot',
    wellie,
    wellie,
  ]);
  expect(await names('shop:Teapot')).toEqual([]);
  const { errors } = await shop.send('/graphql', {
    query: '{ product(id: "shop:Teapot") { related(first: -1) { id } } }',
  });
  expect(errors).toMatchObject([{ message: 'first must be from 0 to 24, not -1.' }]);
});
