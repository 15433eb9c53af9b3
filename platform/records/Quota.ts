import { LRUCache } from 'lru-cache';
import { growingTo } from '../async/caching.ts';
import type { Space } from '../state/State.ts';
import { type Clock, isWithin, SECOND } from '../time.ts';

const REMEMBERED_CALLERS = 50_000;
/** The most that an instance draws ahead, as a share of the limit. A caller may be refused that much early for each. */
const LARGEST_DRAW = 0.01;
/** How long a refusal is repeated without asking the state, so that a flood costs no round trips. */
const REFUSAL_MS = SECOND;
/** How long the state is left alone after it failed, so that its outage does not slow every request. */
const OUTAGE_PAUSE_MS = 5 * SECOND;

export interface QuotaOptions {
  /** Starts the keys of its counters. */
  name: string;
  /** False turns the quota off. */
  limit: number | false;
  /** A caller's window opens with its first use. */
  windowMs: number;
  /** While the state cannot be written, each instance counts for itself. Otherwise `take` throws then. */
  failOpen?: boolean;
}

/** What this instance has drawn from a caller's shared count. */
interface Allowance {
  drawn: number;
  left: number;
  nextDraw: number;
  windowEnd: number;
  refusedAt?: number;
  drawing?: Promise<void>;
}

/**
 * Limits how much each caller may use in a window of time, over all instances. A busy caller's units are drawn from the
 * shared count in batches, so most calls need no round trip, and never more than the limit is given out.
 */
export class Quota {
  private readonly allowances = new LRUCache<string, Allowance>(growingTo(REMEMBERED_CALLERS));
  private failedAt = -Infinity;

  constructor(
    private readonly space: Space,
    private readonly clock: Clock,
    private readonly options: QuotaOptions,
  ) {}

  /** Takes a whole number of units. Where that is more than is left, it takes none and gives the seconds to wait. */
  async take(caller: string, units = 1): Promise<number | undefined> {
    const { limit } = this.options;
    if (limit === false) return undefined;
    for (;;) {
      const now = this.clock();
      const allowance = this.allowanceOf(caller, now);
      if (allowance.left >= units) {
        allowance.left -= units;
        return undefined;
      }
      if (isWithin(allowance.refusedAt ?? -Infinity, REFUSAL_MS, now))
        return Math.ceil((allowance.windowEnd - now) / SECOND);
      await (allowance.drawing ??= this.draw(caller, allowance, units - allowance.left, limit));
    }
  }

  /** For units that have been used already. Where that is more than is left, it takes the rest. */
  async charge(caller: string, units: number): Promise<number | undefined> {
    const wait = await this.take(caller, units);
    const allowance = wait === undefined ? undefined : this.allowances.get(caller);
    if (allowance) allowance.left = 0;
    return wait;
  }

  /** The seconds to wait, where this instance has seen the caller refused in this window. It asks the state nothing. */
  knownWait(caller: string): number | undefined {
    const now = this.clock();
    const allowance = this.allowances.has(caller) ? this.allowanceOf(caller, now) : undefined;
    return allowance?.refusedAt === undefined ? undefined : Math.ceil((allowance.windowEnd - now) / SECOND);
  }

  /** For what was taken and turned out not to count. */
  async giveBack(caller: string): Promise<void> {
    if (this.options.limit === false) return;
    const { value } = await this.count(caller, -1);
    // The window has ended meanwhile, and the next one must not start in credit.
    if (value < 0) await this.count(caller, 1);
    delete this.allowances.get(caller)?.refusedAt;
  }

  private allowanceOf(caller: string, now: number): Allowance {
    const { windowMs } = this.options;
    const known = this.allowances.get(caller);
    if (known && isWithin(known.windowEnd - windowMs, windowMs, now)) return known;
    const fresh = { drawn: 0, left: 0, nextDraw: 1, windowEnd: now + windowMs };
    this.allowances.set(caller, fresh);
    return fresh;
  }

  private async draw(caller: string, allowance: Allowance, needed: number, limit: number): Promise<void> {
    const { windowMs } = this.options;
    const size = Math.max(needed, allowance.nextDraw);
    try {
      const { value, expiresInMs } = await this.count(caller, size);
      const granted = Math.max(Math.min(size, limit - (value - size)), 0);
      if (granted < size) await this.count(caller, granted - size);
      const now = this.clock();
      allowance.left += granted;
      allowance.windowEnd = now + (expiresInMs ?? windowMs);
      allowance.nextDraw = Math.min(2 * size, Math.ceil(limit * LARGEST_DRAW));
      if (granted < needed) allowance.refusedAt = now;
    } finally {
      allowance.drawing = undefined;
    }
  }

  private async count(caller: string, units: number): Promise<{ value: number; expiresInMs: number | null }> {
    const { name, windowMs, failOpen } = this.options;
    const allowance = this.allowanceOf(caller, this.clock());
    allowance.drawn += units;
    try {
      if (!isWithin(this.failedAt, OUTAGE_PAUSE_MS, this.clock()))
        return await this.space.increment(`quota:${name}:${caller}`, units, windowMs);
    } catch (error) {
      if (!failOpen) throw error;
      this.failedAt = this.clock();
    }
    return { value: allowance.drawn, expiresInMs: allowance.windowEnd - this.clock() };
  }
}
