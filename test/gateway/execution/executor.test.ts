import { describe, expect, test } from '@jest/globals';
import { getIntrospectionQuery, graphqlSync, parse } from 'graphql';
import { foreignSubgraphs } from '../../../gateway/foreignSubgraphs.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { recordingLogger } from '../../support/recordingLogger.ts';
import { asJson, compose, executionOf, executorOf, SHOPPER } from './parts/federation.ts';
import { codesOf, item, open, supergraphSdl } from './parts/shelf.ts';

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
