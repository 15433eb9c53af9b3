import { z } from 'zod';
import { isTimeZone, TIME_ZONE_RULE, webUrl } from '../input.ts';
import { secretRef } from '../Secrets.ts';

/** An OpenAI-compatible API. The URL is what stands before /chat/completions and /embeddings. */
const endpoint = z.strictObject({
  url: webUrl.describe('An OpenAI-compatible API: what stands before `/chat/completions` or `/embeddings`.'),
  model: z.string().min(1).max(200).describe('The name that the API knows the model by.'),
  apiKey: secretRef.optional().describe('Sent as a bearer token.'),
  timeoutMs: z.int().min(10).max(60_000).default(3000).describe('How long a shopper waits for it.'),
});
export type EndpointSettings = z.output<typeof endpoint>;

const remoteEmbeddings = endpoint.extend({
  local: z.literal(false).optional().describe('Says that it is an API, which `url` does as well.'),
  dimensions: z.int().min(1).max(4096).optional().describe('Sent to models that can shorten their vectors.'),
  batchSize: z.int().min(1).max(256).default(32).describe('Texts in one request of the job that embeds the catalog.'),
});
export type EmbeddingSettings = z.output<typeof remoteEmbeddings>;

/** The keys about search in plain language, and agents. */
export const agentConfig = {
  agents: z
    .strictObject({
      mcp: z.boolean().default(true).describe('Serves the MCP tools at `/mcp`.'),
      rest: z.boolean().default(true).describe('Serves the [REST routes](agents.md#rest).'),
      trusted: z
        .boolean()
        .default(false)
        .describe('Lets those of the two that are on run under `trustedDocuments.only`.'),
    })
    .prefault({})
    .describe('What the gateway serves to [agents](agents.md).'),
  models: z
    .strictObject({
      chat: endpoint.optional().describe('Reads [plain language](search.md#plain-language). Without it, rules do.'),
      embeddings: z
        .discriminatedUnion('local', [
          remoteEmbeddings,
          z.strictObject({
            local: z.literal(true).describe('Runs the optional English model, in the place of an API.'),
          }),
        ])
        .optional()
        .describe('Turns [hybrid search](search.md#hybrid-search) on.'),
    })
    .prefault({})
    .describe('The models that search may call.'),
  plainLanguage: z
    .strictObject({
      timeZone: z
        .string()
        .refine(isTimeZone, TIME_ZONE_RULE)
        .optional()
        .describe('The IANA zone that times are read in, where a search names none.'),
      checkResults: z.int().min(0).max(20).default(0).describe('How many of the best results the model may drop.'),
    })
    .prefault({})
    .describe('[Search in plain language](search.md#plain-language).'),
  hybridSearch: z
    .strictObject({
      depth: z.int().min(1).max(1000).default(500).describe('How many products a search holds.'),
      minSimilarity: z
        .number()
        .min(-1)
        .max(1)
        .optional()
        .describe('The cosine that a neighbour must pass. Unless set, it is worked out for each search.'),
    })
    .prefault({})
    .describe('[Search by meaning and by keywords](search.md#hybrid-search).'),
};
