import { expect, it } from '@jest/globals';
import { Unavailable } from '../../../../../platform/errors.ts';
import { DINNER, openBistros } from '../../../../subgraphs/checkout/Bistros.ts';
import { customer } from '../../../../subgraphs/checkout/Buyer.ts';
import { down, gate } from '../../../../subgraphs/checkout/MemorySeller.ts';
import { product } from '../../../../support/Client.ts';
import { startSwiyu } from '../../../../support/standIns/swiyu.ts';
import { until } from '../../../../support/until.ts';
import { assistantAt, usd } from './Assistant.ts';

export function describeTools(openMarket) {
  async function open(options) {
    const market = await openMarket(options);
    return { ...market, agent: await assistantAt(market.shop) };
  }

  it('describes every tool, and says which change something', async () => {
    const { agent } = await open();
    const namesOf = (test) => agent.tools.filter(({ annotations }) => test(annotations)).map(({ name }) => name);
    expect(namesOf(({ readOnlyHint }) => readOnlyHint)).toEqual([
      ...['search_product', 'get_product', 'find_alternatives', 'list_stores', 'check_availability'],
      ...['view_cart', 'check_age_proof', 'get_order', 'list_orders'],
    ]);
    const destructive = [
      'update_cart_item',
      'clear_cart',
      'choose_slot',
      'checkout',
      'abandon_payment',
      'cancel_order',
    ];
    expect(namesOf(({ destructiveHint }) => destructiveHint)).toEqual(destructive);
    for (const { description, outputSchema } of agent.tools)
      expect([description.length > 50, outputSchema.type]).toEqual([true, 'object']);
  });

  it('searches with filters in major units, and pages by cursor or by skip', async () => {
    const { shop, agent } = await open();
    const pen = (n) => product(`pen ${n}`, { price: 100 * n + 99, categories: [[n < 13 ? 'Desk' : 'Gifts']] });
    await shop.upsert(Array.from({ length: 15 }, (_, n) => pen(n)));
    await shop.setStock({ 'pen 1': 0 });
    const first = await agent.call('search_product', { query: 'pen' });
    expect(first.meta).toMatchObject({ count: 10, take: 10, skip: 0, q: 'pen', filteringStatus: 'VECTOR_ONLY' });
    const second = await agent.call('search_product', { query: 'pen', cursor: first.meta.nextCursor, skip: 3 });
    expect([second.items.length, second.meta.nextCursor]).toEqual([4, undefined]);
    expect(await agent.titles({ query: 'pen', take: 2, skip: 10 })).toEqual(
      second.items.slice(0, 2).map((one) => one.title),
    );

    const sorted = async (args) => (await agent.titles(args)).sort();
    expect(await sorted({ query: 'pen under $3' })).toEqual(['pen 0', 'pen 2']);
    const filters = { minPrice: 1.99, maxPrice: 2.99, inStock: false };
    expect(await sorted({ query: 'pen', filters })).toEqual(['pen 1', 'pen 2']);
    expect(await sorted({ query: 'pen', filters: { category: 'gifts' } })).toEqual(['pen 13', 'pen 14']);
    expect(await agent.refusal('search_product', { query: 'tea', cursor: first.meta.nextCursor })).toMatchObject({
      errorCode: 'INVALID_CURSOR_ERROR',
      next: expect.stringContaining('same query'),
    });
    for (const query of ['', ' ', 'x'.repeat(501)])
      expect(await agent.refusal('search_product', { query })).toMatch('query');
    expect(await agent.refusal('search_product', { query: 'pen', filters: { brand: 'Bic' } })).toMatch('brand');
    for (const maxResults of [0, 101])
      expect(await agent.refusal('search_product', { query: 'pen', maxResults })).toMatch('maxResults');
  });

  it('says what it corrected or let go, and filters by a sale and by the fields that it lists', async () => {
    const { shop, agent } = await open();
    const kettle = (name, weight, compareAtPrice) =>
      product(name, {
        attributes: [{ name: 'Weight', value: weight }],
        variants: [{ sku: name, price: 2000, compareAtPrice, currencyCode: 'USD' }],
      });
    await shop.upsert([kettle('steel kettle', '900 g', 3000), kettle('iron kettle', '2 kg')]);
    expect((await agent.call('search_product', { query: 'copper ketle' })).meta).toMatchObject({
      corrections: [{ word: 'ketle', replacement: 'kettle' }],
      droppedWords: ['copper'],
    });
    expect(await agent.titles({ query: 'kettle', filters: { onSale: true } })).toEqual(['steel kettle']);

    const [{ name: field }] = (await agent.call('list_stores', {})).searchableFields;
    const filters = { ranges: [{ field, min: 1, unit: 'kg' }] };
    expect(await agent.call('search_product', { query: 'kettle', filters })).toMatchObject({
      items: [{ title: 'iron kettle' }],
      meta: { appliedFilters: filters },
    });
    const sortBy = { field: 'rating', direction: 'DESC' };
    expect((await agent.refusal('search_product', { query: 'kettle', sortBy })).message).toMatch('rating');
  });

  it("keeps a store's text short, and free of what a person cannot see", async () => {
    const { shop, agent } = await open();
    const variants = Array.from({ length: 20 }, (_, n) => ({
      sku: `s${n}`,
      name: `s${n}`,
      price: 500,
      currencyCode: 'JPY',
    }));
    await shop.upsert([product('vase', { description: `Fine\u{E0041}\u202E.\n${'So fine. '.repeat(900)}`, variants })]);
    await shop.setStock({ s0: 0 });
    const [item] = (await agent.call('search_product', { query: 'vase' })).items;
    expect(item.description).toMatch(/^Fine\. So.{291}…$/);
    expect(item).toMatchObject({ price: { amount: 500, currency: 'JPY' }, moreVariants: 8 });
    expect(item.variants.every(({ available }) => available)).toBe(true);
    const whole = await agent.call('get_product', { productId: item.id });
    expect([whole.description.length, whole.variants.length, whole.variants[0].available]).toEqual([4000, 20, false]);
    expect((await agent.refusal('add_to_cart', { productId: item.id })).variants).toHaveLength(20);
    expect(await agent.refusal('get_product', { productId: 'shop:none' })).toMatchObject({
      errorCode: 'NOT_FOUND_ERROR',
    });
  });

  it('finds other offers of a product, and similar products at a price that can be paid', async () => {
    const { shop, agent } = await open();
    const sold = (price, rest) => ({ price, currencyCode: 'USD', ...rest });
    const customFields = [{ name: 'barcode', value: '4006381333931' }];
    await shop.upsert([
      product('Red pen', { variants: [sold(300, { customFields })] }),
      product('Pen, red', { variants: [sold(250, { customFields })] }),
      product('Blue pen', { variants: [sold(100, { sku: 'a', stock: { quantity: 0 } }), sold(400, { sku: 'b' })] }),
    ]);
    expect(await agent.call('find_alternatives', { productId: 'shop:Red pen' })).toMatchObject({
      offers: [{ id: 'shop:Pen, red', storeId: 'shop', variants: [{ price: usd(2.5) }] }],
      related: [{ id: 'shop:Blue pen', price: usd(4) }],
    });
  });

  it('fills, changes and empties a cart, and says what to do where stock is short', async () => {
    const { agent, mug, tea } = await open();
    await agent.call('add_to_cart', { productId: 'shop:tea' });
    expect(await agent.call('add_to_cart', { variantId: mug, quantity: 2 })).toMatchObject({ totals: [usd(22.5)] });
    expect(await agent.refusal('update_cart_item', { variantId: mug, quantity: 11 })).toMatchObject({
      ...{ errorCode: 'INSUFFICIENT_STOCK_ERROR', quantityAvailable: 10 },
      next: expect.stringContaining('update_cart_item'),
    });
    await agent.call('update_cart_item', { variantId: tea, quantity: 0 });
    expect(await agent.quantities()).toEqual({ mug: 2 });
    expect(await agent.call('clear_cart')).toMatchObject({ items: [], totalQuantity: 0 });
  });

  it('leads from a closed merchant to a slot', async () => {
    const { shop, agent, mug } = await open();
    await shop.setSchedule('till', '18:00-22:00');
    const { merchant, ...now } = await agent.call('check_availability', { productId: 'till:mug' });
    expect(now).toMatchObject({ available: false, merchantOpen: false, inStock: true });
    const at = merchant.nextAvailable;
    expect(await agent.call('check_availability', { productId: 'till:mug', at })).toMatchObject({ available: true });
    const closed = { errorCode: 'MERCHANT_CLOSED_ERROR', nextOpening: at, merchantId: 'till' };
    expect(await agent.refusal('add_to_cart', { variantId: mug })).toMatchObject(closed);
    await agent.call('choose_slot', { merchantId: 'till', at });
    expect(await agent.call('add_to_cart', { variantId: mug })).toMatchObject({ slots: [{ startsAt: at }] });
  });

  it('charges only the total that was confirmed, and only once', async () => {
    const { agent, till, mug } = await open();
    await agent.call('add_to_cart', { variantId: mug });
    expect(await agent.refusal('checkout', { customer })).toMatch('confirmedTotal');
    const refusal = (confirmedTotal) => agent.refusal('checkout', { customer, confirmedTotal });
    expect(await refusal(usd(10))).toMatchObject({ errorCode: 'PRICE_CHANGED_ERROR', total: usd(15) });
    expect(await refusal({ amount: 15, currency: 'EUR' })).toMatchObject({ field: 'confirmedTotal.currency' });
    expect(await refusal(usd(15.001))).toMatchObject({ field: 'confirmedTotal.amount' });
    expect(till.charges).toEqual([]);

    const [{ storeId, total, idempotencyKey }] = (await agent.call('quote_cart')).quotes;
    const purchase = { customer, confirmedTotal: total, idempotencyKey };
    const { order } = await agent.call('checkout', purchase);
    expect(order).toMatchObject({ state: 'PAID', total: usd(15), items: [{ quantity: 1, total: usd(10) }] });
    for (const repeat of [purchase, { ...purchase, storeId }])
      expect((await agent.call('checkout', repeat)).order.id).toBe(order.id);
    expect(await agent.refusal('checkout', { ...purchase, idempotencyKey: 'another' })).toMatchObject({
      errorCode: 'EMPTY_CART_ERROR',
    });
    expect(await refusal(total)).toMatchObject({ errorCode: 'EMPTY_CART_ERROR' });
    expect(till.charges).toHaveLength(1);
    expect(await agent.call('get_order', { orderId: order.id })).toMatchObject(order);
    expect((await agent.call('list_orders')).orders).toMatchObject([{ id: order.id }]);
  });

  it('books a table as it was quoted, tells of every merchant’s order, and cancels one', async () => {
    const { shop, soup, pho, left } = await openBistros(openMarket);
    const agent = await assistantAt(shop);
    const add = { variantId: soup, when: DINNER, partySize: 4, idempotencyKey: 'once' };
    for (const args of [add, add]) expect(await agent.call('add_to_cart', args)).toMatchObject({ totalQuantity: 1 });
    expect(await agent.refusal('add_to_cart', { variantId: soup, when: 'now' })).toMatchObject({
      errorCode: 'SLOT_CONFLICT_ERROR',
      cartSlot: { startsAt: DINNER, quantity: 4 },
    });
    await agent.call('add_to_cart', { variantId: pho });
    const purchase = async () => {
      const [{ total, idempotencyKey }] = (await agent.call('quote_cart')).quotes;
      return { customer, confirmedTotal: total, idempotencyKey };
    };
    const stale = await purchase();
    await agent.call('choose_slot', { merchantId: 'eat:anna', at: DINNER, partySize: 3 });
    expect(await agent.refusal('checkout', stale)).toMatchObject({ errorCode: 'CART_CHANGED_ERROR' });

    const { order, ...rest } = await agent.call('checkout', await purchase());
    expect(order).toMatchObject({ state: 'AWAITING_ACCEPTANCE', paymentMethod: 'at-venue', slots: [{ quantity: 3 }] });
    expect(rest).toMatchObject({ otherOrders: [{ total: usd(12) }], problems: [] });
    expect(await agent.call('cancel_order', { orderId: order.id })).toMatchObject({
      cancellation: { cause: 'SHOPPER' },
    });
    expect(await left()).toEqual([5, 4]);
  });

  it('says what the shopper must do to pay, again with the cart, and can give that up', async () => {
    const { agent, till, mug } = await open();
    await agent.call('add_to_cart', { variantId: mug });
    const payment = { method: 'card', returnUrl: 'https://shop.example/mug' };
    const purchase = { customer, confirmedTotal: usd(15), payment };
    const pending = { action: 'REDIRECT', url: 'https://pay.example/0', total: usd(15) };
    const next = expect.stringMatching(/^Nothing is ordered yet. The shopper must open `url`/);
    expect(await agent.call('checkout', purchase)).toMatchObject({ status: 'PAYMENT_PENDING', payment: pending, next });
    expect((await agent.call('view_cart')).pendingPayments).toMatchObject([{ ...pending, next }]);
    expect(await agent.refusal('checkout', purchase)).toMatchObject({ pendingPayment: { ...pending, next } });
    expect(await agent.call('abandon_payment', { storeId: 'till' })).toMatchObject({ status: 'ABANDONED' });

    await agent.call('checkout', purchase);
    till.payAtProvider(1);
    expect(await agent.call('abandon_payment', { storeId: 'till' })).toMatchObject({ order: { state: 'PAID' } });
  });

  it('gives the key to repeat a checkout with that is still under way', async () => {
    const { agent, till, mug } = await open({ config: { checkout: { waitSeconds: 1 } } });
    await agent.call('add_to_cart', { variantId: mug });
    const slow = gate();
    till.meddle.pay = slow.pass;
    const purchase = { customer, confirmedTotal: usd(15) };
    const { errorCode, storeId, idempotencyKey } = await agent.refusal('checkout', purchase);
    expect(errorCode).toBe('CHECKOUT_PENDING_ERROR');
    slow.open();
    await until(async () => !(await agent.result('checkout', { ...purchase, storeId, idempotencyKey })).isError);
    expect(till.charges).toHaveLength(1);
  });

  it('gives a plain account of a payment that the store has not answered', async () => {
    const { agent, till, mug } = await open();
    await agent.call('add_to_cart', { variantId: mug });
    till.meddle.pay = down;
    for (const errorCode of ['CHECKOUT_PENDING_ERROR', 'CHECKOUT_IN_PROGRESS_ERROR']) {
      expect(await agent.refusal('checkout', { customer, confirmedTotal: usd(15) })).toMatchObject({
        errorCode,
        message: expect.stringContaining('Do not pay again'),
        next: expect.stringContaining('may have been charged'),
        unansweredPayment: { orderCode: 'NO-0' },
      });
    }
  });

  it('checks out one store at a time, with links where the shopper pays elsewhere', async () => {
    const { shop, agent, mug, hat, tea } = await open();
    for (const variantId of [mug, hat, tea]) await agent.call('add_to_cart', { variantId });
    await shop.setStock({ mug: 0 }, 'till');
    expect(await agent.call('quote_cart')).toMatchObject({
      quotes: [{ storeId: 'away' }, { storeId: 'shop', total: usd(2.5) }],
      problems: [{ storeId: 'till', errorCode: 'INSUFFICIENT_STOCK_ERROR' }],
    });
    expect((await agent.refusal('checkout', { confirmedTotal: usd(10) })).storeIds).toEqual(['till', 'away', 'shop']);
    const away = await agent.call('checkout', { storeId: 'away', confirmedTotal: usd(10) });
    expect(away).toMatchObject({ status: 'HAND_OFF', checkoutUrl: expect.stringContaining('store.example') });
    const { links } = await agent.call('checkout', { storeId: 'shop', confirmedTotal: usd(2.5) });
    expect(links).toEqual([{ title: 'tea', quantity: 1, url: 'https://shop.example/tea' }]);
  });

  it('waits for a proof of age, and reports progress meanwhile', async () => {
    const swiyu = await startSwiyu();
    try {
      const config = { ...swiyu.config, ageRules: [{ minimumAge: 18, productId: 'till:mug' }] };
      const { shop, agent, mug } = await open({ config, env: swiyu.env });
      const { minimumAge, next } = await agent.refusal('add_to_cart', { variantId: mug });
      expect(next).toContain('prove_age');
      const { verificationId } = await agent.call('prove_age', { minimumAge });
      const other = await assistantAt(shop);
      expect(await other.refusal('check_age_proof', { verificationId })).toMatchObject({
        errorCode: 'NOT_FOUND_ERROR',
      });
      const onprogress = () => void swiyu.answer(verificationId, 30).then(() => swiyu.callBack(shop, verificationId));
      const proof = await agent.call('check_age_proof', { verificationId, waitSeconds: 20 }, { onprogress });
      expect(proof.status).toBe('VERIFIED');
      await agent.call('add_to_cart', { variantId: mug });
      expect(await agent.call('prove_age', { minimumAge: 16 })).toMatchObject({ status: 'VERIFIED' });
    } finally {
      await swiyu.close();
    }
  });

  it('does not call a cart empty that cannot be read', async () => {
    const { shop, agent, mug } = await open();
    await agent.call('add_to_cart', { variantId: mug });
    shop.checkout.subgraph.execute = () => Promise.reject(new Unavailable('Checkout'));
    expect(await agent.refusal('view_cart')).toMatchObject({ errorCode: 'SERVICE_UNAVAILABLE' });
    expect(await agent.titles({ query: 'tea' })).toEqual(['tea']);
  });
}
