import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { handleProtocols } from 'graphql-ws';
import { type IncomingHttpHeaders, type IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { WebSocketServer } from 'ws';
import { HttpError } from '../../platform/errors.ts';
import { loadPackage } from '../../platform/loadPackage.ts';
import type { Visitor } from '../callers/Callers.ts';
import { ConnectionLimit } from '../http/ConnectionLimit.ts';
import { Connection, type ConnectionParts } from './Connection.ts';

function createServer(maxPayload: number): WebSocketServer {
  const { WebSocketServer } = loadPackage('ws');
  return new WebSocketServer({
    noServer: true,
    clientTracking: false,
    handleProtocols,
    maxPayload,
    // One message in each turn of the event loop, so that a burst keeps no other client waiting.
    allowSynchronousEvents: false,
  });
}

/** Opens WebSockets. A handshake goes through the route's hooks as any request does, and is refused as one. */
export class WebSockets {
  /** With the bytes that came after each. */
  private readonly handshakes = new WeakMap<IncomingMessage, Buffer>();
  private readonly open: ConnectionLimit;
  private server?: WebSocketServer;

  constructor(
    fastify: FastifyInstance,
    path: string,
    private readonly parts: ConnectionParts,
  ) {
    const { websockets: total, websocketsPerClient: perClient } = parts.platform.config.limits;
    this.open = new ConnectionLimit({ noun: 'WebSocket', code: 'TOO_MANY_CONNECTIONS', total, perClient });
    fastify.server.on('upgrade', (request, _, head) => {
      const { method, url = '', headers } = request;
      if (method === 'GET' && url.split('?')[0] === path && headers.upgrade?.toLowerCase() === 'websocket')
        this.route(fastify.server, request, head);
      else declineUpgrade(fastify.server, request, head);
    });
    fastify.addHook('preClose', (done) => {
      this.open.close();
      done();
    });
  }

  isHandshake({ raw }: FastifyRequest): boolean {
    return raw.headers.upgrade !== undefined && this.handshakes.has(raw);
  }

  /** Throws `HttpError`. */
  accept(request: FastifyRequest, reply: FastifyReply, { caller }: Visitor): void {
    const { id, ip, query, socket, raw } = request;
    if (socket.destroyed) return void reply.hijack();
    const handshake = { id, ip, query, socket, headers: this.trustedHeaders(request) };
    let connection: Connection | undefined;
    socket.once(
      'close',
      this.open.add(caller.client, () => connection?.restart()),
    );
    reply.hijack();
    this.server ??= createServer(this.parts.platform.config.limits.bodyBytes);
    this.server.handleUpgrade(raw, socket, this.handshakes.get(raw) ?? Buffer.alloc(0), (websocket) => {
      connection = new Connection(websocket, handshake, caller.client, this.parts);
    });
  }

  private route(server: Server, request: IncomingMessage, head: Buffer): void {
    const { socket } = request;
    const response = new ServerResponse(request);
    // Node has taken its own listener off. An earlier request on this connection may still be under way.
    socket.on('error', () => socket.destroy());
    try {
      response.assignSocket(socket);
    } catch {
      socket.destroy();
      return;
    }
    response.shouldKeepAlive = false;
    response.once('finish', () => socket.destroySoon());
    this.handshakes.set(request, head);
    server.emit('request', request, response);
  }

  /** CORS does not hold for a WebSocket: any page can open one, and the browser adds the user's credentials. */
  private trustedHeaders({ headers, host }: FastifyRequest): IncomingHttpHeaders {
    const { origin } = headers;
    const { origins = [], credentials } = this.parts.platform.config.cors ?? {};
    if (origin === undefined || URL.parse(origin)?.host === host) return headers;
    if (!origins.includes(origin) && !origins.includes('*'))
      throw new HttpError(403, 'FORBIDDEN', 'A page of this origin may not open a WebSocket. List it in cors.origins.');
    const { cookie, authorization, ...others } = headers;
    return credentials ? headers : others;
  }
}

/**
 * With a listener for upgrades, Node stops reading every request that offers one, as Java's client does for HTTP/2.
 * This gives the server the same request again, without the offer.
 */
function declineUpgrade(server: Server, request: IncomingMessage, head: Buffer): void {
  const { method = '', url = '', httpVersion, socket } = request;
  const { upgrade, ...headers } = request.headersDistinct;
  const lines = Object.entries(headers).flatMap(([name, values = []]) =>
    values.map((value) => `${name}: ${value}\r\n`),
  );
  socket.unshift(head);
  socket.unshift(`${method} ${url} HTTP/${httpVersion}\r\n${lines.join('')}\r\n`, 'latin1');
  server.emit('connection', socket);
}
