import { randomBytes } from 'node:crypto';
import { CHUNK_BITS, CHUNK_BYTES } from './Bitmap.ts';

/** The bits to turn on, and then off, in one byte of a chunk. */
export interface ByteEdit {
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
