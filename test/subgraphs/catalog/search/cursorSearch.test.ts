import { expect, test } from '@jest/globals';
import { HOUR } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { shopsOfEachTest } from '../../../support/Shop.ts';

const openShop = shopsOfEachTest();
// With the plugin's own type names, as a storefront's fragments have them.
const QUERY = `
  query($input: CursorSearchInput!) { cursorSearch(input: $input) { ...Page } }
  fragment Page on CursorSearchResult { items { ...Item } totalItems hasMore nextCursor }
  fragment Item on SearchResult {
    productId productName productVariantId slug sku
    priceWithTax { ... on SinglePrice { value } ... on PriceRange { min max } }
  }`;
const variants = (name, ...prices) =>
  prices.map((price, i) => ({ sku: `${name}${i + 1}`, price, currencyCode: 'USD' }));
const tagged = (...names) => names.map((name) => ({ facet: 'Tag', name }));

async function stocked() {
  const shop = await openShop();
  await shop.upsert([
    product('a', { name: 'Anvil Pro', variants: variants('a', 300, 500, 400), facetValues: tagged('iron', 'heavy') }),
    product('b', { variants: variants('b', 100), facetValues: tagged('iron'), categories: [['Tools']] }),
    product('c', { variants: variants('c', 200, 200), facetValues: tagged('heavy') }),
  ]);
  const page = async (input) => (await shop.query(QUERY, { input })).cursorSearch;
  const pages = async (input) => {
    const { items, hasMore, nextCursor } = await page(input);
    expect(hasMore).toBe(nextCursor !== null);
    return [items.map(({ sku }) => sku).join(' '), ...(hasMore ? await pages({ ...input, cursor: nextCursor }) : [])];
  };
  return { shop, page, pages };
}

test('an item is a product, with one price or a range', async () => {
  const { items, ...rest } = await (await stocked()).page({ sort: { price: 'DESC' } });
  expect(rest).toEqual({ totalItems: 3, hasMore: false, nextCursor: null });
  expect(items[0]).toMatchObject({ productId: 'shop:a', productName: 'Anvil Pro', slug: 'anvil-pro', sku: 'a1' });
  expect(items.map(({ priceWithTax }) => priceWithTax)).toEqual([
    { min: 300, max: 500 },
    { value: 200 },
    { value: 100 },
  ]);
});

test.each([
  [1, ['a1', 'a2', 'a3', 'b1', 'c1', 'c2']],
  [2, ['a1 a2', 'a3 b1', 'c1 c2']],
  [3, ['a1 a2 a3', 'b1 c1 c2']],
  [5, ['a1 a2 a3 b1 c1', 'c2']],
])('without groupByProduct, pages of %i hold each variant once, in its product’s order', async (take, expected) => {
  const { page, pages } = await stocked();
  const input = { take, groupByProduct: false, sort: { name: 'ASC' } };
  expect(await pages(input)).toEqual(expected);
  expect((await page(input)).totalItems).toBe(6);
});

test('facet values are joined by OR unless told, and collections narrow', async () => {
  const { pages } = await stocked();
  const sort = { name: 'ASC' };
  expect(await pages({ sort, facetValueIds: ['tag:iron', 'tag:heavy'] })).toEqual(['a1 b1 c1']);
  expect(await pages({ sort, facetValueIds: ['tag:iron', 'tag:heavy'], facetValueOperator: 'AND' })).toEqual(['a1']);
  expect(await pages({ collectionSlug: 'tools' })).toEqual(['b1']);
  expect(await pages({ term: 'anvil' })).toEqual(['a1']);
});

test('availability is ignored unless it is asked for', async () => {
  const { shop, pages } = await stocked();
  await shop.setStock({ a1: 0, b1: 0 });
  expect(await pages({ sort: { name: 'ASC' } })).toEqual(['a1 b1 c1']);
  expect(await pages({ sort: { name: 'ASC' }, availableOnly: true })).toEqual(['a2 c1']);
});

test('take is 100 unless told, and 1,000 at most', async () => {
  const { shop, page } = await stocked();
  await shop.upsert(Array.from({ length: 1000 }, (_, i) => product(`p${i}`)));
  expect((await page({})).items).toHaveLength(100);
  expect(await page({ take: 5000 })).toMatchObject({ items: { length: 1000 }, hasMore: true, totalItems: 1003 });
});

test('an expired cursor resumes, also inside a product', async () => {
  const { shop, page, pages } = await stocked();
  const input = { take: 2, groupByProduct: false, sort: { name: 'ASC' } };
  const { nextCursor } = await page(input);
  shop.now += HOUR;
  await shop.upsert([product('d')]);
  expect(await pages({ ...input, cursor: nextCursor })).toEqual(['a3 b1', 'c1 c2', 'd']);
});

test.each([
  [{ cursor: 'nonsense' }, 'INVALID_CURSOR_ERROR'],
  [{ take: -1 }, 'PAGE_SIZE_ERROR'],
])('%j is a GraphQL error with a code', async (input, code) => {
  const { errors } = await (await stocked()).shop.reply(QUERY, { input });
  expect(errors).toMatchObject([{ extensions: { code } }]);
});
