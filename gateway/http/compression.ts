import type { FastifyInstance } from 'fastify';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import { pipeline, Readable } from 'node:stream';
import { brotliCompressSync, constants, createBrotliCompress, createGzip, gzipSync } from 'node:zlib';

/** A shorter body fits one packet as it is. */
const MIN_COMPRESSED_CHARACTERS = 1024;
/** Brotli's default quality is meant for files that are compressed once, and takes a hundred times as long. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };

/** The best first. */
const ENCODINGS = [
  {
    name: 'br',
    whole: (text: string | Buffer) => brotliCompressSync(text, BROTLI),
    stream: () => createBrotliCompress(BROTLI),
  },
  { name: 'gzip', whole: (text: string | Buffer) => gzipSync(text), stream: () => createGzip() },
];

// Clients send few different headers.
const chosen = new LRUCache<string, number>({
  max: 100,
  memoMethod(header) {
    // Of equals, Negotiator takes the first, and browsers list gzip before br.
    const sorted = header.toLowerCase().split(/,\s*/).sort().join();
    const offered = [...ENCODINGS.map(({ name }) => name), 'identity'];
    const best = new Negotiator({ headers: { 'accept-encoding': sorted } }).encoding(offered);
    return ENCODINGS.findIndex(({ name }) => name === best);
  },
});

/** Compresses what the routes of `scope` send. A long reply comes as a stream, which is compressed off the event loop. */
export function compressReplies(scope: FastifyInstance): void {
  scope.addHook('onSend', ({ headers: { 'accept-encoding': accepted } }, reply, body, done) => {
    const isWhole = typeof body === 'string' || body instanceof Buffer;
    const isWorthIt = isWhole ? body.length >= MIN_COMPRESSED_CHARACTERS : body instanceof Readable;
    const encoding = isWorthIt && accepted ? ENCODINGS[chosen.memo(accepted)] : undefined;
    if (encoding) void reply.header('content-encoding', encoding.name);
    if (encoding && isWhole) done(null, encoding.whole(body));
    // An error of either stream reaches Fastify through the last.
    else if (encoding && body instanceof Readable)
      done(
        null,
        pipeline(body, encoding.stream(), () => undefined),
      );
    else done(null, body);
  });
}
