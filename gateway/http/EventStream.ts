import type { FastifyReply } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import type { ServerResponse } from 'node:http';
import { stringifyExactJson } from '../../platform/exactNumbers.ts';
import { EVENTS_TYPE } from './requests.ts';

const COMMENT = ':\n\n';

/** How payloads are written into one long reply. */
export interface Framing<Payload = FormattedExecutionResult> {
  /** The reply's media type. */
  type: string;
  start: string;
  heartbeat: string;
  next(payload: Payload): string;
  end: string;
}

/** The "distinct connections" mode of https://github.com/enisdenjo/graphql-sse/blob/master/PROTOCOL.md. */
export const GRAPHQL_SSE: Framing = {
  type: `${EVENTS_TYPE}; charset=utf-8`,
  start: COMMENT,
  heartbeat: COMMENT,
  next: (result) => `event: next\ndata: ${stringifyExactJson(result)}\n\n`,
  end: 'event: complete\ndata:\n\n',
};

/** One reply that is sent as it comes about: server-sent events, or the parts of an answer. */
export class EventStream<Payload> {
  private readonly response: ServerResponse;
  /** Set while a sender waits for the client to read. */
  private resume?: () => void;
  private stalled = false;

  constructor(
    reply: FastifyReply,
    private readonly framing: Framing<Payload>,
  ) {
    const response = (this.response = reply.hijack().raw);
    for (const [name, value] of Object.entries(reply.getHeaders())) if (value) response.setHeader(name, value);
    // The second keeps nginx from holding events back.
    response.writeHead(200, { 'content-type': framing.type, 'x-accel-buffering': 'no' });
    response.write(framing.start);
    response.on('close', () => this.resume?.());
    response.on('drain', () => {
      this.stalled = false;
      this.resume?.();
    });
  }

  get isOpen(): boolean {
    return !this.response.destroyed && !this.response.writableEnded;
  }

  /** Waits while the client is behind, so no more than one event is buffered beyond the socket's own buffer. */
  async send(payload: Payload): Promise<void> {
    if (this.isOpen && !this.response.write(this.framing.next(payload)))
      await new Promise<void>((resolve) => (this.resume = resolve));
  }

  /** Tells the client that no more will come. */
  complete(last?: Payload): void {
    if (this.isOpen) this.response.end((last ? this.framing.next(last) : '') + this.framing.end);
    this.resume?.();
  }

  /** Keeps proxies from closing an idle stream, and disconnects a client that has not caught up since the last heartbeat. */
  beatEvery(ms: number): void {
    const timer = setInterval(() => {
      if (this.stalled) this.response.destroy();
      else if (this.response.writableNeedDrain || !this.isOpen) this.stalled = true;
      else this.response.write(this.framing.heartbeat);
    }, ms);
    this.response.once('close', () => clearInterval(timer));
  }
}
