import { ConstantBackoff } from 'cockatiel';
import Fastify, { type FastifyInstance } from 'fastify';
import { once } from 'node:events';
import { withRetries } from '../../platform/async/retries.ts';
import { CodedError, isDiskFull, messageOf, SetupError } from '../../platform/errors.ts';
import { ReverseProxy } from '../../platform/http/ReverseProxy.ts';
import { createHttpServer, PROBES, refuse } from '../../platform/http/server.ts';
import type { Logger } from '../../platform/logger.ts';
import type { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { SECOND } from '../../platform/time.ts';
import type { Settings } from '../settings.ts';
import type { DataFolder } from './DataFolder.ts';
import type { Primary } from './Primary.ts';
import type { Workers } from './Workers.ts';

export interface ListenOptions {
  host: string;
  port: number;
  /** False leaves the jobs to `storeweave worker`. */
  jobs?: boolean;
}

/** What a process runs behind its listener, as a rule a `Deployment`. */
interface Parts {
  settings: Settings;
  telemetry: Telemetry;
  folder?: DataFolder;
  /** Where this process is a worker. */
  primary?: Primary;
  /** The part of `start` that reads need. */
  connect?(): Promise<void>;
  start?(): Promise<void>;
  /** Starts to take jobs. */
  work?(): Promise<void>;
  ready?(): Promise<void>;
  close(): Promise<void>;
}

interface Listener {
  /** They take the port in this process's place. */
  workers?: Workers;
  /** Adds the routes. */
  mount?: (server: FastifyInstance) => unknown;
  /** What must be done before /ready says so. */
  prepare?: () => Promise<void>;
  /** In place of that of the parts. */
  ready?: () => Promise<void>;
  /** Once it is ready. */
  greet: (url: string) => void;
}

/** An import lives in one process, and no write should hold a shopper up. So workers pass these on to the primary. */
const PRIMARY_ROUTES = /^\/(admin\/|webhooks\/|ready$)/;
const LOOPBACK = '127.0.0.1';
const FLAGS = '--host or --port';

const RETRY = 2 * SECOND;
const TRANSIENT_CODES = ['SERVICE_UNAVAILABLE', 'LOCK_TIMEOUT', 'EPOCH_MISMATCH'];
const WATCH_INTERVAL = 5 * SECOND;

/** The life of a process that listens: start, serve until `stop`, finish what is under way, and close everything. */
export async function runListener(parts: Parts, options: ListenOptions, stop: AbortSignal, listener: Listener) {
  const { folder, settings, primary } = parts;
  const { workers } = listener;
  const { config, logger } = settings;
  let phase: 'starting' | 'preparing' | 'serving' = 'starting';
  const server = createHttpServer({
    logger,
    trustedProxies: workers ? [LOOPBACK] : config.trustedProxies,
    proxy: primary && new ReverseProxy(primary.assignment.primaryUrl, PRIMARY_ROUTES),
    async ready() {
      folder?.checkRoom();
      if (phase !== 'serving') throw new CodedError('STARTING', `The server is ${phase}.`);
      await (listener.ready ? listener.ready() : parts.ready?.());
    },
  });
  parts.telemetry.watchServer(server);
  server.addHook('onRequest', (request, reply, done) => {
    if (phase !== 'starting' || PROBES.has(request.routeOptions.url ?? '')) done();
    else refuse(reply.header('retry-after', 1), 503, 'SERVICE_UNAVAILABLE', 'The server is starting.');
  });

  /** Redis, the engine or a peer may come up after this process does, and a full disk may get room. */
  function retryWhileDown(step: () => Promise<void> | undefined): Promise<void> {
    const when = (error: Error) => error instanceof CodedError && TRANSIENT_CODES.includes(error.code);
    let wasFull = false;
    return withRetries({ when, retries: Infinity, backoff: new ConstantBackoff(RETRY), signal: stop }, async () => {
      try {
        if (wasFull) folder?.checkRoom();
        await step();
      } catch (err) {
        if (!(err instanceof Error && when(err))) throw err;
        wasFull = isDiskFull(err);
        logger.warn({ reason: err.message, cause: err.cause && messageOf(err.cause) }, 'waiting to start');
        if (wasFull && phase === 'starting') {
          // Searches need no room, so they are served meanwhile.
          await parts.connect?.();
          phase = 'preparing';
        }
        throw err;
      }
    });
  }

  const watching = watchMachine(folder, logger);
  try {
    await listener.mount?.(server);
    const start = () => retryWhileDown(() => parts.start?.());
    if (primary?.assignment.isReplacement) await start();
    const url = await (workers ? listenBehind(workers, server, options) : listen(server, options, FLAGS));
    logger.info({ url }, 'listening');
    const { metrics } = parts.telemetry;
    if (metrics && config.metrics && !primary) {
      const metricsUrl = await listen(metrics.server, config.metrics, '--metrics-port');
      logger.info({ url: `${metricsUrl}/metrics` }, 'serving metrics');
    }
    folder?.announce(url);
    await primary?.started();
    if (!primary?.assignment.isReplacement) await start();
    if (options.jobs !== false) await retryWhileDown(() => parts.work?.());
    phase = 'preparing';
    await workers?.start();
    await retryWhileDown(() => listener.prepare?.());
    phase = 'serving';
    logger.info({ url }, 'ready');
    listener.greet(url);
    if (!stop.aborted) await once(stop, 'abort');
  } catch (error) {
    if (!stop.aborted) throw error;
  } finally {
    clearInterval(watching);
    await Promise.all([workers?.close(), server.close()]);
    await parts.telemetry.close();
    await parts.close();
  }
  logger.info('stopped');
}

/** Logs the faults of the machine that no request may reveal: a disk that fills or has room again, and a clock that steps. */
function watchMachine(folder: DataFolder | undefined, logger: Logger): NodeJS.Timeout {
  const clockOffset = () => Date.now() - performance.now();
  let [offset, isFull] = [clockOffset(), false];
  return setInterval(() => {
    const seconds = Math.round((clockOffset() - offset) / SECOND);
    offset = clockOffset();
    if (seconds < -1) logger.warn({ seconds }, 'the system clock has stepped back');
    try {
      folder?.checkRoom();
      if (isFull) logger.info('the disk has room again');
      isFull = false;
    } catch (err) {
      isFull = true;
      logger.error({ reason: messageOf(err) }, 'the data folder cannot be written to');
    }
  }, WATCH_INTERVAL).unref();
}

/** Listens for the workers alone, and gives the address at which they listen. */
async function listenBehind(workers: Workers, server: FastifyInstance, options: ListenOptions): Promise<string> {
  const primaryUrl = await listen(server, { host: LOOPBACK, port: 0 }, '--workers 1');
  // A trial, so that a port in use is reported once, and a free one is the same for every worker there will be.
  const trial = Fastify();
  const url = await listen(trial, options, FLAGS).finally(() => trial.close());
  await workers.listen({ primaryUrl, port: Number(url.split(':').at(-1)) });
  return url;
}

async function listen(server: FastifyInstance, { host, port }: ListenOptions, flags: string): Promise<string> {
  try {
    await server.listen({ host, port });
  } catch (cause) {
    throw new SetupError(`Cannot listen on ${host}:${port} (${messageOf(cause)}). Choose another with ${flags}.`, {
      cause,
    });
  }
  const bound = server.server.address();
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  const name = reachable.includes(':') ? `[${reachable}]` : reachable;
  return `http://${name}:${typeof bound === 'object' && bound ? bound.port : port}`;
}
