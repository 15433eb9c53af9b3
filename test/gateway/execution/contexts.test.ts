import { buildSubgraphSchema } from '@apollo/subgraph';
import { describe, expect, test } from '@jest/globals';
import { execute, parse } from 'graphql';
import { Documents } from '../../../gateway/documents/Documents.ts';
import { Annotations } from '../../../gateway/supergraph.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { asJson, compose, executionOf, executorOf, readParts, typeDefsOf } from './parts/federation.ts';

const imports = '"@key", "@external", "@context", "@fromContext", "@shareable"';
const SDLS = {
  users: `
    type Query { users: [User] }
    type User @key(fields: "id") { id: ID!  name: String  locale: Locale @shareable  favourite: Product @shareable }
    type Locale @shareable { currency: String }
    type Product @key(fields: "id") { id: ID! }`,
  catalog: 'type Product @key(fields: "id") { id: ID!  offers: [Offer] }  type Offer @key(fields: "id") { id: ID! }',
  prices: `
    type Query { teams: [Team] }
    type Team @key(fields: "id") @context(name: "buyer") { id: ID!  currency: String  offer: Offer }
    type User @key(fields: "id") @context(name: "buyer") { id: ID!  locale: Locale @external  favourite: Product @shareable }
    type Locale @shareable { currency: String }
    type Product @key(fields: "id") { id: ID! }
    type Offer @key(fields: "id") {
      id: ID!
      price(
        currency: String @fromContext(field: "$buyer ... on User { locale { currency } } ... on Team { currency }")
      ): String
    }`,
};
const supergraphSdl = compose(SDLS, { imports });
const userWith = (currency, id) => ({ id, name: 'XXX', locale: { currency }, favourite: { id: 'tea' } });
const RESOLVERS = {
  users: { Query: { users: () => ['CHF', 'EUR', 'CHF', null].map(userWith) } },
  catalog: { Product: { offers: () => [{ id: 'a' }] } },
  prices: {
    Query: { teams: () => [{ id: 1, currency: 'USD', offer: { id: 'b' } }] },
    Offer: { price: ({ id }, { currency }) => `${id} in ${currency}` },
  },
};
const PRICES = ['a in CHF', 'a in EUR', 'a in CHF', 'a in null'];
const pricesIn = ({ data }) => data.users.map(({ favourite }) => favourite.offers[0].price);

describe.each([true, false])('with compile: %s', (compile) => {
  const calls = [];
  const subgraphs = Object.entries(SDLS).map(([name, sdl]) => {
    const schema = buildSubgraphSchema({ typeDefs: typeDefsOf(sdl, imports), resolvers: RESOLVERS[name] });
    const run = async ({ query, variables }) =>
      calls.push(name) && asJson(await execute({ schema, document: parse(query), variableValues: variables }));
    return { name, execute: run };
  });
  const opening = executorOf(supergraphSdl, subgraphs, { execution: { compile, planningTimeoutMs: 60_000 } });
  const run = async (query, variables) =>
    readParts(await (await opening).executeInParts(executionOf(query, { variables })));

  test('one entity gets the context of each place where it stands, with one call for each value', async () => {
    calls.length = 0;
    expect(pricesIn(await run('{ users { favourite { offers { price } } } }'))).toEqual(PRICES);
    expect(calls.filter((name) => name === 'prices')).toHaveLength(3);
  });

  test('a context may be set in the same subgraph, and be read by a deferred field', async () => {
    expect((await run('{ teams { offer { price } } }')).data).toEqual({ teams: [{ offer: { price: 'b in USD' } }] });
    expect(pricesIn(await run('{ users { favourite { offers { ... @defer { price } } } } }'))).toEqual(PRICES);
  });

  test('a client cannot choose the value, by an alias or by a variable', async () => {
    expect((await run('{ teams { currency: id offer { price } } }')).data).toEqual({
      teams: [{ currency: '1', offer: { price: 'b in USD' } }],
    });
    const { errors } = await run('query ($contextualArgument_1_0: String) { teams { offer { price } } }');
    expect(errors).toMatchObject([{ message: 'Federation keeps the name $contextualArgument_1_0 for itself.' }]);
  });
});

test('a field is under the access rules of what its context selects', async () => {
  const guarded = supergraphSdl.replace(/(type Locale[^]*?currency: String)/, '$1 @authenticated');
  const sdl = `${guarded}\ndirective @authenticated on FIELD_DEFINITION`;
  const { schema } = await executorOf(
    supergraphSdl,
    Object.keys(SDLS).map((name) => ({ name })),
  );
  const documents = new Documents(schema, new Annotations(sdl), configSchema.parse({}).limits, true);
  const { requirements } = documents.analyse('{ users { favourite { offers { id price } } } }', undefined);
  expect(requirements.map(({ coordinate }) => coordinate)).toEqual(['Offer.price']);
});
