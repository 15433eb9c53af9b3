import { concernsVariants, judgeVariants, mergeScans, sumTallies } from '../engine/matching.ts';
import {
  type Filter,
  type Hit,
  MATCHED_PRICE,
  type Order,
  type Position,
  type Scan,
  type ScanRequest,
  type SearchEngine,
  type Tally,
  type Wanted,
} from '../engine/SearchEngine.ts';
import { convert } from '../model/prices.ts';
import { type Offers, PRICE_TAGS, sortKeyIn, tag } from '../model/SearchDocument.ts';

/** What a search reads names and prices by. It is fixed at the first page, so that no later one has another order. */
export interface SortBasis {
  /** A product sorts by its name in the first of these that it has one in, else by its main name. */
  languages?: string[];
  /** Products that are in this list are priced by it. */
  priceList?: string;
  /** The others are priced by their comparable price times this. */
  factor?: number;
  /** Products that have a score in this channel sort by it, and the others by what their store says. */
  scoredIn?: string;
  /** Products sort by their variants that were in stock. */
  inStock?: true;
  /** Given where a price has changed since its document was written. */
  pricedAt?: number;
  /** A digest of the facet values that a defined collection asked for, where they take part in a price order. */
  rule?: string;
  /** The digest of what the search rules did to the first page. */
  placement?: string;
}

interface Partition {
  filter: Filter;
  /** Where its order is not the search's. */
  order?: Pick<Order, 'key' | 'inStock'>;
  /** Takes its prices to the search's currency. */
  factor: number;
}

/**
 * Searches in a language and a currency. Only a product with a name or price of its own in those has a sort key for
 * them, so tags split the catalog into partitions, each with a stored order, and the partitions are merged. Every product is in
 * exactly one partition of any snapshot, so a new channel, language or currency needs no rewrite and can skip nothing.
 */
export class Partitions {
  constructor(
    private readonly engine: Searcher,
    private readonly basis?: SortBasis,
  ) {}

  async scan(request: ScanRequest): Promise<Scan> {
    const { filter, order } = request;
    if (!this.basis && order.key !== 'price') return this.engine.scan(request);
    const partitions =
      order.key === 'price'
        ? this.byPrice(filter).flatMap((partition) => this.byVariants(partition))
        : (filter.price ? this.byPrice(filter) : [{ filter }]).flatMap((partition) =>
            order.key === 'name' ? this.byName(partition.filter) : this.byScore(partition.filter),
          );
    const scans = await Promise.all(partitions.map((partition) => this.scanPartition(request, partition)));
    return scans.length === 1 && scans[0] ? scans[0] : mergeScans(scans, request);
  }

  async tally(snapshot: string, filter: Filter, wanted: Wanted): Promise<Tally> {
    if (!this.basis || (!filter.price && !wanted.prices)) return this.engine.tally(snapshot, filter, wanted);
    const tallies = this.byPrice(filter).map(async (partition) => {
      const { prices, ...counts } = await this.engine.tally(snapshot, partition.filter, wanted);
      return {
        ...counts,
        prices: prices && { min: convert(prices.min, partition.factor), max: convert(prices.max, partition.factor) },
      };
    });
    return sumTallies(await Promise.all(tallies));
  }

  /** What a scan would say of a product's variants, at the prices that they were written with. */
  judge({ facetValues, variants }: Offers, filter: Filter): Hit['judged'] {
    const { priceList = '', factor = 1 } = this.basis ?? {};
    const priced = variants.map(({ later, ...one }) => ({
      ...one,
      price: one.prices?.[priceList] ?? convert(one.price, factor),
    }));
    return judgeVariants({ facetValues, variants: priced }, filter);
  }

  private byPrice(filter: Filter): Partition[] {
    const { priceList, factor = 1 } = this.basis ?? {};
    const price = filter.price && factor !== 1 ? unconverted(filter.price, factor) : filter.price;
    const rest = price && price.min > price.max ? [] : [{ ...filter, price }];
    if (priceList === undefined) return rest.map((one) => ({ filter: one, factor }));
    const listed = tag('priceList', priceList);
    return [
      { filter: { ...narrow(filter, [listed], []), priceList }, factor: 1 },
      ...rest.map((one) => ({ filter: narrow(one, [], [listed]), factor })),
    ];
  }

  /** A stored key is a product's lowest price when it was written. Where that may not be its place, the engine works it out. */
  private byVariants({ filter, factor }: Partition): Partition[] {
    const { inStock } = this.basis ?? {};
    const key = inStock ? 'stockedPrice' : 'price';
    const stored = { key: filter.priceList === undefined ? key : sortKeyIn(key, filter.priceList) };
    if (!concernsVariants(filter) && filter.pricedAt === undefined) return [{ filter, order: stored, factor }];
    const unsettled = concernsVariants(filter) ? PRICE_TAGS.varies : PRICE_TAGS.scheduled;
    return [
      { filter: narrow(filter, [], [unsettled]), order: stored, factor },
      { filter: narrow(filter, [unsettled], []), order: { key: MATCHED_PRICE, inStock }, factor },
    ];
  }

  private byName(filter: Filter): Partition[] {
    const { languages = [] } = this.basis ?? {};
    const tags = languages.map((language) => tag('name', language));
    return [...languages, undefined].map((language, i) => ({
      filter: narrow(filter, tags.slice(i, i + 1), tags.slice(0, i)),
      order: language ? { key: sortKeyIn('name', language) } : undefined,
      factor: 1,
    }));
  }

  private byScore(filter: Filter): Partition[] {
    const channelId = this.basis?.scoredIn;
    if (channelId === undefined) return [{ filter, factor: 1 }];
    const scored = tag('scored', channelId);
    return [
      { filter: narrow(filter, [scored], []), order: { key: sortKeyIn('prominence', channelId) }, factor: 1 },
      { filter: narrow(filter, [], [scored]), factor: 1 },
    ];
  }

  /** Outside the partition a price key is multiplied and not rounded, since rounding would make ties that it has not. */
  private async scanPartition(request: ScanRequest, { filter, order, factor }: Partition): Promise<Scan> {
    const from = request.from && request.order.key === 'price' ? placeIn(request.from, factor) : request.from;
    const scan = await this.engine.scan({ ...request, filter, order: { ...request.order, ...order }, from });
    if (factor === 1) return scan;
    const outside = ([score, price, id]: Position): Position => [score, Number(price) * factor, id];
    return {
      hits: scan.hits.map((hit) => ({ ...hit, position: outside(hit.position) })),
      next: scan.next && outside(scan.next),
    };
  }
}

export function narrow(filter: Filter, required: string[], excluded: string[]): Filter {
  return {
    ...filter,
    tags: [...filter.tags, ...required.map((one) => [one])],
    excludedTags: [...(filter.excludedTags ?? []), ...excluded],
  };
}

/** Where a place in the merged order lies in a partition. Between two of its prices, that is before every id of the higher. */
function placeIn([score, key, id]: Position, factor: number): Position {
  const price = lowestPrice((candidate) => candidate * factor >= Number(key));
  return [score, price, price * factor === key ? id : ''];
}

/** The prices that are within the bounds once converted. */
function unconverted({ min, max }: { min: number; max: number }, factor: number) {
  return {
    min: lowestPrice((price) => convert(price, factor) >= min),
    max: lowestPrice((price) => convert(price, factor) > max) - 1,
  };
}

/** Found by halving, since a division would round otherwise than the multiplication did. Past every price if none is. */
function lowestPrice(isEnough: (price: number) => boolean): number {
  let [low, high] = [0, Number.MAX_SAFE_INTEGER + 1];
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (isEnough(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export type Searcher = Pick<SearchEngine, 'scan' | 'tally'>;
