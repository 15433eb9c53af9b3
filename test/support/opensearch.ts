import { Client } from '@elastic/elasticsearch';
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './freePort.ts';
import { scratchFolder } from './scratch.js';
import { until } from './until.ts';

const run = promisify(execFile);
const NOBODY = 65534;

/** All that Storeweave asks of a server. Each further module costs time at every start. */
const MODULES = ['transport-netty4', 'lang-painless', 'reindex'];

/** A node that lives for minutes earns back neither an optimising compiler nor a concurrent collector. */
const SHORT_LIVED = [
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-XX:-AlwaysPreTouch',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
  '-XX:+IgnoreUnrecognizedVMOptions',
  '-XX:+UseTransparentHugePages',
];

/** Long enough for a busy machine. Pass it to the hook or test that starts a server. */
export const START_TIMEOUT_MS = 240_000;

export interface OpenSearchOptions {
  /** The first node alone manages the cluster, so any other can be lost without losing the quorum. */
  nodes?: number;
  heapMb?: number;
  /** The JVM as OpenSearch ships it: far slower to start, and needed for any measurement. */
  optimize?: boolean;
  /** More lines for opensearch.yml. */
  settings?: Record<string, string | number | boolean>;
}

export type OpenSearch = Awaited<ReturnType<typeof startOpenSearch>>;

/**
 * A real cluster on 127.0.0.1, from the conda-forge environment in OPENSEARCH_PREFIX.
 * `stop` ends it for good and removes its files. To break and mend it, use its `nodes`.
 */
export async function startOpenSearch(options: OpenSearchOptions = {}) {
  const folder = await mkdtemp(join(tmpdir(), 'storeweave-opensearch-'));
  const data = scratchFolder('opensearch');
  const nodes: Awaited<ReturnType<typeof prepareNode>>[] = [];
  const stop = async () => {
    await Promise.all(nodes.map((node) => node.kill()));
    for (const path of [folder, data]) await rm(path, { recursive: true, force: true });
  };
  try {
    const prefix = await readablePrefix(folder);
    if (isRoot()) await run('chown', [String(NOBODY), data]);
    const ports = await Promise.all(Array.from({ length: 2 * (options.nodes ?? 1) }, freePort));
    for (let number = 0; number < ports.length / 2; number++) {
      nodes.push(await prepareNode({ prefix, folder, data, number, ports }, options));
    }
    await Promise.all(nodes.map((node) => node.start()));
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: nodes.map((node) => node.url).join(','), nodes, stop };
}

/**
 * The server in ELASTICSEARCH_URL, or else one of its own, for a suite that does not break it.
 * Each `indexPrefix()` is new, and `stop` removes the indices under all of them.
 */
export async function useSearchServer(options?: OpenSearchOptions) {
  const own = process.env.ELASTICSEARCH_URL ? undefined : await startOpenSearch(options);
  const url = own?.url ?? process.env.ELASTICSEARCH_URL!;
  const root = `storeweave-test-${randomBytes(6).toString('hex')}`;
  let made = 0;
  return {
    url,
    indexPrefix: () => `${root}-${made++}`,
    stop: () => (own ? own.stop() : deleteIndices(url, root)),
  };
}

/** One request to the first node, with the credentials that the engine would use. Returns the JSON of the answer. */
export async function askServer(url: string, method: string, path: string, body?: object) {
  const { ELASTICSEARCH_API_KEY: apiKey, ELASTICSEARCH_CA_FILE: caFile } = process.env;
  const client = new Client({
    node: url.split(',')[0],
    auth: apiKey ? { apiKey } : undefined,
    tls: caFile ? { ca: await readFile(caFile) } : undefined,
  });
  try {
    // The bare connection, since the client's transport talks to Elasticsearch alone.
    const answer = await client.connectionPool.connections[0].request(
      { method, path, headers: { 'content-type': 'application/json' }, body: body && JSON.stringify(body) },
      { requestId: 0, name: 'test', context: null },
    );
    if (answer.statusCode >= 300) throw new Error(`${method} ${path}: ${answer.statusCode} ${answer.body}`);
    return JSON.parse(String(answer.body));
  } finally {
    await client.close();
  }
}

/** By name, since Elasticsearch refuses to delete by a wildcard. */
export async function deleteIndices(url: string, indexPrefix: string) {
  for (const index of Object.keys(await askServer(url, 'GET', `/${indexPrefix}-*/_alias`))) {
    await askServer(url, 'DELETE', `/${index}`);
  }
}

const isRoot = () => process.getuid?.() === 0;

/** OpenSearch refuses root, and `nobody` cannot enter root's home: it gets hard links to the files, or a copy. */
async function readablePrefix(folder: string) {
  const installed = process.env.OPENSEARCH_PREFIX ?? join(homedir(), '.cache/storeweave/opensearch-3.5.0');
  if (!existsSync(join(installed, 'libexec/opensearch'))) {
    throw new Error(`No OpenSearch here. Run: micromamba create -y -p ${installed} -c conda-forge opensearch=3.5.0`);
  }
  await mkdir(join(installed, 'libexec/opensearch/plugins'), { recursive: true });
  if (!isRoot()) return installed;
  const prefix = join(folder, 'prefix');
  await run('chown', [String(NOBODY), folder]);
  await run('cp', ['-al', `${installed}/.`, prefix]).catch(async () => {
    await rm(prefix, { recursive: true, force: true });
    await run('cp', ['-a', `${installed}/.`, prefix]);
  });
  const modules = join(prefix, 'libexec/opensearch/modules');
  for (const name of await readdir(modules))
    if (!MODULES.includes(name)) await rm(join(modules, name), { recursive: true });
  return prefix;
}

interface Place {
  prefix: string;
  folder: string;
  data: string;
  number: number;
  /** Each node's HTTP port, then its transport port. */
  ports: number[];
}

async function prepareNode({ prefix, folder, data, number, ports }: Place, options: OpenSearchOptions) {
  const home = join(prefix, 'libexec/opensearch');
  const own = join(folder, `node-${number}`);
  const config = join(own, 'config');
  const settings = {
    'cluster.name': `storeweave-${ports[1]}`,
    'node.name': `node-${number}`,
    'node.roles': number === 0 ? ['cluster_manager', 'data'] : ['data'],
    'network.host': '127.0.0.1',
    'http.port': ports[2 * number],
    'transport.port': ports[2 * number + 1],
    'discovery.seed_hosts': [`127.0.0.1:${ports[1]}`],
    'cluster.initial_cluster_manager_nodes': ['node-0'],
    'path.data': join(data, `node-${number}`),
    'path.logs': join(own, 'logs'),
    'cluster.routing.allocation.disk.threshold_enabled': false,
    ...options.settings,
  };
  await cp(join(home, 'config'), config, { recursive: true });
  await mkdir(join(own, 'tmp'));
  await writeFile(join(config, 'opensearch.yml'), JSON.stringify(settings, null, 1));
  const stock = (await readFile(join(config, 'jvm.options'), 'utf8')).split('\n');
  await writeFile(join(config, 'jvm.options'), jvmOptions(stock, home, options).join('\n'));
  if (isRoot()) await run('chown', ['-R', `${NOBODY}:${NOBODY}`, own]);

  return controlNode(`http://127.0.0.1:${ports[2 * number]}`, () =>
    spawn(join(home, 'bin/opensearch'), {
      cwd: own,
      stdio: ['ignore', 'pipe', 'pipe'],
      ...(isRoot() && { uid: NOBODY, gid: NOBODY }),
      env: {
        PATH: '/usr/bin:/bin',
        OPENSEARCH_JAVA_HOME: join(prefix, 'lib/jvm'),
        OPENSEARCH_PATH_CONF: config,
        OPENSEARCH_TMPDIR: join(own, 'tmp'),
      },
    }),
  );
}

function jvmOptions(stock: string[], home: string, { heapMb = 384, optimize }: OpenSearchOptions) {
  // The lines that name logs/ or data would write into the installation.
  const lines = [...stock.filter((line) => !/logs\/|HeapDump|^-Xm[sx]/.test(line)), `-Xms${heapMb}m`, `-Xmx${heapMb}m`];
  if (optimize) return lines;
  // The agent confines plugins, of which there are none, by walking the stack at each use of a file or socket.
  const interfaces = () => readdirSync(join(home, 'agent')).find((jar) => jar.includes('bootstrap'));
  const withoutAgent = (line: string) => line.replace(/-javaagent:.*/, () => `-Xbootclasspath/a:agent/${interfaces()}`);
  return [...lines.filter((line) => !/G1|InitiatingHeap|incubator/.test(line)).map(withoutAgent), ...SHORT_LIVED];
}

function controlNode(url: string, launch: () => ReturnType<typeof spawn>) {
  let child: ReturnType<typeof spawn> | undefined;
  const isRunning = () => child?.exitCode === null && child.signalCode === null;
  const abandon = () => child?.kill('SIGKILL');
  const end = async (signal: NodeJS.Signals) => {
    process.off('exit', abandon);
    if (!child || !isRunning()) return;
    child.kill(signal);
    child.kill('SIGCONT');
    await once(child, 'exit');
  };
  const hasJoined = async () => {
    const response = await fetch(`${url}/_cluster/health`, { signal: AbortSignal.timeout(5000) });
    return response.ok && (await response.json());
  };
  return {
    url,
    /** Also after `stop` or `kill`, with the same ports and data. Resolves once the node is in the cluster. */
    async start() {
      let log = '';
      child = launch();
      process.once('exit', abandon);
      for (const stream of [child.stdout, child.stderr])
        stream?.on('data', (text) => (log = (log + text).slice(-4000)));
      child.on('error', (error) => (log += error.message));
      await until(() => !isRunning() || hasJoined(), START_TIMEOUT_MS - 10_000);
      if (!isRunning()) throw new Error(`OpenSearch did not start:\n${log}`);
    },
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
    /** The node keeps its ports open and answers nothing, until `resume`. */
    pause: () => void child?.kill('SIGSTOP'),
    resume: () => void child?.kill('SIGCONT'),
  };
}
