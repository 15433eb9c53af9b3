import type { FastifyRequest, onRequestHookHandler } from 'fastify';
import { AsyncResource } from 'node:async_hooks';
import { FairQueue } from '../../platform/async/scheduling.ts';
import { clientOf } from '../callers/addresses.ts';
import type { Callers, Visitor } from '../callers/Callers.ts';

/** How long one turn of the event loop may go on starting requests. */
const TURN_MS = 10;

/**
 * Keeps the turns of the event loop short while the process is saturated. Node accepts one connection in each, so with
 * long ones, new clients and health checks would wait for many seconds behind those that are connected.
 */
export class AdmissionQueue {
  private readonly waiting = new FairQueue<() => void>();
  private turnStartedAt?: number;

  /** Calls `start` at once, or in a later turn. Clients are served in rotation. */
  enter(client: string, start: () => void): void {
    if (this.hasTime() && this.waiting.isEmpty) start();
    else {
      // So that it stays in its own trace.
      const context = new AsyncResource('AdmissionQueue');
      this.waiting.push(client, () => context.runInAsyncScope(start));
      setImmediate(this.startNext);
    }
  }

  private readonly startNext = () => {
    if (this.hasTime()) this.waiting.shift()?.();
    else setImmediate(this.startNext);
  };

  private hasTime(): boolean {
    if (this.turnStartedAt !== undefined) return performance.now() - this.turnStartedAt < TURN_MS;
    this.turnStartedAt = performance.now();
    setImmediate(() => (this.turnStartedAt = undefined));
    return true;
  }
}

/** A route's hooks that identify its caller before the body is read, and remember them for the handler. */
export class AuthHooks {
  /** For a route's option of that name. */
  readonly onRequest: onRequestHookHandler[] = [];
  private readonly visitors = new WeakMap<FastifyRequest, Visitor>();

  private constructor(identify: (request: FastifyRequest) => Promise<Visitor>, queue?: AdmissionQueue) {
    if (queue) this.onRequest.push((request, _, done) => queue.enter(clientOf(request.ip), done));
    this.onRequest.push((request, reply, done) => {
      identify(request).then((visitor) => {
        if (visitor.headers) void reply.headers(visitor.headers);
        this.visitors.set(request, visitor);
        done();
      }, done);
    });
  }

  /** Shoppers' requests pass the admission queue. */
  static forShoppers(callers: Callers): AuthHooks {
    return new AuthHooks((request) => callers.shopper(request), new AdmissionQueue());
  }

  static forOperators(callers: Callers): AuthHooks {
    return new AuthHooks((request) => callers.operator(request));
  }

  visitorOf(request: FastifyRequest): Visitor {
    const visitor = this.visitors.get(request);
    if (!visitor) throw new Error(`${request.routeOptions.url ?? 'a route'} lacks the hook that identifies its caller`);
    return visitor;
  }
}
