import { setTimeout as sleep } from 'node:timers/promises';

/** After this long, a wait may be for something that a standing clock keeps from happening. */
const STALLED_MS = 8000;

/** What is called once a second during a wait that has stalled. */
export const whileStalled = new Set<() => void>();

/** Waits for a condition and returns its truthy value. One that throws has not come true yet. */
export async function until<T>(condition: () => T | Promise<T>, timeoutMs = 60_000) {
  const began = performance.now();
  let stalledAt = STALLED_MS;
  for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
    let cause;
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    const waited = performance.now() - began;
    if (waited > timeoutMs) throw new Error(`Still false after ${timeoutMs} ms: ${condition}`, { cause });
    if (waited > stalledAt) {
      stalledAt = waited + 1000;
      for (const nudge of whileStalled) nudge();
    }
    await sleep(pause);
  }
}
