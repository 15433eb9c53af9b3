import { composeServices } from '@apollo/composition';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { graphql, parse } from 'graphql';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { foreignSubgraphs } from '../../../gateway/foreignSubgraphs.ts';
import { mountSupergraph } from '../../../gateway/mountSupergraph.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { createHttpServer } from '../../../platform/http/server.ts';
import { createLogger } from '../../../platform/logger.ts';
import { login } from '../../support/login.ts';
import { NOON } from '../../support/Shop.ts';

const LINKS = `extend schema
    @link(url: "https://specs.apollo.dev/federation/v2.12", import: ["@key", "@cacheTag", "@composeDirective"])
    @link(url: "https://library.example/cacheControl/v1.0", import: ["@cacheControl"])
    @composeDirective(name: "@cacheControl")
  enum CacheControlScope { PUBLIC PRIVATE }
  directive @cacheControl(maxAge: Int, scope: CacheControlScope, inheritMaxAge: Boolean) on FIELD_DEFINITION | OBJECT`;

const SDLS = {
  books: `${LINKS}
    scalar Long
    type Query {
      books(ids: [ID!]!): [Book] @cacheTag(format: "books")
      author(id: ID!): Author @cacheTag(format: "author-{$args.id}")
      serial: Long
      motto: String @cacheControl(maxAge: 30)
      me: String @cacheControl(maxAge: 30, scope: PRIVATE)
    }
    type Mutation { lend(id: ID!): Book }
    type Book @key(fields: "id") @key(fields: "isbn") @cacheControl(maxAge: 500) { id: ID! isbn: ID! }
    type Author @cacheControl(maxAge: 20) { name: String  home: Home  heir: Home @cacheControl(inheritMaxAge: true) }
    type Home { town: String }`,
  ratings: `${LINKS}
    type Query { best: Book }
    type Book @key(fields: "id") @cacheTag(format: "book-{$key.id}") {
      id: ID!
      stars: String
      prizes: Int @cacheControl(maxAge: 800)
    }`,
};

export const ADMIN_KEY = 'the key of an operator, which is long';
export const TEAM_KEY = 'the key of the ratings team, as long';

/** Two subgraphs over HTTP, whose every value tells which call gave it, and gateways before them on a clock that stands. */
export class Library {
  now = NOON;
  /** Each as `SUBGRAPH`, or as `SUBGRAPH ID,ID` for entities. */
  calls = [];
  /** The response headers of each subgraph. */
  headers = {};
  failing = [];
  /** Awaited by the next call to ratings, once its answer is made. */
  hold;
  gateways = [];
  serial = 0;

  static async start() {
    const library = new Library();
    const stamp = () => `v${++library.serial}`;
    const book = (id) => ({ id, isbn: `isbn-${id}` });
    const resolvers = {
      books: {
        Query: {
          books: (_, { ids }) => ids.map(book),
          author: () => ({ name: stamp(), home: {}, heir: {} }),
          serial: () => 'LONG',
          motto: stamp,
          me: stamp,
        },
        Mutation: { lend: (_, { id }) => book(id) },
      },
      ratings: {
        Query: { best: () => ({ id: '1' }) },
        Book: { stars: ({ id }) => (library.failing.includes(id) ? new Error(`no stars for ${id}`) : stamp()) },
      },
    };
    const services = Object.entries(SDLS).map(([name, sdl]) => ({ name, typeDefs: parse(sdl) }));
    const schemas = Object.fromEntries(
      services.map(({ name, typeDefs }) => [name, buildSubgraphSchema({ typeDefs, resolvers: resolvers[name] })]),
    );
    library.server = createServer(async (request, response) => {
      const name = request.url.slice(1);
      const { query, variables } = JSON.parse(await text(request));
      library.calls.push(`${name} ${variables.representations?.map(({ id }) => id) ?? ''}`.trim());
      const result = await graphql({ schema: schemas[name], source: query, variableValues: variables });
      if (name === 'ratings') await library.hold?.();
      response.writeHead(200, { 'content-type': 'application/json', ...library.headers[name] });
      response.end(JSON.stringify(result).replace('"LONG"', '9007199254740993'));
    });
    await once(library.server.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${library.server.address().port}`;
    const { supergraphSdl, errors } = composeServices(
      services.map((one) => ({ ...one, url: `${origin}/${one.name}` })),
    );
    if (errors) throw errors[0];
    return Object.assign(library, { supergraphSdl });
  }

  clock = () => this.now;

  async openGateway(state, settings = {}) {
    const logger = createLogger('silent');
    const adminKeys = [{ name: 'team', key: { env: 'TEAM_KEY' }, permissions: ['SCHEMA'], subgraphs: ['ratings'] }];
    const config = configSchema.parse({ jwtIssuers: [login.settings()], adminKeys, ...settings });
    const server = createHttpServer({ logger, ready: async () => {} });
    const subgraphs = foreignSubgraphs(this.supergraphSdl, config, logger);
    const platform = { config, logger, state, clock: this.clock, env: { TEAM_KEY } };
    const { supergraphSdl } = this;
    const { apis } = await mountSupergraph(server, { platform, supergraphSdl, subgraphs, adminKey: ADMIN_KEY });
    const get = (query, headers) => server.inject({ url: '/graphql', query: { query }, headers });
    const post = (url, payload, headers) => server.inject({ method: 'POST', url, payload, headers });
    const gateway = {
      api: apis.shop,
      get,
      post,
      ask: async (query, headers) => (await get(query, headers)).json(),
      purge: (payload, key = ADMIN_KEY) => post('/admin/cache/purge', payload, { 'x-admin-api-key': key }),
      close: () => Promise.all([server, ...subgraphs].map((part) => part.close())),
    };
    this.gateways.push(gateway);
    return gateway;
  }

  /** The calls that some work causes. */
  async callsOf(work) {
    this.calls = [];
    await work();
    return this.calls;
  }

  async close() {
    await Promise.all(this.gateways.map((gateway) => gateway.close()));
    this.server.close().closeAllConnections();
  }
}
