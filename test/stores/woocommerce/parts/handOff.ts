import { describe, expect, test } from '@jest/globals';
import { isLineOf } from '../../../../stores/ordering/StoreOrder.ts';
import { handOffCases, handOffOf, SLOT_TEXT, SLOTS } from '../../handOffCases.ts';

export function handOff(openStore) {
  async function open(options = {}, settings = {}) {
    const store = await openStore({ products: 10, ...options }, settings);
    const lineOf = ({ id, variants }, index) => ({
      productId: String(id),
      variantId: variants.length > 1 ? String(variants[index].id) : undefined,
    });
    return { ...store, ...handOffOf(store, lineOf) };
  }
  handOffCases(open, 'order.created');

  test('slot and coupon reach the order, at a site in a folder that has plain permalinks and adds tax', async () => {
    const { shop, handOff } = await open({ folder: '/shop', plainPermalinks: 404, addedTax: 0.2, decimals: 3 });
    const { url, subTotal } = await handOff({ slots: SLOTS, couponCodes: ['TEN'] });
    const { total, meta_data } = await shop.checkOut(url);
    expect([subTotal, total]).toEqual([4698, '46.98']);
    const value = `Time slot: ${SLOT_TEXT}`.replaceAll(' ', '\u00A0');
    expect(meta_data).toContainEqual({ key: '_wc_order_attribution_utm_campaign', value });
    expect(await handOff({ couponCodes: ['TEN', 'MORE'] })).toMatchObject({ reason: 'COUPON', couponCode: 'MORE' });
  });

  test.each([
    [undefined, { kind: 'handOff', mayLoseSlots: true }],
    ['comingSoon', { kind: 'refused', message: 'The store is not open yet.' }],
    ['old', { kind: 'links' }],
    ['forbidden', { kind: 'handOff' }],
  ])('a shop whose pages are %s gives %j', async (pages, outcome) => {
    expect(await (await open({ pages })).handOff()).toMatchObject(outcome);
  });

  describe('of a variation with an "Any" attribute', () => {
    async function openAny(options = {}) {
      const store = await open(options);
      store.shop.products.change(2, { terms: { Size: ['S', 'Extra Large'] }, variants: [{ options: { Size: '' } }] });
      const { variants } = (await store.lookUp(2)).products.get('2');
      const lines = variants.map(({ externalId }, at) => ({ productId: '2', variantId: externalId, quantity: at + 1 }));
      return { ...store, any: lines };
    }

    test('carries the choices, and the order tells them apart', async () => {
      const { shop, handOff, read, any } = await openAny();
      const order = read('order.created', await shop.checkOut((await handOff({ lines: any })).url));
      const matching = any.map(({ variantId }) => order.lines.filter((line) => isLineOf(variantId, line)));
      expect([order.reference, matching]).toMatchObject(['order-1', [[{ quantity: 1 }], [{ quantity: 2 }]]]);
    });

    test('is refused for a choice that is gone, and is a link where none is made or can be carried', async () => {
      const { shop, handOff, any } = await openAny();
      const { variants } = shop.products.change(2, { terms: { Size: ['S'] } });
      expect(await handOff({ lines: any })).toMatchObject({ reason: 'NOT_FOR_SALE', line: 1 });
      expect(await handOff({ lines: [{ ...any[0], variantId: String(variants[0].id) }] })).toEqual({ kind: 'links' });
      expect(await (await openAny({ pages: 'forbidden' })).handOff({ lines: any })).toEqual({ kind: 'links' });
    });
  });

  test('an order that is moved to the trash comes as its id alone', async () => {
    expect((await open()).read('order.deleted', { id: 7 })).toMatchObject({ id: '7', isDeleted: true });
  });

  test('a closed Store API is named, and `ordering: false` leaves links', async () => {
    await expect((await open({ closesStoreApi: true })).handOff()).rejects.toThrow('Its Store API must be open');
    const { connector } = await open({}, { ordering: false });
    expect([connector.ordering, connector.capabilities.includes('HAND_OFF')]).toEqual([undefined, false]);
  });

  test('state, tracking and refunds are read from the order', async () => {
    const { shop, handOff, read, lines } = await open();
    const body = await shop.checkOut((await handOff()).url);
    const unpaid = (status) => read('order.updated', { ...body, status, date_paid_gmt: null })?.state ?? 'none';
    expect(['checkout-draft', 'failed', 'on-hold', 'processing', 'completed', 'refunded'].map(unpaid).join()).toBe(
      'none,AWAITING_PAYMENT,AWAITING_PAYMENT,PAYMENT_AUTHORIZED,SHIPPED,CANCELLED',
    );
    const value = [{ tracking_id: 'a1', tracking_number: '1Z', tracking_provider: 'UPS', custom_tracking_link: '' }];
    const meta_data = [...body.meta_data, { key: '_wc_shipment_tracking_items', value }];
    const refunds = [{ id: 9, reason: '', total: '-5.50' }];
    expect(read('order.updated', { ...body, status: 'completed', meta_data, refunds })).toMatchObject({
      updatedAt: Date.parse(`${body.date_modified_gmt}Z`),
      fulfillments: [{ id: 'a1', state: 'SHIPPED', method: 'UPS', trackingCode: '1Z', lines }],
      refunds: [{ id: '9', state: 'SETTLED', amount: 550 }],
    });
  });

  test('with keys, the history has every sale since a moment', async () => {
    const { shop, connector } = await open();
    const order = (id, status = 'completed', date_created_gmt = '2030-01-02T00:00:00') =>
      shop.carts.orders.push({ id, status, date_created_gmt, line_items: [{ product_id: 3, quantity: 2 }] });
    order(1, 'completed', '2029-12-31T23:00:00');
    for (const [index, status] of ['cancelled', 'refunded', 'failed', 'pending'].entries()) order(2 + index, status);
    for (let id = 10; id < 130; id++) order(id);
    const sales = [];
    for await (const sale of connector.sales(Date.UTC(2030, 0, 1), new AbortController().signal)) sales.push(sale);
    expect([sales.length, sales[0]]).toEqual([120, { orderId: '10', lines: [{ productId: '3', quantity: 2 }] }]);
  });
}
