import type { Json } from '../../Json.ts';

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
