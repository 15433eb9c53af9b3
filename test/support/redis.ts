import { Redis } from 'ioredis';
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { freePort } from './freePort.ts';
import { scratchFolder } from './scratch.js';
import { until } from './until.ts';

export interface RedisOptions {
  /** Syncs every write to disk, so that all that was acknowledged survives `kill`. Without it a restart wipes the data. */
  aof?: boolean;
  password?: string;
  /** More lines for redis.conf. */
  config?: string[];
  sentinel?: boolean;
}

export type RedisServer = Awaited<ReturnType<typeof startRedis>>;

/** The same server under a key prefix that no one else has. */
export const withFreshPrefix = (url: string) =>
  `${url}${url.includes('?') ? '&' : '?'}prefix=test-${randomBytes(4).toString('hex')}`;

/** A real redis-server on 127.0.0.1, with a port and a folder of its own. */
export async function startRedis({ aof = false, password, config = [], sentinel = false }: RedisOptions = {}) {
  const folder = scratchFolder('redis');
  const port = await freePort();
  const file = join(folder, 'redis.conf');
  const lines = [
    'bind 127.0.0.1',
    `port ${port}`,
    `dir ${JSON.stringify(folder)}`,
    ...(sentinel ? [] : ['save ""', `appendonly ${aof ? 'yes' : 'no'}`, 'appendfsync always']),
    ...(password ? [`requirepass ${JSON.stringify(password)}`] : []),
    ...config,
  ];
  await writeFile(file, lines.join('\n'));

  const server = control(folder, [file, ...(sentinel ? ['--sentinel'] : [])]);
  const client = new Redis({ host: '127.0.0.1', port, password, enableReadyCheck: false, retryStrategy: () => 20 });
  client.on('error', () => {});
  const start = async () => {
    server.launch();
    await until(() => !server.isRunning() || client.ping());
    if (!server.isRunning()) throw new Error(`Redis did not start:\n${server.log()}`);
  };
  const stop = async () => {
    client.disconnect();
    await server.kill();
    await rm(folder, { recursive: true, force: true });
  };
  await start().catch((error) => stop().then(() => Promise.reject(error)));

  const url = `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`;
  return {
    url,
    port,
    folder,
    /** For looking in and meddling, as with `flushall()`. It reconnects by itself. */
    client,
    freshUrl: () => withFreshPrefix(url),
    /** As kill -9 does. */
    kill: server.kill,
    /** Kills it if it runs, and starts it with the same port and folder. */
    restart: () => server.kill().then(start),
    /** It keeps its port open and answers nothing, until `resume`. */
    pause: () => server.signal('SIGSTOP'),
    resume: () => server.signal('SIGCONT'),
    /** Ends it for good and removes its files. */
    stop,
  };
}

/** scripts/test.js sets REDIS_DOCKER_IMAGE where it can get no redis-server for the PATH. */
function control(folder: string, args: string[]) {
  const image = process.env.REDIS_DOCKER_IMAGE;
  const name = basename(folder);
  const user = process.getuid ? [`--user=${process.getuid()}`] : [];
  const docker = ['docker', 'run', '--rm', `--name=${name}`, '--network=host', `--volume=${folder}:${folder}`, ...user];
  const [program, ...rest] = [...(image ? [...docker, image] : []), 'redis-server', ...args];

  let child: ChildProcess;
  let log = '';
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const signal = (signal: NodeJS.Signals) =>
    void (image ? spawnSync('docker', ['kill', `--signal=${signal}`, name]) : child.kill(signal));
  const abandon = () => signal('SIGKILL');
  return {
    isRunning,
    signal,
    log: () => log,
    launch() {
      child = spawn(program, rest, { stdio: ['ignore', 'pipe', 'pipe'] });
      for (const stream of [child.stdout, child.stderr])
        stream?.on('data', (text) => (log = (log + text).slice(-2000)));
      child.on('error', (error) => (log += `${error.message}. \`npm test\` installs redis-server where it can.`));
      process.setMaxListeners(0).once('exit', abandon);
    },
    async kill() {
      process.off('exit', abandon);
      if (!isRunning()) return;
      abandon();
      await once(child, 'exit');
    },
  };
}
