import type { FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';
import { createHash, timingSafeEqual } from 'node:crypto';

const sha256 = (text: string) => createHash('sha256').update(text).digest();

/** Hashes are compared, so that the time it takes tells neither the key nor its length. */
export function isOperator({ headers }: FastifyRequest, adminKey: string): boolean {
  const given = headers['x-admin-api-key'];
  return typeof given === 'string' && timingSafeEqual(sha256(given), sha256(adminKey));
}

/** The address, or for IPv6 its /64: one subscriber has all of that. */
export function clientOf({ ip }: Pick<FastifyRequest, 'ip'>): string {
  if (!ipaddr.isValid(ip)) return 'unknown';
  const address = ipaddr.process(ip);
  return address instanceof ipaddr.IPv6
    ? address.parts
        .slice(0, 4)
        .map((part) => part.toString(16))
        .join(':')
    : address.toString();
}
