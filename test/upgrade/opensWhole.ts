import { expect } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { packagePath } from '../../platform/packageInfo.ts';
import { product } from '../support/Client.ts';
import { signed, syncNow } from '../support/syncing.ts';
import { until } from '../support/until.ts';
import { withHeaders } from '../support/withHeaders.ts';
import { FIXTURES } from './Site.ts';
import {
  addToCart,
  asShopper,
  checkOut,
  confirmHold,
  holdSlot,
  rankedByVectors,
  refund,
  signIn,
  viewOf,
} from './view.ts';

export const PATIENCE_MS = 120_000;

export const readFacts = (name) => JSON.parse(readFileSync(join(FIXTURES, `${name}.json`), 'utf8'));
export const unpack = (name) => gunzipSync(readFileSync(join(FIXTURES, `${name}.gz`)));

/** Today's build in the recorded shop's folder, with its clock at a minute after the recording. */
export async function openUpgraded(openSite, facts, env = {}) {
  const site = await openSite(packagePath(), {
    NODE_OPTIONS: `--require ${JSON.stringify(fileURLToPath(new URL('setClock.cjs', import.meta.url)))}`,
    CLOCK_OFFSET_MS: String(facts.recordedAt + 60_000 - Date.now()),
    ...env,
  });
  site.workspace.write('till.json', facts.till);
  return site;
}

/** A data folder or Redis: what the release had queued is done, and a restart finds all as it was left. */
export async function expectOpensWhole(site, facts) {
  let server = await site.serve();
  await expectRecordedAnswers(server, facts);
  await until(async () => (await server.query('{ product(id: "pushed:kite") { id } }')).product, PATIENCE_MS);
  await until(
    () => ['till:cup', 'till:saucer'].every((id) => site.events.some(({ data }) => data.productId === id)),
    PATIENCE_MS,
  );
  const repeat = signed(
    { type: 'products.deleted', timestamp: now(site), data: { externalIds: ['kite'] } },
    { id: 'delivery-1', at: now(site) },
  );
  expect(await (await fetch(`${server.url}/webhooks/pushed`, repeat)).json()).toMatchObject({ status: 'REPEAT' });
  await expectWorkGoesOn(site, server, facts);

  const before = await viewOf(server, facts);
  await server.stop();
  server = await site.serve();
  expect(await viewOf(server, facts)).toEqual(before);
}

export async function expectRestoresWhole(site) {
  const facts = readFacts('backup');
  expect(await site.run('restore', join(FIXTURES, 'backup.gz'))).toMatchObject({ code: 0 });
  const server = await site.serve();
  // A backup holds no session of a signed-in customer.
  facts.tokens.customer = await signIn(server, now(site));
  await expectRecordedAnswers(server, facts);
  await expectWorkGoesOn(site, server, facts);
}

const now = (site) => new Date(Date.now() + Number(site.workspace.env.CLOCK_OFFSET_MS));

async function expectRecordedAnswers(server, facts) {
  expect(await viewOf(server, facts)).toEqual(facts.view);

  const limited = Object.assign(Object.create(server), { adminKey: facts.adminKey });
  const rename = async (storeId, externalId, name) =>
    await limited.adminReply(
      `mutation { updateProducts(storeId: "${storeId}", products: [{ externalId: "${externalId}", name: "${name}" }]) { __typename } }`,
    );
  expect(await rename('outlet', 'lamp', 'Reading lamp')).toEqual({
    data: { updateProducts: [{ __typename: 'Written' }] },
  });
  expect(JSON.stringify(await rename('till', 'cup', 'Not theirs'))).toMatch(/forbidden/i);

  const inChannel = withHeaders(server, { 'x-channel': 'home' });
  expect(await inChannel.walk({ sort: 'PRICE_ASC' })).toEqual(['lamp', 'sofa']);

  // Its webhook was still waiting.
  const handedOff = asShopper(server, facts.tokens.handedOff);
  const orders = async () => (await handedOff.query('{ orders { nodes { storeId totalQuantity } } }')).orders.nodes;
  await until(async () => (await orders()).length > 0, PATIENCE_MS);
  expect(await orders()).toEqual([{ storeId: 'woo', totalQuantity: 2 }]);
}

async function expectWorkGoesOn(site, server, { tokens, orderId, holdId, slot, view }) {
  const [guest, customer] = [tokens.guest, tokens.customer].map((token) => asShopper(server, token));

  // The idempotency keys still hold, so nothing is paid or refunded twice.
  expect(await checkOut(customer, 'first-order', 2000)).toMatchObject({ id: orderId });
  expect(await refund(server, orderId, 500, 'first-refund')).toMatchObject({
    id: view.customer.orders.nodes[0].refunds[0].id,
  });
  expect(await refund(server, orderId, 1600, 'too-much')).toMatchObject({ refundable: 1500 });
  expect(await refund(server, orderId, 1500, 'the-rest')).toMatchObject({ __typename: 'Refund', amount: 1500 });

  expect(await addToCart(guest, 'till:wine', 1)).toEqual({ __typename: 'AgeVerificationRequiredError' });
  expect(await addToCart(guest, 'till:mug', 1)).toMatchObject({ totalQuantity: 4 });
  const order = await checkOut(guest, 'second-order', 4000);
  expect(order).toMatchObject({ __typename: 'Order', code: 'NO-1', total: 4000 });
  await until(
    () => site.events.some(({ type, data }) => type === 'order.placed' && data.orderId === order.id),
    PATIENCE_MS,
  );

  // Four of the six places are taken: one by the order, two by the booking and one by the hold.
  expect(await confirmHold(server, holdId)).toEqual({ state: 'CONFIRMED' });
  expect(await holdSlot(customer, slot, 3)).toEqual({ __typename: 'SlotFullError' });
  expect(await holdSlot(customer, slot, 2)).toMatchObject({ __typename: 'SlotHold' });

  // The published schema is kept, and only its address is new.
  const url = `${site.workspace.env.SERVICES_URL}/reviews`;
  await server.admin(
    'mutation ($url: String) { publishSubgraph(input: { name: "reviews", url: $url }) { __typename } }',
    { url },
  );
  expect(await server.query('{ product(id: "till:mug") { stars } }')).toEqual({ product: { stars: 5 } });

  await server.upsert([product('jug')], 'till');
  await server.setStock({ cup: 0 }, 'till');
  await until(
    async () => (await server.walk({ storeIds: ['till'], sort: 'NAME_ASC' })).join() === 'jug,mug,wine',
    PATIENCE_MS,
  );

  site.workspace.write('outlet.csv', readFileSync(site.path('outlet.csv'), 'utf8').replace('60.00', '50.00'));
  expect(await syncNow(server, 'outlet')).toMatchObject({ state: 'SUCCEEDED', counts: { created: 0, removed: 0 } });
  expect(await server.query('{ product(id: "outlet:lamp") { name variants { price compareAtPrice } } }')).toEqual({
    product: { name: 'Reading lamp', variants: [{ price: 5000, compareAtPrice: 8000 }] },
  });
  // The recorded vectors have 64 dimensions, in which nonsense collides with real words. One word would not beat chance.
  const term = 'green Nest couch, home seating';
  expect(await until(() => rankedByVectors(server, term), PATIENCE_MS)).toBe('outlet:sofa');
}
