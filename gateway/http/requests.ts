import type { FastifyBodyParser, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import { z } from 'zod';
import type { Limits } from '../../platform/config/gatewayConfig.ts';
import { HttpError } from '../../platform/errors.ts';
import { parseExactJson } from '../../platform/exactNumbers.ts';
import { type Data, isData, isList } from '../../platform/json.ts';
import type { OperationRequest } from '../api/GuardedApi.ts';
import { clientOf } from '../callers/addresses.ts';
import type { RateLimit } from '../guards/RateLimit.ts';
import type { Rejection } from '../guards/Rejection.ts';
import { tooDeep, tooMany } from '../guards/sizeLimits.ts';

export const JSON_TYPE = 'application/json';
export const GRAPHQL_TYPE = 'application/graphql-response+json';
export const EVENTS_TYPE = 'text/event-stream';

export type MediaType = typeof JSON_TYPE | typeof GRAPHQL_TYPE | typeof EVENTS_TYPE;

interface Accepted {
  /** For a single result. */
  best?: MediaType;
  events: boolean;
  multipart: boolean;
}

const TYPES = new Map<string, MediaType>([
  [GRAPHQL_TYPE, GRAPHQL_TYPE],
  [JSON_TYPE, JSON_TYPE],
  ['application/*', JSON_TYPE],
  ['*/*', JSON_TYPE],
  [EVENTS_TYPE, EVENTS_TYPE],
]);

// Clients send few different headers.
const known = new LRUCache<string, Accepted>({ max: 100, memoMethod: (accept) => negotiate(accept) });

/** What an Accept header lets a client be answered with. */
export const acceptedBy = (accept: string | undefined): Accepted => known.memo(accept || JSON_TYPE);

function negotiate(accept: string): Accepted {
  // Given our types to choose from, Negotiator would pass over a range with a parameter, such as a charset.
  const ranges = new Negotiator({ headers: { accept } }).mediaTypes();
  const types = ranges.flatMap((range) => TYPES.get(range.toLowerCase()) ?? []);
  const multipart = ranges.some((range) => range.toLowerCase() === 'multipart/mixed');
  // A client that takes both wants a stream only for a subscription.
  const best = types.find((type) => type !== EVENTS_TYPE) ?? types[0] ?? (multipart ? JSON_TYPE : undefined);
  return { best, events: types.includes(EVENTS_TYPE), multipart };
}

const text = z.string('must be a string').nullish();
// Not z.record, which would copy it.
const variables = z.custom<Data>(isData, 'must be an object').nullish();
const persistedQuery = z.object(
  { version: z.literal(1, 'must be 1').optional(), sha256Hash: z.string('must be a string') },
  'must be an object',
);
const extensions = z.looseObject({ persistedQuery: persistedQuery.nullish() }, 'must be an object').nullish();
const parameters = z.object(
  { query: text, documentId: text, operationName: text, variables, extensions },
  'must be a JSON object',
);

const badRequest = (message: string) => new HttpError(400, 'BAD_REQUEST', message);

/** https://graphql.github.io/graphql-over-http/draft/#sec-Request. Throws `HttpError`. */
export function readRequest(
  { method, body, query }: FastifyRequest,
  limits: Limits,
): OperationRequest | OperationRequest[] {
  if (method !== 'POST') return readOperation(fromUrl(query));
  if (!isList(body)) return readOperation(body);
  if (body.length === 0 || body.length > limits.batchOperations)
    throw badRequest(`A batch must have 1 to ${limits.batchOperations} operations.`);
  return body.map((item, index) => readOperation(item, `Item ${index + 1} of the batch`));
}

export function readOperation(given: unknown, item?: string): OperationRequest {
  const { data, error } = parameters.safeParse(given);
  if (error) {
    const subject = [item, error.issues[0]?.path.join('.')].filter(Boolean).join(': ') || 'The body';
    throw badRequest(`${subject} ${error.issues[0]?.message ?? ''}.`);
  }
  const documentId = data.documentId ?? data.extensions?.persistedQuery?.sha256Hash;
  if (!data.query && documentId === undefined)
    throw badRequest(`${item ?? 'A request'} needs a query or a documentId.`);
  return {
    query: data.query || undefined,
    documentId,
    operationName: data.operationName || undefined,
    variables: data.variables ?? undefined,
    extensions: data.extensions ?? undefined,
  };
}

function fromUrl(search: unknown): unknown {
  if (!isData(search)) return {};
  const json = (name: string): unknown => {
    const value = search[name];
    try {
      return typeof value === 'string' && value !== '' ? parseExactJson(value) : undefined;
    } catch {
      throw badRequest(`${name} must be JSON.`);
    }
  };
  return { ...search, variables: json('variables'), extensions: json('extensions') };
}

/** A smaller body parses in no time, whatever its shape. */
const SMALL = 32 * 1024;
/** Of work: reading a body and parsing it. */
const BYTES_PER_UNIT = 50;
/** What stands around the variables. */
const AROUND = { levels: 3, values: 1000 };

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
/** With this bit set, [ reads as { and ] as }. */
const CURLY = 0x20;

/** Puts a check before a JSON parser, which refuses a body that is plainly past the limits on variables without parsing it. */
export function screened(
  parse: FastifyBodyParser<string>,
  limits: Limits,
  rateLimit: RateLimit,
): FastifyBodyParser<Buffer> {
  return (request, body, done) => {
    const isLarge = body.length > SMALL;
    if (isLarge) void rateLimit.charge(clientOf(request.ip), body.length / BYTES_PER_UNIT);
    const excess = isLarge && excessIn(body, limits);
    if (excess) done(new HttpError(400, excess.code, excess.message));
    else void parse(request, body.toString(), done);
  };
}

function excessIn(json: Buffer, limits: Limits): Rejection | undefined {
  for (let at = 0, levels = 0, values = 0, inText = false; at < json.length; at++) {
    const byte = json[at] ?? 0;
    if (byte === QUOTE) inText = !inText;
    else if (inText) at += Number(byte === BACKSLASH);
    else if ((byte | CURLY) === CLOSE) levels--;
    else if ((byte | CURLY) === OPEN || byte === COMMA) {
      if (byte !== COMMA && ++levels > limits.variableDepth + AROUND.levels) return tooDeep(limits);
      // An empty list or object is counted twice here.
      if (++values > 2 * limits.variableValues + AROUND.values) return tooMany(limits);
    }
  }
  return undefined;
}

/** As a subgraph takes them, which checks a signature or a key in them. */
export const headerPairsOf = ({ headers }: FastifyRequest): { name: string; value: string }[] =>
  Object.entries(headers).map(([name, value]) => ({ name, value: String(value) }));
