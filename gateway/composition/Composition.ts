import { createRequire } from 'node:module';
import { z } from 'zod';
import { ruleSchema } from '../../platform/access/permissions.ts';
import { digest } from '../../platform/crypto.ts';

/** Raise it when the same sources would compose to something else, as after a change to `splitSources`. */
const METHOD = 1;

export type ApiName = 'shop' | 'admin';
export const APIS: readonly ApiName[] = ['shop', 'admin'];
export const isApi = (name: string): name is ApiName => name === 'shop' || name === 'admin';

/** One subgraph's whole SDL, in which `@permission` and `@adminOnly` mark what shoppers do not see. */
export interface Source {
  name: string;
  sdl: string;
}

const searchableFieldSchema = z.object({
  subgraph: z.string(),
  name: z.string(),
  type: z.enum(['NUMBER', 'DATE', 'BOOLEAN', 'STRING']),
  /** The selections of its key and its `@requires`, which the catalog gives. */
  inputs: z.array(z.string()),
  /** Of an enum, those that shoppers may see. */
  values: z.array(z.string()).optional(),
});
/** A field of `Product` that its subgraph marks `@searchable`. */
export type SearchableField = z.output<typeof searchableFieldSchema>;

/** The arguments of that directive. */
export const cacheControl = z.object({
  maxAge: z.int().min(0).nullish(),
  scope: z.string().nullish(),
  inheritMaxAge: z.boolean().nullish(),
});

/** The two supergraphs of some sources. They hold no addresses, so a subgraph can move without a new one. */
export const compositionSchema = z.object({
  key: z.string(),
  shop: z.string(),
  admin: z.string(),
  /** Has every subgraph, with the `@permission` of each of its fields by `Type.field`. */
  permissions: z.record(z.string(), z.record(z.string(), ruleSchema)),
  searchable: z.array(searchableFieldSchema).default([]),
  /** Has the subgraphs that use `@cacheControl`, which composition drops, with each use by `Type` or `Type.field`. */
  cacheHints: z.record(z.string(), z.record(z.string(), cacheControl)).default({}),
});
export type Composition = z.output<typeof compositionSchema>;

/** A cache key: equal wherever the sources would compose to the same supergraphs. */
export function keyOf(sources: readonly Source[]): string {
  const library: unknown = createRequire(import.meta.url)('@apollo/composition/package.json');
  const { version } = z.object({ version: z.string() }).parse(library);
  const texts = sources.map(({ name, sdl }) => `${name} ${sdl.trim()}`).sort();
  return digest(JSON.stringify([METHOD, version, texts]), 32);
}

/** A composed supergraph holds no addresses. This writes them in, for a router that reads them there. */
export function withAddresses(supergraph: string, urls: ReadonlyMap<string, string | undefined>): string {
  return supergraph.replace(
    /@join__graph\(name: "([\w-]+)", url: "[^"]*"\)/g,
    (_, name: string) => `@join__graph(name: "${name}", url: ${JSON.stringify(urls.get(name) ?? '')})`,
  );
}
