import { createHmac } from 'node:crypto';
import { isSameSecret } from '../../../platform/crypto.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Position } from '../engine/SearchEngine.ts';
import type { TermReading } from '../terms/TermReading.ts';
import { InvalidCursor } from './failures.ts';
import type { SortBasis } from './Partitions.ts';
import type { Anchor } from './Search.ts';

/** 132 bits. */
const SIGNATURE_LENGTH = 22;

/** For what a client is given to send back, such as a cursor. It is fit for a URL. */
export function signatureOf(text: string, key: string | Uint8Array): string {
  return createHmac('sha256', key).update(text).digest('base64url').slice(0, SIGNATURE_LENGTH);
}

const FORMAT = 1;

export interface Cursor {
  position: Position;
  /** The moment of availability. */
  at: number;
  /** Without one, the cursor goes on in today's catalog. */
  anchor?: Anchor;
  /** The anchor's. It outlasts the anchor, since the position's score means nothing by other weights. */
  reading?: TermReading;
  /** Where a page ended inside a product: the number of the last variant on it. */
  variant?: number;
}

type Payload = [
  format: number,
  searchHash: string,
  at: number,
  position: Position,
  anchor: [snapshot: string, generation: string, takenAt: number, basis?: SortBasis | null, askedAt?: number] | null,
  variant: number | null,
  reading?: TermReading,
];

/** A cursor holds all that the next page needs, so the server holds nothing. It is signed, so that can be believed. */
export class Cursors {
  constructor(private readonly secret: string) {}

  write(searchHash: string, { at, position, anchor, variant, reading = anchor?.reading }: Cursor): string {
    const held: Payload[4] = anchor ? [anchor.snapshot, anchor.generation, anchor.takenAt] : null;
    if (anchor?.askedAt !== undefined) held?.push(anchor.basis ?? null, anchor.askedAt);
    else if (anchor?.basis) held?.push(anchor.basis);
    const payload: Payload = [FORMAT, searchHash, at, position, held, variant ?? null];
    if (reading) payload.push(reading);
    const body = Buffer.from(JSON.stringify(payload)).toString('base64url');
    return body + this.sign(body);
  }

  /** Throws `InvalidCursor`. */
  read(searchHash: string, text: string): Cursor {
    const body = text.slice(0, -SIGNATURE_LENGTH);
    if (!isSameSecret(text.slice(body.length), this.sign(body))) {
      throw new InvalidCursor('This is not a cursor that this server gave out, or it was altered.');
    }
    const [format, hash, at, position, held, variant, reading] = parseStored<Payload>(
      Buffer.from(body, 'base64url').toString(),
    );
    if (format !== FORMAT) throw new InvalidCursor('This cursor is from a newer version of the server.');
    if (hash !== searchHash)
      throw new InvalidCursor(
        'This cursor belongs to another search. Send it with the input, channel and language of its first page.',
      );
    const anchor = held ? { ...anchorOf(held), reading } : undefined;
    return { at, position, anchor, reading, variant: variant ?? undefined };
  }

  private sign(body: string): string {
    return signatureOf(`cursor ${body}`, this.secret);
  }
}

function anchorOf([snapshot, generation, takenAt, basis, askedAt]: NonNullable<Payload[4]>): Anchor {
  return { snapshot, generation, takenAt, basis: basis ?? undefined, askedAt };
}
