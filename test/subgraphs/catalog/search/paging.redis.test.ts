import { afterAll, beforeAll, test } from '@jest/globals';
import { createLogger } from '../../../../platform/logger.ts';
import { RedisState } from '../../../../platform/state/redis/RedisState.ts';
import { startRedis } from '../../../support/redis.ts';
import { shopsOfEachTest } from '../../../support/Shop.ts';
import { checkPlacePromises, PLACES_CONFIG } from '../resolvers/merchants/placePromises.ts';
import { checkPagingPromises } from './pagingPromises.ts';

const openShop = shopsOfEachTest();
let redis;
beforeAll(async () => (redis = await startRedis()));
afterAll(() => redis.stop());

test('the paging promises hold with the state on Redis', async () => {
  await checkPagingPromises(await openShop({ state: () => RedisState.connect(redis.url, createLogger('silent')) }), 50);
}, 240_000);

test('and so they do by place, range and party', async () => {
  await redis.client.flushall();
  const state = () => RedisState.connect(redis.url, createLogger('silent'));
  await checkPlacePromises(await openShop({ state, config: PLACES_CONFIG }), 15);
}, 240_000);
