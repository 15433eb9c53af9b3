import { setImmediate as nextTurn } from 'node:timers/promises';
import { batches } from '../../../platform/async/batches.ts';
import { coalesce } from '../../../platform/async/caching.ts';
import { CodedError } from '../../../platform/errors.ts';
import type { Platform } from '../../../platform/Platform.ts';
import { SECOND, slotOf } from '../../../platform/time.ts';
import type { Availability } from '../generated/schema.ts';
import type { Lookups } from '../Lookups.ts';
import type { Announcement, ChangeNotifier } from './ChangeNotifier.ts';

export interface Change {
  productId: string;
  /** Null where there is no such product. */
  availability: Availability | null;
}

const DONE = { done: true, value: undefined } as const;

const FOLLOWED = ['inStock', 'merchantOpen', 'withinHours', 'slotFree'] as const;

const areSame = (a: Availability | null, b: Availability | null) => FOLLOWED.every((name) => a?.[name] === b?.[name]);

/** One subscriber's changes. At most one for each product waits, the latest, so a slow reader costs no more memory. */
export class ChangeFeed implements AsyncIterableIterator<Change> {
  /** As the reader last heard of it, or as it was at the start. */
  private readonly known = new Map<string, Availability | null>();
  private readonly waiting = new Map<string, Availability | null>();
  private wake?: () => void;
  private ended = false;
  private failure?: Error;

  constructor(private readonly onEnd: () => void) {}

  /** The first state of a product is no change, and neither is one that undoes what still waits. */
  observe(productId: string, availability: Availability | null): void {
    const known = this.known.get(productId);
    if (known === undefined) this.known.set(productId, availability);
    else if (areSame(known, availability)) this.waiting.delete(productId);
    else {
      this.waiting.set(productId, availability);
      this.wake?.();
    }
  }

  async next(): Promise<IteratorResult<Change, undefined>> {
    while (!this.ended) {
      for (const [productId, availability] of this.waiting) {
        this.waiting.delete(productId);
        this.known.set(productId, availability);
        return { value: { productId, availability } };
      }
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.failure) throw this.failure;
    return DONE;
  }

  end(failure?: Error): void {
    if (this.ended) return;
    this.failure = failure;
    this.ended = true;
    this.wake?.();
    this.onEnd();
  }

  return(): Promise<typeof DONE> {
    this.end();
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

/** Over all subscriptions of a process. */
const MAX_WATCHED = 250_000;
const MAX_WATCHED_BY_CLIENT = 50_000;
/** How long a lost announcement goes unnoticed. */
const RECHECK_MS = 15 * SECOND;
const TICK_MS = 250;
const BATCH = 500;

interface Watched {
  feeds: Set<ChangeFeed>;
  /** Undefined until it has been read, and null where there is no such product. */
  merchantId?: string | null;
}

/**
 * Follows the products that this process's subscribers ask about. It reads a product's records again when it or its
 * merchant is announced, when a slot begins, and every so often, once however many subscribers it has.
 */
export class ProductWatcher {
  private readonly products = new Map<string, Watched>();
  /** Each client's feeds are in the order in which they began. */
  private readonly clients = new Map<string, { feeds: Set<ChangeFeed>; size: number }>();
  private readonly stale = new Set<string>();
  /** One at a time, so that an older read never overtakes a newer one. */
  private readonly refresh = coalesce(() => this.readStale());
  private size = 0;
  private checkedAt = 0;
  private listening?: Promise<void>;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly notifier: Pick<ChangeNotifier, 'listen'>,
    private readonly newLookups: () => Lookups,
    private readonly platform: Pick<Platform, 'clock' | 'logger'>,
  ) {}

  /** Resolves once it knows how the products stand. The feed gives every change from there. */
  async watch(ids: ReadonlySet<string>, client: string): Promise<ChangeFeed> {
    await (this.listening ??= this.notifier.listen((heard) => this.recheck(this.affectedBy(heard))));
    this.makeRoom(ids.size, client);
    const feed: ChangeFeed = new ChangeFeed(() => this.remove(feed, ids, client));
    this.add(feed, ids, client);
    await this.refresh().catch((error: unknown) => {
      feed.end();
      throw error;
    });
    return feed;
  }

  async close(): Promise<void> {
    for (const { feeds } of this.clients.values()) for (const feed of feeds) feed.end();
    await this.refresh();
  }

  /** In a full process, the client that follows the most loses its oldest subscriptions, unless that is the newcomer. */
  private makeRoom(count: number, client: string): void {
    const tooMany = (message: string) => new CodedError('TOO_MANY_SUBSCRIPTIONS', message);
    const wanted = (this.clients.get(client)?.size ?? 0) + count;
    if (wanted > MAX_WATCHED_BY_CLIENT)
      throw tooMany(`One client can follow ${MAX_WATCHED_BY_CLIENT} products at most.`);
    while (this.size + count > MAX_WATCHED) {
      const largest = [...this.clients.values()].reduce((most, one) => (one.size > most.size ? one : most));
      const full = tooMany('This server follows as many products as it can. Try again later.');
      if (largest.size <= wanted) throw full;
      const [oldest] = largest.feeds;
      oldest?.end(full);
    }
  }

  private add(feed: ChangeFeed, ids: ReadonlySet<string>, client: string): void {
    if (this.clients.size === 0) {
      this.checkedAt = this.platform.clock();
      this.timer = setInterval(() => this.tick(), TICK_MS).unref();
    }
    const own = this.clients.get(client) ?? { feeds: new Set(), size: 0 };
    this.clients.set(client, { feeds: own.feeds.add(feed), size: own.size + ids.size });
    this.size += ids.size;
    for (const id of ids) {
      const watched = this.products.get(id) ?? { feeds: new Set() };
      watched.feeds.add(feed);
      this.products.set(id, watched);
      this.stale.add(id);
    }
  }

  private remove(feed: ChangeFeed, ids: ReadonlySet<string>, client: string): void {
    const own = this.clients.get(client);
    if (own?.feeds.delete(feed)) own.size -= ids.size;
    if (own?.feeds.size === 0) this.clients.delete(client);
    if (this.clients.size === 0) clearInterval(this.timer);
    this.size -= ids.size;
    for (const id of ids) {
      const feeds = this.products.get(id)?.feeds;
      feeds?.delete(feed);
      if (feeds?.size === 0) this.products.delete(id);
    }
  }

  private affectedBy({ kind, ids }: Announcement): string[] {
    if (kind === 'products') return ids.filter((id) => this.products.has(id));
    // One that has not been read yet may be anyone's.
    const merchants = new Set<string | null | undefined>([undefined, ...ids]);
    const affected: string[] = [];
    for (const [id, { merchantId }] of this.products) if (merchants.has(merchantId)) affected.push(id);
    return affected;
  }

  private tick(): void {
    const now = this.platform.clock();
    if (slotOf(now) === slotOf(this.checkedAt) && Math.abs(now - this.checkedAt) < RECHECK_MS) return;
    this.checkedAt = now;
    this.recheck([...this.products.keys()]);
  }

  /** What cannot be read now is read at the next recheck. */
  private recheck(ids: readonly string[]): void {
    if (ids.length === 0) return;
    for (const id of ids) this.stale.add(id);
    this.refresh().catch((err: unknown) => this.platform.logger.warn({ err }, 'could not look for changes'));
  }

  private async readStale(): Promise<void> {
    const ids = [...this.stale].filter((id) => this.products.has(id));
    this.stale.clear();
    for (const batch of batches(ids, BATCH)) {
      // The embedded state never leaves the microtask queue, so the write that was announced would wait for this.
      await nextTurn();
      const [lookups, now] = [this.newLookups(), this.platform.clock()];
      await Promise.all(batch.map((id) => this.read(id, lookups, now)));
    }
  }

  private async read(id: string, lookups: Lookups, now: number): Promise<void> {
    const watched = this.products.get(id);
    if (!watched) return;
    // A feed that joins during the read waits for one of its own.
    const feeds = [...watched.feeds];
    watched.merchantId = (await lookups.product(id))?.merchantId ?? null;
    const availability = await lookups.availability(id, slotOf(now), { quantity: 1, now });
    for (const feed of feeds) feed.observe(id, availability);
  }
}
