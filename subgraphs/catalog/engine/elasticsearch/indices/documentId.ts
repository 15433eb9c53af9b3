import { createHash } from 'node:crypto';

const MAX_ID_BYTES = 512;

/** The `_id` for a name of any length. Short ones stay readable, and the first character keeps the two kinds apart. */
export function documentId(name: string): string {
  return Buffer.byteLength(name) < MAX_ID_BYTES ? `=${name}` : `~${createHash('sha256').update(name).digest('hex')}`;
}
