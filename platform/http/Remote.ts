import { BrokenCircuitError, DelegateBackoff } from 'cockatiel';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import type { z } from 'zod';
import { Breaker, withRetries } from '../async/retries.ts';
import { loadPackage } from '../loadPackage.ts';
import { HOUR, MINUTE, SECOND } from '../time.ts';
import { ConnectionError, HttpRequest } from './HttpRequest.ts';
import { ACCEPT_ENCODING, type DownloadLimits, RemoteFailure, Reply } from './Reply.ts';

export { graphqlReply, RemoteFailure, Reply } from './Reply.ts';

export interface RemoteRequest {
  url: string | URL;
  /** GET, or POST where there is a body. */
  method?: string;
  headers?: Record<string, string>;
  /** An object is sent as JSON. */
  body?: string | object;
  /** Statuses other than 2xx that are read, and not taken for a failure. */
  accept?: readonly number[];
  /** For a request that must not take effect twice, such as a payment. It is not retried, and follows no redirect. */
  once?: boolean;
  signal: AbortSignal;
}

export interface RemotePolicy {
  /** For each attempt. It may be Infinity. */
  timeoutMs: number;
  retries: number;
  /** It doubles with each retry. */
  firstBackoffMs: number;
  /** A longer Retry-After is not waited for: the request fails, and so does every other until it is over. */
  maxWaitMs: number;
  /** Failed attempts in a row that open the breaker. */
  breakerFailures: number;
  breakerPauseMs: number;
}

const DEFAULT_POLICY: RemotePolicy = {
  timeoutMs: 30 * SECOND,
  retries: 3,
  firstBackoffMs: SECOND,
  maxWaitMs: 2 * MINUTE,
  breakerFailures: 8,
  breakerPauseMs: 30 * SECOND,
};

/** One mistaken Retry-After must not shut a system out until the process ends. */
const MAX_RETRY_AFTER = HOUR;
const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** 430 is Shopify's answer to what it takes for a bot. */
const PASSING_STATUSES = [408, 425, 429, 430];

const isPassing = (error: unknown): error is RemoteFailure => error instanceof RemoteFailure && error.passing;

/**
 * Another system, reached over HTTP with a timeout, retries and a circuit breaker. A request that is not safe to
 * repeat must say `once`.
 *
 *     const page = await remote.json({ url: 'https://shop.example/products?page=1', signal }, pageSchema);
 */
export class Remote {
  private readonly policy: RemotePolicy;
  private readonly breaker;
  private agent?: Dispatcher;
  /** When its last Retry-After ends, in `performance.now()` time. */
  private pausedUntil = 0;

  /** `who` starts every message, as in "The store". */
  constructor(
    private readonly who: string,
    policy: Partial<RemotePolicy> = {},
  ) {
    this.policy = { ...DEFAULT_POLICY, ...policy };
    this.breaker = new Breaker(isPassing, this.policy.breakerFailures, this.policy.breakerPauseMs);
  }

  json<T>(request: RemoteRequest, schema: z.ZodType<T>): Promise<T> {
    const headers = { accept: 'application/json', ...request.headers };
    return this.send({ ...request, headers }, (reply) => reply.json(schema));
  }

  /** `read` is part of each attempt, so it may throw a passing `RemoteFailure`, as for throttling that comes as a 200. */
  async send<T>(request: RemoteRequest, read: (reply: Reply) => Promise<T>): Promise<T> {
    const { timeoutMs, firstBackoffMs, maxWaitMs } = this.policy;
    const { signal, once } = request;
    this.agent ??= new (loadPackage('undici').Agent)({ headersTimeout: 0, bodyTimeout: 0 });
    const call = new RemoteCall(this.who, this.agent, request, timeoutMs);
    let last: RemoteFailure | undefined;
    const retrying = {
      when: (error: Error) => error === last,
      retries: once ? 0 : this.policy.retries,
      backoff: new DelegateBackoff<{ attempt: number }>(
        ({ attempt }) => firstBackoffMs * 2 ** (attempt - 1) * (1 + Math.random() / 4),
      ),
      signal,
    };
    try {
      return await withRetries(retrying, async () => {
        const retryAfterMs = Math.ceil(this.pausedUntil - performance.now());
        if (retryAfterMs > maxWaitMs)
          throw call.failure(`has asked for a pause of ${Math.ceil(retryAfterMs / SECOND)} s.`, { retryAfterMs });
        if (retryAfterMs > 0) await sleep(retryAfterMs, undefined, { signal });
        return this.breaker
          .execute(() => call.attempt(read))
          .catch((error: unknown) => {
            if (isPassing(error)) this.pauseFor((last = error).retryAfterMs ?? 0);
            throw error;
          });
      });
    } catch (error) {
      if (once && signal.aborted && !call.sent) throw call.failure('was not asked, since the work was stopped.');
      signal.throwIfAborted();
      if (!(error instanceof BrokenCircuitError)) throw error;
      throw last ?? call.failure('has failed too often, so requests to it are paused for a while.');
    }
  }

  /** Lets the next request through, as when an operator asks for a sync. One more failure opens the breaker again. */
  resetBreaker(): void {
    this.breaker.reset();
  }

  private pauseFor(ms: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, performance.now() + Math.min(ms, MAX_RETRY_AFTER));
  }
}

/** One request, through all its attempts and redirects. */
class RemoteCall {
  private readonly requests: HttpRequest[] = [];
  private timer?: NodeJS.Timeout;
  /** The present attempt's download: when it began, and what has arrived since the timeout was last renewed. */
  private download?: { startedAt: number; bytes: number; minBytesPerSecond: number };

  constructor(
    private readonly who: string,
    private readonly dispatcher: Dispatcher,
    private readonly request: RemoteRequest,
    private readonly timeoutMs: number,
  ) {}

  get sent(): boolean {
    return this.requests.some(({ sent }) => sent);
  }

  failure(what: string, facts: { passing?: boolean; retryAfterMs?: number; status?: number } = {}): RemoteFailure {
    return new RemoteFailure(`${this.who} ${what}`, { passing: true, unsent: !this.sent, ...facts });
  }

  /** From connecting to the end of `read`. What goes wrong on the way is a `RemoteFailure`. */
  async attempt<T>(read: (reply: Reply) => Promise<T>): Promise<T> {
    const { signal, accept } = this.request;
    signal.throwIfAborted();
    const stop = () => this.abort(new Error('The request was stopped.'));
    signal.addEventListener('abort', stop);
    this.download = undefined;
    if (this.timeoutMs < Infinity) this.timer = setTimeout(() => this.abort(this.timeout()), this.timeoutMs);
    try {
      const reply = await this.followRedirects();
      if (reply.status >= 300 && !accept?.includes(reply.status)) throw this.refusal(reply);
      return await read(reply);
    } catch (error) {
      if (!(error instanceof ConnectionError)) throw error;
      if (error.code === 'UND_ERR_INVALID_ARG')
        throw this.failure('was not asked, since a header holds a character that HTTP forbids.', { passing: false });
      throw this.failure(`cannot be reached, or broke off${error.code ? ` (${error.code})` : ''}.`);
    } finally {
      clearTimeout(this.timer);
      signal.removeEventListener('abort', stop);
      // Lets go of a body that was not read.
      stop();
    }
  }

  private abort(reason: Error): void {
    this.requests.at(-1)?.abort(reason);
  }

  /** Headers and bodies hold tokens, so they go only to the host that was configured. */
  private async followRedirects(): Promise<Reply> {
    const { body: given, method = given === undefined ? 'GET' : 'POST', once, signal } = this.request;
    const body = typeof given === 'object' ? JSON.stringify(given) : given;
    const common = {
      'user-agent': 'Storeweave',
      accept: '*/*',
      'accept-encoding': ACCEPT_ENCODING,
      ...(typeof given === 'object' && { 'content-type': 'application/json' }),
    };
    const own = Object.entries(this.request.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const);
    const first = new URL(this.request.url);
    for (let url = first, hops = 0; ; hops++) {
      const trusted = url.origin === first.origin || url.origin === `https://${first.host}`;
      if (!trusted && method !== 'GET')
        throw this.failure('redirects to another host. Configure the address that it redirects to.', {
          passing: false,
        });
      signal.throwIfAborted();
      const headers = trusted ? { ...common, ...Object.fromEntries(own) } : common;
      const reply = await this.open(url, { method, headers, body });
      const location = reply.header('location');
      if (location === undefined || !REDIRECTS.includes(reply.status)) return reply;
      this.abort(new Error('The request was redirected.'));
      if (once) {
        const what = 'redirects a request that must not be sent twice. Configure the address that it redirects to.';
        throw this.failure(what, { passing: false, status: reply.status });
      }
      const next = URL.parse(location, url.href);
      if (!next || !/^https?:$/.test(next.protocol) || hops === MAX_REDIRECTS)
        throw this.failure('redirects in a loop, or to a URL that is not HTTP.', { passing: false });
      url = next;
    }
  }

  private async open(url: URL, options: Omit<Dispatcher.DispatchOptions, 'path'>): Promise<Reply> {
    const request = new HttpRequest(this.dispatcher, {
      ...options,
      origin: url.origin,
      path: url.pathname + url.search,
    });
    this.requests.push(request);
    const body = await request.stream();
    const response = { status: request.status, url: url.href, headers: request.headers, body };
    return new Reply(this.who, response, (bytes, limits) => this.onProgress(bytes, limits));
  }

  /** A download earns a fresh timeout each time it has delivered one timeout's worth at the minimum rate. */
  private onProgress(bytes: number, { minBytesPerSecond, deadlineMs }: DownloadLimits): void {
    const download = (this.download ??= { startedAt: performance.now(), bytes: 0, minBytesPerSecond });
    if (performance.now() - download.startedAt > deadlineMs)
      throw this.failure(`did not finish its answer within ${deadlineMs / SECOND} s.`, { passing: false });
    download.bytes += bytes;
    if (download.bytes < (minBytesPerSecond * this.timeoutMs) / SECOND) return;
    download.bytes = 0;
    this.timer?.refresh();
  }

  /** A download that drips is not retried, since each attempt would hold its worker as long again. */
  private timeout(): RemoteFailure {
    const { download } = this;
    return download && download.bytes > 0
      ? this.failure(`sends less than ${download.minBytesPerSecond} bytes a second.`, { passing: false })
      : this.failure(`did not answer within ${this.timeoutMs / SECOND} s.`);
  }

  private refusal(reply: Reply): RemoteFailure {
    const { status } = reply;
    const hint = status === 401 || status === 403 ? ' Check the credentials.' : status === 404 ? ' Check the URL.' : '';
    return this.failure(`answered with HTTP ${status}.${hint}`, {
      status,
      passing: status >= 500 || PASSING_STATUSES.includes(status),
      retryAfterMs: readRetryAfter(reply),
    });
  }
}

/** Seconds, or a date by the server's own clock. */
function readRetryAfter(reply: Reply): number | undefined {
  const value = reply.header('retry-after');
  if (!value) return undefined;
  const now = Date.parse(reply.header('date') ?? '') || Date.now();
  const ms = /^[\d.]+$/.test(value) ? Number(value) * SECOND : Date.parse(value) - now;
  return ms >= 0 ? ms : undefined;
}
