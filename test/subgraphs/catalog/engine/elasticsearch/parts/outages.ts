import { expect, it } from '@jest/globals';
import { Unavailable } from '../../../../../../platform/errors.ts';
import { SECOND } from '../../../../../../platform/time.ts';
import { type SearchEngine, SnapshotGone } from '../../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { askServer, type OpenSearch, START_TIMEOUT_MS } from '../../../../../support/opensearch.ts';
import { until } from '../../../../../support/until.ts';
import { EVERYTHING, product, products } from '../../samples.ts';
import { publish, scanRequest, walkIds } from '../../walk.ts';
import { type Server, useFleets } from '../fleet.ts';

/** In this order: the second node is not started again. */
export function describeOutages(server: () => Server & OpenSearch) {
  const newFleet = useFleets(server);
  const catalog = products(600);
  const ids = catalog.map(({ id }) => id);

  async function expectUnavailable(engine: SearchEngine, snapshot: string) {
    const calls = [
      engine.scan(scanRequest(snapshot)),
      engine.tally(snapshot, EVERYTHING, {}),
      engine.snapshot(),
      engine.records(ids),
      engine.productIds({ limit: 1 }),
      engine.write([product(0)]),
      engine.entries('store', ['shop']),
      engine.tagsInUse(['any']),
      engine.ping(),
    ];
    expect(await Promise.allSettled(calls)).toEqual(
      calls.map(() => ({ status: 'rejected', reason: expect.any(Unavailable) })),
    );
  }

  it('fails every call while the servers hang, and goes on with the same snapshot afterwards', async () => {
    const fleet = newFleet();
    const snapshot = await publish(await fleet.start(), catalog);
    const engine = await until(() => fleet.start({ settings: { requestTimeoutMs: 1000 } }));
    for (const node of server().nodes) node.pause();
    try {
      fleet.pass(2 * SECOND);
      await expectUnavailable(engine, snapshot);
    } finally {
      for (const node of server().nodes) node.resume();
    }
    expect(await until(() => walkIds(engine, snapshot))).toEqual(ids);
  });

  it('gives up a snapshot that lost a shard with its node, makes a new one, and loses no write', async () => {
    const fleet = newFleet({ shards: 8 });
    const [engine, other] = [await fleet.start(), await fleet.start()];
    await askServer(server().url, 'GET', `/_cluster/health/${fleet.indexPrefix}-*?wait_for_status=green`);
    const snapshot = await publish(engine, catalog);
    const { next } = await engine.scan(scanRequest(snapshot, { limit: 100 }));

    const acknowledged: string[] = [];
    let isOver = false;
    async function keepWriting() {
      for (let number = 1000; !isOver; number++) {
        await other.write([product(number)]).then(
          () => acknowledged.push(`shop:${number}`),
          (error) => expect(error).toBeInstanceOf(Unavailable),
        );
      }
    }
    const writing = keepWriting();
    await until(() => acknowledged.length > 3);
    await server().nodes[1].kill();
    await expect(engine.scan(scanRequest(snapshot, { from: next }))).rejects.toThrow(SnapshotGone);
    await expect(other.tally(snapshot, EVERYTHING, {})).rejects.toThrow(SnapshotGone);
    const before = acknowledged.length;
    await until(() => acknowledged.length > before + 3).finally(() => (isOver = true));
    await writing;

    fleet.pass(6 * SECOND);
    const found = await walkIds(engine, await engine.snapshot());
    expect(found).toEqual(expect.arrayContaining([...ids, ...acknowledged]));
    expect(new Set(found).size).toBe(found.length);
  });

  it(
    'fails every call while the engine is down, and comes back with it, also where it was down at the start',
    async () => {
      const fleet = newFleet({ shards: 2 });
      const engine = await fleet.start();
      const snapshot = await publish(engine, catalog);
      await engine.write([product(600)]);
      await server().nodes[0].kill();
      fleet.pass(2 * SECOND);
      await expectUnavailable(engine, snapshot);
      const late = fleet.create();
      await expect(late.start()).rejects.toThrow(Unavailable);

      await server().nodes[0].start();
      expect(await until(async () => walkIds(engine, await engine.snapshot()), 60_000)).toHaveLength(601);
      await late.start();
      await expect(engine.scan(scanRequest(snapshot))).rejects.toThrow(SnapshotGone);
      expect(await late.records(['shop:600'])).toEqual(['record of shop:600']);
    },
    START_TIMEOUT_MS,
  );
}
