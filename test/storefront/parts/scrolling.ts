import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { drawPicture } from '../../../cli/demo/pictures.ts';
import { HOUR } from '../../../platform/time.ts';
import { product } from '../../support/Client.ts';
import { Shop } from '../../support/Shop.ts';
import { until } from '../../support/until.ts';
import { link, namesOn, sees } from '../Visitors.ts';

const NAMES = Array.from({ length: 2000 }, (_, i) => `p${String(i).padStart(4, '0')}`);
const priced = (name, price = 1000 + Number(name.slice(1))) => product(name, { price });

/** Goes to one end of what is loaded, and gives the names once more have come there, or null at the list's end. */
async function scrollOn(page, index, lastKnown) {
  const found = await page.waitForFunction(
    ([end, known]) => {
      const { document, scrollTo } = globalThis;
      const names = [...document.querySelectorAll('[data-product] h2')].map((name) => name.textContent);
      if (names.at(end) !== known) return names;
      scrollTo(0, end === 0 ? 0 : document.body.scrollHeight);
      return end !== 0 && document.querySelector('.list-end').textContent.includes('everything') && 'end';
    },
    [index, lastKnown],
  );
  const names = await found.jsonValue();
  return names === 'end' ? null : names;
}

/** Every name in the order in which it came into the page, as often as it did. */
const recordArrivals = (page) =>
  page.addInitScript(`window.arrived = [];
    new MutationObserver((changes) => {
      for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes]))
        for (const name of node.querySelectorAll?.('[data-product] h2') ?? []) arrived.push(name.textContent);
    }).observe(document, { childList: true, subtree: true })`);

const inView = (page) =>
  page.locator('[data-product]').evaluateAll((cards) =>
    cards
      .map((card) => ({ id: card.dataset.product, box: card.getBoundingClientRect() }))
      .filter(({ box }) => box.bottom > 0 && box.top < globalThis.innerHeight)
      .map(({ id, box }) => ({ id, x: Math.round(box.x), y: Math.round(box.y / 4) })),
  );

export function scrolling(visitors) {
  let shop, url;
  const visit = (query = '') =>
    visitors.open(`${url}/?sort=PRICE_ASC${query}`, {
      extraHTTPHeaders: { 'x-request-id': shop.id },
      prepare: recordArrivals,
    });

  async function openList(query) {
    const page = await visit(query);
    await page.locator('[data-product]').first().waitFor();
    return page;
  }

  /** `each(names)` runs after every step, and stops it with true. */
  async function scroll(page, index, each) {
    for (let names = await namesOn(page); names && !(await each(names));)
      names = await scrollOn(page, index, names.at(index));
  }

  beforeAll(async () => {
    shop = await Shop.open();
    for (const names of [NAMES.slice(0, 1000), NAMES.slice(1000)]) await shop.upsert(names.map((name) => priced(name)));
    url = await (await shop.server).listen({ host: '127.0.0.1', port: 0 });
  });
  afterAll(() => shop?.close());

  test('shows a sell-out as it happens, in its place', async () => {
    const page = await openList();
    const card = page.locator('[data-product="shop:p0002"]');
    await shop.setStock({ p0002: 0 });
    await sees(card, 'Sold out');
    await shop.setStock({ p0002: 5 });
    await card.getByText('Sold out').waitFor({ state: 'detached' });
  });

  test('comes back to the same place from a product and after a reload, and scrolls back up to the start', async () => {
    const page = await openList();
    await scroll(page, -1, (names) => names[0] >= 'p0096');
    const target = link(page, /p0160/);
    await target.scrollIntoViewIfNeeded();
    await target.focus();
    const before = await inView(page);
    await page.keyboard.press('Enter');
    await sees(page, 'Add to cart');
    for (const comeBack of [() => page.goBack(), () => page.reload()]) {
      await comeBack();
      await target.waitFor();
      expect(await inView(page)).toEqual(before);
      expect(await page.locator(':focus h2').textContent()).toBe('p0160');
    }

    shop.now += 7 * HOUR;
    await scroll(page, 0, (names) => names[0] === 'p0000');
    expect((await namesOn(page)).slice(0, 96)).toEqual(NAMES.slice(0, 96));
  });

  test('holds what is in view still when a page above it is dropped', async () => {
    const page = await openList();
    await scroll(page, -1, (names) => names.length === 120);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route('**/graphql', (route) => held.then(() => route.continue()));
    await page.evaluate('scrollTo(0, document.body.scrollHeight)');
    const before = await inView(page);
    release();
    await link(page, /p0000/).waitFor({ state: 'detached' });
    expect((await inView(page)).slice(0, before.length)).toEqual(before);
  });

  test('has numbered pages, on which what has sold out keeps its place, and which outlast their session', async () => {
    const page = await openList('&page=1');
    await link(page, 'Next').click();
    await sees(page, 'p0024');
    await shop.setStock({ p0003: 0 });
    await link(page, 'Page 1').click();
    await sees(page.locator('[data-product="shop:p0003"]'), 'Sold out');
    expect(await namesOn(page)).toEqual(NAMES.slice(0, 24));
    await shop.setStock({ p0003: 5 });
    shop.now += HOUR;
    await link(page, 'Page 84').click();
    await until(async () => (await namesOn(page)).join() === NAMES.slice(1992).join());
  });

  test('comes back to its place on a numbered page, whose count changes only with its list', async () => {
    const page = await openList('&page=2');
    const target = link(page, /p0044/);
    await target.scrollIntoViewIfNeeded();
    const before = await inView(page);
    await target.click();
    await sees(page, 'Add to cart');
    await shop.upsert([priced('cheapest', 1)]);
    await page.goBack();
    await target.waitFor();
    await sees(page, '2,000 products');
    expect(await inView(page)).toEqual(before);
    await page.reload();
    await sees(page, '2,001 products');
    expect(await namesOn(page)).toEqual(NAMES.slice(23, 47));
    await shop.remove(['cheapest']);
  });

  test('by default shows an https picture with no referrer, no tab for merchants, and no message for developers', async () => {
    // The browser is answered here, and sends no request.
    const picture = `${url.replace('http', 'https')}/picture.svg`;
    await shop.upsert([product('framed', { currencyCode: 'EUR', images: [{ url: picture }] })]);
    const requests = [];
    const prepare = (page) =>
      page.route(picture, async (route) => {
        requests.push(await route.request().allHeaders());
        await route.fulfill({ contentType: 'image/svg+xml', body: drawPicture('jacket-1.svg') });
      });
    const page = await visitors.open(`${url}/?q=framed`, {
      extraHTTPHeaders: { 'x-request-id': shop.id },
      otherOrigins: [new URL(picture).origin],
      prepare,
    });
    await until(() => page.locator('img.picture').evaluate((image) => image.naturalWidth > 0));
    expect(requests.map(({ referer }) => referer)).toEqual([undefined]);
    await sees(page, 'On sale');
    expect(await link(page, 'Merchants').count()).toBe(0);
    await page.goto('/?sort=PRICE_ASC');
    await sees(page, 'These products are priced in different currencies');
    await shop.remove(['framed']);
  });

  test('shows none twice and skips none, while stock and prices change and its cursor expires', async () => {
    const page = await openList();
    const soldOut = [];
    let [step, mostKept] = [0, 0];
    await scroll(page, -1, async (names) => {
      mostKept = Math.max(mostKept, names.length);
      // One that has been seen becomes the dearest, and one that lies ahead sells out.
      const ahead = NAMES[NAMES.indexOf(names.at(-1)) + 100];
      await shop.upsert([priced(names[1], 9000 + step)]);
      if (ahead) await shop.setStock({ [ahead]: 0 }).then(() => soldOut.push(ahead));
      if (++step % 30 === 0) shop.now += 7 * HOUR;
    });
    expect(step).toBeGreaterThan(60);
    expect(await page.evaluate('arrived')).toEqual(NAMES.filter((name) => !soldOut.includes(name)));
    expect(mostKept).toBe(120);
  });
}
