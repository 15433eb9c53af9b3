import type { Cluster } from '../cluster/Cluster.ts';
import { ClusterError } from '../cluster/ClusterError.ts';

/** How far an index has been written. It comes from the engine, so it holds whatever became of the writers. */
export interface Progress {
  index: string;
  /** Differs after any write, and after the index was made anew. */
  mark: string;
  /** By shard: the highest operation that some copy has, and the highest up to which every copy has them all. */
  shards: { begun: number; everywhere: number }[];
  /** The most search contexts that one point in time can take on one node. */
  contextsANode: number;
}

export async function readProgress(cluster: Cluster, alias: string): Promise<Progress> {
  const { indices = {} } = await cluster.ask((client, options) =>
    client.indices.stats({ index: alias, metric: 'docs', level: 'shards' }, options),
  );
  const [index, stats] = Object.entries(indices)[0] ?? [];
  if (index === undefined || !stats?.shards) throw new ClusterError(`No shard of ${alias} is running.`, 503);

  const copiesByNode = new Map<string, number>();
  const shards = Object.values(stats.shards).map((copies) => {
    const serving = copies.flatMap(({ routing, seq_no }) => {
      if (!routing || !seq_no || routing.state === 'INITIALIZING') return [];
      copiesByNode.set(routing.node, (copiesByNode.get(routing.node) ?? 0) + 1);
      return seq_no;
    });
    if (serving.length === 0) throw new ClusterError(`A shard of ${index} is not running.`, 503);
    return {
      begun: Math.max(...serving.map((copy) => copy.max_seq_no)),
      everywhere: Math.min(...serving.map((copy) => copy.local_checkpoint)),
    };
  });
  const mark = [stats.uuid ?? index, ...shards.map(({ begun }) => begun)].join();
  return { index, mark, shards, contextsANode: Math.max(...copiesByNode.values()) };
}
