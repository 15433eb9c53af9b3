import { LRUCache } from 'lru-cache';
import { batches } from '../../../platform/async/batches.ts';
import { CodedError } from '../../../platform/errors.ts';
import type { LocalTime } from '../../../platform/localTime.ts';
import { Bitmap, CHUNK_BYTES } from '../../../platform/state/Bitmap.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import { MAX_BATCH } from '../../../platform/subgraph/writeBatch.ts';
import { slotOf } from '../../../platform/time.ts';
import type { Flags } from '../engine/SearchEngine.ts';
import { type DeltaFragment, ReadFlagsDocument, RecheckSlotsDocument } from '../generated/availability.ts';
import { agrees, EpochMismatch, type Numbering } from './Numbering.ts';

/** The numbers of both bitmaps. `last` is given back where it was made of the same two. */
function unite(one: Bitmap, other: Bitmap, last?: Bitmap): Bitmap {
  if (other.isEmpty) return one;
  const version = `${one.version}+${other.version}`;
  if (last?.version === version) return last;
  const chunks = Array.from({ length: Math.max(one.chunks.length, other.chunks.length) }, (_, index) => {
    const own = one.chunks[index];
    const added = other.chunks[index];
    if (!own?.length || !added?.length) return { index, bytes: (own?.length ? own : added) ?? new Uint8Array() };
    return { index, bytes: new Uint8Array(CHUNK_BYTES).map((_, at) => (own[at] ?? 0) | (added[at] ?? 0)) };
  });
  return Bitmap.EMPTY.apply({ version, whole: true, chunks });
}

const MIRRORED_SLOTS = 200;
const NOTHING_CLOSED: Closed = { merchants: Bitmap.EMPTY, products: Bitmap.EMPTY };

export class AvailabilityUnknown extends CodedError {
  constructor(cause: unknown) {
    const reason = cause instanceof EpochMismatch ? cause.message : 'Availability cannot be reached.';
    super('AVAILABILITY_UNKNOWN_ERROR', `${reason} The same search with availableOnly: false still works.`, { cause });
  }
}

/** What a search wants to be free. */
export interface SlotQuery {
  at: number;
  /** Exclusive, and `MAX_RANGE` after `at` at most. With it, one free slot from `at` up to here is enough. */
  until?: number;
  /** With it, only the slot of the range at which a merchant's clock shows this counts for that merchant. */
  local?: LocalTime;
  /** The party's size, from 1 to `MAX_PLACES`. */
  quantity?: number;
  /**
   * What lead times count from: the clock at a walk's first page, so that they stand still while it lasts. Left out
   * where the shopper named no time, which means "as soon as possible" and is held to no lead time.
   */
  askedAt?: number;
}

export interface FlagReading {
  /** `closedMerchants` are those with no free slot. `soldOutProducts` include those that are outside their own hours. */
  flags: Flags;
  generation: string;
  /** Whether `recheck` can have any effect. */
  rechecks: boolean;
}

interface Closed {
  merchants: Bitmap;
  products: Bitmap;
  /** Kept, since the engines cache by a bitmap's identity. */
  offSale?: Bitmap;
}

/** This instance's copy of the flags. Every read asks what has changed, so it is never stale. */
export class FlagMirror {
  private readonly closed = new LRUCache<string, Closed>({ max: MIRRORED_SLOTS });
  private stock = { soldOutProducts: Bitmap.EMPTY, soldOutVariants: Bitmap.EMPTY };

  constructor(
    private readonly availability: Subgraph,
    private readonly numbering: Numbering,
  ) {}

  /** A bitmap that has not changed is the same object as in the last reading. Throws `AvailabilityUnknown`. */
  async read(query: SlotQuery, requestId: string): Promise<FlagReading> {
    const cached = await this.numbering.expected.get();
    // A copy, since a write may raise the count while the flags are on their way.
    const expected = cached && { ...cached };
    try {
      const { numbering, ...first } = await this.fetch(query, requestId);
      if (expected && agrees(expected, numbering)) return { generation: expected.generation, ...first };
      const verified = { ...(await this.numbering.verify()) };
      const { numbering: actual, ...again } = await this.fetch(query, requestId);
      if (!agrees(verified, actual)) throw new EpochMismatch();
      return { ...again, generation: verified.generation };
    } catch (error) {
      throw new AvailabilityUnknown(error);
    }
  }

  /** Has these merchants' providers asked again, and reads the flags anew. Throws `AvailabilityUnknown`. */
  async recheck(query: SlotQuery, merchantIds: readonly string[], requestId: string): Promise<FlagReading> {
    try {
      for (const batch of batches([...new Set(merchantIds)], MAX_BATCH)) {
        await askPeer(this.availability, RecheckSlotsDocument, { ...timesOf(query), merchantIds: batch }, requestId);
      }
    } catch (error) {
      throw new AvailabilityUnknown(error);
    }
    return this.read(query, requestId);
  }

  private async fetch(query: SlotQuery, requestId: string) {
    const { at, until, local, quantity = 1, askedAt } = query;
    const key = [
      slotOf(at),
      until && slotOf(until - 1),
      local?.defaultTimeZone,
      quantity,
      askedAt === undefined,
    ].join();
    const held = this.closed.get(key) ?? NOTHING_CLOSED;
    const heldStock = this.stock;
    const known = {
      closedMerchants: held.merchants.version,
      closedProducts: held.products.version,
      soldOutProducts: heldStock.soldOutProducts.version,
      soldOutVariants: heldStock.soldOutVariants.version,
    };
    const variables = { local, quantity, askedAt: isoOf(askedAt), known, ...timesOf(query) };
    const { flags: changes } = await askPeer(this.availability, ReadFlagsDocument, variables, requestId);

    const stock = (this.stock = {
      soldOutProducts: apply(heldStock.soldOutProducts, changes.soldOutProducts),
      soldOutVariants: apply(heldStock.soldOutVariants, changes.soldOutVariants),
    });
    const merchants = apply(held.merchants, changes.closedMerchants);
    const products = changes.closedProducts ? apply(held.products, changes.closedProducts) : Bitmap.EMPTY;
    const offSale = unite(stock.soldOutProducts, products, held.offSale);
    this.closed.set(key, { merchants, products, offSale });
    const flags = { closedMerchants: merchants, soldOutProducts: offSale, soldOutVariants: stock.soldOutVariants };
    return { flags, numbering: changes.numbering, rechecks: changes.rechecks };
  }
}

const isoOf = (moment: number | undefined) => (moment === undefined ? undefined : new Date(moment).toISOString());
const timesOf = ({ at, until }: SlotQuery) => ({ at: new Date(at).toISOString(), until: isoOf(until) });

function apply(bitmap: Bitmap, { version, whole, chunks }: DeltaFragment): Bitmap {
  const decoded = chunks.map(({ index, base64 }) => ({ index, bytes: Buffer.from(base64, 'base64') }));
  return bitmap.apply({ version, whole, chunks: decoded });
}
