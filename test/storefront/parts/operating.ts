import { describe, expect, test } from '@jest/globals';
import { button, expectAccessible, expectHarmless, HOSTILE, link, sees } from '../Visitors.ts';
import { merchants } from './operating/merchants.ts';
import { confirm, createKey, signIn, visitAs } from './operating/Operator.ts';
import { orders } from './operating/orders.ts';
import { stores } from './operating/stores.ts';

const SDL = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.9") type Query { motto: String }';

export function operating(site) {
  test('needs the key, and keeps it in the tab alone', async () => {
    const page = await site.visit('/admin/');
    for (const wrong of ['ключ', 'not-the-key']) {
      await page.reload();
      await signIn(page, wrong);
      await sees(page, 'That key is not valid');
    }
    await expectAccessible(page);
    await signIn(page, site.server.adminKey);
    await sees(page, 'Haus Linde');
    await page.reload();
    await sees(page, 'Haus Linde');
    expect(page.url() + JSON.stringify(await page.context().storageState())).not.toContain(site.server.adminKey);
    await button(page, 'Sign out').click();
    expect(await page.evaluate('sessionStorage.length')).toBe(0);
  });

  test('shows a limited key only what it reaches, and says so when it is revoked', async () => {
    const { key, id } = await createKey(site, {
      permissions: ['READ'],
      storeIds: ['city-market'],
      merchantIds: ['eat:omakase'],
    });
    const page = await visitAs(site, '/admin', { key });
    await sees(page, 'Import succeeded');
    expect(await page.locator('nav a').allTextContents()).toEqual(['Stores', 'Quarantine', 'Slots']);
    expect(await page.locator('main :is(h2, button, .button)').allTextContents()).toEqual(['City Market']);
    await page.goto('/admin?view=slots&merchant=eat:night-canteen');
    await page.locator('.merchants').nth(1).waitFor();
    const links = await page
      .locator('.merchants a')
      .evaluateAll((all) => all.map(({ href }) => new URL(href).searchParams.get('merchant')));
    expect(new Set(links.map((one) => one.replace(/^city-market:.*/, 'own')))).toEqual(new Set(['eat:omakase', 'own']));

    await site.server.admin(`mutation { revokeAdminKey(id: "${id}") { __typename } }`);
    await sees(page.getByRole('alert'), 'your key has been revoked');
    expect(await page.evaluate('sessionStorage.length')).toBe(0);
  });

  describe('stores', () => stores(site));
  describe('merchants', () => merchants(site));
  describe('orders', () => orders(site));

  test('mends searches that found nothing, with a synonym and a pin', async () => {
    const found = (term) => site.server.walk({ term });
    await sees(await site.visit('/?q=bratpfanne'), 'Nothing found');
    expect(await found('xylophone')).toEqual([]);
    const skillets = await found('skillet');
    const page = await visitAs(site, '/admin?view=search');
    await button(page, 'Add synonym: bratpfanne').click();
    await page.getByLabel('Also finds').fill(`skillet, ${HOSTILE}`);
    await expectAccessible(page);
    await confirm(page, 'Save');
    await sees(page, 'Has a synonym');
    await expectHarmless(page);
    expect(await found('bratpfanne')).toEqual(expect.arrayContaining(skillets));

    await button(page, 'Pin: xylophone').click();
    await page.getByLabel('Find the product').fill('skillet');
    await page.getByRole('radio', { name: /Cast Iron Skillet/ }).check();
    await confirm(page, 'Pin');
    await sees(page, 'Has a pin');
    expect(await found('xylophone')).toEqual([skillets[0]]);
    await expectAccessible(page);

    await button(page, /^Unpin: Cast Iron Skillet/).click();
    await confirm(page, 'Unpin');
    await button(page, /^Delete: bratpfanne/).click();
    await confirm(page, 'Delete');
    expect([await found('bratpfanne'), await found('xylophone')]).toEqual([[], []]);
  });

  test('lists the subgraphs, each with its history, which outlasts its removal', async () => {
    const input = { name: 'mottos', url: `${site.vendure.url}/shop-api`, sdl: SDL, note: HOSTILE };
    const publish =
      'mutation ($input: PublishSubgraphInput!) { publishSubgraph(input: $input) { __typename ... on ErrorResult { message } } }';
    expect(await site.server.admin(publish, { input })).toEqual({ publishSubgraph: { __typename: 'SubgraphChanged' } });
    const page = await visitAs(site, '/admin?view=subgraphs');
    await link(page, /^mottos Version 1/).waitFor();
    await site.server.admin('mutation { removeSubgraph(name: "mottos") { __typename } }');
    await link(page, /^mottos Removed/).click();
    await page.getByText('Schema of version 1').click();
    await sees(page.locator('.version'), 'motto: String');
    await expectHarmless(page);
    await expectAccessible(page);
  });
}
