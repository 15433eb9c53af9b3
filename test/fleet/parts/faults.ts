import { describe, expect, test } from '@jest/globals';
import { Queue } from 'bullmq';
import { deleteIndices } from '../../support/opensearch.ts';
import { until } from '../../support/until.ts';
import { audit } from '../harness/audit.ts';
import { PATIENCE_MS } from '../harness/Fleet.ts';
import { STORES } from '../harness/Model.ts';

/** A stock write names a SKU that a wiped state does not know. */
const AFTER_A_WIPE = ['EPOCH_MISMATCH', 'STATE_INCOMPLETE', 'INVALID_INPUT_ERROR'];

export function faults(fleet, searchUrl) {
  const storedSlots = () => fleet.redis.client.keys('*{availability}:closed:*');

  async function wipeRedis(meets) {
    await fleet.redis.client.flushall();
    await meets('AVAILABILITY_UNKNOWN_ERROR');
    await meets('EPOCH_MISMATCH');
    for (const instance of fleet.instances) {
      expect(await instance.readiness()).toMatchObject({ code: 'EPOCH_MISMATCH' });
      expect(await instance.search({ availableOnly: false })).toMatchObject({ __typename: 'ProductConnection' });
    }
  }

  test('the harness notices a product that is skipped, and one that should not have come', async () => {
    const [client] = fleet.instances;
    const behindTheModel = (levels) => fleet.survives(() => client.setStock(levels, 'south'));
    await expect(behindTheModel({ p1: 0 })).rejects.toThrow('south:p1 never came');
    await client.setStock({ p1: 3 }, 'south');
    await expect(behindTheModel({ p25: 1 })).rejects.toThrow('south:p25 came, and cannot be bought');
    await client.setStock({ p25: 0 }, 'south');
  });

  describe('no page is wrong and no acknowledged write is lost when', () => {
    test('an instance is killed, and another joins', () =>
      fleet.survives(async ({ goesOn }) => {
        await fleet.instances[0].stop('SIGKILL');
        await goesOn();
        fleet.instances[0] = await fleet.startInstance();
      }));

    test('Redis is killed and restarted', () =>
      fleet.survives(async ({ meets }) => {
        await fleet.redis.kill();
        await meets('AVAILABILITY_UNKNOWN_ERROR');
        await meets('SERVICE_UNAVAILABLE');
        expect(await fleet.instances[0].walk({ availableOnly: false })).toContain('p1');
        await fleet.redis.restart();
      }));

    test('the slot and stock bitmaps are dropped', () =>
      fleet.survives(async () => {
        await until(async () => (await storedSlots()).length > 0, PATIENCE_MS);
        const { client } = fleet.redis;
        // With the journal goes an instance's way to patch the copy that it holds.
        const derived = await Promise.all(
          ['sold-out:*', 'changes'].map((key) => client.keys(`*{availability}:${key}`)),
        );
        expect(derived.map((keys) => keys.length)).toEqual([2, 1]);
        await client.del(...(await storedSlots()), ...derived.flat());
      }));

    test('the catalog is reindexed', () =>
      fleet.survives(async () => {
        expect(await fleet.run('reindex')).toMatch(/^\d+ products are now in /);
      }));

    test('the worker is killed in mid-job, which another takes over', () =>
      fleet.survives(async () => {
        const { client } = fleet.redis;
        // A new alias has every document rewritten. Holding one store's lock keeps that job from ending.
        const config = fleet.workspace.write('aliases.json', { ...fleet.config, facetAliases: { Farbe: 'Color' } });
        const startWorker = () => fleet.workspace.listen(['worker', '--config', config]);
        const lock = `storeweave:{catalog}:lock:store:${STORES.at(-1)}`;
        await fleet.worker.stop();
        await until(() => client.set(lock, 'held', 'NX'), PATIENCE_MS);
        // Neither the job's interval nor, below, the dead worker's leases are waited out.
        await new Queue('{catalog.rewrite}', { connection: client, prefix: 'storeweave:jobs' }).promoteJobs();
        const doomed = await startWorker();
        await until(() => client.llen('storeweave:jobs:{catalog.rewrite}:active'), PATIENCE_MS);
        await doomed.stop('SIGKILL');
        await client.del(lock);
        for (const lease of await client.keys('storeweave:jobs:*:lock')) await client.pexpire(lease, 1);

        fleet.worker = await startWorker();
        await until(() => /catalog\.rewrite.*lost its worker/.test(fleet.worker.stderr), PATIENCE_MS);
        const steady = fleet.model.products.filter((one) => one.steady).map(({ externalId }) => externalId);
        await until(async () => {
          const red = await fleet.instances[0].walk({ facetValueIds: ['color:red'], availableOnly: false });
          return steady.every((id) => red.includes(id));
        }, PATIENCE_MS);
        await fleet.worker.stop();
        fleet.worker = await fleet.workspace.listen(['worker']);
      }));
  });

  describe('no page is wrong when Redis is wiped, and the way back while the instances run is', () => {
    test('restore --except catalog', () =>
      fleet.survives(async ({ goesOn, meets }) => {
        const backupBegan = performance.now();
        await fleet.run('backup', 'shop.backup.gz');
        await goesOn();
        await wipeRedis(meets);
        const [second, whole] = await Promise.all(
          ['backup', 'restore'].map((command) => fleet.workspace.run([command, 'shop.backup.gz'])),
        );
        expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining('different generations') });
        expect(whole).toMatchObject({ code: 1, stderr: expect.stringContaining('add --except catalog') });
        const restore = () => fleet.run('restore', 'shop.backup.gz', '--except', 'catalog');
        await fleet.model.losingTheState(restore, backupBegan);
      }, AFTER_A_WIPE));

    test('reconcile', async () => {
      await fleet.survives(async ({ meets }) => {
        await wipeRedis(meets);
        await fleet.model.losingTheState(() => fleet.run('reconcile'));
      }, AFTER_A_WIPE);
      await fleet.seed();
    });
  });

  test('after the indices are lost, restore --only catalog brings them back while the instances run', async () => {
    await fleet.run('backup', 'catalog.backup.gz');
    await deleteIndices(searchUrl(), fleet.config.elasticsearch.indexPrefix);
    for (const instance of fleet.instances)
      await until(async () => (await instance.readiness()).code === 'EPOCH_MISMATCH');
    await fleet.run('restore', 'catalog.backup.gz', '--only', 'catalog');
    await audit(fleet);
  });
}
