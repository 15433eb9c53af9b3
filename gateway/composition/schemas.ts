import { buildSubgraph } from '@apollo/federation-internals';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { clientSchemaOf, loadSupergraph } from '../supergraph.ts';
import { composeShipped } from './compose.ts';
import type { ApiName, Source } from './Composition.ts';
import { splitSources } from './splitSources.ts';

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
