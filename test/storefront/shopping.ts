import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { button, choose, link } from './Visitors.ts';

/** From a product's page to the cart. */
export async function addToCart(page) {
  await button(page, 'Add to cart').click();
  await link(page, 'Go to the cart').click();
}

export async function enterDetails(page, { address = false, ...given } = {}) {
  const person = { Email: 'ada@example.com', 'First name': 'Ada', 'Last name': 'Lovelace' };
  const fields = {
    ...person,
    ...(address && { Street: '1 High St', 'Postal code': 'YO1 7HH', City: 'York' }),
    ...given,
  };
  for (const [name, text] of Object.entries(fields)) await page.getByRole('textbox', { name }).fill(text);
  if (address) await choose(page, 'Country', 'United Kingdom');
  await button(page, 'Continue').click();
}

/** Plays the return to a tab, since a headless one is never hidden. It ends once the page has read its orders again. */
export const wake = (page) =>
  Promise.all([
    page.waitForResponse(async (response) => /"orders?":/.test(await response.text().catch(() => ''))),
    page.evaluate(`document.dispatchEvent(new Event('visibilitychange'))`),
  ]);

/** A wallet that signs in with a new account each time. */
export async function giveWallet(page) {
  let account;
  const answers = {
    eth_requestAccounts: () => [(account = privateKeyToAccount(generatePrivateKey())).address.toLowerCase()],
    eth_chainId: () => '0x1',
    personal_sign: ([raw]) => account.signMessage({ message: { raw } }),
  };
  await page.exposeFunction('askWallet', ({ method, params }) => answers[method](params));
  await page.addInitScript('window.ethereum = { request: (call) => askWallet(call) }');
}
