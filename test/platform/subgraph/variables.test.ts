import { expect, test } from '@jest/globals';
import { buildSchema, execute, getVariableValues, parse } from 'graphql';
import { coerceValidVariables, withCoercedVariables } from '../../../platform/subgraph/variables.ts';

const schema = buildSchema(`
  scalar _Any
  enum Size { S M }
  input Item { id: ID!, size: Size = M, price: Float, tags: [String!], parts: [Item], rank: Int! = 1 }
  input Either @oneOf { a: Int, b: Int }
  input Odd { constructor: String }
  type Query { echo(items: [Item!], first: Int = 5, either: Either, odd: Odd): String }
`);
const document = parse(`
  query ($items: [Item!]!, $first: Int = 3, $either: Either, $odd: Odd) {
    echo(items: $items, first: $first, either: $either, odd: $odd)
  }
`);
const definitions = document.definitions[0].variableDefinitions;
const rootValue = { echo: (args) => JSON.stringify(args) };

function expectSameResult(variableValues) {
  const operation = { schema, document, variableValues };
  const [ours, theirs] = [withCoercedVariables(operation), operation].map((one) => execute({ ...one, rootValue }));
  expect(JSON.stringify(ours)).toBe(JSON.stringify(theirs));
}

test.each([
  { items: [] },
  { items: [{ id: 7 }], first: null },
  { items: [{ id: 'a', size: undefined, price: null, tags: ['x'] }], first: undefined },
  { items: [{ id: 'a', size: 'S', price: 0, rank: 0, parts: [null, { id: 'b', size: null }] }], first: 9, unused: 1 },
])('%j is coerced as graphql-js does it', (given) => {
  expect(coerceValidVariables(schema, definitions, given)).toEqual(
    getVariableValues(schema, definitions, given).coerced,
  );
  expectSameResult(given);
});

test.each([
  {},
  { items: null },
  { items: [null] },
  { items: [{}] },
  { items: [[]] },
  { items: ['a'] },
  { items: { id: 'a list of one' } },
  { items: [{ id: 'a', colour: 'red' }] },
  { items: [{ id: 'a', size: 'XL' }] },
  { items: [{ id: 'a', rank: null }] },
  { items: [{ id: 'a', parts: [{ id: 1.5 }] }] },
  { items: [], first: 2 ** 31 },
  { items: [], either: { a: 1, b: 2 } },
  { items: [], odd: Object.create(null) },
])('%j is left to graphql-js', (given) => {
  expect(coerceValidVariables(schema, definitions, given)).toBeUndefined();
  expectSameResult(given);
});
