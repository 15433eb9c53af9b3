import type { FastifyBodyParser, FastifyInstance, FastifyReply } from 'fastify';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stringifyExactJson, withExactNumbers } from '../exactNumbers.ts';
import { isList, jsonLength } from '../json.ts';

/** In characters. A longer reply is written in chunks of about this size, with other requests served in between. */
const CHUNK = 200_000;

/** Fires when the connection closes before the reply is complete. */
export function whenClientLeaves({ raw }: FastifyReply): AbortSignal {
  const left = new AbortController();
  if (raw.destroyed) left.abort();
  else
    raw.on('close', () => {
      if (!raw.writableEnded) left.abort();
    });
  return left.signal;
}

/** Fastify's parser of JSON bodies, but one that keeps the digits of large numbers. */
export function exactJsonParser(scope: FastifyInstance): FastifyBodyParser<string> {
  const parse = scope.getDefaultJsonParser('error', 'error');
  return (request, text, done) => {
    void parse(request, text, (error, parsed: unknown) =>
      done(error, error ? undefined : withExactNumbers(parsed, text)),
    );
  };
}

/** Stands in a result for its `data`, where the whole result has been printed as JSON already. */
export class Printed {
  [field: string]: unknown;

  constructor(readonly result: Buffer) {}
}

export const printedOf = (result: object): Buffer | undefined =>
  'data' in result && result.data instanceof Printed ? result.data.result : undefined;

/** Sends plain data. A large body would hold the event loop while it is serialized, so it is streamed. */
export function sendJson(reply: FastifyReply, body: object, type = 'application/json'): FastifyReply {
  const payload =
    printedOf(body) ??
    (isSmall(body) ? stringifyExactJson(body) : Readable.from(chunksOf(body), { objectMode: false }));
  return reply.header('content-type', `${type}; charset=utf-8`).send(payload);
}

const isSmall = (value: unknown) => jsonLength(value, CHUNK) <= CHUNK;

/** A value as JSON. Other requests are served between two chunks. */
export async function* chunksOf(value: unknown): AsyncGenerator<string> {
  let chunk = '';
  for (const piece of piecesOf(value)) {
    if ((chunk += piece).length < CHUNK) continue;
    yield chunk;
    chunk = '';
    await nextTurn();
  }
  yield chunk;
}

function* piecesOf(value: unknown): Generator<string> {
  if (typeof value !== 'object' || value === null || isSmall(value)) {
    yield stringifyExactJson(value ?? null);
    return;
  }
  const isArray = isList(value);
  const members = Object.entries(value).filter(([, member]) => isArray || member !== undefined);
  yield isArray ? '[' : '{';
  for (const [i, [key, member]] of members.entries()) {
    yield (i > 0 ? ',' : '') + (isArray ? '' : `${JSON.stringify(key)}:`);
    yield* piecesOf(member);
  }
  yield isArray ? ']' : '}';
}
