import { composeServices } from '@apollo/composition';
import { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } from '@apollo/gateway';
import { ApolloServer, HeaderMap } from '@apollo/server';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import { graphql, GraphQLError, parse } from 'graphql';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { createGateway } from '../../cli/index.ts';
import { until } from '../support/until.ts';
import { composePress } from './parts/Press.ts';

// Or the constructor of ApolloGateway would probe cloud metadata addresses, and report to Apollo.
process.env.APOLLO_TELEMETRY_DISABLED = 'true';

const LINK = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key"])';
const SDL = {
  users: `${LINK} type Query { me: User  users(first: Int!): [User]  serial: Float } type Mutation { rename(to: String!): User }
    type User @key(fields: "id") { id: ID!  name: String }`,
  posts: `${LINK} type User @key(fields: "id") { id: ID!  posts: Int  karma: Int }`,
};
const RESOLVERS = {
  users: {
    Query: {
      me: (_, __, headers) => ({ id: '1', name: headers['x-user'] }),
      users: (_, { first }) => Array.from({ length: first }, (_, id) => ({ id, name: `user ${id}` })),
      serial: () => 1234.5,
    },
    Mutation: { rename: (_, { to }) => ({ id: '1', name: to }) },
  },
  posts: {
    User: {
      posts: ({ id }) => 2 * id,
      karma() {
        throw new GraphQLError('Not counted yet.', { extensions: { code: 'UNCOUNTED' } });
      },
    },
  },
};
const schemas = Object.fromEntries(
  Object.keys(SDL).map((name) => [
    name,
    buildSubgraphSchema({ typeDefs: parse(SDL[name]), resolvers: RESOLVERS[name] }),
  ]),
);

const subgraphServer = createServer(async (request, response) => {
  const { query: source, variables: variableValues } = await json(request);
  const name = request.url.slice(1);
  const result = await graphql({ schema: schemas[name], source, variableValues, contextValue: request.headers });
  const headers = {
    'content-type': 'application/json',
    'cache-control': `max-age=${name === 'users' ? 60 : 9}, public`,
  };
  response.writeHead(200, headers).end(JSON.stringify(result).replace('1234.5', '9007199254740993'));
});
let subgraphs, supergraphSdl;
const compose = (some) =>
  composeServices(some.map((one) => ({ ...one, typeDefs: parse(SDL[one.name]) }))).supergraphSdl;
beforeAll(async () => {
  await once(subgraphServer.listen(0, '127.0.0.1'), 'listening');
  subgraphs = Object.keys(SDL).map((name) => ({
    name,
    url: `http://127.0.0.1:${subgraphServer.address().port}/${name}`,
  }));
  supergraphSdl = compose(subgraphs);
});
afterAll(() => void subgraphServer.close().closeAllConnections());

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));

/** Gives a function that sends a request as HTTP would, and has the server on it. */
async function serve(gateway, options = {}) {
  const server = new ApolloServer({
    gateway,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    ...options,
  });
  await server.start();
  servers.push(server);
  async function ask(query, { variables = {}, user = 'ada' } = {}) {
    const headers = new HeaderMap([
      ['content-type', 'application/json'],
      ['x-user', user],
    ]);
    const httpGraphQLRequest = { method: 'POST', search: '', headers, body: { query, variables } };
    const reply = await server.executeHTTPGraphQLRequest({ httpGraphQLRequest, context: async () => ({ user }) });
    const text = reply.body.string;
    return { status: reply.status, cacheControl: reply.headers.get('cache-control'), text, ...JSON.parse(text) };
  }
  return Object.assign(ask, { server });
}

const buildService = ({ url }) =>
  new RemoteGraphQLDataSource({
    url,
    willSendRequest({ request, context: { user } }) {
      if (user === 'mallory')
        throw new GraphQLError('Not you.', { extensions: { code: 'FORBIDDEN', http: { status: 403 } } });
      if (user) request.http.headers.set('x-user', user);
    },
  });

test.each([[{}], [{ buildService }]])('it answers as ApolloGateway does, given %p', async (options) => {
  const ours = await serve(await createGateway({ supergraphSdl, ...options }));
  const theirs = await serve(new ApolloGateway({ supergraphSdl, ...options }));
  const comparable = ({ status, cacheControl, data, errors }) => [
    status,
    cacheControl,
    data,
    errors?.map(({ message, path, extensions }) => [message, path, extensions.code]),
  ];
  for (const [query, variables] of [
    ['{ me { name } }'],
    ['query ($n: Int!) { users(first: $n) { name posts } }', { n: 3 }],
    ['{ users(first: 2) { karma } }'],
    ['mutation { rename(to: "Grace") { name posts } }'],
    ['{ __type(name: "User") { fields { name } } }'],
    ['query ($n: Int!) { users(first: $n) { id } }', { n: 'x' }],
  ])
    expect([query, ...comparable(await ours(query, { variables }))]).toEqual([
      query,
      ...comparable(await theirs(query, { variables })),
    ]);
  expect((await ours('{ me { posts } }')).cacheControl).toBe('max-age=9, public');
});

test("a data source gets each request's own context, and can refuse it", async () => {
  const ask = await serve(await createGateway({ supergraphSdl, buildService }));
  const [ada, grace, mallory] = await Promise.all(
    ['ada', 'grace', 'mallory'].map((user) => ask('{ me { name } }', { user })),
  );
  expect([ada.data.me.name, grace.data.me.name]).toEqual(['ada', 'grace']);
  expect(mallory).toMatchObject({ status: 403, errors: [{ message: 'Not you.', extensions: { code: 'FORBIDDEN' } }] });
});

test('its own client forwards the headers that are listed, and shares no answer between their senders', async () => {
  const ask = await serve(await createGateway({ supergraphSdl, subgraphs: { users: { forwardHeaders: ['x-user'] } } }));
  const replies = await Promise.all(['ada', 'grace'].map((user) => ask('{ me { name } }', { user })));
  expect(replies.map(({ data, cacheControl }) => [data.me.name, cacheControl])).toEqual([
    ['ada', 'max-age=60, private'],
    ['grace', 'max-age=60, private'],
  ]);
});

test('with its stringifyResult, a number too long for a double stays whole', async () => {
  const gateway = await createGateway({ supergraphSdl });
  const ask = await serve(gateway, { stringifyResult: gateway.stringifyResult });
  expect((await ask('{ serial }')).text).toBe('{"data":{"serial":9007199254740993}}');
});

test('it follows updates in order, keeps the last good supergraph, and cleans up', async () => {
  const [logged, loaded] = [[], []];
  let update;
  let isClean = false;
  const gateway = await createGateway({
    logger: { error: (line) => logged.push(line) },
    async supergraphSdl(hooks) {
      ({ update } = hooks);
      await hooks.healthCheck(supergraphSdl);
      return { supergraphSdl: compose(subgraphs.slice(0, 1)), cleanup: async () => void (isClean = true) };
    },
  });
  const schemaDidLoadOrUpdate = ({ coreSupergraphSdl }) => loaded.push(coreSupergraphSdl);
  const ask = await serve(gateway, { plugins: [{ serverWillStart: async () => ({ schemaDidLoadOrUpdate }) }] });
  expect((await ask('{ me { posts } }')).errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
  update(supergraphSdl);
  update('type Query {');
  await until(() => logged.length > 0);
  expect([logged, loaded.length, loaded[1]]).toEqual([[expect.stringContaining('Syntax Error')], 2, supergraphSdl]);
  expect((await ask('{ me { posts } }')).data).toEqual({ me: { posts: 2 } });
  await ask.server.stop();
  expect(isClean).toBe(true);
});

test("it takes Apollo's IntrospectAndCompose", async () => {
  const manager = new IntrospectAndCompose({ subgraphs, subgraphHealthCheck: true });
  const ask = await serve(await createGateway({ supergraphSdl: manager, buildService }));
  expect((await ask('{ me { name posts } }')).data).toEqual({ me: { name: 'ada', posts: 2 } });
});

test.each([
  [() => ({}), 'must be the text of a supergraph'],
  [() => ({ supergraphSdl, serviceList: [] }), 'serviceList'],
  [() => ({ supergraphSdl, buildService, subgraphs: { users: { retries: 1 } } }), 'would have no effect'],
  [() => ({ supergraphSdl, subgraphs: { '*': { cache: true } } }), 'subgraphs.*.cache would have no effect'],
  [() => ({ supergraphSdl: 'type Query { a: Int }' }), 'The supergraph cannot be used'],
  [() => ({ supergraphSdl: composePress(), buildService }), 'cannot enforce @authenticated'],
])('it refuses what it cannot honour (%#)', async (options, message) => {
  await expect(createGateway(options())).rejects.toThrow(message);
});
