import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { START_TIMEOUT_MS, useSearchServer } from '../../../../support/opensearch.ts';
import { shopsOfEachTest } from '../../../../support/Shop.ts';
import { modelsOfEachTest } from '../../../../support/standIns/ModelServer.ts';
import { until } from '../../../../support/until.ts';
import { elasticsearchStandIn } from '../../engine/elasticsearch/elasticsearchStandIn.ts';
import { useFleets } from '../../engine/elasticsearch/fleet.ts';
import { startProxy } from '../../engine/elasticsearch/proxy.ts';
import { describeVectorIndex } from './conformance.ts';
import { embeddedShop, FURNITURE } from './furniture.ts';

let server;
beforeAll(async () => {
  server = await useSearchServer();
}, START_TIMEOUT_MS);
afterAll(() => server?.stop(), START_TIMEOUT_MS);

const openShop = shopsOfEachTest();
const startModel = modelsOfEachTest();
const newFleet = useFleets(() => server);

describe('on a cluster', () => describeVectorIndex(() => newFleet().create().openVectors()));

it('pages through a hybrid search in plain language', async () => {
  const options = { config: { hybridSearch: { minSimilarity: 0.2 } }, engine: () => newFleet().create() };
  const shop = await embeddedShop(openShop, await startModel(), FURNITURE, options);
  await until(async () => (await shop.walk()).length === FURNITURE.length);
  expect(await shop.walk({ term: 'sofa', ranking: 'HYBRID' }, 1)).toEqual([
    'Velvet Sofa',
    'Leather Couch',
    'Couch Table',
  ]);
  expect(await shop.walk({ query: 'Hearth settee, no tables', ranking: 'HYBRID' })).toEqual(['Leather Couch']);
});

it('asks a stand-in for Elasticsearch for a dense vector, and for its nearest within a filter', async () => {
  const _shards = { total: 1, successful: 1, failed: 0 };
  const answers = {
    HEAD: [404, {}],
    PUT: [200, { acknowledged: true }],
    POST: [200, { _shards, hits: { hits: [{ _score: 0.75, fields: { id: ['a'] } }] } }],
  };
  const standIn = elasticsearchStandIn('8.19.0');
  const proxy = await startProxy(server.url, (request) =>
    standIn(request, async ({ method }) => ({ status: answers[method][0], body: answers[method][1] })),
  );
  const index = await newFleet().create({ url: proxy.url }).openVectors();
  const space = { id: 'a1', dimensions: 2 };
  await index.prepare(space);
  const found = await index.nearest(space, [1, 0], 5, ['a']);
  const [made, searched] = proxy.requests.slice(-2).map(({ body }) => JSON.parse(body));
  await proxy.close();
  expect(made.mappings.properties.vector).toEqual({ type: 'dense_vector', dims: 2, index: true, similarity: 'cosine' });
  expect(searched.knn).toEqual({
    field: 'vector',
    query_vector: [1, 0],
    k: 5,
    num_candidates: 10,
    filter: { terms: { id: ['a'] } },
  });
  expect(found).toEqual([{ id: 'a', similarity: 0.5 }]);
});
