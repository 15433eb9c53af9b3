import { composeServices } from '@apollo/composition';
import { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { createGatewayRuntime } from '@graphql-hive/gateway-runtime';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { buildClientSchema, buildSchema, getIntrospectionQuery, isObjectType, parse, print } from 'graphql';
import { createClient } from 'graphql-sse';
import { apiSdl } from '../../gateway/composition/compose.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { SqliteState } from '../../platform/state/sqlite/SqliteState.ts';
import { readSdl } from '../../platform/subgraph/sdl.ts';
import { Buyer } from '../subgraphs/checkout/Buyer.ts';
import { openMarket, paying } from '../subgraphs/checkout/Market.ts';
import { Client } from '../support/Client.ts';
import { Shop } from '../support/Shop.ts';
import { startSwiyu } from '../support/standIns/swiyu.ts';

// Or the constructor of ApolloGateway would probe cloud metadata addresses, and report to Apollo.
process.env.APOLLO_TELEMETRY_DISABLED = 'true';

const KEY = 'the-key-that-the-outer-gateway-sends';
const FORWARDED = ['authorization', 'x-channel', 'accept-language', 'x-admin-api-key'];

let market, swiyu, subgraphs;
beforeAll(async () => {
  swiyu = await startSwiyu();
  market = await openMarket(
    { openShop: Shop.open, newState: (clock) => new SqliteState(':memory:', clock) },
    { config: { ...swiyu.config, outerGateway: { key: { env: 'KEY' } } }, env: { ...swiyu.env, KEY } },
  );
  const { shop } = market;
  await shop.admin('mutation { setAgeRules(rules: [{ id: "r", minimumAge: 18, storeId: "till" }]) { __typename } }');
  const url = await (await shop.server).listen({ host: '127.0.0.1', port: 0 });
  subgraphs = SUBGRAPH_NAMES.map((name) => ({ name, url: `${url}/subgraphs/${name}` }));
});
afterAll(async () => {
  (await market.shop.server).server.closeAllConnections();
  await Promise.all([market.shop.close(), swiyu.close()]);
});

/** Each is set up as the guide says, and gives a function that sends a request, and one that stops it. */
const GATEWAYS = {
  async 'stock Apollo'() {
    const gateway = new ApolloGateway({
      supergraphSdl: new IntrospectAndCompose({ subgraphs }),
      buildService: ({ url }) =>
        new RemoteGraphQLDataSource({
          url,
          willSendRequest({ request, context }) {
            request.http.headers.set('x-gateway-key', KEY);
            for (const name of FORWARDED)
              if (context.headers?.[name]) request.http.headers.set(name, context.headers[name]);
          },
        }),
    });
    const server = new ApolloServer({ gateway, introspection: true, stopOnTerminationSignals: false });
    await server.start();
    const send = async (body, headers) =>
      (await server.executeOperation(body, { contextValue: { headers } })).body.singleResult;
    return { send, stop: () => server.stop() };
  },
  async Hive() {
    // What `schema print --shop-part` prints.
    const services = subgraphs.map((one) => ({ ...one, typeDefs: parse(print(readSdl(one.name, 'shopper'))) }));
    const runtime = createGatewayRuntime({
      supergraph: composeServices(services).supergraphSdl,
      logging: false,
      propagateHeaders: {
        fromClientToSubgraphs: ({ request }) => ({
          ...Object.fromEntries(FORWARDED.map((name) => [name, request.headers.get(name)])),
          'x-gateway-key': KEY,
        }),
      },
    });
    async function send(body, given) {
      const headers = { 'content-type': 'application/json', ...given };
      return (
        await runtime.fetch('http://127.0.0.1/graphql', { method: 'POST', headers, body: JSON.stringify(body) })
      ).json();
    }
    return { send, stop: () => runtime.dispose() };
  },
};

const fieldsOf = (schema) =>
  Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && !type.name.startsWith('__'))
    .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`))
    .sort();

describe.each(Object.keys(GATEWAYS))('behind %s', (name) => {
  const client = new Client();
  let gateway;
  beforeAll(async () => {
    gateway = await GATEWAYS[name]();
    client.send = (_, body, headers = {}) => gateway.send(body, headers);
  });
  afterAll(() => gateway.stop());

  test('the API has the fields of the shop API, and no other', async () => {
    const composed = buildClientSchema(await client.query(getIntrospectionQuery()));
    expect(fieldsOf(composed)).toEqual(fieldsOf(buildSchema(apiSdl('shop'))));
  });

  test('a search pages, joins the subgraphs, and keeps to its channel', async () => {
    expect(await client.walk({ sort: 'NAME_ASC' }, 2)).toEqual(['cup', 'hat', 'jam', 'mug', 'tea']);
    const query = `{ search(input: { sort: NAME_ASC }) {
      ... on ProductConnection { nodes { name minimumAge availability { available } } } } }`;
    const { nodes } = await new Buyer(client, { 'x-channel': 'teas' }).ask(query);
    expect(nodes).toEqual(
      ['jam', 'tea'].map((name) => ({ name, minimumAge: null, availability: { available: true } })),
    );
  });

  test('a shopper proves their age, and then checks out', async () => {
    const [buyer, other] = [await Buyer.guest(client), await Buyer.guest(client)];
    expect(await buyer.add(market.mug)).toMatchObject({ errorCode: 'AGE_VERIFICATION_REQUIRED_ERROR' });
    const { id } = await buyer.ask(
      'mutation { initAgeVerification(minimumAge: 18) { ... on AgeVerification { id } } }',
    );
    await swiyu.answer(id, 30);
    await swiyu.callBack(market.shop, id);
    const mayBuy = async (shopper) => (await shopper.ask('{ product(id: "till:mug") { viewerMayBuy } }')).viewerMayBuy;
    expect([await mayBuy(buyer), await mayBuy(other)]).toEqual([true, false]);
    expect(await buyer.add(market.mug)).toMatchObject({ lines: [{ variant: { sku: 'mug' } }] });
    expect((await buyer.checkout(paying())).till).toMatchObject({ __typename: 'Order', total: 1500 });
    expect([(await buyer.orders()).length, (await other.orders()).length]).toEqual([1, 0]);
  });
});

describe('called directly', () => {
  const call = (name, query, headers = { 'x-gateway-key': KEY }) =>
    market.shop.inject({ method: 'POST', url: `/subgraphs/${name}`, payload: { query }, headers });

  test.each(SUBGRAPH_NAMES)('%s has no admin or peer field, even for an admin key', async (name) => {
    const definedBy = (role) =>
      readSdl(name, role).definitions.flatMap((type) =>
        type.kind.startsWith('ObjectType')
          ? (type.fields ?? []).map((field) => `${type.name.value} ${field.name.value}`)
          : [],
      );
    const open = new Set(definedBy('shopper'));
    const hidden = definedBy('peer')
      .map((one) => one.split(' '))
      .filter(([type, field]) => !open.has(`${type} ${field}`));
    const reachable = hidden.filter(([type]) =>
      ['Query', 'Mutation', 'Product', 'Variant', 'Store', 'Merchant'].includes(type),
    );
    expect(reachable.length).toBeGreaterThan(3);
    for (const [type, field] of reachable) {
      const query = ['Query', 'Mutation'].includes(type)
        ? `${type.toLowerCase()} { ${field} }`
        : `{ _entities(representations: []) { ... on ${type} { ${field} } } }`;
      const { errors } = (
        await call(name, query, { 'x-gateway-key': KEY, 'x-admin-api-key': market.shop.adminKey })
      ).json();
      expect([query, errors[0].message]).toEqual([
        query,
        expect.stringMatching(/^(Cannot query field|Unknown type|Fragment cannot|This API has no)/),
      ]);
    }
  });

  test('a subscription comes as server-sent events', async () => {
    const { shop } = market;
    const buyer = await Buyer.guest(shop);
    const { id } = await buyer.ask('mutation { initAgeVerification { ... on AgeVerification { id } } }');
    const { url } = subgraphs.find(({ name }) => name === 'verification');
    const events = createClient({ url, headers: { ...buyer.headers, 'x-gateway-key': KEY }, retryAttempts: 0 });
    const statuses = [];
    for await (const { data } of events.iterate({
      query: `subscription { ageVerificationChanged(id: "${id}") { status } }`,
    })) {
      if (statuses.push(data.ageVerificationChanged.status) > 1) break;
      await swiyu.answer(id, 30);
      await swiyu.callBack(shop, id);
    }
    expect(statuses).toEqual(['PENDING', 'VERIFIED']);
  });

  test('a missing or wrong key gets 401, and so does the admin key', async () => {
    for (const headers of [{}, { 'x-gateway-key': `${KEY}s` }, { 'x-gateway-key': market.shop.adminKey }])
      expect((await call('catalog', '{ _service { sdl } }', headers)).statusCode).toBe(401);
    expect((await call('registry', '{ __typename }')).statusCode).toBe(404);
  });

  test('the limit on cost holds, and counts the entities', async () => {
    const costOf = async (count) => {
      const representations = Array(count).fill({ __typename: 'Product', id: 'till:mug' });
      const query =
        'query ($representations: [_Any!]!) { _entities(representations: $representations) { ... on Product { name } } }';
      const reply = await market.shop.send(
        '/subgraphs/catalog',
        { query, variables: { representations } },
        { 'x-gateway-key': KEY },
      );
      return reply.errors?.[0].extensions.code;
    };
    expect([await costOf(1000), await costOf(30_000)]).toEqual([undefined, 'COST_TOO_HIGH']);
  });

  test('a shop without outerGateway has no such route', async () => {
    const shop = await Shop.open();
    expect((await shop.inject({ method: 'POST', url: '/subgraphs/catalog', payload: {} })).statusCode).toBe(404);
    await shop.close();
  });
});
