import { afterEach, expect, test } from '@jest/globals';
import Fastify from 'fastify';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../../../platform/crypto.ts';
import { createLogger } from '../../../platform/logger.ts';
import { subgraphRoute } from '../../../platform/subgraph/host/subgraphRoute.ts';
import { verifyCall } from '../../../platform/subgraph/signedCalls.ts';
import { freePort } from '../../support/freePort.ts';
import { Receiver, SIGNING_SECRET } from '../../support/Receiver.ts';
import { ModelServer } from '../../support/standIns/ModelServer.ts';
import { startShopify } from '../../support/standIns/shopify.ts';
import { startSwiyu } from '../../support/standIns/swiyu.ts';
import { startWooCommerce } from '../../support/standIns/woocommerce.ts';
import { workspacesOfEachTest } from '../../support/Storeweave.ts';
import { runDoctor } from './runDoctor.ts';

const HATS = 'name,price,currency\nStraw hat,19.90,EUR\n';
const SECRET = 'the-secret-of-this-one-deployment';
const like = (pattern) => expect.stringMatching(pattern);

/** Every service that has no stand-in of its own. */
async function startServices() {
  const server = Fastify({ forceCloseConnections: true });
  subgraphRoute(
    server,
    { name: 'catalog', execute: async () => ({ data: { __typename: 'Query' } }) },
    { secret: SECRET, logger: createLogger('silent') },
  );
  server.get('/ready', (_, reply) => (server.reason ? reply.status(503).send({ reason: server.reason }) : {}));
  server.post('/reviews', async ({ headers }, reply) =>
    (await verifyCall(headers.authorization, { subgraph: 'reviews', secret: SECRET }).catch(() => undefined))
      ? { data: { _service: { sdl: 'type Query { a: Int }' } } }
      : reply.status(401).send(),
  );
  server.get('/jwks', () => ({ keys: [{ kty: 'EC' }] }));
  server.post('/rpc', ({ body }) => ({ result: body.method === 'eth_chainId' ? '0x89' : null }));
  server.post('/slots', ({ body }) => ({ slots: [{ merchantId: body.merchantIds[0], start: body.from }] }));
  server.post('/v1/traces', () => ({}));
  server.get('/hats.csv', () => HATS);
  server.all('/locked/*', (_, reply) => reply.status(401).send());
  server.post('/echo', ({ headers }) => ({ errors: [{ message: `\u001b[2J${headers.authorization} is wrong` }] }));
  return Object.assign(server, { url: await server.listen({ host: '127.0.0.1', port: 0 }) });
}

const everything = (url) => ({
  subgraphs: { '*': { retries: 1 }, catalog: { url: `${url}/graphql` }, reviews: { url: `${url}/reviews` } },
  stores: [{ id: 'hats', platform: 'feed', url: `${url}/hats.csv` }],
  slotProviders: [{ id: 'diary', url: `${url}/slots` }],
  slotRules: [{ merchantId: 'eat:trattoria', providerId: 'diary' }],
  jwtIssuers: [{ issuer: 'id', audience: 'shop', jwksUrl: `${url}/jwks` }],
  ageVerification: { swiyu: { url, acceptedIssuerDids: ['did:x'] } },
  ethereum: { chainIds: [1, 137], rpcUrls: { 137: `${url}/rpc` } },
  models: { chat: { url, model: 'm' }, embeddings: { url, model: 'm' } },
  events: [{ id: 'erp', url, secret: { env: 'SIGNING_SECRET' } }],
  tracing: { url: `${url}/v1/traces` },
});
const ENV = { STOREWEAVE_SECRET: SECRET, SIGNING_SECRET };

const workspace = workspacesOfEachTest();
const running = [];
const start = async (starting) => running[running.push(await starting) - 1];
afterEach(() =>
  Promise.all(running.splice(0).map((one) => (one.stop ?? one.close ?? (() => one.server.close())).call(one))),
);

test('passes each service that works, and starts no age check and sends no event', async () => {
  const { url } = await start(startServices());
  const [shopify, woo, swiyu, model, receiver] = await Promise.all(
    [
      startShopify({ products: 3 }),
      startWooCommerce({ products: 3 }),
      startSwiyu(),
      ModelServer.start(),
      Receiver.start(),
    ].map(start),
  );
  model.chat = () => ({});
  const config = { ...everything(url), ...swiyu.config, events: [receiver.endpoint('erp')] };
  config.models = { chat: model.settings(), embeddings: model.settings() };
  config.stores.push(
    { id: 's', platform: 'shopify', ...shopify.settings },
    { id: 'w', platform: 'woocommerce', ...woo.settings },
  );
  expect(await runDoctor(config, { ...ENV, ...shopify.env, ...woo.env, ...swiyu.env })).toEqual({
    'subgraph catalog': 'ok It is ready, and takes signed calls.',
    'subgraph reviews': 'ok It gives its schema.',
    'store hats': 'ok It gives products.',
    'store s': 'ok It gives products.',
    'store w': 'ok It gives products.',
    'slot provider diary': 'ok It answers for 1 merchant of the config.',
    'JWT issuer id': 'ok It gives 1 key.',
    'age verifier': 'ok It answers a look-up.',
    'RPC endpoint of chain 137': 'ok It serves that chain.',
    'chat model': 'ok It answers in JSON.',
    'embedding model': 'ok It gives vectors of 256 dimensions.',
    'event endpoint erp': 'ok It takes a connection. No event was sent.',
    'trace collector': 'ok It takes an export with no spans.',
  });
  expect(swiyu.requests.map(({ method }) => method)).toEqual(['GET']);
  expect(receiver.requests).toEqual([]);
});

test('fails each service that is down, with its cause and a fix', async () => {
  const place = workspace(ENV);
  const port = await freePort();
  const config = everything(`http://127.0.0.1:${port}`);
  config.subgraphs.reviews.url = `http://me:hunter22@127.0.0.1:${port}`;
  place.write('storeweave.config.json', config);
  expect(await place.run(['doctor'])).toEqual({
    code: 1,
    stdout: like(/^ok +data folder.*\n(FAIL .*ECONNREFUSED.*\n +Fix: \w.*\n){11}$/),
    stderr: 'storeweave: 11 of 12 checks failed.\n',
  });
});

test('points to the credential where a service refuses it', async () => {
  const { url } = await start(startServices());
  const config = { ...everything(`${url}/locked`), subgraphs: everything(url).subgraphs };
  expect(await runDoctor(config, { ...ENV, STOREWEAVE_SECRET: 'another-secret'.repeat(3) })).toMatchObject({
    'subgraph catalog': like(/^FAIL .*401.* Fix: Set STOREWEAVE_SECRET to the same/),
    'subgraph reviews': like(/Fix: .*schema key --name reviews/),
    'store hats': like(/Fix: Renew the token/),
    'age verifier': like(/Fix: Check ageVerification.swiyu.token/),
    'chat model': like(/Fix: Give models.chat.apiKey/),
  });
});

test('fails what answers, but wrongly', async () => {
  const services = await start(startServices());
  const { url } = services;
  services.reason = 'Redis cannot be reached.';
  const fetchSlots = async () => [{ merchantId: 'a', start: 'soon' }];
  const config = {
    subgraphs: { catalog: { url: `${url}/graphql` } },
    ethereum: { rpcUrls: { 1: `${url}/rpc` } },
    jwtIssuers: [{ issuer: 'id', audience: 'shop', jwksUrl: `${url}/hats.csv` }],
    slotProviders: [
      { id: 'own', provider: { fetchSlots } },
      { id: 'mute', timeoutMs: 1, provider: { fetchSlots: () => new Promise(() => {}) } },
    ],
    slotRules: [{ merchantId: 'a', providerId: 'own' }],
    events: [{ id: 'erp', url, secret: { env: 'STOREWEAVE_SECRET' } }],
    trustedDocuments: { files: ['no-such-manifest.json'] },
  };
  expect(await runDoctor(config, ENV)).toEqual({
    'subgraph catalog': like(/^FAIL It is not ready: Redis cannot be reached/),
    'slot provider own': like(/^FAIL It gives a bad entry: slots.0.start/),
    'slot provider mute': like(/^FAIL No answer in 1 ms/),
    'JWT issuer id': like(/^FAIL .*jwtIssuers.0.jwksUrl/),
    'RPC endpoint of chain 1': like(/^FAIL It serves chain 137/),
    'trusted documents': like(/^FAIL .*no-such-manifest.json/),
    'event endpoint erp': like(/^FAIL STOREWEAVE_SECRET must hold 24 to 64 bytes/),
  });
});

test('tells of each store by itself, and shows no secret that one repeats', async () => {
  const { url } = await start(startServices());
  const place = workspace();
  const path = (name, text) => join(place.folder, place.write(name, text));
  const api = { platform: 'custom', graphql: { query: '{a}' }, records: 'data', mapping: () => ({}) };
  const stores = [
    { id: 'unset', platform: 'woocommerce', url, consumerKey: { env: 'A' }, consumerSecret: { env: 'B' } },
    { id: 'typo', platform: 'feed', pth: 'x.csv' },
    { id: 'gone', platform: 'feed', path: join(place.folder, 'gone.csv') },
    { id: 'unpriced', platform: 'feed', path: path('a.csv', 'name,price,currency\nHat,dear,EUR\n') },
    { id: 'pushed', platform: 'push' },
    { id: 'echo', ...api, url: `${url}/echo`, headers: { authorization: { env: 'TOKEN' } } },
  ];
  expect(await runDoctor({ stores }, { TOKEN: 'very-secret-token' })).toEqual({
    'store unset': 'FAIL The environment lacks A and B. Fix: Set A and B where Storeweave runs.',
    'store typo': like(/^FAIL pth: there is no such setting.* Fix: Correct stores.1 in the config/),
    'store gone': like(/^FAIL The feed .* Fix: See that .*gone\.csv is there/),
    'store unpriced': like(/^FAIL None of its records is a product/),
    'store pushed': like(/^warn .*webhookSecret/),
    'store echo': like(/^FAIL .* \[2J\[secret\] is wrong/),
  });
  expect(await runDoctor({ stores: [stores[4], stores[4]] })).toEqual({
    'store pushed': like(/^FAIL An earlier store/),
  });
});

test('fails an admin key that is unset, short or there twice, as the start would', async () => {
  const adminKeys = ['SET', 'UNSET', 'SHORT', 'TWIN'].map((env) => ({
    name: env.toLowerCase(),
    key: { env },
    permissions: ['READ'],
  }));
  expect(await runDoctor({ adminKeys }, { SET: 'k'.repeat(32), SHORT: 'tiny', TWIN: 'k'.repeat(32) })).toEqual({
    'admin key set': 'ok SET holds a key.',
    'admin key short': like(/^FAIL The admin key in SHORT needs 32 characters/),
    'admin key twin': 'FAIL The admin key in TWIN is the same as another admin key. Fix: Set TWIN to a new key.',
    'admin key unset': 'FAIL The environment lacks UNSET. Fix: Set UNSET where Storeweave runs.',
  });
});

test('fails a data folder that cannot be made', async () => {
  const place = workspace();
  expect(await runDoctor({}, {}, join(place.folder, place.write('file', ''), 'data'))).toEqual({
    'data folder': like(/^FAIL .*file is not a folder.* --data/),
  });
});

test('tries the stores that the admin API connected, beside a server or after it, and writes nothing', async () => {
  const { url } = await start(startServices());
  const place = workspace();
  const server = await place.listen(['serve']);
  const store = (id, path) =>
    `{ id: "${id}", platform: "feed", url: "${url}${path}", settings: { sync: { onStart: false, everyMinutes: false } } }`;
  await server.admin(
    `mutation { connectStores(stores: [${store('a', '/hats.csv')}, ${store('b', '/none')}]) { __typename } }`,
  );
  const data = join(place.folder, '.storeweave');
  const expected = { 'store a': 'ok It gives products.', 'store b': like(/^FAIL .*404.* Fix: .*admin API/) };
  expect(await runDoctor({}, {}, data)).toEqual(expected);

  await server.stop();
  // The driver removes an empty log and its index only when the process ends, and this doctor runs in the test's.
  const contents = () =>
    readdirSync(data)
      .map((name) => [name, readFileSync(join(data, name), 'base64')])
      .filter(([name, bytes]) => bytes !== '' && !name.endsWith('-shm'))
      .map(([name, bytes]) => [name, digest(bytes, 16)]);
  const before = contents();
  expect(await runDoctor({}, {}, data)).toEqual(expected);
  expect(contents()).toEqual(before);
});
