import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { idsOf } from '../../../../support/Client.ts';
import { Shop } from '../../../../support/Shop.ts';
import { item, READING, saidBy } from './outfitter.ts';

const CELLAR = 'Beer, Wine & Spirits';
const BAZAAR = [
  item('MacBook', 'Apple', 'Computers', 100),
  item('Wide Monitor', 'Samsung Electronics', 'Computers', 100),
  item('Folding Camera', 'Nikkon', 'Photo', 100),
  item('Apple Juice', 'Orchard Lane', 'Drinks', 100),
  item('Amber Beer', 'Orchard Lane', `Drinks/${CELLAR}`, 100),
  item('Red Wine', 'Vigna', `Drinks/${CELLAR}`, 100),
  item('Summer Tart', 'Vigna', 'Pies', 100, { description: 'With mango.' }),
  item('Wrap Dress', 'By Malene Birger', 'Dresses', 100),
  item('Yoga Dress', 'Prana', 'Dresses', 100),
  item('Cafe Chair', undefined, 'Furniture', 100, { description: 'Needs no tools.' }),
  item('Sofa', undefined, 'Furniture', 100),
  item('Runner', undefined, 'Shoes', 100, { facetValues: [{ facet: 'Tag', name: 'Asics' }] }),
];

export function describeUntidyCatalog(openShop) {
  let shop;
  beforeAll(async () => {
    shop = await Shop.open();
    await shop.upsert(BAZAAR);
  });
  afterAll(() => shop.close());

  it.each([
    ['Samsung monitor', { term: 'monitor', brands: ['Samsung Electronics'] }, ['Wide Monitor']],
    ['computers except samsung', { categories: ['Computers'], excludedBrands: ['Samsung Electronics'] }, ['MacBook']],
    ['drinks not by Orchard', { categories: ['Drinks'], excludedBrands: ['Orchard Lane'] }, ['Red Wine']],
    ['malene birger dresses', { brands: ['By Malene Birger'], categories: ['Dresses'] }, ['Wrap Dress']],
    ['nikon camera', { term: 'camera', brands: ['Nikkon'] }, ['Folding Camera']],
    ['Prada dresses', { missingBrands: ['Prada'], categories: ['Dresses'] }, []],
    ['HP monitor', { term: 'monitor', missingBrands: ['HP'] }, []],
    ['Asics shoes', { term: 'Asics', categories: ['Shoes'] }, ['Runner']],
    ['Apple juice', { term: 'Apple juice' }, ['Apple Juice']],
    ['Mango pies', { term: 'Mango', categories: ['Pies'] }, ['Summer Tart']],
    ['furniture, no chairs', { categories: ['Furniture'], ignored: ['not chairs'] }, ['Cafe Chair', 'Sofa']],
    [
      'drinks except beer',
      { categories: ['Drinks'], ignored: ['not beer'] },
      ['Amber Beer', 'Apple Juice', 'Red Wine'],
    ],
  ])('reads "%s"', async (query, said, names) => {
    const page = await shop.search({ query }, {}, READING);
    expect([saidBy(page), idsOf(page).sort()]).toEqual([said, names]);
  });

  it('puts first what was asked for, of a category that holds several things', async () => {
    expect(await shop.walk({ query: 'wine' })).toEqual(['Red Wine', 'Amber Beer']);
    expect(await shop.walk({ query: 'beer' })).toEqual(['Amber Beer', 'Red Wine']);
  });

  it('finds a brand in the descriptions of a store that names only itself', async () => {
    const own = await openShop();
    await own.upsert([item('Pegasus', 'My Store', 'Shoes', 100, { description: 'By Nike.' })]);
    expect(await own.walk({ query: 'Nike shoes' })).toEqual(['Pegasus']);
  });
}
