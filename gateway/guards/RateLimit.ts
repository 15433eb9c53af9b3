import type { Space, State } from '../../platform/state/State.ts';
import { type Clock, MINUTE, SECOND } from '../../platform/time.ts';

/** How long the state is left alone after it failed, so that its outage does not slow every request. */
const PAUSE = 5 * SECOND;

/** Requests a minute for each client, counted across instances. It fails open: an outage of the state turns no one away. */
export class RateLimit {
  private readonly space: Space;
  private pausedUntil = 0;

  constructor(
    state: State,
    private readonly perMinute: number | false,
    private readonly clock: Clock,
  ) {
    this.space = state.space('gateway.rate');
  }

  /** Counts a request. Gives the seconds to wait where it is one too many. */
  async take(client: string): Promise<number | undefined> {
    if (this.perMinute === false || this.clock() < this.pausedUntil) return undefined;
    try {
      const { value, expiresInMs } = await this.space.increment(client, 1, MINUTE);
      return value > this.perMinute ? Math.max(Math.ceil((expiresInMs ?? MINUTE) / SECOND), 1) : undefined;
    } catch {
      this.pausedUntil = this.clock() + PAUSE;
      return undefined;
    }
  }
}
