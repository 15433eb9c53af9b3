import Fastify, {
  type ConnectionError,
  type FastifyError,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from 'fastify';
import { randomUUID } from 'node:crypto';
import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Forbidden } from '../access/permissions.ts';
import { CodedError, formatted, HttpError, INTERNAL } from '../errors.ts';
import type { Logger } from '../logger.ts';
import { MINUTE, SECOND } from '../time.ts';
import type { ReverseProxy } from './ReverseProxy.ts';

/** Turns what the routes of `scope` throw into replies that give nothing away. `bodyOf` has their protocol's shape. */
export function answerErrors(
  scope: FastifyInstance,
  logger: Logger,
  bodyOf: (refusal: HttpError, thrown: FastifyError) => object,
): void {
  scope.setErrorHandler((thrown: FastifyError, request, reply) => {
    const refusal = httpErrorOf(thrown, request, logger);
    return reply.status(refusal.status).headers(refusal.headers).send(bodyOf(refusal, thrown));
  });
}

function httpErrorOf(err: FastifyError, request: FastifyRequest, logger: Logger): HttpError {
  const { statusCode = 500 } = err;
  if (err instanceof HttpError) return err;
  if (err instanceof Forbidden) return new HttpError(403, err.code, err.message);
  if (statusCode === 413)
    return new HttpError(413, 'BODY_TOO_LARGE', `A request may be ${request.routeOptions.bodyLimit} bytes at most.`);
  if (statusCode < 500) return new HttpError(statusCode, 'BAD_REQUEST', err.message);
  logger.error({ err, requestId: request.id }, 'request failed');
  if (err instanceof CodedError) return new HttpError(503, err.code, err.message, { 'retry-after': 1 });
  return new HttpError(500, INTERNAL.code, INTERNAL.message);
}

/** How long, at a stop, a client has to finish sending its request or reading its answer. */
const CLIENT_GRACE = 2 * SECOND;

/** At a stop, Node closes only the idle connections. This also closes those that wait for their client and not for us. */
function stopPromptly(fastify: FastifyInstance): void {
  const { server } = fastify;
  const latestResponses = new Map<Socket, ServerResponse | undefined>();
  server.on('connection', (socket) => {
    latestResponses.set(socket, undefined);
    socket.once('close', () => latestResponses.delete(socket));
  });
  server.on('request', ({ socket }, response) => {
    if (latestResponses.has(socket)) latestResponses.set(socket, response);
  });
  const closeStalled = () => {
    for (const [socket, response] of latestResponses)
      if (!response?.req.complete || response.writableEnded || response.writableNeedDrain) socket.destroy();
  };
  fastify.addHook('preClose', (done) => {
    // Those that are busy now, and idle afterwards.
    server.keepAliveTimeout = 1;
    // Those that were opened in advance, as browsers do, and never used.
    for (const socket of latestResponses.keys()) if (socket.bytesRead === 0) socket.destroy();
    const timer = setInterval(closeStalled, CLIENT_GRACE).unref();
    server.once('close', () => clearInterval(timer));
    done();
  });
}

/** Answers what Node's parser could not read as a request. */
function refuseMalformed(error: ConnectionError, socket: Socket): void {
  const [status, code, message] = MALFORMED[error.code] ?? [400, 'BAD_REQUEST', 'The request is not valid HTTP.'];
  const body = JSON.stringify(graphqlError({ code, message }));
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\ncontent-type: application/json\r\nconnection: close`;
  if (socket.writable) socket.write(`${head}\r\ncontent-length: ${body.length}\r\n\r\n${body}`);
  socket.destroy();
}

const MALFORMED: Partial<Record<string, [status: number, code: string, message: string]>> = {
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'BAD_REQUEST', 'The request took too long to arrive.'],
  HPE_HEADER_OVERFLOW: [431, 'BAD_REQUEST', 'The URL and the headers are too long. Send a long query with POST.'],
};

interface HttpOptions {
  logger: Logger;
  /** Throws, with the reason, while the process should get no traffic. */
  ready: () => Promise<void>;
  trustedProxies?: string[];
  /** What it takes is answered, logged and measured elsewhere. */
  proxy?: ReverseProxy;
}

export const PROBES = new Set(['/health', '/ready']);

const graphqlError = (error: Pick<CodedError, 'code' | 'message'>) => ({ errors: [formatted(error)] });

/** Every refusal has the shape of a GraphQL error, so that a client needs one way to read them. */
export function refuse(reply: FastifyReply, status: number, code: string, message: string): FastifyReply {
  return reply.status(status).send(graphqlError({ code, message }));
}

const logFields = new WeakMap<FastifyRequest, object>();

/** The line's own fields cannot be replaced. */
export function addToLogLine(request: FastifyRequest, fields: object): void {
  logFields.set(request, { ...logFields.get(request), ...fields });
}

/** Takes the place of Fastify's schema compilers, which are slow to load. */
function noRouteSchemas(): never {
  throw new Error('a route has a JSON schema, though input is parsed with zod');
}

/** What every listener has: request ids, a log line for each request, /health, /ready, and errors that give nothing away. */
export function createHttpServer({ logger, ready, trustedProxies = [], proxy }: HttpOptions): FastifyInstance {
  const server = Fastify({
    trustProxy: trustedProxies.length > 0 && trustedProxies,
    requestTimeout: 2 * MINUTE,
    schemaController: { compilersFactory: { buildValidator: noRouteSchemas, buildSerializer: noRouteSchemas } },
    // These three would otherwise answer with Fastify's own error body.
    return503OnClosing: false,
    clientErrorHandler: refuseMalformed,
    frameworkErrors: ({ statusCode = 400 }, _, reply) =>
      void refuse(reply, statusCode, 'BAD_REQUEST', 'The path of the URL is malformed or too long.'),
    genReqId({ headers: { 'x-request-id': given } }) {
      return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
    },
  });
  server.removeContentTypeParser('text/plain');
  stopPromptly(server);

  server.addHook('onRequest', (request, reply, done) => {
    void reply.headers({ 'x-request-id': request.id, 'x-content-type-options': 'nosniff' });
    if (proxy?.takes(request)) proxy.forward(request, reply);
    else done();
  });
  server.addHook('onResponse', (request, { statusCode, elapsedTime }, done) => {
    const { id, method, url } = request;
    // Without the query string, which may hold what a shopper typed.
    const [path = url] = url.split('?', 1);
    const line = { requestId: id, method, path, status: statusCode, ms: Math.round(elapsedTime * 10) / 10 };
    const added = logFields.get(request);
    logger[PROBES.has(path) || proxy?.takes(request) ? 'debug' : 'info'](
      added ? { ...added, ...line } : line,
      'request',
    );
    done();
  });

  server.get('/health', () => ({ status: 'alive' }));
  server.get('/ready', async (request, reply) => {
    try {
      await ready();
      return { status: 'ready' };
    } catch (err) {
      if (!(err instanceof CodedError)) logger.error({ err, requestId: request.id }, 'readiness check failed');
      const { code, message } = err instanceof CodedError ? err : { ...INTERNAL, message: 'See the log.' };
      return reply.status(503).send({ status: 'not ready', code, reason: message });
    }
  });

  server.setNotFoundHandler((_, reply) =>
    refuse(reply, 404, 'NOT_FOUND', 'There is no such route. The API is at /graphql.'),
  );
  answerErrors(server, logger, graphqlError);
  return server;
}
