import { afterAll, afterEach, beforeAll, describe, expect, jest } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { drawPicture } from '../../cli/demo/pictures.ts';
import { startWooCommerce } from '../support/standIns/woocommerce.ts';
import { Workspace } from '../support/Storeweave.ts';
import { until } from '../support/until.ts';
import { startVendure, VENDURE_START_MS } from '../support/vendure.ts';
import { browsing } from './parts/browsing.ts';
import { buying } from './parts/buying.ts';
import { operating } from './parts/operating.ts';
import { scrolling } from './parts/scrolling.ts';
import { serving } from './parts/serving.ts';
import { HOSTILE, Visitors } from './Visitors.ts';

jest.setTimeout(240_000);

const workspace = new Workspace();
const visitors = new Visitors();
/** The demo, with a real Vendure as the store `main`, a feed as `garden` and a stand-in WooCommerce as `blog`. */
const site = {
  visitors,
  feed: `id,name,price,currency,url\n1,Trowel,5,USD,javascript:alert(1)\n2,Rake,${HOSTILE},USD,\n`,
  /** Until this is called, a transform of `garden` refuses what is named Seeds. */
  mendTransform: () => workspace.write('mended', ''),
  visit: (path, options) => visitors.open(site.server.url + path, options),
};
const feed = createServer(({ url }, response) => {
  if (url === '/picture.svg') response.setHeader('content-type', 'image/svg+xml').end(drawPicture('jacket-1.svg'));
  else if (url === '/feed.csv' && site.feed) response.setHeader('content-type', 'text/csv').end(site.feed);
  else response.writeHead(404).end();
});

const configWith = (settings) => `import { existsSync } from 'node:fs';
const config = ${JSON.stringify(settings)};
config.stores[1].transforms = [(product) => {
  if (product.name === 'Seeds' && !existsSync('mended')) throw new Error('Out of season');
  return product;
}];
export default config;`;

beforeAll(async () => {
  [site.vendure, site.woo] = await Promise.all([
    startVendure(),
    startWooCommerce({ products: 1 }),
    visitors.launch(),
    once(feed.listen(0, '127.0.0.1'), 'listening'),
  ]);
  site.feedOrigin = `http://127.0.0.1:${feed.address().port}`;
  const stores = [
    { id: 'main', platform: 'vendure', url: site.vendure.url },
    { id: 'garden', name: HOSTILE, platform: 'feed', url: `${site.feedOrigin}/feed.csv` },
    { id: 'blog', platform: 'woocommerce', ...site.woo.settings, webhookSecret: { env: 'WOO_WEBHOOKS' } },
  ];
  const config = workspace.write('shop.mjs', configWith({ stores, pages: { imageOrigins: [site.feedOrigin] } }));
  const env = { ...site.woo.env, WOO_WEBHOOKS: site.woo.webhookSecret, STOREWEAVE_STORE_OWNER: 'superadmin' };
  site.server = await workspace.listen(['serve', '--demo', '--config', config], env);
  for (const { id } of stores) {
    const query = `{ syncRuns(storeId: "${id}") { nodes { state error finishedAt } } }`;
    const run = await until(
      async () => (await site.server.admin(query)).syncRuns.nodes.find((one) => one.finishedAt),
      60_000,
    );
    expect(run).toMatchObject({ state: 'SUCCEEDED', error: null });
  }
}, 2 * VENDURE_START_MS);
afterEach(() => visitors.leave());
afterAll(() =>
  Promise.all([visitors.browser?.close(), workspace.remove(), site.vendure?.stop(), site.woo?.stop(), feed.close()]),
);

describe('browsing', () => browsing(site));
describe('buying', () => buying(site));
describe("the operator's page", () => operating(site));
describe('a list of 2,000 products', () => scrolling(visitors));
describe('the gateway', serving);
