import { toWebRequest } from '@modelcontextprotocol/node';
import { createMcpHandler, isInitializeRequest, type McpHttpHandler } from '@modelcontextprotocol/server';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isSessionToken } from '../../platform/access/shoppers.ts';
import { HttpError } from '../../platform/errors.ts';
import { whenClientLeaves } from '../../platform/http/replies.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import type { GuardedApi, Transport } from '../api/GuardedApi.ts';
import type { Callers } from '../callers/Callers.ts';
import { askShop } from './askShop.ts';
import { createMcpServer } from './createMcpServer.ts';
import { Agent } from './tools/Tool.ts';

const SESSION_HEADER = 'mcp-session-id';
/** As in the SDK. */
const MAX_BATCH = 100;

export interface McpParts {
  platform: Pick<Platform, 'config' | 'logger'>;
  callers: Callers;
  shop: GuardedApi;
}

/**
 * Answers each request with a server of its own, and remembers nothing, so any instance will do. For the protocol versions
 * that have sessions, the session's id is a guest's token.
 */
export class McpEndpoint {
  private readonly agents = new WeakMap<Request, Agent>();
  private readonly handler: McpHttpHandler;

  constructor(private readonly parts: McpParts) {
    const { logger } = parts.platform;
    this.handler = createMcpHandler(
      ({ requestInfo }) => {
        const agent = requestInfo && this.agents.get(requestInfo);
        if (!agent) throw new Error('The SDK handed on another request than it was given.');
        return createMcpServer(agent, logger);
      },
      // The tools never change, so there is nothing to listen for.
      { maxSubscriptions: 0, onerror: (err) => logger.debug({ err }, 'MCP request refused') },
    );
  }

  async answer(request: FastifyRequest, reply: FastifyReply, caller: Caller): Promise<Response> {
    const { body, headers } = request;
    const signal = whenClientLeaves(reply);
    // Each message of a batch counts against the rate limit.
    if (Array.isArray(body) && body.length <= MAX_BATCH)
      for (let counted = 1; counted < body.length; counted++) await this.parts.callers.shopper(request);

    const hasBearer = /^bearer /i.test(headers.authorization ?? '');
    const opens = isInitializeRequest(body);
    const session = hasBearer || opens ? undefined : await this.sessionOf(request, caller);
    const agent = new Agent({
      hasBearer,
      session,
      shopFor: (token) => this.shopFor(token, caller, { headers, signal, reply }),
    });
    // Where no guest can be had now, search still works, and a later call starts one.
    const started = opens && !hasBearer && (await agent.start().catch(() => undefined));
    if (started) void reply.header(SESSION_HEADER, started);

    const forSdk = await toWebRequest(request.raw, body ?? null, { signal });
    this.agents.set(forSdk, agent);
    return this.handler.fetch(forSdk, { parsedBody: body ?? null });
  }

  /** 404 tells a client to initialize again. */
  private async sessionOf({ headers }: FastifyRequest, caller: Caller): Promise<string | undefined> {
    const session = headers[SESSION_HEADER];
    if (session === undefined) return undefined;
    if (typeof session === 'string' && isSessionToken(session)) {
      const { shopper, unconfirmed } = await this.parts.callers.withToken(caller, session);
      if (shopper ?? unconfirmed) return session;
    }
    throw new HttpError(404, 'NO_SESSION', 'The session is unknown, or has ended. Initialize again.');
  }

  private shopFor(token: string | undefined, caller: Caller, transport: Transport) {
    const { shop, callers } = this.parts;
    if (token === undefined) return askShop((operation) => shop.run(operation, caller, transport));
    const withToken = { ...transport, headers: { ...transport.headers, authorization: `Bearer ${token}` } };
    return askShop(async (operation) => shop.run(operation, await callers.withToken(caller, token), withToken));
  }
}
