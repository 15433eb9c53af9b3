import { parseExactJson, stringifyExactJson } from '../../../platform/exactNumbers.ts';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { describe, expect, jest, test } from '@jest/globals';
import { execute, getIntrospectionQuery, graphql, graphqlSync, parse } from 'graphql';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BackgroundPlanner } from '../../../gateway/execution/BackgroundPlanner.ts';
import { foreignSubgraphs } from '../../../gateway/foreignSubgraphs.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { EventQueue } from '../../../platform/subgraph/subscriptions.ts';
import { recordingLogger } from '../../support/recordingLogger.ts';
import { until } from '../../support/until.ts';
import { asJson, compose, executionOf, executorOf, SHOPPER, typeDefsOf } from './parts/federation.ts';

const SDLS = {
  shelf: `
    type Query { items(ids: [ID!]!): [Item]  things: [Thing] }
    type Mutation { touch: Item }
    type Subscription { changed(id: ID!): Item }
    union Thing = Item | Note
    type Note { text: String }
    type Item @key(fields: "id") { id: ID!  twins(count: Int!): [Item] }`,
  stock: 'type Item @key(fields: "id") { id: ID!  stock: Int  copies(count: Int!): [Item] }',
};
const supergraphSdl = compose(SDLS);
const item = (id) => ({ __typename: 'Item', id });
const repeat = ({ id }, { count }) => Array(count).fill(item(id));
const RESOLVERS = {
  shelf: {
    Query: { items: (_, { ids }) => ids.map(item), things: () => [{ __typename: 'Note' }, item('1'), item('bad')] },
    Mutation: { touch: () => item('1') },
    Item: { twins: repeat },
  },
  stock: { Item: { stock: ({ id }) => (id === 'bad' ? new Error('no count') : Number(id)), copies: repeat } },
};

async function open(config = {}, logger = undefined) {
  const [requests, sources] = [[], []];
  const subgraphs = Object.entries(SDLS).map(([name, sdl]) => {
    const schema = buildSubgraphSchema({ typeDefs: typeDefsOf(sdl), resolvers: RESOLVERS[name] });
    return {
      name,
      async execute(request) {
        requests.push({ name, ...request });
        return asJson(await execute({ schema, document: parse(request.query), variableValues: request.variables }));
      },
      async subscribe({ variables }) {
        if (variables.id === 'none')
          return { errors: [{ message: 'No such item.', extensions: { code: 'NOT_FOUND' } }] };
        const source = { events: new EventQueue(() => (source.ended = true)) };
        sources.push(source);
        return source.events;
      },
    };
  });
  const executor = await executorOf(supergraphSdl, subgraphs, config, logger);
  const run = async (query, rest) => asJson(await executor.execute(executionOf(query, rest)));
  return { executor, subgraphs, requests, sources, run };
}

const codesOf = ({ errors }) => errors.map(({ extensions }) => extensions.code);

test('an entity is fetched once, and its error is given for each place where it stands', async () => {
  const { run, requests } = await open();
  const { data, errors } = await run('{ items(ids: [7, "bad", 7, "bad"]) { stock } }');
  expect(requests[1].variables.representations).toEqual([item('7'), item('bad')]);
  expect(data.items).toEqual([7, null, 7, null].map((stock) => ({ stock })));
  const extensions = { code: 'DOWNSTREAM_SERVICE_ERROR', serviceName: 'stock' };
  expect(errors).toEqual([1, 3].map((i) => ({ message: 'no count', path: ['items', i, 'stock'], extensions })));
});

test('an error’s index counts the objects that were not sent', async () => {
  const { errors } = await (await open()).run('{ things { ... on Item { stock } } }');
  expect(errors.map(({ path }) => path)).toEqual([['things', 2, 'stock']]);
});

test('a long alias counts for its length in the size of a result', async () => {
  const { run } = await open();
  const copies = (alias) => run(`{ items(ids: [1]) { twins(count: 300) { copies(count: 300) { ${alias}: id } } } }`);
  expect((await copies('a')).errors).toBeUndefined();
  expect(codesOf(await copies('a'.repeat(1000)))).toEqual(['RESULT_TOO_LARGE']);
});

test('the errors of a large variable do not repeat it, and still name the cause', async () => {
  const variables = { ids: Array(20).fill({ text: 'x'.repeat(40_000) }) };
  const { errors } = await (await open()).run('query ($ids: [ID!]!) { items(ids: $ids) { id } }', { variables });
  expect(errors[0].message).toMatch(/^Variable "\$ids" got invalid value .* … .*x" }$/);
  expect(JSON.stringify(errors).length).toBeLessThan(3000);
});

test('aliases that name what every object inherits are keys like any other', async () => {
  const { executor } = await open();
  const query =
    '{ __proto__: items(ids: [1, "bad"]) { __proto__: stock constructor: copies(count: 1) { toString: id } } }';
  expect(JSON.stringify((await executor.execute(executionOf(query))).data)).toBe(
    '{"__proto__":[{"__proto__":1,"constructor":[{"toString":"1"}]},{"__proto__":null,"constructor":[{"toString":"bad"}]}]}',
  );
  expect([Object.keys(Object.prototype), Object.keys(Object)]).toEqual([[], []]);
});

test('introspection is answered beside other fields, and a plan is made once', async () => {
  const { run, executor } = await open();
  const source = getIntrospectionQuery({ oneOf: true });
  expect(await run(source)).toEqual(asJson(graphqlSync({ schema: executor.schema, source })));
  const mixed = parse('query ($name: String!) { __typename t: __type(name: $name) { kind } items(ids: 1) { stock } }');
  for (const [name, t] of [
    ['Thing', { kind: 'UNION' }],
    ['_Entity', null],
  ])
    expect(await run(mixed, { variables: { name } })).toEqual({
      data: { __typename: 'Query', t, items: [{ stock: 1 }] },
    });
  expect(executor.counts).toEqual({ planHits: 1, planMisses: 2, compiled: 3, fallback: 0 });
});

test.each([
  ['query ($ids: [ID!]!) { items(ids: $ids) { id } }', { variables: { ids: [{}] } }, 'BAD_USER_INPUT'],
  [
    'query ($on: Boolean = true) { things @skip(if: $on) { __typename } }',
    { variables: { on: null } },
    'BAD_USER_INPUT',
  ],
  ['query ($representations: [ID!]!) { items(ids: $representations) { id } }', {}, 'GRAPHQL_VALIDATION_FAILED'],
  ['query A { __typename }', { operationName: 'B' }, 'OPERATION_RESOLUTION_FAILURE'],
  ['subscription { changed(id: 1) { id } }', {}, 'BAD_REQUEST'],
])('%s with %j runs nothing', async (query, rest, code) => {
  const { run, requests } = await open();
  expect([await run(query, rest), requests]).toEqual([
    { errors: [expect.objectContaining({ extensions: { code } })] },
    [],
  ]);
});

test('a result that swells from entities fetched once is refused', async () => {
  const result = await (
    await open()
  ).run('{ items(ids: 1) { copies(count: 200) { twins(count: 200) { copies(count: 200) { id } } } } }');
  expect([result.data, codesOf(result)]).toEqual([null, ['RESULT_TOO_LARGE']]);
});

test('planning stops at its time limit, and the planner works on', async () => {
  const { run } = await open({ execution: { planningTimeoutMs: 500 } });
  const wide = (inner) => Array.from({ length: 12 }, (_, i) => `a${i}: copies(count: 1) { ${inner} }`).join(' ');
  const twins = Array.from({ length: 12 }, (_, i) => `b${i}: twins(count: 1) { ...B }`).join(' ');
  const query = `{ items(ids: 1) { ${wide('...A')} } } fragment A on Item { ${twins} } fragment B on Item { ${wide('twins(count: 1) { stock }')} }`;
  expect(codesOf(await run(query))).toEqual(['OPERATION_TOO_COMPLEX']);
  expect(await run('{ items(ids: 1) { id } }')).toEqual({ data: { items: [{ id: '1' }] } });
});

test('a large operation is planned once, in a thread, while other requests are served', async () => {
  const { run } = await open({ execution: { planningTimeoutMs: 60_000 } });
  const aliases = Array.from({ length: 250 }, (_, i) => `a${i}`);
  const large = parse(`{ items(ids: 7) { ${aliases.map((alias) => `${alias}: stock`).join(' ')} } }`);
  const order = [];
  const finish = (name, query) => run(query).finally(() => order.push(name));
  const threaded = jest.spyOn(BackgroundPlanner.prototype, 'plan');
  const [first, second] = await Promise.all([
    finish('large', large),
    finish('large', large),
    finish('small', '{ items(ids: 1) { id } }'),
  ]);
  expect(order).toEqual(['small', 'large', 'large']);
  expect(first).toEqual({ data: { items: [Object.fromEntries(aliases.map((alias) => [alias, 7]))] } });
  expect(second).toEqual(first);
  expect(threaded).toHaveBeenCalledTimes(1);
  threaded.mockRestore();
});

test('a busy gateway leaves new operations to the thread once that has started, and an idle one never does', async () => {
  const sdls = { own: 'type Query { ping: Int }' };
  const subgraphs = [{ name: 'own', execute: async () => ({ data: { ping: 1 } }) }];
  const executor = await executorOf(compose(sdls), subgraphs);
  const threaded = jest.spyOn(BackgroundPlanner.prototype, 'plan');
  const known = executionOf('{ ping }');
  const sendNew = async () =>
    expect(await executor.execute(executionOf(parse('{ ping }')))).toEqual({ data: { ping: 1 } });
  await executor.execute(known);
  await sendNew();
  expect(threaded).not.toHaveBeenCalled();
  await until(async () => {
    await Promise.all(Array.from({ length: 20 }, () => executor.execute(known)));
    await sendNew();
    return threaded.mock.calls.length > 0;
  }, 60_000);
  threaded.mockRestore();
});

test('a small operation that is hard to plan is left to the thread too', async () => {
  // Each step changes the subgraph, so the planner tries each of the four kinds at each level.
  const nodes = (field) =>
    `interface Node { id: ID! ${field} }` +
    [0, 1, 2, 3].map((i) => `type Kind${i} implements Node @key(fields: "id") { id: ID! ${field} }`).join(' ');
  const sdls = {
    roots: `type Query { node: Node  ping: Int } ${nodes('')}`,
    next: nodes('next: Node'),
    prev: nodes('prev: Node'),
  };
  const subgraphs = Object.keys(sdls).map((name) => ({ name, execute: async () => ({ data: { ping: 1 } }) }));
  const executor = await executorOf(compose(sdls), subgraphs, { execution: { planningTimeoutMs: 500 } });
  const order = [];
  const finish = (name, query) => executor.execute(executionOf(query)).finally(() => order.push(name));
  const ping = parse('{ ping }');
  await executor.execute(executionOf(ping));
  const [hard] = await Promise.all([
    finish('hard', `{ node { ${'next { prev { '.repeat(8)} id ${'} } '.repeat(8)} } }`),
    nextTurn().then(() => finish('easy', ping)),
  ]);
  expect([codesOf(hard), order]).toEqual([['OPERATION_TOO_COMPLEX'], ['easy', 'hard']]);
});

test('only listed headers reach a subgraph', async () => {
  const subgraphs = { '*': { forwardHeaders: ['X-Region'] }, stock: { forwardHeaders: ['authorization'] } };
  const { run, requests } = await open({ subgraphs });
  await run('{ items(ids: 1) { stock } }', { headers: { 'x-region': 'eu', authorization: 'Bearer x', cookie: 'a=b' } });
  expect(requests.map(({ headers }) => headers)).toEqual([{ 'x-region': 'eu' }, { authorization: 'Bearer x' }]);
  expect(() => configSchema.parse({ subgraphs: { a: { forwardHeaders: ['Host'] } } })).toThrow('cannot be forwarded');
});

test('a query is told when a mutation last ended, so that it shares no fetch from before', async () => {
  const { run, requests } = await open();
  await run('{ items(ids: 1) { id } }');
  const began = performance.now();
  await run('mutation { touch { id } }');
  await run('{ items(ids: 1) { id } }');
  expect(requests.map(({ changedAt }) => changedAt && changedAt > began)).toEqual([0, undefined, true]);
});

describe.each([true, false])('with compile: %s', (compile) => {
  const config = { execution: { compile } };

  test('a query stops when its client leaves, and a mutation runs to its end, sharing and repeating no write', async () => {
    const { run, requests } = await open(config);
    const signal = AbortSignal.abort();
    expect([codesOf(await run('{ items(ids: 1) { stock } }', { signal })), requests]).toEqual([['CANCELLED'], []]);
    expect(await run('mutation { touch { stock } }', { signal })).toEqual({ data: { touch: { stock: 1 } } });
    expect(requests.map(({ readOnly, notBefore, signal }) => [readOnly, notBefore, signal])).toEqual([
      [false, undefined, undefined],
      [true, undefined, undefined],
    ]);
  });

  test('an exception from a subgraph is logged and hidden, and the rest is given', async () => {
    const { logger, lines } = recordingLogger();
    const { run, subgraphs } = await open(config, logger);
    subgraphs[1].execute = () => Promise.reject(new Error('10.0.0.7 refused'));
    expect(await run('{ items(ids: 1) { id stock } }')).toEqual({
      data: { items: [{ id: '1', stock: null }] },
      errors: [
        { message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR', serviceName: 'stock' } },
      ],
    });
    expect(lines).toMatchObject([{ err: { message: '10.0.0.7 refused' } }]);
  });

  test('too few entities are an error', async () => {
    const { run, subgraphs } = await open(config);
    subgraphs[1].execute = async () => ({ data: { _entities: [{ stock: 2 }] } });
    const result = await run('{ items(ids: [1, 2]) { stock } }');
    expect([result.data.items, codesOf(result)]).toEqual([
      [{ stock: null }, { stock: null }],
      ['SUBGRAPH_REPLY_INVALID'],
    ]);
  });

  test('each event of a subscription gets its fields from other subgraphs, until the client leaves', async () => {
    const { executor, sources } = await open(config);
    const client = new AbortController();
    const subscribe = (id) =>
      executor.subscribe(
        executionOf('subscription ($id: ID!) { changed(id: $id) { stock } }', {
          variables: { id },
          signal: client.signal,
        }),
      );
    expect(codesOf(await subscribe('none'))).toEqual(['NOT_FOUND']);

    const events = await subscribe('1');
    for (const id of ['4', 'bad', '5']) sources[0].events.push({ data: { changed: item(id) } });
    const next = async () => asJson(await events.next()).value;
    expect([await next(), await next(), await next()]).toMatchObject([
      { data: { changed: { stock: 4 } } },
      { data: { changed: { stock: null } }, errors: [{ path: ['changed', 'stock'] }] },
      { data: { changed: { stock: 5 } } },
    ]);
    const waiting = events.next();
    client.abort();
    expect([(await waiting).done, sources[0].ended]).toEqual([true, true]);
  });
});

test('a supergraph may link the features that the guards enforce, and no other for security', async () => {
  const sdl = compose(
    {
      a: 'type Query { a: Int @authenticated @requiresScopes(scopes: [["x"]]) @policy(policies: [["y"]]) @cost(weight: 2) }',
    },
    { imports: '"@authenticated", "@requiresScopes", "@policy", "@cost"' },
  );
  const subgraphs = [{ name: 'a', execute: async () => ({ data: { a: 1 } }) }];
  const executor = await executorOf(sdl, subgraphs);
  expect(await executor.execute(executionOf('{ a }', { caller: SHOPPER }))).toEqual({ data: { a: 1 } });
  await expect(executorOf(sdl.replace('specs.apollo.dev/policy', 'specs.example/policy'), subgraphs)).rejects.toThrow(
    'The supergraph cannot be used: feature https://specs.example/policy/v0.1 is for: SECURITY but is unsupported',
  );
});

test('a foreign subgraph needs a URL, and the config may not name an unknown one', () => {
  const make = (subgraphs) => () => foreignSubgraphs(supergraphSdl, { subgraphs }, recordingLogger().logger);
  const url = 'http://127.0.0.1/graphql';
  expect(make({ shelf: { url } })).toThrow('The supergraph has no HTTP URL for stock: set subgraphs.stock.url');
  expect(make({ shelve: { url } })).toThrow('The config has subgraphs.shelve, but the subgraphs are: shelf, stock.');
  expect(make({ shelf: { url }, stock: { url } })().map(({ name }) => name)).toEqual(['shelf', 'stock']);
});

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
