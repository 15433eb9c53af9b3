import { composeServices } from '@apollo/composition';
import { buildSubgraph } from '@apollo/federation-internals';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { indented } from '../../platform/messages.ts';
import { packagePath } from '../../platform/packageInfo.ts';
import { shippedSdl } from '../../platform/subgraph/sdl.ts';
import { hintsInSubgraph } from '../cache/declaredHints.ts';
import { clientSchemaOf, loadSupergraph } from '../supergraph.ts';
import { type ApiName, type Composition, compositionSchema, keyOf, type Source } from './Composition.ts';
import { searchableFieldsOf } from './searchable.ts';
import { isType, type Split, splitSources } from './splitSources.ts';

export type Composed = Composition | { errors: string[] };

/**
 * The shop's supergraph is composed without the admin parts, so no mistake in a guard can show them. It is synchronous and
 * takes seconds: a process that serves requests leaves it to `Composer`.
 */
export function compose(sources: readonly Source[]): Composed {
  const { splits, errors } = splitSources(sources);
  if (errors.length > 0) return { errors };
  const admin = supergraphOf(splits, 'admin');
  if (typeof admin !== 'string') return { errors: admin };
  const shop = supergraphOf(splits, 'shop');
  if (typeof shop !== 'string') return { errors: shop.map((error) => `Without the admin-only fields: ${error}`) };
  const searchable = searchableFieldsOf(splits, shop);
  if (searchable.errors.length > 0) return { errors: searchable.errors };
  const permissions = Object.fromEntries(splits.map((split) => [split.name, split.permissions]));
  const hints = splits.map((split) => [split.name, hintsInSubgraph(split.shop)] as const);
  const cacheHints = Object.fromEntries(hints.filter(([, declared]) => Object.keys(declared).length > 0));
  return { key: keyOf(sources), shop, admin, permissions, searchable: searchable.fields, cacheHints };
}

function supergraphOf(splits: readonly Split[], api: ApiName): string | string[] {
  const services = splits
    .filter((split) => api === 'admin' || split.shop.definitions.some(isType))
    .map((split) => ({ name: split.name, url: split.name, typeDefs: split[api] }));
  try {
    const result = composeServices(services);
    return result.errors ? result.errors.map(({ message }) => message) : result.supergraphSdl;
  } catch (error) {
    // Some faults of an SDL fail an assertion in place of being reported.
    return [messageOf(error)];
  }
}

/** The gateway's own part of the admin API. */
export const REGISTRY = 'registry';

export const shippedSources = (subgraphs: readonly string[]): Source[] =>
  [...subgraphs, REGISTRY].map((name) => ({ name, sdl: shippedSdl(name) }));

/** The package's own subgraphs. The build composes them, so that a start need not. */
export function composeShipped(subgraphs: readonly string[]): Composition {
  const sources = shippedSources(subgraphs);
  const built = builtComposition(keyOf(sources));
  if (built) return built;
  const composed = compose(sources);
  if ('errors' in composed) throw new SetupError(`The APIs do not compose:${indented(composed.errors)}`);
  keep(composed);
  return composed;
}

export function builtComposition(key: string): Composition | undefined {
  try {
    return compositionSchema.parse(JSON.parse(readFileSync(fileOf(key), 'utf8')));
  } catch {
    return undefined;
  }
}

const fileOf = (key: string) => packagePath('dist', 'supergraphs', `${key}.json`);

function keep(composition: Composition): void {
  const file = fileOf(composition.key);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(composition));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A package that cannot be written to composes at each start.
  }
}

/** Both APIs, before and after a change. */
const apis = new LRUCache<string, GraphQLSchema>({
  max: 4,
  memoMethod: (supergraph) => clientSchemaOf(loadSupergraph(supergraph)),
});

/** Throws a `SetupError` for a supergraph that a gateway would refuse. */
export const apiSchemaOf = (supergraph: string): GraphQLSchema => apis.memo(supergraph);

/** A subgraph as its peers see it, with `_entities`. Nothing where its SDL is not valid. */
export function subgraphSchemaOf(source: Source): GraphQLSchema | undefined {
  const [split] = splitSources([source]).splits;
  try {
    return split && buildSubgraph(source.name, source.name, split.admin).schema.toGraphQLJSSchema();
  } catch {
    return undefined;
  }
}

/** An API as its clients see it, in an order that does not depend on the subgraphs. */
export const printApi = (supergraph: string): string => printSchema(lexicographicSortSchema(apiSchemaOf(supergraph)));

/** One of the package's own APIs, as the content of a file. */
export function apiSdl(api: ApiName): string {
  return `${printApi(composeShipped(SUBGRAPH_NAMES)[api])}\n`;
}
