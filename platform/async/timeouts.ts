const TICK_MS = 250;

export class TimeoutError extends Error {}

/**
 * Throws a `TimeoutError` after `ms`, or the signal's reason when that fires, even if the work ignores both. Work given as a
 * function gets a signal that fires then, and is not started under a signal that has fired already.
 *
 * Time is counted in timer ticks. A stall of this process therefore counts as one tick, and is not blamed on a server whose
 * answer is waiting to be read.
 */
export function withTimeout<T>(
  ms: number,
  work: Promise<T> | ((signal: AbortSignal) => Promise<T>),
  signal?: AbortSignal,
): Promise<T> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    let controller: AbortController | undefined;
    let timer: NodeJS.Timeout;
    const running = typeof work === 'function' ? work((controller = new AbortController()).signal) : work;
    const cleanUp = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    };
    const giveUp = (reason: Error) => {
      cleanUp();
      reject(reason);
      controller?.abort(reason);
    };
    const onAbort = () => giveUp(signal?.reason instanceof Error ? signal.reason : new Error('The work was stopped.'));
    const wait = (left: number) => {
      const next = () => (left > TICK_MS ? wait(left - TICK_MS) : giveUp(new TimeoutError(`No answer in ${ms} ms.`)));
      timer = setTimeout(next, Math.min(left, TICK_MS));
    };
    wait(ms);
    signal?.addEventListener('abort', onAbort);
    void running.then(resolve, reject).then(cleanUp);
  });
}

/** Whether the work settles, either way, within the timeout. It runs on regardless. */
export const waitAtMost = (ms: number, work: Promise<unknown>): Promise<boolean> =>
  withTimeout(ms, Promise.allSettled([work])).then(
    () => true,
    () => false,
  );

/** Passes a stream on, and throws as soon as the signal fires, even if the stream ignores it. */
export async function* untilAborted<T>(open: () => AsyncIterable<T>, signal: AbortSignal): AsyncGenerator<T> {
  const items = (async function* () {
    yield* open();
  })();
  // Not Promise.race, whose long-lived side would hold on to every item.
  let interrupt: (reason: unknown) => void = () => undefined;
  const onAbort = () => interrupt(signal.reason);
  signal.addEventListener('abort', onAbort);
  try {
    for (;;) {
      signal.throwIfAborted();
      const next = await new Promise<IteratorResult<T>>((resolve, reject) => {
        interrupt = reject;
        items.next().then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    signal.removeEventListener('abort', onAbort);
    const closed = items.return(undefined).catch(() => undefined);
    if (!signal.aborted) await closed;
  }
}
