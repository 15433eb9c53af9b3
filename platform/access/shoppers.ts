import { randomBytes } from 'node:crypto';
import { OWN_ISSUER } from '../config/gatewayConfig.ts';
import { digest } from '../crypto.ts';
import { Unavailable } from '../errors.ts';
import type { Caller } from '../subgraph/Subgraph.ts';

/** Verification publishes a session's id here when it ends early. */
export const SESSION_ENDED = 'verification.sessionEnded';

export const newSessionToken = (): string => `sws_${randomBytes(32).toString('base64url')}`;

export const isSessionToken = (token: string): boolean => /^sws_[\w-]{43}$/.test(token);

/** Only this is stored and passed on, so neither the state nor a backup holds a token. */
export const sessionIdOf = (token: string): string => digest(token, 40);

/** The scope of every shopper but a guest. */
export const CUSTOMER_SCOPE = 'customer';

/** `Caller.shopper.id`. No issuer holds a #, so two issuers cannot give the same one. */
export const shopperId = (issuer: string, subject: string): string => `${issuer}#${subject}`;

const GUEST = shopperId(OWN_ISSUER, 'guest:');
const WALLET = shopperId(OWN_ISSUER, 'wallet:');

export const guestId = (name: string): string => GUEST + name;
export const isGuest = (id: string): boolean => id.startsWith(GUEST);

/** One address is one customer, whatever its letter case. */
export const walletId = (address: string): string => WALLET + address.toLowerCase();
export const addressOf = (id: string): string | undefined =>
  id.startsWith(WALLET) ? id.slice(WALLET.length) : undefined;

/**
 * Nothing where there is no session. Throws `Unavailable` where the gateway could not check the token: told that it has
 * no session, a client would throw a good one away.
 */
export function shopperOf({ shopper, unconfirmed }: Caller): Caller['shopper'] {
  if (unconfirmed) throw new Unavailable('The list of sessions', undefined);
  return shopper;
}
