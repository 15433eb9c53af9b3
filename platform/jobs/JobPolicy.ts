import { MINUTE, SECOND } from '../time.ts';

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
}

/** A job outlasts an outage of about seven hours. */
export const JOB_POLICY: JobPolicy = {
  attempts: 92,
  firstBackoffMs: SECOND,
  maxBackoffMs: 5 * MINUTE,
  repeatRetryMs: 10 * SECOND,
  concurrency: 2,
  graceMs: 10 * SECOND,
};

export const backoffMs = (policy: JobPolicy, failures: number): number =>
  Math.min(policy.firstBackoffMs * 2 ** (failures - 1), policy.maxBackoffMs);
