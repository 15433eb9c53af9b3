import { beforeAll, expect, test } from '@jest/globals';
import { DAY } from '../../../platform/time.ts';
import { product } from '../../support/Client.ts';
import { until } from '../../support/until.ts';
import { button, choose, expectAccessible, expectHarmless, HOSTILE, link, namesOn, PHONE, sees } from '../Visitors.ts';

const day = new Date(Date.now() + 3 * DAY).toISOString().slice(0, 10);
const shows = (page, names) => until(async () => (await namesOn(page)).toSorted().join() === names.join());
const merchantsOn = (page) => page.locator('.merchants[aria-busy=false] h2').allTextContents();
const topOf = async (locator) => Math.round((await locator.boundingBox()).y);

const LABELS = Array.from({ length: 30 }, (_, i) => `Label ${String(i).padStart(2, '0')}`);
const poncho = (size, color, price, more) => ({
  sku: `${size}-${color}`,
  price,
  currencyCode: 'USD',
  options: [
    { name: 'Size', value: size },
    { name: 'Color', value: color },
  ],
  image: { url: `/demo/pictures/jacket-${color === 'Red' ? 1 : 2}.svg` },
  ...more,
});
const ponchos = (price = 2699) =>
  product('Quokka Poncho', {
    externalId: 'poncho',
    brand: 'Quokkaware',
    categories: [['Rackwear', 'Ponchos']],
    variants: [poncho('S', 'Red', 1999), poncho('M', 'Red', price), poncho('M', 'Blue', 2999)],
  });
const gtin = { customFields: [{ name: 'GTIN', value: '4006381333931' }] };
const RACK = [
  ponchos(),
  product('Quokka Cape', {
    brand: 'Quokkaware',
    categories: [
      ['Rackwear', 'Capes'],
      ['Rackwear', 'Ponchos'],
    ],
    variants: [poncho('XL', 'Red', 5000, { compareAtPrice: 8000, ...gtin })],
  }),
  ...LABELS.map((brand) => product(`Peg ${brand.slice(-2)}`, { brand, price: 100 })),
];

export function browsing(site) {
  beforeAll(async () => {
    await site.server.upsert(RACK, 'rack');
    await site.server.upsert([product('Cloak', { variants: [poncho('XL', 'Red', 4500, gtin)] })], 'rival');
  });

  test('a typo is corrected, matches are marked, and suggestions lead on by keyboard', async () => {
    const page = await site.visit('/?q=qoukka+poncho');
    await sees(page, 'Showing “quokka” for “qoukka”');
    await page.locator('mark').first().waitFor();
    expect(await page.locator('[data-product="rack:poncho"] mark').allTextContents()).toEqual(['Quokka', 'Poncho']);
    await link(page, 'Search for exactly').click();
    await sees(page, 'Nothing has exactly these words');

    await page.getByRole('combobox', { name: 'Search products' }).fill('quokkaw');
    await page.getByRole('option', { name: 'Quokkaware Brand' }).waitFor();
    await page.keyboard.press('ArrowUp');
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await page.waitForURL('/?facet=brand%3Aquokkaware');
    await shows(page, ['Quokka Cape', 'Quokka Poncho']);

    await page.getByRole('combobox', { name: 'Search products' }).fill('qu');
    await sees(page, 'Keep typing');
  });

  test('price, sale, a sub-category and a rare facet value each narrow the list', async () => {
    const page = await site.visit('/?store=rack');
    await page.getByLabel('From (USD)').fill('29.99');
    await page.getByLabel('To (USD)').fill('30');
    await button(page, 'Go to these prices').click();
    await shows(page, ['Quokka Poncho']);
    await sees(page.locator('[data-product]'), '$29.99');

    await page.goBack();
    await page.getByRole('checkbox', { name: 'On sale' }).check();
    await shows(page, ['Quokka Cape']);
    await sees(page, 'Was $80.00');

    await page.goBack();
    await button(page, /Show more of brand/i).click();
    await page.getByRole('checkbox', { name: 'Label 29' }).waitFor();
    await page.getByRole('searchbox', { name: /Find in brand/i }).fill('28');
    await page.getByRole('checkbox', { name: 'Label 29' }).waitFor({ state: 'detached' });
    await page.getByRole('checkbox', { name: 'Label 28' }).check();
    await page.reload();
    await shows(page, ['Peg 28']);
    await page.getByRole('checkbox', { name: 'Label 28' }).click();

    expect(await page.locator('.collections .chips').evaluate((row) => row.scrollWidth - row.clientWidth)).toBe(0);
    await link(page, 'Rackwear').click();
    await link(page, 'Capes').click();
    await shows(page, ['Quokka Cape']);
    await link(page, 'All Rackwear').click();
    await shows(page, ['Quokka Cape', 'Quokka Poncho']);
  });

  test("a product's page opens on the filter's variant, keeps it in the URL, and adds at no price but the shown", async () => {
    const page = await site.visit('/?store=rack&facet=size:m', { ...PHONE, prepare: (one) => one.clock.install() });
    const option = (name, value) => page.getByRole('group', { name }).getByRole('radio', { name: value });
    await link(page, /Quokka Poncho/).click();
    expect(await option('Size', /^M/).isChecked()).toBe(true);
    await option('Color', 'Blue').check();
    await page.reload();
    await page.locator('.gallery > img[src$="jacket-2.svg"]').waitFor();
    await option('Color', 'Red').check();
    await page.locator('.gallery > img[src$="jacket-1.svg"]').waitFor();
    await sees(page.locator('.product'), '$26.99');
    await expectAccessible(page);

    await page.clock.pauseAt(Date.now() + 60_000);
    await site.server.upsert([ponchos(3999)], 'rack');
    await button(page, 'Add to cart').click();
    await sees(page, 'The price is now $39.99. Nothing was added.');
    await page.clock.resume();
    await sees(page.locator('.price.large'), '$39.99');
    await site.server.setStock({ 'M-Red': 0 }, 'rack');
    await until(() => page.clock.fastForward(10_000).then(() => button(page, 'Sold out').isVisible()));
  });

  test('a product of one variant names its options, other offers and related products', async () => {
    const page = await site.visit('/?q=quokka+cape');
    await link(page, /Quokka Cape/).click();
    await sees(page, 'Size: XL');
    await link(page.getByRole('list', { name: 'Related products' }), /Quokka Poncho/).waitFor();
    const offers = page.getByRole('list', { name: 'Other offers' });
    await sees(offers, '$45.00');
    await expectAccessible(page);
    await link(offers, 'Cloak').click();
    await page.getByRole('heading', { level: 1, name: 'Cloak' }).waitFor();
  });

  test("from New York, 19:30 is each merchant's 19:30, and a name found by a typo keeps the time and the party", async () => {
    const page = await site.visit('/?view=merchants', { timezoneId: 'America/New_York' });
    await choose(page, 'Available', 'Later');
    await page.getByLabel('At (merchant’s time)').fill(`${day}T19:30`);
    await choose(page, 'For', '7 people');
    await page.locator(`h2 a[href*="19%3A30&party=7"]`).first().waitFor();
    for (const slots of await page.locator('.slots').all())
      expect(await slots.getByRole('link').first().textContent()).toMatch(/7:30\sPM$/);
    const search = page.getByRole('combobox', { name: 'Search merchants' });
    await search.fill('Morgenrot');
    await sees(page, 'No merchant found');
    await search.fill('tratoria');
    await until(async () => (await merchantsOn(page)).join() === 'Trattoria Sole Basso');
    await link(page, 'Trattoria Sole Basso').click();
    await link(page, /Pizza Bufala/).click();
    await button(page, 'Add to cart').click();
    await sees(page, /Added to your cart for .*7:30\sPM (Switzerland|CET).*7 people/);
    await link(page, 'More from Trattoria').click();
    await sees(page, 'Narrowed to Trattoria Sole Basso, 7 people');
  });

  test('on a narrow phone, Back returns to a merchant, a tick moves nothing, and the logo leaves the menu free', async () => {
    const prepare = (page) => page.addInitScript('window.ethereum = {}');
    const page = await site.visit('/?view=merchants&all=1', { viewport: { width: 320, height: 640 }, prepare });
    await button(page, 'Show more').click();
    const merchant = page.locator('.merchant h2 a').nth(14);
    await merchant.scrollIntoViewIfNeeded();
    const top = await topOf(merchant);
    await merchant.click();
    await sees(page, 'Narrowed to');
    await page.goBack();
    expect(await topOf(merchant)).toBe(top);

    const [logo, menu] = await Promise.all(
      [link(page, 'Storeweave'), link(page, 'Merchants')].map((one) => one.boundingBox()),
    );
    expect(logo.x + logo.width).toBeLessThan(menu.x);
    await link(page, 'Storeweave').click();
    await button(page, 'Filters').click();
    const box = page.locator('.filters details[open]').last().getByRole('checkbox').first();
    const ticked = await box.elementHandle();
    await ticked.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const before = await topOf(ticked);
    await ticked.check();
    await page.locator('.results[aria-busy=false] [data-product]').first().waitFor();
    expect(await topOf(ticked)).toBe(before);
    await expectAccessible(page);
  });

  test('search follows the typing, the facets and the sort, and stands in the URL', async () => {
    const page = await site.visit('/?store=larkspur-outfitters');
    await page.locator('img.picture').first().waitFor();
    await until(() =>
      page
        .locator('img.picture')
        .first()
        .evaluate((image) => image.naturalWidth > 0),
    );
    await expectAccessible(page);

    await page.getByRole('combobox', { name: 'Search products' }).pressSequentially('jack');
    await sees(page, '“jack”');
    await page.keyboard.press('Enter');
    await choose(page, 'Sort by', 'Name, Z to A');
    await page.locator('details', { hasText: 'Larkspur Ridge' }).evaluate((group) => (group.open = true));
    const facet = page.getByRole('checkbox', { name: /^Larkspur Ridge/ });
    await facet.check();
    // While the results are busy, they and the facet's count are still those of the search before.
    const settled = page.locator('.results[aria-busy=false]');
    const names = await until(async () => {
      const shown = await namesOn(settled);
      const count = Number((await facet.locator('..').textContent()).match(/\d+$/)[0]);
      return shown.length === count && shown;
    });
    expect(names).toContain('Squall Rain Shell');
    expect(names).toEqual(names.toSorted().toReversed());

    await page.reload();
    await sees(page, 'Squall Rain Shell');
    expect([await namesOn(page), await facet.isChecked()]).toEqual([names, true]);
  });

  test('on a phone it says when nothing is found and when the shop cannot be reached, and recovers', async () => {
    const page = await site.visit('/?q=zzzz', PHONE);
    await sees(page, 'Nothing found');
    await page.route('**/graphql', (route) => route.abort());
    await page.getByRole('combobox', { name: 'Search products' }).fill('kettle');
    await sees(page, 'The shop cannot be reached');
    await page.unroute('**/graphql');
    await button(page, 'Try again').click();
    await sees(page, 'Whistling Kettle');
    await button(page, 'Filters').click();
    await expectAccessible(page);
  });

  test("merchants come nearest first, and a free slot leads to that time's products and into the cart", async () => {
    const page = await site.visit('/?view=merchants&all=1', {
      geolocation: { latitude: 47.3735, longitude: 8.5438 },
      permissions: ['geolocation'],
    });
    await button(page, 'Use my location').click();
    await until(async () =>
      (await page.locator('.merchant').first().textContent()).match(/^Trattoria Sole Basso\d+ m/),
    );
    await choose(page, 'For', '4 people');
    await page.locator('.slots a[href*="party=4"]').first().waitFor();
    await expectAccessible(page);
    await page.locator('.slots').first().getByRole('link').last().click();
    await sees(page, 'Narrowed to Trattoria Sole Basso, 4 people');
    await link(page, /Pizza Bufala/).click();
    await button(page, 'Add to cart').click();
    await link(page, 'Go to the cart').click();
    await sees(page, /^For .*, 4 people/);
  });

  test("a later time finds what is sold then, and a product's page knows the product's own hours", async () => {
    const page = await site.visit('/?q=shakshuka', { ...PHONE, timezoneId: 'Asia/Tokyo' });
    const time = page.getByLabel('At (merchant’s time)');
    await choose(page, 'Available', 'Later');
    await time.fill(`${day}T13:00`);
    await sees(page, 'Nothing found');
    for (const refused of ['2020-01-01T09:00', '2999-01-01T09:00']) {
      await time.fill(refused);
      await sees(page, 'Choose a time between now and a year from now');
    }
    await time.fill(`${day}T09:00`);
    await link(page, /Shakshuka/).click();
    await page.locator('button:enabled', { hasText: 'Add to cart' }).waitFor();
    await time.fill(`${day}T13:00`);
    await sees(page, 'sold only at certain hours');
    expect(await button(page, 'Add to cart').isDisabled()).toBe(true);
  });

  test('pictures come from an allowed host alone, and one that is missing shows as an initial', async () => {
    const urls = { a: `${site.feedOrigin}/picture.svg`, b: `${site.feedOrigin}/gone.svg`, c: `${site.woo.url}/c.svg` };
    const products = Object.entries(urls).map(([name, url]) => product(name, { images: [{ url }] }));
    await site.server.upsert(products, 'framed');
    const page = await site.visit('/?store=framed', { otherOrigins: [site.feedOrigin] });
    await until(() => page.locator('[data-product="framed:a"] img').evaluate((image) => image.naturalWidth > 0));
    for (const name of ['b', 'c']) await page.locator(`[data-initial=${name}]`).waitFor();
  });

  test('a hostile name stays text, and a javascript: URL is no link even if the API were to give one', async () => {
    await site.server.write('upsertStores', 'stores', 'StoreInput', [{ id: 'odd', name: `Odd ${HOSTILE}` }]);
    await site.server.upsert([product('hostile', { name: HOSTILE, brand: HOSTILE, description: HOSTILE })], 'odd');
    const prepare = (page) =>
      page.route('**/graphql', async (route) => {
        if (route.request().headers().accept === 'text/event-stream') return route.continue();
        const body = await (await route.fetch()).text();
        return route.fulfill({
          json: JSON.parse(body.replace(/"(url|imageUrl)":null/g, '"$1":"javascript:alert(1)"')),
        });
      });
    const page = await site.visit('/?store=odd', { prepare });
    await until(async () => (await namesOn(page))[0] === HOSTILE);
    await expectHarmless(page);
    await page.locator('[data-product] a').click();
    await sees(page, 'See it at Odd');
    await expectHarmless(page);
    await button(page, 'Add to cart').click();
    await link(page, 'Go to the cart').click();
    await button(page, 'Check out').click();
    await sees(page, 'This store takes orders on its own site');
    await expectHarmless(page);
    await page.unrouteAll({ behavior: 'ignoreErrors' });
  });
}
