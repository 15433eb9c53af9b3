import type { estypes } from '@elastic/elasticsearch';
import { batches } from '../../../../platform/async/batches.ts';
import type { Bitmap } from '../../../../platform/state/Bitmap.ts';
import type { Offers } from '../../model/SearchDocument.ts';
import { addToTally, emptyTally, meetsFilter, type OpenTally, scaleTally } from '../matching.ts';
import { EXACT_COUNT_LIMIT, type Filter, type Tally, type Wanted } from '../SearchEngine.ts';
import { totalOf } from './Cluster.ts';
import { hitFields, isHitOnSale, offersOf, sortValueOf } from './documents.ts';
import {
  allOf,
  filterQuery,
  inPeriod,
  priceField,
  type Query,
  sample,
  someVariant,
  variantConditions,
} from './queries.ts';
import type { SnapshotView } from './Snapshots.ts';
import type { SearchTools } from './vocabulary.ts';

const MAX_FACET_VALUES = 10_000;

interface Buckets {
  sum_other_doc_count: number;
  buckets: { key: string; doc_count: number; products?: estypes.AggregationsReverseNestedAggregate }[];
}

interface Aggregates {
  shared?: Buckets;
  variants: { met: { doc_count: number; own?: Buckets; prices?: estypes.AggregationsStatsAggregate } };
}

/** Has the server count the products that match `query`, and those of their variants that match `variant`. */
async function aggregateTally(
  view: SnapshotView,
  query: Query,
  variant: Query,
  wanted: Wanted,
  priceField: string,
): Promise<Tally> {
  const valuesOf = (field: string) => ({ terms: { field, size: MAX_FACET_VALUES } });
  const ofVariants = {
    ...(wanted.facets && { own: { ...valuesOf('variants.own'), aggs: { products: { reverse_nested: {} } } } }),
    ...(wanted.prices && { prices: { stats: { field: priceField } } }),
  };
  const response = await view.search<Aggregates>({
    query,
    size: 0,
    track_total_hits: true,
    aggs: {
      ...(wanted.facets && { shared: valuesOf('facetValues') }),
      variants: { nested: { path: 'variants' }, aggs: { met: { filter: variant, aggs: ofVariants } } },
    },
  });
  if (!response.aggregations) throw new Error('The search gave no aggregations.');
  const { shared, variants } = response.aggregations;
  const { doc_count: variantCount, own, prices } = variants.met;

  // A product has a value either for all its variants or for some, so the two counts add up.
  const facets = new Map<string, number>();
  for (const { key, doc_count: count, products } of [...(shared?.buckets ?? []), ...(own?.buckets ?? [])]) {
    facets.set(key, (facets.get(key) ?? 0) + (products?.doc_count ?? count));
  }
  return {
    exact: !shared?.sum_other_doc_count && !own?.sum_other_doc_count,
    products: totalOf(response),
    variants: variantCount,
    facets,
    prices: prices?.min == null || prices.max == null ? undefined : { min: prices.min, max: prices.max },
  };
}

const BATCH = 4000;

/** Fetches every product that matches `query` and counts here, where the flags are. */
async function readTally(view: SnapshotView, query: Query, filter: Filter, wanted: Wanted): Promise<Tally> {
  const tally = emptyTally();
  for (let after: [string] | undefined; ;) {
    const { hits } = await view.search({
      query,
      size: BATCH,
      sort: [{ id: 'asc' }],
      search_after: after,
      ...hitFields({ flags: true, offers: true }),
    });
    for (const hit of hits.hits) if (isHitOnSale(hit, filter.flags)) count(tally, offersOf(hit), filter, wanted);
    const last = hits.hits[BATCH - 1];
    if (!last) return tally;
    after = [sortValueOf(last)];
  }
}

function count(tally: OpenTally, product: Offers, filter: Filter, wanted: Wanted): void {
  const variants = product.variants.filter(
    (variant) => meetsFilter(product, variant, filter) && !filter.flags?.soldOutVariants.has(variant.number),
  );
  if (variants.length > 0) addToTally(tally, product, variants, filter, wanted);
}

/** More matches than this are estimated from a sample of this size, so that a tally's cost has a bound. */
const MAX_AGGREGATED = 100_000;

/** The server counts where every flag fits into the query. Otherwise the matches are fetched and counted here. */
export async function tally(
  view: SnapshotView,
  filter: Filter,
  wanted: Wanted,
  { flagFilters, matching }: SearchTools,
): Promise<Tally> {
  const leftOut: string[] = [];
  const unflagged = (field: string, bitmap: Bitmap | undefined): Query[] => {
    const flag = bitmap && flagFilters.of(bitmap);
    if (!flag || flag.flagged === 0) return [];
    if (flag.unflagged) return [flag.unflagged(field)];
    leftOut.push(field);
    return [];
  };
  const { flags } = filter;
  const variant = [...variantConditions(filter), ...unflagged('variants.number', flags?.soldOutVariants)];
  const conditions = [
    ...unflagged('number', flags?.soldOutProducts),
    ...unflagged('merchant', flags?.closedMerchants),
    ...(variant.length > 0 ? [someVariant(allOf(variant))] : []),
  ];
  const query = filterQuery(filter, conditions, matching);
  const matches = totalOf(await view.search({ query, size: 0, track_total_hits: true }));
  if (matches === 0) return emptyTally();

  const within = async (limit: number, count: (query: Query) => Promise<Tally>) => {
    const share = limit / matches;
    return share >= 1 ? count(query) : scaleTally(await count(allOf([query, sample(share)])), 1 / share);
  };
  if (leftOut.length === 0) {
    const counted = await within(MAX_AGGREGATED, (some) =>
      aggregateTally(view, some, allOf([...variant, inPeriod(filter)]), wanted, priceField(filter)),
    );
    // A few products can have more facet values than the server lists, and they must be counted exactly.
    if (counted.exact || matches > EXACT_COUNT_LIMIT) return { ...counted, products: matches };
  }
  return within(EXACT_COUNT_LIMIT, (some) => readTally(view, some, filter, wanted));
}

const TAGS_AT_ONCE = 5000;

/** Those of the tags that some published product has, of those with a tag from `among`. */
export async function findTags(
  view: SnapshotView,
  tags: readonly string[],
  among?: readonly string[],
): Promise<Set<string>> {
  const found = new Set<string>();
  for (const batch of batches(tags, TAGS_AT_ONCE)) {
    const { aggregations } = await view.search<{ tags: { buckets: { key: string }[] } }>({
      size: 0,
      query: allOf([
        { term: { listed: true } },
        ...[batch, ...(among ? [among] : [])].map((group) => ({ terms: { tags: [...group] } })),
      ]),
      aggs: { tags: { terms: { field: 'tags', include: batch, size: batch.length } } },
    });
    for (const { key } of aggregations?.tags.buckets ?? []) found.add(key);
  }
  return found;
}
