import { buildSubgraphSchema } from '@apollo/subgraph';
import { describe, expect, jest, test } from '@jest/globals';
import { graphql, parse } from 'graphql';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { parseExactJson, stringifyExactJson } from '../../../platform/exactNumbers.ts';
import { asJson, compose, executionOf, executorOf, typeDefsOf } from './parts/federation.ts';

/** Subgraphs that run their SDL with the given resolvers, and record what they are asked. */
function federate(sdls, resolvers) {
  const requests = [];
  const subgraphs = Object.entries(sdls).map(([name, sdl]) => {
    const schema = buildSubgraphSchema({ typeDefs: typeDefsOf(sdl), resolvers: resolvers[name] });
    return {
      name,
      async execute({ query, variables }) {
        requests.push({ name, query, variables });
        return parseExactJson(stringifyExactJson(await graphql({ schema, source: query, variableValues: variables })));
      },
    };
  });
  return {
    requests,
    open: (execution) =>
      executorOf(compose(sdls), subgraphs, { execution: { planningTimeoutMs: 60_000, ...execution } }),
  };
}

describe.each([true, false])('with compile: %s', (compile) => {
  test('numbers that a double would round stay exact in results, variables, literals and keys', async () => {
    const sdls = {
      ledger: `scalar Long  scalar JSON
        type Query { accounts(after: Long, id: ID, filter: JSON): [Account] }
        type Account @key(fields: "number") { number: Long!  id: ID  rate: Float  extra: JSON }`,
      notes: 'scalar Long  type Account @key(fields: "number") { number: Long!  twin: Long }',
    };
    const sent = [];
    const fields = '"id":9007199254740995,"rate":0.12345678901234567890123,"extra":{"a":[1e400,"9007199254740993"]}';
    const subgraphs = Object.keys(sdls).map((name) => ({
      name,
      async execute({ query, variables }) {
        sent.push(query + stringifyExactJson(variables));
        if (name === 'notes')
          return {
            data: {
              _entities: variables.representations.map(({ number }) => ({ [/(\w+):twin/.exec(query)[1]]: number })),
            },
          };
        const accounts = ['9007199254740993', '9007199254740992', '9007199254740993'].map(
          (number) => `{"__typename":"Account","number":${number},${fields}}`,
        );
        return parseExactJson(`{"data":{"accounts":[${accounts}]}}`);
      },
    }));
    const executor = await executorOf(compose(sdls), subgraphs, { execution: { compile, planningTimeoutMs: 60_000 } });
    const query = `query ($id: ID, $after: Long = 9007199254740997) {
      accounts(id: $id, after: $after, filter: { min: -9007199254740999, max: 0.10000000000000000001 }) { id rate extra number: twin }
    }`;
    const result = await executor.execute(
      executionOf(query, { variables: parseExactJson('{"id":18446744073709551615}') }),
    );

    const accounts = ['9007199254740993', '9007199254740992', '9007199254740993'].map(
      (number) => `{${fields},"number":${number}}`,
    );
    expect(stringifyExactJson(result)).toBe(`{"data":{"accounts":[${accounts}]}}`);
    for (const part of [
      '=9007199254740997',
      'min:-9007199254740999',
      'max:0.10000000000000000001',
      '"id":18446744073709551615',
    ])
      expect(sent[0]).toContain(part);
    expect(sent[1]).toContain(
      '{"__typename":"Account","number":9007199254740993},{"__typename":"Account","number":9007199254740992}',
    );
  });

  test('fields that require one field with different arguments each get their own value', async () => {
    const sdls = {
      prices: `type Query { products: [Product] }
        type Category @shareable { average(currency: String = "USD"): Int }
        type Product @key(fields: "id") { id: ID!  weight: Int  price(currency: String!): Int  category: Category }`,
      shipping: `type Category { average(currency: String = "USD"): Int @external }
        type Product @key(fields: "id") {
          id: ID!  weight: Int @external  price(currency: String!): Int @external  category: Category @external
          dollars(times: Int): String @requires(fields: "price(currency: \\"USD\\") weight")
          euros: String @requires(fields: "price(currency: \\"EUR\\") weight")
          usual: Int @requires(fields: "category { average }")
          usualEuros: Int @requires(fields: "category { average(currency: \\"EUR\\") }")
          label: String
        }`,
      tax: `type Product @key(fields: "id") {
          id: ID!  price(currency: String!): Int @external  francs: Int @requires(fields: "price(currency: \\"CHF\\")")
        }`,
    };
    const rates = { USD: 1, EUR: 2, CHF: 3, GBP: 4 };
    const { open } = federate(sdls, {
      prices: {
        Query: { products: () => [10, 0].map((id) => ({ id, weight: 7, category: {} })) },
        Product: { price: ({ id }, { currency }) => (id === 0 && currency === 'EUR' ? null : id * rates[currency]) },
        Category: { average: (_, { currency }) => 100 * rates[currency] },
      },
      shipping: {
        Product: {
          dollars: ({ price, weight }, { times }) => `${price} ${weight} ${times}`,
          euros: ({ price, weight }) => `${price} ${weight}`,
          usual: ({ category }) => category.average,
          usualEuros: ({ category }) => category.average,
          label: ({ id }) => `no. ${id}`,
        },
      },
      tax: { Product: { francs: ({ price }) => price } },
    });
    const executor = await open({ compile });
    const query = `query ($times: Int) { products { price(currency: "GBP") label ...F francs price__requires0: weight } }
      fragment F on Product { dollars(times: $times) euros usual usualEuros }`;
    const same = { usual: 100, usualEuros: 200, price__requires0: 7 };
    expect(asJson(await executor.execute(executionOf(query, { variables: { times: 5 } })))).toEqual({
      data: {
        products: [
          { price: 40, label: 'no. 10', dollars: '10 7 5', euros: '20 7', francs: 30, ...same },
          { price: 0, label: 'no. 0', dollars: '0 7 5', euros: 'null 7', francs: 0, ...same },
        ],
      },
    });
    expect(Object.keys(executor.schema.getType('Product').getFields()).join()).not.toContain('__requires');
  });
});

describe('progressive @override', () => {
  const LABELS = {
    all: 'percent(100)',
    none: 'percent(0)',
    some: 'percent(25.5)',
    alike: 'percent(25.5)',
    on: 'on',
    off: 'off',
    unset: 'toString',
    half: 'half',
  };
  const names = Object.keys(LABELS);
  const answering = (source) => ({ Query: Object.fromEntries(names.map((name) => [name, () => source])) });
  const { open } = federate(
    {
      old: `type Query { ${names.map((name) => `${name}: String`).join(' ')} }`,
      next: `type Query { ${names.map((name) => `${name}: String @override(from: "old", label: "${LABELS[name]}")`).join(' ')} }`,
    },
    { old: answering('old'), next: answering('next') },
  );

  test('sends the labelled share of requests to the new subgraph, with one plan for each outcome', async () => {
    const executor = await open({ overrideLabels: { on: true, off: false, half: 50 } });
    const [whole, fixed] = [parse(`{ ${names.join(' ')} }`), parse('{ all none }')];
    const moved = async (document, draw) => {
      const random = jest.spyOn(Math, 'random').mockReturnValue(draw);
      const { data } = await executor.execute(executionOf(document)).finally(() => random.mockRestore());
      return Object.keys(data).filter((name) => data[name] === 'next');
    };
    expect(await moved(whole, 0)).toEqual(['all', 'some', 'alike', 'on', 'half']);
    expect(await moved(whole, 0.254)).toEqual(['all', 'some', 'alike', 'on', 'half']);
    expect(await moved(whole, 0.256)).toEqual(['all', 'on', 'half']);
    expect(await moved(whole, 0.999)).toEqual(['all', 'on']);
    for (const draw of [0, 0.999]) expect(await moved(fixed, draw)).toEqual(['all']);
    expect(executor.counts).toMatchObject({ planMisses: 4, planHits: 2 });
  });

  test('refuses a percentage out of range in the config', () => {
    expect(() => configSchema.parse({ execution: { overrideLabels: { half: 150 } } })).toThrow(/100/);
  });
});
