export const TABLET = { viewport: { width: 820, height: 1100 }, hasTouch: true, timezoneId: 'America/New_York' };

export async function signIn(page, key) {
  await page.getByLabel('Admin key').fill(key);
  await page.keyboard.press('Enter');
}

export async function visitAs(site, path, { key = site.server.adminKey, ...options } = {}) {
  const page = await site.visit(path, options);
  await signIn(page, key);
  return page;
}

export async function createKey({ server }, grant) {
  const { createAdminKey } = await server.admin(
    'mutation ($input: CreateAdminKeyInput!) { createAdminKey(input: $input) { ... on CreatedAdminKey { key adminKey { id } } } }',
    { input: { name: 'test', ...grant } },
  );
  return { key: createAdminKey.key, id: createAdminKey.adminKey.id };
}

/** Presses the open dialog's button, and waits until that has worked. */
export async function confirm(page, name) {
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name, exact: true }).click();
  await dialog.waitFor({ state: 'detached' });
}

export const cardOf = (page, hasText) => page.locator('li.panel').filter({ hasText });
