import { describe, expect, test } from '@jest/globals';
import { BullJobs } from '../../../platform/jobs/BullJobs.ts';
import { JOB_POLICY } from '../../../platform/jobs/Jobs.ts';
import { createLogger } from '../../../platform/logger.ts';
import { startRedis } from '../../support/redis.ts';
import { until } from '../../support/until.ts';
import { fixtures } from '../redis/fixtures.ts';
import { topologies } from '../redis/topologies.ts';
import { startWorker } from './startWorker.ts';

const { own, instance } = fixtures();

test('a job is taken over when its worker is killed', async () => {
  const redis = await own(startRedis());
  const policy = { ...JOB_POLICY, leaseMs: 1000 };
  const worker = await own(startWorker({ redisUrl: redis.url, policy }));
  const jobs = await BullJobs.connect(redis.url, createLogger('silent'), policy);
  await own({ stop: () => jobs.close() });
  let taken;
  jobs.handle('held', async (payload) => void (taken = payload));
  await worker.end('SIGKILL');
  await jobs.work();
  expect(await until(() => taken)).toBe('payload');
});

test('a repeating job runs once for three instances, and once more after Redis is wiped', async () => {
  const redis = await own(startRedis());
  const instances = await Promise.all([1, 2, 3].map(() => instance(redis.url)));
  let runs = 0;
  let ticks = 0;
  for (const { jobs } of instances) {
    jobs.handle('hourly', async () => void runs++);
    jobs.handle('clock', async () => void ticks++);
  }
  await Promise.all(
    instances.flatMap(({ jobs }) => [jobs.work(), jobs.repeat('hourly', 3.6e6), jobs.repeat('clock', 1000)]),
  );
  await until(() => runs > 0 && ticks >= 4);
  expect(runs).toBe(1);
  await redis.client.flushall();
  await until(() => runs > 1 && ticks >= 8);
  expect(runs).toBe(2);
});

test('jobs that have finished or failed leave nothing behind', async () => {
  const redis = await own(startRedis());
  const jobs = await BullJobs.connect(redis.url, createLogger('silent'), { ...JOB_POLICY, attempts: 1 });
  await own({ stop: () => jobs.close() });
  let ran = 0;
  jobs.handle('a', async () => {
    if (ran++ % 2) throw new Error('Broken');
  });
  await jobs.work();
  for (let key = 0; key < 300; key++) await jobs.enqueue('a', null, String(key));
  await until(() => ran === 300);
  await jobs.close();
  expect((await redis.client.keys('*')).length).toBeLessThan(10);
  expect(await redis.client.xlen('storeweave:jobs:{a}:events')).toBeLessThan(300);
});

describe.each(topologies)('a stopped worker on $name exits by itself', ({ start }) => {
  test.each([
    ['up', 'resume'],
    ['hung', 'pause'],
    ['down', 'kill'],
  ])('while Redis is %s', async (_, fault) => {
    const redis = await own<{ url: string; stop(): unknown }>(start());
    const worker = await own(startWorker({ redisUrl: redis.url }));
    for (const server of redis.servers ?? [redis]) await server[fault]();
    expect(await worker.end('SIGTERM')).toBe(0);
    expect(worker.output()).toBe('holding\n');
  });
});
