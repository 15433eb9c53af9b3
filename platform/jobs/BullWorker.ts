import {
  createRedisBackendFactory,
  DelayedError,
  type Job,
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
import type { Client } from '../redis/client.ts';
import { SECOND } from '../time.ts';
import { backoffMs, type JobHandler, type JobPolicy, logFailure } from './Jobs.ts';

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
