import { LRUCache } from 'lru-cache';
import { coalesce } from '../../../platform/async/caching.ts';
import { type LocalTime, momentIn } from '../../../platform/localTime.ts';
import type { BitmapDelta } from '../../../platform/state/Bitmap.ts';
import { slotOf } from '../../../platform/time.ts';
import { type Openings, openingsOf } from '../hours/openings.ts';
import { weekOf } from '../hours/Schedule.ts';
import type { WeekCache } from '../hours/WeekCache.ts';
import type { Head } from '../records/head.ts';
import { type Chunks, deltaOf, type DigestedChunks, hasBit, sizeOf, withDigests } from './chunks.ts';
import type { BitmapBuilder, MerchantCache, SlotBitmaps, StoredBitmaps } from './SlotBitmaps.ts';

const CACHED_SLOTS = 256;

interface View extends SlotBitmaps {
  epoch: string;
  chunks: DigestedChunks;
}

interface Entry {
  view?: View;
  refresh: () => Promise<View>;
}

/** The closed merchants of any slot, never older than the revision that a request has read. */
export class HoursFlags {
  private readonly entries = new LRUCache<number, Entry>({ max: CACHED_SLOTS });

  constructor(
    private readonly builder: BitmapBuilder,
    private readonly stored: StoredBitmaps,
    /** Called with a slot that had to be built from nothing. */
    private readonly onMissing: (slot: number) => void,
  ) {}

  /** Asks the state nothing while no merchant's hours have changed. The epoch is the one that the bitmap is of. */
  async read(slot: number, head: Head, known?: string | null): Promise<{ epoch: string; delta: BitmapDelta }> {
    const { epoch, chunks } = await this.view(slot, head);
    return { epoch, delta: deltaOf(chunks, known) };
  }

  async closedIn(slot: number, head: Head): Promise<Chunks> {
    return (await this.view(slot, head)).closed.get(slot) ?? [];
  }

  private view(slot: number, head: Head): View | Promise<View> {
    const entry = this.entries.get(slot) ?? this.open(slot);
    return entry.view?.revision.token === head.revision.token ? entry.view : entry.refresh();
  }

  private open(slot: number): Entry {
    const entry: Entry = { refresh: coalesce(async () => (entry.view = await this.derive(slot, entry.view))) };
    this.entries.set(slot, entry);
    return entry;
  }

  /** Starts from the nearest thing there is: this process's last bitmap, else the stored one, else the records. */
  private async derive(slot: number, last: View | undefined): Promise<View> {
    const patch = (old: SlotBitmaps | undefined) => old && this.builder.patch(old);
    let found = (await patch(last)) ?? (await patch(await this.stored.read(slot)));
    if (!found) {
      found = await this.builder.build([slot]);
      this.onMissing(slot);
    }
    const { head, closed } = found;
    return { epoch: head.epoch, revision: head.revision, closed, chunks: withDigests(closed.get(slot) ?? []) };
  }
}

const CACHED_RANGES = 4;

/** All merchants' schedules and closures for some slots, as of a head or later. */
export interface Timetable {
  /** Merchants with this number or a higher one are always open. */
  size: number;
  isOpen(merchant: number, slot: number): boolean;
}

interface Loaded {
  /** By number: the merchant's index in `openings`, or -1 for one that is always open. */
  indices: Int32Array;
  openings: Openings;
  /** By that index. */
  timeZones: (string | undefined)[];
}

/** One slot is read from its bitmap. A range is read from the merchants, since a week has 672 bitmaps to keep up to date. */
export class Timetables {
  private readonly loaded = new LRUCache<string, Promise<Loaded>>({ max: CACHED_RANGES });

  constructor(
    private readonly hoursFlags: HoursFlags,
    private readonly merchantCache: MerchantCache,
    private readonly weeks: WeekCache,
  ) {}

  /** With `local`, a merchant counts as open only in the slot at which its clock shows that. */
  async read(head: Head, first: number, last: number, local?: LocalTime): Promise<Timetable> {
    if (first === last && !local) {
      const closed = await this.hoursFlags.closedIn(first, head);
      return { size: sizeOf(closed), isOpen: (merchant) => !hasBit(closed, merchant) };
    }
    const { indices, openings, timeZones } = await this.loadOnce(head, first, last);
    const bySlot = Array.from({ length: last - first + 1 }, (_, index) => openings(first + index));
    const localSlots =
      local && new Map([...new Set(timeZones).add(undefined)].map((zone) => [zone, slotOf(momentIn(local, zone))]));
    return {
      size: indices.length,
      isOpen(merchant, slot) {
        const index = indices[merchant] ?? -1;
        if (localSlots && slot !== localSlots.get(timeZones[index])) return false;
        return index < 0 || bySlot[slot - first]?.(index) === true;
      },
    };
  }

  private loadOnce(head: Head, first: number, last: number): Promise<Loaded> {
    const key = `${head.revision.token} ${weekOf(first)} ${weekOf(last)}`;
    const loading =
      this.loaded.get(key) ??
      this.load(first, last).catch((error: unknown) => {
        this.loaded.delete(key);
        throw error;
      });
    this.loaded.set(key, loading);
    return loading;
  }

  private async load(first: number, last: number): Promise<Loaded> {
    const { merchants } = await this.merchantCache.read();
    const indices = new Int32Array(merchants.reduce((size, { number }) => Math.max(size, number + 1), 0)).fill(-1);
    merchants.forEach(({ number }, index) => (indices[number] = index));
    const timeZones = merchants.map(({ schedule }) => schedule?.timeZone);
    return { indices, timeZones, openings: await openingsOf(this.weeks, merchants, [first, last]) };
  }
}
