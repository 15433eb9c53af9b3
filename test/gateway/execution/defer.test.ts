import { buildSubgraphSchema } from '@apollo/subgraph';
import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { execute, parse } from 'graphql';
import { asJson, compose, executionOf, executorOf, readParts, typeDefsOf } from './parts/federation.ts';

const SDLS = {
  shelf: `type Query { next: [Item]  slow: Int }  type Mutation { touch: Item }
    type Item @key(fields: "id") { id: ID!  name: String  blurb: String }`,
  stock: 'type Item @key(fields: "id") { id: ID!  stock: Int  sure: Int! }',
};
let executor, searches, gates;

/** A field with a gate waits for it. */
const gated = (name, resolve) => async (source) => (await gates[name]?.opened, resolve(source));
const close = (name) => {
  const gate = (gates[name] = {});
  gate.opened = new Promise((resolve) => (gate.open = resolve));
};
const RESOLVERS = {
  shelf: {
    // Each run finds other items, as a search may.
    Query: { next: () => [{ id: ++searches }, { id: ++searches }], slow: gated('slow', () => 7) },
    Mutation: { touch: () => ({ id: 1 }) },
    Item: { name: ({ id }) => `item ${id}`, blurb: gated('blurb', ({ id }) => `about ${id}`) },
  },
  stock: { Item: { stock: gated('stock', ({ id }) => +id), sure: ({ id }) => (id === '2' ? new Error('lost') : 1) } },
};

beforeAll(async () => {
  const subgraphs = Object.entries(SDLS).map(([name, sdl]) => {
    const schema = buildSubgraphSchema({ typeDefs: typeDefsOf(sdl), resolvers: RESOLVERS[name] });
    const run = async ({ query, variables }) =>
      asJson(await execute({ schema, document: parse(query), variableValues: variables }));
    return { name, execute: run };
  });
  executor = await executorOf(compose(SDLS), subgraphs, { execution: { planningTimeoutMs: 60_000 } });
});
beforeEach(() => void ([searches, gates] = [0, {}]));

const begin = (query, variables) => executor.executeInParts(executionOf(query, { variables }));

test('each fragment comes when its own fields are there, be they of the root or of the same subgraph', async () => {
  ['slow', 'blurb', 'stock'].forEach(close);
  const { result, subsequent } = await begin(`{
    next { name ... @defer(label: "blurb") { blurb } ... @defer(label: "stock") { stock } }
    ... @defer(label: "slow") { slow }
  }`);
  expect(result).toEqual({ data: { next: [{ name: 'item 1' }, { name: 'item 2' }] } });
  const parts = subsequent.parts[Symbol.asyncIterator]();
  const seen = [];
  for (const name of ['stock', 'slow', 'blurb']) {
    gates[name].open();
    const { patches, hasNext } = (await parts.next()).value;
    seen.push([...patches.map(({ label, path, data }) => `${label} ${path} ${Object.values(data)}`), hasNext]);
  }
  expect(seen).toEqual([
    ['stock next,0 1', 'stock next,1 2', true],
    ['slow  7', true],
    ['blurb next,0 about 1', 'blurb next,1 about 2', false],
  ]);
});

test('a field that several parts select is fetched once, so no item gets the fields of another', async () => {
  close('stock');
  const begun = await begin('{ next { name } ... @defer { next { stock } } ... @defer { next { stock blurb } } }');
  gates.stock.open();
  expect((await readParts(begun)).data.next).toEqual(
    [1, 2].map((n) => ({ name: `item ${n}`, stock: n, blurb: `about ${n}` })),
  );
  expect(searches).toBe(2);
});

test('a field that cannot be null takes its fragment with it, and no other', async () => {
  const { first, patches } = await readParts(await begin('{ next { id: name ... @defer { sure } } }'));
  expect(first).toEqual({ data: { next: [{ id: 'item 1' }, { id: 'item 2' }] } });
  expect(patches.map(({ data, errors }) => [data, errors?.map(({ path }) => path)])).toEqual([
    [{ sure: 1 }, undefined],
    [null, [['next', 1, 'sure']]],
  ]);
});

test('no later part brings back an object that an earlier one has nulled', async () => {
  const { data } = await readParts(await begin('{ next { sure } ... @defer { next { blurb } } }'));
  expect(data).toEqual({ next: [{ sure: 1, blurb: 'about 1' }, null] });
});

test('a path has the aliases that the client chose', async () => {
  const { patches } = await readParts(await begin('{ id: next { ... @defer { stock } } }'));
  expect(patches.map(({ path }) => path.join())).toEqual(['id,0', 'id,1']);
});

test('`if` holds unless it is false', async () => {
  const query = parse('query ($later: Boolean) { next { name ... @defer(if: $later) { stock } } }');
  const isDeferred = async (variables) => (await begin(query, variables)).subsequent !== undefined;
  expect(await Promise.all([{}, { later: true }, { later: false }].map(isDeferred))).toEqual([true, true, false]);
});

test('an operation that is planned in the thread is deferred too', async () => {
  const many = Array.from({ length: 210 }, (_, i) => `a${i}: name`).join(' ');
  close('stock');
  const begun = await begin(`{ next { ${many} ... @defer { stock } } }`);
  gates.stock.open();
  expect((await readParts(begun)).patches.map(({ data }) => data)).toEqual([{ stock: 1 }, { stock: 2 }]);
});

test('a mutation is answered whole, and Relay is told so', async () => {
  const data = { touch: { stock: 1 } };
  expect(await begin('mutation { touch { ... @defer { stock } } }')).toEqual({ result: { data } });
  expect(await begin('mutation { touch { ... @defer(label: "M$defer$F") { stock } } }')).toEqual({
    result: { data, extensions: { is_final: true } },
  });
});
