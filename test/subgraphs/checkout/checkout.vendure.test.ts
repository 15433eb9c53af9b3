import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shopAsAgents } from '../../gateway/agents/mcp/parts/vendure.ts';
import { Receiver, SIGNING_SECRET } from '../../support/Receiver.ts';
import { startRedis } from '../../support/redis.ts';
import { startShopify } from '../../support/standIns/shopify.ts';
import { startSwiyu } from '../../support/standIns/swiyu.ts';
import { startWooCommerce } from '../../support/standIns/woocommerce.ts';
import { Workspace } from '../../support/Storeweave.ts';
import { endOf, WEBHOOK_SECRET } from '../../support/syncing.ts';
import { until } from '../../support/until.ts';
import { startVendure, VENDURE_START_MS } from '../../support/vendure.ts';
import { withHeaders } from '../../support/withHeaders.ts';
import {
  Buyer,
  customer,
  destinationsOf,
  refund,
  refundReply,
  release,
  shippingAddress,
  unansweredAt,
  variantOf,
} from './Buyer.ts';
import { vendureInProduction } from './parts/vendurePayments.ts';
import { startProxy } from './VendureProxy.ts';

const LONG = 300_000;
/** Of Vendure's sample catalog. All but `PLAIN` track their stock. */
const [ADULTS, SCARCE, PLAIN, LAST, RETURNED] = ['main:3', 'main:4', 'main:5', 'main:6', 'main:8'];

let vendure, proxy, shopify, woo, swiyu, redis, receiver;
/** What the deployment on Redis leaves for the embedded one, which starts from its backup. */
let legacy;

beforeAll(async () => {
  [vendure, shopify, woo, swiyu, redis, receiver] = await Promise.all([
    startVendure(),
    startShopify({ products: 3, label: 'Shoe' }),
    startWooCommerce({ products: 3, label: 'Hat' }),
    startSwiyu(),
    startRedis(),
    Receiver.start(),
  ]);
  proxy = await startProxy(vendure.url);
  for (const handler of ['stripe', 'mollie']) await vendure.addPaymentMethod(handler);
}, VENDURE_START_MS);

afterAll(() =>
  Promise.all(
    [proxy, vendure, shopify, woo, redis].map((one) => one?.stop()).concat(swiyu?.close(), receiver?.close()),
  ),
);

const config = () => ({
  ...swiyu.config,
  ageRules: [{ minimumAge: 18, productId: ADULTS }],
  events: [receiver.endpoint('erp', { types: ['order.placed', 'order.updated', 'refund.updated'] })],
  logLevel: 'debug',
  limits: { requestsPerMinute: false },
  stores: [
    { id: 'main', platform: 'vendure', url: proxy.url, admin: { username: 'superadmin', password: { env: 'OWNER' } } },
    { id: 'shoes', platform: 'shopify', ...shopify.settings, webhookSecret: { env: 'SHOES_HOOK' } },
    { id: 'hats', platform: 'woocommerce', ...woo.settings, webhookSecret: { env: 'HATS_HOOK' } },
    // The timeout lets a request that the proxy holds be still waiting when the server is killed.
  ].map((store) => ({ ...store, sync: { onStart: false, everyMinutes: false, timeoutSeconds: 600 } })),
});

/** Makes a product's first variant track its stock, with that many left to sell. */
async function stockAtVendure(productId, left) {
  const { product } = await vendure.admin(`{ product(id: ${productId.slice(5)}) { variants { id stockAllocated } } }`);
  const [{ id, stockAllocated }] = product.variants;
  const input = `{ id: ${id}, trackInventory: TRUE, stockOnHand: ${stockAllocated + left} }`;
  await vendure.admin(`mutation { updateProductVariants(input: [${input}]) { id } }`);
}

/** Every payment that Vendure has seen from a customer, drafts included. */
async function paymentsOf({ emailAddress }) {
  const { customers } = await vendure.admin(
    `query ($emailAddress: String!) { customers(options: { filter: { emailAddress: { eq: $emailAddress } } }) {
      items { orders { items { code payments { state amount } } } } } }`,
    { emailAddress },
  );
  const orders = customers.items.flatMap((one) => one.orders.items);
  return orders.flatMap(({ code, payments }) => payments.map((payment) => ({ code, ...payment })));
}

const inputFor = (expectedTotal, choices = {}) => ({
  customer: { ...customer, emailAddress: `${randomUUID()}@example.com` },
  shippingAddress,
  stores: [{ storeId: 'main', expectedTotal, payment: { method: 'standard-payment' }, ...choices }],
});

/** Sends a checkout again for as long as its answer says so. */
const insist = (buyer, input, key) =>
  until(async () => {
    const results = await buyer.checkout(input, key);
    return !['CHECKOUT_PENDING_ERROR', 'STORE_UNAVAILABLE_ERROR'].includes(results.main.errorCode) && results;
  }, LONG);

describe('as it is run in production', () => vendureInProduction(() => vendure));

describe.each(['on Redis', 'embedded'])('%s', (where) => {
  let workspace, server, plain, plainTotal;
  const replies = [];

  async function serve() {
    server = await workspace.listen(['serve']);
    const send = server.send.bind(server);
    server.send = async (...request) => replies[replies.push(await send(...request)) - 1];
  }

  async function guestWith(...variantIds) {
    const buyer = await Buyer.guest(server);
    for (const id of variantIds) expect(await buyer.add(id)).toMatchObject({ __typename: 'Cart' });
    return buyer;
  }

  beforeAll(async () => {
    await stockAtVendure(ADULTS, 5);
    await stockAtVendure(SCARCE, 2);
    workspace = new Workspace({
      ...{ ...shopify.env, ...woo.env, ...swiyu.env, OWNER: vendure.password },
      ...{ SHOES_HOOK: shopify.webhookSecret, HATS_HOOK: woo.webhookSecret },
      ...{ STOREWEAVE_ADMIN_KEY: 'k'.repeat(40), STOREWEAVE_SECRET: WEBHOOK_SECRET, SIGNING_SECRET },
      ...(where === 'on Redis' && { REDIS_URL: redis.freshUrl() }),
    });
    workspace.write('storeweave.config.json', config());
    if (legacy)
      expect(await workspace.run(['restore', workspace.write('all.gz', legacy.backup)])).toMatchObject({ code: 0 });
    await serve();
    const { syncStores: runs } = await server.admin('mutation { syncStores { id } }');
    for (const { id } of runs) expect(await endOf(server, id)).toMatchObject({ state: 'SUCCEEDED' });
    plain = await variantOf(server, PLAIN);
    plainTotal = (await (await guestWith(plain)).quote({ shippingAddress })).main.total;
  }, LONG);

  afterAll(() => workspace?.remove());

  test(
    'a shopper browses, proves their age, buys, sees the fulfilment and gets store credit',
    async () => {
      const { nodes } = await server.search(
        { storeIds: ['main'] },
        { first: 100 },
        'nodes { id variants { id price } }',
      );
      const [{ id: variantId, price }] = nodes.find(({ id }) => id === ADULTS).variants;
      const buyer = await guestWith();
      expect(await buyer.add(variantId, 5)).toMatchObject({
        errorCode: 'AGE_VERIFICATION_REQUIRED_ERROR',
        minimumAge: 18,
      });
      await swiyu.prove(withHeaders(server, buyer.headers), 18);
      expect(await buyer.add(variantId, 6)).toMatchObject({ quantityAvailable: 5 });
      await buyer.add(variantId, 5);
      const startsAt = (await buyer.chooseSlot('main', new Date(Date.now() + 7_200_000))).slots[0].startsAt;

      const { main: offer } = await buyer.quote();
      expect(offer.paymentMethods).toContainEqual({ code: 'standard-payment', action: null });
      const express = offer.shippingMethods.find(({ code }) => code === 'express-shipping');
      const choices = { shippingMethodId: express.id, couponCodes: ['TEN'] };
      const { main: quote } = await buyer.quote(inputFor(undefined, choices));
      expect(quote.shipping).toBe(express.price);
      expect(Math.abs(quote.subTotal - 5 * price * 0.9)).toBeLessThan(5);

      const payment = { method: 'standard-payment', metadata: { token: 'tok_visa' } };
      const { main: order } = await insist(buyer, inputFor(quote.total, { ...choices, payment }), 'key');
      expect(order).toMatchObject({ state: 'PAID', total: quote.total, lines: [{ variantId, quantity: 5 }] });
      expect(await server.walk({ storeIds: ['main'] })).not.toContain(ADULTS.slice(5));
      const atVendure = await vendure.order(order.code);
      expect(atVendure).toMatchObject({
        ...{ state: 'PaymentSettled', couponCodes: ['TEN'], shippingAddress, customer: { lastName: 'Lovelace' } },
        shippingLines: [{ shippingMethod: { code: 'express-shipping' } }],
        payments: [{ amount: quote.total, metadata: { token: 'tok_visa' } }],
      });
      expect(JSON.stringify(atVendure.history)).toContain(startsAt.slice(0, 19));

      await vendure.fulfil(order.code, { trackingCode: 'CH-123' });
      const shipped = await until(() => buyer.order(order.id).then((one) => one.state === 'SHIPPED' && one));
      expect(shipped.fulfillments).toEqual([
        { state: 'SHIPPED', trackingCode: 'CH-123', lines: [{ variantId, quantity: 5 }] },
      ]);

      expect(await destinationsOf(server, order.id)).toEqual(
        ['default', 'store-credit'].map((code) => ({ code, refundable: quote.total })),
      );
      const credit = { amount: 1500, destination: 'store-credit' };
      expect(await refund(server, order.id, credit)).toMatchObject({ ...credit, refundState: 'SETTLED' });
      expect((await buyer.order(order.id)).history.at(-1)).toMatchObject({
        ...credit,
        type: 'REFUND',
        state: 'SETTLED',
      });
      const { payments, history } = await vendure.order(order.code);
      expect(payments[0].refunds).toMatchObject([{ total: 1500, destination: 'store-credit', state: 'Settled' }]);
      expect(history.items).toContainEqual({
        type: 'ORDER_REFUND_TRANSITION',
        data: expect.objectContaining({ to: 'Settled', refundId: Number(payments[0].refunds[0].id) }),
      });

      const amount = Math.floor((quote.total - 1500) / 2);
      const results = await Promise.all([1, 2, 3, 4].map(() => refund(server, order.id, { amount })));
      expect(results.map((one) => one.refundState ?? one.errorCode).sort()).toEqual([
        'PENDING',
        'PENDING',
        'REFUND_AMOUNT_ERROR',
        'REFUND_AMOUNT_ERROR',
      ]);
      await vendure.settleRefund((await vendure.order(order.code)).payments[0].refunds[1].id);
      await until(
        async () => (await buyer.order(order.id)).refunds.filter(({ state }) => state === 'SETTLED').length === 2,
      );
    },
    LONG,
  );

  if (where === 'embedded')
    test(
      "the party's size reaches Vendure, and an operator fulfils and cancels there",
      async () => {
        for (const [action, state] of [
          ['fulfilOrder', 'Delivered'],
          ['cancelStoreOrder', 'Cancelled'],
        ]) {
          const buyer = await guestWith(plain);
          await buyer.chooseSlot('main', new Date(Date.now() + 7_200_000), 4);
          const { id, code } = (await insist(buyer, inputFor(plainTotal), 'key')).main;
          const { result } = await server.admin(
            `mutation { result: ${action}(id: "${id}") { ... on Order { state total } } }`,
          );
          const atVendure = await vendure.order(code);
          expect([result, atVendure.state]).toEqual([{ state: state.toUpperCase(), total: plainTotal }, state]);
          expect(JSON.stringify(atVendure.history)).toContain('(party of 4)');
        }
      },
      LONG,
    );

  if (where === 'embedded')
    test(
      'the last item is for sale again once its order is cancelled',
      async () => {
        await stockAtVendure(RETURNED, 1);
        const { syncStores: runs } = await server.admin('mutation { syncStores(storeIds: ["main"]) { id } }');
        await endOf(server, runs[0].id);
        const variantId = await variantOf(server, RETURNED);
        const buyer = await guestWith(variantId);
        const { total } = (await buyer.quote({ shippingAddress })).main;
        const { id } = (await insist(buyer, inputFor(total), 'key')).main;
        expect(await buyer.add(variantId)).toMatchObject({ errorCode: 'INSUFFICIENT_STOCK_ERROR' });
        await server.admin(`mutation { cancelStoreOrder(id: "${id}") { __typename } }`);
        await until(async () => (await buyer.add(variantId)).totalQuantity === 1, LONG / 5);
      },
      LONG,
    );

  if (where === 'embedded')
    test(
      'the official MCP client shops, over HTTP and over stdio',
      async () => {
        await stockAtVendure(ADULTS, 5);
        const { syncStores: runs } = await server.admin('mutation { syncStores(storeIds: ["main"]) { id } }');
        await endOf(server, runs[0].id);
        await shopAsAgents({ server, workspace, vendure, swiyu, productId: ADULTS });
      },
      LONG,
    );

  test(
    'what Vendure refuses comes back typed, and charges nothing',
    async () => {
      const scarce = await variantOf(server, SCARCE);
      const buyer = await guestWith(plain);
      const outcome = async (input) => (await insist(buyer, input, randomUUID())).main;
      const declined = inputFor(plainTotal, { payment: { method: 'declining' } });
      expect(await outcome(declined)).toMatchObject({
        errorCode: 'PAYMENT_DECLINED_ERROR',
        message: 'Insufficient funds',
      });
      expect(await paymentsOf(declined.customer)).toMatchObject([{ state: 'Declined' }]);
      expect(await outcome(inputFor(plainTotal - 1))).toMatchObject({
        errorCode: 'PRICE_CHANGED_ERROR',
        total: plainTotal,
      });
      expect(await outcome(inputFor(plainTotal, { couponCodes: ['EXPIRED'] }))).toMatchObject({
        couponCode: 'EXPIRED',
      });

      await buyer.add(scarce, 2);
      await stockAtVendure(SCARCE, 1);
      expect(await outcome(inputFor(plainTotal))).toMatchObject({ variantId: scarce, quantityAvailable: 1 });
      expect([(await buyer.cart()).totalQuantity, await buyer.orders()]).toEqual([3, []]);
    },
    LONG,
  );

  test(
    'a cart of three stores, with one down, orders from the others',
    async () => {
      const onSale = async (storeId) => {
        const { nodes } = await server.search({ storeIds: [storeId] }, {}, 'nodes { variants { id inStock } }');
        return nodes[0].variants.find(({ inStock }) => inStock).id;
      };
      const [shoe, hat] = [await onSale('shoes'), await onSale('hats')];
      const buyer = await guestWith(plain, shoe, hat);
      const input = inputFor(plainTotal);
      const hook = async (storeId, delivery) =>
        expect((await fetch(`${server.url}/webhooks/${storeId}`, delivery)).ok).toBe(true);

      woo.fail({ status: 503 });
      const first = await insist(buyer, input, 'key').finally(() => woo.recover());
      expect(first).toMatchObject({ main: { state: 'PAID' }, hats: { errorCode: 'STORE_UNAVAILABLE_ERROR' } });
      const shopifyOrder = shopify.checkOut(first.shoes.checkoutUrl);
      for (const topic of ['orders/create', 'orders/updated'])
        await hook('shoes', shopify.webhook(topic, shopifyOrder));
      await until(async () => (await buyer.orders()).length === 2);
      expect((await buyer.cart()).lines).toMatchObject([{ id: hat }]);

      const second = await until(() =>
        buyer.checkout(input, 'key').then((results) => results.hats.checkoutUrl && results),
      );
      expect(second).toMatchObject({ main: { id: first.main.id }, shoes: first.shoes });
      await hook('hats', woo.webhook('order.created', await woo.checkOut(second.hats.checkoutUrl)));
      const orders = await until(() => buyer.orders().then((all) => all.length === 3 && all));
      expect(orders.map(({ lines }) => lines[0].variantId)).toEqual([hat, shoe, plain]);
      expect([await buyer.quantities(), (await paymentsOf(input.customer)).length]).toEqual([{}, 1]);
      expect(await refund(server, orders[1].id)).toMatchObject({ errorCode: 'REFUND_NOT_SUPPORTED_ERROR' });
    },
    LONG,
  );

  test(
    'twenty parallel checkouts with one key make one order',
    async () => {
      const [buyer, input] = [await guestWith(plain), inputFor(plainTotal)];
      const results = await Promise.all(Array.from({ length: 20 }, () => insist(buyer, input, 'key')));
      const payments = await paymentsOf(input.customer);
      expect(payments).toMatchObject([{ state: 'Settled', amount: plainTotal }]);
      expect(results.map(({ main }) => main.code)).toEqual(Array(20).fill(payments[0].code));
    },
    LONG,
  );

  test(
    'six parallel checkouts for a stock of two make two paid orders',
    async () => {
      await stockAtVendure(LAST, 2);
      const { syncStores: runs } = await server.admin('mutation { syncStores(storeIds: ["main"]) { id } }');
      await endOf(server, runs[0].id);
      const variantId = await variantOf(server, LAST);
      const buyers = await Promise.all(Array.from({ length: 6 }, () => guestWith(variantId)));
      const { total } = (await buyers[0].quote({ shippingAddress })).main;
      const inputs = buyers.map(() => inputFor(total));
      const results = await Promise.all(buyers.map((buyer, at) => insist(buyer, inputs[at], 'key')));
      expect(results.map(({ main }) => main.state ?? main.errorCode).sort()).toEqual([
        ...Array(4).fill('INSUFFICIENT_STOCK_ERROR'),
        ...['PAID', 'PAID'],
      ]);
      const payments = await Promise.all(inputs.map((input) => paymentsOf(input.customer)));
      expect(payments.flat()).toMatchObject([{ state: 'Settled' }, { state: 'Settled' }]);
      expect(await (await guestWith()).add(variantId)).toMatchObject({ quantityAvailable: 0 });
    },
    LONG,
  );

  test(
    'a charge whose connection is refused frees the cart at once',
    async () => {
      const [buyer, input] = [await guestWith(plain), inputFor(plainTotal)];
      const closed = proxy.hold('last', ({ body }) => body.includes('transitionOrderToState'));
      const { main: first } = await buyer.checkout(input);
      await closed.then(proxy.restart);
      expect([first.errorCode, await unansweredAt(server)]).toEqual(['STORE_UNAVAILABLE_ERROR', []]);
      expect((await insist(buyer, input, 'another')).main).toMatchObject({ state: 'PAID' });
      expect(await paymentsOf(input.customer)).toMatchObject([{ state: 'Settled' }]);
    },
    LONG,
  );

  test(
    'after kill -9 at each step, a retry makes exactly one order or refund',
    async () => {
      // One kill does for all: each shopper's checkout is stuck at another request when it comes.
      async function stuckAt(when, matches, choices?) {
        const [buyer, input] = [await guestWith(plain), inputFor(plainTotal, choices)];
        const held = proxy.hold(when, matches);
        buyer.checkoutReply(input, 'key').catch(() => 'The server was killed.');
        return { buyer, input, ...(await held) };
      }
      const isCharge = ({ body }) => body.includes('addPaymentToOrder');
      const stuck = [];
      for (let step = 1; step === 1 || !isCharge(stuck.at(-1)); step++) {
        let left = step;
        stuck.push(await stuckAt('after', ({ url }) => url.pathname === '/shop-api' && --left === 0));
      }
      expect(stuck.length).toBeGreaterThan(8);
      const [slow, lost] = [await stuckAt('before', isCharge), await stuckAt('before', isCharge)];
      const stripe = { payment: { method: 'stripe' } };
      const unshown = await stuckAt('after', ({ body }) => body.includes('result: createStripePaymentIntent'), stripe);
      const shown = { buyer: await guestWith(plain), input: inputFor(plainTotal, stripe) };
      const { main: pending } = await insist(shown.buyer, shown.input, 'key');
      const { main: refunded } = await insist(await guestWith(plain), inputFor(plainTotal), 'key');
      const credit = { amount: 100, destination: 'store-credit', key: 'key' };
      const held = proxy.hold('after', ({ body }) => body.includes('refundOrder('));
      refundReply(server, refunded.id, credit).catch(() => 'The server was killed.');
      await held;
      await server.stop('SIGKILL');

      await vendure.payAtProvider(pending);

      await serve();
      for (const { buyer } of [...stuck, slow, lost, shown, unshown]) buyer.client = server;
      async function expectOneOrder({ buyer, input }) {
        const { main: order } = await insist(buyer, input, 'key');
        expect(await paymentsOf(input.customer)).toEqual([{ code: order.code, state: 'Settled', amount: plainTotal }]);
        expect([await buyer.orders(), (await buyer.cart()).lines]).toMatchObject([[{ id: order.id }], []]);
      }
      await vendure.payAtProvider((await insist(unshown.buyer, unshown.input, 'key')).main);
      for (const one of [...stuck, shown, unshown]) await expectOneOrder(one);
      expect(await refund(server, refunded.id, credit)).toMatchObject({ refundState: 'SETTLED' });
      expect((await vendure.order(refunded.code)).payments[0].refunds).toMatchObject([{ total: 100 }]);

      // Nothing tells a charge that is on its way from one that is lost, so both wait.
      for (const { buyer, input } of [slow, lost])
        expect((await buyer.checkout(input, 'key')).main).toMatchObject({ errorCode: 'CHECKOUT_PENDING_ERROR' });
      await slow.forward();
      await expectOneOrder(slow);
      const [request, ...others] = await unansweredAt(server);
      expect([others, await vendure.order(request.orderCode)]).toMatchObject([[], { customer: lost.input.customer }]);
      expect(await release(server, request.id)).toMatchObject({ wasMade: false });
      await expectOneOrder(lost);
    },
    2 * LONG,
  );

  if (where === 'on Redis') {
    test(
      'a backup is taken while it serves',
      async () => {
        const [buyer, input] = [await guestWith(plain), inputFor(plainTotal)];
        const { main: order } = await insist(buyer, input, 'key');
        await buyer.add(plain, 2);
        expect(await workspace.run(['backup', 'all.gz'])).toMatchObject({ code: 0 });
        legacy = { buyer, input, order, backup: readFileSync(join(workspace.folder, 'all.gz')) };
      },
      LONG,
    );
  } else {
    test(
      'that backup has carried carts, orders and keys to a data folder',
      async () => {
        const { buyer, input, order } = legacy;
        buyer.client = server;
        expect((await buyer.checkout(input, 'key')).main).toEqual(order);
        expect([(await buyer.cart()).totalQuantity, (await paymentsOf(input.customer)).length]).toEqual([2, 1]);
        expect(await refund(server, order.id, { amount: 100 })).toMatchObject({ refundState: 'PENDING' });
      },
      LONG,
    );
  }

  test('no token of a session at Vendure is in a reply, an event or the log', async () => {
    await until(() => receiver.events.some(({ type }) => type === 'refund.updated'));
    const shown = JSON.stringify([replies, receiver.events, workspace.started.map((one) => one.stdout + one.stderr)]);
    expect(proxy.sessions.size).toBeGreaterThan(10);
    expect([...proxy.sessions].filter((token) => shown.includes(token))).toEqual([]);
  });
});
