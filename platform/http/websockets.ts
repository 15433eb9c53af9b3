import { randomUUID } from 'node:crypto';
import type { WebSocket } from 'ws';
import type { z } from 'zod';
import { parseExactJson, stringifyExactJson } from '../exactNumbers.ts';
import { SECOND } from '../time.ts';

/** How long the other side has to answer the closing of a socket. */
const CLOSE_GRACE = 2 * SECOND;

/** Nothing for a message that is not JSON of this shape. */
export function readMessage<T>(data: Buffer, shape: z.ZodType<T>): T | undefined {
  try {
    return shape.parse(parseExactJson(data.toString()));
  } catch {
    return undefined;
  }
}

/** Waits while the other side is behind. It never rejects: a socket that fails also closes. */
export const sendMessage = (socket: WebSocket, message: object): Promise<void> =>
  new Promise((resolve) => socket.send(stringifyExactJson(message), () => resolve()));

/** ws would wait half a minute for a side that has hung, and keep the process from stopping. */
export function closeSocket(socket: WebSocket, code: number, reason?: string): void {
  socket.close(code, reason);
  setTimeout(() => socket.terminate(), CLOSE_GRACE).unref();
}

/** Keeps proxies from closing an open socket, and cuts it where the other side has not read the last ping by the next. */
export function keepAlive(socket: WebSocket, ms: number): void {
  let awaited: string | undefined;
  const timer = setInterval(() => {
    if (awaited === undefined) socket.ping((awaited = randomUUID()));
    else socket.terminate();
  }, ms);
  socket.on('pong', (data) => {
    if (data.toString() === awaited) awaited = undefined;
  });
  socket.once('close', () => clearInterval(timer));
}
