import { LRUCache } from 'lru-cache';
import type { ElasticsearchSettings } from '../../../../platform/config/catalogConfig.ts';
import { type Filter, MATCHED_PRICE, type Scan, type ScanRequest, type Tally, type Wanted } from '../SearchEngine.ts';
import type { Cluster } from './Cluster.ts';
import { FlagFilters } from './FlagFilters.ts';
import { allOf, conditionQuery, type Matching, type Query } from './queries.ts';
import { scanByMatchedPrice, Scanner, type VariantOrder } from './Scanner.ts';
import type { Snapshots, SnapshotView } from './Snapshots.ts';
import type { SortSamples } from './SortSamples.ts';
import { tally } from './tally.ts';
import type { SearchTools } from './vocabulary.ts';

const CACHE_BYTES = 16 * 2 ** 20;
/** A server answers with 65,535 buckets at most. */
const BATCH = 20_000;

interface Buckets {
  merchants: { buckets: { key: { merchant: number } }[]; after_key?: { merchant: number } };
}

/** Finds merchants by their products, in the same snapshot. So writing a product never means rewriting its merchant. */
class MerchantJoin {
  private readonly known = new LRUCache<string, Query>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (query, key) => 2 * (key.length + JSON.stringify(query).length),
  });

  constructor(private readonly flagFilters: FlagFilters) {}

  async matching(snapshot: string, view: SnapshotView, { kind, term, soldIn }: Partial<Filter>): Promise<Matching> {
    if (kind !== 'merchant') return {};
    const inStores = soldIn ? [{ terms: { tags: soldIn } }] : [];
    const [sellsTerm, sellsInStores] = await Promise.all([
      term && this.of(snapshot, view, [...inStores, conditionQuery(term.where, true)]),
      soldIn && this.of(snapshot, view, inStores),
    ]);
    return { sellsTerm, sellsInStores };
  }

  /** Matches the merchants of the products that meet the conditions. */
  private async of(snapshot: string, view: SnapshotView, conditions: Query[]): Promise<Query> {
    const key = JSON.stringify([snapshot, conditions]);
    let query = this.known.get(key);
    if (!query) this.known.set(key, (query = this.flagFilters.anyOf('merchant', await numbersOf(view, conditions))));
    return query;
  }
}

async function numbersOf(view: SnapshotView, conditions: Query[]): Promise<number[]> {
  const numbers: number[] = [];
  const sources = [{ merchant: { terms: { field: 'merchant' } } }];
  for (let after: Buckets['merchants']['after_key']; ;) {
    const { aggregations } = await view.search<Buckets>({
      size: 0,
      query: allOf([{ term: { listed: true } }, ...conditions]),
      aggs: { merchants: { composite: { sources, size: BATCH, after } } },
    });
    if (!aggregations) throw new Error('The search gave no aggregations.');
    for (const { key } of aggregations.merchants.buckets) numbers.push(key.merchant);
    if (aggregations.merchants.buckets.length < BATCH) return numbers;
    after = aggregations.merchants.after_key;
  }
}

/** Scans and tallies in a snapshot, with what the server's dialect allows. */
export class ClusterSearcher {
  private flagFilters?: FlagFilters;
  private merchantJoin?: MerchantJoin;

  constructor(
    private readonly cluster: Cluster,
    private readonly snapshots: Snapshots,
    private readonly sortSamples: SortSamples,
    private readonly settings: ElasticsearchSettings,
  ) {}

  scan(request: ScanRequest): Promise<Scan> {
    return this.search(request.snapshot, request.filter, (view, { flagFilters, matching }) => {
      const scan = (order?: VariantOrder) =>
        new Scanner(view, request, flagFilters, this.sortSamples, matching, order).scan();
      return request.order.key === MATCHED_PRICE ? scanByMatchedPrice(request, scan) : scan();
    });
  }

  tally(snapshot: string, filter: Filter, wanted: Wanted): Promise<Tally> {
    return this.search(snapshot, filter, (view, tools) => tally(view, filter, wanted, tools));
  }

  /** For the other questions about a snapshot. */
  async search<T>(
    snapshot: string,
    filter: Partial<Filter>,
    work: (view: SnapshotView, tools: SearchTools) => Promise<T>,
  ): Promise<T> {
    const { bitmapFilter, termsLimit } = this.settings;
    const { hasBitmapTerms } = await this.cluster.dialect();
    const limits = { bitmaps: bitmapFilter && hasBitmapTerms, terms: termsLimit };
    const flagFilters = (this.flagFilters ??= new FlagFilters(limits));
    const join = (this.merchantJoin ??= new MerchantJoin(flagFilters));
    const read = async (view: SnapshotView) =>
      work(view, { flagFilters, matching: await join.matching(snapshot, view, filter) });
    return this.snapshots.read(snapshot, read, filter.kind);
  }
}
