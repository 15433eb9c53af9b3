import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { MINUTE } from '../../../../platform/time.ts';
import { assistantAt } from '../../../gateway/agents/mcp/parts/Assistant.ts';
import { Shop } from '../../../support/Shop.ts';
import { syncNow } from '../../../support/syncing.ts';
import { until } from '../../../support/until.ts';
import { Buyer, customer, shippingAddress, unansweredAt, variantOf } from '../Buyer.ts';

const LONG = 120_000;
const PRODUCT = 'main:7';

/** A store with nothing but its URL, at a Vendure whose HardenPlugin has its defaults. The clock stands until it is moved. */
export function vendureInProduction(vendureOf) {
  let vendure, shop, variantId, total;
  const details = () => ({
    customer: { ...customer, emailAddress: `${randomUUID()}@example.com` },
    shippingAddress: { ...shippingAddress, postalCode: 'YO1 7HH' },
  });

  beforeAll(async () => {
    vendure = vendureOf();
    const customFields = '{ seals: ["Fair", "Organic"], margin: 0.4 }';
    const translations = '[{ languageCode: en, customFields: { care: "Keep dry" } }]';
    await vendure.admin(
      `mutation { updateProduct(input: { id: 7, customFields: ${customFields}, translations: ${translations} }) { id } }`,
    );
    const publicFields = ['care', 'margin', 'size', 'no such } field'];
    const sync = { onStart: false, everyMinutes: false };
    shop = await Shop.open({
      config: { stores: [{ id: 'main', platform: 'vendure', url: vendure.url, publicFields, sync }] },
    });
    await shop.platform.jobs.work();
    expect(await syncNow(shop, 'main')).toMatchObject({ state: 'SUCCEEDED', counts: { read: 54 } });
    variantId = await variantOf(shop, PRODUCT);
    total = (await (await guest()).quote(details())).main.total;
  }, LONG);
  afterAll(() => shop?.close());

  async function guest() {
    const buyer = await Buyer.guest(shop);
    expect(await buyer.add(variantId)).toMatchObject({ totalQuantity: 1 });
    return buyer;
  }

  async function start(method) {
    const buyer = await guest();
    const input = { ...details(), stores: [{ storeId: 'main', expectedTotal: total, payment: { method } }] };
    const repeat = async () => (await buyer.checkout(input, 'key')).main;
    return { buyer, repeat, pending: await repeat() };
  }

  async function track(how) {
    const { product } = await vendure.admin('{ product(id: 7) { variants { id } } }');
    await vendure.admin(
      `mutation { updateProductVariants(input: [{ id: ${product.variants[0].id}, ${how} }]) { id } }`,
    );
  }

  const ordersOf = (buyer) => until(() => ((shop.now += MINUTE), buyer.orders().then((all) => all.length > 0 && all)));

  test('without introspection, the public custom fields that the config names are read', async () => {
    const { product } = await shop.admin(`{ product(id: "${PRODUCT}") { customFields { name value } } }`);
    expect(product.customFields).toEqual([{ name: 'care', value: 'Keep dry' }]);
  });

  test.each([
    ['stripe', { action: 'STRIPE_CLIENT_SECRET', clientSecret: expect.stringContaining('_secret_'), url: null }],
    ['mollie', { action: 'REDIRECT', url: expect.stringContaining('/checkout/tr_'), clientSecret: null }],
  ])(
    'a payment with %s becomes one order, in time or after it has lapsed',
    async (method, action) => {
      const prompt = await start(method);
      expect(prompt.pending).toMatchObject({ ...action, total });
      expect((await prompt.buyer.cart()).pendingPayments).toMatchObject([action]);
      expect(await prompt.repeat()).toEqual(prompt.pending);
      for (let delivery = 0; delivery < 2; delivery++)
        expect(await vendure.payAtProvider(prompt.pending)).toBeLessThan(300);

      const late = await start(method);
      shop.now += 31 * MINUTE;
      expect(await late.repeat()).toMatchObject({ errorCode: 'PAYMENT_DECLINED_ERROR' });
      // Meanwhile the store sells its last one elsewhere.
      await track('trackInventory: TRUE, stockOnHand: 0');
      await vendure.payAtProvider(late.pending);
      await track('trackInventory: FALSE');

      for (const { buyer, pending, repeat } of [prompt, late]) {
        expect(await ordersOf(buyer)).toMatchObject([{ code: pending.orderCode, state: 'PAID', paid: total }]);
        expect(await repeat()).toMatchObject({ code: pending.orderCode });
        expect(await buyer.cart()).toMatchObject({ lines: [], pendingPayments: [] });
        expect((await vendure.order(pending.orderCode)).payments).toMatchObject([{ method, amount: total }]);
      }
    },
    LONG,
  );

  test(
    'a Mollie payment that Vendure drops, since its stock has gone, is reported',
    async () => {
      const { pending, repeat } = await start('mollie');
      await track('trackInventory: TRUE, stockOnHand: 0');
      await vendure.payAtProvider(pending);
      shop.now += 31 * MINUTE;
      const outcome = await repeat();
      await track('trackInventory: FALSE');
      expect(outcome).toMatchObject({ unansweredPayment: { orderCode: pending.orderCode, amount: total } });
      expect(await unansweredAt(shop)).toMatchObject([{ orderCode: pending.orderCode }]);
      // Mollie sends its webhook again.
      await vendure.payAtProvider(pending);
      expect([await repeat(), await unansweredAt(shop)]).toMatchObject([{ state: 'PAID' }, []]);
    },
    LONG,
  );

  test('a frontend is offered only the methods that it can finish', async () => {
    const buyer = await guest();
    const offered = async (paymentActions) =>
      (await buyer.quote({ paymentActions })).main.paymentMethods
        .filter(({ action }) => action)
        .map(({ code }) => code);
    expect([await offered(undefined), await offered(['REDIRECT']), await offered([])]).toEqual([
      ['stripe', 'mollie'],
      ['mollie'],
      [],
    ]);
  });

  test(
    'an agent is told what the shopper must do',
    async () => {
      const agent = await assistantAt(shop);
      try {
        await agent.call('add_to_cart', { variantId });
        const wishes = details();
        const [quote] = (await agent.call('quote_cart', wishes)).quotes;
        expect(quote.paymentMethods).toContainEqual({ code: 'stripe', name: 'stripe', action: 'STRIPE_CLIENT_SECRET' });
        const result = await agent.call('checkout', {
          ...wishes,
          confirmedTotal: quote.total,
          payment: { method: 'stripe' },
        });
        expect(result).toMatchObject({
          status: 'PAYMENT_PENDING',
          next: expect.stringContaining('confirm `clientSecret`'),
        });
        await vendure.payAtProvider(result.payment);
        await until(async () => ((shop.now += MINUTE), (await agent.call('list_orders')).orders.length === 1));
      } finally {
        await agent.close();
      }
    },
    LONG,
  );
}
