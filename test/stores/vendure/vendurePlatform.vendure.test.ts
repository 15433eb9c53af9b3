import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { connectorChecks } from '../../../stores/conformance/connectorChecks.ts';
import { vendurePlatform } from '../../../stores/vendure/vendurePlatform.ts';
import { startVendure, VENDURE_START_MS } from '../../support/vendure.ts';
import { connect } from '../connect.ts';
import { readStore } from '../readStore.ts';
import { serve } from '../serve.ts';
import { ordering } from './parts/ordering.ts';

const env = { PASSWORD: 'the reader’s "password"', OWNER: 'superadmin' };
const admin = { username: 'reader@example.com', password: { env: 'PASSWORD' } };
const LAPTOP = '1';

let vendure, readerRole;
beforeAll(async () => {
  vendure = await startVendure({ extension: new URL('vendureExtension.js', import.meta.url) });
  readerRole = await mutate('createRole', { code: 'reader', description: '', permissions: enums('ReadCatalog') });
  const person = { firstName: 'Catalog', lastName: 'Reader', emailAddress: admin.username };
  await mutate('createAdministrator', { ...person, password: env.PASSWORD, roleIds: [readerRole.id] });
}, VENDURE_START_MS);
afterAll(() => vendure?.stop());

/** Enums are written as `{ enum: 'en' }`, so that no input type need be named. */
function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (typeof value !== 'object') return JSON.stringify(value);
  return value.enum ?? `{${Object.entries(value).map(([key, member]) => `${key}: ${literal(member)}`)}}`;
}
const mutate = async (name, input, selection = 'id', asking = {}) =>
  (await vendure.admin(`mutation { ${name}(input: ${literal(input)}) { ${selection} } }`, {}, asking))[name];
const enums = (...names) => names.map((name) => ({ enum: name }));
const names = (byLanguage, more = () => ({})) =>
  Object.entries(byLanguage).map(([code, name]) => ({ languageCode: { enum: code }, name, ...more(name) }));
const texts = (byLanguage) =>
  names(byLanguage, (name) => ({ slug: name.toLowerCase().replaceAll(' ', '-'), description: `<p>${name}</p>` }));

async function createProduct(name, variants = [{}], product = {}) {
  const { id } = await mutate('createProduct', { translations: texts({ en: name }), ...product });
  const base = { productId: id, sku: name, price: 1000, stockOnHand: 10, translations: names({ en: name }) };
  const inputs = variants.map((variant) => ({ ...base, ...variant }));
  return { id, variants: await mutate('createProductVariants', inputs) };
}
const deleteProducts = (ids) => vendure.admin(`mutation { deleteProducts(ids: ${literal(ids)}) { result } }`);

const store = (settings = {}, context = {}) =>
  connect(vendurePlatform, { url: vendure.url, ...settings }, { env, ...context });
const lookUp = async (id, settings, context) => (await readStore(store(settings, context), { ids: [id] })).products[0];

describe('with one channel', () => {
  test('a URL alone gives the catalog, at the prices that a shopper pays', async () => {
    const { products, variants, problems, warnings, entries } = await readStore(store());
    expect([products.length, variants.length, problems, warnings]).toEqual([54, 88, [], []]);
    expect(entries.at(-1)).toEqual({ kind: 'progress', share: 1 });
    expect(products[0]).toMatchObject({
      externalId: LAPTOP,
      languageCode: 'en',
      name: 'Laptop',
      slug: 'laptop',
      brand: 'Apple',
      categories: [['Electronics', 'Computers']],
      facetValues: [
        { facet: 'category', name: 'Electronics' },
        { facet: 'category', name: 'Computers' },
      ],
    });
    expect(products[0].variants[0]).toEqual({
      externalId: '1',
      sku: 'L2201308',
      name: 'Laptop 13 inch 8GB',
      price: 155_880,
      currencyCode: 'USD',
      options: [
        { name: 'screen size', value: '13 inch' },
        { name: 'RAM', value: '8GB' },
      ],
      facetValues: [],
      customFields: [],
      stock: {},
    });
  });

  test('HardenPlugin refuses a few requests of the first pass alone, and a lower limit loses nothing', async () => {
    const replies = [];
    const proxy = await serve(async ({ url, body }) => {
      const headers = { 'content-type': 'application/json' };
      const text = await (
        await fetch(vendure.url + url.pathname + url.search, { method: 'POST', headers, body })
      ).text();
      replies.push(text.includes('Query is too complex'));
      return text;
    });
    const ids = Array.from({ length: 50 }, (_, index) => String(index + 1));
    const connector = store({ url: proxy.url });
    const refusals = () => readStore(connector, { ids }).then(() => replies.splice(0).filter(Boolean).length);
    expect([await refusals(), await refusals().finally(proxy.stop)]).toEqual([2, 0]);
    const read = async (harden) =>
      (await readStore(store({ headers: { 'x-harden': harden } }), { ids: ids.slice(0, 6) })).products;
    const whole = await read('skip');
    for (const harden of ['default', 'strict']) expect(await read(harden)).toEqual(whole);
  }, 120_000);

  test('custom fields are private, and only a login reads those that Vendure keeps from shoppers', async () => {
    const customFields = { seals: ['Fair', 'Organic'], margin: 0.4, size: { width: 3 } };
    const translations = texts({ en: 'Vase' }).map((one) => ({ ...one, customFields: { care: 'Keep dry' } }));
    const { id } = await createProduct('Vase', [{ customFields: { isBulky: false } }], { customFields, translations });
    const [asGuest, asAdmin] = [await lookUp(id), await lookUp(id, { admin })];
    await deleteProducts([id]);
    const all = (values) => Object.entries(values).map(([name, value]) => ({ name, value, public: false }));
    expect(asGuest.customFields).toEqual(all({ care: 'Keep dry', seals: 'Fair, Organic' }));
    expect(asAdmin.customFields).toEqual(all({ care: 'Keep dry', seals: 'Fair, Organic', margin: '0.4' }));
    for (const { variants } of [asGuest, asAdmin]) expect(variants[0].customFields).toEqual(all({ isBulky: 'false' }));
  });

  test('a wrong channel token is noticed, though Vendure takes it', async () => {
    await vendure.shop('{ activeChannel { id } }', {}, { channelToken: 'wrong' });
    await expect(readStore(store({ channelToken: 'wrong' }))).rejects.toThrow('has no channel with the store');
  });

  test.each([
    [{ pageSize: 101 }, {}, "Cannot take more than 100 results from a list query. Lower the store's `pageSize`."],
    [{ shopApiPath: 'elsewhere' }, {}, 'HTTP 404. Check the URL.'],
    [{ admin }, { env: {} }, 'The environment variable PASSWORD is not set.'],
    [{ admin }, { env: { PASSWORD: 'wrong' } }, 'refuses the username or password'],
    [{ admin: { apiKey: { env: 'PASSWORD' } } }, { env: { PASSWORD: 'a:b' } }, 'must be valid, and have ReadCatalog'],
    [{}, { languageCode: 'fr' }, "`languageCode` is fr, and Vendure's channel has only en."],
  ])('%j with %j says what is wrong', async (settings, context, message) => {
    await expect(readStore(store(settings, context))).rejects.toThrow(message);
  });

  test('images, and the address of a product', async () => {
    await mutate('updateProduct', { id: LAPTOP, featuredAssetId: '2', assetIds: ['1', '2', '3'] });
    await mutate('updateProductVariants', [{ id: '1', featuredAssetId: '1', assetIds: ['1'] }]);
    const settings = { url: `${vendure.url}/shop-api/`, productUrl: 'https://shop.example/{slug}?id={id}', admin };
    const { images, url, variants } = await lookUp(LAPTOP, settings);
    expect(images).toEqual(['back', 'front'].map((name) => ({ url: `https://cdn.example/preview/${name}.jpg` })));
    expect(variants[0].image).toEqual({ url: 'https://cdn.example/preview/front.jpg' });
    expect(url).toBe('https://shop.example/laptop?id=1');
  });

  test('a product that Vendure cannot give is reported, and the others come', async () => {
    const { id } = await createProduct('FAULTY');
    const { ids, problems } = await readStore(store(), { ids: ['1', '2', id] });
    await deleteProducts([id]);
    expect(ids).toEqual(['1', '2']);
    expect(problems).toEqual([{ externalId: id, message: expect.stringContaining('no stock level for this one') }]);
  });
});

describe('stock', () => {
  const [TRUE, FALSE] = enums('TRUE', 'FALSE');
  const own = (outOfStockThreshold) => ({ useGlobalOutOfStockThreshold: false, outOfStockThreshold });
  const stockOf = async (id, settings) => (await lookUp(id, settings)).variants[0].stock;
  const setGlobal = (input) => mutate('updateGlobalSettings', input, '__typename');
  afterEach(() => setGlobal({ trackInventory: true, outOfStockThreshold: 0 }));

  test.each([
    [{ trackInventory: true, outOfStockThreshold: 3 }, {}, { quantity: 7 }, {}],
    [{ trackInventory: true, outOfStockThreshold: 3 }, own(9), { quantity: 1 }, {}],
    [{ trackInventory: true, outOfStockThreshold: 3 }, own(12), { quantity: 0 }, { quantity: 0 }],
    [{ trackInventory: true, outOfStockThreshold: 0 }, { stockOnHand: 0, ...own(-5) }, { quantity: 5 }, {}],
    [{ trackInventory: true, outOfStockThreshold: 0 }, { stockOnHand: 0, trackInventory: FALSE }, {}, {}],
    [{ trackInventory: false, outOfStockThreshold: 0 }, { stockOnHand: 0 }, {}, {}],
    [{ trackInventory: false, outOfStockThreshold: 0 }, { trackInventory: TRUE }, { quantity: 10 }, {}],
  ])('under %j a variant with %j has %j, and without credentials %j', async (global, variant, exact, shown) => {
    await setGlobal(global);
    const { id } = await createProduct('Counted', [variant]);
    expect([await stockOf(id, { admin }), await stockOf(id)]).toEqual([exact, shown]);
  });

  test('what an order has taken is not for sale', async () => {
    const { id, variants } = await createProduct('Ordered', [{ trackInventory: TRUE }]);
    const shopper = vendure.newShopper();
    for (const step of [
      `addItemToOrder(productVariantId: ${variants[0].id}, quantity: 4)`,
      'setCustomerForOrder(input: { firstName: "A", lastName: "B", emailAddress: "a@example.com" })',
      'setOrderShippingMethod(shippingMethodId: [1])',
      'transitionOrderToState(state: "ArrangingPayment")',
      'addPaymentToOrder(input: { method: "standard-payment", metadata: {} })',
    ])
      expect(await shopper(`mutation { step: ${step} { __typename } }`)).toEqual({ step: { __typename: 'Order' } });
    expect(await stockOf(id, { admin })).toEqual({ quantity: 6 });
  });

  test('an API key will do for the password', async () => {
    const input = { roleIds: [readerRole.id], translations: names({ en: 'Storeweave' }) };
    const { apiKey } = await mutate('createApiKey', input, 'apiKey');
    const { variants } = await lookUp(LAPTOP, { admin: { apiKey: { env: 'KEY' } } }, { env: { KEY: apiKey } });
    expect(variants[0].stock).toEqual({ quantity: 100 });
  });

  test.each(['vendure-auth-token', 'set-cookie'])('a session by %s is kept, and renewed when it ends', async (kept) => {
    const forward = (path, { authorization = '', cookie = '' }, body) =>
      fetch(vendure.url + path, {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization, cookie },
        body,
      });
    // It also moves the APIs, as a proxy may.
    const proxy = await serve(async ({ url, headers, body }, response) => {
      const paths = { '/v/graphql/shop': '/shop-api', '/v/back': '/admin-api' };
      const reply = await forward(paths[url.pathname] + url.search, headers, body);
      for (const [name, value] of reply.headers) if (name === kept) response.appendHeader(name, value);
      return reply.text();
    });
    const connector = store({
      url: `${proxy.url}/v`,
      shopApiPath: '/graphql/shop',
      adminApiPath: 'back',
      admin,
      headers: { 'X-Pass': 'yes' },
    });
    const logins = async () => {
      expect((await readStore(connector, { ids: [LAPTOP] })).variants[0].stock).toEqual({ quantity: 100 });
      return proxy.requests.filter(({ body }) => body.includes('login(')).length;
    };
    try {
      expect([await logins(), await logins()]).toEqual([1, 1]);
      await forward('/admin-api', proxy.requests.at(-1).headers, '{"query": "mutation { logout { success } }"}');
      expect(await logins()).toBe(2);
      expect(new Set(proxy.requests.map(({ headers }) => headers['x-pass']))).toEqual(new Set(['yes']));
    } finally {
      await proxy.stop();
    }
  });
});

describe('ordering', () => {
  ordering({ vendure: () => vendure, store, reader: admin, createProduct, deleteProducts, mutate });
});

describe('languages, currencies, sellers and what is private', () => {
  let shirt, sellerId;
  const byProduct = (id) => [
    {
      code: 'product-id-filter',
      arguments: [
        { name: 'productIds', value: JSON.stringify([id]) },
        { name: 'combineWithAnd', value: 'true' },
      ],
    },
  ];
  const createCollection = (byLanguage, more = {}, asking = {}) =>
    mutate('createCollection', { translations: texts(byLanguage), filters: byProduct(shirt), ...more }, 'id', asking);

  beforeAll(async () => {
    const [en, de, pt, USD, EUR, JPY] = enums('en', 'de', 'pt_BR', 'USD', 'EUR', 'JPY');
    await mutate('updateGlobalSettings', { availableLanguages: [en, de, pt] }, '__typename');
    const offered = { availableLanguageCodes: [en, de, pt], availableCurrencyCodes: [USD, EUR, JPY] };
    await mutate('updateChannel', { id: '1', ...offered }, '__typename');

    const createFacet = async (code, isPrivate, facet, value) => {
      const values = [{ code, translations: names(value) }];
      const input = { code, isPrivate, translations: names(facet), values };
      return (await mutate('createFacet', input, 'values { id }')).values[0].id;
    };
    const facetValueIds = [
      await createFacet('material', false, { en: 'Material', de: 'Stoff' }, { en: 'Linen', de: 'Leinen' }),
      await createFacet('margin', true, { en: 'Hidden margin', de: 'Hidden Marge' }, { en: 'Hidden high' }),
    ];
    const options = [{ en: 'Red', de: 'Rot' }, { en: 'Hidden blue' }].map((name, index) => ({
      code: `c${index}`,
      translations: names(name),
    }));
    const colour = { code: 'colour', translations: names({ en: 'Colour', de: 'Farbe' }), options };
    const group = await mutate('createProductOptionGroup', colour, 'id options { id }');
    const translations = texts({ en: 'Shirt', de: 'Hemd', pt_BR: 'Camisa', fr: 'Hidden chemise' });
    ({ id: shirt } = await mutate('createProduct', { translations, facetValueIds }));
    await vendure.admin(`mutation { addOptionGroupToProduct(productId: ${shirt}, optionGroupId: ${group.id}) { id } }`);
    const variant = (index, more) => ({ productId: shirt, price: 2000, optionIds: [group.options[index].id], ...more });
    const [red] = await mutate('createProductVariants', [
      variant(0, { sku: 'RED', facetValueIds, translations: names({ en: 'Red shirt', de: 'Rotes Hemd' }) }),
      variant(1, { sku: 'Hidden', enabled: false, translations: names({ en: 'Hidden shirt' }) }),
    ]);
    const prices = [
      { currencyCode: EUR, price: 1850 },
      { currencyCode: JPY, price: 299_900 },
    ];
    await mutate('updateProductVariants', [{ id: red.id, prices, stockOnHand: 5 }]);

    ({ id: sellerId } = await mutate('createSeller', { name: 'Linen Works' }));
    const zones = { defaultTaxZoneId: '1', defaultShippingZoneId: '1', pricesIncludeTax: true };
    const own = { code: 'linen', token: 'linen-token', sellerId, defaultLanguageCode: de, defaultCurrencyCode: EUR };
    const { id: channelId } = await mutate('createChannel', { ...own, ...zones }, '... on Channel { id }');
    await mutate('assignProductsToChannel', { channelId, productIds: [shirt, '2', '3'] });

    const clothes = await createCollection({ en: 'Clothes', de: 'Kleidung' });
    await createCollection({ en: 'Shirts', de: 'Hemden' }, { parentId: clothes.id });
    const hidden = await createCollection({ en: 'Hidden plans' }, { isPrivate: true });
    await createCollection({ en: 'Summer' }, { parentId: hidden.id });
    await vendure.jobsDone();
  }, 120_000);

  test('a product comes in every language and currency of its channel', async () => {
    const { translations, variants, categories, descriptionHtml } = await lookUp(shirt);
    expect(descriptionHtml).toBe('<p>Shirt</p>');
    expect(categories).toEqual([['Clothes', 'Shirts'], ['Summer']]);
    const labels = { Clothes: 'Kleidung', Shirts: 'Hemden', Material: 'Stoff', Linen: 'Leinen', Colour: 'Farbe' };
    expect(translations).toEqual([
      {
        languageCode: 'de',
        name: 'Hemd',
        slug: 'hemd',
        descriptionHtml: '<p>Hemd</p>',
        labels: Object.entries({ ...labels, Red: 'Rot', 'Red shirt': 'Rotes Hemd' }).map(([text, translation]) => ({
          text,
          translation,
        })),
      },
      { languageCode: 'pt-BR', name: 'Camisa', slug: 'camisa', descriptionHtml: '<p>Camisa</p>', labels: [] },
    ]);
    // Vendure holds two decimals in every currency, and the yen has none: 2,999.00 and 20% are 3,598.80.
    expect(variants[0].prices).toEqual([
      { currencyCode: 'EUR', price: 2220 },
      { currencyCode: 'JPY', price: 3599 },
    ]);
  });

  test('a variant without a price in a currency takes none from the others', async () => {
    await mutate('updateProductVariants', [{ id: '3', prices: [{ currencyCode: { enum: 'EUR' }, price: 1000 }] }]);
    const prices = (await lookUp(LAPTOP)).variants.map(({ prices }) => prices);
    expect(prices).toEqual([undefined, undefined, [{ currencyCode: 'EUR', price: 1200 }], undefined]);
  });

  test("the store's language is the main one", async () => {
    const product = await lookUp(shirt, {}, { languageCode: 'de-AT' });
    expect(product).toMatchObject({
      languageCode: 'de',
      name: 'Hemd',
      categories: [['Kleidung', 'Hemden'], ['Summer']],
    });
    expect(product.translations[0].labels).toContainEqual({ text: 'Farbe', translation: 'Colour' });
  });

  test('nothing private or disabled shows, with credentials or without', async () => {
    const disabled = await createProduct('Hidden product', [{}], { enabled: false });
    const unsold = await createProduct('Hidden variants', [{ enabled: false }]);
    for (const settings of [{}, { admin }]) {
      const { entries, ids, notForSale } = await readStore(store(settings), { ids: [shirt, disabled.id, unsold.id] });
      expect([ids, notForSale]).toEqual([[shirt], [unsold.id]]);
      expect(JSON.stringify(entries)).not.toMatch(/hidden/i);
    }
    await deleteProducts([unsold.id]);
  });

  test('a seller is a merchant, and the default seller is none', async () => {
    const { products } = await readStore(store({ admin }), { ids: [LAPTOP, shirt] });
    expect(products.map(({ merchantId, merchantName }) => [merchantId, merchantName])).toEqual([
      [undefined, undefined],
      [sellerId, 'Linen Works'],
    ]);
  });

  test("a channel token gives that channel's products, language and currency, and no collection of another", async () => {
    const { products, ids } = await readStore(store({ channelToken: 'linen-token' }));
    expect(ids).toEqual(['2', '3', shirt]);
    expect(products[2]).toMatchObject({ name: 'Hemd', categories: [], variants: [{ currencyCode: 'EUR' }] });
    await expect(readStore(store({ channelToken: 'wrong' }))).rejects.toThrow('has no channel with the store');
    await expect(readStore(store({ channelToken: 'linen-token', admin }))).rejects.toThrow(
      'ReadCatalog in the channel',
    );
  });

  test('pages smaller than the variants and collections lose none', async () => {
    const read = async (settings) => (await readStore(store(settings), { ids: [LAPTOP, shirt] })).products;
    expect(await read({ admin, pageSize: 2 })).toEqual(await read({ admin }));
  });

  describe("conformance, in the seller's channel", () => {
    const asking = { channelToken: 'linen-token' };
    let ids;
    beforeAll(async () => {
      ids = ['2', '3', shirt];
      await createCollection({ de: 'Neu' }, {}, asking);
      await vendure.jobsDone();
    });
    const checks = connectorChecks({
      platform: vendurePlatform,
      settings: () => ({
        url: vendure.url,
        pageSize: 2,
        channelToken: { env: 'CHANNEL' },
        admin: { username: vendure.username, password: { env: 'PASSWORD' } },
      }),
      env: { CHANNEL: 'linen-token', PASSWORD: 'superadmin' },
      unused: ['TRANSLATIONS', 'CURRENCIES', 'STOCK_LEVELS'],
      externalIds: () => ids,
      rename: async (name) => (await mutate('updateProduct', { id: '2', translations: texts({ de: name }) })).id,
      remove: () => deleteProducts(['3']).then(() => '3'),
    });
    for (const { name, run } of checks) test(name, run);
  });
});

describe('past the list limit of 100', () => {
  const numbers = (count) => Array.from({ length: count }, (_, index) => index);
  const offered = async (skip) =>
    (await vendure.shop(`{ products(options: { skip: ${skip}, sort: { id: ASC } }) { items { id } } }`)).products.items;

  // Fewer currencies make fewer requests.
  beforeAll(() => mutate('updateChannel', { id: '1', availableCurrencyCodes: enums('USD') }, '__typename'));

  test('no product is lost when others are deleted during the pass', async () => {
    for (let count = (await offered(0)).length; count < 105; count++) await createProduct(`Filler ${count}`);
    const all = [...(await offered(0)), ...(await offered(100))].map(({ id }) => id);
    let deleting;
    const { ids } = await readStore(store(), { onEntry: () => (deleting ??= deleteProducts(all.slice(10, 13))) });
    expect(all).toHaveLength(105);
    expect(ids).toEqual(all);
  }, 180_000);

  test('a product comes with all its variants', async () => {
    const { id } = await mutate('createProduct', { translations: texts({ en: 'Screw' }) });
    const options = numbers(103).map((length) => ({ code: `l${length}`, translations: names({ en: `${length} mm` }) }));
    const input = { code: 'length', translations: names({ en: 'Length' }), options };
    const group = await mutate('createProductOptionGroup', input, 'id options { id name }');
    await vendure.admin(`mutation { addOptionGroupToProduct(productId: ${id}, optionGroupId: ${group.id}) { id } }`);
    const variant = ({ id: option, name }, stockOnHand) => ({
      ...{ productId: id, optionIds: [option], sku: name, price: 10, stockOnHand },
      translations: names({ en: name }),
    });
    await mutate('createProductVariants', group.options.map(variant));
    const { variants } = await lookUp(id, { admin });
    expect(variants.map(({ stock }) => stock.quantity)).toEqual(numbers(103));
  }, 180_000);
});
