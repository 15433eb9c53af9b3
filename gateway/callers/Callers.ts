import type { FastifyRequest } from 'fastify';
import { CUSTOMER_SCOPE, isSessionToken, sessionIdOf } from '../../platform/access/shoppers.ts';
import { CodedError, HttpError, Unavailable } from '../../platform/errors.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import type { RateLimit } from '../guards/RateLimit.ts';
import { clientOf, ownAddressOf } from './addresses.ts';
import type { KeyAttempts } from './AdminKeys.ts';
import type { Channels } from './Channels.ts';
import { type Authenticator, BAD_TOKEN_HEADERS, type Identity } from './jwt.ts';
import type { LiveSessions } from './LiveSessions.ts';

type Request = Pick<FastifyRequest, 'id' | 'ip' | 'headers' | 'query'> & Partial<Pick<FastifyRequest, 'socket'>>;

export interface Visitor {
  caller: Caller;
  /** The key or the shopper, where it is known. */
  principal?: string;
  /** It has asked for the query plan, and may see it. */
  seesPlan?: boolean;
  /** When its token expires. */
  expiresAt?: number;
  /** For the reply, whatever its status. */
  headers?: Record<string, string>;
  /** Calls back once its channel has changed or is gone. Gives a function that stops watching. */
  watchChannel?: (onChange: () => void) => () => void;
  /** Likewise, once its session has ended. */
  watchSession?: (onEnd: () => void) => () => void;
}

/** What a bearer token adds to a visitor and to its caller. */
interface Bearer extends Pick<Visitor, 'expiresAt' | 'headers' | 'watchSession'> {
  known?: Pick<Caller, 'shopper' | 'sessionId' | 'unconfirmed'>;
}

interface Parts {
  rateLimit: RateLimit;
  authenticators: readonly Authenticator[];
  /** These are missing for a supergraph that is not Storeweave's. */
  channels?: Channels;
  keyAttempts?: KeyAttempts;
  sessions?: LiveSessions;
}

/** Works out from a request's headers who is asking, before its body is read. Throws `HttpError` or `Unavailable`. */
export class Callers {
  constructor(private readonly parts: Parts) {}

  async shopper(request: Request): Promise<Visitor> {
    const client = clientOf(request.ip);
    await this.limitRate(client);
    const { known, ...token } = await this.readToken(request.headers.authorization);
    const address = request.socket && ownAddressOf(request.socket);
    const view = await this.viewOf(request);
    const caller: Caller = { role: 'shopper', requestId: request.id, client, address, ...view, ...known };
    const { channels } = this.parts;
    const { channel } = caller;
    const watchChannel = channels && channel && ((onChange: () => void) => channels.watch(channel, onChange));
    return { caller, principal: caller.shopper?.id, watchChannel, ...token };
  }

  /** The same request, from whoever has this token. */
  async withToken({ shopper, sessionId, unconfirmed, ...caller }: Caller, token: string): Promise<Caller> {
    return { ...caller, ...(await this.readToken(`Bearer ${token}`)).known };
  }

  /** Operators have no rate limit. Anyone else's request counts against theirs. */
  async operator(request: Request): Promise<Visitor> {
    const client = clientOf(request.ip);
    const key = request.headers['x-admin-api-key'];
    const holder = typeof key === 'string' ? await this.parts.keyAttempts?.identify(key, client) : undefined;
    if (!holder) {
      await this.limitRate(client);
      throw new HttpError(401, 'UNAUTHENTICATED', 'The admin API needs the right key in x-admin-api-key.');
    }
    const view = await this.viewOf(request);
    return {
      caller: { role: 'operator', requestId: request.id, client, grant: holder.grant, keyId: holder.id, ...view },
      principal: holder.id,
    };
  }

  private async limitRate(client: string): Promise<void> {
    const wait = await this.parts.rateLimit.take(client);
    if (wait !== undefined)
      throw new HttpError(429, 'RATE_LIMITED', `Too many requests. Try again in ${wait} s.`, { 'retry-after': wait });
  }

  private async readToken(authorization = ''): Promise<Bearer> {
    const { sessions } = this.parts;
    const token = /^bearer +(\S+)$/i.exec(authorization)?.[1];
    if (token === undefined) return {};
    if (sessions && isSessionToken(token)) return bearerOfSession(sessions, sessionIdOf(token));
    const identity = await this.authenticate(token);
    if (!identity) return {};
    const { shopper, expiresAt } = identity;
    // Where there are no guests to tell customers from, the scope is the issuer's to give.
    const scopes = sessions ? [...new Set([...shopper.scopes, CUSTOMER_SCOPE])] : shopper.scopes;
    return { known: { shopper: { ...shopper, scopes } }, expiresAt };
  }

  /** A token that no one here issued proves nothing. It may be meant for a subgraph, so it is no error either. */
  private async authenticate(token: string): Promise<Identity | undefined> {
    for (const authenticator of this.parts.authenticators) {
      const identity = await authenticator.authenticate(token);
      if (identity) return identity;
    }
    return undefined;
  }

  private async viewOf(request: Request) {
    try {
      return await this.parts.channels?.viewOf(request);
    } catch (error) {
      if (error instanceof CodedError && !(error instanceof Unavailable))
        throw new HttpError(400, error.code, error.message);
      throw error;
    }
  }
}

/** Neither an ended session nor an outage is an error here, since what is public needs no session. */
async function bearerOfSession(sessions: LiveSessions, sessionId: string): Promise<Bearer> {
  const found = await sessions.find(sessionId);
  if (found === 'ended') return { headers: BAD_TOKEN_HEADERS };
  if (found === 'unknown') return { known: { unconfirmed: true } };
  const { shopper, expiresAt } = found;
  return { known: { shopper, sessionId }, expiresAt, watchSession: (onEnd) => sessions.watch(sessionId, onEnd) };
}
