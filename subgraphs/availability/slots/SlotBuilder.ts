import { setImmediate as nextTurn } from 'node:timers/promises';
import { Bitmap, CHUNK_BITS, CHUNK_BYTES } from '../../../platform/state/Bitmap.ts';
import type { Space } from '../../../platform/state/State.ts';
import type { Weeks } from '../hours/Weeks.ts';
import { changesSince } from '../merchants/journal.ts';
import type { Merchant } from '../merchants/Merchant.ts';
import type { Head, Revision } from '../records/head.ts';
import { openingsOf } from './openingsOf.ts';
import { Roster } from './Roster.ts';

export type Chunks = Bitmap['chunks'];

/** The closed merchants of some slots, by slot. Each merchant's bit is as of the revision, or later. */
export interface Slots {
  revision: Revision;
  closed: ReadonlyMap<number, Chunks>;
}

/** Derives bitmaps of closed merchants from the records. */
export class SlotBuilder {
  private readonly roster;

  constructor(
    private readonly space: Space,
    private readonly weeks: Weeks,
  ) {
    this.roster = new Roster(space);
  }

  /** Brings older bitmaps up to date, at the cost of what has changed. Undefined where they are too old for that. */
  async patch(old: Slots): Promise<{ head: Head; closed: Slots['closed'] } | undefined> {
    const changes = await changesSince(this.space, old.revision);
    return changes && { head: changes.head, closed: await this.judge(changes.changed, old.closed) };
  }

  async build(slots: readonly number[]): Promise<{ head: Head; closed: Slots['closed'] }> {
    const { head, merchants } = await this.roster.read();
    const blank = new Map(slots.map((slot) => [slot, Bitmap.EMPTY.chunks]));
    return { head, closed: await this.judge(merchants, blank) };
  }

  private async judge(merchants: readonly Merchant[], old: Slots['closed']): Promise<Slots['closed']> {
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

/** Copies the chunks in which a bit changes, and shares the others. */
function withBits(old: Chunks, numbers: readonly number[], isOpen: (index: number) => boolean): Chunks {
  const chunks = [...old];
  for (let merchant = 0; merchant < numbers.length; merchant++) {
    const number = numbers[merchant] ?? 0;
    const index = Math.floor(number / CHUNK_BITS);
    const at = (number >>> 3) % CHUNK_BYTES;
    const mask = 0x80 >>> (number & 7);
    let chunk = chunks[index];
    const byte = chunk?.[at] ?? 0;
    if (((byte & mask) === 0) === isOpen(merchant)) continue;
    if (!chunk || chunk === old[index]) {
      chunk = chunks[index] = new Uint8Array(CHUNK_BYTES);
      chunk.set(old[index] ?? []);
    }
    chunk[at] = byte ^ mask;
  }
  return chunks;
}
