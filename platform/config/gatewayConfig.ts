import { z } from 'zod';
import { distinctBy, webUrl } from '../input.ts';
import type { PluginContext } from '../plugins/contexts.ts';
import { secretRef } from '../Secrets.ts';
import { apolloPlugins, headerName, optionalLimit, secretHeaders } from './values.ts';

const MB = 2 ** 20;

const limit = (byDefault: number) => z.int().positive().default(byDefault);

const limits = z.strictObject({
  requestsPerMinute: optionalLimit(6000).describe('For each client. `false` also lifts `costPerMinute`.'),
  costPerMinute: z
    .union([z.int().positive(), z.literal(false)], 'must be a positive integer or false')
    .optional()
    .describe(
      'The work that a client may cause. Unless set, 4,000 times `requestsPerMinute`, and 24,000,000 at least.',
    ),
  unsignedCallsPerMinute: optionalLimit(60).describe('To `/webhooks/` and to `/verification-done`, for each client.'),
  bodyBytes: limit(MB).describe('Of a request to the shop API.'),
  adminBodyBytes: limit(32 * MB).describe('Of a request to the admin API.'),
  batchOperations: limit(30).describe('In a [batch](gateway.md#requests).'),
  documentCharacters: limit(200_000).describe('In a document, which may have a tenth as many lines.'),
  tokens: limit(10_000).describe('In a document.'),
  // Much deeper, and the parser's stack overflows.
  depth: z.int().positive().max(200).default(20).describe('Levels of fields.'),
  fields: limit(2000).describe('In an operation, and likewise uses of fragments.'),
  rootFields: limit(25).describe('Top-level fields of an operation.'),
  aliases: limit(100).describe('In an operation.'),
  aliasCharacters: limit(128).describe('In an alias.'),
  comparisons: limit(50_000).describe('Pairs of selections that validation must compare.'),
  variableDepth: z.int().positive().max(500).default(32).describe('Levels in a variable.'),
  variableValues: limit(50_000).describe('Values in all the variables.'),
  cost: optionalLimit(500_000).describe(
    'The estimated [cost](gateway.md#cost) of an operation. Its real work is stopped at 1.5 times this.',
  ),
  assumedListSize: limit(10).describe('The length that the cost takes for a list with no bound.'),
  subscriptions: limit(10_000).describe('Open on an instance.'),
  subscriptionsPerClient: limit(100).describe('Open on an instance, for each client.'),
  websockets: limit(10_000).describe('Open on an instance. A message may be as large as `bodyBytes`.'),
  websocketsPerClient: limit(100).describe('Open on an instance, for each client.'),
  websocketOperations: limit(100).describe('Open at once on one WebSocket.'),
  persistedCharacters: limit(64_000_000).describe('Of the documents that clients have persisted by hash.'),
  cachedCharacters: limit(32_000_000).describe(
    'Of [cached answers](caching.md), in each instance and again in the state. One may take 1/32 of it.',
  ),
  idempotencyKeys: limit(200_000).describe('That shoppers may use in a day. Half are reserved for those who use few.'),
  idempotencyKeysPerClient: limit(20_000).describe('Those of one client.'),
  idempotencyCharacters: limit(32_000_000).describe('Of the answers kept for them. One client may have a quarter.'),
  searchSessions: limit(50_000).describe('[Numbered searches](paging.md#numbered-pages) that are kept at once.'),
  searchSessionsPerClient: limit(25_000).describe('Those of one client. Past a limit, the oldest give way.'),
  searchSessionIds: limit(3_000_000).describe('The ids that they hold.'),
  searchSessionIdsPerClient: limit(1_500_000).describe('Those of one client.'),
});
export type Limits = z.output<typeof limits>;

const origin = z.string().refine((text) => text === '*' || URL.parse(text)?.origin === text, {
  error: 'must be * or an origin with no path or final slash, such as https://shop.example',
});

const cors = z
  .strictObject({
    origins: z.array(origin).min(1).describe('Exact origins, or `*`.'),
    headers: z.array(headerName).default([]).describe('Request headers to allow, beyond those that the gateway reads.'),
    credentials: z.boolean().default(false).describe('Lets a page send cookies. Not with `*`.'),
  })
  .refine(({ origins, credentials }) => !credentials || !origins.includes('*'), {
    path: ['credentials'],
    error: 'cannot be allowed for every origin',
  });

/** Starts the ids of guests and wallets, as an issuer's name starts those of its customers. */
export const OWN_ISSUER = 'storeweave';

/** None with a shared secret: a JWKS is public. */
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'] as const;

const issuer = z.strictObject({
  issuer: z
    .string()
    .regex(/^[^#]+$/, 'must be the iss of its tokens, without a #')
    .refine((name) => name !== OWN_ISSUER, "is taken by Storeweave's own sessions")
    .describe("The token's `iss`, exactly."),
  jwksUrl: webUrl.describe('Where its public keys are.'),
  audience: z
    .union([z.string().min(1), z.array(z.string().min(1)).min(1)], 'must be the aud of its tokens, or a list')
    .describe("The token's `aud` must hold it, or one of a list."),
  algorithms: z
    .array(z.enum(ALGORITHMS))
    .min(1)
    .default([...ALGORITHMS])
    .describe('Those that a token may be signed with.'),
  scopeClaim: z.string().min(1).default('scope').describe('The claim with the scopes.'),
});
export type IssuerSettings = z.output<typeof issuer>;

/** The keys about facing clients. */
export const gatewayConfig = {
  limits: limits.prefault({}).describe('The most that the [guards](gateway.md#guards) let through.'),
  trustedProxies: z
    .array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must be an address or a CIDR range'))
    .default([])
    .describe(
      'Addresses or CIDR ranges whose `X-Forwarded-For` is believed. Behind any other proxy, all shoppers are one client.',
    ),
  plugins: apolloPlugins<PluginContext>()
    .default([])
    .describe('[Apollo Server plugins](migrating.md#plugins), which see each operation on the shop API.'),
  outerGateway: z
    .strictObject({ key: secretRef.describe('What it sends in `x-gateway-key`, of 32 characters or more.') })
    .optional()
    .describe("Lets [another gateway](migrating.md#keep-your-gateway) compose the shop's subgraphs."),
  cors: cors.optional().describe('Lets pages of other origins call the [gateway](gateway.md).'),
  csrfPrevention: z
    .boolean()
    .default(true)
    .describe('Where cookies are forwarded, refuses a GET that a browser would send without a preflight.'),
  introspection: z.boolean().default(true).describe('Whether the shop API answers introspection.'),
  jwtIssuers: z
    .array(issuer)
    .refine(distinctBy('issuer'), 'must not name an issuer twice')
    .default([])
    .describe('Whose [bearer tokens](gateway.md) sign a shopper in.'),
  // Under the idle timeouts of common proxies.
  subscriptionHeartbeatMs: z
    .int()
    .min(10)
    .max(600_000)
    .default(12_000)
    .describe('Between the heartbeats of a subscription or a WebSocket.'),
  persistedQueries: z.boolean().default(true).describe('Lets clients persist documents by their hashes.'),
  trustedDocuments: z
    .strictObject({
      files: z.array(z.string().min(1)).min(1).describe('Their manifests.'),
      only: z.boolean().default(true).describe('Refuses every other document on the shop API.'),
    })
    .optional()
    .describe('[Documents](gateway.md) that clients run by id.'),
  metrics: z
    .strictObject({
      port: z.int().min(0).max(65_535).describe('A port of its own.'),
      host: z.string().default('127.0.0.1').describe('The address to listen on.'),
    })
    .optional()
    .describe('Serves [Prometheus metrics](monitoring.md) at `/metrics`.'),
  tracing: z
    .strictObject({
      url: webUrl.describe('Takes OTLP over HTTP, as JSON.'),
      headers: secretHeaders,
      sampleRatio: z.number().min(0).max(1).default(1).describe('The share of new traces that is kept.'),
      serviceName: z.string().min(1).optional().describe('In the place of `storeweave` or `storeweave-PART`.'),
    })
    .optional()
    .describe('Sends [OpenTelemetry traces](monitoring.md).'),
};
