import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { openElasticsearch } from '../../../cli/deployment/Deployment.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { createLogger } from '../../../platform/logger.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { freePort } from '../../support/freePort.ts';
import { askServer, START_TIMEOUT_MS, useSearchServer } from '../../support/opensearch.ts';
import { startRedis } from '../../support/redis.ts';
import { runDoctor } from './runDoctor.ts';

const SECRETS = { STOREWEAVE_SECRET: 's'.repeat(32), STOREWEAVE_ADMIN_KEY: 'k'.repeat(32) };
const like = (pattern) => expect.stringMatching(pattern);

let redis, search;
beforeAll(async () => {
  [redis, search] = await Promise.all([startRedis({ aof: true, password: 'hunter22' }), useSearchServer()]);
}, START_TIMEOUT_MS);
afterAll(() => Promise.all([redis?.stop(), search?.stop()]));

test('passes Redis and the search server, and leaves both empty', async () => {
  const indexPrefix = search.indexPrefix();
  const env = { ...SECRETS, REDIS_URL: redis.url, ELASTICSEARCH_URL: search.url };
  expect(await runDoctor({ elasticsearch: { indexPrefix } }, env)).toEqual({
    Redis: 'ok It answers.',
    'shared secrets': 'ok They are set.',
    'search server': like(/^ok (OpenSearch|Elasticsearch) \d/),
  });
  expect(await redis.client.dbsize()).toBe(0);
  expect(await askServer(search.url, 'GET', `/${indexPrefix}-*/_alias`)).toEqual({});
});

test('tries the stores that the search server holds the settings of', async () => {
  const config = configSchema.parse({ elasticsearch: { indexPrefix: search.indexPrefix() } });
  const state = new SqliteState(':memory:', Date.now);
  const engine = await openElasticsearch(search.url, {
    config,
    state,
    clock: Date.now,
    logger: createLogger('silent'),
  });
  await engine.start();
  await engine.putEntries('sourceCopy', [
    ['till', JSON.stringify({ revision: 1, value: { id: 'till', platform: 'push' } })],
    ['disconnected', JSON.stringify({ revision: 1 })],
  ]);
  await engine.close();
  await state.close();
  const said = await runDoctor({ elasticsearch: config.elasticsearch }, { ELASTICSEARCH_URL: search.url });
  expect(Object.keys(said)).toEqual(['search server', 'store till']);
});

test('fails a Redis that would lose data, takes no writes or lacks the shared secrets', async () => {
  await redis.client.config('SET', 'maxmemory-policy', 'allkeys-lru', 'appendfsync', 'everysec');
  expect(await runDoctor({}, { REDIS_URL: redis.url })).toEqual({
    Redis: like(/^FAIL .*allkeys-lru.*appendfsync everysec.* Fix: Give Redis/),
    'shared secrets': like(/^FAIL .*STOREWEAVE_SECRET and STOREWEAVE_ADMIN_KEY.*openssl/),
  });
  await redis.client.replicaof('127.0.0.1', await freePort());
  expect((await runDoctor({}, { REDIS_URL: redis.url })).Redis).toMatch(/^FAIL It is a replica/);
});

test('fails servers that are down or refuse the login, and shows no password', async () => {
  const locked = createServer((_, response) => response.writeHead(401).end()).listen(0, '127.0.0.1');
  await once(locked, 'listening');
  const at = (redisPort, searchPort) => ({
    ...SECRETS,
    REDIS_URL: `redis://:wrong-password@127.0.0.1:${redisPort}`,
    ELASTICSEARCH_URL: `http://me:wrong-password@127.0.0.1:${searchPort}`,
  });
  const refused = await runDoctor({}, at(redis.port, locked.address().port)).finally(() => locked.close());
  const down = await runDoctor({}, at(await freePort(), await freePort()));
  expect(refused).toMatchObject({
    Redis: like(/^FAIL .*refused the login/),
    'search server': like(/^FAIL .*refused the login/),
  });
  expect(down).toMatchObject({
    Redis: like(/^FAIL .*ECONNREFUSED.*Fix: Start Redis/),
    'search server': like(/^FAIL .*ECONNREFUSED/),
  });
  expect(JSON.stringify([refused, down])).not.toContain('wrong-password');
});
