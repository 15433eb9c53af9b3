import { expect, test } from '@jest/globals';
import { product } from '../../../../../support/Client.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';

const put = (shop, ...collections) => shop.write('upsertCollections', 'collections', 'CollectionInput', collections);
const remove = (shop, ...codes) => shop.write('deleteCollections', 'codes', 'String', codes);
const outcomes = (results) => results.map(({ changed, message }) => message ?? changed);
const wearing = (...pairs) =>
  pairs.map(([color, size]) => ({
    sku: color + size,
    price: 1,
    currencyCode: 'USD',
    options: [
      { name: 'Color', value: color },
      { name: 'Size', value: size },
    ],
  }));

const WARM = {
  code: 'warm',
  name: 'Warm colours',
  facetValueIds: ['colour:red', 'color:orange'],
  translations: [{ languageCode: 'de', name: 'Warme Farben' }],
};
const SMALL = { code: 'small', name: 'Small', parentId: 'filter:warm', facetValueIds: ['size:s'] };

export function describeCollections(openShop) {
  async function dressed(collections = [SMALL, WARM]) {
    const shop = await openShop({ config: { collections } });
    await shop.upsert([
      product('cap', { categories: [['Hats']], variants: wearing(['Red', 'S']) }),
      product('tee', { variants: wearing(['Orange', 'M'], ['Blue', 'S']) }),
      product('fez', { categories: [['Hats']], variants: wearing(['Blue', 'S']) }),
    ]);
    return shop;
  }

  test('hold the products with one variant that meets their values and their parents’', async () => {
    const shop = await dressed();
    await put(
      shop,
      { code: 'blue-hats', name: 'Blue', parentId: 'hats', facetValueIds: ['color:blue'] },
      { code: 'none', name: 'None', facetValueIds: ['color:pink'] },
    );
    expect(await shop.walk({ collectionId: 'filter:warm', sort: 'NAME_ASC' })).toEqual(['cap', 'tee']);
    expect(await shop.walk({ collectionSlug: 'small' })).toEqual(['cap']);
    expect(await shop.walk({ collectionSlug: 'blue' })).toEqual(['fez']);
    expect(await shop.walk({ collectionId: 'filter:unknown' })).toEqual([]);
    expect(
      await shop.query(`{
        collections(topLevelOnly: true) { id children { slug } }
        products(ids: ["shop:cap", "shop:tee"]) { collections { id } }
        collection(slug: "small") { breadcrumbs { name } }
        cursorSearch(input: { term: "fez" }) { items { collectionIds } }
      }`),
    ).toEqual({
      collections: [
        { id: 'hats', children: [{ slug: 'blue' }] },
        { id: 'filter:warm', children: [{ slug: 'small' }] },
      ],
      products: [['hats', 'filter:warm', 'filter:small'], ['filter:warm']].map((ids) => ({
        collections: ids.map((id) => ({ id })),
      })),
      collection: { breadcrumbs: [{ name: 'Warm colours' }, { name: 'Small' }] },
      cursorSearch: { items: [{ collectionIds: ['hats', 'filter:blue-hats'] }] },
    });
  });

  test('their values are not the shopper’s selection, and are not lifted for its counts', async () => {
    const input = { collectionId: 'filter:warm', facetValueIds: ['color:red'] };
    const { facets } = await (await dressed()).search(input, {}, 'facets { values { facetValue { id } selected } }');
    expect(facets[0].values).toEqual([
      { facetValue: { id: 'color:orange' }, selected: false },
      { facetValue: { id: 'color:red' }, selected: true },
    ]);
  });

  test('have a name and slug in each language, and take a slug from a store’s collection', async () => {
    const shop = await dressed([WARM, { code: 'hats', name: 'Hats', facetValueIds: ['size:s'] }]);
    const { collections, collection } = await withHeaders(shop, { 'accept-language': 'de-AT' }).query(
      '{ collections { id slug } collection(slug: "warme-farben") { name } }',
    );
    expect(collection).toEqual({ name: 'Warme Farben' });
    expect(collections.map(({ id, slug }) => `${id} ${slug}`)).toEqual([
      'hats hats-2',
      'filter:hats hats',
      'filter:warm warme-farben',
    ]);
  });

  test('a change holds at once, also for a walk that is under way', async () => {
    const shop = await dressed();
    const input = { collectionId: 'filter:warm', sort: 'NAME_ASC' };
    const after = (await shop.search(input, { first: 1 })).pageInfo.endCursor;
    await put(shop, { code: 'warm', facetValueIds: ['size:s'], translations: null }, { code: 'small', parentId: null });
    expect(await shop.walk(input, 1, after)).toEqual(['fez', 'tee']);
    expect(
      (await shop.admin('{ definedCollections { nodes { id name parentId translations { name } } } }'))
        .definedCollections.nodes,
    ).toEqual([
      { id: 'filter:small', name: 'Small', parentId: null, translations: [] },
      { id: 'filter:warm', name: 'Warm colours', parentId: null, translations: [] },
    ]);
  });

  test('no edit breaks the tree', async () => {
    const shop = await dressed();
    expect(
      outcomes([
        ...(await put(
          shop,
          { code: 'warm', parentId: 'filter:small' },
          { code: 'warm', parentId: 'shoes' },
          { code: 'new', name: 'New', facetValueIds: ['red'] },
        )),
        ...(await remove(shop, 'warm', 'small', 'warm', 'warm')),
      ]),
    ).toEqual([
      'parentId: filter:small would lie below itself',
      'parentId: there is no collection with the id shoes',
      'facetValueIds.0: must be the id of a facet value, such as color:red',
      'code: filter:small lies below filter:warm, which would not be there',
      true,
      true,
      false,
    ]);
    await expect(openShop({ config: { collections: [SMALL] } })).rejects.toThrow(
      'In the config, collections: filter:small lies below',
    );
  });
}
