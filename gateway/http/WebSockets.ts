import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type FormattedExecutionResult, OperationTypeNode } from 'graphql';
import { CloseCode, GRAPHQL_TRANSPORT_WS_PROTOCOL, handleProtocols } from 'graphql-ws';
import { type IncomingHttpHeaders, type IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { CodedError, HttpError } from '../../platform/errors.ts';
import { closeSocket, keepAlive, readMessage, sendMessage } from '../../platform/http/websockets.ts';
import { type Data, isData } from '../../platform/json.ts';
import { loadPackage } from '../../platform/loadPackage.ts';
import type { Platform } from '../../platform/Platform.ts';
import { maskFailure } from '../../platform/subgraph/host/hostSubgraph.ts';
import { SECOND } from '../../platform/time.ts';
import type { Admitted, GuardedApi, Perform } from '../api/GuardedApi.ts';
import type { Callers, Visitor } from '../callers/Callers.ts';
import { ConnectionLimit } from './ConnectionLimit.ts';
import { readOperation } from './requests.ts';
import { isRateLimited, type Subscriptions, watchToken } from './Subscriptions.ts';

const INIT_TIMEOUT = 10 * SECOND;
/** Of reading a message. An operation is also counted as a request. */
const MESSAGE_WORK = { each: 200, bytesPerUnit: 50 };
/** graphql-ws's client connects again after these, and after `Forbidden`. */
const SERVICE_RESTART = 1012;
const TRY_AGAIN_LATER = 1013;
const MAX_REASON_BYTES = 123;

/** A browser cannot set a handshake's headers. No other may be given this way, since a proxy in front may vouch for it. */
const PARAMS = new Set([
  'authorization',
  'x-channel',
  'vendure-token',
  'accept-language',
  'apollographql-client-name',
  'apollographql-client-version',
]);

const id = z.string().min(1).max(256);
const clientMessage = z.discriminatedUnion('type', [
  z.object({ type: z.literal('connection_init'), payload: z.custom<Data>(isData).nullish() }),
  z.object({ type: z.literal('subscribe'), id, payload: z.unknown() }),
  z.object({ type: z.literal('complete'), id }),
  z.object({ type: z.enum(['ping', 'pong']) }),
]);

/** Clients give them at the top, or under `headers`. Throws `HttpError`. */
function headersIn(params: Data): IncomingHttpHeaders {
  const headers: IncomingHttpHeaders = {};
  for (const [key, value] of Object.entries({ ...params, ...(isData(params.headers) && params.headers) })) {
    const name = key.toLowerCase();
    if (!PARAMS.has(name) || value == null) continue;
    if (typeof value !== 'string' || !/^[ -~]{0,16384}$/.test(value))
      throw new HttpError(400, 'BAD_REQUEST', `The connection param ${name} must be ASCII text, 16 KB at most.`);
    headers[name] = value;
  }
  return headers;
}

interface ConnectionParts {
  platform: Pick<Platform, 'config' | 'clock' | 'logger'>;
  api: GuardedApi;
  callers: Callers;
  subscriptions: Subscriptions;
}

/**
 * One client's WebSocket, as in https://github.com/enisdenjo/graphql-ws/blob/master/PROTOCOL.md. Each operation is
 * identified, counted and guarded as a request over HTTP is.
 */
class Connection {
  private state: 'new' | 'initialising' | 'open' | 'leaving' = 'new';
  private readonly operations = new Map<string, AbortController>();
  /** The operations that are being admitted or run. An open subscription is not among them. */
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly socket: WebSocket,
    private readonly handshake: Pick<FastifyRequest, 'id' | 'ip' | 'headers' | 'query' | 'socket'>,
    private readonly client: string,
    private readonly parts: ConnectionParts,
  ) {
    const timer = setTimeout(() => {
      if (this.state === 'new') this.close(CloseCode.ConnectionInitialisationTimeout, 'No connection_init came.');
    }, INIT_TIMEOUT);
    keepAlive(socket, parts.platform.config.subscriptionHeartbeatMs);
    // ws has closed the socket with the cause, such as a message that is too large.
    socket.on('error', () => this.close(CloseCode.BadRequest, ''));
    socket.on('message', (data: Buffer) => this.receive(data));
    socket.on('ping', (data) => this.charge(data));
    socket.once('close', (code) => {
      parts.platform.logger.info({ requestId: handshake.id, code }, 'WebSocket closed');
      clearTimeout(timer);
      this.abortAll();
    });
    if (socket.protocol !== GRAPHQL_TRANSPORT_WS_PROTOCOL)
      this.close(CloseCode.SubprotocolNotAcceptable, `The subprotocol must be ${GRAPHQL_TRANSPORT_WS_PROTOCOL}.`);
  }

  /** Has the client connect again: to another instance, or to its channel as it is now. */
  readonly restart = () => this.leave(SERVICE_RESTART, 'Connect again.');

  private receive(data: Buffer): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.charge(data);
    const message = readMessage(data, clientMessage);
    if (!message) this.close(CloseCode.BadRequest, 'The message is not one of the graphql-ws protocol.');
    else if (message.type === 'ping') void sendMessage(this.socket, { type: 'pong' });
    else if (message.type === 'complete') this.end(message.id);
    else if (this.state === 'leaving') return;
    else if (message.type === 'connection_init') void this.initialise(message.payload ?? {});
    else if (message.type === 'subscribe') this.start(message.id, message.payload);
  }

  private charge({ length }: Buffer): void {
    const work = MESSAGE_WORK.each + length / MESSAGE_WORK.bytesPerUnit;
    void this.parts.api.rateLimit.charge(this.client, work).then((wait) => {
      if (wait !== undefined) this.leave(TRY_AGAIN_LATER, `Too many requests. Try again in ${wait} s.`);
    });
  }

  private async initialise(params: Data): Promise<void> {
    if (this.state !== 'new') {
      this.close(CloseCode.TooManyInitialisationRequests, 'connection_init came twice.');
      return;
    }
    this.state = 'initialising';
    try {
      this.handshake.headers = { ...this.handshake.headers, ...headersIn(params) };
      const visitor = await this.parts.callers.shopper(this.handshake);
      if (this.hasLeft()) return;
      this.state = 'open';
      const stops = [
        watchToken(visitor, this.parts.platform.clock, (reason) => this.leave(CloseCode.Forbidden, reason)),
        visitor.watchChannel?.(this.restart),
      ];
      this.socket.once('close', () => stops.forEach((stop) => stop?.()));
      await sendMessage(this.socket, { type: 'connection_ack' });
    } catch (error) {
      const status = error instanceof HttpError ? error.status : 503;
      const code = status === 400 ? CloseCode.BadRequest : status === 401 ? CloseCode.Forbidden : TRY_AGAIN_LATER;
      this.close(code, this.mask(error).message);
    }
  }

  private start(id: string, payload: unknown): void {
    if (this.state !== 'open') this.close(CloseCode.Unauthorized, 'An operation must wait for connection_ack.');
    else if (this.operations.has(id))
      this.close(CloseCode.SubscriberAlreadyExists, 'An operation has this id already.');
    else void this.serve(id, payload);
  }

  private async serve(id: string, payload: unknown): Promise<void> {
    const operation = new AbortController();
    const { signal } = operation;
    const send = async (type: string, payload?: unknown) => {
      if (!signal.aborted) await sendMessage(this.socket, { id, type, payload });
    };
    /** Says whether more may follow. */
    const emit = async (result: FormattedExecutionResult) => {
      await (result.data === undefined ? send('error', result.errors) : send('next', result));
      return result.data !== undefined;
    };
    this.operations.set(id, operation);
    const answering = this.answer(payload, signal);
    this.underWay.add(answering);
    try {
      const { result, subscription } = await answering.finally(() => this.underWay.delete(answering));
      if (await (subscription ? this.relay(subscription, signal, emit) : emit(result))) await send('complete');
    } catch (error) {
      await send('error', [this.mask(error)]);
    } finally {
      if (!signal.aborted) this.end(id);
    }
  }

  private async answer(payload: unknown, signal: AbortSignal) {
    const { api, callers, platform } = this.parts;
    const { websocketOperations: limit } = platform.config.limits;
    // A mutation goes on, and so counts, after its client has given it up.
    if (this.operations.size > limit || this.underWay.size >= limit)
      throw new CodedError('TOO_MANY_OPERATIONS', `A WebSocket may have ${limit} operations open at most.`);
    const { caller } = await callers.shopper(this.handshake);
    const transport = { headers: this.handshake.headers, signal };
    const perform: Perform = async (admitted) =>
      admitted.operation.type === OperationTypeNode.SUBSCRIPTION
        ? { result: {}, subscription: admitted }
        : { result: await api.execute(admitted, transport) };
    return api.handle(readOperation(payload), caller, transport, perform);
  }

  /** Says whether the events came to their end. */
  private async relay(
    admitted: Admitted,
    signal: AbortSignal,
    emit: (result: FormattedExecutionResult) => Promise<boolean>,
  ): Promise<boolean> {
    if (signal.aborted || this.hasLeft()) return false;
    signal.addEventListener('abort', this.parts.subscriptions.add(this.client, this.restart));
    const events = await this.parts.api.subscribe(admitted, { headers: this.handshake.headers, signal });
    if (!(Symbol.asyncIterator in events)) return emit(events);
    for await (const event of events) {
      if (this.hasLeft() || !(await emit(event))) return false;
      if (isRateLimited(event)) break;
    }
    return !this.hasLeft();
  }

  private end(id: string): void {
    this.operations.get(id)?.abort();
    this.operations.delete(id);
  }

  private abortAll(): void {
    this.state = 'leaving';
    for (const id of this.operations.keys()) this.end(id);
  }

  private hasLeft(): boolean {
    return this.state === 'leaving';
  }

  /** What is under way is answered first: the client sends all else again, and would so repeat a mutation. */
  private leave(code: number, reason: string): void {
    if (this.hasLeft()) return;
    this.state = 'leaving';
    void Promise.allSettled(this.underWay).then(() => setImmediate(() => this.close(code, reason)));
  }

  private close(code: number, reason: string): void {
    this.abortAll();
    closeSocket(this.socket, code, reason.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_BYTES));
  }

  private mask(error: unknown) {
    const { id: requestId } = this.handshake;
    return maskFailure(error, (err) => this.parts.platform.logger.error({ err, requestId }, 'operation failed'));
  }
}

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
