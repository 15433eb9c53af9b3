import type { Json } from '../json.ts';
import type { Logger } from '../logger.ts';
import type { Rpc } from '../Rpc.ts';
import { MINUTE, SECOND } from '../time.ts';

/** A job may run more than once, so running it again must do no harm. `signal` fires when the worker is stopping. */
export type JobHandler = (payload: unknown, signal: AbortSignal) => Promise<void>;

export interface JobOptions {
  /** How many of the kind a process runs at a time: more than the policy's for jobs that mostly wait for others. */
  concurrency?: number;
}

/** Work that outlives a request. Kept in SQLite and run in process when embedded, on BullMQ when scaled out. */
export interface Jobs {
  /** Says how this process would run a kind of job. It takes none until `work` is called, and never one of another kind. */
  handle(name: string, handler: JobHandler, options?: JobOptions): void;
  /**
   * Adds a job that survives a crash and is retried with backoff when it throws.
   * While one with the same name and `key` is waiting, no other is added. One that is running may have missed what the
   * caller has for it, so the last that is asked for meanwhile runs after it.
   */
  enqueue(name: string, payload: Json, key?: string): Promise<void>;
  /** Runs a job soon and then at every interval, once for the whole deployment however many processes ask. */
  repeat(name: string, everyMs: number): Promise<void>;
  /** Starts taking jobs. */
  work(): Promise<void>;
  /** Signals the running jobs and waits for them. One that gives up is run again later. */
  close(): Promise<void>;
}

/** How jobs are run, the same on both sides of the port. */
export interface JobPolicy {
  /** After this many failures a job is logged and dropped. */
  attempts: number;
  firstBackoffMs: number;
  maxBackoffMs: number;
  /** A repeating job that fails is run again after this long, or after its interval if that is shorter. */
  repeatRetryMs: number;
  /** Jobs of one kind that a process runs at a time. */
  concurrency: number;
  /** How long `close` waits for a job that ignores its signal. */
  graceMs: number;
  /** On Redis, how long a worker that has died keeps its job from the others. */
  leaseMs: number;
}

/** A job outlasts an outage of about seven hours. */
export const JOB_POLICY: JobPolicy = {
  attempts: 92,
  firstBackoffMs: SECOND,
  maxBackoffMs: 5 * MINUTE,
  repeatRetryMs: 10 * SECOND,
  concurrency: 2,
  graceMs: 10 * SECOND,
  leaseMs: 10 * SECOND,
};

export const backoffMs = (policy: JobPolicy, failures: number): number =>
  Math.min(policy.firstBackoffMs * 2 ** (failures - 1), policy.maxBackoffMs);

export function logFailure(logger: Logger, job: string, error: unknown, forGood: boolean): void {
  if (forGood) logger.error({ err: error, job }, 'A job failed for good');
  else logger.warn({ err: error, job }, 'A job failed and will be run again');
}

type Requests = Pick<Jobs, 'enqueue' | 'repeat'>;

/** The primary's side of `workerJobs`. */
export function serveJobs(rpc: Rpc, jobs: Jobs): void {
  rpc.serve('jobs', { enqueue: jobs.enqueue.bind(jobs), repeat: jobs.repeat.bind(jobs) } satisfies Requests);
}

/** The jobs in a worker, which asks for them. The primary runs them all. */
export function workerJobs(rpc: Rpc): Jobs {
  const primary = rpc.client<Requests>('jobs');
  return {
    enqueue: (...args) => primary('enqueue', ...args),
    repeat: (...args) => primary('repeat', ...args),
    handle: () => undefined,
    work: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
}
