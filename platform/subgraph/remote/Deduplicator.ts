import { digest } from '../../crypto.ts';
import type { Caller, SubgraphRequest } from '../Subgraph.ts';
import { Call, CallFailure } from './Transport.ts';

/** The longest that a fetch collects callers while the identical one before it is still in flight. */
const MAX_DELAY_MS = 20;

interface Waiter<T> {
  resolve: (answer: T) => void;
  reject: (error: unknown) => void;
}

/** It holds no promise of its answer: a Map releases a deleted entry late, which would move answers into the old heap. */
interface SharedFetch<T> {
  /** Missing once it has finished. */
  call?: Call;
  /** Infinity while it is still collecting callers. */
  startedAt: number;
  waiters: Waiter<T>[];
  startNext?: () => void;
}

/**
 * Makes identical queries share a fetch. A query joins only a fetch that started at its `notBefore` or later, since an
 * earlier one might miss a write that the client has seen acknowledged. Queries that come too late share the next fetch.
 */
export class Deduplicator<T> {
  private readonly latest = new Map<string, SharedFetch<T>>();

  /** Without `share` the fetch is the caller's alone. A fetch is cancelled when all who wait for it have left. */
  async fetch(
    send: (call: Call) => Promise<T>,
    signal?: AbortSignal,
    share?: { key: string; notBefore: number },
  ): Promise<T> {
    if (signal?.aborted) throw cancelled();
    const latest = share && this.latest.get(share.key);
    const shared = share && latest && latest.startedAt >= share.notBefore ? latest : this.schedule(send, share?.key);
    let leave = () => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        const waiter = { resolve, reject };
        shared.waiters.push(waiter);
        leave = () => {
          shared.waiters = shared.waiters.filter((other) => other !== waiter);
          reject(cancelled());
          if (shared.waiters.length > 0) return;
          shared.call?.stop(cancelled());
          this.finish(shared, share?.key);
        };
        signal?.addEventListener('abort', leave);
      });
    } finally {
      signal?.removeEventListener('abort', leave);
    }
  }

  private schedule(send: (call: Call) => Promise<T>, key?: string): SharedFetch<T> {
    const shared: SharedFetch<T> = { call: new Call(), startedAt: Infinity, waiters: [] };
    const start = () => {
      if (!shared.call || shared.startedAt < Infinity) return;
      shared.startedAt = performance.now();
      send(shared.call).then(
        (answer) => this.finish(shared, key).forEach(({ resolve }) => resolve(answer)),
        (error: unknown) => this.finish(shared, key).forEach(({ reject }) => reject(error)),
      );
    };
    const previous = key === undefined ? undefined : this.latest.get(key);
    if (key !== undefined) this.latest.set(key, shared);
    if (previous) {
      previous.startNext = start;
      setTimeout(start, MAX_DELAY_MS);
    } else start();
    return shared;
  }

  private finish(shared: SharedFetch<T>, key?: string): Waiter<T>[] {
    if (key !== undefined && this.latest.get(key) === shared) this.latest.delete(key);
    shared.startNext?.();
    shared.call = shared.startNext = undefined;
    return shared.waiters.splice(0);
  }
}

const cancelled = () => new CallFailure('the client has left', 'cancelled');

/** These headers differ for every request, and change no answer. */
const TRACING = new Set(['traceparent', 'tracestate']);

/** Those of a request's headers that may change its answer. */
export const significantHeaders = ({ headers = {} }: SubgraphRequest): [string, string][] =>
  Object.entries(headers).filter(([name]) => !TRACING.has(name));

/**
 * Equal for two queries only where nothing that could change the answer differs. Every field of the caller counts, except
 * `requestId` and `client`. `client` counts for a root field of a subgraph that is told it, since `searchPage` opens a
 * session in its name.
 */
export function sharingKey(body: string, request: SubgraphRequest, caller: Caller, toldTheCaller: boolean): string {
  const byClient = toldTheCaller && request.variables?.representations === undefined;
  // A digest, since a Map releases a deleted key late too.
  return (
    JSON.stringify([{ ...caller, requestId: '', client: byClient ? caller.client : '' }, significantHeaders(request)]) +
    digest(body, 32)
  );
}

/** Whether a subgraph cannot tell the caller from anyone else, and so has no data that is the caller's own. */
export const isAnonymous = ({ headers = {} }: SubgraphRequest, { role, shopper }: Caller): boolean =>
  role === 'shopper' && !shopper && Object.keys(headers).every((name) => TRACING.has(name));
