import type { FastifyReply } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import type { Platform } from '../../platform/Platform.ts';
import type { Subscribed } from '../../platform/subgraph/Subgraph.ts';
import { type Clock, DAY } from '../../platform/time.ts';
import type { Visitor } from '../callers/Callers.ts';
import { ConnectionLimit } from './ConnectionLimit.ts';
import { EventStream, type Framing, GRAPHQL_SSE } from './EventStream.ts';

const failure = (code: string, message: string) => ({ errors: [{ message, extensions: { code } }] });

/** Whether a subscription's work has reached the rate limit, which ends it. */
export const isRateLimited = ({ errors }: FormattedExecutionResult): boolean =>
  errors?.[0]?.extensions?.code === 'RATE_LIMITED';

/** Calls back, with the reason, when a visitor's token expires or its session ends. Gives a function that stops watching. */
export function watchToken(visitor: Visitor, clock: Clock, onEnd: (reason: string) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  // A timer cannot wait for a month, so it is set daily.
  const check = () => {
    const left = (visitor.expiresAt ?? Infinity) - clock();
    if (left <= 0) onEnd('The bearer token has expired.');
    else timer = setTimeout(check, Math.min(left, DAY));
  };
  check();
  const stopWatching = visitor.watchSession?.(() => onEnd('The session has ended.'));
  return () => {
    clearTimeout(timer);
    stopWatching?.();
  };
}

/** The subscriptions that are open on this instance. It serves those over server-sent events. */
export class Subscriptions extends ConnectionLimit {
  constructor(private readonly platform: Pick<Platform, 'config' | 'clock' | 'logger'>) {
    const { subscriptions: total, subscriptionsPerClient: perClient } = platform.config.limits;
    super({ noun: 'subscription', code: 'TOO_MANY_SUBSCRIPTIONS', total, perClient });
  }

  /**
   * Streams the events until they end, the client leaves, its token expires, its session ends, its channel changes
   * or their work reaches the rate limit. Throws `HttpError` past a limit.
   */
  async serve(
    reply: FastifyReply,
    visitor: Visitor,
    subscribe: (signal: AbortSignal) => Promise<Subscribed>,
    framing: Framing = GRAPHQL_SSE,
  ) {
    if (reply.raw.destroyed) return void reply.hijack();
    const ending = new AbortController();
    // Cut and not completed, so that the client connects again: to another instance, or to the channel as it is now.
    const cut = () => void reply.raw.destroy();
    reply.raw.once('close', this.add(visitor.caller.client, cut));
    reply.raw.once('close', () => ending.abort());
    const stopWatching = visitor.watchChannel?.(cut);
    if (stopWatching) reply.raw.once('close', stopWatching);
    const events = await subscribe(ending.signal);
    const stream = new EventStream(reply, framing);
    if (!(Symbol.asyncIterator in events)) stream.complete(events);
    else if (stream.isOpen) await this.relay(events, stream, visitor, ending);
  }

  private async relay(
    events: AsyncIterable<FormattedExecutionResult>,
    stream: EventStream<FormattedExecutionResult>,
    visitor: Visitor,
    ending: AbortController,
  ) {
    stream.beatEvery(this.platform.config.subscriptionHeartbeatMs);
    const stopWatching = watchToken(visitor, this.platform.clock, (reason) => {
      stream.complete(failure('UNAUTHENTICATED', reason));
      ending.abort();
    });
    try {
      for await (const event of events) {
        await stream.send(event);
        if (!stream.isOpen || isRateLimited(event)) break;
      }
      stream.complete();
    } catch (err) {
      this.platform.logger.error({ err, requestId: visitor.caller.requestId }, 'subscription failed');
      stream.complete(failure('INTERNAL_SERVER_ERROR', 'Internal server error.'));
    } finally {
      stopWatching();
      ending.abort();
    }
  }
}
