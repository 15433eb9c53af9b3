import { afterAll, beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { product } from '../../../support/Client.ts';
import { Shop } from '../../../support/Shop.ts';

let shop;
beforeAll(async () => {
  shop = await Shop.open();
  await shop.upsert([
    product('in-description', { name: 'Kettle', description: 'Made by Cedar & Sons.' }),
    product('in-brand', { name: 'Saddle', brand: 'Cedar' }),
    product('in-name', { name: 'Cedar storage box' }),
    product('whole-name', { name: 'Cedar' }),
    product('creme', { name: 'Crème Brûlée Torch', descriptionHtml: '<p class="hidden">Burns <b>butane</b></p>' }),
    product('shoes', {
      name: "Men's Running Shoes™",
      translations: [{ languageCode: 'de', name: 'Laufschuhe für die Straße' }],
    }),
    product('TS-0042/B', { name: 'T-shirt' }),
    product('gin', { name: 'Dry gin 500ml' }),
    product('laptop', { name: '轻薄笔记本电脑' }),
    product('tea', { name: '静岡の緑茶ティーバッグ' }),
    product('rice', { name: 'ข้าวหอมมะลิไทย' }),
    product('cable', { name: 'كَابِل كهربائي' }),
    product('logic', { name: 'Salt AND pepper "mill"' }),
    product('oil', { name: "L'Oréal Wash & Go 250 ml" }),
    product('sold-out', { name: 'Celery' }),
  ]);
  await shop.setStock({ 'sold-out': 0 });
});
afterAll(() => shop.close());

test('the whole name ranks over a word of the name, that over the brand, and that over the description', async () => {
  expect(await shop.walk({ term: 'cedar' }, 1)).toEqual(['whole-name', 'in-name', 'in-brand', 'in-description']);
});

test.each([
  ['CREME brulee', 'creme'],
  ['cre\u0300me', 'creme'],
  ['butane', 'creme'],
  ['run shoe', 'shoes'],
  ['mens shoes', 'shoes'],
  ['laufschuhe strasse', 'shoes'],
  ['TS-0042/B', 'TS-0042/B'],
  ['ts0042b', 'TS-0042/B'],
  ['0042', 'TS-0042/B'],
  ['tshirt', 'TS-0042/B'],
  ['gin 500 ml', 'gin'],
  ['loreal wash and go 250ml', 'oil'],
  ["l'oreal", 'oil'],
  ['ＧＩＮ', 'gin'],
  ['笔记本', 'laptop'],
  ['脑', 'laptop'],
  ['緑茶', 'tea'],
  ['ティー', 'tea'],
  ['มะลิ', 'rice'],
  ['كابل', 'cable'],
  ['"salt AND', 'logic'],
  ['-pepper mill*', 'logic'],
])('%s finds %s first, and alone in the strict reading', async (term, id) => {
  expect(await shop.walk({ term, strictTerm: true })).toEqual([id]);
  expect((await shop.walk({ term }))[0]).toBe(id);
});

test.each(['cedar gin', 'hidden', '电笔', '*', '"', 'labels:cedar', 'cedar OR gin', 'NEAR(a b)'])(
  '%s finds nothing in the strict reading',
  async (term) => {
    expect(await shop.walk({ term, strictTerm: true })).toEqual([]);
  },
);

test('a blank term is no filter', async () => {
  expect(await shop.walk({ term: '  ' })).toHaveLength(14);
});

test('any text is a valid term', async () => {
  const units = fc.array(fc.integer({ min: 0, max: 0xffff })).map((codes) => String.fromCharCode(...codes));
  const long = fc.constantFrom('word '.repeat(50_000), 'y'.repeat(100_000), '漢'.repeat(5000));
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }), units, long), async (term) => {
      expect(await shop.search({ term })).toMatchObject({ __typename: 'ProductConnection' });
      expect((await shop.query('query($term: String!) { suggest(term: $term) }', { term })).suggest).toBeInstanceOf(
        Array,
      );
    }),
    { seed: 7, numRuns: 150 },
  );
});

test.each([
  ['term: "ce"', ['cedar']],
  ['term: "ce", availableOnly: false', ['cedar', 'celery']],
  ['term: "ce", availableOnly: false, first: 1', ['cedar']],
  ['term: "CREME bru"', ['creme brûlée']],
  [`term: "L'or"`, ["l'oréal"]],
  ['term: "runn"', ['running']],
  ['term: "cedar s"', ['cedar saddle', 'cedar storage']],
  ['term: "轻薄"', ['轻薄笔记本电脑']],
  ['term: "ce", storeIds: ["other"]', []],
  ['term: ""', []],
])('suggest(%s) completes to %j', async (args, completions) => {
  expect(await shop.query(`{ suggest(${args}) }`)).toEqual({ suggest: completions });
});
