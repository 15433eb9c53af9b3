import {
  createRedisBackendFactory,
  DelayedError,
  type Job,
  Queue,
  RedisConnection,
  WaitingError,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import { waitAtMost } from '../async/timeouts.ts';
import { messageOf } from '../errors.ts';
import type { Json } from '../json.ts';
import type { Logger } from '../logger.ts';
import { checkFormat, type Client, createClient, learnAddress } from '../redis/client.ts';
import { Link } from '../redis/Link.ts';
import { parseRedisUrl, type RedisAddress } from '../redis/parseRedisUrl.ts';
import { SECOND } from '../time.ts';
import {
  backoffMs,
  JOB_POLICY,
  type JobHandler,
  type JobOptions,
  type JobPolicy,
  type Jobs,
  logFailure,
} from './Jobs.ts';

export const FORMAT = 1;

/** Only a repeating job has `everyMs`. */
export interface JobData {
  payload: Json;
  everyMs?: number;
}

/**
 * A repeating job is one job with this id, which puts itself off instead of ending. Unlike BullMQ's schedulers it
 * cannot overlap itself or pile up retries, and adding it again is harmless.
 */
export const REPEATING_ID = 'repeating';

/** A queue for each kind, so that a process takes only the kinds that it can run. The braces are its hash tag. */
export const queueName = (kind: string): string => `{${encodeURIComponent(kind)}}`;

export const queuePrefix = (prefix: string): string => `${prefix}:jobs`;

/** BullMQ's own `reconnect` takes a close for one more failure and connects again, so the process could never exit. */
class WorkerConnection extends RedisConnection {
  override async reconnect(): Promise<void> {
    const client = await this.client;
    while (!this.closing && client.status !== 'ready') {
      if (client.status === 'end') client.connect().catch(() => undefined);
      await sleep(50);
    }
  }
}

interface WorkerParts {
  client: Client;
  prefix: string;
  policy: JobPolicy;
  logger: Logger;
  stopping: AbortSignal;
}

/** Takes the jobs of one kind. */
export class KindWorker extends Worker<JobData, void> {
  private readonly handling = new Set<Promise<unknown>>();
  /** The handlers, and also the calls to Redis before and after them. */
  private readonly inFlight = new Set<Promise<unknown>>();

  constructor(
    private readonly kind: string,
    private readonly handler: JobHandler,
    private readonly parts: WorkerParts,
  ) {
    const { client, prefix, policy, logger } = parts;
    const options: WorkerOptions = {
      connection: client,
      prefix,
      concurrency: policy.concurrency,
      // A dead worker's job is taken over once its lock has run out and a check has seen that: in 1.4 leases at most.
      lockDuration: policy.leaseMs,
      stalledInterval: policy.leaseMs / 5,
      maxStalledCount: policy.attempts,
      drainDelay: 2,
      runRetryDelay: SECOND,
      // The check prints to the console, and stops the worker for good where INFO is refused.
      skipVersionCheck: true,
      settings: { backoffStrategy: (failures) => backoffMs(policy, failures) },
    };
    const backend = createRedisBackendFactory({ Connection: WorkerConnection });
    super(queueName(kind), (job, token) => this.attempt(job, token), options, backend);
    // The link reports an outage once, where these would come several times a second.
    this.on('error', (error) => logger.debug({ job: kind, reason: messageOf(error) }, 'A worker met an error'));
    this.on('stalled', () => logger.warn({ job: kind }, 'A job lost its worker and will be run again'));
  }

  /** Unlike a graceful `close`, it gives up on a job that does not stop and on a Redis that does not answer. */
  async stop(): Promise<void> {
    const { policy, logger } = this.parts;
    await this.pause(true);
    if (await waitAtMost(policy.graceMs, Promise.allSettled(this.handling))) {
      await waitAtMost(2 * SECOND, this.settled());
    } else {
      logger.warn('A job did not stop in time');
    }
    await this.close(true);
  }

  override processJob(...args: Parameters<Worker<JobData, void>['processJob']>) {
    return track(this.inFlight, super.processJob(...args));
  }

  protected override async moveToActive(token: string, name?: string) {
    try {
      return await track(this.inFlight, super.moveToActive(token, name));
    } catch (error) {
      // BullMQ asks again at once after a refusal, such as that of a server that is full or loading.
      await sleep(SECOND, undefined, { signal: this.parts.stopping }).catch(() => undefined);
      throw error;
    }
  }

  private async settled(): Promise<void> {
    while (this.inFlight.size > 0) {
      await Promise.allSettled(this.inFlight);
      // A job that was just fetched is handed back a moment later.
      await sleep(0);
    }
  }

  private async attempt(job: Job<JobData, void>, token?: string): Promise<void> {
    const { policy, logger, stopping } = this.parts;
    const { payload, everyMs } = job.data;
    // BullMQ keeps time by the system's clock, so no other can be passed in.
    let nextAt = Date.now() + (everyMs ?? 0);
    try {
      stopping.throwIfAborted();
      await track(this.handling, this.handler(payload, stopping));
    } catch (error) {
      if (stopping.aborted) {
        await job.moveToWait(token);
        throw new WaitingError();
      }
      logFailure(logger, this.kind, error, everyMs === undefined && job.attemptsMade + 1 >= policy.attempts);
      // BullMQ reads meaning into what is thrown, and a handler may throw anything.
      if (everyMs === undefined) throw new Error(`Failed: ${messageOf(error)}`);
      nextAt = Date.now() + Math.min(everyMs, policy.repeatRetryMs);
    }
    if (everyMs === undefined) return;
    await job.moveToDelayed(Math.ceil(nextAt), token);
    throw new DelayedError();
  }
}

function track<T>(pending: Set<Promise<unknown>>, work: Promise<T>): Promise<T> {
  pending.add(work);
  return work.finally(() => pending.delete(work));
}

/** By how much the clocks of instances may differ. */
const CLOCK_SKEW = 5 * SECOND;

const ignore = () => undefined;

/** Jobs shared by a whole deployment. Only `enqueue` fails while Redis is down: the rest takes effect when it is back. */
export class BullJobs implements Jobs {
  private readonly link;
  private readonly prefix;
  private readonly queues = new WeakMap<Client, Map<string, Queue<JobData>>>();
  private readonly handlers = new Map<string, { handler: JobHandler; concurrency: number }>();
  /** `isRegistered` once this process has given Redis its interval. */
  private readonly repeats = new Map<string, { everyMs: number; isRegistered: boolean }>();
  private readonly workers = new Map<string, KindWorker>();
  private readonly stopping = new AbortController();
  private readonly clockChecked = new Set<string>();
  private lastHeartbeat = 0;
  private working = false;
  private closed?: Promise<void>;
  /** Known once Redis has been reached, and its format accepted. */
  private confirmedAddress?: RedisAddress;
  private workersClient?: Client;

  /** Succeeds while Redis is down, too. It fails with a `SetupError` for a bad URL or login, or a newer format. */
  static async connect(url: string, logger: Logger, policy = JOB_POLICY): Promise<BullJobs> {
    const jobs = new BullJobs(parseRedisUrl(url), logger, policy);
    await jobs.link.start();
    return jobs;
  }

  private constructor(
    address: RedisAddress,
    private readonly logger: Logger,
    private readonly policy: JobPolicy,
  ) {
    this.prefix = queuePrefix(address.prefix);
    this.link = new Link(address, {
      what: 'The job queue',
      logger,
      check: async (client) => {
        await checkFormat(client, `${this.prefix}:format`, FORMAT);
        this.confirmedAddress ??= learnAddress(address, client);
        this.startWorkers();
        await Promise.all([this.restoreRepeats(client), this.followClock(client)]);
      },
    });
  }

  handle(name: string, handler: JobHandler, { concurrency = this.policy.concurrency }: JobOptions = {}): void {
    this.handlers.set(name, { handler, concurrency });
    this.startWorkers();
  }

  async enqueue(name: string, payload: Json, key?: string): Promise<void> {
    const options = key === undefined ? {} : { deduplication: { id: `key:${key}`, keepLastIfActive: true } };
    await this.link.run((client) => this.queue(client, name).add(name, { payload }, options));
  }

  async repeat(name: string, everyMs: number): Promise<void> {
    this.repeats.set(name, { everyMs, isRegistered: false });
    await this.link.run((client) => this.restoreRepeats(client)).catch(ignore);
  }

  work(): Promise<void> {
    this.working = true;
    this.startWorkers();
    return Promise.resolve();
  }

  close(): Promise<void> {
    return (this.closed ??= this.stop());
  }

  private async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all([...this.workers.values()].map((worker) => worker.stop()));
    this.workersClient?.disconnect();
    await this.link.close();
  }

  /** Workers have a client of their own, which keeps their jobs' locks through a reconnect. */
  private startWorkers(): void {
    const { confirmedAddress, prefix, logger } = this;
    const stopping = this.stopping.signal;
    if (!this.working || !confirmedAddress || stopping.aborted) return;
    for (const [kind, { concurrency }] of this.handlers) {
      if (this.workers.has(kind)) continue;
      const policy = { ...this.policy, concurrency };
      const client = (this.workersClient ??= createClient(confirmedAddress, 'persistent').on('error', ignore));
      const handler: JobHandler = async (payload, signal) => this.handlers.get(kind)?.handler(payload, signal);
      this.workers.set(kind, new KindWorker(kind, handler, { client, prefix, policy, logger, stopping }));
    }
  }

  /** Runs with every heartbeat, since nothing announces that Redis was wiped. One that fails is tried at the next. */
  private async restoreRepeats(client: Client): Promise<void> {
    const restoring = [...this.repeats].map(async ([name, repeat]) => {
      const queue = this.queue(client, name);
      const data = { payload: null, everyMs: repeat.everyMs };
      const job = await queue.getJob(REPEATING_ID);
      if (!job) await queue.add(name, data, { jobId: REPEATING_ID });
      else if (!repeat.isRegistered && job.data.everyMs !== repeat.everyMs) {
        await job.updateData(data);
        // It fails where the job is already waiting or running.
        await job.promote().catch(ignore);
      }
      repeat.isRegistered = true;
    });
    await Promise.allSettled(restoring);
  }

  /**
   * BullMQ stores when a job is due, so a clock that steps back would put off every retry and repeat by as much. Each kind
   * is checked once, for a step while the process was down, and again after every step that this process sees.
   */
  private async followClock(client: Client): Promise<void> {
    const now = Date.now();
    if (now < this.lastHeartbeat) this.clockChecked.clear();
    this.lastHeartbeat = now;
    const unchecked = [...this.workers.keys()].filter((kind) => !this.clockChecked.has(kind));
    const checking = unchecked.map(async (kind) => {
      const queue = this.queue(client, kind);
      const latest = await queue.getJobs('delayed', 0, 0, false);
      if (latest.some(({ processedOn = 0 }) => processedOn > now + CLOCK_SKEW)) await queue.promoteJobs();
      this.clockChecked.add(kind);
    });
    await Promise.allSettled(checking);
  }

  /** A queue holds nothing but its client, so it goes when the link replaces that. */
  private queue(client: Client, kind: string): Queue<JobData> {
    const queues = this.queues.get(client) ?? new Map<string, Queue<JobData>>();
    const queue =
      queues.get(kind) ??
      new Queue<JobData>(queueName(kind), {
        connection: client,
        prefix: this.prefix,
        skipVersionCheck: true,
        streams: { events: { maxLen: 100 } },
        defaultJobOptions: {
          attempts: this.policy.attempts,
          backoff: { type: 'policy' },
          removeOnComplete: true,
          removeOnFail: true,
          stackTraceLimit: 0,
        },
      }).on('error', ignore);
    this.queues.set(client, queues.set(kind, queue));
    return queue;
  }
}
