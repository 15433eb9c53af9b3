import { mergeScans, sumTallies } from '../engine/matching.ts';
import { scanFully } from '../engine/reads.ts';
import type { Filter, Hit, Position, Scan, ScanRequest, Tally, Wanted } from '../engine/SearchEngine.ts';
import type { Placement } from '../merchandising/SearchRules.ts';
import { tag } from '../model/SearchDocument.ts';
import { narrow, type Searcher } from './Partitions.ts';

/** The higher comes first. */
export const TIER = { pinned: 2, boosted: 1, other: 0, buried: -1 };

const productTags = (ids: readonly string[]): string[] => ids.map((id) => tag('product', id));

const only = (filter: Filter, ids: readonly string[]): Filter => ({
  ...filter,
  tags: [...filter.tags, productTags(ids)],
});

export const without = (filter: Filter, ids: readonly string[]): Filter =>
  ids.length > 0 ? narrow(filter, [], productTags(ids)) : filter;

/**
 * Searches as a placement has it. By relevance the pinned, the boosted, the other and the buried products come in turn,
 * each found by a scan of its own, so a rule needs no rewrite of any document. Every other order is the shopper's choice,
 * and only gains the pinned products that do not match the term.
 */
export class Tiers implements Searcher {
  /** `byFilters` finds products by a filter with no regard to the term, or to a ranked list that stands for it. */
  constructor(
    private readonly matches: Searcher,
    private readonly byFilters: Searcher,
    private readonly placement: Placement,
  ) {}

  async scan(request: ScanRequest): Promise<Scan> {
    const { filter, order, backward, from, limit } = request;
    const { added } = this.placement;
    if (!order.ranked) {
      const own = this.matches.scan({ ...request, filter: without(filter, added) });
      if (added.length === 0) return own;
      const scans = [own, this.byFilters.scan({ ...request, filter: only(filter, added) })];
      return mergeScans(await Promise.all(scans), request);
    }
    const start = from && (from[3] ?? TIER.other);
    const tiers = backward ? Object.values(TIER).reverse() : Object.values(TIER);
    const hits: Hit[] = [];
    for (const tier of tiers.slice(start === undefined ? 0 : tiers.indexOf(start))) {
      if (hits.length >= limit) return { hits, next: hits.at(-1)?.position ?? from };
      const place: Position | undefined = from && tier === start ? [from[0], from[1], from[2]] : undefined;
      const scan = await this.scanTier(tier, { ...request, from: place, limit: limit - hits.length });
      const inTier = (at: Position): Position => (tier === TIER.other ? at : [at[0], at[1], at[2], tier]);
      hits.push(
        ...(tier === TIER.other ? scan.hits : scan.hits.map((hit) => ({ ...hit, position: inTier(hit.position) }))),
      );
      if (scan.next) return { hits, next: inTier(scan.next) };
    }
    return { hits };
  }

  async tally(snapshot: string, filter: Filter, wanted: Wanted): Promise<Tally> {
    const { added } = this.placement;
    const own = this.matches.tally(snapshot, without(filter, added), wanted);
    if (added.length === 0) return own;
    return sumTallies(await Promise.all([own, this.byFilters.tally(snapshot, only(filter, added), wanted)]));
  }

  private async scanTier(tier: number, request: ScanRequest): Promise<Scan> {
    const { pinned, boosted, buried } = this.placement;
    if (tier === TIER.pinned) return this.scanPinned(request);
    if (tier === TIER.other)
      return this.matches.scan({ ...request, filter: without(request.filter, [...pinned, ...boosted, ...buried]) });
    const ids = tier === TIER.boosted ? boosted : buried;
    return ids.length > 0 ? this.matches.scan({ ...request, filter: only(request.filter, ids) }) : { hits: [] };
  }

  /** No index has their order, so all that meet the filter are read. The key of each is its place in the list. */
  private async scanPinned({ from, backward, limit, ...request }: ScanRequest): Promise<Scan> {
    const places = [...this.placement.pinned.entries()];
    const ahead = new Map(
      (backward ? places.reverse() : places)
        .filter(([place]) => !from || (backward ? place < Number(from[1]) : place > Number(from[1])))
        .map(([place, id]) => [id, place]),
    );
    const added = new Set(this.placement.added);
    const read = async (searcher: Searcher, isAdded: boolean) => {
      const ids = [...ahead.keys()].filter((id) => added.has(id) === isAdded);
      if (ids.length === 0) return [];
      return (await scanFully(searcher, { ...request, filter: only(request.filter, ids), limit: ids.length })).hits;
    };
    const found = await Promise.all([read(this.byFilters, true), read(this.matches, false)]);
    const byId = new Map(found.flat().map((hit) => [hit.id, hit]));
    const hits = [...ahead].flatMap(([id, place]): Hit[] => {
      const hit = byId.get(id);
      return hit ? [{ ...hit, position: [hit.position[0], place, id] }] : [];
    });
    return { hits: hits.slice(0, limit), next: hits[limit - 1]?.position };
  }
}

/** A searcher that takes no notice of the term, nor of the group of tags that stands for a ranked list. */
export function ignoringTerm(searcher: Searcher, listed?: readonly string[]): Searcher {
  const rest = (filter: Filter) => ({
    ...filter,
    term: undefined,
    tags: filter.tags.filter((group) => group !== listed),
  });
  return {
    scan: (request) => searcher.scan({ ...request, filter: rest(request.filter) }),
    tally: (snapshot, filter, wanted) => searcher.tally(snapshot, rest(filter), wanted),
  };
}
