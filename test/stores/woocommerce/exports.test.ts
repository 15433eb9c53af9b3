import { expect, test } from '@jest/globals';
import { readExport } from '../readExport.ts';

test.each([
  'ID,Type,SKU,Name,Published,In stock?,Stock,Regular price,Categories,Parent,Attribute 1 name,Attribute 1 value(s),Meta: care,Meta: _cost',
  'ID,Typ,Artikelnummer,Name,Veröffentlicht,Vorrätig?,Lager,Regulärer Preis,Kategorien,Übergeordnetes Produkt,Attribut 1 Name,Attribut 1 Wert(e),Meta: care,Meta: _cost',
])('variations find their parent by id or SKU, before or after it, under %s', async (header) => {
  const { products, stock, problems } = await readExport([
    header,
    '11,variation,,Tee - S,1,1,parent,"10,50",,id:10,Size,S,,',
    '12,variation,,Tee - M,1,0,,11,,tee,Size,M,,',
    '20,simple,,Mug,-1,backorder,,4,Uncategorized,,Glaze,"Matt, Salt\\, fired",,',
    '10.0,variable,tee,Tee,1,1,5,,"Clothing > Tops, Sale",,Size,"S, M, L",Cold wash,3',
    '13,variation,,Tee - L,0,1,,12,,tee,Size,L,,',
    '31,variation,,Cap - S,1,1,,12,,id:30,Size,S,,',
  ]);
  expect(stock).toEqual([{ quantity: 5, pool: 'product' }, { quantity: 0 }, {}]);
  expect(problems).toMatchObject([{ line: 7, externalId: '30' }]);
  expect(products).toMatchObject([
    {
      externalId: '10',
      categories: [['Clothing', 'Tops'], ['Sale']],
      customFields: [{ name: 'care', value: 'Cold wash', public: false }],
      facetValues: [],
      variants: [{ externalId: '11', price: 1050, options: [{ name: 'Size', value: 'S' }] }, { price: 1100 }],
    },
    { published: false, categories: [], facetValues: [{ name: 'Matt' }, { name: 'Salt, fired' }] },
  ]);
});

test("variations without a count share their parent's, and the word that one is sold out wins over its count", async () => {
  const { stock } = await readExport([
    'ID,Type,SKU,Name,In stock?,Stock,Regular price,Parent',
    '1,variable,TEE,Tee,1,3,,',
    '2,variation,S,Tee - S,1,,20,TEE',
    '3,variation,M,Tee - M,1,parent,20,TEE',
    '4,variation,L,Tee - L,1,9,20,TEE',
    '5,variation,XL,Tee - XL,0,2,20,TEE',
  ]);
  const shared = { quantity: 3, pool: 'product' };
  expect(stock).toEqual([shared, shared, { quantity: 9 }, { quantity: 0 }]);
});

test('meta data is private whatever its name, and the barcode and the short description are public', async () => {
  const { products, variants } = await readExport([
    'Type,Name,"GTIN, UPC, EAN, or ISBN",Short description,Regular price,Meta: einkaufspreis,Meta: cost,Meta: _edit_lock',
    'simple,Tee,4006381333931,Soft,20,4.10,4.20,17',
  ]);
  expect([...products[0].customFields, ...variants[0].customFields].map((field) => [field.name, field.public])).toEqual(
    [
      ['shortDescription', true],
      ['einkaufspreis', false],
      ['cost', false],
      ['barcode', true],
    ],
  );
});

test('headers in any other language are known by their order', async () => {
  const header = Array.from({ length: 39 }, (_, n) => `Столбец ${n}${n >= 18 && n < 22 ? ' (см)' : ''}`);
  const row = Object.assign(Array(39).fill(''), {
    0: 7,
    1: 'simple',
    3: 'Чашка',
    4: 1,
    14: 3,
    24: 8,
    25: 9,
    26: 'Дом',
  });
  const { products } = await readExport([header.join(), row.join()]);
  expect(products).toMatchObject([
    { name: 'Чашка', categories: [['Дом']], variants: [{ price: 800, compareAtPrice: 900, stock: { quantity: 3 } }] },
  ]);
});

test('a sale runs through its last day, and a date that could change the price must be clear', async () => {
  const { prices, problems } = await readExport([
    'Name,Regular price,Sale price,Date sale price starts,Date sale price ends',
    'A,10,8,2026-06-01,2026-06-15',
    'B,10,8,2026-06-16 0:00:00,',
    'C,10,8,,14.06.2026',
    'D,10,8,01/02/2026,',
    'E,10,8,01/12/2026,',
  ]);
  expect(prices).toEqual([800, 1000, 1000, 800]);
  expect(problems).toMatchObject([{ line: 6, message: expect.stringContaining('the day or the month first') }]);
});

test('escaped line breaks in a description become paragraphs', async () => {
  const { products } = await readExport(['Type,Name,Regular price,Description', 'simple,A,1,<b>One</b>\\n\\nTwo']);
  expect(products[0].descriptionHtml).toBe('<p><b>One</b></p><p>Two</p>');
});

test('REST products take the variations beside them, and sales are judged anew', async () => {
  const ended = { price: '8', regular_price: '10', sale_price: '8', date_on_sale_to_gmt: '2026-06-01T00:00:00' };
  const { format, products, warnings } = await readExport(
    JSON.stringify([
      {
        id: 1,
        type: 'variable',
        name: 'Tee &amp; Co',
        slug: 'gr%c3%bcn',
        price: '8',
        regular_price: '',
        variations: [2],
      },
      {
        id: 2,
        parent_id: 1,
        ...ended,
        manage_stock: true,
        stock_quantity: 2.5,
        attributes: [{ name: 'Size', option: 'S' }],
      },
      { id: 3, type: 'grouped', name: 'Set', price: '8', regular_price: '' },
      {
        id: 4,
        type: 'simple',
        name: 'Mug',
        status: 'private',
        price: 4.2,
        regular_price: '5',
        stock_status: 'outofstock',
      },
    ]),
  );
  expect([format, warnings]).toEqual(['woocommerce-rest-json', [expect.stringContaining('grouped')]]);
  expect(products).toMatchObject([
    { name: 'Tee & Co', slug: 'grün', variants: [{ externalId: '2', price: 1000, stock: { quantity: 2 } }] },
    { published: false, variants: [{ price: 420, compareAtPrice: 500, stock: { quantity: 0 } }] },
  ]);
});

test("Store API prices go from the store's minor unit to the currency's", async () => {
  const prices = (price, currency_code, currency_minor_unit) => ({
    price,
    currency_code,
    currency_minor_unit,
    price_range: null,
  });
  const { format, variants, problems, notForSale } = await readExport(
    JSON.stringify([
      { id: 1, name: 'A', prices: prices('18500', 'USD', 3) },
      { id: 2, name: 'B', prices: prices('120000', 'JPY', 2) },
      { id: 3, name: 'C', prices: prices('0', 'USD', 2), is_purchasable: false, price_html: '' },
      {
        id: 4,
        name: 'D',
        prices: prices('7', 'EUR', 0),
        attributes: [{ name: 'Color', terms: [{ name: 'Dark red', slug: 'red' }] }],
        variations: [{ id: 5, attributes: [{ name: 'Color', value: 'red' }] }],
      },
    ]),
  );
  expect(format).toBe('woocommerce-store-json');
  expect([problems, notForSale]).toEqual([[], ['3']]);
  expect(variants).toMatchObject([{ price: 1850 }, { price: 1200 }, { price: 700, options: [{ value: 'Dark red' }] }]);
});

test('an option is no facet of the whole product, however the parent spells its name', async () => {
  const { products } = await readExport([
    'Type,SKU,Name,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)',
    'variable,TEE,Tee,,,SIZE,"S, M"',
    'variation,S,Tee - S,20,TEE,Size,S',
  ]);
  expect(products[0].facetValues).toEqual([]);
});

test('a CSV of a few columns is read in Russian, with a word on tax', async () => {
  const read = await readExport(['Тип,Имя,Опубликован,Базовая цена,Акционная цена', 'simple,Кружка,0,240,n/a']);
  expect(read).toMatchObject({
    format: 'woocommerce-csv',
    products: [{ name: 'Кружка', published: false, variants: [{ price: 24000 }] }],
    warnings: [expect.stringContaining('without the tax')],
  });
});

test("a variation's option is one value, unescaped, and spelled as its parent's", async () => {
  const { products, variants } = await readExport([
    'ID,Type,Name,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)',
    `1,variable,Cord,,,SIZE,"'+1.5, 1\\,5 m, XL"`,
    "2,variation,Cord,5,id:1,Size,'+1.5",
    '3,variation,Cord,5,id:1,Size,"1,5 m"',
    '4,variation,Cord,5,id:1,size,xl',
  ]);
  expect(variants.flatMap(({ options }) => options)).toEqual(
    ['+1.5', '1,5 m', 'XL'].map((value) => ({ name: 'SIZE', value })),
  );
  expect(products[0].facetValues).toEqual([]);
});

test('a variation with "Any" size is found under the sizes that no other variation names', async () => {
  const { products, variants } = await readExport([
    'ID,Type,Name,Regular price,Parent,In stock?,Attribute 1 name,Attribute 1 value(s),Attribute 2 name,Attribute 2 value(s)',
    '1,variable,Tee,,,1,Color,"Red, Blue",Size,"S, M"',
    '2,variation,Tee,10,id:1,1,Color,Red,Size,',
    '3,variation,Tee,12,id:1,0,Color,Red,Size,M',
    '4,variation,Tee,10,id:1,1,Color,Blue,Size,',
  ]);
  expect(products[0].facetValues).toEqual([]);
  expect(variants.map(({ facetValues }) => facetValues.map(({ facet, name }) => `${facet}:${name}`))).toEqual([
    ['Size:S'],
    [],
    ['Size:S', 'Size:M'],
  ]);
});
