import { startRedis, withFreshPrefix } from './redis.ts';
import { until } from './until.ts';

/** A master, its replica and a Sentinel, which fails over about a second after the master is lost. */
export async function startSentinel() {
  const password = 'data secret';
  const config = [`masterauth "${password}"`, 'repl-diskless-sync-delay 0'];
  const master = await startRedis({ password, config });
  const replica = await startRedis({ password, config: [...config, `replicaof 127.0.0.1 ${master.port}`] });
  await until(async () => (await replica.client.info('replication')).includes('master_link_status:up'));
  const sentinel = await startRedis({
    sentinel: true,
    password: 'watcher',
    config: [
      `sentinel monitor shop 127.0.0.1 ${master.port} 1`,
      `sentinel auth-pass shop "${password}"`,
      'sentinel down-after-milliseconds shop 1000',
      'sentinel failover-timeout shop 3000',
    ],
  });
  await until(async () => JSON.stringify(await sentinel.client.call('sentinel', 'replicas', 'shop')).includes('"ok"'));

  const url = `redis+sentinel://:${encodeURIComponent(password)}@127.0.0.1:${sentinel.port}/shop?sentinelPassword=watcher`;
  return {
    url,
    freshUrl: () => withFreshPrefix(url),
    master,
    replica,
    sentinel,
    servers: [sentinel, master, replica],
    stop: () => Promise.all([sentinel, master, replica].map((server) => server.stop())),
  };
}
