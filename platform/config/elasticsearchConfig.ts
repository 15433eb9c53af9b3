import { z } from 'zod';

/** How the catalog uses the server in ELASTICSEARCH_URL. docs/elasticsearch.md says what each key does. */
export const elasticsearchConfig = z.strictObject({
  indexPrefix: z
    .string()
    .regex(/^[a-z0-9][a-z0-9_-]{0,99}$/, 'must be 1 to 100 lower-case letters, digits, dashes and underscores')
    .default('storeweave'),
  shards: z.int().min(1).max(1024).default(1),
  replicas: z.int().min(0).max(16).default(1),
  apiKey: z.string().min(1).optional(),
  caFile: z.string().min(1).optional(),
  requestTimeoutMs: z.int().min(100).max(600_000).default(8000),
  bitmapFilter: z.boolean().default(true),
  termsLimit: z.int().min(0).max(65_536).default(65_536),
  typoTolerance: z.boolean().default(false),
  maxSnapshots: z.int().min(2).max(1000).default(100),
  maxSnapshotAgeMinutes: z.int().min(1).max(10_080).default(360),
});

export type ElasticsearchSettings = z.output<typeof elasticsearchConfig>;
