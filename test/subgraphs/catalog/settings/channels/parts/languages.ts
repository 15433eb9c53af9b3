import { expect, test } from '@jest/globals';
import { chooseLanguage } from '../../../../../../subgraphs/catalog/model/ChannelView.ts';
import { product } from '../../../../../support/Client.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';

const labels = (pairs) => Object.entries(pairs).map(([text, translation]) => ({ text, translation }));
const reading = (shop, language) => withHeaders(shop, { 'accept-language': language });

const BICYCLE = {
  externalId: 'bicycle',
  languageCode: 'en',
  name: 'Bicycle',
  slug: 'bicycle-2030',
  description: 'Light.',
  categories: [['Sport', 'Wheels']],
  variants: [{ name: 'Red', price: 1, currencyCode: 'USD', options: [{ name: 'Colour', value: 'Red' }] }],
  translations: [
    { languageCode: 'de-CH', name: 'Velo' },
    {
      languageCode: 'de',
      name: 'Fahrrad',
      slug: 'rad',
      descriptionHtml: '<b>Leicht.</b>',
      labels: labels({ Colour: 'Farbe', Red: 'Rot', Wheels: 'Räder' }),
    },
    { languageCode: 'fr-FR', name: 'Vélo' },
  ],
};

export function describeLanguages(openShop) {
  async function translated(config) {
    const shop = await openShop({ config });
    await shop.upsert([
      BICYCLE,
      product('apple', { name: 'Apple', translations: [{ languageCode: 'de', name: 'Zierapfel' }] }),
      product('gong', { name: 'Gong' }),
      product('tisch', { languageCode: 'de-DE', name: 'Tisch', translations: [{ languageCode: 'en', name: 'Desk' }] }),
    ]);
    return shop;
  }

  test.each([
    [['de-CH', 'en'], ['en', 'de'], 'de', ['de-ch', 'de', 'en']],
    [['fr', 'de'], ['en', 'de-AT'], 'de-AT', ['de-at', 'de', 'en']],
    [['fr'], ['en', 'de'], 'en', ['en']],
    [[], ['zh-Hans'], 'zh-Hans', ['zh-hans', 'zh']],
    [['en-US', 'de'], [], 'en-US', ['en-us', 'en']],
    [[], [], undefined, []],
  ])('who wants %j of %j is served %s', (wanted, offered, language, fallbacks) => {
    expect(chooseLanguage(wanted, offered)).toEqual({ language, fallbacks });
  });

  test('each text comes from the nearest language that has it, and ids stay the same', async () => {
    const query = `{ product(id: "shop:bicycle") {
      name slug description variants { name options { name value } } facetValues { id name } collections { id name slug }
    } }`;
    const shop = await translated();
    expect((await reading(shop, 'de-CH').query(query)).product).toEqual({
      name: 'Velo',
      slug: 'velo',
      description: 'Leicht.',
      variants: [{ name: 'Rot', options: [{ name: 'Farbe', value: 'Rot' }] }],
      facetValues: [{ id: 'color:red', name: 'Rot' }],
      collections: [{ id: 'sport/wheels', name: 'Räder', slug: 'rader' }],
    });
    expect(
      (await shop.send('/graphql?languageCode=fr', { query }, { 'accept-language': 'de' })).data.product,
    ).toMatchObject({
      name: 'Vélo',
      description: 'Light.',
      facetValues: [{ id: 'color:red', name: 'Red' }],
      collections: [{ id: 'sport/wheels', name: 'Wheels', slug: 'wheels' }],
    });
  });

  test.each([
    [[], 'de', 'Fahrrad Gong Tisch Zierapfel'],
    [[], 'de-CH', 'Gong Tisch Velo Zierapfel'],
    [[], 'en-GB', 'Apple Bicycle Desk Gong'],
    [[], 'ja', 'Apple Bicycle Gong Tisch'],
    [['en', 'de'], 'de', 'Fahrrad Gong Tisch Zierapfel'],
    [['de', 'fr'], 'fr', 'Gong Tisch Vélo Zierapfel'],
    [['de'], 'en', 'Fahrrad Gong Tisch Zierapfel'],
  ])('with %j on offer, a reader of %s gets the names %s, in that order', async (languages, language, names) => {
    const reader = reading(await translated({ languages }), language);
    const { nodes } = await reader.search({ sort: 'NAME_ASC' }, {}, 'nodes { name }');
    expect(nodes.map(({ name }) => name).join(' ')).toBe(names);
    expect(await reader.walk({ sort: 'NAME_DESC' }, 1)).toEqual(nodes.map(({ externalId }) => externalId).reverse());
  });

  test('a walk keeps its order when the first translation arrives under it', async () => {
    const shop = await openShop();
    await shop.upsert(['a', 'b', 'c'].map((id) => product(id)));
    const reader = reading(shop, 'de');
    const after = (await reader.search({ sort: 'NAME_ASC' }, { first: 1 })).pageInfo.endCursor;
    await shop.upsert([product('a', { translations: [{ languageCode: 'de', name: 'z' }] })]);
    expect(await reader.walk({ sort: 'NAME_ASC' }, 1, after)).toEqual(['b', 'c']);
    expect(await reader.walk({ sort: 'NAME_ASC' }, 1)).toEqual(['b', 'c', 'a']);
  });

  test('a cursor is bound to its language where the channel offers some, and keeps its order where not', async () => {
    const second = async (shop) => {
      const after = (await reading(shop, 'de').search({ sort: 'NAME_ASC' }, { first: 3 })).pageInfo.endCursor;
      return reading(shop, 'en').search({ sort: 'NAME_ASC' }, { after });
    };
    expect(await second(await translated({ languages: ['en', 'de'] }))).toMatchObject({
      errorCode: 'INVALID_CURSOR_ERROR',
    });
    expect((await second(await translated())).nodes).toEqual([{ externalId: 'apple' }]);
  });

  test('search, facets, suggestions and collections’ slugs work in the language', async () => {
    const german = reading(await translated(), 'de');
    const facets = 'facets { code name values { facetValue { id name } } }';
    expect(await german.search({ term: 'fahrrad rot', collectionSlug: 'rader' }, {}, facets)).toMatchObject({
      nodes: [{ externalId: 'bicycle' }],
      facets: [{ code: 'color', name: 'Farbe', values: [{ facetValue: { id: 'color:red', name: 'Rot' } }] }],
    });
    expect(
      await german.query(`{
        own: suggest(term: "fa") other: suggest(term: "bi")
        translated: collection(slug: "rader") { id } main: collection(slug: "wheels") { slug }
        cursorSearch(input: { term: "leicht" }) { items { productName slug productVariantName } }
      }`),
    ).toEqual({
      own: ['fahrrad'],
      other: [],
      translated: { id: 'sport/wheels' },
      main: { slug: 'rader' },
      cursorSearch: { items: [{ productName: 'Fahrrad', slug: 'rad', productVariantName: 'Rot' }] },
    });
  });

  test('a facet value has its own stores’ latest translation', async () => {
    const shop = await openShop({
      config: { channels: ['a', 'b'].map((id) => ({ id, storeIds: [id], languages: ['de'] })) },
    });
    const red = (pairs) => [
      product('p', {
        facetValues: [{ facet: 'Color', name: 'Red' }],
        translations: [{ languageCode: 'de', labels: labels(pairs) }],
      }),
    ];
    const nameIn = async (id) =>
      (await withHeaders(shop, { 'x-channel': id }).search({}, {}, 'facets { values { facetValue { name } } }'))
        .facets[0].values[0].facetValue.name;
    await shop.upsert(red({ Red: 'Rott' }), 'a');
    await shop.upsert(red({}), 'b');
    await shop.upsert(red({ Red: 'Rot' }), 'a');
    expect([await nameIn('a'), await nameIn('b')]).toEqual(['Rot', 'Red']);
  });

  test('a product is found by its slug in any language, and first in the reader’s', async () => {
    const shop = await translated();
    await shop.upsert([
      product('radish', { slug: 'rad' }),
      product('draft', { published: false }),
      product('and', { name: 'A & B' }),
    ]);
    const find = async (client, slug, storeId = 'shop') =>
      (
        await client.query(
          'query($storeId: ID!, $slug: String!) { found: productBySlug(storeId: $storeId, slug: $slug) { externalId } }',
          { storeId, slug },
        )
      ).found?.externalId;
    for (const slug of ['bicycle-2030', 'velo']) expect(await find(shop, slug)).toBe('bicycle');
    expect([await find(shop, 'rad'), await find(reading(shop, 'de'), 'rad'), await find(shop, 'a-and-b')]).toEqual([
      'radish',
      'bicycle',
      'and',
    ]);
    for (const slug of ['bicycle', 'go-ng', 'draft', '', '"*']) expect(await find(shop, slug)).toBeUndefined();
    expect(await find(shop, 'gong', 'other')).toBeUndefined();
  });

  test('a catalog’s languages are limited', async () => {
    const shop = await openShop();
    const many = (n) =>
      product(`p${n}`, { translations: Array.from({ length: 100 }, (_, i) => ({ languageCode: `de-x${n}n${i}` })) });
    await shop.upsert([0, 1, 2, 3].map(many));
    const { errors } = await shop.adminReply(
      'mutation($p: ProductInput!) { upsertProducts(storeId: "shop", products: [$p]) { __typename } }',
      { p: many(4) },
    );
    expect(errors[0].message).toBe('translations: a catalog holds 500 languages at most');
    await shop.upsert([product('plain')]);
    expect(await shop.walk()).toHaveLength(5);
  });
}
