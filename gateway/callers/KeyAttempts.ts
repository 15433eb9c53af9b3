import { LRUCache } from 'lru-cache';
import { growingTo } from '../../platform/async/caching.ts';
import { digest } from '../../platform/crypto.ts';
import { HttpError } from '../../platform/errors.ts';
import { Quota } from '../../platform/records/Quota.ts';
import type { State } from '../../platform/state/State.ts';
import { type Clock, DAY, MINUTE } from '../../platform/time.ts';
import type { AdminKeys, KeyHolder } from './AdminKeys.ts';

export const WRONG_KEYS_PER_MINUTE = 20;

/**
 * Slows down the guessing of admin keys. Past its quota, a client's keys are not even checked, since a 200 among the 429s
 * would give the right guess away. A key that has already worked from that address still does, so that a neighbour
 * behind the same proxy cannot interrupt an operator.
 */
export class KeyAttempts {
  private readonly wrongKeys: Quota;
  /** Both by a digest of the client and the key. */
  private readonly accepted = new LRUCache<string, true>({ ...growingTo(50_000), ttl: DAY, updateAgeOnGet: true });
  private readonly pending = new Map<string, Promise<KeyHolder | undefined>>();

  constructor(
    private readonly keys: Pick<AdminKeys, 'identify'>,
    state: State,
    clock: Clock,
  ) {
    const options = { name: 'wrong', limit: WRONG_KEYS_PER_MINUTE, windowMs: MINUTE, failOpen: true };
    this.wrongKeys = new Quota(state.space('gateway.keyAttempts'), clock, options);
  }

  /** Nothing for a wrong key. Throws a 429 past the client's quota, and `Unavailable` where the key cannot be checked. */
  async identify(key: string, client: string): Promise<KeyHolder | undefined> {
    const id = digest(`${client} ${key}`, 64);
    // Parallel requests with one key are one attempt, so that an operator's first burst does not use up the quota.
    const attempt = this.accepted.get(id)
      ? this.keys.identify(key)
      : (this.pending.get(id) ?? this.begin(id, key, client));
    const holder = await attempt;
    if (holder) this.accepted.set(id, true);
    else this.accepted.delete(id);
    return holder;
  }

  private begin(id: string, key: string, client: string): Promise<KeyHolder | undefined> {
    const attempt = this.checkWithinQuota(key, client).finally(() => this.pending.delete(id));
    this.pending.set(id, attempt);
    return attempt;
  }

  /** The attempt is counted before the check and refunded after it, so that parallel guesses cannot pass the quota. */
  private async checkWithinQuota(key: string, client: string): Promise<KeyHolder | undefined> {
    const wait = await this.wrongKeys.take(client);
    if (wait !== undefined) {
      const message = `Too many wrong admin keys came from this address. Try again in ${wait} s.`;
      throw new HttpError(429, 'RATE_LIMITED', message, { 'retry-after': wait });
    }
    let isWrong = false;
    try {
      const holder = await this.keys.identify(key);
      isWrong = !holder;
      return holder;
    } finally {
      // An outage of the state must not hold the operator up.
      if (!isWrong) void this.wrongKeys.giveBack(client).catch(() => undefined);
    }
  }
}
