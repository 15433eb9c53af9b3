import cors from '@fastify/cors';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Config } from '../../platform/config/configSchema.ts';
import { forwardedHeaders } from '../../platform/config/subgraphConfig.ts';
import { HttpError } from '../../platform/errors.ts';

/** A page of another origin can send none of these unless CORS lets it. */
const PREFLIGHT_HEADERS = ['graphql-require-preflight', 'apollo-require-preflight', 'x-apollo-operation-name'];
const PROOFS = [...PREFLIGHT_HEADERS, 'x-admin-api-key', 'x-channel', 'vendure-token'];

/** The schemes that a browser adds by itself, as it does cookies. */
const BROWSER_LOGIN = /^(basic|digest|negotiate|ntlm) /i;

/**
 * Gives a check that refuses a GET which any page could have had a browser send with its user's credentials. That matters
 * only where those reach a subgraph or a plugin. A POST must be JSON, which no such page can send.
 */
export function csrfCheck(config: Config): (request: FastifyRequest) => void {
  const [cookies, logins] = ['cookie', 'authorization'].map((name) => forwardedHeaders(config).includes(name));
  const hasPlugins = config.plugins.length > 0;
  return ({ method, headers }) => {
    if (method === 'POST' || !config.csrfPrevention) return;
    const hasLogin = (logins || hasPlugins) && BROWSER_LOGIN.test(headers.authorization ?? '');
    if (cookies || hasLogin || (hasPlugins && headers.cookie !== undefined)) requireProof(headers);
  };
}

function requireProof(headers: FastifyRequest['headers']): void {
  if (PROOFS.some((name) => headers[name])) return;
  if (headers['sec-fetch-site'] === 'same-origin' || /^application\/json\s*(;|$)/i.test(headers['content-type'] ?? ''))
    return;
  if (/^bearer /i.test(headers.authorization ?? '')) return;
  throw new HttpError(
    400,
    'CSRF_PREVENTED',
    'A GET request needs the header "graphql-require-preflight: 1", which shows that no other site has forged it.',
  );
}

const CLIENT_HEADERS = [
  'authorization',
  'content-type',
  'x-channel',
  'vendure-token',
  'accept-language',
  'idempotency-key',
  'if-none-match',
  'x-request-id',
  'traceparent',
  'tracestate',
  'apollographql-client-name',
  'apollographql-client-version',
  ...PREFLIGHT_HEADERS,
];

/** CORS for the routes of `scope`, where the config asks for it. `own` are headers that only these routes take and give. */
export async function allowOrigins(scope: FastifyInstance, config: Config, own: string[] = []): Promise<void> {
  if (!config.cors) return;
  const { origins, headers, credentials } = config.cors;
  await scope.register(cors, {
    origin: origins.includes('*') ? '*' : origins,
    credentials,
    methods: ['GET', 'POST'],
    allowedHeaders: [...new Set([...CLIENT_HEADERS, ...forwardedHeaders(config), ...headers, ...own])],
    exposedHeaders: ['etag', 'retry-after', 'x-request-id', 'idempotent-replayed', 'www-authenticate', ...own],
    // The most that Chromium takes.
    maxAge: 7200,
  });
}
