import type { FastifyReply, FastifyRequest } from 'fastify';
import { Agent, request as send } from 'node:http';
import { pipeline } from 'node:stream';
import { formatted, Unavailable } from '../errors.ts';
import { SECOND } from '../time.ts';

/** Passes the requests for some routes to another listener on this machine, as streams and with their client's address. */
export class ReverseProxy {
  /** It drops an idle connection long before the other side would, so that no request meets one that is closing. */
  private readonly agent = new Agent({ keepAlive: true, timeout: 5 * SECOND });

  constructor(
    private readonly origin: string,
    private readonly routes: RegExp,
  ) {}

  takes(request: FastifyRequest): boolean {
    return this.routes.test(request.routeOptions.url ?? '');
  }

  forward({ raw, id, ip, method, url: path }: FastifyRequest, reply: FastifyReply): void {
    // These are about the client's own connection.
    const { connection, upgrade, expect, ...own } = raw.headers;
    const headers = { ...own, 'x-forwarded-for': ip, 'x-request-id': id };
    const forwarded = send(this.origin, { method, path, headers, agent: this.agent }, (answer) => {
      const { connection, 'keep-alive': keepAlive, ...headers } = answer.headers;
      if (connection === 'close') reply.raw.shouldKeepAlive = false;
      reply.hijack().raw.writeHead(answer.statusCode ?? 502, headers);
      pipeline(answer, reply.raw, () => undefined);
    });
    forwarded.on('error', (cause) => {
      if (reply.sent) return;
      const errors = [formatted(new Unavailable('The primary process', cause))];
      void reply.status(503).headers({ 'retry-after': 1, connection: 'close' }).send({ errors });
    });
    reply.raw.once('close', () => {
      if (!reply.raw.writableFinished || !raw.complete) forwarded.destroy();
    });
    raw.pipe(forwarded).once('close', () => raw.resume());
  }
}
