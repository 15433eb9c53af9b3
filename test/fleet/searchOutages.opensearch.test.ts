import { afterAll, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { askServer, startOpenSearch } from '../support/opensearch.ts';
import { until } from '../support/until.ts';
import { Fleet, PATIENCE_MS, TEST_TIMEOUT_MS } from './harness/Fleet.ts';

jest.setTimeout(TEST_TIMEOUT_MS);

const fleet = new Fleet();
let cluster;

beforeAll(async () => {
  cluster = await startOpenSearch({ nodes: 2 });
  await fleet.start(cluster.url, { elasticsearch: { shards: 2, replicas: 1 } });
  await until(async () => {
    const { status, number_of_nodes: nodes } = await askServer(cluster.url, 'GET', '/_cluster/health');
    return status === 'green' && nodes === 2;
  }, PATIENCE_MS);
});

afterAll(async () => {
  await fleet.stop();
  await cluster?.stop();
});

describe('no page is wrong and no acknowledged write is lost when', () => {
  test('one of two search nodes is killed', () => fleet.survives(() => cluster.nodes[1].kill()));

  test('the engine is killed altogether, and started again', () =>
    fleet.survives(async ({ meets }) => {
      await cluster.nodes[1].kill();
      await cluster.nodes[0].kill();
      await meets('SERVICE_UNAVAILABLE');
      for (const instance of fleet.instances)
        expect(await instance.readiness()).toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
      await cluster.nodes[0].start();
    }));
});
