import { expect, test } from '@jest/globals';
import { syncNow } from '../../../support/syncing.ts';
import { until } from '../../../support/until.ts';
import { button, expectAccessible, expectHarmless, HOSTILE, link, PHONE, sees } from '../../Visitors.ts';
import { cardOf, confirm, visitAs } from './Operator.ts';

const table = (...rows) => ['id,name,price,currency', ...rows, ''].join('\n');
const pots = (count) => Array.from({ length: count }, (_, i) => `p${i},Pot ${i},4.50,USD`);

export function stores(site) {
  const idsIn = async (storeId) => (await site.server.admin(`{ externalIds(storeId: "${storeId}") }`)).externalIds;

  test("follows a store's health while it stays open, and takes no dry run for a sync", async () => {
    const page = await visitAs(site, '/admin');
    const card = cardOf(page, HOSTILE);
    await sees(card, 'Current');
    const { feed } = site;
    site.feed = undefined;
    await syncNow(site.server, 'garden');
    await sees(card, 'Stale since');
    await card.getByRole('alert').getByText('404').waitFor();
    await expectAccessible(page);

    site.feed = `${feed}3,Spade,12,USD,\n4,Seeds,2,USD,\n`;
    await button(card, 'Dry run').click();
    await sees(page.getByRole('dialog'), 'Created 3');
    await page.reload();
    await sees(card, 'Sync failed');
    await button(card, 'Sync now').click();
    await sees(card, '1 new');
    await sees(card, 'Current');
    await expectHarmless(page);

    await page.context().setOffline(true);
    await sees(page.getByRole('alert'), /cannot be reached.*This is how it was at/);
    await sees(card, 'Unknown');
    await page.context().setOffline(false);
    await sees(card, 'Current');
  });

  test('names what was quarantined, replays it, and asks before it discards', async () => {
    const page = await visitAs(site, '/admin');
    await link(page, '2 quarantined').click();
    const seeds = cardOf(page, 'Out of season');
    await button(seeds, 'Replay').click();
    await sees(seeds, 'It failed again');
    site.mendTransform();
    await button(seeds, 'Replay').click();
    await sees(page, 'Seeds: replayed.');
    await seeds.waitFor({ state: 'detached' });
    expect(await idsIn('garden')).toContain('4');

    await sees(page.locator('pre'), `price: "${HOSTILE}"`);
    await expectHarmless(page);
    await button(page, 'Discard: Rake').click();
    await expectAccessible(page);
    await confirm(page, 'Back');
    await button(page, 'Discard: Rake').click();
    await confirm(page, 'Discard');
    await sees(page, 'Nothing is quarantined');
  });

  test('connects a store after a preview, settles its held sync, and disconnects it', async () => {
    site.feed = table(...pots(4));
    const page = await visitAs(site, '/admin?view=add');
    const form = page.getByRole('region', { name: 'Connect a store' });
    await form.getByLabel('Store id').fill('pottery');
    await form.getByLabel('Address', { exact: true }).fill(`${site.feedOrigin}/wrong.csv`);
    await button(form, 'Preview').click();
    await sees(form.getByRole('alert'), '404');
    await form.getByLabel('Address', { exact: true }).fill(`${site.feedOrigin}/feed.csv`);
    await form.getByLabel('On collection').check();
    await button(form, 'Preview').click();
    await sees(form, 'Pot 3');
    await expectAccessible(page);
    expect(await idsIn('pottery')).toEqual([]);
    await button(form, 'Connect').click();
    const card = cardOf(page, 'Pottery');
    await sees(card, '4 new');

    site.feed = table(...pots(1));
    await button(card, 'Sync now').click();
    await button(card, 'Review the removal').click();
    await sees(page.getByRole('dialog'), 'Removed p3');
    expect(await idsIn('pottery')).toHaveLength(4);
    await confirm(page, 'Sync and remove 3 products');
    await until(async () => (await idsIn('pottery')).length < 4);
    await sees(card, 'Current');
    expect(await idsIn('pottery')).toEqual(['p0']);

    await button(card, 'Disconnect').click();
    await page.getByLabel('Delete its products too').check();
    await confirm(page, 'Disconnect');
    await card.waitFor({ state: 'detached' });
  });

  test('on a phone, previews a file before it imports it, and holds a removal until that is allowed', async () => {
    const page = await visitAs(site, '/admin?view=add', PHONE);
    const form = page.getByRole('region', { name: 'Upload a file' });
    async function preview(text) {
      await form
        .getByLabel('File', { exact: true })
        .setInputFiles({ name: 'kiln.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
      await button(form, 'Preview the file').click();
    }
    await preview('%PDF-1.7');
    await sees(form.getByRole('alert'), 'The file is a PDF document');
    await preview(table(...pots(4), `x,Jug,${HOSTILE},USD`));
    await sees(form, '4 products (table) for the store kiln: 4 new, 0 changed, 0 removed, 1 problem.');
    await expectHarmless(page);
    await expectAccessible(page);
    expect(await idsIn('kiln')).toEqual([]);
    await button(form, 'Import').click();
    await sees(form, 'Imported.');

    await preview(table(...pots(1)));
    await button(form, 'Preview their removal').click();
    await sees(form, 'To be removed');
    expect(await idsIn('kiln')).toHaveLength(4);
    await button(form, 'Import and remove 3 products').click();
    await sees(form, 'Imported.');
    expect(await idsIn('kiln')).toEqual(['p0']);
  });
}
