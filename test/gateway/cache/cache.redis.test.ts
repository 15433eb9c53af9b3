import { afterAll, beforeAll } from '@jest/globals';
import { createLogger } from '../../../platform/logger.ts';
import { RedisState } from '../../../platform/state/redis/RedisState.ts';
import { startRedis } from '../../support/redis.ts';
import { Library } from './Library.ts';
import { sharing } from './sharing.ts';

const states = [];
let library, redis;

beforeAll(async () => void ([library, redis] = await Promise.all([Library.start(), startRedis()])));
afterAll(async () => {
  await library.close();
  await Promise.all(states.map((state) => state.close()));
  await redis.stop();
});

sharing(
  () => library,
  async () => states[states.push(await RedisState.connect(redis.url, createLogger('silent'))) - 1],
);
