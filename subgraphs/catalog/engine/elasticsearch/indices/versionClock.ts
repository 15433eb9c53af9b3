import type { Clock } from '../../../../../platform/time.ts';

/** Versions for new writes: the time in microseconds, and never the same twice. */
export function versionClock(clock: Clock): () => number {
  let last = 0;
  return () => (last = Math.max(Math.floor(clock()) * 1000, last + 1));
}
