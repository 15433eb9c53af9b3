import { DelegateBackoff } from 'cockatiel';
import { Cluster } from 'ioredis';
import { setTimeout as sleep } from 'node:timers/promises';
import { withRetries } from '../async/retries.ts';
import { TimeoutError, waitAtMost, withTimeout } from '../async/timeouts.ts';
import { messageOf, SetupError, Unavailable } from '../errors.ts';
import type { Logger } from '../logger.ts';
import { SECOND } from '../time.ts';
import { type Client, learnAddress, openClient, reconnectDelay } from './client.ts';
import type { RedisAddress } from './parseRedisUrl.ts';

const CALL_MS = 2 * SECOND;
const CHECK_EVERY_MS = 2 * SECOND;
/** For this long after a connection is lost, calls wait for the next one. After that they fail at once. */
const BLIP_MS = 500;

/** Replies that blame the command rather than the server. */
const MISUSE = /\bWRONGTYPE\b|not an integer/;

export interface LinkOptions {
  /** Its name in messages, such as "The job queue". */
  what: string;
  logger: Logger;
  /** In a cluster, connects to one node and not to all. */
  anyNode?: boolean;
  /** Runs once on each new connection. */
  opened?: (client: Client) => void;
  /** Runs before a connection is used, and then as its heartbeat. When it fails, the connection is replaced. */
  check: (client: Client) => Promise<unknown>;
}

/**
 * A connection to Redis that fails fast and comes back by itself. A client that has broken is never repaired: it is
 * thrown away with all that it has queued, so no command is sent twice or after its caller has given up.
 */
export class Link {
  private client?: Client;
  private reconnected?: Promise<unknown>;
  private failure: unknown = new Error('Not connected yet.');
  private readonly calls = new Set<Promise<unknown>>();
  private readonly closing = new AbortController();
  private heartbeat?: NodeJS.Timeout;
  private learned?: RedisAddress;

  constructor(
    private readonly address: RedisAddress,
    private readonly options: LinkOptions,
  ) {}

  /** Resolves after the first attempt, even if Redis is down. Rejects only with a `SetupError`. */
  async start(): Promise<void> {
    try {
      await this.connect();
    } catch (error) {
      if (error instanceof SetupError) throw error;
      this.report(error);
      void this.reconnect();
    }
  }

  run<T>(command: (client: Client) => Promise<T>): Promise<T> {
    const call = this.call(command);
    const forget = () => this.calls.delete(call);
    this.calls.add(call);
    call.then(forget, forget);
    return call;
  }

  /** Lets the calls under way finish. */
  async close(): Promise<void> {
    this.closing.abort();
    clearInterval(this.heartbeat);
    const { client } = this;
    this.client = undefined;
    this.failure = new Error('The connection has been closed.');
    await Promise.allSettled(this.calls);
    client?.disconnect();
  }

  private async call<T>(command: (client: Client) => Promise<T>): Promise<T> {
    if (!this.client) await this.reconnected;
    const { client } = this;
    if (!client) throw new Unavailable(this.options.what, this.failure);
    try {
      return await withTimeout(CALL_MS, command(client));
    } catch (error) {
      // ioredis puts a command's arguments on its error, and those must stay out of the log.
      const message = messageOf(error);
      if (MISUSE.test(message)) throw new TypeError(message);
      if (error instanceof TimeoutError || /\bREADONLY\b/.test(message)) this.replace(client, error);
      throw new Unavailable(this.options.what, new Error(message));
    }
  }

  private async connect(): Promise<void> {
    const { closing, options } = this;
    const client = await this.open();
    const check = () => withTimeout(CALL_MS, options.check(client));
    try {
      options.opened?.(client);
      await check();
      closing.signal.throwIfAborted();
      if (client.status !== 'ready') throw new Error('The connection closed.');
    } catch (error) {
      client.disconnect();
      throw error;
    }
    this.client = client;
    client.once('close', () => this.replace(client, new Error('The connection closed.')));
    this.heartbeat = setInterval(() => {
      check().catch((error: unknown) => this.replace(client, error));
    }, CHECK_EVERY_MS);
  }

  private async open(): Promise<Client> {
    const client = await openClient(this.learned ?? this.address, this.closing.signal);
    this.learned = learnAddress(this.address, client);
    if (!this.options.anyNode || !(client instanceof Cluster)) return client;
    const nodes = client.nodes('master');
    const node = nodes[Math.floor(Math.random() * nodes.length)]?.duplicate().on('error', () => undefined);
    client.disconnect();
    if (!node) throw new Error('The cluster has no master.');
    return node;
  }

  private replace(client: Client, reason: unknown): void {
    if (client !== this.client) return;
    this.client = undefined;
    clearInterval(this.heartbeat);
    client.disconnect();
    this.report(reason);
    this.reconnected = waitAtMost(BLIP_MS, this.reconnect());
  }

  private async reconnect(): Promise<void> {
    const { signal } = this.closing;
    const backoff = new DelegateBackoff<{ attempt: number }>(({ attempt }) => reconnectDelay(attempt));
    const when = (error: Error) => {
      if (error instanceof SetupError && error.message !== messageOf(this.failure)) this.report(error);
      return true;
    };
    try {
      await sleep(reconnectDelay(0), undefined, { signal });
      await withRetries({ when, retries: Infinity, backoff, signal }, () => this.connect());
      this.options.logger.info(`${this.options.what} has reached Redis`);
    } catch {
      // The link has been closed.
    }
  }

  /** Logs once for each outage, and once more for a cause that only the operator can fix. */
  private report(error: unknown): void {
    if (this.closing.signal.aborted) return;
    const reason = messageOf(error);
    this.failure = new Error(reason);
    const level = error instanceof SetupError ? 'error' : 'warn';
    this.options.logger[level]({ reason }, `${this.options.what} cannot use Redis, and keeps trying`);
  }
}
