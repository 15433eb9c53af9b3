import { Cluster } from 'ioredis';
import type { Client } from './createClient.ts';
import type { RedisAddress } from './parseRedisUrl.ts';

/** The address with all that a ready client knows of its cluster, since the node in the URL may be the next to die. */
export function learnAddress(address: RedisAddress, client: Client): RedisAddress {
  if (!(client instanceof Cluster)) return address;
  const nodes = client.nodes().map(({ options: { host = '', port = 0 } }) => ({ host, port }));
  return { ...address, topology: 'cluster', hosts: [...address.hosts, ...nodes] };
}
