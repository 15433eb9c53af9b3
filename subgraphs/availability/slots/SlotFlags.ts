import { LRUCache } from 'lru-cache';
import type { BitmapDelta } from '../../../platform/state/Bitmap.ts';
import { digest } from '../records/digest.ts';
import type { Head } from '../records/head.ts';
import { coalesce } from './coalesce.ts';
import type { SlotBuilder, Slots } from './SlotBuilder.ts';
import type { StoredSlots } from './StoredSlots.ts';

const CACHED_SLOTS = 256;
const VERSION_PREFIX = 'chunks';

interface View extends Slots {
  epoch: string;
  /** Without trailing zeros, so that the same bits have the same digest wherever they came from. */
  chunks: { bytes: Uint8Array; digest: string }[];
}

interface Entry {
  view?: View;
  refresh: () => Promise<View>;
}

/** The closed merchants of any slot, never older than the revision that a request has read. */
export class SlotFlags {
  private readonly entries = new LRUCache<number, Entry>({ max: CACHED_SLOTS });

  constructor(
    private readonly builder: SlotBuilder,
    private readonly stored: StoredSlots,
    /** Told of a slot that had to be built from nothing. */
    private readonly onMissing: (slot: number) => void,
  ) {}

  /** Asks the state nothing while no merchant's hours have changed. The epoch is the one that the bitmap is of. */
  async read(slot: number, head: Head, known?: string | null): Promise<{ epoch: string; delta: BitmapDelta }> {
    const entry = this.entries.get(slot) ?? this.open(slot);
    const view = entry.view?.revision.token === head.revision.token ? entry.view : await entry.refresh();
    return { epoch: view.epoch, delta: deltaOf(view, known ?? '') };
  }

  private open(slot: number): Entry {
    const entry: Entry = { refresh: coalesce(async () => (entry.view = await this.derive(slot, entry.view))) };
    this.entries.set(slot, entry);
    return entry;
  }

  /** Starts from the nearest thing there is: this process's last bitmap, else the stored one, else the records. */
  private async derive(slot: number, last: View | undefined): Promise<View> {
    const patch = (old: Slots | undefined) => old && this.builder.patch(old);
    let found = (await patch(last)) ?? (await patch(await this.stored.read(slot)));
    if (!found) {
      found = await this.builder.build([slot]);
      this.onMissing(slot);
    }
    const { head, closed } = found;
    const chunks = Array.from(closed.get(slot) ?? [], (chunk = new Uint8Array()) => {
      const bytes = chunk.subarray(0, chunk.findLastIndex((byte) => byte !== 0) + 1);
      return { bytes, digest: bytes.length > 0 ? digest(bytes) : '' };
    });
    return { epoch: head.epoch, revision: head.revision, closed, chunks };
  }
}

/**
 * The version lists a digest of each chunk. So any instance can tell what a caller lacks, even where the bitmap that
 * it holds is another slot's, or was never stored.
 */
function deltaOf({ chunks }: View, known: string): BitmapDelta {
  const [prefix, ...held] = known.split('.');
  const whole = prefix !== VERSION_PREFIX;
  const digests = chunks.map((chunk) => chunk.digest);
  const differing = Array.from({ length: Math.max(chunks.length, held.length) }, (_, index) => index).filter(
    (index) => (digests[index] ?? '') !== (whole ? '' : (held[index] ?? '')),
  );
  return {
    version: [VERSION_PREFIX, ...digests].join('.').replace(/\.+$/, ''),
    whole,
    chunks: differing.map((index) => ({ index, bytes: chunks[index]?.bytes ?? new Uint8Array() })),
  };
}
