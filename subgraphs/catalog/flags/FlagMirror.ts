import { LRUCache } from 'lru-cache';
import { CodedError } from '../../../platform/errors.ts';
import { Bitmap } from '../../../platform/state/Bitmap.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import { slotOf } from '../../../platform/time.ts';
import type { Flags } from '../engine/SearchEngine.ts';
import { type DeltaFragment, ReadFlagsDocument } from '../generated/availability.ts';
import { agrees, EpochMismatch, type Numbering } from './Numbering.ts';

const MIRRORED_SLOTS = 200;

export class AvailabilityUnknown extends CodedError {
  constructor(cause: unknown) {
    const reason = cause instanceof EpochMismatch ? cause.message : 'Availability cannot be reached.';
    super('AVAILABILITY_UNKNOWN_ERROR', `${reason} The same search with availableOnly: false still works.`, { cause });
  }
}

/** This instance's copy of the flags. Every read asks what has changed, so it is never stale. */
export class FlagMirror {
  private readonly closedMerchants = new LRUCache<number, Bitmap>({ max: MIRRORED_SLOTS });
  private stock = { soldOutProducts: Bitmap.EMPTY, soldOutVariants: Bitmap.EMPTY };

  constructor(
    private readonly availability: Subgraph,
    private readonly numbering: Numbering,
  ) {}

  /** Throws `AvailabilityUnknown`. */
  async read(at: number, requestId: string): Promise<{ flags: Flags; generation: string }> {
    const cached = await this.numbering.expected.get();
    // A copy, since a write may raise the count while the flags are on their way.
    const expected = cached && { ...cached };
    try {
      const { flags, numbering } = await this.fetch(at, requestId);
      if (expected && agrees(expected, numbering)) return { flags, generation: expected.generation };
      const verified = { ...(await this.numbering.verify()) };
      const again = await this.fetch(at, requestId);
      if (!agrees(verified, again.numbering)) throw new EpochMismatch();
      return { flags: again.flags, generation: verified.generation };
    } catch (error) {
      throw new AvailabilityUnknown(error);
    }
  }

  private async fetch(at: number, requestId: string) {
    const held = { ...this.stock, closedMerchants: this.closedMerchants.get(slotOf(at)) ?? Bitmap.EMPTY };
    const known = {
      closedMerchants: held.closedMerchants.version,
      soldOutProducts: held.soldOutProducts.version,
      soldOutVariants: held.soldOutVariants.version,
    };
    const variables = { at: new Date(at).toISOString(), known };
    const { flags: changes } = await askPeer(this.availability, ReadFlagsDocument, variables, requestId);
    const closedMerchants = apply(held.closedMerchants, changes.closedMerchants);
    this.closedMerchants.set(slotOf(at), closedMerchants);
    this.stock = {
      soldOutProducts: apply(held.soldOutProducts, changes.soldOutProducts),
      soldOutVariants: apply(held.soldOutVariants, changes.soldOutVariants),
    };
    return { flags: { closedMerchants, ...this.stock }, numbering: changes.numbering };
  }
}

function apply(bitmap: Bitmap, { version, whole, chunks }: DeltaFragment): Bitmap {
  const decoded = chunks.map(({ index, base64 }) => ({ index, bytes: Buffer.from(base64, 'base64') }));
  return bitmap.apply({ version, whole, chunks: decoded });
}
