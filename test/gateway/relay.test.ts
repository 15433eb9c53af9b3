import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { printSchema } from 'graphql';
import { createClient } from 'graphql-ws';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { meros } from 'meros/browser';
import { WebSocket } from 'ws';
import { apiSchemaOf, composeShipped } from '../../gateway/composition/compose.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { product } from '../support/Client.ts';
import { Shop } from '../support/Shop.ts';
import { until } from '../support/until.ts';

const require = createRequire(import.meta.url);
const {
  createOperationDescriptor,
  Environment,
  fetchQuery,
  getSelector,
  Network,
  Observable,
} = require('relay-runtime');

const OPERATIONS = [
  'query AppQuery { ...App_products ...App_merchants }',
  `fragment App_products on Query @refetchable(queryName: "MoreProducts")
    @argumentDefinitions(count: { type: "Int", defaultValue: 2 }, cursor: { type: "String" }) {
    productConnection(input: { sort: NAME_ASC }, first: $count, after: $cursor) @connection(key: "App_productConnection") {
      edges { node { name store { id __typename } merchant { id __typename } ...App_stock @defer } }
    }
  }`,
  `fragment App_merchants on Query @refetchable(queryName: "MoreMerchants")
    @argumentDefinitions(count: { type: "Int", defaultValue: 2 }, cursor: { type: "String" }) {
    merchantConnection(input: { sort: NAME_ASC }, first: $count, after: $cursor) @connection(key: "App_merchantConnection") {
      edges { node { name } }
    }
  }`,
  'fragment App_stock on Product @refetchable(queryName: "StockAgain") { variants { inStock } }',
];
const NAMES = ['a', 'b', 'c', 'd', 'e'];
const schema = apiSchemaOf(composeShipped(SUBGRAPH_NAMES).shop);
const folder = mkdtempSync(join(tmpdir(), 'storeweave-relay-'));
const compiled = (name) => require(join(folder, 'src/__generated__', `${name}.graphql.js`));
let shop, url;

beforeAll(async () => {
  shop = await Shop.open();
  await shop.upsert([...NAMES.map((name) => product(name)), product('draft', { published: false })]);
  await shop.upsert([product('other', { published: false }), product('z')], 'far');
  await shop.write(
    'upsertMerchants',
    'merchants',
    'MerchantInput',
    NAMES.map((name) => ({ id: `shop:${name}`, name })),
  );
  await shop.write('upsertChannels', 'channels', 'ChannelInput', [{ id: 'near', storeIds: ['shop'] }]);
  url = `${await (await shop.server).listen({ host: '127.0.0.1', port: 0 })}/graphql`;

  const schemaConfig = { nodeInterfaceIdField: 'nodeId', nodeInterfaceIdVariableName: 'nodeId' };
  const config = { src: 'src', schema: 'shop.graphql', language: 'javascript', eagerEsModules: false, schemaConfig };
  mkdirSync(join(folder, 'src'));
  writeFileSync(join(folder, 'relay.config.json'), JSON.stringify(config));
  writeFileSync(join(folder, 'shop.graphql'), printSchema(schema));
  writeFileSync(join(folder, 'src/App.js'), OPERATIONS.map((text) => `graphql\`${text}\`;`).join('\n'));
  const env = { ...process.env, FORCE_NO_WATCHMAN: '1' };
  await promisify(execFile)(process.execPath, [require.resolve('relay-compiler/cli.js')], { cwd: folder, env });
});
afterAll(async () => {
  (await shop.server).server.closeAllConnections();
  await shop.close();
  rmSync(folder, { recursive: true });
});

/** As docs/frontends.md sets it up. */
function environmentOf(accept, payloads = []) {
  const network = Network.create(({ text: query }, variables) =>
    Observable.create((sink) => {
      const headers = { accept, 'content-type': 'application/json', 'x-request-id': shop.id, 'x-channel': 'near' };
      fetch(url, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })
        .then(meros)
        .then(async (parts) => {
          if (parts instanceof Response) sink.next(await parts.json());
          else for await (const { body } of parts) sink.next((payloads.push(body), body));
        })
        .then(sink.complete, sink.error);
    }),
  );
  const environment = new Environment({ network, getDataID: ({ nodeId }) => nodeId });
  const load = (name, variables = {}) =>
    new Promise((resolve, reject) =>
      fetchQuery(environment, compiled(name), variables).subscribe({ complete: resolve, error: reject }),
    );
  const read = (name, owner = environment.lookup(createOperationDescriptor(compiled('AppQuery'), {}).fragment).data) =>
    environment.lookup(getSelector(compiled(name), owner)).data;
  return { load, read };
}

test.each([
  ['multipart/mixed, application/json', true],
  ['application/json', false],
])('Relay pages through products and merchants, with a deferred fragment, under %s', async (accept, inParts) => {
  const payloads = [];
  const { load, read } = environmentOf(accept, payloads);
  await load('AppQuery');
  for (const [fragment, field, query] of [
    ['App_products', 'productConnection', 'MoreProducts'],
    ['App_merchants', 'merchantConnection', 'MoreMerchants'],
  ]) {
    for (let page; (page = read(fragment)[field].pageInfo).hasNextPage;) await load(query, { cursor: page.endCursor });
    expect(read(fragment)[field].edges.map(({ node }) => node.name)).toEqual(expect.arrayContaining(NAMES));
  }
  const nodes = read('App_products').productConnection.edges.map(({ node }) => node);
  expect(nodes.map(({ name }) => name)).toEqual(NAMES);
  expect(nodes[0]).toMatchObject({
    store: { id: 'shop', __typename: 'Store' },
    merchant: { id: 'shop', __typename: 'Merchant' },
  });
  expect(nodes.map((node) => read('App_stock', node).variants)).toEqual(NAMES.map(() => [{ inStock: true }]));
  expect(payloads.some(({ label }) => label)).toBe(inParts);
});

test('Relay fetches a fragment again through node', async () => {
  const { load, read } = environmentOf('application/json');
  await load('AppQuery');
  const stock = () => read('App_stock', read('App_products').productConnection.edges[0].node);
  await shop.setStock({ a: 0 });
  await load('StockAgain', { nodeId: stock().nodeId });
  expect(stock().variants).toEqual([{ inStock: false }]);
  await shop.setStock({ a: 1 });
});

test('node finds each kind of object, and nothing that its own query would hide', async () => {
  await shop.upsert([product('y', { categories: [['Remote', 'Islands']] })], 'far');
  const { product: found } = await shop.query(`{ product(id: "far:y") {
    nodeId variants { nodeId } store { nodeId } merchant { nodeId } collections { nodeId }
  } }`);
  const ids = JSON.stringify(found).match(/(?<="nodeId":")[^"]+/g);
  const query = `query ($nodeId: ID!) { node(nodeId: $nodeId) {
    __typename nodeId ... on Collection { breadcrumbs { name } parent { name } }
  } }`;
  const find = (nodeIds, headers) =>
    Promise.all(nodeIds.map(async (nodeId) => shop.send('/graphql', { query, variables: { nodeId } }, headers)));
  expect((await find(ids)).map(({ data }) => data.node)).toMatchObject(
    ['Product', 'Variant', 'Store', 'Merchant', 'Collection'].map((__typename, i) => ({ __typename, nodeId: ids[i] })),
  );
  const nothing = (nodeIds) => nodeIds.map(() => ({ data: { node: null } }));
  expect(await find(ids, { 'x-channel': 'near' })).toEqual(nothing(ids));
  const hidden = [
    'Product:shop:draft',
    ids[1].replace('far:y', 'far:other'),
    'Merchant:nobody',
    'Store:',
    'Cart:1',
    '',
    'constructor:a',
  ];
  expect(await find(hidden)).toEqual(nothing(hidden));
});

test("a connection takes its search's arguments, and a failure is a coded error with the same details", async () => {
  const fieldsOf = (type) => schema.getType(type).getFields();
  const argumentsOf = (type, name) => fieldsOf(type)[name].args.map((arg) => `${arg.name}: ${arg.type}`);
  expect(argumentsOf('Query', 'productConnection')).toEqual(argumentsOf('Query', 'search'));
  expect(argumentsOf('Query', 'merchantConnection')).toEqual(argumentsOf('Query', 'searchMerchants'));
  expect(argumentsOf('Merchant', 'productConnection')).toEqual(argumentsOf('Merchant', 'products'));

  const failureOf = async (selection) =>
    (await shop.reply(`{ ${selection} }`)).errors.map(({ extensions }) => extensions);
  expect(await failureOf('productConnection(first: 5000) { totalCount }')).toMatchObject([
    { code: 'PAGE_SIZE_ERROR', maxItems: 1000 },
  ]);
  expect(await failureOf('merchantConnection(after: "x") { totalCount }')).toMatchObject([
    { code: 'INVALID_CURSOR_ERROR' },
  ]);
  expect(await shop.query('{ merchant(id: "shop") { productConnection { totalCount } } }')).toEqual({
    merchant: { productConnection: { totalCount: NAMES.length } },
  });
});

test("a WebSocket keeps to its params' channel, and is closed when its session ends", async () => {
  const authorization = `Bearer ${(await shop.query('mutation { startSession { token } }')).startSession.token}`;
  let closedWith;
  const client = createClient({
    url,
    webSocketImpl: class extends WebSocket {
      constructor(address, protocol) {
        super(address, protocol, { headers: { 'x-request-id': shop.id } });
      }
    },
    connectionParams: { authorization, 'x-channel': 'near' },
    lazy: false,
    retryAttempts: 0,
    onNonLazyError: ({ code }) => (closedWith = code),
  });
  const ask = async (query) => (await client.iterate({ query }).next()).value;
  expect(await ask('{ stores { id } viewer { signedIn } }')).toEqual({
    data: { stores: [{ id: 'shop' }], viewer: { signedIn: false } },
  });
  expect(await ask('mutation { signOut }')).toEqual({ data: { signOut: true } });
  expect(await until(() => closedWith)).toBe(4403);
});
