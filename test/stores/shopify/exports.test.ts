import { expect, test } from '@jest/globals';
import { readExport } from '../readExport.ts';

test.each([
  'Handle,Title,Body (HTML),Type,Status,Option1 Name,Option1 Value,Variant SKU,Variant Price,Variant Compare At Price,Variant Inventory Tracker,Variant Inventory Qty,Variant Inventory Policy,Image Src,Image Position,Image Alt Text',
  'URL handle,Title,Description,Type,Status,Option1 name,Option1 value,SKU,Price,Compare-at price,Inventory tracker,Inventory quantity,Continue selling when out of stock,Product image URL,Image position,Image alt text',
])('CSV rows of a handle make a product, in any order, under %s', async (header) => {
  const { format, products, stock, problems } = await readExport([
    header,
    'tee,,,,,,,,,,,,,https://a.example/2.jpg,2,Back',
    "tee,Tee,<p>Soft</p>,Shirt,active,Size,S,'007,10,12,shopify,4,deny,https://a.example/1.jpg,1,Front",
    'mug,Mug,,,draft,Title,Default Title,,0,0,,0,deny,,,',
    'tee,,,,,,M,,11,,shopify,0,continue,,,',
    'tee,,,,,,L,,,,shopify,0,deny,,,',
  ]);
  expect([format, stock]).toEqual(['shopify-csv', [{ quantity: 4 }, {}, {}]]);
  expect(problems).toEqual([{ line: 6, externalId: 'tee', message: 'the price is blank' }]);
  expect(products).toMatchObject([
    {
      descriptionHtml: '<p>Soft</p>',
      categories: [['Shirt']],
      images: [{ altText: 'Front' }, { altText: 'Back' }],
      variants: [{ sku: '007', price: 1000, compareAtPrice: 1200 }, { options: [{ name: 'Size', value: 'M' }] }],
    },
    { published: false, variants: [{ price: 0, compareAtPrice: undefined, options: [] }] },
  ]);
});

const mug = (id, variant = {}, more = {}) => ({
  id,
  title: 'Mug',
  handle: `mug-${id}`,
  variants: [{ id, price: '4.20', ...variant }],
  ...more,
});

test.each([
  ['a reply', (a, b) => JSON.stringify({ products: [a, b] }, null, 2)],
  ['a bare list', (a, b) => JSON.stringify([a, b])],
  ['saved pages that overlap', (a, b) => JSON.stringify({ products: [a] }) + JSON.stringify({ products: [a, b] })],
  ['JSON Lines', (a, b) => `${JSON.stringify(a)}\n${JSON.stringify(b)}\n`],
])('JSON is read as %s', async (_, write) => {
  const { format, ids, prices } = await readExport(write(mug(1), mug(2)));
  expect([format, ids, prices]).toEqual(['shopify-json', ['1', '2'], [420, 420]]);
});

test('JSON gives stock, drafts, options, images and dates', async () => {
  const more = {
    published_at: null,
    tags: 'a, b',
    updated_at: '2026-01-01T02:00:00+02:00',
    options: [{ name: 'Color' }],
    images: [{ id: 9, src: '//a.example/1.jpg', alt: null }],
  };
  const { products, stock } = await readExport(
    JSON.stringify([
      mug(1, { available: false, option1: 'Red', image_id: 9 }, more),
      mug(2, { inventory_management: 'shopify', inventory_quantity: 7 }),
      mug(3, { inventory_management: null, inventory_quantity: 0 }),
      mug(4),
    ]),
  );
  expect(stock).toEqual([{ quantity: 0 }, { quantity: 7 }, {}, undefined]);
  expect(products[0]).toMatchObject({
    published: false,
    updatedAt: '2026-01-01T00:00:00.000Z',
    facetValues: [{ name: 'a' }, { name: 'b' }],
    variants: [{ options: [{ name: 'Color', value: 'Red' }], image: { url: 'https://a.example/1.jpg' } }],
  });
});

test('a bad JSON record is reported with the line that it starts on', async () => {
  const records = [mug(1), mug(2, { price: null }), null].map((record) => JSON.stringify(record));
  const { ids, problems } = await readExport(`[\n${records.join(',\n')}\n]`);
  expect(ids).toEqual(['1']);
  expect(problems).toMatchObject([{ line: 3, externalId: '2', message: 'the price is blank' }, { line: 4 }]);
});

const page = JSON.stringify({ products: [mug(1), mug(2)] });

test.each([
  ['it was cut off', page.slice(0, -2)],
  ['something other than a list of products on line 2', `${page}\n{"errors":"Throttled"}`],
  ['is not valid JSON on line 2', `${page}\n<html>`],
  ['is nested over 100 levels', '['.repeat(200)],
  ['holds neither', '{"errors":"Not Found"}'],
])('JSON is refused: %s', async (reason, content) => {
  await expect(readExport(content)).rejects.toThrow(reason);
});

test.each([
  ['7000.0', [{ name: 'grams', value: '7000' }]],
  ['"7,000"', [{ name: 'grams', value: '7,000' }]],
  ['0', []],
])('a weight of %s is not lost', async (grams, customFields) => {
  const { products } = await readExport(['Handle,Title,Variant Price,Variant Grams', `mug,Mug,4.20,${grams}`]);
  expect(products[0].variants[0].customFields).toMatchObject(customFields);
});

test('a product is filed under both its category and its type', async () => {
  const { products } = await readExport([
    'Handle,Title,Product Category,Type,Variant Price',
    'a,A,Apparel > Dresses,Gowns,5',
  ]);
  expect(products[0].categories).toEqual([['Apparel', 'Dresses'], ['Gowns']]);
});

test("a bulk query's lines are gathered under their products", async () => {
  const gid = (path) => `gid://shopify/${path}`;
  const sale = { id: gid('Collection/9'), title: 'Sale' };
  const lines = [
    { id: gid('Product/1'), title: 'Mug', status: 'ACTIVE', tags: ['items'] },
    { id: gid('Product/2'), title: 'Jug', status: 'ACTIVE', publishedAt: null },
    {
      id: gid('ProductVariant/3'),
      price: '12.00',
      compareAtPrice: '15.00',
      inventoryQuantity: 4,
      __parentId: gid('Product/1'),
    },
    { id: gid('ProductVariant/4'), price: '1O', __parentId: gid('Product/1') },
    { id: gid('ProductVariant/5'), price: '9.00', availableForSale: false, __parentId: gid('Product/2') },
    { image: { url: 'https://cdn.example/mug.jpg' }, __parentId: gid('Product/1') },
    { namespace: 'custom', key: 'cost', value: '3', __parentId: gid('Product/1') },
    { ...sale, __parentId: gid('Product/1') },
    { ...sale, __parentId: gid('Product/2') },
  ];
  expect(await readExport(lines.map((line) => JSON.stringify(line)))).toMatchObject({
    format: 'shopify-bulk',
    products: [
      {
        externalId: '1',
        published: true,
        categories: [['Sale']],
        images: [{ url: 'https://cdn.example/mug.jpg' }],
        customFields: [{ name: 'custom.cost', public: false }],
        variants: [{ externalId: '3', price: 1200, compareAtPrice: 1500, stock: { quantity: 4 } }],
      },
      { published: false, variants: [{ stock: { quantity: 0 } }] },
    ],
    unread: [{ externalId: '4' }],
  });
});

test('a type makes no second collection of the category that holds all its products', async () => {
  const { products } = await readExport([
    'Handle,Title,Product Category,Type,Variant Price',
    'cap,Cap,Clothing > Accessories,Accessory,1',
    'gown,Gown,Clothing > Dresses,Dress,1',
    'slip,Slip,,Dress,1',
  ]);
  expect(products.map(({ categories }) => categories)).toEqual([
    [['Clothing', 'Accessories']],
    [['Clothing', 'Dresses'], ['Dress']],
    [['Dress']],
  ]);
});
