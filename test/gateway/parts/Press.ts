import { composeServices } from '@apollo/composition';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { afterEach } from '@jest/globals';
import { graphql, parse } from 'graphql';
import { mountSupergraph } from '../../../gateway/mountSupergraph.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { createHttpServer } from '../../../platform/http/server.ts';
import { createLogger } from '../../../platform/logger.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { login } from '../../support/login.ts';
import { NOON } from '../../support/Shop.ts';

const link = (...imports) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [${imports.join(', ')}])`;
const SIGNED_IN = '{ name: "@authenticated", as: "@signedIn" }';

/** Someone else's supergraph: a publisher's. It links @authenticated under another name. */
const SDL = {
  books: `${link('"@key"', '"@cost"', '"@listSize"', '"@requiresScopes"', '"@policy"', SIGNED_IN)}
    type Query {
      book: Book
      books(first: Int = 5): [Book] @listSize(slicingArguments: ["first"], requireOneSlicingArgument: false)
      shelf(first: Int, last: Int): Shelf @listSize(slicingArguments: ["first", "last"], sizedFields: ["books"])
      find(filter: Filter, fuzzy: Boolean @cost(weight: 7)): String
      papers: [Paper]
      anything: [Anything]
      draft: Draft
      letter: Letter
      me: String @signedIn
      fault: String
    }
    type Mutation { print: Int }
    type Subscription { published: Book }
    input Filter { and: [Filter!] text: String @cost(weight: 3) }
    type Shelf { books: [Book] labels: [Label] }
    type Label @cost(weight: 2) { text: String }
    interface Paper { title: String }
    union Anything = Book | Label | Draft
    type Book implements Paper @key(fields: "id") {
      id: ID!
      title: String
      summary: String @cost(weight: 4)
      sequels: [Book]
      cost: Int @requiresScopes(scopes: [["finance", "read"], ["admin"]])
      contract: String @policy(policies: [["legal"]])
      iban: Iban
      stage: Stage
    }
    type Draft implements Paper @signedIn { title: String }
    type Letter @key(fields: "code") { code: ID! @signedIn subject: String }
    scalar Iban @requiresScopes(scopes: [["finance"]])
    enum Stage @signedIn { EDITING }`,
  sales: `${link('"@key"', '"@external"', '"@requires"', '"@requiresScopes"', SIGNED_IN)}
    type Book @key(fields: "id") {
      id: ID!
      sold: Int
      cost: Int @external
      margin: Int @requires(fields: "cost") @requiresScopes(scopes: [["finance", "read"], ["admin"]])
    }
    type Letter @key(fields: "code") { code: ID! @signedIn trackingUrl: String }`,
};

export const BOOK = { __typename: 'Book', id: '1', title: 'Emma', cost: 3, iban: 'CH93', stage: 'EDITING' };
const RESOLVERS = {
  books: {
    Query: {
      book: () => BOOK,
      draft: () => ({ title: 'Sanditon' }),
      letter: () => ({ code: 'L1', subject: 'Proofs' }),
      fault: () => new Error('Out of ink.'),
      me: (_, __, caller) => caller.shopper.id,
    },
  },
  sales: { Book: { sold: () => 12, margin: ({ cost }) => 10 - cost } },
};

export function composePress(urls = {}) {
  const services = Object.entries(SDL).map(([name, sdl]) => ({ name, url: urls[name] ?? name, typeDefs: parse(sdl) }));
  const { supergraphSdl, errors } = composeServices(services);
  if (errors) throw errors[0];
  return supergraphSdl;
}

const schemas = {};
export function askSubgraph(name, { query, variables }, caller) {
  const schema = (schemas[name] ??= buildSubgraphSchema({ typeDefs: parse(SDL[name]), resolvers: RESOLVERS[name] }));
  return graphql({ schema, source: query, variableValues: variables, contextValue: caller });
}

let composed;

/** A gateway over that supergraph, listening on loopback, on a clock that stands until it is moved. */
export class Press {
  now = NOON;
  clock = () => this.now;
  calls = 0;
  /** Those of each subgraph's latest call. */
  headers = {};
  /** What the books subgraph answers a subscription with, given the request's signal. */
  events;
  /** Is called and awaited before a subgraph answers, with its name and the request. */
  before;

  static async open({ config = {}, state = undefined, edit = (sdl) => sdl, logger = createLogger('silent') } = {}) {
    const press = new Press();
    press.state = state ?? new SqliteState(':memory:', press.clock);
    press.server = createHttpServer({ logger, ready: async () => {} });
    press.gateway = await mountSupergraph(press.server, {
      platform: {
        config: configSchema.parse({ jwtIssuers: [login.settings()], ...config }),
        logger,
        state: press.state,
        clock: press.clock,
      },
      supergraphSdl: edit((composed ??= composePress())),
      subgraphs: Object.keys(SDL).map((name) => ({
        name,
        async execute(request, caller) {
          press.calls++;
          press.headers[name] = request.headers;
          await press.before?.(name, request);
          return askSubgraph(name, request, caller);
        },
        subscribe: async ({ signal }) => press.events(signal),
      })),
    });
    press.url = `${await press.server.listen({ host: '127.0.0.1', port: 0 })}/graphql`;
    return press;
  }

  post(payload, headers = {}, remoteAddress = undefined) {
    return this.server.inject({ method: 'POST', url: '/graphql', payload, headers, remoteAddress });
  }

  async ask(query, { variables = undefined, token = undefined } = {}) {
    return (await this.post({ query, variables }, token && { authorization: `Bearer ${token}` })).json();
  }

  async close() {
    const closing = this.server.close();
    this.server.server.closeAllConnections();
    await closing;
  }
}

/** Gives a function that opens a gateway, which is closed after the test. */
export function pressesOfEachTest() {
  const open = [];
  afterEach(() => Promise.all(open.splice(0).map((press) => press.close())));
  return async (options) => open[open.push(await Press.open(options)) - 1];
}

export const codeOf = (reply) => reply.errors?.[0].extensions.code;
