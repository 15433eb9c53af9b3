import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for a condition and returns its truthy value. One that throws has not come true yet. */
export async function until<T>(condition: () => T | Promise<T>, timeoutMs = 60_000) {
  const began = performance.now();
  for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
    let cause;
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (performance.now() - began > timeoutMs)
      throw new Error(`Still false after ${timeoutMs} ms: ${condition}`, { cause });
    await sleep(pause);
  }
}
