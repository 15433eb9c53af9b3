import {
  circuitBreaker,
  CircuitState,
  ConsecutiveBreaker,
  handleWhen,
  type IBackoffFactory,
  type IRetryBackoffContext,
  IterableBackoff,
  retry,
} from 'cockatiel';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDiskFull, isOutage } from '../errors.ts';
import { SECOND } from '../time.ts';

interface RetryOptions {
  /** Which errors are worth another attempt. */
  when: (error: Error) => boolean;
  retries: number;
  backoff: IBackoffFactory<IRetryBackoffContext<unknown>>;
  signal?: AbortSignal;
}

/** Cockatiel's retry policy, with pauses that the signal can end. */
export function withRetries<T>({ when, retries, backoff, signal }: RetryOptions, work: () => Promise<T>): Promise<T> {
  const policy = retry(handleWhen(when), { maxAttempts: retries, backoff }).dangerouslyUnref();
  return new Promise((resolve, reject) => {
    // Cockatiel's own timer cannot be cancelled. This one can, so it is the one that keeps the process alive.
    policy.onRetry(({ delay }) => void sleep(delay, undefined, { signal }).catch(reject));
    const attempt = ({ attempt: number }: { attempt: number }) => {
      if (number > 0) signal?.throwIfAborted();
      return work();
    };
    policy.execute(attempt, signal).then(resolve, reject);
  });
}

/** For work that is safe to repeat: one slow answer from the engine should not cost an hour's import or sync. */
export function outlastOutage<T>(
  signal: AbortSignal,
  work: () => Promise<T>,
  pausesMs = [SECOND, 4 * SECOND, 10 * SECOND],
): Promise<T> {
  return withRetries(
    {
      when: (error) => isOutage(error) && !isDiskFull(error),
      retries: pausesMs.length,
      backoff: new IterableBackoff(pausesMs),
      signal,
    },
    work,
  );
}

/** Cockatiel's circuit breaker: after so many failures in a row, calls throw `BrokenCircuitError` for a pause. */
export class Breaker {
  private readonly policy;
  private openedAt = 0;

  constructor(isFailure: (error: Error) => boolean, failures: number, pauseMs: number) {
    const options = { breaker: new ConsecutiveBreaker(failures), halfOpenAfter: pauseMs };
    this.policy = circuitBreaker(handleWhen(isFailure), options);
    this.policy.onBreak(() => (this.openedAt = Date.now()));
  }

  execute<T>(call: () => Promise<T>): Promise<T> {
    // Cockatiel times the pause by the system clock, so a step back would lengthen it by as much.
    if (Date.now() < this.openedAt) this.reset();
    return this.policy.execute(call);
  }

  /** Lets the next call through. One more failure opens it again. */
  reset(): void {
    if (this.policy.state === CircuitState.Open) this.policy.isolate().dispose();
  }
}
