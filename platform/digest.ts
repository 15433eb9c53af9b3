import { createHash } from 'node:crypto';

/** A short fingerprint in hexadecimal digits. */
export function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}
