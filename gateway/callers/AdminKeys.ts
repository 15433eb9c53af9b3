import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import {
  FULL_GRANT,
  type Grant,
  grantSchema,
  hashOfKey,
  idOfConfiguredKey,
  idOfKey,
  KEY_CHANGES,
} from '../../platform/access/grants.ts';
import { Cached, growingTo } from '../../platform/async/caching.ts';
import { digest } from '../../platform/crypto.ts';
import { HttpError, SetupError, Unavailable } from '../../platform/errors.ts';
import { parseInput } from '../../platform/input.ts';
import type { Platform } from '../../platform/Platform.ts';
import { Quota } from '../../platform/records/Quota.ts';
import { MIN_SECRET_LENGTH, type SecretRef, Secrets } from '../../platform/Secrets.ts';
import type { State } from '../../platform/state/State.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { type Clock, DAY, MINUTE, SECOND } from '../../platform/time.ts';
import { StoredKeysDocument } from '../generated/catalog.ts';

/** One of the config's `adminKeys`. Throws `SetupError` where it is unset, unfit or the same as one of `others`. */
export function readConfiguredKey(
  ref: SecretRef,
  env: NodeJS.ProcessEnv,
  others: readonly (string | undefined)[],
): string {
  const key = new Secrets(env).read(ref);
  const refuse = (fault: string) => new SetupError(`The admin key in ${ref.env} ${fault}.`);
  if (key.length < MIN_SECRET_LENGTH)
    throw refuse(`needs ${MIN_SECRET_LENGTH} characters. Make one with: openssl rand -hex 32`);
  if (/[^ -~]/.test(key)) throw refuse('must be printable ASCII, since it is sent in a header');
  if (others.includes(key)) throw refuse('is the same as another admin key');
  return key;
}

/** How long a key outlives its revocation where the announcement is lost. */
const TTL = 5 * SECOND;
const PAUSE_MS = 100;
const MAX_BATCH = 1000;

interface StoredKey {
  hash: string;
  grant: Grant;
}

/**
 * A copy of the catalog's keys that are in use. However many wrong keys come, they cost the catalog one call in each
 * pause, and push no right one out of the copy.
 */
class StoredKeys {
  private readonly copies = new LRUCache<string, Cached<StoredKey | undefined>>(growingTo(50_000));
  /** Ids that are being looked up for the first time. */
  private readonly pending = new Map<string, Cached<StoredKey | undefined>>();
  private readonly loader: DataLoader<string, StoredKey | undefined>;
  private lastCall = -Infinity;

  constructor(
    catalog: Subgraph,
    private readonly clock: Clock,
  ) {
    this.loader = new DataLoader((ids) => this.ask(catalog, ids), {
      cache: false,
      maxBatchSize: MAX_BATCH,
      batchScheduleFn: (run) => setTimeout(run, Math.max(0, this.lastCall + PAUSE_MS - performance.now())),
    });
  }

  async find(id: string): Promise<StoredKey | undefined> {
    const known = this.copies.get(id) ?? this.pending.get(id);
    if (known) return known.get();
    if (this.pending.size >= MAX_BATCH) throw unavailable(new Error('Too many unknown keys are being looked up.'));
    const copy = new Cached(() => this.loader.load(id), TTL, this.clock);
    this.pending.set(id, copy);
    try {
      const key = await copy.get();
      if (key) this.copies.set(id, copy);
      return key;
    } finally {
      this.pending.delete(id);
    }
  }

  drop(id: string): void {
    (this.copies.get(id) ?? this.pending.get(id))?.drop();
  }

  private async ask(catalog: Subgraph, ids: readonly string[]): Promise<(StoredKey | undefined)[]> {
    this.lastCall = performance.now();
    const { storedKeys } = await askPeer(catalog, StoredKeysDocument, { ids: [...ids] }).catch((cause: unknown) => {
      throw unavailable(cause);
    });
    return storedKeys.map((key) => (key ? { hash: key.hash, grant: parseInput(grantSchema, key) } : undefined));
  }
}

const unavailable = (cause: unknown) => new Unavailable('The list of admin keys', cause);

interface KeyHolder {
  id: string;
  grant: Grant;
}

/**
 * Tells whose an admin key is: the main one, one from the config, or one that the catalog keeps.
 * Only hashes are compared, so the time that it takes says nothing of a key.
 */
export class AdminKeys {
  private readonly byHash = new Map<string, KeyHolder>();
  private readonly stored?: StoredKeys;

  /** A gateway over a supergraph has no catalog, and need have no main key. */
  constructor(
    adminKey: string | undefined,
    catalog: Subgraph | undefined,
    private readonly platform: Pick<Platform, 'config' | 'state' | 'clock' | 'env'>,
  ) {
    this.stored = catalog && new StoredKeys(catalog, platform.clock);
    if (adminKey) this.byHash.set(hashOfKey(adminKey), { id: 'main', grant: FULL_GRANT });
    const keys = [adminKey];
    for (const settings of platform.config.adminKeys) {
      const key = readConfiguredKey(settings.key, platform.env, keys);
      keys.push(key);
      this.byHash.set(hashOfKey(key), { id: idOfConfiguredKey(settings.name), grant: grantSchema.parse(settings) });
    }
  }

  async start(): Promise<void> {
    await this.platform.state.subscribe(KEY_CHANGES, (id) => this.stored?.drop(id));
  }

  /** Nothing for a wrong key. Throws `Unavailable` where only the catalog could tell, and does not. */
  async identify(key: string): Promise<KeyHolder | undefined> {
    const hash = hashOfKey(key);
    const id = idOfKey(key);
    const configured = this.byHash.get(hash);
    if (configured || id === undefined) return configured;
    const stored = await this.stored?.find(id);
    return stored?.hash === hash ? { id, grant: stored.grant } : undefined;
  }
}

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
