import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import { shopperId } from '../../platform/access/shoppers.ts';
import { CodedError, HttpError, messageOf, Unavailable } from '../../platform/errors.ts';
import { jose } from '../../platform/loadPackage.ts';
import type { Logger } from '../../platform/logger.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import { type Clock, DAY, isWithin, MINUTE, SECOND } from '../../platform/time.ts';

export interface Identity {
  shopper: NonNullable<Caller['shopper']>;
  /** In milliseconds since 1970. A subscription ends then. */
  expiresAt: number;
}

/** Says whose a bearer token is. */
export interface Authenticator {
  /**
   * Nothing for a token that is none of its business. For one of its own that is forged or too old it throws `badToken`,
   * and `Unavailable` where it cannot tell.
   */
  authenticate(token: string): Promise<Identity | undefined>;
}

/** RFC 6750, section 3. */
export const BAD_TOKEN_HEADERS = { 'www-authenticate': 'Bearer error="invalid_token"' };

function badToken(why: string): HttpError {
  return new HttpError(401, 'UNAUTHENTICATED', `The bearer token ${why}.`, BAD_TOKEN_HEADERS);
}

const REFRESH_AFTER = 10 * MINUTE;
/** How long the last keys hold while the issuer cannot be reached. */
const KEEP_FOR = DAY;
/** Between two fetches, so that tokens with unknown keys cannot flood the issuer. */
const PAUSE = 10 * SECOND;

/** An issuer's JWKS. jose's own cache would hold up requests to refresh it, and fail them during an outage. */
class KeySet {
  private last?: { find: JWTVerifyGetKey; at: number };
  private attempt?: { done: Promise<void>; at: number };
  private failure: unknown;

  constructor(
    private readonly url: string,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  readonly keyOf: JWTVerifyGetKey = async (header, token) => {
    if (this.last && this.clock() - this.last.at < KEEP_FOR) {
      if (!isWithin(this.last.at, REFRESH_AFTER, this.clock())) void this.refresh();
      try {
        return await this.last.find(header, token);
      } catch (error) {
        // The issuer may have a new key.
        const { errors } = await jose.get();
        if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      }
    }
    await this.refresh();
    if (this.failure !== undefined || !this.last) throw new Unavailable("The token's issuer", this.failure);
    return this.last.find(header, token);
  };

  private refresh(): Promise<void> {
    if (!this.attempt || !isWithin(this.attempt.at, PAUSE, this.clock()))
      this.attempt = { done: this.fetch(), at: this.clock() };
    return this.attempt.done;
  }

  private async fetch(): Promise<void> {
    try {
      const { createLocalJWKSet, createRemoteJWKSet } = await jose.get();
      const remote = createRemoteJWKSet(new URL(this.url), { timeoutDuration: 5 * SECOND });
      await remote.reload();
      this.last = { find: createLocalJWKSet(remote.jwks() ?? { keys: [] }), at: this.clock() };
      this.failure = undefined;
    } catch (error) {
      this.failure = error;
      this.logger.warn({ reason: messageOf(error) }, 'a JWKS cannot be fetched');
    }
  }
}

/** A signature costs more than the rest of a request. A key that is withdrawn holds this much longer. */
const REMEMBERED = { ms: MINUTE, characters: 8_000_000 };
/** For `nbf`: the issuer's clock may be ahead. */
const CLOCK_TOLERANCE_SECONDS = 30;

interface Expected {
  issuer: string;
  audience: string | string[];
  algorithms: string[];
  scopeClaim: string;
}

/** The JWTs of one issuer. */
class JwtAuthenticator implements Authenticator {
  private readonly verified = new LRUCache<string, { identity: Identity; until: number }>({
    maxSize: REMEMBERED.characters,
    sizeCalculation: (_, token) => token.length + 200,
  });

  constructor(
    private readonly expected: Expected,
    private readonly keyOf: JWTVerifyGetKey,
    private readonly clock: Clock,
  ) {}

  async authenticate(token: string): Promise<Identity | undefined> {
    const known = this.verified.get(token);
    if (known && this.clock() < known.until) return known.identity;
    if ((await issuerOf(token)) !== this.expected.issuer) return undefined;
    const identity = this.identityIn(await this.verify(token));
    this.verified.set(token, { identity, until: Math.min(identity.expiresAt, this.clock() + REMEMBERED.ms) });
    return identity;
  }

  private async verify(token: string): Promise<JWTPayload> {
    const { errors, jwtVerify } = await jose.get();
    const { issuer, audience, algorithms } = this.expected;
    const timing = { currentDate: new Date(this.clock()), clockTolerance: CLOCK_TOLERANCE_SECONDS };
    try {
      return (await jwtVerify(token, this.keyOf, { issuer, audience, algorithms, ...timing })).payload;
    } catch (error) {
      if (error instanceof CodedError) throw error;
      if (error instanceof errors.JWTExpired) throw badToken('has expired');
      if (error instanceof errors.JWTClaimValidationFailed) throw badToken(`has the wrong ${error.claim}`);
      throw badToken('is not signed by a key of its issuer, with an algorithm that is allowed');
    }
  }

  private identityIn(claims: JWTPayload): Identity {
    const { sub, exp, [this.expected.scopeClaim]: scope } = claims;
    if (typeof sub !== 'string' || sub === '' || exp === undefined) throw badToken('must have a sub and an exp');
    if (exp * SECOND <= this.clock()) throw badToken('has expired');
    const listed: unknown[] = typeof scope === 'string' ? scope.split(' ') : Array.isArray(scope) ? scope : [];
    const scopes = listed.filter((one) => typeof one === 'string').filter(Boolean);
    return { shopper: { id: shopperId(this.expected.issuer, sub), scopes }, expiresAt: exp * SECOND };
  }
}

async function issuerOf(token: string): Promise<string | undefined> {
  const { decodeJwt } = await jose.get();
  try {
    return decodeJwt(token).iss;
  } catch {
    return undefined;
  }
}

/** One for each issuer in the config. */
export function authenticators({
  config,
  clock,
  logger,
}: Pick<Platform, 'config' | 'clock' | 'logger'>): Authenticator[] {
  return config.jwtIssuers.map((settings) => {
    const keys = new KeySet(settings.jwksUrl, clock, logger.child({ issuer: settings.issuer }));
    return new JwtAuthenticator(settings, keys.keyOf, clock);
  });
}
