import { randomBytes } from 'node:crypto';

const CHUNK_SHIFT = 15;
export const CHUNK_BITS = 1 << CHUNK_SHIFT;
export const CHUNK_BYTES = CHUNK_BITS >> 3;
const COMPARED_BITS = 8192;

/** The numbers from one to the other, both included. It is empty where `min` is above `max`. */
export interface Span {
  min: number;
  max: number;
}

/** What a reader needs to get from the version that it holds to the current one. */
export interface BitmapDelta {
  /** Opaque. It never names two different contents, even after the bitmap was removed and made again. */
  version: string;
  /** True where the chunks replace all that the reader holds. */
  whole: boolean;
  /** A chunk may be shorter than CHUNK_BYTES, or left out of a whole bitmap: the rest is zeros. */
  chunks: { index: number; bytes: Uint8Array }[];
}

/**
 * An immutable set of small numbers. Number 0 is the highest bit of the first byte, as in Redis.
 * Versions share the chunks that did not change, so a request keeps a steady view for free.
 */
export class Bitmap {
  static readonly EMPTY = new Bitmap([]);
  private joined?: Uint8Array;

  private constructor(
    readonly chunks: readonly (Uint8Array | undefined)[],
    readonly version?: string,
  ) {}

  static of(numbers: Iterable<number>): Bitmap {
    const chunks: (Uint8Array | undefined)[] = [];
    for (const number of numbers) {
      const chunk = (chunks[Math.floor(number / CHUNK_BITS)] ??= new Uint8Array(CHUNK_BYTES));
      const byte = (number >>> 3) % CHUNK_BYTES;
      chunk[byte] = (chunk[byte] ?? 0) | (0x80 >>> (number & 7));
    }
    return new Bitmap(chunks);
  }

  /** It may say false of one whose numbers have all been removed. */
  get isEmpty(): boolean {
    return this.chunks.every((chunk) => !chunk?.length);
  }

  has(number: number): boolean {
    // A count calls this for every product, and both a division and a read past an array's end are slow.
    const index = number >>> CHUNK_SHIFT;
    const chunk = index < this.chunks.length ? this.chunks[index] : undefined;
    const at = (number >>> 3) & (CHUNK_BYTES - 1);
    return chunk !== undefined && at < chunk.length && ((chunk[at] ?? 0) & (0x80 >>> (number & 7))) !== 0;
  }

  /** False only where the two agree on every number of the span. It reads little, and so may say true of a wide span. */
  mayDiffer(other: Bitmap, { min, max }: Span): boolean {
    if (other === this) return false;
    for (let index = min >>> CHUNK_SHIFT; min <= max && index <= max >>> CHUNK_SHIFT; index++) {
      const [own, theirs] = [this.chunks[index], other.chunks[index]];
      if (own === theirs) continue;
      if (max - min > COMPARED_BITS) return true;
      const end = Math.min((max >>> 3) - index * CHUNK_BYTES + 1, CHUNK_BYTES);
      for (let at = Math.max((min >>> 3) - index * CHUNK_BYTES, 0); at < end; at++)
        if ((own?.[at] ?? 0) !== (theirs?.[at] ?? 0)) return true;
    }
    return false;
  }

  /** All chunks in one piece. */
  get bytes(): Uint8Array {
    if (this.joined) return this.joined;
    const joined = new Uint8Array(this.chunks.length * CHUNK_BYTES);
    this.chunks.forEach((chunk, index) => chunk && joined.set(chunk, index * CHUNK_BYTES));
    return (this.joined = joined);
  }

  /** The bitmap after a delta that was asked for with this one's version. */
  apply({ version, whole, chunks }: BitmapDelta): Bitmap {
    if (version === this.version) return this;
    const next = whole ? [] : [...this.chunks];
    for (const { index, bytes } of chunks) next[index] = bytes;
    return new Bitmap(next, version);
  }

  /** The numbers in the set, ascending. */
  *[Symbol.iterator](): Generator<number> {
    for (const [index, chunk = []] of this.chunks.entries()) {
      for (let at = 0; at < chunk.length; at++) {
        const byte = chunk[at] ?? 0;
        for (let bit = 0; byte !== 0 && bit < 8; bit++) {
          if (byte & (0x80 >>> bit)) yield index * CHUNK_BITS + at * 8 + bit;
        }
      }
    }
  }
}

/** The bits to turn on, and then off, in one byte of a chunk. */
interface ByteEdit {
  at: number;
  on: number;
  off: number;
}

/** Random rather than counted: a counter would repeat itself once a crash or a restore took back its last steps. */
export const newBitmapVersion = (): string => randomBytes(9).toString('base64url');

/** A `setBits` write as the bytes that it touches, ascending, by chunk. */
export function editsByChunk(on: readonly number[], off: readonly number[]): Map<number, ByteEdit[]> {
  const chunks = new Map<number, Map<number, ByteEdit>>();
  const add = (number: number, side: 'on' | 'off') => {
    if (number >>> 0 !== number) throw new RangeError(`A bitmap holds whole numbers below 2^32, not ${number}.`);
    const index = Math.floor(number / CHUNK_BITS);
    const at = (number >>> 3) % CHUNK_BYTES;
    const edits = chunks.get(index) ?? new Map<number, ByteEdit>();
    const edit = edits.get(at) ?? { at, on: 0, off: 0 };
    edit[side] |= 0x80 >>> (number & 7);
    chunks.set(index, edits.set(at, edit));
  };
  for (const number of on) add(number, 'on');
  for (const number of off) add(number, 'off');
  return new Map([...chunks].map(([index, edits]) => [index, [...edits.values()].sort((a, b) => a.at - b.at)]));
}

/** A chunk as it is stored: without its trailing zeros, so that equal content is equal bytes. */
export function trimChunk(chunk: Uint8Array): Buffer {
  if (chunk.length > CHUNK_BYTES) throw new RangeError(`A chunk has at most ${CHUNK_BYTES} bytes.`);
  let end = chunk.length;
  while (end > 0 && chunk[end - 1] === 0) end--;
  return Buffer.from(chunk.subarray(0, end));
}

/**
 * A bitmap keeps a log such as `<v1>3,7,<v2>0,<v3>`: the chunks that changed on the way to each version. Only its tail
 * is kept, with room for about one entry for each chunk, since a reader further behind needs most of them anyway.
 */
export const LOG_BYTES = { base: 1500, perChunk: 20 };
