import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { connectorChecks } from '../../../stores/conformance/connectorChecks.ts';
import { isLineOf } from '../../../stores/ordering/StoreOrder.ts';
import { readWooOrder } from '../../../stores/woocommerce/ordering/wooOrders.ts';
import { wooPlatform } from '../../../stores/woocommerce/wooPlatform.ts';
import { launchChromium } from '../../support/launchChromium.ts';
import { RealWooCommerce } from '../../support/woocommerce.ts';
import { idsIn, passesOf } from '../connect.ts';
import { SLOT_TEXT, SLOTS } from '../handOffCases.ts';

jest.setTimeout(300_000);

const shop = new RealWooCommerce();
const { signal } = new AbortController();
const stock = (stock_quantity: number) => ({ manage_stock: true, stock_quantity });
const open = (settings = {}) => passesOf(wooPlatform, { ...shop.settings, ...settings }, shop.env);
const NO_KEYS = { consumerKey: undefined, consumerSecret: undefined };

let currencyCode: string;
beforeAll(async () => {
  if ((await shop.ask('GET', 'products')).length > 0) throw new Error('The shop must have no products.');
  currencyCode = (await shop.ask('GET', 'settings/general/woocommerce_currency')).value;
});

/** What each API gives of these products, with keys first. */
const lookUpBothWays = async (...ids: string[]) => [await open().lookUp(...ids), await open(NO_KEYS).lookUp(...ids)];
const variantsIn = ({ products }, id) => products.get(id).variants;

/** One variation of size S in any colour, of which there are 9, and one in red in any size. */
async function addAnyProduct(more = {}) {
  const [{ id }] = await shop.create('products/attributes', [{ name: 'Farbe & Ton', slug: 'farbe' }]);
  await shop.ask('POST', `products/attributes/${id}/terms`, { name: 'Black & Blue', slug: 'navy' });
  const attributes = [
    { name: 'Size', variation: true, visible: true, options: ['S', '10" & up'] },
    { id, variation: true, visible: true, options: ['Black & Blue', 'Red'] },
  ];
  return shop.addProduct({ attributes, ...more }, [
    { attributes: [{ name: 'Size', option: 'S' }], ...stock(9) },
    { attributes: [{ id, option: 'Red' }], regular_price: '12' },
  ]);
}

describe.each([
  ['REST API', {}],
  ['Store API', NO_KEYS],
])('conformance through the %s', (_, settings) => {
  const ids: string[] = [];
  beforeAll(async () => {
    const [{ id }] = await shop.create('products/categories', [{ name: 'Hats' }]);
    for (const variations of [[], [], [{}, stock(3)]])
      ids.push(await shop.addProduct({ ...stock(5), categories: [{ id }] }, variations));
  });
  afterAll(() => shop.restore());
  const checks = connectorChecks({
    platform: wooPlatform,
    settings: () => ({ ...shop.settings, ...settings }),
    env: shop.env,
    externalIds: () => ids,
    rename: async (name) => String((await shop.ask('PUT', `products/${ids.at(-1)}`, { name })).id),
    remove: async () => String((await shop.ask('DELETE', `products/${ids.shift()}`)).id),
  });
  for (const { name, run } of checks) test(name, run);
});

describe('with keys and without', () => {
  afterEach(() => shop.restore());

  test('a catalog of more than a page is read whole', async () => {
    const all = Array.from({ length: 101 }, (_, index) => ({ name: `Item ${index}`, regular_price: '1' }));
    const ids = (await shop.create('products', all)).map(({ id }) => id);
    for (const settings of [{}, NO_KEYS]) expect(idsIn((await open(settings).read()).assertComplete())).toEqual(ids);
  });

  test("a sale that is still to come is not charged, and keys give its moments, whatever the site's zone", async () => {
    const dates = { date_on_sale_from_gmt: '2090-01-01T15:00:00', date_on_sale_to_gmt: '2090-02-01T15:00:00' };
    const id = await shop.addProduct({ sale_price: '8', ...dates });
    const [[keyed], [keyless]] = (await lookUpBothWays(id)).map((pass) => variantsIn(pass, id));
    expect([keyed.price, keyless.price]).toEqual([1000, 1000]);
    expect(keyed.scheduledPrices).toEqual([
      { startsAt: '2090-01-01T15:00:00.000Z', price: 800, compareAtPrice: 1000 },
      { startsAt: '2090-02-01T15:00:00.000Z', price: 1000 },
    ]);
  });

  test('prices are those that the shop shows with its tax', async () => {
    await shop.change('settings/general/woocommerce_calc_taxes', { value: 'yes' });
    await shop.change('settings/tax/woocommerce_tax_display_shop', { value: 'incl' });
    await shop.create('taxes', [{ rate: '20' }]);
    const ids = [await shop.addProduct({ sale_price: '5' }), await shop.addProduct({}, [{}, stock(0)])];
    for (const pass of await lookUpBothWays(...ids))
      expect(ids.flatMap((id) => variantsIn(pass, id))).toMatchObject([
        { price: 600, compareAtPrice: 1200 },
        { price: 1200 },
        { price: 1200 },
      ]);
  });

  test("variations that share their parent's stock are one pool, and the out-of-stock threshold holds", async () => {
    await shop.change('settings/products/woocommerce_notify_no_stock_amount', { value: '2' });
    const ids = [
      await shop.addProduct(stock(30), [{}, {}, stock(7)]),
      await shop.addProduct(stock(2), [{}]),
      await shop.addProduct(stock(2)),
    ];
    const shared = { quantity: 30, pool: 'product' };
    for (const pass of await lookUpBothWays(...ids))
      expect(ids.map((id) => variantsIn(pass, id).map((variant) => variant.stock))).toEqual([
        [shared, shared, { quantity: 7 }],
        [{ quantity: 0 }],
        [{ quantity: 0 }],
      ]);
  });

  test('what has no price, no enabled variation or a password, or is hidden, is off sale and no problem', async () => {
    const ids = [
      await shop.addProduct({ regular_price: '0' }),
      await shop.addProduct({ regular_price: '' }),
      await shop.addProduct({}, [{ status: 'private' }]),
      await shop.addProduct({}, [{ regular_price: '' }]),
      await shop.addProduct({ post_password: 'members' }),
      await shop.addProduct({ catalog_visibility: 'hidden' }),
      await shop.addProduct({ status: 'private' }),
    ];
    for (const { products, entries } of await lookUpBothWays(...ids)) {
      expect(ids.filter((id) => products.get(id)?.published)).toEqual([ids[0]]);
      expect(entries.filter(({ kind }) => kind === 'problem')).toEqual([]);
    }
  });

  test('a hidden product stays so where the shop also hides what is sold out', async () => {
    await shop.change('settings/products/woocommerce_hide_out_of_stock_items', { value: 'yes' });
    const ids = [await shop.addProduct({ catalog_visibility: 'hidden', ...stock(0) }), await shop.addProduct()];
    for (const { products } of await lookUpBothWays(...ids))
      expect(ids.filter((id) => products.get(id)?.published)).toEqual([ids[1]]);
  });

  test('meta data is private, and an attribute that the shop does not show is not read', async () => {
    const attributes = [{ name: 'Supplier', visible: false, options: ['Wholesale Ltd'] }];
    const id = await shop.addProduct({ meta_data: [{ key: 'einkaufspreis', value: '3' }], attributes });
    const both = (await lookUpBothWays(id)).map(({ products }) => products.get(id));
    expect(both.map(({ customFields }) => customFields)).toEqual([
      [{ name: 'einkaufspreis', value: '3', public: false }],
      [],
    ]);
    expect(JSON.stringify(both)).not.toContain('Wholesale');
  });

  test('a variation with an "Any" attribute is one variant for each choice, with the same ids', async () => {
    const id = await addAnyProduct();
    const [keyed, keyless] = (await lookUpBothWays(id)).map((pass) => variantsIn(pass, id));
    const pooled = { quantity: 9, pool: expect.any(String) };
    for (const variants of [keyed, keyless])
      expect(variants.map(({ options, price, stock }) => [...options.map(({ value }) => value), price, stock])).toEqual(
        [
          ['S', 'Black & Blue', 1000, pooled],
          ['S', 'Red', 1000, pooled],
          ['10" & up', 'Red', 1200, {}],
        ],
      );
    expect(keyless.map(({ externalId }) => externalId)).toEqual(keyed.map(({ externalId }) => externalId));
  });
});

describe('a hand-off', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  beforeEach(async () => {
    await shop.setComingSoon('no');
    await shop.change('payment_gateways/cod', { enabled: true });
  });
  afterEach(() => shop.restore());

  const handOff = (lines, more = {}) =>
    open(NO_KEYS).connector.ordering.handOff({ reference: 'order-1', currencyCode, lines, ...more }, signal);
  const slotIn = ({ meta_data }) =>
    meta_data.find(({ key }) => key === '_wc_order_attribution_utm_campaign').value.replaceAll('\u00A0', ' ');

  test("brings reference, slot and coupon into the order, and the reference into the browser's next one too", async () => {
    const [productId, external] = [
      await shop.addProduct({ virtual: true }),
      await shop.addProduct({ type: 'external' }),
    ];
    await shop.create('coupons', [{ code: 'ten off', discount_type: 'percent', amount: '10' }]);
    const lines = [external, productId].map((productId) => ({ productId, quantity: 2 }));
    const { url, ...priced } = await handOff(lines, { slots: SLOTS, couponCodes: ['ten off'] });
    expect(priced).toMatchObject({ subTotal: 1800, linkedLines: [0] });
    expect(await handOff([lines[0]])).toEqual({ kind: 'links' });

    const { checkOut } = await shop.visit(browser);
    const body = await checkOut(url);
    expect(slotIn(body)).toBe(`Time slot: ${SLOT_TEXT}`);
    const order = { reference: 'order-1', state: 'PAYMENT_AUTHORIZED', total: 1800, paid: 0, lines: [lines[1]] };
    expect(readWooOrder(body)).toMatchObject(order);
    expect(readWooOrder(await checkOut(`${shop.url}/?add-to-cart=${productId}`))).toMatchObject({
      reference: 'order-1',
    });
  });

  test('carries the choices of "Any" variations, and the order tells them apart', async () => {
    const productId = await addAnyProduct();
    const variants = variantsIn(await open().lookUp(productId), productId);
    for (const id of new Set(variants.map(({ externalId }) => parseInt(externalId))))
      await shop.ask('PUT', `products/${productId}/variations/${id}`, { virtual: true });
    const lines = variants.map(({ externalId }, index) => ({ productId, variantId: externalId, quantity: index + 1 }));
    const { url, subTotal } = await handOff(lines, { slots: SLOTS });

    const body = await (await shop.visit(browser)).checkOut(url);
    const order = readWooOrder(body);
    expect([subTotal, order.total, order.reference]).toEqual([6600, 6600, 'order-1']);
    expect(slotIn(body)).toBe(`Time slot: ${SLOT_TEXT}`);
    const quantitiesOf = ({ externalId }) =>
      order.lines.filter((line) => isLineOf(externalId, line)).map(({ quantity }) => quantity);
    expect(variants.map(quantitiesOf)).toEqual([[1], [2], [3]]);
  });

  test.each([
    [stock(0), { reason: 'INSUFFICIENT_STOCK', quantityAvailable: 0 }],
    [stock(3), { reason: 'INSUFFICIENT_STOCK', quantityAvailable: 3 }],
    [{ sold_individually: true }, { reason: 'INSUFFICIENT_STOCK', quantityAvailable: 1 }],
    [{ status: 'draft' }, { reason: 'NOT_FOR_SALE' }],
    [{ ...stock(0), backorders: 'yes' }, { kind: 'handOff' }],
  ])('of four of a product with %j gives %j', async (product, outcome) => {
    expect(await handOff([{ productId: await shop.addProduct(product), quantity: 4 }])).toMatchObject(outcome);
  });

  test('is refused while the shop is "Coming soon"', async () => {
    await shop.setComingSoon('yes');
    const outcome = await handOff([{ productId: await shop.addProduct(), quantity: 1 }]);
    expect(outcome).toMatchObject({ kind: 'refused', message: 'The store is not open yet.' });
  });
});
