import { setImmediate as nextTurn } from 'node:timers/promises';
import { coalesce } from '../../../platform/async/caching.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Bitmap } from '../../../platform/state/Bitmap.ts';
import type { Write } from '../../../platform/state/State.ts';
import type { Gauge } from '../../../platform/subgraph/Subgraph.ts';
import { DAY, HOUR, SECOND, SLOT, slotOf } from '../../../platform/time.ts';
import { openingsOf } from '../hours/openings.ts';
import { type Schedule, scheduleKey } from '../hours/Schedule.ts';
import type { WeekCache } from '../hours/WeekCache.ts';
import { changesSince, type Merchant, merchants } from '../merchants/Merchant.ts';
import { type Head, readHead, type Revision } from '../records/head.ts';
import { KEYS } from '../records/keys.ts';
import { type Chunks, withBits } from './chunks.ts';

/**
 * This process's copy of the merchants that are ever closed. It is read once, when a slot first has to be built from
 * nothing, and follows the journal from then on.
 */
export class MerchantCache {
  private revision?: Revision;
  private readonly members = new Map<number, Merchant>();
  /** Merchants with the same schedule share one object, so that its weeks are looked up once. */
  private readonly schedules = new Map<string, Schedule>();

  constructor(private readonly records: Records) {}

  /** The merchants as they were at the head's revision, or later. */
  readonly read = coalesce(async () => {
    // Schedules that no one has any more go with a reload.
    const cluttered = this.schedules.size > 2 * this.members.size + 1000;
    const changes = this.revision && !cluttered ? await changesSince(this.records, this.revision) : undefined;
    if (changes) this.add(changes.changed);
    const head = changes?.head ?? (await this.reload());
    this.revision = head.revision;
    return { head, merchants: [...this.members.values()] };
  });

  private async reload(): Promise<Head> {
    this.revision = undefined;
    this.members.clear();
    this.schedules.clear();
    const head = await readHead(this.records);
    for await (const batch of this.records.scan(merchants)) this.add(batch.map(([, merchant]) => merchant));
    return head;
  }

  private add(batch: readonly Merchant[]): void {
    for (const merchant of batch) {
      if (merchant.schedule) {
        const key = scheduleKey(merchant.schedule);
        merchant.schedule = this.schedules.get(key) ?? merchant.schedule;
        this.schedules.set(key, merchant.schedule);
      }
      if (merchant.schedule || merchant.closures.length > 0) this.members.set(merchant.number, merchant);
      else this.members.delete(merchant.number);
    }
  }
}

/** The closed merchants of some slots, by slot. Each merchant's bit is as of the revision, or later. */
export interface SlotBitmaps {
  revision: Revision;
  closed: ReadonlyMap<number, Chunks>;
}

/** Derives bitmaps of closed merchants from the records. */
export class BitmapBuilder {
  constructor(
    private readonly records: Records,
    private readonly weeks: WeekCache,
    private readonly merchantCache: MerchantCache,
  ) {}

  /** Brings older bitmaps up to date, at the cost of what has changed. Undefined where they are too old for that. */
  async patch(old: SlotBitmaps): Promise<{ head: Head; closed: SlotBitmaps['closed'] } | undefined> {
    const changes = await changesSince(this.records, old.revision);
    return changes && { head: changes.head, closed: await this.evaluate(changes.changed, old.closed) };
  }

  async build(slots: readonly number[]): Promise<{ head: Head; closed: SlotBitmaps['closed'] }> {
    const { head, merchants } = await this.merchantCache.read();
    const blank = new Map(slots.map((slot) => [slot, Bitmap.EMPTY.chunks]));
    return { head, closed: await this.evaluate(merchants, blank) };
  }

  private async evaluate(merchants: readonly Merchant[], old: SlotBitmaps['closed']): Promise<SlotBitmaps['closed']> {
    if (merchants.length === 0) return old;
    const openings = await openingsOf(this.weeks, merchants, [...old.keys()]);
    const numbers = merchants.map(({ number }) => number);
    const closed = new Map<number, Chunks>();
    for (const [slot, chunks] of old) {
      if (closed.size > 0) await nextTurn();
      closed.set(slot, withBits(chunks, numbers, openings(slot)));
    }
    return closed;
  }
}

/** Slots are stored in blocks of six hours. A block is one job, one commit, and as of one revision. */
const BLOCK_SLOTS = (6 * HOUR) / SLOT;
const READY_AHEAD = 7 * DAY;
/** As long as a cursor keeps its first moment. */
const KEPT_AFTER = 6 * HOUR;

export const blockOf = (slot: number): number => Math.floor(slot / BLOCK_SLOTS);
const startOfBlock = (block: number): number => block * BLOCK_SLOTS * SLOT;

/** The bitmaps of the coming week, in the state. They may lag: each says by how much, and readers make up for it. */
export class StoredBitmaps {
  constructor(
    private readonly records: Records,
    private readonly builder: BitmapBuilder,
  ) {}

  /** The blocks to keep ready, nearest first. */
  dueBlocks(): number[] {
    const now = this.records.clock();
    // The extra hour covers the time until the job next runs.
    const [first, last] = [blockOf(slotOf(now)), blockOf(slotOf(now + READY_AHEAD + HOUR))];
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  }

  async read(slot: number): Promise<SlotBitmaps | undefined> {
    return (await this.readBlock(blockOf(slot), [slot])).stored;
  }

  /** Builds a block or brings it up to date. It writes only the bitmaps that differ. */
  async prepare(block: number): Promise<void> {
    if (!this.dueBlocks().includes(block)) return;
    const slots = Array.from({ length: BLOCK_SLOTS }, (_, index) => block * BLOCK_SLOTS + index);
    const { asOf, stored } = await this.readBlock(block, slots);
    const { head, closed } = (stored && (await this.builder.patch(stored))) ?? (await this.builder.build(slots));
    if (closed === stored?.closed) return;

    const ttlMs = Math.ceil(startOfBlock(block + 1) + KEPT_AFTER - this.records.clock());
    const writes = [...closed].flatMap(([slot, chunks]): Write[] => {
      if (stored && areSame(chunks, stored.closed.get(slot))) return [];
      const key = KEYS.closed(slot);
      return [
        { op: 'putBitmap', key, chunks },
        { op: 'expire', key, ttlMs },
      ];
    });
    const key = KEYS.closedAsOf(block);
    writes.push({ op: 'set', key, value: JSON.stringify(head.revision), ttlMs });
    // Where another job came first, its work stands: a block must never go back to an earlier revision.
    await this.records.space.commit(writes, [{ key, value: asOf }], 'volatile');
  }

  /** The revision is read first: bitmaps that are newer than it says do no harm, and older ones would. */
  private async readBlock(block: number, slots: number[]): Promise<{ asOf: string | null; stored?: SlotBitmaps }> {
    const asOf = await this.records.space.get(KEYS.closedAsOf(block));
    if (asOf === null) return { asOf };
    const deltas = await Promise.all(slots.map((slot) => this.records.space.bitmap(KEYS.closed(slot))));
    const closed = new Map<number, Chunks>();
    for (const [index, slot] of slots.entries()) {
      const delta = deltas[index];
      if (!delta) return { asOf };
      closed.set(slot, Bitmap.EMPTY.apply(delta).chunks);
    }
    return { asOf, stored: { revision: parseStored<Revision>(asOf), closed } };
  }
}

const areSame = (chunks: Chunks, old: Chunks = []) => chunks.every((chunk, index) => chunk === old[index]);

const gauge = (name: string, help: string, value: number): Gauge => ({ name, help, values: [{ labels: {}, value }] });

/** How well the jobs keep up with the stored bitmaps. Answers are right either way, but get slower as these fall behind. */
export class StoredBitmapMetrics {
  private readonly startedAt: number;

  constructor(
    private readonly records: Records,
    private readonly stored: StoredBitmaps,
  ) {
    this.startedAt = records.clock();
  }

  async notePrepared(block: number): Promise<void> {
    if (block !== this.stored.dueBlocks()[0]) return;
    const value = String(this.records.clock());
    await this.records.space.commit([{ op: 'set', key: KEYS.preparedAt, value, ttlMs: 30 * DAY }], [], 'volatile');
  }

  async gauges(): Promise<Gauge[]> {
    const { records } = this;
    const blocks = this.stored.dueBlocks();
    const preparedAt = Number((await records.space.get(KEYS.preparedAt)) ?? this.startedAt);
    const revisions = await Promise.all(blocks.map((block) => records.space.get(KEYS.closedAsOf(block))));
    const { position } = (await readHead(records)).revision;
    const now = this.records.clock();
    const firstMissing = blocks[revisions.indexOf(null)] ?? Math.max(...blocks) + 1;
    const behind = revisions.map((text) => (text === null ? 0 : position - parseStored<Revision>(text).position));
    return [
      gauge(
        'availability_flags_age_seconds',
        'Since a job last brought the stored flags of the present up to date.',
        Math.abs(now - preparedAt) / SECOND,
      ),
      gauge(
        'availability_flags_ready_seconds',
        'How far ahead the flags are stored without a gap.',
        Math.max(0, startOfBlock(firstMissing) - now) / SECOND,
      ),
      gauge(
        'availability_flags_pending_changes',
        'Changes to merchants that some stored flags lack, and that readers make up for.',
        Math.max(0, ...behind),
      ),
    ];
  }
}
