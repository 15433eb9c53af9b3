import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { withTimeout } from '../../platform/async/timeouts.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { hasRoom } from '../../platform/disk.ts';
import { messageOf } from '../../platform/errors.ts';
import { auditSettings, NEEDED_SETTINGS, openClient } from '../../platform/redis/client.ts';
import { parseRedisUrl } from '../../platform/redis/parseRedisUrl.ts';
import { Database } from '../../platform/sqlite.ts';
import { SECOND } from '../../platform/time.ts';
import { clientOptions, Cluster } from '../../subgraphs/catalog/engine/elasticsearch/Cluster.ts';
import { ClusterError, isIndexMissing } from '../../subgraphs/catalog/engine/elasticsearch/ClusterError.ts';
import { Entries } from '../../subgraphs/catalog/engine/elasticsearch/Entries.ts';
import { Indices } from '../../subgraphs/catalog/engine/elasticsearch/Indices.ts';
import type { Settings } from '../settings.ts';
import { type Check, CheckFailure } from './Check.ts';

/** Not the engine, which makes its indices wherever it misses them. */
async function withCluster<T>(url: string, { config, env }: Settings, use: (cluster: Cluster) => Promise<T>) {
  const cluster = new Cluster(clientOptions(url, config.elasticsearch, env), config.elasticsearch.requestTimeoutMs);
  try {
    return await use(cluster);
  } finally {
    await cluster.close();
  }
}

const searchServerCheck = (url: string, settings: Settings): Check => ({
  name: 'search server',
  fix: 'Start it, or correct ELASTICSEARCH_URL. For a certificate of your own, set ELASTICSEARCH_CA_FILE.',
  async run({ secrets }) {
    const { elasticsearch } = settings.config;
    const { auth = {} } = clientOptions(url, elasticsearch, settings.env);
    for (const [key, value] of Object.entries(auth)) if (key !== 'username') secrets.keep(String(value));
    const indices = `${elasticsearch.indexPrefix}-*`;
    try {
      return await withCluster(url, settings, async (cluster) => {
        const { product, version } = await cluster.dialect();
        const { status } = await cluster.ask((client, options) => client.cluster.health({ index: indices }, options));
        if (status.toLowerCase() !== 'red') return `${product} ${version} answers.`;
        throw new CheckFailure(`Shards of ${indices} are missing.`, 'GET /_cluster/allocation/explain there says why.');
      });
    } catch (error) {
      if (!(error instanceof ClusterError && error.isDenied)) throw error;
      throw new CheckFailure(
        `It refused the login: ${error.message}`,
        `Check the login in ELASTICSEARCH_URL or the API key. It needs monitor on the cluster, and all on ${indices}.`,
      );
    }
  },
});

/** The engine's `allEntries`, and none where it has never run. */
export const readClusterEntries = (url: string, settings: Settings, kind: string): Promise<[string, string][]> =>
  withCluster(url, settings, async (cluster) => {
    const directory = new Entries(cluster, new Indices(cluster, settings.config.elasticsearch).directory, Date.now);
    const entries: [string, string][] = [];
    try {
      for await (const entry of directory.readAll(kind)) entries.push(entry);
    } catch (error) {
      if (!isIndexMissing(error)) throw error;
    }
    return entries;
  });

/** Where the data is kept. */
export function storageChecks(settings: Settings): Check[] {
  const { redisUrl, elasticsearchUrl, dataFolder } = settings;
  return [
    ...(redisUrl && elasticsearchUrl ? [] : [folderCheck(dataFolder)]),
    ...(redisUrl ? [redisCheck(redisUrl), sharedSecretsCheck(settings)] : []),
    ...(elasticsearchUrl ? [searchServerCheck(elasticsearchUrl, settings)] : []),
  ];
}

const folderCheck = (folder: string): Check => ({
  name: 'data folder',
  fix: 'Let this user write there, or choose another folder with --data.',
  run() {
    try {
      new Database(':memory:').close();
    } catch (error) {
      throw new CheckFailure(
        `SQLite does not load: ${messageOf(error).split('\n', 1).join()}`,
        'Install Storeweave again on this machine, with this version of Node.',
      );
    }
    let nearest = resolve(folder);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    if (!statSync(nearest).isDirectory()) throw new Error(`${nearest} is not a folder.`);
    accessSync(nearest, constants.W_OK | constants.X_OK);
    if (!hasRoom(nearest)) throw new CheckFailure('Its disk is full.', 'Free some space there. No restart is needed.');
    return existsSync(folder) ? `${folder} can be written to.` : `${folder} will be made at the first start.`;
  },
});

const redisCheck = (url: string): Check => ({
  name: 'Redis',
  fix: 'Start Redis, or correct REDIS_URL. Without that variable, the state is kept in the data folder.',
  async run({ signal, secrets, warn }) {
    const address = parseRedisUrl(url);
    for (const password of [address.password, address.sentinel?.sentinelPassword]) secrets.keep(password ?? '');
    const client = await openClient(address, signal);
    try {
      // The user may be let in, and yet kept from these keys.
      await withTimeout(5 * SECOND, client.get(`${address.prefix}:format`));
      if (/^role:slave/m.test(await withTimeout(5 * SECOND, client.info('replication')).catch(() => '')))
        if (!client.isCluster)
          throw new CheckFailure('It is a replica, which takes no writes.', 'Name the master in REDIS_URL.');
      const { faults, isComplete } = await withTimeout(5 * SECOND, auditSettings(client));
      if (faults.length > 0) throw new CheckFailure(`${faults.join('. ')}.`, `Give Redis ${NEEDED_SETTINGS}.`);
      if (!isComplete) warn(`It does not tell its settings. See that it has ${NEEDED_SETTINGS}.`);
      return 'It answers.';
    } finally {
      client.disconnect();
    }
  },
});

const sharedSecretsCheck = ({ config, secret, adminKey }: Settings): Check => ({
  name: 'shared secrets',
  fix: 'Set each to the same value on every instance. `openssl rand -base64 32` makes one.',
  run({ warn }) {
    // Only a gateway needs the key, and with every subgraph elsewhere this may be one of those or a worker.
    const mayDoWithoutKey = SUBGRAPH_NAMES.every((name) => config.subgraphs[name]?.url);
    const unset = [
      ...(secret ? [] : ['STOREWEAVE_SECRET']),
      ...(adminKey || mayDoWithoutKey ? [] : ['STOREWEAVE_ADMIN_KEY']),
    ];
    if (unset.length > 0) throw new Error(`With REDIS_URL, ${unset.join(' and ')} must be set.`);
    if (!adminKey) warn('A gateway needs STOREWEAVE_ADMIN_KEY as well.');
    return 'They are set.';
  },
});
