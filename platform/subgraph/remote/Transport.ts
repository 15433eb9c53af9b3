import { ExponentialBackoff, halfJitterGenerator } from 'cockatiel';
import type { FormattedExecutionResult, GraphQLFormattedError } from 'graphql';
import type { IncomingHttpHeaders } from 'node:http';
import type { Dispatcher } from 'undici';
import { Breaker, withRetries } from '../../async/retries.ts';
import type { SubgraphSettings } from '../../config/subgraphConfig.ts';
import { parseExactJson } from '../../exactNumbers.ts';
import { BodyTooLarge, ConnectionError, HttpRequest } from '../../http/HttpRequest.ts';
import { isData, isList } from '../../json.ts';
import { loadPackage } from '../../loadPackage.ts';
import { SECOND } from '../../time.ts';

/** No GraphQL reply came. Its message is for the log. */
export class CallFailure extends Error {
  constructor(
    message: string,
    /** Only `down` is retried. `cancelled` and `refused` do not count towards the circuit breaker. */
    readonly kind: 'down' | 'timeout' | 'broken' | 'refused' | 'cancelled',
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Lets one call be stopped, through all its attempts. An AbortController would do, at many times the cost. */
export class Call {
  stoppedBy?: CallFailure;
  /** Set by whatever the call waits for now. */
  onStop?: (reason: CallFailure) => void;

  stop(reason: CallFailure): void {
    if (this.stoppedBy) return;
    this.stoppedBy = reason;
    this.onStop?.(reason);
  }

  async within<T>(ms: number, work: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.stop(new CallFailure(`no answer within ${ms} ms`, 'timeout')), ms);
    try {
      return await work();
    } finally {
      clearTimeout(timer);
    }
  }
}

const MAX_REPLY_BYTES = 128 * 2 ** 20;

function failureOf(error: unknown): unknown {
  if (error instanceof ConnectionError) return new CallFailure(error.message, 'down', { cause: error.cause });
  return error instanceof BodyTooLarge ? new CallFailure(error.message, 'refused') : error;
}

/** Checks a reply's envelope by hand, since it is on every call's path. The executor checks the data as it shapes it. */
export function readResult(reply: unknown): FormattedExecutionResult | undefined {
  if (!isData(reply)) return undefined;
  const { data, errors } = reply;
  if (isList(errors) && errors.length > 0) {
    const failed = { errors: errors.map(readError) };
    return isData(data) || data === null ? { data, ...failed } : failed;
  }
  return isData(data) ? { data } : undefined;
}

export function parseResult(text: string): FormattedExecutionResult | undefined {
  try {
    return readResult(parseExactJson(text));
  } catch {
    return undefined;
  }
}

const isStep = (step: unknown) => typeof step === 'string' || typeof step === 'number';

function readError(error: unknown): GraphQLFormattedError {
  const { message, path, extensions } = isData(error) ? error : {};
  // Apollo Server puts its stack into these two, unless it is told not to.
  const { stacktrace, exception, ...shown } = isData(extensions) ? extensions : {};
  return {
    message: typeof message === 'string' ? message : '',
    ...(isList(path) && path.every(isStep) && { path }),
    extensions: shown,
  };
}

export const CONNECT_TIMEOUT = 2 * SECOND;
const MAX_CONNECTIONS = 512;
const BACKOFF = new ExponentialBackoff({ initialDelay: 50, generator: halfJitterGenerator });
const DOWN = new Set([502, 503, 504]);

const isDown = (error: Error) => error instanceof CallFailure && error.kind === 'down';
const isUnhealthy = (error: Error) => error instanceof CallFailure && !['refused', 'cancelled'].includes(error.kind);

interface Message {
  headers: Record<string, string>;
  body: string;
  timeoutMs: number;
  /** Whether it may be sent again. */
  readOnly: boolean;
}

export interface Answer {
  status: number;
  text: string;
  headers: IncomingHttpHeaders;
  /** The parsed text. The first caller that shares the answer takes it, and the others parse their own. */
  result?: FormattedExecutionResult;
}

/** A subgraph's URL, behind pooled connections, a timeout, retries and a circuit breaker. */
export class Transport {
  readonly breaker: Breaker;
  private readonly pool: Dispatcher;
  private readonly path: string;

  constructor(
    url: URL,
    private readonly settings: SubgraphSettings,
  ) {
    this.path = url.pathname + url.search;
    const { Pool } = loadPackage('undici');
    // The timeout is the call's own, so undici's two are off.
    const timeouts = { connectTimeout: CONNECT_TIMEOUT, headersTimeout: 0, bodyTimeout: 0 };
    this.pool = new Pool(url.origin, { connections: MAX_CONNECTIONS, ...timeouts });
    this.breaker = new Breaker(isUnhealthy, settings.breakerFailures ?? 10, settings.breakerPauseMs ?? SECOND);
  }

  /** The timeout covers all attempts together. Throws where no GraphQL reply comes. */
  send(message: Message, call: Call): Promise<Answer> {
    return call.within(message.timeoutMs, () => this.breaker.execute(() => this.attempts(message, call)));
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  /** The retry policy is set up only after a failure, so a call that succeeds pays nothing for it. */
  private attempts(message: Message, call: Call): Promise<Answer> {
    const first = this.attempt(message, call);
    if (!message.readOnly) return first;
    return first.catch(() => {
      const stopped = new AbortController();
      let isFirst = true;
      const retrying = { when: isDown, retries: this.settings.retries ?? 2, backoff: BACKOFF, signal: stopped.signal };
      return withRetries(retrying, () => {
        const answer = isFirst ? first : this.attempt(message, call);
        isFirst = false;
        return answer.finally(() => (call.onStop = (reason) => stopped.abort(reason)));
      }).catch((error: unknown) => {
        throw call.stoppedBy ?? error;
      });
    });
  }

  private async attempt({ headers, body }: Message, call: Call): Promise<Answer> {
    if (call.stoppedBy) throw call.stoppedBy;
    const request = new HttpRequest(this.pool, { method: 'POST', path: this.path, headers, body });
    call.onStop = (reason) => request.abort(reason);
    let text;
    try {
      text = await request.text(MAX_REPLY_BYTES);
    } catch (error) {
      throw failureOf(error);
    }
    const { status } = request;
    if (DOWN.has(status)) throw new CallFailure(`HTTP ${status}`, 'down');
    const result = parseResult(text);
    if (result) return { status, text, headers: request.headers, result };
    // A 4xx may be one client's doing, and must not open the breaker for all.
    throw new CallFailure(
      `HTTP ${status}, with no GraphQL reply`,
      status >= 400 && status < 500 ? 'refused' : 'broken',
    );
  }
}
