import { afterAll, expect, test } from '@jest/globals';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { contractChecks } from '../../../cli/index.ts';
import { packagePath } from '../../../platform/packageInfo.ts';
import { Running } from '../../support/Running.ts';
import { product } from '../../support/Client.ts';
import { printedBy } from '../../support/printedBy.ts';
import { Workspace } from '../../support/Storeweave.ts';

const example = (file) => packagePath('examples', 'reviews', file);
const [SCHEMA, MANIFEST] = [example('schema.graphql'), example('web/persisted-documents.json')];
const [PRODUCT_REVIEWS, ADD_REVIEW] = Object.keys(JSON.parse(readFileSync(MANIFEST, 'utf8')));

async function withServer(key, use) {
  const env = { SUBGRAPH_KEY: key, PORT: '0' };
  const child = spawn(process.execPath, [example('server.js')], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    await use(/http:\S+/.exec(await once(child.stdout, 'data'))[0]);
  } finally {
    child.kill();
  }
}

export function reviews() {
  const workspace = new Workspace();
  let server;
  afterAll(async () => {
    await server?.close();
    await workspace.remove();
  });

  test('the reviews example is checked, published and queried', async () => {
    const shop = (server = await Running.start({ data: workspace.folder }));
    const run = (...args) => printedBy(args, { STOREWEAVE_ADMIN_KEY: shop.adminKey });
    const live = ['--gateway', shop.url];
    const report = await run('schema', 'check', '--name', 'reviews', '--schema', SCHEMA, ...live);
    expect(report).toMatch(/Product\.reviews.*reviews composes, and breaks nothing/s);
    const key = (await run('schema', 'key', '--name', 'reviews', ...live)).trim();

    await withServer(key, async (url) => {
      await run('schema', 'publish', '--name', 'reviews', '--url', url, '--schema', SCHEMA, ...live);
      await run('contract', 'register', '--name', 'web', '--documents', MANIFEST, ...live);

      const [{ id }] = await shop.upsert([product('Kettle')]);
      const { token } = (await shop.query('mutation { startSession { token } }')).startSession;
      const variables = { productId: id, rating: 4, text: 'Boils fast.' };
      const add = async (headers) =>
        (await shop.send('/graphql', { documentId: ADD_REVIEW, variables }, headers)).data.addReview;
      expect(await add()).toMatchObject({ errorCode: 'REVIEW_REFUSED_ERROR' });
      const review = await add({ authorization: `Bearer ${token}` });
      expect(await shop.send('/graphql', { documentId: PRODUCT_REVIEWS, variables: { id } })).toMatchObject({
        data: { product: { name: 'Kettle', averageRating: 4, reviews: [{ id: review.id, text: 'Boils fast.' }] } },
      });

      const running = { name: 'reviews', subgraph: { url, key }, peerValues: { Product: { id } } };
      const [check] = await contractChecks({ ...running, manifests: { web: MANIFEST } });
      expect(check.name).toBe("reviews answers web's ProductReviews");
      await check.run();

      const query = `mutation { deleteReview(id: "${review.id}") }`;
      expect((await fetch(url, { method: 'POST', body: JSON.stringify({ query }) })).status).toBe(401);
      expect((await shop.reply(query)).errors[0].message).toMatch('Cannot query field "deleteReview"');
      expect(await shop.admin(query)).toEqual({ deleteReview: true });
      await expect(check.run()).rejects.toThrow('Product.reviews gave []');
    });
  }, 180_000);
}
