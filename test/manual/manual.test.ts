import { afterAll, describe, expect, test } from '@jest/globals';
import { compose } from '../../gateway/composition/compose.ts';
import { Demo } from './Demo.ts';
import { faultsOf } from './faultsOf.ts';
import { brokenLinksIn, examplesIn, pagesOfManual, read } from './pages.ts';
import { Reader } from './Reader.ts';
import { references } from './references.ts';
import { tutorial } from './tutorial.ts';

const pages = pagesOfManual();
const sources = [
  ...pages.map((name) => ({ name, examples: examplesIn(read(name)) })).filter(({ examples }) => examples.length > 0),
  { name: 'GraphiQL', examples: examplesInScript(read('gateway/graphiql/start.js')) },
];

function examplesInScript(script) {
  const lineOf = (index) => script.slice(0, index).split('\n').length;
  return [...script.matchAll(/^ {2}`([^`]*)`,$/gm)].map(({ 1: text, index }) => ({ line: lineOf(index), text }));
}

const isSdl = (text) => /^(extend|type|directive|enum|union|interface|input|scalar) /m.test(text);

let demo, errorTypes;
afterAll(async () => (await demo)?.remove());

/** Gives a function that finds the faults of an example. The examples of one `describe` meet a demo of their own. */
function tryingExamples() {
  let atDemo, atLiveStores;
  afterAll(async () => {
    for (const reader of [await atDemo, await atLiveStores]) await reader?.shop.close();
  });
  return async ({ text, answer }) => {
    if (isSdl(text)) return compose([{ name: 'example', sdl: text }]).errors ?? [];
    const reader = await (/^#.*\bneeds a live store/im.test(text)
      ? (atLiveStores ??= Reader.atLiveStores())
      : (atDemo ??= (demo ??= Demo.import()).then(async (imported) => new Reader(await imported.open()))));
    errorTypes ??= await errorTypesOf(reader.shop);
    return faultsOf(await reader.send(text), errorTypes, answer);
  };
}

async function errorTypesOf(shop) {
  const { __type } = await shop.admin('{ __type(name: "ErrorResult") { possibleTypes { name } } }');
  return __type.possibleTypes.map(({ name }) => name);
}

describe.each(sources)('$name', ({ examples }) => {
  const faultsIn = tryingExamples();
  test.each(examples)('the example on line $line works', async (example) => {
    expect(await faultsIn(example)).toEqual([]);
  });
});

describe('an example fails', () => {
  const faultsIn = tryingExamples();
  const REFUSED =
    '# Admin API\nmutation { setStock(storeId: "eat", levels: [{ sku: "none", quantity: 0 }]) { ... on Written { id } } }';

  test.each([
    ['on a GraphQL error', '{ stores { colour } }', /^Cannot query field "colour"/],
    [
      'on an error that it does not select',
      '{ search(first: -1) { ... on ProductConnection { totalCount } } }',
      /^search is PageSizeError/,
    ],
    ['on a refused entry of a batch', REFUSED, /^setStock.0 is InvalidInputError/],
    ['where it does not say that it needs a key', '{ channels { id } }', /^Cannot query field "channels"/],
    ['where it finds nothing', '{ product(id: "eat:none") { name } }', /^product finds nothing/],
    ['where it does not compose', 'type Query { articles: [Article] }', /Unknown type Article/],
  ])('%s', async (_, text, fault) => {
    expect(await faultsIn({ text })).toEqual([expect.stringMatching(fault)]);
  });

  test('where the page prints another answer', async () => {
    const [example] = examplesIn(
      '```graphql\n{ channel { id } }\n```\n\n```json\n{ "data": { "channel": { "id": "eu" } } }\n```',
    );
    expect(await faultsIn(example)).toEqual(['The answer is {"data":{"channel":{"id":"default"}}}']);
  });
});

describe('the tutorial', tutorial);
describe('the references', references);

test('the guides have 30,000 words at most', () => {
  const guides = pages.filter((name) => name.startsWith('docs/') && !name.endsWith('reference.md'));
  expect(guides.flatMap((name) => read(name).match(/\S+/g)).length).toBeLessThanOrEqual(30_000);
});

describe('links', () => {
  test('lead to a file, and to a heading in it', () => {
    expect(pages.flatMap((page) => brokenLinksIn(page).map((link) => `${page}: ${link}`))).toEqual([]);
  });

  test('are found broken where the file or the heading is gone', () => {
    const markdown = '[a](gone.md) [b](#gone) [c](../README.md#gone) [d](../README.md#limits) `[e](gone.md)`';
    expect(brokenLinksIn('docs/search.md', markdown)).toEqual(['gone.md', '#gone', '../README.md#gone']);
  });

  test('lead from the README to every page', () => {
    const linked = read('README.md');
    expect(pages.filter((page) => !page.endsWith('README.md') && !linked.includes(`](${page})`))).toEqual([]);
  });
});
