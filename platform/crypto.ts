import { hash, hkdfSync, timingSafeEqual } from 'node:crypto';

/** A short fingerprint in hexadecimal digits. */
export function digest(text: string, length: number): string {
  return hash('sha256', text).slice(0, length);
}

/** 256 bits for one purpose, so that what is signed or sealed for it is worthless for any other. */
export function deriveKey(secret: string, purpose: string): Uint8Array {
  return new Uint8Array(hkdfSync('sha256', secret, 'storeweave', purpose, 32));
}

const bytesOf = (text: string) => hash('sha256', text, 'buffer');

/** Its time tells neither where the two differ nor how long the right one is. */
export const isSameSecret = (given: string, right: string): boolean => timingSafeEqual(bytesOf(given), bytesOf(right));
