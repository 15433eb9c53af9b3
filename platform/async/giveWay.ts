import { setImmediate as nextTurn } from 'node:timers/promises';
import { SECOND } from '../time.ts';

/** How long background work holds the event loop. */
const BACKGROUND_SLICE_MS = 1;
/** A turn that takes longer than this has served someone, who may need another. */
const QUIET_TURN_MS = 0.1;
/** Under constant load, background work waits this long for a slice, and keeps this share of the time that it waited. */
const UNDER_LOAD = { waitMs: 8, share: 1 / 4 };

// There is one event loop, so all background work shares one slice.
let sliceEnd = 0;
let waiting: Promise<void> | undefined;
let lastShopperAt = -Infinity;

export function noteShopper(): void {
  lastShopperAt = performance.now();
}

/** While true, a step that cannot yield, such as a commit, should be small, even if that costs more in all. */
export const isServingShoppers = (withinMs = SECOND): boolean => performance.now() - lastShopperAt < withinMs;

/**
 * For each step of background work, such as an import. Once the slice is over, it lets the requests that have come
 * meanwhile run to their end. Until then it costs a look at the clock.
 *
 *     for (const row of rows) {
 *       products.push(read(row));
 *       await giveWay();
 *     }
 */
export function giveWay(): Promise<void> | undefined {
  return performance.now() < sliceEnd ? undefined : (waiting ??= waitForSlice());
}

async function waitForSlice(): Promise<void> {
  const since = performance.now();
  let now = since;
  let turnMs;
  do {
    await nextTurn();
    turnMs = performance.now() - now;
    now += turnMs;
  } while (turnMs > QUIET_TURN_MS && now - since < UNDER_LOAD.waitMs);
  sliceEnd = now + Math.max(BACKGROUND_SLICE_MS, turnMs > QUIET_TURN_MS ? (now - since) * UNDER_LOAD.share : 0);
  waiting = undefined;
}
