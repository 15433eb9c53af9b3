import type { FastifyReply } from 'fastify';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { Config } from '../../platform/config/configSchema.ts';
import { forwardedHeaders } from '../../platform/config/subgraphConfig.ts';
import { chunksOf, printedOf, sendJson } from '../../platform/http/replies.ts';
import type { CacheHint } from '../../platform/subgraph/cacheHints.ts';

/** Those by which the gateway itself chooses an answer. */
const READ = ['accept', 'accept-encoding', 'accept-language', 'authorization', 'origin', 'vendure-token', 'x-channel'];

/**
 * Forwarded headers that say nothing of who is asking. Any other may, as `x-user-id` does. `Vary` is then no help, since
 * a proxy behind the CDN may have added it.
 */
const IMPERSONAL =
  /^(origin|vendure-token|trace(parent|state)|x-request-id|apollographql-client-.*)$|(channel|language|locale|currency|country|region|market)(-code|-id)?$/;

/** Tells browsers and CDNs which replies they may keep, and for whom. */
export class HttpCaching {
  /** For every reply, until it turns out to be cacheable. */
  readonly headers: Record<string, string>;
  private readonly credentials: string[];
  /** A CDN's copy would get round a plugin, which may refuse a request or change its answer for any reason. */
  private readonly hasPlugins: boolean;

  constructor(config: Config) {
    const forwarded = forwardedHeaders(config);
    this.hasPlugins = config.plugins.length > 0;
    this.headers = { 'cache-control': 'no-store', vary: [...new Set([...READ, ...forwarded])].join(', ') };
    this.credentials = [
      'authorization',
      'cookie',
      'x-admin-api-key',
      ...forwarded.filter((name) => !IMPERSONAL.test(name)),
    ];
  }

  /** Sends a body that may be kept, or 304 to a client that has it. */
  async send(reply: FastifyReply, body: object, type: string, hint: CacheHint): Promise<void> {
    const { method, headers } = reply.request;
    const isPrivate =
      this.hasPlugins || hint.scope === 'private' || this.credentials.some((name) => headers[name] !== undefined);
    const shared = isPrivate || hint.sharedMaxAge === hint.maxAge ? '' : `, s-maxage=${hint.sharedMaxAge}`;
    const lifetime = hint.maxAge === 0 && !shared ? 'no-cache' : `max-age=${hint.maxAge}${shared}`;
    // A plugin may have set its own.
    if (reply.getHeader('cache-control') === 'no-store')
      void reply.header('cache-control', `${isPrivate ? 'private' : 'public'}, ${lifetime}`);
    if (method === 'POST') return void sendJson(reply, body, type);

    const printed = printedOf(body);
    const chunks: (string | Buffer)[] = [];
    const hash = createHash('sha256').update(type);
    for await (const chunk of printed ? [printed] : chunksOf(body)) {
      chunks.push(chunk);
      hash.update(chunk);
    }
    const tag = `"${hash.digest('base64url').slice(0, 22)}"`;
    // It is weak, since it stands for every encoding of the body.
    void reply.header('etag', `W/${tag}`);
    const held = headers['if-none-match'];
    if (held === '*' || held?.includes(tag)) void reply.status(304).send();
    else {
      const payload = chunks.length === 1 ? chunks[0] : Readable.from(chunks, { objectMode: false });
      void reply.type(`${type}; charset=utf-8`).send(payload);
    }
  }
}
