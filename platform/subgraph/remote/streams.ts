import type { FormattedExecutionResult } from 'graphql';
import { createClient } from 'graphql-sse';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { markExactNumbers, reviveExactNumbers } from '../../exactNumbers.ts';
import type { HttpRequest } from '../../http/HttpRequest.ts';
import { closeSocket, keepAlive, readMessage, sendMessage } from '../../http/websockets.ts';
import { loadPackage } from '../../loadPackage.ts';
import { EventQueue, HEARTBEAT_MS } from '../subscriptions.ts';
import { type Call, CallFailure, parseResult, readResult } from './Transport.ts';

/**
 * Sends a subscription, and reads the answer as graphql-sse. It does not reconnect, since events would be lost unseen.
 * Gives a result where the subgraph refuses with one. The events throw a `CallFailure` when the connection is lost.
 */
export function openStream(
  request: HttpRequest,
  call: Call,
  /** A 4xx from one of Storeweave's own subgraphs is a deployment fault, and is not shown to the client. */
  isOwn: boolean,
): Promise<EventQueue<FormattedExecutionResult> | FormattedExecutionResult> {
  return new Promise((resolve, reject) => {
    if (call.stoppedBy) throw call.stoppedBy;
    async function fetchFn(): Promise<Response> {
      const body = (await request.stream()).setEncoding('utf8');
      const { status, headers } = request;
      if (status < 300 && String(headers['content-type']).startsWith('text/event-stream')) {
        resolve(events);
        return new Response(markedLines(body));
      }
      const refusal = status < (isOwn ? 300 : 500) ? parseResult(await text(body)) : undefined;
      if (refusal?.errors) resolve({ errors: refusal.errors });
      throw new Error(`HTTP ${status}, with no event stream`);
    }
    // The library only parses here: the request that it would make is left unused.
    const client = createClient({ url: '', retryAttempts: 0, fetchFn });
    const events = new EventQueue<FormattedExecutionResult>(() => {
      client.dispose();
      request.abort(new Error('The subscription has ended.'));
    });
    const fail = (failure: CallFailure) => {
      reject(failure);
      events.fail(failure);
    };
    call.onStop = fail;
    client.subscribe(
      { query: '' },
      {
        next(event) {
          const result = readResult(reviveExactNumbers(event));
          if (result) events.push(result);
          else fail(new CallFailure('an event is no GraphQL result', 'broken'));
        },
        error: (cause) => fail(new CallFailure('the event stream failed', 'down', { cause })),
        complete: () => events.end(),
      },
    );
  });
}

/** graphql-sse parses each event itself, so exact numbers are marked on the way to it. No JSON token spans two lines. */
async function* markedLines(body: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  let pending = '';
  for await (const chunk of body) {
    const end = Math.max(chunk.lastIndexOf('\n'), chunk.lastIndexOf('\r')) + 1;
    if (end > 0) yield Buffer.from((pending + chunk.slice(0, end)).replace(/[^\r\n]+/g, markExactNumbers));
    pending = (end > 0 ? '' : pending) + chunk.slice(end);
  }
}

const serverMessage = z.object({
  type: z.enum(['connection_ack', 'next', 'error', 'complete', 'ping', 'pong']),
  payload: z.unknown().optional(),
});

/**
 * Sends a subscription over graphql-ws, on a socket of its own, since the headers are one client's. As with `openStream`,
 * the events throw a `CallFailure` when the connection is lost. The library's client would round long numbers.
 * https://github.com/enisdenjo/graphql-ws/blob/master/PROTOCOL.md
 */
export function openSocket(
  url: string,
  /** Servers read them from the handshake or from the connection params, so they are sent as both. */
  headers: Record<string, string>,
  payload: object,
  call: Call,
): Promise<EventQueue<FormattedExecutionResult>> {
  return new Promise((resolve, reject) => {
    if (call.stoppedBy) throw call.stoppedBy;
    const { WebSocket } = loadPackage('ws');
    const socket = new WebSocket(url, GRAPHQL_TRANSPORT_WS_PROTOCOL, { headers, perMessageDeflate: false });
    const events = new EventQueue<FormattedExecutionResult>(() => closeSocket(socket, 1000));
    const fail = (failure: CallFailure) => {
      reject(failure);
      events.fail(failure);
    };
    call.onStop = fail;
    socket.on('error', (cause) => fail(new CallFailure('the WebSocket failed', 'down', { cause })));
    socket.on('close', (code, why) => fail(new CallFailure(`the WebSocket closed: ${code} ${String(why)}`, 'down')));
    socket.on('open', () => {
      keepAlive(socket, HEARTBEAT_MS);
      void sendMessage(socket, { type: 'connection_init', payload: headers });
    });
    socket.on('message', (data: Buffer) => {
      const { type, payload: given } = readMessage(data, serverMessage) ?? {};
      if (type === 'connection_ack') {
        void sendMessage(socket, { id: '1', type: 'subscribe', payload });
        resolve(events);
      } else if (type === 'ping') void sendMessage(socket, { type: 'pong' });
      else if (type === 'complete') events.end();
      else if (type !== 'pong') {
        const result = readResult(type === 'error' ? { errors: given } : given);
        if (result) events.push(result);
        else fail(new CallFailure('a message is no GraphQL result', 'broken'));
        if (type === 'error') events.end();
      }
    });
  });
}
