import { expect, test } from '@jest/globals';
import { readSdl } from '../../../../../../platform/subgraph/sdl.ts';
import { idsOf, product } from '../../../../../support/Client.ts';
import { withHeaders } from '../../../../../support/withHeaders.ts';
import { upsertMerchants } from '../../../resolvers/merchants/merchants.ts';
import { putChannels } from './managing.ts';

const PRODUCT = '{ id name store { id name } merchant { name } collections { name slug } facetValues { name } }';
const FIGURES = `priceRange { max } failedStores { id } successfulStores { id }
  facets { name values { facetValue { name } count } }`;

/** For each of the catalog's root fields in the shop API, a query that shows something of the other store in the default channel. */
const PROBES = {
  search: `search { ... on ProductConnection { nodes ${PRODUCT} ${FIGURES} } }`,
  searchPage: `searchPage { ... on ProductPage { items ${PRODUCT} ${FIGURES} } }`,
  cursorSearch: 'cursorSearch(input: {}) { items { productName collectionIds facetValueIds } }',
  suggest: 'suggest(term: "s")',
  suggestions: 'suggestions(term: "s") { categories { name } brands { name } merchants { name } }',
  product: `product(id: "secret:x") ${PRODUCT}`,
  products: `products(ids: ["secret:x", "open:a"]) ${PRODUCT}`,
  productBySlug: `productBySlug(storeId: "secret", slug: "secret-hat") ${PRODUCT}`,
  searchMerchants: 'searchMerchants { ... on MerchantConnection { nodes { name } facets { name } } }',
  merchant: 'merchant(id: "hatter") { name }',
  merchantBySlug: 'merchantBySlug(slug: "secret-hatter") { name }',
  productConnection: `productConnection { nodes ${PRODUCT} }`,
  merchantConnection: 'merchantConnection { nodes { name } }',
  node: 'node(nodeId: "Product:secret:x") { nodeId }',
  searchableFields: 'searchableFields { name units }',
  stores: 'stores { id }',
  collections: 'collections { name slug children { name } }',
  collection: 'byId: collection(id: "secrets") { name } bySlug: collection(slug: "secret-sale") { name }',
};
/** Root fields that say nothing of any store. */
const WITHOUT_STORES = ['channel'];

export function describeIsolation(openShop) {
  async function twoStores() {
    const shop = await openShop({
      config: {
        channels: [{ id: 'open', storeIds: ['open'] }],
        collections: [{ code: 'sale', name: 'Secret sale', facetValueIds: ['secret-trim:secret-gold'] }],
      },
    });
    const secret = {
      name: 'Secret hat',
      price: 9999,
      merchantId: 'hatter',
      merchantName: 'Secret hatter',
      attributes: [
        { name: 'Secret size', value: '7' },
        { name: 'HATS', value: '2 secrets' },
      ],
      categories: [['Secrets'], ['HATS', 'Secret hats']],
      facetValues: [
        { facet: 'Secret trim', name: 'Secret gold' },
        { facet: 'MATERIAL', name: 'WOOL' },
      ],
    };
    await shop.upsert([product('x', secret)], 'secret');
    await upsertMerchants(shop, [{ id: 'hatter', name: secret.merchantName, facetValues: secret.facetValues }]);
    const open = { name: 'Sun hat', categories: [['Hats']], facetValues: [{ facet: 'Material', name: 'Wool' }] };
    await shop.upsert(
      [product('a', { ...open, attributes: [{ name: 'Hats', value: '1' }] }), product('b', open), product('c', open)],
      'open',
    );
    return { shop, channel: withHeaders(shop, { 'x-channel': 'open' }) };
  }

  test('no root field of the catalog shows another channel’s store', async () => {
    const { shop, channel } = await twoStores();
    const fields = readSdl('catalog', 'shopper')
      .definitions.filter(({ name }) => ['Query', 'Mutation', 'Subscription'].includes(name?.value))
      .flatMap((type) => type.fields.map(({ name }) => name.value));
    expect(fields.sort()).toEqual([...Object.keys(PROBES), ...WITHOUT_STORES].sort());
    for (const probe of Object.values(PROBES)) {
      expect(JSON.stringify(await shop.query(`{ ${probe} }`))).toMatch(/secret/i);
      const seen = JSON.stringify(await channel.query(`{ ${probe} }`));
      expect(seen).not.toMatch(/secret/i);
      expect(seen).not.toMatch(/9999|WOOL|MATERIAL|HATS/);
    }
  });

  test('no entity of another channel is found by reference', async () => {
    const { shop } = await twoStores();
    const { product: hat } = await shop.query('{ product(id: "secret:x") { variants { id } } }');
    const foreign = {
      Product: 'secret:x',
      Variant: hat.variants[0].id,
      Store: 'secret',
      Merchant: 'hatter',
      Collection: 'secrets',
    };
    const ask = async (query, variables, storeIds) => {
      const channel = storeIds && { id: 'some', storeIds, languages: [] };
      return (
        await shop.catalog.subgraph.execute(
          { query, variables },
          { role: 'shopper', requestId: 'r', client: 'c', channel },
        )
      ).data;
    };
    const { __type } = await ask('{ __type(name: "_Entity") { possibleTypes { name } } }');
    expect(__type.possibleTypes.map(({ name }) => name).sort()).toEqual(Object.keys(foreign).sort());

    const keys = Object.entries(foreign).map(([__typename, id]) => ({ __typename, id }));
    const find = async (storeIds) =>
      (await ask('query($keys: [_Any!]!) { _entities(representations: $keys) { __typename } }', { keys }, storeIds))
        ._entities;
    expect(await find(['open'])).toEqual(keys.map(() => null));
    expect(await find(['secret'])).toEqual(keys.map(({ __typename }) => ({ __typename })));
  });

  test('counts are the channel’s, and asking for another’s store, collection or facet value finds nothing', async () => {
    const { channel } = await twoStores();
    const facets = 'totalCount facets { name values { facetValue { name } count } }';
    expect(await channel.search({}, {}, facets)).toMatchObject({
      totalCount: 3,
      facets: [{ name: 'Material', values: [{ facetValue: { name: 'Wool' }, count: 3 }] }],
    });
    for (const input of [{ storeIds: ['secret'] }, { merchantIds: ['hatter'] }, { collectionSlug: 'secret-sale' }])
      expect(await channel.walk(input)).toEqual([]);
    expect(
      (await channel.search({ facetValueIds: ['secret-trim:secret-gold', 'material:wool'] }, {}, facets)).facets,
    ).toEqual([
      { name: 'Material', values: [{ facetValue: { name: 'Wool' }, count: 0 }] },
      { name: 'secret-trim', values: [{ facetValue: { name: 'secret-gold' }, count: 0 }] },
    ]);
  });

  const numbered = async (client, page, sessionToken) =>
    (
      await client.query(
        `query($page: Int, $sessionToken: String) {
          searchPage(input: { sort: NAME_DESC }, page: $page, pageSize: 2, sessionToken: $sessionToken) {
            ... on ProductPage { nodes: items { externalId } sessionToken } ... on InvalidInputError { field }
          }
        }`,
        { page, sessionToken },
      )
    ).searchPage;
  const vendure = (client, cursor) =>
    client.reply('query($cursor: String) { cursorSearch(input: { take: 1, cursor: $cursor }) { nextCursor } }', {
      cursor,
    });

  test('a cursor or session of one channel is refused in another', async () => {
    const { shop, channel } = await twoStores();
    const after = (await shop.search({}, { first: 1 })).pageInfo.endCursor;
    expect(await channel.search({}, { after })).toMatchObject({ errorCode: 'INVALID_CURSOR_ERROR' });
    expect(await numbered(channel, 2, (await numbered(shop, 1)).sessionToken)).toEqual({ field: 'sessionToken' });
    const { nextCursor } = (await vendure(shop)).data.cursorSearch;
    expect((await vendure(channel, nextCursor)).errors[0].extensions.code).toBe('INVALID_CURSOR_ERROR');
  });

  test('a store that is taken out leaves the walks that are under way', async () => {
    const { shop, channel } = await twoStores();
    await putChannels(shop, { id: 'open', storeIds: ['open', 'secret'] });
    const after = (await channel.search({ sort: 'NAME_DESC' }, { first: 2 })).pageInfo.endCursor;
    const { sessionToken } = await numbered(channel, 1);
    expect(await channel.walk({ sort: 'NAME_DESC' }, 1, after)).toEqual(['a', 'x']);
    expect(idsOf(await numbered(channel, 2, sessionToken))).toEqual(['a', 'x']);

    await putChannels(shop, { id: 'open', storeIds: ['open'] });
    expect(await channel.search({ sort: 'NAME_DESC' }, { first: 1, after })).toMatchObject({
      nodes: [{ externalId: 'a' }],
      pageInfo: { hasNextPage: false },
    });
    expect(idsOf(await numbered(channel, 2, sessionToken))).toEqual(['a']);
  });
}
