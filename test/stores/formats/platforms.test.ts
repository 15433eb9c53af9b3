import { describe, expect, test } from '@jest/globals';
import { readExport } from '../readExport.ts';

const valuesOf = (variants) => variants.map(({ options }) => options.map(({ value }) => value).join('/'));
const pool = (quantity) => ({ quantity, pool: 'product' });

describe('Magento', () => {
  test('bundles and required options are reported, and identifiers are read', async () => {
    const { ids, warnings, variants } = await readExport([
      'sku,product_type,name,product_online,price,additional_attributes,custom_options',
      'K,bundle,Kit,1,50,,',
      'P,simple,Pen,1,5,"ean=4006381333931,cost=1","name=Engraving,type=field,required=1,price=2"',
    ]);
    expect(ids).toEqual(['P']);
    expect(warnings.join()).toMatch(/Line 2: the bundle product "K" was passed over.*Line 3: the custom options/);
    expect(variants[0].customFields).toEqual([{ name: 'barcode', value: '4006381333931', public: true }]);
  });

  test('a configurable product is made of its enabled children, and store views change nothing', async () => {
    const read = await readExport([
      'sku,store_view_code,product_type,name,product_online,visibility,price,qty,is_in_stock,categories,additional_attributes,configurable_variations',
      'T-S,de,simple,Hemd,,,99,,,,,',
      'T-S,,simple,Tee S,1,Not Visible Individually,20,5.0000,1,,color=Red,',
      'T-M,,simple,Tee M,2,Not Visible Individually,21,5,1,,,',
      'T-L,,simple,Tee L,1,Not Visible Individually,22,5,0,,,',
      'T,,configurable,Tee,1,"Catalog, Search",1,0,1,"Root/Men/Tops, Tees,Root/Sale",cost=4,"sku=T-S,size=S|sku=T-M,size=M|sku=T-L,size=L|sku=T-X,size=X"',
      'P,,simple,Part,1,Not Visible Individually,3,1,1,,,',
      'K,,bundle,Kit,1,Catalog,0,0,1,,,',
    ]);
    expect(read).toMatchObject({
      format: 'magento-csv',
      products: [
        {
          published: true,
          categories: [['Men', 'Tops, Tees'], ['Sale']],
          customFields: [{ name: 'cost', public: false }],
        },
        { published: false },
      ],
      ids: ['T', 'P'],
      prices: [2000, 2200, 300],
      stock: [{ quantity: 5 }, { quantity: 0 }, { quantity: 1 }],
      problems: [{ externalId: 'T', message: 'the variation "T-X" is not in the file' }],
    });
    expect(valuesOf(read.variants)).toEqual(['Red/S', 'L', '']);
  });

  test('a special price runs for whole days, in the order of day and month that the file shows', async () => {
    const { variants } = await readExport([
      'sku,attribute_set_code,name,price,special_price,special_price_from_date,special_price_to_date',
      'A,Default,Lamp,50,20,"10/21/16, 2:10 AM",1/2/20',
      'B,Default,Rug,50,20,,"7/1/26, 2:10 AM"',
    ]);
    expect(variants).toMatchObject([
      { price: 5000 },
      { price: 2000, scheduledPrices: [{ startsAt: '2026-07-02T00:00:00.000Z', price: 5000 }] },
    ]);
  });

  test("a stock setting counts only where it is not the store's", async () => {
    const { stock } = await readExport([
      'sku,product_online,name,price,qty,manage_stock,use_config_manage_stock,out_of_stock_qty,use_config_min_qty',
      'A,1,A,5,3,0,1,2,1',
      'B,1,B,5,3,0,0,2,1',
      'C,1,C,5,3,1,1,2,0',
    ]);
    expect(stock).toEqual([{ quantity: 3 }, {}, { quantity: 1 }]);
  });
});

describe('Wix', () => {
  test('the older layout adds a surcharge, then takes off the discount', async () => {
    const read = await readExport([
      'handleId,fieldType,name,price,surcharge,visible,discountMode,discountValue,inventory,productOptionName1,productOptionDescription1',
      'a,Product,Card,10.0,,true,PERCENT,12.5,InStock,Color,#f00:Red;#00f:Blue;#000:Black',
      'a,Variant,,,5.0,true,,,3,,#f00:Red',
      'a,Variant,,,-2.0,true,,,OutOfStock,,#00f:Blue',
      'a,Variant,,,,false,,,1,,#000:Black',
      'b,Product,Vase,50.0,,false,AMOUNT,20.0,4,Size,S;M',
      'c,Product,Jug,5.0,,true,AMOUNT,20.0,4,,',
    ]);
    expect(read).toMatchObject({
      products: [{ published: true }, { published: false }],
      prices: [1313, 700, 3000, 3000],
      stock: [{ quantity: 3 }, { quantity: 0 }, pool(4), pool(4)],
      problems: [{ externalId: 'c', message: 'the discount is more than the price' }],
    });
    expect(valuesOf(read.variants)).toEqual(['Red', 'Blue', 'S', 'M']);
  });

  test('the newer layout has prices on variants and a row for each image', async () => {
    const { products } = await readExport([
      'handle,fieldType,name,media,price,strikethroughPrice,inventory,productOptionName1,productOptionChoices1',
      'a,PRODUCT,Tote,,,,,Size,S',
      'a,VARIANT,,,20,25,IN_STOCK,Size,S',
      'a,MEDIA,,one.jpg,,,,,',
    ]);
    expect(products).toMatchObject([
      {
        images: [{ url: 'https://static.wixstatic.com/media/one.jpg' }],
        variants: [{ price: 2000, compareAtPrice: 2500, stock: {} }],
      },
    ]);
  });
});

test("Squarespace's sale price counts only while it is switched on, and a bad row harms no other", async () => {
  const read = await readExport([
    'Product ID [Non Editable],Title,SKU,Option Name 1,Option Value 1,Price,Sale Price,On Sale,Stock,Categories,Visible',
    ',Scarf,S,Size,S,30,20,No,0,/winter-wear/wool,No',
    ',,M,,M,30,20,Yes,Unlimited,,',
    ',,L,,L,3O,20,No,1,,',
    ',Hat,H,,,9,0.00,No,2,,Yes',
  ]);
  expect(read).toMatchObject({
    products: [{ published: false, categories: [['Winter wear', 'Wool']] }, { published: true }],
    prices: [3000, 2000, 900],
    stock: [{ quantity: 0 }, {}, { quantity: 2 }],
    unread: [{ sku: 'L' }],
  });
});

describe('BigCommerce', () => {
  test("a variant without a price has its product's, and may share its stock", async () => {
    const read = await readExport([
      'Item,ID,Name,Options,Inventory Tracking,Current Stock,Price,Sale Price,Is Visible',
      'Product,1.0,Tee,,product,3,20.00,15.00,FALSE',
      'Variant,7,,Type=Rectangle|Name=Size|Value=XSType=Swatch|Name=Color|Value=Silver[#ccc],,0,,,',
      'Variant,8,,Type=Rectangle|Name=Size|Value=M,,0,25.00,0.00,',
      'Product,2,Mug,,none,0,5.00,0.00,TRUE',
    ]);
    expect(read).toMatchObject({
      products: [{ externalId: '1', published: false }, { published: true }],
      prices: [1500, 2500, 500],
      stock: [pool(3), pool(3), {}],
    });
    expect(valuesOf(read.variants)).toEqual(['XS/Silver', 'M', '']);
  });

  test("the legacy layout's rules change a variant's price, or take it off sale", async () => {
    const read = await readExport([
      'Item Type,Product ID,Product Name,Product Code/SKU,Price,Allow Purchases?,Track Inventory,Current Stock Level,Category',
      'Product,1,Tee,T,20.00,Y,by option,0,Men/Tops\\/Tees;Sale',
      '  SKU,2,"[RB]Size=S,[CS]Color=Red:#f00",T-S,,,,4,',
      '  SKU,3,[RB]Size=M,T-M,,,,5,',
      '  SKU,4,[RB]Size=L,T-L,,,,6,',
      '  Rule,5,,T-S,[FIXED]18.00,Y,,,',
      '  Rule,6,[RB]Size=M,,[ADD]2.50,N,,,',
      '  Rule,7,,T-L,[ADD]10%,Y,,,',
    ]);
    expect(read).toMatchObject({
      products: [{ categories: [['Men', 'Tops/Tees'], ['Sale']] }],
      prices: [1800, 2250],
      stock: [{ quantity: 4 }, { quantity: 0 }],
      unread: [{ sku: 'T-L' }],
    });
    expect(valuesOf(read.variants)).toEqual(['S/Red', 'M']);
  });
});

describe('PrestaShop', () => {
  test('a discount keeps its dates, and the price for a unit is not the price', async () => {
    const read = await readExport([
      'Product ID;Active (0/1);Name *;Price tax excluded;Discount amount;Discount percent;Discount from (yyyy-mm-dd);Discount to (yyyy-mm-dd);Unit price;Visibility',
      '1;1;Coffee;5.00;;10;2026-07-01;0000-00-00;20.00;both',
      '2;0;Tea;12.397;1;;;2020-01-01;30.00;both',
      '3;1;Jug;100.00;12.10;10;;;;none',
    ]);
    expect(read).toMatchObject({
      products: [{ published: true }, { published: false }, { published: false }],
      prices: [500, 1240, 9000],
      warnings: expect.arrayContaining([expect.stringContaining('without tax')]),
    });
    expect(read.variants[0].scheduledPrices).toMatchObject([{ startsAt: '2026-07-01T00:00:00.000Z', price: 450 }]);
  });

  test('a discount amount includes tax, so it is never taken off a price without tax', async () => {
    const { prices, problems } = await readExport([
      'Active (0/1);Name *;Price tax excluded;Price tax included;Tax rules ID;Discount amount;Discount percent',
      '1;With tax;100.00;121.00;1;21.00;5',
      '1;Untaxed;100.00;;0;21.00;',
      '1;Both agree;100.00;;1;24.20;20',
      '1;Amount alone;100.00;;1;21.00;',
      '1;Both differ;100.00;;1;50.00;10',
    ]);
    expect(prices).toEqual([10000, 7900, 8000]);
    const message = expect.stringMatching(/includes tax and the price does not.*Price tax included/);
    expect(problems).toMatchObject([5, 6].map((line) => ({ line, message })));
  });

  test('a discount ends as its last date begins', async () => {
    const { prices, variants } = await readExport([
      'Active (0/1);Name *;Price tax included;Discount percent;Discount to (yyyy-mm-dd);UPC;MPN',
      '1;Today;10.00;50;2026-06-15;036000291452;K-1',
      '1;Tomorrow;10.00;50;2026-06-16;;',
    ]);
    expect(prices).toEqual([1000, 500]);
    expect(variants[0].customFields).toMatchObject([
      { name: 'barcode', value: '036000291452' },
      { name: 'mpn', value: 'K-1' },
    ]);
  });

  test('the file of combinations is refused as what it is', async () => {
    const header = 'Product ID*;Attribute (Name:Type:Position)*;Value (Value:Position)*;Reference;Impact on price';
    await expect(readExport([header, '1;Size:select:0;M:1;T-M;2.00'])).rejects.toThrow(
      /export is PrestaShop's file of combinations/,
    );
  });

  test('the product list is read in any language, with tax', async () => {
    const read = await readExport([
      'Product ID;Image;Nom;Référence;Catégorie;Montant HT;Montant TTC;Quantité;État;Position',
      '1;https://shop.example/1.jpg;Tasse;T;Maison;10.000000;12;3;1;0',
    ]);
    expect(read).toMatchObject({ format: 'prestashop-csv', prices: [1200], products: [{ published: true }] });
  });
});

test.each([
  [
    'TITLE,DESCRIPTION,PRICE,CURRENCY_CODE,QUANTITY,TAGS,MATERIALS',
    'IMAGE',
    'VARIATION # TYPE,VARIATION # NAME,VARIATION # VALUES',
  ],
  ['TITEL,BESCHREIBUNG,PREIS,WÄHRUNGSCODE,STÜCKZAHL,TAGS,MATERIALIEN', 'BILD', 'TYP #,NAME #,WERT #'],
])("Etsy's variations share a listing's price and stock: %s", async (start, image, variation) => {
  const images = Array.from({ length: 10 }, (_, n) => `${image}${n + 1}`);
  const header = [start, ...images, variation.replaceAll('#', '1'), variation.replaceAll('#', '2'), 'SKU'].join();
  const { variants } = await readExport(
    [header, `Tee,,20,EUR,4,,${','.repeat(11)},Size,"S,M",,Color,Red,"T-S,T-M"`],
    {},
  );
  expect(variants).toMatchObject(
    ['T-S', 'T-M'].map((sku) => ({ sku, price: 2000, currencyCode: 'EUR', stock: pool(4) })),
  );
  expect(valuesOf(variants)).toEqual(['S/Red', 'M/Red']);
});

describe('Medusa', () => {
  const file = [
    'Product Handle,Product Title,Product Status,Variant Sku,Variant Price EUR,Variant Price USD,Variant Price DKK',
    'mug,Mug,published,A,12,14,',
    'mug,Mug,published,B,13,15,',
    'jug,Jug,proposed,C,,20,',
  ];

  test('the currency that is given picks the main price', async () => {
    expect(await readExport(file)).toMatchObject({
      prices: [1400, 1500, 2000],
      products: [{ published: true }, { published: false }],
      variants: [{ prices: [{ price: 1200, currencyCode: 'EUR' }] }, {}, { prices: [] }],
    });
  });

  test('no currency is picked unasked', async () => {
    await expect(readExport(file, {})).rejects.toMatchObject({ candidates: ['EUR', 'USD'] });
    await expect(readExport(file, { currency: 'DKK' })).rejects.toThrow('are in EUR, USD, and not in DKK');
  });
});
