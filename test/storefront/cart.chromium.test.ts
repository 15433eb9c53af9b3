import { afterAll, afterEach, beforeAll, beforeEach, expect, jest, test } from '@jest/globals';
import { DAY, MINUTE } from '../../platform/time.ts';
import { DINNER, openBistros } from '../subgraphs/checkout/Bistros.ts';
import { Buyer } from '../subgraphs/checkout/Buyer.ts';
import { down, MemorySeller } from '../subgraphs/checkout/MemorySeller.ts';
import { product } from '../support/Client.ts';
import { NOON, Shop } from '../support/Shop.ts';
import { until } from '../support/until.ts';
import { addToCart, enterDetails, giveWallet, wake } from './shopping.ts';
import { button, choose, expectAccessible, link, PHONE, sees, Visitors } from './Visitors.ts';

jest.setTimeout(120_000);

const visitors = new Visitors();
let bistros, seller, shop, url;

async function open({ config }) {
  seller = new MemorySeller('till');
  shop = await Shop.open({ config: { ...config, stores: [...config.stores, seller.config] } });
  await shop.upsert([product('mug', { url: 'https://till.example/mug' })], 'till');
  return { shop, buyer: await Buyer.guest(shop) };
}

beforeAll(() => visitors.launch());
beforeEach(async () => {
  bistros = await openBistros(open, { orders: { payment: ['at-venue', 'invoice'] } });
  await shop.setSchedule('eat:anna', '24/7', 'Europe/Zurich');
  url = await (await shop.server).listen({ host: '127.0.0.1', port: 0 });
});
afterEach(() => visitors.leave().finally(() => shop.close()));
afterAll(() => visitors.browser?.close());

const visit = (path, options) =>
  visitors.open(url + path, {
    extraHTTPHeaders: { 'x-request-id': shop.id },
    prepare: (page) => Promise.all([page.clock.install({ time: NOON }), giveWallet(page)]),
    ...options,
  });

const dish = (id, at, party) => `/?product=eat:${id}${at ? `&at=${at}` : ''}${party ? `&party=${party}` : ''}`;
const gone = (page, text) => page.getByText(text).waitFor({ state: 'detached' });
const orders = async () =>
  (await bistros.asAdmin('{ storeOrders { nodes { id slots { startsAt quantity } lines { sku quantity } } } }')).nodes;
const loseAnswers = (page, of = '') =>
  page.route('**/graphql', (route) =>
    route.request().postData().includes(of) ? route.fetch().then(() => route.abort()) : route.continue(),
  );
const restoreAnswers = (page) => page.unrouteAll({ behavior: 'ignoreErrors' });

async function readyToOrder(path, options) {
  const page = await visit(path, options);
  await addToCart(page);
  await enterDetails(page);
  await page.locator('button:enabled', { hasText: 'Place order' }).waitFor();
  return page;
}

/** Adds a line as the page's shopper, from another device. */
async function addElsewhere(page, variantId) {
  const authorization = `Bearer ${await page.evaluate(`localStorage.getItem('storeweave.session')`)}`;
  const query = `mutation { addToCart(variantId: "${variantId}", quantity: 1) { __typename } }`;
  expect((await shop.send('/graphql', { query }, { authorization })).data.addToCart.__typename).toBe('Cart');
}

test('a booking keeps its time and party through further dishes, the confirmation, the order and its cancellation', async () => {
  const booked = /Mon, Jun 3, 9:00.PM .+, 4 people/;
  const page = await visit(dish('cake', DINNER, 4), PHONE);
  await button(page, 'Add to cart').click();
  await sees(page, booked);
  await page.goto(dish('soup', DINNER));
  await button(page, 'Add to cart').click();
  await sees(page, booked);
  await page.goto(dish('soup'));
  await button(page, 'Add to cart').click();
  await sees(page.getByRole('alert'), booked);
  await expectAccessible(page);
  await button(page, 'Add this to that order').click();
  await link(page, 'Go to the cart').click();
  await enterDetails(page);
  await button(page, 'Place order').click();
  await sees(page.getByRole('region', { name: 'Your checkout' }), booked);
  await expectAccessible(page);

  await link(page, 'See this order').click();
  await sees(page.getByRole('article'), booked);
  await bistros.act('acceptOrder', (await orders())[0].id);
  await wake(page);
  await sees(page, 'The order is accepted.');
  await button(page, 'Cancel this order').click();
  await button(page, 'Yes, cancel it').click();
  await sees(page, 'You cancelled this order.');
  await sees(page, /2 × soup.*\$16\.00/);
  await sees(page, /Total \$21\.00/);
  await expectAccessible(page);
  expect(await bistros.left()).toEqual([5, 4]);

  await page.evaluate('localStorage.clear()');
  await page.reload();
  await sees(page, 'You have no such order');
});

test('a booking moves when the shopper says so, and one that has filled is noticed and changed in the cart', async () => {
  const page = await visit(dish('soup', new Date(NOON + 2 * DAY).toISOString(), 3), PHONE);
  await addToCart(page);
  await page.goto(dish('soup', DINNER));
  await button(page, 'Add to cart').click();
  await button(page, /Move it all to Mon.*3 people/).click();
  await link(page, 'Go to the cart').click();
  await enterDetails(page);
  await button(page, 'Place order').waitFor();

  const input = { stores: [{ storeId: 'eat', payment: { method: 'at-venue' } }] };
  expect(await bistros.book({ input })).toMatchObject({ state: 'AWAITING_ACCEPTANCE' });
  await page.clock.fastForward(15_000);
  await sees(page, /That time is not available. The next is .*9:15/);
  expect(await button(page, 'Place order').count()).toBe(0);
  await button(page, 'Change time or party').click();
  await page.getByLabel('People').fill('5');
  await sees(page, 'No time is free');
  await page.getByLabel('People').fill('2');
  await page.getByRole('combobox', { name: 'Local time' }).waitFor();
  await expectAccessible(page);
  await button(page, 'Take this time').click();
  await gone(page, 'That time is not available');
  await button(page, 'Place order').click();
  await sees(page, 'is placed');
  const startsAt = new Date(Date.parse(DINNER) + 15 * MINUTE).toISOString();
  expect(await orders()).toContainEqual(expect.objectContaining({ slots: [{ startsAt, quantity: 2 }] }));
});

test('a line from another device is shown before it can be ordered', async () => {
  const page = await readyToOrder(dish('soup'));
  await wake(page);
  await addElsewhere(page, bistros.pho);
  await button(page, 'Place order').click();
  await sees(page, 'Your cart has changed meanwhile');
  await link(page, 'pho').waitFor();
  expect(await orders()).toEqual([]);

  await button(page, 'Place order').click();
  await until(async () => (await page.getByText('is placed').count()) === 2);
  await expectAccessible(page);
});

test('a press without a connection orders nothing later, and nothing of a shopper stays after sign-out', async () => {
  const page = await visit(dish('soup'));
  await button(page, 'Sign in with wallet').click();
  await button(page, 'Sign out').waitFor();
  await addToCart(page);
  await enterDetails(page);
  await page.locator('button:enabled', { hasText: 'Place order' }).waitFor();
  await page.context().setOffline(true);
  await button(page, 'Place order').click();
  await sees(page, 'it cannot be placed twice');
  await page.context().setOffline(false);
  await page.clock.runFor(10_000);
  await wake(page);
  await page.goto('/');
  await link(page, 'Cart 1').click();
  await enterDetails(page);
  await page.locator('button:enabled', { hasText: 'Place order' }).waitFor();
  expect(await orders()).toEqual([]);

  await button(page, 'Place order').click();
  await sees(page, 'is placed');
  await button(page, 'Sign out').click();
  await sees(page, 'Your cart is empty');
  expect(await page.getByText(/is placed|Your orders/).count()).toBe(0);
  await link(page, 'Find something').click();
  await link(page, /pho/).click();
  await addToCart(page);
  expect(await page.getByLabel('Email').inputValue()).toBe('');
});

test('on a bad network every press of + counts, and a repeated add or + counts once', async () => {
  const page = await visit(dish('pho'));
  await addToCart(page);
  await page.goto(dish('soup'));
  await loseAnswers(page, 'idempotencyKey');
  await button(page, 'Add to cart').click();
  await sees(page, 'cannot be reached');
  await restoreAnswers(page);
  await addToCart(page);
  await link(page, 'Cart 2').waitFor();

  const more = button(page.getByRole('group', { name: 'Quantity of soup' }), 'One more');
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/graphql', (route) => held.then(() => route.continue()));
  await more.click({ clickCount: 4 });
  await sees(page.locator('output'), '5');
  release();
  await link(page, 'Cart 6').waitFor();

  await loseAnswers(page);
  await more.click();
  await sees(page.locator('.line'), 'cannot be reached');
  await restoreAnswers(page);
  await more.click();
  await link(page, 'Cart 7').waitFor();
  await gone(page, 'cannot be reached');
});

test('a sell-out names its line, and neither it nor another currency keeps other merchants from their orders', async () => {
  await shop.upsert([product('rösti', { merchantId: 'eat:chalet', currencyCode: 'CHF' })], 'eat');
  const page = await visit(dish('cake'), PHONE);
  await addToCart(page);
  await addElsewhere(page, bistros.pho);
  await page.goto(dish('rösti'));
  await addToCart(page);
  await enterDetails(page);
  await sees(page, 'stays in your cart for later: rösti.');
  await shop.setStock({ cake: 0 }, 'eat');
  await button(page, 'Place order').click();
  await sees(page.getByRole('region', { name: 'Your checkout' }), /cake.* is sold out/);
  await sees(page, 'is placed, for $12.00');
  await sees(page, 'stays in your cart for later: cake.');
  await expectAccessible(page);

  await button(page, 'Place order').click();
  await sees(page, /is placed, for CHF.10\.00/);
  await button(page, 'Remove').click();
  await sees(page, 'Your cart is empty');
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a form’s faults stand at their fields until they are mended, and an invoice asks for the address', async () => {
  const page = await visit(dish('soup'));
  await addToCart(page);
  await enterDetails(page, { 'First name': ' ', 'Last name': ' ' });
  await sees(page, 'The first name must not be empty.');
  await page.locator(':focus').and(page.getByLabel('First name')).waitFor();
  await expectAccessible(page);
  await page.getByLabel('First name').fill('Ada');
  await gone(page, 'The first name must not be empty.');
  await sees(page, 'The last name must not be empty.');
  await enterDetails(page);

  await choose(page, 'Payment', 'Pay by invoice');
  await page.getByLabel('Street').waitFor();
  await expectAccessible(page);
  await enterDetails(page, { address: true });
  await button(page, 'Place order').click();
  await link(page, 'See this order').click();
  await sees(page, 'By invoice');
  await bistros.act('rejectOrder', (await orders())[0].id, 'reason: "The soup has run out."');
  await wake(page);
  await sees(page, 'could not take this order. The soup has run out.');
});

test('a store with no payment that the page can lead through gives links, beside another’s order', async () => {
  seller.meddle.prepare = () => ({ kind: 'links' });
  const page = await visit('/?product=till:mug');
  await addToCart(page);
  await addElsewhere(page, bistros.pho);
  await enterDetails(page, { address: true });
  await sees(page, 'To pay at the store');
  await button(page, 'Place order').click();
  await sees(page, 'is placed, for $12.00');
  const toStore = link(page.getByRole('region', { name: 'Your checkout' }), 'mug');
  expect(await toStore.getAttribute('href')).toBe('https://till.example/mug');
});

test('a payment that the store has not answered shows after a reload, and cannot be made again', async () => {
  seller.meddle.pay = down;
  const page = await visit('/?product=till:mug');
  await addToCart(page);
  await enterDetails(page, { address: true });
  await button(page, 'Pay $15.00').click();
  await sees(page, 'Do not pay again');
  await page.reload();
  await sees(page, /payment of \$15\.00 for order NO-\d+\. Do not pay again/);
  expect(await button(page, /^Pay|Continue/).count()).toBe(0);
  await expectAccessible(page);
});
