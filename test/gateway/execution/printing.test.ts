import { beforeAll, expect, test } from '@jest/globals';
import { ExactNumber, stringifyExactJson } from '../../../platform/exactNumbers.ts';
import { printedOf } from '../../../platform/http/replies.ts';
import { compose, executionOf, executorOf } from './parts/federation.ts';

const SDL = 'scalar JSON  type Query { text: String  texts: [String!]  number: Float  json: JSON }';
let executor, answer;

beforeAll(async () => {
  const subgraph = { name: 'values', execute: async () => ({ data: answer }) };
  executor = await executorOf(compose({ values: SDL }), [subgraph]);
});

function run(query, data) {
  answer = data;
  return executor.execute(executionOf(query, { takesPrinted: true }));
}

test.each([
  ...['', 'a "b"', 'a\\b', 'a\nb\u0000\u007f', 'Größe', '靴 👟', 'lone \ud83d'].map((text) => ({ text })),
  ...[0, -0, -1.5, 1e21, 1e-7, null, new ExactNumber('0.10000000000000000001')].map((number) => ({ number })),
  { texts: [] },
  { json: { a: [new ExactNumber('9007199254740993'), 'é'], b: undefined } },
])('%j is printed as JSON has it', async (data) => {
  const printed = printedOf(await run(`{ ${Object.keys(data)} }`, data));
  expect(String(printed)).toBe(stringifyExactJson({ data }));
});

test.each(['a', 'é', '靴'])('a result of %s is whole at every length around the limit on printing', async (letter) => {
  const outcomes = new Set();
  const filler = 'x'.repeat(192 * 1024 - 60);
  for (let length = 0; length < 40; length++) {
    const data = { texts: [filler, letter.repeat(length)], number: 12.5 };
    const result = await run('{ texts number }', data);
    const printed = printedOf(result);
    outcomes.add(printed !== undefined);
    expect(String(printed ?? JSON.stringify(result)) === JSON.stringify({ data })).toBe(true);
  }
  expect([...outcomes]).toEqual([true, false]);
});

test('a result with a fault is built, and names it', async () => {
  expect(await run('{ texts }', { texts: ['a', null] })).toMatchObject({
    data: { texts: null },
    extensions: { valueCompletion: [{ path: ['texts', 1] }] },
  });
});
