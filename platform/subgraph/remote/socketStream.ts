import type { FormattedExecutionResult } from 'graphql';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import { z } from 'zod';
import { closeSocket, keepAlive, readMessage, sendMessage } from '../../http/websockets.ts';
import { loadPackage } from '../../loadPackage.ts';
import { EventQueue, HEARTBEAT_MS } from '../subscriptions.ts';
import { type Call, CallFailure, readResult } from './Transport.ts';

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
