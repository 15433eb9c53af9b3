import type { estypes } from '@elastic/elasticsearch';
import { metersBetween } from '../../model/SearchDocument.ts';
import { concernsVariants, judgeVariants, mayBeAvailable, mergeScans, originOf, sortKeyOf } from '../matching.ts';
import {
  DISTANCE,
  type Filter,
  type Flags,
  type Hit,
  type Position,
  type Scan,
  type ScanRequest,
} from '../SearchEngine.ts';
import {
  fromSortValue,
  hitFields,
  isHitOnSale,
  MAIN_LIST,
  offersOf,
  plainId,
  sortName,
  sortValueOf,
  storedId,
  toSortValue,
} from './documents.ts';
import type { FlagFilter, FlagFilters } from './FlagFilters.ts';
import {
  allOf,
  byDistance,
  filterQuery,
  inPeriod,
  type Matching,
  not,
  oneOf,
  priceField,
  type Query,
  someVariant,
  variantConditions,
} from './queries.ts';
import type { SnapshotView } from './Snapshots.ts';
import type { SortSamples } from './SortSamples.ts';

/** In units of the work budget: a call to the server, and a row of its answer. */
const WORK = { round: 1000, row: 6 };

/** A flag on a product, with a guess at the share of products that it lets through. */
interface Flag {
  field: 'number' | 'merchant';
  filter: FlagFilter;
  share: number;
}

interface Search {
  wanted: number;
  flags: readonly Flag[];
  /** Of the catalog. */
  size: number;
  /** By a term, a place or an order of variants, whose own index leads the search. */
  isSelective: boolean;
  /** By tags, ranges, facets or price. */
  isNarrowed: boolean;
}

/** What the last round of a scan found, where it was not enough. */
interface Shortfall {
  rows: number;
  hits: number;
  /** The length of its range, if it had one and came to the end of it. */
  passed?: number;
  /** How many flags it sent. */
  sent: number;
}

interface Round {
  /** The flags that go into the query. Every flag is checked again on the hits. */
  sent: Flag[];
  rows: number;
  /** How far along the order the query may look, in products. Left out where that is too far to help. */
  range?: number;
}

// Costs are in fetched rows, of which each takes about 25 µs.
const COST_OF_A_FLAG = 20;
const BYTES_A_ROW = 250;
/** Outside a range, the server first matches a flag against the whole index. */
const PRODUCTS_A_ROW = 1000;

const MAX_ROWS = 5000;
/** How much a tag or a facet lets through is not known. This many cost about as much as a second round. */
const NARROWED_RANGE = 8000;
const MAX_ROUND_RANGE = 100_000;

/**
 * Chooses the cheapest way to `wanted` more hits. Where most products are on sale, fetching a few too many beats
 * sending a flag. Once that has fallen short, as where the stock is all at one end, every flag that can go in does.
 */
function planRound({ wanted, flags, size, isSelective, isNarrowed }: Search, last?: Shortfall): Round {
  const firstRange = Math.max((3 * wanted) / shareOf(flags), isNarrowed ? NARROWED_RANGE : 0);
  const range = last ? nextRange(wanted, last) : firstRange;
  const hasRange = !isSelective && range <= MAX_ROUND_RANGE;
  const isWorthSending = ({ filter, share }: Flag) =>
    wanted / share - wanted > COST_OF_A_FLAG + filter.bytes / BYTES_A_ROW + (hasRange ? 0 : size / PRODUCTS_A_ROW);
  const sent = flags.filter((flag) => flag.filter.unflagged && (last !== undefined || isWorthSending(flag)));

  const guess = shareOf(flags.filter((flag) => !sent.includes(flag)));
  const hasLearnt = last && last.rows > 0 && last.sent === sent.length;
  const rate = hasLearnt ? Math.min(1, (last.hits + 0.5) / last.rows) : guess;
  // Three standard deviations to spare, so that a second round is rare.
  const rows = Math.ceil((wanted + 3 * Math.sqrt(wanted * (1 - rate))) / rate);
  return { sent, rows: Math.min(rows, MAX_ROWS), range: hasRange ? range : undefined };
}

/** By the hit rate of the last range. One with no hits says nothing of how far the next are. */
function nextRange(wanted: number, { hits, passed }: Shortfall): number {
  return passed === undefined || hits === 0 ? Infinity : Math.max((3 * wanted * passed) / hits, 2 * passed);
}

const shareOf = (flags: readonly Flag[]) => flags.reduce((share, flag) => share * flag.share, 1);

/** Walks an order in one snapshot, in as many rounds as it takes to fill a request. */
export class Scanner {
  private readonly field;
  private readonly isAscending;
  private readonly isRanked;
  /** Given where the order is by the distance from it. */
  private readonly centre;
  /** Whether hits need a distance that the order does not give. */
  private readonly isMeasured;

  constructor(
    private readonly view: SnapshotView,
    private readonly request: ScanRequest,
    private readonly flagFilters: FlagFilters,
    private readonly sortSamples: SortSamples,
    private readonly matching: Matching,
    private readonly byVariants?: VariantOrder,
  ) {
    const { order, backward, filter } = request;
    this.field = `sort.${sortName(sortKeyOf(filter.kind, order.key))}`;
    this.isAscending = order.descending === backward;
    this.isRanked = order.ranked && filter.term !== undefined;
    this.centre = order.key === DISTANCE ? originOf(filter) : undefined;
    this.isMeasured = !this.centre && originOf(filter) !== undefined;
  }

  async scan(): Promise<Scan> {
    const { view, field, isAscending } = this;
    const { filter, limit, deadline, budget } = this.request;
    const isNarrowed = filter.tags.length > 0 || Boolean(filter.soldIn ?? filter.ranges) || concernsVariants(filter);
    const isSelective = Boolean(filter.term ?? originOf(filter) ?? this.byVariants);
    const search = { flags: this.flagsOf(filter.flags), size: view.size, isSelective, isNarrowed };
    const hits: Hit[] = [];
    let { from } = this.request;
    let last: Shortfall | undefined;
    do {
      const round = planRound({ ...search, wanted: Math.max(1, limit - hits.length) }, last);
      const until = round.range
        ? this.sortSamples.beyond(view, field, isAscending, from && toSortValue(from[1], from[2]), round.range)
        : undefined;
      const rows = (await view.search(this.searchFor(round, from, until?.value, last !== undefined))).hits.hits;
      budget?.record(WORK.round + rows.length * WORK.row);
      const isExhausted = rows.length < round.rows;
      const before = hits.length;

      for (const row of rows) {
        if (hits.length >= limit) return { hits, next: from };
        from = this.positionOf(row);
        const judged = checkVariants(row, filter);
        if (judged) hits.push({ id: from[2], position: from, judged, ...this.distanceOf(row, from) });
      }
      if (isExhausted && !until) return { hits };
      if (isExhausted && until) from = [0, ...fromSortValue(until.value)];
      const passed = isExhausted ? until?.distance : undefined;
      last = { rows: rows.length, hits: hits.length - before, passed, sent: round.sent.length };
    } while (hits.length < limit && performance.now() < deadline && !budget?.isLow && !budget?.failure);
    return { hits, next: from };
  }

  private flagsOf(flags: Flags | undefined): Flag[] {
    if (!flags) return [];
    const flagOf = (field: Flag['field'], filter: Flag['filter'], count: number): Flag => {
      return { field, filter, share: 1 - filter.flagged / (Math.max(filter.end, count) + 1) };
    };
    return [
      flagOf('number', this.flagFilters.of(flags.soldOutProducts), this.view.size),
      flagOf('merchant', this.flagFilters.of(flags.closedMerchants), 0),
    ].filter(({ filter }) => filter.flagged > 0);
  }

  private searchFor(round: Round, from: Position | undefined, until: string | undefined, isRetry: boolean) {
    const { field, isAscending } = this;
    const { filter } = this.request;
    const conditions = [...this.variantQueries(isRetry && until === undefined), ...(this.byVariants?.conditions ?? [])];
    const flags = round.sent.flatMap(
      (flag) => flag.filter.unflagged?.(until ? `${flag.field}.column` : flag.field) ?? [],
    );
    if (until) {
      const after = from && toSortValue(from[1], from[2]);
      conditions.push({ range: { [field]: isAscending ? { gt: after, lte: until } : { lt: after, gte: until } } });
    } else conditions.push(...flags);
    return {
      query: filterQuery(filter, conditions, this.matching),
      // Inside the query a flag would be matched first, against the whole index and not just the range.
      post_filter: until && flags.length > 0 ? allOf(flags) : undefined,
      sort: this.sort(),
      // A range starts there already, and saying so twice makes a deep page cost more than the first.
      search_after: from && !until ? this.sortValuesOf(from) : undefined,
      size: round.rows,
      ...hitFields({ flags: filter.flags !== undefined, offers: concernsVariants(filter) || this.isMeasured }),
    } satisfies estypes.SearchRequest;
  }

  /** With `withStock` it is `mayBeAvailable` as a query. That is slow, and only pays once a round has fallen short. */
  private variantQueries(withStock: boolean): Query[] {
    const { filter } = this.request;
    if (!concernsVariants(filter)) return [];
    const meets = allOf(variantConditions(filter));
    const soldOut = withStock && filter.flags ? this.flagFilters.of(filter.flags.soldOutVariants) : undefined;
    if (!soldOut?.unflagged || soldOut.flagged === 0) return [someVariant(meets)];
    const allMeet = not(someVariant(allOf([inPeriod(filter), not(meets)])));
    return [oneOf([someVariant(allOf([meets, soldOut.unflagged('variants.number')])), allMeet])];
  }

  private sort(): estypes.SortCombinations[] {
    if (this.byVariants) return this.byVariants.sort;
    const order = this.isAscending ? 'asc' : 'desc';
    if (this.centre) return byDistance(this.centre, order);
    const byKey = { [this.field]: { order, unmapped_type: 'keyword' } } as const;
    return this.isRanked ? [{ _score: { order: this.request.backward ? 'asc' : 'desc' } }, byKey] : [byKey];
  }

  private sortValuesOf([score, key, id]: Position): estypes.SortResults {
    if (this.centre ?? this.byVariants) return [key, storedId(this.request.filter.kind, id)];
    return this.isRanked ? [score, toSortValue(key, id)] : [toSortValue(key, id)];
  }

  private distanceOf(row: estypes.SearchHit, [, key]: Position): Pick<Hit, 'distance'> {
    if (this.centre) return { distance: Number(key) };
    const origin = originOf(this.request.filter);
    const place = origin && offersOf(row).place;
    return place ? { distance: metersBetween(origin, place) } : {};
  }

  private positionOf(row: estypes.SearchHit): Position {
    if (this.centre ?? this.byVariants)
      return [0, Number(row.sort?.[0]), plainId(this.request.filter.kind, sortValueOf(row, 1))];
    const score = this.isRanked ? Number(row.sort?.[0]) : 0;
    return [score, ...fromSortValue(sortValueOf(row, this.isRanked ? 1 : 0))];
  }
}

/** Nothing for a row that is no hit. */
function checkVariants(row: estypes.SearchHit, filter: Filter): Hit['judged'] | undefined {
  if (!isHitOnSale(row, filter.flags)) return undefined;
  const judged = concernsVariants(filter) ? judgeVariants(offersOf(row), filter) : new Map<number, boolean>();
  return mayBeAvailable(judged, filter.flags) ? judged : undefined;
}

/** An order that the server works out from the nested variants, for the products that meet the conditions. */
export interface VariantOrder {
  conditions: Query[];
  /** A number, and then the id. */
  sort: estypes.SortCombinations[];
}

/**
 * Scans in the order MATCHED_PRICE. A nested sort takes the lowest price of the variants that meet one query. So where
 * sold-out variants are left out, the products that have no other are scanned apart, as far as the rest got.
 */
export async function scanByMatchedPrice(
  request: ScanRequest,
  scan: (order: VariantOrder) => Promise<Scan>,
): Promise<Scan> {
  const { filter, order, backward } = request;
  const direction = order.descending === backward ? 'asc' : 'desc';
  const byLowestOf = (variants: Query, ...conditions: Query[]): VariantOrder => {
    const nested = { path: 'variants', filter: variants };
    const byPrice = { order: direction, mode: 'min', nested, unmapped_type: 'long' } as const;
    return {
      conditions: [someVariant(variants), ...conditions],
      sort: [{ [`variants.sortPrices.${filter.priceList ?? MAIN_LIST}`]: byPrice }, { id: direction }],
    };
  };
  const met = allOf([...variantConditions(filter), inPeriod(filter)]);
  if (!order.inStock) return scan(byLowestOf(met));

  const inStock = allOf([met, not({ term: { 'variants.soldOut': true } })]);
  const stocked = await scan(byLowestOf(inStock));
  const somePrice = (bound: estypes.QueryDslNumberRangeQuery) =>
    someVariant(allOf([met, { range: { [priceField(filter)]: bound } }]));
  const upTo = (price: number) => (direction === 'asc' ? somePrice({ lte: price }) : not(somePrice({ lt: price })));
  const reached = stocked.next ? [upTo(Number(stocked.next[1]))] : [];
  return mergeScans([stocked, await scan(byLowestOf(met, not(someVariant(inStock)), ...reached))], request);
}
