import type { estypes } from '@elastic/elasticsearch';
import { COMPOUND, type WordPattern } from '../../model/spelling.ts';
import type { Condition, Term } from '../../model/Term.ts';
import { EVERY_PRODUCT } from '../reads.ts';
import type { Scope } from '../SearchEngine.ts';
import type { FlagFilters } from './FlagFilters.ts';
import { conditionQuery, filterQuery, type Matching, type Query } from './queries.ts';
import type { SnapshotView } from './Snapshots.ts';

const MAX_WORDS = 20_000;

export interface SearchTools {
  flagFilters: FlagFilters;
  matching: Matching;
}

async function bucketsOf(view: SnapshotView, query: Query, aggregation: estypes.AggregationsAggregationContainer) {
  type Found = { found: { buckets: { key: string | number; doc_count: number }[] } };
  const { aggregations } = await view.search<Found>({ size: 0, query, aggs: { found: aggregation } });
  if (!aggregations) throw new Error('The search gave no aggregations.');
  return aggregations.found.buckets;
}

function scopeQuery(scope: Scope, term: Term, { flagFilters, matching }: SearchTools): Query {
  const { soldOutProducts, closedMerchants } = scope.flags ?? {};
  const flags = Object.entries({ number: soldOutProducts, merchant: closedMerchants }).flatMap(([field, bitmap]) => {
    const flag = bitmap && flagFilters.of(bitmap);
    return flag?.unflagged && flag.flagged > 0 ? flag.unflagged(field) : [];
  });
  return filterQuery({ ...EVERY_PRODUCT, ...scope, term }, flags, matching);
}

export async function count(view: SnapshotView, scope: Scope, conditions: readonly Condition[], tools: SearchTools) {
  // The query keeps the server from going through documents that meet no condition.
  const query = scopeQuery(scope, { where: { any: conditions }, scores: [] }, tools);
  const buckets = await bucketsOf(view, query, { filters: { filters: conditions.map((one) => conditionQuery(one)) } });
  return buckets.map(({ doc_count: documents }) => documents);
}

export async function countByScore(view: SnapshotView, scope: Scope, term: Term, tools: SearchTools) {
  const histogram = { script: { source: '_score' }, interval: 1, min_doc_count: 1 };
  const buckets = await bucketsOf(view, scopeQuery(scope, term, tools), { histogram });
  return new Map(buckets.map(({ key, doc_count: documents }) => [Number(key), documents]));
}

/** A pattern holds only letters, so none has a meaning in an expression. */
export async function findWords(view: SnapshotView, pattern: WordPattern): Promise<string[]> {
  let query: Query, include: string;
  if ('near' in pattern) {
    const { near, edits } = pattern;
    // The default rewrite would keep only the 50 best words of each shard.
    query = { fuzzy: { words: { value: near, fuzziness: edits, rewrite: 'constant_score' } } };
    include = `.{${Math.max(Array.from(near).length - edits, 1)},${near.length + edits}}`;
  } else {
    include = `.{${COMPOUND.modifier},}${pattern.compoundOf}.{0,${COMPOUND.ending}}`;
    query = { regexp: { words: include } };
  }
  const terms = { field: 'words.column', include, size: MAX_WORDS, execution_hint: 'map' } as const;
  return (await bucketsOf(view, query, { terms })).map(({ key }) => String(key));
}
