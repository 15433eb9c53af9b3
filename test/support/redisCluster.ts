import { freePort } from './freePort.ts';
import { type RedisServer, startRedis, withFreshPrefix } from './redis.ts';
import { until } from './until.ts';

const SLOTS = 16384;

/** Three masters, of which the first has a replica. The URL names only the first, as a plain redis:// one. */
export async function startCluster() {
  const nodes: RedisServer[] = [];
  for (let number = 0; number < 4; number++) {
    const busPort = await freePort();
    const config = ['cluster-enabled yes', `cluster-port ${busPort}`, 'cluster-node-timeout 1500'];
    const node = await startRedis({ config: [...config, 'repl-diskless-sync-delay 0'] });
    for (const other of nodes) await other.client.call('cluster', 'meet', '127.0.0.1', node.port, busPort);
    const [first, end] = [number, number + 1].map((third) => Math.round((third * SLOTS) / 3));
    if (number < 3) await node.client.call('cluster', 'addslotsrange', first, end - 1);
    nodes.push(node);
  }
  const masters = nodes.slice(0, 3);
  const replica = nodes[3];
  const firstId = await masters[0].client.cluster('MYID');
  await until(() => replica.client.cluster('REPLICATE', firstId));
  await until(async () => (await replica.client.info('replication')).includes('master_link_status:up'));
  for (const { client } of nodes) {
    await until(async () => (await client.cluster('INFO')).includes('cluster_state:ok'));
    await until(async () => String(await client.cluster('NODES')).includes(`slave ${firstId}`));
  }

  const { url } = masters[0];
  return {
    url,
    freshUrl: () => withFreshPrefix(url),
    servers: nodes,
    masters,
    replica,
    stop: () => Promise.all(nodes.map((node) => node.stop())),
  };
}
