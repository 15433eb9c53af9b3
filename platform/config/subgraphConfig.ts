import { z } from 'zod';
import { SetupError } from '../errors.ts';
import type { SubgraphPluginContext } from '../plugins/contexts.ts';
import { MINUTE } from '../time.ts';
import { apolloPlugins } from './values.ts';

/** Each comes after the peers that it calls. */
export const SUBGRAPH_NAMES = ['availability', 'catalog', 'verification', 'checkout'] as const;
export type SubgraphName = (typeof SUBGRAPH_NAMES)[number];

export const isShipped = (name: string): name is SubgraphName => SUBGRAPH_NAMES.some((own) => own === name);

/** The two APIs, and the gateway's own part of one. */
const RESERVED = ['shop', 'admin', 'registry'];

export const subgraphName = z
  .string()
  .regex(/^[a-z][\w-]{0,62}$/i, 'must be a letter, and then up to 62 letters, digits, dashes and underscores')
  .refine((name) => !RESERVED.includes(name), `must not be ${RESERVED.join(', ')}, which Storeweave keeps for itself`);

/** They describe one connection or one body, so the client's would be wrong for a subgraph's. */
export const OWN_HEADERS =
  /^(accept|accept-encoding|connection|content-.*|expect|host|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade)$/;

const forwardedHeader = z
  .string()
  .regex(/^[\w!#$%&'+.^`|~-]+$/, 'must be the name of a header')
  .toLowerCase()
  .refine((name) => !OWN_HEADERS.test(name), 'cannot be forwarded: the gateway sets it for each call');

const settings = z
  .strictObject({
    url: z
      .url({ protocol: /^https?$/ })
      .describe("Where it answers GraphQL. One of Storeweave's own then runs in another process."),
    websocketUrl: z
      .url({ protocol: /^wss?$/ })
      .describe(
        'Where it takes subscriptions over graphql-ws. Unless set, `url` gets them over graphql-sse, or over graphql-ws if it answers that with 406.',
      ),
    timeoutMs: z
      .int()
      .positive()
      .max(60 * MINUTE)
      .describe('For a call with its retries. Unless set: 25 s, 5 min for operators, 10 s between subgraphs.'),
    retries: z.int().min(0).max(10).describe('Of a query. 2 unless set.'),
    breakerFailures: z
      .int()
      .positive()
      .describe('Failed calls in a row after which calls fail at once. 10 unless set.'),
    breakerPauseMs: z.int().positive().describe('Until one call is let through again. 1,000 unless set.'),
    deduplicate: z.boolean().describe('Whether identical queries share a fetch. They do unless set.'),
    searchableRefreshMinutes: z
      .number()
      .positive()
      .describe("Between two readings of all products' `@searchable` fields. 60 unless set."),
    cache: z
      .boolean()
      .describe('Whether the gateway [keeps](caching.md) what it marks as cacheable. It does unless set.'),
    forwardHeaders: z.array(forwardedHeader).describe("The client's headers that it gets."),
    plugins: apolloPlugins<SubgraphPluginContext>().describe(
      "Apollo Server plugins for one of Storeweave's own, where `storeweave subgraph` runs it alone.",
    ),
  })
  .partial();
export type SubgraphSettings = z.output<typeof settings>;

const execution = z.strictObject({
  compile: z.boolean().default(true).describe("`false` runs every plan on Apollo's executor."),
  planInThread: z
    .boolean()
    .default(true)
    .describe(
      'A busy gateway plans new operations in a thread. `false` saves its memory, and lets a plan delay others.',
    ),
  planningTimeoutMs: z
    .int()
    .positive()
    .max(MINUTE)
    .default(2000)
    .describe('An operation that takes longer to plan is refused.'),
  overrideLabels: z
    .record(
      z.string().min(1),
      z.union([z.boolean(), z.number().min(0).max(100)], 'must be true, false or a percentage from 0 to 100'),
    )
    .default({})
    .describe(
      'For each custom `@override` label: `true`, `false`, or the percentage of requests that the new subgraph gets. A label that is not listed is off.',
    ),
});
export type ExecutionSettings = z.output<typeof execution>;

const EVERY_SUBGRAPH = '*';

/** The keys about reaching subgraphs, and running operations on them. */
export const subgraphConfig = {
  subgraphs: z
    .record(z.string().min(1), settings)
    .refine((all) => all[EVERY_SUBGRAPH]?.url === undefined, {
      path: [EVERY_SUBGRAPH, 'url'],
      error: 'must be set for each subgraph by its name',
    })
    .default({})
    .describe('How each [subgraph](subgraphs.md) is called. The name `*` stands for all.'),
  execution: execution.prefault({}).describe('How operations are [run](subgraphs.md#how-it-is-called).'),
};

export interface SubgraphsConfig {
  subgraphs: Record<string, SubgraphSettings>;
}

/** A subgraph's own settings, over those for every subgraph. */
export function settingsOf({ subgraphs }: SubgraphsConfig, name: string): SubgraphSettings {
  return { ...subgraphs[EVERY_SUBGRAPH], ...subgraphs[name] };
}

/** The client's headers that some subgraph gets. */
export const forwardedHeaders = ({ subgraphs }: SubgraphsConfig): string[] =>
  Object.values(subgraphs).flatMap(({ forwardHeaders = [] }) => forwardHeaders);

/** A misspelt name would otherwise be passed over in silence. */
export function checkSubgraphNames({ subgraphs }: SubgraphsConfig, known: readonly string[]): void {
  const unknown = Object.keys(subgraphs).find((name) => name !== EVERY_SUBGRAPH && !known.includes(name));
  if (unknown !== undefined)
    throw new SetupError(`The config has subgraphs.${unknown}, but the subgraphs are: ${known.join(', ')}.`);
}
