import { Cluster, Redis } from 'ioredis';
import { isIP } from 'node:net';
import { SECOND } from '../time.ts';
import type { RedisAddress } from './parseRedisUrl.ts';

export type Client = Redis | Cluster;

/** A `disposable` client never reconnects and never sends a command again. A `lasting` one does both, as BullMQ's workers need. */
export type Lifetime = 'disposable' | 'lasting';

/** How long one of several hosts may take before the next is asked. */
export const HOST_TIMEOUT_MS = SECOND;

export const reconnectDelay = (failures: number): number =>
  Math.min(50 * 2 ** failures, SECOND) * (0.5 + Math.random() / 2);

/** A client for any topology, not yet connected. */
export function createClient(address: RedisAddress, lifetime: Lifetime): Client {
  const { topology, hosts, username, password, db } = address;
  const lasting = lifetime === 'lasting';
  const retry = lasting ? reconnectDelay : () => null;
  const tls = address.tls ? {} : undefined;
  const node = {
    username,
    password,
    tls,
    connectTimeout: 2 * SECOND,
    disconnectTimeout: 1,
    maxRetriesPerRequest: null,
    // A worker blocks for ten seconds at most, so a longer silence is a dead connection.
    socketTimeout: lasting ? 15 * SECOND : undefined,
  };

  if (topology === 'cluster') {
    return new Cluster(hosts, {
      lazyConnect: true,
      redisOptions: node,
      clusterRetryStrategy: retry,
      slotsRefreshTimeout: HOST_TIMEOUT_MS,
      slotsRefreshInterval: 5 * SECOND,
      // Certificates name hosts, so names must reach the socket unresolved.
      dnsLookup: (name, answer) => answer(null, name),
      ...(!lasting && { retryDelayOnFailover: 0, retryDelayOnClusterDown: 0 }),
    });
  }

  const server = {
    ...node,
    db,
    lazyConnect: true,
    retryStrategy: retry,
    maintNotifications: 'disabled' as const,
    // Behind a name that moves on failover, the old master answers as a replica until the name is looked up again.
    reconnectOnError: (error: Error) => lasting && /\bREADONLY\b/.test(error.message),
  };
  if (topology === 'sentinel') {
    return new Redis({
      ...server,
      ...address.sentinel,
      sentinels: hosts,
      sentinelRetryStrategy: retry,
      sentinelReconnectStrategy: () => 5 * SECOND,
      sentinelCommandTimeout: HOST_TIMEOUT_MS,
      connectTimeout: HOST_TIMEOUT_MS,
      failoverDetector: true,
      enableTLSForSentinelMode: address.tls,
      sentinelTLS: tls,
    });
  }
  const [host] = hosts;
  return new Redis({ ...server, ...host, tls: tls && host && !isIP(host.host) ? { servername: host.host } : tls });
}
