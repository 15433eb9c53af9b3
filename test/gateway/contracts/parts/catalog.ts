import { deflateRawSync } from 'node:zlib';
import { z } from 'zod';
import { definePlatform } from '../../../../cli/index.ts';
import {
  DeclareSearchableFieldsDocument,
  NextSearchableBatchDocument,
  QueueSearchableProductsDocument,
} from '../../../../gateway/generated/catalog.ts';
import { askPeer } from '../../../../platform/subgraph/askPeer.ts';
import { product } from '../../../support/Client.ts';
import { signed, WEBHOOK_SECRET } from '../../../support/syncing.ts';
import { Alone } from './Alone.ts';

const image = { url: 'https://shop.example/shirt.jpg' };
const shirt = (externalId) =>
  product(externalId, {
    name: `Linen shirt ${externalId}`,
    images: [image],
    categories: [['Shirts']],
    facetValues: [{ facet: 'Color', name: 'Red' }],
    attributes: [{ name: 'Material', value: 'Linen' }],
    variants: [{ sku: externalId, price: 1000, currencyCode: 'USD', options: [{ name: 'Size', value: 'M' }], image }],
  });

const misspelt = { variables: { input: { term: 'linnen shirt' } }, mayBeEmpty: ['ProductConnection.droppedWords'] };

const webhookSecret = { env: 'WEBHOOK_SECRET' };

const seller = definePlatform('seller', z.strictObject({}), () => ({
  capabilities: ['ORDER_HISTORY'],
  read: () => [],
}));

const emptyBitmap = deflateRawSync('').toString('base64');

export async function catalog() {
  let issued = 0;
  const number = ({ variants }) => ({ product: issued++, merchant: 0, variants: variants.map(() => issued++) });
  const alone = await Alone.open('catalog', {
    config: {
      stores: [
        { id: 'pushed', platform: 'push', webhookSecret },
        { id: 'till', platform: seller, webhookSecret },
      ],
      channels: [{ id: 'outlet', storeIds: ['shop'] }],
    },
    env: { WEBHOOK_SECRET },
    peerValues: {
      Mutation: {
        registerProducts: ({ products }) => ({ products: products.map(number) }),
        registerMerchants: ({ merchants }) => ({ merchants: merchants.map(() => ({ number: 0, refusal: null })) }),
      },
      Numbering: { issued: () => issued },
      RegisteredProducts: { ids: [], cursor: null },
      BitmapDelta: { chunks: [] },
      Unrestricted: {
        variants: emptyBitmap,
        products: emptyBitmap,
        merchantHours: emptyBitmap,
        merchantCapacities: emptyBitmap,
      },
    },
  });
  const [{ id }] = await alone.upsert(['1', '2'].map(shirt));
  await alone.write('upsertMerchants', 'merchants', 'MerchantInput', [
    { id: 'shop', name: 'The shop', facetValues: [{ facet: 'Cuisine', name: 'Thai' }] },
  ]);
  const { product: found } = await alone.query('query($id: ID!) { product(id: $id) { variants { id } } }', { id });
  const variantId = found.variants[0].id;
  Object.assign(alone.subject.peerValues, {
    Product: { id },
    Variant: { id: variantId },
    Merchant: { id: 'shop' },
    Store: { id: 'shop' },
  });

  async function savedAgeRules() {
    await alone.admin(
      'mutation { saveAgeRulesCopy(version: "1", rules: [{ id: "r", minimumAge: 18, storeId: "s", collectionId: "c", facetValueId: "f", productId: "p" }]) }',
    );
    return {};
  }

  const source = { name: 'reviews', revision: '1', fields: [{ name: 'stars', type: 'NUMBER' }] };
  const nextBatch = { subgraph: 'reviews', revision: '1', refreshMinutes: 60 };
  async function queueForReviews() {
    const { subgraph } = alone.subject;
    await askPeer(subgraph, DeclareSearchableFieldsDocument, { subgraphs: [source], keep: [] });
    await askPeer(subgraph, QueueSearchableProductsDocument, { subgraph: 'reviews', productIds: [id] });
    return (await askPeer(subgraph, NextSearchableBatchDocument, nextBatch)).searchableBatch;
  }

  async function offeredTwice() {
    const customFields = [{ name: 'mpn', value: 'L-1' }];
    const [same] = await alone.upsert(['3', '4'].map((n) => ({ ...shirt(n), brand: 'Loom', customFields })));
    return { variables: { id: same.id } };
  }

  async function startImport(storeId) {
    const { startImport: id } = await alone.admin(
      'mutation($storeId: ID!) { startImport(storeId: $storeId, stockRevision: "1", allowRemoval: false) }',
      { storeId },
    );
    return { storeId, id };
  }

  return {
    ...alone.subject,
    variables: { storeId: 'shop', storeIds: ['pushed'], term: 'lin', merchantId: 'shop', productIds: [id] },
    mayBeEmpty: ['ProductConnection.failedStores', 'SyncRun.changes'],
    examples: {
      Product: { variables: { id } },
      AgentProduct: { variables: { id } },
      AgentAlternatives: offeredTwice,
      Alternatives: offeredTwice,
      ...Object.fromEntries(['Search', 'SearchPage', 'SearchSummary'].map((name) => [name, misspelt])),
      SearchMerchants: { variables: { input: { term: 'shirrt' } } },
      FacetValues: { variables: { code: 'color', first: 100 } },
      async CollectionPath() {
        await alone.upsert([{ ...shirt('5'), categories: [['Shirts', 'Short']] }]);
        return { variables: { collectionId: 'shirts' } };
      },
      async Suggest() {
        await alone.upsert([{ ...shirt('6'), brand: 'Shore' }]);
        return { variables: { term: 'sh' } };
      },
      AgentVariants: { variables: { id } },
      AgentAvailability: { variables: { id } },
      Offers: { variables: { ids: [variantId] } },
      OfferingMerchant: { variables: { id: 'shop' } },
      async StoreSettings() {
        await alone.admin('mutation { connectStores(stores: [{ id: "added", platform: "push" }]) { __typename } }');
        return { variables: { storeId: 'added' } };
      },
      RereadProducts: { variables: { storeId: 'till', externalIds: ['1'], key: 'order' } },
      AgeRulesCopy: savedAgeRules,
      AgeRulesCopyVersion: savedAgeRules,
      SaveAgeRulesCopy: { variables: { version: '1', rules: [] } },
      ProductsToScore: { variables: { ids: [id] } },
      DeclareSearchableFields: { variables: { subgraphs: [source], keep: [] } },
      QueueSearchableProducts: { variables: { subgraph: 'reviews' } },
      NextSearchableBatch: () => queueForReviews().then(() => ({ variables: nextBatch })),
      async StoreSearchableValues() {
        const products = [{ id, values: [{ name: 'stars', number: 4 }] }];
        return { variables: { receipt: (await queueForReviews()).receipt, products, failedIds: [] } };
      },
      AgentStores: () => queueForReviews().then(() => ({})),
      FindProducts: { ...misspelt, variables: { input: { query: 'red linnen shirt under $50' } } },
      StartImport: { variables: { storeId: 'started' } },
      ImportEntries: async () => ({
        variables: { ...(await startImport('imported')), entries: [{ line: 2, product: { externalId: 'nameless' } }] },
      }),
      FinishImport: async () => ({ variables: await startImport('finished') }),
      async ReadSyncRun() {
        const { syncStores } = await alone.admin('mutation { syncStores(storeIds: ["pushed"]) { id } }');
        return { variables: syncStores[0] };
      },
      async StoredKeys() {
        const { createAdminKey } = await alone.admin(
          'mutation { createAdminKey(input: { name: "till", permissions: [READ] }) { ... on CreatedAdminKey { adminKey { id } } } }',
        );
        return { variables: { ids: [createAdminKey.adminKey.id] } };
      },
      ReceiveWebhook() {
        const { headers, body } = signed({ type: 'sync.requested' });
        const listed = Object.entries(headers).map(([name, value]) => ({ name, value }));
        return { variables: { storeId: 'pushed', headers: listed, base64: btoa(body) } };
      },
    },
  };
}
