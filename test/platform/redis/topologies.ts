import { startRedis } from '../../support/redis.ts';
import { startCluster } from '../../support/redisCluster.ts';
import { startSentinel } from '../../support/redisSentinel.ts';

export const topologies = [
  { name: 'a single Redis', start: () => startRedis() },
  { name: 'Sentinel', start: startSentinel },
  { name: 'Cluster', start: startCluster },
];
